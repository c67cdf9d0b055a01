"""Runs the engine for the benchmarks."""

import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

HERE = Path(__file__).parent
ENGINE = sys.argv[1]


def bench(scene, options, *arguments):
    command = [ENGINE, "bench", HERE / scene, "--json", *options.split(), "--", *arguments]
    return json.loads(subprocess.check_output(command))


def render(scene, options, *arguments):
    """What the scene drew, and what it printed."""
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "out.png"
        printed = subprocess.check_output([ENGINE, "render", HERE / scene, "-o", out,
                                           *options.split(), "--", *arguments], text=True)
        return np.asarray(Image.open(out).convert("RGB"), float), printed
