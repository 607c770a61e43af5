"""A virtual X screen, on which an installed program is watched and driven from outside."""

import os
import re
import struct
import subprocess
import time
from contextlib import contextmanager

import numpy as np

WIDTH, HEIGHT = 1400, 900


def eventually(find, seconds=180, interval=0.05):
    deadline = time.monotonic() + seconds
    while not (found := find()):
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(interval)
    return found


@contextmanager
def running(command, **options):
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


@contextmanager
def virtual_screen(folder):
    reading, writing = os.pipe()
    server = ["Xvfb", "-displayfd", str(writing), "-screen", "0", f"{WIDTH}x{HEIGHT}x24", "-fbdir", folder, "-noreset"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with running(server, pass_fds=[writing], **quiet), os.fdopen(reading) as announced:
        os.close(writing)
        screen = Screen(folder, ":" + announced.readline().strip())
        with running(["openbox"], env=screen.environment, **quiet):
            eventually(lambda: screen.ask("get_num_desktops"))
            yield screen


class Screen:
    def __init__(self, folder, display):
        self._dump = folder / "Xvfb_screen0"
        self.environment = {
            "DISPLAY": display,
            "HOME": str(folder),
            "PATH": "/usr/bin:/usr/sbin:/bin",
            "LANG": "C.UTF-8",
        }

    def ask(self, *words):
        return subprocess.run(["xdotool", *words], env=self.environment, capture_output=True, text=True).stdout.strip()

    def title(self):
        return self.ask("getactivewindow", "getwindowname")

    def has_keyboard(self, title):
        """Whether a window whose title matches is in front. Wine may leave none there after a dialog, so ask for it."""
        if re.search(title, self.title()):
            return True
        self.ask("search", "--onlyvisible", "--name", title, "windowactivate")
        return False

    def wait_for(self, title):
        eventually(lambda: self.has_keyboard(title), interval=0.2)

    def wait_for_main_window(self):
        self.wait_for(r"Binomscope\*?$")

    def press_until(self, keys, done):
        """A command is refused while results are being computed, so it is repeated until it is taken."""

        def attempt():
            self.ask("key", *keys.split())
            for _ in range(15):
                time.sleep(0.2)
                if done():
                    return True
            return False

        eventually(attempt)

    def open_dialog(self, keys, title):
        self.press_until(keys, lambda: self.has_keyboard(title))

    def quit(self, program):
        """The program's exit status."""
        self.press_until("ctrl+q", lambda: program.poll() is not None)
        return program.returncode

    def pixels(self):
        data = np.memmap(self._dump, np.uint8, "r")
        (row_bytes,) = struct.unpack_from(">I", data, 48)
        return data[-row_bytes * HEIGHT :].reshape(HEIGHT, -1, 4)[:, :, 2::-1]

    def shows_window(self):
        """The screen itself is black."""
        return self.pixels()[300:600:50, 400:1000:50].mean() > 128

    def shows_curves(self):
        return has_curves(self.pixels())


def has_curves(pixels):
    """Whether Wald's orange line is there, right of the inputs, in rows of red, green and blue."""
    red, green, blue = np.moveaxis(pixels[200:620:8, 420:900].astype(np.int16), 2, 0)
    return np.count_nonzero((red > 200) & (red - green > 45) & (green - blue > 35)) > 40
