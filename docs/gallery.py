"""Draws docs/images and writes gallery.md, from the examples: gallery.py EXECUTABLE.

With --check in place of the executable, it only makes sure that both are complete and small."""

import itertools
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

DOCS = Path(__file__).resolve().parent
BYTES_MAX = 5_000_000
MOMENTS = {"flat_art": 2.2, "timeline": 2}  # in seconds; the rest are drawn at 3
EXAMPLES = sorted(DOCS.parent.glob("examples/*.lua"),
                  key=lambda path: (path.stem != "showcase", path))


def caption(example):
    """The first sentence of the comment that opens it."""
    lines = itertools.takewhile(lambda line: line.startswith("--"),
                                example.read_text().splitlines())
    return " ".join(line[2:].strip() for line in lines).split(". ")[0].rstrip(".") + "."


def page():
    cells = [f"[![{path.stem}](images/{path.stem}.jpg)](../examples/{path.name})<br>"
             f"**{path.stem}**: {caption(path)}" for path in EXAMPLES]
    rows = itertools.zip_longest(cells[::2], cells[1::2], fillvalue="")
    return ("# Gallery\n\nEach picture links to its scene: `./dev run examples/NAME.lua` plays it. "
            "`./dev gallery` draws\nthem all again.\n\n| | |\n|---|---|\n"
            + "".join(f"| {left} | {right} |\n" for left, right in rows))


def draw(example):
    with tempfile.TemporaryDirectory() as folder:
        size = "1280x720" if example.stem == "showcase" else "640x360"
        subprocess.run([sys.argv[1], "render", example, "-o", f"{folder}/a.png", "--size", size,
                        "--supersample", "2", "--time", str(MOMENTS.get(example.stem, 3))],
                       check=True)
        Image.open(f"{folder}/a.png").convert("RGB").save(
            DOCS / f"images/{example.stem}.jpg", quality=88, subsampling=0, optimize=True)


if sys.argv[1] != "--check":
    for example in EXAMPLES:
        draw(example)
    (DOCS / "gallery.md").write_text(page())
assert (DOCS / "gallery.md").read_text() == page(), "the gallery is stale: run ./dev gallery"
assert sum((DOCS / f"images/{path.stem}.jpg").stat().st_size for path in EXAMPLES) < BYTES_MAX
