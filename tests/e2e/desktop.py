"""A private X server, and a user's hands and eyes on it."""

import os
import subprocess

from harness import PATIENCE, wait_for
from PIL import ImageGrab


class Desktop:
    """Xvfb with no window manager: a window of the screen's size lies at its corner."""

    def __init__(self, width=1280, height=720):
        reading, writing = os.pipe()
        command = ["Xvfb", "-displayfd", str(writing), "-screen", "0", f"{width}x{height}x24"]
        command += ["-nolisten", "tcp", "-noreset"]
        self._server = subprocess.Popen(command, pass_fds=[writing], stderr=subprocess.DEVNULL)
        os.close(writing)
        with os.fdopen(reading) as announcement:
            number = announcement.readline().strip()
        assert number, "Xvfb did not start"
        self.name = f":{number}"

    def close(self):
        self._server.terminate()
        self._server.wait(PATIENCE)

    def xdotool(self, *words, check=True):
        return subprocess.run(
            ["xdotool", *map(str, words)],
            env={**os.environ, "DISPLAY": self.name},
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            check=check,
        ).stdout.strip()

    def focus_vkit(self):
        """Waits for the window to be drawn, and gives it the keyboard."""
        search = ("search", "--onlyvisible", "--name", "^vkit - ")
        window = wait_for(lambda: self.xdotool(*search, check=False), "the window")
        wait_for(lambda: self.photo().getbbox(), "the first frame")
        self.xdotool("mousemove", 0, 0, "windowfocus", "--sync", window)
        return window

    def take_focus_away(self):
        self.xdotool("windowfocus", self.xdotool("search", "--maxdepth", "0", "--name", ""))

    def keys(self, *names):
        self.xdotool("key", "--delay", 0, *names)

    def type_line(self, text):
        self.xdotool("type", "--delay", 0, "--", text)
        self.keys("Return")

    def click(self, place, button=1):
        self.xdotool("mousemove", *place, "click", "--delay", 0, button)

    def photo(self, box=None):
        return ImageGrab.grab(box, xdisplay=self.name)

    def count(self, box, wanted):
        """How many pixels in the box have a colour for which wanted(red, green, blue) holds."""
        photo = self.photo(box)
        colours = photo.getcolors(photo.width * photo.height)
        return sum(count for count, colour in colours if wanted(*colour))
