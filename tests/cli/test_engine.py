"""`upsilon-cli engine`, and the file that it writes."""
import functools
import json
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

from harness import ROOT, TESTS, Skip, cli, edge, event, main, model, same, save, scratch

CODE = "total += sizes[n++ % sizes.length] * rand.exponential(rate); if (n == fail) null.x; if (n == 1 && talk) console.log('begun');"
FILES = {"Data/sizes.txt": "1,5\n2,5\n".encode("utf-16"), "names.csv": "name;n\nZoë €;2\n".encode("cp1252"), "wide.txt": "7\n".encode("utf-32")}
SAMPLE = model([event("Tick", CODE)], [edge("Tick", "Tick", 1)], run={"until": 50}, variables={
    "sizes": r"readNumbers('data\\sizes.txt', {decimal: ','})", "names": "readCsv('./names.csv')", "wide": "readNumbers('wide.txt')",
    "rate": "1", "total": "0", "n": "0", "fail": "0", "talk": "false"}, outputs=[{"name": "λ ∑", "expression": "total / n"}])
FOR_EVER = ["--until", "1e15", "--set", "talk=true"]
SANITIZED = b"libasan" in Path(os.environ["UPSILON_CLI"]).read_bytes()


def make(path, *flags):
    out = scratch() / "engine"
    cli("engine", path, out, *flags)
    return out


@functools.cache
def sample():
    """The model and its engine."""
    folder = scratch()
    for name, data in FILES.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(data)
    path = save(SAMPLE, folder)
    return path, make(path)


def start(engine, *flags, cwd=None, env=None):
    temporary = scratch()
    return temporary, subprocess.Popen([engine, *map(str, flags)], stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8", cwd=cwd,
                                       env={**os.environ, "TMPDIR": str(temporary), **(env or {})}, start_new_session=True)


def call(engine, *flags, status=0, **options):
    temporary, process = start(engine, *flags, **options)
    out, said = process.communicate()
    assert process.returncode == status, f"status {process.returncode}: {said}"
    assert "upsilon-engine-" not in out + said and "upsilon-cli" not in out + said, out + said
    same(os.listdir(temporary), [])
    return out, said


def test_results_and_files_are_those_of_run():
    path, engine = sample()
    here, there = scratch(), scratch()
    for flags in (["--trace", "t.csv", "--plot", "p.png"], ["--format", "json", "--seed", 7, "--set", "rate=2"],
                  ["--vary", "rate=1,2", "--replications", 3, "--format", "csv"], ["--replications", 4, "--shard", "1/2"]):
        same(call(engine, *flags, cwd=there)[0], cli("run", path, *flags, cwd=here).stdout)
    for name in ("t.csv", "p.png"):
        assert (there / name).read_bytes() == (here / name).read_bytes(), name


def in_empty_root(engine, *flags):
    """Runs it where there is nothing else. AddressSanitizer cannot do without /proc, so it gets that."""
    root = scratch()
    shutil.copy(engine, root / "engine")
    enter = ["unshare", *["--map-root-user"] * (os.geteuid() != 0), f"--root={root}"]
    if SANITIZED:
        (root / "proc").mkdir()
        enter += ["--pid", "--fork", "--mount-proc"]
    if not shutil.which("unshare") or subprocess.run([*(word for word in enter if "--root" not in word), "--root=/", "true"], capture_output=True).returncode:
        raise Skip("this user may not change the root folder")
    done = subprocess.run([shutil.which("unshare"), *enter[1:], "/engine", *flags], capture_output=True, encoding="utf-8",
                          env={"ASAN_OPTIONS": "detect_leaks=0", "HOME": "/"})
    assert done.returncode == 0, done.stderr
    return root, done


def test_it_needs_nothing_installed():
    path, engine = sample()
    here, flags = scratch(), ["--format", "json", "--replications", "2", "--plot", "p.png", "--trace", "t.csv"]
    root, done = in_empty_root(engine, *flags, "--keep")
    same(done.stdout, cli("run", path, *flags, cwd=here).stdout)
    for name in ("t.csv", "p.png"):
        assert (root / name).read_bytes() == (here / name).read_bytes(), name
    same(set(os.listdir(root)) - {"proc"}, {"engine", "p.png", "t.csv", ".local"})
    assert "[OPTION…]" in in_empty_root(engine, "--help")[1].stdout


def test_it_loads_no_file_of_this_machine():
    temporary, process = start(sample()[1], *FOR_EVER)
    with process:
        next(line for line in process.stderr if "begun" in line)
        loaded = set(re.findall(r" r-xp .* (/.*)", Path(f"/proc/{process.pid}/maps").read_text()))
        mode = next(temporary.iterdir()).stat().st_mode
        process.kill()
    assert len(loaded) > 10
    same(([path for path in loaded if not path.startswith(str(temporary))], mode & 0o777), ([], 0o700))


def test_signals_end_it_and_nothing_is_left():
    for number, flags, status in ((signal.SIGTERM, [], -15), (signal.SIGKILL, [], -9), (signal.SIGINT, ["--replications", 2], 3)):
        temporary, process = start(sample()[1], *FOR_EVER, *flags)
        next(line for line in process.stderr if "begun" in line)
        os.killpg(process.pid, number)
        # The process that cleans up holds the pipes until it has finished.
        process.communicate()
        same((process.returncode, os.listdir(temporary)), (status, []))


def test_it_speaks_of_itself():
    path, engine = sample()
    options = {"cwd": engine.parent}
    helped = call("./engine", "--help", **options)[0]
    assert "./engine [OPTION…]\n" in helped and "model.upsilon.json" in helped, helped
    same(re.findall(r"--[\w-]+", helped), re.findall(r"--[\w-]+", cli("run", "--help").stdout))
    assert "./engine: error: event “Tick”" in call("./engine", "--set", "fail=3", status=3, **options)[1]
    assert "Try “./engine --help”" in call("./engine", "--nonsense", status=1, **options)[1]
    assert "only options" in call("./engine", path, status=1, **options)[1]
    assert "overwritten" in call("./engine", "--trace", "engine", status=1, **options)[1]
    assert "Upsilon engine" in call("engine", "--version", env={"PATH": str(engine.parent)})[0]


def test_a_kept_experiment_names_no_temporary_folder():
    home = {"XDG_DATA_HOME": str(scratch())}
    call(sample()[1], "--keep", env=home)
    assert "model.upsilon.json" in cli("stored", env=home).stdout
    assert b"upsilon-engine-" not in (Path(home["XDG_DATA_HOME"]) / "upsilon/results.sqlite").read_bytes()


def test_damage_is_noticed():
    whole, broken = sample()[1].read_bytes(), scratch() / "broken"
    flip = lambda at: whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1:]
    for data in (whole[:-1], whole[:len(whole) // 2], whole + b"\n", flip(len(whole) // 2), flip(len(whole) - 32), flip(whole.index(b'"Tick"'))):
        broken.write_bytes(data)
        broken.chmod(0o755)
        assert "damaged or cut off" in call(broken, status=2)[1]


def test_an_unusable_temporary_folder_is_passed_over():
    path, engine = sample()
    odd = scratch() / "a:b"
    odd.mkdir()
    for folder in (odd, odd / "missing", path):
        same(call(engine, env={"TMPDIR": str(folder)})[0], cli("run", path).stdout)


def test_an_imported_model_and_one_from_standard_input():
    path, out = TESTS / "import/car-wash.mod", scratch() / "engine"
    subprocess.run([os.environ["UPSILON_CLI"], "engine", "-", out], input=path.read_bytes(), check=True)
    same(call(out, "--format", "json")[0], cli("run", path, "--format", "json").stdout)


def test_files_with_computed_names_must_be_included():
    folder, out = scratch(), scratch() / "engine"
    (folder / "day1.txt").write_text("42\n")
    path = save(model([event("Run")], variables={"x": "0"}, contexts=[{"name": "A", "values": {"x": "readNumbers('day' + 1 + '.txt')[0]"}}]), folder)
    assert "none was found" in cli("engine", path, out).stderr
    assert "No such file" in call(out, status=3, cwd=folder)[1]
    assert "holds the data file “day1.txt”" in cli("engine", path, out, "--include", "day1.txt").stderr
    shutil.rmtree(folder)
    same(json.loads(call(out, "--format", "json")[0])["runs"][0]["globals"]["x"], 42)


def test_the_files_of_experiments_go_in_once_each():
    folder, out = scratch(), scratch() / "engine"
    for name, text in {"a.txt": "1", "b.txt": "2", "c.txt": "3", "answers.csv": "price\n10"}.items():
        (folder / name).write_text(text + "\n")
    experiments = [{"name": name, "replications": 1, "vary": {"file": "b.txt, c.txt"}, "answers": "answers.csv"} for name in "EF"]
    path = save(model([{**event("Run", "log = price * readNumbers(file)[0];"), "ask": True, "answers": "price = 1"}],
                      variables={"file": "'a.txt'", "price": "0"}, experiments=experiments), folder)
    same(re.findall("data file “(.*)”", cli("engine", path, out).stderr), ["a.txt", "answers.csv", "b.txt", "c.txt"])
    shutil.rmtree(folder)
    same([run["globals"]["log"] for run in json.loads(call(out, "--experiment", "E", "--format", "json")[0])["runs"]], [20, 30])


def test_the_libraries_for_http_go_only_with_a_model_that_names_it():
    wanted = (b"lib/libsoup-3.0.so.0\0", b"gio/libgio")
    with_http = make(save(model([event("Run", "// http")]))).read_bytes()
    same([(name in with_http, name in sample()[1].read_bytes()) for name in wanted], [(True, False)] * 2)


def test_refusals():
    path, folder = sample()[0], scratch()
    out = folder / "engine"
    (folder / "n.txt").write_text("1\n")
    for arguments, status, words in (
            ([path], 1, "one output file"), ([path, path], 1, "model itself"), ([path, folder / "no/engine"], 1, "no folder"),
            ([path, out, "--data", out], 1, "no folder"), (["-", out, "--include", "x"], 1, "needs --data"),
            ([ROOT / "COPYING", out], 2, "neither JSON"), ([save(model([event("Run", "nope++")])), out], 2, "nope"),
            ([path, folder], 3, "is a folder"), ([path, path.parent / "names.csv"], 3, "would overwrite"),
            ([path, out, "--include", "absent"], 3, "“absent”"), ([path, out, "--include", f"../{folder.name}/n.txt"], 3, "own folder"),
            ([path, out, "--include", f"../{path.parent.name}/wide.txt"], 3, "back in")):
        said = cli("engine", *arguments, status=status).stderr
        assert words in said and not out.exists(), said
    same((path.parent / "names.csv").read_bytes(), FILES["names.csv"])


main(globals())
