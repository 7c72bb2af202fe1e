"""All that depends on the operating system."""

from __future__ import annotations

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

if sys.platform == "win32":
    import _winapi
    import ctypes
    import threading
    import time
    from collections.abc import Callable
    from contextlib import nullcontext

    _kernel32 = ctypes.WinDLL("kernel32", use_last_error=True)
    _kernel32.CreateEventW.restype = _kernel32.CreateJobObjectW.restype = ctypes.c_void_p
    _Handle = ctypes.c_void_p

    def _checked(result: int | None) -> int:
        if not result:
            raise ctypes.WinError(ctypes.get_last_error())
        return result

    def _open_pipe(path: str) -> int:
        """The name is the one that vkit makes of --control."""
        folder = "\\\\.\\pipe\\"
        if not path.startswith(folder):
            path = folder + "vkit/" + os.path.abspath(path).replace("\\", "/")
        access = _winapi.GENERIC_READ | _winapi.GENERIC_WRITE
        anonymous = 0x100000  # SECURITY_SQOS_PRESENT: the pipe's maker may not act as this user
        flags = _winapi.FILE_FLAG_OVERLAPPED | anonymous
        while True:
            try:
                return _winapi.CreateFile(path, access, 0, 0, _winapi.OPEN_EXISTING, flags, 0)
            except OSError as error:
                if error.winerror != _winapi.ERROR_PIPE_BUSY:
                    raise
            time.sleep(0.005)

    class Connection:
        """Lines to and from a control pipe. It is overlapped, or a read would hold up writes."""

        def __init__(self, path: str) -> None:
            self._pipe = _open_pipe(path)
            self._closing = _checked(_kernel32.CreateEventW(None, True, False, None))
            self._closed = False
            self._reading, self._writing = threading.Lock(), threading.Lock()

        def _transfer(self, lock: threading.Lock, call: Callable[..., Any], what: object) -> Any:
            with lock:
                if self._closed:
                    raise BrokenPipeError
                operation, _ = call(self._pipe, what, overlapped=True)
                events = [operation.event, self._closing]
                _winapi.WaitForMultipleObjects(events, False, _winapi.INFINITE)
                operation.cancel()  # which does nothing to one that is complete
                if operation.GetOverlappedResult(True)[1]:
                    raise BrokenPipeError
                return operation

        def send(self, line: str) -> bool:
            """False if the other end has gone."""
            try:
                self._transfer(self._writing, _winapi.WriteFile, line.encode() + b"\n")
            except OSError:
                return False
            return True

        def lines(self) -> Iterator[bytes]:
            rest = b""
            with suppress(OSError):
                while True:
                    rest += self._transfer(self._reading, _winapi.ReadFile, 65536).getbuffer()
                    *whole, rest = rest.split(b"\n")
                    yield from (line + b"\n" for line in whole)

        def close(self) -> None:
            if not self._closed:
                self._closed = True
                _kernel32.SetEvent(_Handle(self._closing))
                with self._reading, self._writing:
                    _winapi.CloseHandle(self._pipe)
                    _winapi.CloseHandle(self._closing)

    class _JobLimits(ctypes.Structure):
        """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

        _fields_ = [
            ("times", ctypes.c_int64 * 2),
            ("flags", ctypes.c_uint32),
            ("working_set", ctypes.c_size_t * 2),
            ("processes", ctypes.c_uint32),
            ("affinity", ctypes.c_size_t),
            ("classes", ctypes.c_uint32 * 2),
            ("io", ctypes.c_uint64 * 6),
            ("memory", ctypes.c_size_t * 4),
        ]

    class Family:
        """The hosts of one kit, and their children: a job, which ends with this process."""

        # vkit itself gets no Ctrl+C of the caller's, so that it can clear up.
        APART: dict[str, Any] = {"creationflags": subprocess.CREATE_NEW_PROCESS_GROUP}

        def __init__(self, keeper: int) -> None:
            extended_limits, kill_on_close = 9, 0x2000
            self._job = _Handle(_checked(_kernel32.CreateJobObjectW(None, None)))
            limits = _JobLimits(flags=kill_on_close)
            about = extended_limits, ctypes.byref(limits), ctypes.sizeof(limits)
            _checked(_kernel32.SetInformationJobObject(self._job, *about))

        def start(self, command: Any, **options: Any) -> subprocess.Popen[Any]:
            suspended = 4  # until it is in the job, so that none of its children is left out
            options["creationflags"] = options.get("creationflags", 0) | suspended
            host = subprocess.Popen(command, **options)
            process = _Handle(vars(host)["_handle"])
            _kernel32.AssignProcessToJobObject(self._job, process)
            ctypes.WinDLL("ntdll").NtResumeProcess(process)
            return host

        def _processor_time(self) -> int:
            accounting, totals = 1, (ctypes.c_int64 * 6)()
            about = accounting, totals, ctypes.sizeof(totals), None
            _kernel32.QueryInformationJobObject(self._job, *about)
            return int(totals[0] + totals[1])

        def is_busy(self) -> bool:
            """Whether any of them runs within three ticks of the system's clock."""
            before = self._processor_time()
            time.sleep(0.05)
            return self._processor_time() != before

        def close(self) -> None:
            _kernel32.CloseHandle(self._job)

    _leading_the_family = nullcontext

else:
    import signal
    import socket
    from contextlib import contextmanager
    from pathlib import Path

    class Connection:
        """Lines to and from a control socket."""

        def __init__(self, path: str) -> None:
            self._socket = socket.socket(socket.AF_UNIX)
            try:
                self._socket.connect(path)
            except OSError:
                self._socket.close()
                raise

        def send(self, line: str) -> bool:
            """False if the other end has gone."""
            try:
                self._socket.sendall(line.encode() + b"\n")
            except OSError:
                return False
            return True

        def lines(self) -> Iterator[bytes]:
            with suppress(OSError), self._socket.makefile("rb") as stream:
                yield from (line for line in stream if line.endswith(b"\n"))

        def close(self) -> None:
            with suppress(OSError):
                self._socket.shutdown(socket.SHUT_RDWR)
            self._socket.close()

    class Family:
        """The hosts of one kit, and their children: the process group that its keeper leads."""

        # vkit itself stays out of the caller's group, to outlive a signal to that and clear up.
        APART: dict[str, Any] = {"process_group": 0}

        def __init__(self, keeper: int) -> None:
            self._group = keeper

        def start(self, command: Any, **options: Any) -> subprocess.Popen[Any]:
            options.setdefault("process_group", self._group)
            return subprocess.Popen(command, **options)

        def is_busy(self) -> bool:
            """Whether any of them is running, or would be if it had a core."""
            for process in Path("/proc").glob("[0-9]*"):
                with suppress(OSError):
                    if os.getpgid(int(process.name)) == self._group:
                        for thread in process.glob("task/*/stat"):
                            if thread.read_bytes().rpartition(b") ")[2][:1] in (b"R", b"D"):
                                return True
            return False

        def close(self) -> None:
            """The keeper kills them."""

    @contextmanager
    def _leading_the_family() -> Iterator[None]:
        vkit_group = os.getpgrp()
        os.setpgid(0, 0)
        yield
        with suppress(OSError):
            os.setpgid(0, vkit_group)
        with suppress(ProcessLookupError):
            os.killpg(os.getpid(), signal.SIGKILL)


def keep() -> None:
    """The keeper, which is the command of `vkit exec`.

    It reports its environment, and waits for the end of its input. That comes however the test
    process ends, even by SIGKILL. The hosts are then killed, and the keeper's exit ends vkit.
    """
    with _leading_the_family(), suppress(OSError):
        os.write(1, ascii((os.getpid(), dict(os.environ))).encode() + b"\n")
        sys.stdin.buffer.read()


if __name__ == "__main__":
    keep()
