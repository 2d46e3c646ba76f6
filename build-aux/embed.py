"""embed.py NAME FILE OUT.c: writes FILE as the C array NAME, with its length in NAME_size."""
import sys
from pathlib import Path

WIDTH = 32


def main() -> None:
    name, source, target = sys.argv[1:]
    data = Path(source).read_bytes()
    # A compiler reads one string much faster than as many numbers.
    lines = "\n".join('"\\x' + data[at:at + WIDTH].hex(" ").replace(" ", "\\x") + '"' for at in range(0, len(data), WIDTH))
    Path(target).write_text(f"#include <stddef.h>\nconst char {name}[] =\n{lines};\nconst size_t {name}_size = {len(data)};\n")


if __name__ == "__main__":
    main()
