"""`http` and real time. Every request goes to a socket that the test has opened on loopback."""
import gzip
import json
import math
import os
import signal
import socket
import subprocess
import sys
import time
import zlib

from harness import ROOT, cli, edge, event, fails, main, model, near, run, same, save, scratch
from web import Server

BALANCER = ROOT / "examples/load-balancer.upsilon.json"
ATTEMPT = "function attempt(f) { try { return f().body; } catch (e) { return [e.kind ?? e.name, e.status]; } }"


def at(server, events, *rest, **keys):
    return model(events, *rest, definitions=f"const site = '{server.url}'; {ATTEMPT}", **keys)


def attempts(server, *calls, allow=None, **options):
    code = "".join(f"log.push(attempt(() => http.{call}));" for call in calls)
    return run(at(server, [event("Run", code)]), "--allow-http", allow or server.host, **options)["globals"]["log"]


def test_json_goes_out_and_comes_back():
    with Server() as server:
        same(attempts(server, "post(site + '/echo', {a: [1, 'é']}, {headers: {'X-Key': 'k'}})", "get(site + '/echo')",
                      "get(site + '/say?kind=text/plain&body=[1] é')", "get(site + '/say')",
                      "get(site + '/say?kind=application/problem%2Bjson;charset=utf-8&body=[1]')"),
             [["POST", "application/json", "k", '{"a":[1,"é"]}'], ["GET", None, None, ""], "[1] é", None, [1]])


def test_failures_can_be_caught():
    with Server() as server:
        same(attempts(server, "get(site + '/say?status=503')", "get(site + '/say?body={')", "get(site + '/hang-up')",
                      "get(site + '/held', {timeout: 0.05})", "get(site + '/endless')", "get(site + '/bomb')",
                      "get(site + '/say?body=1234', {maxBytes: 3})", "get(site + '/say?body=1234', {maxBytes: 4})"),
             [["status", 503], ["body", 200], ["network", 0], ["timeout", 0], ["size", 200], ["size", 200], ["size", 200], 1234])
        same(server.seen.count("GET /hang-up"), 1)
        same(attempts(server, "get(site + '/trickle', {timeout: 0.3})")[0][0], "timeout")
        fails(at(server, [event("Run", "http.get(site + '/say?status=404');")]), 3, "event “Run”, code, line 1", "status 404",
              flags=["--allow-http", server.host])


def raw(header, body, options="{}", status=200):
    """The call for a reply of just these bytes, after which the server closes the connection."""
    reply = f"HTTP/1.1 {status} Fine\r\n{header}\r\n\r\n".encode() + body
    return f"get(site + '/raw?hex={reply.hex()}', {options})"


def test_a_reply_that_is_cut_off_is_a_failure():
    chunked, chunks = "Transfer-Encoding: chunked", b"2\r\nab\r\n1;x=y\r\nc\r\n0\r\n"
    packed = gzip.compress(b"abc")
    packed_chunk = b"%x\r\n%s\r\n" % (len(packed), packed)
    cut = [raw(chunked, chunks[:end]) for end in range(len(chunks) + 1)] + [
        raw("Content-Length: 4", b"abc"), raw(f"{chunked}\r\nContent-Encoding: gzip", packed_chunk),
        raw("Content-Encoding: gzip", packed[:-8] + bytes(8)),
        *(raw("Content-Encoding: gzip", packed[:end]) for end in (1, 10, 12, -1)),
        raw("Content-Encoding: deflate", zlib.compress(b"abc")[:-1]), raw("Content-Encoding: deflate", zlib.compress(b"abc")[2:4])]
    whole = [raw(chunked, chunks + b"\r\n"), raw(chunked, chunks + b"Checked: yes\r\n\r\n"), raw("Connection: close", b"abc"),
             raw(f"{chunked}\r\nContent-Encoding: gzip", packed_chunk + b"0\r\n\r\n", "{maxBytes: 3}"),
             raw("Content-Encoding: deflate", zlib.compress(b"abc")), raw("Content-Encoding: deflate", zlib.compress(b"abc")[2:-4]),
             raw("Content-Encoding: gzip", b"abc")]
    empty = [raw(chunked, b"0\r\n\r\n"), raw(chunked, b"", status=204), raw("Content-Encoding: gzip", b"")]
    with Server() as server:
        same(attempts(server, *cut), [["network", 200]] * len(cut))
        same(attempts(server, *whole, *empty, "get(site + '/chunks')", raw("Content-Encoding: gzip", packed, "{maxBytes: 2}")),
             ["abc"] * len(whole) + [None] * len(empty) + ["abc", ["size", 200]])
        fails(at(server, [event("Run", f"http.{cut[7]};")]), 3, "cut off", flags=["--allow-http", server.host])


def test_the_charset_is_obeyed():
    def labelled(charset, body, kind="text/plain"):
        return raw(f"Content-Type: {kind}; Charset={charset}", body)
    refused = ["body", 200]
    cases = [("ISO-8859-2", "Łódź".encode("iso-8859-2"), "Łódź"), ('"koi8-r"', "Да".encode("koi8-r"), "Да"),
             ("Shift_JIS", "日本".encode("shift_jis"), "日本"), ("utf-16le", "日本".encode("utf-16le"), "日本"),
             ("utf-16", "abc".encode("utf-16be"), "abc"), ("utf-16", "abc".encode("utf-16le"), "abc"),
             ("iso-8859-1", b"\xe9\x80\x81", "é€\x81"), ("latin1", "é".encode(), "Ã©"),
             ("iso-8859-1", "é".encode("utf-8-sig"), "é"), ("utf-8", "é".encode("utf-16"), "é"),
             ("utf8mb4", "é".encode(), "é"), ('""', b"\xe9", "é"), ("utf-8", b"", None),
             ("unheard-of", b"\xe9", refused), ("utf-8", b"\xe9a", refused), ('"utf-8//IGNORE"', b"a\xe9b", refused),
             ("us-ascii", b"\xe9", refused), ("Shift_JIS", b"a\x93", refused), ("latin1", b"a\0b", refused)]
    with Server() as server:
        same(attempts(server, *(labelled(*case[:2]) for case in cases), labelled("windows-1251", '["Да"]'.encode("cp1251"), "application/json")),
             [case[2] for case in cases] + [["Да"]])
        call = labelled("unheard-of", b"\xe9")
        fails(at(server, [event("Run", f"http.{call};")]), 3, "charset “unheard-of”", flags=["--allow-http", server.host])


def test_only_the_user_grants_a_host():
    with Server() as server, Server() as other_port, Server("127.0.0.2") as other_host:
        asking = at(server, [event("Run", "http.get(site);")], allowHttp=["127.0.0.1"], run={"allow-http": "127.0.0.1"})
        fails(asking, 3, "--allow-http 127.0.0.1")
        same(server.seen, [])
        calls = [f"get('{each.url}')" for each in (server, other_port, other_host)]
        same(attempts(server, *calls), [1, ["permission", 0], ["permission", 0]])
        same(attempts(server, *calls, allow="127.0.0.1"), [2, 1, ["permission", 0]])
        same(other_host.seen, [])
        for name in ("", "*", server.url, "a b", "me@127.0.0.1", "127.0.0.1:99999", "127.0.0.1:"):
            fails(asking, 1, "--allow-http needs one host", flags=["--allow-http", name])


def test_an_address_cannot_hide_its_host():
    with Server() as server, Server("127.0.0.2") as other:
        (secret := scratch() / "secret").write_text("1")
        addresses = [f"{server.url}@{other.host}/", f"http://127.0.0.1\\@{other.host}/", f"ftp://{server.host}/",
                     f"file://{secret}", server.host, f"http://127.0.0.1%00@{other.host}/"]
        same(attempts(server, *(f"get({json.dumps(address)})" for address in addresses)), [["TypeError", None]] * 6)
        same(attempts(server, f"get('{other.url}#@{server.host}')", "get(site, {headers: {Host: 'x'}})",
                      "get(site, {headers: {A: 'x\\r\\nB: y'}})", "get(site + '/a b\\r\\nB: y')"),
             [["permission", 0], ["TypeError", None], ["TypeError", None], 1])
        same((server.seen, other.seen), (["GET /a%20b%0D%0AB:%20y"], []))


def test_redirects_stay_on_their_host():
    with Server() as server, Server() as other_port, Server("127.0.0.2") as other:
        code = "".join(f"log.push(attempt(() => http.post(site + '/go{query}', 7)));" for query in (
            "?to=/echo", "?to=/echo&status=307", "", f"?to={other.url}", f"?to=//{other.host}", f"?to={other_port.url}"))
        same(run(at(server, [event("Run", code)]), "--allow-http", "127.0.0.1", "--allow-http", "127.0.0.2")["globals"]["log"],
             [["GET", None, None, ""], ["POST", "application/json", None, "7"], *[["redirect", 302]] * 4])
        same(other.seen + other_port.seen, [])


def test_a_proxy_in_the_environment_is_not_used():
    with Server("127.0.0.2") as server, Server() as proxy:
        same(attempts(server, "get(site)", env={"http_proxy": proxy.url, "HTTP_PROXY": proxy.url, "no_proxy": "", "NO_PROXY": ""}), [1])
        same(proxy.seen, [])


def test_a_reply_is_an_event_at_a_fixed_time():
    with Server() as server:
        # The first reply cannot come until Later has run, and still has its place before the second.
        events = [event("Run", "http.get(site + '/held', {event: 'Got', delay: 3, params: {tag: 'slow'}});"
                               "http.get(site + '/say?status=500', {event: 'Got', delay: 3});"
                               "http.post(site + '/late', 1, {event: 'Got', delay: 99});"),
                  event("Later", "http.get(site + '/release');"),
                  event("Got", "log.push([now, tag, reply.ok, reply.status, reply.kind]);", "reply", "tag")]
        trace = scratch() / "trace.csv"
        result = run(at(server, events, [edge("Run", "Later", 2)], run={"until": 10}), "--allow-http", server.host, "--trace", trace)
        same(result["globals"]["log"], [[3, "slow", True, 200, None], [3, None, False, 500, "status"]])
        assert "POST /late" in server.seen and "status: 500" in trace.read_text()


def test_many_replies_and_cancelling_one():
    with Server() as server:
        events = [event("Run", "for (let i = 0; i < 80; i++) http.get(site + '/say?body=' + i, {event: 'Got', delay: 1});"),
                  event("Got", "log.push(reply.body);", "reply")]
        same(run(at(server, events, [edge("Run", "Got", kind="cancelling")]), "--allow-http", server.host)["globals"]["log"], list(range(1, 80)))


def test_wrong_options_are_named():
    with Server() as server:
        for call, words in (("get(site, {timeOut: 1})", 'no option "timeOut"'), ("get(site, {delay: 1})", 'no option "delay"'),
                            ("get(site, {timeout: 0})", "“timeout” must be"), ("get(site, {event: 'Nope'})", "no event called"),
                            ("get(site, {event: 'Run'})", "needs a parameter"), ("post(site)", "needs a value"), ("get(site, 5)", "{ }")):
            fails(at(server, [event("Run", f"http.{call};")]), 3, words, flags=["--allow-http", server.host])
        same(server.seen, [])


def test_a_watch_cannot_send():
    with Server() as server:
        fails(at(server, [event("Run"), event("B")], [edge("Run", "B", kind="pending", condition="attempt(() => http.get(site))")]),
              3, "pending edge", flags=["--allow-http", server.host])
        same(server.seen, [])


def test_studies_refuse_the_network():
    with Server() as server:
        path = save(at(server, [event("Run", "attempt(() => http.get(site)); n++;")], [edge("Run", "Run", 1)], {"n": "0"}, {"until": 2},
                       contexts=[{"name": "A"}, {"name": "B"}]))
        env = {"XDG_DATA_HOME": str(scratch())}
        cli("run", path, "--keep", "--allow-http", server.host, env=env)
        for command in (["race", path, "--minimize", "n.mean", "--budget", 100000], ["steady", path, "--statistic", "n"], ["stored", 1, "--rerun"]):
            assert "have no network" in cli(*command, status=3, env=env).stderr
        same(len(server.seen), 6)


def test_an_interrupt_ends_a_wait():
    with Server() as server:
        path = save(at(server, [event("Run", "http.get(site + '/held', {timeout: 600});")]))
        process = subprocess.Popen([os.environ["UPSILON_CLI"], "run", path, "--replications", "2", "--allow-http", server.host],
                                   stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
        while not server.seen and process.poll() is None:
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        said = process.communicate(timeout=300)[1]
        assert process.returncode == 3, said


def test_real_time_changes_no_number():
    for name, factor in (("car-wash", 2000), ("machine-breakdowns", 2000), ("hydrazine", 2000), ("prime-then-paint", 2000)):
        flags = [ROOT / f"examples/{name}.upsilon.json", "--format", "json", "--until", 200]
        same(cli("run", *flags, "--real-time", factor).stdout, cli("run", *flags).stdout)
    for factor in ("0", "-1", "fast", "Infinity"):
        fails(model([event("Run")]), 1, "--real-time", flags=["--real-time", factor])


def test_in_real_time_a_reply_comes_when_it_comes():
    with Server() as server:
        # Waiting for it at time 0 would keep Later from ever releasing it.
        events = [event("Run", "http.get(site + '/held', {event: 'Got', timeout: 60});"),
                  event("Later", "http.get(site + '/release');"), event("Got", "log.push(reply.ok, now > 2);", "reply")]
        same(run(at(server, events, [edge("Run", "Later", 2)]), "--allow-http", server.host, "--real-time", 20)["globals"]["log"], [True, True])


def check_balancer(result, rate_at):
    rates = [rate_at(minute) for minute in range(0, 241, 10)]
    servers = [math.ceil(rate / 10 / 0.7) for rate in rates]
    near(result["statistics"]["rate"]["mean"], sum(rates[:-1]) / 24, 1e-6)
    near(result["statistics"]["servers"]["mean"], (3 * 2 + 10 * sum(servers[:-1]) - 2 * servers[-2]) / 240, 1e-6)
    # By Little's law; some 7,000 requests give an error of about 2%.
    near(result["statistics"]["busy"]["mean"], sum(rates[:-1]) / 24 / 10, 0.2)
    return servers


def test_load_balancer_with_its_server():
    with subprocess.Popen([sys.executable, ROOT / "examples/load-balancer-server.py", "0"], stdout=subprocess.PIPE, text=True) as server:
        try:
            port = server.stdout.readline().strip().rpartition(":")[2]
            result = run(BALANCER, "--set", f"port={port}", "--allow-http", f"127.0.0.1:{port}")
        finally:
            server.terminate()
        servers = check_balancer(result, lambda minute: round(20 + 50 * math.exp(-((minute - 120) / 30) ** 2), 1))
        same(sorted(server.stdout.read().splitlines()), sorted(f"minute {10 * i}: {count} servers" for i, count in enumerate(servers)))


def test_load_balancer_alone():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        port = deaf.getsockname()[1]
        for flags, advice in (([], "--allow-http 127.0.0.1"), (["--allow-http", f"127.0.0.1:{port}"], "load-balancer-server.py")):
            done = cli("run", BALANCER, "--format", "json", "--set", f"port={port}", *flags)
            assert advice in done.stderr, done.stderr
            check_balancer(json.loads(done.stdout)["runs"][0], lambda minute: 30 - 10 * math.cos(minute / 240 * 2 * math.pi))


main(globals())
