"""The commands of docs/install.md, as written, but with a folder in place of the system."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from harness import ROOT, VKIT
from manual import blocks

PACKAGE, PREFIX, UNINSTALL, _ = blocks("install.md")

SUDO = """
sudo() {
    if [[ $1 == apt-get ]]; then
        apt-get --simulate "${@:2}"
        dpkg-deb --extract "${@: -1}" ~/system
    else
        DESTDIR=~/system "$@"
    fi
}
"""


@pytest.fixture
def shell(tmp_path):
    (tmp_path / "build").symlink_to(Path(VKIT).parent)
    (tmp_path / "scripts").symlink_to(ROOT / "scripts")

    def run(commands):
        subprocess.run(
            ["bash", "-euc", SUDO + commands],
            cwd=tmp_path,
            env={**os.environ, "HOME": str(tmp_path)},
            check=True,
        )

    return run


def assert_whole(prefix):
    assert list(prefix.rglob("libvkit.a"))
    assert (prefix / "share/man/man1/vkit.1.gz").exists()
    suite = prefix / "share/vkit/conformance"
    subprocess.run([prefix / "bin/vkit", "test", "--quiet", suite], cwd="/", check=True)


def test_the_debian_package(shell, tmp_path):
    shell(PACKAGE)
    usr = tmp_path / "system/usr"
    assert_whole(usr)

    (tmp_path / "test_it.py").write_text("def test_it(kit): assert kit.baud == 115200")
    installed = f"PATH={usr}/bin PYTHONPATH={usr}/lib/python3/dist-packages"
    shell(f"{installed} {sys.executable} -m pytest test_it.py")


def test_both_prefixes(shell, tmp_path):
    shell(PREFIX)
    assert_whole(tmp_path / ".local")
    assert_whole(tmp_path / "system/usr/local")


def test_uninstalling_leaves_no_file(shell, tmp_path):
    shell(PREFIX.splitlines()[0] + "\n" + UNINSTALL)
    assert (tmp_path / ".local/bin").is_dir()
    assert [path for path in (tmp_path / ".local").rglob("*") if not path.is_dir()] == []
