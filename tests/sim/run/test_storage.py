"""Globals with a declared storage or size, the SIGMA switch, and scheduler.pause()."""
import math
import struct

from harness import edge, event, fails, main, model, run, same

SIGMA = {"compatibility": "sigma"}
DECLARED = [{"name": "n", "storage": "integer"}, {"name": "x", "storage": "real"}, {"name": "a", "storage": "integer", "size": "3"},
            {"name": "t", "storage": "real", "size": "2,2"}, {"name": "any", "size": "2"}, {"name": "seen", "value": "[]"}]


def single(x):
    return struct.unpack("f", struct.pack("f", x))[0]


def declaring(code, settings=None, declared=DECLARED, **keys):
    return {**model([event("Run", code)], run=settings, **keys), "globals": declared}


def after(code, *flags, **keys):
    return run(declaring(code, **keys), *flags)["globals"]


def test_they_start_as_zeros():
    same(after(""), {"n": 0, "x": 0, "a": [0, 0, 0], "t": [[0, 0], [0, 0]], "any": [0, 0], "seen": []})


def test_every_way_of_assigning_drops_the_fraction():
    for target in "n", "globals.n", "globals['n']", "a[1]", "a['1']", "globals.a[1]":
        ways = ["# = 2.9", "# += .5", "# *= 1.9", "#++", "--#", "[#] = [-4.9]", "({v: #} = {v: 5.5})", "for (# of [6.5]);", "(() => # = 7.5)()",
                "# &&= 8.5", "# = true", "# = -.5"]
        code = "".join(f"{way.replace('#', target)}; seen.push(String(1 / {target}) == '-Infinity' ? '-0' : {target});" for way in ways)
        same((target, after(code)["seen"]), (target, [2, 2, 3, 4, 3, -4, 5, 6, 7, 8, 1, 0]))


def test_library_functions_convert_too():
    same(after("""Object.assign(globals, {n: 1.5}); seen.push(n, [...a.fill(2.5)], [...Object.assign(a, [3.5, 1.5])], [...a.sort()],
                  a.map(v => v / 2), [...a.reverse()]);""")["seen"], [1, [2, 2, 2], [3, 1, 2], [1, 2, 3], [.5, 1, 1.5], [3, 2, 1]])


def test_an_array_is_copied_and_one_value_fills_it():
    got = after("var mine = [1.5, 2.5]; a = mine; mine[0] = 9; t = .25; t[1][0] = 1; any = ['text'];")
    same([got[name] for name in ("a", "t", "any")], [[1, 2, 0], [[.25, .25], [1, .25]], ["text", 0]])


def test_initial_values_contexts_and_set_are_converted():
    declared = [{"name": "n", "storage": "integer", "value": "2.5", "constant": True}, {"name": "a", "storage": "integer", "size": "2", "value": "n * 1.9"}]
    same(after("", declared=declared), {"n": 2, "a": [3, 3]})
    same(after("", "--set", "n=4.5", declared=declared), {"n": 4, "a": [7, 7]})
    same(after("", declared=declared, contexts=[{"name": "C", "values": {"a": "[1.5]"}, "setup": "a[1] = 6.5;"}])["a"], [1, 6])


def test_what_does_not_fit_is_an_error():
    for code, words in [("n = 1 / 0", "“n” holds whole numbers"), ("x = '1'", "“x” holds numbers"), ("a[0] = undefined", "whole numbers"),
                        ("a[3] = 1", "“a” has no element 3"), ("n = a[-1]", "no element -1"), ("n = a[.5]", "no element 0.5"),
                        ("x = t[0][2]", "no element 2"), ("a = [1, 2, 3, 4]", "room for 3"), ("t[0] = [1, 2]", "cannot be set"),
                        ("a.push(1)", "cannot be set"), ("a.pop()", "cannot be deleted")]:
        fails(declaring(code), 3, "event “Run”", words)
    for size in "0", "-1", "2.5", "1,2,3", "9999,9999":
        fails(declaring("", declared=[{"name": "a", "size": size}]), 2, "global “a”", "A size is")


def test_filling_arrays_counts_as_work():
    fails(declaring("for (;;) a = 1;", {"workLimit": 1e6}, [{"name": "a", "size": "100000"}]), 3, "work limit")


def test_reals_have_32_bits_only_with_the_switch():
    code = "x = .1; t[1][1] = .1; any[0] = .1; seen.push(x, t[1][1], any[0]);"
    same((after(code)["seen"], after(code, settings=SIGMA)["seen"]), ([.1, .1, .1], [single(.1), single(.1), .1]))


def test_the_switch_cuts_declared_initial_values():
    declared = [{"name": "x", "storage": "real", "value": ".51"}, {"name": "a", "storage": "real", "size": "2", "value": "[1.2349, -.51]"},
                {"name": "plain", "value": ".51"}]
    same(after("", settings=SIGMA, declared=declared), {"x": single(.509), "a": [single(1.234), single(-.509)], "plain": .51})
    same(after("", declared=declared), {"x": .51, "a": [1.2349, -.51], "plain": .51})


def test_the_switch_gives_sigmas_stream():
    u = [pow(16807, i, 2**31 - 1) * 42 % (2**31 - 1) / (2**31 - 1) for i in range(1, 6)]
    code = "var draw = rand.random; seen.push(rand.random(), Math.random(), rand.uniform(0, 2), draw(), rand.exponential(1));"
    same(after(code, settings={**SIGMA, "seed": 42})["seen"], [u[0], u[1], 2 * u[2], u[3], -math.log(1 - u[4])])
    named = "seen.push(rand.stream('s').random(), new Random(3).random());"
    same(after(named, settings=SIGMA)["seen"], after(named)["seen"])


def test_the_switch_rounds_the_clock_and_runs_one_event_more():
    def ending(settings):
        got = run(model([event("Tick")], [edge("Tick", "Tick", ".1")], run={"until": .25, **settings}))
        return got["stopped"], got["events"], got["clock"]

    same(ending({}), ("time", 3, .25))
    same(ending(SIGMA), ("time", 4, single(single(2 * single(.1)) + single(.1))))
    same(ending({**SIGMA, "maxEvents": 2}), ("events", 2, single(.1)))


def test_pause_does_not_touch_a_run():
    def result(code):
        return run(model([event("Tick", code + "log.push(rand.random());")], [edge("Tick", "Tick", "1")], run={"until": 3}))

    same(result("scheduler.pause();"), result(""))


main(globals())
