"""Writing a page that plays, as far as that needs no player. heavy/test_browser.py has the rest."""

import re
import shutil
import subprocess

import pytest
from harness import ROOT, VKIT, vkit

PLAYER_LAYERS = ["core", "devices", "controllers", "panel", "player"]


def stand_in(stamp=None):
    script = ROOT / "cmake" / "player_stamp.cmake"
    stamp = stamp or subprocess.check_output(["cmake", "-P", script], text=True).strip()
    return "<h1>{{title}}</h1>\n" + f"<!-- vkit player {stamp} -->\n"


@pytest.fixture
def render_installed(tmp_path):
    """Runs a copy of vkit in tmp_path/bin, where no player is."""
    (tmp_path / "bin").mkdir()
    (tmp_path / "share" / "vkit").mkdir(parents=True)
    program = shutil.copy(VKIT, tmp_path / "bin")
    command = [program, "render", ROOT / "examples/projects/lift", "-o", tmp_path / "a.html"]
    return lambda: subprocess.run(command, capture_output=True, text=True)


def test_without_the_player_the_error_names_the_command(render_installed, tmp_path):
    done = render_installed()
    assert done.returncode == 2 and "run scripts/player" in done.stderr
    assert not (tmp_path / "a.html").exists()


@pytest.mark.parametrize("folder", ["bin", "share/vkit"])
def test_a_player_is_found_unless_it_is_stale(render_installed, tmp_path, folder):
    player = tmp_path / folder / "vkit-player.html"
    player.write_text(stand_in("0" * 16))
    done = render_installed()
    assert done.returncode == 2 and f"{player} was not made from the same sources" in done.stderr

    player.write_text(stand_in())
    assert render_installed().returncode == 0
    assert (tmp_path / "a.html").read_text().startswith("<h1>lift</h1>")


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["--press", "1@1s"], "are for a PNG or a GIF"),
        (["--kit", "spi64x32"], "shows nothing without a host"),
        ([ROOT / "conformance/kits/press.vks"], "no host to play a scenario"),
    ],
)
def test_what_a_page_cannot_do_is_refused(tmp_path, arguments, cause):
    done = vkit("render", *arguments, "-o", tmp_path / "a.html")
    assert done.returncode == 2 and cause in done.stderr


def test_the_players_layers_use_only_the_ranges_that_emscripten_is_given():
    fallback = (ROOT / "web" / "ranges_fallback.hpp").read_text()
    given = {f"ranges::{name}" for name in re.findall(r" (\w+)\(Range&&", fallback)}
    for layer in PLAYER_LAYERS:
        for source in (ROOT / "src" / layer).rglob("*.?pp"):
            used = set(re.findall(r"std::((?:ranges|views)::\w+)", source.read_text()))
            assert not used - given, f"{source}: add it to web/ranges_fallback.hpp"
