"""Making a project in the real window."""

import tomllib

import pytest
from harness import vkit, wait_for
from PIL import Image
from test_key_art import GOTHIC
from window import is_red


@pytest.fixture
def edit(open_window, window, tmp_path):
    """Opens a new project in the Edit tab, and gives the kit and the file."""

    def start(name="s02g1"):
        vkit("new", tmp_path / "demo", "--kit", name)
        kit = open_window(tmp_path / "demo")
        window.open_tab("Edit")
        return kit, tmp_path / "demo" / "project.toml"

    return start


def screens_in(file):
    return tomllib.loads(file.read_text())["screen"]


def wait_for_key(file, screen, key, value):
    wait_for(lambda: screens_in(file).get(screen, {}).get(key) == value, f"{key} = {value}")


def drag(desktop, start, end):
    desktop.xdotool("mousemove", *start, "mousedown", 1, "mousemove", *end, "mouseup", 1)


@pytest.mark.parametrize("name", ["s02g1", "s0205", "c1603"])
def test_a_project_is_made_typed_lit_and_undone(name, open_window, desktop, window, tmp_path):
    open_window("--kit", name)
    desktop.keys("ctrl+n")
    window.click("Create")
    window.click("red", "form")
    file = tmp_path / "work" / "demo" / "project.toml"
    wait_for(lambda: window.count("live key", is_red) > 2000, "a red preview")
    wait_for(lambda: window.count("key 1", is_red) > 300, "a red key")
    lit = file.read_text()

    window.click("text", "form")
    desktop.keys("ctrl+a")
    desktop.xdotool("type", "GO 12")
    wait_for_key(file, "hello", "text", "GO 12")
    assert file.read_text() == lit.replace("PRESS\\nME", "GO 12")
    desktop.keys("ctrl+z")
    wait_for(lambda: file.read_text() == lit, "one undo for all the typing")
    window.read("PRESS\nME", "form")


def test_the_form_explains_a_refusal_and_follows_an_outside_edit(edit, desktop, window):
    _, file = edit()
    window.click("text", "form")
    desktop.keys("ctrl+a")
    desktop.xdotool("type", "W" * 14)
    window.read("fit", "Edit")
    assert len(screens_in(file)["hello"]["text"]) < 14
    file.write_text('[screen.hello]\ntext = "OUTSIDE"\n')
    window.read("OUTSIDE", "form")


def test_a_font_size_is_read_whole(edit, window):
    kit, file = edit()
    kit.call("set_font", screen="hello", path=str(GOTHIC))
    window.fill("font size", "12x8")
    window.read('not the text "12x8"', "notices")
    assert "font_size" not in screens_in(file)["hello"]


def test_dropped_pictures_are_ordered_adjusted_and_touched_up(edit, desktop, window, tmp_path):
    kit, file = edit()
    for name, grey in (("a.png", 100), ("b.png", 200)):
        Image.new("L", (128, 64), grey).save(tmp_path / name)
    window.click("Add a screen")
    window.read("screen-3", "form")
    desktop.drop(tmp_path / "b.png", tmp_path / "a.png")
    wait_for_key(file, "screen-3", "image", ["imported/a.png", "imported/b.png"])
    drag(desktop, window.place("frame 2"), window.place("frame 1"))
    wait_for_key(file, "screen-3", "image", ["imported/b.png", "imported/a.png"])
    window.fill("time", 250)
    wait_for_key(file, "screen-3", "frame_ms", 250)
    window.click("threshold", across=0)
    wait_for_key(file, "screen-3", "threshold", 1)

    window.click("Touch up...")
    drag(desktop, window.place("pixels", across=0), window.place("pixels", across=1))
    window.click("Done")
    wait_for_key(file, "screen-3", "image", ["drawn/screen-3.png", "imported/a.png"])
    rows = kit.call("project", pixels=True)["screens"][2]["frames"][0]["rows"]
    assert sorted(rows) == ["#" * 64] + ["." * 64] * 31


def test_screens_are_linked_in_flow_then_renamed_and_deleted(edit, desktop, window):
    _, file = edit()
    window.open_tab("Flow")
    drag(desktop, window.place("end of thanks"), window.place("screen hello"))
    window.click("switch 2")
    wait_for_key(file, "thanks", "on_end", {"2": "hello"})

    window.click("screen hello")
    window.fill("name", "home")
    wait_for_key(file, "thanks", "on_end", {"2": "home"})
    window.open_tab("Flow")
    window.click("screen thanks", button=3)
    window.click("Delete")
    wait_for(lambda: "thanks" not in file.read_text(), "the screen and its link to go")


def test_sending_erases_only_with_consent(edit, start_kit, window):
    kit, _ = edit()
    other = start_kit("--fast-link")
    demo = other.call("pages")
    window.click("Send to a kit...")
    window.fill("kit port", other.link)
    window.read("holds other data")
    assert other.call("pages") == demo
    window.click("Erase and send")
    window.read("Erased, and sent")
    assert len(other.call("pages")) == len(kit.call("pages"))


def test_undo_in_another_field_leaves_the_project_alone(edit, desktop, window):
    kit, file = edit()
    kit.call("add_screen", screen="more")
    window.read("more", "screens")
    desktop.keys("ctrl+l")
    desktop.xdotool("type", "2C")
    window.read("2C", "Traffic")
    desktop.keys("ctrl+z", "Escape")
    window.click("Flow")
    window.box("screen more")
    assert "more" in screens_in(file)
    desktop.keys("ctrl+z")
    window.read("Undone: add 'more'", "notices")
    assert "more" not in screens_in(file)
