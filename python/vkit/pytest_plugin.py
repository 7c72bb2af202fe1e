"""The `kit` fixture: a vkit for each test, chosen with `@pytest.mark.vkit(...)`."""

import hashlib
import os
import re
import shlex
import shutil
from collections.abc import Generator, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import pytest

from . import report
from .client import Error
from .kit import Kit, _listed


class KitUnderTest(Kit):
    """A kit that knows its test: where evidence goes, and which warnings are expected."""

    def __init__(self, item: pytest.Item, recording: Path, allow: Any = (), **mark: Any) -> None:
        __tracebackhide__ = True
        config = item.config
        self._allowed = _listed(allow)
        self._recording = recording
        self._update = config.getoption("vkit_update")
        self._evidence = config.invocation_params.dir / config.getoption("vkit_failures")
        self._evidence /= _folder_name(item.nodeid)
        self._is_judged = False
        mark["project"] = [_beside(item, name) for name in _listed(mark.get("project") or ())]
        mark["options"] = [*_listed(mark.get("options", ())), "--record", recording]
        super().__init__(**{"window": config.getoption("vkit_window"), **mark})

    def call(self, method: str, /, **params: Any) -> Any:
        __tracebackhide__ = True
        if method == "wait_for" and params.get("matches"):
            params = {"update": self._update, "pictures": self._evidence, **params}
        return super().call(method, **params)

    def check_warnings(self) -> None:
        __tracebackhide__ = True
        if self._is_judged:
            return
        self.settle()
        of_the_host = (each for each in self.diagnostics() if each.get("from") != "window")
        if found := [each for each in of_the_host if each["code"] not in self._allowed]:
            pytest.fail(
                f"the kit gave a warning that the test did not expect:\n{report.warnings(found)}\n"
                f"If it is meant, take it with kit.wait_for_warning({found[0]['code']!r}).",
                pytrace=False,
            )

    def excuse(self) -> None:
        """The test was skipped or failed as expected, so its warnings say nothing."""
        self._is_judged = True

    def explain_failure(self) -> Iterator[tuple[str, str]]:
        """The sections of a report, the first time that it is asked."""
        if self._is_judged:
            return
        self._is_judged = True
        if ended := [host for host in self.hosts if host.poll() is not None]:
            yield "vkit hosts", "\n".join(
                f"{host.args!r} has ended, with status {host.returncode}" for host in ended
            )
        try:
            yield "vkit traffic", report.traffic(self)
            yield "vkit screens", report.screens(self)
            with suppress(Error):  # the test may have stopped it
                self.stop_recording()
            self._evidence.mkdir(parents=True, exist_ok=True)
            kept = shutil.move(self._recording, self._evidence / self._recording.name)
            yield "vkit recording", f"To replay this run: vkit test {shlex.quote(str(kept))}"
        except (Error, OSError) as error:
            yield "vkit", f"There is no more evidence: {error}"


_KIT = pytest.StashKey[KitUnderTest]()


def _folder_name(test: str) -> str:
    """Readable, and with a hash because tests' names may differ only in punctuation."""
    words = re.sub(r"[^A-Za-z0-9_]+", "-", test.rpartition("::")[2])[:60].strip("-")
    return f"{words}-{hashlib.sha256(os.fsencode(test)).hexdigest()[:6]}"


def _beside(item: pytest.Item, name: str) -> Path:
    """A project is looked for beside the test's file, and then in the working folder."""
    near = item.path.parent / name
    return Path(name) if Path(name).exists() and not near.exists() else near


def pytest_addoption(parser: pytest.Parser) -> None:
    group = parser.getgroup("vkit")
    group.addoption("--vkit-window", action="store_true", help="show each test's kit in a window")
    group.addoption(
        "--vkit-update",
        action="store_true",
        help="write the picture of each wait_for(matches=...) that is missing or differs",
    )
    group.addoption(
        "--vkit-failures",
        default="vkit-failures",
        metavar="DIR",
        help="where a failed test's recording and pictures go (default: vkit-failures)",
    )


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers",
        "vkit(project, kit, settings, faults, allow, fast_link, paused, options): "
        "chooses the kit that the `kit` fixture starts",
    )


@pytest.fixture
def kit(request: pytest.FixtureRequest, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Kit]:
    """A virtual kit for this test alone. A warning that the test does not expect fails it."""
    __tracebackhide__ = True
    chosen: dict[str, Any] = {}
    for mark in reversed(list(request.node.iter_markers("vkit"))):  # the nearest has the last word
        chosen |= {"project": mark.args} if mark.args else {}
        chosen |= mark.kwargs
    recording = tmp_path_factory.mktemp("vkit") / "run.vks"
    with KitUnderTest(request.node, recording, **chosen) as running:
        request.node.stash[_KIT] = running
        yield running
        del request.node.stash[_KIT]
        with suppress(Error):
            running.check_warnings()  # those of other fixtures' last steps
    shutil.rmtree(recording.parent)


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item: pytest.Item) -> None:
    """Runs after the test's body, if that passed, so that a warning is a failure of the test."""
    __tracebackhide__ = True
    if running := item.stash.get(_KIT, None):
        running.check_warnings()


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item, call: pytest.CallInfo[None]
) -> Generator[None, Any, None]:
    outcome: pytest.TestReport = (yield).get_result()
    if call.excinfo and (running := item.stash.get(_KIT, None)):
        if not outcome.failed:
            running.excuse()
            return
        for title, text in running.explain_failure():
            # In the failure itself where that is possible, because JUnit reports carry only that.
            if add_section := getattr(outcome.longrepr, "addsection", None):
                add_section(title, text)
            else:
                outcome.sections.append((title, text))
