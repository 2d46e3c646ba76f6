"""Every output may go to a pipe, a terminal or a file that the shell has opened."""
import functools
import json
import os
import pty
import subprocess
import tty
from concurrent.futures import ThreadPoolExecutor

from harness import ROOT, cli, event, main, model, needs_linux, same, save, scratch

CAR_WASH = ROOT / "examples/car-wash.upsilon.json"
TRACE = ["run", CAR_WASH, "--trace"]


def start(*arguments, **streams):
    return subprocess.Popen([os.environ["UPSILON_CLI"], *arguments], stdin=subprocess.DEVNULL, **streams)


@functools.cache
def trace_and_results():
    path = scratch() / "trace.csv"
    results = cli(*TRACE, path).stdout
    return path.read_text(), results


def through_named_pipe(name, *arguments):
    pipe = scratch() / name
    os.mkfifo(pipe, 0o600)
    with ThreadPoolExecutor() as pool:
        contents = pool.submit(pipe.read_bytes)
        # With a writer of our own, a command that fails cannot leave the reader waiting.
        with pipe.open("wb"):
            cli(*arguments, pipe)
    same((pipe.is_fifo(), pipe.stat().st_mode & 0o777, list(pipe.parent.iterdir())), (True, 0o600, [pipe]))
    return contents.result()


def test_a_pipe_gets_the_trace_and_then_the_results():
    same(cli(*TRACE, "/dev/stdout").stdout, "".join(trace_and_results()))
    done = cli(*TRACE, "/dev/stderr")
    same((done.stderr, done.stdout), trace_and_results())


def test_a_redirected_output_loses_nothing():
    needs_linux("/dev/fd")
    path = scratch() / "all.txt"
    for mode, name in [("w", "/dev/stdout"), ("a", "/dev/stdout"), ("a", "/dev/fd/1"), ("w", path)]:
        path.write_text("earlier\n")
        with path.open(mode, buffering=1) as output:
            output.write("before\n")
            same(start(*TRACE, name, stdout=output).wait(), 0)
            output.write("after\n")
        same(path.read_text(), "".join(["earlier\n" * (mode == "a"), "before\n", *trace_and_results(), "after\n"]))


def test_another_descriptor_that_does_not_block():
    needs_linux("/dev/fd")
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    path = scratch() / "long.csv"
    cli(*TRACE, path, "--until", 9000)
    assert path.stat().st_size > 4 * 65536
    process = start(*TRACE, f"/dev/fd/{writer}", "--until", "9000", pass_fds=[writer], stdout=subprocess.DEVNULL)
    os.close(writer)
    with open(reader) as pipe:
        same((pipe.read(), process.wait()), (path.read_text(), 0))


def test_a_descriptor_that_was_not_given_is_an_error():
    needs_linux("/dev/fd")
    for number in (3, 99):
        assert f"/dev/fd/{number}: error: Bad file descriptor." in cli(*TRACE, f"/dev/fd/{number}", status=3).stderr
    assert "/dev/full: error: No space left on device." in cli(*TRACE, "/dev/full", status=3).stderr


def test_a_terminal():
    needs_linux("a terminal with a name")
    screen, terminal = pty.openpty()
    tty.setraw(terminal)
    cli("run", save(model([event("Run")])), "--trace", os.ttyname(terminal))
    with open(screen) as shown:
        same([shown.readline(), shown.readline()],
             ["context,replication,step,time,event,count,arguments\n", "Base,1,1,0,Run,1,\n"])
    os.close(terminal)


def test_named_pipes_get_what_files_get():
    needs_linux("a named pipe")
    for name, *command in [("x.csv", *TRACE), ("x.svg", "run", CAR_WASH, "--plot"), ("x.png", "export", CAR_WASH),
                           ("x.csv", "run", CAR_WASH, "--plot"), ("x.md", "export", CAR_WASH),
                           ("x.pdf", "fit", ROOT / "examples/wash-times.csv", "--plot")]:
        path = scratch() / name
        cli(*command, path)
        same(through_named_pipe(name, *command), path.read_bytes())
    assert through_named_pipe("engine", "engine", CAR_WASH).startswith(b"\x7fELF")


def test_a_picture_for_standard_output_is_svg():
    path = scratch() / "diagram.svg"
    cli("export", CAR_WASH, path)
    same(cli("export", CAR_WASH, "/dev/stdout").stdout, path.read_text())
    assert "must end in" in cli("export", CAR_WASH, path.with_suffix(""), status=1).stderr


def test_converting_into_a_pipe_copies_no_data():
    needs_linux("a named pipe")
    source = save(model([event("Run", "readNumbers('times.csv');")]))
    source.with_name("times.csv").write_text("1\n")
    same(json.loads(through_named_pipe("out", "convert", source))["events"][0]["code"], "readNumbers('times.csv');")


def test_a_trace_keeps_links_and_mode():
    needs_linux("the mode of a file")
    first, second, link, target = (scratch() / name for name in ("first", "second", "link", "target"))
    first.touch(0o640)
    os.link(first, second)
    link.symlink_to(target)
    for path in (first, link):
        cli(*TRACE, path)
    same([second.read_text(), target.read_text()], [trace_and_results()[0]] * 2)
    same((first.stat().st_mode & 0o777, link.is_symlink()), (0o640, True))


main(globals())
