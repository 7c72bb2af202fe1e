"""`vkit exec --window`: a host beside a visible kit."""

import os
import signal
import subprocess
from contextlib import contextmanager

from harness import PATIENCE, VKIT, vkit


@contextmanager
def beside_window(desktop, folder, script, *arguments):
    environment = {
        **os.environ,
        "DISPLAY": desktop.name,
        "XDG_CONFIG_HOME": str(folder),
        "XDG_CACHE_HOME": str(folder.parent / "cache"),
        "SDL_AUDIODRIVER": "none-at-all",
        "SDL_VIDEODRIVER": "x11",
        "ASAN_OPTIONS": "detect_leaks=0",
    }
    command = [VKIT, "exec", "--window", "--blank", *arguments, "--", "sh", "-c", script]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(command, env=environment, **pipes) as run:
        try:
            assert run.stdout.readline() == b"ready\n"
            desktop.focus_vkit()
            yield run
        finally:
            run.kill()


def test_a_key_in_the_window_reaches_the_host_whose_end_closes_it(desktop, tmp_path):
    script = 'exec 3<"$VKIT_PORT"; echo ready; head -c 1 <&3; exit 7'
    with beside_window(desktop, tmp_path, script) as run:
        desktop.keys("2")
        assert run.communicate(timeout=PATIENCE)[0] == b"\x82"
        assert run.returncode == 7


def test_closing_the_window_stops_the_command_and_what_it_started(desktop, tmp_path):
    with beside_window(desktop, tmp_path, "echo ready; sleep 1000; echo never") as run:
        desktop.keys("ctrl+q")
        # The output ends only when `sleep` has gone too.
        assert run.communicate(timeout=PATIENCE)[0] == b""
        assert run.returncode == 128 + signal.SIGTERM


def test_quit_from_the_command_leaves_it_running(desktop, tmp_path):
    script = 'echo ready; read go; "$VKIT_PROGRAM" ctl quit >/dev/null; sleep 1; echo alive'
    with beside_window(desktop, tmp_path, script) as run:
        assert run.communicate(b"\n", timeout=PATIENCE)[0] == b"alive\n"
        assert run.returncode == 0


def test_with_no_display_it_says_so_and_goes_on():
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    script = '"$VKIT_PROGRAM" ctl status'
    result = vkit("exec", "--window", "--", "sh", "-c", script, env=environment)
    assert result.returncode == 0 and '"time_ns"' in result.stdout
    assert "there is no display" in result.stderr
    assert vkit("exec", "--window", "--headless", "--", "true").returncode == 2


def test_the_command_is_told_which_vkit_runs_it_unless_the_user_chose():
    def told(chosen):
        environment = {**os.environ, "VKIT_PROGRAM": chosen}
        return vkit("exec", "--", "printenv", "VKIT_PROGRAM", env=environment).stdout.strip()

    assert (told(""), told("my-vkit")) == (VKIT, "my-vkit")
