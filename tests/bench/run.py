"""Measures the figures in docs/performance.md: run.py EXECUTABLE [GROUP...]."""

import sys

import own
import side_by_side
from measure import bench

GROUPS = side_by_side.GROUPS | own.GROUPS
names = sys.argv[2:] or side_by_side.GROUPS
if not GROUPS.keys() >= set(names):
    sys.exit(f"the groups are: {', '.join(GROUPS)}")
report = bench("rule.lua", "--size 8x8 --frames 0:1")
print(f"{report['renderer']}, {report['simd']}, {report['threads']} threads", flush=True)
for name in names:
    GROUPS[name]()
