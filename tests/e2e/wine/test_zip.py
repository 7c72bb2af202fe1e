"""The zip, unpacked away from the checkout."""

import re
import subprocess
import zipfile

import pytest
from harness import ROOT

# These come with every Windows.
SYSTEM_LIBRARIES = set(
    "advapi32 gdi32 imm32 kernel32 msvcrt ole32 oleaut32 opengl32 setupapi shell32 user32 version "
    "winmm ws2_32".split()
)


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zip")
    subprocess.run([ROOT / "packaging" / "windows" / "make-zip", folder], check=True)
    with zipfile.ZipFile(next(folder.glob("vkit-*-windows.zip"))) as archive:
        archive.extractall(folder / "My Programs")
    [top] = (folder / "My Programs").iterdir()
    return top


def test_it_needs_nothing_installed(unpacked):
    command = ["x86_64-w64-mingw32-objdump", "-p", unpacked / "vkit.exe"]
    headers = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    needed = {name.lower() for name in re.findall(r"DLL Name: (\S+)\.dll", headers, re.IGNORECASE)}
    assert "kernel32" in needed and needed <= SYSTEM_LIBRARIES
    assert "(Windows CUI)" in headers  # or a shell would not wait for it


def test_it_has_fonts_the_manual_and_licences(unpacked):
    assert len(list(unpacked.glob("fonts/*"))) == 3
    for name in ("LICENSE", "docs/windows.md", "licences/libsdl2.txt", "licences/fonts-inter.txt"):
        assert (unpacked / name).is_file(), name


def test_its_program_checks_its_examples(wine, unpacked):
    projects = [path.relative_to(unpacked) for path in unpacked.glob("examples/projects/*/*.toml")]
    assert projects
    for project in projects:
        wine.run(unpacked / "vkit.exe", "check", project, cwd=unpacked)
