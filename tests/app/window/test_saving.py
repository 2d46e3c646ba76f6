"""Keeping work safe: drafts, changes that other programs make, and files that must not be overwritten."""
import json
import re
import shutil

from controls import expect
from desktop import Desktop, wait_for
from harness import TESTS, event, main, model, same, save, scratch

CONFLICT = ("Replace the Changed File?",
            "Another program has changed “model.upsilon.json”. If you replace the file, those changes are lost. "
            "To keep both versions, save yours under another name.")


def drafts_folder(desktop):
    return desktop.home / ".local/state/upsilon/drafts"


def drafts(desktop):
    return list(drafts_folder(desktop).glob("*.draft"))


def crash_once_drafted(desktop, text):
    wait_for("a draft", lambda: any(text in draft.read_text() for draft in drafts(desktop)))
    desktop.kill()


def restore(desktop, name):
    desktop.launch()
    dialog = desktop.window("Restore Unsaved Work?")
    text = dialog.lines()[1]
    assert re.fullmatch(rf"Upsilon ended before these changes were saved:\n\n{name}, [-\d]{{10}} \d\d:\d\d", text), text
    desktop.close(dialog, "Restore")
    return desktop.titled(f"• {name}")


def test_a_model_never_saved_is_recovered():
    with Desktop() as desktop:
        desktop.launch().fill("Time unit", "weeks")
        crash_once_drafted(desktop, "weeks")
        restore(desktop, "Untitled")
        same(json.loads(desktop.save_as("back").read_text())["timeUnit"], "weeks")
        expect(lambda: drafts(desktop), [])


def test_the_short_ending_is_a_model_too():
    with Desktop() as desktop:
        desktop.launch().fill("Time unit", "weeks")
        desktop.command("win.save-as")
        path = desktop.export("Save Model", "bank.upsilon")
        desktop.titled("bank")
        same((list(path.parent.iterdir()), json.loads(path.read_text())["timeUnit"]), ([path], "weeks"))


def test_a_version_1_draft_is_restored():
    with Desktop() as desktop:
        drafts_folder(desktop).mkdir(parents=True)
        shutil.copy(TESTS / "fixtures/version-1.draft", drafts_folder(desktop))
        restore(desktop, "café")
        same(json.loads(desktop.save_as("back").read_text())["events"],
             [{"name": "Crème", "x": 20, "y": 40, "code": "let a;\nlet b;"}])


def test_a_failed_save_a_crash_and_a_reload():
    with Desktop() as desktop:
        path = save(model([event("Run")]))
        before, aside = path.read_text(), path.parent.with_suffix(".aside")
        desktop.launch(path).fill("Time unit", "weeks")
        path.parent.rename(aside)
        desktop.command("win.save")
        desktop.answer("The Model Was Not Saved", "model.upsilon.json\n\nNo such file or directory.")
        desktop.titled("• model")
        aside.rename(path.parent)
        crash_once_drafted(desktop, "weeks")
        same(path.read_text(), before)

        window = restore(desktop, "model")
        same(desktop.saved(path)["timeUnit"], "weeks")
        expect(lambda: drafts(desktop), [])

        save(model([event("Run")], name="Theirs"), path.parent)
        window.says("Another program has changed this model’s file.")
        window.press("Reload")
        desktop.titled("Theirs")


def test_a_change_behind_a_link_is_not_overwritten_unasked():
    target, link = save(model([event("Run")])), scratch() / "model.upsilon.json"
    link.symlink_to(target)
    with Desktop() as desktop:
        window = desktop.launch(link)
        window.fill("Time unit", "mine")
        theirs = save(model([event("Run")], timeUnit="theirs"), target.parent).read_text()
        window.press("Save")
        desktop.answer(*CONFLICT, "Cancel")
        # Nor on the way out.
        desktop.command("window.close")
        desktop.answer("Save Changes?", "“model” has changes that are not saved.", "Save")
        desktop.answer(*CONFLICT, "Cancel")
        same(target.read_text(), theirs)

        window.press("Save")
        desktop.answer(*CONFLICT, "Replace")
        desktop.titled("model")
        same((json.loads(target.read_text())["timeUnit"], link.is_symlink()), ("mine", True))
        # Neither its own save nor a touch is a change.
        target.touch()
        window.fill("Time unit", "again")
        same(desktop.saved(target)["timeUnit"], "again")


def test_restored_work_does_not_overwrite_a_later_change():
    path = save(model([event("Run")]))
    with Desktop() as desktop:
        desktop.launch(path).fill("Time unit", "mine")
        crash_once_drafted(desktop, "mine")
        theirs = save(model([event("Run")], timeUnit="theirs"), path.parent).read_text()
        restore(desktop, "model").press("Save")
        desktop.answer(*CONFLICT, "Save As…")
        mine = desktop.export("Save Model", "mine.upsilon.json")
        same((json.loads(mine.read_text())["timeUnit"], path.read_text()), ("mine", theirs))


def test_discarding_changes_logs_no_warning_in_any_font():
    for font in ("DejaVu Sans 10", "Cantarell 16"):
        with Desktop(font=font) as desktop:
            desktop.launch().fill("Name", "Größe")
            desktop.titled("• Größe").act("window.close")
            dialog = desktop.window("Save Changes?")
            dialog.says("“Größe” has changes that are not saved.")
            dialog.press("Discard")
            desktop.wait_until_ended()
            same(drafts(desktop), [])


def test_exports_spare_the_model_and_its_data():
    folder = scratch()
    data, alias = folder / "n.csv", folder / "alias.csv"
    data.write_text("42\n")
    alias.hardlink_to(data)
    path = save(model([event("Run")], variables={"n": "readNumbers('n.csv')[0]"}), folder)
    before = path.read_text()
    is_read = "The model reads that file, so it must not be overwritten. Choose another name."
    with Desktop() as desktop:
        desktop.launch(path).press("Run")
        for command, title, target, reason in [
                ("export-results", "Export Results", data, is_read), ("save-as", "Save Model", alias, is_read),
                ("export-engine", "Export Engine", path, "That file is the model itself. Choose another name.")]:
            desktop.command(f"win.{command}")
            desktop.choose_file(title, target, replace=True)
            desktop.answer("Nothing Was Saved", f"{target.name}\n\n{reason}")
    same((data.read_text(), path.read_text()), ("42\n", before))


main(globals())
