"""The command line: flags, formats, files and exit statuses."""
import csv
import io
import json
import xml.etree.ElementTree as ElementTree

from harness import ROOT, cli, edge, event, main, model, run, runs, same, save, scratch

CAR_WASH = ROOT / "examples/car-wash.upsilon.json"
NO_DISPLAY = {"DISPLAY": "", "WAYLAND_DISPLAY": ""}


def rows(text):
    return list(csv.reader(io.StringIO(text)))


def test_help_and_version():
    assert "check" in cli("--help").stdout
    for flag in ["--until", "--seed", "--warmup", "--set", "--format", "--trace", "--plot"]:
        assert flag in cli("run", "--help", env={"LC_ALL": "C"}).stdout
    assert cli("--version").stdout.startswith("upsilon-cli 0.")


def test_wrong_usage():
    for arguments, word in [([], "command"), (["walk"], "walk"), (["run"], "one model"), (["check", "a", "b"], "one model")]:
        assert word in cli(*arguments, status=1).stderr
    for flags, word in [(["--until", "soon"], "soon"), (["--until", "-1"], "0 or more"), (["--until", "1,5"], "1,5"),
                        (["--seed", "1.5"], "whole"), (["--format", "xml"], "xml"), (["--set", "washers"], "NAME=EXPR"),
                        (["--set", "washer=2"], "Did you mean “washers”"), (["--plot", "a.gif"], ".svg"), (["--fast"], "--fast"),
                        (["--jobs", "0"], "--jobs"), (["--trace", CAR_WASH], "overwritten"), (["--trace", "/no/such/t.csv"], "no folder")]:
        assert word in cli("run", CAR_WASH, *flags, status=1).stderr, flags


def test_check():
    assert "no errors" in cli("check", CAR_WASH).stdout
    assert "No such file" in cli("check", scratch() / "missing.json", status=2).stderr
    assert "folder" in cli("check", scratch(), status=2).stderr
    assert "line 1, column 3" in cli("check", save(model([event("Run", "1 2")])), status=2).stderr
    same(cli("check", save(model([event("Run", "console.log(log);")]))).stderr, "")


def test_flags_override_the_model():
    first, second = runs(CAR_WASH, "--until", 100, "--set", "washers=1+2", "--set", "washTime = 12", env=NO_DISPLAY)
    same((first["clock"], first["values"]), (100, {"washers": "1+2", "washTime": " 12"}))
    same(first["statistics"], second["statistics"])
    assert run(CAR_WASH, "--seed", 2)["statistics"] != run(CAR_WASH)["statistics"]
    assert run(CAR_WASH, "--warmup", 100)["statistics"] != run(CAR_WASH)["statistics"]
    same(run(model([event("Run")]), "--set", "log='é'", env={"LC_ALL": "C"})["globals"]["log"], "é")


def test_results_are_the_same_bytes_however_they_are_made():
    folder = scratch()
    plain = cli("run", CAR_WASH, "--format", "json").stdout
    same(cli("run", CAR_WASH, "--format", "json", "--jobs", 1, "--trace", folder / "t.csv", "--plot", folder / "p.svg").stdout, plain)


def test_formats_agree():
    result = json.loads(cli("run", CAR_WASH, "--format", "json").stdout)
    mean = result["runs"][0]["statistics"]["queue"]["mean"]
    table = list(csv.DictReader(io.StringIO(cli("run", CAR_WASH, "--format", "csv").stdout)))
    same([(row["context"], row["washers"]) for row in table], [("One washer", "1"), ("Two washers", "2")])
    same(float(table[0]["queue.mean"]), mean)
    assert f"{mean:.6g}" in cli("run", CAR_WASH).stdout
    same(result["summary"][0]["statistics"]["queue.mean"],
         {"n": 1, "mean": mean, "sd": None, "min": mean, "max": mean, "low": None, "high": None})


def test_trace():
    events = [{**event("Run"), "trace": False}, event('=A,"1"', "n += 0.5; who.age++;", "who", "k")]
    edges = [edge("Run", events[1]["name"], time, arguments={"who": "{age: 3}", "k": "'x'"}) for time in (1, 2)]
    document = model(events, edges, {"n": "0"}, outputs=[{"name": "big", "expression": "n > 0.5"}], contexts=[{"name": "P"}, {"name": "Q"}])
    path = scratch() / "trace.csv"
    cli("run", save(document), "--trace", path)
    same(rows(path.read_text()), [["context", "replication", "step", "time", "event", "count", "arguments", "n", "big"]] + [
        [context, "1", str(i + 1), str(i), '\'=A,"1"', str(i), "who={ age: 3 }; k='x'", n, big]
        for context in "PQ" for i, n, big in [(1, "0.5", "0"), (2, "1", "1")]])


def test_trace_leads_up_to_a_failure():
    path = scratch() / "trace.csv"
    done = cli("run", save(model([event("Run"), event("A", "throw 1;")], [edge("Run", "A")])), "--trace", path, status=3)
    same((done.stdout, [row[4] for row in rows(path.read_text())]), ("", ["event", "Run"]))


def test_plots():
    folder = scratch()
    source = save(model([event("Run")], outputs=[{"name": "<b>&", "expression": "1"}], contexts=[{"name": "</svg>"}]))
    for suffix, start in [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("SVG", b"<?xml")]:
        cli("run", source, "--plot", folder / f"plot.{suffix}", env=NO_DISPLAY)
        assert (folder / f"plot.{suffix}").read_bytes().startswith(start)
    cli("run", CAR_WASH, "--plot", folder / "wash.svg")
    ElementTree.parse(folder / "plot.SVG")
    strokes = {(element.get("style", "") + element.get("stroke", "")).replace(" ", "") for element in ElementTree.parse(folder / "wash.svg").iter()}
    for colour in ["rgb(0%,44.7", "rgb(83.5"]:
        assert any(colour in stroke for stroke in strokes), f"no line in {colour}"


def test_check_gives_modelling_warnings():
    events = [event("Run", "n++;"), event("A", "", "id"), event("Lost")]
    path = save(model(events, [edge("Run", "A"), edge("A", "Run", "0"), edge("A", "Lost", kind="cancelling")], {"n": "0"}))
    said = cli("check", path).stderr
    for words in ["event “Lost”: This event can never", "argument “id”: This argument is missing", "global “log”, name: This global is never read",
                  "cycle of edges with no delay", "no stop rule"]:
        assert words in said, said
    same(said.count("warning:"), 5)


def test_export():
    folder = scratch()
    for suffix, start in [("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml"), ("md", b"# Car wash")]:
        cli("export", CAR_WASH, folder / f"out.{suffix}", env=NO_DISPLAY)
        assert (folder / f"out.{suffix}").read_bytes().startswith(start)
    assert "- It schedules **Start** at once, if `idle > 0`." in (folder / "out.md").read_text()
    far = save(model([{**event("<b>*", "x = `a`; // ```"), "x": -3000, "y": 0}, {**event("B"), "x": 2000, "y": 900}], notes=[{"text": "# <i>"}]))
    cli("export", far, folder / "far.svg")
    cli("export", far, folder / "far.md")
    assert float(ElementTree.parse(folder / "far.svg").getroot().get("viewBox").split()[2]) > 5072
    for words in ["### \\<b\\>\\*", "\\# \\<i\\>", "````js"]:
        assert words in (folder / "far.md").read_text()
    assert ".md" in cli("export", CAR_WASH, folder / "out.gif", status=1).stderr


def test_an_svg_is_sized_in_points():
    path = scratch() / "picture.svg"
    for command in (["export", CAR_WASH], ["export", CAR_WASH, "--view"], ["fit", ROOT / "examples/wash-times.csv", "--plot"],
                    ["run", CAR_WASH, "--plot"]):
        cli(*command, path)
        root = ElementTree.parse(path).getroot()
        same([root.get("width"), root.get("height")], [side + "pt" for side in root.get("viewBox").split()[2:]])
    same(root.get("width"), "590pt")


def test_groups_and_notes_change_no_result():
    document = json.loads(CAR_WASH.read_text())
    document.update(groups=[{"name": "Inner", "group": "Outer", "collapsed": True}, {"name": "Outer"}], notes=[{"text": "Hello"}])
    document["events"][2]["group"] = document["events"][3]["group"] = "Inner"
    same(runs(save(document)), runs(CAR_WASH))
    document["groups"][1]["group"] = "Inner"
    assert "within itself" in cli("check", save(document), status=2).stderr


def test_console_goes_to_standard_error_and_cannot_command_the_terminal():
    done = cli("run", save(model([event("Run", "console.log('a\\x1b[2J', [1]);")])), "--format", "json")
    same(done.stderr, "a\ufffd[2J [ 1 ]\n")
    json.loads(done.stdout)


main(globals())
