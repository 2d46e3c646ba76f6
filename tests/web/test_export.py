"""Writing a web page, and opening it again as its model."""
import os
import shutil
import subprocess
from pathlib import Path

from harness import ROOT, TESTS, cli, event, main, model, needs_linux, runs, same, save, scratch

CAR_WASH = ROOT / "examples/car-wash.upsilon.json"
TRICKY = '</script><!-- <script> "@DATA@" @TITLE@ \\u003c & \u2028 😀'


def page_of(source):
    page = scratch() / "page.html"
    cli("export", source, page)
    return page


def converted(source):
    out = scratch() / "out.upsilon.json"
    cli("convert", source, out)
    return out.read_bytes()


def test_a_page_is_small_and_carries_its_licences():
    for name in ("page.html", "module.mjs"):
        out = scratch() / name
        cli("export", CAR_WASH, out)
        assert out.stat().st_size < 1_500_000
        for words in ("GNU GENERAL PUBLIC LICENSE", "GNU LESSER GENERAL", "Eric Haszlakiewicz", "Rich Felker",
                      "Emscripten"):
            assert words in out.read_text(encoding="utf-8"), words


def test_a_page_opens_as_its_model():
    tricky = save(model([event("Run", f"log.push(`{TRICKY}`)")], name=TRICKY, description=TRICKY))
    for source in (CAR_WASH, tricky, TESTS / "import/clinic.txt"):
        page = page_of(source)
        same(converted(page), converted(source))
        same(runs(page), runs(source))
        same(page_of(page).read_bytes(), page.read_bytes())
    same(page_of(tricky).read_text(encoding="utf-8").count("</script>"),
         page.read_text(encoding="utf-8").count("</script>"))


def test_a_page_opens_however_it_was_saved():
    text = page_of(CAR_WASH).read_text(encoding="utf-8")
    for data in (text.replace("\n", "\r\n").encode("utf-8-sig"), text.encode("utf-16"),
                 text.replace("<!DOCTYPE html>", "<!-- saved from a site -->\n<!doctype html>").encode()):
        (path := scratch() / "saved.htm").write_bytes(data)
        same(converted(path), converted(CAR_WASH))


def test_the_first_format_of_a_page_still_opens():
    same(runs(TESTS / "fixtures/page-1.html")[0]["globals"], {"greeting": "</script>"})


def test_other_pages_are_refused():
    text = page_of(CAR_WASH).read_text(encoding="utf-8")
    for html, words in [("<!DOCTYPE html><p>Hello", "This web page was not exported by Upsilon"),
                        (text[:1500], "damaged or cut off"), (text.replace('"model":', '"modell":'),
                                                              "damaged or cut off")]:
        (path := scratch() / "page.html").write_text(html, encoding="utf-8")
        assert words in cli("check", path, status=2).stderr


def test_a_page_is_not_overwritten_by_its_model():
    page = page_of(CAR_WASH)
    before = page.read_bytes()
    assert "is the model itself" in cli("export", page, page, status=1).stderr
    same(page.read_bytes(), before)
    cli("export", CAR_WASH, page)


def test_data_files_are_named_and_may_be_large():
    folder = scratch()
    (folder / "big.txt").write_text("1\n" * (7 << 20))
    source = save(model([event("Run", "if (now > 0) readNumbers('big.txt')")]), folder)
    page = scratch() / "page.html"
    same(cli("export", source, page).stderr, f"{page}: It holds the data file “big.txt”.\n")
    assert page.stat().st_size > 16 << 20
    assert "open the page in a browser and download them: big.txt." in cli("run", page).stderr
    os.truncate(folder / "big.txt", 65 << 20)
    assert "“big.txt” cannot be taken along. The file is larger than the limit of 64 MiB." in cli(
        "export", source, page, status=3).stderr


def test_it_says_what_will_not_work():
    for code, words in [("readCsv('day' + 1)", "none was found by a name in its code"),
                        ("http.get('http://127.0.0.1:9/')", "It has no network")]:
        assert words in cli("export", save(model([event("Run", code)])), scratch() / "page.html").stderr


def test_a_faulty_model_is_refused():
    page = scratch() / "page.html"
    assert "There is nothing called “nope”." in cli("export", save(model([event("Run", "nope++")])), page,
                                                    status=2).stderr
    assert not page.exists()


def test_without_the_player_it_names_the_command():
    needs_linux("a program that works without its folder")
    program = Path(shutil.copy(os.environ["UPSILON_CLI"], scratch()))
    done = subprocess.run([program, "export", CAR_WASH, program.with_name("page.html")], capture_output=True, text=True)
    same((done.returncode, "run build-aux/make-web" in done.stderr), (3, True))
    same(list(program.parent.iterdir()), [program])


main(globals())
