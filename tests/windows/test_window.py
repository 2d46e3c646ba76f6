"""The window under Wine, with real pointer and key input."""
import json
import struct

from display import wait_for
from harness import cli, event, german, main, model, same, save, scratch
from wine import KEPT, USER, Window, set_dots_per_inch, windows_path

# In the model. The sheet begins at CORNER of the screen.
PLACES = {"Run": (100, 200), "Enter": (280, 200), "Start": (520, 200), "Leave": (780, 200)}
CORNER, EMPTY, RADIUS = (0, 47), (600, 70), 36


def at(point, dx=0):
    return CORNER[0] + point[0] + dx, CORNER[1] + point[1]


def draw_car_wash(window):
    window.says("Double-click the sheet")
    for (name, place), code in zip(PLACES.items(), ["", "queue++;", "queue--; idle--;", "idle++;"]):
        window.click(at(place), times=2)
        window.type(name + "\n")
        window.keys("alt+c")
        window.type(code)
    window.click(at(PLACES["Run"]))
    window.click(at(PLACES["Enter"]), holding="shift")
    window.click(at(PLACES["Enter"]))
    window.click(at(PLACES["Enter"], 10), holding="shift")
    window.keys("alt+d")
    window.type("rand.uniform(3, 8)")
    for source, target, key, text in [("Enter", "Start", "alt+c", "idle > 0"), ("Start", "Leave", "alt+d", "5"),
                                      ("Leave", "Start", "alt+c", "queue > 0")]:
        window.drag(at(PLACES[source], RADIUS), at(EMPTY), at(PLACES[target]))
        window.keys(key)
        window.type(text)
    window.click(at(EMPTY))
    for name, value in [("queue", "0"), ("idle", "1")]:
        window.click("Add Global")
        window.type(f"{name}\t{value}")
    window.keys("alt+e")
    window.type("240")


def export(window, key, title, path):
    window.choose_file(key, title, windows_path(path))
    wait_for(path.name, path.exists)
    window.titled(" – Upsilon")
    return path.read_bytes()


def test_draw_save_run_and_plot():
    folder = scratch() / "Mes modèles à rendre"
    folder.mkdir()
    path = folder / "wash 1.2.upsilon"
    with Window() as window:
        draw_car_wash(window)
        window.choose_file("ctrl+s", "Save Model", windows_path(folder / "wash 1.2"))
        window.titled("wash 1.2 – Upsilon")
        window.keys("F5")
        window.says("mean", "Variables")
        results = export(window, "ctrl+shift+r", "Export Results", folder / "résultats.csv")
        window.quit()
    document = json.loads(path.read_bytes())
    same([(each["name"], each.get("code")) for each in document["events"]],
         [("Run", None), ("Enter", "queue++;"), ("Start", "queue--; idle--;"), ("Leave", "idle++;")])
    same([(each["source"], each["target"], each.get("condition"), each.get("delay")) for each in document["edges"]],
         [("Run", "Enter", None, None), ("Enter", "Enter", None, "rand.uniform(3, 8)"),
          ("Enter", "Start", "idle > 0", None), ("Start", "Leave", None, "5"), ("Leave", "Start", "queue > 0", None)])
    same((document["run"]["until"], b"\r" in path.read_bytes()), (240, False))
    same(results.decode(), cli("run", path, "--format", "csv").stdout)
    same(sorted(folder.iterdir()), [folder / "résultats.csv", path])

    # A second model is not taken for the first.
    other = save(model([event("Run")], name="Other"), folder)
    with Window(windows_path(path), title="wash 1.2 – Upsilon") as window:
        window.says("Add Global")
        window.choose_file("ctrl+o", "Open Model", windows_path(other))
        window.titled("Other – Upsilon")


def test_a_draft_is_restored_after_a_crash():
    path = save(model([event("Run")], name="Kept"))
    with Window(windows_path(path), title="Kept – Upsilon") as window:
        window.says("Add Global")
        window.keys("ctrl+e")
        window.type("Second\n")
        wait_for("a draft", lambda: any(b"Second" in draft.read_bytes() for draft in KEPT.glob("drafts/*.draft")))
    with Window(title="", drafts=True) as window:
        window.click("Restore Unsaved Work?")
        window.keys("alt+r")
        window.titled("• Kept – Upsilon")
        window.keys("ctrl+s")
        wait_for("the draft to go", lambda: not list(KEPT.glob("drafts/*")))
    same([each["name"] for each in json.loads(path.read_bytes())["events"]], ["Run", "Second"])


def test_help_examples_and_the_menu():
    with Window() as window:
        window.says("Or start from an example")
        window.keys("F10")
        window.says("Export Description")
        assert "Engine" not in [word.strip(".…") for word, _ in window.words()]
        window.keys("Escape")
        window.click("Machine breakdowns")
        window.titled("Machine breakdowns – Upsilon")
        window.keys("F1")
        window.says("Upsilon Help", "Tutorial: a car wash")


def test_german():
    with Window(env=german(), title="Unbenannt – Upsilon") as window:
        window.says("Speichern", "Beschreibung")


def test_the_scale_follows_the_display():
    def width_of_a_label():
        with Window() as window:
            return window.says("Experiments")[0] - window.says("Save")[0]
    widths = [width_of_a_label()]
    try:
        for dots in (144, 192):
            set_dots_per_inch(dots)
            widths.append(width_of_a_label())
    finally:
        set_dots_per_inch(96)
    assert widths[1] > 1.1 * widths[0] and abs(widths[2] - 2 * widths[0]) < 10, widths


def test_sounds_reach_the_systems_player_and_leave_no_file():
    shapes = [{"name": f"S{i}", "kind": "rectangle", "event": "Run", "sound": sound}
              for i, sound in enumerate(("ding", "schöner Ton.wav"))]
    path = save(model([event("Run")], shapes=shapes))
    path.with_name("schöner Ton.wav").write_bytes(
        struct.pack("<4sI8sIHHIIHH4sI", b"RIFF", 44, b"WAVEfmt ", 16, 1, 1, 8000, 8000, 1, 8, b"data", 8) + bytes(8))
    window = Window(windows_path(path), env={"WINEDEBUG": "-all,+winmm"})
    try:
        window.says("Add Global")
        window.keys("alt+7", "F8")
        wait_for("two sounds", lambda: window.log.read_bytes().count(b"proc_PlaySound") >= 2)
        same(list(USER.rglob("upsilon-*.wav")), [])
    finally:
        window.kill()


main(globals())
