"""`vkit test` as a user runs it: in virtual time, on a port, and on a recording."""

import re
import subprocess
import xml.etree.ElementTree as ElementTree

from harness import ROOT, VKIT, vkit, wait_for

BOOT = "kit s02g1\nblank\nexpect 11 FF 00 01 FE 00 02\n"


def test_exit_status_and_junit(tmp_path):
    (tmp_path / "good.vks").write_text(BOOT)
    assert vkit("test", tmp_path).returncode == 0

    (tmp_path / "deeper").mkdir()
    (tmp_path / "deeper" / "a&b.VKS").write_text(BOOT + "send 20\nexpect 61 79\n")
    result = vkit("test", ".", "--junit", "out.xml", cwd=tmp_path)
    assert result.returncode == 1
    assert "a&b.VKS:5: byte 2 is 6E, not 79" in result.stderr
    assert "1 passed, 1 failed" in result.stdout
    cases = list(ElementTree.parse(tmp_path / "out.xml").iter("testcase"))
    assert [case.find("failure") is not None for case in cases] == [True, False]
    assert cases[0].get("line") == "5"


def test_a_malformed_file_stops_everything(tmp_path):
    (tmp_path / "a.vks").write_text(BOOT + "screen 1 matches new.png\n")
    (tmp_path / "b.vks").write_text(BOOT + "sned 01\n")
    result = vkit("test", "--update", tmp_path)
    assert result.returncode == 2
    assert "b.vks:4: 'sned' is no step" in result.stderr
    assert result.stdout == "" and not (tmp_path / "new.png").exists()


def test_results_that_cannot_be_written_are_an_error(tmp_path):
    (tmp_path / "a.vks").write_text(BOOT)
    result = vkit("test", tmp_path, "--junit", "/dev/full")
    assert result.returncode == 1 and "/dev/full" in result.stderr


def test_conformance_through_the_port_of_a_second_vkit(start_kit):
    # These have no timer running against the host, so a loaded machine cannot fail them.
    names = ["attribute-block", "image", "k18-version", "press"]
    files = [ROOT / "conformance" / "kits" / f"{name}.vks" for name in names]
    kit = start_kit("--kit", "s0205")
    options = ["--port", kit.link, "--control", kit.control, "--slack", "20s"]

    refused = vkit("test", *options, *files, stdin=subprocess.DEVNULL)
    assert refused.returncode == 1 and "--erase" in refused.stderr
    assert "erase" not in kit.log()

    result = vkit("test", *options, "--erase", *files)
    assert result.returncode == 0, result.stderr
    assert "4 passed, 0 failed, 2 skipped" in result.stdout


def test_a_person_is_asked_to_press(start_kit, tmp_path):
    (tmp_path / "a.vks").write_text(BOOT + "press 2\nexpect 82\nscreen 1 is dark\n")
    kit = start_kit("--set", "report-address=raw")
    command = [VKIT, "test", "--port", kit.link, "--erase", "--slack", "20s", tmp_path]
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True
    ) as run:
        assert "Press and hold switch 2" in run.stdout.readline()
        kit.call("press", switch=2)
        assert "Release switch 2" in run.stdout.readline()
        kit.call("release", switch=2)
        assert "1 of 3 checks skipped" in run.stdout.read()
    assert run.returncode == 0


def test_a_live_run_with_faults_replays(start_kit, tmp_path):
    recording = tmp_path / "run.vks"
    faults = ["--fault", "corrupt:rate=3%", "--fault", "bounce", "--seed", "5"]
    kit = start_kit("--record", recording, *faults)
    kit.wait_until_booted()
    with kit.open_port() as port:
        for step in range(12):
            kit.call("release" if step % 2 else "press", switch=1)
            port.write(b"\x26\x52\x58\x2d00030004")
            until = kit.call("status")["time_ns"] + 30e6
            wait_for(lambda: kit.call("status")["time_ns"] > until)
    kit.call("fault", spec="power-loss:for=10ms")
    kit.call("pause")
    kit.call("advance", ms=2500)
    rows = kit.call("screen", switch=1)["rows"]
    assert kit.stop() == 0

    text = recording.read_text()
    assert "seed 5" in text and text.count("\nsend ") >= 1
    assert "".join(f"    {row}\n" for row in rows) in text
    result = vkit("test", recording)
    assert result.returncode == 0, result.stderr


def test_junit_gets_its_folder_and_never_replaces_a_scenario(tmp_path):
    for name in ("a.vks", "b.vks"):
        (tmp_path / name).write_text(BOOT)
    assert vkit("test", "--junit", "a.vks", "b.vks", cwd=tmp_path).returncode == 2
    assert (tmp_path / "a.vks").read_text() == BOOT

    assert vkit("test", "--junit", "reports/kit.xml", "b.vks", cwd=tmp_path).returncode == 0
    assert ElementTree.parse(tmp_path / "reports" / "kit.xml").getroot().get("tests") == "1"


def test_a_folder_that_cannot_be_made_is_named(tmp_path):
    (tmp_path / "taken").write_text("")
    (tmp_path / "a.vks").write_text("wait 100ms\nscreen 1 is dark\n")
    (tmp_path / "b.vks").write_text("screen 1 matches taken/b/new.png\n")
    result = vkit("test", ".", "--update", "--pictures", "taken/a", cwd=tmp_path)
    assert "taken/a: cannot make the folder" in result.stderr
    assert "taken/b: cannot make the folder" in result.stderr


def test_junit_has_times_in_milliseconds_and_no_name_twice(tmp_path):
    (tmp_path / "a.vks").write_text(BOOT)
    (tmp_path / "empty").mkdir()
    vkit("test", "a.vks", "a.vks", "empty/", "--junit", "out.xml", cwd=tmp_path)
    root = ElementTree.parse(tmp_path / "out.xml").getroot()
    cases = list(root.iter("testcase"))
    assert [(case.get("classname"), case.get("name")) for case in cases] == [
        ("a", "a.vks (s02g1)"),
        ("a", "a.vks (s02g1) #2"),
        ("vkit", "empty/"),
    ]
    assert all(re.fullmatch(r"\d+\.\d{3}", node.get("time")) for node in [root, root[0], *cases])
