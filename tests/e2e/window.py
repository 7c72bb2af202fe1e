"""Works vkit's window by the names of its controls, with a real mouse and keyboard.

The window lists its controls and its text in the file that VKIT_WINDOW_INVENTORY names. A control's
name is its caption, its tooltip or its id. `within` is the id of a Region, such as "stage", or the
name of the open tab.
"""

import json

from harness import wait_for


def is_red(red, green, blue):
    return red > 150 and red > 2 * green and red > 2 * blue


def is_amber(*colour):
    return colour == (0xF5, 0xC0, 0x62)


class Window:
    def __init__(self, desktop, inventory):
        self.desktop = desktop
        self.inventory = inventory

    def _entries(self, within):
        lines = self.inventory.read_text().splitlines() if self.inventory.exists() else []
        return [entry for entry in map(json.loads, lines) if within in entry["region"]]

    def texts(self, within=""):
        """All that is written in sight, in the order of drawing."""
        return [entry["name"] for entry in self._entries(within) if not entry["control"]]

    def shows(self, part, within=""):
        return any(part in text for text in self.texts(within))

    def read(self, part, within=""):
        """Waits for a text that has `part` in it, and returns the first."""
        found = self._wait(lambda: [text for text in self.texts(within) if part in text], part)
        return found[0]

    def wait_until_gone(self, part, within=""):
        self._wait(lambda: not self.shows(part, within), f"the end of {part}")

    def boxes(self, name, within=""):
        """The controls of that name, or else the texts. What is in a popup goes before the rest."""
        named = [entry for entry in self._entries(within) if entry["name"] == name]

        def rank(entry):
            return "##Popup" in entry["region"], entry["control"]

        best = max(map(rank, named), default=None)
        return [tuple(map(round, entry["box"])) for entry in named if rank(entry) == best]

    def box(self, name, within="", index=0):
        """Waits for it, and returns (left, top, right, bottom)."""
        return self._wait(lambda: self.boxes(name, within)[index:], name)[0]

    def place(self, name, within="", index=0, across=0.5):
        left, top, right, bottom = self.box(name, within, index)
        return round(left + 1 + (right - left - 2) * across), (top + bottom) // 2

    def click(self, name, within="", index=0, across=0.5, button=1):
        self.desktop.click(self.place(name, within, index, across), button)

    def open_tab(self, name):
        # A tab is drawn before the controls in it, some of which have the names of tabs.
        self.click(name)
        self._wait(lambda: self._entries(f"/{name}"), f"the tab {name}")

    def fill(self, name, text, within=""):
        """Replaces a field's text, and presses Enter."""
        self.click(name, within)
        self.desktop.keys("ctrl+a")
        self.desktop.xdotool("type", "--delay", 0, "--", text)
        self._wait(lambda: str(text) in self.texts(within), text)
        self.desktop.keys("Return")

    def count(self, name, wanted, within=""):
        """How many pixels of a control have a colour for which wanted(red, green, blue) holds."""
        return self.desktop.count(self.box(name, within), wanted)

    def _wait(self, condition, what):
        try:
            return wait_for(condition, repr(what))
        except AssertionError as error:
            raise AssertionError(f"{error}; the window shows {self.texts()}") from None
