"""`vkit check`, and `vkit send --dry-run`."""

import subprocess

import pytest
from harness import ROOT, VKIT, vkit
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
        "--set",
        "firmware=manual",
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


def test_the_png_decoder_prints_nothing_of_its_own(tmp_path):
    path = tmp_path / "a.png"
    Image.new("RGB", (64, 32)).save(path, icc_profile=b"no profile")
    result = vkit("check", path)
    assert (result.returncode, result.stderr) == (0, "")

    damaged = bytearray(path.read_bytes())
    damaged[damaged.index(b"IDAT") + 4] ^= 0xFF
    path.write_bytes(damaged)
    (line,) = vkit("check", path).stderr.splitlines()
    assert "a.png: the PNG file is damaged" in line and "IDAT" in line


@pytest.mark.parametrize(
    "words", [["kits"], ["--help"], ["check", "."], ["send", ".", "--dry-run"]]
)
def test_output_that_is_lost_is_an_error(words):
    folder = ROOT / "examples" / "projects" / "on-air"
    with open("/dev/full", "w") as full:
        result = subprocess.run([VKIT, *words], cwd=folder, stdout=full, stderr=subprocess.PIPE)
    assert result.returncode == 1 and b"cannot write" in result.stderr


def test_a_picture_that_a_folder_passes_over_gets_a_warning(tmp_path):
    Image.new("1", (64, 32)).save(tmp_path / "1.TIF")
    Image.new("1", (64, 32)).save(tmp_path / "2.png")
    (tmp_path / "~$open.xlsx").write_text("a lock file")
    result = vkit("check", tmp_path, "--strict")
    (line,) = result.stderr.splitlines()
    assert result.returncode == 1 and "1.TIF: warning: passed over" in line


def test_every_kind_of_png_gives_the_same_pixels(tmp_path):
    grey = Image.new("L", (64, 32), 255)
    grey.paste(0, (3, 5, 20, 9))
    black = Image.new("L", grey.size)
    ink = grey.point(lambda level: 255 - level)
    clear_black = ink.point(lambda level: level // 255).convert("P")
    clear_black.putpalette([0] * 6)
    clear_black.info["transparency"] = 0
    pictures = [grey.convert(mode) for mode in ("1", "L", "P", "RGB")]
    pictures += [Image.merge("LA", (black, ink)), Image.merge("RGBA", (black,) * 3 + (ink,))]
    pictures += [clear_black, grey.convert("I").point(lambda level: level * 257)]
    grey.save(tmp_path / "0.bmp")
    for number, picture in enumerate(pictures, 1):
        picture.save(tmp_path / f"{number}.png")
    commands = vkit("send", tmp_path, "--dry-run").stdout.split()
    assert len(commands) == 9
    assert len({bytes.fromhex(command)[6:] for command in commands}) == 1
