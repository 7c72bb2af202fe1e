"""The unit tests, which scripts/windows --test-all builds."""

from pathlib import Path

import pytest
from wine import EXE

PROGRAMS = sorted(Path(EXE).parent.glob("tests/*/test_*.exe"))


def test_they_were_built():
    assert PROGRAMS


@pytest.mark.parametrize("program", PROGRAMS, ids=lambda program: program.stem)
def test_they_pass(wine, program, tmp_path):
    wine.run(program, "--gtest_brief=1", cwd=tmp_path)
