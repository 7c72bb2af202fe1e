import itertools
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

AVR = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(AVR.parent / "tests" / "e2e"))

from harness import vkit  # noqa: E402


@pytest.fixture(scope="session")
def example(tmp_path_factory):
    """example("key", "mega") compiles that sketch once, and gives its ELF file."""
    folder = tmp_path_factory.mktemp("examples") / "sources"
    shutil.copytree(AVR / "examples", folder)
    vkit("export", folder / "key" / "art.toml", "-o", folder / "key" / "art.h", check=True)

    def build(name, board="uno"):
        output = folder.parent / board
        if not (elf := output / f"{name}.ino.elf").exists():
            command = [AVR / "compile-sketch", folder / name / f"{name}.ino", output, board]
            subprocess.run(command, check=True)
        return elf

    return build


@pytest.fixture
def trial(tmp_path):
    """trial("spi_red(2, 0)") compiles trials.c to run that C, and gives the ELF file."""
    numbers = itertools.count()

    def build(code, processor="atmega328p"):
        elf = tmp_path / f"{next(numbers)}.elf"
        options = [f"-mmcu={processor}", "-Os", "-std=gnu99", f"-DTRIAL={code}"]
        subprocess.run(["avr-gcc", *options, AVR / "tests" / "trials.c", "-o", elf], check=True)
        return elf

    return build
