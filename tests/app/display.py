"""The private displays and the accessibility bus that the window tests run on. Each starts once in a process."""
import functools
import os
import subprocess
import time

from harness import SCRATCH, scratch

PATIENCE = float(os.environ.get("UPSILON_PATIENCE", 60))
WIDTH, HEIGHT = 1360, 860


def wait_for(what, condition):
    """Gives the first true value of CONDITION. WHAT may be a function, to say what was there instead."""
    deadline = time.monotonic() + PATIENCE
    while not (found := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what() if callable(what) else what}"
        time.sleep(0.03)
    return found


def plain(env):
    """Other people's programs get none of the tests' settings, which make every warning fatal."""
    return {"PATH": os.environ["PATH"], "HOME": SCRATCH.name, "LC_ALL": "C.UTF-8", **env}


def start(command, **options):
    """The process ends with this one, however that ends."""
    return subprocess.Popen(["setpriv", "--pdeathsig", "TERM", *map(str, command)], stdin=subprocess.DEVNULL,
                            stdout=subprocess.DEVNULL, **options)


def serve(command, env=None, **options):
    start(command, stderr=subprocess.DEVNULL, env=plain(env or {}), **options)


def serve_and_ask(command, env=None):
    """Starts a server that writes its address to the descriptor {} once it is ready."""
    reader, writer = os.pipe()
    serve([word.format(writer) for word in command], env, pass_fds=[writer])
    os.close(writer)
    with os.fdopen(reader) as pipe:
        return pipe.readline().strip()


@functools.cache
def accessibility_bus():
    """The environment of a program that is read through AT-SPI. GTK 4.8 needs a session bus too; one serves both."""
    address = f"unix:path={scratch()}/bus"
    env = {"AT_SPI_BUS_ADDRESS": address, "DBUS_SESSION_BUS_ADDRESS": address}
    serve_and_ask(["dbus-daemon", "--config-file=/usr/share/defaults/at-spi2/accessibility.conf",
                   f"--address={address}", "--print-address={}"], env)
    return env


def xdotool(env, *arguments):
    return subprocess.run(["xdotool", *map(str, arguments)], env=plain(env), capture_output=True,
                          encoding="utf-8").stdout.strip()


@functools.cache
def x11(width=WIDTH, height=HEIGHT):
    """The environment of a program on an X display with a window manager."""
    number = serve_and_ask(["Xvfb", "-displayfd", "{}", "-screen", "0", f"{width}x{height}x24", "-nolisten", "tcp",
                            "-noreset"])
    env = {"DISPLAY": ":" + number, "GDK_BACKEND": "x11"}
    serve(["openbox", "--sm-disable"], env)
    wait_for("the window manager", lambda: xdotool(env, "get_num_desktops"))
    return env


@functools.cache
def wayland():
    """The same on Weston without a screen. It has no pointer and no keyboard, so only names work there."""
    folder = scratch()
    env = {"XDG_RUNTIME_DIR": str(folder), "WAYLAND_DISPLAY": "wayland-test", "GDK_BACKEND": "wayland"}
    serve(["weston", "--backend=headless-backend.so", "--socket=wayland-test", "--no-config", "--idle-time=0",
           f"--width={WIDTH}", f"--height={HEIGHT}"], {"XDG_RUNTIME_DIR": str(folder)})
    wait_for("Weston", (folder / "wayland-test").exists)
    return env
