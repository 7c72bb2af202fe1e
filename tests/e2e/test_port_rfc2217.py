"""RFC 2217's commands, on a line that is far behind its host."""

import select

import pytest
from harness import wait_for
from port_clients import SOCKETS, Stream, connect, kit_and_host, warning_codes

pytestmark = pytest.mark.filterwarnings("ignore:set(Daemon|Name):DeprecationWarning")

# At 9600 baud each takes a quarter of a second.
LEGENDS = b"".join(b"\x28%02X" % address + b"A5" * 125 for address in range(1, 17))
C1603 = ("--kit", "c1603", "--blank")


def command(*value):
    return bytes([0xFF, 0xFA, 0x2C, *value, 0xFF, 0xF0])


SUSPEND, RESUME = command(8), command(9)


def test_commands_do_not_wait_behind_data(start_kit):
    with kit_and_host(start_kit, "pyserial-rfc2217", *C1603) as (kit, host):
        host.baudrate = 9600
        kit.call("pause")
        host.write(LEGENDS)
        host.dtr = False
        host.reset_input_buffer()
        kit.call("advance", ms=10_000)
        assert host.read(32) == b"\x61\x79" * 16
        assert warning_codes(kit) == []


def test_a_transmit_purge_drops_all_but_a_tenth_of_a_second(start_kit):
    with kit_and_host(start_kit, "pyserial-rfc2217", *C1603) as (kit, host):
        host.baudrate = 9600
        kit.call("pause")
        kit.call("read")
        host.write(b"\x01" * 1000)
        host.reset_output_buffer()
        kit.call("advance", ms=10_000)
        assert len(bytes.fromhex(kit.call("read")["hex"])) <= 96
        host.write(b"\x01")
        host.dtr = False  # its answer shows that the byte has come
        kit.call("advance", ms=100)
        assert kit.call("read")["hex"] == "61"


def test_nothing_at_all_is_sent_while_suspended(start_kit):
    kit = start_kit("--blank", *SOCKETS)
    with connect(kit, "rfc2217") as connection:
        host = Stream(connection.fileno())
        host.read(9)  # the server's options
        kit.call("read")
        host.write(SUSPEND + command(2, 0) + b"\x01")
        wait_for(lambda: kit.call("read")["hex"] == "61", "the kit's answer")
        assert not select.select([connection], [], [], 0)[0]
        host.write(RESUME)
        assert host.read(8) == command(102, 8) + b"\x61"


def test_a_suspended_client_that_asks_without_end_can_still_resume(start_kit):
    kit = start_kit("--blank", *SOCKETS)
    with connect(kit, "rfc2217") as connection, connection.makefile("rb") as answers:
        connection.sendall(SUSPEND + command(2, 0) * 20_000 + RESUME + b"\x01")
        wait_for(lambda: b"\x61" in answers.read1(), "the kit's answer")
