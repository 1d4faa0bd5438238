"""Whatever version 1 (commit b9ab86e) offered still works, and whatever it saved opens whole.

The files in version-1/ were recorded from that build, or saved by it from those in inputs/, and are
never regenerated. Additions to the interface pass; removals and changes of type fail.
"""

import csv
import itertools
import json
import re
import shutil
import subprocess

import numpy as np
import pytest
from gi.repository import Gio, GLib
from interface import (APP_PATH, VERSION_1, action_types, json_keys, recorded, running_window,
                       settings_schema, settings_types)
from scipy import io

COMMANDS = recorded("commands")
METHODS = recorded("methods")
INPUTS = VERSION_1 / "inputs"
MATRIX = INPUTS / "ladder.mtx"
REQUIRED = {"info": [], "draw": ["--stats"], "order": ["--stats", "--objective=rcm"],
            "compare": ["--stats", "--recipe=force", "--recipe=rcm"]}
MAGIC = {"svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF", "gv": b"graph", "dot": b"graph",
         "csv": b"name,x,y", "txt": b"\n", "mtx": b"%%MatrixMarket"}
GEOMETRY = {"pos", "bb", "lp", "xlp", "head_lp", "tail_lp", "width", "height"}
NUMBER = re.compile(r"-?[\d.]+(?:e[-+]?\d+)?")

# Prints each object, and each attribute that it sets, as fields separated by tabs.
LIST_ATTRIBUTES = r"""
BEGIN {
    graph_t top, cluster;
    void list(obj_t item, string kind, string title) {
        string attr;
        printf("%s %s\t\t\n", kind, title);
        for (attr = fstAttr(top, kind); attr != ""; attr = nxtAttr(top, kind, attr))
            if (aget(item, attr) != "")
                printf("%s %s\t%s\t%s\n", kind, title, attr, aget(item, attr));
    }
}
BEG_G {
    top = $G;
    list($G, "G", "root");
    for (cluster = fstsubg($G); cluster; cluster = nxtsubg(cluster))
        list(cluster, "G", cluster.name);
}
N {
    list($, "N", $.name);
    for (cluster = fstsubg($G); cluster; cluster = nxtsubg(cluster))
        if (isSubnode(cluster, $))
            printf("N %s\tmember of %s\t\n", $.name, cluster.name);
}
E { list($, "E", $.name); }
"""


def combinations(options):
    """As few argument lists as use every value of every option. None is a bare switch."""
    columns = [[flag if value is None else f"{flag}={value}" for value in values]
               for flag, values in options.items()]
    return [[word for word in row if word] for row in itertools.zip_longest(*columns)]


def assert_accepted(cli, command, *arguments):
    """Usage is checked before the file is read, so valid arguments fail only on the absent file."""
    assert cli(command, "absent", *arguments, status=1).stderr.startswith("absent: ")


@pytest.mark.parametrize("command", COMMANDS)
def test_flags_and_their_values(cli, command):
    flags = dict(COMMANDS[command])
    exclusive = {"--dpi": flags.pop("--dpi")} if "--dpi" in flags else {}  # excludes --size
    for arguments in combinations(flags) + combinations(exclusive):
        assert_accepted(cli, command, *REQUIRED[command], *arguments)
    assert cli(command, "-h").stdout == cli(command, "--help").stdout != ""


@pytest.mark.parametrize("command", ["draw", "compare", "order"])
def test_output_formats(cli, tmp_path, command):
    paths = {suffix: tmp_path / f"out.{suffix}"
             for suffix in COMMANDS[command]["--format"]}
    cli(command, MATRIX, *REQUIRED[command], *(word for p in paths.values() for word in ("-o", p)))
    for suffix, path in paths.items():
        assert MAGIC[suffix] in path.read_bytes()[:20]


@pytest.mark.parametrize("selector", METHODS)
def test_methods_and_their_parameters(cli, selector):
    """The values of a number are its default and both ends of its range."""
    flag, name = selector.split("=")
    command = "order" if flag == "--objective" else "draw"
    recipe = f"auto+{name}" if flag == "--unclutter" else name
    rows = combinations(METHODS[selector]) or [[]]
    done = cli(command, VERSION_1 / "clusters.gv", "--stats", selector, *rows[0])
    assert json.loads(done.stdout)[flag[2:]] == name
    assert "had no effect" not in done.stderr
    for arguments in rows[1:]:
        assert_accepted(cli, command, "--stats", selector, *arguments)
    assert_accepted(cli, "compare", *REQUIRED["compare"], f"--recipe={recipe}", *rows[0])


@pytest.mark.parametrize("arguments", recorded("json-keys"))
def test_json_keys(cli, arguments):
    printed = json.loads(cli(*arguments.split(), cwd=INPUTS).stdout)
    assert set(recorded("json-keys")[arguments]) <= set(json_keys(printed))


def test_exit_codes(cli):
    for arguments, status in recorded("exit-codes").items():
        cli(*arguments.split(), status=status, cwd=INPUTS, input="graph {")


def test_actions(build, tmp_path):
    with running_window(build, tmp_path) as desktop:
        assert recorded("actions").items() <= action_types(desktop).items()


def test_settings_keys(build):
    assert recorded("settings").items() <= settings_types(build).items()


def test_saved_settings_are_read(build, tmp_path):
    path = str(shutil.copy(VERSION_1 / "settings.keyfile", tmp_path))
    backend = Gio.keyfile_settings_backend_new(path, "/", None)
    settings = Gio.Settings.new_full(settings_schema(build), backend, None)
    saved = GLib.KeyFile()
    saved.load_from_file(path, GLib.KeyFileFlags.NONE)
    for key in saved.get_keys(APP_PATH[1:])[0]:
        assert settings.get_user_value(key).print_(False) == saved.get_value(APP_PATH[1:], key)


def attributes(path):
    """As Graphviz reads them, by object and name."""
    lines = subprocess.check_output(["gvpr", LIST_ATTRIBUTES, path], text=True).splitlines()
    return {(owner, key): value for owner, key, value in (line.split("\t") for line in lines)}


@pytest.mark.parametrize("name", recorded("saved-info"))
def test_saved_graphs_have_the_same_counts(cli, name):
    info = json.loads(cli("info", VERSION_1 / name).stdout)
    assert recorded("saved-info")[name].items() <= info.items()


@pytest.mark.parametrize("name", ["dots.gv", "clusters.gv", "pins.gv"])
def test_saved_dot_keeps_attributes_positions_and_routes(cli, tmp_path, name):
    cli("draw", VERSION_1 / name, "-o", tmp_path / name)
    old, new = attributes(VERSION_1 / name), attributes(tmp_path / name)
    assert sum(key == "pos" for _, key in old) >= recorded("saved-info")[name]["nodes"]
    assert {owner for owner, _ in old} == {owner for owner, _ in new}
    for (owner, key), value in old.items():
        found = new[owner, key]
        if key in GEOMETRY:
            assert NUMBER.sub("", found) == NUMBER.sub("", value), (owner, key)
            assert [float(text) for text in NUMBER.findall(found)] == pytest.approx(
                [float(text) for text in NUMBER.findall(value)], abs=0.01), (owner, key)
        else:
            assert found == value, (owner, key)


def test_saved_html_labels_are_drawn_as_tables(cli):
    picture = cli("draw", VERSION_1 / "clusters.gv", "--format=svg", "-o", "-").stdout
    assert ">Größe<" in picture and ">sorted<" in picture and "TABLE" not in picture


def test_saved_pins_hold(cli):
    def positions(*options):
        done = cli("draw", VERSION_1 / "pins.gv", *options, "--format=csv", "-o", "-")
        return {row["name"]: (float(row["x"]), float(row["y"]))
                for row in csv.DictReader(done.stdout.splitlines())}

    before, after = positions(), positions("--unclutter=overlap")
    assert after["anchor"] == before["anchor"] and after["loose"] != before["loose"]


def test_csv_keeps_its_columns(cli):
    done = cli("draw", VERSION_1 / "clusters.gv", "--format=csv", "-o", "-")
    old = list(csv.reader((VERSION_1 / "clusters.csv").read_text().splitlines()))
    new = list(csv.reader(done.stdout.splitlines()))
    assert new[0][:5] == old[0] and [row[0] for row in new] == [row[0] for row in old]
    assert np.array([row[1:5] for row in new[1:]], float) == pytest.approx(
        np.array([row[1:] for row in old[1:]], float), abs=0.01)


def test_saved_ordering_and_permuted_matrix(cli, tmp_path):
    cli("order", MATRIX, "--objective=rcm", "-o", tmp_path / "order.txt")
    assert (tmp_path / "order.txt").read_text() == (VERSION_1 / "order.txt").read_text()

    cli("order", VERSION_1 / "permuted.mtx", "--objective=file", "-o", tmp_path / "again.mtx")
    order = np.loadtxt(VERSION_1 / "order.txt", int) - 1
    assert np.array_equal(io.mmread(tmp_path / "again.mtx").toarray(),
                          io.mmread(MATRIX).toarray()[np.ix_(order, order)])
