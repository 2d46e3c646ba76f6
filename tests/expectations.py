"""What a NAME.expect.json of tests/cases says of a result."""
from harness import near, same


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


def check_result(case, result):
    compare(result, case.get("output", {}))
    for key, want in case.get("means", {}).items():
        name, figure = key.rsplit(".", 1)
        compare(sum(run["statistics"][name][figure] for run in result["runs"]) / len(result["runs"]), want)
