"""The control protocol's transports, `vkit ctl` and `vkit exec`."""

import json
import os
import signal
import socket
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from harness import PATIENCE, ROOT, VKIT, vkit, wait_for


def request(method, **params):
    return json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}) + "\n"


def connect(kit):
    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(PATIENCE)
        connection.connect(kit.control)
        return connection.makefile("rw")


def tell(stream, text):
    stream.write(text)
    stream.flush()


def test_standard_streams_carry_replies_only_and_their_end_is_the_kits():
    script = request("advance", ms=30) + "\r\nnonsense\r\n" + request("read").strip()
    result = vkit("run", "--headless", "--blank", "--paused", "--control", "-", input=script)
    replies = [json.loads(line) for line in result.stdout.splitlines()]
    assert result.returncode == 0 and len(replies) == 3
    assert replies[0]["result"] == {"time_ns": 30_000_000}
    assert replies[1]["error"]["code"] == -32700
    assert replies[2]["result"]["hex"] == "11FF30303031FE30303032"


def test_the_socket_is_its_owners_and_replaces_only_a_stale_one(start_kit, tmp_path):
    kit = start_kit("--blank")
    assert stat.S_IMODE(os.stat(kit.control).st_mode) == 0o600
    second = vkit("run", "--headless", "--control", kit.control)
    assert second.returncode == 2 and "in use" in second.stderr
    assert kit.call("status")["switches"] == 2

    kit.process.kill()
    kit.process.wait()
    assert vkit("exec", "--control", kit.control, "--", VKIT, "ctl", "status").returncode == 0

    (tmp_path / "notes").write_text("mine")
    assert vkit("run", "--headless", "--control", "notes", cwd=tmp_path).returncode == 2
    assert (tmp_path / "notes").read_text() == "mine"


@pytest.mark.parametrize("bad", ["x" * 20_000_000, "[" * 500_000], ids=["huge", "deep"])
def test_a_monstrous_message_gets_one_error_and_the_connection_goes_on(start_kit, bad):
    with connect(start_kit("--blank")) as stream:
        tell(stream, bad + "\n" + request("status"))
        assert json.loads(stream.readline())["error"]["code"] == -32600
        assert json.loads(stream.readline())["result"]["kit"] == "s02g1"


def test_a_client_may_send_many_requests_before_it_reads(start_kit):
    kit = start_kit("--blank", "--paused")
    with connect(kit) as stream:
        tell(stream, request("screen", switch=1) * 300 + request("advance", ms=1))
        wait_for(lambda: kit.call("status")["time_ns"] == 1_000_000)
        assert all("result" in json.loads(stream.readline()) for _ in range(301))


def test_a_long_advance_holds_up_no_other_client_and_no_signal(start_kit):
    kit = start_kit("--paused", "--log", "none")
    with connect(kit) as stream:
        tell(stream, request("advance", ms=3e12))
        wait_for(lambda: kit.call("status")["time_ns"] > 0)
        kit.call("pause")
        assert json.loads(stream.readline())["result"]["time_ns"] == kit.call("status")["time_ns"]
        tell(stream, request("advance", ms=3e12))
        assert kit.stop() == 0


def test_a_subscriber_gets_the_events_that_it_chose(start_kit):
    kit = start_kit("--blank")
    with connect(kit) as stream:
        tell(stream, request("subscribe", kinds=["report", "warning"]))
        assert json.loads(stream.readline())["result"] == {}
        kit.call("click", switch=2)
        kit.call("send", hex="25")
        events = [json.loads(stream.readline())["params"] for _ in range(3)]
    assert [event["hex"] for event in events[:2]] == ["82", "C2"]
    assert events[2]["code"] == "bad-command"


def test_ctl_prints_json_and_tells_errors_apart(start_kit, tmp_path):
    kit = start_kit("--blank", "--paused")

    def ctl(*words):
        return vkit("ctl", "--control", kit.control, *words, cwd=tmp_path)

    for words in (["advance", "30"], ["read"], ["press", "1"], ["advance", "20"]):
        assert ctl(*words).returncode == 0
    assert json.loads(ctl("read").stdout)["hex"] == "81"
    assert ctl("screenshot", "key.png", "2").returncode == 0
    assert (tmp_path / "key.png").read_bytes().startswith(b"\x89PNG")
    assert ctl("gif", "film.gif", "100").returncode == 0
    assert (tmp_path / "film.gif").read_bytes().startswith(b"GIF89a")

    assert "give quoted text as bytes=" in ctl("send", '27 4E "07"').stderr
    assert ctl("press", "3").returncode == 2
    assert "did you mean 'press'" in ctl("pres", "1").stderr
    assert ctl("screenshot", "no/folder/key.png").returncode == 1
    assert ctl("quit").returncode == 0
    assert kit.process.wait(PATIENCE) == 0
    assert "cannot reach a kit" in ctl("status").stderr


def exec_shell(script, *arguments):
    return vkit("exec", *arguments, "--", "sh", "-c", script, VKIT)


def test_exec_passes_on_the_output_and_the_status_and_cleans_up():
    result = exec_shell('test -c "$VKIT_PORT" && echo "$VKIT_CONTROL"; exit 7')
    assert (result.returncode, result.stderr) == (7, "")
    assert not Path(result.stdout.strip()).parent.exists()
    assert exec_shell("kill -PIPE $$").returncode == 128 + signal.SIGPIPE
    assert "cannot run no-such-program" in vkit("exec", "--", "no-such-program").stderr
    assert vkit("exec").returncode == 2


@pytest.mark.parametrize("sent, code", [("%%", "bad-command"), ("(R00", "timeout")])
def test_strict_judges_what_a_host_wrote_just_before_it_left(sent, code):
    result = exec_shell(f'printf "{sent}" > "$VKIT_PORT"', "--strict", "--blank")
    assert result.returncode == 1 and code in result.stderr


def test_exec_hands_a_signal_to_its_command():
    script = 'trap "exit 9" TERM; echo ready; while :; do sleep 0.05; done'
    with subprocess.Popen([VKIT, "exec", "--", "sh", "-c", script], stdout=subprocess.PIPE) as run:
        run.stdout.readline()
        run.terminate()
        assert run.wait(PATIENCE) == 9


def test_many_run_side_by_side():
    def own_kit(number):
        script = f'"$0" ctl advance {number} >/dev/null && "$0" ctl status'
        return json.loads(exec_shell(script, "--paused", "--blank").stdout)

    with ThreadPoolExecutor(6) as pool:
        statuses = list(pool.map(own_kit, range(6)))
    assert [status["time_ns"] for status in statuses] == [n * 1_000_000 for n in range(6)]
    assert len({status["port"] for status in statuses}) == 6


def test_the_example_hosts_suite_passes():
    suite = [sys.executable, "-B", "-m", "pytest", "-q", "-p", "no:cacheprovider"]
    result = vkit("exec", "--fast-link", "--", *suite, cwd=ROOT / "examples" / "host")
    assert result.returncode == 0 and "5 passed" in result.stdout, result.stdout + result.stderr
