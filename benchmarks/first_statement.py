"""Prints the elapsed time of #r and of the first statement after it, in fresh Jupyter kernels named "fps"."""

import statistics
import subprocess
import time

from jupyter_client.manager import start_new_kernel

RUNS = 3


def milliseconds(client, code):
    start = time.perf_counter()
    reply = client.execute_interactive(code, timeout=300, output_hook=lambda _: None)
    if reply["content"]["status"] != "ok":
        raise RuntimeError(f"The cell failed: {code}")
    return 1000 * (time.perf_counter() - start)


def measure(pause):
    manager, client = start_new_kernel(kernel_name="fps", startup_timeout=120, stdout=subprocess.DEVNULL)
    try:
        milliseconds(client, "1 + 1")
        load = milliseconds(client, '#r "nuget: Fps.Interactive"')
        time.sleep(pause)
        return load, milliseconds(client, "#!fps\nfourier t^3 + t on [0, 2]")
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def main():
    measure(0)  # Fills the file cache.
    print("| Pause after #r, s | #r, ms | First statement, ms |\n|--:|--:|--:|")
    for pause in (0, 3):
        load, first = (statistics.median(times) for times in zip(*(measure(pause) for _ in range(RUNS))))
        print(f"| {pause} | {load:,.0f} | {first:,.0f} |")


main()
