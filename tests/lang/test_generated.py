"""Seeded random programs must print the same in Upsilon as in Node.js.

Set UPSILON_SEEDS to FROM:TO to try others. Left out, because engines may differ there: powers and
transcendental functions in their last digit, and the words of error messages.
"""
import os
import random
import struct

from engines import node, upsilon
from harness import main, same, scratch

SEEDS = range(*map(int, os.environ.get("UPSILON_SEEDS", "0:300").split(":")))
PRELUDE = r"""
function show(v, depth = 0) {
  if (typeof v == 'string') return JSON.stringify(v);
  if (typeof v == 'function') return 'function';
  if (v instanceof Error) return v.name;
  if (typeof v != 'object' || v === null) return Object.is(v, -0) ? '-0' : String(v);
  if (depth > 2) return '...';
  if (v instanceof Map || v instanceof Set) return 'collection' + show([...v], depth + 1);
  return (Array.isArray(v) ? 'array' + v.length : '') + '{' + Object.keys(v).map(k => JSON.stringify(k) + ':' + show(v[k], depth + 1)) + '}';
}
class A { #p = 1; x = 2; constructor(v) { this.y = v; } get z() { return this.#p++; } set z(v) { this.#p = +v; } m(a) { return [this.y, a]; } }
class B extends A { m(a) { return super.m(a).length; } valueOf() { return g1 = 3; } }
g0 = 0; g1 = '1'; g2 = [3, 1, 2]; g3 = {a: 1};
var v0 = 2.5, v1 = 'abc', v2 = [1, , 'x'], v3 = new B(4), fuel = 60;
"""
ATOMS = ["0", "1", "2", "3", "-1", "-0", "0.5", "-2.5", "7", "31", "NaN", "1e-7", "true", "false", "null", "undefined", "''", "'a'", "'ab'",
         "'1'", "' 2 '", "'0x1f'", "'a,b,,c'", "'é😀'", "'$&'", "[]", "[2]", "[3, 1, 2]", "['b', , 'a']", "[[1], [2, [3]]]", "({})", "({a: 1, 2: 'b'})"]
HUGE = ["2147483648", "4294967297", "-2147483649", "1e21", "Infinity", "-Infinity", "9007199254740993"]
BINARY = "+ + - * / % & | ^ << >> >>> < <= > >= == != === !== && || ?? , in".split()
METHODS = """at concat flat includes indexOf join lastIndexOf pop push reverse shift slice sort splice unshift fill copyWithin toSorted toReversed with
             charAt charCodeAt codePointAt endsWith startsWith padStart padEnd repeat replace replaceAll split substring substr toUpperCase trim
             toFixed toPrecision toExponential toString hasOwnProperty m""".split()
CALLBACKS = "map filter forEach some every find findIndex findLast reduce reduceRight flatMap".split()
FUNCTIONS = """Number String Boolean parseInt parseFloat isNaN Math.round Math.floor Math.max Math.min Math.sign Math.abs Math.trunc Math.imul
               Object.keys Object.entries Object.values Object.is Object.freeze Array.from Array.of Array.isArray JSON.stringify Number.isInteger""".split()


class Generator:
    def __init__(self, seed):
        self.rng = random.Random(seed)
        self.names = ["g0", "g1", "g2", "g3", "v0", "v1", "v2", "v3"]
        self.count = 0

    def pick(self, *makers):
        return self.rng.choice(makers)()

    def within(self, make, count=1):
        """MAKE gets new names, which exist while it runs."""
        self.count += count
        fresh = [f"n{self.count - i}" for i in range(count)]
        self.names += fresh
        text = make(*fresh)
        del self.names[-count:]
        return text

    def name(self):
        return self.rng.choice(self.names)

    def target(self):
        key = self.rng.choice(["0", "1", "4", "'a'", "'x'", "'z'", f"{self.name()} & 3"])
        return self.pick(self.name, self.name, lambda: f"{self.name()}[{key}]", lambda: f"{self.name()}.{self.rng.choice('abxz')}")

    def arguments(self):
        return ", ".join(self.rng.choices(ATOMS, k=self.rng.randint(0, 3)))

    def expression(self, depth):
        choice = self.rng.choice
        if depth == 0:
            return f"({self.pick(self.name, self.name, lambda: choice(ATOMS))})"

        def e():
            return self.expression(self.rng.randrange(depth))
        return "(" + self.pick(
            lambda: f"{e()} {choice(BINARY)} {e()}", lambda: f"{e()} {choice(BINARY)} {e()}", lambda: f"{choice(['-', '+', '!', '~', 'typeof ', 'void '])}{e()}",
            lambda: f"{choice(HUGE)} {choice(BINARY[:20])} {e()}",
            lambda: f"{e()} ? {e()} : {e()}", lambda: f"{self.target()} {choice(['=', '=', '+=', '-=', '|=', '&&=', '||=', '??='])} {e()}",
            lambda: choice(["{}++", "--{}", "delete {}"]).format(self.target()), lambda: f"[{e()}, ...{e()}]", lambda: f"{{a: {e()}, [{e()}]: 1, ...{e()}}}",
            lambda: f"{e()}?.[{e()}]", lambda: f"{e()}.{choice(['length', 'a', 'z'])}", lambda: f"`${{{e()}}}|${{{e()}}}`",
            lambda: f"{e()}.{choice(METHODS)}?.({self.arguments()})", lambda: f"{e()}.{choice(METHODS)}?.({self.arguments()})",
            lambda: f"{choice(FUNCTIONS)}({e()}, {choice(['undefined', '2', '16'])})", lambda: f"new {choice(['A', 'B', 'Set', 'Map'])}({e()})",
            lambda: f"{e()}.{choice(CALLBACKS)}?.({self.within(lambda a, b: f'({a}, {b}) => {e()}', 2)})",
            lambda: f"[{self.target()} = {e()}, ...{self.name()}] = {e()}", lambda: f"{{a: {self.name()} = {e()}, ...{self.name()}}} = {e()}",
            lambda: f"({self.within(lambda a, b: f'function ({a}, {b} = 1) {{ {self.block(depth - 1, True, False)} return [{a}, {b}, arguments[0]]; }}', 2)})({e()})",
        ) + ")"

    def statement(self, depth, in_function, in_loop):
        def e():
            return self.expression(self.rng.randint(1, 3 if depth else 1))

        def block(loop=in_loop):
            return "{ " + self.block(depth - 1, in_function, loop) + " }"

        def loop(head):
            return f"{head} {{ if (fuel-- < 0) break; {block(True)} }}"
        simple = [lambda: f"console.log(show({e()}));"] * 3 + [lambda: f"{self.target()} = {e()};"]
        simple += [lambda: f"if ({e()}) {self.rng.choice(['break', 'continue'])};"] * in_loop + [lambda: f"if ({e()}) return {e()};"] * in_function
        nested = [lambda: f"if ({e()}) {block()} else {block()}", lambda: f"try {{ {block()} if ({e()}) throw {e()}; }} finally {block()}",
                  lambda: f"switch ({e()}) {{ case {e()}: {block()} case 1: {block()} break; default: {block()} }}",
                  lambda: self.within(lambda n: f"{{ let {n} = {e()}; {block()} }}"),
                  lambda: self.within(lambda n: loop(f"for (let {n} = 0; {n} < 3; {n}++)")),
                  lambda: (lambda source: self.within(lambda n: loop(f"for (let {n} {self.rng.choice(['of', 'in'])} {source})")))(e())]
        return f"try {{ {self.pick(*simple, *nested * (depth > 0))} }} catch (e) {{ console.log('threw', show(e)); }}"

    def block(self, depth, in_function, in_loop):
        return " ".join(self.statement(depth, in_function, in_loop) for _ in range(self.rng.randint(1, 2)))

    def program(self):
        body = "\n".join(self.statement(2, False, False) for _ in range(14))
        return f"{PRELUDE}{body}\nconsole.log(show([{', '.join(self.names)}]));\n"


def write(programs):
    folder = scratch()
    for name, text in programs.items():
        (folder / f"{name}.js").write_text(text, encoding="utf-8")
    return [folder / f"{name}.js" for name in programs]


def compare(expected, actual):
    for path, lines in expected.items():
        for number, (want, got) in enumerate(zip(lines + [None], actual[path] + [None])):
            same((path.stem, number, got), (path.stem, number, want))


def test_programs():
    paths = write({seed: Generator(seed).program() for seed in SEEDS})
    expected = node(paths)
    assert sum(map(len, expected.values())) > 10 * len(paths)
    assert not any(lines[-1].startswith("error") for lines in expected.values())
    compare(expected, upsilon(paths))
    compare(expected, upsilon(paths, as_event=True))
    compare(dict(list(expected.items())[:100]), upsilon(paths[:100], as_event=True, stress=True))


def test_numbers_print_and_parse():
    rng = random.Random(SEEDS[0])
    values = [struct.unpack("d", struct.pack("Q", rng.getrandbits(63) % (0x7FF << 52)))[0] for _ in range(1500)]
    values += [2.0 ** k for k in range(-1074, 1024)] + [round(rng.uniform(-999, 999), rng.randint(0, 4)) for _ in range(1500)]
    lines = [f"x = {x!r}; console.log(String(x), x.toFixed({i % 5}), x.toPrecision({i % 21 + 1}), x.toExponential({i % 4}), +String(x) === x);"
             for i, x in enumerate(values)]
    paths = write({"numbers": "let x;\n" + "\n".join(lines)})
    compare(node(paths), upsilon(paths))


main(globals())
