#!/usr/bin/python3
"""Times whole commands: the large cases, and how time and memory grow with the input."""

import argparse
import json
import os
import random
import resource
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import serial

ROOT = Path(__file__).resolve().parents[1]
RUNS = 5
DEMO_HOURS = (("s02g1", 24), ("s0205", 48), ("c1603", 240))
PAUSED = ("run", "--headless", "--paused", "--control", "-", "--log", "none")


def run_once(command: tuple[object, ...], stdin: str) -> tuple[float, resource.struct_rusage]:
    """Gives the command's wall time, and what it used."""
    started = time.perf_counter()
    words = [str(word) for word in command]
    quiet = subprocess.DEVNULL
    process = subprocess.Popen(words, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet)
    assert process.stdin is not None
    with process.stdin:
        process.stdin.write(stdin.encode())
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status != 0:
        sys.exit(f"failed: {' '.join(words)}")
    return time.perf_counter() - started, usage


def measure(what: str, *command: object, stdin: str = "") -> float:
    """Prints the median wall time of a command and its peak memory, and returns the time."""
    runs = [run_once(command, stdin) for _ in range(RUNS)]
    median = statistics.median(seconds for seconds, _ in runs)
    kibibytes = [usage.ru_maxrss for _, usage in runs]
    print(f"{what:<44}{median:>8.2f} s{max(kibibytes) / 1024:>8.0f} MiB")
    return median


def print_growth(small: float, large: float) -> None:
    print(f"{'  ten times as much took':<44}{large / small:>8.1f} x")


def image_folder(folder: Path, count: int) -> Path:
    """Random 64x32 pictures, as 1-bit BMP files."""
    header = struct.pack("<2sI4xI", b"BM", 62 + 256, 62)
    header += struct.pack("<IiiHH24x", 40, 64, 32, 1, 1) + bytes(4) + b"\xff\xff\xff\0"
    folder.mkdir()
    for number in range(count):
        (folder / f"{number:04}.bmp").write_bytes(header + random.Random(number).randbytes(256))
    return folder


def scenario(path: Path, lines: int) -> Path:
    path.write_text("kit s02g1\nblank\nskip to FE 00 02\n" + "send 01\nexpect 61\n" * (lines // 2))
    return path


def download_images(port_name: str) -> None:
    """A plain host: fills the kit, waiting for each answer."""
    with serial.Serial(port_name, 115200, timeout=10) as port:
        for address in range(1, 2048):
            port.write(b"\x28\x52%04X" % address + b"5A" * 256)
            if port.read(2) != b"\x61\x79":
                sys.exit(f"image {address} was not acknowledged")


def cpu_seconds(*command: object, stdin: str = "") -> float:
    """The least processor time of several runs, which other programs disturb the least."""
    usages = [run_once(command, stdin)[1] for _ in range(RUNS)]
    return min(usage.ru_utime + usage.ru_stime for usage in usages)


def advance_request(hours: int) -> str:
    call = {"jsonrpc": "2.0", "id": 1, "method": "advance", "params": {"ms": hours * 36e5}}
    return json.dumps(call) + "\n"


def compare_advance_with_wait(vkit: str, scratch: Path) -> None:
    """An emulator keeps a journal and a history, and serves its clients. A scenario only runs."""
    for kit, hours in DEMO_HOURS:
        path = scratch / "wait.vks"
        # A scenario may leave only so many bytes unread.
        path.write_text(f"kit {kit}\nrepeat {hours}\nwait 1h\ndiscard\nend\nwarning none\n")
        waited = cpu_seconds(vkit, "test", path)
        advanced = cpu_seconds(vkit, *PAUSED, "--kit", kit, stdin=advance_request(hours))
        what = f"advance against wait, {hours} h of {kit}"
        print(f"{what:<44}{advanced / waited:>8.2f} x{advanced:>8.2f} s of CPU")


def compare_advance_with_breakpoint(vkit: str) -> None:
    """The breakpoint is never met."""
    for kit, hours in DEMO_HOURS:
        command = [vkit, *PAUSED, "--kit", kit]
        plain = cpu_seconds(*command, stdin=advance_request(hours))
        watched = cpu_seconds(*command, "--break", "warning", stdin=advance_request(hours))
        what = f"advance with a breakpoint, {hours} h of {kit}"
        print(f"{what:<44}{watched / plain:>8.2f} x{watched:>8.2f} s of CPU")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("vkit", help="the program")
    parser.add_argument("--as-host", action="store_true", help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    vkit = arguments.vkit
    if arguments.as_host:
        download_images(os.environ["VKIT_PORT"])
        return

    with tempfile.TemporaryDirectory(prefix="vkit-") as name:
        scratch = Path(name)
        measure("conformance suite", vkit, "test", ROOT / "conformance")
        host = (sys.executable, __file__, vkit, "--as-host")
        measure("2,047 images by --fast-link", vkit, "exec", "--blank", "--fast-link", "--", *host)
        for kit in ("s02g1", "s0205", "c1603"):
            gif = ("--duration", "10s", "-o", scratch / "demo.gif")
            measure(f"10 s of GIF, {kit}", vkit, "render", "--kit", kit, *gif)

        run = (vkit, *PAUSED)
        times = [
            measure(f"run a folder of {count:,} images", *run, image_folder(scratch / label, count))
            for label, count in (("few", 205), ("many", 2047))
        ]
        print_growth(*times)

        times = [
            measure(f"{lines:,} scenario lines", vkit, "test", scenario(scratch / "s.vks", lines))
            for lines in (50_000, 500_000)
        ]
        print_growth(*times)

        times = [
            measure(f"advance the demo by {hours} h", *run, stdin=advance_request(hours))
            for hours in (24, 240)
        ]
        print_growth(*times)
        compare_advance_with_wait(vkit, scratch)
        compare_advance_with_breakpoint(vkit)


if __name__ == "__main__":
    main()
