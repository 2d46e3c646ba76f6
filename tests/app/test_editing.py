"""Drawing, grouping and keeping work safe, with real pointer and key input."""
import json
import shutil

from desktop import Desktop, wait_for
from harness import TESTS, edge, event, main, model, near, same, save

# Where the centre of an opened model lies on the screen.
MIDDLE = (465, 432)
RADIUS = 36
A, B, C = (-200, -100), (200, -100), (200, 100)


def at(point, dx=0, dy=0):
    return MIDDLE[0] + point[0] + dx, MIDDLE[1] + point[1] + dy


def open_triangle(desktop):
    events = [{**event(name), "x": x, "y": y} for name, (x, y) in zip("ABC", (A, B, C))]
    path = save(model(events, [edge("A", "B")], {"n": "0"}))
    desktop.launch(path)
    desktop.keys("ctrl+1")
    return path


def saved(desktop, path):
    desktop.save()
    return json.loads(path.read_text())


def pick(items, *keys):
    return [tuple(item.get(key) for key in keys) for item in items]


def drafts_folder(desktop):
    return desktop.home / ".local/state/upsilon/drafts"


def drafts(desktop):
    return list(drafts_folder(desktop).glob("*.draft"))


def crash_once_drafted(desktop, text):
    wait_for("a draft", lambda: any(text in draft.read_text() for draft in drafts(desktop)))
    desktop.app.kill()
    desktop.app.wait()


def restore(desktop, title):
    desktop.launch()
    wait_for("the offer", lambda: not desktop.title().endswith("Upsilon"))
    desktop.keys("Return")
    desktop.wait_for_title(title)


def test_bend_attach_move_a_label_and_paste():
    with Desktop() as desktop:
        path = open_triangle(desktop)
        desktop.drag(at((0, -100)), at((0, -130)), at((0, -160)))
        near(saved(desktop, path)["edges"][0]["bend"], 60, 2)
        desktop.keys("ctrl+z")
        desktop.drag(at(B, -RADIUS - 14), at((100, 0)), at(C))
        same(pick(saved(desktop, path)["edges"], "source", "target", "bend"), [("A", "C", None)])

        desktop.click(at(C))
        desktop.fill("alt+c", "n++;")
        desktop.drag(at(C, 0, RADIUS + 16), at(C, 30, 70), at(C, 60, RADIUS + 56))
        x, y = saved(desktop, path)["events"][2]["codeAt"]
        near(x, 60, 2)
        near(y, RADIUS + 56, 8)

        desktop.click(at(A), holding="ctrl")
        desktop.keys("ctrl+c", "ctrl+n")
        desktop.wait_for_title("Untitled")
        desktop.keys("ctrl+v")
        desktop.wait_for_title("• Untitled")
        other = desktop.home / "other.upsilon.json"
        desktop.choose_file("ctrl+s", "Save Model", other)
        desktop.wait_for_title("other")
        pasted = json.loads(other.read_text())
        same(pick(pasted["events"], "name", "code"), [("A", None), ("C", "n++;")])
        same(pick(pasted["edges"], "source", "target"), [("A", "C")])
        same(pick(pasted["globals"], "name"), [("n",)])
        desktop.quit()


def test_groups_nest_collapse_and_move_as_one():
    with Desktop() as desktop:
        path = open_triangle(desktop)
        desktop.drag(at(B, -90, -80), at(B), at(C, 90, 80))
        desktop.keys("ctrl+g")
        desktop.type("Inner")
        desktop.keys("Escape", "ctrl+k")
        desktop.drag(at((200, 0)), at((220, 30)), at((240, 60)))
        desktop.click(at(A), holding="ctrl")
        desktop.keys("ctrl+g")
        desktop.type("Outer")
        document = saved(desktop, path)
        same(document["groups"], [{"name": "Inner", "group": "Outer", "collapsed": True}, {"name": "Outer"}])
        same(pick(document["events"], "group", "x", "y"), [("Outer", *A), ("Inner", 240, -40), ("Inner", 240, 160)])
        desktop.keys("ctrl+shift+g")
        desktop.click(at((240, 60)), times=2)
        same(saved(desktop, path)["groups"], [{"name": "Inner"}])
        desktop.quit()


def test_draw_with_the_keyboard_and_recover_a_model_never_saved():
    with Desktop() as desktop:
        desktop.launch()
        for name in ("Run", "Enter"):
            desktop.keys("ctrl+e")
            desktop.type(name + "\n")
        desktop.keys("Return")
        # Completion offers `now` here, and must leave Enter and Tab alone. Escape only closes it.
        desktop.type("let no")
        desktop.settle(0.5)
        desktop.type("\nn")
        desktop.settle(0.5)
        desktop.keys("Escape")
        desktop.type("o")
        desktop.settle(0.5)
        desktop.keys("Tab", "Escape", "Page_Up", "ctrl+j", "Escape", "Return")
        desktop.type("no")
        desktop.settle(0.5)
        desktop.keys("Down", "Return")
        desktop.type(" < 7")
        crash_once_drafted(desktop, "now < 7")

        restore(desktop, "• Untitled")
        path = desktop.home / "back.upsilon.json"
        desktop.choose_file("ctrl+s", "Save Model", path)
        desktop.wait_for_title("back")
        document = json.loads(path.read_text())
        same(pick(document["events"], "name", "code"), [("Run", None), ("Enter", "let no\nno")])
        same(pick(document["edges"], "source", "target", "condition"), [("Run", "Enter", "now < 7")])
        same(drafts(desktop), [])
        desktop.quit()


def test_a_failed_save_a_crash_and_a_change_on_disk():
    with Desktop() as desktop:
        path = save(model([event("Run")]))
        before, aside = path.read_text(), path.parent.with_suffix(".aside")
        desktop.launch(path)
        desktop.fill("alt+u", "weeks")
        path.parent.rename(aside)
        desktop.keys("ctrl+s")
        wait_for("the message", lambda: not desktop.title().endswith("Upsilon"))
        desktop.keys("Escape")
        desktop.wait_for_title("• model")
        aside.rename(path.parent)
        crash_once_drafted(desktop, "weeks")
        same(path.read_text(), before)

        restore(desktop, "• model")
        same(saved(desktop, path)["timeUnit"], "weeks")
        same(drafts(desktop), [])

        save(model([event("Run")], name="Theirs"), path.parent)
        wait_for("the reloaded model", lambda: desktop.fill("alt+l", "") or desktop.title().startswith("Theirs"))
        desktop.quit()


def test_a_version_1_draft_is_restored():
    with Desktop() as desktop:
        drafts_folder(desktop).mkdir(parents=True)
        shutil.copy(TESTS / "fixtures/version-1.draft", drafts_folder(desktop))
        restore(desktop, "• café")
        path = desktop.home / "back.upsilon.json"
        desktop.choose_file("ctrl+shift+s", "Save Model", path)
        desktop.wait_for_title("back")
        same(json.loads(path.read_text())["events"], [{"name": "Crème", "x": 20, "y": 40, "code": "let a;\nlet b;"}])
        desktop.quit()


def test_duplicate_and_add_from_the_context_menu():
    with Desktop() as desktop:
        path = open_triangle(desktop)
        desktop.click(at(A))
        desktop.keys("ctrl+d")
        desktop.drag(at((-200, 200)), button=3)
        desktop.keys("Return")
        desktop.type("D\n")
        same(pick(saved(desktop, path)["events"][3:], "name", "x", "y"), [("A 2", -80, 20), ("D", -200, 200)])
        desktop.quit()


main(globals())
