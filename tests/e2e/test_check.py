"""`vkit check`, and `vkit send --dry-run`."""

import pytest
from harness import vkit
from PIL import Image


def write_gif(path, times):
    frames = [Image.new("L", (64, 32), 255) for _ in times]
    for x, frame in enumerate(frames):
        frame.putpixel((x, 0), 0)
    frames[0].save(path, save_all=True, append_images=frames[1:], duration=times, loop=0)


def check(folder, project, *options):
    (folder / "project.toml").write_text(project)
    return vkit("check", "project.toml", *options, cwd=folder)


def test_prints_the_address_map(tmp_path):
    write_gif(tmp_path / "a.gif", [50, 50, 400])
    result = check(
        tmp_path,
        """
        defaults.frame_ms = 999
        screen.own = { image = "a.gif" }
        screen.overridden = { image = "a.gif", frame_ms = 120, address = 0x20 }
        """,
    )
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.splitlines() == [
        "0001-0003  own         3 frames of 50 to 400 ms",
        "0020-0022  overridden  3 frames of 120 ms",
        "s02g1: 6 of 2047 addresses, 13 commands, 3346 bytes",
    ]


@pytest.mark.parametrize(
    "project, options, status, message",
    [
        ("screen.a.txet = 'A'", [], 1, "project.toml:1: error: unknown key 'txet'"),
        ("commands = ['27 4E \"09\"']", [], 1, "project.toml:1: error: the s02g1 answered 6E"),
        ("[screen.a]\n[screen.b]\n[screen.c]", [], 0, "project.toml:3: warning: screen 'c'"),
        ("[screen.a]\n[screen.b]\n[screen.c]", ["--strict"], 1, "unreachable"),
        ("screen.a.frame_ms = 257", ["--strict"], 0, "note"),
        ("[screen", [], 2, "project.toml:1: not valid TOML"),
    ],
)
def test_exit_status_follows_the_worst_finding(tmp_path, project, options, status, message):
    result = check(tmp_path, project, *options)
    assert result.returncode == status
    assert message in result.stderr


def test_a_dry_run_of_a_folder_prints_its_images_alone(tmp_path):
    Image.new("1", (36, 24), 1).save(tmp_path / "a.bmp")
    Image.new("RGB", (72, 48), "white").save(tmp_path / "b.jpg")

    refused = vkit("send", tmp_path, "--dry-run", "--kit", "s0205")
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "b.jpg" in refused.stderr

    result = vkit("send", tmp_path, "--dry-run", "--kit", "s0205", "--fit", "--invert")
    assert [bytes.fromhex(line) for line in result.stdout.splitlines()] == [
        b"(Q0001" + b"FFFFFFFFF0" * 24,
        b"(Q0002" + b"FFFFFFFFF0" * 24,
    ]
