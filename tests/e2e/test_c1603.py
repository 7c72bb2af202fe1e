"""The IS-C1603 through the real program and a real serial client."""

import subprocess
import sys

import pytest
from harness import ROOT, wait_for


def ask(port, command, count):
    port.write(command)
    return port.read(count)


@pytest.mark.parametrize("memory", [["--blank"], []], ids=["blank", "demo"])
def test_the_example_labels_every_key_and_reacts_to_presses(start_kit, tmp_path, memory):
    kit = start_kit("--kit", "c1603", "--fast-link", *memory)
    kit.wait_until_booted()
    output = tmp_path / "output"

    def said(line):
        wait_for(lambda: line in output.read_text().splitlines() or host.poll(), line)
        assert host.poll() is None

    def backlight(number):
        return kit.call("screen", switch=number)["backlight"]

    with output.open("w") as stream:
        script = ROOT / "examples" / "c1603" / "studio.py"
        host = subprocess.Popen([sys.executable, script, kit.link], stdout=stream)
    try:
        said("ready")
        kit.call("advance", ms=40)
        labels = {"".join(kit.call("screen", switch=n)["rows"]) for n in range(1, 17)}
        assert len(labels) == 16 and all("#" in label for label in labels)

        kit.call("press", switch=2)
        said("CAM 2 on")
        assert backlight(3) == [0, 1, 0]
        assert kit.call("status")["buzzer"]
        kit.call("release", switch=2)
        kit.call("press", switch=3)
        said("CAM 3 on")
        assert backlight(2) == [0, 1, 0]
        kit.call("release", switch=3)
        wait_for(lambda: backlight(3) == [1, 0, 0], "the chosen camera to be red")
        assert kit.call("diagnostics") == []
    finally:
        host.terminate()
        host.wait()


def test_each_unit_of_a_bus_keeps_its_memory_in_the_flash_file(start_kit, tmp_path):
    options = ["--kit", "c1603", "--set", "units=2", "--blank", "--flash", tmp_path / "bus.flash"]
    kit = start_kit(*options)
    kit.wait_until_booted()
    with kit.open_port(9600) as port:
        port.write(b"\x21ED1010\x24")
        assert port.read_until(b"\x79\x61\x11").endswith(b"\x61\x79\x61\x11")
        assert ask(port, b"\xff\x42\x270201", 2) == b"\x61\x79"
    kit.process.kill()
    kit.process.wait()

    kit = start_kit(*options)
    kit.wait_until_booted()
    kit.call("advance", ms=40)
    assert kit.call("status")["switches"] == 32
    assert set(kit.call("screen", switch=2)["rows"]) == {"." * 36}
    assert set(kit.call("screen", switch=18)["rows"]) == {"#" * 36}
