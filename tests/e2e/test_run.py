"""`vkit run`, through the real pty."""

import os
import signal
import subprocess
import sys
import time

import pytest
import serial
from harness import PATIENCE, ROOT, VKIT, vkit, wait_for
from s02g1_host import ERASE, OK, VERSION, VERSION_REPLY, ask, download, image, upload


def warning_codes(kit):
    return [warning["code"] for warning in kit.call("diagnostics")]


def test_a_host_is_answered_as_soon_as_the_link_is_there(start_kit):
    kit = start_kit("--blank")
    with kit.open_port() as port:
        assert ask(port, VERSION, 10) == VERSION_REPLY
        assert ask(port, ERASE, 2) == OK
        assert ask(port, download(0x12, image(1)), 2) == OK
        assert upload(port, 0x12) == image(1)
        kit.call("press", switch=1)
        assert port.read(1) == b"\x81"
        kit.call("release", switch=1)
        assert port.read(1) == b"\xc1"
    assert warning_codes(kit) == []


def test_the_wire_is_never_faster_than_the_real_one(start_kit):
    with start_kit("--blank").open_port() as port:
        start = time.monotonic()
        upload(port, 1)
        assert time.monotonic() - start > 0.25


def test_speed_scales_the_clock(start_kit):
    kit = start_kit("--blank", "--speed", "500")

    def reading():
        """The kit's clock, between two of the wall's. A slow machine only widens the gap."""
        return time.monotonic(), kit.call("status")["time_ns"] / 1e9, time.monotonic()

    kit.call("status")
    asked, first, answered = reading()
    time.sleep(0.5)
    asked_again, second, answered_again = reading()
    assert 495 * (asked_again - answered) <= second - first <= 505 * (answered_again - asked)


def test_a_paused_kit_hears_the_port_only_as_time_is_advanced(start_kit):
    kit = start_kit("--blank", "--paused")
    with kit.open_port() as port:
        assert kit.call("status")["time_ns"] == 0
        kit.call("advance", ms=30)
        assert port.read(11) == b"\x11\xff0001\xfe0002"
        port.write(b"\x01")
        assert kit.call("read")["hex"] == "11FF30303031FE30303032"
        assert kit.call("advance", ms=5) == {"time_ns": 35_000_000}
        assert port.read(1) == b"\x61"


def test_the_log_names_the_port_and_says_why_a_command_was_refused(start_kit):
    kit = start_kit("--blank")
    device = os.readlink(kit.link)
    with kit.open_port() as port:
        assert ask(port, b"\x27\x4e09", 2) == b"\x61\x6e"
    kit.stop()
    for text in (device, "host>kit  27 4E", "kit>host  61 6E", "bad-data"):
        assert text in kit.log()


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_ends_it_cleanly(start_kit, number):
    kit = start_kit(preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL))
    kit.process.send_signal(number)
    assert kit.process.wait(PATIENCE) == 0
    assert not os.path.lexists(kit.link) and not os.path.lexists(kit.control)


def test_with_no_display_it_says_so_and_runs_headless(start_kit):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    kit = start_kit("--blank", headless=False, env=environment)
    wait_for(lambda: "running headless" in kit.log())
    with kit.open_port() as port:
        assert ask(port, b"\x01", 1) == b"\x61"
    assert kit.stop() == 0


@pytest.mark.parametrize("terminal", ["stalled", "closed"])
def test_a_terminal_that_takes_nothing_holds_up_nothing(tmp_path, terminal):
    link = tmp_path / "port"
    command = [VKIT, "run", "--headless", "--blank", "--fast-link", "--link", link]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        try:
            if terminal == "closed":
                process.stdout.close()
            wait_for(link.exists)
            with serial.Serial(str(link), 115200, timeout=PATIENCE) as port:
                for _ in range(100):  # far more log than a pipe holds
                    assert ask(port, b"\x01" * 50, 50) == b"\x61" * 50
        finally:
            process.terminate()
        assert process.wait(PATIENCE) == 0


def test_being_stopped_in_mid_command_invents_no_timeout(start_kit):
    # At this speed the timeout is a second, which a loaded machine will not take by itself.
    kit = start_kit("--blank", "--speed", "0.1")
    with kit.open_port() as port:
        assert ask(port, b"\x27\x4e", 1) == b"\x61"
        kit.process.send_signal(signal.SIGSTOP)
        try:
            os.waitid(os.P_PID, kit.process.pid, os.WSTOPPED)
            port.write(b"0")
            time.sleep(1.5)
        finally:
            kit.process.send_signal(signal.SIGCONT)
        wait_for(lambda: (kit.call("status")["waiting"] or {}).get("hex") != "274E")
        assert ask(port, b"3", 1) == b"\x79"
    assert warning_codes(kit) == []


def test_a_host_that_really_pauses_still_times_out_on_a_fast_link(start_kit):
    kit = start_kit("--blank", "--fast-link")
    with kit.open_port() as port:
        start = time.monotonic()
        assert ask(port, b"\x27\x4e", 2) == b"\x61\x6e"
        assert time.monotonic() - start > 0.09
    assert warning_codes(kit) == ["timeout"]


@pytest.mark.parametrize("strict, status", [([], 0), (["--strict"], 1)])
def test_strict_turns_a_warning_into_a_failure(start_kit, strict, status):
    kit = start_kit("--blank", *strict)
    with kit.open_port() as port:
        assert ask(port, b"\x25", 2) == b"\x61\x6e"
    assert kit.stop() == status


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["--kit", "s02g2"], "s02g1"),
        (["--speed", "0"], "--speed"),
        (["--speed", "nan"], "--speed"),
        (["--set", "reboot-ack=maybe"], "maybe"),
        (["--fault", "gremlin"], "gremlin"),
        (["--fault", "stuck:switch=3"], "switch"),
        (["--seed", "x"], "seed"),
        (["--log", "loud"], "loud"),
        (["--link", ""], "--link"),
        (["--vcd", "t.vcd", "--vcd-signals", "uarx"], "uart"),
        (["--control", "x" * 200], "107"),
        (["missing.toml"], "missing.toml"),
        (["--blank", "menu.toml"], "blank"),
    ],
)
def test_bad_usage_names_the_cause_and_leaves_no_file(tmp_path, arguments, cause):
    result = vkit("run", "--headless", "--flash", "f", *arguments, cwd=tmp_path)
    assert result.returncode == 2 and cause in result.stderr
    assert list(tmp_path.iterdir()) == []


def test_a_project_reloads_and_a_broken_edit_keeps_the_last_good_one(start_kit, tmp_path):
    project = tmp_path / "menu.toml"
    project.write_text('[screen.one]\ntext = "A"\nbacklight = "red"\n')
    kit = start_kit(project)

    def showing():
        return kit.call("switches")[0]["name"], kit.call("screen", switch=1)["backlight"]

    assert showing() == ("one", [1, 0, 0])
    project.write_text('[screen.one]\ntext = "A"\nbacklihgt = "blue"\n')
    wait_for(lambda: "backlihgt" in kit.log())
    assert "menu.toml:3" in kit.call("status")["project_error"]
    assert showing() == ("one", [1, 0, 0])

    # As many editors save.
    (tmp_path / "draft").write_text('[screen.two]\ntext = "B"\nbacklight = "blue"\n')
    (tmp_path / "draft").replace(project)
    wait_for(lambda: showing() == ("two", [0, 0, 1]))
    assert kit.call("status")["project_error"] is None


def test_the_example_host_runs(start_kit):
    kit = start_kit("--fast-link")
    command = [sys.executable, "-B", ROOT / "examples/host/gauge.py", kit.link]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as host:
        try:
            assert host.stdout.readline().startswith("installed")
            kit.call("click", switch=2)
            assert host.stdout.readline() == "level 1\n"
        finally:
            host.kill()
    assert warning_codes(kit) == []
