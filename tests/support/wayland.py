"""A Wayland compositor with no screen and no keyboard, whose picture can be looked at."""

import subprocess
from contextlib import contextmanager

import numpy as np
from PySide6.QtGui import QImage

from support.screen import HEIGHT, WIDTH, eventually, has_curves, running


@contextmanager
def headless_wayland(folder):
    folder.mkdir(mode=0o700)
    compositor = Compositor(folder)
    # Only in its debugging mode does weston allow screenshots.
    options = "--backend=headless-backend.so --use-pixman --no-config --debug --idle-time=0"
    command = ["weston", *options.split(), "--socket=wayland", f"--width={WIDTH}", f"--height={HEIGHT}"]
    with running(command, env=compositor.environment, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL):
        eventually((folder / "wayland").exists)
        yield compositor


class Compositor:
    def __init__(self, folder):
        self._folder = folder
        self.environment = {
            "XDG_RUNTIME_DIR": str(folder),
            "WAYLAND_DISPLAY": "wayland",
            "PATH": "/usr/bin:/usr/sbin:/bin",
            "LANG": "C.UTF-8",
        }

    def shows_curves(self):
        subprocess.run(["weston-screenshooter"], cwd=self._folder, env=self.environment, timeout=120, check=True)
        (file,) = self._folder.glob("*.png")
        picture = QImage(str(file)).convertToFormat(QImage.Format.Format_RGBX8888)
        file.unlink()
        return has_curves(np.frombuffer(picture.constBits(), np.uint8).reshape(HEIGHT, WIDTH, 4)[:, :, :3])
