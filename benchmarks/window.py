#!/usr/bin/python3
"""Measures the window under Xvfb: CPU while still, memory over virtual hours, serial timing."""

import argparse
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from importlib import import_module
from pathlib import Path
from typing import Any

Size = tuple[int, int]
SMALL, LARGE = (1280, 720), (1920, 1080)


@contextmanager
def running_kit(size: Size | None, *arguments: str) -> Iterator[Any]:
    """A RunningKit of the end-to-end tests, with a window of this size, or headless."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="vkit-")))
        environment = {**os.environ, "XDG_CONFIG_HOME": str(folder)}
        if size:
            desktop = stack.enter_context(closing(import_module("desktop").Desktop(*size)))
            environment.update(DISPLAY=desktop.name, SDL_VIDEODRIVER="x11", GDK_SCALE="1")
            (folder / "vkit").mkdir()
            (folder / "vkit/window.conf").write_text(
                f"width = {size[0]}\nheight = {size[1]}\nshow-animation = yes\n"
            )
        kit = import_module("harness").RunningKit(
            folder / "kit", *arguments, headless=not size, env=environment
        )
        stack.callback(kit.stop)
        kit.wait_until_ready()
        if size:
            desktop.focus_vkit()
        kit.wait_until_booted()
        yield kit


def cpu_seconds(pid: int) -> float:
    threads = Path(f"/proc/{pid}/task").glob("*/schedstat")
    return sum(int(thread.read_text().split()[0]) for thread in threads) / 1e9


def resident_mebibytes(pid: int) -> float:
    return (
        int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 2**20
    )


def measure_still_window(size: Size, seconds: float) -> None:
    with running_kit(size, "--blank") as kit:
        time.sleep(2)  # it stays lively for a moment after the last input
        before = cpu_seconds(kit.process.pid)
        time.sleep(seconds)
        share = (cpu_seconds(kit.process.pid) - before) / seconds
    print(f"Still window, {size[0]}x{size[1]}: {share:.2%} of a core")


def measure_memory(hours: int) -> None:
    """Each virtual minute has the demo's animation, a press, 40 queries and 20 refusals."""
    readings = []
    with running_kit(SMALL) as kit:
        for _ in range(hours):
            for minute in range(60):
                kit.call("send", hex="265258" * 40 + "274E3039" * 20)
                kit.call("click", switch=1 + minute % 2)
                kit.call("advance", ms=60_000)
                time.sleep(0.05)  # for the window to take the rows in
            readings.append(f"{resident_mebibytes(kit.process.pid):.1f}")
    print(f"Resident memory after each virtual hour: {', '.join(readings)} MiB")


def measure_serial_timing(size: Size | None) -> None:
    """Uploads an image again and again. Each upload adds rows, so the window has to paint."""
    command, reply_size = b"\x29\x520001", 514
    times = []
    with running_kit(size, "--blank") as kit, kit.open_port() as port:
        port.write(b"\x01")
        port.read_until(b"\x61")
        for _ in range(20):
            start = time.perf_counter()
            port.write(command)
            reply = port.read(reply_size)
            times.append(1e3 * (time.perf_counter() - start))
            if len(reply) != reply_size or reply[-1] != 0x79:
                sys.exit(f"the upload went wrong: {reply.hex()}")
    print(
        f"Image upload, {'window open' if size else 'headless'}: "
        f"median {statistics.median(times):.2f} ms, worst {max(times):.2f} ms"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vkit", help="the program to measure")
    parser.add_argument("--seconds", type=float, default=10, help="of each still window (10)")
    parser.add_argument("--hours", type=int, default=6, help="of virtual traffic (6)")
    options = parser.parse_args()

    # The harness reads VKIT as it is imported.
    os.environ["VKIT"] = options.vkit
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests/e2e"))

    for size in SMALL, LARGE:
        measure_still_window(size, options.seconds)
    measure_memory(options.hours)
    measure_serial_timing(None)
    measure_serial_timing(SMALL)


if __name__ == "__main__":
    main()
