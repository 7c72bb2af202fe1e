"""What a wrong host is told, and the other readings of the manuals, through a real port."""

import re
import sys

import pytest
from harness import vkit, wait_for

BAUD = {"s02g1": 115200, "s0205": 115200, "c1603": 9600}


@pytest.fixture
def connect(start_kit):
    """A blank kit that has booted, and a pyserial port to it."""
    ports = []

    def start(name, *settings):
        kit = start_kit("--kit", name, "--blank", *(f"--set={each}" for each in settings))
        ports.append(kit.open_port(BAUD[name]))
        return kit, ports[-1]

    yield start
    for port in ports:
        port.close()


def exchange(port, command, answer):
    port.write(command)
    assert port.read(len(answer)) == answer


def logged(kit, words):
    wait_for(lambda: words in kit.log(), f"'{words}' in the log")
    return kit.log()


@pytest.mark.parametrize("name", BAUD)
@pytest.mark.parametrize("waits", [False, True])
def test_strict_fails_a_host_that_does_not_wait_for_a_reboot(name, waits):
    host = f"""
import os, serial
port = serial.Serial(os.environ["VKIT_PORT"], {BAUD[name]}, timeout=30)
port.write(b"\\x24" if {waits} else b"\\x24\\x01")
assert port.read_until(b"\\x11").endswith(b"\\x11")
port.write(b"\\x01")
assert port.read_until(b"\\x61").endswith(b"\\x61")
"""
    run = vkit("exec", "--kit", name, "--blank", "--strict", "--", sys.executable, "-c", host)
    assert run.returncode == (0 if waits else 1), run.stderr
    assert ("lost-in-reboot: command 01" in run.stdout + run.stderr) != waits


def test_an_overwritten_switch_event_is_a_warning(connect):
    kit, port = connect("c1603")
    exchange(port, b"\x26", b"\x61")
    kit.call("pause")
    for method in ["press", "release"] * 8 + ["press"]:
        kit.call(method, switch=3)
        kit.call("advance", ms=40)
    logged(kit, "event-overwritten: a press of switch 3")


@pytest.mark.parametrize("version, status", [("", 0), ("version 1", 0), ("version 2", 1)])
def test_warning_none_counts_only_the_codes_of_its_version(tmp_path, version, status):
    (tmp_path / "new.inc").write_text("version 2\n")
    path = tmp_path / "old.vks"
    path.write_text(f"{version}\ninclude new.inc\nwait 30ms\nsend 24 01\nwait 50ms\nwarning none\n")
    run = vkit("test", path)
    assert run.returncode == status, run.stdout
    assert ("lost-in-reboot" in run.stderr) == bool(status)


def test_a_refused_download_is_one_row_and_programs_get_every_byte(connect):
    kit, port = connect("s02g1")
    exchange(port, b"\x28\x51" + b"0001" + b"00" * 120 + b"\x01", b"\x61\x6e\x61")
    log = logged(kit, "on line")
    assert "did you mean --kit s0205?" in log
    assert "unrecognised command" in log and "download image" not in log
    counts = re.findall(r"the rest of the refused command 28(?: \[(\d+) bytes)?", log)
    assert sum(int(count or 1) for count in counts) == 244 and len(counts) < 10
    rows = kit.call("traffic", rows=256)
    assert sum("no command" in row for row in rows) == 244


def test_debug_text_is_named_and_its_warnings_are_counted(connect):
    kit, port = connect("s02g1")
    exchange(port, b"sensor is fine\r\n" * 100 + b"\x01", b"\x61\x6e" * 200 + b"\x61")
    log = logged(kit, "on line")
    counts = re.findall(r"is debug output going to this port\?\)(?: \[(\d+) times)?", log)
    assert sum(int(count or 1) for count in counts) == 200 and len(counts) < 20
    assert "it looks like text" in log
    assert len(kit.call("diagnostics")) == 200


@pytest.mark.parametrize(
    "name, command, words",
    [
        ("s02g1", b"\x23", "--kit c1603"),
        ("s0205", b"\x2e\x300102", "--kit c1603"),
        ("s02g1", b"\x2f\x5201", "--kit c1603"),
        ("c1603", b"\x26\x51\x5a", "the S02G1 or S0205"),
        ("c1603", b"\x2d00010002", "the S02G1 or S0205"),
    ],
)
def test_another_controllers_command_says_so(connect, name, command, words):
    kit, port = connect(name)
    exchange(port, command, b"\x61\x6e")
    logged(kit, words)


def test_a_warning_follows_its_command(connect):
    kit, port = connect("s02g1")
    exchange(port, b"\x2cffffffff", b"\x61\x79")
    log = logged(kit, "lowercase-hex")
    assert log.index("set backlights") < log.index("lowercase-hex")


@pytest.mark.parametrize(
    "name, setting, command, answer",
    [
        ("c1603", "legend-upload=ascii", b"\x2902", b"\x61" + b"00" * 125 + b"\x79"),
        ("c1603", "reload-done=yes", b"\x23\x01", b"\x61\x79\x61"),
        ("c1603", "firmware-version=1.3", b"\x26\x52\x58", b"\x61 (C1603 -A V1.3 )\x79"),
        ("c1603", "keep-led-codes=clear", b"\x2e\x300102\x2f\x5201", b"\x61\x79\x6177\x79"),
        ("c1603", "boot-time=500ms", b"\x01", b"\x61"),
        ("s02g1", "block-upload=56", b"\x2b\x52", b"\x61\x6e"),
        ("s02g1", "block-upload=52", b"\x2b\x56", b"\x61\x6e"),
        ("s0205", "disable-command=5A", b"\x26\x51\x2a\x26\x51\x5a", b"\x61\x6e\x61\x79"),
        ("s0205", "disable-command=2A", b"\x26\x51\x2a\x26\x51\x5a", b"\x61\x79\x61\x6e"),
    ],
)
def test_another_reading_changes_the_answer(connect, name, setting, command, answer):
    exchange(connect(name, setting)[1], command, answer)


def test_a_silent_blank_start_reports_no_address(connect):
    _, port = connect("s0205", "blank-start=silent")
    exchange(port, b"\x24", b"\x61\x11")
    exchange(port, b"\x01", b"\x61")


def test_the_other_sense_of_flag_b_bit_1_restores_by_default(connect):
    _, port = connect("c1603", "restore-addresses=clear")
    exchange(port, b"\x2e\x300155\x24", b"\x61\x79\x61\x11")
    exchange(port, b"\x2e\x5201", b"\x6155\x79")


def test_timer_scale_stretches_the_time_between_bytes(connect):
    kit, port = connect("c1603", "timer-scale=2.5")
    exchange(port, b"\x2e", b"\x61\x6e")
    logged(kit, "no byte for 125ms")


def test_keys_count_on_through_units_with_a_small_layout(connect):
    kit, port = connect("c1603", "layout=3x3", "units=2", "logic-board=compact")
    assert kit.call("status")["switches"] == 18
    kit.call("press", switch=10)
    assert port.read(1) == b"\x81"


@pytest.mark.parametrize("board", ["compact", "display", "single-colour"])
def test_each_logic_board_looks_different(start_kit, tmp_path, board):
    pictures = []
    for each in ("rgb", board):
        path = tmp_path / f"{each}.png"
        kit = start_kit("--kit=c1603", "--set=layout=5x3", f"--set=logic-board={each}")
        kit.call("screenshot", path=str(path))
        pictures.append(path.read_bytes())
    assert pictures[0] != pictures[1]


def test_the_window_folds_a_refused_download(open_window, window):
    kit = open_window("--blank")
    with kit.open_port() as port:
        exchange(port, b"\x28\x51" + b"0001" + b"00" * 120, b"\x61\x6e")
        window.read("[244 bytes]")
        window.read("bad-command")
