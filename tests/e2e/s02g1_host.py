"""What a host says to an S02G1, from its manual."""

ERASE = bytes.fromhex("21 55 AA 52 52")
VERSION = bytes.fromhex("26 52 58")
VERSION_REPLY = b"\x61\x52S02G110\x79"
OK = b"\x61\x79"


def image(seed):
    """256 bytes that differ with the seed, and are never all FF."""
    return bytes((seed * 7 + i * (seed % 5 + 1)) % 251 for i in range(256))


def download(address, data):
    return b"\x28\x52" + b"%04X" % address + data.hex().upper().encode()


def ask(port, command, reply_size):
    port.write(command)
    return port.read(reply_size)


def upload(port, address):
    reply = ask(port, b"\x29\x52" + b"%04X" % address, 514)
    assert reply[:1] + reply[-1:] == OK
    return bytes.fromhex(reply[1:-1].decode())
