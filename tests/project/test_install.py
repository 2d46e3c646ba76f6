"""What `meson install` gives: that it is whole, passes its validators, and works where it lands."""
import os
import re
import shutil
import subprocess
from pathlib import Path

from harness import ROOT, Skip, cli, main, same, scratch

APP = "org.upsilon.Upsilon"
MIME_TYPE = "application/x-upsilon+json"
GUI = bool(os.environ["UPSILON"])
PROGRAMS = ["upsilon-cli"] + ["upsilon"] * GUI
STAGE = scratch()


def tool(*command, env=None, cwd=None, check=True):
    done = subprocess.run(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8",
                          env={**os.environ, **(env or {})}, cwd=cwd)
    assert not (check and done.returncode), f"{command}: {done.stdout}"
    return done.stdout


tool("meson", "install", "-C", os.environ["UPSILON_BUILD"], "--no-rebuild", "--destdir", STAGE)
BIN = next(STAGE.rglob("bin"))
SHARE = next(STAGE.rglob("share"))
EXAMPLES = SHARE / "upsilon/examples"


def needs_gui():
    if not GUI:
        raise Skip("built without the window")


def files_in(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file() and path.suffix not in (".build", ".xml", ".pyc")}


def commands():
    names = re.findall(r'^  \{ "(\w+)",', (ROOT / "src/cli/main.c").read_text(), re.M)
    assert "run" in names
    return names


def flags_of(*command):
    return set(re.findall(r"^  (?:-\w, )?(--[\w-]+)", tool(*command, "--help"), re.M))


def test_the_programs_examples_and_manual():
    same(sorted(os.listdir(BIN)), sorted(PROGRAMS))
    same(files_in(EXAMPLES), files_in(ROOT / "examples"))
    same(files_in(SHARE / "doc/upsilon"), files_in(ROOT / "docs"))
    same(tool(BIN / "upsilon-cli", "run", "car-wash.upsilon.json", cwd=EXAMPLES), cli("run", ROOT / "examples/car-wash.upsilon.json").stdout)
    for program in PROGRAMS:
        assert not re.search("RUNPATH|RPATH", tool("readelf", "-d", BIN / program))


def test_the_installed_program_finds_its_player():
    page = scratch() / "page.html"
    tool(BIN / "upsilon-cli", "export", EXAMPLES / "car-wash.upsilon.json", page)
    same(sorted(os.listdir(SHARE / "upsilon/player")), ["player.html", "player.mjs"])
    assert "<title>Car wash</title>" in page.read_text(encoding="utf-8")


def test_the_example_builds_with_pkg_config():
    library, program = next(STAGE.rglob("libupsilon.so.1")), scratch() / "minimise"
    env = {"PKG_CONFIG_LIBDIR": str(next(STAGE.rglob("pkgconfig"))), "PKG_CONFIG_SYSROOT_DIR": str(STAGE), "LD_LIBRARY_PATH": str(library.parent),
           "PKG_CONFIG_ALLOW_SYSTEM_CFLAGS": "1", "PKG_CONFIG_ALLOW_SYSTEM_LIBS": "1"}
    same(tool("pkg-config", "--validate", "upsilon", env=env), "")
    flags = tool("pkg-config", "--cflags", "--libs", "upsilon", env=env).split() + tool("pkg-config", "--cflags", "--libs", "gsl").split()
    tool("cc", *["-fsanitize=address"] * (b"libasan" in library.read_bytes()), EXAMPLES / "library/minimise.c", "-o", program, *flags)
    assert tool(program, env=env, cwd=EXAMPLES / "library").startswith("The best rate is ")


def test_the_man_pages_are_valid_and_have_every_command_and_flag():
    pages = {}
    for program in PROGRAMS:
        path = SHARE / f"man/man1/{program}.1"
        same(tool("mandoc", "-T", "lint", "-W", "warning", path), "")
        pages[program] = re.sub(".\b", "", tool("mandoc", "-T", "ascii", "-O", "width=200", path))
        same(flags_of(BIN / program) - set(re.findall(r"--[\w-]+", pages[program])), set())
    sections = dict(re.findall(r"^   upsilon-cli (\w+)(.*?)(?=^ {0,3}\w)", pages["upsilon-cli"], re.M | re.S))
    same(list(sections), commands())
    for name, text in sections.items():
        same(set(re.findall(r"^ {7}(--[\w-]+)", text, re.M)), flags_of(BIN / "upsilon-cli", name) - {"--help"})


def complete(*words):
    script = 'compopt() { echo "$2"; }; . "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _upsilon "$1" "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"'
    return set(tool("bash", "-c", script, SHARE / "bash-completion/completions" / words[0], BIN / words[0], *words[1:]).split())


def test_bash_completion():
    same(complete("upsilon-cli", ""), set(commands()))
    for name in commands():
        same(complete("upsilon-cli", name, "--"), flags_of(BIN / "upsilon-cli", name))
    for words, want in ((["run", "m", "--repl"], "--replications"), (["run", "--format", "j"], "json"), (["run", "--format", "=", "c"], "csv"),
                        (["race", "--format", "="], "table json"), (["run", "--seed", ""], ""), (["run", "--keep", ""], "default"),
                        (["run", "--plot", ""], "default"), (["engine", "--data", ""], "dirnames"), (["nonsense", "--"], "")):
        same(complete("upsilon-cli", *words), set(want.split()))
    if GUI:
        same((complete("upsilon", "--v"), complete("upsilon", "")), ({"--version"}, {"default"}))


def test_the_scripts_pass_shellcheck():
    scripts = [path for path in (ROOT / "build-aux").rglob("*") if path.suffix in ("", ".sh") and path.is_file()]
    # The files that they source are checked too, but are named through a variable.
    tool("shellcheck", "--exclude=SC1091,SC2154", *scripts, SHARE / "bash-completion/completions/upsilon-cli")


def test_the_desktop_file_and_icons_are_valid():
    needs_gui()
    desktop = SHARE / f"applications/{APP}.desktop"
    same(tool("desktop-file-validate", "--no-hints", desktop), "")
    same(STAGE / re.search(r'^Exec="?/(.*?)"? %F$', desktop.read_text(), re.M)[1], BIN / "upsilon")
    for icon in (f"scalable/apps/{APP}.svg", f"symbolic/apps/{APP}-symbolic.svg"):
        same(tool("rsvg-convert", "-o", scratch() / "icon.png", SHARE / "icons/hicolor" / icon), "")


def test_the_appstream_metadata_is_valid():
    needs_gui()
    said = tool("appstreamcli", "validate", "--no-net", "--no-color", SHARE / f"metainfo/{APP}.metainfo.xml", check=False)
    # The project has no web address to give.
    assert "Validation" in said and set(re.findall(r"^[EW]: \S+ (\S+)", said, re.M)) <= {"url-homepage-missing"}, said


def test_a_model_belongs_to_upsilon_and_other_json_does_not():
    needs_gui()
    share, folder = scratch() / "share", scratch()
    shutil.copytree(SHARE, share)
    desktop = share / f"applications/{APP}.desktop"
    desktop.write_text(desktop.read_text().replace("Exec=/", f"Exec={STAGE}/"))
    env = {"XDG_DATA_HOME": str(share), "XDG_CONFIG_HOME": str(folder), "XDG_DATA_DIRS": "/usr/share", "GIO_USE_VFS": "local"}
    same(tool("update-mime-database", share / "mime", env=env), "")
    tool("update-desktop-database", share / "applications")
    kinds = {"a.upsilon.json": MIME_TYPE, "a.upsilon": MIME_TYPE, "no-suffix": MIME_TYPE, "other.json": "application/json"}
    for name, kind in kinds.items():
        (folder / name).write_text((EXAMPLES / "car-wash.upsilon.json").read_text() if kind == MIME_TYPE else "{}\n")
        assert f"content-type: {kind}\n" in tool("gio", "info", "-a", "standard::content-type", folder / name, env=env), name
    assert tool("gio", "mime", MIME_TYPE, env=env).splitlines()[0].endswith(f"{APP}.desktop")


def test_the_written_package_lists_are_the_scripts():
    rows = [line.split() for line in tool("sh", "-c", '. "$0"; packages', ROOT / "build-aux/packages.sh").splitlines()]
    for page, purposes in (("README.md", ("run", "gui")), ("docs/installing.md", ("run",))):
        listed = re.search(r"^sudo apt-get install ((?:.*\\\n)+.*)", (ROOT / page).read_text(), re.M)[1]
        same((page, set(listed.split()) - {"\\"}), (page, {row[2] for row in rows if row[0] in purposes}))


main(globals())
