import shutil
import tempfile
from pathlib import Path

import pytest
from harness import RunningKit


@pytest.fixture
def start_kit():
    """start_kit("--blank") gives a RunningKit that is stopped when the test ends."""
    # Not tmp_path: a Unix socket's path is limited to 107 bytes.
    folder = Path(tempfile.mkdtemp(prefix="vkit-"))
    kits = []

    def start(*arguments, **options):
        kits.append(RunningKit(folder / str(len(kits)), *arguments, **options))
        kits[-1].wait_until_ready()
        return kits[-1]

    yield start
    for kit in kits:
        kit.stop()
    logs = "".join(kit.log() for kit in kits)
    shutil.rmtree(folder)
    assert "Sanitizer" not in logs and "runtime error:" not in logs, logs
