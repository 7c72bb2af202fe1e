"""What the window's panel says about the keys, the units and a kit that looks stuck."""

from itertools import combinations

import pytest
from harness import ControlError, wait_for
from PIL import Image, ImageChops, ImageStat

XON_XOFF = '21 "EF" "F0F0" 24'  # flag-B, and a reboot to take it up


def conditions(kit):
    return [(each["unit"], each["code"]) for each in kit.call("status")["conditions"]]


def test_the_panel_says_why_a_kit_looks_stuck(open_window, window):
    kit = open_window("--paused")

    def send(text):
        kit.call("send", bytes=text)
        kit.call("advance", ms=300)

    for name, preparation, start, code, words, end in (
        ("s02g1", "", '28 52 "0100' + "00" * 256 + '"', "execution-disabled", "sends 24", "24"),
        ("c1603", "", "26", "set-up", "set-up mode", "58"),
        ("c1603", XON_XOFF, "13", "xoff", "sends XON", "11"),
        ("spi64x32", "", "", "unlit", "dark until", "40 FF 41 FF"),
    ):
        kit.call("open", kit=name)
        kit.call("advance", ms=500)
        send(preparation)
        send(start)
        assert conditions(kit) == [(1, code)]
        window.read(words, "stage")
        send(end)
        assert conditions(kit) == []
        window.wait_until_gone(words, "stage")
    assert "restarted spi64x32 with its display dark" in kit.log()


def test_units_show_their_ids_and_the_inspector_follows_the_chosen_one(open_window, window):
    kit = open_window("--kit", "c1603", "--set", "units=3")
    assert kit.call("status")["unit_ids"] == ["41", "42", "43"]
    window.read("id 43", "stage")
    window.read("until the host sends FF and its id", "stage")
    kit.call("send", hex="FF 42")
    wait_for(lambda: conditions(kit) == [(1, "unselected"), (3, "unselected")], "the selection")

    window.open_tab("Inspector")
    window.read("Unit 1: ", "cards")
    window.click("Unit 2", "stage")
    window.read("Unit 2: ", "cards")
    assert not window.shows("Unit 1", "cards") and not window.shows("sends FF", "stage")


def test_every_key_has_its_number_clear_of_the_keycaps(open_window, window):
    kit = open_window("--kit", "c1603")

    def overlap(a, b):
        return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]

    def in_line(edge):
        return window.box("key 1")[edge] == window.box("key 8")[edge]

    for setting, units, drawn in (
        ("layout=1x16", 1, lambda: in_line(1)),
        ("layout=16x1", 1, lambda: in_line(0)),
        ("units=4", 4, lambda: window.boxes("key 64")),
    ):
        kit.call("open", settings=[setting])
        wait_for(drawn, setting)
        numbers = window.boxes("#14", "stage") + window.boxes("14", "stage")
        keys = [window.box(f"key {number + 1}") for number in range(16 * units)]
        assert len(numbers) == units
        captions = [window.box(f"caption {number + 1}") for number in range(16 * units)]
        assert not any(overlap(a, b) for a, b in combinations(keys + captions, 2))
        assert units > 1 or keys[0][2] - keys[0][0] >= 48


def test_japanese_names_are_written_in_the_systems_font(open_window, desktop, window, tmp_path):
    """A missing glyph is a question mark, so two names of one length would look alike."""
    kit = open_window("--blank")
    looks = []
    for name in ("画面", "設定"):
        (tmp_path / "a.toml").write_text(f'[screen."{name}"]\ntext = "A"\n')
        kit.call("open", project=str(tmp_path / "a.toml"))
        looks.append(desktop.photo(window.box(name, "stage")).tobytes())
    assert looks[0] != looks[1]


def test_a_picture_is_not_saved_under_the_name_of_another_format(start_kit, tmp_path):
    kit = start_kit("--blank")
    for method, name, advice in (("screenshot", "x.TIF", "x.png"), ("gif", "x.png", "x.gif")):
        with pytest.raises(ControlError, match=f"name it .*{advice}"):
            kit.call(method, path=str(tmp_path / name))
    assert not list(tmp_path.iterdir())
    kit.call("screenshot", path=str(tmp_path / "plain"))
    assert (tmp_path / "plain").read_bytes().startswith(b"\x89PNG")


def test_a_screenshot_named_as_a_jpeg_is_one(start_kit, tmp_path):
    kit = start_kit("--paused")
    kit.call("advance", ms=100)
    for name in "x.JPG", "x.png":
        kit.call("screenshot", path=str(tmp_path / name))
    jpeg, png = Image.open(tmp_path / "x.JPG"), Image.open(tmp_path / "x.png")
    assert (jpeg.format, jpeg.size) == ("JPEG", png.size)
    assert max(ImageStat.Stat(ImageChops.difference(jpeg, png.convert("RGB"))).mean) < 4
