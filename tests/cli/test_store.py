"""The results store."""
import os
import shutil
import sqlite3
import subprocess
import time

from harness import ROOT, TESTS, cli, event, main, model, same, save, scratch

SWEEP = [ROOT / "examples/inventory.upsilon.json", "--experiment", "Sweep", "--until", "30"]


class Store:
    def __init__(self):
        folder = scratch()
        self.env = {"XDG_DATA_HOME": str(folder)}
        self.path = folder / "upsilon/results.sqlite"
        self.path.parent.mkdir()

    def __call__(self, *arguments, status=0):
        return cli(*arguments, env=self.env, status=status)

    def numbers(self):
        return [line.split()[0] for line in self("stored").stdout.splitlines() if line[:1].isdigit()]


def test_keep_list_print_rerun_and_delete():
    store = Store()
    path = save(model([event("Run", "x = rand.uniform(0, 1);")], variables={"x": "0"}, name="'); DROP TABLE experiments; --"))
    first = store("run", path, "--replications", 3, "--seed", 8, "--keep", "--format", "csv").stdout
    path.unlink()
    store("run", *SWEEP, "--keep")
    same(store.numbers(), ["2", "1"])
    assert "DROP TABLE" in store("stored").stdout
    same(store("stored", 1, "--format", "csv").stdout, first)
    again = store("stored", 1, "--rerun", "--format", "csv")
    assert again.stdout == first and "exactly" in again.stderr
    store("stored", 2, "--delete")
    store("run", *SWEEP, "--keep")
    same(store.numbers(), ["3", "1"])
    assert "no experiment number 2" in store("stored", 2, status=1).stderr


def test_a_rerun_notices_other_data():
    store, path = Store(), save(model([event("Run", "x = readNumbers('data.txt')[0];")], variables={"x": "0"}))
    path.with_name("data.txt").write_text("1\n")
    store("run", path, "--keep")
    path.with_name("data.txt").write_text("2\n")
    assert "other numbers" in store("stored", 1, "--rerun", status=3).stderr


def test_a_kill_in_the_middle_of_a_write_loses_nothing():
    store = Store()
    kept = store("run", *SWEEP, "--keep", "--format", "csv").stdout
    size, journal = store.path.stat().st_size, store.path.with_name("results.sqlite-journal")
    large = save(model([event("Run", "for (let i = 0; i < 500; i++) observe('t' + i, i);")]))
    for _ in range(10):
        process = subprocess.Popen([os.environ["UPSILON_CLI"], "run", large, "--replications", "400", "--keep"],
                                   env={**os.environ, **store.env}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        while process.poll() is None and store.path.stat().st_size == size:
            time.sleep(0.0002)
        process.kill()
        process.wait()
        if journal.exists():
            break
        size = store.path.stat().st_size
    assert journal.exists(), "no kill came during a write"
    same(store("stored", 1, "--format", "csv").stdout, kept)
    same(sqlite3.connect(store.path).execute("PRAGMA integrity_check").fetchall(), [("ok",)])


def test_version_1_opens_whole():
    store = Store()
    shutil.copy(TESTS / "fixtures/version-1.sqlite", store.path)
    want = (TESTS / "fixtures/version-1.sqlite.csv").read_text()
    same(store("stored", 1, "--format", "csv").stdout, want)
    same(store("stored", 1, "--rerun", "--format", "csv").stdout, want)


def test_a_newer_or_damaged_store_is_left_alone_and_the_results_still_come():
    for damage, word in ((lambda path: sqlite3.connect(path).execute("PRAGMA user_version = 2"), "newer"),
                         (lambda path: path.write_text("something else" * 100), "not a database")):
        store = Store()
        damage(store.path)
        before = store.path.read_bytes()
        done = store("run", *SWEEP, "--keep", status=3)
        assert word in done.stderr and "lost.final" in done.stdout, done.stderr
        same(store.path.read_bytes(), before)


def test_damaged_results_are_refused():
    store = Store()
    store("run", *SWEEP, "--keep")
    with sqlite3.connect(store.path) as connection:
        connection.execute("UPDATE experiments SET results = substr(results, 1, 500)")
    assert "damaged" in store("stored", 1, status=2).stderr


main(globals())
