"""The values of each kind of plot, as --plot writes them to CSV."""
import csv
import json
from collections import Counter

from harness import cli, edge, event, main, model, near, run, same, save, scratch


def plotted(document, *flags):
    """The results of the first context, and the (x, xEnd, y) of each (context, variable, style)."""
    path = scratch() / "plots.CSV"
    result = run(document, "--plot", path, *flags)
    charts = {}
    for row in csv.DictReader(path.open(encoding="utf-8")):
        charts.setdefault((row["context"], row["variable"], row["style"]), []).append(
            tuple(float(row[key]) if row[key] else None for key in ["x", "xEnd", "y"]))
    return result, charts


def plots(variable, *styles, **keys):
    return [{"variable": variable, "style": style, **keys} for style in styles]


def three_steps(chosen, second="x = 4; observe('w', 10);", contexts=({"name": "A"},)):
    """x is 0 until time 1, 4 until time 4, and 1 until time 10."""
    events = [event("Run"), event("Up", second), event("Blip", "x = 9; observe('w', 2);"), event("Down", "x = last; observe('w', 3);")]
    return model(events, [edge("Run", "Up", "1"), edge("Up", "Blip", "3"), edge("Blip", "Down"), edge("Down", "Up", "99")],
                 {"x": "0", "last": "1"}, {"until": 10}, outputs=[{"name": "square", "expression": "x * x"}], plots=chosen, contexts=list(contexts))


def test_steps_last_until_the_next():
    same(plotted(three_steps(plots("x", "step")))[1], {("A", "x", "step"): [(0, 1, 0), (1, 4, 4), (4, 4, 9), (4, 10, 1)]})


def test_running_means_start_after_the_warm_up():
    result, charts = plotted(three_steps(plots("x", "mean") + plots("w", "mean")), "--warmup", 2)
    means = charts["A", "x", "mean"]
    same((means[0], means[-1], result["statistics"]["x"]["mean"]), ((2, None, 4), (10, None, 1.75), 1.75))
    assert len(means) > 20, "the curve is cut short by a straight line"
    for time, _, mean in means:
        near(mean, 4 if time <= 4 else (8 + time - 4) / (time - 2))
    same(charts["A", "w", "mean"], [(4, None, 2), (4, None, 2.5)])


def test_time_without_a_number_has_no_weight():
    result, charts = plotted(three_steps(plots("x", "mean", "histogram"), second="x = null;"))
    same(charts["A", "x", "mean"][-1], (10, None, result["statistics"]["x"]["mean"]))
    near(charts["A", "x", "histogram"][1][2], 600 / 7)


def test_histograms_weigh_time_and_share_their_bins():
    contexts = [{"name": "A"}, {"name": "B", "values": {"last": "-1"}}]
    charts = plotted(three_steps(plots("x", "histogram") + plots("w", "histogram"), contexts=contexts), "--warmup", 2)[1]
    for context, shares in [("A", {1: 75, 4: 25}), ("B", {-1: 75, 4: 25})]:
        same(charts[context, "x", "histogram"], [(x, x + 1, shares.get(x, 0)) for x in range(-1, 5)])
    same(charts["A", "w", "histogram"], [(2, 3, 50), (3, 4, 50)])


def test_pairs_held_together():
    chosen = plots("square", "scatter", against="x") + plots("w", "scatter", against="x") + plots("x", "line", against="nothing")
    same(plotted(three_steps(chosen))[1], {("A", "square", "scatter"): [(0, None, 0), (4, None, 16), (1, None, 1)],
                                           ("A", "w", "scatter"): [(0, None, 10), (4, None, 2), (9, None, 3)]})
    same(plotted(three_steps(chosen), "--warmup", 2)[1]["A", "square", "scatter"], [(4, None, 16), (1, None, 1)])


def test_a_run_that_ends_in_the_warm_up_has_no_summaries():
    same(plotted(three_steps(plots("x", "mean", "histogram") + plots("square", "scatter", against="x")), "--warmup", 20)[1], {})


def test_thinning_changes_nothing():
    ticks, warmup = 40000, 100
    document = model([event("Tick", "x = (now * now % 101) / 7 - 3; odd = now % 2; observe('w', x);")], [edge("Tick", "Tick", "1 + (now % 5 == 0)")],
                     {"x": "0", "odd": "0"}, {"until": ticks, "warmup": warmup}, contexts=[{"name": "A"}],
                     outputs=[{"name": "twice", "expression": "2 * x + odd"}],
                     plots=plots("x", "step", "mean", "histogram") + plots("w", "mean", "histogram") + plots("twice", "scatter", against="x"))
    result, charts = plotted(document)
    same(result, run(document))
    times = [time for time in range(warmup, ticks + 1) if time % 5 != 1]
    assert len(charts["A", "x", "step"]) <= 16384 < len(times)
    for name, weight in [("x", lambda time: min(1 + (time % 5 == 0), ticks - time)), ("w", lambda time: 1)]:
        same(charts["A", name, "mean"][-1][2], result["statistics"][name]["mean"])
        weights = Counter()
        for time in times:
            weights[((time * time % 101) / 7 - 3) // 0.5 * 0.5] += weight(time)
        same([(start, end) for start, end, _ in charts["A", name, "histogram"]], [(i / 2, i / 2 + 0.5) for i in range(-6, 23)])
        for start, _, share in charts["A", name, "histogram"]:
            near(share, 100 * weights[start] / sum(weights.values()))
    pairs = charts["A", "twice", "scatter"]
    assert 2000 < len(pairs) <= 4096
    phases = Counter(round(y - 2 * x, 9) for x, _, y in pairs)
    same(set(phases), {0, 1})
    near(phases[1] / len(pairs), 0.5, 0.05)


def test_extreme_values_can_be_drawn():
    code = "x = [0, 5e-324, -1.7e308, 1.7e308, Infinity, 1][now]; if (isFinite(x)) observe('w', x / 4);"
    document = model([event("Tick", code)], [edge("Tick", "Tick", "1")], {"x": "0", "steady": "0.3"}, {"until": 5}, contexts=[{"name": "A"}],
                     plots=[plot for name in ["x", "w", "steady"] for plot in plots(name, "mean", "histogram") + plots(name, "line", against="x")])
    charts = plotted(document)[1]
    same([share for _, _, share in charts["A", "x", "histogram"] if share], [25, 50, 25])
    same(charts["A", "steady", "histogram"], [(0, 1, 100)])
    cli("run", save(document), "--plot", scratch() / "plots.png")


def test_text_stays_text():
    document = model([event("Run", f"observe({json.dumps('=1,2')}, -1);")], contexts=[{"name": "@here"}])
    same(plotted(document)[1], {("'@here", "'=1,2", "scatter"): [(0, None, -1)]})


main(globals())
