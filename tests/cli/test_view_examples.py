"""The examples that have views meet their known results, and their views have no faults."""
import math
from statistics import mean, stdev

from harness import ROOT, cli, main, near, runs, same, scratch


def example(name):
    return ROOT / "examples" / f"{name}.upsilon.json"


def test_wafer_yield():
    results = runs(example("wafer-yield"), "--replications", 50, "--vary", "defects=10,100")
    for side, chips in (1, 88), (1.5, 32), (2, 16):
        same(chips, 4 * sum(math.hypot(i, j) * side <= 6 for i in range(1, 7) for j in range(1, 7)))
        for defects in 10, 100:
            mine = [run for run in results if run["context"] == f"{side} cm" and run["values"]["defects"] == str(defects)]
            good = [run["globals"]["good"] for run in mine]
            exact = chips * (1 - side ** 2 / (36 * math.pi)) ** defects
            same((len(mine), mine[0]["globals"]["total"]), (50, chips))
            near(mean(good), exact, 4 * stdev(good) / math.sqrt(50))
            near(mine[0]["statistics"]["exactGood"]["final"], exact)
            near(mine[0]["statistics"]["costPerChip"]["final"], 5000 / max(good[0], 1))


def test_car_following():
    for sensitivity, run in zip((5, 0.3), runs(example("car-following")), strict=True):
        x1, v1, a1, x2, v2 = 30, 17, 5, 0, 17
        for _ in range(200):
            x1, v1, a1, x2, v2 = (x1 + v1 * 0.1, v1 + a1 * 0.1, -5 if v1 > 33.33 else 5 if v1 < 16.66 else a1,
                                  x2 + v2 * 0.1, v2 + sensitivity * (x1 - x2 - 2 * v2) * 0.1)
        for name, value in {"x1": x1, "v1": v1, "a1": a1, "x2": x2, "v2": v2}.items():
            near(run["globals"][name], value)
        assert run["statistics"]["gap"]["min"] > 0


def test_what_car_following_says_to_try():
    assert runs(example("car-following"), "--set", "sensitivity=0.1", "--set", "headway=0.3")[0]["statistics"]["gap"]["min"] < 0
    assert runs(example("car-following"), "--set", "dt=0.3")[0]["statistics"]["v2"]["max"] > 1000


def test_epidemic():
    trace = scratch() / "trace.csv"
    usual, apart = (run["globals"] for run in runs(example("epidemic"), "--trace", trace))
    header, *rows = (line.split(",") for line in trace.read_text().splitlines())
    same({sum(int(row[header.index(name)]) for name in ("susceptible", "infected", "recovered")) for row in rows}, {1600})
    same((usual["infected"], apart["infected"], sum(row.count(2) for row in usual["people"])), (0, 0, usual["recovered"]))
    assert usual["recovered"] > 1400 and apart["recovered"] < 800, (usual["recovered"], apart["recovered"])
    # With certain contagion it spreads one cell a day: a diamond around the first four.
    same(runs(example("epidemic"), "--set", "contagion=1", "--set", "recovery=0", "--until", 5)[0]["globals"]["infected"], 2 * 6 * 7)


def test_views_have_no_faults():
    for name in "car-wash", "wafer-yield", "car-following", "epidemic":
        start, later = scratch() / "start.svg", scratch() / "later.svg"
        same(cli("export", example(name), start, "--view").stderr + cli("export", example(name), later, "--view", "--at", 15).stderr, "")
        assert start.read_text() != later.read_text()


main(globals())
