"""The Race page, with real key input."""
import json

from desktop import BUTTON_PAUSE, Desktop, wait_for
from harness import cli, edge, event, main, model, same, save, scratch


def open_race(desktop, code):
    path = save(model([event("Tick", code)], [edge("Tick", "Tick", "1")], {"level": "0", "x": "0"},
                      outputs=[{"name": "score", "expression": "x"}],
                      contexts=[{"name": f"<b>{level} & co", "values": {"level": str(level)}} for level in range(3)]))
    desktop.launch(path)
    desktop.keys("ctrl+alt+3")
    return path


def export(desktop):
    """Only a race that has finished can be exported."""
    def chooser_opens():
        if not desktop.title().startswith("Export Race"):
            desktop.keys("alt+x")
            desktop.settle(2 * BUTTON_PAUSE)
        return desktop.title().startswith("Export Race")

    path = scratch() / "race.json"
    wait_for("the race to finish", chooser_opens)
    desktop.choose_file("ctrl+a", "Export Race", path)
    wait_for("the exported race", path.exists)
    return path.read_text()


def test_the_result_is_that_of_the_command_line():
    with Desktop() as desktop:
        path = open_race(desktop, "x = rand.exponential(1) * (level + 1);")
        desktop.keys("alt+h")
        desktop.fill("alt+b", "many\n")
        desktop.keys("ctrl+a")
        desktop.type("30000\n")
        result = export(desktop)
        same(json.loads(result)["winner"], "<b>2 & co")
        same(result, cli("race", path, "--maximize", "score", "--budget", 30000, "--format", "json").stdout)
        desktop.quit()


def test_stop_keeps_the_standing_and_quitting_ends_a_race():
    with Desktop() as desktop:
        open_race(desktop, "x = rand.normal(level, 1); if (level == 0 && now == 500) null.y;")
        desktop.fill("alt+b", "1e15\n")
        desktop.keys("alt+r")
        desktop.settle(BUTTON_PAUSE)
        result = json.loads(export(desktop))
        same((result["interrupted"], result["winner"]), (True, "<b>1 & co"))
        same([entry["stopped"] for entry in result["contexts"]], ["failed", None, None])
        desktop.keys("alt+r")
        desktop.settle(BUTTON_PAUSE)
        desktop.quit()


main(globals())
