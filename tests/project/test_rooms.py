"""The layers and the rooms of the source hold. docs/architecture.md describes them."""
import functools
import os
import re
import subprocess
from graphlib import TopologicalSorter
from pathlib import Path

from harness import ROOT, main, same

SOURCE = ROOT / "src"
FILES = sorted(SOURCE.rglob("*.[ch]"))
MOST_FILES = 22
BASE = "system lang model io"
USES = {"system": "", "lang": "system", "model": "system lang", "io": BASE, "sim": BASE, "study": f"{BASE} sim",
        "draw": f"{BASE} sim study", "engine": f"{BASE} sim", "library": f"{BASE} sim study",
        "web": f"{BASE} sim study draw", "cli": f"{BASE} sim study draw engine web",
        "app": f"{BASE} sim study draw web"}
# What every C library has, and gettext. All other functions must come from the libraries in PORTABLE.
STANDARD_C = set("""
    acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh exp expm1 fabs fdim floor fmax fmin fmod frexp
    hypot ilogb ldexp log log10 log1p log2 lround nextafter pow remainder round sin sinh sqrt tan tanh trunc
    fclose ferror fflush fgetpos fputs fread fsetpos fwrite remove snprintf stderr stdin stdout
    memchr memcmp memcpy memmove memset strchr strcmp strcspn strlen strncmp strpbrk strrchr strspn strstr strtol
    free longjmp qsort setjmp setlocale bind_textdomain_codeset bindtextdomain gettext ngettext textdomain""".split())
PORTABLE = r"(ups|upsilon|g|glib|gtk|gdk|gsk|graphene|adw|cairo|pango|gsl|json|sqlite3)_"
SYSTEM_HEADERS = r"#include <(unistd|fcntl|signal|pthread|dlfcn|dirent|sys/\w+|linux/\w+)\.h>|\"/(proc|dev)/"


def room_of(path):
    return str(path.parent.relative_to(SOURCE))


def layer_of(room):
    return room.split("/")[0]


@functools.cache
def code_of(path):
    return re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)


@functools.cache
def rooms_used():
    """For each room, the others whose headers it includes or whose functions it calls."""
    homes = {name: room_of(path) for path in FILES if path.suffix == ".c"
             for name in re.findall(r"^(ups_\w+) \(", code_of(path), re.M)}
    used = {room_of(path): set() for path in FILES}
    for path in FILES:
        room, code = room_of(path), code_of(path)
        called = {homes[name] for name in re.findall(r"\bups_\w+", code) if name in homes}
        # Arrays and errors are the machine's as well as the library's; lang/library.h lists what it calls there.
        if room == "lang":
            called.discard("lang/library")
        used[room] |= (called | set(re.findall(r'#include "([\w/]+)/', code))) - {room}
    return used


def test_layers_use_only_those_below():
    for room, others in rooms_used().items():
        allowed = {layer_of(room), *USES[layer_of(room)].split()}
        same((room, {other for other in others if layer_of(other) not in allowed}), (room, set()))


def test_no_rooms_use_each_other_in_a_circle():
    used = rooms_used()
    same(set(TopologicalSorter(used).static_order()), set(used))


def test_the_manuals_picture_is_true():
    picture = re.search(r"```text\n(.*?)```", (ROOT / "docs/architecture.md").read_text(), re.S)[1]
    order = [word if word == layer or not (SOURCE / layer / word).is_dir() else f"{layer}/{word}"
             for layer, *words in map(str.split, reversed(picture.splitlines())) for word in [layer, *words]]
    used = rooms_used()
    same(sorted(room for room in order if room != "sim"), sorted(used))
    for room in used.keys() - {"app"}:
        same((room, [other for other in used[room] if order.index(other) > order.index(room)]), (room, []))


def test_no_room_is_crowded():
    rooms = [room_of(path) for path in FILES if path.suffix == ".c"]
    same({room for room in rooms if rooms.count(room) > MOST_FILES}, set())


def test_the_folders_of_ui_and_tests_mirror_the_rooms():
    rooms = {room_of(path) for path in FILES}
    for path in (ROOT / "ui").rglob("*.ui"):
        name = path.relative_to(ROOT / "ui")
        same({room_of(each) for each in FILES if f'"{name}"' in each.read_text()}, {f"app/{name.parent}"})
    folders = {str(path.parent.relative_to(ROOT / "tests")) for path in (ROOT / "tests").glob("*/**/test[-_]*")}
    same(folders - rooms - set(USES), {"project", "windows"})


@functools.cache
def needed_by(path):
    """The names that the source file uses and its object file takes from elsewhere."""
    layer, *inner = path.relative_to(SOURCE).parts
    objects = list(Path(os.environ["G_TEST_BUILDDIR"], "../src", layer).glob(f"*.p/{'_'.join(inner)}.o"))
    elsewhere = path.stem.endswith(("-windows", "-web")) or path.name == "absent.c" or room_of(path) == "web/player"
    assert objects or elsewhere or (layer == "app" and not os.environ["UPSILON"]), f"{path} has not been compiled"
    symbols = subprocess.check_output(["nm", "--undefined-only", *objects], text=True).split() if objects else []
    # The C library renames some functions, as in __read_chk and lseek64.
    names = {re.sub(r"^_+(isoc\d+_)?|(64)?(_chk|_2)?$", "", symbol) for symbol in symbols if symbol != "U"}
    return (names | set(symbols)) & set(re.findall(r"\w\w+", code_of(path)))


def test_only_the_system_layer_and_the_engine_call_the_system():
    for path in FILES:
        if room_of(path) not in ("system", "engine"):
            calls = needed_by(path) - STANDARD_C if path.suffix == ".c" else []
            same((path.name, [name for name in calls if not re.match(PORTABLE, name)]), (path.name, []))
            same((path.name, re.search(SYSTEM_HEADERS, code_of(path))), (path.name, None))


def test_only_the_system_layer_starts_threads():
    """So that each has a stack of a known size."""
    same([path.name for path in FILES if re.search(r"\bg_(thread_(\w*new|create)|task_run)", code_of(path))],
         ["thread.c"])


def test_the_lower_layers_need_neither_gio_nor_gobject():
    """But for the document, for HTTP, and for letting go of Pango's objects."""
    defined = set()
    for module in ("gio-2.0", "gobject-2.0"):
        folder = subprocess.check_output(["pkg-config", "--variable=libdir", module], text=True).strip()
        defined |= set(subprocess.check_output(["nm", "-D", "--defined-only", f"{folder}/lib{module}.so"],
                                               text=True).split())
    users = {str(path.relative_to(SOURCE)) for path in FILES
             if path.suffix == ".c" and layer_of(room_of(path)) in [*USES["draw"].split(), "draw"]
             and needed_by(path) & defined - ({"g_object_unref"} if room_of(path).startswith("draw") else set())}
    same(users, {"model/document.c", "io/http/exchange.c", "io/http/soup.c", "io/http/unpack.c"})


def test_the_player_avoids_the_calls_of_glib_that_trap_in_webassembly():
    """They call a function through a pointer of another type. src/web/player/glib-calls.c replaces four more."""
    traps = r"\b(g_s?list_insert_sorted|g_slist_sort|g_(list|queue)_(free|clear)_full|g_tree_new|g_autolist)\b"
    same([path.name for path in FILES if layer_of(room_of(path)) in [*USES["web"].split(), "web"]
          and re.search(traps, code_of(path))], [])


def test_clang_tidy_looks_at_every_header():
    wanted = re.search(r"HeaderFilterRegex: '(.*)'", (ROOT / ".clang-tidy").read_text())[1]
    same([path for path in [*FILES, *(ROOT / "tests").rglob("*.h")]
          if path.suffix == ".h" and not re.search(wanted, f"../../{path.relative_to(ROOT)}")], [])


main(globals())
