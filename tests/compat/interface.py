"""Reads the names and types that a build exposes: JSON keys, actions and settings."""

import json
import sys
from contextlib import closing, contextmanager
from pathlib import Path

from gi.repository import Gio

sys.path.append(str(Path(__file__).parents[1] / "app"))
from desktop import Desktop  # noqa: E402
from program import APP_ID, APP_PATH, Program  # noqa: E402

VERSIONS = VERSION_1, VERSION_2 = [Path(__file__).parent / f"version-{k}" for k in (1, 2)]
ACTION_GROUPS = {"app": APP_PATH, "win": f"{APP_PATH}/window/1"}
JSON_TYPES = {bool: "boolean", int: "number", float: "number", str: "string", list: "array",
              dict: "object", type(None): "null"}


def recorded(version, name):
    """Empty if that version added nothing to the list."""
    path = version / f"{name}.json"
    return json.loads(path.read_text()) if path.exists() else {}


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
def running_window(build, home, *arguments):
    """Starts the program on a private display and bus, and yields it."""
    with closing(Desktop(home)) as desktop:
        program = Program(desktop, build / "graphspread", home, *arguments)
        try:
            yield program
            program.quit()
        finally:
            program.kill()


def action_types(desktop):
    """The parameter type of each action; empty where it takes none."""
    return {f"{group}.{name}": parameter
            for group, path in ACTION_GROUPS.items()
            for name, (_, parameter, _) in sorted(
                desktop.call(APP_ID, path, "org.gtk.Actions.DescribeAll")[0].items())}
