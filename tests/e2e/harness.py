"""Starts the real program and talks to it as a user's script would."""

import json
import os
import socket
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import serial

ROOT = Path(__file__).resolve().parents[2]
VKIT = str(Path(os.environ.get("VKIT", ROOT / "build" / "vkit")).resolve())

# Long enough for a loaded machine: a test that passes never waits this long.
PATIENCE = 30


def rounds(count):
    """range(count), or a twentieth of it under a sanitizer, which needs each path but once."""
    return range(count // 20 if os.environ.get("VKIT_SANITIZED") else count)


def wait_for(condition, what="the condition"):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, f"gave up waiting for {what}"
        time.sleep(0.01)
    return value


def vkit(*arguments, **options):
    """Runs vkit to its end."""
    options = {"capture_output": True, "text": True, "timeout": 4 * PATIENCE, **options}
    return subprocess.run([VKIT, *map(str, arguments)], **options)


class ControlError(Exception):
    pass


class RunningKit:
    """`vkit run` with a link and a control socket in its own folder."""

    def __init__(self, folder, *arguments, headless=True, **options):
        folder.mkdir()
        self.link = str(folder / "port")
        self.control = str(folder / "control")
        self.log_path = folder / "log"
        command = [VKIT, "run", "--link", self.link, "--control", self.control]
        command += ["--headless"] * headless + [str(word) for word in arguments]
        if not headless:
            # D-Bus and the OpenGL driver leak, and are unloaded before a suppression can name them.
            options["env"] = {**options.get("env", os.environ), "ASAN_OPTIONS": "detect_leaks=0"}
        with self.log_path.open("w") as log:
            self.process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **options
            )
        self._stream = None

    def wait_until_ready(self):
        wait_for(lambda: os.path.exists(self.link) or self.process.poll() is not None, "the link")
        assert self.process.poll() is None, self.log()

    def log(self):
        return self.log_path.read_text()

    def open_port(self, baud=115200, timeout=PATIENCE):
        return serial.Serial(self.link, baud, timeout=timeout)

    def call(self, method, **params):
        if self._stream is None:
            with socket.socket(socket.AF_UNIX) as connection:
                connection.settimeout(PATIENCE)
                connection.connect(self.control)
                self._stream = connection.makefile("rw")
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        print(json.dumps(request), file=self._stream, flush=True)
        reply = json.loads(self._stream.readline())
        if "error" in reply:
            raise ControlError(reply["error"]["message"])
        return reply["result"]

    def wait_until_booted(self):
        """Waits until the power-up reports have gone by."""
        wait_for(lambda: self.call("status")["time_ns"] > 40e6, "the boot")

    def stop(self):
        """Ends the program as a service manager would, and returns its exit status."""
        try:
            # More than once, because ThreadSanitizer can hold a signal back for good.
            for _ in range(PATIENCE):
                self.process.terminate()
                with suppress(subprocess.TimeoutExpired):
                    return self.process.wait(1)
            raise AssertionError("vkit did not stop")
        finally:
            self.process.kill()
