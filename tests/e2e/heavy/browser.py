"""Chromium with a page that plays in it."""

import base64
import io
import os
import shutil

from harness import wait_for
from PIL import Image
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --mute-audio""".split()

# So large that every kit is drawn at the scale of `vkit render`.
DESKTOP = {"width": 1500, "height": 1500, "deviceScaleFactor": 1, "mobile": False}
PHONE = {"width": 390, "height": 664, "deviceScaleFactor": 3, "mobile": True}


def program(name):
    path = shutil.which(name)
    assert path, f"{name} is missing: run scripts/setup browser"
    return path


class Browser:
    def __init__(self):
        options = webdriver.ChromeOptions()
        options.binary_location = program("chromium")
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver = webdriver.Chrome(service=Service(program("chromedriver")), options=options)
        self.run = self.driver.execute_script

    def tell(self, command, **params):
        return self.driver.execute_cdp_cmd(command, params)

    def load(self, path, screen=DESKTOP, first="", scripts=True):
        """`first` is a script that runs before the page's own."""
        self.driver.get("about:blank")
        self.driver.get_log("performance")
        self.tell("Emulation.setDeviceMetricsOverride", **screen)
        self.tell("Emulation.setTouchEmulationEnabled", enabled=screen["mobile"], maxTouchPoints=5)
        self.tell("Emulation.setScriptExecutionDisabled", value=not scripts)
        added = self.tell("Page.addScriptToEvaluateOnNewDocument", source=first)
        self.driver.get(path.as_uri())
        self.tell("Page.removeScriptToEvaluateOnNewDocument", **added)

    def play(self, path, **options):
        self.load(path, **options)
        wait_for(lambda: self.all(".key") or self.text("#message"), "the keys")
        assert self.all(".key"), self.text("#message")

    def wait_until_booted(self):
        wait_for(lambda: self.text("#latest") or self.rows(), "the boot")

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        return self.one(selector).text

    def names(self):
        return self.run("return [...document.querySelectorAll('.key')].map(key => key.title)")

    def rows(self):
        """The meanings in the open list of traffic."""
        return self.run("return [...rows.rows].map(row => row.cells[2].textContent)")

    def boxes(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])]"
        return self.run(script + ".map(it => it.getBoundingClientRect().toJSON())", selector)

    def tiles(self):
        """Each key as it is on the screen, where a CSS pixel is one pixel."""
        screen = Image.open(io.BytesIO(self.driver.get_screenshot_as_png())).convert("RGB")
        sides = ("left", "top", "right", "bottom")
        return [screen.crop([round(box[side]) for side in sides]) for box in self.boxes("canvas")]

    def canvases(self):
        """Each key as it is painted, with no caption over it."""
        urls = self.run("return [...document.querySelectorAll('canvas')].map(c => c.toDataURL())")
        pictures = (io.BytesIO(base64.b64decode(url.partition(",")[2])) for url in urls)
        return [Image.open(picture).convert("RGB") for picture in pictures]

    def touch(self, event, fingers):
        """`fingers` has a switch's number for each finger's."""
        keys = self.boxes(".key")
        points = [
            {"id": finger, "x": keys[number - 1]["x"] + 20, "y": keys[number - 1]["y"] + 20}
            for finger, number in fingers.items()
        ]
        self.tell("Input.dispatchTouchEvent", type=event, touchPoints=points)

    def complaints(self):
        return [entry for entry in self.driver.get_log("browser") if entry["level"] == "SEVERE"]
