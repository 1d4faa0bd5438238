"""Usage: igraph_job.py drl|graphml FILE

Prints the seconds of igraph's call alone, and for a layout writes the drawing beside FILE.
"""

import sys
import time
from pathlib import Path

import igraph  # type: ignore
from scipy import io, sparse  # type: ignore


def drl(path: Path) -> float:
    upper = sparse.triu(io.mmread(path), 1)
    graph = igraph.Graph(upper.shape[0], list(zip(upper.row.tolist(), upper.col.tolist())))
    began = time.perf_counter()
    layout = graph.layout_drl()
    seconds = time.perf_counter() - began
    nodes = (f'{node + 1} [pos="{x},{y}"];\n' for node, (x, y) in enumerate(layout))
    edges = (f"{tail + 1}--{head + 1};\n" for tail, head in graph.get_edgelist())
    path.with_suffix(".drl.gv").write_text(f"graph {{\n{''.join(nodes)}{''.join(edges)}}}\n")
    return seconds


def graphml(path: Path) -> float:
    began = time.perf_counter()
    igraph.Graph.Read_GraphML(str(path))
    return time.perf_counter() - began


if __name__ == "__main__":
    print({"drl": drl, "graphml": graphml}[sys.argv[1]](Path(sys.argv[2])))
