"""Comparing a result with a NAME.expect.json of tests/cases, or with that of another system."""
import math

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


def agree(got, want, where="result"):
    """To nine digits. A figure that is zero but for rounding has no digits to compare."""
    if isinstance(want, dict):
        same((where, list(got)), (where, list(want)))
        for key in want:
            agree(got[key], want[key], f"{where}.{key}")
    elif isinstance(want, list):
        same((where, len(got)), (where, len(want)))
        for position, pair in enumerate(zip(got, want)):
            agree(*pair, f"{where}[{position}]")
    elif isinstance(want, float) or isinstance(got, float):
        assert math.isclose(got, want, rel_tol=1e-9, abs_tol=1e-13), f"{where} is {got}, not {want}"
    else:
        same((where, got), (where, want))
