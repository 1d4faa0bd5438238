"""Writes one sample graph, chosen by the name of the file: generate.py OUT."""

import math
import random
import sys
from collections import Counter
from collections.abc import Callable
from pathlib import Path

Edges = list[tuple[int, int]]
Point = tuple[float, float]

MESH_SIDE = 64
MESH_FRAME = 1280  # in points; samples.ini names the same frame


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


def packages(rng: random.Random) -> str:
    """An invented software registry. Packages use others of their field, and some of a few related
    fields. The most used in each field has its name."""
    fields = ("web database graphics testing network audio crypto maths parser cloud video text "
              "shell games maps robotics mail fonts charts archive sensors calendar").split()
    parts = ("core utils cli server client cache stream config log schema codec filter store "
             "bridge index queue format loader view sync graph batch trace pool").split()
    editions = ["", *"-lite -async -next -extra -native -mini -pro -compat -fast -kit -plus -dev "
                     "-web -safe -lab -rt -ui -io -mock -docs -types -shim -base".split()]
    groups: list[range] = []
    within: list[Edges] = []
    for rank in range(len(fields)):
        first = groups[-1].stop if groups else 0
        groups.append(range(first, first + round(2200 / (rank + 4))))
        core = len(groups[-1]) * 2 // 3
        own = preferential(rng, first, core, 2)
        for leaf in groups[-1][core:]:
            own.append((leaf, rng.choice(rng.choice(own))))
        within.append(own)

    edges = [edge for own in within for edge in own]
    for own in within:
        for other in rng.sample([other for other in within if other is not own], 6):
            edges += [(rng.choice(rng.choice(own)), rng.choice(rng.choice(other)))
                      for _ in range(round(len(own) * len(other) / 14000))]

    degree = Counter(node for edge in set(edges) for node in edge)
    names: dict[int, str] = {}
    for field, group in zip(fields, groups):
        choices = [field] + [f"{field}-{part}{edition}" for edition in editions for part in parts]
        names.update(zip(sorted(group, key=lambda node: -degree[node]), choices))
    return "source,target\n" + "".join(f"{names[a]},{names[b]}\n"
                                       for a, b in sorted(set(edges)) if a != b)


def dependencies(rng: random.Random) -> str:
    """An invented program. Each module uses a few of the next tiers, and like a build tool's
    listing, the file also has most of what those use in turn."""
    tiers = [tier.split() for tier in (
        "editor", "window plugins updater export", "canvas sidebar scripting search printing sync",
        "widgets renderer history documents packages accounts spelling",
        "themes fonts images parser database http archive settings",
        "shaders unicode colours json tls zip files events",
        "geometry strings sockets crypto threads logging", "memory platform")]
    fills = "#f9f06b #ffd9a8 #ffc9c4 #ecd0f0 #cfe2fb #c3f0e4 #d5f5c0 #e6e5e3".split()
    uses: dict[str, set[str]] = {name: set() for tier in tiers for name in tier}
    for upper, lower in reversed(list(zip(tiers, tiers[1:]))):
        longer = max(len(upper), len(lower))
        for k in range(longer):
            uses[upper[k * len(upper) // longer]].add(lower[k * len(lower) // longer])
        for name in upper:
            uses[name].add(rng.choice(lower))
            indirect = sorted({far for near in uses[name] for far in uses[near]})
            uses[name].update(far for far in indirect if rng.random() < 0.55)
    nodes = [f'{name} [fillcolor="{fill}"]' for tier, fill in zip(tiers, fills) for name in tier]
    edges = [f"{name} -> {used}" for name in uses for used in sorted(uses[name])]
    style = ['node [shape=box style="rounded,filled" color="#77767b" fontname=Helvetica]',
             'edge [color="#5e5c64"]']
    return "\n  ".join(["digraph dependencies {", *style, *nodes, *edges]) + "\n}\n"


def turn(a: Point, b: Point, c: Point) -> float:
    """Positive if the three go anticlockwise."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def in_circle(a: Point, b: Point, c: Point, p: Point) -> bool:
    return sum(math.dist(u, p) ** 2 * turn(p, v, w)
               for u, v, w in ((a, b, c), (b, c, a), (c, a, b))) > 0


def delaunay(points: list[Point]) -> list[tuple[int, int, int]]:
    """Bowyer and Watson, for points near the origin; quick if each is near the one before."""
    count = len(points)
    at = points + [(-40.0, -30.0), (40.0, -30.0), (0.0, 50.0)]
    # The third corner of the triangle to the left of each edge.
    apex = {(count + k, count + (k + 1) % 3): count + (k + 2) % 3 for k in range(3)}
    a, b = count, count + 1
    for new, p in enumerate(points):
        while True:
            c = apex[a, b]
            sides = [(a, b), (b, c), (c, a)]
            beyond = [(v, u) for u, v in sides if turn(at[u], at[v], p) < 0]
            if not beyond:
                break
            a, b = beyond[0]
        while sides:
            a, b = sides.pop()
            far = apex.get((b, a))
            if far is not None and in_circle(at[b], at[a], at[far], p):
                del apex[a, b], apex[b, a]
                sides += [(a, far), (far, b)]
            else:
                apex.update({(a, b): new, (b, new): a, (new, a): b})
    return [(a, b, c) for (a, b), c in apex.items() if a < min(b, c) and max(b, c) < count]


def airfoil(rng: random.Random) -> str:
    """Triangles that grow finer towards a wing and its flap, numbered in no order."""
    parts = [((-0.5, 0.22), (-0.1, 0.16), 0.05), ((0.3, -0.22), (0.44, -0.36), 0.025)]

    def gap(p: Point) -> float:
        return min(math.dist(p, a) + math.dist(p, b) - math.dist(a, b) - thickness / 4
                   for a, b, thickness in parts)

    def refine(x: float, y: float, side: float) -> list[Point]:
        if side > min(0.05, 0.007 + 0.1 * max(gap((x, y)), 0) ** 0.7):
            return [p for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1))
                    for p in refine(x + dx * side / 4, y + dy * side / 4, side / 2)]
        return [(x + side * rng.uniform(-0.2, 0.2), y + side * rng.uniform(-0.2, 0.2))]

    points = [p for p in refine(0, 0, 2) if gap(p) > 0 and math.hypot(*p) < 0.97]
    points += [(math.cos(k * math.pi / 80), math.sin(k * math.pi / 80)) for k in range(160)]
    number = rng.sample(range(len(points)), len(points))
    edges: Edges = []
    for a, b, c in delaunay(points):
        x, y = (sum(axis) / 3 for axis in zip(points[a], points[b], points[c]))
        if gap((x, y)) > 0:
            edges += [(number[a], number[b]), (number[b], number[c]), (number[c], number[a])]
    return matrix_market(edges)


def tree(rng: random.Random) -> str:
    return matrix_market(preferential(rng, 0, 3000, 1))


def positioned(name: str, style: str, points: list[Point], statements: list[str]) -> str:
    nodes = [f'{k} [pos="{x:.2f},{y:.2f}"]' for k, (x, y) in enumerate(points)]
    return "\n  ".join([f"graph {name} {{", f"node [{style}]", *nodes, *statements]) + "\n}\n"


def joined(edges: Edges) -> list[str]:
    return [f"{a} -- {b}" for a, b in edges]


def crushed_mesh(rng: random.Random, cells: list[tuple[int, int]]) -> tuple[list[Point], Edges]:
    """The cells of a mesh, each shaken by up to a spacing, in a corner of the frame."""
    step = MESH_FRAME / MESH_SIDE / 4
    points = [(step * (x + rng.uniform(0, 2)), step * (y + rng.uniform(0, 2))) for x, y in cells]
    index = {cell: k for k, cell in enumerate(cells)}
    pairs = [((x, y), other) for x, y in cells for other in ((x + 1, y), (x, y + 1))]
    return points, [(index[a], index[b]) for a, b in pairs if b in index]


def mesh_with_shortcuts(rng: random.Random) -> str:
    points, edges = crushed_mesh(rng, [(x, y) for y in range(MESH_SIDE) for x in range(MESH_SIDE)])
    ends = rng.sample(range(len(points)), 100)
    shortcuts = ['edge [color="#e66100"]'] + joined(list(zip(ends[::2], ends[1::2])))
    return positioned("mesh", "shape=point", points, joined(edges) + shortcuts)


def mesh_with_holes(rng: random.Random) -> str:
    holes = [(17, 18, 8.5), (45, 24, 7.5), (29, 46, 9.5)]
    cells = [(x, y) for y in range(MESH_SIDE) for x in range(MESH_SIDE)
             if all(math.hypot(x - a, y - b) > radius for a, b, radius in holes)]
    points, edges = crushed_mesh(rng, cells)
    return positioned("holes", "shape=point", points, joined(edges))


def snake(rng: random.Random) -> str:
    points = [(3.0 * k, 30 * math.sin(k * math.pi / 32)) for k in range(256)]
    return positioned("snake", "shape=point", points, joined([(k, k + 1) for k in range(255)]))


def binary_tree(rng: random.Random) -> str:
    """Boxes of unequal sizes, thrown down at random, and paler towards the leaves."""
    shades = ["#3584e4", "#62a0ea", "#7fb2ee", "#99c1f1", "#bcd7f6", "#deebfb"]
    points = [(rng.uniform(0, 400), rng.uniform(0, 400)) for _ in range(63)]
    boxes = [f"{k} [label={k + 1} width={rng.uniform(0.35, 1):.2f} "
             f'height={rng.uniform(0.35, 1):.2f} fillcolor="{shades[(k + 1).bit_length() - 1]}"]'
             for k in range(63)]
    style = "shape=box style=filled fixedsize=true fontname=Helvetica fontsize=12"
    edges = joined([((k - 1) // 2, k) for k in range(1, 63)])
    return positioned("tree", style, points, boxes + edges)


SAMPLES: dict[str, Callable[[random.Random], str]] = {
    "airfoil.mtx": airfoil,
    "binary-tree.gv": binary_tree,
    "communities.mtx": communities,
    "dependencies.gv": dependencies,
    "mesh-with-holes.gv": mesh_with_holes,
    "mesh-with-shortcuts.gv": mesh_with_shortcuts,
    "packages.csv": packages,
    "snake.gv": snake,
    "tree.mtx": tree,
}

if __name__ == "__main__":
    out = Path(sys.argv[1])
    out.write_text(SAMPLES[out.name](random.Random(1)), encoding="utf-8")
