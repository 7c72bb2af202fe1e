"""Icons, captions, font files and sprite sheets, against pictures that Pillow lays out."""

import re
import shutil
from pathlib import Path

import pytest
from harness import vkit
from PIL import Image, ImageDraw, ImageFont, ImageOps

GOTHIC = Path("/usr/share/fonts/truetype/vlgothic/VL-Gothic-Regular.ttf")
GLASS = {"s02g1": (64, 32), "s0205": (36, 24), "c1603": (36, 24)}


def sent(folder, keys, kit="s02g1"):
    (folder / "p.toml").write_text(f"kit = '{kit}'\n[screen.a]\n{keys}")
    result = vkit("send", folder / "p.toml", "--dry-run")
    assert result.returncode == 0, result.stderr
    return result.stdout


def icon(size, number=0):
    image = Image.new("RGBA", size, "white")
    ImageDraw.Draw(image).rectangle((0, 0, size[0] - 1, 1 + number), "black")
    return image


def on_glass(image, kit="s02g1", at=None):
    glass = Image.new("RGB", GLASS[kit], "white")
    glass.paste(image, at or ((glass.width - image.width) // 2, (glass.height - image.height) // 2))
    return glass


@pytest.mark.parametrize("kit", GLASS)
def test_a_placed_picture_keeps_its_size_even_with_fit(tmp_path, kit):
    icon((9, 7)).save(tmp_path / "icon.png")
    ImageOps.invert(on_glass(icon((9, 7)), kit, (5, 3))).save(tmp_path / "whole.png")
    keys = "image = 'icon.png'\nimage_at = [5, 3]\nfit = true\ninvert = true"
    assert sent(tmp_path, keys, kit) == sent(tmp_path, "image = 'whole.png'", kit)


def test_fit_shrinks_a_picture_to_the_room_that_its_caption_leaves(tmp_path):
    Image.new("1", (240, 240)).save(tmp_path / "big.png")
    Image.new("1", (24, 24)).save(tmp_path / "small.png")
    caption = "\ntext = 'Projector'"
    shrunk = sent(tmp_path, "image = 'big.png'\nfit = true" + caption)
    assert shrunk == sent(tmp_path, "image = 'small.png'" + caption)


@pytest.mark.parametrize("kit", GLASS)
@pytest.mark.parametrize("more, order", [("", [0, 1, 2, 3]), ("sprites = [4, 1]", [3, 0])])
def test_a_sprite_sheet_gives_frames_row_by_row(tmp_path, kit, more, order):
    sheet = Image.new("RGBA", (36, 20))
    for number in range(4):
        sheet.paste(icon((12, 10), number), (number % 3 * 12, number // 3 * 10))
        on_glass(icon((12, 10), number), kit).save(tmp_path / f"{number}.png")
    sheet.save(tmp_path / "sheet.png")
    cut = sent(tmp_path, f"image = 'sheet.png'\nsprite_size = [12, 10]\n{more}", kit)
    assert cut == sent(tmp_path, f"image = {[f'{number}.png' for number in order]}", kit)


@pytest.mark.parametrize("kit", GLASS)
def test_japanese_comes_out_as_pillow_draws_it(tmp_path, kit):
    page = Image.new("1", (100, 100))
    font = ImageFont.truetype(str(GOTHIC), 16, layout_engine=ImageFont.Layout.BASIC)
    ImageDraw.Draw(page).text((20, 20), "が", 1, font)
    on_glass(ImageOps.invert(page.crop(page.getbbox()).convert("L")), kit).save(tmp_path / "a.png")
    keys = f"font = '{GOTHIC}'\nfont_size = 16\ntext = 'か\u3099'"
    assert sent(tmp_path, keys, kit) == sent(tmp_path, "image = 'a.png'", kit)


def test_a_font_file_is_part_of_the_project(tmp_path):
    shutil.copy(GOTHIC, tmp_path / "font.png")
    (tmp_path / "p.toml").write_text("screen.a = { font = 'font.png', text = '開始' }")
    assert "part of the project" in vkit("render", "p.toml", "-o", "font.png", cwd=tmp_path).stderr
    (tmp_path / "p.toml").write_text("screen.a = { font = 'font.png', text = '開시' }")
    assert re.search(r"has no '시' \(U\+C2DC\)", vkit("check", tmp_path / "p.toml").stderr)
