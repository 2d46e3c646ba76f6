"""Usage: with-wine.py BUILD COMMAND…

Runs COMMAND beside a new Wine of its own, in which the zip file has been unpacked. The programs that the tests
know as $UPSILON_CLI and the like are then scripts that start those for Windows."""
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

sys.path[:0] = [str(Path(__file__).parent.parent / folder) for folder in ("", "app")]
import display  # noqa: E402
from harness import scratch  # noqa: E402

build = Path(sys.argv[1])
home = scratch()
folder = home / "Kurs für Zoë, 模型"
shutil.unpack_archive(next(build.parent.glob("upsilon-*-windows.zip")), folder)
programs = folder / "Upsilon/bin"
for helper in (build / "tests/windows").glob("*.exe"):
    shutil.copy(helper, programs)

# Debian's Wine crashes if this is set.
os.environ.pop("TMPDIR", None)
env = {**os.environ, "DISPLAY": display.x11(1920, 1080)["DISPLAY"], "HOME": str(home),
       "WINEPREFIX": str(home / "wine"),
       "WINEDEBUG": "-all", "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=", "LC_ALL": "C.UTF-8",
       "UPSILON_WINDOWS_FOLDER": str(programs.parent), "UPSILON_WINDOWS_PACKAGES": str(build.parent),
       "UPSILON_LINUX_CLI": str(build.parent / "release/src/cli/upsilon-cli")}
for variable, name in {"UPSILON_CLI": "upsilon-cli", "UPSILON_RUN_SCRIPT": "run-script"}.items():
    # Wine hides XDG_DATA_HOME unless it has this prefix, and finds the folder only in a locale with UTF-8.
    (home / name).write_text(f"""#!/bin/sh
[ -z "$XDG_DATA_HOME" ] || export WINEXDG_DATA_HOME="Z:$XDG_DATA_HOME"
[ -n "$LOCPATH" ] || export LC_ALL=C.UTF-8
unset TMPDIR
exec wine {shlex.quote(str(programs / name))}.exe "$@"
""")
    (home / name).chmod(0o755)
    env[variable] = str(home / name)

# For a letter that has no key, xdotool would lend one so briefly that Wine may miss it.
subprocess.run(["xmodmap", "-"], input="keycode 93 = egrave\nkeycode 97 = agrave\nkeycode 103 = eacute\n", text=True,
               env=env, check=True)

# Wine's services would hold a pipe open for as long as they live.
quiet = {"env": env, "stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
(home / "wine").mkdir()
try:
    subprocess.run(["wineserver", "--persistent"], check=True, **quiet)
    subprocess.run(["wine", "wineboot", "--init"], check=True, **quiet)
    # Otherwise each program would start Wine's desktop anew.
    subprocess.Popen(["wine", "explorer", "/desktop"], **quiet)
    status = subprocess.run(sys.argv[2:], env=env).returncode
finally:
    subprocess.run(["wineserver", "--kill"], **quiet)
    subprocess.run(["wineserver", "--wait"], **quiet)
sys.exit(status)
