"""The debugger, with real input.

A test reads the state through the model: firing “Ask” schedules a faulty event that depends on `n`,
and the window selects the event that fails.
"""
import json

from desktop import Desktop
from harness import edge, event, main, model, same, save

ANSWERS = range(1, 10)
# Points of the Steps page.
TRACE_ROWS = {step: (250, 598 + 26 * step) for step in range(1, 9)}
GLOBAL_N = (800, 650)
GO_TO_TIME = (365, 563)
CONTEXT = (830, 563)
ON_THE_PLOT = (140, 700)
PAUSE_WHEN = (580, 563)


def open_counter(desktop, **keys):
    events = [event("Tick", "n++;"), event("Ask"), *(event(f"Is{n}", "null.x;") for n in ANSWERS)]
    edges = [edge("Tick", "Tick", 1), *(edge("Ask", f"Is{n}", condition=f"n == {n}") for n in ANSWERS)]
    path = save(model(events, edges, {"n": "0"}, {"until": 50}, **keys))
    desktop.launch(path)
    return path


def select(desktop, position):
    desktop.click((40, 70))
    desktop.keys(*["Next"] * position)


def ask(desktop, path):
    select(desktop, 2)
    desktop.keys("ctrl+Return", "F8")
    desktop.settle(0.3)
    desktop.keys("Delete")
    desktop.save()
    left = {entry["name"] for entry in json.loads(path.read_text())["events"]}
    desktop.keys("ctrl+z")
    desktop.save()
    return [n for n in ANSWERS if f"Is{n}" not in left]


def test_stepping_back_and_going_to_a_moment():
    with Desktop() as desktop:
        path = open_counter(desktop)
        desktop.keys(*["F8"] * 6, "shift+F8", "shift+F8")
        same(ask(desktop, path), [4])
        desktop.click(TRACE_ROWS[2])
        same(ask(desktop, path), [2])
        desktop.keys("ctrl+F8")
        desktop.click(GO_TO_TIME)
        desktop.type("6.5\n")
        same(ask(desktop, path), [7])
        desktop.keys("F5")
        desktop.settle(0.5)
        desktop.click(ON_THE_PLOT)
        same(ask(desktop, path), [6])
        desktop.quit()


def test_interventions_and_breakpoints():
    with Desktop() as desktop:
        path = open_counter(desktop)
        desktop.keys("F8", "F8")
        desktop.click(GLOBAL_N)
        desktop.type("n + 3\n")
        desktop.settle(0.3)
        desktop.keys("shift+F8", "F8", "F8")
        same(ask(desktop, path), [6])

        desktop.keys("ctrl+F8")
        select(desktop, 1)
        desktop.keys("ctrl+b", "alt+c", "ctrl+a")
        desktop.type("n += 7;")
        desktop.keys("F7")
        desktop.settle(2)
        same(ask(desktop, path), [8])

        desktop.keys("ctrl+F8")
        select(desktop, 1)
        desktop.keys("ctrl+b", "alt+c", "ctrl+a")
        desktop.type("n -= 2;")
        desktop.click(PAUSE_WHEN)
        desktop.type("n < 6\n")
        desktop.settle(2)
        same(ask(desktop, path), [5])
        desktop.quit()


def test_another_context():
    with Desktop() as desktop:
        path = open_counter(desktop, contexts=[{"name": "From zero"}, {"name": "From four", "values": {"n": "4"}}])
        desktop.keys("F8")
        desktop.click(CONTEXT)
        desktop.keys("Down", "Return")
        same(ask(desktop, path), [5])
        desktop.quit()


main(globals())
