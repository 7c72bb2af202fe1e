"""Control clients that crowd in or never read, and what a child of vkit inherits."""

import json
import socket
import subprocess
from contextlib import ExitStack

from harness import PATIENCE, VKIT, vkit, wait_for


def request(method, **params):
    return json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}) + "\n"


def client(kit, first_request):
    with socket.socket(socket.AF_UNIX) as connection:
        connection.settimeout(PATIENCE)
        connection.connect(kit.control)
        connection.sendall(first_request.encode())
        return connection.makefile("rw")


def test_a_subscriber_that_does_not_read_loses_events_and_is_told(start_kit):
    kit = start_kit("--blank", "--paused", "--log", "none")
    kit.call("advance", ms=50)
    with client(kit, request("subscribe")) as deaf:
        assert "result" in json.loads(deaf.readline())
        kit.call("send", hex=("01" + "00" * 7) * 60_000)
        kit.call("advance", ms=45_000)
        assert any(json.loads(line)["method"] == "dropped" for line in deaf)


def test_a_subscriber_that_reads_gets_every_event_of_its_advance_before_the_reply(start_kit):
    kit = start_kit("--blank", "--paused", "--log", "none")
    kit.call("advance", ms=50)
    kit.call("send", hex=("01" + "00" * 7) * 3000)
    with client(kit, request("subscribe") + request("advance", ms=3000)) as reader:
        assert "result" in json.loads(reader.readline())
        kinds = []
        while "params" in (message := json.loads(reader.readline())):
            kinds.append(message["params"]["kind"])
        assert kinds.count("command") == kinds.count("reply") == 3000


def test_a_client_that_does_not_read_cannot_keep_the_kit_from_stopping(start_kit):
    kit = start_kit("--blank", "--paused")
    with client(kit, request("screen", switch=1) * 300 + request("advance", ms=1)):
        wait_for(lambda: kit.call("status")["time_ns"] == 1_000_000)
        assert kit.stop() == 0


def test_nor_can_a_full_standard_output(tmp_path):
    command = [VKIT, "run", "--headless", "--blank", "--paused", "--control", "-"]
    picture = tmp_path / "last.png"
    script = request("screen", switch=1) * 100 + request("screenshot", path=str(picture))
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            process.stdin.write(script.encode())
            process.stdin.flush()
            wait_for(picture.exists, "the last request")
        finally:
            process.terminate()
        assert process.wait(PATIENCE) == 0


def test_one_client_too_many_waits_its_turn(start_kit):
    kit = start_kit("--blank", "--paused")
    with ExitStack() as stack:
        crowd = [stack.enter_context(client(kit, request("status"))) for _ in range(257)]
        assert all("result" in json.loads(each.readline()) for each in crowd[:-1])
        crowd[0].close()
        assert "result" in json.loads(crowd[-1].readline())


def test_the_command_of_exec_inherits_none_of_the_kits_descriptors(tmp_path):
    options = ["--tcp", "0", "--rfc2217", "0", "--flash", tmp_path / "flash"]
    listing = ["ls", "/proc/self/fd"]
    assert vkit("exec", *options, "--", *listing).stdout.split() == ["0", "1", "2", "3"]
