"""`vkit new`, and the control methods that edit a project and send it."""

import pytest
from harness import ControlError, vkit, wait_for
from PIL import Image

KITS = ["s02g1", "s0205", "c1603"]

MENU = """\
# The lobby's menu.\r
kit = "s02g1"\r
start = ['home', "away"]  # left, right\r
\r
[screen]\r
away = { text = "AWAY", on_press = ["home", "away"] }\r
\r
[screen."home"]\r
text = 'HOME'   # short\r
on_press.2 = "away"\r
"""


@pytest.fixture
def open_project(start_kit, tmp_path):
    def start(text, *arguments):
        file = tmp_path / "project" / "project.toml"
        file.parent.mkdir(exist_ok=True)
        file.write_bytes(text.encode())
        return start_kit(file.parent, *arguments), file

    return start


def text_of(file):
    return file.read_bytes().decode()


def bar(width, size=(64, 32)):
    picture = Image.new("L", size, "white")
    picture.paste("black", (0, 0, width, size[1]))
    return picture


def frames_of(kit):
    return kit.call("project", pixels=True)["screens"][0]["frames"]


def bars_of(kit):
    return [(frame["rows"][0].count("#"), frame["ms"]) for frame in frames_of(kit)]


@pytest.mark.parametrize("name", KITS)
def test_a_new_project_is_faultless_and_replaces_nothing(name, tmp_path):
    folder = tmp_path / "a" / "demo"
    assert vkit("new", folder, "--kit", name).returncode == 0
    check = vkit("check", "--strict", folder)
    assert (check.returncode, check.stderr) == (0, "")

    (folder / "project.toml").write_text("mine")
    again = vkit("new", folder)
    assert again.returncode == 2 and "exists already" in again.stderr
    assert (folder / "project.toml").read_text() == "mine"


def test_renaming_and_deleting_mend_links_and_undo_restores_every_byte(open_project):
    kit, file = open_project(MENU)
    kit.call("rename_screen", screen="away", name="out")
    assert text_of(file) == MENU.replace("away", "out")
    assert "out" in [page["name"] for page in kit.call("pages")]

    assert kit.call("delete_screen", screen="out") == {"undo": "delete 'out'", "redo": None}
    assert "out" not in text_of(file) and "on_press" not in text_of(file)
    assert "start = ['home', \"\"]  # left, right\r\n" in text_of(file)

    kit.call("undo")
    kit.call("undo")
    assert text_of(file) == MENU
    kit.call("redo")
    assert text_of(file) == MENU.replace("away", "out")


def test_an_unsound_edit_leaves_no_trace(open_project, tmp_path):
    kit, file = open_project(MENU)
    with pytest.raises(ControlError, match="did you mean 'green'"):
        kit.call("edit_screen", screen="home", set=['backlight = "gren"'])
    bar(3).save(tmp_path / "good.png")
    (tmp_path / "bad.png").write_text("no picture")
    with pytest.raises(ControlError, match="bad.png"):
        kit.call(
            "add_pictures", screen="home", paths=[f"{tmp_path}/good.png", f"{tmp_path}/bad.png"]
        )
    with pytest.raises(ControlError, match="already"):
        kit.call("rename_screen", screen="home", name="away")
    assert text_of(file) == MENU
    assert list(file.parent.iterdir()) == [file]


def test_an_outside_edit_outlasts_edits_and_undo(open_project):
    kit, file = open_project(MENU)
    kit.call("edit_screen", screen="home", set=['text = "ONE"'])
    outside = text_of(file).replace("AWAY", "LEFT")
    file.write_bytes(outside.encode())
    with pytest.raises(ControlError, match="edited elsewhere"):
        kit.call("undo")
    kit.call("edit_screen", screen="home", set=['text = "TWO"'])
    assert text_of(file) == outside.replace("ONE", "TWO")
    kit.call("undo")
    assert text_of(file) == outside

    file.write_text("half = ")
    with pytest.raises(ControlError, match="project.toml:1"):
        kit.call("add_screen", screen="more")
    assert text_of(file) == "half = "


def test_deleting_a_screen_moves_no_other_to_its_switch(open_project):
    kit, file = open_project("[screen.a]\n[screen.b]\n[screen.c]\n")
    kit.call("delete_screen", screen="a")
    assert text_of(file) == 'start = ["", "b"]\n[screen.b]\n[screen.c]\n'


def test_frames_of_an_animation_move_with_their_times(open_project, tmp_path):
    gif = tmp_path / "bars.gif"
    bar(1).save(gif, save_all=True, append_images=[bar(2), bar(3)], duration=[100, 200, 300])
    kit, file = open_project("[screen.a]\n")
    kit.call("add_pictures", screen="a", paths=[str(gif)])
    kit.call("move_frame", screen="a", frame=1, to=3)
    assert bars_of(kit) == [(2, 200), (3, 300), (1, 100)]
    kit.call("copy_frame", screen="a", frame=3)
    kit.call("delete_frame", screen="a", frame=1)
    assert bars_of(kit) == [(3, 300), (1, 100), (1, 100)]
    assert (file.parent / "imported" / "bars.gif").read_bytes() == gif.read_bytes()


@pytest.mark.parametrize(
    "keys",
    [
        'image = "*.png"',
        'image = "*.png"\ninvert = true\ndither = true',
        'image = "1.png"\ntext = ["A", "B"]',
        'image = "2.png"\nsprite_size = [32, 32]',
        'pixels = ["#.", ".#"]\nframe_backlights = ["red", "blue"]',
        'text = ["A", "B"]\nframe_ms = [50, 70]',
    ],
)
def test_frames_swap_and_take_a_touch_up_wherever_they_came_from(keys, open_project, tmp_path):
    (tmp_path / "project").mkdir()
    brought = {}
    for number in (1, 2):
        path = tmp_path / "project" / f"{number}.png"
        bar(number).save(path)
        brought[path] = path.read_bytes()
    kit, _ = open_project(f"[screen.a]\n{keys}\n")
    first, second = frames_of(kit)
    kit.call("move_frame", screen="a", frame=2, to=1)
    assert frames_of(kit) == [second, first]

    first["rows"][5] = "#." * 32
    kit.call("touch_up", screen="a", frame=2, rows=first["rows"])
    assert frames_of(kit) == [second, first]
    assert {path: path.read_bytes() for path in brought} == brought


def test_sprites_with_captions_move_as_keys_and_not_as_new_pictures(open_project, tmp_path):
    bar(20, (32, 16)).save(tmp_path / "sheet.png")
    keys = '[screen.a]\nimage = "../sheet.png"\nsprite_size = [16, 16]\n'
    kit, file = open_project(keys + 'text = ["A", "B"]\n')
    kit.call("move_frame", screen="a", frame=1, to=2)
    assert text_of(file) == keys + 'text = ["B", "A"]\nsprites = [2, 1]\n'


def test_pictures_of_one_name_do_not_replace_each_other(open_project, tmp_path):
    kit, _ = open_project("[screen.a]\n")
    for width in (4, 8):
        bar(width, (128, 64)).save(tmp_path / "logo.png")
        kit.call("add_pictures", screen="a", paths=[str(tmp_path / "logo.png")], append=True)
    assert bars_of(kit) == [(2, 100), (4, 100)]


@pytest.mark.parametrize("name, count", [("s02g1", 64), ("c1603", 8)])
def test_each_colour_on_offer_is_shown_as_it_is(name, count, open_project):
    kit, file = open_project(f'kit = "{name}"\n[screen.a]\n')
    colours = kit.call("project")["colours"]
    assert len(colours) == count
    screens = [
        f'[screen.s{n}]\naddress = {n + 1}\nbacklight = "{c}"\n' for n, c in enumerate(colours)
    ]
    file.write_text(f'kit = "{name}"\n' + "".join(screens))
    assert "rounded" not in vkit("check", file).stderr


@pytest.mark.parametrize("name", KITS)
def test_sending_asks_before_it_erases(name, start_kit, tmp_path):
    vkit("new", tmp_path / "demo", "--kit", name)
    kit, other = start_kit(tmp_path / "demo"), start_kit("--kit", name, "--fast-link")
    demo = other.call("pages")

    def send(**options):
        kit.call("send_project", port=other.link, **options)
        wait_for(lambda: kit.call("send_status")["state"] != "sending", "the transfer")
        return kit.call("send_status")

    assert send()["state"] == "needs_consent"
    assert other.call("pages") == demo
    assert send(erase=True)["state"] == "done"
    assert other.call("pages")[0]["attributes"] == kit.call("pages")[0]["attributes"]


def test_a_picture_that_cannot_be_stored_names_the_cause(open_project):
    kit, file = open_project("[screen.home]\ntext = 'A'\n")
    (file.parent / "drawn").write_text("")
    with pytest.raises(ControlError, match="drawn: cannot make the folder"):
        kit.call("touch_up", screen="home", frame=1, rows=["#" * 64] * 32)
