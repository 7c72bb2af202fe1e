"""The real window, worked by mouse and keyboard while a pyserial host listens."""

import os

from harness import wait_for
from window import is_amber, is_red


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


def test_clicks_and_hotkeys_reach_the_host(open_window, desktop, window):
    kit = open_window("--blank")
    with connect(kit) as port:
        window.click("key 1")
        expect(port, "81 C1")
        window.click("key 2")
        expect(port, "82 C2")
        desktop.xdotool("key", "1", "1")
        expect(port, "81 C1 81 C1")
        desktop.keys("2")
        expect(port, "82 C2")
    assert kit.stop() == 0


def test_losing_focus_releases_held_keys_but_not_latched_ones(open_window, desktop, window):
    with connect(open_window("--blank")) as port:
        window.click("key 2", button=3)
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


def test_a_download_appears_on_the_glass_and_in_the_memory_browser(open_window, desktop, window):
    kit = open_window("--blank")
    with connect(kit) as port:
        # A row begins with its rightmost pixels.
        port.write(b"\x28\x520007" + (b"FF" * 4 + b"00" * 4) * 32)
        expect(port, "61 79")
        port.write(b"\x2A\x520007" + b"00" * 12 + b"C3C3")
        expect(port, "61 79")
        assert window.count("key 1", is_red) == 0

        window.open_tab("Memory")
        window.click("page 0007")
        expect(port, "61 79 FF 30 30 30 37 FE 30 30 30 32")
        assert kit.call("screen", switch=1)["rows"][0] == "." * 32 + "#" * 32
    left, top, right, bottom = window.box("key 1")
    left_half = (left, top, (left + right) // 2, bottom)
    wait_for(lambda: desktop.count(left_half, is_red) > 3000, "red light on the left")
    assert desktop.count(left_half, is_red) > window.count("key 1", is_red) * 2 / 3


def test_a_typed_command_is_answered_and_a_typing_mistake_is_shown(open_window, desktop, window):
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
        window.read("Nothing was sent")
        desktop.keys("Escape", "1")
        expect(port, "81 C1")


def test_a_typed_command_waits_for_the_hosts_and_is_marked(open_window, desktop, window):
    kit = open_window("--blank")
    with connect(kit) as port:
        kit.call("pause")
        port.write(b"\x27")
        wait_for(lambda: kit.call("step") and kit.call("status")["waiting"], "the command")
        desktop.keys("ctrl+l")
        desktop.type_line("01")
        before = kit.call("status")["time_ns"]
        desktop.keys("F7")  # a step: the window's requests run in order
        wait_for(lambda: kit.call("status")["time_ns"] > before, "the window's requests")
        port.write(b"N02")
        wait_for(lambda: kit.call("step") and "[window]" in kit.log(), "the window's command")
        kit.call("resume")
        expect(port, "61 79 61")
        window.read("[window] check communication")
    assert kit.call("diagnostics") == []


def test_the_kit_can_be_changed_and_sixteen_keys_held_together(open_window, desktop, window):
    kit = open_window()
    desktop.keys("ctrl+k")
    desktop.type_line("c1603")
    wait_for(lambda: kit.call("status")["kit"] == "c1603", "the new kit")
    assert kit.call("status")["switches"] == 16
    kit.call("open", kit="c1603", blank=True, settings=["layout=2x8"])
    kit.wait_until_booted()
    wait_for(lambda: window.box("key 1")[1] == window.box("key 8")[1], "2x8")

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


def test_the_buzzer_is_seen_and_heard_until_it_is_muted(open_window, desktop, window, tmp_path):
    sound = tmp_path / "sound.raw"
    kit = open_window(
        "--kit", "c1603", "--blank", SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(sound)
    )
    assert window.count("buzzer", is_amber) == 0
    kit.call("send", hex="26 66 58")
    wait_for(lambda: window.count("buzzer", is_amber) > 500, "the buzzer's lamp")
    wait_for(lambda: sound.exists() and any(sound.read_bytes()), "a sound")
    desktop.keys("ctrl+m")
    wait_for(lambda: not any(sound.read_bytes()[-4096:]), "silence")
    assert window.count("buzzer", is_amber) > 500


def test_the_buzzer_needs_no_audio_device(open_window, window):
    kit = open_window("--kit", "c1603", "--blank", SDL_AUDIODRIVER="alsa", AUDIODEV="missing")
    kit.call("send", hex="26 66 58")
    wait_for(lambda: window.count("buzzer", is_amber) > 500, "the buzzer's lamp")
    assert not window.texts("notices")
    assert kit.stop() == 0
    assert "ALSA" not in kit.log()


def test_an_unfinished_image_is_shown_as_waiting(open_window, window):
    kit = open_window("--kit", "spi64x32")
    kit.call("send", hex="55" + "00" * 100)
    window.read("waiting for the rest of show image (101 bytes so far)")
    kit.call("send", hex="00" * 156)
    window.wait_until_gone("waiting for the rest of show image")


def test_the_monitor_keeps_to_the_newest_row_until_it_is_scrolled_away(
    open_window, desktop, window
):
    kit = open_window("--kit", "spi64x32")
    # The waiting row makes the list shorter, and must not be taken for the user's scrolling.
    kit.call("send", hex="40C3" * 60 + "55" + "00" * 100)
    wait_for(lambda: kit.call("status")["waiting"], "the unfinished image")
    window.read("waiting for the rest")
    kit.call("send", hex="00" * 156 + "40C3" * 20 + "40C0")
    wait_for(lambda: not kit.call("status")["waiting"] and "irregular" in kit.log(), "the warning")
    window.read("irregular", "rows")

    desktop.xdotool("mousemove", *window.place("row", index=3), "click", "--repeat", 3, 4)
    window.wait_until_gone("irregular", "rows")


def test_the_text_can_be_enlarged_and_the_panel_presented(open_window, desktop, window):
    kit = open_window("--kit", "spi64x32")
    kit.call("send", hex="40 C3 41 FF")

    def height_of(name):
        _, top, _, bottom = window.box(name)
        return bottom - top

    normal, key = height_of("kit"), height_of("key 1")
    desktop.keys("ctrl+equal")
    wait_for(lambda: height_of("kit") > normal, "larger text")
    desktop.keys("F11")
    wait_for(lambda: not window.texts() and height_of("key 1") > key, "the key alone")
    wait_for(lambda: window.count("key 1", is_red), "its light")
    desktop.keys("Escape", "ctrl+0")
    wait_for(lambda: height_of("kit") == normal, "the first view")


def test_time_can_be_paused_stepped_and_rewound(open_window, desktop, window):
    kit = open_window("--blank")
    desktop.keys("space")
    wait_for(lambda: kit.call("status")["paused"], "the pause")

    def now():
        return kit.call("status")["time_ns"]

    start = now()
    desktop.keys("F7")
    assert 0 < wait_for(lambda: now() - start, "a step") <= 500_000
    window.open_tab("Rewind")
    window.click("scrubber", across=0)
    wait_for(lambda: now() == 0, "the rewind")


def test_a_fault_can_be_switched_on_and_off(open_window, desktop, window):
    kit = open_window("--blank")
    desktop.keys("ctrl+8")
    window.click("drop")
    wait_for(lambda: "drop" in str(kit.call("faults")), "the fault")
    wait_for(lambda: window.count("Faults", is_amber), "the mark on the tab")
    window.click("drop")
    wait_for(lambda: "drop" not in str(kit.call("faults")), "its end")


def test_a_blank_kit_stays_blank_when_a_setting_changes(open_window, desktop, window):
    kit = open_window("--blank")
    desktop.keys("ctrl+k")
    window.click("reboot-ack")
    window.click("no")
    wait_for(lambda: "restarted" in kit.log(), "the restart")
    assert "restarted s02g1 with blank memory" in kit.log()


def test_the_version_and_the_inspector_fit_a_small_screen(open_window, window):
    kit = open_window("--blank")
    kit.wait_until_booted()
    kit.call("send", hex="26 52 58")

    def version_row_is_taller():
        heights = [bottom - top for _, top, _, bottom in window.boxes("row", "rows")]
        return heights and max(heights) > 1.5 * min(heights)

    wait_for(version_row_is_taller, "the whole reply, on two lines")

    kit.call("open", kit="c1603", blank=True)
    window.box("buzzer")
    window.open_tab("Inspector")
    titles = [box for title in kit.call("inspect") for box in window.boxes(title, "cards")]
    assert len({left for left, *_ in titles}) == 2, "two columns of cards"


def test_the_layout_is_kept_in_the_config_folder(open_window, desktop, window, tmp_path):
    kit = open_window("--blank")
    desktop.keys("ctrl+8", "ctrl+q")
    wait_for(lambda: kit.process.poll() is not None, "the end")
    assert kit.process.returncode == 0
    assert "tab = Faults" in (tmp_path / "config/vkit/window.conf").read_text()
    assert not list((tmp_path / "work").iterdir())

    kit = open_window("--blank")
    window.click("drop")
    wait_for(lambda: "drop" in str(kit.call("faults")), "the remembered tab's switch")
