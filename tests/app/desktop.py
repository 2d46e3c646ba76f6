"""A private X display with a window manager, and the program on it, driven by real input."""
import os
import subprocess
import sys
import time

from harness import scratch

PATIENCE = 60
# Longer than a double click, so that two clicks stay two.
CLICK_PAUSE = 0.45
# A button that is pressed by its mnemonic acts a quarter of a second later.
BUTTON_PAUSE = 0.35


def wait_for(what, condition):
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.05)
    return found


class Desktop:
    def __init__(self):
        self.home = scratch()
        self.processes = []
        self.app = None

    def __enter__(self):
        reader, writer = os.pipe()
        self.start_process(["Xvfb", "-displayfd", str(writer), "-screen", "0", "1360x860x24", "-nolisten", "tcp", "-noreset"], pass_fds=[writer])
        os.close(writer)
        with os.fdopen(reader) as pipe:
            display = ":" + pipe.readline().strip()
        self.env = {key: value for key, value in os.environ.items() if not key.startswith(("XDG_", "WAYLAND_"))}
        self.env.update(DISPLAY=display, HOME=str(self.home), GDK_BACKEND="x11", GSK_RENDERER="cairo", GTK_A11Y="none",
                        GSETTINGS_BACKEND="memory", GIO_USE_VFS="local", DBUS_SESSION_BUS_ADDRESS="disabled:", GTK_USE_PORTAL="0")
        # GTK keeps much until the process ends; test-window.c proves that the program's own objects go.
        self.env["ASAN_OPTIONS"] = "detect_leaks=0"
        settings = self.home / ".config/gtk-4.0/settings.ini"
        settings.parent.mkdir(parents=True)
        settings.write_text("[Settings]\ngtk-font-name=Cantarell 11\ngtk-enable-animations=0\ngtk-cursor-blink=0\n")
        # Openbox 3.6 uses freed memory when a second window opens, and only GLib's slices hide that.
        self.start_process(["openbox", "--sm-disable"], env={key: value for key, value in self.env.items() if key != "G_SLICE"})
        wait_for("the window manager", lambda: self.xdotool("get_num_desktops"))
        return self

    def __exit__(self, *_):
        for process in reversed(self.processes):
            process.kill()
            process.wait()

    def start_process(self, command, stderr=subprocess.DEVNULL, **options):
        self.processes.append(subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=stderr, **options))
        return self.processes[-1]

    def xdotool(self, *arguments):
        return subprocess.run(["xdotool", *map(str, arguments)], env=self.env, capture_output=True, encoding="utf-8").stdout.strip()

    def launch(self, *arguments):
        self.app = self.start_process([os.environ["UPSILON"], *map(str, arguments)], sys.stderr, env=self.env, cwd=self.home)
        self.settle()
        wait_for("a window", lambda: self.xdotool("getactivewindow"))
        self.settle()

    def cpu_time(self):
        with open(f"/proc/{self.app.pid}/task/{self.app.pid}/schedstat") as figures:
            return sum(map(int, figures.read().split()[:2]))

    def settle(self, pause=0.1):
        """Waits until the interface thread has neither run nor wanted to for a moment."""
        for _ in range(30):
            before = self.cpu_time() if self.app.poll() is None else 0
            time.sleep(pause)
            pause = 0.1
            assert not self.app.poll(), f"the program ended with status {self.app.returncode}"
            if self.app.returncode == 0 or self.cpu_time() - before < 5e6:
                return

    def title(self):
        return self.xdotool("getactivewindow", "getwindowname")

    def wait_for_title(self, start):
        wait_for(f"the title {start!r}", lambda: self.title().startswith(start))
        self.settle()

    def keys(self, *keys):
        for key in keys:
            self.xdotool("key", key)
            self.settle()

    def type(self, text):
        for number, line in enumerate(text.split("\n")):
            self.keys(*["Return"][:number])
            self.xdotool("type", "--delay", 15, "--", line)
        self.settle()

    def fill(self, key, text):
        self.keys(key)
        self.settle(BUTTON_PAUSE)
        self.type(text)

    def click(self, point, holding=None, times=1):
        before, after = (["keydown", holding], ["keyup", holding]) if holding else ([], [])
        self.xdotool("mousemove", *point, *before, "click", "--repeat", times, "--delay", 40, 1, *after)
        self.settle(CLICK_PAUSE)

    def drag(self, *points, button=1):
        moves = [word for point in points[1:] for word in ("sleep", 0.1, "mousemove", *point)]
        self.xdotool("mousemove", *points[0], "mousedown", button, *moves, "sleep", 0.1, "mouseup", button)
        self.settle(CLICK_PAUSE)

    def choose_file(self, key, dialog, path):
        self.keys(key)
        self.wait_for_title(dialog)
        self.keys("ctrl+l" if dialog.startswith("Open") else "ctrl+a")
        self.type(str(path))
        self.settle(0.5)
        self.keys("Return")
        wait_for("the file chooser to close", lambda: not self.title().startswith(dialog))
        self.settle()

    def export_results(self):
        path = scratch() / "results.csv"
        self.choose_file("ctrl+shift+r", "Export Results", path)
        wait_for("the exported results", path.exists)
        return path.read_text()

    def save(self):
        self.keys("ctrl+s")
        wait_for("the model to be saved", lambda: not self.title().startswith("•"))

    def quit(self):
        self.xdotool("key", "ctrl+q")
        assert self.app.wait(PATIENCE) == 0
