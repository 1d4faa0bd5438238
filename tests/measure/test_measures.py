"""The measures of --stats, against brute force in NumPy."""

import itertools
import json

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse import csgraph
from scipy.spatial import distance


def distances(position):
    return distance.squareform(distance.pdist(position / np.ptp(position, axis=0).max()))


def count_crossings(position, edges):
    def side(a, b, c):
        u, v = position[b] - position[a], position[c] - position[a]
        return u[0] * v[1] - u[1] * v[0]

    return sum(side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0
               for (a, b), (c, d) in itertools.combinations(edges, 2))


def measures(position, size, edges):
    n = len(position)
    apart, upper = distances(position), np.triu_indices(n, 1)
    hops = csgraph.shortest_path(sparse.csr_matrix((np.ones(len(edges)), edges.T), (n, n)),
                                 directed=False)
    known = np.isfinite(hops) & (hops > 0)
    ratio = apart[known] / hops[known]
    scaled = position / position.std(0)
    depth = (size[:, None] + size) / 2 - abs(position[:, None] - position)
    return {
        "crowded": np.mean(np.sort(apart)[:, 1] < 0.25 / n**0.5),
        "q": np.mean(1 / np.maximum(apart[upper], 1e-4)),
        "stress": 1 - ratio.mean()**2 / (ratio**2).mean(),
        "edge_length": np.linalg.norm(scaled[edges[:, 0]] - scaled[edges[:, 1]], axis=1).sum(),
        "crossings": count_crossings(position, edges),
        "overlaps": (depth[upper] > 0.1).all(1).sum(),
        "fill": size.prod(1).sum() / np.prod((position + size / 2).max(0)
                                             - (position - size / 2).min(0)),
    }


@pytest.mark.parametrize("seed", range(3))
def test_measures_of_a_random_drawing(cli, tmp_path, seed):
    random = np.random.default_rng(seed)
    n = 80 + 60 * seed
    before = (random.normal(size=(n, 2)) * (200, 90)).round(2)
    size = random.integers(1, 4, (n, 2)) * 18
    edges = np.unique(np.sort(random.integers(n, size=(150, 2))), axis=0)
    edges = edges[edges[:, 0] != edges[:, 1]]
    text = "graph { node [shape=box fixedsize=true label=x]\n" + "".join(
        f'{i} [pos="{x},{y}" width={w / 72} height={h / 72}]\n'
        for i, ((x, y), (w, h)) in enumerate(zip(before, size))
    ) + "".join(f"{a} -- {b}\n" for a, b in edges) + "}"

    done = cli("draw", "-", "--unclutter=overlap", "--stats", "-o", tmp_path / "after.csv",
               input=text)
    stats = json.loads(done.stdout)
    after = np.loadtxt(tmp_path / "after.csv", delimiter=",", skiprows=1)[:, 1:3]
    near = [np.argsort(distances(position))[:, 1:11] for position in (before, after)]
    i, j = np.triu_indices(n, 1)
    change = {
        "neighbours_kept": np.mean([len(set(a) & set(b)) / 10 for a, b in zip(*near)]),
        "order_kept": np.mean((before[i] - before[j]) * (after[i] - after[j]) >= 0),
    }
    assert stats["before"].pop("estimates") == stats["after"].pop("estimates") == []
    assert stats["before"] == pytest.approx(measures(before, size, edges), rel=1e-4)
    assert stats["after"] == pytest.approx(measures(after, size, edges) | change, rel=2e-3)
