"""Pictures as other programs write them, wherever a file is named."""

import random
import re

import pytest
from harness import vkit
from PIL import Image, ImageDraw

SIZE = (64, 32)


def block(x=8, ink="black", ground="white", mode="RGB"):
    image = Image.new(mode, SIZE, ground)
    ImageDraw.Draw(image).rectangle((x, 8, x + 15, 23), ink)
    return image


def sent(*arguments):
    result = vkit("send", *arguments, "--dry-run")
    assert result.returncode == 0, result.stderr
    return result.stdout


@pytest.fixture
def plain(tmp_path):
    block().save(tmp_path / "plain.png")
    return sent(tmp_path / "plain.png")


@pytest.mark.parametrize(
    "name, form, options",
    [
        ("a.jfif", "JPEG", {"progressive": True}),
        ("a.webp", "WEBP", {}),
        ("a.webp", "WEBP", {"lossless": True}),
        ("a.ppm", "PPM", {}),
        ("a.png", "WEBP", {}),
        ("a", "PNG", {}),
        ("a.csv", "BMP", {}),
        ("a.toml", "GIF", {}),
    ],
)
def test_content_decides_the_format(tmp_path, plain, name, form, options):
    block().save(tmp_path / name, form, **options)
    assert sent(tmp_path / name) == plain
    (tmp_path / "p.toml").write_text(f"screen.a.image = '{name}'")
    assert sent(tmp_path / "p.toml").splitlines()[0] == plain.splitlines()[0]


@pytest.mark.parametrize("form", ["TIFF", "ICO", "PDF", "TGA", "PCX"])
def test_another_format_is_named_whatever_the_file_is_called(tmp_path, form):
    block().save(tmp_path / "picture", form)
    result = vkit("check", tmp_path / "picture")
    assert result.returncode != 0
    assert f"cannot read {form} files; save it as BMP, PNG" in result.stderr


@pytest.mark.parametrize(
    "form, options",
    [
        ("PNG", {}),
        ("PNG", {"disposal": 1, "blend": 1}),
        ("PNG", {"disposal": 2}),
        ("PNG", {"default_image": True}),
        ("WEBP", {"lossless": True}),
        ("WEBP", {}),
    ],
)
def test_an_animation_plays_as_the_same_gif_does(tmp_path, form, options):
    frames = [block(x, mode="RGBA") for x in (0, 16, 32)]
    film = {"save_all": True, "duration": [50, 200, 120]}
    frames[0].save(tmp_path / "a.gif", append_images=frames[1:], **film)
    if "default_image" in options:
        frames.insert(0, block(48, mode="RGBA"))
    frames[0].save(tmp_path / "b", form, append_images=frames[1:], **film, **options)
    assert sent(tmp_path / "b") == sent(tmp_path / "a.gif")


@pytest.mark.parametrize("kit", ["s02g1", "s0205", "c1603"])
@pytest.mark.parametrize("source", ["art/1.png", "art", "p.toml"])
@pytest.mark.parametrize("hidden_default", [False, True])
def test_an_apng_keeps_its_one_address_unless_asked_to_play(tmp_path, kit, source, hidden_default):
    (tmp_path / "art").mkdir()
    block(40).save(tmp_path / "art/2.png")
    (tmp_path / "p.toml").write_text(
        "screen.a = { image = 'art/*.png', frame_ms = [100, 200] }\n"
        "screen.b.image = 'art/1.png'\n"
        "raw.0040.image = 'art/1.png'"
    )
    arguments = (tmp_path / source, "--kit", kit, "--fit")
    block().save(tmp_path / "art/1.png")
    still = sent(*arguments)
    more = [block(x) for x in range(20, 30)]
    block().save(
        tmp_path / "art/1.png", save_all=True, append_images=more, default_image=hidden_default
    )
    assert sent(*arguments) == still
    assert vkit("check", *arguments).stderr.count("note: this animated PNG is one still") == 1


def test_an_apng_plays_where_a_project_asks(tmp_path):
    for name in ["a.png", "a.gif"]:
        block().save(tmp_path / name, save_all=True, append_images=[block(30)], duration=[50, 70])
        (tmp_path / f"{name}.toml").write_text(f"screen.a = {{ image = '{name}', animate = true }}")
    assert sent(tmp_path / "a.png.toml") == sent(tmp_path / "a.gif.toml")


@pytest.mark.parametrize("name", ["icon.png", "icon.webp"])
def test_a_white_icon_gets_a_warning_and_alpha_cures_it(tmp_path, plain, name):
    block(ink="white", ground=(255, 255, 255, 0), mode="RGBA").save(tmp_path / name)
    result = vkit("check", "--strict", tmp_path / name)
    assert result.returncode == 1
    assert result.stderr.count("came out blank; --alpha") == 1
    assert sent(tmp_path / name, "--alpha") == plain
    (tmp_path / "p.toml").write_text(f"screen.a = {{ image = '{name}', alpha = true }}")
    assert sent(tmp_path / "p.toml").splitlines()[0] == plain.splitlines()[0]


@pytest.mark.parametrize("ink, ground", [("yellow", "white"), ("black", "navy")])
def test_the_threshold_that_a_warning_gives_is_a_cure(tmp_path, plain, ink, ground):
    block(ink=ink, ground=ground).save(tmp_path / "a.png")
    cure = re.search(r"warning: .*(--threshold) (\d+)", vkit("check", tmp_path / "a.png").stderr)
    assert sent(tmp_path / "a.png", *cure.groups()) == plain


@pytest.mark.parametrize("options", [{}, {"progressive": True}])
def test_a_jpeg_with_bytes_missing_from_a_scan_is_refused(tmp_path, options):
    path = tmp_path / "a.jpg"
    Image.frombytes("L", SIZE, random.Random(1).randbytes(64 * 32)).save(path, **options)
    whole = path.read_bytes()
    path.write_bytes(whole[:-2] + bytes(40) + whole[-2:])
    assert vkit("check", path).returncode == 0, "padding is no damage"
    path.write_bytes(whole[:-150] + whole[-100:])
    assert "the JPEG file is damaged" in vkit("check", path).stderr


def test_a_folder_keeps_its_addresses_and_warns_of_each_picture_left_out(tmp_path):
    others = {"2.xbm": "XBM", "3.webp": "WEBP", "4.tif": "TIFF", "5": "PNG", "6.dat": "JPEG"}
    for name, form in {"1.png": "PNG", **others, "8.png": "PNG", ".9.png": "PNG"}.items():
        block(mode="1").save(tmp_path / name, form)
    (tmp_path / "7.svg").write_text("<svg/>")
    (tmp_path / "notes.txt").write_text("BMW")
    result = vkit("check", ".", cwd=tmp_path)
    assert re.findall(r"(\d+) +(\S+png)", result.stdout) == [("0001", "1.png"), ("0002", "8.png")]
    assert re.findall(r"([\w.]+): warning: passed over", result.stderr) == [*others, "7.svg"]
    assert ".9.png: note: passed over" in result.stderr


def test_a_pattern_takes_other_formats_only_where_that_shifts_nothing(tmp_path):
    for name in ["a1.webp", "a2.webp", "a3.png"]:
        block().save(tmp_path / name)
    (tmp_path / "p.toml").write_text("screen.some.image = 'a*'\nscreen.all.image = '*.webp'")
    result = vkit("check", tmp_path / "p.toml")
    assert re.search(r"^0001 +some", result.stdout, re.M)
    assert re.search(r"all +2 frames", result.stdout)
    assert result.stderr.count("passed over") == 2


def test_a_reference_is_read_by_content_and_must_not_be_blank(tmp_path):
    block().save(tmp_path / "a.png")
    block().save(tmp_path / "same", "WEBP")
    block(ink="yellow").save(tmp_path / "pale.png")
    (tmp_path / "a.vks").write_text("load a.png\nwait 500ms\nscreen 1 matches same\n")
    (tmp_path / "b.vks").write_text("load a.png\nwait 500ms\nscreen 1 matches pale.png\n")
    assert vkit("test", "a.vks", cwd=tmp_path).returncode == 0
    assert "came out blank" in vkit("test", "b.vks", cwd=tmp_path).stderr
