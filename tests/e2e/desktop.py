"""A private X server, and a user's hands and eyes on it."""

import os
import subprocess
from contextlib import closing

from harness import PATIENCE, wait_for
from PIL import ImageGrab
from Xlib import X, display
from Xlib.protocol import event


class Desktop:
    """Xvfb with no window manager: a window of the screen's size lies at its corner."""

    def __init__(self, width=1280, height=720):
        reading, writing = os.pipe()
        command = ["Xvfb", "-displayfd", str(writing), "-screen", "0", f"{width}x{height}x24"]
        # No auto-repeat (-r): on a slow machine a held key would be typed again.
        command += ["-nolisten", "tcp", "-noreset", "-r"]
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
        self._window = int(window)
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

    def drop(self, *paths):
        """Drops files on the window by XDND, as a file manager does."""
        with closing(display.Display(self.name)) as server:
            atom = server.intern_atom
            source = server.screen().root.create_window(0, 0, 1, 1, 0, X.CopyFromParent)
            source.set_selection_owner(atom("XdndSelection"), X.CurrentTime)
            target = server.create_resource_object("window", self._window)

            def tell(message, *words):
                data = (32, [source.id, *words])
                target.send_event(
                    event.ClientMessage(window=target, client_type=atom(message), data=data)
                )

            def answer():
                server.flush()
                wait_for(server.pending_events, "the window's part of the drop")
                return server.next_event()

            tell("XdndEnter", 5 << 24, atom("text/uri-list"), 0, 0)
            tell("XdndPosition", 0, 300 << 16 | 300, X.CurrentTime, atom("XdndActionCopy"))
            assert answer().data[1][1] & 1, "the window takes no files"
            tell("XdndDrop", 0, X.CurrentTime, 0, 0)
            asked = answer()
            uris = "".join(f"{path.as_uri()}\r\n" for path in paths).encode()
            asked.requestor.change_property(asked.property, asked.target, 8, uris)
            fields = ("time", "requestor", "selection", "target", "property")
            asked.requestor.send_event(
                event.SelectionNotify(**{name: getattr(asked, name) for name in fields})
            )
            assert answer().client_type == atom("XdndFinished")

    def photo(self, box=None):
        return ImageGrab.grab(box, xdisplay=self.name)

    def count(self, box, wanted):
        """How many pixels in the box have a colour for which wanted(red, green, blue) holds."""
        photo = self.photo(box)
        colours = photo.getcolors(photo.width * photo.height)
        return sum(count for count, colour in colours if wanted(*colour))
