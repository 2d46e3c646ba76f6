"""Exporting an engine from the window."""
import json
import subprocess

from controls import expect
from desktop import Desktop
from harness import event, main, model, same, save, scratch


def export(desktop, name):
    desktop.command("win.export-engine")
    engine = desktop.export("Export Engine", name)
    desktop.answer("The Engine Is Ready", f"“{name}” runs this model in a terminal, even on a Linux computer without "
                                          "Upsilon. Start it with --help to see its options.\n\n"
                                          "It holds the data file “n.txt”.")
    return engine


def results(engine):
    return json.loads(subprocess.check_output([engine, "--format", "json"]))["runs"][0]["globals"]


def test_the_engine_holds_the_data_and_what_is_not_saved():
    folder = scratch()
    (folder / "n.txt").write_text("42\n")
    path = save(model([event("Run")], variables={"n": "readNumbers('n.txt')[0]", "draw": "Math.random()"}), folder)
    with Desktop() as desktop:
        window = desktop.launch(path)
        first = export(desktop, "my engine")
        window.press("New Seed")
        expect(lambda: window.name[0], "•")
        second = export(desktop, "second")
    (folder / "n.txt").unlink()
    same((results(first)["n"], results(second)["n"]), (42, 42))
    assert results(first)["draw"] != results(second)["draw"]


def test_a_faulty_model_is_refused():
    engine = scratch() / "engine"
    with Desktop() as desktop:
        desktop.launch(save(model([event("Run", "nope++")])))
        desktop.command("win.export-engine")
        desktop.choose_file("Export Engine", engine)
        desktop.answer("The Engine Was Not Exported",
                       "engine\n\nError: event “Run”, code, line 1, column 1: There is nothing called “nope”. Add it "
                       "to the globals, or declare it here with “let”.")
    assert not engine.exists()


main(globals())
