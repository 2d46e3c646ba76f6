"""An experiment in parts, and the parts joined."""
import json
import os
import subprocess

from harness import ROOT, cli, event, main, model, same, save, scratch

SWEEP = [ROOT / "examples/inventory.upsilon.json", "--experiment", "Sweep", "--until", "30"]


def shard(number, count, *flags, status=0):
    path = scratch() / f"part-{number}.json"
    path.write_text(cli("run", *(flags or SWEEP), "--shard", f"{number}/{count}", status=status).stdout)
    return path


def refused(paths, *words):
    done = cli("merge", *paths, status=2)
    assert not done.stdout and all(str(word) in done.stderr for word in words), done.stderr


def test_gnu_parallel_gives_the_bytes_of_the_whole():
    folder = scratch()
    subprocess.run(["parallel", "--will-cite", "--quote", "--results", str(folder / "{}.json.out"), os.environ["UPSILON_CLI"], "run", *SWEEP,
                    "--shard", "{}/4", ":::", "3", "1", "4", "2"], check=True, stdout=subprocess.DEVNULL, env={**os.environ, "HOME": str(folder)})
    for kind in ("json", "csv", "table"):
        same(cli("merge", *folder.glob("*.json.out"), "--format", kind).stdout, cli("run", *SWEEP, "--format", kind).stdout)


def test_odd_figures_failures_and_empty_shards_survive():
    code = "x = [1e21, 0.1 + 0.2, Infinity, -0, 'text'][i]; log = {big: 2 ** 70, deep: [[null]]}; if (i == 1) observe('only', 5e-324); if (i == 5) i.a.b;"
    flags = [save(model([event("Run", code)], variables={"x": "0", "i": "0"})), "--vary", "i=0:5"]
    parts = [shard(number, 8, *flags, status=3 if number == 6 else 0) for number in range(1, 9)]
    for kind in ("json", "csv"):
        same(cli("merge", *parts, "--format", kind, status=3).stdout, cli("run", *flags, "--format", kind, status=3).stdout)


def test_missing_repeated_and_foreign_shards_are_named():
    first, second, third = (shard(number, 3) for number in (1, 2, 3))
    refused([second], "1/3, 3/3", "missing")
    twin = shard(2, 3)
    refused([first, second, third, twin], "2/3", "repeated", second, twin)
    for foreign in (shard(3, 3, *SWEEP, "--seed", 2), shard(3, 4)):
        refused([first, second, foreign], "foreign", foreign)


def test_other_data_make_a_shard_foreign():
    path, parts = save(model([event("Run", "log = readNumbers('data.txt');")])), []
    for number in (1, 2):
        path.with_name("data.txt").write_text(f"{number}\n")
        parts.append(shard(number, 2, path, "--replications", 2))
    refused(parts, "foreign")


def test_so_do_data_that_only_a_varied_value_names():
    path, parts = save(model([event("Run", "log = readNumbers(file);")], variables={"file": "''"})), []
    for number in (1, 2):
        path.with_name("data.txt").write_text(f"{number}\n")
        parts.append(shard(number, 2, path, "--replications", 2, "--vary", "file=data.txt"))
    refused(parts, "foreign")


def test_damaged_shards_are_refused():
    path = shard(1, 1)
    text = path.read_text()
    whole = json.loads(text)
    for damaged, word in [(text[:len(text) // 2], "ine"), (json.dumps({**whole, "runs": whole["runs"][1:]}), "missing"),
                          (text.replace('"max": 100', '"max": "n/a"', 1), "changed"),
                          (json.dumps({**whole, "shard": []}), "not a shard"), (json.dumps({**whole, "runs": [7] * 90}), "missing")]:
        path.write_text(damaged)
        refused([path], path, word)


def test_a_shard_saved_on_windows_reads_alike():
    path = shard(1, 1)
    clean = cli("merge", path, "--format", "json").stdout
    path.write_bytes(path.read_text().replace("\n", "\r\n").encode("utf-16"))
    same(cli("merge", path, "--format", "json").stdout, clean)


def test_wrong_shard_flags():
    for flags in (["--shard", "0/2"], ["--shard", "3/2"], ["--shard", "2"], ["--shard", "1/2", "--width", "1"], ["--shard", "1/2", "--keep"]):
        assert "shard" in cli("run", *SWEEP, *flags, status=1).stderr


main(globals())
