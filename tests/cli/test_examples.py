"""Each example meets its known result, and gives the trace that handouts were made from."""
import hashlib
import itertools
import json
import math
from functools import partial

from harness import ROOT, cli, main, near, runs, same, scratch

# SHA-256 of each example's trace. These change only where a wrong result is corrected.
FINGERPRINTS = {
    "car-following": "93719f88b71930302ca9c241c4a144e2362f6d75ae42c0aa4f408455ebacbf32",
    "car-wash": "ed8c0e840437e106fc61e9dcac7445d53719894b5fa03228433c00739d5e75c9",
    "epidemic": "f24d985ef0eece92e84de74ad7e83f71b5bd92e47e31aa9794141f6d716889bf",
    "hydrazine": "00e51565bca0a8607c49a203af3f95a3aa2fdb1ab83d2e06ed0fdc95ee3ba34a",
    "impatient-callers": "bc2fa303962d11d70e2821806058b0b921a7cfdac3ff7ae5c065f6389e57696c",
    "inventory": "92943273a5aaad8289c07df070d81549f684ce9c99a40f426f2466f0675588f0",
    "lemonade-stand": "6dd8c1926891c31796c7c7ba7734bf2b408864df69f831cbc3b4f2fe21147471",
    "load-balancer": "2881dfbff43c8efe436dd27f18aa69cca00460dfb55b59419bb9017037d3c579",
    "machine-breakdowns": "4effb34248d04523948ca124042e7f7eacf22114dbe9d2a8cac6135d21417f65",
    "mmc-queue": "25dd5b4920465ee2f166a45bf5ba651cfcd56ff3235a7cd9a4f1851c7dabb63a",
    "month-and-day": "c21116e61f5a72570796b9897d13061aca79c192d9bc2e4d3e7a520091c41b05",
    "prime-then-paint": "98bf8cc87f05d2f33458759b4ec71b85a6f189a8a54260b058a38442359710b3",
    "service-desk": "9deac5138f462ed1e6e1671f88d326584d215fc062d30aee273a3bc054fff922",
    "service-desks-as-objects": "a1d03d12a871b51f453f5840694f03c4b6fd4674428ee310c10669a7c3c73f9e",
    "staffing-race": "5333398e52d177f3346d6ad014a61800ce256fb1ac63ddfe5074fcf3a735155e",
    "wafer-yield": "08484a3a3b1558afe1c5fcea986fe320385867a1f84a356b7c87d91c0088008b",
}


def example(name):
    return ROOT / "examples" / f"{name}.upsilon.json"


def statistics(name, *flags):
    return [run["statistics"] for run in runs(example(name), *flags)]


def test_car_wash():
    # A washer is busy for 5 of every 5.5 minutes; a second one is always free in time.
    one, two = statistics("car-wash", "--until", 200000)
    near(one["idle"]["mean"], 1 - 5 / 5.5, 0.005)
    near(two["idle"]["mean"], 2 - 5 / 5.5, 0.005)
    assert one["queue"]["mean"] > 0.1
    same(two["queue"]["mean"], 0)


def test_mmc_queue():
    for servers, tolerance, result in zip((3, 4), (0.12, 0.016), statistics("mmc-queue", "--until", 100000, "--warmup", 1000)):
        waiting = 2.4 ** servers / math.factorial(servers) / (1 - 2.4 / servers)
        wait = waiting / (waiting + sum(2.4 ** k / math.factorial(k) for k in range(servers))) / (servers - 2.4)
        near(result["exactWait"]["final"], wait)
        near(result["wait"]["mean"], wait, tolerance)
        near(result["queue"]["mean"], 2.4 * wait, 2.4 * tolerance)


def summarised(name, *flags):
    return [entry["statistics"] for entry in json.loads(cli("run", example(name), "--format", "json", *flags).stdout)["summary"]]


def meets_mean_of_ten(ours, published):
    near(ours["mean"], published, 3 * ours["sd"] * math.sqrt(1 / 10 + 1 / ours["n"]))


def test_service_desk():
    # Gerd Wagner's OESjs tutorial gives 287 arrivals (sd 6.8) and a longest queue of 5.1 (sd 1.1) over 10 runs.
    desk, = summarised("service-desk", "--replications", 60)
    meets_mean_of_ten(desk["arrived.final"], 287)
    meets_mean_of_ten(desk["queue.max"], 5.1)


def test_service_desks_as_objects():
    desk, = statistics("service-desk")
    same(statistics("service-desks-as-objects")[0]["queue at A"], desk["queue"])
    two = summarised("service-desks-as-objects", "--replications", 30)[1]
    meets_mean_of_ten(two["arrived.final"], 2 * 287)
    meets_mean_of_ten(two["queue at A.max"], 5.1)


def test_impatient_callers():
    for agents, result in zip((4, 5), statistics("impatient-callers", "--until", 50000)):
        weights = list(itertools.accumulate(range(1, 80), lambda weight, n: weight / (min(n, agents) / 4 + max(n - agents, 0) / 3), initial=1))
        held = sum(max(n - agents, 0) * weight for n, weight in enumerate(weights)) / sum(weights)
        near(result["Erlang A"]["final"], held / 3)
        near(result["share lost"]["final"], held / 3, 0.01)
        near(result["on hold"]["mean"], held, 0.03)


def test_month_and_day():
    year, = statistics("month-and-day")
    same([year["days worked"][figure] for figure in ("count", "min", "max")], [12, 21, 21])
    hasty = json.loads(example("month-and-day").read_text().replace('"priority": "9"', '"priority": "1"'))
    same(runs(hasty)[0]["statistics"]["days worked"]["max"], 20)


def test_machine_breakdowns():
    for repair, result in zip((10, 4), statistics("machine-breakdowns", "--until", 500000)):
        near(result["up"]["mean"], 40 / (40 + repair), 0.008)
        # The jobs finished between failures are geometric: each escapes with the chance E[exp(-time / 40)].
        escapes = 20 * (math.exp(-2 / 40) - math.exp(-4 / 40))
        near(result["done"]["final"] / result["lost"]["final"], escapes / (1 - escapes), 0.5)


def test_hydrazine():
    lean, rich = statistics("hydrazine")
    for result, hydrogen in ((lean, 200), (rich, 400)):
        same([result[name][end] for name in ("nitrogenAtoms", "hydrogenAtoms") for end in ("min", "max")], [100, 100, hydrogen, hydrogen])
        assert min(result[name]["min"] for name in ("n2", "h2", "n2h4")) >= 0
    assert rich["n2h4"]["mean"] > lean["n2h4"]["mean"] + 10


def test_prime_then_paint():
    good, short = statistics("prime-then-paint")
    same((good["painted"]["final"], good["missed"]["final"], good["prepared"]["min"], good["prepared"]["max"]), (10, 0, 0, 3))
    same(short["missed"]["final"], 10)


def test_inventory():
    # Stock-out days and lost sales over 10 runs, from Gerd Wagner's OESjs Core1 tutorial (2023).
    published = [(21.8, 180.7), (7.4, 55.9), (2.1, 15.8), (86.6, 855.6), (40.6, 377.5), (16.3, 139.8),
                 (171.5, 2067.5), (110.6, 1238.3), (63.8, 661.4)]
    summary = summarised("inventory", "--experiment", "Sweep", "--replications", 30)
    same(len(summary), len(published))
    for scenario, (stock_outs, lost) in zip(summary, published):
        meets_mean_of_ten(scenario["stockOuts.final"], stock_outs)
        meets_mean_of_ten(scenario["lost.final"], lost)


def test_staffing_race():
    results = statistics("staffing-race", "--until", 30000)
    for agents, result in enumerate(results, 21):
        waiting = 20 ** agents / math.factorial(agents) / (1 - 20 / agents)
        queue = waiting / (waiting + sum(20 ** k / math.factorial(k) for k in range(agents))) * 20 / (agents - 20)
        near(result["exactCost"]["final"], 20 * agents + 40 * queue)
        near(result["cost"]["mean"], 20 * agents + 40 * queue, 0.35 * 40 * queue)
    same(min(range(10), key=lambda i: results[i]["exactCost"]["final"]) + 21, 25)


def test_every_example_has_a_fingerprint_and_no_warning():
    same(sorted(path.name.split(".")[0] for path in (ROOT / "examples").glob("*.json")), sorted(FINGERPRINTS))
    for name in FINGERPRINTS:
        same(cli("check", example(name)).stderr, "")


def check_fingerprint(name):
    trace = scratch() / "trace.csv"
    cli("run", example(name), "--trace", trace)
    same(hashlib.sha256(trace.read_bytes()).hexdigest(), FINGERPRINTS[name])


main(globals(), [(f"fingerprint/{name}", partial(check_fingerprint, name)) for name in FINGERPRINTS])
