"""vkit export, through real compilers."""

import json
import subprocess

import pytest
from harness import vkit
from PIL import Image


def export(folder, project, *options, output="art.h"):
    (folder / "p.toml").write_text(project)
    result = vkit("export", "p.toml", "-o", output, *options, cwd=folder)
    assert result.returncode == 0, result.stderr


def values(folder, *expressions, header="art.h"):
    """What they come to, in C and in C++ alike."""
    prints = "".join(f'printf("%ld ", (long)({text}));' for text in expressions)
    includes = f'#include <stdio.h>\n#include "{header}"\n#include "{header}"\n'
    (folder / "main.c").write_text(f"{includes}int main(void) {{ {prints} return 0; }}\n")
    found = set()
    for language in (["-xc", "-std=c89"], ["-xc++", "-std=c++11"]):
        strict = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
        subprocess.run(["gcc", *language, *strict, "main.c"], cwd=folder, check=True)
        found.add(subprocess.check_output([folder / "a.out"]))
    assert len(found) == 1
    return [int(word) for word in found.pop().split()]


# The switch's datasheet has the top left pixel in bit 0 of byte 8, and a colour as RRGGBB11. On a
# 36x24 it is bit 7 of the first byte, and a C1603's code is 0BGR0BGR, the OFF cycle first.
@pytest.mark.parametrize(
    "kit, size, place, byte, codes",
    [
        ("spi64x32", 256, 7, 0x01, [0xC3, 0x0F]),
        ("s02g1", 256, 7, 0x01, [0xC3, 0x0F]),
        ("s0205", 120, 0, 0x80, [0xC3, 0x0F]),
        ("c1603", 120, 0, 0x80, [0x41]),
    ],
)
def test_each_kit_gets_its_own_bytes(tmp_path, kit, size, place, byte, codes):
    screen = "pixels = '#'\nimage_at = 'top-left'\nbacklight = ['red', 'blue']"
    export(tmp_path, f"kit = '{kit}'\n[screen.dot]\n{screen}")
    picture = [f"ART_READ(&art_dot[{i}])" for i in range(size)]
    lights = ["ART_DOT_BACKLIGHT", "ART_DOT_BLINK"][: len(codes)]
    expected = [byte if i == place else 0 for i in range(size)]
    assert values(tmp_path, "sizeof art_dot", *lights, *picture) == [size, *codes, *expected]
    assert (tmp_path / "art.h").read_text().count("static const") == 1


def test_an_animation_has_a_picture_time_and_code_for_each_frame(tmp_path):
    export(
        tmp_path,
        "[screen.run]\npixels = ['#', '.#']\nimage_at = [0, 0]\nframe_ms = [257, 100000]\n"
        "frame_backlights = ['green', '#550000']",
        "--kit=spi64x32",
    )
    asked = ["ART_RUN_FRAMES", "art_run[1][7]", "ART_READ_MS(&art_run_ms[1])", "art_run_ms[0]"]
    asked += ["art_run_backlight[0]", "art_run_backlight[1]"]
    assert values(tmp_path, *asked) == [2, 0x02, 100000, 257, 0x33, 0x43]


def test_any_names_become_distinct_identifiers(tmp_path):
    names = ["Tür", "tur", "tur_2", "a", "a ms", "read", "開始", "停止", "int", "1", "__x"]
    names += ["*/ boom /*", "two\nlines\\", "what??/", "\u202eback"]
    screens = "".join(f"[screen.{json.dumps(name)}]\nframe_ms = 5\n" for name in names)
    export(tmp_path, screens, output="3 keys.h")
    made = ["tur", "tur_2", "tur_2_2", "a", "a_ms_2", "read_2", "screen", "screen_2", "int", "1"]
    made += ["x", "boom", "two_lines", "what", "back"]
    sizes = [f"sizeof art_3_keys_{name}" for name in made]
    assert values(tmp_path, *sizes, header="3 keys.h") == [256] * len(names)
    assert '"開始"' in (tmp_path / "3 keys.h").read_text()


def test_only_the_users_own_screens_are_exported_whatever_their_names(tmp_path):
    export(tmp_path, '[screen."(blank)"]\ntext = "A"\n')
    assert values(tmp_path, "sizeof art_blank") == [256]
    assert (tmp_path / "art.h").read_text().count('"(blank)"') == 1


def test_a_folder_gives_a_picture_for_each_file(tmp_path):
    Image.new("1", (36, 24)).save(tmp_path / "01 All dark.png")
    assert vkit("export", ".", "-o", "art.h", cwd=tmp_path).returncode == 0
    assert values(tmp_path, "art_01_all_dark[3]", "art_01_all_dark[4]") == [0xFF, 0xF0]


@pytest.mark.parametrize(
    "name, content, output, cause",
    [
        ("p.toml", "screen.a.text = 'A'", "art.c", "must end in .h"),
        ("p.toml", "screen.a.txet = 'A'", "art.h", "unknown key"),
        ("p.toml", "brightness = 3", "art.h", "no pictures"),
        ("p.csv", "RAW DATA\nCHARACTER\n", "art.h", "a workbook"),
        ("art.h", "screen.a.text = 'A'", "art.h", "part of the project"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(tmp_path, name, content, output, cause):
    (tmp_path / name).write_text(content)
    result = vkit("export", name, "-o", output, cwd=tmp_path)
    assert result.returncode == 2 and cause in result.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == [content]
