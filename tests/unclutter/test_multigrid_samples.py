"""The experiments of Ron, Safro and Brandt, run from the samples and measured here afresh."""

import configparser
import csv
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial import cKDTree

SAMPLES = Path(__file__).parents[2] / "data" / "samples"
FRAME = 1280


@pytest.fixture
def large(sanitized):
    if sanitized:
        pytest.skip("too slow under the sanitizers")


class Experiment:
    def __init__(self, cli, folder, name, *more):
        index = configparser.ConfigParser()
        index.read(SAMPLES / "samples.ini", encoding="utf-8")
        layout, correction = index[name]["Recipe"].split("+")
        options = dict(option.split("=") for option in index[name]["Options"].split(";"))
        self.fill = float(options["fill"])

        source, out = folder / name, folder / "out.csv"
        subprocess.run([sys.executable, "-B", SAMPLES / "generate.py", source], check=True)
        text = source.read_text(encoding="utf-8")
        self.start = np.array(re.findall(r'pos="(.*),(.*)"', text), float)
        self.edges = np.array(re.findall(r"(\d+) -- (\d+)", text), int)

        flags = [f"--{key}={value}" for key, value in options.items()]
        cli("draw", source, f"--layout={layout}", f"--unclutter={correction}", "--threads=1",
            *flags, *more, "-o", out)
        with out.open(encoding="utf-8") as stream:
            rows = sorted(csv.DictReader(stream), key=lambda row: int(row["name"]))
        self.end = np.array([[row["x"], row["y"]] for row in rows], float)
        self.size = np.array([[row["width"], row["height"]] for row in rows], float)


def lengths(position, edges):
    return np.linalg.norm(position[edges[:, 0]] - position[edges[:, 1]], axis=1)


def crossings(position, edges):
    ends = position[edges]
    near = cKDTree(ends.mean(1)).query_pairs(lengths(position, edges).max(), output_type="ndarray")
    (a, b), (c, d) = ends[near[:, 0]].swapaxes(0, 1), ends[near[:, 1]].swapaxes(0, 1)

    def side(p, q, r):
        return (q - p)[:, 0] * (r - p)[:, 1] - (q - p)[:, 1] * (r - p)[:, 0]

    return int(((side(a, b, c) * side(a, b, d) < 0) & (side(c, d, a) * side(c, d, b) < 0)).sum())


def overflow(position, fill):
    """Of equal squares that cover `fill` of the frame, on a grid of about five to a square."""
    count = round(len(position) ** 0.5 / 2.3)
    half = count * (fill / len(position)) ** 0.5 / 2
    low = np.arange(count)
    x, y = (np.clip(np.minimum(v[:, None] + half, low + 1) - np.maximum(v[:, None] - half, low),
                    0, None) for v in (position * count / FRAME).T)
    density = x.T @ y
    return np.maximum(density - 1, 0).sum() / density.sum()


def check_mesh(run, cells, mesh_edges):
    lattice = cells * FRAME / 64
    energy = (lengths(run.end, run.edges) ** 2).sum() / (lengths(lattice, run.edges) ** 2).sum()
    before, after = crossings(run.start, mesh_edges), crossings(run.end, mesh_edges)
    excess = overflow(run.end, run.fill)
    print(f"energy {energy:.3f}, overflow {excess:.3f}, crossings {before} to {after}")
    assert overflow(run.start, run.fill) > 0.85
    assert energy <= 0.95
    assert excess <= 0.04
    assert after <= 0.03 * before


@pytest.mark.usefixtures("large")
def test_mesh_with_shortcuts(cli, tmp_path):
    run = Experiment(cli, tmp_path, "mesh-with-shortcuts.gv")
    check_mesh(run, np.array([(x, y) for y in range(64) for x in range(64)]), run.edges[:-50])


@pytest.mark.usefixtures("large")
def test_mesh_with_holes(cli, tmp_path):
    run = Experiment(cli, tmp_path, "mesh-with-holes.gv")
    holes = [(17, 18, 8.5), (45, 24, 7.5), (29, 46, 9.5)]
    cells = np.array([(x, y) for y in range(64) for x in range(64)
                      if all(np.hypot(x - a, y - b) > radius for a, b, radius in holes)])
    check_mesh(run, cells, run.edges)

    spacing = np.median(lengths(run.end, run.edges))
    for x, y, radius in holes:
        rim = np.hypot(*(cells - (x, y)).T) < radius + 1
        nearest = np.hypot(*(run.end - run.end[rim].mean(0)).T).min()
        assert nearest > 0.7 * radius * spacing


@pytest.mark.parametrize("seed", [1, 2])
def test_snake(cli, tmp_path, seed):
    run = Experiment(cli, tmp_path, "snake.gv", f"--seed={seed}")
    side = np.ptp(run.start[:, 0])
    assert np.ptp(run.start[:, 1]) < 0.1 * side
    assert np.ptp(run.end, axis=0).min() > 0.85 * side
    assert np.histogram2d(*run.end.T, bins=4)[0].min() >= 5
    assert crossings(run.end, run.edges) <= 3


@pytest.mark.parametrize("seed", [1, 2])
def test_binary_tree(cli, tmp_path, seed):
    run = Experiment(cli, tmp_path, "binary-tree.gv", f"--seed={seed}")
    assert crossings(run.end, run.edges) <= 0.05 * crossings(run.start, run.edges)
    i, j = np.triu_indices(len(run.end), 1)
    assert (np.abs(run.end[i] - run.end[j]) >= (run.size[i] + run.size[j]) / 2).any(1).all()


def test_shop_is_cluttered_only_before(cli, tmp_path):
    done = cli("draw", SAMPLES / "shop.gv", "--unclutter=multigrid", "--threads=1", "--stats",
               "-o", tmp_path / "out.csv")
    stats = json.loads(done.stdout)
    assert stats["before"]["overlaps"] > 20
    assert stats["after"]["overlaps"] == 0


@pytest.mark.parametrize("name", ["3elt", "add32", "ca-GrQc-lcc"])
@pytest.mark.usefixtures("large")
def test_correction_of_real_graphs(cli, corpus, tmp_path, name):
    done = cli("draw", corpus / "mtx" / f"{name}.mtx", "--layout=force", "--unclutter=multigrid",
               "--threads=1", "--stats", "-o", tmp_path / "out.csv")
    stats = json.loads(done.stdout)
    assert stats["figures"]["overflow"] <= 0.07
    assert stats["after"]["crowded"] <= 0.02
    assert stats["after"]["order_kept"] >= 0.85


@pytest.mark.parametrize("name", ["mtx/c1y.mtx", "circuits/c880.bench"])
@pytest.mark.usefixtures("large")
def test_placement_of_real_graphs(cli, corpus, tmp_path, name):
    done = cli("draw", corpus / name, "--layout=placement", "--threads=1", "--stats",
               "-o", tmp_path / "out.csv")
    stats = json.loads(done.stdout)
    assert stats["figures"]["overflow"] <= 0.07
    assert stats["after"]["crowded"] <= 0.02
