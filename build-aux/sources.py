"""Fetches and unpacks Debian's source packages, each file checked against the signed index.

Usage: sources.py FOLDER PACKAGE...  unpacks each in FOLDER, and lists their versions in FOLDER/versions.txt
"""
import platform
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

UPSTREAM = re.compile(r"\.orig\.tar\.\w+$")
# Debian's own changes, with its security patches, in the new form or the old.
CHANGES = re.compile(r"\.debian\.tar\.\w+$|\.diff\.gz$")
UNPATCHED = "lacks Debian's patches, security patches too"


@dataclass(frozen=True)
class Source:
    version: str
    upstream: Path
    changes: Path | None

    def unpack(self, folder: Path) -> None:
        folder.mkdir(parents=True)
        subprocess.run(["tar", "-xf", self.upstream, "--strip-components=1", "--no-same-owner"], cwd=folder, check=True)
        if self.changes and self.changes.suffix == ".gz":
            patch = subprocess.check_output(["gzip", "-dc", self.changes])
            subprocess.run(["patch", "-sp1"], input=patch, cwd=folder, check=True)
        elif self.changes:
            subprocess.run(["tar", "-xf", self.changes, "--no-same-owner"], cwd=folder, check=True)
            subprocess.run(["dpkg-source", "-q", "--before-build", "."], cwd=folder, check=True)


class Archive:
    """The source packages of this system's own release. The state of its apt is left alone."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        (folder / "lists/partial").mkdir(parents=True, exist_ok=True)
        targets = subprocess.check_output(
            ["apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI) $(RELEASE)",
             "Created-By: Packages", "Component: main"], text=True)
        suites = rf" {platform.freedesktop_os_release()['VERSION_CODENAME']}(-security|-updates)?$"
        lines = sorted({line for line in targets.splitlines() if re.search(suites, line)})
        (folder / "sources.list").write_text("".join(f"deb-src {line} main\n" for line in lines), encoding="utf-8")
        self.options = [f"-o{option}" for option in (
            f"Dir::Etc::SourceList={folder}/sources.list", "Dir::Etc::SourceParts=-", "APT::Sandbox::User=root",
            f"Dir::State::Lists={folder}/lists", "Dir::Cache::pkgcache=", "Dir::Cache::srcpkgcache=")]
        subprocess.run(["apt-get", *self.options, "update", "-qq"], check=True)

    def download(self, address: str, name: str, checksum: str) -> Path | None:
        """None if the file is not served. A file that is there already is checked, not fetched again."""
        path = self.folder / "files" / name
        path.parent.mkdir(exist_ok=True)
        done = subprocess.run(["/usr/lib/apt/apt-helper", *self.options, "download-file", address, path, checksum],
                              capture_output=True, text=True, env={"LC_ALL": "C"}, check=False)
        if done.returncode != 0 and not re.search(r"\b404\b", done.stderr):
            raise SystemExit(f"{name} could not be fetched, or does not have its checksum.\n{done.stderr}")
        return path if done.returncode == 0 else None

    def fetch(self, package: str) -> Source:
        listing = subprocess.check_output(
            ["apt-get", *self.options, "source", "-qq", "--print-uris", "--only-source", package],
            cwd=self.folder, text=True)
        files = [shlex.split(line) for line in listing.splitlines() if line.startswith("'")]
        upstream, changes = (
            next(self.download(address, name, checksum) for address, name, _, checksum in files if kind.search(name))
            for kind in (UPSTREAM, CHANGES))
        if not upstream:
            raise SystemExit(f"Debian's archive does not serve the source of {package}. Try another mirror.")
        version = next(name for _, name, *_ in files if name.endswith(".dsc")).split("_")[1].removesuffix(".dsc")
        return Source(version, upstream, changes)


def main() -> None:
    folder = Path(sys.argv[1])
    archive = Archive(folder / "archive")
    sources = {name: archive.fetch(name) for name in sys.argv[2:]}
    for name, source in sources.items():
        source.unpack(folder / name)
    lines = [f"{name} {each.version}{'' if each.changes else ', ' + UNPATCHED}\n" for name, each in sources.items()]
    (folder / "versions.txt").write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
