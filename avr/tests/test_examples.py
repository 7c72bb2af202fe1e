"""The two example sketches, and the clocks."""

import os
import subprocess

import pytest
from desktop import Desktop
from harness import PATIENCE, VKIT, vkit, wait_for
from sketches import VKIT_AVR, attached, finish, run

RED, GREEN, YELLOW = [1, 0, 0], [0, 1, 0], [1, 1, 0]


def shown(kit, switch=1):
    screen = kit.call("screen", switch=switch)
    return screen["text"], screen["backlight"]


@pytest.mark.parametrize("board", ["uno", "mega"])
def test_the_driver_shows_its_art_and_answers_a_press(example, board):
    with attached(example("key", board), "--board", board, "--contact", "D2") as kit:
        kit.call("advance", ms=20)
        assert shown(kit) == ("READY", GREEN)
        kit.call("fault", spec="bounce:time=5ms")
        kit.call("click", switch=1)
        assert shown(kit) == ("ON AIR", RED)
        assert kit.call("diagnostics") == []
        assert finish(kit) == ("ready\non air\n", "")


def test_a_hex_file_runs_on_a_nano_and_the_kit_is_left_to_be_looked_at(example):
    result = run(example("key").with_suffix(".hex"), "--board", "nano")
    assert (result.returncode, result.printed, result.screen["text"]) == (0, "ready\n", "READY")


@pytest.mark.parametrize("board, uart", [("uno", "0"), ("mega", "1")])
def test_the_host_labels_a_c1603_and_counts_a_press(example, board, uart):
    options = ["--board", board, "--uart", uart]
    with attached(example("panel", board), *options, kit=["c1603", "--paused"]) as kit:
        kit.call("advance", ms=1200)
        assert shown(kit, 16) == ("Key 16\n0", GREEN)
        kit.call("click", switch=7)
        kit.call("advance", ms=100)
        assert shown(kit, 7) == ("Key 7\n1", YELLOW)
        assert kit.call("diagnostics") == []


def test_a_run_is_the_same_at_any_pace(example):
    def traffic(*options):
        with attached(
            example("panel"), "--uart", "0", "--for", "250ms", *options, kit=["c1603"]
        ) as kit:
            assert kit.sketch.wait(PATIENCE) == 0
            status = kit.call("status")
            assert (status["time_ns"], status["paused"]) == (250_000_000, True)
            rows = kit.call("traffic", rows=256)
        return rows[next(i for i, row in enumerate(rows) if "is attached" in row) :]

    rows = traffic()
    assert len(rows) > 20 and rows == traffic() == traffic("--real-time")


def test_stopping_in_the_middle_of_a_command_is_no_mistake(example):
    assert run(example("panel"), "--uart", "0", kit=["c1603"], length="110ms").returncode == 0


def test_a_recording_replays_without_the_sketch(example, tmp_path):
    recording = tmp_path / "key.vks"
    assert run(example("key"), kit=["spi64x32", "--record", recording]).returncode == 0
    assert "spi 8000000 mode 2" in recording.read_text()
    vkit("test", recording, check=True)


def test_the_sketch_starts_again_with_the_kit(example):
    with attached(example("key")) as kit:
        kit.call("advance", ms=20)
        kit.call("open", blank=True)
        kit.call("advance", ms=20)
        assert shown(kit) == ("READY", GREEN)
        printed, said = finish(kit)
        assert printed == "ready\nready\n" and "starts again" in said


def test_a_killed_simulator_lets_go(example):
    with attached(example("key")) as kit:
        kit.sketch.kill()
        wait_for(lambda: not kit.call("status")["simulator"], "the kit to be free")
        assert kit.call("advance", ms=1000)["time_ns"] == 1_000_000_000


def test_the_window_holds_the_sketch_and_outlasts_it(example, tmp_path):
    desktop = Desktop()
    environment = {**os.environ, "DISPLAY": desktop.name, "XDG_CONFIG_HOME": str(tmp_path)}
    command = [VKIT, "exec", "--kit", "spi64x32", "--window", "--paused", "--"]
    command += [VKIT_AVR, example("key"), "--for", "100ms"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    with subprocess.Popen(command, env=environment, **pipes) as process:
        try:
            desktop.focus_vkit()
            desktop.keys("space")
            assert "ready\n" in process.stdout
            assert any("close the window" in line for line in process.stdout)
            desktop.keys("ctrl+q")
            assert process.wait(PATIENCE) == 0
        finally:
            process.terminate()
            desktop.close()
