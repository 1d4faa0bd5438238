"""Generated graphs, and graphs in the forms that the peers read."""

import random
from collections.abc import Iterable, Iterator
from pathlib import Path

from harness import Bench, from_corpus, output_of

Edge = tuple[int, int]


def write_matrix(path: Path, n_nodes: int, edges: Iterable[Edge]) -> Path:
    if not path.exists():
        lines = [f"{max(edge) + 1} {min(edge) + 1}\n" for edge in edges]
        path.write_text("%%MatrixMarket matrix coordinate pattern symmetric\n"
                        f"{n_nodes} {n_nodes} {len(lines)}\n" + "".join(lines))
    return path


def mesh(bench: Bench, side: int) -> Path:
    def edges() -> Iterator[Edge]:
        for node in range(side * side):
            if node % side > 0:
                yield node, node - 1
            if node >= side:
                yield node, node - side

    return write_matrix(bench.file(f"mesh-{side}.mtx"), side * side, edges())


def attachment(bench: Bench, n_nodes: int, links: int = 3) -> Path:
    """Barabási and Albert's graph: new nodes link to old ones in proportion to their degree."""
    def edges() -> Iterator[Edge]:
        rng = random.Random(1)
        ends = list(range(links))
        for node in range(links, n_nodes):
            targets: set[int] = set()
            while len(targets) < links:
                targets.add(rng.choice(ends))
            for target in sorted(targets):
                ends += node, target
                yield node, target

    return write_matrix(bench.file(f"attachment-{n_nodes}.mtx"), n_nodes, edges())


def planted(bench: Bench, n_nodes: int, links: int = 4, mixing: float = 0.15) -> Path:
    """Communities of 2√n nodes, with the fraction `mixing` of the links going anywhere."""
    size = int(2 * n_nodes ** 0.5)

    def edges() -> Iterator[Edge]:
        rng = random.Random(1)
        for node in range(n_nodes):
            first = node - node % size
            own = range(first, min(first + size, n_nodes))
            for _ in range(links):
                yield node, rng.choice(range(n_nodes) if rng.random() < mixing else own)

    return write_matrix(bench.file(f"planted-{n_nodes}.mtx"), n_nodes, edges())


def matrices(bench: Bench, names: str) -> dict[str, Path]:
    """The named public graphs, or without them two generated ones."""
    return from_corpus("mtx", names) or {"mesh 100 × 100": mesh(bench, 100),
                                         "attachment 10,000": attachment(bench, 10_000)}


def flow(bench: Bench, n_nodes: int) -> Path:
    """A directed graph in which each node reads one or two recent ones, as gates do."""
    rng = random.Random(1)
    edges = [f"n{rng.randrange(max(node - 40, 0), node)} -> n{node}\n"
             for node in range(1, n_nodes) for _ in range(rng.choice((1, 2)))]
    path = bench.file(f"flow-{n_nodes}.gv")
    path.write_text("digraph {\n" + "".join(edges) + "}\n")
    return path


def unpacked(bench: Bench, graph: Path) -> Path:
    path = bench.file(graph.name.split(".")[0] + ".plain.mtx")
    output_of([bench.cli, "order", graph, "--objective=file", "-o", path])
    return path


def as_dot(bench: Bench, matrix: Path) -> Path:
    """Points and edges, and nothing else."""
    rows = [line.split()[:2] for line in unpacked(bench, matrix).read_text().splitlines()[1:]]
    nodes = [f"{node + 1};\n" for node in range(int(rows[0][0]))]
    edges = sorted({(min(int(i), int(j)), max(int(i), int(j))) for i, j in rows[1:] if i != j})
    path = bench.file(matrix.name.split(".")[0] + ".gv")
    path.write_text("graph {\nnode [shape=point];\n" + "".join(nodes)
                    + "".join(f"{i}--{j};\n" for i, j in edges) + "}\n")
    return path
