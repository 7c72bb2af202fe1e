"""Each of the window's tabs, worked by the names of its controls."""

import pytest
from harness import wait_for

TABS = ["Traffic", "Commands", "Memory", "Flow", "Inspector", "Signals", "Rewind", "Faults"]


def test_every_tab_opens_on_every_kit(open_window, window):
    kit = open_window()
    for name, settings in (("s02g1", []), ("s0205", []), ("c1603", ["units=2"]), ("spi64x32", [])):
        kit.call("open", kit=name, settings=settings)
        window.box(name)
        for tab in TABS:
            window.open_tab(tab)
            wait_for(lambda: window.texts(f"/{tab}"), f"something in {tab}")
        assert not window.texts("notices")
    assert kit.stop() == 0


def test_a_command_is_built_from_its_form(open_window, window):
    kit = open_window("--blank")
    window.open_tab("Commands")
    window.fill("search", "brightness")
    window.click("set brightness")
    window.fill("level", "03")
    window.read("27 4E 30 33")
    window.click("Send command")
    wait_for(lambda: kit.call("screen", switch=1)["brightness"] == 3, "the new level")


def test_a_form_follows_the_number_of_switches(open_window, window):
    kit = open_window("--kit", "c1603", "--blank")
    window.open_tab("Commands")
    window.fill("search", "assign")
    window.click("assign address", "list")
    window.read("1 to 16", "form")
    kit.call("send", bytes='21 "E9" "0404"')
    window.read("1 to 4", "form")


def test_a_form_copies_the_picture_from_the_chosen_unit(open_window, window):
    kit = open_window("--kit", "c1603", "--set", "units=2")
    kit.wait_until_booted()
    kit.call("send", bytes='FF 42 2E 30 "0105"')
    first_unit = kit.call("screen", switch=1)["rows"]
    wait_for(lambda: kit.call("screen", switch=17)["rows"] != first_unit, "another picture")
    window.open_tab("Commands")
    window.fill("search", "download leg")
    window.click("download legend", "list")
    window.click("copy")
    first = window.read("00 00", "form")
    window.click("Unit 2", "stage")
    window.click("copy")
    window.wait_until_gone(first, "form")


def test_flow_names_the_screens_and_says_where_they_lead(open_window, desktop, window, tmp_path):
    project = tmp_path / "menu.toml"
    project.write_text(
        'start = ["home", "home"]\n'
        '[screen.home]\ntext = "A"\non_press = ["away", "home"]\n'
        '[screen.away]\ntext = "B"\non_press = ["home", "home"]\n'
    )
    open_window(project)
    window.open_tab("Flow")
    assert window.box("away", "canvas")[0] > window.box("home", "canvas")[0]
    desktop.xdotool("mousemove", *window.place("home", "canvas"))
    window.read("Press: switch 1 shows away")


@pytest.mark.parametrize("kit_name", ["s02g1", "c1603"])
def test_signals_decodes_the_bytes_on_the_uart(open_window, window, kit_name):
    kit = open_window("--kit", kit_name, "--blank", "--paused")
    kit.call("advance", ms=500)
    window.open_tab("Signals")
    window.read("uart_rx", "lanes")
    kit.call("send", hex="01")
    kit.call("advance", ms=3)
    if kit_name == "s02g1":
        for _ in range(2):
            window.click("Zoom in")
    window.box("61", "lanes")


def test_a_snapshot_is_taken_and_restored(open_window, window):
    kit = open_window("--blank", "--paused")
    window.open_tab("Rewind")
    window.fill("name", "start")
    window.box("Restore")
    kit.call("advance", ms=100)
    window.click("Restore")
    wait_for(lambda: kit.call("status")["time_ns"] == 0, "the restore")


def test_the_count_of_warnings_leads_to_each_from_any_tab(open_window, window):
    kit = open_window("--kit", "spi64x32")
    window.open_tab("Inspector")
    kit.call("send", hex="40C0" + "40C3" * 60 + "41F0" + "40C3" * 60)
    wait_for(lambda: kit.call("status")["warnings"] == 2, "both warnings")
    wait_for(lambda: window.boxes("2"), "their count")

    for cause in ("40 C0", "41 F0", "40 C0"):
        window.click("warnings")
        window.box(cause, "rows")
        window.open_tab("Flow")

    window.open_tab("Traffic")
    window.click("Warnings alone")
    wait_for(lambda: len(window.boxes("row", "rows")) == 2, "the warnings alone")


def test_a_kind_of_row_can_be_hidden(open_window, window):
    kit = open_window("--blank")
    kit.wait_until_booted()
    window.fill("console", "0x27, 0x4E, 0x30, 0x32")
    window.read("61 79", "rows")
    window.click("kinds")
    window.click("Replies")
    window.wait_until_gone("61 79", "rows")
    assert window.shows("set brightness", "rows")


def test_a_trigger_keeps_a_command_that_was_sent_from_another_tab(open_window, window):
    kit = open_window("--kit", "s0205", "--blank", "--paused")
    kit.call("advance", ms=100)
    window.open_tab("Signals")
    window.click("trigger")
    window.click("Any command")
    window.read("Waiting for the trigger")
    window.open_tab("Traffic")
    window.fill("console", "01")
    wait_for(lambda: kit.call("advance", ms=1) is not None and "triggered_ns" in kit.call("status"))
    kit.call("send", hex="01")
    kit.call("advance", ms=1500)

    instant = kit.call("status")["triggered_ns"]
    busiest = max(kit.call("edges"), key=lambda wire: len(wire["flips_ns"]))
    assert busiest["since_ns"] < instant < busiest["until_ns"] < instant + 1.5e9
    window.open_tab("Signals")
    window.read("Triggered")
    window.click("Again")
    window.read("Waiting for the trigger")
