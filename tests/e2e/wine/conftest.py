"""scripts/windows --test runs these."""

import itertools
import shutil
import subprocess
from pathlib import Path

import pytest
from harness import wait_for
from wine import WindowsKit, Wine


@pytest.fixture(scope="session")
def booted_wine(tmp_path_factory):
    wine = Wine(tmp_path_factory.mktemp("wine"))
    try:
        wine.map_ports()
        yield wine
    finally:
        wine.stop_server()
        wine.desktop.close()
        shutil.rmtree(wine.prefix)


@pytest.fixture
def wine(booted_wine):
    yield booted_wine
    booted_wine.kill_started()


@pytest.fixture(scope="session")
def host(tmp_path_factory):
    """The path of host.exe."""
    program = tmp_path_factory.mktemp("host") / "host.exe"
    source = Path(__file__).with_name("host.cpp")
    compiler = ["x86_64-w64-mingw32-g++-posix", "-std=c++20", "-static", "-Wall", "-Werror"]
    subprocess.run([*compiler, source, "-lws2_32", "-o", program], check=True)
    return program


@pytest.fixture
def start_exe(wine, tmp_path):
    """start_exe("--blank") gives a WindowsKit with no window."""
    logs = (tmp_path / f"log{number}" for number in itertools.count())
    return lambda *arguments: WindowsKit(wine, next(logs), "--headless", *arguments)


@pytest.fixture
def null_modem(wine):
    """Joins COM40 and COM41."""
    ends = [wine.ports["COM40"], wine.ports["COM41"]]
    with subprocess.Popen(["socat", *(f"pty,rawer,link={end}" for end in ends)]) as cable:
        try:
            wait_for(lambda: all(end.exists() for end in ends), "the pair")
            yield cable
        finally:
            cable.terminate()
