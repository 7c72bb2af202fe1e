"""One host leaves, and the next must find the port as good as new."""

import os
import re
import subprocess
import sys

import pytest
from harness import vkit, wait_for
from port_clients import (
    OPENERS,
    SOCKETS,
    VERSION_QUERY,
    VERSION_REPLY,
    connect,
    output_under_exec,
    plain_open,
    wait_for_host,
    warning_codes,
)

pytestmark = pytest.mark.filterwarnings("ignore:set(Daemon|Name):DeprecationWarning")

# Each is answered with 514 bytes, which takes a quarter of a second.
UPLOADS = b"\x29\x520001" * 4


def wait_until_it_has_left(kit):
    """A host that comes before vkit has seen the last one go is taken for the same host."""
    wait_for(lambda: "closed" in kit.log() or "disconnected" in kit.log(), "the host to leave")


@pytest.mark.parametrize(
    "first, second",
    [
        ("pyserial", "pyserial"),
        ("pyserial", "pyserial-rfc2217"),
        ("pyserial-socket", "pyserial"),
        ("pyserial-socket", "pyserial-socket"),
        ("pyserial-rfc2217", "pyserial-socket"),
    ],
)
def test_the_next_host_gets_none_of_the_first_ones_answers(start_kit, first, second):
    kit = start_kit("--blank", "--speed", "0.01", *SOCKETS)
    with OPENERS[first](kit) as host:
        host.write(UPLOADS)
        assert host.read(1) == b"\x61"
    wait_until_it_has_left(kit)
    with OPENERS[second](kit) as host:
        host.write(VERSION_QUERY)
        kit.call("speed", factor=10)
        assert host.read(10) == VERSION_REPLY
    assert kit.call("read")["hex"].count("79") == 5
    assert warning_codes(kit) == []


def test_nor_does_the_next_host_of_a_c1603(start_kit):
    kit = start_kit("--kit", "c1603", "--blank", "--speed", "0.1")
    with kit.open_port(9600) as host:
        host.write(b"\x2901" * 4)
        assert host.read(1) == b"\x61"
    wait_until_it_has_left(kit)
    with kit.open_port(9600) as host:
        host.write(b"\x2e\x5201")
        kit.call("speed", factor=10)
        assert host.read(4) == b"\x6101\x79"


def test_one_advance_finishes_with_the_first_host_and_answers_the_next(start_kit):
    kit = start_kit("--blank", "--paused")
    kit.call("advance", ms=50)
    with plain_open(kit) as host:
        host.write(UPLOADS)
        wait_for_host(kit)
    wait_for_host(kit, attached=False)
    with plain_open(kit) as host:
        host.write(VERSION_QUERY)
        kit.call("advance", ms=2000)
        assert host.read(10) == VERSION_REPLY


def test_the_6e_of_a_command_that_the_first_host_left_unfinished_is_not_passed_on(start_kit):
    kit = start_kit("--blank", "--paused")
    kit.call("advance", ms=50)
    with plain_open(kit) as host:
        host.write(b"\x28\x5200")
        wait_for_host(kit)
    wait_for_host(kit, attached=False)
    with plain_open(kit) as host:
        kit.call("advance", ms=500)
        host.write(VERSION_QUERY)
        kit.call("advance", ms=50)
        assert host.read(10) == VERSION_REPLY
    assert warning_codes(kit) == ["timeout"]


@pytest.mark.parametrize("name", ["s02g1", "s0205"])
def test_a_command_may_still_be_written_in_two_visits(start_kit, name):
    kit = start_kit("--kit", name, "--blank", "--paused")
    kit.call("advance", ms=50)
    with plain_open(kit) as host:
        host.write(VERSION_QUERY[:1])
        kit.call("advance", ms=5)
        assert host.read(1) == b"\x61"
    wait_for_host(kit, attached=False)
    with plain_open(kit) as host:
        host.write(VERSION_QUERY[1:])
        kit.call("advance", ms=50)
        assert host.read(9)[1:] == name.upper().encode() + b"10\x79"
    assert warning_codes(kit) == []


def test_a_host_that_has_finished_sending_is_answered_in_its_turn(start_kit):
    kit = start_kit("--blank", "--speed", "0.01", *SOCKETS)
    with connect(kit) as host:
        host.send(UPLOADS)
        assert host.recv(1) == b"\x61"
    with connect(kit) as host, host.makefile("rb") as answers:
        host.send(VERSION_QUERY)
        host.shutdown(1)
        kit.call("speed", factor=10)
        assert answers.read(10) == VERSION_REPLY


def test_the_last_hosts_bytes_are_judged_though_they_had_to_wait():
    script = r'printf ")R0001)R0001" > "$VKIT_PORT"; sleep 0.1; printf %% > "$VKIT_PORT"'
    result = vkit("exec", "--blank", "--strict", "--", "sh", "-c", script)
    assert result.returncode == 1 and "bad-command" in result.stderr


def test_each_host_is_announced_before_its_first_command(start_kit):
    kit = start_kit("--blank", "--fast-link")
    for _ in range(50):
        with plain_open(kit) as host:
            host.write(b"\x01")
            assert host.read(1) == b"\x61"
        wait_for_host(kit, attached=False)
    kit.stop()
    assert re.findall("opened|host>kit", kit.log()) == ["opened", "host>kit"] * 50


# Root may open a locked terminal, and so would prove nothing.
LOCKING_HOST = """
import errno, fcntl, os, sys, termios, time
port = os.environ["VKIT_PORT"] = os.path.realpath(os.environ["VKIT_PORT"])
if os.geteuid() == 0:
    os.chmod(port, 0o666)
    os.setuid(65534)

def try_open():
    try:
        return os.open(port, os.O_RDWR | os.O_NOCTTY)
    except OSError as error:
        assert error.errno == errno.EBUSY

deadline = time.monotonic() + 30
for _ in range(100):
    while (fd := try_open()) is None:
        assert sys.argv[1] == "retry" and time.monotonic() < deadline, "the lock outlived its close"
    os.write(fd, b"\\x01")
    assert os.read(fd, 1) == b"\\x61"
    fcntl.ioctl(fd, termios.TIOCEXCL)
    assert try_open() is None, "the lock keeps nobody out"
    os.close(fd)
"""


def test_under_exec_an_exclusive_lock_ends_with_its_close():
    output_under_exec(sys.executable, "-c", LOCKING_HOST, "at-once")


def test_otherwise_it_ends_once_vkit_has_seen_the_close(start_kit):
    kit = start_kit("--blank")
    command = [sys.executable, "-c", LOCKING_HOST, "retry"]
    subprocess.run(command, env={**os.environ, "VKIT_PORT": kit.link}, check=True)
