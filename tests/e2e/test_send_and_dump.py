"""`vkit send` and `vkit dump` over a pty, against `vkit run`."""

import os
import pty

import pytest
from harness import vkit
from PIL import Image

MENU = """
start = ["b", "a"]
screen.a = { text = "A", backlight = ["red", "blue"], on_press = { 2 = "b" } }
screen.b = { text = "B", address = 0x0C }
"""


def succeed(*arguments):
    result = vkit(*arguments)
    assert result.returncode == 0, result.stderr
    return result


def programmed(kit, folder):
    """The first addresses of a kit, as `dump` writes them."""
    succeed("dump", "--port", kit.link, "-o", folder, "--last", "3")
    return {path.name: path.read_bytes() for path in folder.rglob("*.*")}


@pytest.fixture
def menu(tmp_path):
    """It names no kit, so it suits whatever is on the port."""
    path = tmp_path / "menu.toml"
    path.write_text(MENU)
    return path


@pytest.mark.parametrize("kit", ["s02g1", "s0205", "c1603"])
def test_send_dump_send_gives_identical_memory(start_kit, tmp_path, menu, kit):
    first, second = (
        start_kit("--kit", kit, "--blank", "--fast-link", "--flash", tmp_path / name)
        for name in ("first.flash", "second.flash")
    )
    assert f"Found the {kit}" in succeed("send", menu, "--port", first.link).stdout
    # A kit's other 2,000 addresses would only cost time.
    limit = [] if kit == "c1603" else ["--last", "0020"]
    succeed("dump", "--port", first.link, "-o", tmp_path / "dump", *limit)
    succeed("send", tmp_path / "dump", "--port", second.link)
    assert first.stop() == second.stop() == 0
    assert (tmp_path / "first.flash").read_bytes() == (tmp_path / "second.flash").read_bytes()


def test_send_erases_a_running_demo_only_when_told_to(start_kit, menu):
    kit = start_kit("--fast-link")
    refused = vkit("send", menu, "--port", kit.link)
    assert refused.returncode == 1 and "--erase" in refused.stderr

    result = succeed("send", menu, "--port", kit.link, "--erase")
    assert "Erased" in result.stdout and "Verifying" in result.stderr
    assert kit.call("screen", switch=2)["backlight"] in ([1, 0, 0], [0, 0, 1])
    assert kit.call("diagnostics") == []


def test_a_folder_and_its_workbook_go_in_one_send(start_kit, tmp_path):
    Image.new("1", (36, 24), 1).save(tmp_path / "a.bmp")
    workbook = tmp_path / "blocks.csv"
    workbook.write_text("RAW DATA\nCHARACTER\n*,Q,0001,0001,00,00,0000,0000,0000,0000,33,33\n")
    kit = start_kit("--kit", "s0205", "--blank", "--fast-link")
    result = succeed("send", tmp_path, workbook, "--port", kit.link)
    assert "verified 2 downloads" in result.stdout and "passed over" not in result.stderr
    assert kit.call("screen", switch=1)["backlight"] == [0, 1, 0]


@pytest.mark.parametrize("how", [["--dry-run"], ["--port", "no-such-port", "--erase"]])
def test_a_command_that_would_be_refused_stops_all_before_the_port_opens(tmp_path, how):
    project = tmp_path / "p.toml"
    project.write_text("commands = [\n'01',\n'27 4E \"09\"',\n]")
    result = vkit("send", project, *how)
    assert (result.returncode, result.stdout) == (2, "")
    assert "p.toml:3: the s02g1 answered 6E" in result.stderr


def test_a_source_that_only_another_controller_takes_is_not_sent(start_kit, tmp_path, menu):
    brightness = tmp_path / "b.toml"
    brightness.write_text("commands = ['27 4E \"03\"']")
    kit = start_kit("--kit", "s0205", "--fast-link")
    before = programmed(kit, tmp_path / "before")
    result = vkit("send", menu, brightness, "--port", kit.link, "--erase")
    assert result.returncode == 2 and "b.toml:1: the s0205 answered 6E" in result.stderr
    assert programmed(kit, tmp_path / "after") == before


@pytest.mark.parametrize(
    "row, consent, status, cause",
    [
        ("*,R,0001,0001,00,00,0002,0000,0000,0000,C3,C3,red", [], 1, "block 0001 holds other data"),
        ("*,0001," + "0002," * 32 + "FF,FF", ["--erase"], 2, "fits no kit"),
    ],
)
def test_a_damaged_workbook_leaves_a_programmed_kit_alone(
    start_kit, tmp_path, row, consent, status, cause
):
    picture, workbook = tmp_path / "a.bmp", tmp_path / "w.csv"
    Image.new("1", (64, 32), 1).save(picture)
    workbook.write_text(f"RAW DATA\nCHARACTER\n{row}\n")
    kit = start_kit("--fast-link")
    before = programmed(kit, tmp_path / "before")
    result = vkit("send", picture, workbook, "--port", kit.link, *consent)
    assert result.returncode == status and cause in result.stderr
    assert programmed(kit, tmp_path / "after") == before


def test_a_project_for_another_controller_is_not_sent(start_kit, tmp_path):
    project = tmp_path / "p.toml"
    project.write_text("kit = 'c1603'\n" + MENU)
    result = vkit("send", project, "--port", start_kit("--blank").link, "--erase")
    assert result.returncode == 1 and "is for the c1603" in result.stderr


def test_one_unit_of_a_bus_can_be_reached(start_kit, tmp_path, menu):
    unlit = tmp_path / "unlit.toml"
    unlit.write_text("kit = 'c1603'\nscreen.a.backlight = 'off'")
    kit = start_kit(unlit, "--set", "units=2", "--fast-link")
    for consent in (["--erase"], []):
        succeed("send", menu, "--port", kit.link, "--unit", "42", *consent)
    assert kit.call("screen", switch=18)["backlight"] in ([1, 0, 0], [0, 0, 1])
    assert kit.call("screen", switch=2)["backlight"] == [0, 0, 0]


def test_a_silent_port_fails_and_a_plain_file_is_left_alone(menu):
    master, slave = pty.openpty()
    silent = vkit("send", menu, "--port", os.ttyname(slave), "--baud", "9600")
    os.close(master)
    os.close(slave)
    assert silent.returncode == 1 and "answers at 9600 baud" in silent.stderr

    mistaken = vkit("send", menu, "--port", menu)
    assert mistaken.returncode == 2 and "not a serial device" in mistaken.stderr
    assert menu.read_text() == MENU


def test_dump_writes_over_files_only_when_forced(start_kit, tmp_path):
    kit = start_kit("--fast-link")
    (tmp_path / "project.toml").write_text("mine")
    arguments = ["dump", "--port", kit.link, "-o", tmp_path, "--last", "2"]
    refused = vkit(*arguments)
    assert refused.returncode == 2 and "--force" in refused.stderr
    assert (tmp_path / "project.toml").read_text() == "mine"

    succeed(*arguments, "--force")
    assert Image.open(tmp_path / "images" / "0001.bmp").size == (64, 32)
