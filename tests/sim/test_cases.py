"""The models in tests/cases against what their NAME.expect.json says."""
import json
from functools import partial

from expectations import check_result
from harness import TESTS, cli, main


def check(path):
    case = json.loads(path.read_text())
    source = path.parent / case["model"]
    done = cli("run", source, *case.get("flags", []), "--format", "json", status=case.get("status", 0))
    for word in case.get("stderr", []):
        assert word.lower() in done.stderr.replace(str(source), "").lower(), done.stderr
    if done.returncode == 0:
        check_result(case, json.loads(done.stdout))


main({}, [(f"{path.parent.name}/{path.name.split('.')[0]}", partial(check, path))
          for path in sorted((TESTS / "cases").rglob("*.expect.json"))])
