"""The models in tests/cases against what their NAME.expect.json says."""
import json
from functools import partial

from harness import TESTS, cli, main, near, same


def compare(got, want):
    if isinstance(want, dict) and "about" in want:
        near(got, want["about"], want["within"])
    elif isinstance(want, dict):
        for key in want:
            compare(got[key], want[key])
    elif isinstance(want, list):
        same(len(got), len(want))
        for pair in zip(got, want):
            compare(*pair)
    elif isinstance(want, float):
        near(got, want)
    else:
        same(got, want)


def check(path):
    case = json.loads(path.read_text())
    source = path.parent / case["model"]
    done = cli("run", source, *case.get("flags", []), "--format", "json", status=case.get("status", 0))
    for word in case.get("stderr", []):
        assert word.lower() in done.stderr.replace(str(source), "").lower(), done.stderr
    if done.returncode == 0:
        result = json.loads(done.stdout)
        compare(result, case.get("output", {}))
        for key, want in case.get("means", {}).items():
            name, figure = key.rsplit(".", 1)
            compare(sum(run["statistics"][name][figure] for run in result["runs"]) / len(result["runs"]), want)


main({}, [(f"{path.parent.name}/{path.name.split('.')[0]}", partial(check, path))
          for path in sorted((TESTS / "cases").rglob("*.expect.json"))])
