"""Opening a SIGMA file in the window, with real input."""
import json
import shutil

from desktop import Desktop, wait_for
from harness import TESTS, edge, event, main, model, run, same, save, scratch


def test_remarks_labels_and_saving_under_a_new_name():
    sample, source, path = TESTS / "import/car-wash.mod", scratch() / "wash.mod", scratch() / "new.upsilon.json"
    shutil.copy(sample, source)
    with Desktop() as desktop:
        desktop.launch(source)
        desktop.wait_for_title("car-wash")
        desktop.keys("ctrl+l")
        # The only remark is about the code of ENTER, and leads there.
        desktop.keys("alt+3", "Return", "ctrl+End")
        desktop.type(" // 42")
        desktop.choose_file("ctrl+s", "Save Model", path)
        wait_for("the saved model", path.exists)
        desktop.quit()
    saved = json.loads(path.read_text())
    same((saved["hideLabels"], [e["name"] for e in saved["events"] if "// 42" in e.get("code", "")]), (True, ["ENTER"]))
    same(run(path), run(source))
    same(source.read_bytes(), sample.read_bytes())


def test_playing_pauses_where_the_model_asks():
    """Firing “Ask” makes an event fail if `n` is 2. The window selects it, so Delete removes it."""
    events = [event("Tick", "if (++n == 2) scheduler.pause();"), event("Ask"), event("Two", "null.x;")]
    path = save(model(events, [edge("Tick", "Tick", 1), edge("Ask", "Two", condition="n == 2")], {"n": "0"}, {"until": 50}))
    with Desktop() as desktop:
        desktop.launch(path)
        desktop.keys("F7")
        desktop.settle(4)
        desktop.click((40, 70))
        desktop.keys("Next", "Next", "ctrl+Return", "F8")
        desktop.settle(0.3)
        desktop.keys("Delete")
        desktop.save()
    same([e["name"] for e in json.loads(path.read_text())["events"]], ["Tick", "Ask"])


main(globals())
