"""Windows' own ways, as the command line meets them."""
import hashlib
import json
import os
import pty
import re
import signal
import ssl
import struct
import subprocess
from functools import partial

from expectations import agree
from harness import ROOT, cli, edge, event, fails, main, model, run, same, save, scratch, value_of
from web import Server
from wine import USER, windows_path, wine

CAR_WASH = ROOT / "examples/car-wash.upsilon.json"
REFUSAL = "A model may read only files in its own folder and below it"


def test_names_and_arguments_in_any_script():
    folder = scratch() / "Übung 1 – 模型 🎲"
    folder.mkdir()
    (folder / "данные.csv").write_text("7\n")
    code = "log.push(readNumbers('данные.csv')[0], word);"
    path = save(model([event("Run", code)], variables={"word": "''"}), folder)
    path = path.rename(folder / "ουρά.upsilon")
    result = run(path.relative_to(folder), "--set", "word='é模🎲'", "--trace", "ίχνος.csv", "--plot", "图.svg", cwd=folder)
    same(result["globals"]["log"], [7, "é模🎲"])
    same({each.name for each in folder.iterdir()}, {"данные.csv", "ουρά.upsilon", "ίχνος.csv", "图.svg"})
    same(cli("check", "不在.upsilon", status=2).stderr, "不在.upsilon: error: No such file or directory.\n")


def test_a_path_of_600_characters():
    source, target = (scratch().joinpath(*["é" * 100] * 6) for _ in range(2))
    (source / "data").mkdir(parents=True)
    target.mkdir(parents=True)
    (source / "data/times.csv").write_text("7\n")
    path = save(model([event("Run", r"log.push(readNumbers('data\\times.csv'));")]), source)
    cli("convert", windows_path(path), windows_path(target / "copy.upsilon"))
    same(run(target / "copy.upsilon")["globals"]["log"], [[7]])


def test_the_guard_of_the_folder():
    top = scratch()
    folder = top / "model"
    (folder / "data").mkdir(parents=True)
    (top / "model-2").mkdir()
    for path in (top / "secret.csv", top / "model-2/secret.csv", folder / "data/own.csv"):
        path.write_text("1\n")
    # Wine shows a link to a folder as it would a junction.
    (folder / "junction").symlink_to(top)
    secret = windows_path(top / "secret.csv")
    for name in (r"..\secret.csv", r"data\..\..\secret.csv", r"..\model-2\secret.csv", r".. \secret.csv",
                 r"...\secret.csv", secret, secret[2:], r"Z:..\secret.csv", "Z:secret.csv", rf"\\?\{secret}",
                 rf"\\.\{secret}", rf"\??\{secret}", r"\\localhost\share\secret.csv", "//localhost/share/secret.csv",
                 r"junction\secret.csv", r"JUNCTION\absent.csv", "CON", "nul.csv", r"data\Com1 .txt", "CONIN$", "LPT¹",
                 r"data\own.csv:hidden", r"data\own.csv::$DATA", r"data\own.csv.", r"data\*.csv"):
        fails(model([event("Run", f"readNumbers({json.dumps(name)});")]), 3, REFUSAL, folder=folder)
    (folder / "console.csv").write_text("1\n")
    for name in (r"DATA\Own.csv", r"data\..\data/own.csv", r".\console.csv"):
        same(value_of(f"readNumbers({json.dumps(name)})", folder), [1])


def test_the_model_is_known_under_its_other_names():
    path = save(model([event("Run")]))
    for name in (windows_path(path).upper(), r".\model.upsilon.json", "model.upsilon.json."):
        assert "is the model itself" in cli("run", path, "--trace", name, status=1, cwd=path.parent).stderr


def test_files_and_pipes_get_the_bytes_of_linux():
    for command in (["run", CAR_WASH, "--trace", "/dev/stdout"], ["run", CAR_WASH, "--format", "csv", "--trace", "out"],
                    ["convert", ROOT / "tests/import/car-wash.mod", "out"], ["export", CAR_WASH, "out.md"],
                    ["run", CAR_WASH, "--until", "bäld"], ["fit", "--help"]):
        outcomes = []
        for program in ("UPSILON_CLI", "UPSILON_LINUX_CLI"):
            done = subprocess.run([os.environ[program], *command], capture_output=True, cwd=(folder := scratch()))
            outcomes.append((done.stdout, done.stderr, {path.name: path.read_bytes() for path in folder.iterdir()}))
        same(*outcomes)


def test_nothing_is_left_behind():
    folder = scratch()
    for _ in range(2):
        cli("run", CAR_WASH, "--replications", 3, "--trace", "trace.csv", "--observations", "NUL", cwd=folder)
    same([path.name for path in folder.iterdir()], ["trace.csv"])


def test_the_store_is_in_the_users_own_folder():
    cli("run", save(model([event("Run")], name="Käse 模型")), "--keep", env={"XDG_DATA_HOME": ""})
    assert (USER / "AppData/Local/upsilon/results.sqlite").exists()
    assert "Käse 模型" in cli("stored", env={"XDG_DATA_HOME": ""}).stdout


def test_engines_are_not_offered():
    assert "engine" not in cli("--help").stdout
    assert "Use “export MODEL OUT.mjs”" in cli("engine", CAR_WASH, scratch() / "wash.run", status=1).stderr


def accept_securely(server, context):
    connection, address = server.socket.accept()
    return context.wrap_socket(connection, server_side=True), address


def test_https_trusts_only_the_certificates_that_windows_holds():
    key, certificate = scratch() / "key", scratch() / "certificate"
    subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", certificate,
                    "-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(certificate, key)
    with Server() as server:
        server.get_request = partial(accept_securely, server, context)
        asking = model([event("Run", f"log.push(http.get('https://{server.host}/say?body=7').body);")])
        fails(asking, 3, "certificate", flags=["--allow-http", server.host])
        der = ssl.PEM_cert_to_DER_cert(certificate.read_text())
        entry = rf"HKCU\Software\Microsoft\SystemCertificates\CA\Certificates\{hashlib.sha1(der).hexdigest().upper()}"
        blob = struct.pack("<3I", 32, 1, len(der)) + der
        wine("reg", "add", entry, "/v", "Blob", "/t", "REG_BINARY", "/d", blob.hex())
        same(run(asking, "--allow-http", server.host)["globals"]["log"], [7])


def printed(output):
    """Without spaces, which a console may draw by moving its cursor."""
    return re.sub(r"\x1b\[[\d;?]*[A-Za-z]|\s", "", output.decode(errors="replace"))


def test_a_console_shows_every_script_and_takes_ctrl_c():
    path = save(model([event("Run", "n++;")], [edge("Run", "Run", 1)], {"n": "0"}))
    path = path.rename(path.with_name("Größe-Ωμέγα.upsilon"))
    process, screen = pty.fork()
    if not process:
        os.execv(os.environ["UPSILON_CLI"], ["upsilon-cli", "run", path, "--until", "1e15", "--replications", "2"])
    signal.alarm(100)
    shown = b""
    # The line of progress shows that it is running.
    while "0of2runs" not in printed(shown):
        shown += os.read(screen, 4096)
    os.write(screen, b"\x03")
    try:
        while piece := os.read(screen, 4096):
            shown += piece
    except OSError:
        pass
    signal.alarm(0)
    assert "Größe-Ωμέγα.upsilon:Stoppedafter0" in printed(shown), printed(shown)
    same(os.waitstatus_to_exitcode(os.waitpid(process, 0)[1]), 3)


def check_example(path):
    outcomes = []
    for program in ("UPSILON_CLI", "UPSILON_LINUX_CLI"):
        trace = scratch() / "trace.csv"
        printed = subprocess.check_output([os.environ[program], "run", path, "--format", "json", "--replications", "3",
                                           "--trace", trace], stderr=subprocess.DEVNULL)
        cells = [line.split(",") for line in trace.read_text().splitlines()]
        outcomes.append([json.loads(printed), [[float(cell) if re.fullmatch(r"-?\d+(\.\d+)?(e.\d+)?", cell) else cell
                                                for cell in row] for row in cells]])
    agree(*outcomes, path.name)


main(globals(), [(f"same-numbers/{path.name.split('.')[0]}", partial(check_example, path))
                 for path in sorted((ROOT / "examples").glob("*.upsilon.json"))])
