"""Selecting and moving nodes and edges, and what must not happen by accident."""

import itertools

import numpy as np
from drawings import (centre, changed_fraction, patch, read_named_positions, read_positions,
                      write_clusters, write_mesh)

SQUARE = """digraph {
  node [shape=box, style=filled, label="", penwidth=0];
  a [pos="0,200", fillcolor="#ff0000", URL="https://example.org/\\N"];
  b [pos="300,200", fillcolor="#00c000", URL="file:///tmp/b"];
  c [pos="0,0", fillcolor="#c0c000"]; d [pos="300,0", fillcolor="#ff00ff"];
  a -> b; c -> d;
}"""
COLOURS = {"a": (255, 0, 0), "b": (0, 192, 0), "c": (192, 192, 0), "d": (255, 0, 255)}


def test_nodes_are_selected_and_moved_together_and_edges_followed(launch, tmp_path):
    (tmp_path / "square.gv").write_text(SQUARE)
    program = launch("square.gv")
    program.settle()
    canvas = program.canvas()
    picture = program.picture(canvas)
    at = {name: canvas[:2] + centre(patch(picture, colour)) for name, colour in COLOURS.items()}
    before = read_named_positions(program.write("before.csv"))

    # A pane that closes under the pointer leaves no highlight in the others.
    program.do("add-pane")
    other = program.canvas("B")
    plain = program.picture(other)
    red = other[:2] + centre(patch(plain, COLOURS["a"]))
    program.desktop.xdotool("mousemove", *red.astype(int))
    program.picture(other, unlike=plain)
    program.act("close-pane", 1)
    program.wait(lambda: np.array_equal(program.picture(canvas), picture), "the plain picture")

    with program.holding("shift"):
        program.drag(at["a"] + (20, -60), at["c"] + (-20, 60))
        program.find("2 nodes")
        program.click(*at["d"])
    program.find("3 nodes")
    program.drag(at["a"], at["a"] + (40, 30))
    program.read("Moved and pinned 3 nodes")
    after = read_named_positions(program.write("after.csv"))
    moves = {name: np.subtract(after[name], before[name]) for name in before}
    assert not moves["b"].any() and moves["a"].all() and program.state("pinned")
    assert np.allclose([moves["c"], moves["d"]], moves["a"], atol=0.02)

    program.do("undo")
    program.picture(canvas)
    program.click(*(at["a"] + at["b"]) / 2)
    program.find("Edge a → b")
    program.act("follow-edge", "head")
    program.find("Node b")
    program.act("open-link")
    assert len(program.windows()) == 1, "a file link must not be offered"
    program.act("go-to-node", 0)
    program.act("open-link")
    program.find("Open This Link?")
    assert "https://example.org/a" in program.texts()
    program.find("Cancel", "button").press()


def test_hidden_edges_are_counted_shown_and_survive_a_move(launch, tmp_path):
    edges = "".join(f"n{tail} -> n{head}; " for tail, head in itertools.combinations(range(14), 2))
    (tmp_path / "closure.gv").write_text(f"digraph {{ {edges}}}")
    program = launch("closure.gv")
    program.do("unclutter")
    program.find("78 edges are hidden")
    canvas = program.upper_canvas()
    simplified = program.picture(canvas)
    program.act("hidden-edges")
    assert changed_fraction(program.picture(canvas, unlike=simplified), simplified) > 0.002

    program.act("toggle-node", "n5")
    program.do("nudge", (9, 0))
    saved = program.write("moved.gv").read_text()
    assert saved.count("implied=true") == 78 and saved.count('pos="e,') == 13
    program.do("undo")
    program.do("undo")
    assert "implied" not in program.write("undone.gv").read_text() and not program.enabled("undo")


def test_a_dense_graph_pans_keeps_its_bundles_and_is_coloured_by_a_column(launch, tmp_path):
    source = write_clusters(tmp_path / "clusters.gv")
    long_edges = "".join(f"{i} -- {i + 300}; " for i in range(100))
    source.write_text(source.read_text().replace("}", long_edges + "}"))
    program = launch(source)
    program.do("unclutter")
    before = read_positions(program.write("before.csv"))
    canvas = program.canvas()
    picture = program.picture(canvas)
    dot = canvas[:2] + centre(patch(picture, picture.reshape(-1, 3)[picture.sum(2).argmin()]))
    program.drag(dot, dot + (50, 40))
    assert changed_fraction(program.picture(canvas, unlike=picture), picture) > 0.01
    assert np.array_equal(read_positions(program.write("after.csv")), before)

    program.do("bundle", 0.8)
    n_routes = program.write("bundled.gv").read_text().count("pos=")
    program.act("toggle-node", "0")
    program.do("nudge", (1, 0))
    assert program.write("moved.gv").read_text().count("pos=") >= n_routes - 2 > 600

    program.do("colour-by", "attribute:betweenness")
    assert "Betweenness" in program.write("coloured.svg").read_text()


def test_reading_about_a_layout_does_not_run_it_and_a_costly_one_asks(launch, tmp_path):
    program = launch(write_mesh(tmp_path / "mesh.mtx", 45))
    program.settle()
    program.click_on(program.find("Choose the Layout", "button"))
    program.find("Lay Out", "button")
    program.key("Down", "Down")
    program.key("Escape")
    assert not program.enabled("undo")
    before = read_positions(program.write("before.csv"))
    program.do("lay-out")
    assert np.array_equal(read_positions(program.write("again.csv")), before)
    program.do("undo")

    program.act("layout", "graphviz-circo")
    program.read("On a graph of this size")
    program.find("Cancel", "button").press()
    program.wait(lambda: len(program.windows()) == 1, "the question to go")
    assert not program.enabled("undo")


def test_the_keyboard_works_after_a_submenu(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"))
    program.settle()
    canvas = program.upper_canvas()
    light = program.picture(canvas)
    program.key("F10")
    program.picture(canvas)
    program.key("a")
    program.picture(canvas)
    program.key("k")
    assert np.median(program.picture(canvas, unlike=light)) < 128
    program.key("ctrl+t")
    program.wait(lambda: program.enabled("single-pane"), "the shortcut")


def test_a_matrix_entry_shows_its_value_and_compare_reorders(launch, tmp_path):
    (tmp_path / "skew.mtx").write_text(
        "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n3 1 2.5\n3 2 7\n")
    program = launch("skew.mtx")
    program.do("picture", "matrix")
    x, y, width, height = canvas = program.canvas()
    program.picture(canvas)
    assert not any("Ordering: M" in text for text in program.texts())
    program.click(x + width / 2 + height / 3.3, y + height / 5)
    program.find("-2.5")

    program.do("before-and-after")
    assert np.loadtxt(program.write("after.txt"))[1] == 3
    program.act("next-pane")
    assert list(np.loadtxt(program.write("before.txt"))) == [1, 2, 3]
