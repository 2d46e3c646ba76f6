"""Exporting an engine from the window's menu, with real input."""
import json
import subprocess

from desktop import Desktop
from harness import event, main, model, same, save, scratch


def export(desktop, path, answer):
    desktop.keys("F10")
    desktop.settle(0.5)
    desktop.choose_file("i", "Export Engine", path)
    desktop.wait_for_title(answer)
    desktop.keys("Escape")


def test_the_engine_holds_the_data_and_what_is_not_saved():
    folder, engine = scratch(), scratch() / "my engine"
    (folder / "n.txt").write_text("42\n")
    path = save(model([event("Run")], variables={"n": "readNumbers('n.txt')[0]", "draw": "Math.random()"}), folder)
    results = lambda: json.loads(subprocess.check_output([engine, "--format", "json"]))["runs"][0]["globals"]
    with Desktop() as desktop:
        desktop.launch(path)
        export(desktop, engine, "The Engine Is Ready")
        before = results()
        desktop.keys("F6")
        export(desktop, engine := scratch() / "second", "The Engine Is Ready")
    (folder / "n.txt").unlink()
    same((before["n"], results()["n"]), (42, 42))
    assert results()["draw"] != before["draw"]


def test_a_faulty_model_is_refused():
    engine = scratch() / "engine"
    with Desktop() as desktop:
        desktop.launch(save(model([event("Run", "nope++")])))
        export(desktop, engine, "The Engine Was Not Exported")
        desktop.quit()
    assert not engine.exists()


main(globals())
