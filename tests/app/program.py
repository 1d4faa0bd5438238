"""Runs graphspread on a Desktop, and operates its window as a user or a screen reader would."""

import re
import subprocess
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from desktop import TIMEOUT_SECONDS, wait_for
from gi.repository import GLib

APP_ID = "org.graphspread.Graphspread"
APP_PATH = "/org/graphspread/Graphspread"
ATSPI = "org.a11y.atspi"
WINDOW_COORDINATES = 1
SENSITIVE_STATE = 24
# What a version of a library warns of in any program: here, one with a popover or a message dialog,
# or one that decodes an image in a chroot.
LIBRARIES_OWN_WARNINGS = [("gtk4", "4.24.", "gdk_frame_timings_submitted() called on submitted"),
                          ("libadwaita-1", "1.7.", "Trying to measure GtkLabel"),
                          ("gdk-pixbuf-2.0", "2.", "Glycin running without sandbox")]
KINDS = {str: "s", int: "i", float: "d", tuple: "(ii)"}


def is_a_librarys_own(warning):
    def version_of(library):
        return subprocess.check_output(["pkg-config", "--modversion", library], text=True)

    return any(text in warning and version_of(library).startswith(version)
               for library, version, text in LIBRARIES_OWN_WARNINGS)


@dataclass
class Widget:
    """A widget as the accessibility bus shows it."""

    program: "Program"
    path: str

    def call(self, method, signature="", *arguments):
        return self.program.call(self.path, method, signature, *arguments)

    def get(self, interface, name):
        return self.call("org.freedesktop.DBus.Properties.Get", "ss", f"{ATSPI}.{interface}",
                         name)[0]

    @property
    def name(self):
        return self.get("Accessible", "Name")

    @property
    def role(self):
        return self.call(f"{ATSPI}.Accessible.GetRoleName")[0]

    def descendants(self):
        """Those that are shown, depth first. One that vanishes meanwhile is skipped."""
        try:
            children = self.call(f"{ATSPI}.Accessible.GetChildren")[0]
        except GLib.Error:
            self.program.check_running()
            return
        for _, path in children:
            yield Widget(self.program, path)
            yield from Widget(self.program, path).descendants()

    def exists(self):
        try:
            return bool(self.role)
        except GLib.Error:
            return False

    def is_sensitive(self):
        return bool(self.call(f"{ATSPI}.Accessible.GetState")[0][0] >> SENSITIVE_STATE & 1)

    def press(self):
        self.call(f"{ATSPI}.Action.DoAction", "i", 0)

    def perform(self, action):
        names = [name for name, *_ in self.call(f"{ATSPI}.Action.GetActions")[0]]
        self.call(f"{ATSPI}.Action.DoAction", "i", names.index(action))

    def set_value(self, value):
        self.call("org.freedesktop.DBus.Properties.Set", "ssv", f"{ATSPI}.Value", "CurrentValue",
                  GLib.Variant("d", value))

    def extents(self):
        return self.call(f"{ATSPI}.Component.GetExtents", "u", WINDOW_COORDINATES)[0]


class Program:
    def __init__(self, desktop, binary, home, *arguments, animated=False, settings=None,
                 **environment):
        self.desktop, self.home = desktop, Path(home)
        self.scale = int(environment.get("GDK_SCALE", 1))
        self.window, self.name = 1, None
        self.expected_warnings = []
        self.write_settings(animated, settings or {})
        self.log = self.home / "stderr"
        environment = desktop.environment | {
            "XDG_CONFIG_HOME": str(self.home / "config"), "XDG_DATA_HOME": str(self.home / "data"),
            "XDG_STATE_HOME": str(self.home / "state"),
            "GSETTINGS_BACKEND": "keyfile", "GSK_RENDERER": "cairo", "GIO_USE_VFS": "local",
            "GIO_USE_VOLUME_MONITOR": "unix", "ADW_DISABLE_PORTAL": "1", "LC_ALL": "C.UTF-8",
            "G_DEBUG": "fatal-criticals", "ASAN_OPTIONS": "detect_leaks=0",
            "G_SLICE": "always-malloc", "OMP_WAIT_POLICY": "passive"} | environment
        environment = {name: value for name, value in environment.items() if value is not None}
        wait_for(lambda: not desktop.has_name(APP_ID), "the last program to leave the bus")
        desktop.park_pointer()
        with self.log.open("w") as log:
            self.process = subprocess.Popen([binary, *arguments], env=environment, stdout=log,
                                            stderr=log, cwd=self.home)
        try:
            self.wait(lambda: desktop.has_name(APP_ID) and self.windows(), "the window")
        except BaseException:
            self.kill()
            raise

    def write_settings(self, animated, settings):
        width, height = (side // self.scale for side in self.desktop.size)
        settings = {"window-width": width, "window-height": height} | settings
        self.width = settings["window-width"]
        files = {
            "glib-2.0/settings/keyfile": [f"[{APP_PATH[1:]}]"] + [
                f"{name}={value}" for name, value in settings.items()],
            "gtk-4.0/settings.ini": ["[Settings]", f"gtk-enable-animations={int(animated)}",
                                     "gtk-cursor-blink=0", "gtk-font-name=Cantarell 11"],
        }
        for name, lines in files.items():
            path = self.home / "config" / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text("\n".join(lines) + "\n")

    # The process

    def check_running(self):
        assert self.process.poll() is None, self.log.read_text()

    def wait(self, condition, what="the condition"):
        return wait_for(lambda: self.check_running() or condition(), what)

    def kill(self):
        self.process.kill()
        self.process.wait()

    def expect_clean_exit(self):
        status = self.process.wait(TIMEOUT_SECONDS)
        warnings = [line for line in self.log.read_text().splitlines()
                    if ("WARNING" in line or "CRITICAL" in line) and not is_a_librarys_own(line)
                    and not any(text in line for text in self.expected_warnings)]
        assert status == 0 and not warnings, self.log.read_text()

    def quit(self):
        """Closes every window, discarding its work, and checks that nothing went wrong."""
        if self.process.poll() is None:
            unsaved = sum(window.name.startswith("•") for window in self.windows())
            self.send_to_application("quit")
            for _ in range(unsaved):
                self.find("Don’t Save", "button").press()
        self.expect_clean_exit()

    def call(self, path, method, signature="", *arguments):
        return self.desktop.call(self.name, path, method, signature, *arguments)

    # Actions

    def send(self, path, action, *parameter):
        self.desktop.call(APP_ID, path, "org.gtk.Actions.Activate", "sava{sv}", action,
                          [GLib.Variant(KINDS[type(value)], value) for value in parameter], {})

    def send_to_application(self, action, *parameter):
        self.send(APP_PATH, action, *parameter)

    def describe(self, action):
        return self.desktop.call(APP_ID, f"{APP_PATH}/window/{self.window}",
                                 "org.gtk.Actions.Describe", "s", action)[0]

    def enabled(self, action):
        return self.describe(action)[0]

    def state(self, action):
        return self.describe(action)[2][0]

    def act(self, action, *parameter):
        """Activates one of the window's actions as soon as it is enabled."""
        self.wait(lambda: self.enabled(action), f"{action} to be enabled")
        self.send(f"{APP_PATH}/window/{self.window}", action, *parameter)

    def act_with(self, action, kind, parameter):
        """The same, with a parameter of any GVariant type."""
        self.wait(lambda: self.enabled(action), f"{action} to be enabled")
        self.desktop.call(APP_ID, f"{APP_PATH}/window/{self.window}", "org.gtk.Actions.Activate",
                          "sava{sv}", action, [GLib.Variant(kind, parameter)], {})

    def settle(self):
        """Waits until there is a drawing, and nothing is being read, computed, played or saved."""
        self.wait(lambda: self.enabled("write") and not self.enabled("cancel"), "the work to end")

    def do(self, action, *parameter):
        self.act(action, *parameter)
        self.settle()

    def write(self, name):
        self.act("write", str(self.home / name))
        self.wait(lambda: self.enabled("write"), "the writing to end")
        return self.home / name

    # Widgets

    def bus_name(self):
        """GTK exposes its widgets on a separate connection, which the registry lists."""
        listed = self.desktop.call(f"{ATSPI}.Registry", "/org/a11y/atspi/accessible/root",
                                   f"{ATSPI}.Accessible.GetChildren")[0]
        return next((name for name, _ in listed if self.desktop.has_name(name)), None)

    def windows(self):
        self.name = self.name or self.bus_name()
        if not self.name:
            return []
        children = self.call("/org/a11y/atspi/accessible/root", f"{ATSPI}.Accessible.GetChildren")
        return [Widget(self, path) for _, path in children[0]]

    def named_widgets(self):
        """The newest window first, since that is where a dialog is."""
        for window in reversed(self.windows()):
            for widget in window.descendants():
                try:
                    yield widget, widget.name
                except GLib.Error:
                    self.check_running()

    def texts(self):
        return [name for _, name in self.named_widgets()]

    def find(self, name, role=""):
        """GTK 4.8 names a button of its own dialogs “_Save Save”."""
        names = name, f"_{name} {name}"
        return self.wait(lambda: next((widget for widget, text in self.named_widgets()
                                       if text in names and role in widget.role), None), name)

    def read(self, prefix):
        """The text of the first widget that starts with `prefix`, once there is one."""
        return self.wait(lambda: next((text for _, text in self.named_widgets()
                                       if text.startswith(prefix)), None), f"“{prefix}…”")

    def box(self, widget):
        """A widget of the first window, in pixels of the screen."""
        x, y, width, height = self.wait(lambda: (box := widget.extents())[2] > 0 and box)
        # With no compositor the window has a solid border, the same on every side.
        # Versions of GTK differ in where they put the origin, so places count from the content.
        left, top, content_width, _ = next(self.windows()[0].descendants()).extents()
        border = (self.width - content_width) // 2
        return tuple(round(self.scale * self.desktop.scale * value)
                     for value in (x - left + border, y - top + border, width, height))

    def resize(self, width, height):
        self.desktop.xdotool("search", "--onlyvisible", "--class", "graphspread", "windowsize",
                             width, height)

    def canvas(self, pane="A"):
        return self.box(self.find(f"Picture {pane}"))

    def upper_canvas(self, pane="A"):
        """The half of a canvas where no toast comes and goes."""
        x, y, width, height = self.canvas(pane)
        return x, y, width, height // 2

    def picture(self, box, unlike=None):
        """A part of the screen, once it is not `unlike` and has stopped changing."""
        shots = [None]

        def is_steady():
            shots[:] = shots[-2:] + [self.desktop.screenshot(box)]
            return (len(shots) == 3 and all(np.array_equal(shot, shots[2]) for shot in shots[:2])
                    and not np.array_equal(shots[2], unlike) and self.is_asleep())

        self.wait(is_steady, "a steady picture")
        return shots[2]

    def is_asleep(self):
        return all(fields[0] == "S" for fields in self.thread_statistics())

    def cpu_ticks(self):
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return int(fields[11]) + int(fields[12])

    def count_wakeups(self):
        """How often the main thread has been scheduled."""
        lines = Path(f"/proc/{self.process.pid}/status").read_text().splitlines()
        return sum(int(line.split()[1]) for line in lines if "ctxt_switches" in line)

    def thread_statistics(self):
        for path in Path(f"/proc/{self.process.pid}/task").glob("*/stat"):
            try:
                yield path.read_text().rpartition(")")[2].split()
            except (FileNotFoundError, ProcessLookupError):
                pass

    # The pointer and the keyboard

    def click(self, x, y, button=1):
        self.desktop.xdotool("mousemove", round(x), round(y), "click", button)

    @contextmanager
    def holding(self, key):
        self.desktop.xdotool("keydown", key)
        try:
            yield
        finally:
            self.desktop.xdotool("keyup", key)

    def click_on(self, widget):
        x, y, width, height = self.box(widget)
        self.click(x + width / 2, y + height / 2)

    def drag(self, start, end, steps=4):
        words = ["mousemove", *np.rint(start).astype(int), "mousedown", 1]
        for point in np.linspace(start, end, steps + 1)[1:]:
            words += ["mousemove", *np.rint(point).astype(int)]
        self.desktop.xdotool(*words, "mouseup", 1)

    def key(self, *keys):
        """F1 to F10 go by their key codes: with newer keymaps, xdotool adds Alt to their names."""
        self.desktop.xdotool("key", *(re.sub(r"\bF(10|[1-9])$", lambda f: str(66 + int(f[1])), key)
                                      for key in keys))
