"""What the tests for Windows share: Wine's files and registry, and the window, worked with real input and read by
optical character recognition, since Wine passes nothing on to a screen reader."""
import csv
import os
import re
import shutil
import subprocess
from pathlib import Path

import display
from display import wait_for
from harness import scratch

UNZIPPED = Path(os.environ["UPSILON_WINDOWS_FOLDER"])
PACKAGES = Path(os.environ["UPSILON_WINDOWS_PACKAGES"])
DRIVE = Path(os.environ["WINEPREFIX"], "drive_c")
USER = next(folder for folder in (DRIVE / "users").iterdir() if folder.name != "Public")
KEPT = USER / "AppData/Local/upsilon"
SCREEN = {"DISPLAY": os.environ["DISPLAY"]}
# GTK's complaints about what Wine lacks, and about the chooser of its own that it keeps hidden behind Windows'.
OF_WINE = re.compile("keyboard layout|Keyboard Layout|device node property|pango_font_description_to_string|"
                     "could not load the layout|shell item from shortcut|gtk_box_remove|^$")
ZOOM = 2
# Under Wine a tooltip would become the active window.
ASIDE = ("mousemove", 30, 500)


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def wine(*command, status=0):
    done = subprocess.run(["wine", *map(str, command)], stdin=subprocess.DEVNULL, capture_output=True)
    assert status in (None, done.returncode), done
    return done.stdout.decode(errors="replace")


def set_dots_per_inch(dots):
    """Wine reads it only as it starts."""
    wine("reg", "add", r"HKCU\Control Panel\Desktop", "/v", "LogPixels", "/t", "REG_DWORD", "/d", dots, "/f")
    for command in (["wineserver", "-k"], ["wineserver", "-w"], ["wineserver", "-p"], ["wine", "cmd", "/c", "exit"]):
        subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def xdotool(*arguments):
    return display.xdotool(SCREEN, *arguments)


def letters(text):
    """What is left to compare of a text that may have been read with a wrong space or comma."""
    return re.sub(r"[\W_]", "", text).lower()


class Window:
    def __init__(self, *arguments, program=UNZIPPED / "bin/upsilon.exe", title=" – Upsilon", env=None,
                 drafts=False):
        if not drafts:
            shutil.rmtree(KEPT / "drafts", ignore_errors=True)
        self.log = scratch() / "log"
        with self.log.open("w") as log:
            self.app = display.start(["wine", program, *arguments], stderr=log,
                                     env={**os.environ, "G_DEBUG": "", **(env or {})})
        try:
            self.titled(title)
        except AssertionError:
            self.__exit__(True)
            raise

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        status = self.app.poll()
        if failure:
            self.picture(PACKAGES / "windows/meson-logs/failure.png")
        self.kill()
        if not failure:
            lines = self.log.read_text(errors="replace").splitlines()
            complaints = [line for line in lines if not OF_WINE.search(line)]
            assert not status and not complaints, (status, complaints)

    def kill(self):
        wine("taskkill", "/f", "/im", "upsilon.exe", status=None)
        self.app.wait()
        wait_for("the window to go", lambda: not xdotool("search", "--onlyvisible", "--name", "Upsilon"))

    def quit(self):
        self.keys("ctrl+q")
        assert self.app.wait(display.PATIENCE) == 0

    def title(self):
        return xdotool("getactivewindow", "getwindowname")

    def titled(self, ending):
        wait_for(lambda: f"{ending!r}, not {self.title()!r}", lambda: self.title().endswith(ending))

    def picture(self, path):
        subprocess.run(["import", "-window", "root", path], check=True)

    def words(self):
        """Each with the middle of its place on the screen."""
        image = subprocess.check_output(["import", "-window", "root", "-colorspace", "gray", "-resize", f"{ZOOM}00%",
                                         "-depth", "8", "pgm:-"])
        table = subprocess.run(["tesseract", "-", "-", "--psm", "11", "tsv"], input=image,
                               capture_output=True, check=True, env={**os.environ, "OMP_THREAD_LIMIT": "1"}).stdout
        rows = csv.DictReader(table.decode().splitlines(), delimiter="\t", quoting=csv.QUOTE_NONE)
        return [(row["text"], tuple((int(row[start]) + int(row[size]) // 2) // ZOOM
                                    for start, size in (("left", "width"), ("top", "height"))))
                for row in rows if letters(row["text"] or "")]

    def says(self, *texts):
        """Waits until the screen shows all the TEXTS, and gives the place of the first."""
        words = []

        def search():
            words[:] = self.words()
            rests = [(letters("".join(word for word, _ in words[i:])), place) for i, (_, place) in enumerate(words)]
            places = [next((place for rest, place in rests if rest.startswith(letters(text))), None) for text in texts]
            return all(places) and places[0]
        return wait_for(lambda: f"{texts} in {' '.join(word for word, _ in words)!r}", search)

    def keys(self, *keys):
        xdotool("key", "--delay", 100, *keys)

    def type(self, text):
        xdotool("type", "--delay", 30, "--", text.replace("\n", "\r"))

    def click(self, where, times=1, holding=None):
        point = self.says(where) if isinstance(where, str) else where
        before, after = (["keydown", holding], ["keyup", holding]) if holding else ([], [])
        xdotool("mousemove", *point, *before, "sleep", 0.1, "click", "--repeat", times, "--delay", 40, 1, "sleep", 0.3,
                *after, *ASIDE)

    def drag(self, *points):
        moves = [word for point in points[1:] for word in ("sleep", 0.1, "mousemove", *point)]
        xdotool("mousemove", *points[0], "sleep", 0.1, "mousedown", 1, *moves, "sleep", 0.1, "mouseup", 1, "sleep", 0.3,
                *ASIDE)

    def choose_file(self, key, title, path):
        """In Windows' own chooser, which KEY opens. Wine loses a key that comes just as a window gets the keyboard."""
        wait_for(title, lambda: xdotool("key", key, "sleep", 2, "getactivewindow", "getwindowname") == title)
        self.keys("ctrl+a")
        self.type(f"{path}\n")
