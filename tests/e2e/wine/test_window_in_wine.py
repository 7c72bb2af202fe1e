"""The window of vkit.exe."""

import pytest
import serial
from harness import PATIENCE, wait_for
from PIL import Image
from window import Window, is_red
from wine import EXE, windows_path

RED_PROJECT = 'start = ["a", "a"]\n[screen.a]\ntext = "HI"\nbacklight = "red"\n'


@pytest.fixture
def window(wine, tmp_path):
    return Window(wine.desktop, tmp_path / "inventory")


@pytest.fixture
def double_click(wine, window):
    """Starts vkit.exe as Explorer does, with the paths that were dropped on it or with none."""

    def start(*paths):
        variables = {"VKIT_WINDOW_INVENTORY": windows_path(window.inventory)}
        process = wine.start(EXE, *map(windows_path, paths), variables=variables)
        wine.desktop.focus_vkit()
        return process

    return start


def wait_for_red_key(window):
    wait_for(lambda: window.count("key 1", is_red) > 3000, "a red backlight")


def answer_dialog(desktop, title, text):
    search = ("search", "--onlyvisible", "--name", title)
    dialog = wait_for(lambda: desktop.xdotool(*search, check=False), "the system's dialog")
    desktop.xdotool("windowfocus", "--sync", dialog)
    desktop.keys("alt+n", "Home", "shift+End")  # the whole of the field for the name
    desktop.xdotool("type", "--", text)
    desktop.keys("Return")
    wait_for(lambda: not desktop.xdotool(*search, check=False), "the dialog's end")
    desktop.focus_vkit()


def test_a_dropped_project_opens_and_its_keys_reach_a_host(wine, double_click, window, tmp_path):
    project = tmp_path / "caf\u00e9 \u65e5\u672c.toml"
    project.write_text(RED_PROJECT)
    process = double_click(project)
    wait_for_red_key(window)
    url = next(line for line in process.stdout if line.startswith("url")).split()[1]
    with serial.serial_for_url(url, 115200, timeout=PATIENCE) as port:
        window.click("key 2")
        assert port.read_until(b"\xC2").count(b"\x82") == 1
    window.open_tab("Memory")  # a choice that is kept
    wine.desktop.keys("ctrl+q")
    assert process.wait(PATIENCE) == 0
    assert list(wine.prefix.glob("drive_c/users/*/AppData/Roaming/vkit/window.conf"))


def test_the_file_dialogs_are_the_systems(wine, double_click, window, tmp_path):
    (tmp_path / "red.toml").write_text(RED_PROJECT)
    double_click()
    wine.desktop.keys("ctrl+o")
    answer_dialog(wine.desktop, "^Open", windows_path(tmp_path / "red.toml"))
    wait_for_red_key(window)
    wine.desktop.keys("F12")
    answer_dialog(wine.desktop, "^Save", windows_path(tmp_path / "shot"))
    window.read("Saved")
    with Image.open(tmp_path / "shot.png") as shot:
        assert any(is_red(*colour) for colour in set(shot.convert("RGB").getdata()))
