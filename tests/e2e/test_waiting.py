"""Waiting for a host that runs in a process of its own."""

import json
import socket
import subprocess
import sys
import time

import pytest
from harness import PATIENCE, ControlError, vkit

# For each press on a C1603, letters switch 1 with the pressed switch's number and lights it red.
CAMERA_HOST = """
import serial, sys
with serial.Serial(sys.argv[1], 9600) as port:
    print("open", flush=True)
    while True:
        report = port.read(1)[0]
        if 0x81 <= report <= 0x89:
            lines = (b"CAM %d " % (report - 0x80)).ljust(18)
            for command in (b"\\x270108" + lines, b"\\x2e00101", b"\\x2f00111"):
                port.write(command)
                port.read_until(b"\\x79")
"""

LONG = PATIENCE * 1000


@pytest.fixture
def kit(start_kit):
    kit = start_kit("--kit", "c1603", "--blank")
    command = [sys.executable, "-c", CAMERA_HOST, kit.link]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as host:
        try:
            assert host.stdout.readline() == b"open\n"
            yield kit
        finally:
            host.kill()


def test_a_click_and_a_wait_never_race(kit):
    for count in range(30):
        number = 1 + count % 9
        kit.call("click", switch=number)
        kit.call("wait_for", switch=1, text=f"CAM {number}", backlight="red", timeout_ms=LONG)
        kit.call("wait_for", command="2F", timeout_ms=LONG)
        assert kit.call("screen", switch=1)["text"] == f"CAM {number}"
    assert kit.call("diagnostics") == []


@pytest.mark.parametrize(
    "name, show",
    [("s0205", '2D "00030002"'), ("c1603", '27 "03" "01" 2E 30 "01" "03"')],
)
def test_an_address_has_come_when_its_picture_has(start_kit, name, show):
    kit = start_kit("--kit", name, "--blank", "--speed", 0.1)
    if name == "s0205":  # erased flash is dark, so lighten the picture that it starts with
        kit.call("send", bytes=f'28 51 "0001{"00" * 120}" 2D "00010002"')
        kit.call("advance", ms=200)
    kit.call("send", bytes=show)
    kit.call("wait_for", switch=1, address=3, timeout_ms=LONG)
    assert set("".join(kit.call("screen", switch=1)["rows"])) == {"#"}


def test_quiet_comes_when_the_kit_has_dealt_with_the_host(kit):
    kit.call("click", switch=3)
    kit.call("wait_for", command='27 "01"', timeout_ms=LONG)
    started = time.monotonic()
    kit.call("wait_for", quiet_ms=1000, timeout_ms=LONG)
    assert time.monotonic() - started >= 1
    kit.call("wait_for", switch=1, backlight="red", address=1, timeout_ms=0)


def test_a_wait_in_vain_shows_the_screen_and_the_traffic(kit):
    kit.call("click", switch=3)
    kit.call("wait_for", command="2F", timeout_ms=LONG)
    kit.call("advance", ms=100)
    with pytest.raises(ControlError) as error:
        kit.call("wait_for", switch=1, text="CAM 4", timeout_ms=50)
    assert str(error.value).startswith('after 50ms, screen 1 reads "CAM 3", not "CAM 4"\n')
    assert "switch 3 pressed" in str(error.value)


def test_a_shell_script_can_wait(kit, tmp_path):
    def ctl(*words):
        return vkit("ctl", "--control", kit.control, *words, cwd=tmp_path)

    assert ctl("click", 2).returncode == 0
    assert ctl("wait_for", 1, "CAM 2", "backlight=red", f"timeout_ms={LONG}").returncode == 0
    picture = ("wait_for", 1, "matches=cam.png", "pictures=out", "timeout_ms=0")
    assert ctl(*picture).returncode == 2
    assert json.loads(ctl(*picture, "update=yes").stdout)["updated"]
    assert ctl(*picture).returncode == 0

    assert ctl("hold", 5, 30).returncode == 0
    assert ctl("wait_for", 1, "CAM 5", f"timeout_ms={LONG}").returncode == 0
    failed = ctl(*picture)
    assert failed.returncode == 1 and str(tmp_path / "out" / "cam-switch-1.png") in failed.stderr


def waiting_client(kit, **params):
    client = socket.socket(socket.AF_UNIX)
    client.settimeout(PATIENCE)
    client.connect(kit.control)
    request = {"jsonrpc": "2.0", "id": 1, "method": "wait_for", "params": params}
    client.sendall(json.dumps(request).encode() + b"\n")
    return client


def test_a_client_that_has_only_stopped_writing_is_answered(kit):
    with waiting_client(kit, switch=1, text="CAM 7", timeout_ms=LONG) as client:
        client.shutdown(socket.SHUT_WR)
        kit.call("hold", switch=7, ms=50)
        assert "result" in json.loads(client.makefile().readline())


def test_clients_that_go_away_leave_no_waits_behind(start_kit):
    kit = start_kit("--blank")
    for _ in range(300):  # more than may be connected at once
        waiting_client(kit, command="01", timeout_ms=3_600_000).close()
    assert kit.call("status")["kit"] == "s02g1"


def test_a_wait_does_not_keep_the_kit_from_stopping(start_kit):
    kit = start_kit("--blank")
    with waiting_client(kit, command="01", timeout_ms=3_600_000):
        kit.call("quit")
        assert kit.process.wait(PATIENCE) == 0
