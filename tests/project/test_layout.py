"""The layers hold, and every message can be translated."""
import re

from harness import ROOT, main, same

USES = {"lang": "", "model": "lang", "io": "lang model", "sim": "lang model io", "study": "lang model io sim",
        "draw": "lang model io sim study", "cli": "lang model io sim study draw", "app": "lang model io sim study draw"}


def test_layers_include_only_those_below():
    for path in (ROOT / "src").rglob("*.[ch]"):
        layer = path.relative_to(ROOT / "src").parts[0]
        used = set(re.findall(r'#include "(\w+)/', path.read_text()))
        same((path.name, used - {layer, *USES[layer].split()}), (path.name, set()))


def test_every_file_with_messages_is_listed_for_translation():
    marked = [path for path in [*(ROOT / "src").rglob("*.[ch]"), *(ROOT / "ui").glob("*.ui")]
              if re.search(r'\bN?_ \("|ngettext \(|translatable="yes"', path.read_text())]
    same(sorted(str(path.relative_to(ROOT)) for path in marked), (ROOT / "po/POTFILES").read_text().split())


main(globals())
