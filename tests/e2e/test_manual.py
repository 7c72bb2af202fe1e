"""The manual's links lead somewhere, and it names all that the program offers."""

import re

import pytest
from harness import ROOT, vkit
from manual import anchors, dead_links, links

README = ROOT / "README.md"
TOPICS = sorted(ROOT.glob("docs/*.md"))
PAGES = [README, *TOPICS, *sorted(ROOT.glob("examples/**/README.md"))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    assert not dead_links(page)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_no_two_headings_share_an_anchor(page):
    found = anchors(page)
    assert not {anchor for anchor in found if found.count(anchor) > 1}


def test_the_readme_lists_every_page():
    assert set(TOPICS) <= {file for file, _ in links(README)}


def test_every_image_is_shown():
    assert set(ROOT.glob("docs/images/*")) <= {file for page in PAGES for file, _ in links(page)}


def test_every_subcommand_and_option_is_named():
    subcommands = re.findall(r"^  ([a-z]+) ", vkit("--help").stdout, re.MULTILINE)
    assert "run" in subcommands
    wanted = {f"vkit {name}" for name in subcommands}
    for name in subcommands:
        wanted.update(re.findall(r"^  (?:-\w,)?(--[\w-]+)", vkit(name, "--help").stdout, re.M))
    manual = "".join(page.read_text() for page in TOPICS)
    assert not [words for words in wanted if not re.search(rf"{words}(?![\w-])", manual)]
