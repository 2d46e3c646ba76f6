"""Adds to the installed programs all that they need, and makes the installer and the zip file.

Usage: package.py CACHE BUILD, where BUILD/Upsilon holds what Meson has installed
"""
import json
import re
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from icons import write_theme
from libraries import HERE, HOST
from notices import write_notices

ROOT = HERE.parent.parent
# What no program names in its table of imports.
LOADED_LATER = ("bin/libsoup-3.0-0.dll", "lib/gio/modules/libgioopenssl.dll", "bin/gspawn-win64-helper.exe")
FONTS = ("opentype/cantarell/*.otf", "truetype/dejavu/DejaVuSans.ttf", "truetype/dejavu/DejaVuSans-Bold.ttf",
         "truetype/dejavu/DejaVuSansMono.ttf", "truetype/dejavu/DejaVuSansMono-Bold.ttf")


def copy_stripped(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run([f"{HOST}-strip", source, "-o", target], check=True)


def find_library(name: str, libraries: Path) -> Path | None:
    """None for one of Windows' own."""
    of_compiler = Path(subprocess.check_output([f"{HOST}-g++", f"-print-file-name={name}"], text=True).strip())
    places = libraries / "bin" / name, of_compiler
    return next((path for path in places if path.is_absolute() and path.exists()), None)


def add_libraries(libraries: Path, stage: Path) -> None:
    for name in LOADED_LATER:
        copy_stripped(libraries / name, stage / name)
    unread = [*stage.rglob("*.exe"), *stage.rglob("*.dll")]
    seen = {path.name for path in unread}
    while unread:
        headers = subprocess.check_output([f"{HOST}-objdump", "-p", unread.pop()], text=True)
        for name in set(re.findall(r"DLL Name: (\S+)", headers)) - seen:
            seen.add(name)
            if source := find_library(name, libraries):
                copy_stripped(source, stage / "bin" / name)
                unread.append(stage / "bin" / name)


def add_data(libraries: Path, stage: Path) -> None:
    share = stage / "share"
    for language in (path.stem for path in (ROOT / "po").glob("*.po")):
        shutil.copytree(libraries / "share/locale" / language, share / "locale" / language, dirs_exist_ok=True)
    shutil.copytree(libraries / "share/gtksourceview-5", share / "gtksourceview-5")
    (share / "glib-2.0/schemas").mkdir(parents=True)
    subprocess.run(["glib-compile-schemas", libraries / "share/glib-2.0/schemas", "--targetdir",
                    share / "glib-2.0/schemas"], check=True)
    (share / "fonts").mkdir()
    for pattern in FONTS:
        for font in Path("/usr/share/fonts").glob(pattern):
            shutil.copy(font, share / "fonts")
    write_theme(ROOT, share / "icons/Adwaita")


def make_installer(stage: Path, version: str, out: Path) -> None:
    """Its uninstaller names every file, so that it takes nothing of the user's along."""
    paths = sorted(stage.rglob("*"), reverse=True)
    names = [str(path.relative_to(stage)).replace("/", "\\") for path in paths]
    removals = stage.parent / "removals.nsh"
    removals.write_text("".join(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"\n'
                                for path, name in zip(paths, names)), encoding="utf-8")
    facts = {"VERSION": version, "STAGE": stage, "REMOVALS": removals, "OUT": out,
             "ICON": stage.parent / "data/windows/upsilon.ico",
             "KILOBYTES": sum(path.stat().st_size for path in paths) // 1024}
    subprocess.run(["makensis", "-V2", "-WX", "-INPUTCHARSET", "UTF8",
                    *(f"-D{name}={value}" for name, value in facts.items()), HERE / "installer.nsi"], check=True)


def main() -> None:
    cache, build = map(Path, sys.argv[1:])
    stage = build / "Upsilon"
    version = json.loads((build / "meson-info/intro-projectinfo.json").read_text(encoding="utf-8"))["version"]
    stem = f"upsilon-{version}-windows"
    add_libraries(cache / "libraries", stage)
    add_data(cache / "libraries", stage)
    unpatched = write_notices(ROOT, cache, stage)
    with ThreadPoolExecutor() as pool:
        zipped = pool.submit(shutil.make_archive, str(build.parent / stem), "zip", build, stage.name)
        make_installer(stage, version, build.parent / f"{stem}-setup.exe")
        zipped.result()
    for path in sorted(build.parent.glob(f"{stem}*")):
        print(f"Made _build/{path.name}, of {path.stat().st_size / 1e6:.1f} MB.")
    if unpatched:
        print("The archive did not serve Debian's patches for these, so they lack its security patches too:")
        print(" ", ", ".join(unpatched))


if __name__ == "__main__":
    main()
