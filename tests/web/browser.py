"""Drives headless Chromium or Firefox with real clicks, keys and touches.

Chromium is spoken to through chromedriver. Debian has no such driver for Firefox, which takes the same commands over
its own Marionette port."""
import base64
import json
import os
import re
import shutil
import socket
import subprocess
import urllib.error
import urllib.request

from display import PATIENCE, wait_for
from harness import scratch

ELEMENT = "element-6066-11e4-a52e-4f735466cecf"
ENTER, TAB, RIGHT, DOWN, END, CONTROL, RELEASE = "\ue007", "\ue004", "\ue014", "\ue015", "\ue010", "\ue009", "\ue000"
COLOURS = """
const canvas = document.querySelector(arguments[0]);
if (!canvas.width) return 0;
const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
let count = 0;
for (let at = 0; at < pixels.length; at += 4) {
  count += pixels[at + 3] > 100 && (!arguments[1] || arguments[1].every((part,
                                                                         i) => Math.abs(pixels[at + i] - part) < 32));
}
return count;
"""


class Browser:
    """Elements are named by CSS selectors."""

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self.quit()
        finally:
            self.process.terminate()
            self.process.wait()

    def script(self, code, *arguments):
        return self.command("ExecuteScript", "execute/sync", {"script": code, "args": list(arguments)})

    def visit(self, address):
        self.command("Navigate", "url", {"url": address})

    def open(self, path):
        self.visit(path.as_uri())
        self.settle()

    def settle(self):
        wait_for(lambda: self.text("main"), lambda: self.script("return !document.querySelector('[aria-busy=true]')"))

    def find(self, selector):
        return wait_for(selector, lambda: self.script("return document.querySelector(arguments[0])", selector))

    def text(self, selector):
        return self.script("return document.querySelector(arguments[0])?.innerText ?? ''", selector)

    def says(self, selector, *words):
        wait_for(lambda: f"{words} in {self.text(selector)!r}",
                 lambda: all(word in self.text(selector) for word in words))

    def value(self, selector):
        return self.script("return document.querySelector(arguments[0]).value", selector)

    def rows(self, selector):
        return self.script("return [...document.querySelectorAll(arguments[0] + ' tr')]"
                           ".map((row) => [...row.cells].map((cell) => cell.textContent))", selector)

    def pixels(self, selector, colour=None):
        """How many of a canvas's pixels have that colour, or any."""
        return self.script(COLOURS, selector, colour)

    def point(self, element, x=0, y=0, kind="mouse", presses=True):
        """X and Y count from the middle."""
        self.script("if (!arguments[0].closest('nav') || !scrollY) arguments[0].scrollIntoView({block: 'center'})",
                    element)
        steps = [{"type": "pointerMove", "origin": element, "x": x, "y": y, "duration": 0}]
        steps += [{"type": f"pointer{way}", "button": 0} for way in ("Down", "Up") if presses]
        self.command("PerformActions", "actions", {"actions": [
            {"type": "pointer", "id": kind, "parameters": {"pointerType": kind}, "actions": steps}]})

    def click(self, selector, **how):
        self.point(self.find(selector), **how)

    def press(self, label, **how):
        """Waits until it is enabled."""
        self.point(wait_for(label, lambda: self.script(
            "return [...document.querySelectorAll('button:not([aria-disabled=true])')].find((each) => each.offsetParent"
            " && [each.getAttribute('aria-label'), each.textContent].includes(arguments[0]))", label)), **how)

    def keys(self, text):
        self.command("PerformActions", "actions", {"actions": [{"type": "key", "id": "keys", "actions": [
            {"type": f"key{way}", "value": key} for key in text for way in ("Down", "Up")]}]})

    def type(self, selector, text):
        # Until then the page may scroll under the pointer.
        self.settle()
        self.click(selector)
        self.script("document.activeElement.select()")
        self.keys(text)

    def screenshot(self, path):
        path.write_bytes(base64.b64decode(self.command("TakeScreenshot", "screenshot", None)))


class Chromium(Browser):
    def __init__(self):
        self.downloads = scratch()
        log = scratch() / "driver.log"
        with log.open("w") as output:
            self.process = subprocess.Popen(["chromedriver", "--port=0"], stdout=output, stderr=output)
        port = wait_for(log.read_text, lambda: re.search(r"successfully on port (\d+)", log.read_text()))[1]
        self.address = f"http://127.0.0.1:{port}/session"
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", *["--no-sandbox"] * (os.geteuid() == 0)]
        self.address += "/" + self.command("", "", {"capabilities": {"alwaysMatch": {
            "goog:loggingPrefs": {"browser": "ALL", "performance": "ALL"},
            "goog:chromeOptions": {"binary": shutil.which("chromium"), "args": flags,
                                   "prefs": {"download.default_directory": str(self.downloads)}}}}})["sessionId"]
        self.emulate()

    def command(self, _, path, body, method=None):
        request = urllib.request.Request(f"{self.address}/{path}".rstrip("/"), method=method,
                                         data=None if body is None else json.dumps(body).encode())
        try:
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request,
                                                                                   timeout=2 * PATIENCE) as reply:
                return json.load(reply)["value"]
        except urllib.error.HTTPError as error:
            raise AssertionError(json.load(error)["value"]["message"]) from None

    def devtools(self, name, **parameters):
        return self.command("", "goog/cdp/execute", {"cmd": name, "params": parameters})

    def emulate(self, width=1280, height=900, density=1, dark=False, language="en"):
        is_phone = width < 500
        self.devtools("Emulation.setDeviceMetricsOverride", width=width, height=height, deviceScaleFactor=density,
                      mobile=is_phone)
        self.devtools("Emulation.setTouchEmulationEnabled", enabled=is_phone)
        self.devtools("Emulation.setEmulatedMedia",
                      features=[{"name": "prefers-color-scheme", "value": "dark" if dark else "light"}])
        self.devtools("Emulation.setUserAgentOverride", userAgent="Chromium", acceptLanguage=language)

    def enter_frame(self):
        self.command("", "frame", {"id": 0})

    def take_errors(self):
        """Also what the page's policy has had to block."""
        return [entry["message"] for entry in self.command("", "se/log", {"type": "browser"})
                if entry["level"] == "SEVERE"]

    def take_requests(self):
        events = [json.loads(entry["message"])["message"]
                  for entry in self.command("", "se/log", {"type": "performance"})]
        addresses = [each["params"]["request"]["url"] for each in events
                     if each["method"] == "Network.requestWillBeSent"]
        return [address for address in addresses if not address.startswith(("blob:", "data:"))]

    def quit(self):
        self.command("", "", None, "DELETE")


class Firefox(Browser):
    def __init__(self):
        profile = scratch()
        (profile / "user.js").write_text('user_pref("marionette.port", 0);\nuser_pref("network.dns.disabled", true);\n')
        self.process = subprocess.Popen(
            [shutil.which("firefox-esr") or "firefox", "--headless", "--marionette", "--offline", "--no-remote",
             "--profile", profile], env={**os.environ, "HOME": str(profile), "G_DEBUG": ""},
            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        port = profile / "MarionetteActivePort"
        wait_for("Firefox", lambda: port.exists() and port.read_text())
        self.stream = socket.create_connection(("127.0.0.1", int(port.read_text())), 2 * PATIENCE).makefile("rwb")
        self.receive()
        self.command("NewSession", "", {})
        self.command("SetWindowRect", "", {"width": 1280, "height": 1000})

    def receive(self):
        return json.loads(self.stream.read(int(b"".join(iter(lambda: self.stream.read(1) or b":", b":")))))

    def command(self, name, _, body):
        message = json.dumps([0, 1, name if ":" in name else f"WebDriver:{name}", body or {}]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        *_, error, result = self.receive()
        assert not error, error["message"]
        return (result or {}).get("value")

    def quit(self):
        self.command("Marionette:Quit", "", {})
