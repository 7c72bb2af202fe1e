"""Unmodified clients, on every transport."""

import os
import random
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import serial
from harness import PATIENCE, VKIT, wait_for
from port_clients import (
    CLIENTS,
    OPENERS,
    SOCKETS,
    VERSION_QUERY,
    VERSION_REPLY,
    address,
    connect,
    kit_and_host,
    needs_node,
    output_under_exec,
    save_snippet,
    url,
    warning_codes,
)

# pyserial's own RFC 2217 client causes these.
pytestmark = pytest.mark.filterwarnings("ignore:set(Daemon|Name):DeprecationWarning")

every_client = pytest.mark.parametrize(
    "client",
    [pytest.param(name, marks=[needs_node] * (name == "node")) for name in [*OPENERS, "device"]],
)


@every_client
def test_every_byte_value_reaches_the_kit(start_kit, client):
    image = bytes(range(256))
    # A row's first byte is its right end, and in a byte the highest bit is the rightmost.
    rows = [f"{int.from_bytes(image[at : at + 8], 'big'):064b}"[::-1] for at in range(0, 256, 8)]
    rows = [row.replace("1", "#").replace("0", ".") for row in rows]
    with kit_and_host(start_kit, client, "--kit", "spi64x32") as (kit, host):
        host.write(b"\x55" + image)
        wait_for(lambda: kit.call("screen", switch=1)["rows"] == rows, "the image")
        assert warning_codes(kit) == []


@every_client
def test_every_byte_value_reaches_the_host(start_kit, client):
    # An address report ends in the address's low byte, raw.
    raw = ["--set", "report-address=raw"]
    with kit_and_host(start_kit, client, "--blank", "--fast-link", *raw) as (kit, host):
        for batch in range(0, 256, 32):
            values = range(batch, batch + 32, 2)
            host.write(b"".join(b"\x2d01%02X01%02X" % (low, low + 1) for low in values))
            expected = b"".join(bytes([0x61, 0x79, 0xFF, 1, n, 0xFE, 1, n + 1]) for n in values)
            assert host.read(len(expected)) == expected


@pytest.mark.parametrize("client", ["pyserial-socket", "pyserial-rfc2217"])
def test_an_image_is_downloaded_and_read_back(start_kit, client):
    digits = random.Random(1).randbytes(256).hex().upper().encode()
    with kit_and_host(start_kit, client, "--blank", "--fast-link") as (kit, host):
        host.write(b"\x28\x520123" + digits)
        assert host.read(2) == b"\x61\x79"
        host.write(b"\x29\x520123")
        assert host.read(514) == b"\x61" + digits + b"\x79"
        assert warning_codes(kit) == []


def test_rfc2217_has_modem_lines_purge_and_a_rate(start_kit):
    with kit_and_host(start_kit, "pyserial-rfc2217", "--blank") as (kit, host):
        host.dtr = host.rts = False
        assert (host.cts, host.dsr, host.cd, host.ri) == (True, True, True, False)
        host.reset_input_buffer()
        host.reset_output_buffer()
        host.baudrate = 19200
        host.write(b"\x01")
        assert host.read(1) == b"\x61"
        [warning] = kit.call("diagnostics")
        assert "19200" in warning["message"]


def test_a_second_socket_client_is_refused_and_the_log_says_why(start_kit):
    with kit_and_host(start_kit, "pyserial-socket", "--blank") as (kit, first):
        for scheme in "socket", "rfc2217":
            with pytest.raises(ConnectionResetError), connect(kit, scheme) as second:
                second.recv(1)
        wait_for(lambda: kit.log().count("has the kit, which takes one at a time") == 2, "the log")
        first.write(b"\x01")
        assert first.read(1) == b"\x61"


def test_sockets_listen_on_loopback_and_are_announced(start_kit):
    kit = start_kit(*SOCKETS)
    for scheme in "socket", "rfc2217":
        assert url(kit, scheme).startswith(f"{scheme}://127.0.0.1:")
        wait_for(lambda: url(kit, scheme) in kit.log(), "the announcement")


def test_a_one_line_socket_client_gets_its_answer(start_kit):
    kit = start_kit("--blank", *SOCKETS)
    kit.wait_until_booted()
    command = ["socat", f"-t{PATIENCE}", "-", "TCP:%s:%d" % address(kit)]
    assert subprocess.check_output(command, input=VERSION_QUERY) == VERSION_REPLY


def test_a_wrong_rate_gets_one_warning_that_names_both(start_kit):
    kit = start_kit("--blank")
    kit.wait_until_booted()
    with kit.open_port(9600) as host:
        for _ in range(5):
            host.write(b"\x01")
            assert host.read(1) == b"\x61"
    [warning] = kit.call("diagnostics")
    assert warning["code"] == "baud-mismatch"
    assert "9600" in warning["message"] and "115200" in warning["message"]


def test_garbling_follows_a_c1603_to_its_new_rate(start_kit):
    kit = start_kit("--kit", "c1603", "--blank", "--set", "baud-mismatch=garble")
    kit.wait_until_booted()
    with kit.open_port(9600) as host:
        host.write(b"\x26\x53\x32\x49")  # 19200 baud from the next boot
        assert host.read(2) == b"\x61\x79"
        host.write(b"\x24")
        # At half the rate, the start bit of 11 is over before it is sampled. The fall after bit 0
        # then starts a byte, of bit 4, bit 6, the stop bit and the idle line.
        assert host.read(2) == b"\x61\xfd"
        host.write(b"\x01")  # arrives as 06
        assert wait_for(lambda: warning_codes(kit), "the warning") == ["baud-mismatch"]
        host.baudrate = 19200
        host.write(b"\x01")
        assert host.read(1) == b"\x61"


PYSERIAL_LINES = """
import os, serial
port = serial.Serial(os.environ["VKIT_PORT"], 115200)
port.dtr = False
port.rts = True
print(port.cts, port.dsr, port.cd, port.ri)
other = serial.Serial(os.ttyname(os.openpty()[1]))
try:
    other.dtr = False
except OSError as error:
    print(error.strerror)
"""


def test_modem_lines_work_on_the_kits_port_and_on_no_other():
    output = output_under_exec(sys.executable, "-c", PYSERIAL_LINES)
    assert output == "True True True False\nInappropriate ioctl for device\n"


def test_the_modem_line_library_brings_no_runtime_with_it():
    maps = output_under_exec("cat", "/proc/self/maps")
    assert "libvkit-modem-lines.so" in maps
    assert "libstdc++" not in maps and "libasan" not in maps


@pytest.mark.parametrize("folder", ["tools", "my tools"])
def test_the_modem_line_library_joins_what_is_already_loaded(tmp_path, folder):
    (tmp_path / folder).mkdir()
    program = shutil.copy(VKIT, tmp_path / folder)
    shutil.copy(Path(VKIT).with_name("libvkit-modem-lines.so"), tmp_path / folder)
    environment = {**os.environ, "LD_PRELOAD": "libdl.so.2"}
    command = [program, "exec", "--blank", "--", "cat", "/proc/self/maps"]
    environment["ASAN_OPTIONS"] = "verify_asan_link_order=0"
    maps = subprocess.check_output(command, env=environment, text=True)
    assert f"{folder}/libvkit-modem-lines.so" in maps and "libdl.so" in maps


def test_a_plain_pty_has_no_modem_lines(start_kit):
    with start_kit().open_port() as host, pytest.raises((OSError, serial.SerialException)):
        host.dtr = False


@needs_node
def test_modem_lines_work_in_node():
    assert output_under_exec("node", CLIENTS / "modem_lines.js") == "true true true\n"


@pytest.mark.parametrize(
    "language, interpreter",
    [("python", sys.executable), ("bash", "bash"), pytest.param("js", "node", marks=needs_node)],
)
def test_the_documented_script_works(tmp_path, language, interpreter):
    script = save_snippet(language, tmp_path / "version")
    environment = {**os.environ, "NODE_PATH": str(CLIENTS / "node_modules")}
    assert output_under_exec(interpreter, script, env=environment) == "S02G1\n"


def test_the_documented_c_program_works(tmp_path):
    source = save_snippet("c", tmp_path / "version.c")
    subprocess.run(["cc", "-Wall", "-Werror", source, "-o", tmp_path / "version"], check=True)
    assert output_under_exec(tmp_path / "version") == "S02G1\n"
