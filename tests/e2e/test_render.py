"""`vkit render`, with Pillow as the independent reader of what it writes."""

import pytest
from harness import ROOT, vkit
from PIL import Image, ImageChops, ImageSequence, ImageStat

PROJECT = """
start = ["wait", "wait"]
[screen.wait]
backlight = "green"
on_press = { 1 = "go" }
[screen.go]
backlight = "red"
frame_ms = 400
on_end = { 1 = "wait" }
"""


@pytest.fixture
def project(tmp_path):
    path = tmp_path / "lights.toml"
    path.write_text(PROJECT)
    return path


def render(path, *arguments):
    done = vkit("render", *arguments, "-o", path)
    assert (done.returncode, done.stderr) == (0, "")
    return Image.open(path)


def frames(film):
    return [
        (frame.convert("RGB"), frame.info["duration"]) for frame in ImageSequence.Iterator(film)
    ]


def hue(picture):
    red, green, blue = picture.convert("RGB").getpixel((picture.width // 2, picture.height // 2))
    return "red" if red > 2 * green else "green" if green > 2 * red else "neither"


def test_a_png_shows_the_moment_asked_for(project, tmp_path):
    common = [project, "--switch", 1, "--width", 101, "--press", "2@1s"]
    for moment, expected in [("1s", "green"), ("1.2s", "red"), ("1.6s", "green")]:
        still = render(tmp_path / "still.PNG", *common, "--at", moment)
        assert (still.format, still.width, hue(still)) == ("PNG", 101, expected), moment


def test_a_gif_keeps_the_kits_timing_and_loops(project, tmp_path):
    options = ["--switch", 1, "--scale", 0.2, "--duration", "2s", "--press", "2@500ms"]
    film = render(tmp_path / "film.gif", project, *options)
    assert film.info["loop"] == 0
    shown = [(hue(picture), time) for picture, time in frames(film)]
    assert [colour for colour, _ in shown] == ["green", "red", "green"]
    assert shown[1][1] == 400 and sum(time for _, time in shown) == 2000


def test_a_gifs_last_frame_is_the_picture_of_that_moment(tmp_path):
    common = ["--kit", "s0205", "--width", 240, "--press", "1@300ms"]
    last = frames(render(tmp_path / "film.gif", *common, "--duration", "1s"))[-1][0]
    still = render(tmp_path / "still.png", *common, "--at", "1040ms").convert("RGB")
    difference = ImageStat.Stat(ImageChops.difference(last, still))
    assert max(difference.mean) < 2 and max(high for _, high in difference.extrema) < 40


def test_a_gif_never_holds_a_half_refreshed_image(tmp_path):
    project = tmp_path / "flip.toml"
    rows = "\\n".join(["#" * 36] * 24)
    project.write_text(f'kit = "s0205"\n[screen.a]\npixels = ["{rows}", "."]\nframe_ms = 70\n')
    film = render(tmp_path / "film.gif", project, "--switch", 1, "--scale", 0.2, "--duration", "1s")
    greys = {round(ImageStat.Stat(picture.convert("L")).mean[0] / 4) for picture, _ in frames(film)}
    assert len(greys) == 2


@pytest.mark.parametrize("kit", ["s02g1", "s0205", "c1603", "IS-ENG-KIT-5-BC", "IS-ENG-KIT-5-EF"])
def test_each_demo_is_lit_and_moves(kit, tmp_path):
    for number in [7, 8] if kit == "c1603" else [1, 2]:
        options = ["--kit", kit, "--switch", number, "--scale", 0.2, "--duration", "700ms"]
        film = frames(render(tmp_path / "film.gif", *options))
        assert len(film) >= 4
        assert max(high for _, high in film[0][0].getextrema()) > 200


@pytest.mark.parametrize(
    "path",
    sorted([*ROOT.glob("assets/demos/*/*.toml"), *ROOT.glob("examples/projects/*/*.toml")]),
    ids=lambda path: path.parent.name,
)
def test_our_own_projects_have_no_mistakes(path):
    done = vkit("check", "--strict", path)
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize(
    "options, cause",
    [
        (["--duration", "5"], "--duration 5: "),
        (["--duration", "1h"], "expected a time from 20ms to"),
        (["--scale", "nan"], "--scale nan: expected a number"),
        (["--scale", "16"], "at most 8192 pixels a side"),
        (["--scale", "1", "--width", "100"], "give one of them"),
        (["--switch", "3"], "from 1 to 2"),
        (["--press", "1"], "expected SWITCH@TIME"),
        (["--press", "3@1s"], "switches 1 to 2"),
        (["--press", "1@1s+0s"], "held for some time"),
        (["--press", "1@1s,2@9s"], "--press 2@9s: the picture ends before that"),
    ],
)
def test_a_bad_option_is_explained_and_the_old_file_stays(options, cause, project, tmp_path):
    path = tmp_path / "film.gif"
    path.write_text("old")
    done = vkit("render", project, "-o", path, *options)
    assert done.returncode == 2 and cause in done.stderr, done.stderr
    assert path.read_text() == "old"


def test_an_output_that_cannot_be_written_is_an_error(project, tmp_path):
    assert "end in .png or .gif" in vkit("render", project, "-o", tmp_path / "a.jpg").stderr
    done = vkit("render", project, "--scale", 0.1, "-o", tmp_path / "missing" / "a.gif")
    assert done.returncode == 1 and "a.gif: cannot write" in done.stderr


def test_a_picture_of_the_project_is_not_written_over(tmp_path):
    logo = tmp_path / "logo.png"
    Image.new("1", (64, 32)).save(logo)
    before = logo.read_bytes()
    for source in (logo, tmp_path):
        done = vkit("render", source, "-o", "logo.png", cwd=tmp_path)
        assert done.returncode == 2 and "it is part of the project" in done.stderr
    assert logo.read_bytes() == before
