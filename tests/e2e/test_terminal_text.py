"""Control characters in a user's names are shown, and never reach the terminal."""

import json
import re

from harness import vkit, wait_for

# Clears the screen, first with ESC [ and then with the one character that stands for both.
NAME = "a\x1b[2J\x9b2J\r\x7fé"
SHOWN = r"a\u001B[2J\u009B2J\u000D\u007Fé"


def shown_safely(raw):
    text = raw.decode()
    return SHOWN in text and not re.search(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", text)


def write_project(folder, name=NAME):
    path = folder / "project.toml"
    path.write_text(f"[screen.{json.dumps(name)}]\ntext = 'A'\n")
    return path


def test_check_shows_a_screens_name_on_one_line(tmp_path):
    output = vkit("check", write_project(tmp_path, NAME + "\nb"), text=False).stdout
    assert shown_safely(output) and rb"\u000Ab" in output


def test_test_shows_a_files_name(tmp_path):
    (tmp_path / f"{NAME}.vks").write_text("version 3\nkit s02g1\nwait 50ms\nsend 01\nexpect 6E\n")
    result = vkit("test", tmp_path, text=False)
    assert shown_safely(result.stdout) and shown_safely(result.stderr)


def test_an_error_shows_a_missing_files_name(tmp_path):
    assert shown_safely(vkit("check", tmp_path / NAME, text=False).stderr)


def test_the_log_shows_a_name_and_ctl_keeps_it_as_json(start_kit, tmp_path):
    kit = start_kit(write_project(tmp_path))
    kit.call("snapshot", name=NAME)
    kit.call("restore", name=NAME)
    wait_for(lambda: "restored" in kit.log())
    assert shown_safely(kit.log_path.read_bytes())
    output = vkit("ctl", "--control", kit.control, "snapshots").stdout
    assert json.loads(output)[0]["name"] == NAME and "\x9b" not in output
