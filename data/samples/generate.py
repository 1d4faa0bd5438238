"""Writes one sample graph, chosen by the name of the file: generate.py OUT."""

import random
import sys
from collections.abc import Callable
from pathlib import Path

Edges = list[tuple[int, int]]


def matrix_market(edges: Edges) -> str:
    pairs = sorted({(max(a, b), min(a, b)) for a, b in edges if a != b})
    count = pairs[-1][0] + 1
    lines = ["%%MatrixMarket matrix coordinate pattern symmetric", f"{count} {count} {len(pairs)}"]
    return "\n".join(lines + [f"{a + 1} {b + 1}" for a, b in pairs]) + "\n"


def preferential(rng: random.Random, first: int, count: int, links: int) -> Edges:
    """Each new node links to earlier ones, chosen in proportion to their degrees."""
    edges = [(first, first + 1)]
    for node in range(first + 2, first + count):
        targets = [rng.choice(rng.choice(edges)) for _ in range(links)]
        edges += [(node, target) for target in targets]
    return edges


def communities(rng: random.Random) -> str:
    """Dense groups, each tied by a few edges to one or two earlier groups."""
    edges: Edges = []
    groups: list[range] = []
    for size in (420, 150, 300, 90, 240, 120, 330, 70, 180, 110, 200):
        first = groups[-1].stop if groups else 0
        group = range(first, first + size)
        edges += preferential(rng, first, size, 3)
        for other in rng.sample(groups, min(len(groups), rng.choice((1, 1, 2)))):
            edges += [(rng.choice(group), rng.choice(other)) for _ in range(3)]
        groups.append(group)
    return matrix_market(edges)


def airfoil(rng: random.Random) -> str:
    """Triangulated rings round a hole, with fewer nodes on each ring outwards."""
    edges: Edges = []
    sizes = [round(220 * 0.93**ring) for ring in range(28)]
    first = 0
    for inner, outer in zip(sizes, sizes[1:] + [0]):
        edges += [(first + k, first + (k + 1) % inner) for k in range(inner)]
        i = j = 0
        while outer and (i < inner or j < outer):
            edges.append((first + i % inner, first + inner + j % outer))
            if (i + 1) / inner <= (j + 1) / outer:
                i += 1
            else:
                j += 1
        first += inner
    return matrix_market(edges)


def tree(rng: random.Random) -> str:
    return matrix_market(preferential(rng, 0, 3000, 1))


SAMPLES: dict[str, Callable[[random.Random], str]] = {
    "airfoil.mtx": airfoil,
    "communities.mtx": communities,
    "tree.mtx": tree,
}

if __name__ == "__main__":
    out = Path(sys.argv[1])
    out.write_text(SAMPLES[out.name](random.Random(1)), encoding="utf-8")
