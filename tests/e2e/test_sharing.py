"""A host in a process of its own shares the kit's line and clock with scripts and the window."""

import select
import subprocess
import sys
import time

import pytest
from harness import PATIENCE, wait_for

# Reads an attribute block again and again, and pauses inside the command each time.
HESITANT_HOST = """
import serial, sys, time
with serial.Serial(sys.argv[1], int(sys.argv[2])) as port:
    while True:
        started = time.monotonic()
        port.write(b"\\x2b")
        port.read_until(b"\\x61")
        time.sleep(0.005)
        port.write(b"R0001" if port.baudrate == 115200 else b"01")
        if time.monotonic() - started > 0.09:
            print("late", flush=True)
        port.read_until(b"\\x79")
"""

# Prints how long switch 1 was down, by its own clock.
TIMING_HOST = """
import serial, sys, time
with serial.Serial(sys.argv[1], int(sys.argv[2])) as port:
    print("open", flush=True)
    port.read_until(b"\\x81")
    pressed = time.monotonic()
    port.read_until(b"\\xb1")
    print(time.monotonic() - pressed)
"""


@pytest.fixture
def start_host():
    hosts = []

    def start(program, kit):
        command = [sys.executable, "-c", program, kit.link, str(kit.call("status")["baud"])]
        hosts.append(subprocess.Popen(command, stdout=subprocess.PIPE, text=True))
        return hosts[-1]

    yield start
    for host in hosts:
        host.kill()
        host.communicate()


def assert_blameless(kit, host):
    """On a loaded machine a host may be kept from running, and then it has earned its timeout."""
    warnings = kit.call("diagnostics")
    if warnings and select.select([host.stdout], [], [], 1)[0]:
        pytest.skip("the host really paused for as long as a timeout")
    assert warnings == []


def commands(kit):
    return [line for line in kit.call("traffic", rows=256) if "host>kit" in line]


@pytest.mark.parametrize("paused", [[], ["--paused"]])
@pytest.mark.parametrize("name", ["s02g1", "c1603"])
def test_clicks_do_not_time_out_a_host_that_pauses_in_a_command(
    start_kit, start_host, name, paused
):
    kit = start_kit("--kit", name, "--blank", *paused)
    kit.call("advance", ms=100)
    host = start_host(HESITANT_HOST, kit)

    for _ in range(20):
        wait_for(lambda: kit.call("advance", ms=1) and kit.call("status")["waiting"], "a command")
        kit.call("click", switch=1, ms=200)
    assert_blameless(kit, host)


def test_a_command_that_is_never_finished_times_out_by_the_wall_clock(start_kit):
    kit = start_kit("--blank", "--paused")
    kit.call("advance", ms=100)
    with kit.open_port() as port:
        port.write(b"\x26")
        wait_for(lambda: kit.call("step") and kit.call("status")["waiting"], "the command")
        started = time.monotonic()
        assert kit.call("advance", ms=3_600_000)["time_ns"] > 3600e9
        assert time.monotonic() - started > 0.095
        assert port.read(2) == b"\x61\x6e"
    assert [warning["code"] for warning in kit.call("diagnostics")] == ["timeout"]


@pytest.mark.parametrize("options", [[], ["--paused"], ["--fast-link"]])
def test_a_host_sees_a_hold_as_a_long_press(start_kit, start_host, options):
    kit = start_kit("--kit", "c1603", "--blank", *options)
    kit.call("advance", ms=100)
    host = start_host(TIMING_HOST, kit)
    assert host.stdout.readline() == "open\n"
    started = time.monotonic()
    kit.call("hold", switch=1, ms=600)
    assert time.monotonic() - started >= 0.6
    # The host may itself be late in seeing the press.
    assert float(host.communicate(timeout=PATIENCE)[0]) > 0.3
    assert not kit.call("switches")[0]["pressed"]


def test_the_windows_bytes_wait_for_the_hosts_command_and_are_marked(start_kit, start_host):
    kit = start_kit("--blank")
    host = start_host(HESITANT_HOST, kit)
    wait_for(lambda: commands(kit), "the host")
    for sent in range(1, 11):
        wait_for(lambda: kit.call("status")["waiting"], "a command")
        kit.call("send", hex="01", **{"from": "window"})
        wait_for(lambda: kit.log().count("[window] check communication") == sent, "the command")
    assert_blameless(kit, host)


def test_a_paused_kit_says_once_that_the_hosts_bytes_wait(start_kit):
    kit = start_kit("--blank", "--paused")
    kit.call("advance", ms=100)
    with kit.open_port() as port:
        port.write(b"\x01")
        wait_for(lambda: "paused, so the host's bytes wait" in kit.log(), "the note")
        port.write(b"\x01")
        time.sleep(0.6)  # there is nothing to wait for but the lack of a second note
        kit.call("resume")
        assert port.read(2) == b"\x61\x61"
    assert sum("paused" in line for line in kit.call("traffic")) == 1
