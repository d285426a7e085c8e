"""Headless Chromium, driven by the mouse and the keyboard through its DevTools pipe."""

import json
import os
import shutil
import subprocess
from contextlib import contextmanager

CHROMIUM = os.name == "posix" and (shutil.which("chromium") or shutil.which("chromium-browser"))
FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
--disable-component-update --disable-sync --disable-extensions --disable-renderer-backgrounding
--disable-background-timer-throttling --remote-debugging-pipe""".split()  # noqa: SIM905


class Tab:
    def __init__(self, process):
        self.events = []
        self._process, self._count, self._unread, self._session = process, 0, b"", {}
        target = self.send("Target.createTarget", url="about:blank")
        self._session = self.send("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Network", "Runtime", "Log"):
            self.send(f"{domain}.enable")

    def send(self, method, **params):
        self._count += 1
        message = {"id": self._count, "method": method, "params": params, **self._session}
        self._process.stdin.write(json.dumps(message).encode() + b"\0")
        self._process.stdin.flush()
        while (reply := self._receive()).get("id") != self._count:
            pass
        return reply["result"]

    def _receive(self):
        while b"\0" not in self._unread:
            more = self._process.stdout.read1()
            assert more, "Chromium has ended"
            self._unread += more
        text, _, self._unread = self._unread.partition(b"\0")
        if "method" in (message := json.loads(text)):
            self.events.append(message)
        return message

    def open(self, path):
        self.events.clear()
        self.send("Page.navigate", url=path.as_uri())
        while not any(event["method"] == "Page.loadEventFired" for event in self.events):
            self._receive()

    def resize(self, width, height=900):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": False}
        self.send("Emulation.setDeviceMetricsOverride", **size)

    def value(self, script):
        reply = self.send("Runtime.evaluate", expression=script, returnByValue=True)
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def each(self, selector, function):
        return self.value(f"[...document.querySelectorAll({json.dumps(selector)})].map({function})")

    def visible_texts(self, selector):
        texts = self.each(selector, "e => e.checkVisibility() ? e.textContent : null")
        return [text for text in texts if text is not None]

    def click(self, selector):
        centre = """e => { e.scrollIntoView({block: "center"}); const box = e.getClientRects()[0];
            return [box.x + box.width / 2, box.y + box.height / 2]; }"""
        ((x, y),) = self.each(selector, centre)
        for kind in ("mousePressed", "mouseReleased"):
            self.send("Input.dispatchMouseEvent", type=kind, x=x, y=y, button="left", clickCount=1)

    def choose(self, selector, start):
        """Go down a list by its keys, since its open menu is no part of the page.

        Typing the option's start would fail on a busy machine, where the letters come too late.
        """
        place = f"[...e.options].findIndex(option => /^{start}/i.test(option.text))"
        (steps,) = self.each(selector, f"e => {{ e.focus(); return {place} - e.selectedIndex; }}")
        key, code = ("ArrowDown", 40) if steps > 0 else ("ArrowUp", 38)
        for _ in range(abs(steps)):
            self.send("Input.dispatchKeyEvent", type="keyDown", key=key, windowsVirtualKeyCode=code)


@contextmanager
def new_tab(profile):
    root = ["--no-sandbox"] if os.geteuid() == 0 else []
    # Chromium reads from the descriptor 3, and writes to 4.
    shell = ["sh", "-c", 'exec "$@" 3<&0 4>&1 >/dev/null 2>&1', "sh"]
    command = [*shell, CHROMIUM, *FLAGS, *root, f"--user-data-dir={profile}"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            yield Tab(process)
        finally:
            process.terminate()
