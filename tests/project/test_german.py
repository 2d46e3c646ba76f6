"""The template is up to date, the German translation is whole, and no file depends on the language."""
import subprocess

from harness import ROOT, TESTS, cli, german, main, same, scratch

KEYWORDS = ["_", "N_", "C_:1c,2", "g_dngettext:2,3"]


def succeeds(*command):
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr[:3000]
    return done.stdout


def test_the_template_has_the_messages_of_the_source():
    fresh = scratch() / "fresh.pot"
    succeeds("xgettext", "--from-code=UTF-8", "--files-from=po/POTFILES", "-o", fresh, *(f"--keyword={word}" for word in KEYWORDS))
    for pair in ((fresh, "po/upsilon.pot"), ("po/upsilon.pot", fresh)):
        succeeds("msgcmp", "--use-untranslated", "--use-fuzzy", "--no-fuzzy-matching", *pair)


def test_every_message_is_translated():
    succeeds("msgcmp", "--no-fuzzy-matching", "po/de.po", "po/upsilon.pot")
    succeeds("msgfmt", "--check-format", "-o", scratch() / "de.mo", "po/de.po")


def test_messages_are_german():
    assert "Mittel" in cli("run", ROOT / "examples/car-wash.upsilon.json", env=german()).stdout


def test_files_are_the_same_bytes_as_in_english():
    def example(name):
        return ROOT / f"examples/{name}.upsilon.json"
    commands = [["export", example("impatient-callers"), f"diagram.{kind}"] for kind in ("svg", "pdf", "png", "md")] + [
        ["export", example("car-wash"), "page.html"],
        ["export", example("car-wash"), "view.svg", "--view", "--at", 30],
        ["convert", TESTS / "import/functions.mod", "sigma.upsilon.json"],
        ["convert", TESTS / "import/clinic.txt", "tao.upsilon.json"],
        ["run", example("mmc-queue"), "--format", "json", "--plot", "plots.svg", "--trace", "trace.csv"],
        ["run", example("inventory"), "--experiment", "Sweep", "--until", 50, "--format", "csv", "--plot", "sweep.pdf"],
        ["steady", example("mmc-queue"), "--statistic", "queue", "--format", "json", "--plot", "steady.svg"],
        ["race", example("staffing-race"), "--minimize", "cost", "--budget", 50000, "--format", "json"],
        ["fit", ROOT / "examples/wash-times.csv", "--plot", "fit.svg"]]
    english, other = scratch(), scratch()
    for command in commands:
        printed = cli(*command, cwd=other, env=german()).stdout, cli(*command, cwd=english).stdout
        assert "--format" not in command or printed[0] == printed[1], command
    assert len(list(english.iterdir())) >= 12
    same([path.name for path in english.iterdir() if path.read_bytes() != (other / path.name).read_bytes()], [])


main(globals())
