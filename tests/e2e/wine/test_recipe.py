"""An unmodified Windows host against vkit on Linux, by the commands of docs/windows.md."""

import os
import subprocess
from pathlib import Path

from harness import PATIENCE, VKIT
from manual import blocks

MAP_PORT, RUN_HOST = (block for block in blocks("windows.md") if "wineserver" in block)


def test_the_recipe_gives_com1_and_its_modem_lines(wine, host, tmp_path):
    (tmp_path / "host.exe").symlink_to(host)
    environment = {**wine.environment, "PATH": f"{Path(VKIT).parent}:{os.environ['PATH']}"}

    def shell(commands):
        with (tmp_path / "output").open("w+") as output:
            options = {"cwd": tmp_path, "env": environment, "timeout": 10 * PATIENCE}
            subprocess.run(["bash", "-euc", commands], stdout=output, check=True, **options)
        return (tmp_path / "output").read_text()

    wine.stop_server()
    try:
        shell(MAP_PORT)
        assert shell(RUN_HOST.replace("host.exe", "host.exe lines COM1")) == "cts=1 dsr=1 61"
    finally:
        wine.map_ports()
