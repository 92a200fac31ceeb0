"""Starts a kernel with jupyter_client. Takes orders as lines of JSON, and reports the kernel's messages likewise."""

import asyncio
import json
import signal
import sys

from jupyter_client.manager import start_new_async_kernel
from jupyter_client.session import Session


def report(kind, parent, content):
    print(json.dumps({"type": kind, "parent": parent, "content": content}, default=str), flush=True)


async def relay(channel):
    # get_msg checks the signature of each message.
    while True:
        message = await channel.get_msg()
        report(message["msg_type"], message["parent_header"].get("msg_id"), message["content"])


async def report_exit(manager):
    while await manager.is_alive():
        await asyncio.sleep(0.1)
    report("exited", None, {"code": await manager.provisioner.poll()})


async def send(client, order):
    message = client.session.msg(order["type"], order["content"])
    message["header"]["msg_id"] = order["id"]
    signer = client.session if order["key"] is None else Session(key=order["key"].encode())
    frames = signer.serialize(message)
    for _ in range(order["times"]):
        await getattr(client, f"{order['channel']}_channel").socket.send_multipart(frames)


def ping(manager, order):
    with manager.connect_hb() as socket:
        socket.send(order["id"].encode())
        report("heartbeat", socket.recv().decode(), {})


async def obey(manager, client, order):
    if order["do"] == "send":
        await send(client, order)
    elif order["do"] == "ping":
        ping(manager, order)
    elif order["do"] == "interrupt":
        await manager.interrupt_kernel()
    elif order["do"] == "signal":
        await manager.signal_kernel(signal.SIGINT)


async def main(name):
    manager, client = await start_new_async_kernel(kernel_name=name, startup_timeout=180, stdout=sys.stderr)
    channels = [client.shell_channel, client.control_channel, client.stdin_channel, client.iopub_channel]
    tasks = [asyncio.create_task(work) for work in [*map(relay, channels), report_exit(manager)]]
    ports = [port for field, port in manager.get_connection_info().items() if field.endswith("_port")]
    report("started", None, {"pid": manager.provisioner.pid, "ports": ports})
    try:
        while line := await asyncio.to_thread(sys.stdin.readline):
            await obey(manager, client, json.loads(line))
    finally:
        for task in tasks:
            task.cancel()
        await manager.shutdown_kernel(now=True)


asyncio.run(main(sys.argv[1]))
