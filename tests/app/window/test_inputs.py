"""Questions, permission and real time."""
from controls import expect
from desktop import Desktop, wait_for
from harness import ROOT, cli, edge, event, main, model, same, save
from web import Server


def answer(desktop, name, text):
    """The bar gives the keyboard to its first field."""
    desktop.main.focused("field", name)
    desktop.type(text + "\n")


def save_answers(desktop):
    desktop.main.press("Inputs")
    desktop.main.press("Save Answers…")
    return desktop.export("Save Answers", "answers.csv")


def test_a_game_is_played_saved_and_repeated():
    path = ROOT / "examples/lemonade-stand.upsilon.json"
    with Desktop() as desktop:
        window = desktop.launch(path)
        window.press("Run")
        window.says("What is your plan for today?", "Morning · clock 0 day", "temperatures\xa0\xa026\xa0°C")
        answer(desktop, "cups", "lots")
        window.says("“cups” must be a number such as 1200 or 2.5.")
        answer(desktop, "cups", "41")
        window.says("Morning · clock 1 day", "sold\xa0\xa032\xa0cups")
        window.fill("cups", "30")
        window.fill("price ($)", "1,25")
        window.press("Sign")
        window.says("Morning · clock 2 day")
        window.press("Use Defaults")
        results, answers = desktop.export_results(), save_answers(desktop)
        same(answers.read_text().splitlines()[:3],
             ["event,cups,price,sign", "Morning,41,1.5,No sign", "Morning,30,1.25,Sign"])
        same(cli("run", path, "--answers", answers, "--format", "csv").stdout, results)
        window.press("Run")
        window.find("button", "Use Defaults")
        desktop.quit()


def test_a_question_is_written_stepped_through_and_answered_again():
    path = save(model([event("Tick")], [edge("Tick", "Tick", 1)], {"n": "0"}, {"until": 9}))
    with Desktop() as desktop:
        window = desktop.launch(path)
        steps = window.page("Steps")

        def step(key, number, text=None):
            desktop.keys(key)
            if text:
                answer(desktop, "n", text)
            steps.says(f"Step {number}, ")

        desktop.select(1, "Start event Tick")
        desktop.tick(window, "Ask a person")
        window.fill("Answers and their defaults", "n = 5")
        written = desktop.saved(path)["events"][0]
        same((written["ask"], written["answers"]), (True, "n = 5"))
        for number in (1, 2, 3):
            step("F8", number, str(number))
        for key, number in [("shift+F8", 2), ("shift+F8", 1), ("F8", 2), ("F8", 3)]:
            step(key, number)
        step("F8", 4, "4")
        same(save_answers(desktop).read_text().split(), ["event,n", "Tick,1", "Tick,2", "Tick,3", "Tick,4"])
        step("shift+F8", 3)
        step("shift+F8", 2)
        window.press("Inputs")
        window.press("Answer Again")
        answer(desktop, "n", "7")
        steps.says("Step 3, ", "n = 7")
        same(save_answers(desktop).read_text().split(), ["event,n", "Tick,1", "Tick,2", "Tick,7"])


def ticking(server, until):
    return save(model([event("Tick", f"try {{ http.get('{server.url}/' + now); }} catch (e) {{}}")],
                      [edge("Tick", "Tick", 1)], run={"until": until}))


def permit(window, server, button):
    window.says("Let this model contact 127.0.0.1?",
                f"It wants {server.url}/0. It could then send that host, on any port, whatever it knows")
    window.press(button)


def test_a_host_is_asked_about_once():
    with Server() as server, Desktop() as desktop:
        window = desktop.launch(ticking(server, 1))
        window.press("Run")
        permit(window, server, "Deny")
        window.page("Results").says("2 events")
        desktop.keys("F8", "F8")
        steps = window.page("Steps")
        steps.says("Step 2, ")
        same(server.seen, [])

        window.press("Inputs")
        window.says("Denied: 127.0.0.1")
        window.press("Forget These Hosts")
        expect(lambda: "Denied: 127.0.0.1" in window.lines(), False)
        desktop.keys("Escape", "ctrl+F8")
        permit(window, server, "Allow")
        steps.says("Step 1, ")
        for key, number in [("F8", 2), ("shift+F8", 1), ("F8", 2)]:
            desktop.keys(key)
            steps.says(f"Step {number}, ")
        window.press("Run")
        expect(lambda: server.seen, ["GET /0", "GET /1"] * 2)


def test_real_time_holds_run_and_play_back():
    with Server() as server, Desktop() as desktop:
        window = desktop.launch(ticking(server, 2))

        def set_rate(text):
            window.fill("Model time in each second", text).activate()

        window.press("Inputs")
        window.says("Play and the next Run keep to the wall clock.")
        desktop.keys("alt+r")
        set_rate("1e-9")
        desktop.keys("Escape")
        window.press("Run")
        permit(window, server, "Allow")
        wait_for("the first request", lambda: server.seen)
        window.press("Stop")
        window.page("Results").says("stopped by you; clock 0, 1 event")
        desktop.keys("F7")
        steps = window.page("Steps")
        steps.says("Step 1, ")
        window.press("Real Time")
        window.find("field", "Model time in each second")
        same(server.seen, ["GET /0"] * 2)
        set_rate("20")
        steps.says("Step 3, ")
        same(server.seen, ["GET /0", "GET /0", "GET /1", "GET /2"])


main(globals())
