"""Hosts that come and go, die, flood the port or never read it."""

import os
import random
import signal
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest
import serial
from harness import rounds, wait_for
from port_clients import (
    SOCKETS,
    VERSION_QUERY,
    VERSION_REPLY,
    Stream,
    connect,
    kit_and_host,
    plain_open,
    wait_for_host,
    warning_codes,
)


@pytest.fixture
def kit(start_kit):
    kit = start_kit("--blank", "--fast-link", *SOCKETS)
    kit.wait_until_booted()
    return kit


def test_a_thousand_quick_reopens_lose_no_reply(kit):
    for _ in rounds(1000):
        with kit.open_port() as host:
            host.write(b"\x01")
            assert host.read(1) == b"\x61"
    assert warning_codes(kit) == []


def test_a_thousand_quick_reconnections_lose_no_reply(kit):
    for _ in rounds(1000):
        with connect(kit) as host:
            host.send(b"\x01")
            assert host.recv(1) == b"\x61"


DIES_IN_MID_COMMAND = """
import fcntl, os, serial, signal, sys, termios
port = serial.Serial(sys.argv[1], 115200)
if sys.argv[2] == "exclusive":
    fcntl.ioctl(port, termios.TIOCEXCL)
port.write(b"\\x28\\x520001FF")
port.read(1)
os.kill(os.getpid(), signal.SIGKILL)
"""

ASKS_THE_VERSION = """
import serial, sys
port = serial.Serial(sys.argv[1], 115200, timeout=30)
port.write(b"\\x26\\x52\\x58")
sys.stdout.buffer.write(port.read(10))
"""


@pytest.mark.parametrize("mode", ["shared", "exclusive"])
def test_the_next_client_works_after_one_is_killed(kit, mode):
    pty = os.readlink(kit.link)
    killed = subprocess.run([sys.executable, "-c", DIES_IN_MID_COMMAND, pty, mode])
    assert killed.returncode == -signal.SIGKILL
    wait_for_host(kit, attached=False)
    wait_for(lambda: kit.call("read")["hex"].endswith("6E"), "the command to time out")

    # Root may open an exclusive terminal, and so would prove nothing.
    os.chmod(pty, 0o666)
    user = {"user": 65534, "group": 65534} if os.geteuid() == 0 else {}
    command = [sys.executable, "-c", ASKS_THE_VERSION, pty]
    assert subprocess.check_output(command, cwd="/", **user) == VERSION_REPLY


@pytest.mark.parametrize("transport", ["pty", "socket"])
def test_a_megabyte_arrives_whole_under_back_pressure(kit, transport):
    seeded = random.Random(2)
    images = [seeded.randbytes(256).hex().upper().encode() for _ in range(2047)]
    data = b"".join(b"\x28\x52%04X" % (index + 1) + image for index, image in enumerate(images))
    assert len(data) > 2**20

    with ExitStack() as stack:
        if transport == "pty":
            host = stack.enter_context(plain_open(kit, os.O_NONBLOCK))
        else:
            connection = stack.enter_context(connect(kit))
            connection.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 16384)
            host = Stream(connection.fileno())

        kit.call("speed", factor=0.01)  # or a delay of this test's own could time a command out
        kit.call("pause")
        taken = 0
        with suppress(BlockingIOError):
            while taken < len(data):
                taken += os.write(host.sink, data[taken:])
        assert taken < len(data) / 2
        kit.call("resume")

        with ThreadPoolExecutor() as pool:
            writing = pool.submit(host.write, data[taken:])
            assert host.read(2 * len(images)) == b"\x61\x79" * len(images)
            writing.result()
        for index in [*range(0, len(images), 100), len(images) - 1]:
            host.write(b"\x29\x52%04X" % (index + 1))
            assert host.read(514) == b"\x61" + images[index] + b"\x79"
    assert warning_codes(kit) == []


def resident_kilobytes(kit):
    status = Path(f"/proc/{kit.process.pid}/status").read_text()
    return int(status.partition("VmRSS:")[2].split()[0])


def test_with_nobody_reading_the_kit_goes_on_and_nothing_is_replayed(kit):
    def chatter(seconds):
        """Four bytes of reports every 2 ms are all that the kit can send."""
        kit.call("advance", ms=1000 * seconds)
        assert len(kit.call("read")["times_ns"]) > 1900 * seconds

    with plain_open(kit) as deaf:
        deaf.write(b"\x2a\x52" + b"000100010201" + b"0" * 16 + b"FFFF" + b"\x24")
        wait_for(lambda: "83FF30303031" in kit.call("read")["hex"], "the loop to start")
        chatter(20)  # more than the pty holds
        before = resident_kilobytes(kit)
        chatter(20)
    wait_for_host(kit, attached=False)
    chatter(20)
    sanitized = "libasan" in Path(f"/proc/{kit.process.pid}/maps").read_text()
    assert sanitized or resident_kilobytes(kit) - before < 4096

    kit.call("pause")
    kit.call("send", hex="26 51 5A")  # disable execution
    kit.call("advance", ms=1000)
    kit.call("resume")
    with plain_open(kit) as host:
        host.write(VERSION_QUERY)
        assert host.read(10) == VERSION_REPLY


@pytest.mark.parametrize("client", ["pyserial", "pyserial-socket"])
def test_stopping_vkit_in_mid_command_causes_no_timeout(start_kit, client):
    # Slowed, so that this test has 400 ms for its own steps. The stop is 250 ms to the kit.
    with kit_and_host(start_kit, client, "--blank", "--speed", "0.25") as (kit, host):
        host.write(b"\x28\x520001" + b"A5" * 20)
        assert host.read(1) == b"\x61"
        kit.process.send_signal(signal.SIGSTOP)
        try:
            os.waitid(os.P_PID, kit.process.pid, os.WSTOPPED)
            host.write(b"A5" * 236)
            time.sleep(1)
        finally:
            kit.process.send_signal(signal.SIGCONT)
        assert host.read(1) == b"\x79"
        assert warning_codes(kit) == []


def test_unplugging_fails_the_read_and_the_link_comes_back(kit):
    with kit.open_port() as host:
        kit.call("unplug")
        with pytest.raises(serial.SerialException):
            host.read(1)
        assert not os.path.lexists(kit.link)
        kit.call("replug")
        wait_for(lambda: os.path.exists(kit.link), "the link")
    kit.call("advance", ms=100)
    with kit.open_port() as host:
        host.write(VERSION_QUERY)
        assert host.read(10) == VERSION_REPLY
