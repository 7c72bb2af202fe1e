"""All that depends on the operating system."""

import os
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any


class Connection:
    """Lines to and from a control socket."""

    def __init__(self, path: str) -> None:
        self._socket = socket.socket(socket.AF_UNIX)
        try:
            self._socket.connect(path)
        except OSError:
            self._socket.close()
            raise

    def send(self, line: str) -> bool:
        """False if the other end has gone."""
        try:
            self._socket.sendall(line.encode() + b"\n")
        except OSError:
            return False
        return True

    def lines(self) -> Iterator[bytes]:
        with suppress(OSError), self._socket.makefile("rb") as stream:
            yield from (line for line in stream if line.endswith(b"\n"))

    def close(self) -> None:
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)
        self._socket.close()


class Family:
    """The hosts of one kit, and their children: the process group that its keeper leads."""

    # vkit itself stays out of the caller's group, to outlive a signal to that and clear up.
    APART: dict[str, Any] = {"process_group": 0}

    def __init__(self, keeper: int) -> None:
        self._group = keeper
        self.joining: dict[str, Any] = {"process_group": keeper}

    def is_busy(self) -> bool:
        """Whether any of them is running, or would be if it had a core."""
        for process in Path("/proc").glob("[0-9]*"):
            with suppress(OSError):
                if os.getpgid(int(process.name)) == self._group:
                    for thread in process.glob("task/*/stat"):
                        if thread.read_bytes().rpartition(b") ")[2][:1] in (b"R", b"D"):
                            return True
        return False

    def kill(self) -> None:
        with suppress(ProcessLookupError):
            os.killpg(self._group, signal.SIGKILL)


def keep() -> None:
    """The keeper, which is the command of `vkit exec`.

    It reports its environment, and waits for the end of its input. That comes however the test
    process ends, even by SIGKILL. The keeper then kills the hosts, and its exit ends vkit.
    """
    vkit_group = os.getpgrp()
    os.setpgid(0, 0)
    with suppress(OSError):
        os.write(1, ascii((os.getpid(), dict(os.environ))).encode() + b"\n")
        sys.stdin.buffer.read()
    with suppress(OSError):
        os.setpgid(0, vkit_group)
    Family(os.getpid()).kill()


if __name__ == "__main__":
    keep()
