"""Stopping, going back, saving and playing, in the real window."""

from harness import vkit, wait_for

MISTAKE = '27 4E "09"'


def test_a_row_sets_a_breakpoint_whose_hit_shows_its_row(open_window, desktop, window):
    kit = open_window("--blank")
    kit.call("send", hex="26 52 58")
    window.click("query version", button=3)
    window.click("Break on this")
    window.open_tab("Rewind")
    window.read("command:query version", "/Rewind")

    kit.call("send", hex="01" * 60 + "26 52 58")
    window.read("paused at 'command:query version'", "rows")
    window.read("Paused at command:query version", "stage")
    assert "query version" in window.texts("rows")

    window.open_tab("Rewind")
    window.click("Clear the breakpoint")
    window.fill("spec", "refusal")
    wait_for(lambda: kit.call("breakpoints") == [{"spec": "refusal", "count": 0}], "the new one")


def test_a_row_rewinds_the_kit_to_its_instant(open_window, window):
    kit = open_window("--blank")
    kit.call("send", bytes=MISTAKE)
    (warning,) = wait_for(lambda: kit.call("diagnostics"), "the warning")
    window.click(window.read("bad-data", "rows"), button=3)
    window.click("Rewind to here")
    wait_for(lambda: kit.call("status")["time_ns"] == warning["time_ns"], "the rewind")


def test_the_run_is_saved_as_a_test_and_record_does_not_restart(
    open_window, desktop, window, tmp_path
):
    kit = open_window("--blank")
    kit.call("send", bytes=MISTAKE)
    window.read("bad-data", "rows")
    window.click("Capture")
    window.click("Save as a test...")
    window.box("path")
    desktop.type_line("saved")
    window.read("Saved", "notices")
    desktop.keys("ctrl+r", "Return")
    wait_for(lambda: kit.call("status")["recording"], "the recording")
    kit.call("stop_recording")

    assert kit.log().count("ready") == 1
    for name in ("saved.vks", "s02g1.vks"):
        assert "warning bad-data" in (tmp_path / "work" / name).read_text()
    assert "2 passed, 0 failed" in vkit("test", tmp_path / "work").stdout


def test_a_scenario_plays_to_its_failing_line_and_again_step_by_step(
    open_window, desktop, window, tmp_path
):
    scenario = tmp_path / "level.vks"
    scenario.write_text(f"blank\nskip to FE 00 02\nsend {MISTAKE}\nexpect 61 79\n")
    kit = open_window()
    desktop.keys("ctrl+o")
    desktop.type_line(scenario)
    window.read("Failed at level.vks:4", "player")
    window.read("byte 2 is 6E, not 79", "player")
    assert kit.call("status")["paused"]

    window.click("Start over")
    window.read("Paused at level.vks:1", "player")
    window.click("Next line")
    window.read("skip to FE 00 02", "player")
    desktop.keys("F10")
    window.read(f"send {MISTAKE}", "player")
    window.click("Play")
    window.read("Failed at level.vks:4", "player")
    window.click("Put the scenario away")
    window.wait_until_gone("level.vks", "player")
