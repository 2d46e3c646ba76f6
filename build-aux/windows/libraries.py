"""Builds the libraries of libraries.toml for Windows, unless the cache has them.

Usage: libraries.py CACHE          brings CACHE/libraries up to date
       libraries.py CACHE --check  fails unless it holds every row as the table has it now
"""
import json
import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import TypedDict

from sources import Archive, Source

HERE = Path(__file__).resolve().parent
HOST = "x86_64-w64-mingw32ucrt"
Row = dict[str, str]


class Record(TypedDict):
    """How a library in the cache was made."""
    row: Row
    version: str
    patched: bool


def read_table() -> dict[str, Row]:
    """A row holds the text of its patch, so that a change to that is a change to the row."""
    table: dict[str, Row] = tomllib.loads((HERE / "libraries.toml").read_text(encoding="utf-8"))
    for patch in HERE.glob("*.patch"):
        table[patch.stem]["patch"] = patch.read_text(encoding="utf-8")
    return table


def read_record(cache: Path, name: str) -> Record | None:
    path = cache / "records" / f"{name}.json"
    record: Record | None = json.loads(path.read_text(encoding="utf-8")) if path.exists() else None
    return record


def commands(row: Row, source: Path, cache: Path) -> list[list[str]]:
    """To be run in an empty folder."""
    prefix = cache / "libraries"
    if "meson" in row:
        return [["meson", "setup", ".", str(source), f"--prefix={prefix}", "--libdir=lib", "--buildtype=release",
                 "--auto-features=disabled", "--wrap-mode=nodownload",
                 f"--cross-file={cache}/paths.ini", f"--cross-file={HERE}/cross.ini", *row["meson"].split()],
                ["meson", "install", "--quiet"]]
    if "cmake" in row:
        return [["cmake", str(source), "-GNinja", "-DCMAKE_SYSTEM_NAME=Windows", "-DCMAKE_SYSTEM_PROCESSOR=x86_64",
                 f"-DCMAKE_C_COMPILER={HOST}-gcc", f"-DCMAKE_CXX_COMPILER={HOST}-g++",
                 f"-DCMAKE_RC_COMPILER={HOST}-windres", f"-DCMAKE_FIND_ROOT_PATH={prefix}",
                 "-DCMAKE_FIND_ROOT_PATH_MODE_LIBRARY=ONLY", "-DCMAKE_FIND_ROOT_PATH_MODE_INCLUDE=ONLY",
                 "-DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY", f"-DCMAKE_INSTALL_PREFIX={prefix}",
                 f"-DCMAKE_INSTALL_LIBDIR={prefix}/lib", f"-DINSTALL_PKGCONFIG_DIR={prefix}/lib/pkgconfig",
                 "-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_C_FLAGS_RELEASE=-O2 -DNDEBUG", "-DBUILD_SHARED_LIBS=ON",
                 *row["cmake"].split()],
                ["ninja", "install"]]
    if "script" in row:
        return [["env", f"SOURCE={source}", f"HOST={HOST}", f"PREFIX={prefix}", "sh", "-ec", row["script"]]]
    return [[str(source / "configure"), f"--host={HOST}", "--build=x86_64-linux-gnu", f"--prefix={prefix}",
             "--enable-shared", "--disable-static", "--disable-dependency-tracking", "CFLAGS=-O2",
             f"CPPFLAGS=-I{prefix}/include", f"LDFLAGS=-L{prefix}/lib", *row["configure"].split()],
            ["make", f"-j{os.cpu_count()}"], ["make", "install"]]


def keep_licences(source: Path, target: Path) -> None:
    """The texts of the makers, and Debian's account of every file."""
    shutil.rmtree(target, ignore_errors=True)
    target.mkdir(parents=True)
    for pattern in ("[Cc][Oo][Pp][Yy][IiRr]*", "LICEN[CS]E*", "LICEN[CS]E*/*", "debian/copyright", "docs/FTL.TXT",
                    "gettext-runtime/intl/COPYING*"):
        for path in source.glob(pattern):
            if path.is_file():
                shutil.copyfile(path, target / "-".join(path.relative_to(source).parts))
    if not any(target.iterdir()):
        raise SystemExit(f"No licence was found in {source}.")


def build(name: str, row: Row, source: Source, cache: Path) -> None:
    work = cache / "work" / name
    shutil.rmtree(work, ignore_errors=True)
    source.unpack(work / "source")
    (work / "build").mkdir()
    keep_licences(work / "source", cache / "licences" / name)
    (work / "patch").write_text(row.get("patch", ""), encoding="utf-8")
    steps = [(["patch", "-p1", "-i../patch"], work / "source"),
             (["sh", "-ec", row.get("prepare", "")], work / "source")]
    steps += [(command, work / "build") for command in commands(row, work / "source" / row.get("folder", ""), cache)]
    environment = dict(os.environ, PKG_CONFIG_LIBDIR=f"{cache}/libraries/lib/pkgconfig")
    with open(work / "log", "w", encoding="utf-8") as log:
        for command, folder in steps:
            if subprocess.run(command, cwd=folder, env=environment, stdout=log, stderr=log, check=False).returncode:
                last = (work / "log").read_text(errors="replace").splitlines()[-20:]
                print(*(line[:300] for line in last), sep="\n", file=sys.stderr)
                raise SystemExit(f"{name} could not be built. The whole account is in {work / 'log'}.")
    shutil.rmtree(work)


def update(cache: Path) -> None:
    archive = Archive(cache / "archive")
    (cache / "records").mkdir(exist_ok=True)
    (cache / "paths.ini").write_text(f"[constants]\nlibraries = '{cache}/libraries'\n", encoding="utf-8")
    table = read_table()
    # All are fetched first, so that a missing one shows at once.
    sources = {name: archive.fetch(name) for name in table}
    for number, (name, source) in enumerate(sources.items(), 1):
        record = Record(row=table[name], version=source.version, patched=source.changes is not None)
        if record != read_record(cache, name):
            print(f"Building {name} {source.version} ({number} of {len(table)})", flush=True)
            path = cache / "records" / f"{name}.json"
            path.unlink(missing_ok=True)
            build(name, table[name], source, cache)
            path.write_text(json.dumps(record), encoding="utf-8")


def is_whole(cache: Path) -> bool:
    return all((record := read_record(cache, name)) and record["row"] == row for name, row in read_table().items())


if __name__ == "__main__":
    if sys.argv[2:] == ["--check"]:
        sys.exit(not is_whole(Path(sys.argv[1])))
    update(Path(sys.argv[1]))
