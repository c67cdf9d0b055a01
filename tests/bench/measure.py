"""Runs the engine for the benchmarks."""

import json
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from PIL import Image

HERE = Path(__file__).parent
ENGINE = sys.argv[1]


@contextmanager
def display():
    with subprocess.Popen(["Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten",
                           "tcp"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            yield f":{int(server.stdout.readline())}"
        finally:
            server.terminate()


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
