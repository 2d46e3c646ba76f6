"""Runs the program given as its argument on a display of its own."""
import subprocess
import sys

from desktop import Desktop

with Desktop() as desktop:
    sys.exit(subprocess.run(sys.argv[1:], env=desktop.env).returncode != 0)
