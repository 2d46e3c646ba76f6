"""Exporting a model, and running its module under Node.js."""
import json
import subprocess
from pathlib import Path

from harness import cli, save, scratch

DRIVER = """
const { run } = await import(process.argv[1]);
await run(JSON.parse(process.argv[2])).then(
  (result) => console.log(JSON.stringify({ result })),
  (error) => console.log(JSON.stringify({ kind: error.name, message: error.message })));
"""


class Rejected(Exception):
    """With the message that run() has failed with."""


def export(source, name):
    """SOURCE is a path, or a model. The file is alone in its folder."""
    out = scratch() / name
    cli("export", source if isinstance(source, Path) else save(source), out)
    return out


def node(script, *arguments, cwd=None):
    done = subprocess.run(["node", "--input-type=module", "-e", script, *map(str, arguments)], capture_output=True,
                          encoding="utf-8", cwd=cwd, timeout=600)
    assert done.returncode == 0, done.stderr[-3000:]
    return done


def run_and_listen(source, **options):
    """The result, and what went to standard error."""
    done = node(DRIVER, export(source, "model.mjs").as_uri(), json.dumps(options))
    outcome = json.loads(done.stdout)
    if "result" not in outcome:
        assert outcome["kind"] in ("Error", "TypeError"), outcome
        raise Rejected(outcome["message"])
    return outcome["result"], done.stderr


def run_module(source, **options):
    return run_and_listen(source, **options)[0]
