"""Defining, running and keeping experiments, and the tutorial that leads up to one."""
import csv
import io
import json
import statistics

from desktop import BUTTON_PAUSE, Desktop, wait_for
from harness import ROOT, cli, event, main, model, same, save, scratch

PLACES = {"Run": (105, 252), "Enter": (285, 252), "Start": (525, 252), "Leave": (785, 252)}
EMPTY = (600, 120)


def press(desktop, key):
    desktop.keys(key)
    desktop.settle(BUTTON_PAUSE)


def stored(desktop, *words):
    return cli("stored", *words, env={"XDG_DATA_HOME": str(desktop.home / ".local/share")}).stdout


def export(desktop):
    path = scratch() / "runs.csv"
    desktop.choose_file("alt+x", "Export Results", path)
    wait_for("the exported runs", path.exists)
    return path.read_text()


def test_the_tutorial():
    with Desktop() as desktop:
        desktop.launch()
        for name, place in PLACES.items():
            desktop.click(place, times=2)
            desktop.type(name + "\n")
        desktop.click(EMPTY)
        desktop.fill("alt+g", "queue\t0")
        desktop.fill("alt+g", "idle\t1")
        desktop.fill("alt+e", "240")
        for name, code in (("Enter", "queue++;"), ("Start", "queue--; idle--;"), ("Leave", "idle++;")):
            desktop.click(PLACES[name])
            desktop.fill("alt+c", code)
        tutorial = (ROOT / "docs/tutorial.md").read_text()
        rows = [[cell.strip(" `") for cell in line.split("|")[1:5]] for line in tutorial.splitlines() if line.count("|") == 6][2:]
        for source, target, condition, delay in rows:
            desktop.click(PLACES[source])
            desktop.click(PLACES[target], holding="shift")
            if condition or delay:
                desktop.fill("alt+c" if condition else "alt+d", condition or delay)
        desktop.keys("F5")
        one, = csv.DictReader(io.StringIO(desktop.export_results()))
        assert f"queue: {float(one['queue.mean']):.3f} cars" in tutorial, one
        desktop.keys("F8", "F8", "F4")
        press(desktop, "alt+n")
        desktop.fill("alt+p", "1000")
        press(desktop, "alt+r")
        wait_for("the stored experiment", lambda: "1000" in stored(desktop).split())
        means = [float(row["queue.mean"]) for row in csv.DictReader(io.StringIO(export(desktop)))]
        mean, reach = statistics.mean(means), 1.9623 * statistics.stdev(means) / 1000 ** 0.5
        assert f"{mean:.3f}, with a 95% confidence interval from {mean - reach:.3f} to {mean + reach:.3f}" in " ".join(tutorial.split())


def test_run_then_browse_export_and_delete_after_a_restart():
    path = ROOT / "examples/inventory.upsilon.json"
    want = cli("run", path, "--experiment", "Sweep", "--format", "csv").stdout
    with Desktop() as desktop:
        desktop.launch(path)
        desktop.keys("F4")
        press(desktop, "alt+r")
        wait_for("the stored experiment", lambda: "Sweep" in stored(desktop))
        # Every page of the results, and then a replication in the debugger.
        for x in (510, 595, 660, 750, 845, 405):
            desktop.click((x, 146))
        same(export(desktop), want)
        desktop.click((600, 600))
        desktop.keys("F8")
        desktop.quit()

        desktop.launch()
        desktop.keys("ctrl+alt+5")
        wait_for("the stored experiment to load", lambda: press(desktop, "alt+x") or desktop.title().startswith("Export"))
        desktop.keys("Escape")
        desktop.wait_for_title("Untitled")
        same(export(desktop), want)
        press(desktop, "alt+d")
        press(desktop, "alt+d")
        wait_for("an empty store", lambda: "Sweep" not in stored(desktop))
        desktop.quit()


def test_stop_keeps_what_has_finished():
    document = model([event("Run", "while (n == 3);")], variables={"n": "0"}, run={"workLimit": 1e15}, experiments=[{"name": "Endless", "replications": 1}])
    with Desktop() as desktop:
        path = save(document)
        desktop.launch(path)
        desktop.keys("F4")
        desktop.fill("alt+v", "\t1:3")
        desktop.save()
        same(json.loads(path.read_text())["experiments"][0]["vary"], {"n": "1:3"})
        press(desktop, "alt+r")
        press(desktop, "alt+s")
        wait_for("the stored part", lambda: "stopped" in stored(desktop))
        same([row["n"] for row in csv.DictReader(io.StringIO(export(desktop)))], ["1", "2"])
        desktop.quit()


def test_an_attribute_is_plotted_from_the_chooser():
    with Desktop() as desktop:
        path = save(model([event("Run", "desk.queue = 3;")], variables={"desk": "{queue: 0}", "n": "0"}, plots=[{"variable": "n"}]))
        desktop.launch(path)
        desktop.keys("F5")
        desktop.export_results()
        desktop.click((846, 521))
        desktop.keys("shift+Tab")
        desktop.type("desk.queue\n")
        same(next(csv.DictReader(io.StringIO(desktop.export_results())))["desk.queue.final"], "3")
        desktop.save()
        same([plot["variable"] for plot in json.loads(path.read_text())["plots"]], ["n", "desk.queue"])
        desktop.quit()


def test_an_unknown_name_becomes_a_global_with_one_button():
    with Desktop() as desktop:
        path = save(model([event("Run", "waiting++;")]))
        desktop.launch(path)
        desktop.keys("F5", "Tab", "space")
        desktop.settle(BUTTON_PAUSE)
        desktop.save()
        same([variable["name"] for variable in json.loads(path.read_text())["globals"]], ["log", "waiting"])
        desktop.quit()


def test_the_gallery_opens_a_lesson():
    with Desktop() as desktop:
        desktop.launch()
        desktop.keys("ctrl+shift+o")
        desktop.wait_for_title("Examples")
        desktop.keys("Tab", "Return")
        desktop.wait_for_title("M/M/c queue")
        desktop.quit()


main(globals())
