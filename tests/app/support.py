"""What the tests of the program share: a folder of their own, and a display of their own."""

import os
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

import numpy as np
from PIL import Image, ImageGrab

EXECUTABLE = os.environ["SPRITEFX"]
SANITIZED = bool(os.environ.get("SPRITEFX_SANITIZE"))
ROOT = Path(__file__).resolve().parents[2]
PATIENCE = 20  # seconds; only a failing test waits this long


class AppTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory(prefix="spritefx-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.env = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        self.env["XDG_STATE_HOME"] = str(self.folder / "state")

    def write(self, name, text):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return path

    def spritefx(self, *words, status=0, **env):
        done = subprocess.run([EXECUTABLE, *words], cwd=self.folder, env=self.env | env, text=True,
                              stdin=subprocess.DEVNULL, capture_output=True, timeout=120)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def render(self, scene, *options, status=0, **env):
        self.write("scene.lua", scene)
        return self.spritefx("render", "scene.lua", "-o", "out.png", "--size", "16x16", *options,
                             status=status, **env)

    def pixels(self, name="out.png"):
        with Image.open(self.folder / name) as image:
            return np.asarray(image.convert("RGBA"), int)

    def eventually(self, look, wanted):
        deadline = time.monotonic() + PATIENCE
        while (seen := look()) != wanted and time.monotonic() < deadline:
            time.sleep(0.02)
        self.assertEqual(seen, wanted)

    def start(self, *command, **streams):
        process = subprocess.Popen(command, cwd=self.folder, env=self.env, **streams)
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.terminate)
        return process


class WindowTest(AppTest):
    """Runs under an Xvfb of its own. With no window manager, a window opens at the top left."""

    def setUp(self):
        super().setUp()
        server = self.start("Xvfb", "-displayfd", "1", "-screen", "0", "800x600x24", "-noreset",
                            "-nolisten", "tcp", stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        self.env["DISPLAY"] = f":{int(server.stdout.readline())}"

    def xdotool(self, *words):
        return subprocess.check_output(["xdotool", *map(str, words)], env=self.env, text=True,
                                       timeout=PATIENCE).strip()

    def open_window(self, scene, size="200x100"):
        self.write("scene.lua", scene)
        with open(self.folder / "stdout", "w") as out, open(self.folder / "stderr", "w") as errors:
            self.engine = self.start(EXECUTABLE, "scene.lua", "--size", size,
                                     stdin=subprocess.DEVNULL, stdout=out, stderr=errors)
        self.window = self.xdotool("search", "--sync", "--onlyvisible", "--name", "spritefx")
        self.xdotool("windowfocus", "--sync", self.window)

    def screen(self):
        return ImageGrab.grab(xdisplay=self.env["DISPLAY"])

    def shows(self, x, y, color):
        self.eventually(lambda: self.screen().getpixel((x, y)), color)
