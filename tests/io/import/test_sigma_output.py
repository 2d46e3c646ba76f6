"""Real SIGMA models against SIGMA's own output. They are other people's, so they lie beside the project."""
import subprocess
import sys

from harness import ROOT, Skip, cli, main, run, same, scratch

SIGMA = ROOT.parent / "shared/sigma"


def real_model(name):
    if not SIGMA.is_dir():
        raise Skip("there is no folder shared/sigma beside the project")
    return next((SIGMA / name).glob("*.mod"))


def converted(path):
    out = scratch() / "converted.upsilon.json"
    cli("convert", path, out)
    return out


def agrees(name, prepare, rows, *flags):
    trace = scratch() / "trace.csv"
    cli("run", prepare(real_model(name)), "--trace", trace)
    done = subprocess.run([sys.executable, SIGMA / "compare", trace, SIGMA / name / "UNTITLED.OUT", *flags],
                          capture_output=True, encoding="utf-8")
    same((done.stdout + done.stderr).strip(), f"{rows} of {rows} rows agree")


def test_confectionery():
    agrees("confectionery", lambda path: path, 503)


def test_confectionery_converted():
    agrees("confectionery", converted, 503)


def test_bakery():
    agrees("bakery", lambda path: path, 4499, "--prefix")


def test_bakery_converted():
    agrees("bakery", converted, 4499, "--prefix")


def test_gas_station_runs():
    path = real_model("gas-station")
    result = run(path)
    same((result["stopped"], result["clock"] > 1000), ("time", True))
    same(run(converted(path)), result)


main(globals())
