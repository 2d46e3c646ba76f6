"""upsilon-cli race: its choice, its figures, and contexts that end or fail."""
import json
import statistics

from harness import ROOT, cli, edge, event, main, model, near, run, same, save

STAFFING = ROOT / "examples" / "staffing-race.upsilon.json"
NOISE = "x = rand.normal(level, 1);"


def levels(*values, code=NOISE, condition="", delay="1", **keys):
    """A context for each level, in which a tick draws x."""
    return save(model([event("Tick", code)], [edge("Tick", "Tick", delay, condition=condition)], {"level": "0", "x": "0"},
                      contexts=[{"name": f"C{i}", "values": {"level": str(value)}} for i, value in enumerate(values)], **keys))


def race(path, *flags, goal="--minimize", statistic="x", budget=6000, **options):
    return json.loads(cli("race", path, goal, statistic, "--budget", budget, "--format", "json", *flags, **options).stdout)


def said(path, *flags, budget=6000, **options):
    return cli("race", path, "--minimize", "x", "--budget", budget, *flags, **options)


def test_staffing_gives_the_contenders_the_time_and_starves_none():
    result = race(STAFFING, statistic="cost", budget="1e6")
    same((result["winner"], result["outcome"], result["events"]), ("25 agents", "clear", 1000000))
    shares = {entry["context"]: entry["share"] for entry in result["contexts"]}
    near(sum(shares.values()), 1)
    assert shares["25 agents"] > 0.2 and shares["30 agents"] < 0.05, shares
    assert min(entry["events"] for entry in result["contexts"]) >= 0.0199 * 1000000
    assert result["chance"] <= sum(entry["chance"] for entry in result["contexts"]) <= 1


def test_the_same_bytes_for_any_threads_and_others_for_another_seed():
    def output(*flags):
        return cli("race", STAFFING, "--minimize", "cost.mean", "--budget", 60000, "--format", "json", *flags).stdout

    same(len({output("--jobs", jobs) for jobs in (1, 2, 7)}), 1)
    assert json.loads(output("--seed", 2))["contexts"] != json.loads(output())["contexts"]


def test_goal_and_kinds_of_statistic():
    path = levels(1, 0, 2, code=NOISE + "observe('seen', x); observe('made' + 'Up', x); observe('x', -x);",
                  outputs=[{"name": "twice", "expression": "2 * x"}])
    for statistic, lowest, highest in [("x", "C1", "C2"), ("twice.mean", "C1", "C2"), ("seen", "C1", "C2"),
                                       ("madeUp.mean", "C1", "C2"), ("x (observed)", "C2", "C1")]:
        same([race(path, goal=goal, statistic=statistic)["winner"] for goal in ("--minimize", "--maximize")], [lowest, highest])


def test_figures_are_those_of_a_plain_run():
    # The last mark before 1000 is 960 after the warm-up, in 15 batches of 64.
    path = levels(0, 0, code=NOISE + "log.push(x); observe('seen', x);", run={"warmup": 10.5})
    plain = run(path, "--until", 970.5)
    for name in ("x", "seen"):
        estimate = race(path, statistic=name, budget=2000)["contexts"][0]["estimate"]
        near(estimate["mean"], plain["statistics"][name]["mean"])
    batches = [statistics.mean(plain["globals"]["log"][start:start + 64]) for start in range(11, 971, 64)]
    same(estimate["batches"], 15)
    # The ends are where the corrected statistic meets the t quantile for 14 degrees of freedom.
    mean, sd = statistics.mean(batches), statistics.stdev(batches)
    lean = 15 * sum((batch - mean) ** 3 for batch in batches) / (14 * 13) / (6 * 15 ** 0.5 * sd ** 3)
    for end, t in (("low", 2.144787), ("high", -2.144787)):
        plain_t = (mean - estimate[end]) / sd * 15 ** 0.5
        near(plain_t + lean * (1 + 2 * plain_t ** 2), t, 0.03)


def test_common_random_numbers_sharpen_the_comparison():
    result = race(levels(0, 0.001))
    same((result["winner"], result["outcome"]), ("C0", "clear"))
    near(result["contexts"][1]["behind"]["low"], 0.001)
    assert result["contexts"][0]["estimate"]["high"] - result["contexts"][0]["estimate"]["low"] > 0.01


def test_stated_uncertainty_is_about_right():
    path = levels(0, 0.03, 0.06, 0.3, code="x = rand.stream('own' + level).normal(level, 1);")
    results = [race(path, "--seed", seed, "--jobs", 1, budget=5000) for seed in range(1, 81)]
    near(statistics.mean(result["chance"] for result in results), statistics.mean(result["winner"] == "C0" for result in results), 0.12)
    estimates = [result["contexts"][1]["estimate"] for result in results]
    assert statistics.mean(estimate["low"] <= 0.03 <= estimate["high"] for estimate in estimates) >= 0.87


def test_a_bad_start_is_overcome():
    path = levels(0, 1, 2, code="x = rand.normal(level == 2 ? (now < 500 ? 3 : -3) : level, 1);")
    same([race(path, budget=budget)["winner"] for budget in (2000, 40000)], ["C0", "C2"])


def test_a_tie_is_not_called():
    path = levels(0.1, 0.1)
    result = race(path)
    same((result["outcome"], result["chance"]), ("close", 0.5))
    assert "too close to call" in said(path).stdout


def test_a_drifting_statistic_gets_a_caution():
    assert "batches are alike" in said(levels(1, 2, code="x = level * now;")).stdout
    assert "batches are alike" not in said(levels(1, 2)).stdout


def test_a_short_race_gets_a_caution():
    same(["only briefly" in said(levels(1, 2), budget=budget).stdout for budget in (6000, 60000)], [True, False])


def test_warmup_and_set_count_and_the_end_time_does_not():
    path = levels(0, 1, code="x = now < 100 ? -1000 * level : level;", run={"until": 50, "maxEvents": 50, "warmup": 100})
    result = race(path)
    same((result["winner"], result["events"]), ("C0", 6000))
    near(result["contexts"][1]["estimate"]["mean"], 1)
    same(race(path, "--warmup", 0)["winner"], "C1")
    near(race(path, "--set", "level=7")["contexts"][0]["estimate"]["mean"], 7)


def test_any_unit_of_time():
    for delay in ("1e-9", "1e12"):
        same(race(levels(1, 0, delay=delay))["winner"], "C1")


def test_a_budget_that_is_too_small():
    path = levels(0, 1, 2, run={"warmup": 1000})
    for budget in (1, 3300):
        result = race(path, budget=budget)
        same((result["outcome"], result["winner"], result["events"]), ("too-short", None, budget))
        same({(entry["estimate"], entry["chance"]) for entry in result["contexts"]}, {(None, None)})
    text = said(path, budget=1).stdout
    assert "budget is too small" in text and "undefined" in text, text


def test_contexts_that_end():
    path = levels(0, 1, 2, 3, condition="now < [5, 500, Infinity, Infinity][level]", run={"stopWhen": "level == 3 && now >= 300"})
    result = race(path, budget=20000)
    same([entry["stopped"] for entry in result["contexts"]], ["idle", "idle", None, "condition"])
    same((result["winner"], result["contexts"][0]["estimate"], result["events"]), ("C1", None, 20000))
    text = said(path, budget=20000).stdout
    assert "“C0” ended at time 5" in text and "is left out" in text and "compared up to then" in text, text
    result = race(levels(0, 1, condition="now < 9"))
    same((result["outcome"], result["events"]), ("no-contest", 20))


def test_a_context_without_values_is_left_out():
    path = levels(0, 1, 2, code="x = level ? level : NaN;")
    same(race(path)["winner"], "C1")
    assert "“C0” has too few finite values" in said(path).stdout


def test_idle_steps_cannot_go_on_for_ever():
    path = save(model([event("Run"), event("Never")], [edge("Run", "Never", kind="pending", condition="now < 0")], {"x": "0"},
                      {"idleStep": 1}, contexts=[{"name": "A"}, {"name": "B"}]))
    same(race(path)["events"], 2)


def test_failures_spoil_no_other_context():
    for keys, flags, words in [({"code": NOISE + "if (!level && now == 300) null.y;"}, [], "clock 300"),
                               ({"delay": "level ? 1 : 0", "run": {"stallLimit": 100}}, [], "stall limit"),
                               ({"code": NOISE + "while (!level) log.push([now]);"}, ["--memory-limit", 2], "memory")]:
        done = said(levels(0, 1, 2, **keys), *flags, status=3)
        assert words in done.stderr and "context “C0”" in done.stderr, done.stderr
        assert "“C1” wins" in done.stdout and "“C0” failed" in done.stdout, done.stdout


def test_console_goes_to_standard_error():
    same(said(levels(4, 5, code="if (!now) console.log(level);"), "--jobs", 1).stderr, "[C0] 4\n[C1] 5\n")


def test_wrong_usage():
    for flags, words in [("--budget 9", "either"), ("--minimize cost --maximize cost --budget 9", "either"), ("--minimize cost", "--budget"),
                         ("--minimize cost --budget 1.5", "whole number"), ("--minimize cost --budget 0", "whole number"),
                         ("--minimize cots --budget 1e12", "Did you mean “cost”?"), ("--minimize cost.max --budget 9", "“cost.mean”"),
                         ("--minimize wage --budget 9", "constant"), ("--minimize cost --budget 9 --format csv", "table or json"),
                         ("--minimize cost --budget 9 --jobs 0", "--jobs"), ("--minimize cost --budget 9 --set wag=1", "“wage”")]:
        done = cli("race", STAFFING, *flags.split(), status=1)
        assert words in done.stderr and not done.stdout, done.stderr
    assert "two or more contexts" in said(levels(0), status=1).stderr
    assert "nothing" in said(levels(0, 1, code="x = nothing;"), status=2).stderr


main(globals())
