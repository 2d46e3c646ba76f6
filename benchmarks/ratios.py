"""Prints the ratios of docs/performance.md. Usage: ratios.py UPSILON-CLI BASELINE

The two sides of a ratio run in turn, as whole processes, and the median wall time of each counts.
"""
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Command = list[str]

CLI, BASELINE = sys.argv[1:3]
SCRATCH = tempfile.TemporaryDirectory()
MM1 = Path(__file__).with_name("mm1.upsilon.json").read_text()
HOLDS = 4_000_000


def command(model: Json) -> Command:
    handle, path = tempfile.mkstemp(dir=SCRATCH.name)
    with os.fdopen(handle, "w") as file:
        json.dump({"format": "upsilon", "version": 1, **model}, file)
    return [CLI, "run", path]


def seconds(commands: list[Command], rounds: int) -> list[float]:
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(rounds):
        for taken, words in zip(times, commands):
            start = time.perf_counter()
            subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
            taken.append(time.perf_counter() - start)
    return [statistics.median(taken) for taken in times]


def peak_mib(words: Command) -> float:
    """A child's rusage starts from its parent's size, so the kernel's own high-water mark is read."""
    process = subprocess.Popen(words, stdout=subprocess.DEVNULL)
    peak = 0
    while process.poll() is None:
        for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
            peak = int(line.split()[1]) if line.startswith("VmHWM") else peak
        time.sleep(0.002)
    return peak / 1024


def report(work: str, figure: float, target: float, detail: str) -> None:
    print(f"{work:<58} {figure:6.2f}  {'within' if figure <= target else 'MISSES'} {target:<4}  {detail}", flush=True)


def compare(work: str, first: Command, second: Command, target: float, rounds: int = 9) -> None:
    top, bottom = seconds([first, second], rounds)
    report(work, top / bottom, target, f"{top * 1000:.0f} ms / {bottom * 1000:.0f} ms")


def edge(source: str, target: str, delay: str = "", **fields: Any) -> Json:
    return {"source": source, "target": target, "delay": delay, **fields}


def filling(count: int, events: list[Json], edges: list[Json], **run: Any) -> Json:
    """A model whose event Fill runs COUNT times, with n from 1 up, at time 0."""
    return {"globals": [{"name": "n"}, {"name": "gate"}], "events": [{"name": "Fill", "code": "n++;"}, *events],
            "edges": [edge("Fill", "Fill", condition=f"n < {count}"), *edges], "run": {"stallLimit": count + 1, **run}}


def hold(size: int, holds: int) -> Command:
    edges = [edge(source, "Hold", "rand.exponential(1)") for source in ("Fill", "Hold")]
    return command(filling(size, [{"name": "Hold"}], edges, maxEvents=size + holds))


def timers(count: int) -> Command:
    events = [{"name": name, "parameters": ["id"]} for name in ("Timeout", "Answer")]
    edges = [edge("Fill", "Timeout", "rand.uniform(2, 3)", arguments={"id": "n"}),
             edge("Fill", "Answer", "rand.uniform(0, 1)", arguments={"id": "n"}),
             edge("Answer", "Timeout", kind="cancelling", cancel="matching", arguments={"id": "id"})]
    return command(filling(count, events, edges))


def watches(count: int) -> Command:
    """Each watch has its own variable, so none can answer for another."""
    events = [{"name": "Wait", "parameters": ["id"]}, {"name": "Go"}, {"name": "Tick"}]
    edges = [edge("Fill", "Wait", "n", arguments={"id": "n"}), edge("Fill", "Tick", "n + 0.5"),
             edge("Wait", "Go", kind="pending", condition="gate >= id")]
    return command(filling(count, events, edges))


def customers_as_objects() -> Command:
    model = json.loads(MM1)
    model["definitions"] = "class Customer { constructor(since) { this.since = since; } }"
    model["globals"][0]["value"] = "new PriorityQueue((a, b) => a.since - b.since)"
    model["events"][1]["code"] = "line.push(new Customer(now));\narrived++;"
    model["events"][3]["code"] = model["events"][3]["code"].replace("since", "since.since")
    return command(model)


def open_queue(events: int) -> Command:
    """M/M/1 that ends after so many events."""
    model = json.loads(MM1.replace("1000000", "1e15"))
    return command({**model, "run": {"maxEvents": events}})


def main() -> None:
    mm1 = command(json.loads(MM1))
    compare("M/M/1 over plain C", mm1, [BASELINE], 2.0, rounds=21)
    memory, tenfold = peak_mib(mm1), peak_mib(command(json.loads(MM1.replace("1000000", "10000000"))))
    report("M/M/1 memory, MiB", memory, 30, "")
    report("M/M/1 memory at ten times the customers, over that", tenfold / memory, 1.05, f"{tenfold:.1f} MiB")

    large, large_start, small, small_start = seconds([hold(size, holds) for size in (1_000_000, 1000) for holds in (HOLDS, 1)], 5)
    large, small = (large - large_start) / HOLDS, (small - small_start) / HOLDS
    report("Hold: an event with 1,000,000 listed over one with 1,000", large / small, 5, f"{large * 1e9:.0f} ns / {small * 1e9:.0f} ns")
    compare("100,000 cancelled timers over 10,000", timers(100_000), timers(10_000), 20)
    compare("100,000 waiting watches over 10,000", watches(100_000), watches(10_000), 20)
    compare("Customers as objects in a PriorityQueue over numbers", customers_as_objects(), mm1, 3)

    experiment = [*open_queue(100_000), "--replications", "200", "--jobs"]
    compare("An experiment on two threads over one", [*experiment, "2"], [*experiment, "1"], round(1 / 1.7, 3))
    compare("100,000 replications of 100 events over one run of as many",
            [*open_queue(100), "--replications", "100000", "--jobs", "1"], open_queue(10_000_000), 3)


if __name__ == "__main__":
    main()
