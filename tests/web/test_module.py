"""An exported .mjs file under Node.js, against the command line."""
import json
import re
import shutil
from functools import partial

from expectations import agree, check_result
from harness import ROOT, TESTS, cli, edge, event, main, model, same, save, scratch
from node import Rejected, export, node, run_and_listen, run_module

EXAMPLES = ROOT / "examples"
CAR_WASH = EXAMPLES / "car-wash.upsilon.json"


def native(path, *flags):
    return json.loads(cli("run", path, "--format", "json", *flags).stdout)


def refusal(source, **options):
    try:
        run_module(source, **options)
    except Rejected as error:
        return str(error)
    raise AssertionError(f"it ran with {options}")


def fails_as_natively(path):
    same(f"{path}: error: {refusal(path)}", cli("run", path, status=3).stderr.splitlines()[-1])


def check_example(path):
    """Each event stirs its number into a global, so equal results mean the same events in the same order."""
    folder = scratch()
    for data in EXAMPLES.glob("*.csv"):
        shutil.copy(data, folder)
    document = json.loads(path.read_text())
    document["globals"].append({"name": "eventOrder", "value": "0"})
    for number, each in enumerate(document["events"], 1):
        each["code"] = f"eventOrder = (eventOrder * 31 + {number}) % 1000003;\n{each.get('code', '')}"
    copy = save(document, folder)
    want = native(copy, "--replications", 2)
    assert all(run["globals"]["eventOrder"] for run in want["runs"])
    agree(run_module(copy, replications=2), want)


def check_case(path):
    case = json.loads(path.read_text())
    source = path.parent / case["model"]
    assert "flags" not in case
    if case.get("status") == 2:
        said = cli("export", source, scratch() / "model.mjs", status=2).stderr.replace(str(source), "")
    elif case.get("status"):
        said = refusal(source)
    else:
        result, said = run_and_listen(source)
        check_result(case, result)
    for word in case.get("stderr", []):
        assert word.lower() in said.lower(), said


def test_each_option_is_the_flag_of_its_name():
    same(run_module(CAR_WASH), native(CAR_WASH))
    same(run_module(CAR_WASH, seed=7, until=500.5, warmup=20, replications=3, contexts=["Two washers"],
                    set={"washTime": 7}),
         native(CAR_WASH, "--seed", 7, "--until", 500.5, "--warmup", 20, "--replications", 3, "--context",
                "Two washers",
                "--set", "washTime=7"))
    same([run["context"] for run in run_module(CAR_WASH, contexts=["Two washers"])["runs"]], ["Two washers"])


def test_set_takes_values_and_code():
    document = model([event("Run")], variables=dict.fromkeys("abcd", "0"))
    values = {"a": [1, "two", {"three": None}], "b": "2 * 3", "c": '"fifo"', "d": True}
    same(run_module(document, set=values)["runs"][0]["globals"], {"log": [], **values, "b": 6, "c": "fifo"})
    script = "const { run } = await import(process.argv[1]); const { runs } = await run({set: {a: [-Infinity]}});"
    document["events"][0]["code"] = "b = a[0] < -1e308"
    same(node(script + "console.log(runs[0].globals.b)", export(document, "m.mjs").as_uri()).stdout, "true\n")


def test_a_wrong_option_is_refused_by_name():
    for options, words in [({"replication": 5}, "There is no option “replication”."),
                           ({"until": "soon"}, "“until” must be a number."),
                           ({"seed": 1.5}, "seed: "), ({"replications": 0}, "replications: "),
                           ({"contexts": "One washer"}, "“contexts” must be a list"),
                           ({"contexts": ["One washr"]}, "Did you mean “One washer”?"),
                           ({"set": {"washtime": 3}}, "Did you mean “washTime”?"),
                           ({"set": {"washTime": ""}}, "“washTime” needs a value."),
                           ({"set": {"washTime": "slow"}}, "There is nothing called “slow”.")]:
        assert words in refusal(CAR_WASH, **options), (options, refusal(CAR_WASH, **options))


def test_an_error_is_that_of_the_command_line():
    path = save(model([event("Run"), event("Serve", "let a = null;\na.b")], [edge("Run", "Serve", "2")]))
    fails_as_natively(path)


def test_calls_can_overlap_and_leave_nothing_behind():
    script = """
const { run } = await import(process.argv[1]);
const options = [{ until: 2e6, set: { washTime: 4 } }, {}, { seed: 2 }];
const together = await Promise.all(options.map(run));
for (const [i, each] of options.entries()) console.log(JSON.stringify(await run(each)) === JSON.stringify(together[i]));
console.log(new Set(together.map(JSON.stringify)).size);"""
    same(node(script, export(CAR_WASH, "m.mjs").as_uri()).stdout.split(), ["true", "true", "true", "3"])


def test_console_and_warnings_go_to_standard_error():
    _, said = run_and_listen(model([event("Run", "console.log('größer', [1])"), event("Back")],
                                   [edge("Run", "Back", "-1")]))
    assert "größer [ 1 ]\n" in said and re.search("warning: edge “Run” → “Back”", said), said


def test_it_holds_its_data_files_and_no_others():
    folder = scratch()
    (folder / "data").mkdir()
    (folder / "data/Zeiten.csv").write_bytes("größe;zeit\r\nä;1,5\r\n".encode("cp1252"))
    (folder / "other.txt").write_text("5")
    document = model([event("Run")], variables={"rows": r"readCsv('.\\data\\zeiten.csv')"})
    same(run_module(save(document, folder))["runs"][0]["globals"]["rows"], [{"größe": "ä", "zeit": 1.5}])
    for name, words in [("'other' + '.txt'", "No such file"), ("'../other.txt'", "only files in its own folder")]:
        document["globals"][1]["value"] = f"readNumbers({name})"
        assert words in refusal(save(document, folder))


def test_a_request_is_denied():
    path = save(model([event("Run", "http.get('http://127.0.0.1:9/')")]))
    fails_as_natively(path)


def test_the_manuals_example():
    listing = re.search(r"```js\n(import .*?)```", (ROOT / "docs/web.md").read_text(), re.S)[1]
    printed = node(listing, cwd=export(CAR_WASH, "car-wash.mjs").parent).stdout
    assert printed and f"```text\n{printed}```" in (ROOT / "docs/web.md").read_text(), printed


main(globals(), [(f"examples/{path.name.split('.')[0]}", partial(check_example, path))
                 for path in sorted(EXAMPLES.glob("*.upsilon.json"))]
     + [(f"{kind}/{path.name.split('.')[0]}", partial(check_case, path))
        for kind in ("scheduler", "faults") for path in sorted((TESTS / "cases" / kind).glob("*.expect.json"))])
