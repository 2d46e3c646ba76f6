"""The installer and the uninstaller, without their pages."""
import shutil

from display import wait_for
from harness import ROOT, main, same, scratch
from wine import DRIVE, KEPT, PACKAGES, UNZIPPED, USER, Window, windows_path, wine

SETUP = next(PACKAGES.glob("upsilon-*-windows-setup.exe"))
TYPE_KEYS = r"Software\Classes\.upsilon", r"Software\Classes\Upsilon.Model"
SHORTCUT = USER / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Upsilon.lnk"


def files_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def registry(hive):
    """The lines that speak of Upsilon or its endings."""
    path = scratch() / "all.reg"
    wine("reg", "export", hive, windows_path(path))
    return [line for line in path.read_text(encoding="utf-16").splitlines()
            if "upsilon" in line.lower().replace("upsilon-test-", "") or "\\.mod" in line]


def uninstall(folder):
    # It works from a copy of itself, which goes on after it has ended.
    wine(folder / "uninstall.exe", "/S")
    wait_for("the end of the uninstaller", lambda: not any("Uninstall" in line for line in registry("HKCU")))


def test_it_is_small_and_asks_for_no_administrator():
    assert SETUP.stat().st_size < 40e6
    assert b'requestedExecutionLevel level="asInvoker"' in SETUP.read_bytes()


def test_every_part_has_its_version_and_licence():
    rows = [line.split() for line in (UNZIPPED / "BUNDLED.txt").read_text().split("\n\n")[-1].splitlines()]
    assert {"gtk4", "glib2.0", "gsl", "openssl", "fonts-cantarell"} < {row[0] for row in rows}
    for name, version, *_ in rows:
        assert version[0].isdigit() and files_in(UNZIPPED / "share/licences" / name), name


def test_install_open_by_double_click_and_uninstall():
    folder = USER / "AppData/Local/Programs/Upsilon"
    before = registry("HKCU"), registry("HKLM")
    wine(SETUP, "/S")
    same(files_in(folder) - {"uninstall.exe"}, files_in(UNZIPPED) - {"bin/run-script.exe", "bin/test-files.exe"})
    assert b"upsilon.exe" in SHORTCUT.read_bytes()
    same(registry("HKLM"), before[1])
    assert "Upsilon.SigmaModel" in wine("reg", "query", r"HKCU\Software\Classes\.mod\OpenWithProgids")

    mine = folder / "share/upsilon/examples/Meine Übung.upsilon"
    shutil.copy(ROOT / "examples/car-wash.upsilon.json", mine)
    wine(folder / "bin/upsilon-cli.exe", "run", mine, "--keep")
    # Windows looks for types among the user's too, but Wine only among the machine's.
    for key in TYPE_KEYS:
        wine("reg", "copy", rf"HKCU\{key}", rf"HKLM\{key}", "/s", "/f")
    with Window("/wait", windows_path(mine), program="start", title="Car wash – Upsilon") as window:
        wine(SETUP, "/S", status=2)
        window.quit()
    for key in TYPE_KEYS:
        wine("reg", "delete", rf"HKLM\{key}", "/f")

    assert files_in(KEPT / "cache")
    wine(SETUP, "/S")
    uninstall(folder)
    same(files_in(folder), {"share/upsilon/examples/Meine Übung.upsilon"})
    same(((KEPT / "results.sqlite").exists(), (KEPT / "cache").exists(), SHORTCUT.exists()), (True, False, False))
    same((registry("HKCU"), registry("HKLM")), before)


def test_a_folder_of_ones_own_choice():
    folder = DRIVE / "Büro/Upsilon"
    wine(SETUP, "/S", r"/D=C:\Büro\Upsilon")
    assert wine(folder / "bin/upsilon-cli.exe", "--version").startswith("upsilon-cli ")
    uninstall(folder)
    assert not folder.exists()


main(globals())
