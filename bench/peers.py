"""The other programs, each asked to do the same job."""

import functools
import sys
from pathlib import Path

import numpy as np
from graphs import as_dot
from harness import Bench, Cost, cost_of, output_of
from numpy.typing import NDArray
from scipy.spatial import cKDTree  # type: ignore

N_NEIGHBOURS = 10


@functools.cache
def sfdp(bench: Bench, matrix: Path) -> tuple[Path, Path, Cost]:
    """The graph as DOT, sfdp's drawing of it, and what that cost."""
    graph = as_dot(bench, matrix)
    drawing = graph.with_suffix(".sfdp.gv")
    return graph, drawing, cost_of(
        ["sfdp", "-Goverlap=true", "-Gsplines=none", "-Tdot", "-o", drawing, graph])


def positions(bench: Bench, drawing: Path) -> NDArray[np.float64]:
    text = output_of([bench.cli, "draw", drawing, "--layout=keep", "--format=csv", "-o", "-"])
    rows = sorted(line.split(",") for line in text.splitlines()[1:])
    return np.array([row[1:3] for row in rows], float)


@functools.cache
def prism(bench: Bench, start: Path) -> tuple[Path, Cost]:
    """Gives each dot a box of half the even spacing, and has PRISM remove the overlaps."""
    points = positions(bench, start)
    inches = 0.5 * float(np.ptp(points, axis=0).max()) / len(points) ** 0.5 / 72
    boxed, drawing = start.with_suffix(".boxed.gv"), start.with_suffix(".prism.gv")
    output_of(["gvpr", "-q", "-c", "-o", boxed,
               f'N{{shape="box"; label=""; fixedsize="true"; width="{inches}"; height="{inches}"}}'
               'E{pos=""}', start])
    return drawing, cost_of(["neato", "-n", "-Goverlap=prism", "-Goverlap_scaling=0", "-Gsep=+0",
                             "-Gsplines=none", "-Tdot", "-o", drawing, boxed])


def neighbours_kept(bench: Bench, before: Path, after: Path) -> float:
    old, new = (cKDTree(points).query(points, N_NEIGHBOURS + 1)[1][:, 1:]
                for points in (positions(bench, before), positions(bench, after)))
    return float((old[:, :, None] == new[:, None, :]).any(2).mean())


def eigsh(bench: Bench, matrix: Path) -> Cost:
    return cost_of([sys.executable, "-B", Path(__file__).with_name("eigsh.py"), matrix,
                    bench.file("eigsh.txt")])
