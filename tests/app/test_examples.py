"""Every example is opened, run, plotted, saved and reopened, under X11 and under Wayland."""
import json
import re

import display
from controls import expect
from desktop import Desktop
from harness import ROOT, main, runs, same

EXAMPLES = {json.loads(path.read_text())["name"]: path for path in sorted((ROOT / "examples").glob("*.upsilon.json"))}
# The command line gives these answers by itself.
ANSWERS = {"Lemonade stand": "Use Defaults", "Load balancer": "Deny"}


def endings(results):
    return [line for line in results.says(" events").split("\n") if " events" in line]


def run(desktop, name):
    """Gives what the plots say, and how each context ended."""
    window = desktop.titled(name)
    desktop.command("win.run")
    if name in ANSWERS:
        window.press(ANSWERS[name])
    expect(lambda: "win.export-results" in window.actions(), True)
    plots = window.page("Plots").find("part", "Plots").description
    return plots, endings(window.page("Results"))


def close(desktop):
    desktop.command("window.close")
    desktop.wait_until_gone(desktop.main)


def check(name, plots, ended):
    assert "mean" in plots, (name, plots)
    # The page tells of four contexts at most.
    same([int(re.search(r"(\d+) events", line)[1]) for line in ended],
         [context["events"] for context in runs(EXAMPLES[name])[:4]])


def open_run_save_and_reopen(screen):
    said, copies = {}, []
    with Desktop(screen) as desktop:
        # This window stays, and shows the gallery. Its model has a name, so each example gets a window of its own.
        first = desktop.launch()
        first.fill("Name", "First")
        for name, example in EXAMPLES.items():
            first.act("win.show-gallery")
            desktop.window("Examples").press(name)
            said[name] = run(desktop, name)
            check(name, *said[name])
            copies.append(desktop.save_as("copy"))
            same(json.loads(copies[-1].read_text()), json.loads(example.read_text()))
            close(desktop)
    with Desktop(screen) as desktop:
        desktop.launch(*copies)
        for name in reversed(EXAMPLES):
            same(run(desktop, name), said[name])
            desktop.command("window.close")
        desktop.wait_until_ended()


def test_under_x11():
    open_run_save_and_reopen(display.x11)


def test_under_wayland():
    open_run_save_and_reopen(display.wayland)


main(globals())
