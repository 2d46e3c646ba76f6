"""Model code gets the stack that it needs, whatever the system gives a thread by default."""
import os
import subprocess

from harness import edge, event, main, model, save


def test_deep_recursion_is_an_error_with_the_small_stacks_of_macos():
    path = save(model([event("A", "function f() { [2, 1].sort(() => f()); } f();")], [edge("A", "A", 1)], {"n": "0"},
                      {"until": 5}, contexts=[{"name": "P"}, {"name": "Q"}]))
    for command in (["run"], ["steady", "--statistic", "n"], ["race", "--minimize", "n", "--budget", "1000"]):
        done = subprocess.run(["sh", "-c", 'ulimit -s 512 && exec "$@"', "sh", os.environ["UPSILON_CLI"], *command,
                               path], capture_output=True, text=True)
        assert done.returncode == 3 and "recursion limit" in done.stderr, done


main(globals())
