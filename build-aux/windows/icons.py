"""Draws an icon theme of PNG files. GTK reads SVG only through librsvg, which would need Rust."""
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

APP_ID = "org.upsilon.Upsilon"
SIZES = (16, 32, 48, 64, 128)
THEME = Path("/usr/share/icons/Adwaita/symbolic")
TOOLKIT = ("libgtk-4.so.1", "libadwaita-1.so.0", "libgtksourceview-5.so.0")


def extract_toolkit_icons(folder: Path) -> dict[str, Path]:
    """From this system's own build of the same libraries."""
    icons = {}
    for name in TOOLKIT:
        library = subprocess.check_output(["cc", f"-print-file-name={name}"], text=True).strip()
        for resource in subprocess.check_output(["gresource", "list", library], text=True).splitlines():
            if re.search(r"/icons/.*-symbolic\.svg$", resource):
                icons[Path(resource).stem] = path = folder / Path(resource).name
                path.write_bytes(subprocess.check_output(["gresource", "extract", library, resource]))
    return icons


def names_in_use(root: Path) -> set[str]:
    return {name for path in [*(root / "src").rglob("*.c"), *(root / "ui").rglob("*.*")]
            for name in re.findall(r"[a-z][a-z0-9-]*-symbolic", path.read_text(encoding="utf-8"))}


def write_theme(root: Path, theme: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        built_in = extract_toolkit_icons(Path(scratch))
        known = built_in | {path.stem: path for path in THEME.rglob("*.svg")}
        commands: list[list[str | Path]] = []
        for size in SIZES:
            folder = theme / str(size)
            folder.mkdir(parents=True)
            commands.append(["rsvg-convert", f"-w{size}", root / f"data/{APP_ID}.svg", "-o", folder / f"{APP_ID}.png"])
            commands += [["gtk4-encode-symbolic-svg", known[name], f"{size}x{size}", "-o", folder]
                         for name in sorted(built_in.keys() | names_in_use(root))]
        # The encoder warns of its own settings each time.
        list(pool.map(lambda command: subprocess.run(command, capture_output=True, check=True), commands))
    (theme / "index.theme").write_text(
        f"[Icon Theme]\nName=Adwaita\nDirectories={','.join(map(str, SIZES))}\n"
        + "".join(f"\n[{size}]\nSize={size}\nType=Fixed\n" for size in SIZES), encoding="utf-8")
