"""Every message can be translated, and the build can do without libsoup's header."""
import os
import re
import subprocess

from harness import ROOT, Skip, main, same


def test_every_file_with_messages_is_listed_for_translation():
    marked = [path for path in [*(ROOT / "src").rglob("*.[ch]"), *(ROOT / "src").rglob("*.js"), *(ROOT / "ui").rglob("*.ui")]
              if re.search(r'\bN?_ ?\("|ngettext \(|translatable="yes"', path.read_text())]
    marked += (ROOT / "data").glob("*.in")
    same(sorted(str(path.relative_to(ROOT)) for path in marked), (ROOT / "po/POTFILES").read_text().split())


def test_the_stand_in_for_libsoups_header_is_true_and_whole():
    folder = ROOT / "build-aux/stand-ins"
    text = (folder / "libsoup/soup.h").read_text()
    flags = lambda module: subprocess.run(["pkg-config", "--cflags", module], capture_output=True, text=True).stdout.split()
    check = ["cc", "-fsyntax-only", "-Werror=implicit-function-declaration", '-DGETTEXT_PACKAGE=""', "-I", ROOT / "src"]
    for path in (ROOT / "src").rglob("*.c"):
        if re.search(r'#include [<"]\w+/soup\.h', path.read_text()):
            subprocess.run([*check, "-I", folder, "-I", os.environ["G_TEST_BUILDDIR"] + "/..", *flags("gio-2.0"), *flags("json-c"), path], check=True)
    if not flags("libsoup-3.0"):
        raise Skip("the real header is not installed")
    # C refuses a second declaration that differs from the first.
    claims = ["#include <libsoup/soup.h>", text[text.index("SoupSession *soup_"):],
              *(f"G_STATIC_ASSERT ({name} == {value});" for name, value in re.findall(r"(SOUP_\w+) = (\d+)", text))]
    subprocess.run([*check, *flags("libsoup-3.0"), "-x", "c", "-"], input="\n".join(claims), text=True, check=True)


main(globals())
