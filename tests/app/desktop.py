"""The program on a private display. Its controls are worked by name, and its sheet with real input."""
import json
import os
import sys

import controls
import display
from controls import attempt, expect
from display import PATIENCE, wait_for
from harness import scratch

SETTINGS = "[Settings]\ngtk-font-name={}\ngtk-enable-animations=0\ngtk-cursor-blink=0\n"
RADIUS = 36


class Desktop:
    def __init__(self, screen=display.x11, font="Cantarell 11"):
        self.home, self.screen, self.app = scratch(), screen(), None
        self.env = {key: value for key, value in os.environ.items()
                    if not key.startswith(("XDG_", "WAYLAND_", "DISPLAY"))}
        self.env.update(self.screen, **display.accessibility_bus(), HOME=str(self.home), GSK_RENDERER="cairo",
                        GTK_A11Y="atspi", GSETTINGS_BACKEND="memory", GIO_USE_VFS="local", GTK_USE_PORTAL="0",
                        ADW_DISABLE_PORTAL="1")
        # GTK keeps much until the process ends; test-window.c proves that the program's own objects go.
        self.env["ASAN_OPTIONS"] = "detect_leaks=0:malloc_context_size=2"
        settings = self.home / ".config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True)
        settings.write_text(SETTINGS.format(font))

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        if not self.app:
            return
        # One more answer shows that it has lived through all that came before.
        shown = attempt(self.tree.outline if failure else self.titles) if self.app.poll() is None else None
        if failure and shown and os.environ.get("UPSILON_SHOW_TREE"):
            print(*shown, sep="\n", file=sys.stderr)
        status = self.app.poll()
        self.kill()
        assert not status, f"the program ended with status {status}"

    def kill(self):
        self.app.kill()
        self.app.wait()
        self.app = None

    def launch(self, *arguments):
        """Gives the first window."""
        self.app = display.start([os.environ["UPSILON"], *arguments], env=self.env, cwd=self.home)

        def join():
            assert self.app.poll() is None, f"the program ended with status {self.app.returncode}"
            return controls.application(self.app.pid)
        self.tree = wait_for("the program", join)
        self.main = self.window(" – Upsilon", active=False)
        wait_for("the keyboard", lambda: self.active_title() != "no window")
        return self.main

    def quit(self):
        self.keys("ctrl+q")
        self.wait_until_ended()

    def wait_until_ended(self):
        assert self.app.wait(PATIENCE) == 0

    # Windows and dialogs

    def titles(self):
        return [window.name for window in self.tree.children()]

    def window(self, title, active=True):
        """The window with TITLE in its title, once it has the keyboard."""
        def search():
            found = next((each for each in self.tree.children() if title in each.name), None)
            return found if found and (not active or self.active_title() in (found.name, "", None)) else None
        return wait_for(lambda: f"the window {title!r} among {self.titles()}", lambda: attempt(search))

    def active_title(self):
        """That of a message dialog is empty, and Wayland does not tell."""
        if "DISPLAY" not in self.screen:
            return None
        answer = self.xdotool("getactivewindow", "getwindowpid", "getwindowname").split("\n")
        return "".join(answer[1:]) if answer[0] == str(self.app.pid) else "no window"

    def titled(self, name):
        """Waits for the model NAME, whose window is then the main one."""
        title = f"{name} – Upsilon"
        self.main = wait_for(lambda: f"{title!r} among {self.titles()}",
                             lambda: attempt(lambda: next((w for w in self.tree.children() if w.name == title), None)))
        wait_for("the keyboard", lambda: self.active_title() in (title, None))
        return self.main

    def close(self, window, button="Close"):
        window.press(button)
        self.wait_until_gone(window)

    def wait_until_gone(self, window):
        expect(lambda: window in self.tree.children(), False)
        wait_for("the keyboard", lambda: self.active_title() != "no window")

    def answer(self, heading, body, button="Close"):
        """Reads a message dialog, and presses one of its buttons."""
        dialog = self.window(heading)
        expect(lambda: dialog.lines()[:2], [heading, body])
        self.close(dialog, button)

    def command(self, name):
        """As its button or its item in a menu does."""
        wait_for(f"the command {name}", lambda: attempt(lambda: name in self.main.actions()))
        self.main.act(name)

    # Files

    def choose_file(self, title, path, replace=False):
        chooser = self.window(title)
        opens = title.startswith("Open")
        if opens:
            self.keys("ctrl+l")
        field = chooser.focused("field") if opens else chooser.find("field")
        field.set_text(str(path))
        known = list(self.tree.children())
        chooser.press("Open" if opens else "Save")
        if replace:
            wait_for("GTK's question", lambda: [w for w in self.tree.children() if w not in known])[0].press("Replace")
        self.wait_until_gone(chooser)

    def export(self, title, name):
        """Answers the chooser TITLE with a new file, and gives that once it is written."""
        path = scratch() / name
        self.choose_file(title, path)
        wait_for(name, path.exists)
        return path

    def export_results(self):
        self.command("win.export-results")
        return self.export("Export Results", "results.csv").read_text()

    def save_as(self, name):
        """Gives the new file."""
        self.command("win.save-as")
        return self.export("Save Model", f"{name}.upsilon.json")

    def saved(self, path):
        """Saves the changes that the title shows, and gives the file's contents."""
        expect(lambda: self.main.name[0], "•")
        self.command("win.save")
        expect(lambda: self.main.name[0] == "•", False)
        return json.loads(path.read_text())

    # The sheet

    @property
    def sheet(self):
        return self.main.find("part", "Event graph")

    def selects(self, description):
        """Waits until a screen reader is told of that selection."""
        sheet = self.sheet
        expect(lambda: sheet.description, description)

    def select(self, position, description):
        """The item at that place among the events and then the edges, from 1."""
        self.command("win.show-model")
        self.command("win.focus-canvas")
        self.keys(*["Next"] * position)
        self.selects(description)

    def add_event(self, point, name=""):
        self.click(point, times=2)
        self.name_event(name)

    def name_event(self, name):
        entry = self.sheet.focused("field", "Name of the event")
        self.type(name + "\n")
        expect(lambda: entry in self.sheet.walk(), False)

    # Real input

    def xdotool(self, *arguments):
        return display.xdotool(self.screen, *arguments)

    def keys(self, *keys):
        self.xdotool("key", *keys)

    def type(self, text):
        self.xdotool("type", "--delay", 5, "--", text.replace("\n", "\r"))

    def type_into(self, key, name, text):
        """KEY is the mnemonic of the field NAME, or a shortcut that leads to it."""
        self.keys(key)
        field = self.main.focused("field", name)
        self.type(text)
        return field

    def point(self, control, x=None, y=None):
        """A point of CONTROL on the screen; its middle, unless another is given. It must be in the active window."""
        left, top, width, height = wait_for("its layout", lambda: (area := control.area)[2] and area)
        lines = self.xdotool("getactivewindow", "getwindowgeometry", "--shell").split()
        place = {key: int(value) for key, value in (line.split("=") for line in lines)}
        contents = next(control.window.children()).area
        border = (place["WIDTH"] - contents[2]) // 2 - contents[0]
        return (place["X"] + border + left + (width // 2 if x is None else x),
                place["Y"] + border + top + (height // 2 if y is None else y))

    def click(self, where, holding=None, times=1):
        point = where if isinstance(where, tuple) else self.point(where)
        before, after = (["keydown", holding], ["keyup", holding]) if holding else ([], [])
        self.xdotool("mousemove", *point, *before, "click", "--repeat", times, "--delay", 20, 1, *after)

    def drag(self, *points, button=1):
        """The pauses keep GTK from merging the moves."""
        moves = [word for point in points[1:] for word in ("sleep", 0.05, "mousemove", *point)]
        self.xdotool("mousemove", *points[0], "mousedown", button, *moves, "sleep", 0.05, "mouseup", button)

    def choose(self, container, name, option):
        """From the drop-down list NAME. GTK gives its rows no action, so keys pick one."""
        choice = container.find("choice", name, usable=True)
        # A row that opens under the pointer takes the selection from the keys.
        self.xdotool("mousemove", 0, 0)
        choice.press(None)
        position = wait_for(lambda: f"{option!r} in {choice.lines()}",
                            lambda: [i for i, row in enumerate(choice.all("list item")) if row.lines() == [option]])[0]
        choice.focused("list item")
        self.keys("Home", *["Down"] * position, "Return")
        choice.reads(option)

    def tick(self, container, name):
        """GTK gives a check box no action, so it is clicked."""
        box = container.find("check", name)
        # GTK 4.18 forgets the padding around it, and so tells of a place a little above the true one.
        self.click(self.point(box, y=box.area[3] - 2))
        expect(lambda: box.has("checked") or box.has("pressed"), True)


def shifted(origin):
    """A function from points of the model to those of the screen, at normal zoom."""
    return lambda point, dx=0, dy=0: (origin[0] + point[0] + dx, origin[1] + point[1] + dy)
