"""An independent decoder, sigrok, must find in a trace exactly what was sent."""

import json
import resource
import signal
import subprocess

import pytest
from harness import PATIENCE, vkit

IMAGE = bytes((7 * i + 3) % 256 for i in range(256))
BLANK_BOOT = b"\x11\xff0001\xfe0002"
DOWNLOAD = b"\x28\x520005" + IMAGE.hex().upper().encode()
SHOW = b"\x2d00050001"


def advance(ms):
    return "advance", {"ms": ms}


def send(data):
    return "send", {"hex": data.hex()}


def run_steps(steps, *arguments, **options):
    requests = "".join(
        json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}) + "\n"
        for method, params in steps
    )
    return vkit(
        "run", "--headless", "--paused", "--control", "-", *arguments, input=requests, **options
    )


def trace(folder, steps, *arguments):
    path = folder / "trace.vcd"
    done = run_steps(steps, "--vcd", path, *arguments)
    assert done.returncode == 0 and '"error"' not in done.stdout, done.stdout + done.stderr
    return path


def download_and_show(folder, signals):
    steps = [advance(30), send(DOWNLOAD), advance(55), send(SHOW), advance(10)]
    return trace(folder, steps, "--blank", "--vcd-signals", signals)


def sigrok(path, input_options, decoders, *output):
    command = ["sigrok-cli", "-i", path, "-I", f"vcd:{input_options}", "-P", decoders, *output]
    return subprocess.run(command, capture_output=True, check=True, timeout=PATIENCE).stdout


def edges(path, name, level):
    """When a signal took a level, in nanoseconds."""
    header, body = path.read_text().split("$dumpvars")
    code = next(line.split()[3] for line in header.splitlines() if f" {name} " in line)
    now, times = 0, []
    for line in body.split("$end", 1)[1].splitlines():
        if line.startswith("#"):
            assert int(line[1:]) > now
            now = int(line[1:])
        elif line == f"{level}{code}":
            times.append(now)
    return times


def gaps(times):
    return {later - earlier for earlier, later in zip(times, times[1:])}


def test_the_uart_decoder_recovers_both_directions(tmp_path):
    path = download_and_show(tmp_path, "uart")
    uart = "uart:rx=uart_rx:tx=uart_tx:baudrate=115200"
    assert sigrok(path, "downsample=500", uart, "-B", "uart=rx") == DOWNLOAD + SHOW
    replies = b"\x61\x79\x61\x79\xff0005\xfe0001"
    assert sigrok(path, "downsample=500", uart, "-B", "uart=tx") == BLANK_BOOT + replies


def test_the_spi_decoder_recovers_what_the_switch_was_sent(tmp_path):
    path = download_and_show(tmp_path, "spi")
    spi = "spi:clk=spi_sck:mosi=spi_sdi:cs=spi_ss1:cpol=1:cpha=0"
    lines = sigrok(path, "downsample=10:compress=200", spi, "-A", "spi=mosi-transfer")
    transfers = [bytes.fromhex(line.split(":")[1]) for line in lines.decode().splitlines()]
    images = [transfer[1:] for transfer in transfers if transfer[:1] == b"\x55"]
    assert images == [b"\xff" * 256, IMAGE]


def test_the_bare_switchs_bus_carries_the_ports_bytes(tmp_path):
    data = b"\x40\xc3\x41\xff\x55" + IMAGE
    path = trace(tmp_path, [send(data), advance(30)], "--kit", "spi64x32")
    spi = "spi:clk=spi_sck:mosi=spi_sdi:miso=spi_sdo:cpol=1:cpha=0"
    assert sigrok(path, "downsample=10:compress=200", spi, "-B", "spi=mosi") == data
    assert sigrok(path, "downsample=10:compress=200", spi, "-B", "spi=miso")[2:] == data[:-2]


def test_the_flash_decoder_sees_the_image_read_back(tmp_path):
    path = download_and_show(tmp_path, "flash")
    decoders = "spi:clk=flash_sck:mosi=flash_si:miso=flash_so:cs=flash_ce,spiflash"
    text = sigrok(path, "downsample=10:compress=200", decoders, "-A", "spiflash=read").decode()
    assert f"Read data (addr 0x000500, 256 bytes): {IMAGE.hex(' ')}" in text


def test_the_s0205_latches_a_row_every_500_us_and_a_frame_every_12_ms(tmp_path):
    path = trace(tmp_path, [advance(100)], "--kit", "s0205", "--vcd-signals", "lcd_lp,lcd_flm")
    assert gaps(edges(path, "lcd_lp", 0)) == {500_000}
    assert gaps(edges(path, "lcd_flm", 1)) == {12_000_000}
    assert "lcd_din" not in path.read_text()


def test_a_trace_goes_on_through_a_restore(tmp_path):
    press, name = ("press", {"switch": 1}), {"name": "a"}
    steps = [advance(30), ("snapshot", name), advance(10), press, advance(10), ("restore", name)]
    path = trace(tmp_path, steps + [advance(5), press, advance(5)], "--blank")
    assert edges(path, "contact1", 1) == [40_000_000, 55_000_000]
    assert edges(path, "contact1", 0) == [50_000_000]


@pytest.mark.parametrize(
    "jump",
    [
        [("restore", {"name": "a"})],
        [("rewind", {"time_ns": 29_000_000})],
        [("open", {"blank": True}), advance(30)],
    ],
    ids=lambda steps: steps[0][0],
)
def test_sigrok_reads_past_a_jump_and_sees_its_mark(tmp_path, jump):
    before = [advance(30), ("snapshot", {"name": "a"}), send(b"\x01"), advance(10)]
    path = trace(tmp_path, before + jump + [send(SHOW), advance(10)], "--blank")
    uart = "uart:rx=uart_rx:baudrate=115200"
    assert sigrok(path, "downsample=500", uart, "-B", "uart=rx") == b"\x01" + SHOW
    marks = sigrok(path, "downsample=500", "counter:data=jump", "-A", "counter=edge_counts")
    assert marks.split() == [b"counter-1:", b"1"]
    assert edges(path, "jump", 1) == [40_000_000]
    assert "at 40ms virtual time jumps from 40ms to" in path.read_text().splitlines()[-1]


def test_an_unknown_signal_is_refused_with_the_choices(tmp_path):
    done = run_steps([], "--vcd", tmp_path / "trace.vcd", "--vcd-signals", "lcd")
    assert done.returncode == 2
    assert "no signal or group 'lcd'" in done.stderr and "spi_sck" in done.stderr
    assert not list(tmp_path.iterdir())


def test_a_write_that_fails_in_mid_trace_is_reported(tmp_path):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (20_000, 20_000))

    path = tmp_path / "trace.vcd"
    done = run_steps([advance(60)], "--blank", "--vcd", path, preexec_fn=limit_file_size)
    assert done.returncode == 1
    assert "trace.vcd: cannot write: File too large" in done.stderr
