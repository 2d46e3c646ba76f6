"""Reading Tao's files, and its library of statistics."""
import json
import math
from fractions import Fraction

from harness import TESTS, cli, main, near, run, runs, same, scratch
from importing import convert, says, translation

CLINIC = TESTS / "import/clinic.txt"


def write(text, encoding="utf-8"):
    path = scratch() / "model.txt"
    path.write_bytes(text.encode(encoding))
    return path


def event(name, code="", **keys):
    return {"name": name, "stateChange": code, **keys}


def logged(name):
    return event(name, f"globals.log.push('{name}@' + scheduler.getClock());")


def edge(source, target, **keys):
    return {"source": source, "target": target, **keys}


def tao(events, edges=(), variables=None, **keys):
    variables = [{"name": name, "value": value} for name, value in (variables or {"log": "[]"}).items()]
    return write(json.dumps({"time": 20, "variables": variables, "events": events, "edges": list(edges), **keys}, indent=1))


def calling(code):
    return tao([event("Run", "var s = globals.stats; " + code)], variables={"result": "0"})


def results(calls):
    return run(calling(f"globals.result = [{', '.join(f'String({call})' for call in calls)}];"))["globals"]["result"]


def have_values(cases, within):
    for (call, want), got in zip(cases.items(), results(cases)):
        assert math.isclose(float(got), want, rel_tol=within), f"{call} is {got}, not {want}"


def test_every_kind_of_edge_in_two_threads():
    got = runs(CLINIC)
    # Each visit has a form before its end and one after, and the first of all is cancelled.
    same([(r["context"], r["clock"], r["globals"]) for r in got],
         [("Thread 1", 12.5, {"doctors": 1, "seen": 3, "forms": 5}), ("Thread 2", 10.5, {"doctors": 2, "seen": 3, "forms": 5})])
    same(runs(convert(CLINIC)), got)


def test_the_translation():
    got = translation(CLINIC)
    same((got["name"], got["description"], got["globals"][0]), ("Clinic", "Every kind of edge", {"name": "doctors", "value": "1", "description": "who are free"}))
    same([got["run"][key] for key in ("until", "ties", "pending", "idleStep")], [20, "lifo", "together", 1])
    same([e["kind"] for e in got["edges"]], ["scheduling", "scheduling", "pending", "scheduling", "predecessor", "successor", "cancelling"])
    same([(g["name"], g.get("group")) for g in got["groups"]], [("Care", None), ("Desk", "Care")])
    same([(e.get("group"), e["x"] - got["events"][0]["x"], e["y"] - got["events"][0]["y"]) for e in got["events"]],
         [(None, 0, 0), (None, 170, 0), ("Care", 340, 0), ("Care", 510, 0), ("Desk", 510, 170)])


def test_the_shared_cases_run_the_same_after_convert():
    cases = sorted((TESTS / "cases/tao").glob("*.txt"))
    assert cases
    for path in cases:
        same(runs(convert(path)), runs(path))


def test_an_early_file():
    path = write(json.dumps({"variables": [{"name": "n"}], "edges": [edge("Run", "Count", edgeType="Pending", condition="scheduler.getClock() >= 3")],
                             "events": [event("Count", "globals.n += scheduler.getClock();", trace="false"), event("Run", trace="true")]}))
    same(run(path)["globals"], {"n": 4})
    same([e.get("trace", True) for e in translation(path)["events"]], [False, True])


def test_cancelling():
    def left(subtype, **keys):
        edges = [edge("Run", "Go", delay=time, parameters={"id": time}) for time in (2, 3)] + [edge("Run", "Stop")]
        edges.append(edge("Stop", "Go", type="Cancelling", subType=subtype, delay=0, **keys))
        return run(tao([event("Run"), event("Stop"), logged("Go")], edges))["globals"]["log"]

    same([left("Next"), left("Params", parameters={"id": "3"}), left("All", parameters={"id": "3"})], [["Go@3"], ["Go@2"], []])


def test_threads():
    def shares(value, threads):
        return [r["globals"]["x"] for r in runs(tao([event("Run")], variables={"x": value}, threads=threads))]

    same(shares("[1, 2]", "1"), [[1, 2]])
    same(shares("[[1, 2], {a: 'b,c'}, Math.max(3, 4)]", "3"), [[1, 2], {"a": "b,c"}, 4])
    same([shares(value, 2) for value in ([5, 6], "[5, 6, 7]", "[5, 6].reverse()", "5", "true", "{}", "")],
         [[5, 6], [5, 6], [6, 5], [5, 5], [True, True], [{}, {}], [0, 0]])
    says(tao([event("Run")], variables={"x": "5"}, threads=2), "global “x”", "each of the 2 threads")
    says(tao([event("Run")], variables={"x": "[5, 6, 7]"}, threads=2), "global “x”", "left out")


def test_undeclared_names_and_self():
    path = tao([event("Run", "total = 0; for (i = 1; i < 4; i++) total += i; [p, q] = [2, 3]; now = 7; self.extra = 1;"),
                event("Use", "self.n = total * p * q + now + globals.extra;")], [edge("Run", "Use", delay="i")], {"n": "0"}, time=8)
    got = run(path)
    same((got["globals"], got["clock"], got["statistics"]["n"]["max"]), ({"n": 44, "extra": 1}, 4, 44))
    says(tao([event("Run", "globals.log = misspelt;")]), "misspelt", status=2)


def test_an_undeclared_name_is_not_the_global_of_that_name():
    same(run(tao([event("Run", "n = 5; globals.m = n + globals.n;")], variables={"n": "1", "m": "0"}))["globals"], {"n": 1, "m": 6})


def test_a_watch_sees_changes_made_through_self():
    path = tao([event("Run"), event("Open", "self.open = true;"), logged("Go")],
               [edge("Run", "Open", delay=2.5), edge("Run", "Go", type="Pending", condition="globals.open", delay=0)], {"open": "false", "log": "[]"})
    same(run(path)["globals"]["log"], ["Go@2.5"])


def test_differences_are_noted_at_their_edge():
    events, first = [event("Run"), logged("A"), logged("B")], edge("Run", "A")
    for edges, words in [([first, edge("A", "B", type="Cancelling", subType="All")], "whichever event is due next"),
                         ([{**first, "delay": "Math.random()"}, edge("A", "B", type="Succeeding")], "draws it again"),
                         ([{**first, "type": "Pending"}, edge("A", "B", type="Preceding")], "Behind a pending edge"),
                         ([first, edge("A", "B", type="Preceding", delay="params.t || 1")], "event that did the scheduling")]:
        says(tao(events, edges), "edge “A” → “B”", words)
    path = tao(events, [first, edge("A", "B", type="Succeeding", condition="false")])
    says(path, "ignores the condition")
    same(run(path)["globals"]["log"], ["A@1", "B@2"])
    assert "Tao" not in says(tao(events, [first, edge("A", "B", type="Succeeding")]))


def test_an_edge_to_a_missing_event_is_left_out():
    path = tao([event("Run"), logged("A")], [edge("Run", "Gone"), edge("Lost", "Gone"), edge("Run", "A")])
    says(path, "event “Run”", "from “Run” to “Gone” was left out", "no event “Lost”")
    same(run(path)["globals"]["log"], ["A@1"])


def test_damage_gives_the_line_and_the_cause():
    text = CLINIC.read_text()
    for old, new, cause in [('"20"', '"long"', "“time”"), ('"threads": 2', '"threads": 1e9', "“threads”"), ('"Preceding"', '"Early"', "Succeeding"),
                            ('"Next"', '"Some"', "Params"), ('"name": "See"', '"name": "Run"', "two events"), ('"x": "415"', '"x": "far"', "“x”"),
                            ('"source": "See", ', "", "no “source”"), ('{"id": null}', "7", "“parameters”"),
                            ('"parent": null', '"parent": "Desk"', "within itself"), ('"[{\\"name', '"[{name', "eventList")]:
        says(write(text.replace(old, new, 1)), f"Line {text[:text.index(old)].count(chr(10)) + 1}:", cause, status=2)
    for length in range(1, len(text) - 1, 97):
        says(write(text[:length]), "Line ", "cut off", status=2)


def test_faulty_code_still_converts():
    path = tao([event("Run", "if (")])
    says(path, "event “Run”", status=2)
    same(translation(path)["events"][0]["code"], "if (")


def test_huge_files_are_refused():
    says(tao([event(str(i)) for i in range(20001)]), "limit of 20000", status=2)
    says(tao([event("Run")], variables={f"v{i}": "f()" for i in range(200)}, threads=1000), "limit of 100000 expressions", status=2)
    says(tao([event("Run")], variables={"v": "f() + " * 100000 + "1"}, threads=1000), "limit of 100000 expressions", status=2)


def test_encodings_and_the_source_is_kept():
    for encoding in "utf-16", "utf-8-sig", "cp1252":
        path = write(CLINIC.read_text().replace("Clinic", "Café").replace("\n", "\r\n"), encoding)
        before = path.read_bytes()
        same(translation(path)["name"], "Café")
        cli("convert", path, path, status=1)
        cli("convert", CLINIC, path, status=1)
        same(path.read_bytes(), before)


def test_stats_is_no_result():
    path = calling("globals.result = s.gamma(5);")
    same(run(path)["globals"], {"result": 24})
    assert "stats" not in says(path)
    same(run(tao([event("Run", "globals.stats.push(1);")], variables={"stats": "[]"}))["globals"], {"stats": [1]})


def test_formulas():
    def binomial(k):
        return float(math.comb(10, k) * Fraction(3, 10)**k * Fraction(7, 10)**(10 - k))

    have_values({"s.poissonpmf(3, 2)": 4.5 * math.exp(-3), "s.poissonpmf(3, 2.5)": 0, "s.poissonpmf(0, 0)": 1, "s.poissonpmf('3', 0)": math.exp(-3),
                 "s.poissoncdf(3, 2)": 8.5 * math.exp(-3), "s.poissoncdf(3, 2.9)": 8.5 * math.exp(-3), "s.poissoncdf(3, -1)": 0,
                 "s.binompmf(10, 4, .3)": binomial(4), "s.binompmf(10, 11, .3)": 0, "s.binompmf(10, 10, 1)": 1, "s.binompmf(10, 0, 0)": 1,
                 "s.binomcdf(10, 4, .3)": sum(map(binomial, range(5))), "s.binomcdf(10, 10, .3)": 1, "s.binomcdf(10, 0, 0)": 1, "s.binomcdf(10, 9, 1)": 0,
                 "s.gamma(.5)": math.sqrt(math.pi), "s.gamma(-.5)": -2 * math.sqrt(math.pi), "s.gamma(171.5)": math.gamma(171.5), "s.gamma(200)": math.inf,
                 "s.gammacdf(1.5, 2, 2)": 1 - 4 * math.exp(-3), "s.gammacdf(2, .5, 1)": math.erf(math.sqrt(2)), "s.gammacdf(-1, 2, 2)": 0,
                 "s.beta(2, 3)": 1 / 12, "s.beta(.5, .5)": math.pi, "s.betacdf(.3, 2, 2)": 3 * .3**2 - 2 * .3**3, "s.betacdf(.25, .5, .5)": 1 / 3,
                 "s.betacdf(2, 2, 2)": 1, "s.choose(5, 7)": 0, "s.choose(.5, 2)": -1 / 8, "s.choose(-1, 3)": -1, "s.choose(1000, 500)": math.comb(1000, 500)}, 1e-11)
    same(results(["s.choose(52, 5)", "s.choose(50, 25)"]), [str(math.comb(52, 5)), str(math.comb(50, 25))])


def test_formulas_with_large_arguments():
    def poisson_tail(mean, x):
        return math.fsum(math.exp(k * math.log(mean) - mean - math.lgamma(k + 1)) for k in range(x - 30000, x + 1))

    def binomial_tail(n, x, p):
        return math.fsum(math.exp(math.lgamma(n + 1) - math.lgamma(k + 1) - math.lgamma(n - k + 1) + k * math.log(p) + (n - k) * math.log1p(-p))
                         for k in range(x - 30000, x + 1))

    have_values({"s.poissoncdf(1e7, 9996806)": poisson_tail(1e7, 9996806), "s.gammacdf(10003193, 1e7, 1)": 1 - poisson_tail(10003193, 9999999),
                 "s.binomcdf(2e6, 1e6, .5)": binomial_tail(2e6, 1000000, .5), "s.binomcdf(2e7, 2e6, .1)": binomial_tail(2e7, 2000000, .1)}, 1e-6)


def test_calculus():
    normal = "x => Math.exp(-x * x / 2) / Math.sqrt(2 * Math.PI)"
    have_values({"s.integrate(0, Math.PI, .1, Math.sin)": 2, "s.integrate(3, 0, .001, x => x * x)": -9, "s.integrate(1, 1, .1, x => x)": 0,
                 "s.integrate(0, 1, undefined, x => 1 / Math.sqrt(x))": 2, "s.integrate(0, 10, .01, Math.floor)": 45,
                 f"s.integrate(-1000, 3000, .01, {normal})": 1, "s.integrate(0, 1, .5, x => s.integrate(0, x, .5, y => y))": 1 / 6,
                 "s.derv(Math.exp, 1)": math.e, "s.derv(Math.log, .001)": 1000, "s.derv(x => x * x, 1e6)": 2e6,
                 f"s.expcont(-Infinity, Infinity, x => x * x, {normal})": 1, "s.expcont(0, Infinity, x => x, x => 2 * Math.exp(-2 * x))": .5,
                 "s.expdisc(1, 6, x => x, x => 1 / 6)": 2.5, "s.expdisc(0, Infinity, x => x, x => s.poissonpmf(3, x))": 3}, 1e-7)


def test_variates_have_the_right_moments():
    for call, mean, variance in [("expoRandomVariable(4)", .25, 1 / 16), ("normalRandomVariable()", 0, 1), ("normalRandomVariable(3, 2)", 3, 4),
                                 ("poissonRandomVariable(5)", 5, 5), ("binomRandomVariable(10, .3)", 3, 2.1), ("gammaRandomVariable(3, 2)", 1.5, .75)]:
        got = run(calling(f"for (var i = 0; i < 10000; i++) observe('x', s.{call});"))["statistics"]["x"]
        near(got["mean"], mean, 4 * math.sqrt(variance / 10000))
        near(got["sd"]**2, variance, .12 * variance)


def test_bad_arguments():
    calls = ["s.poissonpmf(-1, 1)", "s.poissoncdf(1)", "s.binompmf(2.5, 1, .5)", "s.binomcdf(3, 1, 2)", "s.gamma(0)", "s.gamma(-2)", "s.gammacdf(1, 0, 1)",
             "s.beta(-1, 1)", "s.betacdf(.5, 1, 'x')", "s.choose()", "s.integrate(NaN, 1, 1, x => x)", "s.derv(x => NaN, 1)"]
    same(results(calls), ["NaN"] * len(calls))
    for call, words in [("expoRandomVariable(0)", "rate"), ("gammaRandomVariable(1, 0)", "rand.gamma"), ("poissonRandomVariable(1e99)", "rand.poisson"),
                        ("binomRandomVariable(-1, .5)", "rand.binomial"), ("normalRandomVariable(0, -1)", "rand.normal"), ("derv(1, 1)", "function"),
                        ("integrate(0, 1, .1, x => 1 / x)", "does not settle"), ("integrate(0, 1, .1, x => { throw Error('inside'); })", "inside")]:
        says(calling(f"s.{call};"), "event “Run”", words, status=3, command="run")


def test_extreme_arguments_give_a_probability_or_nan():
    same(run(calling("""var odd = [NaN, Infinity, -Infinity, -1, 0, 5e-324, .5, 3, 1e5, 2e9, 1e300], wrong = [];
        for (var a of odd) for (var b of odd) for (var c of odd) {
          s.gamma(a), s.beta(a, b), s.choose(a, b);
          for (var f of [s.poissonpmf, s.poissoncdf, s.binompmf, s.binomcdf, s.gammacdf, s.betacdf])
            if (f(a, b, c) < 0 || f(a, b, c) > 1) wrong.push([f.name, a, b, c]);
        }
        globals.result = wrong;"""))["globals"]["result"], [])


main(globals())
