"""upsilon-cli fit, on files as people save them."""
import random
import re
import statistics

from harness import cli, main, near, same, scratch

SOURCE = random.Random(1)
TIMES = [round(SOURCE.gammavariate(2.5, 4), 2) for _ in range(300)]


def write(text, encoding="utf-8"):
    path = scratch() / "data.csv"
    path.write_bytes(text.encode(encoding))
    return path


def lines(values):
    return "".join(f"{value}\n" for value in values)


def fit(text, *flags, encoding="utf-8"):
    return cli("fit", write(text, encoding), *flags).stdout


def refusal(text, *flags, status=2):
    return cli("fit", write(text), *flags, status=status).stderr


def has(text, *parts):
    for part in parts:
        assert part in text, f"{part!r} is not in {text!r}"


def table(output):
    return output.split("\n\n")[1]


def test_calls_and_verdict():
    output = fit("service\n" + lines(TIMES))
    has(output, f"service: 300 values from {min(TIMES)} to {max(TIMES)}", "Gamma fits best")
    mean, sd = map(float, re.search(r"rand.normal\((.*), (.*)\) +poor", output).groups())
    near(mean, statistics.fmean(TIMES), 0.005)
    near(sd, statistics.pstdev(TIMES), 0.005)


def test_every_layout_gives_the_same_fit():
    rows = list(enumerate(TIMES, 1))
    german = "Messung vom Montag\r\n\r\nNr;Größe\r\n" + "".join(f"{i};{x}\r\n".replace(".", ",") for i, x in rows)
    expected = table(fit(lines(TIMES)))
    for text, flags, encoding in [
        (" ".join(map(str, TIMES)), [], "utf-8"),
        (", ".join(map(str, TIMES)), [], "utf-8"),
        (lines("  ".join(map(str, TIMES[i:i + 7])) for i in range(0, 300, 7)), ["--column", "all"], "utf-8"),
        (lines(f"Monday,{x}" for x in TIMES), [], "utf-8"),
        (lines(f"{i}\t{x}" for i, x in rows), ["--column", "column2"], "utf-16"),
        ("id time\n" + lines(f"{i} {x}" for i, x in rows), ["--column", "time"], "utf-8-sig"),
        ("t,t\n" + lines(f"{i},{x}" for i, x in rows), ["--column", "t (2)"], "utf-8"),
        (german, ["--column", "Größe"], "cp1252"),
        (lines(TIMES).replace(".", ","), ["--decimal", ","], "utf-8"),
    ]:
        same(table(fit(text, *flags, encoding=encoding)), expected)


def test_cells_that_are_left_out_are_reported():
    output = fit("who,time\na,\nb,n/a\nc,1e999\n" + lines(f"d,{x}" for x in TIMES) + f"Total,{sum(TIMES):.2f}\n")
    has(output, "300 values", "1 empty cell", "2 cells that are no numbers", "“n/a” on line 3", "totals on line 305")
    has(fit("time\n1.5\n\n\n" + lines(TIMES)), "301 values", "2 empty cells")
    has(fit("time\n#DIV/0!\n" + lines(TIMES), "--column", "Time"), "time: 300 values", "“#DIV/0!” on line 2")


def test_whole_numbers():
    source = random.Random(2)
    dice = lines(source.randint(1, 6) for _ in range(200))
    has(table(fit(dice)).splitlines()[1], "rand.uniformInt(1, 6)", "plausible")
    has(fit(dice), "Chi-square")
    has(fit(dice, "--measurements"), "rand.uniform(1, 6)", "rounded measurements")
    seconds = lines(round(60 * x) for x in TIMES)
    has(fit(seconds), "Gamma fits best", "rounded measurements")
    has(fit(seconds, "--counts"), "None of these fits well", "rand.poisson")


def test_doubts_are_said():
    source = random.Random(3)
    has(fit(lines(TIMES[:12])), "too few values to tell")
    has(fit(lines(sorted(TIMES))), "correlated with the next")
    has(fit(lines(source.gauss(source.choice([10, 20]), 1) for _ in range(200))), "None of these fits well")
    bell = fit(lines(statistics.NormalDist(3.5, 1).inv_cdf((i + 0.5) / 500) for i in range(500)))
    has(bell, "No value is negative, but")
    assert re.search(r"Gamma .* outdone", bell), bell
    same(sorted(re.findall(r"rand\.(\w+)\(", table(fit(lines(-x for x in TIMES))))), ["normal", "triangular", "uniform"])


def test_data_that_cannot_be_fitted():
    has(refusal("4.5\n"), "too few values", "SD undefined")
    has(refusal("7\n" * 20), "Every value is 7")
    has(refusal(lines([1e308, -1e308, 1, 2, 3])), "too large")
    has(refusal(""), "empty")
    has(refusal("name\nAnn\nBob\n"), "No column holds numbers")
    has(refusal("1,5\n2,5\n"), "--decimal")
    has(refusal("size\n1,500\n2,250\n"), "“1,500”", "--decimal")
    has(cli("fit", scratch() / "none.csv", status=2).stderr, "none.csv")


def test_usage():
    two = "a,note,b\n" + lines(f"{x},x,{x}" for x in TIMES)
    has(refusal(two, status=1), "--column: “a”, “b”.")
    has(refusal(two, "--column", "note", status=1), "“note”")
    has(refusal(two, "--column", "a", "--counts", status=1), "whole numbers")
    has(refusal(two, "--plot", "fit.txt", status=1), ".svg")
    has(refusal(two, "--decimal", ";", status=1), "decimal mark")
    has(cli("fit", status=1).stderr, "one data file")


def test_plots():
    for values in [TIMES, map(round, TIMES), [*TIMES, 1e90], [0, 0, 0, 0, 0, 1], [5e-324, 0, 0, 1e-323, 0]]:
        path = scratch() / "fit.svg"
        fit(lines(values), "--plot", path)
        assert "<svg" in path.read_text() and "nan" not in path.read_text()


main(globals())
