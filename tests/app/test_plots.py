"""The plots, with real pointer and key input."""
import json

from desktop import BUTTON_PAUSE, Desktop, wait_for
from harness import cli, edge, event, main, model, same, save, scratch

# Points of the screen, once a run has opened the panel.
LEFT, MIDDLE = (300, 700), (600, 700)


def run_sawtooth(desktop):
    path = save(model([event("Tick", "x = now % 7; y = now % 3;")], [edge("Tick", "Tick", "1")], {"x": "0", "y": "0"}, {"until": 100},
                      plots=[{"variable": "x", "style": "step"}]))
    desktop.launch(path)
    desktop.keys("F5")
    desktop.export_results()
    return path


def export(desktop, suffix):
    path = scratch() / f"plots.{suffix}"
    desktop.keys("F10")
    desktop.choose_file("p", "Export Plots", path)
    wait_for("the exported plots", path.exists)
    return path.read_bytes()


def test_choose_and_export():
    with Desktop() as desktop:
        path = run_sawtooth(desktop)
        desktop.keys("alt+1", "shift+Tab", "shift+Tab", "space")
        desktop.settle(BUTTON_PAUSE)
        desktop.keys("Tab", "Tab", "Tab", "space")
        desktop.settle(BUTTON_PAUSE)
        desktop.keys("Down", "Down", "space")
        desktop.settle(BUTTON_PAUSE)
        for _ in ["mean", "histogram"]:
            desktop.keys("Tab", "space")
            desktop.settle(BUTTON_PAUSE)
        desktop.keys("Escape")
        desktop.save()
        same(json.loads(path.read_text())["plots"],
             [{"variable": "x", "style": "step", "against": "y"}, {"variable": "x", "style": "mean"}, {"variable": "x", "style": "histogram"}])
        cli("run", path, "--plot", path.parent / "plots.csv")
        same(export(desktop, "csv"), (path.parent / "plots.csv").read_bytes())
        desktop.quit()


def test_zoom_pan_and_reset():
    with Desktop() as desktop:
        run_sawtooth(desktop)
        whole = export(desktop, "png")
        desktop.keys("alt+1", "plus")
        by_key = export(desktop, "png")
        desktop.drag(MIDDLE, (450, 700), LEFT)
        dragged = export(desktop, "png")
        # A drag gives the plots the focus, and the button that resets the zoom comes next.
        desktop.drag(LEFT, MIDDLE)
        desktop.keys("Tab", "space")
        desktop.settle(BUTTON_PAUSE)
        assert export(desktop, "png") == whole, "the zoom was not reset"
        desktop.xdotool("mousemove", *MIDDLE, "sleep", 0.2, "keydown", "ctrl", "click", "--repeat", 3, 4, "keyup", "ctrl")
        desktop.settle()
        same(len({whole, by_key, dragged, export(desktop, "png")}), 4)
        desktop.quit()


main(globals())
