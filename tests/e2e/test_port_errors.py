"""The link's life, and ports, devices and links that cannot be used."""

import os
import socket
import subprocess
from contextlib import ExitStack, contextmanager

import pytest
from harness import PATIENCE, VKIT, vkit, wait_for
from port_clients import cable


def refusal(*arguments):
    result = vkit("run", "--headless", *arguments)
    assert result.returncode == 2, result.stderr
    return result.stderr


@contextmanager
def kit_on(link):
    command = [VKIT, "run", "--headless", "--blank", "--link", link]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.terminate()


@pytest.mark.parametrize("option", ["--tcp", "--rfc2217"])
def test_a_port_in_use(option, tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        number = taken.getsockname()[1]
        error = refusal(option, number, "--link", tmp_path / "port")
    assert f"127.0.0.1:{number}: Address already in use" in error
    assert list(tmp_path.iterdir()) == []


def test_a_malformed_address():
    assert "'70000' is not [HOST:]PORT" in refusal("--tcp", "70000")


def test_a_missing_device(tmp_path):
    assert f"{tmp_path}/ttyUSB0: No such file" in refusal("--device", tmp_path / "ttyUSB0")


def test_a_device_that_disappears(start_kit):
    with cable() as (path, _):
        kit = start_kit("--device", path)
    assert kit.process.wait(PATIENCE) == 1
    assert f"the device {path} has disappeared" in kit.log()
    assert not os.path.lexists(kit.link)


def test_a_link_that_cannot_be_written(tmp_path):
    link = tmp_path / "missing" / "port"
    assert f"cannot make the link {link}: {link.parent}: No such file" in refusal("--link", link)


def test_a_file_is_never_replaced_by_the_link(tmp_path):
    (tmp_path / "notes").write_text("mine")
    assert "not a symbolic link" in refusal("--link", tmp_path / "notes")
    assert (tmp_path / "notes").read_text() == "mine"


def test_another_programs_link_is_never_replaced(tmp_path):
    with cable() as (path, _):
        (tmp_path / "port").symlink_to(path)
        assert f"already a link to {path}" in refusal("--link", tmp_path / "port")
        assert os.readlink(tmp_path / "port") == path


def test_a_running_kit_keeps_its_link_until_it_exits(start_kit):
    kit = start_kit()
    pty = os.readlink(kit.link)
    assert "in use by another vkit" in refusal("--link", kit.link)
    assert os.readlink(kit.link) == pty
    assert kit.stop() == 0
    assert not os.path.lexists(kit.link)


@pytest.mark.parametrize("number_is_taken", [False, True])
def test_the_link_of_a_killed_kit_is_replaced(start_kit, number_is_taken):
    killed = start_kit()
    killed.process.kill()
    killed.process.wait()
    stale = os.lstat(killed.link).st_ctime_ns

    def renewed():
        try:
            return os.lstat(killed.link).st_ctime_ns != stale
        except FileNotFoundError:
            return False

    with ExitStack() as stack:
        while number_is_taken and not os.path.exists(killed.link):
            stack.enter_context(cable())
        successor = stack.enter_context(kit_on(killed.link))
        wait_for(lambda: renewed() or successor.poll() is not None, "the new link")
        assert successor.poll() is None
        descriptors = f"/proc/{successor.pid}/fd"
        held = [os.path.realpath(f"{descriptors}/{fd}") for fd in os.listdir(descriptors)]
        assert os.readlink(killed.link) in held
