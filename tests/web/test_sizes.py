"""A module has 32-bit sizes, another C library and a small stack. None of them may show in what it gives."""
from harness import event, main, model, near, run, same, save, scratch
from node import Rejected, run_and_listen, run_module


def coded(code, **keys):
    return model([event("Run", code)], **keys)


def log_of(source):
    return run_module(source)["runs"][0]["globals"]["log"]


def rejects(source, words, **options):
    try:
        run_module(source, **options)
    except Rejected as error:
        assert words in str(error), error
    else:
        raise AssertionError(f"no “{words}”")


def test_sizes_that_would_wrap_round():
    for code in ["new Array(2 ** 29 + 1).fill(1);", "new Array(2 ** 29 - 3);", "log[2 ** 29] = 1;",
                 "log.length = 2 ** 32 - 1;", "[].slice.call({length: 2 ** 30});"]:
        rejects(coded(code), "more memory than its limit")
    rejects(coded("'ab'.repeat(2 ** 31);"), "limit for one string")


def test_mathematics_outside_its_domains():
    code = """for (let x = 1.5; x < 1e300; x *= 3)
                for (const y of [Math.acosh(-x), Math.asin(x), Math.acos(-x), Math.atanh(x), Math.log1p(-x)])
                  if (!Number.isNaN(y)) log.push([x, y]);
              log.push(Math.acosh(1));"""
    same(log_of(coded(code)), [0])


def test_deep_code():
    """An exported model has compiled already, so the deeper code comes in as an option."""
    for opening, closing in [("[", "]"), ("{a: ", "}"), ("`${", "}`")]:
        run_module(coded(f"({opening * 390}1{closing * 390});"))
        rejects(coded(""), "nesting limit is 400", set={"log": f"({opening * 990}1{closing * 990})"})


def test_endless_recursion():
    for code in ["const f = () => { try { [2, 1].sort(f); } finally {} }; f();", "JSON.parse('['.repeat(1e5));",
                 "const f = () => { try { taoStats.integrate(0, 1, 0.1, f); } finally {} }; f();",
                 "for (let i = 0; i < 1e4; i++) log = [log]; structuredClone(log);"]:
        rejects(coded(code), "recursion limit")


def test_a_flood_on_the_console_is_cut_short():
    events = [event("Run", "const s = 'x'.repeat(1e6); for (let i = 0; i < 20; i++) console.log(s);")]
    same([line[:3] for line in run_and_listen(model(events))[1].splitlines()], ["xxx"] * 16 + ["…"])


def test_the_draws_are_those_of_the_command_line():
    """The two C libraries may round the last digit differently."""
    draws = """random() uniform(1,2) uniformInt(0,2e9) triangular(0,3,1) frequency({1:2,3:4}) exponential(2)
        gamma(0.01,1) gamma(2.5,1) erlang(3,1) normal(0,1) truncatedNormal(0,1,40) lognormal(0,1) pareto(2) weibull(1,2)
        beta(0.5,0.5) beta(2,3) poisson(3) poisson(2e9) binomial(9,0.3) binomial(2e9,0.5) bernoulli(0.5) geometric(1e-9)
        negativeBinomial(3,1e-9) empirical([1,2,4]) arrivalGap([[0,1],[1,3]],2) choice([1,2,3]) shuffle([1,2,3])[0]
        stream("a").random()""".split()
    code = f"for (let i = 0; i < 50; i++) log.push({', '.join('rand.' + draw for draw in draws)});"
    for settings in [{}, {"compatibility": "sigma"}, {"streams": "separate"}]:
        document = coded(code, run=settings)
        for got, want in zip(log_of(document), run(document)["globals"]["log"], strict=True):
            near(got, want, abs(want) * 1e-12)


def test_data_files_in_other_encodings():
    folder, encodings = scratch(), ["utf-16", "utf-16be", "utf-32", "utf-32be", "cp1252"]
    for encoding in encodings:
        (folder / f"{encoding}.csv").write_text("name,x\nGrüße €,1.5\n", encoding=encoding)
    code = "".join(f"log.push(readCsv('{encoding}.csv'));" for encoding in encodings)
    same(log_of(save(coded(code), folder)), [[{"name": "Grüße €", "x": 1.5}]] * len(encodings))


main(globals())
