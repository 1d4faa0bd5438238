"""Usage: run.py BUILD-DIRECTORY [SECTION…]

Runs the product beside its peers and prints Markdown tables. With GRAPHSPREAD_CORPUS it also takes
the public graphs in that folder.
"""

import os
import platform
import re
import sys
from pathlib import Path

import corrections
import graphs
import peers
from harness import (Bench, cost_of, from_corpus, output_of, print_heading, print_row, run_once,
                     seconds, times)


def force(bench: Bench) -> None:
    print_heading("force beside sfdp, on the same DOT file",
                  "Graph | sfdp | force | Faster | Peak MB (sfdp) | Stress (sfdp)"
                  " | Crossings (sfdp)")
    out = bench.file("out.gv")
    for name, matrix in graphs.matrices(
            bench, "3elt.mtx add32.mtx crack.mtx bcspwr10.mtx ca-GrQc-lcc.mtx PGPgiantcompo.mtx "
            "bcsstk32.mtx finan512.mtx").items():
        graph, drawing, peer = peers.sfdp(bench, matrix)
        ours = bench.draw(graph, out, "--layout=force")
        a, b = bench.measures(out), bench.measures(drawing)
        print_row(name, seconds(peer), seconds(ours), times([peer.seconds / ours.seconds]),
                  f"{ours.megabytes:.0f} ({peer.megabytes:.0f})",
                  f"{a['stress']:.3f} ({b['stress']:.3f})",
                  f"{a['crossings']:,.0f} ({b['crossings']:,.0f})")


def stress(bench: Bench) -> None:
    print_heading("stress beside neato, on the same DOT file",
                  "Graph | neato | stress | Faster | Stress (neato)")
    out, drawing = bench.file("out.gv"), bench.file("neato.gv")
    for name, matrix in (from_corpus("mtx", "1138_bus.mtx bintree10.mtx can_1054.mtx dwt_1007.mtx "
                                     "jagmesh1.mtx")
                         or {"mesh 32 × 32": graphs.mesh(bench, 32)}).items():
        graph = graphs.as_dot(bench, matrix)
        peer = cost_of(["neato", "-Gsplines=none", "-Tdot", "-o", drawing, graph])
        ours = bench.draw(graph, out, "--layout=stress")
        print_row(name, seconds(peer), seconds(ours), times([peer.seconds / ours.seconds]),
                  f"{bench.measures(out)['stress']:.4f} ({bench.measures(drawing)['stress']:.4f})")


def spectral(bench: Bench) -> None:
    print_heading("spectral beside SciPy's shift-invert eigsh",
                  "Graph | SciPy | spectral | Faster | Faster than the eigsh call alone"
                  " | Peak MB (SciPy)")
    out = bench.file("out.csv")
    for name, matrix in (from_corpus("mtx", "finan512.mtx")
                         | {"mesh 500 × 500": graphs.mesh(bench, 500)}).items():
        peer, ours = peers.eigsh(bench, matrix), bench.draw(matrix, out, "--layout=spectral")
        call = float(bench.file("eigsh.txt").read_text().split()[1])
        print_row(name, seconds(peer), seconds(ours), times([peer.seconds / ours.seconds]),
                  times([call / ours.seconds]), f"{ours.megabytes:.0f} ({peer.megabytes:.0f})")
    for name, matrix in (from_corpus("mtx", "mdual.mtx")
                         | {"attachment 100,000": graphs.attachment(bench, 100_000)}).items():
        ours = bench.draw(matrix, out, "--layout=spectral")
        print_row(name, "not run", seconds(ours), "", "", f"{ours.megabytes:.0f}")


def layered(bench: Bench) -> None:
    print_heading("layered beside dot", "Graph | dot | layered | Faster | Crossings (dot)")
    out, drawing = bench.file("out.gv"), bench.file("dot.gv")
    for name, graph in (from_corpus("circuits", "s208.gv s298.gv s382.gv s386.gv s400.gv c432.gv "
                                    "c880.gv s1196.gv")
                        or {"flow 400": graphs.flow(bench, 400)}).items():
        peer = cost_of(["dot", "-Tdot", "-o", drawing, graph])
        ours = bench.draw(graph, out, "--layout=layered")
        print_row(name, seconds(peer), seconds(ours), times([peer.seconds / ours.seconds]),
                  f"{bench.measures(out)['crossings']:,.0f} "
                  f"({bench.measures(drawing)['crossings']:,.0f})")


def scale(bench: Bench) -> None:
    print_heading("Ten times the nodes", "Job | A tenth | Full size | Longer | Peak MB")
    meshes = graphs.mesh(bench, 316), graphs.mesh(bench, 1000)
    networks = graphs.attachment(bench, 100_000), graphs.attachment(bench, 1_000_000)
    planted = graphs.planted(bench, 100_000), graphs.planted(bench, 1_000_000)
    picture = "draw --layout=force --unclutter=transport --backend=cpu"
    for job, pair, arguments, suffix in [
        ("force, transport and PNG: mesh 1000 × 1000", meshes, picture, ".png"),
        ("force, transport and PNG: attachment 1,000,000", networks, picture, ".png"),
        ("force, transport and PNG: planted 1,000,000", planted, picture, ".png"),
        ("force, auto and PNG: planted 1,000,000", planted, "draw --unclutter=auto", ".png"),
        ("force and multigrid: mesh 316 × 316", (graphs.mesh(bench, 100), meshes[0]),
         "draw --layout=force --unclutter=multigrid", ".csv"),
        ("quick minla: mesh 1000 × 1000", meshes, "order --objective=minla --effort=quick", ".txt"),
    ]:
        outs = (path.with_suffix(suffix) for path in pair)
        small, large = (cost_of([bench.cli, *arguments.split(), path, "-o", out], out)
                        for path, out in zip(pair, outs))
        print_row(job, seconds(small), seconds(large), times([large.seconds / small.seconds]),
                  f"{large.megabytes:.0f}")


def threads(bench: Bench) -> None:
    print_heading("Two threads beside one", "Job | One | Two | Faster | Same result")
    layout, correction = ["--layout=force"], ["--layout=keep", "--unclutter=multigrid"]
    starts = bench.file("small.gv"), bench.file("large.gv")
    for graph, start in zip((graphs.attachment(bench, 10_000), graphs.mesh(bench, 316)), starts):
        run_once([bench.cli, "draw", graph, *layout, "-o", start])
    for job, graph, options in [
        ("force: attachment 100,000", graphs.attachment(bench, 100_000), layout),
        ("force: mesh 500 × 500", graphs.mesh(bench, 500), layout),
        ("force: mesh 1000 × 1000", graphs.mesh(bench, 1000), layout),
        ("multigrid: attachment 10,000", starts[0], correction),
        ("multigrid: mesh 316 × 316", starts[1], correction),
    ]:
        outs = bench.file("one.csv"), bench.file("two.csv")
        one, two = (bench.draw(graph, out, *options, f"--threads={k + 1}")
                    for k, out in enumerate(outs))
        print_row(job, seconds(one), seconds(two), f"{one.seconds / two.seconds:.2f}×",
                  "yes" if outs[0].read_bytes() == outs[1].read_bytes() else "no")


def reader(bench: Bench) -> None:
    print_heading("Reading Matrix Market, inside one process",
                  "File | cholmod_read_triplet | File to graph | Faster")
    for name, matrix in (from_corpus("mtx", "bcsstk13.mtx bcsstk32.mtx mdual.mtx")
                         | {"mesh 1000 × 1000": graphs.mesh(bench, 1000)}).items():
        plain = graphs.unpacked(bench, matrix) if matrix.suffix == ".gz" else matrix
        ours, peer = map(float, output_of([bench.build / "bench/reader", plain]).split())
        print_row(name, f"{1000 * peer:.3g} ms", f"{1000 * ours:.3g} ms", times([peer / ours]))


def graphml(bench: Bench) -> None:
    print_heading("Reading GraphML beside igraph", "File | igraph's call alone | info | Faster")
    graph = bench.file("million.graphml")
    run_once([bench.cli, "draw", graphs.attachment(bench, 333_337), "-o", graph])
    peer, ours = peers.igraph("graphml", graph), cost_of([bench.cli, "info", graph])
    print_row("a million edges", f"{peer:.3g} s", seconds(ours), times([peer / ours.seconds]))


def kernels(bench: Bench) -> None:
    for title, program in (("Panning", "panning"), ("Ray scores", "rays"),
                           ("One core at its best", "limits")):
        lines = output_of([bench.build / "bench" / program]).splitlines()
        print(f"\n### {title}\n", *(f"    {line}" for line in lines), sep="\n", flush=True)


SECTIONS = {section.__name__: section for section in (
    *corrections.SECTIONS, force, stress, spectral, layered, scale, threads, reader, graphml,
    kernels)}


def main(build: str, *names: str) -> None:
    if unknown := set(names) - set(SECTIONS):
        sys.exit(f"There is no section {unknown.pop()}; choose from {', '.join(SECTIONS)}")
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    print(f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores")
    for name in names or SECTIONS:
        SECTIONS[name](Bench(Path(build).resolve()))


if __name__ == "__main__":
    main(*sys.argv[1:])
