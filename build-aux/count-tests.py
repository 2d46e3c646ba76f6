"""Prints the totals of the single checks in a Meson test log, whose tests speak TAP."""
import json
import sys
from collections import Counter
from pathlib import Path


def count(output: str, succeeded: bool) -> Counter[str]:
    totals: Counter[str] = Counter()
    for line in output.splitlines():
        if line.startswith("ok "):
            totals["skipped" if "# SKIP" in line else "passed"] += 1
        elif line.startswith("not ok "):
            totals["failed"] += 1
    # A crash, a leak or a time-out leaves no line of its own.
    if not succeeded and not totals["failed"]:
        totals["failed"] = 1
    return totals


def main() -> None:
    totals: Counter[str] = Counter()
    for line in Path(sys.argv[1]).read_text(encoding="utf-8").splitlines():
        test = json.loads(line)
        totals += count(test.get("stdout", ""), test["result"] in ("OK", "SKIP"))
    skipped = f", {totals['skipped']} skipped" if totals["skipped"] else ""
    print(f"{totals['passed']} passed, {totals['failed']} failed{skipped}")


if __name__ == "__main__":
    main()
