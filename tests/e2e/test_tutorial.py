"""docs/tutorial.md, followed from top to bottom in a folder that stands for the clone."""

import os
import signal
import subprocess
from contextlib import suppress
from pathlib import Path

import pytest
from harness import PATIENCE, ROOT, VKIT, wait_for
from manual import blocks


@pytest.fixture
def terminal(tmp_path):
    """terminal(commands) types them into a new shell, and gives that and the file of its output."""
    (tmp_path / "build").symlink_to(Path(VKIT).parent)
    (tmp_path / "python").symlink_to(ROOT / "python")
    (tmp_path / "scripts").mkdir()
    (tmp_path / "scripts/setup").symlink_to("/bin/true")  # scripts/test has installed it all
    (tmp_path / "scripts/run").symlink_to(VKIT)  # and has built this
    environment = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
    shells = []

    def type_in(commands):
        output = tmp_path / f"terminal{len(shells)}"
        with output.open("w") as stream:
            shells.append(
                subprocess.Popen(
                    ["bash", "-ec", commands.replace("/tmp/", "./")],
                    cwd=tmp_path,
                    env={**environment, "PYTHONDONTWRITEBYTECODE": "1"},
                    stdout=stream,
                    stderr=stream,
                    process_group=0,
                )
            )
        return shells[-1], output

    yield type_in
    for shell in shells:
        with suppress(ProcessLookupError):
            os.killpg(shell.pid, signal.SIGKILL)
        shell.wait()


def test_the_tutorial(terminal, tmp_path):
    start, run_host, click, mend, run_test = blocks("tutorial.md")
    host, test = blocks("tutorial.md", "python")
    warning, passed = (text.strip() for text in blocks("tutorial.md", "text"))

    def run(commands, status=0):
        shell, output = terminal(commands)
        assert shell.wait(2 * PATIENCE) == status, output.read_text()
        return output

    _, log = terminal(start)
    wait_for((tmp_path / "keys").exists, "the port")
    (tmp_path / "light.py").write_text(host)
    host_output = run(run_host)

    run(click)
    wait_for(lambda: "the kit refused a command" in host_output.read_text(), "the refusal")
    wait_for(lambda: warning in log.read_text(), "the explanation")

    (tmp_path / "test_light.py").write_text(test)
    report = run(run_test, status=1).read_text()
    assert warning in report and "reads 'STOP'" in report

    run(mend)
    assert passed in run(run_test).read_text()
