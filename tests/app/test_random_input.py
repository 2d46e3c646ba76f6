"""Seeded random clicks, drags and keys, which must neither crash the program nor make GTK warn.

UPSILON_RANDOM_SEEDS (as in "1,2") and UPSILON_RANDOM_STEPS make a longer session.
"""
import os
import random
import shutil
from functools import partial

from controls import attempt
from desktop import Desktop
from harness import ROOT, main

SEEDS = os.environ.get("UPSILON_RANDOM_SEEDS", "1,2").split(",")
STEPS = int(os.environ.get("UPSILON_RANDOM_STEPS", 150))
KEYS = ("F2 F4 F5 F6 F7 F8 F8 F8 F9 shift+F5 shift+F8 ctrl+F8 shift+F10 Tab Tab shift+Tab Return Return Escape Escape space Delete BackSpace Left Right Up "
        "Down Page_Down Home End ctrl+a ctrl+b ctrl+c ctrl+d ctrl+e ctrl+g ctrl+shift+g ctrl+j ctrl+k ctrl+l ctrl+t ctrl+v ctrl+x ctrl+z ctrl+z "
        "ctrl+shift+z ctrl+0 ctrl+plus ctrl+minus ctrl+Return ctrl+s alt+r alt+a alt+n").split()
KEYS += [f"alt+{page}" for page in range(1, 8)] + [f"ctrl+alt+{page}" for page in range(1, 6)]
TEXTS = ["1", "0", "-1", "1e9", "queue", "x y", "<b>&", "é%s", "rand.", "(", "1:3", "now > 5", "'"]
# A file chooser would roam over the disk.
CHOOSERS = ("Open ", "Save ", "Export ", "Choose ")


def point(chance):
    """Below the header bar, which can close the window."""
    return chance.randrange(10, 1350), chance.randrange(60, 850)


def act(desktop, chance):
    kind = chance.random()
    if kind < 0.4:
        desktop.xdotool("key", chance.choice(KEYS))
    elif kind < 0.75:
        desktop.xdotool("mousemove", *point(chance), "click", "--repeat", chance.choice([1, 1, 1, 2]), "--delay", 30, chance.choice([1] * 8 + [3, 4, 5]))
    elif kind < 0.87:
        desktop.xdotool("mousemove", *point(chance), "mousedown", 1, "mousemove", *point(chance), "sleep", 0.03, "mousemove", *point(chance), "mouseup", 1)
    else:
        desktop.xdotool("type", "--", chance.choice(TEXTS))


def session(seed):
    chance = random.Random(seed)
    # That lesson would ask to use the network.
    examples = sorted(path for path in (ROOT / "examples").glob("*.upsilon.json") if "load-balancer" not in path.name)
    with Desktop() as desktop:
        desktop.launch(shutil.copy(chance.choice(examples), desktop.home))
        for step in range(STEPS):
            act(desktop, chance)
            # The answer comes once the program has dealt with what was before it.
            titles = attempt(desktop.titles) or []
            assert desktop.app.poll() is None, f"the program ended at step {step}"
            if any(title.startswith(CHOOSERS) for title in titles):
                desktop.keys("Escape")


main({}, [(f"seed {seed}", partial(session, seed)) for seed in SEEDS])
