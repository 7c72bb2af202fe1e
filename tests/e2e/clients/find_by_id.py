"""Finds the kit by its USB id with pyserial, and prints its path, its name and CTS."""

import serial
from serial.tools import list_ports

(found,) = [port for port in list_ports.comports() if (port.vid, port.pid) == (0x04D8, 0x00DF)]
with serial.Serial(found.device, 115200, timeout=30) as port:
    port.write(bytes.fromhex("26 52 58"))
    print(found.device, port.read(10)[2:7].decode(), int(port.cts))
