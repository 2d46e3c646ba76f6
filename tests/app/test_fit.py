"""The Fit Inputs page, with real key input."""
import json
import random
import re

from desktop import BUTTON_PAUSE, Desktop, wait_for
from harness import cli, edge, event, main, model, same, save


def calls(*arguments):
    return re.findall(r"rand\.\w+\(.*\)", cli("fit", *arguments).stdout)


def press(desktop, key):
    desktop.keys(key)
    desktop.settle(BUTTON_PAUSE)


def pick(desktop, mnemonic, *moves):
    press(desktop, mnemonic)
    desktop.keys(*moves, "Return")
    desktop.settle(BUTTON_PAUSE)


def saved(desktop, path):
    desktop.save()
    document = json.loads(path.read_text())
    return document["edges"][0]["delay"], document["globals"][-1]["value"]


def insert(desktop):
    """The button is there only once the fit is done."""
    wait_for("the call to be inserted", lambda: press(desktop, "alt+i") or desktop.title().startswith("•"))


def open_page(desktop):
    path = save(model([event("Tick")], [edge("Tick", "Tick", "1")], {"stock": "3"}, {"until": 100}))
    desktop.launch(path)
    desktop.keys("ctrl+alt+4")
    return path


def test_fit_insert_undo_and_copy():
    source = random.Random(1)
    with Desktop() as desktop:
        path = open_page(desktop)
        data = path.parent / "data.csv"
        data.write_text("id,<b>time,demand\n" + "".join(f"{i},{source.weibullvariate(5, 2):.2f},{source.randint(2, 9)}\n" for i in range(200)))
        times, demands = calls(data, "--column", "<b>time"), calls(data, "--column", "demand")
        desktop.choose_file("alt+f", "Open Observed Data", data)
        insert(desktop)
        same(saved(desktop, path), (times[0], "3"))
        pick(desktop, "alt+d", "Down")
        insert(desktop)
        same(saved(desktop, path), (times[1], "3"))
        pick(desktop, "alt+a", "End")
        pick(desktop, "alt+c", "End")
        insert(desktop)
        same(saved(desktop, path), (times[1], demands[0]))
        press(desktop, "alt+y")
        desktop.keys("ctrl+z", "ctrl+z")
        same(saved(desktop, path), (times[0], "3"))
        # Undo has gone to the edge, whose delay takes the copied call.
        press(desktop, "alt+d")
        desktop.keys("ctrl+a", "ctrl+v")
        same(saved(desktop, path), (demands[0], "3"))
        desktop.quit()


def test_an_ambiguous_file_and_a_large_one():
    source = random.Random(2)
    with Desktop() as desktop:
        path = open_page(desktop)
        commas, large = path.parent / "commas.txt", path.parent / "large.txt"
        commas.write_text("".join(f"{source.uniform(1, 5):.2f}\n".replace(".", ",") for _ in range(50)))
        large.write_text("".join(f"{source.expovariate(1):.9f}\n" for _ in range(500_000)))
        desktop.choose_file("alt+f", "Open Observed Data", commas)
        press(desktop, "alt+i")
        assert not desktop.title().startswith("•"), "an ambiguous file was fitted"
        pick(desktop, "alt+m", "End")
        insert(desktop)
        same(saved(desktop, path)[0], calls(commas, "--decimal", ",")[0])
        desktop.choose_file("alt+f", "Open Observed Data", large)
        desktop.choose_file("alt+f", "Open Observed Data", large)
        insert(desktop)
        assert re.match(r"rand\.(exponential|gamma|weibull)\(", saved(desktop, path)[0])
        # The window may close while a fit is under way.
        desktop.choose_file("alt+f", "Open Observed Data", large)
        desktop.quit()


main(globals())
