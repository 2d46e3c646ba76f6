"""Programs that use libupsilon get the command line's numbers, and see only its own names."""
import math
import os
import re
import subprocess
from pathlib import Path

from harness import ROOT, TESTS, event, main, model, near, runs, same, save, scratch

HEADER = ROOT / "src/library/upsilon.h"
EXAMPLE = ROOT / "examples/library/service-rate.upsilon.json"
SANITIZER_FLAGS = ["-fsanitize=address"] * (b"libasan" in Path(os.environ["UPSILON_LIBRARY"]).read_bytes())


def output(*command, cwd=None):
    return subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, encoding="utf-8", check=True, cwd=cwd).stdout


def agree(path, replication, *setting):
    lines = [line.split("\t") for line in output(os.environ["UPSILON_PRINT_RUN"], path, replication, *setting).splitlines()]
    got = {(context, name): float.fromhex(value) for context, name, value in lines}
    want = {}
    for run in runs(path, "--replications", replication, *(["--set", "=".join(setting)] if setting else [])):
        want |= {(run["context"], key): run[key] for key in ("clock", "events")}
        want |= {(run["context"], f"{name}.{key}"): value for name, figures in run["statistics"].items()
                 for key, value in figures.items()}
    assert len(want) > 2
    same({key: value if math.isfinite(value) else None for key, value in got.items()}, want)


def test_the_numbers_are_those_of_the_command_line():
    for name in ("car-wash", "inventory", "hydrazine", "machine-breakdowns"):
        agree(ROOT / f"examples/{name}.upsilon.json", 1)
    agree(ROOT / "examples/mmc-queue.upsilon.json", 3, "arrivalRate", "2.1")
    agree(TESTS / "import/car-wash.mod", 1)
    agree(TESTS / "import/clinic.txt", 2)


def test_data_files_are_read_from_the_models_folder():
    folder = scratch()
    (folder / "n.txt").write_text("4\n5\n")
    agree(save(model([event("Run")], variables={"n": "readNumbers('n.txt')[1]"}), folder), 1)


def test_the_minimiser_finds_what_theory_does():
    rate, cost = map(float, re.findall(r"\d+\.\d+", output(os.environ["UPSILON_MINIMISE"], EXAMPLE)))
    near(rate, 3, 0.1)
    near(cost, 5, 0.1)


def test_only_the_headers_functions_are_exported():
    library = os.environ["UPSILON_LIBRARY"]
    exported = set(re.findall(r" [^A] (\S+)", output("nm", "-D", "--defined-only", library)))
    same(exported, {name + "@@UPSILON_1" for name in re.findall(r"(upsilon_\w+) \(", HEADER.read_text())})
    dynamic = output("readelf", "-d", library)
    assert "[libupsilon.so.1]" in dynamic and not re.search("gtk|cairo|pango", dynamic), dynamic


def test_the_header_stands_alone():
    output("cc", "-std=c99", "-pedantic-errors", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", HEADER)


def test_the_manuals_program_works():
    folder, library = scratch(), Path(os.environ["UPSILON_LIBRARY"])
    (folder / "program.c").write_text(re.search(r"```c\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.S)[1])
    output("cc", *SANITIZER_FLAGS, "-Wall", "-Werror", folder / "program.c", "-o", folder / "program", "-I", HEADER.parent, library,
           f"-Wl,-rpath,{library.parent}")
    want = runs(ROOT / "examples/car-wash.upsilon.json", "--set", "washTime=4.5")[0]["statistics"]["queue"]["mean"]
    same(output(folder / "program", cwd=ROOT / "examples"), f"{want:g}\n")


main(globals())
