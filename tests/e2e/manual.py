"""The commands that the manual's pages print, for tests that type them."""

import re

from harness import ROOT


def blocks(page, language="sh"):
    """The text of each fenced block in that language, in the page's order."""
    text = (ROOT / "docs" / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)
