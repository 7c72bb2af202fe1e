"""The installed program, its man page and completion, and the Debian package."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from harness import ROOT, VKIT, vkit
from manual import dead_links, links

BUILD = Path(VKIT).parent


def output(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def subcommands():
    return re.findall(r"^  ([a-z]+) ", vkit("--help").stdout, re.MULTILINE)


def options_of(subcommand):
    entries = re.findall(r"^  (-\S+)", vkit(subcommand, "--help").stdout, re.MULTILINE)
    return {option for entry in entries for option in entry.split(",")}


def completions(*words):
    script = """
        source "$0"
        COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        current=${COMP_WORDS[-1]}
        _vkit "$1" "${current#=}" "${COMP_WORDS[-2]}"
        echo "${COMPREPLY[@]}"
    """
    return set(output("bash", "-c", script, ROOT / "packaging" / "vkit.bash", VKIT, *words).split())


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installed, and then moved to a folder with a space in its name."""
    scratch = tmp_path_factory.mktemp("install")
    output("cmake", "--install", BUILD, "--prefix", scratch / "first")
    yield (scratch / "first").rename(scratch / "my tools")
    shutil.rmtree(scratch)


def test_completion_offers_every_subcommand_and_option():
    assert completions("") == set(subcommands()) >= {"run", "exec", "ctl", "test", "kits"}
    for subcommand in subcommands():
        assert completions(subcommand, "-") == options_of(subcommand)
    assert completions("-") == options_of("run") | {"--version"}


@pytest.mark.parametrize(
    "words, expected",
    [
        (["--kit", "s0"], {"s02g1", "s0205"}),
        (["exec", "--kit", "=", "IS-ENG-KIT-5-B"], {"IS-ENG-KIT-5-BC"}),
        (["run", "--set", "baud"], {"baud-mismatch="}),
        (["run", "--set", "baud-mismatch", "="], {"warn", "garble"}),
        (["run", "--set", "baud-mismatch", "=", "g"], {"garble"}),
        (["run", "--blank", "--hea"], {"--headless"}),
        (["run", "--speed", "-"], set()),
        (["ctl", "--control", "socket", "pre"], {"press"}),
        (["exec", "--", "pytest", "--"], set()),
    ],
)
def test_completion_of_values(words, expected):
    assert completions(*words) == expected


def test_completion_offers_the_log_levels_that_help_names():
    levels = re.search(r"--log LEVEL .*: (.*)", vkit("run", "--help").stdout)[1]
    assert completions("run", "--log", "") == set(re.split(", | or ", levels))


def test_the_man_page_has_every_subcommand_and_option(prefix):
    page = output("gzip", "-dc", prefix / "share/man/man1/vkit.1.gz")
    page = re.sub(r"\\&|\\f[BR]", "", page).replace("\\-", "-")
    sections = dict(
        re.findall(r"^\.SS vkit (\w+)(.*?)(?=^\.S[SH])", page, re.MULTILINE | re.DOTALL)
    )
    assert list(sections) == subcommands()
    for subcommand, text in sections.items():
        terms = " ".join(re.findall(r"^\.TP\n(-.*)\n[^.]", text, re.MULTILINE))
        described = set(re.findall(r"(?<!\S)--?[a-z][\w-]*", terms))
        assert described == options_of(subcommand) - {"-h", "--help"}


INSTALLED_HOST = """
import os, serial
port = serial.Serial(os.environ["VKIT_PORT"], 115200, timeout=30)
port.dtr = False
assert port.read_until(b"\\x83").endswith(b"\\x83"), "the demo does not animate"
print(open("/proc/self/maps").read())
"""


def test_the_installed_program_runs_its_demo_with_its_own_preload_library(prefix):
    maps = output(prefix / "bin/vkit", "exec", "--", sys.executable, "-c", INSTALLED_HOST, cwd="/")
    assert re.search(rf"{re.escape(str(prefix))}/\S+/libvkit-modem-lines.so", maps)


def test_the_installed_conformance_suite_passes(prefix):
    suite = prefix / "share/vkit/conformance"
    assert len(list(suite.rglob("*.vks"))) == len(list((ROOT / "conformance").rglob("*.vks")))
    output(prefix / "bin/vkit", "test", suite, cwd="/")


def test_the_docs_and_desktop_files_are_installed(prefix):
    for name in [
        "applications/vkit.desktop",
        "bash-completion/completions/vkit",
        "doc/vkit/README.md",
        "doc/vkit/conformance",
        "doc/vkit/copyright",
        "doc/vkit/docs/connecting.md",
        "doc/vkit/examples/projects",
        "icons/hicolor/scalable/apps/vkit.svg",
    ]:
        assert (prefix / "share" / name).exists(), name


def test_every_link_of_the_installed_manual_leads_somewhere(prefix):
    manual = prefix / "share/doc/vkit"
    pages = list(manual.rglob("*.md"))
    assert {manual / page.relative_to(ROOT) for page in ROOT.glob("docs/*.md")} < set(pages)
    assert not [(page.name, link) for page in pages for link in dead_links(page)]


def test_the_readme_that_vkit_avr_installs_alone_links_to_no_file():
    assert not list(links(ROOT / "avr" / "README.md"))
