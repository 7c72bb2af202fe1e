"""`vkit exec --usb`: hosts that list the ports and match the USB id."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest
from harness import PATIENCE, VKIT
from port_clients import CLIENTS, needs_node

IS_ROOT = os.geteuid() == 0
OWN_MOUNTS = ["unshare", "--mount"] + ["--map-root-user"] * (not IS_ROOT)
USER = 4242 if IS_ROOT else os.geteuid()
BECOME_USER = (
    f"setpriv --reuid={USER} --regid={USER} --clear-groups"
    if IS_ROOT
    else f"unshare --map-user={USER} --map-group={os.getegid()}"
)

# The machine's own serial ports are hidden: libserialport opens those that it lists, and a real kit
# would match the id. The program and the clients are bound to a place that any user can reach.
BARE_MACHINE = """
set -e
mkdir -p program clients
mount --bind "$PROGRAM_FOLDER" program
mount --bind "$CLIENTS" clients
mount -t tmpfs -o mode=755 none /sys/class/tty
for name in /dev/ttyS* /dev/ttyUSB* /dev/ttyACM*; do
    if [ -e "$name" ]; then mount --bind /dev/null "$name"; fi
done
"""

pytestmark = pytest.mark.skipif(
    subprocess.run([*OWN_MOUNTS, "true"], capture_output=True).returncode != 0,
    reason="this system forbids namespaces",
)


class Machine:
    """Runs `vkit exec --usb` in a mount namespace that stands for a user's machine."""

    def __init__(self, folder):
        self.folder = folder
        self.become = BECOME_USER
        self.preparation = ""
        self.variables = {}

    def start(self, *command, options=()):
        script = f'{BARE_MACHINE}{self.preparation}\nexec {self.become} "$@"'
        program = self.folder / "program" / Path(VKIT).name
        words = [program, "exec", "--usb", "--blank", *options, "--", *command]
        places = {"PROGRAM_FOLDER": str(Path(VKIT).parent), "CLIENTS": str(CLIENTS)}
        return subprocess.Popen(
            [*OWN_MOUNTS, "sh", "-c", script, "sh", *words],
            cwd=self.folder,
            env={**os.environ, **places, "TMPDIR": str(self.folder), **self.variables},
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def run(self, *command, status=0, **options):
        with self.start(*command, **options) as process:
            try:
                output, self.errors = process.communicate(timeout=4 * PATIENCE)
            finally:
                process.kill()
        assert process.returncode == status, output + self.errors
        return output

    def python(self, source, **options):
        return self.run(sys.executable, "-c", source, **options)


@pytest.fixture
def machine():
    folder = Path(tempfile.mkdtemp(prefix="vkit-"))  # tmp_path is closed to other users
    folder.chmod(0o777)
    yield Machine(folder)
    shutil.rmtree(folder)


def free_port(skip=0):
    names = (f"/dev/ttyACM{number}" for number in range(256))
    return [name for name in names if not os.path.lexists(name)][skip]


def client_command(client, folder):
    if client == "libserialport":
        build = ["cc", "-Wall", "-Wextra", "-Werror", "-o", folder / "find"]
        subprocess.run([*build, CLIENTS / "find_by_id.c", "-lserialport"], check=True)
        return ["./find"]
    if client == "node":
        return ["node", "clients/find_by_id.js"]
    return [sys.executable, "clients/find_by_id.py"]


@pytest.mark.parametrize("user", ["root", "user"])
@pytest.mark.parametrize(
    "client", ["pyserial", "libserialport", pytest.param("node", marks=needs_node)]
)
def test_a_host_finds_the_kit_by_its_id_and_talks_to_it(machine, client, user):
    if user == "root":
        machine.become = ""
    output = machine.run(*client_command(client, machine.folder), options=["--strict"])
    assert output == f"{free_port()} S02G1 1\n"


def test_the_variable_and_the_stable_name_lead_to_the_same_node(machine):
    script = 'echo "$VKIT_PORT"; realpath /dev/serial/by-id/*_VKIT*; test -c "$VKIT_PORT"'
    assert machine.run("sh", "-c", script).split() == [free_port()] * 2


def test_the_rest_of_the_machine_is_as_it_was(machine):
    survey = "find /dev /sys/devices /sys/dev/char -maxdepth 2 ! -path '/dev/*/*' | sort"
    machine.preparation = f"{survey} >before"
    shared = Path(f"/dev/shm/{machine.folder.name}")
    script = f"""
        set -e
        {survey} | comm -13 - before
        echo gone >/dev/null
        head -c 4 /dev/urandom | wc -c
        test -r /sys/devices/system/cpu/online
        echo shared >{shared}
        echo mine >file
        id -u
        grep CapEff /proc/self/status
    """
    try:
        assert machine.run("sh", "-c", script).split() == ["4", str(USER), "CapEff:", "0" * 16]
        assert shared.read_text() == "shared\n"
    finally:
        shared.unlink(missing_ok=True)
    assert (machine.folder / "file").stat().st_uid == USER


def test_the_host_can_make_ptys_of_its_own(machine):
    source = """if True:
        import os
        master, slave = os.openpty()
        os.write(os.open(os.ttyname(slave), os.O_WRONLY | os.O_NOCTTY), b"hello")
        print(os.read(master, 5).decode())
    """
    assert machine.python(source) == "hello\n"


def test_a_graphical_host_runs(machine, desktop):
    machine.variables = {"DISPLAY": desktop.name}
    assert machine.run("xdotool", "getdisplaygeometry") == "1280 720\n"


def test_nothing_shows_outside(machine):
    name = free_port()
    with machine.start("sh", "-c", "echo ready; exec sleep 1000") as process:
        try:
            assert process.stdout.readline() == "ready\n"
            assert not os.path.lexists(name)
            assert not list(Path("/sys/devices").glob("vkit*"))
        finally:
            process.terminate()
        assert process.wait(PATIENCE) == 128 + signal.SIGTERM


def test_vkit_gains_no_right_to_a_read_only_file(machine):
    machine.run("chmod", "a-w", "kit.flash", options=["--flash", "kit.flash"])
    machine.run("true", options=["--flash", "kit.flash"], status=2)
    assert "Permission denied" in machine.errors


def test_the_exit_status_is_the_commands(machine):
    machine.run("sh", "-c", "exit 7", status=7)
    machine.run("sh", "-c", "kill -PIPE $$", status=128 + signal.SIGPIPE)
    machine.run("no-such-program", status=2)
    machine.run("sh", "-c", 'printf %% >"$VKIT_PORT"', options=["--strict"], status=1)


def test_the_port_leaves_and_returns_with_the_cable(machine):
    source = """if True:
        import glob, os, subprocess, time, serial
        from serial.tools import list_ports

        def ctl(method):
            subprocess.run([os.environ["VKIT_PROGRAM"], "ctl", method],
                           check=True, stdout=subprocess.DEVNULL)

        def look():
            listed = [port.device for port in list_ports.grep("04D8:00DF")]
            print(listed, os.path.exists(path), len(glob.glob("/dev/serial/by-id/*_VKIT*")))

        path = os.environ["VKIT_PORT"]
        port = serial.Serial(path, 115200, timeout=30)
        ctl("unplug")
        look()
        try:
            port.read(1)
        except serial.SerialException:
            print("lost")
        ctl("replug")  # the old pty is still held, so this is another
        look()
        with serial.Serial(path, 115200, timeout=0.1) as port:
            while b"S02G1" not in port.read(100):  # until it has booted
                port.write(bytes.fromhex("26 52 58"))
            print(port.cts)
    """
    assert machine.python(source).splitlines() == [
        "[] False 0",
        "lost",
        f"['{free_port()}'] True 1",
        "True",
    ]


def test_a_port_that_is_there_already_stays_and_one_with_the_same_id_is_named(machine):
    # To the inner vkit, the outer one's port is the machine's own.
    first, second = free_port(), free_port(1)
    source = """if True:
        import serial
        from serial.tools import list_ports
        for found in sorted(list_ports.grep("SER=VKIT")):
            with serial.Serial(found.device, 115200, timeout=30) as port:
                port.write(bytes.fromhex("26 52 58"))
                print(found.device, port.read(10)[2:7].decode())
    """
    inner = ["program/vkit", "exec", "--usb", "--blank", "--kit", "s0205", "--"]
    assert machine.run(*inner, sys.executable, "-c", source) == f"{first} S02G1\n{second} S0205\n"
    assert f"the virtual kit is {second}, but {first} has the same USB id" in machine.errors


def test_where_namespaces_are_forbidden_it_says_what_to_do(machine):
    # The limit belongs to the new user namespace, and the machine's own stays as it is.
    forbid = 'echo 0 >/proc/sys/user/max_user_namespaces && exec setpriv --bounding-set=-all "$@"'
    machine.become = f"unshare --user --map-root-user sh -c '{forbid}' sh"
    machine.run("touch", "ran", status=1)
    assert "--usb needs a user and a mount namespace" in machine.errors
    assert "$VKIT_PORT" in machine.errors and "sysctl" in machine.errors
    assert not (machine.folder / "ran").exists()


def test_every_reading_plugs_each_kit_in(machine):
    output = machine.run(sys.executable, "clients/find_by_id.py", options=["--every-reading"])
    assert output.count(f"{free_port()} S02G1 1\n") == output.count(" pass ") > 1
