"""The window, with real pointer and key input."""
import json

from desktop import Desktop
from harness import ROOT, cli, edge, event, main, model, same, save

# Points of the screen. In an empty window they lie on the sheet at normal zoom.
PLACES = {"Run": (105, 252), "Enter": (285, 252), "Start": (525, 252), "Leave": (785, 252)}
EMPTY = (600, 120)
RADIUS = 36
# Where a model of one event puts it.
MIDDLE = (465, 432)


def rim(name):
    return PLACES[name][0] + RADIUS, PLACES[name][1]


def draw_car_wash(desktop):
    for (name, place), code in zip(PLACES.items(), ["", "queue++;", "queue--;\nidle--;", "idle++;"]):
        desktop.click(place, times=2)
        desktop.type(name + "\n")
        if code:
            desktop.fill("alt+c", code)

    for source, target in [("Run", "Enter"), ("Enter", "Enter")]:
        desktop.click(PLACES[source])
        desktop.click(PLACES[target], holding="shift")
    desktop.fill("alt+d", "rand.uniform(3, 8)")
    for source, target, key, text in [("Enter", "Start", "alt+c", "idle > 0"), ("Start", "Leave", "alt+d", "5"), ("Leave", "Start", "alt+c", "queue > 0")]:
        desktop.drag(rim(source), EMPTY, PLACES[target])
        desktop.fill(key, text)

    desktop.click(EMPTY)
    desktop.fill("alt+g", "queue\t0")
    desktop.fill("alt+g", "idle\t1")
    desktop.fill("alt+x", "Two washers")
    # Along the row of `queue`, and on to the last cell of `idle`.
    desktop.type("\t" * 10 + "2")
    desktop.fill("alt+e", "240")


def test_draw_run_save_and_reopen():
    with Desktop() as desktop:
        path = desktop.home / "wash.upsilon.json"
        desktop.launch()
        draw_car_wash(desktop)
        desktop.keys("F5")
        first_results = desktop.export_results()
        desktop.choose_file("ctrl+s", "Save Model", path)
        desktop.wait_for_title("wash")
        desktop.quit()

        saved = path.read_text()
        document = json.loads(saved)
        same([(e["name"], e["x"], e["y"], e.get("code")) for e in document["events"]],
             [("Run", 100, 200, None), ("Enter", 280, 200, "queue++;"), ("Start", 520, 200, "queue--;\nidle--;"), ("Leave", 780, 200, "idle++;")])
        same([(e["source"], e["target"], e.get("condition"), e.get("delay")) for e in document["edges"]],
             [("Run", "Enter", None, None), ("Enter", "Enter", None, "rand.uniform(3, 8)"), ("Enter", "Start", "idle > 0", None),
              ("Start", "Leave", None, "5"), ("Leave", "Start", "queue > 0", None)])
        same(document["globals"], [{"name": "queue", "value": "0"}, {"name": "idle", "value": "1"}])
        same(document["contexts"], [{"name": "Base"}, {"name": "Two washers", "values": {"idle": "2"}}])
        same(first_results, cli("run", path, "--format", "csv").stdout)
        example = cli("run", ROOT / "examples/car-wash.upsilon.json", "--format", "csv").stdout
        same([row.split(",")[1:] for row in first_results.splitlines()[1:]], [row.split(",")[1:] for row in example.splitlines()[1:]])

        desktop.launch()
        desktop.choose_file("ctrl+o", "Open Model", path)
        desktop.wait_for_title("wash")
        desktop.keys("F5")
        same(desktop.export_results(), first_results)
        path.unlink()
        desktop.keys("ctrl+s")
        desktop.quit()
        same(path.read_text(), saved)


def test_move_delete_undo_zoom_and_pan():
    with Desktop() as desktop:
        path = save(model([{**event("Run"), "x": 0, "y": 0}]))

        def places():
            desktop.save()
            return [(e["x"], e["y"]) for e in json.loads(path.read_text()).get("events", [])]

        desktop.launch(path)
        desktop.keys("ctrl+1")
        desktop.drag(MIDDLE, (500, 400), (565, 472))
        same(places(), [(100, 40)])
        desktop.keys("Delete")
        same(places(), [])
        desktop.keys("ctrl+z", "ctrl+z")
        same(places(), [(0, 0)])
        desktop.keys("ctrl+shift+z")
        same(places(), [(100, 40)])

        desktop.drag((200, 200), (150, 180), (100, 160), button=2)
        desktop.keys(*["ctrl+minus"] * 3)
        desktop.drag(MIDDLE, (500, 432), (465 + 102, 432))
        same(places(), [(300, 40)])
        desktop.quit()


def test_removing_a_global_through_its_popover():
    with Desktop() as desktop:
        path = save(model([event("Run")]))
        desktop.launch(path)
        desktop.fill("alt+g", "extra")
        desktop.keys("shift+Tab")
        desktop.fill("space", "")
        desktop.fill("alt+r", "")
        desktop.click(MIDDLE)
        desktop.fill("alt+c", "log.pop();")
        desktop.save()
        document = json.loads(path.read_text())
        same(([entry["name"] for entry in document["globals"]], document["events"][0]["code"]), (["log"], "log.pop();"))
        desktop.quit()


def test_the_memory_preference_limits_a_run():
    with Desktop() as desktop:
        path = save(model([event("Run", "new Array(4e6);")]))
        desktop.launch(path)
        desktop.keys("F5")
        assert "idle" in desktop.export_results()
        desktop.keys("ctrl+comma")
        desktop.wait_for_title("Preferences")
        desktop.keys("alt+m", "ctrl+a")
        desktop.type("16\n")
        desktop.keys("Escape")
        desktop.wait_for_title("model")
        desktop.keys("F5")
        desktop.settle(0.5)
        # Only a failure puts the cursor in the code.
        desktop.type("!")
        desktop.save()
        same(json.loads(path.read_text())["events"][0]["code"], "!new Array(4e6);")
        desktop.quit()


def test_an_error_selects_its_place():
    with Desktop() as desktop:
        path = save(model([event("Run"), event("A")], [edge("Run", "A", "0 / 0")]))
        desktop.launch(path)
        desktop.keys("F5")
        desktop.settle(0.5)
        desktop.type("1 + ")
        desktop.save()
        same(json.loads(path.read_text())["edges"][0]["delay"], "1 + 0 / 0")
        desktop.quit()


def test_stop_ends_an_endless_run():
    with Desktop() as desktop:
        desktop.launch(save(model([event("Run", "n++;")], [edge("Run", "Run", "1")], {"n": "0"})))
        desktop.xdotool("key", "F5", "sleep", 1, "key", "shift+F5")
        desktop.settle(0.5)
        row = dict(zip(*(line.split(",") for line in desktop.export_results().splitlines())))
        same((row["stopped"], row["n.final"]), ("interrupted", row["events"]))
        desktop.quit()


def test_a_bad_file_leaves_the_model_and_closing_asks():
    with Desktop() as desktop:
        path, bad = save(model([event("Run")], name="Kept")), desktop.home / "bad.json"
        bad.write_text('{"format": "upsilon",\n"version": 1 1}')
        desktop.launch(path)
        desktop.fill("alt+u", "min")
        desktop.choose_file("ctrl+o", "Open Model", bad)
        assert not desktop.title().startswith("• Kept"), "no message came"
        desktop.keys("Escape")
        desktop.wait_for_title("• Kept")
        desktop.keys("ctrl+q")
        desktop.settle(0.5)
        desktop.xdotool("key", "Return")
        same(desktop.app.wait(60), 0)
        same(json.loads(path.read_text())["timeUnit"], "min")


main(globals())
