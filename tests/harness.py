"""What the Python tests share: running the command line, making models, and speaking TAP."""
import functools
import json
import math
import os
import struct
import subprocess
import sys
import tempfile
import traceback
import zlib
from pathlib import Path

TESTS = Path(__file__).resolve().parent
ROOT = TESTS.parent
# The programs under test are those for Windows, which tests/windows/with-wine.py has set up.
WINDOWS = "UPSILON_WINDOWS_FOLDER" in os.environ
SCRATCH = tempfile.TemporaryDirectory(prefix="upsilon-test-")


class Skip(Exception):
    """Raised, with the reason, by a test that lacks something which the project cannot supply."""


def needs_linux(what):
    if WINDOWS:
        raise Skip(f"only Linux has {what}")


def scratch():
    return Path(tempfile.mkdtemp(dir=SCRATCH.name))


def cli(*arguments, status=0, env=None, cwd=None):
    done = subprocess.run([os.environ["UPSILON_CLI"], *map(str, arguments)], capture_output=True, cwd=cwd,
                          encoding="utf-8", stdin=subprocess.DEVNULL, env={**os.environ, **(env or {})})
    assert done.returncode == status, f"status {done.returncode}, not {status}: {done.stderr[:3000]}"
    return done


@functools.cache
def german():
    """The environment of a German user, whose decimal mark is a comma."""
    locales = scratch()
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", locales / "de_DE.UTF-8"], check=True)
    # The C library loses its copy of LOCPATH, in a function that has no name without its debug symbols.
    return {"LOCPATH": str(locales), "LC_ALL": "de_DE.UTF-8", "ASAN_OPTIONS": "exitcode=99:detect_leaks=0"}


def event(name, code="", *parameters):
    return {"name": name, "code": code, "parameters": list(parameters)}


def logged(name, *parameters):
    """An event that adds NAME, its arguments, @ and the time to the global `log`."""
    return event(name, f"log.push([{json.dumps(name)}, {', '.join(parameters)}].join('') + '@' + now);", *parameters)


def edge(source, target, delay="", kind="scheduling", **fields):
    return {"kind": kind, "source": source, "target": target, "delay": delay, **fields}


def model(events, edges=(), variables=None, run=None, **keys):
    return {"format": "upsilon", "version": 1, "events": list(events), "edges": list(edges), "run": run or {},
            "globals": [{"name": k, "value": v} for k, v in {"log": "[]", **(variables or {})}.items()], **keys}


def save(document, folder=None):
    path = (folder or scratch()) / "model.upsilon.json"
    path.write_text(json.dumps(document, indent=2), encoding="utf-8")
    return path


def png(width, height, rgb):
    def chunk(data):
        return struct.pack(">I", len(data) - 4) + data + struct.pack(">I", zlib.crc32(data))
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
            + chunk(b"IDAT" + zlib.compress((b"\0" + rgb * width) * height)) + chunk(b"IEND"))


def runs(source, *flags, **options):
    path = source if isinstance(source, Path) else save(source)
    return json.loads(cli("run", path, "--format", "json", *flags, **options).stdout)["runs"]


def run(source, *flags, **options):
    return runs(source, *flags, **options)[0]


def log(*arguments, **keys):
    return run(model(*arguments, **keys))["globals"]["log"]


def value_of(expression, folder=None, **keys):
    return run(save(model([event("Run")], variables={"result": expression}, **keys), folder))["globals"]["result"]


def fails(document, status, *words, flags=(), folder=None):
    path = save(document, folder)
    said = cli("run", path, *flags, status=status).stderr.replace(str(path), "")
    for word in words:
        assert word in said, f"{word!r} is not in {said!r}"
    return said


def same(got, want):
    assert got == want, f"got {got!r:.2000}, expected {want!r:.2000}"


def near(got, want, within=1e-9):
    assert math.isclose(got, want, rel_tol=0, abs_tol=within), f"got {got}, expected {want} ± {within}"


def main(scope, more=()):
    """Runs the functions of SCOPE whose names start with test_, then the (name, function) pairs of MORE."""
    tests = [(name[5:], test) for name, test in scope.items() if name.startswith("test_")] + list(more)
    tests = [(name, test) for name, test in tests if len(sys.argv) < 2 or name in sys.argv]
    assert tests, "no tests"
    print(f"1..{len(tests)}")
    failed = False
    for number, (name, test) in enumerate(tests, 1):
        try:
            test()
            print(f"ok {number} {name}", flush=True)
        except Skip as reason:
            print(f"ok {number} {name} # SKIP {reason}", flush=True)
        except Exception:
            failed = True
            print(f"not ok {number} {name}")
            print("\n".join("# " + line for line in traceback.format_exc().splitlines()), flush=True)
    sys.exit(failed)
