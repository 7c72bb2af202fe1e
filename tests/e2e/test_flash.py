"""Flash files, traces and recordings, under kills, full disks and unwritable folders."""

import gzip
import random
import resource
import threading
import time

import pytest
import serial
from harness import PATIENCE, ROOT, rounds, vkit
from s02g1_host import ERASE, OK, ask, download, image, upload

FIXTURES = ROOT / "tests" / "fixtures" / "flash"
HEADER = 4096


def limit_files_to(size):
    """To a program, this limit is a disk that fills up."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def test_memory_outlasts_the_run_and_outranks_blank(start_kit, tmp_path):
    arguments = ("--blank", "--fast-link", "--flash", tmp_path / "kit.flash")
    kit = start_kit(*arguments)
    with kit.open_port() as port:
        assert ask(port, download(0x7FF, image(3)), 2) == OK
    second = vkit("run", "--headless", *arguments)
    assert second.returncode == 2 and "in use" in second.stderr
    assert kit.stop() == 0
    with start_kit(*arguments).open_port() as port:
        assert upload(port, 0x7FF) == image(3)


def test_every_acknowledged_image_survives_200_kills(start_kit, tmp_path):
    flash = tmp_path / "kit.flash"
    chance = random.Random(2)
    for round_number in rounds(200):
        kit = start_kit("--blank", "--fast-link", "--log", "none", "--flash", flash)
        killer = threading.Timer(chance.uniform(0, 0.012), kit.process.kill)
        acknowledged = {}
        with kit.open_port() as port:
            assert ask(port, ERASE, 2) == OK
            try:
                for address in chance.sample(range(1, 2048), 2047):
                    data = image(address + round_number)
                    assert ask(port, download(address, data), 2) == OK
                    acknowledged[address] = data
                    if len(acknowledged) == 1:
                        killer.start()
            except serial.SerialException:
                pass
        killer.join()
        kit.process.wait()
        stored = flash.read_bytes()[HEADER:]
        for address, data in acknowledged.items():
            assert stored[256 * address : 256 * address + 256] == data


@pytest.mark.parametrize("name", ["s02g1", "s0205", "c1603"])
def test_a_file_of_version_1_still_opens_whole(start_kit, tmp_path, name):
    flash = tmp_path / "kit.flash"
    flash.write_bytes(gzip.decompress((FIXTURES / f"v1-{name}.flash.gz").read_bytes()))
    kit = start_kit("--kit", name, "--flash", flash, "--paused")
    kit.call("advance", ms=80)

    # Made from v1.toml, beside it.
    def corner():
        screen = kit.call("screen", switch=1)
        rows = [row.strip(".") for row in screen["rows"] if "#" in row]
        return rows, screen["backlight"]

    assert corner() == (["####", "#", "#"], [0, 1, 0])
    kit.call("click", switch=1)
    assert corner() == (["#", "#", "####"], [1, 0, 0])


def test_a_write_that_fails_is_never_acknowledged(start_kit, tmp_path):
    flash = tmp_path / "kit.flash"
    assert vkit("exec", "--blank", "--flash", flash, "--", "true").returncode == 0
    kit = start_kit("--flash", flash, preexec_fn=limit_files_to(65536))
    with kit.open_port() as port:
        assert ask(port, download(0x700, image(1)), 1) == b"\x61"
        with pytest.raises(serial.SerialException):
            port.read(1)
    assert kit.process.wait(PATIENCE) == 1
    assert "cannot write the flash file" in kit.log()


def test_a_flash_file_that_does_not_fit_the_disk_leaves_nothing_behind(tmp_path):
    result = vkit("run", "--headless", "--flash", tmp_path / "f", preexec_fn=limit_files_to(65536))
    assert result.returncode == 1 and "File too large" in result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("option", ["--flash", "--vcd", "--record"])
@pytest.mark.parametrize("folder", ["/proc/self", "/no/such/folder"])
def test_a_folder_that_cannot_be_written_is_named(option, folder):
    # Root may write to a folder whatever its mode, but not to /proc.
    result = vkit("exec", option, f"{folder}/output", "--", "true")
    assert result.returncode != 0 and f"{folder}/output" in result.stderr


@pytest.mark.parametrize("option", ["--vcd", "--record"])
def test_a_disk_that_fills_up_ends_the_run_with_an_error(start_kit, tmp_path, option):
    output = tmp_path / "output"
    arguments = ("--blank", "--fast-link", "--log", "none", option, output)
    kit = start_kit(*arguments, preexec_fn=limit_files_to(16384))
    deadline = time.monotonic() + PATIENCE
    with kit.open_port() as port, pytest.raises(serial.SerialException):
        while time.monotonic() < deadline:
            ask(port, b"\x01", 1)
    assert kit.process.wait(PATIENCE) == 1
    assert str(output) in kit.log()


def test_a_trace_holds_the_chosen_signals_to_the_end(start_kit, tmp_path):
    trace = tmp_path / "pins.vcd"
    kit = start_kit("--blank", "--paused", "--vcd", trace, "--vcd-signals", "contacts")
    kit.call("advance", ms=30)
    kit.call("click", switch=1)
    assert kit.stop() == 0
    lines = trace.read_text().splitlines()
    assert len([line for line in lines if line.startswith("$var")]) == 2
    times = [int(line[1:]) for line in lines if line.startswith("#")]
    assert [130 * time // times[-1] for time in times] == [0, 30, 80, 130]


def test_a_live_run_with_faults_snapshots_and_a_rewind_replays(start_kit, tmp_path):
    recording = tmp_path / "run.vks"
    kit = start_kit("--record", recording, "--fault", "drop:to=host,rate=0.1", "--seed", "5")
    with kit.open_port() as port:
        port.write(download(0x100, image(2)))
        kit.call("click", switch=1)
        kit.call("snapshot", name="here")
        kit.call("advance", ms=300)
        kit.call("restore", name="here")
        kit.call("click", switch=2)
        kit.call("pause")
        kit.call("rewind", time_ns=kit.call("history")["to_ns"] - 70_000_000)
        kit.call("advance", ms=500)
    assert kit.stop() == 0
    assert 'restore "here"' in recording.read_text()
    replay = vkit("test", recording)
    assert replay.returncode == 0, replay.stdout + replay.stderr
