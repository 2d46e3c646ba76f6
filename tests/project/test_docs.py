"""The commands in the manual work, and its links lead somewhere."""
import os
import re
import shutil
import subprocess
from functools import partial
from pathlib import Path

from harness import ROOT, TESTS, main, same, scratch

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def sessions(page):
    """The shell listings that use the command line. Those that build or install are run by build-aux/ and CI."""
    return [listing for listing in re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.M | re.S)
            if "upsilon-cli " in listing and not re.search(r"^(sudo|meson|build-aux|git|cc) ?", listing, re.M)]


def run_listings(page):
    folder = scratch()
    shutil.copytree(TESTS / "import", folder, dirs_exist_ok=True)
    shutil.copytree(ROOT / "examples", folder / "examples")
    env = {**os.environ, "HOME": str(folder), "XDG_DATA_HOME": str(folder), "PATH": f"{Path(os.environ['UPSILON_CLI']).parent}:{os.environ['PATH']}"}
    done = subprocess.run(["sh", "-ex"], input="".join(sessions(page)), cwd=folder, env=env, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr[-2000:]


def anchors(page):
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in re.findall(r"^#+ (.*)", page.read_text(), re.M)}


def test_links():
    for page in PAGES:
        prose = re.sub(r"```.*?```|`[^`]*`", "", page.read_text(), flags=re.S)
        for name, anchor in re.findall(r"\]\(([^):#]*)#?([^):]*)\)", prose):
            target = page.parent / name if name else page
            assert target.exists() and (not anchor or anchor in anchors(target)), f"{page.name}: {name}#{anchor}"


def test_every_page_is_in_the_readme_and_the_help():
    names = [page.name for page in PAGES[1:]]
    same([name for name in names if f"(docs/{name})" not in PAGES[0].read_text()], [])
    same([name for name in names if f'"{name}"' not in (ROOT / "src/app/help/help.c").read_text()], ["architecture.md"])


def test_every_figure_has_its_model_for_the_help():
    same(sorted(path.stem for path in (ROOT / "docs/figures").glob("*.svg")),
         sorted(re.findall(r"figures/([\w-]+)\.upsilon\.json", (ROOT / "docs/docs.gresource.xml").read_text())))


main(globals(), [(f"commands/{page.name}", partial(run_listings, page)) for page in PAGES if sessions(page)])
