"""Desktops on headless Wayland compositors, with no pointer and no keyboard. Only a maximised
window has a known place on them."""

import numpy as np
from desktop import Desktop, wait_for
from PIL import Image


class WaylandDesktop(Desktop):
    def __init__(self, folder, scale):
        self.folder, self.scale = folder, scale
        super().__init__(folder, 1000, 700)

    def start_display(self, folder):
        folder.chmod(0o700)
        self.environment.pop("DISPLAY", None)
        self.environment.update(XDG_RUNTIME_DIR=str(folder), XDG_PICTURES_DIR=str(folder))
        compositor = self.start_compositor()

        def find_socket():
            assert compositor.poll() is None, "the compositor did not start"
            return next(folder.glob("wayland-?"), None)

        self.environment.update(WAYLAND_DISPLAY=wait_for(find_socket, "the compositor").name)

    def park_pointer(self):
        pass

    def screenshot(self, box=None):
        self.save_screenshot()
        path = next(self.folder.glob("*.png"))
        picture = Image.open(path).convert("RGB")
        path.unlink()
        x, y, width, height = box or (0, 0, *picture.size)
        return np.asarray(picture.crop((x, y, x + width, y + height)))


class Weston(WaylandDesktop):
    """It has whole scales only."""

    def start_compositor(self):
        (self.folder / "weston.ini").write_text(
            "[shell]\npanel-position=none\nstartup-animation=none\n[input-method]\npath=\n")
        return self.start("weston", "--backend=headless-backend.so", "--use-pixman", "--debug",
                          f"--config={self.folder / 'weston.ini'}", "--idle-time=0",
                          f"--width={self.size[0]}", f"--height={self.size[1]}",
                          f"--scale={self.scale}")

    def save_screenshot(self):
        self.run("weston-screenshooter")


class Sway(WaylandDesktop):
    """It has fractional scales from version 1.9, and gives a lone window the whole screen."""

    def start_compositor(self):
        width, height = (round(self.scale * side) for side in self.size)
        (self.folder / "sway.conf").write_text(
            f"output * mode {width}x{height} scale {self.scale}\n"
            "default_border none\nxwayland disable\nswaybg_command -\n")
        self.environment.update(WLR_BACKENDS="headless", WLR_RENDERER="pixman")
        return self.start("sway", "--config", self.folder / "sway.conf")

    def save_screenshot(self):
        self.run("grim", "-l", "0", self.folder / "screen.png")
