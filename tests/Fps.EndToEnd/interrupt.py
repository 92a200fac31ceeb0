"""Interrupts a statement over the Jupyter protocol, and prints how it and the next cell ended."""
import json
import signal
import subprocess

from jupyter_client.manager import start_new_kernel

# Each line takes long to read, so the cell is still running when the interrupt comes.
SLOW = "#!fps\nkept = 1\n" + ("slow = " + "x - x + " * 200_000 + "1\n") * 5

# A background job ignores SIGINT, and the kernel would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)

manager, client = start_new_kernel(kernel_name="fps", stdout=subprocess.DEVNULL)
try:
    client.execute_interactive('#r "nuget: Fps.Interactive"', timeout=300, output_hook=lambda _: None)
    client.execute(SLOW)
    while client.get_iopub_msg(timeout=120)["msg_type"] != "display_data":
        pass
    manager.interrupt_kernel()
    interrupted = client.get_shell_msg(timeout=120)["content"]
    afterwards = client.execute_interactive("kept + 1", timeout=120, output_hook=lambda _: None)["content"]
    print(json.dumps({"interrupted": interrupted.get("evalue"), "afterwards": afterwards["status"]}))
finally:
    client.stop_channels()
    manager.shutdown_kernel(now=True)
