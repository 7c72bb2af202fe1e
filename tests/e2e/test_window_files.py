"""Opening and saving files in the real window."""

import pytest
from harness import vkit, wait_for
from PIL import Image, ImageSequence
from window import is_red

RED_PROJECT = 'kit = "s0205"\nstart = ["a", "a"]\n[screen.a]\ntext = "HI"\nbacklight = "red"\n'


def wait_for_red_key(window):
    wait_for(lambda: window.count("key 1", is_red) > 3000, "a red backlight")


def test_a_bad_file_does_no_harm_and_the_dialog_can_be_used_again(
    open_window, desktop, window, tmp_path
):
    kit = open_window("--blank")
    (tmp_path / "bad %s.toml").write_text("kit = ")
    (tmp_path / "good.toml").write_text(RED_PROJECT)
    desktop.keys("ctrl+o")
    desktop.type_line(tmp_path / "bad %s.toml")
    window.read("bad %s.toml", "notices")

    desktop.keys("Escape", "ctrl+o")
    window.box("good.toml", "entries")  # in the folder of the last answer
    desktop.type_line(tmp_path / "good.toml")
    wait_for_red_key(window)
    assert kit.call("status")["project"] == str(tmp_path / "good.toml")

    for name in ("first", "second.png"):
        desktop.keys("F12")
        desktop.type_line(tmp_path / name)
        window.read(f"Saved {(tmp_path / name).with_suffix('.png')}")
    with Image.open(tmp_path / "second.png") as shot:
        assert any(is_red(*colour) for colour in set(shot.convert("RGB").getdata()))


def test_a_dropped_project_replaces_a_flash_file_only_after_asking(
    open_window, start_kit, desktop, window, tmp_path
):
    flash = tmp_path / "kit.flash"
    start_kit("--kit", "s0205", "--blank", "--flash", flash).stop()
    before = flash.read_bytes()
    kit = open_window("--kit", "s0205", "--blank", "--flash", flash)
    project = tmp_path / "caf\u00e9 100%.toml"
    project.write_text(RED_PROJECT)
    desktop.drop(project)

    window.read("Replace the kit's memory?")
    assert flash.read_bytes() == before
    window.click("Replace it")
    wait_for_red_key(window)
    assert kit.stop() == 0
    assert flash.read_bytes() != before


def test_a_folder_offers_its_workbook(open_window, window, pictures):
    kit = open_window(pictures)
    window.read("attributes.csv", "notices")
    window.click("Load both")
    wait_for_red_key(window)
    assert kit.call("status")["sources"] == [str(pictures), str(pictures / "attributes.csv")]
    assert not window.texts("notices")


@pytest.mark.parametrize("way", ["drop", "dialog"])
def test_files_that_come_together_load_together(open_window, desktop, window, pictures, way):
    kit = open_window("--blank")
    names = ["attributes.csv", "02.png", "01.png"]
    if way == "drop":
        desktop.drop(*(pictures / name for name in names))
    else:
        desktop.keys("ctrl+o")
        window.click("..")
        window.click(pictures.name)
        window.box(names[0], "entries")
        desktop.xdotool("keydown", "ctrl")  # until the window has taken every click
        for name in names:
            window.click(name, "entries")
        window.wait_until_gone("Open this folder")
        window.click("Open")
        window.wait_until_gone("Ctrl-click chooses")
        desktop.xdotool("keyup", "ctrl")
    wait_for(lambda: kit.call("status")["sources"], "the files")
    assert sorted(kit.call("status")["sources"]) == sorted(str(pictures / name) for name in names)
    wait_for_red_key(window)
    assert [switch["name"] for switch in kit.call("switches")] == ["01.png", "02.png"]


def test_a_picture_of_the_wrong_size_can_be_fitted(open_window, desktop, window, tmp_path):
    kit = open_window("--blank")
    picture = Image.new("L", (128, 64), "white")
    picture.paste("black", (0, 0, 64, 64))
    picture.save(tmp_path / "large.png")

    def shows(row):
        wait_for(lambda: kit.call("screen", switch=1)["rows"][5] == row, "the picture")

    desktop.drop(tmp_path / "large.png")
    window.read("the image is 128x64, but the display is 64x32")
    window.click("Scale to fit")
    shows("#" * 32 + "." * 32)
    window.read("large.png", "stage")
    window.click("Open")
    window.click("Swap dark and light")
    shows("." * 32 + "#" * 32)


def test_another_part_number_keeps_the_project(open_window, desktop, window, pictures):
    kit = open_window(pictures, pictures / "attributes.csv")
    sources = kit.call("status")["sources"]
    for name, kept in (("IS-ENG-KIT-6-CC", sources), ("c1603", [])):
        desktop.keys("ctrl+k")
        desktop.type_line(name)
        window.box(name, index=0)
        wait_for(lambda: kit.call("status")["kit"] == name, "the new kit")
        assert kit.call("status")["sources"] == kept


def test_a_recording_replays_and_a_gif_shows_the_press(open_window, desktop, window, tmp_path):
    kit = open_window("--blank")
    scenario, gif = tmp_path / "work/s02g1.vks", tmp_path / "work/s02g1.gif"
    desktop.keys("ctrl+r", "Return")
    wait_for(lambda: "recording to" in kit.log(), "the recording")
    kit.wait_until_booted()
    desktop.keys("ctrl+g", "Return")
    window.read("Filming to")
    desktop.keys("2")
    wait_for(lambda: "switch 2 released" in kit.log(), "the tap")
    assert not gif.exists()
    desktop.keys("ctrl+r", "ctrl+g")
    window.read(f"Saved {gif}")

    assert "expect 82" in scenario.read_text()
    assert vkit("test", scenario).returncode == 0
    with Image.open(gif) as film:
        assert len({frame.convert("RGB").tobytes() for frame in ImageSequence.Iterator(film)}) > 1
