"""The engine against itself."""

import json
import os
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from measure import ENGINE, HERE, bench, display, render

ROUNDS = 3


def in_turn(scene, options, cases):
    """Runs the cases by turns, so that a busy spell on the machine falls on all of them."""
    rounds = [[bench(scene, options, *case.split()) for case in cases] for _ in range(ROUNDS)]
    return dict(zip(cases, zip(*rounds)))


def ms(reports, stage):
    return statistics.median(report["ms"][stage]["median"] for report in reports)


def peak_bytes(process):
    return os.wait4(process.pid, 0)[2].ru_maxrss * 1024


def interpreter():
    results = in_turn("rule.lua", "--size 64x64 --threads 1 --frames 5:25",
                      ["compiled", "interpreted"])
    fast, slow = (ms(reports, "rules") * 1e6 / 200000 for reports in results.values())
    print(f"rule, {results['compiled'][0]['simd']}: {fast:.2f} ns a particle compiled, "
          f"{slow:.0f} interpreted: {slow / fast:.0f} times as fast")


def sprites():
    results = in_turn("sprites.lua", "--frames 5:25", ["geometry", "quad", "point"])
    for name, reports in results.items():
        print(f"100,000 static sprites, {name}: frame {ms(reports, 'frame'):.1f} ms "
              f"({ms(results['geometry'], 'frame') / ms(reports, 'frame'):.2f} times as fast as "
              f"geometry), engine CPU {ms(reports, 'cpu'):.3f} ms, "
              f"{reports[0]['uploaded_bytes']} bytes uploaded")


def solids():
    for size in "1920x1080", "800x600":
        cases = ["bump", "box", "bricks", "refraction", "all"]
        for name, reports in in_turn("solids.lua", f"--size {size} --frames 3:9", cases).items():
            print(f"{name} at {size}: {1000 / ms(reports, 'frame'):.1f} frames a second")


def searches():
    reference = render("solids.lua", "", "bricks", "binary", "512", "10")[0]
    cases = ["bricks binary", "bricks parallax", "bricks auto"]
    results = in_turn("solids.lua", "--frames 3:9", cases)
    for name, reports in results.items():
        error = abs(render("solids.lua", "", *name.split())[0] - reference)
        print(f"{name}: {ms(reports, 'frame'):.0f} ms "
              f"({ms(results[cases[0]], 'frame') / ms(reports, 'frame'):.2f} times as fast as "
              f"binary), mean error {error.mean():.3f} levels, "
              f"{100 * (error.max(-1) > 16).mean():.2f}% of pixels off by more than 16")
    seconds = statistics.median(float(render("cones.lua", "--size 8x8")[1]) for _ in range(ROUNDS))
    print(f"cones, normals and upload for 1024 x 1024: {seconds:.2f} s")


def sorting():
    for count in 100000, 1000000:
        cases = [f"{count} {kind}" for kind in ("sorted", "unsorted", "path")]
        results = in_turn("sorting.lua", "--size 64x64 --frames 3:15", cases)
        with_sort, without, path = results.values()
        cost = (ms(with_sort, "prepare") - ms(without, "prepare")) * 1e6 / count
        print(f"{count} particles: sorting {cost:.1f} ns each; on a path, engine CPU "
              f"{ms(path, 'cpu'):.3f} ms and {path[0]['uploaded_bytes']} bytes uploaded")


def scale():
    """A million particles and ten million, with a camera that sees none of them."""
    times, sizes = [], []
    for case in "million", "ten_million":
        command = [ENGINE, "bench", HERE / "rivals/scene.lua", "--json", "--size", "8x8",
                   "--frames", "3:12", "--", case, "linear", "away"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as engine:
            report = json.load(engine.stdout)
            sizes.append(peak_bytes(engine))
        times.append(report["ms"]["cpu"]["median"] * 1e6 / report["particles"])
    print(f"engine CPU: {times[0]:.1f} ns a particle at a million, {times[1]:.1f} at ten million; "
          f"memory {(sizes[1] - sizes[0]) / 9e6:.0f} bytes a particle, with the GPU's buffer")


def growth():
    for case in "sprites", "emitters", "materials", "frames", "pixels", "rule":
        costs = []
        for times in "0.01", "0.01", "1", "10":  # the first fills the shader cache
            with tempfile.TemporaryDirectory() as folder, subprocess.Popen(
                    [ENGINE, "render", HERE / "growth.lua", "-o", f"{folder}/a.png", "--size",
                     "8x8",
                     "--", case, times], stdout=subprocess.PIPE) as engine:
                costs.append((float(engine.stdout.read()), peak_bytes(engine)))
        seconds, memory = (np.array(costs[2:]) - costs[1]).T
        print(f"{case}, ten times as many: {seconds[1]:.2f} s, {seconds[1] / seconds[0]:.1f} times "
              f"as long; {memory[1] / 2 ** 20:.0f} MB, {memory[1] / memory[0]:.1f} times as much")


def churn():
    printed = render("churn.lua", "--size 8x8")[1]
    print("MB at every 10,000th frame:", *(f"{float(x):.1f}" for x in printed.split()))


def land():
    for kind in "land", "water", "lights":
        cases = [f"{size} {kind}" for size in (64, 128, 256)]
        for name, reports in in_turn("land.lua", "--size 800x600 --frames 3:9", cases).items():
            print(f"{name}: {1000 / ms(reports, 'frame'):.1f} frames a second")


def flight():
    for _ in range(ROUNDS):
        command = [ENGINE, "bench", HERE / "land.lua", "--json", "--size", "64x48", "--frames",
                   "20:2020", "--", "256", "land"]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as engine:
            sizes = []
            while engine.poll() is None:
                sizes.append(int(Path(f"/proc/{engine.pid}/statm").read_text().split()[1]) / 256)
                time.sleep(0.2)
            cpu = json.load(engine.stdout)["ms"]["prepare"]
        print(f"engine CPU: median {cpu['median']:.3f} ms, 99% {cpu['p99']:.3f} ms, "
              f"{cpu['p99'] / cpu['median']:.2f} times; memory {sizes[len(sizes) // 5]:.1f} MB "
              f"after a fifth, {sizes[-3]:.1f} at the end")


def startup():
    """From starting the program until the starter scene's first frame has been drawn."""
    with tempfile.TemporaryDirectory() as folder, display() as name:
        subprocess.run([ENGINE, "new", folder], check=True, capture_output=True)
        with open(f"{folder}/main.lua", "a") as scene:
            scene.write("function fx.update(dt) if dt > 0 then print() fx.quit() end end")
        for title, options in ("in a window", []), ("headless", ["--headless"]):
            times = []
            for _ in range(12):
                start = time.monotonic()
                with subprocess.Popen([ENGINE, scene.name, *options], stdin=subprocess.PIPE,
                                      stdout=subprocess.PIPE,
                                      env=os.environ | {"DISPLAY": name}) as engine:
                    engine.stdout.readline()
                    times.append(time.monotonic() - start)
            print(f"first frame, {title}: {statistics.median(times[1:]):.3f} s")


def showcase():
    for size in "1280x720", "640x360":
        reports = in_turn("../../examples/showcase.lua", f"--size {size} --frames 60:75", [""])[""]
        print(f"showcase at {size}: {1000 / ms(reports, 'frame'):.1f} frames a second")


def reloading():
    """From the save to the first frame that has been drawn with it."""
    for name in "sparks", "solids", "showcase":
        source = (HERE / f"../../examples/{name}.lua").read_text()
        source = source.replace('"../assets', f'"{HERE.resolve()}/../../assets') + (
            "\nlocal update, steps = fx.update, 0\nfunction fx.update(...)\n"
            "steps = steps + 1 if steps == 3 then print() end update(...) end")
        with tempfile.TemporaryDirectory() as folder:
            scene, times = Path(folder) / "scene.lua", []
            scene.write_text(source)
            with subprocess.Popen([ENGINE, scene, "--headless", "--size", "320x180"],
                                  stdin=subprocess.PIPE, stdout=subprocess.PIPE) as engine:
                for _ in range(12):
                    start = time.monotonic()
                    engine.stdout.readline()
                    times.append(time.monotonic() - start)
                    scene.write_text(source)
        print(f"{name}: {1000 * statistics.median(times[1:]):.0f} ms from save to picture")


GROUPS = {group.__name__: group
          for group in (interpreter, sprites, solids, searches, sorting, scale,
                        growth, churn, land, flight,
                        startup, showcase, reloading)}
