#!/usr/bin/python3
"""Times whole commands: the large cases, and how time and memory grow with the input."""

import argparse
import json
import os
import random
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


def measure(what: str, *command: object, stdin: str = "") -> float:
    """Prints the median wall time of a command and its peak memory, and returns the time."""
    seconds, kibibytes = [], []
    for _ in range(RUNS):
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
        seconds.append(time.perf_counter() - started)
        kibibytes.append(usage.ru_maxrss)
    median = statistics.median(seconds)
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

        run = (vkit, "run", "--headless", "--paused", "--control", "-", "--log", "none")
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

        times = []
        for hours in (24, 240):
            call = {"jsonrpc": "2.0", "id": 1, "method": "advance", "params": {"ms": hours * 36e5}}
            request = json.dumps(call) + "\n"
            times.append(measure(f"advance the demo by {hours} h", *run, stdin=request))
        print_growth(*times)


if __name__ == "__main__":
    main()
