#!/usr/bin/env python3
"""A host for the S02G1, virtual or real: python3 gauge.py PORT

It downloads its pictures and reboots the kit. Switch 1 then plays stripes with no help from the
host. Switch 2 is a gauge that the host moves: a press on it adds a step, and switch 1 resets it.

It suits both firmwares, since it follows the recipe in docs/fidelity.md.
"""

import os
import struct
import sys
from collections.abc import Callable

import serial

DONE, REFUSED, READY = 0x79, 0x6E, 0x11
PRESS_1, PRESS_2 = 0x81, 0x82
SHOWING = (0xFF, 0xFE)  # each is followed by an address
GREEN, BLUE, RED = 0x33, 0x0F, 0xC3

STRIPES, FRAMES = 0x0001, 4
GAUGE, STEPS = 0x0010, 8


def in_hex(data: bytes) -> bytes:
    return data.hex().upper().encode()


class Gauge:
    def __init__(self, port: serial.Serial) -> None:
        self.port = port
        self.level = 0
        self.presses: list[int] = []

    def next_code(self) -> int:
        """Reads one reply or report. Presses can come at any time, so they are put aside."""
        data = self.port.read(1)
        if not data:
            raise TimeoutError("the kit does not answer")
        code: int = data[0]
        if code in SHOWING:
            self.port.read(2)  # a raw address can look like a reply; further digits cannot
        elif code in (PRESS_1, PRESS_2):
            self.presses.append(code)
        return code

    def command(self, data: bytes, answer: int = DONE) -> None:
        self.port.write(data)
        while (code := self.next_code()) != answer:
            if code == REFUSED:
                raise OSError(f"the kit refused {data[:6].hex(' ')}")

    def store_image(self, address: int, is_dark: Callable[[int, int], bool]) -> None:
        rows = (sum(is_dark(x, y) << x for x in range(64)) for y in range(32))
        self.command(b"\x28\x52" + in_hex(struct.pack(">H32Q", address, *rows)))

    def store_block(self, address: int, colour: int, last: int = 0, frame_ms: int = 0) -> None:
        block = struct.pack(">HHBB8xBB", address, last, frame_ms, 1, colour, colour)
        self.command(b"\x2a\x52" + in_hex(block))

    def reboot(self) -> None:
        self.command(b"\x24", answer=READY)  # firmware 1.9 sends no 61 for this

    def install(self) -> None:
        self.reboot()  # firmware 1.9 may still hold an earlier host's error against us
        self.command(b"\x21\x55\xaa\x52\x52")  # erase: a write can only clear bits
        for frame in range(FRAMES):
            self.store_image(STRIPES + frame, lambda x, y: (x + y - 4 * frame) % 16 < 8)
            self.store_block(STRIPES + frame, BLUE, STRIPES + FRAMES - 1, frame_ms=120)
        for step in range(STEPS + 1):
            self.store_image(GAUGE + step, lambda x, y: x < 8 * step and x % 8 < 6 and 8 <= y < 24)
            self.store_block(GAUGE + step, RED if step == STEPS else GREEN)
        # The setup block: switch 2's first address, and full brightness.
        self.command(b"\x2a\x52" + in_hex(struct.pack(">HHB11x", 0, GAUGE, 7)))
        self.reboot()  # until then, firmware 1.9 reports no key

    def handle_press(self) -> None:
        while not self.presses:
            self.next_code()
        self.level = min(self.level + 1, STEPS) if self.presses.pop(0) == PRESS_2 else 0
        self.command(b"\x2d" + in_hex(struct.pack(">HH", STRIPES, GAUGE + self.level)))


def main() -> None:
    name = sys.argv[1] if len(sys.argv) > 1 else os.environ.get("VKIT_PORT")
    if not name:
        sys.exit(__doc__)
    gauge = Gauge(serial.serial_for_url(name, 115200, timeout=10))
    gauge.install()
    print("installed; press the switches", flush=True)
    while True:
        gauge.handle_press()
        print("level", gauge.level, flush=True)


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        pass
    except serial.SerialException as error:
        sys.exit(f"the port failed: {error}")
