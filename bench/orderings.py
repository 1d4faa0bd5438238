#!/usr/bin/env python3
"""Compares the orderings with the tables of Safro's thesis, and prints the result as Markdown.

    GRAPHSPREAD_CORPUS=DIR bench/orderings.py build/graphspread-cli [TABLE ...]

The costs are counted here, from the matrix and the order that the program writes.
"""

import argparse
import itertools
import math
import os
import resource
import statistics
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import graphs
import harness
from harness import print_row

# Table 2.2, "super".
MINLA = {"3elt": 357329, "crack": 1489266, "c1y": 62262, "c2y": 78822, "c4y": 115131,
         "gd95c": 506, "gd96b": 1416, "gd96c": 519, "mesh33x33": 31729, "bintree10": 3696,
         "hc10": 523776, "randomG4": 140211}
# Tables 3.2 and 3.3, "Quick".
TWO_SUM = {"1138_bus": 552111, "can_445": 1654310, "c1y": 7866850, "bcspwr08": 939437,
           "bcspwr10": 13723800, "dwt_918": 825233, "dwt_1007": 1027500, "jagmesh1": 868459}
# Table 4.1, "M200" and "σ2+WM", which it gives as ratios to the best results before it.
BANDWIDTH = {"bcspwr08": 0.53 * 131, "bcspwr10": 0.52 * 288, "1138_bus": 0.51 * 106,
             "can_445": 0.71 * 78, "dwt_918": 0.68 * 50, "barth4": 0.55 * 213}
WORKBOUND = {"bcspwr08": 0.64 * 1.10e6, "bcspwr10": 0.71 * 1.43e7, "1138_bus": 0.69 * 5.52e5,
             "can_445": 0.80 * 9.12e5, "dwt_918": 0.85 * 4.55e5, "barth4": 0.71 * 3.23e7}
# Table 2.3, for the 1000 × 1000 mesh.
MESH_OPTIMUM = 862634024


def read_pattern(matrix: Path) -> tuple[int, set[tuple[int, int]]]:
    """The order of a square coordinate matrix, and its entries off the diagonal as edges."""
    with matrix.open() as file:
        rows = (line.split() for line in file if line.strip() and not line.startswith("%"))
        n = int(next(rows)[0])
        entries = ((int(row[0]), int(row[1])) for row in rows)
        return n, {(min(i, j), max(i, j)) for i, j in entries if i != j}


def count_costs(matrix: Path, order: list[int]) -> dict[str, float]:
    n, edges = read_pattern(matrix)
    if sorted(order) != list(range(1, n + 1)):
        raise SystemExit(f"{matrix}: the order is not a permutation")
    position = {node: k for k, node in enumerate(order)}
    lengths = []
    width = [0] * n
    for i, j in edges:
        first, last = sorted((position[i], position[j]))
        lengths.append(last - first)
        width[last] = max(width[last], last - first)
    n_activated = [0] * n
    for k in range(n):
        n_activated[k - width[k]] += 1
    fronts = [total - k for k, total in enumerate(itertools.accumulate(n_activated))]
    return {"minla": sum(lengths), "2sum": sum(length ** 2 for length in lengths),
            "bandwidth": max(width), "workbound": sum(length ** 2 for length in width),
            "wavefront": math.sqrt(statistics.fmean(front ** 2 for front in fronts))}


@dataclass
class Runner:
    program: Path
    scratch: Path

    def run(self, matrix: Path, *options: str) -> tuple[dict[str, float], float]:
        """The costs of the order that the program finds, and the processor time that it takes."""
        written = self.scratch / "order.txt"
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        subprocess.run([self.program, "order", matrix, *options, "-o", written], check=True)
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
        return count_costs(matrix, [int(name) for name in written.read_text().split()]), seconds

    def compare(self, cost: str, source: str, figures: dict[str, float], *efforts: str) -> None:
        print_header(f"`{cost}`", source, *efforts)
        ratios: dict[str, list[float]] = {effort: [] for effort in efforts}
        for name, figure in figures.items():
            cells = []
            for effort in efforts:
                costs, _ = self.run(corpus_matrix(name), f"--objective={cost}",
                                    f"--effort={effort}")
                ratios[effort].append(costs[cost] / figure)
                cells.append(f"{show(costs[cost])} ({ratios[effort][-1]:.3f})")
            print_row(name, show(figure), *cells)
        print_row("Geometric mean", "",
                  *(f"**{statistics.geometric_mean(ratios[effort]):.4f}**" for effort in efforts))

    def wavefront(self) -> None:
        figures = {name: self.run(corpus_matrix(name), "--objective=rcm")[0]["wavefront"]
                   for name in BANDWIDTH}
        self.compare("wavefront", "`rcm`", figures, "quick", "extended")

    def meshes(self) -> None:
        print_header("Mesh", "Quick `minla`", "Ratio to the optimum", "Seconds on one thread")
        for side in 316, 1000:
            matrix = graphs.mesh(harness.Bench(self.scratch), side)
            costs, seconds = self.run(matrix, "--objective=minla", "--effort=quick", "--threads=1")
            ratio = f"{costs['minla'] / MESH_OPTIMUM:.3f}" if side == 1000 else ""
            print_row(f"{side} × {side}", show(costs["minla"]), ratio, f"{seconds:.2f}")


def corpus_matrix(name: str) -> Path:
    corpus = os.environ.get("GRAPHSPREAD_CORPUS")
    if not corpus:
        raise SystemExit("Set GRAPHSPREAD_CORPUS to the folder that contains mtx/.")
    return Path(corpus, "mtx", f"{name}.mtx")


def show(cost: float) -> str:
    return f"{cost:,.0f}" if cost >= 1000 or cost == int(cost) else f"{cost:.1f}"


def print_header(*titles: str) -> None:
    print()
    print_row(*titles)
    print_row("---", *["---:"] * (len(titles) - 1))


TABLES: dict[str, Callable[[Runner], None]] = {
    "minla": lambda runner: runner.compare("minla", "Thesis", dict(MINLA), "quick", "extended",
                                           "super"),
    "2sum": lambda runner: runner.compare("2sum", "Thesis", dict(TWO_SUM), "quick", "extended"),
    "bandwidth": lambda runner: runner.compare("bandwidth", "Thesis", BANDWIDTH, "quick",
                                               "extended"),
    "workbound": lambda runner: runner.compare("workbound", "Thesis", WORKBOUND, "quick",
                                               "extended"),
    "wavefront": Runner.wavefront,
    "meshes": Runner.meshes,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("program", type=Path, help="the path of graphspread-cli")
    parser.add_argument("tables", nargs="*", metavar="TABLE",
                        help=f"any of {', '.join(TABLES)} (default: all)")
    arguments = parser.parse_args()
    if unknown := set(arguments.tables) - set(TABLES):
        parser.error(f"there is no table called {', '.join(sorted(unknown))}")
    with tempfile.TemporaryDirectory() as scratch:
        runner = Runner(arguments.program.resolve(), Path(scratch))
        for name in arguments.tables or TABLES:
            TABLES[name](runner)


if __name__ == "__main__":
    main()
