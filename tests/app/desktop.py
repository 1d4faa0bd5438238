"""A private desktop for the window: a display, a session bus and the accessibility registry."""

import io
import os
import subprocess
import time
from pathlib import Path

import numpy as np
from gi.repository import Gio, GLib
from PIL import Image

# Only a failing test ever waits this long.
TIMEOUT_SECONDS = int(os.environ.get("GRAPHSPREAD_TEST_TIMEOUT", 180))

# With no service folders, the bus starts no portal or other daemon that would outlive it.
BUS_CONFIGURATION = """<busconfig>
  <type>session</type>
  <listen>unix:tmpdir=/tmp</listen>
  <policy context="default">
    <allow send_destination="*"/><allow receive_sender="*"/><allow own="*"/>
  </policy>
</busconfig>"""

REGISTRIES = ["/usr/libexec/at-spi2-registryd", "/usr/lib/at-spi2-core/at-spi2-registryd"]


def wait_for(condition, what="the condition"):
    """Returns the first true value of condition()."""
    deadline = time.monotonic() + TIMEOUT_SECONDS
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"timed out waiting for {what}")
        time.sleep(0.03)
    return value


class Desktop:
    """On Xvfb. Its size is in the pixels that windows count in, each `scale` of the screen's."""

    scale = 1

    def __init__(self, folder, width=1280, height=800):
        self.size = width, height
        self.daemons = []
        self.environment = {
            name: value for name, value in os.environ.items()
            if not name.startswith(("WAYLAND_", "GTK_", "GDK_", "XDG_", "ADW_", "LANGUAGE"))
        }
        try:
            self.start_daemons(Path(folder))
        except BaseException:
            self.close()
            raise

    def start_daemons(self, folder):
        self.start_display(folder)
        (folder / "bus.conf").write_text(BUS_CONFIGURATION)
        address = self.start("dbus-daemon", "--nofork", "--print-address",
                             f"--config-file={folder / 'bus.conf'}").stdout.readline().strip()
        self.environment.update(DBUS_SESSION_BUS_ADDRESS=address, AT_SPI_BUS_ADDRESS=address)
        flags = Gio.DBusConnectionFlags
        self.bus = Gio.DBusConnection.new_for_address_sync(
            address, flags.AUTHENTICATION_CLIENT | flags.MESSAGE_BUS_CONNECTION, None, None)
        self.start(next(path for path in REGISTRIES if os.path.exists(path)))
        wait_for(lambda: self.has_name("org.a11y.atspi.Registry"), "the accessibility registry")

    def start_display(self, folder):
        screen = "{}x{}x24".format(*self.size)
        display = self.start("Xvfb", "-displayfd", "1", "-screen", "0", screen, "-dpi", "96",
                             "-nolisten", "tcp", "-noreset").stdout.readline().strip()
        self.environment.update(DISPLAY=f":{display}")

    def start(self, *command):
        self.daemons.append(subprocess.Popen(command, env=self.environment, text=True,
                                             stdout=subprocess.PIPE, stderr=subprocess.DEVNULL))
        return self.daemons[-1]

    def close(self):
        for daemon in reversed(self.daemons):
            daemon.terminate()
            daemon.communicate()

    def call(self, name, path, method, signature="", *arguments):
        interface, _, member = method.rpartition(".")
        return self.bus.call_sync(name, path, interface, member,
                                  GLib.Variant(f"({signature})", arguments), None,
                                  Gio.DBusCallFlags.NONE, 1000 * TIMEOUT_SECONDS, None).unpack()

    def has_name(self, name):
        return self.call("org.freedesktop.DBus", "/", "org.freedesktop.DBus.NameHasOwner", "s",
                         name)[0]

    def run(self, *command, check=True):
        return subprocess.run([str(word) for word in command], env=self.environment, check=check,
                              capture_output=True, timeout=TIMEOUT_SECONDS).stdout

    def xdotool(self, *words):
        return self.run("xdotool", *words).decode()

    def park_pointer(self):
        """On the window's border, so that it gets the keys, and away from any tooltip."""
        self.xdotool("mousemove", self.size[0] - 2, self.size[1] - 2)

    def screenshot(self, box=None):
        """The screen, or the part (x, y, width, height), as an array of RGB."""
        crop = ["-crop", "{2}x{3}+{0}+{1}".format(*box)] if box else []
        picture = self.run("import", "-silent", "-window", "root", *crop, "-depth", "8", "ppm:-")
        return np.asarray(Image.open(io.BytesIO(picture)).convert("RGB"))
