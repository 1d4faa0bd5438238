"""The other programs, each asked to do the same job."""

import functools
import sys
from pathlib import Path

import numpy as np
from drawings import positions
from graphs import as_dot, unpacked
from harness import Bench, Cost, cost_of, output_of


@functools.cache
def sfdp(bench: Bench, matrix: Path) -> tuple[Path, Path, Cost]:
    """The graph as DOT, sfdp's drawing of it, and what that cost."""
    graph = as_dot(bench, matrix)
    drawing = graph.with_suffix(".sfdp.gv")
    return graph, drawing, cost_of(
        ["sfdp", "-Goverlap=true", "-Gsplines=none", "-Tdot", "-o", drawing, graph])


def prism(start: Path) -> tuple[Path, Path, Cost]:
    """The drawing with each dot as a box of half the even spacing, PRISM's result, and its cost."""
    points = np.array(list(positions(start).values()))
    inches = 0.5 * float(np.ptp(points, axis=0).max()) / len(points) ** 0.5 / 72
    boxed, drawing = start.with_suffix(".boxed.gv"), start.with_suffix(".prism.gv")
    output_of(["gvpr", "-q", "-c", "-o", boxed,
               'N{shape="box"; label="x"; fontsize="1"; fixedsize="true";'
               f' width="{inches}"; height="{inches}"}} E{{pos=""}}', start])
    return boxed, drawing, cost_of(["neato", "-n", "-Goverlap=prism", "-Goverlap_scaling=0",
                                    "-Gsep=+0", "-Gsplines=none", "-Tdot", "-o", drawing, boxed])


def igraph(job: str, graph: Path) -> float:
    """The seconds of the library's call, without starting Python."""
    return float(output_of([sys.executable, "-B", Path(__file__).with_name("igraph_job.py"), job,
                            graph]))


def drl(bench: Bench, matrix: Path) -> tuple[Path, float]:
    plain = unpacked(bench, matrix)
    return plain.with_suffix(".drl.gv"), igraph("drl", plain)


def eigsh(bench: Bench, matrix: Path) -> Cost:
    return cost_of([sys.executable, "-B", Path(__file__).with_name("eigsh.py"), matrix,
                    bench.file("eigsh.txt")])
