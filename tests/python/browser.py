"""Works a playback page in Chromium as a user would, and reads what it shows."""

import base64
import os
import shutil
import time

import numpy as np
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.actions.action_builder import ActionBuilder
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
    "--disable-component-update", "--disable-sync",
]

# Each element of the result is the middle of a patch of one colour: x and y in the window, and its pixels.
FIND_PATCHES = """
    const canvas = document.getElementById("view"), { width, height } = canvas, box = canvas.getBoundingClientRect();
    const bytes = canvas.getContext("2d").getImageData(0, 0, width, height).data, [red, green, blue] = arguments[0];
    const matches = (at) => bytes[4 * at] === red && bytes[4 * at + 1] === green && bytes[4 * at + 2] === blue;
    const patches = [];
    for (let first = 0; first < width * height; first++) {
        let x = 0, y = 0, count = 0;
        for (const open = matches(first) ? [first] : []; open.length > 0;) {
            const at = open.pop();
            if (!matches(at)) continue;
            bytes[4 * at] = red ^ 1;
            [x, y, count] = [x + at % width + 0.5, y + Math.floor(at / width) + 0.5, count + 1];
            open.push(at - 1, at + 1, at - width, at + width);
        }
        const perPixel = box.width / width / count;
        if (count > 8) patches.push([box.left + x * perPixel, box.top + y * perPixel, count]);
    }
    return patches;"""


class Player:
    """Each action returns once the page has drawn its result. Places are CSS pixels in the window."""

    def __init__(self, width=900, height=700, pixel_ratio=1):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.resize(width, height, pixel_ratio)

    def resize(self, width, height, pixel_ratio=1):
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": pixel_ratio, "mobile": False})

    def open(self, page, address="t=0"):
        self.driver.get("about:blank")
        self.driver.get(f"{page.as_uri()}#{address}")
        self.settle()

    def go(self, address):
        """Changes the address without loading the page again."""
        self.driver.execute_script("location.hash = ''; location.hash = arguments[0]", address)
        self.settle()

    def settle(self):
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def errors(self):
        """Those since the last call."""
        return [entry["message"] for entry in self.driver.get_log("browser")]

    def find(self, selector):
        return self.driver.find_element(By.CSS_SELECTOR, selector)

    def text(self, selector):
        """Empty for what is hidden."""
        return self.find(selector).text

    def each(self, selector, expression):
        return self.driver.execute_script(
            f"return [...document.querySelectorAll(arguments[0])].map((it) => {expression})", selector)

    @property
    def time(self):
        return float(self.text("#status").split()[0])

    def facts(self):
        """The inspector's rows: each name's value, and the time that it is from if that is earlier."""
        return {name: (value, age) for name, value, age in self.each("#facts tr", """[
            it.cells[0].textContent, [...it.cells[1].childNodes].slice(0, 2).map((part) => part.textContent).join(""),
            it.querySelector("small")?.textContent ?? ""]""")}

    def legend(self):
        """Each name's colour, and how many have it."""
        return {name: ([int(part) for part in colour], int(count)) for name, colour, count in self.each(
            "#legend .key", r"""[it.childNodes[1].textContent, it.firstChild.style.background.match(/\d+/g),
                it.lastChild.textContent]""")}

    def patches(self, colour):
        return self.driver.execute_script(FIND_PATCHES, colour)

    def place_of(self, name):
        """That of the only person whom the legend gives this name, and the area of their disc."""
        (patch,) = self.patches(self.legend()[name][0])
        return np.array(patch[:2]), patch[2]

    def pixels(self, place, reach=0):
        """The colours of the square about a place."""
        data = self.driver.execute_script("""
            const canvas = document.getElementById("view"), box = canvas.getBoundingClientRect();
            const [x, y, reach] = arguments, side = 2 * reach + 1;
            const image = canvas.getContext("2d").getImageData(x - box.left - reach, y - box.top - reach, side, side);
            return btoa(String.fromCharCode(...image.data))""", *(int(part) for part in place), reach)
        return np.frombuffer(base64.b64decode(data), np.uint8).reshape(-1, 4)[:, :3].astype(int)

    def choose(self, list_id, value):
        Select(self.find(f"#{list_id}")).select_by_value(value)
        self.settle()

    def press(self, *keys, holding=None):
        actions = ActionChains(self.driver)
        if holding:
            actions.key_down(holding).send_keys(*keys).key_up(holding).perform()
        else:
            actions.send_keys(*keys).perform()
        self.settle()

    def click(self, selector):
        self.find(selector).click()
        self.settle()

    def drag(self, first, *later):
        """With one place, a click."""
        actions = ActionBuilder(self.driver, duration=0)
        actions.pointer_action.move_to_location(*map(int, first)).pointer_down()
        for place in later:
            actions.pointer_action.move_to_location(*map(int, place))
        actions.pointer_action.pointer_up()
        actions.perform()
        self.settle()

    def scroll(self, place, down):
        ActionChains(self.driver).scroll_from_origin(ScrollOrigin.from_viewport(*map(int, place)), 0, down).perform()
        self.settle()

    def touch(self, *moments):
        """Each moment has a place for each finger."""
        for nth, fingers in enumerate([*moments, []]):
            if nth > 1 and not fingers:
                time.sleep(0.2)  # Lifted on the move, they would fling, and Chromium takes the next tap to stop that.
            self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {
                "type": "touchStart" if nth == 0 else "touchMove" if fingers else "touchEnd",
                "touchPoints": [{"x": float(x), "y": float(y), "id": finger} for finger, (x, y) in enumerate(fingers)]})
        self.settle()
