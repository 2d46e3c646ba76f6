"""Each script ends with what it prints, on lines that start with "// > ". Those in scripts/ mean
the same in Node.js; those in messages/ show what Upsilon says of faulty code."""
from functools import partial

from engines import node, upsilon
from harness import TESTS, main, same

SCRIPTS = sorted((TESTS / "lang/scripts").glob("*.js"))
MESSAGES = sorted((TESTS / "lang/messages").glob("*.js"))


def expected(path):
    lines = [line[5:] for line in path.read_text(encoding="utf-8").split("\n") if line.startswith("// > ")]
    assert lines, f"{path.name} expects nothing"
    return lines


def check(path):
    same(upsilon([path])[path], expected(path))
    same(upsilon([path], as_event=True, stress=True)[path], expected(path))


def test_node_agrees():
    for path, lines in node(SCRIPTS).items():
        same((path.name, lines), (path.name, expected(path)))


main(globals(), [(f"{path.parent.name}/{path.stem}", partial(check, path)) for path in SCRIPTS + MESSAGES])
