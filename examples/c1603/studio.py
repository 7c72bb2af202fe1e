#!/usr/bin/env python3
"""A studio panel on an IS-C1603: labels all sixteen keys, and reacts to presses.

    vkit run --kit c1603 --link /tmp/keys
    python3 studio.py /tmp/keys

One camera and one scene are chosen at a time; every other key toggles. The labels overwrite
addresses 70 to 7F.
"""

import os
import sys
from collections import deque
from dataclasses import dataclass

import serial

ACKNOWLEDGED, REFUSED, DONE = 0x61, 0x6E, 0x79
PRESS = 0x80  # plus the switch's number
FIRST_ADDRESS = 0x70

# An LED code has one colour for the ON cycle, and one for the OFF cycle four bits higher.
RED, GREEN, YELLOW, BLUE, CYAN, WHITE = 0x11, 0x22, 0x33, 0x44, 0x66, 0x77
BLINKING_RED = 0x01


@dataclass(frozen=True)
class Key:
    lines: tuple[str, ...]
    idle: int
    active: int
    group: str = ""  # only one key of a group is active


KEYS = [
    *(Key(("CAM", str(n)), GREEN, RED, "camera") for n in (1, 2, 3, 4)),
    *(Key(("MIC", str(n)), CYAN, RED) for n in (1, 2, 3, 4)),
    *(
        Key(("Scene", "", name), WHITE, YELLOW, "scene")
        for name in ("intro", "desk", "guests", "titles")
    ),
    Key(("FADE", "OUT"), YELLOW, BLUE),
    Key(("LOGO", ""), YELLOW, GREEN),
    Key(("REC", ""), YELLOW, BLINKING_RED),
    Key(("ON", "AIR"), YELLOW, RED),
]


def ascii_hex(*values: int) -> bytes:
    return bytes(values).hex().upper().encode()


class Controller:
    """Sends commands one at a time, and keeps the presses that arrive between them."""

    def __init__(self, port: serial.Serial) -> None:
        self.port = port
        self.presses: deque[int] = deque()

    def read(self) -> int | None:
        data = self.port.read(1)
        if data and PRESS < data[0] <= PRESS + len(KEYS):
            self.presses.append(data[0] - PRESS)
        return data[0] if data else None

    def connect(self) -> None:
        """A controller that is still booting loses the first try."""
        for _ in range(5):
            self.port.write(b"\x01")
            if ACKNOWLEDGED in iter(self.read, None):
                return
        raise TimeoutError("no controller answers; is it an IS-C1603 at 9600 baud?")

    def command(self, data: bytes) -> None:
        self.port.write(data)
        for byte in iter(self.read, None):
            if byte == DONE:
                return
            if byte == REFUSED:
                raise OSError(f"the controller refused {data.hex(' ')}")
        raise TimeoutError(f"no answer to {data.hex(' ')}")

    def label(self, address: int, lines: tuple[str, ...]) -> None:
        """Two lines take the large font, and three the small one."""
        operation, width = (0x04, 4) if len(lines) == 2 else (0x08, 6)
        text = "".join(line.center(width) for line in lines)
        self.command(b"\x27" + ascii_hex(address, operation) + text.encode())

    def next_press(self) -> int:
        while not self.presses:
            self.read()
        return self.presses.popleft()


def run_panel(controller: Controller) -> None:
    controller.connect()
    # Until the next boot: attribute blocks off, and only the plain report of a press.
    controller.command(bytes.fromhex("26 51 68 69 6B 6D 58"))
    addresses = range(FIRST_ADDRESS, FIRST_ADDRESS + len(KEYS))
    for address, key in zip(addresses, KEYS):
        controller.label(address, key.lines)
    controller.command(b"\x2d\x30" + ascii_hex(*addresses))

    active: set[Key] = set()
    news = "ready"
    while True:
        codes = (key.active if key in active else key.idle for key in KEYS)
        controller.command(b"\x2c\x30" + ascii_hex(*codes))
        print(news, flush=True)

        key = KEYS[controller.next_press() - 1]
        if key.group:
            active = {other for other in active if other.group != key.group}
        active ^= {key}
        news = " ".join([*filter(None, key.lines), "on" if key in active else "off"])


def main() -> None:
    path = sys.argv[1] if len(sys.argv) > 1 else os.environ.get("VKIT_PORT")
    if not path:
        sys.exit(f"usage: {sys.argv[0]} PORT")
    try:
        with serial.Serial(path, 9600, timeout=2) as port:
            run_panel(Controller(port))
    except OSError as error:
        sys.exit(f"{path}: {error}")
    except KeyboardInterrupt:
        pass


if __name__ == "__main__":
    main()
