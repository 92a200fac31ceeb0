"""Prints the elapsed time from the launch of each Jupyter kernel to its first plot, and its peak memory by then. For Linux."""

import re
import statistics
import subprocess
import sys
import time
from pathlib import Path

from jupyter_client.manager import KernelManager

RUNS = 5
STATEMENTS = "s = fourier |t| on [-pi, pi]\nplot s terms 1, 3, 10"
CELLS = {
    "fps-native": [STATEMENTS],
    "fps": ['#r "nuget: Fps.Interactive"', f"#!fps\n{STATEMENTS}"],
}


def peak_megabytes(pid):
    status = Path(f"/proc/{pid}/status").read_text()
    return int(re.search(r"VmHWM:\s+(\d+) kB", status)[1]) * 1024 / 1e6


def measure(kernel):
    manager = KernelManager(kernel_name=kernel)
    outputs = []
    start = time.perf_counter()
    manager.start_kernel(stdout=subprocess.DEVNULL)
    client = manager.client()
    try:
        client.start_channels()
        client.wait_for_ready(timeout=120)
        for cell in CELLS[kernel]:
            client.execute_interactive(cell, timeout=120, output_hook=outputs.append)
        seconds = time.perf_counter() - start
        if not any("image/png" in output["content"].get("data", {}) for output in outputs):
            raise RuntimeError(f"The kernel {kernel} showed no plot.")
        return seconds, peak_megabytes(manager.provisioner.pid)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def main(kernels):
    print("| Kernel | Launch to first plot, s | Peak memory, MB |\n|---|--:|--:|")
    for kernel in kernels:
        seconds, megabytes = zip(*(measure(kernel) for _ in range(RUNS)))
        print(f"| `{kernel}` | {statistics.median(seconds):.2f} | {max(megabytes):.0f} |")


main(sys.argv[1:] or CELLS)
