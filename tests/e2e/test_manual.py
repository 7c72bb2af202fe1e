"""The manual's links lead somewhere, and it names all that the program offers."""

import re

import pytest
from harness import ROOT, vkit

README = ROOT / "README.md"
TOPICS = sorted(ROOT.glob("docs/*.md"))
PAGES = [README, *TOPICS, *sorted(ROOT.glob("examples/**/README.md"))]


def prose(page):
    return re.sub(r"^```.*?^```", "", page.read_text(), flags=re.MULTILINE | re.DOTALL)


def anchors(page):
    """Those that GitHub gives the page's headings."""
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page):
    """(file, anchor) for each link or image that stays within the project."""
    for target in re.findall(r"\]\(([^)]+)\)", prose(page)):
        if "://" not in target:
            path, _, anchor = target.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_every_link_leads_somewhere(page):
    broken = [
        f"{file}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert not broken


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
