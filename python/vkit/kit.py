"""A vkit process of one's own, and the hosts that run beside it."""

import ast
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from typing import Any

from . import system
from .client import Client, ControlError, Error, FileName, Json

# In seconds.
PATIENCE = 30
GRACE = 2
POLL = 0.01

SETTLED_MS = 50
NEEDS_A_LISTENER = ("press", "click", "hold")


def _program() -> str:
    name = os.environ.get("VKIT_PROGRAM") or "vkit"
    if found := shutil.which(name):
        return found
    raise Error(f"cannot find the program '{name}': set VKIT_PROGRAM to the path of vkit")


def _listed(value: Any) -> list[Any]:
    return [value] if isinstance(value, (str, os.PathLike)) else list(value)


def _until(condition: Callable[[], object], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(POLL)
    return True


class Kit(Client):
    """Starts vkit, from VKIT_PROGRAM or the PATH. The kit is blank unless a project is named.

    The parameters are the options of `vkit exec`, and `options` takes any others as they are typed.
    The kit and its hosts end with `close`, or with this process, however that ends.
    """

    def __init__(
        self,
        project: FileName | Sequence[FileName] = (),
        *,
        kit: str | None = None,
        settings: Mapping[str, object] | Sequence[str] = (),
        faults: Sequence[str] = (),
        fast_link: bool = True,
        paused: bool = False,
        window: bool = False,
        options: Sequence[FileName] = (),
    ) -> None:
        __tracebackhide__ = True
        if "--usb" in _listed(options):
            raise Error("hosts from `start` cannot see a USB port; use `vkit exec --usb -- pytest`")
        if isinstance(settings, Mapping):
            settings = [f"{name}={value}" for name, value in settings.items()]
        command: list[FileName] = [
            _program(),
            "exec",
            *(os.path.abspath(each) for each in _listed(project)),
        ]
        command += [] if project else ["--blank"]
        command += ["--kit", kit] if kit else []
        command += [f"--set={setting}" for setting in _listed(settings)]
        command += [f"--fault={fault}" for fault in _listed(faults)]
        command += ["--fast-link"] * fast_link + ["--paused"] * paused + ["--window"] * window
        command += [*_listed(options), "--", sys.executable, "-I", "-S", system.__file__]

        self.hosts: list[subprocess.Popen[Any]] = []
        self._awaited: subprocess.Popen[Any] | None = None
        self._warnings: list[Json] = []
        with ExitStack() as undo:
            self._launch(command, undo)
            super().__init__(self._variables["VKIT_CONTROL"])
            self._undo = undo.pop_all()

    def _launch(self, command: list[FileName], undo: ExitStack) -> None:
        __tracebackhide__ = True
        log = undo.enter_context(tempfile.TemporaryFile("w+", errors="replace"))
        pipe = subprocess.PIPE
        vkit = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=log, **system.Family.APART)
        undo.enter_context(vkit)  # its exit closes the keeper's input, and waits
        assert vkit.stdout
        if not (line := vkit.stdout.readline()):
            vkit.wait()
            log.seek(0)
            raise Error(log.read().strip() or f"vkit ended with status {vkit.returncode}")
        keeper, environment = ast.literal_eval(line.decode())
        self._family = system.Family(keeper)
        undo.callback(self._family.close)
        self._variables: dict[str, str] = {
            name: value for name, value in environment.items() if os.environ.get(name) != value
        }

    def close(self) -> None:
        """Asks the hosts to end, kills those that do not, and stops the kit."""
        with self._undo:
            super().close()
            for host in self.hosts:
                host.terminate()
            _until(lambda: all(host.poll() is not None for host in self.hosts), GRACE)
            self._undo.close()
            for host in self.hosts:
                host.kill()
                with host:
                    pass

    def start(
        self, command: Sequence[FileName], *, wait: bool = True, **options: Any
    ) -> subprocess.Popen[Any]:
        """Starts a host as `subprocess.Popen` would, with the variables that `vkit exec` sets.

        It returns once the host has opened the port, said what it had to say and gone to sleep,
        since a press before then would be lost. With `wait=False` it returns at once.
        """
        __tracebackhide__ = True
        environment = {**(options.pop("env", None) or os.environ), **self._variables}
        options = {"stdin": subprocess.DEVNULL, **options}
        self.hosts.append(host := self._family.start(command, env=environment, **options))
        if wait:
            self._awaited = host
            # A host that is in no hurry to open the port holds up only the first press.
            _until(lambda: self._has_come(host) or not self._family.is_busy(), PATIENCE)
            self._await_host(GRACE)
        return host

    def _has_come(self, host: subprocess.Popen[Any]) -> bool:
        return host.poll() is not None or self.call("status")["host_attached"]

    def _await_host(self, seconds: float) -> bool:
        if self._awaited:
            host = self._awaited
            if not _until(lambda: self._has_come(host), seconds):
                return False
            self._awaited = None
            self.settle()
        return True

    def settle(self) -> None:
        """Waits until the hosts sleep and the line is quiet, or for two seconds if it never is."""

        def has_settled() -> bool:
            try:
                self.wait_for(quiet_ms=SETTLED_MS if self.hosts else 1, timeout_ms=1000 * GRACE)
            except ControlError:
                return False
            return not self._family.is_busy()

        if not self.call("status")["paused"]:
            _until(has_settled, GRACE)

    def call(self, method: str, /, **params: Any) -> Any:
        __tracebackhide__ = True
        if method in NEEDS_A_LISTENER and not self._await_host(PATIENCE):
            raise Error(f"{method}: the host has not opened {self.port} in {PATIENCE} s")
        if method == "diagnostics":
            taken, self._warnings = self._warnings + super().call(method, **params), []
            return taken
        return super().call(method, **params)

    def wait_for_warning(self, code: str, timeout_ms: float = 5000) -> Json:
        """Waits for a warning with this code and takes it, so that it is not an unexpected one."""
        __tracebackhide__ = True

        def found() -> list[Json]:
            self._warnings = self.call("diagnostics")
            return [warning for warning in self._warnings if warning["code"] == code]

        if not _until(found, timeout_ms / 1000):
            others = ", ".join(sorted({warning["code"] for warning in self._warnings})) or "none"
            raise ControlError(f"no warning '{code}' in {timeout_ms:g} ms; the others: {others}")
        warning = found()[0]
        self._warnings.remove(warning)
        return warning
