"""Prints the median milliseconds of a warm call that renders a second of stereo, from an array to an array."""
import statistics
import sys
import time

import numpy as np

import twiddle

calls = int(sys.argv[1])
noise = np.random.default_rng(0).normal(0, 0.1, (2, 48000)).astype(np.float32)
times = []
for _ in range(calls):
    start = time.perf_counter()
    twiddle.render("ZamCompX2", noise)
    times.append(time.perf_counter() - start)
print(1000 * statistics.median(times[calls // 2 :]))
