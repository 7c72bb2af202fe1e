"""The Python package and its pytest plugin, as a user's suite meets them."""

import os
import re
import shutil
import subprocess
import sys
import textwrap
import tomllib
from pathlib import Path
from xml.etree import ElementTree

import pytest
from harness import PATIENCE, ROOT, VKIT, vkit, wait_for
from manual import blocks

ENVIRONMENT = {
    **os.environ,
    "VKIT_PROGRAM": VKIT,
    "PYTHONPATH": str(ROOT / "python"),
    "PYTHONDONTWRITEBYTECODE": "1",
}
PYTEST = [sys.executable, "-m", "pytest", "-p", "no:cacheprovider"]
WITH_PLUGIN = [*PYTEST, "-p", "vkit.pytest_plugin"]

# It takes its time to start, and throws away what came before, as pyserial does.
SLOW_HOST = r"""
import os, serial, time
time.sleep(0.3)
port = serial.Serial(os.environ["VKIT_PORT"], 9600)
port.dtr = False
port.read_until(b"\x83")
port.write(b"\x27" b"0108" + b"CAM 1".ljust(18) + b"\x2f\x30" b"0111")
time.sleep(600)
"""


def run(command, folder, status=0, environment=ENVIRONMENT):
    result = subprocess.run(
        command, cwd=folder, env=environment, capture_output=True, text=True, timeout=8 * PATIENCE
    )
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout


@pytest.fixture
def suite(tmp_path):
    """suite(source) runs it as a test file, and gives what pytest printed."""

    def write_and_run(source, *options, status=0, **environment):
        header = "import os, sys, pytest, serial, vkit\n"
        (tmp_path / "test_it.py").write_text(header + textwrap.dedent(source))
        return run([*WITH_PLUGIN, *options], tmp_path, status, {**ENVIRONMENT, **environment})

    return write_and_run


def write_slow_host(folder):
    (folder / "my-host").write_text(f"#!{sys.executable}{SLOW_HOST}")
    (folder / "my-host").chmod(0o755)


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def test_the_examples_pass_side_by_side(tmp_path):
    bare = {name: value for name, value in ENVIRONMENT.items() if name != "PYTHONPATH"}
    run([*PYTEST, "-n", "2", ROOT / "examples"], tmp_path, environment=bare)


def test_the_first_test_in_the_manual_passes_with_a_slow_host(suite, tmp_path):
    write_slow_host(tmp_path)
    assert "1 passed" in suite(blocks("ci.md", "python")[0])


def test_marks_choose_the_kit_and_the_nearest_wins(suite, tmp_path):
    shutil.copytree(ROOT / "examples/projects/on-air", tmp_path / "on air")
    output = suite(
        """
        pytestmark = pytest.mark.vkit(kit="c1603", settings={"units": 2})

        def test_from_the_module(kit):
            assert (kit.baud, kit.status()["switches"]) == (9600, 32)
            assert set("".join(kit.screen(2)["rows"])) == {"."}

        @pytest.mark.vkit(settings=["units=3"], paused=True)
        def test_from_both(kit):
            assert (kit.status()["switches"], kit.status()["time_ns"]) == (48, 0)

        @pytest.mark.vkit("on air", kit=None, settings=())
        def test_a_project(kit):
            assert kit.status()["project"].endswith("on air")
        """
    )
    assert "3 passed" in output


def test_events_do_not_disturb_calls(suite):
    suite(
        """
        def test_it(kit):
            kit.subscribe(kinds=["report"])
            kit.click(2)
            assert kit.status()["kit"] == "s02g1"
            assert kit.next_event()["hex"] == "82"
            assert [event["hex"] for event in kit.events()] == ["C2"]
            with pytest.raises(TimeoutError):
                kit.next_event(timeout=0)
            with pytest.raises(vkit.ControlError, match="swich"):
                kit.call("press", swich=1)
            with pytest.raises(vkit.ControlError):
                kit.send(hex=bytes(5 << 20))
        """
    )


def test_only_an_unexpected_warning_fails_a_test(suite):
    output = suite(
        r"""
        def test_unexpected(kit):
            with serial.Serial(kit.port, kit.baud) as port:
                port.write(b"\x27\x4e09")

        def test_left_unfinished(kit):
            with serial.Serial(kit.port, kit.baud) as port:
                port.write(b"\x27\x4e")

        def test_taken(kit):
            kit.send(bytes='27 4E "09"')
            assert "level 09" in kit.wait_for_warning("bad-data")["message"]

        @pytest.mark.vkit(allow="bad-data")
        def test_allowed(kit):
            kit.send(bytes='27 4E "09"')

        @pytest.mark.vkit(paused=True)
        def test_on_a_paused_kit(kit):
            kit.advance(30)
            kit.send(bytes='27 4E "09"')
            kit.advance(30)
        """,
        status=1,
    )
    failed = set(re.findall(r"^FAILED \S+::(\w+)", output, re.MULTILINE))
    assert failed == {"test_unexpected", "test_left_unfinished", "test_on_a_paused_kit"}
    assert "3 failed, 2 passed in" in output
    assert "bad-data: command 27: level 09 is out of range" in output


def test_a_failure_shows_its_evidence_and_replays(suite, tmp_path):
    write_slow_host(tmp_path)
    output = suite(
        """
        @pytest.mark.vkit(kit="c1603")
        def test_it(kit):
            kit.start(["./my-host"])
            kit.click(3)
            kit.wait_for(1, text="CAM 1", backlight="red")
            kit.wait_for(1, text="CAM 2", timeout_ms=1)

        def test_that_passes(kit):
            pass
        """,
        "-n2",
        "--junitxml=report.xml",
        status=1,
    )
    in_junit = ElementTree.parse(tmp_path / "report.xml").find(".//failure").text
    for report in output, in_junit:
        assert "switch 3 pressed" in report
        assert re.search(r"switch 1, .*reads 'CAM 1'", report)
    (recording,) = (tmp_path / "vkit-failures").glob("*/*")
    assert f"vkit test {recording}" in output
    assert "press 3" in recording.read_text()
    assert vkit("test", recording).returncode == 0


def test_a_picture_is_written_on_request_and_a_mismatch_leaves_the_difference(suite, tmp_path):
    source = """
        @pytest.mark.vkit(kit="c1603")
        def test_it(kit):
            kit.send(bytes='27 "02" "0A" "%s"')
            kit.wait_for(2, text="%s")
            kit.wait_for(2, matches="key.png", timeout_ms=100)
        """
    suite(source % ("LEFT", "LEFT"), "--vkit-update")
    suite(source % ("LEFT", "LEFT"))
    suite(source % ("LIFT", "LIFT"), status=1)
    assert len(list((tmp_path / "vkit-failures").glob("*/*.png"))) == 1


@pytest.mark.parametrize(
    "mark, environment, cause",
    [
        ('kit="c1630"', {}, "did you mean 'c1603'"),
        ('project="nowhere.toml"', {}, "nowhere.toml"),
        ('kits="c1603"', {}, "unexpected keyword argument 'kits'"),
        ('options=["--usb"]', {}, "use `vkit exec --usb -- pytest`"),
        ("", {"VKIT_PROGRAM": "build/vkit"}, "cannot find the program 'build/vkit'"),
    ],
)
def test_a_mistake_in_setting_up_is_named(suite, mark, environment, cause):
    source = f"@pytest.mark.vkit({mark})\ndef test_it(kit): pass"
    assert cause in suite(source, status=1, **environment)


@pytest.mark.parametrize("ending", ["pass", "os.kill(os.getpid(), 9)"], ids=["passed", "killed"])
def test_no_process_is_left(suite, tmp_path, ending):
    suite(
        f"""
        def test_it(kit):
            script = "trap '' TERM; sleep 600 & echo $$ $! $VKIT_CONTROL >left; wait"
            kit.start(["sh", "-c", script], stdout=-3, stderr=-3)
            {ending}
        """,
        status=0 if ending == "pass" else -9,
    )
    host, its_child, control = (tmp_path / "left").read_text().split()
    wait_for(lambda: not is_running(host) and not is_running(its_child), "the host to end")
    wait_for(lambda: not Path(control).parent.exists(), "vkit to end")


def test_a_client_joins_the_kit_of_exec(tmp_path):
    script = "import vkit; print(vkit.Client().baud)"
    command = [VKIT, "exec", "--kit", "c1603", "--", sys.executable, "-c", script]
    assert run(command, tmp_path) == "9600\n"


def test_the_shell_example_in_the_manual(tmp_path):
    write_slow_host(tmp_path)
    (script,) = (block for block in blocks("ci.md") if block.startswith("#!"))
    (tmp_path / "test.sh").write_text(script)
    path = f"{Path(VKIT).parent}:{os.environ['PATH']}"
    run(["sh", "-c", script.splitlines()[1][2:]], tmp_path, 0, {**ENVIRONMENT, "PATH": path})


def test_pip_installs_it_from_git_and_pytest_finds_the_plugin(tmp_path):
    clone = tmp_path / "clone"
    shutil.copytree(ROOT / "python", clone / "python")
    commit = "git init -q && git add . && git -c user.name=a -c user.email=a@b commit -qm a"
    run(["sh", "-c", commit], clone)
    pip = [sys.executable, "-m", "pip", "install", "--no-index", "--no-build-isolation"]
    run([*pip, "--target", "site", f"git+{clone.as_uri()}#subdirectory=python"], tmp_path)
    assert (tmp_path / "site/vkit/py.typed").exists()

    (tmp_path / "test_it.py").write_text("def test_it(kit): assert kit.baud == 115200")
    installed = {**ENVIRONMENT, "PYTHONPATH": str(tmp_path / "site")}
    for command in PYTEST, WITH_PLUGIN:
        run([*command, "test_it.py"], tmp_path, environment=installed)


def test_it_has_the_programs_version():
    package = tomllib.loads((ROOT / "python/pyproject.toml").read_text())
    assert package["project"]["version"] in vkit("--version").stdout.split()
