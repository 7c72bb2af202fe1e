import os
import shutil
import tempfile
from pathlib import Path

import pytest
from desktop import Desktop
from harness import RunningKit
from PIL import Image
from window import Window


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


@pytest.fixture(scope="module")
def desktop():
    desktop = Desktop()
    yield desktop
    desktop.close()


@pytest.fixture
def window(desktop, tmp_path):
    return Window(desktop, tmp_path / "inventory")


@pytest.fixture
def open_window(start_kit, desktop, window, tmp_path):
    """Like start_kit, with the window focused. Its current folder is tmp_path/work."""
    (tmp_path / "work").mkdir()

    def start(*arguments, **variables):
        environment = {
            **os.environ,
            "DISPLAY": desktop.name,
            "XDG_CONFIG_HOME": str(tmp_path / "config"),
            "VKIT_WINDOW_INVENTORY": str(window.inventory),
            "SDL_AUDIODRIVER": "none-at-all",
            "SDL_VIDEODRIVER": "x11",
            "GDK_SCALE": "1",
            "XDG_CACHE_HOME": str(tmp_path.parent / "cache"),  # shaders take long to compile
            **variables,
        }
        window.inventory.unlink(missing_ok=True)
        kit = start_kit(*arguments, headless=False, env=environment, cwd=tmp_path / "work")
        desktop.focus_vkit()
        return kit

    return start


@pytest.fixture
def pictures(tmp_path):
    """A folder of two pictures, with a workbook that lights the first in red (C3)."""
    folder = tmp_path / "Ann's pictures"
    folder.mkdir()
    for number in (1, 2):
        picture = Image.new("L", (64, 32), "white")
        picture.paste("black", (0, 0, 8 * number, 32))
        picture.save(folder / f"0{number}.png")
    (folder / "attributes.csv").write_text(
        "RAW DATA\nCHARACTER\n"
        "*,R,0001,0001,00,00,0002,0000,0000,0000,C3,C3\n"
        "*,R,0002,0002,00,00,0001,0000,0000,0000,33,33\n"
    )
    return folder
