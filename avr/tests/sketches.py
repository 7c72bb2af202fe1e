"""Runs vkit-avr beside a kit."""

import json
import re
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from harness import PATIENCE, VKIT, RunningKit, vkit, wait_for

VKIT_AVR = Path(VKIT).with_name("vkit-avr")
assert VKIT_AVR.exists(), "vkit-avr is not built; run scripts/avr"


def run(firmware, *options, kit=("spi64x32",), length="20ms"):
    """Runs it under `vkit exec --strict`. The result also has `screen`, `printed` and `codes`."""
    script = '"$@"; status=$?; echo; "$VKIT_PROGRAM" ctl screen 1; exit $status'
    command = ["sh", "-c", script, "sh", VKIT_AVR, firmware, *options]
    result = vkit(
        "exec", "--strict", "--kit", *kit, "--", *command, *["--for", length] * bool(length)
    )
    result.printed, screen = result.stdout.split("\n{", 1)
    result.screen = json.loads("{" + screen)
    result.codes = re.findall(r"warning +([a-z-]+)", result.stderr)
    return result


@contextmanager
def attached(firmware, *options, kit=("spi64x32", "--paused")):
    """Gives a running kit, whose `sketch` is the process of vkit-avr."""
    with tempfile.TemporaryDirectory(prefix="vkit-") as folder:
        running = RunningKit(Path(folder) / "kit", "--kit", *kit)
        try:
            running.wait_until_ready()
            command = [VKIT_AVR, firmware, "--control", running.control, *options]
            pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
            with subprocess.Popen(command, **pipes) as running.sketch:
                try:
                    wait_for(lambda: "simulator is attached" in running.log(), "the sketch")
                    yield running
                finally:
                    running.sketch.kill()
        finally:
            running.stop()


def finish(kit):
    """Ends the kit, and gives what the sketch wrote to its two streams."""
    kit.call("quit")
    streams = kit.sketch.communicate(timeout=PATIENCE)
    assert kit.sketch.returncode == 0, streams
    return streams
