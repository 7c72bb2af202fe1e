"""Runs Windows programs in a Wine prefix of the tests' own."""

import json
import os
import subprocess
from pathlib import Path

from desktop import Desktop
from harness import PATIENCE, ROOT, wait_for

EXE = str(Path(os.environ.get("VKIT_EXE", ROOT / "build-windows" / "vkit.exe")).resolve())

# Wine gives the lowest numbers to the machine's own serial ports, which no test may open.
PORTS = ("COM1", "COM7", "COM40", "COM41")


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class Wine:
    def __init__(self, folder):
        self.prefix = folder / "prefix"
        self.ports = {name: folder / name for name in PORTS}
        self.desktop = Desktop()
        hidden = ("WAYLAND_DISPLAY", "SDL_VIDEODRIVER")
        self.environment = {
            **{name: value for name, value in os.environ.items() if name not in hidden},
            "WINEPREFIX": str(self.prefix),
            "DISPLAY": self.desktop.name,
            "WINEDEBUG": "-all",
            # No offer to download .NET or a browser, and no entries in the user's menus.
            "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe=",
            "LC_ALL": "C.UTF-8",
        }
        self._started = []

    def map_ports(self):
        """The ports are mapped at a server's start. It then stays, and holds no test's pipes."""
        self.prefix.mkdir(exist_ok=True)
        for name, path in self.ports.items():
            self.register(r"HKLM\Software\Wine\Ports", name, path)
        self.stop_server()
        self._quietly("wineserver", "--persistent")
        self._quietly("wine", "cmd", "/c", "exit")
        for name, path in self.ports.items():
            link = self.prefix / "dosdevices" / name.lower()
            wait_for(lambda: link.is_symlink() and link.readlink() == path, f"the map of {name}")

    def register(self, key, name, value, kind="REG_SZ"):
        self._quietly("wine", "reg", "add", key, "/v", name, "/t", kind, "/d", str(value), "/f")

    def stop_server(self):
        subprocess.run(["wineserver", "--kill"], env=self.environment)
        self._quietly("wineserver", "--wait")

    def _quietly(self, *command):
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        subprocess.run(command, env=self.environment, timeout=10 * PATIENCE, check=True, **streams)

    def run(self, *command, status=0, **options):
        """Runs a program to its end."""
        result = subprocess.run(
            ["wine", *map(str, command)],
            env=self.environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=10 * PATIENCE,
            **options,
        )
        assert result.returncode == status, result.stdout + result.stderr
        return result

    def start(self, *command, variables={}, **options):
        options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, **options}
        command = ["wine", *map(str, command)]
        self._started.append(
            subprocess.Popen(
                command, env={**self.environment, **variables}, encoding="utf-8", **options
            )
        )
        return self._started[-1]

    def kill_started(self):
        while self._started:
            with self._started.pop() as process:
                process.kill()


class WindowsKit:
    """vkit.exe, controlled through its standard streams."""

    def __init__(self, wine, log_path, *arguments, **options):
        self._log_path = log_path
        with log_path.open("w") as log:
            self.process = wine.start(EXE, "--control", "-", *arguments, stderr=log, **options)
        self.status = self.call("status")

    def log(self):
        return self._log_path.read_text()

    def call(self, method, **params):
        request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
        print(json.dumps(request), file=self.process.stdin, flush=True)
        line = self.process.stdout.readline()
        assert '"result"' in line, line + self.log()
        return json.loads(line)["result"]

    def quit(self):
        self.call("quit")
        assert self.process.wait(PATIENCE) == 0, self.log()
