"""Whatever version 1 (commit b9ab86e) saved opens whole.

The files in version-1/ were saved by that build from those in inputs/, and are never regenerated.
"""

import csv
import json
import re
import shutil
import subprocess

import numpy as np
import pytest
from gi.repository import Gio, GLib
from interface import APP_PATH, VERSION_1, recorded, settings_schema
from scipy import io

SAVED_INFO = recorded(VERSION_1, "saved-info")
MATRIX = VERSION_1 / "inputs/ladder.mtx"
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


@pytest.mark.parametrize("name", SAVED_INFO)
def test_saved_graphs_have_the_same_counts(cli, name):
    info = json.loads(cli("info", VERSION_1 / name).stdout)
    assert SAVED_INFO[name].items() <= info.items()


@pytest.mark.parametrize("name", ["dots.gv", "clusters.gv", "pins.gv"])
def test_saved_dot_keeps_attributes_positions_and_routes(cli, tmp_path, name):
    cli("draw", VERSION_1 / name, "-o", tmp_path / name)
    old, new = attributes(VERSION_1 / name), attributes(tmp_path / name)
    assert sum(key == "pos" for _, key in old) >= SAVED_INFO[name]["nodes"]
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
