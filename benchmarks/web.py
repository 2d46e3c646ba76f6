"""Usage: web.py CLI. The time of M/M/1 under Node.js, once loaded, over that of the command line."""
import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

MODEL = Path(__file__).with_name("mm1.upsilon.json")
ROUNDS = 11
TARGET = 2.5
# Each line of input starts one run, so that the two programs can take turns.
DRIVER = """
import { createInterface } from "node:readline";
import { run } from "./mm1.mjs";
for await (const _ of createInterface({ input: process.stdin })) console.log((await run()).runs[0].events);
"""

with tempfile.TemporaryDirectory() as folder:
    subprocess.run([sys.argv[1], "export", MODEL, Path(folder, "mm1.mjs")], check=True)
    Path(folder, "driver.mjs").write_text(DRIVER, encoding="utf-8")
    native: list[float] = []
    web: list[float] = []
    with subprocess.Popen(["node", "driver.mjs"], cwd=folder, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as node:
        assert node.stdin and node.stdout
        for _ in range(1 + ROUNDS):
            began = time.perf_counter()
            print(file=node.stdin, flush=True)
            events = int(node.stdout.readline())
            between = time.perf_counter()
            result = json.loads(subprocess.check_output([sys.argv[1], "run", str(MODEL), "--format", "json"]))
            web.append(between - began)
            native.append(time.perf_counter() - between)
            assert events == result["runs"][0]["events"]

top, bottom = statistics.median(web[1:]), statistics.median(native[1:])
verdict = "within" if top / bottom <= TARGET else "MISSES"
print(f"M/M/1 under Node.js over native: {top / bottom:.2f}, {verdict} {TARGET}  "
      f"{top * 1000:.0f} ms / {bottom * 1000:.0f} ms; the first run, with loading, {web[0] * 1000:.0f} ms")
