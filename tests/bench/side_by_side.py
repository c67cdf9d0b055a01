"""The same work in spritefx and in its rivals, by turns."""

import os
import statistics
import subprocess
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
from measure import ENGINE, HERE, bench, display, render
from PIL import Image

ROUNDS = int(os.environ.get("ROUNDS", 5))
SCENE = "rivals/scene.lua"


def love(case, frames, *picture):
    with display() as name, tempfile.TemporaryDirectory() as home:
        return float(subprocess.check_output(
            ["love", HERE / "rivals", case, *frames.split(":"), *picture],
            env=os.environ | {"DISPLAY": name, "XDG_DATA_HOME": home, "XDG_RUNTIME_DIR": home}))


def ours(stage, frames, options, *arguments, scene=SCENE):
    return bench(scene, f"--frames {frames} {options}", *arguments)["ms"][stage]["median"]


def compare(title, own, rival):
    """Each ratio is of two runs that followed each other, so a busy spell falls on both."""
    pairs = [(own(), rival()) for _ in range(ROUNDS)]
    ratios = sorted(theirs / mine for mine, theirs in pairs)
    mine, theirs = map(statistics.median, zip(*pairs))
    print(f"{title}: {mine:.3g} ms against {theirs:.3g}: {statistics.median(ratios):.2f} times as "
          f"fast ({ratios[0]:.2f} to {ratios[-1]:.2f})", flush=True)


def check_picture(case):
    with tempfile.TemporaryDirectory() as folder:
        love(case, "0:4", f"{folder}/love.png")
        theirs = np.asarray(Image.open(f"{folder}/love.png").convert("RGB"), float)
    error = abs(render(SCENE, "--frames 3:4", case, "srgb")[0] - theirs).mean()
    print(f"{case}: the pictures differ by {error:.2f} levels, of a mean of {theirs.mean():.1f}")
    assert error < 0.05 * theirs.mean(), "the two did not draw the same picture"


def rule():
    own = partial(ours, "rules", "60:300", "--size 8x8 --threads 1", scene="rule.lua")
    compare("rule, against LuaJIT on FFI structs", own, partial(love, "rule", "60:300"))
    by_hand = Path(ENGINE).parent / "tests/rule_by_hand"
    compare("rule, against C by hand", own, lambda: float(subprocess.check_output(by_hand)))


def motion():
    compare("motion", partial(ours, "motion", "20:200", "--size 8x8 --threads 1", "motion"),
            partial(love, "motion", "20:200"))


def engine_cpu(case, frames):
    compare(case, partial(ours, "cpu", frames, "--size 64x36 --threads 2", case),
            partial(love, case, frames))


def whole_frame(case):
    check_picture(case)
    for space in "linear", "srgb":
        compare(f"{case}, {space}", partial(ours, "frame", "5:25", "", case, space),
                partial(love, case, "5:25"))


def moved():
    check_picture("sprites")
    engine_cpu("sprites", "10:60")


GROUPS = {"rule": rule, "motion": motion, "million": partial(engine_cpu, "million", "5:20"),
          "sparks": partial(whole_frame, "sparks"), "smoke": partial(whole_frame, "smoke"),
          "painted_smoke": partial(whole_frame, "painted_smoke"), "moved": moved,
          "emitters": partial(engine_cpu, "emitters", "10:50")}
