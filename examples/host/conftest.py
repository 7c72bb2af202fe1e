"""Fixtures for testing a host under `vkit exec`. Copy this file into your own suite."""

import json
import os
import socket

import pytest
import serial


class Kit:
    """The control socket. Each method is an attribute: kit.press(switch=1)."""

    def __init__(self, stream):
        self.stream = stream

    def __getattr__(self, method):
        def call(**params):
            request = {"jsonrpc": "2.0", "id": 1, "method": method, "params": params}
            print(json.dumps(request), file=self.stream, flush=True)
            reply = json.loads(self.stream.readline())
            assert "error" not in reply, reply["error"]["message"]
            return reply["result"]

        return call


@pytest.fixture
def kit():
    """A blank kit that has just booted. A warning fails the test that caused it."""
    if "VKIT_CONTROL" not in os.environ:
        pytest.exit("these tests need a kit: vkit exec --fast-link -- pytest")
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(os.environ["VKIT_CONTROL"])
        with connection.makefile("rw") as stream:
            kit = Kit(stream)
            kit.open(blank=True)
            kit.advance(ms=30)
            kit.resume()
            yield kit
            kit.clear_faults()
            assert kit.diagnostics() == []


@pytest.fixture
def port(kit):
    with serial.Serial(os.environ["VKIT_PORT"], 115200, timeout=30) as opened:
        yield opened
