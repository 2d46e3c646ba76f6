"""The window as a screen reader sees it, through AT-SPI: controls are found by name, and waited for."""
import importlib
import os
from unittest import mock

from display import accessibility_bus, wait_for

# libatspi reads its address once, and warns of a program that it finds half started.
with mock.patch.dict(os.environ, accessibility_bus(), G_DEBUG=""):
    pyatspi = importlib.import_module("pyatspi")
    GLib = importlib.import_module("gi.repository.GLib")
    GLib.log_set_handler("dbind", GLib.LogLevelFlags.LEVEL_WARNING, lambda *_: None)
    REGISTRY = pyatspi.Registry.getDesktop(0)
    pyatspi.setTimeout(60000, 60000)

# Versions of GTK differ in the roles that they give.
KINDS = {
    "button": ("push button", "button", "toggle button"), "tab": ("page tab",), "field": ("text", "entry"),
    "number": ("spin button",), "check": ("check box", "radio button"), "choice": ("combo box",),
    "slider": ("slider",), "item": ("menu item", "check menu item"), "label": ("label", "heading"),
    "list": ("list", "list box"), "table": ("tree table", "table"), "picture": ("image",),
    "part": ("panel", "grouping", "filler"), "nothing": ("scroll bar", "separator"),
}
KIND_OF_ROLE = {role: kind for kind, roles in KINDS.items() for role in roles}
LEAVES = {"label", "field", "number", "check", "tab", "slider", "item", "nothing"}
ROLES = {}


def tidy(name):
    """GTK 4.8 calls the button _Run “_Run Run”, and what has no name by its type."""
    for cut, letter in enumerate(name):
        if letter == " " and name[:cut].replace("_", "") == name[cut + 1:].replace("_", ""):
            return name[cut + 1:]
    return "" if name.startswith(("Gtk", "Adw", "Ups")) and name.isalpha() and name != "Upsilon" else name


def attempt(reading):
    """A control may go while it is being read."""
    try:
        return reading()
    except (GLib.Error, NotImplementedError):
        return None


def expect(reading, want):
    """Waits until READING gives WANT."""
    seen = [None]

    def matches():
        seen[0] = attempt(reading)
        return seen[0] == want
    wait_for(lambda: f"{want!r}; found {seen[0]!r}", matches)


class Control:
    def __init__(self, node):
        self.node = node

    def __eq__(self, other):
        return isinstance(other, Control) and self.node is other.node

    @property
    def kind(self):
        if self.node not in ROLES:
            ROLES[self.node] = self.node.getRoleName()
        return KIND_OF_ROLE.get(ROLES[self.node], ROLES[self.node])

    @property
    def name(self):
        return tidy(self.node.get_name())

    @property
    def description(self):
        return self.node.get_description()

    @property
    def text(self):
        text = self.node.queryText()
        return text.getText(0, text.characterCount)

    @property
    def selection(self):
        text = self.node.queryText()
        return text.getText(*text.getSelection(0)) if text.getNSelections() else ""

    @property
    def area(self):
        """Left, top, width and height, within its window."""
        return tuple(self.node.queryComponent().getExtents(pyatspi.WINDOW_COORDS))

    @property
    def window(self):
        parent = Control(self.node.get_parent())
        return self if parent.kind == "application" else parent.window

    def has(self, state):
        return self.node.getState().contains(getattr(pyatspi, "STATE_" + state.upper()))

    def children(self):
        nodes = (self.node.getChildAtIndex(i) for i in range(self.node.get_child_count()))
        return (Control(node) for node in nodes if node is not None)

    def walk(self):
        for child in self.children():
            yield child
            if child.kind not in LEAVES:
                yield from child.walk()

    def all(self, kind, name=None):
        return (each for each in self.walk() if each.kind == kind and name in (None, each.name))

    def find(self, kind, name=None, usable=False):
        """The first of that kind and name, once there is one. A menu button holds the real button of its name."""
        def search():
            return next((each for each in self.all(kind, name) if not usable or each.is_usable()), None)
        return wait_for(lambda: f"the {kind} {name!r} among {[each.name for each in self.all(kind)]}",
                        lambda: attempt(search))

    def focused(self, kind, name=None):
        """That control, once it has the keyboard."""
        return wait_for(f"the focus in the {kind} {name!r}",
                        lambda: attempt(lambda: next((c for c in self.all(kind, name) if c.has("focused")), None)))

    def page(self, name):
        """Turns to that tab, and gives what it shows."""
        self.press(name, "tab")
        return self.find("part", name)

    def is_usable(self):
        return self.has("sensitive") and (self.kind != "button" or self.has("focusable") or
                                          self.node.queryAction().nActions == 1)

    def lines(self):
        """The text of its labels, in order."""
        return [name for label in self.all("label") if (name := label.name)]

    def rows(self):
        """The labels of each row of a list, or of a table with its titles first."""
        if self.kind != "table":
            return [lines for row in self.children() if (lines := row.lines())]
        titles, body = self.children()
        return [titles.lines(), *body.rows()]

    def reads(self, *lines):
        """Waits until these are all its labels."""
        expect(self.lines, list(lines))

    def says(self, *parts):
        """Waits until each of PARTS stands in one of its labels, and gives all their text."""
        seen = [""]

        def holds():
            seen[0] = "\n".join(attempt(self.lines) or [])
            return all(part in seen[0] for part in parts)
        wait_for(lambda: f"{parts} in {seen[0]!r}", holds)
        return seen[0]

    def actions(self):
        """Those that are enabled."""
        action = self.node.queryAction()
        return [action.getName(i) for i in range(action.nActions)]

    def act(self, name):
        self.node.queryAction().doAction(self.actions().index(name))

    def activate(self):
        """GTK shows a button as pressed, and acts a quarter of a second later. So wait for what it does."""
        self.node.queryAction().doAction(0)

    def press(self, name, kind="button"):
        self.find(kind, name, usable=True).activate()

    def set_text(self, text):
        self.node.queryEditableText().setTextContents(text)

    def fill(self, name, text):
        field = self.find("field", name, usable=True)
        field.set_text(text)
        return field

    def holds(self, name, text):
        """Waits until the field NAME has that text."""
        expect(lambda: next((field.text for field in self.all("field", name)), None), text)

    def set_number(self, name, value, kind="number"):
        self.find(kind, name, usable=True).node.queryValue().currentValue = value

    def outline(self, depth=0):
        """For the report of a failure."""
        named = self.kind not in ("part", "scroll pane", "nothing") or self.name
        own = [f"{'  ' * depth}{self.kind} {self.name!r}"] if named else []
        inner = self.children() if self.kind not in LEAVES else []
        return own + [line for child in inner for line in child.outline(depth + len(own))]


def application(pid):
    """None until that process has joined the bus."""
    return attempt(lambda: next((each for each in Control(REGISTRY).children() if each.node.get_process_id() == pid),
                                None))
