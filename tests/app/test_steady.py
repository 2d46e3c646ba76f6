"""The page One Long Run, with real key input."""
import json

from desktop import BUTTON_PAUSE, Desktop, wait_for
from harness import edge, event, main, model, same, save


def open_page(desktop, until):
    """The start-up of x ends at 70, or at 120 in the second context, and that of y 100 later."""
    path = save(model([event("Tick", "observe('x', now < end ? 9 : now % 2); observe('y', now < end + 100 ? 9 : 1);")],
                      [edge("Tick", "Tick", "1")], {"end": "70.5"}, {"until": until, "warmup": 5},
                      contexts=[{"name": "Quick"}, {"name": "Slow", "values": {"end": "120.5"}}]))
    desktop.launch(path)
    desktop.keys("ctrl+alt+2")
    return path


def press(desktop, key):
    desktop.keys(key)
    desktop.settle(BUTTON_PAUSE)


def saved_warmup(desktop, path):
    desktop.save()
    return json.loads(path.read_text())["run"]["warmup"]


def analyse_and_apply(desktop, path):
    """The button does nothing until there is a new suggestion."""
    press(desktop, "alt+a")
    wait_for("a suggested warm-up", lambda: press(desktop, "alt+u") or desktop.title().startswith("•"))
    return saved_warmup(desktop, path)


def test_choose_apply_and_undo():
    with Desktop() as desktop:
        path = open_page(desktop, 1000)
        same(analyse_and_apply(desktop, path), 70)
        desktop.keys("ctrl+z")
        same(saved_warmup(desktop, path), 5)
        press(desktop, "alt+u")
        desktop.save()
        for menu in ["alt+c", "alt+s"]:
            press(desktop, menu)
            desktop.keys("Down", "Return")
        same(analyse_and_apply(desktop, path), 220)
        desktop.quit()


def test_stop_and_quit_end_an_endless_study():
    with Desktop() as desktop:
        path = open_page(desktop, 1e15)
        press(desktop, "alt+a")
        press(desktop, "alt+o")
        desktop.fill("alt+e", "1000")
        desktop.save()
        same(analyse_and_apply(desktop, path), 70)
        desktop.fill("alt+e", "1e15")
        desktop.save()
        press(desktop, "alt+a")
        desktop.quit()


main(globals())
