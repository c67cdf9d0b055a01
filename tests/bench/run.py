"""Measures the figures in docs/performance.md: run.py EXECUTABLE [GROUP...]."""

import json
import statistics
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent
ROUNDS = 3


def bench(scene, options, *arguments):
    command = [sys.argv[1], "bench", HERE / scene, "--json", *options.split(), "--", *arguments]
    return json.loads(subprocess.check_output(command))


def in_turn(scene, options, cases):
    """Runs the cases by turns, so that a busy spell on the machine falls on all of them."""
    rounds = [[bench(scene, options, *case.split()) for case in cases] for _ in range(ROUNDS)]
    return dict(zip(cases, zip(*rounds)))


def ms(reports, stage):
    return statistics.median(report["ms"][stage]["median"] for report in reports)


def rules():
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


GROUPS = {group.__name__: group for group in (rules, sprites)}

if __name__ == "__main__":
    print(bench("rule.lua", "--size 8x8 --frames 0:1")["renderer"])
    for name in sys.argv[2:] or GROUPS:
        GROUPS[name]()
