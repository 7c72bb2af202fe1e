"""Several sources, such as pictures with their workbook, through each way in."""

import shlex

import pytest
from harness import VKIT, ControlError, vkit, wait_for
from PIL import Image

RED = [1, 0, 0]


def light(kit):
    kit.wait_until_booted()
    return kit.call("screen", switch=1)["backlight"]


def test_a_folder_gives_the_command_that_loads_its_workbook_too(pictures):
    alone = vkit("check", pictures, "--invert")
    words = shlex.split(alone.stderr.partition("with the pictures: ")[2])
    assert words == ["vkit", "check", str(pictures), str(pictures / "attributes.csv"), "--invert"]

    both = vkit(*words[1:])
    assert (both.returncode, both.stderr) == (0, "")
    assert both.stdout.splitlines()[:2] == ["0001       01.png", "0002       02.png"]
    assert "2 of 2047 addresses, 4 commands" in both.stdout


def test_run_takes_both_follows_an_edit_and_records_them(start_kit, pictures, tmp_path):
    workbook = pictures / "attributes.csv"
    kit = start_kit(pictures, workbook, "--record", tmp_path / "run.vks")
    assert light(kit) == RED
    workbook.write_text(workbook.read_text().replace("C3,C3", "0F,0F"))
    wait_for(lambda: light(kit) == [0, 0, 1], "the edit")
    assert kit.stop() == 0
    assert vkit("test", tmp_path / "run.vks").returncode == 0


def test_exec_and_render_take_both(pictures, tmp_path):
    sources = (pictures, pictures / "attributes.csv")
    look = f"{shlex.quote(VKIT)} ctl advance 100 && {shlex.quote(VKIT)} ctl screen 1"
    assert '"backlight":[1,0,0]' in vkit("exec", *sources, "--", "sh", "-c", look).stdout

    assert vkit("render", *sources, "--switch", 1, "-o", tmp_path / "key.png").returncode == 0
    with Image.open(tmp_path / "key.png") as key:
        red, green, blue = key.convert("RGB").getpixel((key.width // 2, key.height // 2))
    assert red > 2 * max(green, blue)


@pytest.mark.parametrize(
    "line",
    [
        "load a/01.png a/02.png a/attributes.csv",
        "load a a/attributes.csv",
        'load "a" "a/attributes.csv"',
        "load a lone name.csv",
    ],
)
def test_a_scenario_loads_several_sources_or_one_name_with_blanks(pictures, tmp_path, line):
    folder = pictures.rename(tmp_path / "a")
    (tmp_path / "a lone name.csv").write_text((folder / "attributes.csv").read_text())
    (tmp_path / "red.vks").write_text(f"{line}\nwait 100ms\nbacklight 1 red\n")
    result = vkit("test", tmp_path / "red.vks")
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_open_method_takes_sources_and_picture_options(start_kit, pictures):
    kit = start_kit("--blank")
    Image.new("L", (100, 50), 150).save(pictures / "01.png")
    sources = [str(pictures), str(pictures / "attributes.csv")]
    with pytest.raises(ControlError, match="the image is 100x50.*--fit"):
        kit.call("open", sources=sources)
    kit.call("open", sources=sources, fit=True, threshold=200)
    assert light(kit) == RED
    assert kit.call("screen", switch=1)["rows"][9] == "#" * 64
    assert kit.call("status")["project"] == sources[0]


def test_two_folders_that_want_the_same_address_get_a_warning(pictures):
    assert (
        "warning: '01.png' takes the address of '01.png'"
        in vkit("check", pictures, pictures).stderr
    )


def test_a_later_source_can_settle_the_kit(pictures):
    result = vkit("check", pictures / "attributes.csv", pictures)
    assert result.returncode == 0 and "0001       01.png" in result.stdout
