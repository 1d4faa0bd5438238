"""Panes side by side, their table, and the matrix view."""

import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from drawings import (centre, changed_fraction, crowded, mesh_edges, number, patch, read_positions,
                      unit, write_clusters, write_matrix, write_mesh)
from scipy import io, sparse
from scipy.sparse import csgraph
from scipy.spatial import cKDTree, distance

CORNERS = """graph {
  node [shape=box, style=filled, label="", width=1, height=1, penwidth=0];
  a [pos="0,400", fillcolor="#ff0000"]; b [pos="400,400", fillcolor="#00c000"];
  c [pos="0,0", fillcolor="#c0c000"];   d [pos="400,0", fillcolor="#ff00ff"];
  a -- b -- d -- c -- a;
}"""
RED, MAGENTA = (255, 0, 0), (255, 0, 255)


def table(program):
    """The cells by pane and heading, once none is waiting. Each new score rebuilds the table, which
    may be in the middle of a reading, so two readings must agree."""
    def cells():
        pairs = [text.split(": ") for text in program.texts() if text[1:3] == ", "]
        return {tuple(name.split(", ")): value for name, value in pairs}

    def read():
        first = cells()
        return "…" not in first.values() and cells() == first and first

    return program.wait(read, "the table to fill")


def count_crossings(positions, edges):
    ends = positions[edges]
    lengths = np.linalg.norm(ends[:, 0] - ends[:, 1], axis=1)
    near = cKDTree(ends.mean(1)).query_ball_point(ends.mean(1), lengths)
    pairs = np.c_[np.repeat(np.arange(len(edges)), [len(row) for row in near]), np.hstack(near)]
    (a, b), (c, d) = ends[np.unique(np.sort(pairs, axis=1), axis=0)].transpose(1, 2, 0, 3)

    def side(p, q, r):
        return (q - p)[:, 0] * (r - p)[:, 1] - (q - p)[:, 1] * (r - p)[:, 0]

    return np.sum((side(a, b, c) * side(a, b, d) < 0) & (side(c, d, a) * side(c, d, b) < 0))


def measure(positions, edges):
    positions, n = unit(positions), len(positions)
    graph = sparse.csr_matrix((np.ones(len(edges)), edges.T), (n, n))
    hops = csgraph.shortest_path(graph, directed=False, unweighted=True)
    ratio = distance.cdist(positions, positions)[hops > 0] / hops[hops > 0]
    scaled = positions / positions.std(0)
    return {
        "Crowding": crowded(positions),
        "Node clutter": np.mean(1 / np.maximum(distance.pdist(positions), 1e-4)),
        "Crossings": count_crossings(positions, edges),
        "Distance error": 1 - ratio.mean() ** 2 / np.mean(ratio ** 2),
        "Edge length": np.linalg.norm(scaled[edges[:, 0]] - scaled[edges[:, 1]], axis=1).sum(),
    }


def test_3elt_before_and_after_are_linked_and_measured(launch, corpus):
    program = launch(corpus / "mtx/3elt.mtx")
    program.do("layout", "spectral")
    program.do("before-and-after")
    cells = table(program)

    x, y, width, height = program.canvas("A")
    other = program.canvas("B")
    fitted = program.picture(other)
    program.desktop.xdotool("mousemove", x + 30, y + height // 2, "click", "--repeat", 3, 4)
    assert changed_fraction(program.picture(other, unlike=fitted), fitted) > 0.05

    after = read_positions(program.write("after.csv"))
    program.act("next-pane")
    before = read_positions(program.write("before.csv"))
    matrix = sparse.tril(io.mmread(corpus / "mtx/3elt.mtx"), -1)
    for pane, positions in [("A", before), ("B", after)]:
        for heading, value in measure(positions, np.c_[matrix.row, matrix.col]).items():
            assert number(cells[pane, heading]) == pytest.approx(value, rel=0.02, abs=5e-4), heading
    old, new = (cKDTree(points).query(points, 11)[1][:, 1:] for points in (before, after))
    kept = (old[:, :, None] == new[:, None, :]).any(2).mean()
    assert number(cells["B", "Neighbours kept"]) == pytest.approx(kept, rel=0.02)
    assert cells["B", "Crowding"].endswith("the best") and "best" not in cells["A", "Crowding"]


def test_morph_unlink_and_export_of_a_comparison(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"))
    program.do("before-and-after")
    after = read_positions(program.write("after.csv"))
    program.act("next-pane")
    before = read_positions(program.write("before.csv"))
    program.find("Morph", "slider").set_value(0.25)
    program.wait(lambda: read_positions(program.write("between.csv")) == pytest.approx(
        0.75 * before + 0.25 * after, abs=0.02), "the morph")
    program.find("Morph", "slider").set_value(0)

    words = "".join(ElementTree.parse(program.write("both.svg")).getroot().itertext())
    assert "of the nodes are crowded" in words and "Crowded nodes " in words

    table(program)
    program.act("linked")
    boxes = [program.upper_canvas(pane) for pane in "AB"]
    first, second = map(program.picture, boxes)
    program.act("zoom-out")
    program.picture(boxes[0], unlike=first)
    assert np.array_equal(program.picture(boxes[1]), second)


def test_a_second_layout_is_aligned_with_the_first(launch, tmp_path):
    program = launch(write_mesh(tmp_path / "mesh.mtx", 12))
    program.settle()
    first = read_positions(program.write("first.csv"))
    program.do("add-pane")
    program.do("layout", "spectral")
    second = read_positions(program.write("second.csv"))
    assert not np.array_equal(first, second)
    assert np.linalg.norm(first - second, axis=1).mean() < 0.15 * np.ptp(first)


def test_at_double_scale_clicks_and_drags_land_under_the_pointer(large_desktop, launch, tmp_path):
    (tmp_path / "corners.gv").write_text(CORNERS)
    program = launch("corners.gv", on=large_desktop, GDK_SCALE="2")
    program.do("add-pane")
    table(program)

    for pane in "AB":
        box = program.canvas(pane)
        point = centre(patch(program.picture(box), MAGENTA))
        assert (point > np.array(box[2:]) / 2).all()
        program.click(*(box[:2] + point))
        program.wait(lambda: program.enabled("pinned"), "a selection")
        program.find("Node d")
        program.act("escape")

    start = centre(patch(program.picture(box), RED))
    end = start + (150, 110)
    program.drag(box[:2] + start, box[:2] + end)
    program.read("Moved and pinned “a”")
    assert centre(patch(program.picture(box), RED)) == pytest.approx(end, abs=3)

    # The background too stays under the pointer, and the linked pane goes along.
    boxes = [program.canvas(pane) for pane in "AB"]
    shown = [program.picture(box) for box in boxes]
    program.drag(box[:2] + np.array([200, 20]), box[:2] + np.array([230, 60]))
    for box, picture in zip(boxes, shown):
        assert centre(patch(program.picture(box, unlike=picture), RED)) == pytest.approx(
            centre(patch(picture, RED)) + (30, 40), abs=3)


def test_a_matrix_pane_is_reordered_measured_and_saved(launch, tmp_path):
    edges = np.random.default_rng(0).permutation(300)[mesh_edges(30, 10)]
    source = write_matrix(tmp_path / "shuffled.mtx", 300, edges.tolist())
    program = launch(source)
    program.do("picture", "matrix")
    assert number(table(program)["A", "Bandwidth"]) == np.ptp(edges, axis=1).max()
    canvas = program.upper_canvas()
    scattered = program.picture(canvas)

    program.do("ordering", "bandwidth")
    assert changed_fraction(program.picture(canvas, unlike=scattered), scattered) > 0.005
    order = np.loadtxt(program.write("order.txt"), int) - 1
    lengths = np.ptp(np.argsort(order)[edges], axis=1)
    cells = table(program)
    assert number(cells["A", "Bandwidth"]) == lengths.max() <= 14
    assert 0 < number(cells["A", "Lower bound"]) < (lengths ** 2).sum()
    assert len(cells) == 8 and lengths.sum() in map(number, cells.values())
    assert np.array_equal(io.mmread(program.write("permuted.mtx")).toarray(),
                          io.mmread(source).toarray()[order][:, order])

    banded = program.picture(canvas)
    program.do("picture", "arcs")
    assert changed_fraction(program.picture(canvas, unlike=banded), banded) > 0.005
