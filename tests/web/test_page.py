"""An exported page in headless Chromium, and one pass in Firefox."""
import csv
import http.server
import json
import re
import threading
from contextlib import contextmanager
from functools import partial

from browser import DOWN, END, ENTER, RIGHT, TAB, Chromium, Firefox
from display import wait_for
from harness import ROOT, cli, edge, event, main, model, png, runs, same, save, scratch
from node import export

CAR_WASH = ROOT / "examples/car-wash.upsilon.json"
LEMONADE = ROOT / "examples/lemonade-stand.upsilon.json"
LIT, FAULTY, FIRST_SERIES = (0xF5, 0xA8, 0x00), (0xC0, 0x1C, 0x28), (0x00, 0x72, 0xB2)
DIAGRAM, VIEW, PLOTS, MARKS = "#diagram canvas", "#view canvas", "#plots canvas", ".overlay canvas"


@contextmanager
def opened(source, **emulated):
    chromium.take_errors()
    chromium.take_requests()
    chromium.emulate(**emulated)
    page = export(source, "page.html")
    chromium.open(page)
    yield chromium
    assert "This browser could not" not in chromium.text("main")
    same(chromium.take_errors(), [])
    same(chromium.take_requests(), [page.as_uri()])


@contextmanager
def serving(folder):
    """Gives its address, and a list of what it is asked for."""
    asked = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def log_request(self, *_):
            asked.append(self.path)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", asked
        finally:
            server.shutdown()


def table_of(source, *flags):
    """The words of each row, as the command line prints them."""
    return [line.split() for line in cli("run", source, *flags).stdout.split("\n\n")[1].splitlines()]


def shows_table(browser, selector, want):
    wait_for(lambda: (browser.rows(selector), want),
             lambda: [" ".join(row).split() for row in browser.rows(selector)] == want)


def trace_of(source, *flags):
    cli("run", source, "--trace", path := scratch() / "trace.csv", *flags)
    return list(csv.DictReader(path.read_text().splitlines()))


def status_at(row):
    return f"{row['event']}: Step {row['step']}, clock {float(row['time']):.3f}".removesuffix(".000")


def story(browser):
    browser.says("h1", "Car wash")
    browser.says(".description", "A first event graph.")
    assert browser.pixels(DIAGRAM) > 5000 and browser.pixels(VIEW) > 5000
    same((browser.pixels(DIAGRAM, LIT), browser.pixels(PLOTS)), (0, 0))
    browser.press("Run")
    shows_table(browser, "#results", table_of(CAR_WASH))
    wait_for("a line in the plots", lambda: browser.pixels(PLOTS, FIRST_SERIES) > 200)

    trace = trace_of(CAR_WASH)
    for row in trace[:4]:
        browser.press("Step")
        browser.says("#status", status_at(row))
    browser.says("#state", f"queue = {trace[3]['queue']}", f"idle = {trace[3]['idle']}")
    browser.says("#future", f"{float(trace[4]['time']):.3f}", trace[4]["event"])
    browser.press("Step Back")
    browser.says("#status", status_at(trace[2]))
    same(browser.text("#state .changed"), "queue = 0")
    wait_for("the lit event and edge", lambda: browser.pixels(DIAGRAM, LIT) > 1000)

    browser.click("[name=speed]")
    browser.keys(END)
    browser.press("Play")
    browser.says("#status", "Step 129, clock 240 min. The run is over: reached the end time.")
    browser.press("Stop")
    browser.says("#future", "Step or Play shows")
    wait_for("the light to go out", lambda: browser.pixels(DIAGRAM, LIT) == 0)
    shows_table(browser, "#results", table_of(CAR_WASH))


def stop_an_endless_event(browser):
    browser.press("Run")
    browser.says("#status", "Working…")
    browser.press("Stop")
    browser.says("#status", "Stopped in the middle of an event. The results and the steps have been cleared.")
    browser.type("[name=endless]", "false" + ENTER)
    browser.says("#status", "Run gives")
    browser.press("Run")
    browser.says("#results", "1 event")


def endless_event():
    document = model([event("Run", "while (endless) {}")], run={"workLimit": 1e15})
    document["globals"].append({"name": "endless", "value": "true", "constant": True})
    return document


def meet_the_limits(browser, open_model):
    for code, words in [("function f() { try { return [1].map(f) } finally {} } f()", "deep"),
                        ("function f() { [2, 1].sort(f) } f()", "deep"), ("function f() { f() } f()", "10000"),
                        ("for (;;) log.push(new Array(1e6).fill(1.5))", "more memory than its limit of 1024 MiB"),
                        ("for (;;) {}", "work limit")]:
        open_model(model([event("Run", code)], run={"workLimit": 1e6} if "{}" in code[-2:] else {}))
        browser.press("Run")
        browser.says("#problems", "Error: event “Run”, code, line 1", words)


def test_run_step_and_play():
    with opened(CAR_WASH) as page:
        story(page)


def test_firefox():
    with Firefox() as firefox:
        firefox.open(export(CAR_WASH, "page.html"))
        story(firefox)
        firefox.open(export(endless_event(), "page.html"))
        stop_an_endless_event(firefox)
        meet_the_limits(firefox, lambda document: firefox.open(export(document, "page.html")))


def test_pause_holds_the_step():
    with opened(CAR_WASH) as page:
        page.press("Play")
        wait_for("a second step", lambda: re.search(r"Step (?!1,)\d", page.text("#status")))
        page.press("Pause")
        page.settle()
        step = int(re.search(r"Step (\d+)", page.text("#status"))[1])
        page.press("Step")
        page.says("#status", status_at(trace_of(CAR_WASH)[step]))


def test_settings_give_the_run_of_the_command_line():
    with opened(CAR_WASH) as page:
        page.press("Run")
        page.type("[name=seed]", "7" + ENTER)
        page.type("[name=until]", "500" + TAB)
        page.type("[name=warmup]", "50" + TAB)
        page.type("input[name=washTime]", "2 * 3" + ENTER)
        shows_table(page, "#results",
                    table_of(CAR_WASH, "--seed", 7, "--until", 500, "--warmup", 50, "--set", "washTime=6"))
        page.type("[name=seed]", "seven" + ENTER)
        page.says("#problems", "Error: Seed: ")
        page.settle()
        same((page.rows("#results"), page.pixels(PLOTS)), ([], 0))
        page.press("Reset")
        shows_table(page, "#results", table_of(CAR_WASH))
        page.type("input[name=washTime]", "slow" + ENTER)
        page.says("#problems", "Error: global “washTime”", "There is nothing called “slow”.")
        same(page.rows("#results"), [])


def test_a_slider_makes_the_run_again_up_to_the_same_time():
    with opened(CAR_WASH) as page:
        page.press("Run")
        page.settle()
        for _ in range(10):
            page.press("Step")
        page.says("#status", "Step 10,")
        page.click("[type=range][aria-label=washTime]", x=20)
        flags = "--set", "washTime=" + page.value("input[name=washTime]")
        assert flags[1] != "washTime=5"
        shows_table(page, "#results", table_of(CAR_WASH, *flags))
        time = float(trace_of(CAR_WASH)[9]["time"])
        first = [row for row in trace_of(CAR_WASH, *flags)
                 if row["context"] == "One washer" and float(row["time"]) <= time]
        page.says("#status", status_at(first[-1]))


def test_a_later_end_time_lets_play_go_on():
    with opened(CAR_WASH) as page:
        page.click("[name=speed]")
        page.keys(END)
        page.press("Play")
        page.says("#status", "The run is over")
        page.type("[name=until]", "1e9" + ENTER)
        page.says("#status", status_at([row for row in trace_of(CAR_WASH) if row["context"] == "One washer"][-1]))


def test_run_shows_the_plots_and_step_the_lit_event():
    events = [{**event(f"E{number}", "n++"), "x": 0, "y": 400 * number} for number in range(6)]
    chain = [edge(f"E{number}", f"E{number + 1}", "1") for number in range(5)]
    with opened(model(events, chain, {"n": "0"}), height=650) as page:
        for _ in events:
            page.press("Step")
        wait_for("scrolling", lambda: page.script("return document.querySelector('#diagram .sheet').scrollTop") > 1000)
        page.press("Run")
        wait_for("the plots", lambda: page.pixels(PLOTS) and page.script(
            "return document.querySelector('#plots').getBoundingClientRect().bottom <= innerHeight"))


def test_a_setting_frees_a_view_from_endless_setup_code():
    document = {**endless_event(), "contexts": [{"name": "Base", "setup": "while (endless === 2) {}"}],
                "shapes": [{"name": "text", "kind": "text", "bind": {"text": "log.length"}}]}
    with opened(document) as page:
        page.type("[name=endless]", "2" + ENTER)
        page.find("#view [aria-busy=true]")
        page.script("document.activeElement.select()")
        page.keys("false" + ENTER)
        page.settle()
        page.press("Run")
        page.says("#results", "1 event")


def test_a_context_keeps_its_own_values():
    document = json.loads(CAR_WASH.read_text())
    document["contexts"][1]["values"]["washers"] = "3"
    with opened(CAR_WASH) as page:
        page.type("[name=until]", "8 h" + ENTER)
        page.says("#problems", "Error: End time: ")
        page.script("document.querySelector('[name=context]').focus()")
        page.keys(DOWN)
        page.says("#settings", "(this context)")
        same(page.value("input[name=washers]"), "2")
        page.type("input[name=washers]", "3" + ENTER)
        page.type("[name=until]", "240" + ENTER)
        page.settle()
        page.press("Run")
        shows_table(page, "#results", table_of(save(document)))
        page.press("Step")
        page.says("#state", "idle = 3")


def test_the_crosshair_follows_the_mouse_and_the_keys():
    with opened(CAR_WASH) as page:
        page.press("Run")
        page.settle()
        page.click(MARKS, presses=False)
        wait_for("the crosshair", lambda: page.pixels(MARKS) > 1000)
        page.click("h1", presses=False)
        wait_for("the crosshair to go", lambda: page.pixels(MARKS) == 0)
        page.script("document.querySelector(arguments[0]).focus()", MARKS)
        page.keys(RIGHT + DOWN)
        page.says("#plots .spoken", "Two washers", "124.8")


def test_the_keyboard_alone():
    with opened(CAR_WASH) as page:
        names = []
        while len(names) < 12 and "Step" not in names:
            page.keys(TAB)
            names.append(page.script("return document.activeElement.ariaLabel ?? document.activeElement.innerText"))
        same(names[-5:], ["Run", "Stop", "Step Back", "Play", "Step"])
        page.keys(ENTER + " ")
        page.says("#status", "Step 2,")


def test_a_dark_dense_phone():
    with opened(CAR_WASH, width=360, height=640, density=3, dark=True) as page:
        page.press("Run", kind="touch")
        shows_table(page, "#results", table_of(CAR_WASH))
        page.settle()
        same(page.script("return [document.documentElement.scrollWidth, innerWidth]"), [360, 360])
        same(page.script("return [...document.querySelectorAll('canvas')].filter((each) => each.width)"
                         ".map((each) => Math.round(each.width / each.clientWidth))"), [3] * 4)
        assert page.pixels(PLOTS, (0x1E, 0x1E, 0x1E)) > 100000
        page.click(MARKS, kind="touch")
        wait_for("the crosshair", lambda: page.pixels(MARKS) > 1000)
        page.press("Switch Between Light and Dark", kind="touch")
        wait_for("light plots", lambda: page.pixels(PLOTS, (255, 255, 255)) > 100000)


def test_an_experiment_with_its_intervals():
    inventory = ROOT / "examples/inventory.upsilon.json"
    with opened(inventory) as page:
        page.press("Run Experiment")
        shows_table(page, "#experiments", table_of(inventory, "--experiment", "Sweep"))
        page.says("#experiments", "10 replications of each of 9 scenarios.", "“interval = 2, target = 100” is the best",
                  "This experiment runs only the context “Periodic review”.",
                  "It tries its own values of interval, target, whatever Settings says.")
        wait_for("the intervals", lambda: page.pixels("#experiments canvas", FIRST_SERIES) > 100)
        page.script("document.querySelector('[name=statistic]').focus()")
        page.keys("stock,")
        shows_table(page, "#experiments", table_of(inventory, "--experiment", "Sweep", "--statistic", "stock.mean"))
        page.type("[name=seed]", "2" + ENTER)
        wait_for("the old results to go", lambda: not page.rows("#experiments"))


def asking():
    ask = {**event("Ask", "log.push(n + pick); total += n + 100 * pick.length; console.log('got', n)"), "ask": True,
           "question": "How many?", "show": "total", "answers": "n = 1; pick = 'a'", "choices": "['a', 'bb']"}
    return model([event("Run"), ask], [edge("Run", "Ask"), edge("Ask", "Ask", "1", condition="now < 2")],
                 {"n": "0", "total": "0", "pick": "''"}, contexts=[{"name": "First"}, {"name": "Second"}])


def with_answers():
    folder = scratch()
    (folder / "plan.csv").write_text("n,pick\n5,bb\n6,a\n7,a\n")
    return save({**asking(), "experiments": [{"name": "Plan", "answers": "plan.csv", "statistic": "total.final"}]},
                folder)


def test_an_experiment_reads_its_file_of_answers():
    with opened(with_answers()) as page:
        page.press("Run Experiment")
        page.says("#experiments table", "418")


def test_questions_in_a_run():
    with opened(asking()) as page:
        page.press("Run")
        page.says("#question", "How many?", "First · Ask · clock 0", "total 0")
        page.keys("many" + ENTER)
        page.says("#question", "“n” must be a number such as 1200 or 2.5.")
        page.keys("2,5" + ENTER)
        page.says("#question", "clock 1", "total 102.5")
        page.keys("4")
        page.press("bb")
        page.says("#question", "clock 2", "total 306.5")
        page.press("Use Defaults")
        page.says("#question", "Second · Ask · clock 0")
        page.press("Use Defaults")
        page.says("#results", "Second:")
        same([row[3] for row in page.rows("#results") if row[0] == "total"], ["407.5", "303"])
        same(page.text("#console pre").split("\n")[:4],
             ["[First] got 2.5", "[First] got 4", "[First] got 1", "[Second] got 1"])
        page.press("Run")
        page.says("#question", "First · Ask · clock 0")
        page.press("Stop")
        page.says("#status", "The runs were stopped.")
        assert page.script("return document.querySelector('#question').hidden")


def test_questions_while_stepping():
    with opened(asking()) as page:
        page.press("Step")
        page.press("Step")
        page.says("#question", "How many?")
        page.keys("7" + ENTER)
        page.says("#state", "total = 107")
        page.press("Step Back")
        page.says("#state", "total = 0")
        page.press("Step")
        page.says("#state", "total = 107")
        page.press("Step")
        page.says("#question", "clock 1")
        page.keys(ENTER)
        page.says("#state", "total = 208")
        wait_for("the focus to go back", lambda: page.script("return document.activeElement.id") == "step")
        page.press("Step")
        page.says("#question", "clock 2")
        page.press("Stop")
        wait_for(lambda: page.text("#status"), lambda: page.text("#status") == "Ask: Step 3, clock 1.")


def test_two_sets_of_answers_are_never_shown_together():
    with opened(LEMONADE) as page:
        page.press("Step")
        page.says("#state", "cash = 0")
        page.press("Run")
        page.press("Use Defaults")
        page.says("#results", "cash")
        page.says("#state", "Step or Play shows")
        page.press("Step")
        page.says("#state", "cash = 0")
        page.settle()
        same((page.rows("#results"), page.pixels(PLOTS)), ([], 0))


def test_an_error_names_its_place():
    path = save(model([event("Run"), event("Serve", "let a = null;\na.b")], [edge("Run", "Serve", "2")]))
    words = cli("run", path, status=3).stderr.strip().split(": error: ")[1]
    with opened(path) as page:
        same(page.pixels(DIAGRAM, FAULTY), 0)
        for name in ("Run", "Play"):
            page.press(name)
            page.says("#problems", f"Error: {words}")
            wait_for("the mark on the event", lambda: page.pixels(DIAGRAM, FAULTY) > 100)
            page.press("Reset")
            page.settle()


def test_a_warning_stays_with_its_results():
    with opened(model([event("Run"), event("Back")], [edge("Run", "Back", "0 - 1")])) as page:
        for name in ("Run", "Step", "Stop"):
            page.press(name)
            page.settle()
            page.says("#problems", "Warning: edge “Run” → “Back”", "(clock 0")


def test_stop():
    with opened(endless_event()) as page:
        stop_an_endless_event(page)
    with opened(model([event("Tick", "n++")], [edge("Tick", "Tick", "1")], {"n": "0"}), height=500) as page:
        page.press("Run")
        wait_for("the plots to grow", lambda: page.pixels(PLOTS, FIRST_SERIES) and page.script("return scrollY"))
        same(page.script("return [...document.querySelectorAll('nav [aria-disabled=false]')].map((each) => each.id)"),
             ["stop"])
        page.press("Stop")
        page.says("#results", "Base: stopped", "total at the end")


def test_stop_ends_steps_that_wait_behind_an_endless_one():
    with opened(endless_event()) as page:
        for name in ("Step", "Step", "Run", "Stop"):
            page.press(name)
        page.says("#status", "Stopped in the middle of an event")
        page.settle()


def test_the_limits_end_in_our_messages():
    meet_the_limits(chromium, lambda document: chromium.open(export(document, "page.html")))


def test_users_text_stays_text():
    text = "</script><img src=x onerror=document.title=1><!--"
    code = f"console.log({json.dumps(text)}); log.push({json.dumps(text)}); observe({json.dumps(text)}, 1)"
    document = model([event("Run", code), event("Fail", f"throw {json.dumps(text)}")], name=text, description=text,
                     contexts=[{"name": text}, {"name": "Other", "setup": f"throw {json.dumps(text)}"}])
    with opened(document) as page:
        page.press("Step")
        page.says("#state", text)
        page.press("Run")
        for selector in ("h1", ".description", "#results", "#console", "#problems", "[name=context]"):
            page.says(selector, text)
        same(page.script("return [document.title, document.images.length]"), [text, 0])


def test_it_gives_back_the_model_and_its_data():
    with opened(source := with_answers()) as page:
        page.type("[name=seed]", "9" + ENTER)
        page.press("Download the Model")
        page.press("plan.csv")
        wait_for(lambda: list(page.downloads.iterdir()),
                 lambda: {path.name for path in page.downloads.iterdir()} == {"page.upsilon.json", "plan.csv"})
    cli("convert", source, out := scratch() / "out.upsilon.json")
    same((page.downloads / "page.upsilon.json").read_bytes(), out.read_bytes())
    same((page.downloads / "plan.csv").read_bytes(), source.with_name("plan.csv").read_bytes())


def test_a_view_has_its_images_and_grids():
    folder = scratch()
    colours = {"a.png": (200, 0, 200), "b.png": (0, 200, 200)}
    for name, colour in colours.items():
        (folder / name).write_bytes(png(1, 1, bytes(colour)))
    (folder / "c.png").write_bytes(png(1, 1, bytes(3))[:40])
    shapes = [{"name": name, "kind": "image", "file": name, "x": 120 * i, "y": 0, "width": 100, "height": 100}
              for i, name in enumerate([*colours, "c.png"])]
    shapes.append({"name": "grid", "kind": "grid", "x": 400, "y": 0, "width": 100, "height": 100,
                   "bind": {"items": "new Array(40000).fill('#10c020')", "columns": "200"}})
    with opened(save(model([event("Run")], shapes=shapes), folder)) as page:
        for colour in (*colours.values(), (0x10, 0xC0, 0x20), FAULTY):
            assert page.pixels(VIEW, colour) > 3000, colour


def test_it_makes_no_request_even_in_a_frame():
    folder = scratch()
    with serving(folder) as (address, asked):
        document = model([event("Run", f"http.get('{address}secret')")])
        (folder / "page.html").write_bytes(export(document, "page.html").read_bytes())
        for sandbox in ("", ' sandbox="allow-scripts"'):
            (folder / "site.html").write_text(f'<link rel="icon" href="data:,"><iframe src="page.html"{sandbox} '
                                              'width="800" height="700"></iframe>')
            chromium.emulate()
            chromium.visit(f"{address}site.html?{len(sandbox)}")
            chromium.enter_frame()
            chromium.press("Run")
            chromium.says("#problems", "The model is not allowed to contact 127.0.0.1.")
        same({path.split("?")[0] for path in asked}, {"/site.html", "/page.html"})


def test_the_manuals_frame_and_module_in_a_site():
    folder = scratch()
    for name in ("car-wash.html", "car-wash.mjs"):
        cli("export", CAR_WASH, folder / name)
    listings = re.findall(r"```html\n(.*?)```", (ROOT / "docs/web.md").read_text(), re.S)
    (folder / "site.html").write_text("".join(['<link rel="icon" href="data:,">', *reversed(listings)]))
    with serving(folder) as (address, _):
        chromium.emulate()
        chromium.visit(f"{address}site.html")
        chromium.says("#answer", f"{runs(CAR_WASH, '--seed', 7)[0]['statistics']['queue']['mean']:.2f}")
        chromium.enter_frame()
        chromium.press("Run")
        shows_table(chromium, "#results", table_of(CAR_WASH))


def test_german():
    with opened(CAR_WASH, language="de-AT,en") as page:
        page.press("Start")
        page.says("#results", "Ergebnisse", "Ereignisse")
        page.says("#settings", "Einstellungen")


def test_every_example_runs_and_steps():
    for path in sorted((ROOT / "examples").glob("*.upsilon.json")):
        with opened(path, width=360, height=740) as page:
            page.press("Step")
            page.says("#status", "Step 1,")
            page.press("Run")
            if path == LEMONADE:
                page.press("Use Defaults")
            shows_table(page, "#results", table_of(path))
            page.settle()
            assert page.pixels(DIAGRAM) > 500 and page.pixels(PLOTS, FIRST_SERIES) > 10, path.name
            same((path.name, page.script("return document.documentElement.scrollWidth")), (path.name, 360))


with Chromium() as chromium:
    main(globals())
