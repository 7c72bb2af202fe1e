"""vkit.exe as a program: its verdicts, its files and its children."""

import gzip
import shutil

import pytest
import serial
from harness import PATIENCE, ROOT, vkit, wait_for
from s02g1_host import OK, ask, download, image, upload
from wine import EXE, windows_path

FIXTURES = ROOT / "tests" / "fixtures"
ANY_CHARACTERS = "Ann's caf\u00e9 \u65e5\u672c\u8a9e \U0001f600"


@pytest.mark.parametrize(
    "suite", [ROOT / "conformance", FIXTURES / "scenario"], ids=lambda p: p.name
)
def test_the_scenarios_pass(wine, suite, tmp_path):
    wine.run(EXE, "test", "--quiet", windows_path(suite), cwd=tmp_path)


def test_it_writes_the_same_files_as_on_linux_whatever_their_names(wine, tmp_path):
    folder = tmp_path / ANY_CHARACTERS
    shutil.copytree(ROOT / "examples" / "projects" / "lift", folder)
    project = next(folder.glob("*.toml")).relative_to(tmp_path)
    (folder / "windows.png").write_text("to be replaced")
    wine.run(EXE, "render", project, "-o", f"{ANY_CHARACTERS}\\windows.png", cwd=tmp_path)
    assert vkit("render", project, "-o", "linux.png", cwd=tmp_path).returncode == 0
    assert (folder / "windows.png").read_bytes() == (tmp_path / "linux.png").read_bytes()
    assert not list(folder.glob(".vkit-*"))

    missing = f"{ANY_CHARACTERS}.toml"
    assert missing in wine.run(EXE, "check", missing, cwd=tmp_path, status=2).stderr


def test_a_recording_made_on_windows_plays_on_linux(start_exe, tmp_path):
    shutil.copytree(ROOT / "examples" / "projects" / "lift", tmp_path / ANY_CHARACTERS)
    project = next((tmp_path / ANY_CHARACTERS).glob("*.toml"))
    kit = start_exe(windows_path(project), "--record", windows_path(tmp_path / "run.vks"))
    kit.call("click", switch=1)
    kit.quit()
    result = vkit("test", tmp_path / "run.vks")
    assert result.returncode == 0, result.stdout + result.stderr


def test_an_edit_is_followed(start_exe, tmp_path):
    project = tmp_path / "menu.toml"
    text = 'start = ["a", "a"]\nscreen.a = {{ text = "A", backlight = "{}" }}\n'
    project.write_text(text.format("red"))
    kit = start_exe(windows_path(project))
    project.write_text(text.format("blue"))
    wait_for(lambda: kit.call("screen", switch=1)["backlight"] == [0, 0, 1], "the edit")


def test_a_flash_file_from_linux_opens_and_has_one_user(wine, start_exe, tmp_path):
    flash = tmp_path / f"{ANY_CHARACTERS}.flash"
    stored = gzip.decompress((FIXTURES / "flash" / "v1-s02g1.flash.gz").read_bytes())
    flash.write_bytes(stored)
    kit = start_exe("--flash", windows_path(flash))
    assert "in use" in wine.run(EXE, "--headless", "--flash", windows_path(flash), status=2).stderr
    wait_for(lambda: "#" in "".join(kit.call("screen", switch=1)["rows"]), "its picture")
    kit.quit()
    assert flash.read_bytes() == stored


@pytest.mark.parametrize("count", [1, 2, 17])
def test_acknowledged_images_survive_a_kill_and_open_on_linux(
    start_exe, start_kit, tmp_path, count
):
    flash = tmp_path / "kit.flash"
    kit = start_exe("--blank", "--fast-link", "--tcp", "0", "--flash", windows_path(flash))
    addresses = range(1, count + 1)
    with serial.serial_for_url(kit.status["port"], timeout=PATIENCE) as port:
        for address in addresses:
            assert ask(port, download(address, image(address)), 2) == OK
        kit.process.kill()
    with start_kit("--fast-link", "--flash", flash).open_port() as port:
        for address in addresses:
            assert upload(port, address) == image(address)


def test_exec_passes_on_words_and_the_status(wine, host):
    words = ["two words", "", 'a "b"', "C:\\a b\\", '\\\\"', "%PATH%", "a&b"]
    result = wine.run(EXE, "exec", "--", windows_path(host), "echo", *words, status=len(words))
    assert result.stdout.splitlines() == words


def test_children_and_theirs_end_with_a_killed_vkit(wine, host):
    run = wine.start(EXE, "exec", "--", windows_path(host), "family")
    assert [run.stdout.readline(), run.stdout.readline()] == ["waiting\n"] * 2
    run.kill()
    run.communicate(timeout=PATIENCE)  # the pipe stays open for as long as one of them lives
