"""Breakpoints, saving and playing, with a real host on the port and the wall clock running."""

import shutil
import threading
import time

import pytest
from harness import vkit, wait_for
from s02g1_host import OK, VERSION, VERSION_REPLY, ask, download, image, upload


def wait_for_hit(kit):
    return wait_for(lambda: kit.call("status")["breakpoint"], "the breakpoint")


def quiet_port(kit, **options):
    kit.wait_until_booted()
    port = kit.open_port(**options)
    port.write(VERSION)
    assert port.read_until(VERSION_REPLY).endswith(VERSION_REPLY)
    return port


@pytest.mark.parametrize("pace", [[], ["--fast-link"], ["--speed", "3"]])
def test_a_host_that_is_stopped_in_mid_command_is_not_timed_out(start_kit, pace):
    kit = start_kit("--blank", "--break", "warning:lowercase-hex", "--log", "warnings", *pace)
    with quiet_port(kit) as port:
        command = download(1, image(1)).lower().replace(b"\x28r", b"\x28R")
        port.write(command[:100])
        hit = wait_for_hit(kit)
        port.write(command[100:])
        time.sleep(0.3)  # longer than the kit's timeout
        status = kit.call("status")
        assert status["paused"] and status["time_ns"] == hit["time_ns"]
        assert [row["time_ns"] for row in kit.call("diagnostics")] == [hit["time_ns"]]
        wait_for(lambda: "paused at 'warning:lowercase-hex'" in kit.log(), "the log")

        kit.call("resume")
        assert port.read(2) == OK
        assert upload(port, 1) == image(1)
    assert kit.call("diagnostics") == []


def test_a_warning_about_the_port_stops_the_kit_too(start_kit):
    kit = start_kit("--blank", "--break", "warning:baud-mismatch")
    with kit.open_port(baud=9600) as port:
        port.write(VERSION)
        assert "9600" in wait_for_hit(kit)["message"]


def test_a_hold_returns_at_a_hit_and_lasts_its_time(start_kit):
    kit = start_kit("--blank", "--break", "report:81", "--break", "report:C1")
    kit.wait_until_booted()
    kit.call("hold", switch=1, ms=400)
    pressed = kit.call("status")["breakpoint"]
    kit.call("resume")
    released = wait_for_hit(kit)
    assert (pressed["spec"], released["spec"]) == ("report:81", "report:C1")
    assert 380e6 <= released["time_ns"] - pressed["time_ns"] <= 420e6


def test_ctl_sets_lists_and_clears_and_a_bad_flag_is_refused(start_kit):
    kit = start_kit("--blank")

    def ctl(*words):
        return vkit("ctl", "--control", kit.control, *words)

    assert ctl("break", "command:set", "brightness,skip=1").returncode == 0
    assert '"spec":"command:set brightness,skip=1"' in ctl("breakpoints").stdout
    assert ctl("clear_breakpoints").returncode == 0
    assert ctl("breakpoints").stdout == "[]\n"

    refused = vkit("run", "--headless", "--break", "warning:time-out")
    assert refused.returncode == 2 and "no warning code" in refused.stderr


def test_a_live_run_is_saved_through_a_reload_and_replays_without_its_project(start_kit, tmp_path):
    project = tmp_path / "menu.toml"
    text = 'start = ["a", "a"]\n[screen.a]\ntext = "%s"\n'
    project.write_text(text % "ONE")
    kit = start_kit(project, "--set", "reboot-ack=no", "--fault", "bounce", "--seed", "5")
    with quiet_port(kit) as port:
        kit.call("click", switch=1)
        project.write_text(text % "TWO")
        wait_for(lambda: "restarted" in kit.log(), "the reload")
    with quiet_port(kit) as port:
        # Saving holds up neither the kit nor its host.
        saver = threading.Thread(
            target=kit.call, args=["save_scenario"], kwargs={"path": str(tmp_path / "early.vks")}
        )
        saver.start()
        assert ask(port, download(9, image(9)), 2) == OK
        saver.join()
    (tmp_path / "here").mkdir()
    saved = vkit("ctl", "--control", kit.control, "save_scenario", "run.vks", cwd=tmp_path / "here")
    assert '"parts":2' in saved.stdout, saved.stderr

    project.unlink()
    shutil.move(tmp_path / "here", tmp_path / "there")
    replayed = vkit("test", tmp_path / "there", tmp_path / "early.vks", cwd=tmp_path)
    assert "4 passed, 0 failed" in replayed.stdout, replayed.stdout + replayed.stderr


def test_a_scenario_plays_by_the_wall_clock_through_its_parts(start_kit, tmp_path):
    scenario = tmp_path / "two.vks"
    scenario.write_text("kit s02g1 s0205\nblank\nat 300ms\ndiscard\npress 1\nexpect 81\n")
    kit = start_kit("--blank")
    start = time.monotonic()
    kit.call("play", path=str(scenario))
    wait_for(lambda: kit.call("status")["playback"]["state"] == "passed", "the verdict")
    assert time.monotonic() - start >= 0.6
    status = kit.call("status")
    assert status["paused"] and status["kit"] == "s0205"
