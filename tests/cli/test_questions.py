"""Questions without a person: their defaults, and files of answers."""
import json

from harness import ROOT, cli, edge, event, fails, main, model, near, run, runs, same, save, scratch

LEMONADE = ROOT / "examples/lemonade-stand.upsilon.json"


def shop(experiments=(), contexts=("Base",), **keys):
    ask = {**event("Ask", "log.push([n, plan]);", "plan"), "ask": True, "answers": "n = 10 + now; plan = 'Wait'",
           "choices": "['Wait', '=Buy, now', 2.5]", **keys}
    return model([ask], [edge("Ask", "Ask", 1)], {"n": "0"}, {"until": 2}, experiments=list(experiments),
                 contexts=[{"name": name} for name in contexts])


def answers(text, folder=None, encoding="utf-8"):
    path = (folder or scratch()) / "answers.csv"
    path.write_text(text, encoding=encoding)
    return path


def answered(text, document=None, **options):
    return [each["globals"]["log"] for each in runs(document or shop(), "--answers", answers(text, **options))]


def test_defaults_and_the_condition():
    same(run(shop())["globals"]["log"], [[10, "Wait"], [11, "Wait"], [12, "Wait"]])
    same(run(shop(askWhen="now == 1"))["globals"]["log"], [[0, None], [11, "Wait"], [11, None]])
    same(run(shop(ask=False, show="no such syntax"))["globals"]["log"], [[0, None]] * 3)


def test_a_file_answers_in_order():
    want = [[[-1.5, "=Buy, now"], [11, 2.5], [12, "Wait"]]]
    same(answered('event,n,plan\nAsk,-1.5,"\'=Buy, now"\nAsk,,2.5\n'), want)
    same(answered("My answers\n\nPlan;N;Notes\n=buy, NOW;-1,5;bold\n2,5;;\n", encoding="utf-16"), want)
    assert "no more rows" in cli("run", save(shop()), "--answers", answers("n\n1\n")).stderr


def test_rows_can_be_for_one_context():
    same([[n for n, _ in log] for log in answered("context,n\nB,1\n,2\nA,3\nB,4\n", shop(contexts="AB"))], [[2, 3, 12], [1, 2, 4]])


def test_answers_do_not_shift_random_numbers():
    document = shop(answers="n = Math.random()", choices="", show="Math.random()", code="log.push(Math.random());")
    same(answered("n\n1\n2\n3\n", document), [run(document)["globals"]["log"]])


def test_a_wrong_file_is_explained():
    for text, status, words in (("x\n1\n", 1, "such as “n”"), ("n,m\n1,2\n", 1, "no question has an answer called “m”"),
                                ("n\n1\nlots\n", 1, "Line 3: “n” must be a number"), ("event,n\nB,1\n", 1, "no event called “B”"),
                                ("context,n\nZ,1\n", 1, "no context “Z”"), ("n,N\n1,2\n", 1, "two columns"), ("", 1, "empty"),
                                ('n,plan\n"1,234",Wait\n', 1, "ambiguous"), ("n,plan\n1,Sell\n", 3, "Line 2 of the file of answers has “Sell”")):
        fails(shop(), status, words, flags=["--answers", answers(text)])
    fails(shop(ask=False), 1, "no question", flags=["--answers", answers("n\n1\n")])


def test_an_experiment_reads_a_file_beside_the_model():
    (folder := scratch() / "model").mkdir()
    answers("n\n7\n8\n9\n", folder)
    answers("n\n1\n", folder.parent)
    document = shop([{"name": "E", "replications": 2, "answers": "answers.csv"}, {"name": "Out", "answers": "../answers.csv"}])
    same([each["globals"]["n"] for each in runs(save(document, folder), "--experiment", "E")], [9, 9])
    fails(document, 3, "“../answers.csv”, cannot be used", flags=["--experiment", "Out"], folder=folder)


def test_a_trace_overwrites_neither_answers_nor_data():
    path = answers("n\n1\n")
    fails(shop(), 1, "overwritten", flags=["--answers", path, "--trace", path])
    fails(model([event("Run", "readCsv('answers.csv');")]), 1, "overwritten", flags=["--plot", path], folder=path.parent)
    same(path.read_text(), "n\n1\n")


def test_faulty_questions():
    for keys, status, words in (({"answers": "n++"}, 2, "answers, line 1"), ({"answers": "m = 1"}, 2, "“m”"),
                                ({"answers": "n = 1, n = 2"}, 2, "used twice"), ({"answers": ""}, 2, "buttons need an answer"),
                                ({"show": "n, nope"}, 2, "shown values, line 1, column 4"), ({"show": ",".join("n" * 25)}, 2, "at most 24"),
                                ({"choices": ""}, 3, "must be a finite number"), ({"choices": "[]"}, 3, "buttons, line 1"),
                                ({"choices": "['Buy']"}, 3, "not one of the buttons")):
        fails(shop(**keys), status, words)


def test_lemonade_stand():
    # At 26 °C and $1.50, 32 customers come on average. A day's 100 cups always last, and cost $50.
    for row, profit in (("100,1.5,No sign", 32 * 1.5 - 50), ("100,1.5,Sign", 40 * 1.5 - 60)):
        done = cli("run", LEMONADE, "--replications", 400, "--format", "json", "--answers", answers("cups,price,sign\n" + f"{row}\n" * 10))
        cash = json.loads(done.stdout)["summary"][0]["statistics"]["cash.final"]
        near(cash["mean"], 10 * profit, 4 * cash["sd"] / 20)
    idle = run(LEMONADE, "--answers", answers("cups\n" + "0\n" * 10))["globals"]
    usual = run(LEMONADE)["globals"]
    same((idle["cash"], idle["temperatures"], len(usual["temperatures"])), (0, usual["temperatures"], 5))
    assert usual["cash"] > 100


main(globals())
