"""Hosts reach vkit.exe by each way in, and vkit.exe is the host of a kit on a COM port."""

import json
import signal

import pytest
import serial
from harness import PATIENCE, ROOT, vkit, wait_for
from s02g1_host import OK, VERSION, VERSION_REPLY, ask, download, image, upload
from wine import EXE, windows_path

ASK_VERSION = ("ask", "-", VERSION.hex(), len(VERSION_REPLY))
STATUS = json.dumps({"jsonrpc": "2.0", "id": 1, "method": "status"})


@pytest.mark.parametrize(
    "way",
    [[], ["--tcp", "0"], ["--rfc2217", "0"], ["--device", "COM40", "--far-end", "COM41"]],
    ids=["default", "tcp", "rfc2217", "device"],
)
def test_a_windows_host_opens_what_exec_names(wine, host, null_modem, way):
    result = wine.run(EXE, "exec", "--blank", *way, "--", windows_path(host), *ASK_VERSION)
    assert bytes.fromhex(result.stdout) == VERSION_REPLY


def test_with_no_way_chosen_it_serves_rfc2217_and_says_how_to_get_a_com_port(start_exe):
    kit = start_exe("--blank")
    assert kit.status["port"].startswith("rfc2217://127.0.0.1:")
    wait_for(lambda: "--device COM7" in kit.log(), "the advice")
    with serial.serial_for_url(kit.status["port"], 115200, timeout=PATIENCE) as port:
        assert ask(port, download(5, image(1)), 2) == OK
        assert upload(port, 5) == image(1)
        kit.call("click", switch=2)
        assert port.read(2) == b"\x82\xC2"
    kit.quit()


def test_two_kits_cannot_share_an_address(wine, start_exe):
    kit = start_exe("--tcp", "0")
    address = kit.status["urls"][0].removeprefix("socket://")
    assert "another port" in wine.run(EXE, "--headless", "--tcp", address, status=2).stderr


def test_a_device_that_disappears_ends_the_kit(start_exe, null_modem):
    kit = start_exe("--blank", "--device", "COM40")
    null_modem.terminate()
    assert kit.process.wait(PATIENCE) == 1
    assert "COM40 has disappeared" in kit.log()


@pytest.mark.parametrize(
    "words, cause",
    [
        (["--device", "COM250"], "there is no such port"),
        (["--device", "NUL"], "not a serial device"),
        (["--link", "port"], "--link needs a pty"),
        (["--usb"], "only on Linux"),
        (["--far-end", "COM8"], "needs --device"),
        ([], "cannot run nothing-of-this-name"),
    ],
)
def test_what_cannot_work_is_explained(wine, words, cause):
    assert cause in wine.run(EXE, "exec", *words, "--", "nothing-of-this-name", status=2).stderr


def test_a_host_of_exec_opens_the_control_pipe(wine, host):
    result = wine.run(EXE, "exec", "--kit", "s0205", "--", windows_path(host), "call", STATUS)
    assert json.loads(result.stdout)["result"]["kit"] == "s0205"


def test_a_control_path_names_one_pipe_from_every_folder(wine, tmp_path):
    kit = wine.start(EXE, "--headless", "--blank", "--control", "kit", cwd=tmp_path)
    next(line for line in kit.stdout if line.startswith("control"))
    control = ("--control", windows_path(tmp_path / "kit"))

    listener = wine.start(EXE, "ctl", *control, "subscribe")
    assert json.loads(wine.run(EXE, "ctl", *control, "status").stdout)["kit"] == "s02g1"
    wine.run(EXE, "ctl", *control, "quit")
    assert kit.wait(PATIENCE) == 0
    listener.wait(PATIENCE)
    assert "cannot reach a kit" in wine.run(EXE, "ctl", *control, "status", status=2).stderr


def test_ctrl_c_ends_it_with_its_files_complete(start_exe, tmp_path):
    kit = start_exe("--record", windows_path(tmp_path / "run.vks"))
    kit.call("click", switch=1)
    kit.process.send_signal(signal.SIGINT)  # which Wine passes on as Ctrl+C
    assert kit.process.wait(PATIENCE) == 0
    assert vkit("test", tmp_path / "run.vks").returncode == 0


@pytest.fixture
def plug_in(wine, start_kit):
    """Starts the Linux vkit, as the kit on COM7."""

    def start(*arguments):
        kit = start_kit("--blank", "--fast-link", *arguments)
        wine.ports["COM7"].unlink(missing_ok=True)
        wine.ports["COM7"].symlink_to(kit.link)
        return kit

    return start


@pytest.mark.parametrize("kit", ["s02g1", "c1603"])
def test_send_and_dump_do_through_a_com_port_what_they_do_on_linux(wine, plug_in, tmp_path, kit):
    project = ROOT / "tests" / "fixtures" / "project" / f"v1-{kit}.toml"
    limit = [] if kit == "c1603" else ["--last", "0008"]

    first = plug_in("--kit", kit, "--flash", tmp_path / "linux.flash")
    assert vkit("send", project, "--port", first.link).returncode == 0
    assert vkit("dump", "--port", first.link, "-o", tmp_path / "linux", *limit).returncode == 0

    second = plug_in("--kit", kit, "--flash", tmp_path / "windows.flash")
    assert (
        f"Found the {kit}" in wine.run(EXE, "send", windows_path(project), "--port", "COM7").stdout
    )
    wine.run(EXE, "dump", "--port", "COM7", "-o", "windows", *limit, cwd=tmp_path)

    assert first.stop() == second.stop() == 0
    assert (tmp_path / "windows.flash").read_bytes() == (tmp_path / "linux.flash").read_bytes()
    linux, windows = (
        {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")}
        for folder in (tmp_path / "linux", tmp_path / "windows")
    )
    assert linux and windows == linux


def test_a_scenario_runs_on_a_com_port(wine, plug_in, tmp_path):
    plug_in()
    steps = ["kit s02g1", "blank", 'skip to FE "0002"', "send 01", "expect 61 within 30s"]
    (tmp_path / "ping.vks").write_text("\n".join(["version 3", *steps, ""]))
    assert (
        "1 passed"
        in wine.run(
            EXE, "test", "--port", "COM7", "--erase", "--slack", "2s", "ping.vks", cwd=tmp_path
        ).stdout
    )
