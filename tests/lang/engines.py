"""Runs scripts in Upsilon's machine and in Node.js. Each gives the lines that each script printed."""
import os
import subprocess
from pathlib import Path


def outputs(command, paths, env=None):
    done = subprocess.run([*command, *map(str, paths)], capture_output=True, env={**os.environ, **(env or {})})
    assert done.returncode == 0, (done.stdout[-300:] + done.stderr[:3000]).decode(errors="replace")
    by_path = {}
    for line in done.stdout.decode().split("\n")[:-1]:
        if line.startswith("# /"):
            lines = by_path[Path(line[2:])] = []
        else:
            lines.append(line)
    return by_path


def upsilon(paths, as_event=False, stress=False):
    return outputs([os.environ["UPSILON_RUN_SCRIPT"], *["--event"][:as_event]], paths, {"UPSILON_STRESS_COLLECTOR": "1"} if stress else {})


def node(paths):
    return outputs(["node", Path(__file__).with_name("reference.js")], paths)
