"""The two firmwares of the S02G1 and S0205, as a user meets them."""

import os
import sys

import pytest
from harness import ROOT, VKIT, vkit, wait_for

V1_9 = ["--set", "firmware=1.9"]
BOOT_1_9 = b"\xff0001\xfe0002\x11"
CLOCK = """
start = ["key", "clock"]
screen.key = { text = "A", on_press = { 1 = "key" } }
screen.clock = { text = ["1", "2"], frame_ms = 500 }
"""


@pytest.fixture
def clock(tmp_path):
    path = tmp_path / "clock.toml"
    path.write_text(CLOCK)
    return path


def test_a_reading_of_the_manual_is_refused_under_1_9(tmp_path):
    result = vkit("exec", *V1_9, "--set", "timer-unit=1ms", "--", "true")
    assert result.returncode == 2 and "timer-unit belongs to firmware=manual" in result.stderr
    (tmp_path / "a.vks").write_text("set boot-time=20ms\nset firmware=1.9\nexpect 11\n")
    result = vkit("test", tmp_path / "a.vks")
    assert result.returncode == 2 and "a.vks:1: the setting boot-time" in result.stderr


def test_an_older_scenario_may_choose_1_9(tmp_path):
    (tmp_path / "a.vks").write_text('blank\nset firmware=1.9\nexpect FF "0001" FE "0002" 11\n')
    assert vkit("test", tmp_path / "a.vks").returncode == 0


def test_the_same_slip_is_a_note_under_manual_and_a_warning_under_1_9(start_kit):
    def press_after_a_download(*settings):
        kit = start_kit("--blank", "--fast-link", "--strict", *settings)
        with kit.open_port() as port:
            port.write(b"\x2a\x520001" + b"00" * 12 + b"C3C3")
            assert port.read(2) == b"\x61\x79"
            kit.call("click", switch=1)
            port.write(b"\x01")
            heard = port.read_until(b"\x61")
        return heard, kit.stop(), kit.log()

    heard, status, log = press_after_a_download()
    assert (heard, status) == (b"\x81\xc1\x61", 0)
    assert "firmware 1.9 would not report this press" in log
    heard, status, log = press_after_a_download(*V1_9)
    assert (heard, status) == (b"\x61", 1)
    assert "keys-stopped" in log


@pytest.mark.parametrize("kit", ["s02g1", "s0205"])
def test_what_one_firmware_stored_the_other_gives_back(start_kit, tmp_path, clock, kit):
    def dump_under(name, *settings):
        running = start_kit("--kit", kit, "--fast-link", "--flash", tmp_path / "f", *settings)
        if name == "first":
            assert vkit("send", clock, "--erase", "--port", running.link).returncode == 0
            assert running.call("status")["conditions"] == []
        result = vkit("dump", "--port", running.link, "-o", tmp_path / name, "--last", "5")
        assert result.returncode == 0 and "Wrote 3 images and 4 blocks" in result.stdout
        assert running.call("diagnostics") == [] and running.stop() == 0
        return (tmp_path / name / "project.toml").read_text().partition("\n")[2]

    assert dump_under("first", *V1_9) == dump_under("second")


def test_check_warns_of_a_restarted_animation_and_fails_only_for_1_9(clock):
    result = vkit("check", "--strict", clock)
    assert result.returncode == 0
    assert "clock.toml:4: warning: on firmware 1.9, a press on switch 1 restarts" in result.stderr
    assert vkit("check", clock, *V1_9).returncode == 0
    assert vkit("check", "--strict", clock, *V1_9).returncode == 1
    result = vkit("check", "--strict", clock, "--set", "firmware=manual")
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize("kit", ["s02g1", "s0205"])
def test_a_new_project_and_the_demo_suit_1_9(tmp_path, kit):
    assert vkit("new", tmp_path / "p", "--kit", kit).returncode == 0
    assert vkit("check", "--strict", tmp_path / "p", *V1_9).returncode == 0
    (tmp_path / "demo.vks").write_text(
        f"version 3\nkit {kit}\nset firmware=1.9\nwait 10s\npress 2\nskip to 82\nrelease 2\n"
        "skip to C2\nwait 30s\nwarning none\n"
    )
    assert vkit("test", tmp_path / "demo.vks").returncode == 0


def test_the_example_host_passes_its_tests_under_1_9(tmp_path):
    (tmp_path / "kits").mkdir()
    variables = {"VKIT_READING": "firmware=1.9", "VKIT_READING_FOLDER": str(tmp_path / "kits")}
    suite = [sys.executable, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider"]
    result = vkit(
        *["exec", "--", *suite, ROOT / "examples" / "host"],
        env={**os.environ, **variables, "VKIT_PROGRAM": VKIT},
        cwd=tmp_path,
    )
    assert result.returncode == 0, result.stdout
    assert (tmp_path / "kits" / "s02g1").exists()


def test_a_kit_on_a_port_is_asked_which_firmware_it_follows(start_kit):
    kit = start_kit("--blank", *V1_9)
    scenario = ROOT / "conformance" / "kits" / "k20-firmware.vks"
    result = vkit("test", "--port", kit.link, "--erase", "--slack", "2s", scenario)
    assert "follows firmware=1.9" in result.stderr
    assert "1 passed, 0 failed, 1 skipped" in result.stdout


def test_the_window_shows_and_changes_the_firmware(open_window, window):
    kit = open_window("--blank")
    window.read("firmware manual")
    with kit.open_port() as port:
        port.write(b"\x2a\x520003" + b"00" * 12 + b"C3C3")
        assert port.read_until(b"\x79").endswith(b"\x61\x79")
        window.click("firmware")
        window.click("1.9")
        window.read("firmware 1.9")
        assert port.read(len(BOOT_1_9)) == BOOT_1_9
        window.read("keeps the lights off")
        window.click("key 2")
        assert port.read(2) == b"\x82\xc2"
    wait_for(lambda: [page["address"] for page in kit.call("pages")] == [3], "the stored block")
