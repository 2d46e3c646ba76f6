"""Exporting a web page from the window, and opening it again."""
from controls import expect
from desktop import Desktop
from harness import cli, event, main, model, run, same, save, scratch


def test_the_page_holds_the_data_and_what_is_not_saved():
    folder = scratch()
    (folder / "n.txt").write_text("42\n")
    path = save(model([event("Run")], variables={"n": "readNumbers('n.txt')[0]"}), folder)
    with Desktop() as desktop:
        window = desktop.launch(path)
        window.press("New Seed")
        expect(lambda: window.name[0], "•")
        desktop.command("win.export-web-page")
        desktop.choose_file("Export as Web Page", folder / "my page")
        desktop.answer("The Web Page Is Ready",
                       "“my page.html” runs this model in a browser, with nothing to install. Send that one file, or "
                       "put it on a web site.\n\nIt holds the data file “n.txt”.")
    result = run(folder / "my page.html")
    same((result["globals"]["n"], result["seed"] != 1), (42, True))


def test_a_faulty_model_is_refused():
    page = scratch() / "page.html"
    with Desktop() as desktop:
        desktop.launch(save(model([event("Run", "nope++")])))
        desktop.command("win.export-web-page")
        desktop.choose_file("Export as Web Page", page)
        desktop.answer("The Web Page Was Not Exported",
                       "page.html\n\nThe model has an error in event “Run”, code, line 1, column 1: There is "
                       "nothing called “nope”. Add it to the globals, or declare it here with “let”.")
    assert not page.exists()


def test_a_page_opens_and_is_saved_as_a_model_file():
    page = scratch() / "page.html"
    cli("export", save(model([event("Run", "log.push(1)")], name="Shared")), page)
    before = page.read_bytes()
    with Desktop() as desktop:
        window = desktop.launch(page)
        window.press("Run")
        window.page("Results").says("1 event")
        desktop.command("win.save")
        desktop.choose_file("Save Model", page.with_name("mine.upsilon.json"))
        expect(page.with_name("mine.upsilon.json").exists, True)
    same(run(page.with_name("mine.upsilon.json"))["globals"]["log"], [1])
    same(page.read_bytes(), before)


main(globals())
