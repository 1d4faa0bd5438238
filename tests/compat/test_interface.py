"""Whatever an earlier version offered still works: flags, methods, JSON keys, actions and settings.

The lists in version-1/ were recorded from commit b9ab86e, and those in version-2/ hold what was
added up to the version that first saved workspaces. Neither is regenerated. Additions to the
interface pass; removals and changes of type fail.
"""

import itertools
import json

import pytest
from interface import (VERSION_1, VERSIONS, action_types, json_keys, recorded, running_window,
                       settings_types)

MATRIX = VERSION_1 / "inputs/ladder.mtx"
REQUIRED = {"info": [], "draw": ["--stats"], "order": ["--stats", "--objective=rcm"],
            "compare": ["--stats", "--recipe=force", "--recipe=rcm"]}
MAGIC = {"svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF", "gv": b"graph", "dot": b"graph",
         "csv": b"name,x,y", "txt": b"\n", "mtx": b"%%MatrixMarket", "graphml": b"<?xml",
         "json": b"{"}
# Flags that exclude another of their command's: --size and --directed.
EXCLUSIVE = "--dpi", "--undirected"


def entries(name):
    """The version, the key and the value of each entry in every version's list."""
    return [pytest.param(version, key, value, id=f"{version.name} {key}")
            for version in VERSIONS for key, value in recorded(version, name).items()]


def combinations(options):
    """As few argument lists as use every value of every option. None is a bare switch."""
    columns = [[flag if value is None else f"{flag}={value}" for value in values]
               for flag, values in options.items()]
    return [[word for word in row if word] for row in itertools.zip_longest(*columns)]


def assert_accepted(cli, command, *arguments):
    """Usage is checked before the file is read, so valid arguments fail only on the absent file."""
    assert cli(command, "absent", *arguments, status=1).stderr.startswith("absent: ")


@pytest.mark.parametrize("version, command, flags", entries("commands"))
def test_flags_and_their_values(cli, version, command, flags):
    exclusive = {flag: values for flag, values in flags.items() if flag in EXCLUSIVE}
    others = {flag: values for flag, values in flags.items() if flag not in EXCLUSIVE}
    for arguments in combinations(others) + combinations(exclusive):
        assert_accepted(cli, command, *REQUIRED[command], *arguments)
    assert cli(command, "-h").stdout == cli(command, "--help").stdout != ""


@pytest.mark.parametrize("command", ["draw", "compare", "order"])
def test_output_formats(cli, tmp_path, command):
    paths = {suffix: tmp_path / f"out.{suffix}" for version in VERSIONS
             for suffix in recorded(version, "commands")[command].get("--format", [])}
    cli(command, MATRIX, *REQUIRED[command], *(word for p in paths.values() for word in ("-o", p)))
    for suffix, path in paths.items():
        assert MAGIC[suffix] in path.read_bytes()[:20]


@pytest.mark.parametrize("version, selector, parameters", entries("methods"))
def test_methods_and_their_parameters(cli, version, selector, parameters):
    """The values of a number are its default and both ends of its range."""
    flag, name = selector.split("=")
    command = "order" if flag == "--objective" else "draw"
    recipe = f"auto+{name}" if flag == "--unclutter" else name
    rows = combinations(parameters) or [[]]
    done = cli(command, VERSION_1 / "clusters.gv", "--stats", selector, *rows[0])
    assert name in (json.loads(done.stdout)[flag[2:]], "auto"), "auto is printed as what it chose"
    assert "had no effect" not in done.stderr
    for arguments in rows[1:]:
        assert_accepted(cli, command, "--stats", selector, *arguments)
    assert_accepted(cli, "compare", *REQUIRED["compare"], f"--recipe={recipe}", *rows[0])


@pytest.mark.parametrize("version, arguments, keys", entries("json-keys"))
def test_json_keys(cli, version, arguments, keys):
    printed = json.loads(cli(*arguments.split(), cwd=version / "inputs").stdout)
    assert set(keys) <= set(json_keys(printed))


def test_exit_codes(cli):
    for arguments, status in recorded(VERSION_1, "exit-codes").items():
        cli(*arguments.split(), status=status, cwd=VERSION_1 / "inputs", input="graph {")


def test_actions(build, tmp_path):
    with running_window(build, tmp_path) as program:
        offered = action_types(program.desktop)
    for version in VERSIONS:
        assert recorded(version, "actions").items() <= offered.items()


def test_settings_keys(build):
    for version in VERSIONS:
        assert recorded(version, "settings").items() <= settings_types(build).items()
