"""What the tests of the importers share."""
import json

from harness import cli, scratch


def convert(path):
    out = scratch() / "out.upsilon.json"
    cli("convert", path, out)
    return out


def translation(path):
    return json.loads(convert(path).read_text())


def says(path, *words, status=0, command="check"):
    said = cli(command, path, status=status).stderr.replace(str(path), "")
    for word in words:
        assert word in said, f"{word!r} is not in {said[:2000]!r}"
    return said
