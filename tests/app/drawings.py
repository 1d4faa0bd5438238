"""Graphs for the window to open, and independent measures of what it saves and shows."""

import csv

import numpy as np
from scipy import ndimage
from scipy.spatial import cKDTree


def write_matrix(path, n, edges):
    lines = [f"{max(edge) + 1} {min(edge) + 1}" for edge in edges]
    path.write_text("\n".join(["%%MatrixMarket matrix coordinate pattern symmetric",
                               f"{n} {n} {len(lines)}", *lines, ""]))
    return path


def mesh_edges(width, height):
    index = np.arange(width * height).reshape(height, width)
    return np.vstack([np.c_[index[:, :-1].ravel(), index[:, 1:].ravel()],
                      np.c_[index[:-1].ravel(), index[1:].ravel()]])


def write_mesh(path, side):
    return write_matrix(path, side * side, mesh_edges(side, side).tolist())


def write_clusters(path, per_cluster=150):
    """Four tight clusters of dots, at the corners of a square of 1000 points."""
    rng = np.random.default_rng(1)
    centres = np.repeat([[0, 0], [1000, 0], [0, 1000], [1000, 1000]], per_cluster, axis=0)
    points = centres + rng.normal(0, 25, centres.shape)
    nearest = cKDTree(points).query(points, 3)[1][:, 1:]
    path.write_text("\n".join(
        ["graph { node [shape=point];"]
        + [f'{i} [pos="{x:.2f},{y:.2f}"];' for i, (x, y) in enumerate(points)]
        + [f"{i} -- {j};" for i, row in enumerate(nearest) for j in row] + ["}"]))
    return path


def read_named_positions(path):
    """Each node's position by its name, from a saved CSV file."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    return {next(iter(row.values())): (float(row["x"]), float(row["y"])) for row in rows}


def read_positions(path):
    return np.array(list(read_named_positions(path).values()))


def unit(positions):
    return (positions - positions.min(0)) / np.ptp(positions, axis=0).max()


def crowded(positions):
    nearest = cKDTree(unit(positions)).query(unit(positions), 2)[0][:, 1]
    return np.mean(nearest * len(positions) ** 0.5 < 0.25)


def number(text):
    """The first number in a label, with a percentage as a fraction."""
    word = next(word for word in text.split() if word[0].isdigit()).rstrip(".,")
    return float(word.rstrip("%").replace(",", "")) / (100 if word.endswith("%") else 1)


def changed_fraction(one, other):
    return np.mean(np.abs(one.astype(int) - other).max(axis=2) > 16)


def patch(picture, colour):
    """The box (x0, y0, x1, y1) around the largest patch of a colour, or None."""
    labels, count = ndimage.label(np.abs(picture.astype(int) - colour).max(axis=2) < 40)
    if count == 0:
        return None
    rows, columns = ndimage.find_objects(labels)[np.bincount(labels.ravel())[1:].argmax()]
    return np.array([columns.start, rows.start, columns.stop, rows.stop])


def centre(box):
    return (box[:2] + box[2:]) / 2
