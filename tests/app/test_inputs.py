"""Questions, permission and real time, with real input."""
import json
import shutil

from desktop import BUTTON_PAUSE, Desktop, wait_for
from harness import ROOT, cli, edge, event, main, model, same, save, scratch
from web import Server


def press(desktop, *keys):
    for key in keys:
        desktop.keys(key)
        desktop.settle(BUTTON_PAUSE)


def answer(desktop, text):
    desktop.type(text)
    press(desktop, "Return")


def save_answers(desktop):
    path = scratch() / "answers.csv"
    press(desktop, "ctrl+i")
    desktop.choose_file("alt+s", "Save Answers", path)
    wait_for("the answers", path.exists)
    return path


def test_a_game_is_played_saved_and_repeated():
    path = shutil.copy(ROOT / "examples/lemonade-stand.upsilon.json", scratch())
    with Desktop() as desktop:
        desktop.launch(path)
        press(desktop, "F5")
        answer(desktop, "lots")
        answer(desktop, "41")
        desktop.type("30\t1,25\t\t")
        press(desktop, "space", *["Tab"] * 4, "space")
        results, answers = desktop.export_results(), save_answers(desktop)
        same(answers.read_text().splitlines()[:3], ["event,cups,price,sign", "Morning,41,1.5,No sign", "Morning,30,1.25,Sign"])
        same(cli("run", path, "--answers", answers, "--format", "csv").stdout, results)
        press(desktop, "F5", "shift+F5")
        desktop.quit()


def test_a_question_is_written_stepped_through_and_answered_again():
    path = save(model([event("Tick")], [edge("Tick", "Tick", 1)], {"n": "0"}, {"until": 9}))
    with Desktop() as desktop:
        desktop.launch(path)
        desktop.click((40, 70))
        press(desktop, "Next", "alt+k")
        desktop.fill("alt+w", "n = 5")
        desktop.save()
        same({key: json.loads(path.read_text())["events"][0][key] for key in ("ask", "answers")}, {"ask": True, "answers": "n = 5"})
        for text in "123":
            press(desktop, "F8")
            answer(desktop, text)
        press(desktop, "shift+F8", "shift+F8", "F8", "F8", "F8")
        answer(desktop, "4")
        same(save_answers(desktop).read_text().split(), ["event,n", "Tick,1", "Tick,2", "Tick,3", "Tick,4"])
        press(desktop, "shift+F8", "shift+F8", "ctrl+i", "alt+a")
        answer(desktop, "7")
        same(save_answers(desktop).read_text().split(), ["event,n", "Tick,1", "Tick,2", "Tick,7"])


def ticking(server, until):
    return save(model([event("Tick", f"try {{ http.get('{server.url}/' + now); }} catch (e) {{}}")], [edge("Tick", "Tick", 1)], run={"until": until}))


def test_a_host_is_asked_about_once():
    with Server() as server, Desktop() as desktop:
        desktop.launch(ticking(server, 1))
        press(desktop, "F5", "Return", "F5", "F8", "F8")
        same(server.seen, [])
        press(desktop, "ctrl+i", "alt+f", "ctrl+F8", "Tab", "Return")
        wait_for("the first request", lambda: server.seen)
        press(desktop, "F8", "shift+F8", "F8", "shift+F8", "F8", "F5")
        wait_for("the requests of the run", lambda: len(server.seen) >= 4)
        same(server.seen, ["GET /0", "GET /1"] * 2)


def test_real_time_holds_run_and_play_back():
    with Server() as server, Desktop() as desktop:
        desktop.launch(ticking(server, 2))
        press(desktop, "ctrl+i", "alt+r", "Tab")
        answer(desktop, "1e-9")
        press(desktop, "F5", "Tab", "Return")
        wait_for("the first request", lambda: server.seen)
        press(desktop, "shift+F5", "F7")
        wait_for("the first step", lambda: len(server.seen) >= 2)
        press(desktop, "ctrl+i", "Tab")
        same(server.seen, ["GET /0"] * 2)
        answer(desktop, "20")
        wait_for("the later steps", lambda: len(server.seen) >= 4)
        same(server.seen, ["GET /0", "GET /0", "GET /1", "GET /2"])


main(globals())
