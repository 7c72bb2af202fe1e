"""Hosts whose port is not raw, and a port that starts as a real one does."""

import os
import select
import subprocess
import termios
import tty
from contextlib import contextmanager

import pytest
import serial
from harness import PATIENCE, vkit, wait_for
from port_clients import (
    SOCKETS,
    VERSION_QUERY,
    VERSION_REPLY,
    plain_open,
    url,
    wait_for_host,
    warning_codes,
)

COOKED = ("--set", "port-start=cooked")


@pytest.fixture
def kit(start_kit):
    # With raw addresses, a kit can be made to send any byte.
    return start_kit("--blank", "--fast-link", "--set", "report-address=raw", *SOCKETS)


@contextmanager
def host_with(kit, settings):
    with plain_open(kit) as host:
        subprocess.run(["stty", *settings.split()], stdin=host.source, check=True)
        yield host


def show(address):
    """Switch 1 reports this address, raw, and then switch 2 reports 0001."""
    return b"\x2d%04X0001" % address


def shown(*address):
    return bytes([0x61, 0x79, 0xFF, *address, 0xFE, 0x00, 0x01])


def complaints(kit):
    return [each["message"] for each in kit.call("diagnostics") if each["code"] == "port-settings"]


@pytest.mark.parametrize(
    "settings, address, arrives, complaint",
    [
        ("ixon", 0x11, shown(0), "IXON on, so the kit's 11 is swallowed"),
        ("icrnl", 0x0D, shown(0, 0x0A), "ICRNL on, so the kit's 0D arrives as 0A"),
        ("inlcr", 0x0A, shown(0, 0x0D), "INLCR on, so the kit's 0A arrives as 0D"),
        ("igncr", 0x0D, shown(0), "IGNCR on, so the kit's 0D is swallowed"),
        ("isig noflsh", 0x1A, shown(0), "ISIG on, so the kit's 1A is swallowed"),
        ("iuclc iexten", 0x41, shown(0, 0x61), "IUCLC on, so the kit's 41 arrives as 61"),
    ],
)
def test_a_flag_is_blamed_only_once_it_hits_a_byte(kit, settings, address, arrives, complaint):
    with host_with(kit, settings) as host:
        host.write(show(2))
        assert host.read(8) == shown(0, 2)
        assert complaints(kit) == []
        host.write(show(address))
        assert host.read(len(arrives)) == arrives
        host.write(show(address))
        assert host.read(len(arrives)) == arrives
    [message] = complaints(kit)
    assert complaint in message and f"stty -{settings.split()[0]}" in message


@pytest.mark.parametrize(
    "settings, complaint",
    [
        ("istrip", "ISTRIP on, so the kit's FF arrives as 7F"),
        ("parmrk", "PARMRK on, so the kit's FF arrives as FF FF"),
        ("icanon", "is held back until a line ends"),
        ("echo", "ECHO on, so the kit's 61 is echoed back"),
    ],
)
def test_a_flag_that_spoils_any_report(kit, settings, complaint):
    with host_with(kit, settings) as host:
        host.write(show(2))
        assert complaint in wait_for(lambda: complaints(kit), "the warning")[0]


def test_a_report_of_address_0013_freezes_the_writes_of_pyserial_with_xonxoff(kit):
    with serial.Serial(kit.link, 115200, timeout=PATIENCE, xonxoff=True) as host:
        host.write(show(0x13))
        assert host.read(7) == shown(0)
        with pytest.raises(BlockingIOError):
            os.write(host.fd, b"\x01")
    [message] = complaints(kit)
    assert "IXON on, so the kit's 13 is swallowed, and freezes the host's writes" in message


@pytest.mark.filterwarnings("ignore:set(Daemon|Name):DeprecationWarning")
def test_xonxoff_over_rfc2217_is_blamed_too(kit):
    with serial.serial_for_url(url(kit, "rfc2217"), 115200, timeout=PATIENCE, xonxoff=True) as host:
        host.write(show(0x13))
        assert host.read(8) == shown(0, 0x13)
    [message] = complaints(kit)
    assert "XON/XOFF on, so a real one would swallow the kit's 13" in message


def test_opost_is_blamed_for_the_0a_that_it_doubles(start_kit):
    kit = start_kit("--kit", "spi64x32", "--fast-link")
    with host_with(kit, "opost onlcr") as host:
        host.write(b"\x55" + b"\xff" * 256)
        wait_for(lambda: kit.call("screen", switch=1)["rows"][-1] == "#" * 64, "the image")
        assert warning_codes(kit) == []
        host.write(b"\x55\x0a")
        [message] = wait_for(lambda: complaints(kit), "the warning")
    assert "ONLCR on, so its 0A reaches the kit as 0D 0A" in message and "stty -opost" in message


def test_a_change_that_leaves_no_trace_is_noted_and_not_blamed(kit):
    with host_with(kit, "opost olcuc") as host:
        host.write(VERSION_QUERY)
        assert host.read(10) == VERSION_REPLY
    wait_for(lambda: "OLCUC on, which turns any small letter" in kit.log(), "the note")
    assert warning_codes(kit) == []


def test_each_host_gets_its_own_warning(kit):
    for _ in range(2):
        with host_with(kit, "icrnl") as host:
            host.write(show(0x0D))
            host.read(8)
        assert len(complaints(kit)) == 1


def test_strict_fails_a_host_that_loses_the_11_of_a_reboot():
    script = r'exec 3<>"$VKIT_PORT"; stty ixon <&3; printf "\044" >&3; head -c 2 <&3 >/dev/null'
    result = vkit("exec", "--blank", "--strict", "--", "sh", "-c", script)
    assert result.returncode == 1 and "port-settings" in result.stderr and "IXON" in result.stderr


def test_a_host_that_sets_nothing_up_works_only_by_default(start_kit):
    with plain_open(start_kit("--blank")) as host:
        host.write(VERSION_QUERY)
        assert host.read(10) == VERSION_REPLY

    kit = start_kit("--blank", *COOKED)
    with plain_open(kit) as host:
        assert termios.tcgetattr(host.source)[4] == termios.B9600
        host.write(b"\x01")
        wait_for(lambda: "ECHO on" in kit.log(), "the warnings")
        assert not select.select([host.source], [], [], 0)[0]
    assert warning_codes(kit)[:3] == ["baud-mismatch", "port-settings", "port-settings"]
    assert "ICANON on" in kit.log()


def test_a_cooked_port_keeps_its_settings_until_it_is_unplugged(start_kit):
    def rate():
        return subprocess.check_output(["stty", "-F", kit.link, "speed"], text=True).strip()

    kit = start_kit("--blank", *COOKED)
    subprocess.run(["stty", "-F", kit.link, "115200", "raw", "-echo", "icrnl"], check=True)
    wait_for_host(kit, attached=False)
    left = kit.call("status")["time_ns"]
    wait_for(lambda: kit.call("status")["time_ns"] > left + 300e6, "a long vacancy")
    with plain_open(kit) as host:
        assert termios.tcgetattr(host.source)[0] & termios.ICRNL
        host.write(VERSION_QUERY)
        assert host.read(10) == VERSION_REPLY
    assert (rate(), warning_codes(kit)) == ("115200", [])

    kit.call("unplug")
    kit.call("replug")
    assert rate() == "9600"


def test_a_host_that_puts_the_cooked_settings_back_is_not_blamed_for_them(start_kit):
    kit = start_kit("--kit", "spi64x32", "--fast-link", *COOKED)
    with plain_open(kit) as host:
        found = termios.tcgetattr(host.source)
        tty.setraw(host.source)
        subprocess.run(["stty", "115200"], stdin=host.source, check=True)
        kit.call("pause")  # so that most of the bytes are still in the pty afterwards
        host.write((b"\x55" + b"\x0a" * 256) * 7 + b"\x55" + b"\xff" * 256)
        termios.tcsetattr(host.source, termios.TCSADRAIN, found)
    kit.call("resume")
    wait_for(lambda: kit.call("screen", switch=1)["rows"][-1] == "#" * 64, "the last image")
    assert warning_codes(kit) == []
