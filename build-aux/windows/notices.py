"""Writes what the packages hold of other people's work: versions, licences and missing patches."""
import shutil
import subprocess
from pathlib import Path

from libraries import read_record, read_table
from sources import UNPATCHED

# What comes ready-made from Debian's binary packages.
READY_MADE = ("fonts-cantarell", "fonts-dejavu-core", "fonts-dejavu-mono", "adwaita-icon-theme", "gcc-mingw-w64-base",
              "mingw-w64-common", "nsis")
INTRODUCTION = """\
Upsilon is free software under the GNU General Public License, version 3 or later. See COPYING.txt.

It comes with the parts below. Each is made from the Debian package of that name and version, where
its source is to be had. Their licences are in share\\licences. Where one of those points to
/usr/share/common-licenses, look in share\\licences\\common-licenses. The two files in
share\\upsilon\\player, from which web pages are made, carry their own list and licences.

"""


def write_notices(root: Path, cache: Path, stage: Path) -> list[str]:
    """Gives the names of the libraries that lack Debian's patches."""
    licences = stage / "share/licences"
    rows = []
    for name in read_table():
        record = read_record(cache, name)
        assert record
        rows.append((name, record["version"], "" if record["patched"] else UNPATCHED))
        shutil.copytree(cache / "licences" / name, licences / name)
    for name in READY_MADE:
        rows.append((name, subprocess.check_output(["dpkg-query", "-Wf", "${Version}", name], text=True), ""))
        (licences / name).mkdir()
        shutil.copyfile(f"/usr/share/doc/{name}/copyright", licences / name / "debian-copyright")
    shutil.copytree("/usr/share/common-licenses", licences / "common-licenses")
    shutil.copyfile(root / "COPYING", stage / "COPYING.txt")
    table = "".join(f"{name:<20} {version:<38} {remark}".rstrip() + "\n" for name, version, remark in sorted(rows))
    (stage / "BUNDLED.txt").write_text(INTRODUCTION + table, encoding="utf-8")
    return [name for name, _, remark in rows if remark]
