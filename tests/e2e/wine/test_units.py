"""The unit tests, which scripts/windows --test-all builds."""

from pathlib import Path

import pytest
from wine import EXE

PROGRAMS = sorted(Path(EXE).parent.glob("tests/*/test_*.exe"))

LEFT_OUT = (
    # These expect Linux's words for /dev/full.
    "GifWriterTest.ReportsFailures",
    "VcdWriterTest.AFullDiskIsAnError",
    "Replay.AFailedWriteIsReported",
    # These expect paths to be spelt as on Linux.
    "CtlWords.FollowTheTableOrGoByName",
    "ScenarioCheck.JunitKeepsAnyTextAsText",
    "ScenarioCheck.UpdateWritesOnlyWhatDiffers",
    "ScenarioText.MistakesAreErrorsWithLineAndCause",
    "Toml.ExplainsABackslashInDoubleQuotes",
    "Toml.FindsAPathAsWindowsWould",
    # On Windows, GoogleTest has only the simplest regular expressions.
    "ClientTest.OwnsUpToRowsThatItMissed",
    "OfferedCommands.EveryOneIsAcceptedAsItFirstStands",
    "Readings.EachHasARulingAndAScenario*",
    "TrafficLogTest.CopiesTheShownRowsOfARange",
    # It counts rows, and Windows has one more: the advice on getting a COM port.
    "SessionTest.AResultComesWithTheViewAndRowsThatShowIt",
    # Under Wine 8, vkit does not learn that an open file was deleted.
    "FlashFileTest.ThatWasDeletedInMidRunIsReported",
)


def test_they_were_built():
    assert PROGRAMS


@pytest.mark.parametrize("program", PROGRAMS, ids=[program.stem for program in PROGRAMS])
def test_they_pass(wine, program, tmp_path):
    wine.run(program, "--gtest_brief=1", "--gtest_filter=-" + ":".join(LEFT_OUT), cwd=tmp_path)
