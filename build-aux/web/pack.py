"""Makes the two files of the player. src/web/export.c fills in the marks that are left.

Usage: pack.py VERSION SOURCES OUT WASM HTML CSS PAGE WORKER MODULE CATALOGUE...
"""
import base64
import gettext
import gzip
import html
import json
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
INTRODUCTION = """\
This file holds a model, which belongs to its author, and the player of Upsilon {version}.

Upsilon is free software under the GNU General Public License, version 3 or later. It comes with no warranty.
Whoever passes this file on must also offer Upsilon's source, from which build-aux/make-web builds the player.

The player holds parts of these Debian packages, whose source is to be had from Debian:

{packages}
GLib is under the GNU Lesser General Public License, version 2.1 or later, and GSL under the GNU General Public
License, version 3 or later. The player also holds json-c, the musl C library and parts of Emscripten, each under
the MIT licence. Emscripten is Copyright (c) the Emscripten authors. The texts of the licences follow.
"""


def read(path: Path | str) -> str:
    return Path(path).read_text(encoding="utf-8")


def write_notices(version: str, sources: Path) -> str:
    texts = {"json-c": sources / "json-c/COPYING",
             "musl": Path("/usr/share/emscripten/system/lib/libc/musl/COPYRIGHT"),
             "Upsilon and GSL": ROOT / "COPYING",
             "GLib": Path("/usr/share/common-licenses/LGPL-2.1")}
    introduction = INTRODUCTION.format(version=version, packages=read(sources / "versions.txt"))
    licences = "".join(f"\n===== {name} =====\n\n{read(path)}" for name, path in texts.items())
    return introduction + licences.replace("\f", "")


def read_catalogue(path: Path) -> dict[str, list[str]]:
    """For each English message, its forms."""
    forms: dict[str, list[str]] = {}
    with path.open("rb") as file:
        for key, text in vars(gettext.GNUTranslations(file))["_catalog"].items():
            if key:
                forms.setdefault(key if isinstance(key, str) else key[0], []).append(text)
    return forms


def fill_in(template: str, texts: dict[str, str]) -> str:
    return re.sub("|".join(texts), lambda mark: texts[mark[0]], template)


def main() -> None:
    version, sources, out, wasm, page, style, script, worker, module, *catalogues = sys.argv[1:]
    engine = base64.b64encode(gzip.compress(Path(wasm).read_bytes(), mtime=0)).decode()
    notices = write_notices(version, Path(sources))
    player = {"engine": engine, "worker": read(worker),
              "catalogues": {Path(path).stem: read_catalogue(Path(path)) for path in catalogues}}
    Path(out, "player.html").write_text(fill_in(read(page), {
        "@STYLE@": read(style), "@NOTICES@": html.escape(notices, quote=False), "@SCRIPT@": read(script),
        '"@PLAYER@"': json.dumps(player, ensure_ascii=False).replace("<", "\\u003c")}), encoding="utf-8")
    comment = "".join(f"//! {line}".rstrip() + "\n" for line in notices.splitlines())
    Path(out, "player.mjs").write_text(fill_in(read(module), {"@ENGINE@": engine}) + comment, encoding="utf-8")


if __name__ == "__main__":
    main()
