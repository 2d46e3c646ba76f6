"""Drawing a view, and running a model from it."""
import json

from desktop import Desktop, wait_for
from harness import cli, edge, event, main, model, same, save, scratch


def counter(**keys):
    document = model([event("Tick", "n += k;")], [edge("Tick", "Tick", "1")], {"n": "0"}, {"until": 99}, **keys)
    document["globals"].append({"name": "k", "value": "2", "constant": True})
    return save(document)


def saved(desktop, path, key):
    desktop.save()
    return json.loads(path.read_text()).get(key, [])


def places(desktop, path):
    return [[shape[key] for key in ("name", "x", "y", "width", "height")] for shape in saved(desktop, path, "shapes")]


def test_drawing():
    path = counter()
    with Desktop() as desktop:
        desktop.launch(path)
        desktop.keys("alt+7", "Return", "Right", "ctrl+Down", "shift+Right")
        same(places(desktop, path), [["Rectangle", 70, 31, 110, 60]])
        desktop.drag((270, 530), (330, 560), (380, 640))
        same(places(desktop, path), [["Rectangle", 180, 140, 110, 60]])
        desktop.drag((430, 682), (450, 700), (471, 723))
        same(places(desktop, path), [["Rectangle", 180, 140, 150, 100]])
        desktop.keys("ctrl+z", "ctrl+d", "End")
        same(places(desktop, path), [["Rectangle 2", 220, 180, 110, 60], ["Rectangle", 180, 140, 110, 60]])
        desktop.keys("Page_Down", "Delete", "Page_Down")
        desktop.fill("alt+x", "n + 1")
        same([(shape["name"], shape["bind"]) for shape in saved(desktop, path, "shapes")], [("Rectangle 2", {"text": "n + 1"})])
        desktop.quit()


def assert_shows(desktop, path, *flags):
    got, want = scratch() / "got.png", scratch() / "want.png"
    desktop.settle(0.6)
    desktop.xdotool("mousemove", 899, 451, "click", 1)
    desktop.choose_file("Shift_L", "Export View", got)
    wait_for("the exported view", got.exists)
    cli("export", path, want, "--view", *flags, env={"HOME": str(desktop.home)})
    assert got.read_bytes() == want.read_bytes(), flags


def test_stepping_and_sliding():
    path = counter(shapes=[{"name": "Bar", "bind": {"width": "10 + 10 * n"}, "event": "Tick", "sound": "ding"}],
                   sliders=[{"variable": "k"}])
    with Desktop() as desktop:
        desktop.launch(path)
        assert_shows(desktop, path)
        desktop.keys("F8", "F8", "F8", "F8", "shift+F8")
        assert_shows(desktop, path, "--at", 2)
        desktop.keys("alt+7", "Tab", "Tab", "Right", "Right")
        same(saved(desktop, path, "globals")[-1]["value"], "4")
        assert_shows(desktop, path, "--at", 2)
        desktop.keys("ctrl+z", "alt+7", "Page_Down")
        desktop.fill("alt+h", "5 * n")
        same(saved(desktop, path, "globals")[-1]["value"], "2")
        assert_shows(desktop, path, "--at", 2)
        desktop.quit()


main(globals())
