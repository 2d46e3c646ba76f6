"""The layers and the rooms of the source hold. docs/architecture.md describes them."""
import re
from graphlib import TopologicalSorter

from harness import ROOT, main, same

SOURCE = ROOT / "src"
FILES = sorted(SOURCE.rglob("*.[ch]"))
MOST_FILES = 22
USES = {"lang": "", "model": "lang", "io": "lang model", "sim": "lang model io", "study": "lang model io sim",
        "draw": "lang model io sim study", "engine": "lang model io sim", "library": "lang model io sim study",
        "cli": "lang model io sim study draw engine", "app": "lang model io sim study draw"}


def room_of(path):
    return str(path.parent.relative_to(SOURCE))


def layer_of(room):
    return room.split("/")[0]


def code_of(path):
    return re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)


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


def test_no_room_is_crowded():
    rooms = [room_of(path) for path in FILES if path.suffix == ".c"]
    same({room for room in rooms if rooms.count(room) > MOST_FILES}, set())


def test_the_folders_of_ui_and_tests_mirror_the_rooms():
    rooms = {room_of(path) for path in FILES}
    for path in (ROOT / "ui").rglob("*.ui"):
        name = path.relative_to(ROOT / "ui")
        same({room_of(each) for each in FILES if f'("{name}")' in each.read_text()}, {f"app/{name.parent}"})
    folders = {str(path.parent.relative_to(ROOT / "tests")) for path in (ROOT / "tests").glob("*/**/test[-_]*")}
    same(folders - rooms - set(USES), {"project"})


def test_clang_tidy_looks_at_every_header():
    wanted = re.search(r"HeaderFilterRegex: '(.*)'", (ROOT / ".clang-tidy").read_text())[1]
    same([path for path in [*FILES, *(ROOT / "tests").rglob("*.h")]
          if path.suffix == ".h" and not re.search(wanted, f"../../{path.relative_to(ROOT)}")], [])


main(globals())
