"""Drawing a view, and running a model from it."""
from controls import expect
from desktop import Desktop, shifted
from harness import cli, edge, event, main, model, same, save, scratch


def counter(**keys):
    document = model([event("Tick", "n += k;")], [edge("Tick", "Tick", "1")], {"n": "0"}, {"until": 99}, **keys)
    document["globals"].append({"name": "k", "value": "2", "constant": True})
    return save(document)


def places(desktop, path):
    return [[shape[key] for key in ("name", "x", "y", "width", "height")] for shape in desktop.saved(path)["shapes"]]


def test_drawing():
    path = counter()
    with Desktop() as desktop:
        window = desktop.launch(path)
        desktop.keys("alt+7")
        page = window.find("part", "View")
        page.says("Draw What the Model Is About")
        page.press("Rectangle")
        window.says("Follow the Model", "Expressions, worked out again after each step.", "When an Event Happens")
        desktop.keys("Right", "ctrl+Down", "shift+Right")
        window.holds("Width", "110")
        same(places(desktop, path), [["Rectangle", 70, 31, 110, 60]])
        # The stage shows the view's origin here, at normal size.
        at = shifted(desktop.point(page.find("part", "View"), 140, 9))
        desktop.drag(at((125, 48)), at((185, 78)), at((235, 158)))
        same(places(desktop, path), [["Rectangle", 180, 140, 110, 60]])
        desktop.drag(at((285, 200)), at((305, 218)), at((326, 241)))
        same(places(desktop, path), [["Rectangle", 180, 140, 150, 100]])
        desktop.keys("ctrl+z", "ctrl+d", "End")
        window.holds("Name", "Rectangle 2")
        same(places(desktop, path), [["Rectangle 2", 220, 180, 110, 60], ["Rectangle", 180, 140, 110, 60]])
        desktop.keys("Page_Down", "Delete", "Page_Down")
        desktop.type_into("alt+x", "Text", "n + 1")
        expect(lambda: page.find("part", "View").description, "Rectangle 2; 1")
        same([(shape["name"], shape["bind"]) for shape in desktop.saved(path)["shapes"]],
             [("Rectangle 2", {"text": "n + 1"})])


def test_a_pasted_shape_keeps_its_event():
    path = counter(shapes=[{"name": "Bell", "event": "Tick", "sound": "ding"}])
    with Desktop() as desktop:
        window = desktop.launch(path)
        desktop.keys("alt+7", "Page_Down")
        window.holds("Name", "Bell")
        desktop.keys("ctrl+c", "ctrl+v")
        window.holds("Name", "Bell 2")
        window.find("choice", "When an Event Happens").reads("Tick")
        same([shape.get("event") for shape in desktop.saved(path)["shapes"]], ["Tick", "Tick"])


def assert_shows(desktop, page, path, status, description, *flags):
    page.says(status)
    expect(lambda: page.find("part", "View").description, description)
    page.press("Export the View")
    got, want = desktop.export("Export View", "got.png"), scratch() / "want.png"
    cli("export", path, want, "--view", *flags, env={"HOME": str(desktop.home)})
    assert got.read_bytes() == want.read_bytes(), flags


def test_stepping_and_sliding():
    path = counter(shapes=[{"name": "Bar", "bind": {"width": "10 + 10 * n", "text": "n"}, "event": "Tick",
                            "sound": "ding"}], sliders=[{"variable": "k"}])
    with Desktop() as desktop:
        window = desktop.launch(path)
        page = window.page("View")
        assert_shows(desktop, page, path, "Before the start", "Bar; 0")
        desktop.keys(*["F8"] * 4)
        page.says("Time 3.")
        desktop.keys("shift+F8")
        assert_shows(desktop, page, path, "Time 2.", "Bar; 6", "--at", 2)
        desktop.keys("alt+7", "Tab", "Tab")
        page.focused("slider", "k")
        desktop.keys("Right", "Right")
        expect(lambda: page.lines()[-2:], ["k", "4"])
        same(desktop.saved(path)["globals"][-1]["value"], "4")
        assert_shows(desktop, page, path, "Time 2.", "Bar; 12", "--at", 2)
        desktop.keys("ctrl+z", "alt+7", "Page_Down")
        desktop.type_into("alt+h", "Height", "5 * n")
        expect(lambda: [field.text for field in window.all("field", "Height")][-1], "5 * n")
        same(desktop.saved(path)["globals"][-1]["value"], "2")
        assert_shows(desktop, page, path, "Time 2.", "Bar; 6", "--at", 2)
        page.press("Edit the Slider")
        window.says("Slider", "Moving the slider changes its value in the model", "Lowest", "Highest")


main(globals())
