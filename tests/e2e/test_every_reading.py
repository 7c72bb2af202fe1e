"""`vkit exec --every-reading`: which guesses does a host rest on?"""

import os
import re
import signal
import subprocess
import sys

from harness import PATIENCE, ROOT, VKIT, vkit

STATUS = '"$VKIT_PROGRAM" ctl status'
# Each 24 is taken to answer 61 before the boot's 11.
NEEDS_REBOOT_ACK = """if True:
    import os, serial
    with serial.Serial(os.environ["VKIT_PORT"], 115200, timeout=30) as port:
        port.write(b"\\x24")
        raise SystemExit(0 if port.read(1) == b"\\x61" else 3)
"""


def every_reading(script, *arguments, **options):
    return vkit("exec", "--every-reading", *arguments, "--", "sh", "-c", script, **options)


def table(output):
    """The cells of each row, by its setting."""
    lines = output[output.index("\nsetting ") + 1 :].split("\n\n")[0].splitlines()
    columns = [match.start() for match in re.finditer(r"\S+( \S+)?", lines[0])] + [None]
    rows = [[line[a:b].strip() for a, b in zip(columns, columns[1:])] for line in lines[1:]]
    return {row[0]: row[1:] for row in rows}


def results(output):
    return {setting: cells[0] for setting, cells in table(output).items()}


def other_than_pass(output):
    return {setting: result for setting, result in results(output).items() if result != "pass"}


def test_the_table_names_the_guess_that_a_host_rests_on():
    host = [sys.executable, "-c", NEEDS_REBOOT_ACK]
    result = vkit("exec", "--every-reading", "--blank", "--", *host)
    assert result.returncode == 1
    assert other_than_pass(result.stdout) == {
        "reboot-ack=no": "fail (status 3)",
        "firmware=1.9": "fail (status 3)",
    }
    row = table(result.stdout)["reboot-ack=no"]
    assert row[1:] == ["s02g1", "A2", "conformance/kits/a02-reboot.vks"]


def test_each_run_has_its_one_reading_and_each_scenario_exists():
    for kit in ("s02g1", "s0205", "c1603", "spi64x32"):
        result = every_reading(STATUS, "--kit", kit, "--blank")
        assert result.returncode == 0, result.stdout + result.stderr
        _defaults, *readings = rows = table(result.stdout)
        seen = re.findall(r'"settings":\[(.*?)\]', result.stdout)
        assert seen == [""] + [f'"{reading}"' for reading in readings]
        assert all((ROOT / rows[reading][3]).is_file() for reading in readings)
        assert bool(readings) == (kit != "spi64x32")


def test_what_the_user_sets_holds_in_every_run():
    result = every_reading(STATUS, "--blank", "--set", "Reboot-Ack=no")
    assert result.returncode == 0
    assert other_than_pass(result.stdout) == {
        "firmware=1.9": "left to --set",
        "reboot-ack=no": "left to --set",
    }
    assert all("reboot-ack=no" in line for line in result.stdout.splitlines() if "time_ns" in line)


def test_a_host_that_fails_with_the_defaults_may_pass_under_another_reading():
    result = every_reading(f"{STATUS} | grep -q reboot-ack=no", "--blank")
    assert result.returncode == 1 and "fails with the defaults" in result.stdout
    assert results(result.stdout)["defaults"] == "fail (status 1)"
    assert results(result.stdout)["reboot-ack=no"] == "pass"


def test_strict_judges_each_run():
    script = 'printf "\\055000a0001" >"$VKIT_PORT"'
    result = every_reading(script, "--strict", "--set", "blank-start=silent")
    assert results(result.stdout)["lowercase-hex=reject"] == "fail (warnings)"


def test_each_run_starts_from_the_same_flash_and_keeps_its_own_files(tmp_path):
    assert vkit("exec", "--flash", "kit.flash", "--", "true", cwd=tmp_path).returncode == 0
    # Prints whether the demo is still there, and erases it.
    script = """
        "$VKIT_PROGRAM" ctl memory 256 256 | cksum
        "$VKIT_PROGRAM" ctl advance 700 >/dev/null
        "$VKIT_PROGRAM" ctl send 2155AA5252 >/dev/null
        "$VKIT_PROGRAM" ctl advance 3000 >/dev/null
        "$VKIT_PROGRAM" ctl memory 256 256 | cksum
    """
    files = ["--flash", "kit.flash", "--record", "run.vks", "--vcd", "run.vcd"]
    result = every_reading(
        script, "--paused", "--link", "port", "--vcd-signals", "uart", *files, cwd=tmp_path
    )
    assert result.returncode == 0, result.stdout + result.stderr
    _defaults, *readings = table(result.stdout)
    demo, erased, *later = result.stdout.split("\n\n")[0].splitlines()
    assert demo != erased and later == [demo, erased] * len(readings)

    stems = ["run", *(f"run.{reading}" for reading in readings)]
    made = {stem + suffix for stem in stems for suffix in (".vks", ".vcd")}
    assert {path.name for path in tmp_path.iterdir()} == made | {"kit.flash"}
    assert "set reboot-ack=no" in (tmp_path / "run.reboot-ack=no.vks").read_text()
    assert vkit("test", tmp_path).returncode == 0


def test_a_host_that_hangs_is_stopped_and_the_series_goes_on():
    script = f"if {STATUS} | grep -q reboot-ack=no; then sleep 1000; fi"
    result = every_reading(script, "--blank", "--time-limit", "5s")
    assert result.returncode == 1
    assert other_than_pass(result.stdout) == {"reboot-ack=no": "fail (stopped after 5s)"}


def test_a_signal_ends_the_series_with_the_table_so_far():
    script = f"if {STATUS} | grep -q reboot-ack=no; then echo ready; exec sleep 1000; fi"
    command = [VKIT, "exec", "--every-reading", "--blank", "--", "sh", "-c", script]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as run:
        assert run.stdout.readline() == "ready\n"
        run.send_signal(signal.SIGINT)
        first, *rest = results(run.communicate(timeout=PATIENCE)[0]).values()
    assert (run.returncode, first, set(rest)) == (128 + signal.SIGINT, "pass", {"not run"})


def below(script, *arguments):
    """A command that starts a kit of its own, as the pytest plugin does."""
    return f"\"$VKIT_PROGRAM\" exec --blank {' '.join(arguments)} -- sh -c '{script}'"


def test_a_kit_that_the_command_starts_gets_the_reading():
    script = below(f"! {STATUS} | grep -q reload-done=yes", "--kit", "c1603")
    result = every_reading(script, "--kit", "c1603", "--blank")
    assert other_than_pass(result.stdout) == {"reload-done=yes": "fail (status 1)"}


def test_so_does_a_kit_that_it_opens():
    script = f'"$VKIT_PROGRAM" ctl open kit=c1603 && ! {STATUS} | grep -q reload-done=yes'
    result = every_reading(below(script), "--kit", "c1603", "--blank")
    assert other_than_pass(result.stdout) == {"reload-done=yes": "fail (status 1)"}


def test_a_reading_that_no_kit_in_use_had_is_no_pass():
    result = every_reading(below(STATUS, "--kit", "c1603", "--set", "boot-time=20ms"), "--blank")
    rows = table(result.stdout)
    assert result.returncode == 1 and "give --kit c1603" in result.stdout
    assert rows["reboot-ack=no"][:2] == ["pass", "c1603"]
    assert rows["receive-buffer=64"][:2] == rows["boot-time=500ms"][:2] == ["not tried", ""]


def test_nor_is_one_that_never_reached_the_kit():
    result = every_reading("unset VKIT_READING VKIT_READING_FOLDER; " + below(STATUS), "--blank")
    assert result.returncode == 1 and set(results(result.stdout).values()) == {"not tried"}


def test_bad_usage_is_refused_before_any_table():
    for arguments in (
        ["--every-reading", "--", "no-such-program"],
        ["--every-reading", "--set", "nothing=1", "--", "true"],
        ["--every-reading", "--time-limit", "0s", "--", "true"],
        ["--time-limit", "1s", "--", "true"],
    ):
        result = vkit("exec", *arguments)
        assert (result.returncode, result.stdout) == (2, "")


def test_a_suite_with_the_pytest_plugin_is_judged_by_its_own_kits(tmp_path):
    (tmp_path / "test_host.py").write_text(
        "import pytest\n"
        "@pytest.mark.vkit(kit='c1603')\n"
        "def test_it(kit):\n"
        "    assert 'reload-done=yes' not in kit.status()['settings']\n"
    )
    suite = f"{sys.executable} -B -m pytest -q -p vkit.pytest_plugin"
    environment = {
        **os.environ,
        "PYTHONPATH": str(ROOT / "python"),
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
    }
    result = every_reading(suite, "--kit", "c1603", cwd=tmp_path, env=environment)
    assert other_than_pass(result.stdout) == {"reload-done=yes": "fail (status 1)"}
