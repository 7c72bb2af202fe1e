"""The real window, worked by mouse and keyboard while a pyserial host listens."""

import os
from itertools import groupby

import pytest
from desktop import Desktop
from harness import vkit, wait_for
from PIL import Image, ImageSequence

# Places in the default layout, at 1280x720.
STAGE = (0, 110, 600, 680)
LEFT_HALF_OF_KEY_1 = (60, 320, 155, 440)
RIGHT_HALF_OF_KEY_1 = (175, 320, 270, 440)
KEY_1, KEY_2 = (165, 380), (440, 380)
FOOT_OF_STAGE = (0, 620, 560, 720)
FOOT_OF_MONITOR = (620, 635, 1280, 668)
BUZZER = (500, 65, 600, 105)
FIRST_THUMBNAIL = (700, 180)
FIRST_FAULT_SWITCH = (645, 172)
START_OF_SCRUBBER = (631, 185)
SECOND_CHOICE_OF_FIRST_SETTING = (635, 155)
DIALOG_BUTTONS = (400, 370, 600, 450)
BYTES_COLUMN = (730, 140, 930, 660)
TOPS_OF_CARDS = (620, 110, 1280, 111)

RED_PROJECT = 'kit = "s0205"\nstart = ["a", "a"]\n[screen.a]\ntext = "HI"\nbacklight = "red"\n'


def is_red(red, green, blue):
    return red > 150 and red > 2 * green and red > 2 * blue


def is_amber(*colour):
    return colour == (0xF5, 0xC0, 0x62)


def is_error_card(*colour):
    return colour == (0x38, 0x24, 0x2A)


@pytest.fixture(scope="module")
def desktop():
    desktop = Desktop()
    yield desktop
    desktop.close()


@pytest.fixture
def open_window(start_kit, desktop, tmp_path):
    """Like start_kit, with the window focused. Its PATH is tmp_path/bin: it finds no zenity."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "work").mkdir()

    def start(*arguments, **variables):
        environment = {
            **os.environ,
            "DISPLAY": desktop.name,
            "XDG_CONFIG_HOME": str(tmp_path / "config"),
            "PATH": str(tmp_path / "bin"),
            "SDL_AUDIODRIVER": "none-at-all",
            "SDL_VIDEODRIVER": "x11",
            "GDK_SCALE": "1",
            "XDG_CACHE_HOME": str(tmp_path.parent / "cache"),  # shaders take long to compile
            **variables,
        }
        kit = start_kit(*arguments, headless=False, env=environment, cwd=tmp_path / "work")
        desktop.focus_vkit()
        return kit

    return start


def expect(port, text):
    assert port.read(len(bytes.fromhex(text))).hex(" ").upper() == text


def connect(kit, baud=115200):
    """Opens the port, and reads past whatever the kit sent before."""
    port = kit.open_port(baud)
    port.write(b"\x01")
    assert port.read_until(b"\x61").endswith(b"\x61")
    return port


def test_without_a_display_it_says_so_and_runs_on(start_kit):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
    environment = {name: value for name, value in os.environ.items() if name not in hidden}
    kit = start_kit("--blank", headless=False, env=environment)
    wait_for(lambda: "no display" in kit.log())
    connect(kit).close()
    assert kit.stop() == 0


def test_clicks_and_hotkeys_reach_the_host(open_window, desktop):
    kit = open_window("--blank")
    with connect(kit) as port:
        desktop.click(KEY_1)
        expect(port, "81 C1")
        desktop.click(KEY_2)
        expect(port, "82 C2")
        desktop.xdotool("key", "1", "1")
        expect(port, "81 C1 81 C1")
        desktop.keys("2")
        expect(port, "82 C2")
    assert kit.stop() == 0


def test_losing_focus_releases_held_keys_but_not_latched_ones(open_window, desktop):
    with connect(open_window("--blank")) as port:
        desktop.click(KEY_2, button=3)
        expect(port, "82")
        desktop.xdotool("keydown", "1")
        try:
            expect(port, "81")
            desktop.take_focus_away()
            expect(port, "C1")
        finally:
            desktop.xdotool("keyup", "1")
        port.write(b"\x01")
        expect(port, "61")
        desktop.focus_vkit()
        desktop.keys("shift+2")
        expect(port, "C2")


def test_a_download_appears_on_the_glass_and_in_the_memory_browser(open_window, desktop):
    kit = open_window("--blank")
    with connect(kit) as port:
        # A row begins with its rightmost pixels.
        port.write(b"\x28\x520007" + (b"FF" * 4 + b"00" * 4) * 32)
        expect(port, "61 79")
        port.write(b"\x2A\x520007" + b"00" * 12 + b"C3C3")
        expect(port, "61 79")
        assert desktop.count(STAGE, is_red) == 0

        def shown():
            desktop.click(FIRST_THUMBNAIL)
            return kit.call("screen", switch=1)["rows"][0] == "." * 32 + "#" * 32

        desktop.keys("ctrl+3")
        wait_for(shown, "a click on the thumbnail to show it")
        expect(port, "61 79 FF 00 07 FE 00 02")
    wait_for(lambda: desktop.count(LEFT_HALF_OF_KEY_1, is_red) > 3000, "red light on the left")
    assert (
        desktop.count(RIGHT_HALF_OF_KEY_1, is_red) < desktop.count(LEFT_HALF_OF_KEY_1, is_red) / 2
    )


def test_a_typed_command_is_answered_and_a_typing_mistake_is_shown(open_window, desktop):
    kit = open_window("--blank")
    with connect(kit) as port:
        desktop.keys("ctrl+l")
        # The digits go to the console, and press no switch.
        desktop.type_line('27 4E "02"')
        expect(port, "61 79")
        assert kit.call("screen", switch=1)["brightness"] == 2
        desktop.keys("Up", "Return")
        expect(port, "61 79")

        desktop.type_line("01 %s%n##")
        wait_for(lambda: desktop.count(FOOT_OF_STAGE, is_error_card), "the error")
        desktop.keys("Escape", "1")
        expect(port, "81 C1")


def test_the_kit_can_be_changed_and_sixteen_keys_held_together(open_window, desktop):
    kit = open_window()
    desktop.keys("ctrl+k")
    desktop.type_line("c1603")
    wait_for(lambda: kit.call("status")["kit"] == "c1603", "the new kit")
    assert kit.call("status")["switches"] == 16
    kit.call("open", kit="c1603", blank=True, settings=["layout=2x8"])
    kit.wait_until_booted()
    wait_for(lambda: desktop.count((0, 110, 560, 250), lambda *rgb: max(rgb) > 60) == 0, "2x8")

    with connect(kit, 9600) as port:
        keys = "12345678qwertyui"
        desktop.xdotool("keydown", *keys)
        try:
            assert sorted(port.read(16)) == list(range(0x81, 0x91))
        finally:
            desktop.xdotool("keyup", *keys)
        assert sorted(port.read(16)) == list(range(0xB1, 0xC1))


def test_tab_gives_the_hotkeys_to_the_next_unit(open_window, desktop):
    kit = open_window("--kit", "c1603", "--blank", "--set", "units=2")
    desktop.keys("Tab", "shift+w")
    wait_for(lambda: "unit 2: switch 6" in kit.log(), "a report from the second unit")


def test_the_buzzer_is_seen_and_heard_until_it_is_muted(open_window, desktop, tmp_path):
    sound = tmp_path / "sound.raw"
    kit = open_window(
        "--kit", "c1603", "--blank", SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(sound)
    )
    assert desktop.count(BUZZER, is_amber) == 0
    kit.call("send", hex="26 66 58")
    wait_for(lambda: desktop.count(BUZZER, is_amber) > 500, "the buzzer's lamp")
    wait_for(lambda: sound.exists() and any(sound.read_bytes()), "a sound")
    desktop.keys("ctrl+m")
    wait_for(lambda: not any(sound.read_bytes()[-4096:]), "silence")
    assert desktop.count(BUZZER, is_amber) > 500


def test_the_buzzer_needs_no_audio_device(open_window, desktop):
    kit = open_window("--kit", "c1603", "--blank", SDL_AUDIODRIVER="alsa", AUDIODEV="missing")
    kit.call("send", hex="26 66 58")
    wait_for(lambda: desktop.count(BUZZER, is_amber) > 500, "the buzzer's lamp")
    assert desktop.count(FOOT_OF_STAGE, is_error_card) == 0
    assert kit.stop() == 0
    assert "ALSA" not in kit.log()


def test_an_unfinished_image_is_shown_as_waiting(open_window, desktop):
    kit = open_window("--kit", "spi64x32")

    def writing():
        return desktop.count(FOOT_OF_MONITOR, lambda *rgb: max(rgb) > 120)

    assert not writing()
    kit.call("send", hex="55" + "00" * 100)
    wait_for(writing, "the waiting row")
    kit.call("send", hex="00" * 156)
    wait_for(lambda: not writing(), "that row to go")


def test_the_monitor_keeps_to_the_newest_row_until_it_is_scrolled_away(open_window, desktop):
    kit = open_window("--kit", "spi64x32")

    def warning_at_foot():
        return desktop.count((620, 560, 1280, 668), is_amber)

    # The waiting row makes the list shorter, and must not be taken for the user's scrolling.
    kit.call("send", hex="40C3" * 60 + "55" + "00" * 100)
    wait_for(lambda: kit.call("status")["waiting"], "the unfinished image")
    wait_for(lambda: desktop.count((620, 560, 1280, 620), lambda *rgb: max(rgb) > 120), "rows")
    kit.call("send", hex="00" * 156 + "40C3" * 20 + "40C0")
    wait_for(lambda: not kit.call("status")["waiting"] and "irregular" in kit.log(), "the warning")
    wait_for(warning_at_foot, "the newest row")

    desktop.xdotool("mousemove", 900, 400, "click", "--repeat", 3, 4)
    wait_for(lambda: not warning_at_foot(), "the list to scroll")


def test_the_text_can_be_enlarged_and_the_panel_presented(open_window, desktop):
    kit = open_window("--kit", "spi64x32")
    kit.call("send", hex="40 C3 41 FF")

    def writing():
        return desktop.count((0, 0, 140, 50), lambda *rgb: min(rgb) > 120)

    normal = wait_for(writing, "the kit's name")
    desktop.keys("ctrl+equal", "ctrl+equal")
    wait_for(lambda: writing() > 1.2 * normal, "larger text")
    desktop.keys("F11")
    wait_for(lambda: not writing() and desktop.count((640, 300, 700, 360), is_red), "the key alone")
    desktop.keys("Escape", "ctrl+0")
    wait_for(lambda: writing() == normal, "the first view")


def test_time_can_be_paused_stepped_and_rewound(open_window, desktop):
    kit = open_window("--blank")
    desktop.keys("space")
    wait_for(lambda: kit.call("status")["paused"], "the pause")

    def now():
        return kit.call("status")["time_ns"]

    start = now()
    desktop.keys("F7")
    assert 0 < wait_for(lambda: now() - start, "a step") <= 500_000
    desktop.keys("ctrl+7")
    desktop.click(START_OF_SCRUBBER)
    wait_for(lambda: now() == 0, "the rewind")


def test_a_fault_can_be_switched_on_and_off(open_window, desktop):
    kit = open_window("--blank")
    desktop.keys("ctrl+8")
    desktop.click(FIRST_FAULT_SWITCH)
    wait_for(lambda: "drop" in str(kit.call("faults")), "the fault")
    wait_for(lambda: desktop.count((620, 50, 1280, 92), is_amber), "the mark on the tab")
    desktop.click(FIRST_FAULT_SWITCH)
    wait_for(lambda: "drop" not in str(kit.call("faults")), "its end")


def test_files_are_opened_and_saved_and_a_bad_one_does_no_harm(open_window, desktop, tmp_path):
    kit = open_window("--blank")
    (tmp_path / "bad %s.toml").write_text("kit = ")
    desktop.keys("ctrl+o", "ctrl+a")
    desktop.type_line(tmp_path / "bad %s.toml")
    wait_for(lambda: desktop.count(FOOT_OF_STAGE, is_error_card), "the error")

    (tmp_path / "good.toml").write_text(RED_PROJECT)
    desktop.keys("Escape", "ctrl+o", "ctrl+a")
    desktop.type_line(tmp_path / "good.toml")
    wait_for(lambda: desktop.count(STAGE, is_red) > 3000, "the project's backlight")
    assert kit.call("status")["kit"] == "s0205"

    zenity = tmp_path / "bin/zenity"
    zenity.write_text(f"#!/bin/sh\necho '{tmp_path}/shot.png'\n")
    zenity.chmod(0o755)
    desktop.keys("F12")
    wait_for((tmp_path / "shot.png").exists, "the screenshot")
    with Image.open(tmp_path / "shot.png") as shot:
        assert any(is_red(*colour) for colour in set(shot.convert("RGB").getdata()))


def test_a_dropped_project_replaces_a_flash_file_only_after_asking(
    open_window, start_kit, desktop, tmp_path
):
    flash = tmp_path / "kit.flash"
    start_kit("--kit", "s0205", "--blank", "--flash", flash).stop()
    before = flash.read_bytes()
    kit = open_window("--kit", "s0205", "--blank", "--flash", flash)
    project = tmp_path / "caf\u00e9 100%.toml"
    project.write_text(RED_PROJECT)
    desktop.drop(project)

    def replace_button():
        return desktop.extent(DIALOG_BUTTONS, lambda red, green, blue: blue > 150 > 2 * red)

    left, top, right, bottom = wait_for(replace_button, "the question")
    assert flash.read_bytes() == before
    desktop.click(((left + right) // 2, (top + bottom) // 2))
    wait_for(lambda: desktop.count(STAGE, is_red) > 3000, "the project's backlight")
    assert kit.stop() == 0
    assert flash.read_bytes() != before


def test_a_blank_kit_stays_blank_when_a_setting_changes(open_window, desktop):
    kit = open_window("--blank")
    desktop.keys("ctrl+k")
    desktop.click(SECOND_CHOICE_OF_FIRST_SETTING)
    wait_for(lambda: "restarted" in kit.log(), "the restart")
    assert "restarted s02g1 with blank memory" in kit.log()


def test_a_recording_replays_and_a_gif_lasts_five_seconds(open_window, desktop, tmp_path):
    kit = open_window("--blank")
    scenario, gif = tmp_path / "work/s02g1.vks", tmp_path / "work/s02g1.gif"
    desktop.keys("ctrl+r", "Return")
    wait_for(lambda: "recording to" in kit.log(), "the recording")
    kit.wait_until_booted()
    desktop.keys("2")
    wait_for(lambda: "switch 2 released" in kit.log(), "the tap")
    desktop.keys("ctrl+r", "ctrl+g", "Return")
    wait_for(gif.exists, "the GIF")

    assert "expect 82" in scenario.read_text()
    assert vkit("test", scenario).returncode == 0
    with Image.open(gif) as film:
        assert sum(frame.info["duration"] for frame in ImageSequence.Iterator(film)) == 5000


def test_the_version_and_the_inspector_fit_a_small_screen(open_window, desktop):
    kit = open_window("--blank")
    kit.wait_until_booted()
    kit.call("send", hex="26 52 58")

    def height_of_reply():
        box = desktop.extent(BYTES_COLUMN, lambda red, green, blue: green > max(red, blue) + 30)
        return box[3] - box[1] if box else 0

    wait_for(lambda: height_of_reply() > 20, "the whole reply, on two lines")

    kit.call("open", kit="c1603", blank=True)
    wait_for(lambda: desktop.count(BUZZER, lambda *rgb: min(rgb) > 120), "the new kit")
    desktop.keys("ctrl+5")

    def two_columns():
        tops = desktop.photo(TOPS_OF_CARDS).getdata()
        return [len(list(run)) > 250 for _, run in groupby(tops)].count(True) == 2

    wait_for(two_columns, "two columns of cards")


def test_the_layout_is_kept_in_the_config_folder(open_window, desktop, tmp_path):
    kit = open_window("--blank")
    desktop.keys("ctrl+8", "ctrl+q")
    wait_for(lambda: kit.process.poll() is not None, "the end")
    assert kit.process.returncode == 0
    assert "tab = Faults" in (tmp_path / "config/vkit/window.conf").read_text()
    assert not list((tmp_path / "work").iterdir())

    kit = open_window("--blank")
    desktop.click(FIRST_FAULT_SWITCH)
    wait_for(lambda: "drop" in str(kit.call("faults")), "the remembered tab's switch")
