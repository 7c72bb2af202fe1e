"""Films of a running kit and of a scenario, and the ground that the keys stand on."""

import pytest
from harness import ControlError, vkit
from PIL import Image, ImageSequence
from test_render import PROJECT, frames, hue, render

SMALL = ("--switch", "1", "--width", "100")
BLUE = '2C "0F0F0F0F"'


@pytest.fixture
def project(tmp_path):
    (tmp_path / "lights.toml").write_text(PROJECT)
    return tmp_path / "lights.toml"


def story(path, across=0.5):
    """The colours of one key in turn, each with how long it lasts."""
    told = []
    with Image.open(path) as film:
        for picture, time in frames(film):
            pixel = picture.getpixel((int(picture.width * across), picture.height // 2))
            colour = "RGB"[pixel.index(max(pixel))]
            if told and told[-1][0] == colour:
                time += told.pop()[1]
            told.append((colour, time))
    return told


@pytest.fixture
def kit(start_kit, project):
    kit = start_kit(project)
    kit.call("pause")
    kit.call("advance", ms=100)
    return kit


def test_a_film_shows_presses_the_host_and_a_restored_snapshot(kit, tmp_path):
    gif = tmp_path / "a.gif"
    kit.call("snapshot", name="green")
    kit.call("film", path=str(gif), scale=0.2)
    assert kit.call("status")["film"] == str(gif)
    kit.call("advance", ms=1000)
    kit.call("click", switch=1)
    kit.call("advance", ms=700)
    # The kit takes up new LED codes at its next whole second.
    kit.call("send", hex=b",0F0F0F0F".hex())
    kit.call("advance", ms=1000)
    kit.call("restore", name="green")
    kit.call("advance", ms=500)
    assert not gif.exists()
    assert kit.call("stop_film") == {"path": str(gif), "ms": 3300, "cut_short": None}
    told = story(gif, 0.27)
    assert [colour for colour, _ in told] == list("GRGBG")
    assert [time for _, time in told] == pytest.approx([1000, 400, 500, 900, 500], abs=60)
    assert kit.call("status")["film"] is None


def test_a_film_ends_at_its_limit_or_with_the_keys_and_is_kept(kit, tmp_path):
    kit.call("film", path=str(tmp_path / "a.gif"), scale=0.1)
    kit.call("advance", ms=700_000)
    stopped = kit.call("stop_film")
    assert stopped["ms"] == 600_000 and "length" in stopped["cut_short"]
    kit.call("film", path=str(tmp_path / "b.gif"), scale=0.1)
    kit.call("advance", ms=200)
    kit.call("open", kit="c1603", blank=True)
    kit.call("advance", ms=200)
    kit.stop()
    assert story(tmp_path / "b.gif", 0.27) == [("G", 200)]


@pytest.mark.parametrize("first, second", [("film", "record"), ("record", "film")])
def test_a_film_and_a_recording_cannot_share_a_path(kit, tmp_path, first, second):
    kit.call(first, path=str(tmp_path / "run"))
    with pytest.raises(ControlError, match="it is the (film|recording)"):
        kit.call(second, path=f"{tmp_path}/./run")


def test_no_file_is_saved_where_the_film_will_be(kit, tmp_path):
    kit.call("film", path=str(tmp_path / "run"), scale=0.1)
    (tmp_path / "link").symlink_to("run")
    for method in ("record_run", "save_scenario", "screenshot", "page"):
        with pytest.raises(ControlError, match="it is the film"):
            kit.call(method, path=str(tmp_path / "link"))
    kit.call("stop_film")


def test_a_film_that_cannot_be_written_is_refused_early_or_saved_elsewhere(kit, tmp_path):
    gif = tmp_path / "gone/a.gif"
    with pytest.raises(ControlError, match="not being filmed"):
        kit.call("stop_film")
    with pytest.raises(ControlError, match="gone"):
        kit.call("film", path=str(gif))
    gif.parent.mkdir()
    kit.call("film", path=str(gif), scale=0.1)
    with pytest.raises(ControlError, match="already"):
        kit.call("film", path=str(tmp_path / "b.gif"))
    kit.call("advance", ms=100)
    gif.parent.rmdir()
    with pytest.raises(ControlError, match="gone"):
        kit.call("stop_film")
    kit.call("advance", ms=100)
    assert kit.call("stop_film", path=str(tmp_path / "c.gif"))["ms"] == 100


def scenario(project, *lines):
    path = project.with_name("show.vks")
    path.write_text("\n".join(["load lights.toml", *lines, ""]))
    return path


def test_a_scenario_is_filmed_to_its_end_and_needs_no_check(project, tmp_path):
    show = scenario(project, "at 1s", "press 1", "at 1200ms", "release 1", "at 2s", f"send {BLUE}")
    render(tmp_path / "a.gif", show, *SMALL)
    told = story(tmp_path / "a.gif")
    assert [colour for colour, _ in told] == list("GRGB")
    assert [time for _, time in told] == pytest.approx([940, 400, 600, 1000], abs=40)
    assert hue(render(tmp_path / "a.png", show, "--at", "1300ms", *SMALL)) == "red"
    assert hue(render(tmp_path / "b.png", show, *SMALL)) == "green"


def test_a_failed_step_fails_the_render_and_a_mistake_stops_it(project, tmp_path):
    show = scenario(project, "at 1s", "expect 55")
    failed = vkit("render", show, "-o", tmp_path / "a.gif", *SMALL)
    assert failed.returncode == 1 and "show.vks:3" in failed.stderr
    assert story(tmp_path / "a.gif")[0][0] == "G"
    show = scenario(project, "wait 11min")
    for more, cause in [([], "limit"), (["--press=1@1s"], "--press"), (["--kit=c1603"], "no part")]:
        refused = vkit("render", show, "-o", tmp_path / "b.gif", *more)
        assert refused.returncode == 2 and cause in refused.stderr
    assert not (tmp_path / "b.gif").exists()


@pytest.mark.parametrize("ground, colour", [("white", (255, 255, 255)), ("#036", (0, 51, 102))])
def test_a_clear_png_on_a_colour_is_that_background(project, tmp_path, ground, colour):
    clear = render(tmp_path / "a.png", project, *SMALL, "--background", "transparent")
    solid = render(tmp_path / "b.png", project, *SMALL, "--background", ground)
    assert clear.getpixel((0, 0))[3] == 0 and clear.getpixel((50, 50))[3] == 255
    assert solid.getpixel((0, 0)) == (*colour, 255)
    laid = Image.alpha_composite(Image.new("RGBA", clear.size, colour), clear)
    assert max(abs(a - b) for a, b in zip(laid.tobytes(), solid.tobytes())) <= 2


def test_a_clear_gif_has_the_keys_cut_out_of_every_frame(project, tmp_path):
    options = ("--background=transparent", "--press=1@100ms", "--duration=1s")
    film = render(tmp_path / "a.gif", project, *SMALL, *options)
    pictures = [picture.convert("RGBA") for picture in ImageSequence.Iterator(film)]
    assert {hue(picture) for picture in pictures} == {"green", "red"}
    [outline] = {picture.getchannel("A").tobytes() for picture in pictures}
    assert set(outline) == {0, 255} and outline[0] == 0
