"""make-man.py PROGRAM TEMPLATE OUT [KEY=VALUE...]: fills a man page from what PROGRAM --help says."""
import os
import re
import subprocess
import sys
import time
from pathlib import Path


def ask(*command: str) -> str:
    env = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "", "ASAN_OPTIONS": "detect_leaks=0"}
    return subprocess.run([*command, "--help"], stdout=subprocess.PIPE, encoding="utf-8", env=env, check=True).stdout


def roff(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...")
    text = re.sub(r"[^\0-\x7f]", lambda letter: f"\\[u{ord(letter[0]):04X}]", text)
    return re.sub(r"^(?=[.'])", r"\\&", text, flags=re.M)


def options(said: str, skip: str = "") -> list[str]:
    return [f".TP\n\\fB{roff(flag)}\\fR" + (f" \\fI{roff(value)}\\fR" if value else "") + f"\n{roff(meaning)}."
            for flag, value, meaning in re.findall(r"^  (?:-\w, )?(--[\w-]+)=?(.*?)  +(.*)", said, re.M) if flag != skip]


def describe_command(program: str, name: str) -> str:
    said = ask(program, name)
    usage, summary = said.split("\n\n")[:2]
    return "\n".join([f".SS {roff(usage.splitlines()[1].strip())}", roff(summary), *options(said, skip="--help")])


def main() -> None:
    program, template, target = os.path.abspath(sys.argv[1]), *sys.argv[2:4]
    said = ask(program)
    names = re.findall(r"^  (\w\S*)  ", said.partition("Commands:")[2], re.M)
    values = {key: roff(value) for key, value in (pair.split("=", 1) for pair in sys.argv[4:])}
    values["DATE"] = time.strftime("%Y-%m-%d", time.gmtime(int(os.environ.get("SOURCE_DATE_EPOCH", time.time()))))
    values["OPTIONS"] = "\n".join(options(said))
    values["COMMANDS"] = "\n".join(describe_command(program, name) for name in names)
    Path(target).write_text(re.sub(r"@([A-Z]+)@", lambda key: values[key[1]], Path(template).read_text()))


if __name__ == "__main__":
    main()
