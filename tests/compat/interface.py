"""Reads the names and types that a build exposes: JSON keys, actions and settings."""

import json
import subprocess
import sys
from contextlib import closing, contextmanager
from pathlib import Path

from gi.repository import Gio

sys.path.append(str(Path(__file__).parents[1] / "app"))
from desktop import Desktop, wait_for  # noqa: E402

VERSION_1 = Path(__file__).parent / "version-1"
APP_ID = "org.graphspread.Graphspread"
APP_PATH = "/org/graphspread/Graphspread"
ACTION_GROUPS = {"app": APP_PATH, "win": f"{APP_PATH}/window/1"}
JSON_TYPES = {bool: "boolean", int: "number", float: "number", str: "string", list: "array",
              dict: "object", type(None): "null"}


def recorded(name):
    return json.loads((VERSION_1 / f"{name}.json").read_text())


def json_keys(value, path=""):
    """Every key with its type, as "recipes[0].after.q: number"."""
    if isinstance(value, list):
        for index, item in enumerate(value):
            yield from json_keys(item, f"{path}[{index}]")
    elif isinstance(value, dict):
        for key, item in value.items():
            name = f"{path}.{key}" if path else key
            yield f"{name}: {JSON_TYPES[type(item)]}"
            yield from json_keys(item, name)


def settings_schema(build):
    source = Gio.SettingsSchemaSource.new_from_directory(str(build / "data/schema"), None, False)
    return source.lookup(APP_ID, False)


def settings_types(build):
    schema = settings_schema(build)
    return {name: schema.get_key(name).get_value_type().dup_string()
            for name in sorted(schema.list_keys())}


@contextmanager
def running_window(build, home):
    """Starts the program on a private display and bus, which it yields."""
    with closing(Desktop(home)) as desktop:
        environment = desktop.environment | {
            "XDG_CONFIG_HOME": str(home / "config"), "XDG_DATA_HOME": str(home / "data"),
            "GSETTINGS_BACKEND": "keyfile", "GSK_RENDERER": "cairo", "GIO_USE_VFS": "local",
            "ADW_DISABLE_PORTAL": "1"}
        with subprocess.Popen([build / "graphspread"], env=environment) as process:
            def has_window():
                assert process.poll() is None
                return desktop.has_name(APP_ID) and '"1"' in desktop.call(
                    APP_ID, f"{APP_PATH}/window",
                    "org.freedesktop.DBus.Introspectable.Introspect")[0]

            try:
                wait_for(has_window, "the window")
                yield desktop
            finally:
                process.kill()


def action_types(desktop):
    """The parameter type of each action; empty where it takes none."""
    return {f"{group}.{name}": parameter
            for group, path in ACTION_GROUPS.items()
            for name, (_, parameter, _) in sorted(
                desktop.call(APP_ID, path, "org.gtk.Actions.DescribeAll")[0].items())}
