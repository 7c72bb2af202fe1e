"""Real serial clients behind one interface, and the snippets of docs/connecting.md."""

import os
import re
import select
import socket
import subprocess
from contextlib import contextmanager

import pytest
import serial
from harness import PATIENCE, ROOT, vkit, wait_for

CLIENTS = ROOT / "tests" / "e2e" / "clients"
SOCKETS = ("--tcp", "0", "--rfc2217", "0")
VERSION_QUERY = b"\x26\x52\x58"
VERSION_REPLY = b"\x61\x52S02G110\x79"

needs_node = pytest.mark.skipif(
    not (CLIENTS / "node_modules").exists() and "CI" not in os.environ,
    reason="first run: npm ci --ignore-scripts --prefix tests/e2e/clients",
)


class Stream:
    """A pair of descriptors that reads and writes as pyserial does."""

    def __init__(self, source, sink=None):
        self.source = source
        self.sink = source if sink is None else sink

    def write(self, data):
        while data:
            assert select.select([], [self.sink], [], PATIENCE)[1], "the write is stuck"
            data = data[os.write(self.sink, data) :]

    def read(self, count):
        data = b""
        while len(data) < count:
            assert select.select([self.source], [], [], PATIENCE)[0], f"only got {data.hex()}"
            more = os.read(self.source, count - len(data))
            assert more, f"the end came after {data.hex()}"
            data += more
        return data


def url(kit, scheme):
    return next(each for each in kit.call("status")["urls"] if each.startswith(scheme))


def address(kit, scheme="socket"):
    return "127.0.0.1", int(url(kit, scheme).rpartition(":")[2])


def connect(kit, scheme="socket"):
    return socket.create_connection(address(kit, scheme), PATIENCE)


def wait_for_host(kit, attached=True):
    wait_for(lambda: kit.call("status")["host_attached"] == attached, "the host to come or go")


def warning_codes(kit):
    return [warning["code"] for warning in kit.call("diagnostics")]


@contextmanager
def plain_open(kit, flags=0):
    """Opens the pty without setting or flushing anything."""
    fd = os.open(kit.link, os.O_RDWR | os.O_NOCTTY | flags)
    try:
        yield Stream(fd)
    finally:
        os.close(fd)


@contextmanager
def cable():
    """A pty that stands for a serial device: its path, and the far end."""
    far_end, device = os.openpty()
    path = os.ttyname(device)
    os.close(device)
    with open(far_end, "rb", buffering=0) as owner:
        yield path, owner


@contextmanager
def bridged(*command):
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield Stream(process.stdout.fileno(), process.stdin.fileno())
        finally:
            process.kill()


OPENERS = {
    "pyserial": lambda kit: kit.open_port(),
    "pyserial-socket": lambda kit: serial.serial_for_url(url(kit, "socket"), timeout=PATIENCE),
    "pyserial-rfc2217": lambda kit: serial.serial_for_url(
        f"{url(kit, 'rfc2217')}?timeout={PATIENCE}", 115200, timeout=PATIENCE
    ),
    "socat": lambda kit: bridged("socat", "-", f"{kit.link},rawer,b115200"),
    "socat-tcp": lambda kit: bridged("socat", "-", "TCP:%s:%d,nodelay" % address(kit)),
    "picocom": lambda kit: bridged("picocom", "-q", "--no-escape", "-b", "115200", kit.link),
    "node": lambda kit: bridged("node", CLIENTS / "bridge.js", kit.link),
}


@contextmanager
def kit_and_host(start_kit, client, *arguments):
    """A booted kit, and a host on it: one of OPENERS, or "device"."""
    if client == "device":
        with cable() as (path, far_end):
            kit = start_kit("--device", path, *arguments)
            kit.wait_until_booted()
            while select.select([far_end], [], [], 0)[0]:
                far_end.read(100)
            yield kit, Stream(far_end.fileno())
            kit.stop()
    else:
        kit = start_kit(*SOCKETS, *arguments)
        kit.wait_until_booted()
        with OPENERS[client](kit) as host:
            wait_for_host(kit)
            yield kit, host


def save_snippet(language, path):
    """Writes the first block of that language in docs/connecting.md to `path`."""
    page = (ROOT / "docs" / "connecting.md").read_text()
    path.write_text(re.search(rf"```{language}\n(.*?)```", page, re.DOTALL)[1])
    return path


def output_under_exec(*command, **options):
    result = vkit("exec", "--blank", "--strict", "--", *command, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout
