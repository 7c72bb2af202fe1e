"""Clients too large for CI to install. docs/development.md says how to run these."""

import os
import subprocess

from port_clients import output_under_exec, save_snippet

MONO_LINES = """
using System;
using System.IO.Ports;
class Lines {
    static void Main() {
        using (var port = new SerialPort(Environment.GetEnvironmentVariable("VKIT_PORT"), 115200)) {
            port.Open();
            port.DtrEnable = true;
            port.RtsEnable = false;
            Console.WriteLine($"{port.DtrEnable} {port.RtsEnable} {port.CtsHolding}");
        }
    }
}
"""

QT_LINES = """
#include <QSerialPort>
#include <cstdio>
int main() {
    QSerialPort port(qEnvironmentVariable("VKIT_PORT"));
    const bool set = port.open(QIODevice::ReadWrite) && port.setDataTerminalReady(false) &&
                     port.setRequestToSend(true);
    std::printf("%d %d %d\\n", set, port.isDataTerminalReady(), port.isRequestToSend());
}
"""


def with_mono(source):
    subprocess.run(["mcs", source], check=True)
    return output_under_exec("mono", source.with_suffix(".exe"))


def with_qt(source):
    flags = subprocess.check_output(["pkg-config", "--cflags", "--libs", "Qt6SerialPort"])
    program = source.with_suffix("")
    subprocess.run(
        ["c++", "-std=c++17", "-fPIC", source, "-o", program, *flags.split()], check=True
    )
    return output_under_exec(program, env={**os.environ, "LC_ALL": "C.UTF-8"})


def test_the_documented_csharp_program_works(tmp_path):
    assert with_mono(save_snippet("csharp", tmp_path / "Version.cs")) == "S02G1\n"


def test_modem_lines_work_in_mono(tmp_path):
    (tmp_path / "Lines.cs").write_text(MONO_LINES)
    assert with_mono(tmp_path / "Lines.cs") == "True False True\n"


def test_the_documented_qt_program_works(tmp_path):
    assert with_qt(save_snippet("cpp", tmp_path / "version.cpp")) == "S02G1\n"


def test_modem_lines_work_in_qt(tmp_path):
    (tmp_path / "lines.cpp").write_text(QT_LINES)
    assert with_qt(tmp_path / "lines.cpp") == "1 0 1\n"
