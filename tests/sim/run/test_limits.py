"""Whatever a model does, it ends in a message that names the event and the limit."""
import os
import subprocess
from pathlib import Path

from harness import WINDOWS, german, cli, edge, event, fails, main, model, needs_linux, run, same, save, scratch

SMALL = ("--memory-limit", 8)


def serving(code, **keys):
    return model([event("Run"), event("Serve", code)], [edge("Run", "Serve", 1)], **keys)


def test_endless_work():
    for code in ["while (true) try { for (;;); } catch {} finally { continue; }", "do console.log(); while (1);",
                 "const a = [1]; for (const x of a) { a.push(x); a.shift(); a.push(x); }", "Array.prototype.indexOf.call({length: 4e9}, 1);",
                 "const f = n => n ? f(n - 1) + f(n - 1) : 0; f(99);", "const s = new Set([0]); for (const x of s) { s.delete(x); s.add(x); }"]:
        fails(serving(code, run={"workLimit": 200000}), 3, "Serve", "work limit")


def test_slow_built_ins_count_as_much_work():
    """Each would fit within the limit, were it counted as a few steps."""
    long = "const s = '1'.repeat(1e5), t = '1'.repeat(1e5); "
    for before, code, rounds in [
            (long, "Object.is(s, t)", 1000),
            (long + "const o = Object.freeze({s}), d = {value: t};", "Object.defineProperty(o, 's', d)", 500),
            (long + "const a = Array(100).fill(t); a[0] = s;", "new Set(a)", 10),
            (long + "const a = Array(100).fill([t, 1]); a[0] = [s, 1];", "new Map(a)", 10),
            (long + "const q = new PriorityQueue(), u = s.slice(1) + 2; q.push(s, 1);", "q.remove(u)", 1000),
            (long + "rand.stream(s);", "rand.stream(t)", 1000),
            ("", "(1e300).toString(2)", 1000),
            ("", "(1.5).toLocaleString()", 5000),
            (long, "encodeURIComponent(s)", 100),
            ("const a = Array(1e4).fill(0);", "structuredClone(a)", 100),
            ("const a = Array(1e4).fill(0);", "Map.groupBy(a, isNaN)", 100),
            ("const a = new Set(Array(1e3).keys());", "a.union(a)", 100),
            ("const a = Array(100).fill(0);", "console.table(a)", 100),
            ("for (let i = 0; i < 1000; i++) rand.stream(i);", "scheduler.trap(s => s.seed++)", 10),
            ("const s = 'a' + '\\u0301\\u0316'.repeat(1000);", "s.normalize()", 5),
            ("const s = 'a' + '\\u0301\\uff9e'.repeat(1000);", "s.normalize('NFKD')", 5),
            ("let x = 1e308;", "x % 3e-300", 5000)]:
        limit = {"workLimit": 3e6}
        same(run(serving(f"{before} {code};", run=limit))["stopped"], "idle")
        fails(serving(f"{before} for (let i = 0; i < {rounds}; i++) {code};", run=limit), 3, "Serve", "work limit")


def test_the_work_limit_is_for_each_event():
    code = "for (let i = 0; i < 10000; i++);"
    same(run(model([event("T", code)], [edge("T", "T", 1)], run={"workLimit": 100000, "until": 49}))["events"], 50)


def test_endless_work_in_a_watch_an_output_and_a_final_value():
    spin = {"definitions": "function spin() { for (;;); }", "run": {"workLimit": 100000}}
    fails(model([event("Run")], [edge("Run", "Run", kind="pending", condition="spin()")], **spin), 3, "“Run” → “Run”", "work limit")
    fails(model([event("Run")], outputs=[{"name": "o", "expression": "spin()"}], **spin), 3, "output “o”", "work limit")
    same(run(model([event("Run")], variables={"x": "{toJSON: spin}"}, **spin))["globals"]["x"], None)


def test_containers_at_their_extremes():
    for compare, items, want in [("a - b", "Infinity, 2, Infinity, -Infinity, -Infinity", "-Infinity,-Infinity,2,Infinity,Infinity"),
                                 ("a.length / 0 - b.length / 0", "'c', 'a', 'd', 'b'", "c,a,d,b"),
                                 ("a[0].due - b[0].due || a[1] - b[1]", "['a', Infinity], ['b', Infinity], ['c', 1]", "c,1,a,Infinity,b,Infinity"),
                                 ("{ if (a != b) return a - b; }", "2, 1, 2", "1,2,2")]:
        code = f"const q = new PriorityQueue((a, b) => {compare}); for (const x of [{items}]) q.push(x); while (q.length) log.push(q.shift()); log = log.join();"
        same(run(serving(code))["globals"]["log"], want)
    fails(serving("const q = new PriorityQueue((a, b) => -(a.deu - b.due)); q.push({due: 1}); q.push({due: 2});"), 3, "misspelt")
    fails(serving("structuredClone({line: new PriorityQueue()});"), 3, "cannot copy a PriorityQueue", "toArray()")
    same(run(serving("const r = new RingBuffer(3); log.push(r.push(), r.push(1, 2), r.push(3, 4, 5), r);"))["globals"]["log"], [0, 2, 3, [3, 4, 5]])


def test_watches_piling_up_in_no_time():
    edges = [edge("A", "A"), edge("A", "B", kind="pending", condition="busy.has(1)")]
    fails(model([event("A"), event("B")], edges, {"busy": "new Set()"}, {"workLimit": 100000}), 3, "“A” → “B”", "workLimit", "no delay")


def test_final_values_share_the_limits():
    values = run(serving("const s = 'x'.repeat(5e5); for (let i = 0; i < 30; i++) globals['g' + i] = s;"), *SMALL)["globals"]
    same([values[f"g{i}"] is not None for i in range(30)], [True] * 4 + [False] * 26)
    code = "for (let i = 0; i < 9; i++) globals['g' + i] = i % 2 ? {toJSON() { for (;;); }} : i;"
    values = run(serving(code, run={"workLimit": 100000}))["globals"]
    same([values[f"g{i}"] for i in range(5)], [0, None, 2, None, None])


def test_tracing_cannot_fail_a_run():
    document = model([event("Run"), event("A", "n = s.length;", "s")], [edge("Run", "A", arguments={"s": "'x'.repeat(15e5)"})], {"n": "0"})
    trace = scratch() / "trace.csv"
    same(run(document, *SMALL, "--trace", trace)["globals"]["n"], 1500000)
    same(trace.read_text().splitlines()[-1].split(",")[6], "…")


def test_endless_recursion():
    for code in ["(function f() { try { f(); } finally { f(); } })();", "const o = { get x() { return this.x; } }; o.x;",
                 "class A { constructor() { new A(); } } new A();", "const a = []; a.push(a); a.flat(Infinity);",
                 "(function f() { [1].forEach(f); })();", "const f = () => [2, 1].sort(f); f();"]:
        fails(serving(code), 3, "Serve", "recursion limit")


def test_runaway_memory():
    for code in ["try { for (let s = 'x'.repeat(99); ; s += s); } catch {}", "try { log[3e9] = 1; } catch {}",
                 "for (const m = new Map(); ; m.set(m.size, new Array(9999)));", "for (const q = new PriorityQueue(); ; q.push('x'.repeat(99999), 1));"]:
        fails(serving(code), 3, "Serve", "memory", "8 MiB", flags=SMALL)


def test_a_computer_with_less_memory_than_the_limit():
    needs_linux("ulimit")
    """ASan cannot start under `ulimit -v`, so it is told to refuse large blocks instead."""
    sanitized = b"__asan_init" in Path(os.environ["UPSILON_CLI"]).read_bytes()
    env = {**os.environ, "ASAN_OPTIONS": "exitcode=99:allocator_may_return_null=1:max_allocation_size_mb=36"}

    def starved(document, *flags):
        command = ["sh", "-c", ("" if sanitized else "ulimit -v 400000; ") + 'exec "$@"', "sh", os.environ["UPSILON_CLI"]]
        return subprocess.run([*command, "run", save(document), *flags], capture_output=True, encoding="utf-8", env=env)

    breeding = model([event("Serve", "", *(f"p{i}" for i in range(200)))], [edge("Serve", "Serve", 1)] * 2)
    for document in [breeding, *map(serving, ["for (let last; ; last = {last});", "try { new Array(1e8); } catch {}",
                                              "for (;;) globals['k' + log.push(0)] = 'x'.repeat(999);"])]:
        done = starved(document, "--replications", "3", "--jobs", "3")
        same(done.returncode, 3)
        assert "Serve" in done.stderr and "more memory than the computer will give" in done.stderr, done.stderr
    # Garbage is collected before the run gives up.
    same(starved(serving("for (let i = 0; i < 500; i++) log[i % 50] = new Array(2e4); log = 0;")).returncode, 0)


def test_a_runaway_event_list():
    parameters = [f"p{i}" for i in range(200)]
    fails(model([event("Breed", "", *parameters)], [edge("Breed", "Breed", 1)] * 2), 3, "Breed", "memory", flags=SMALL)


def test_garbage_and_cancelled_instances_do_not_count():
    events = [event("T", "const a = [new Array(5000)]; a.push(a);"), event("Late", "", *(f"p{i}" for i in range(500)))]
    edges = [edge("T", "T", 1), edge("T", "Late", 1e9), edge("T", "Late", kind="cancelling")]
    same(run(model(events, edges, run={"until": 3000}), *SMALL)["events"], 3001)


def test_the_memory_limit_can_be_raised():
    fails(serving("new Array(2e6);"), 3, "--memory-limit", flags=SMALL)
    same(run(serving("new Array(2e6);"), "--memory-limit", 32)["stopped"], "idle")


def test_absurd_nesting():
    depth = 20000
    for code in ["(" * depth, "[" * depth + "]" * depth, "{" * depth, "x=>" * depth + "1", "!" * depth + "1", "1" + "+1" * depth, "log" + ".a" * depth,
                 "if (1) " * depth + ";", "let " + "[" * depth, "new " * depth, "`${" * depth, "class A extends " * depth, "({a(){" * depth, "1" + "**1" * depth]:
        fails(serving(code), 2, "Serve", "nesting limit")
    fails(serving(";" * (2 << 20)), 2, "Serve", "limit")
    fails(serving("log.push(" + "1," * 40000 + ");"), 2, "Serve", "limit")
    path = scratch() / "deep.json"
    path.write_text("[" * depth)
    assert "nested" in cli("check", path, status=2).stderr


def test_a_decimal_comma_locale_changes_nothing():
    if not WINDOWS:
        same(subprocess.run([os.environ["UPSILON_TEST_LOCALE"]], env={**os.environ, **german()}, capture_output=True).returncode, 0)

    folder = scratch()
    (folder / "n.txt").write_text("2.5 1e-7")
    code = "log.push((1.25).toFixed(1), `${0.1 + 0.2}`, parseFloat('2.5'), JSON.parse('[1.5]'), readNumbers('n.txt')); observe('x', 0.5);"
    path = save(model([event("Run", code)], [edge("Run", "Run", 0.75)], {"n": 1.5}, {"until": 2.5}), folder)
    outputs = []
    for env in ({}, {**german(), "LANGUAGE": "en"}):
        texts = [cli("run", path, "--format", form, "--warmup", "0.5", "--trace", folder / "t.csv", "--plot", folder / "p.png", env=env).stdout
                 for form in ("json", "csv", "table")]
        outputs.append((texts, (folder / "t.csv").read_text(), (folder / "p.png").read_bytes()))
    assert outputs[0] == outputs[1]


main(globals())
