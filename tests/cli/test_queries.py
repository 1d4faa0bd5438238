"""Columns and the options that choose nodes, against NetworkX."""

import csv
import io
import json
import random
import subprocess
from collections import Counter

import networkx as nx
import pytest

N = 40
NESTED = """digraph {
    subgraph cluster_app { label="App"; main; subgraph cluster_ui { window; menu } }
    subgraph cluster_lib { io; text [label="Text & co"] }
    main -> window -> menu; window -> io; menu -> io; menu -> text; io -> libc; libc -> libc
}"""


@pytest.fixture(params=[(False, 1), (False, 2), (True, 3), (True, 4)], ids=str)
def sample(request, tmp_path):
    """A file with loops, parallel edges and isolated nodes, and its NetworkX multigraph."""
    directed, seed = request.param
    rng = random.Random(seed)
    graph = nx.MultiDiGraph() if directed else nx.MultiGraph()
    for i in range(N):
        graph.add_node(f"n{i}", team=rng.choice(["red", "green", "blue"]), age=rng.randrange(30))
    edges = [(f"n{rng.randrange(N - 2)}", f"n{rng.randrange(N - 2)}") for _ in range(25 * seed)]
    edges += [("n0", "n0"), edges[0], edges[1][::-1]]
    graph.add_edges_from(edges)
    lines = [f"{name} [team={d['team']}, age={d['age']}]" for name, d in graph.nodes(data=True)]
    lines += [f"{a} {'->' if directed else '--'} {b}" for a, b in edges]
    path = tmp_path / "sample.gv"
    path.write_text(f"{'di' * directed}graph {{ node [shape=point]; {'; '.join(lines)} }}")
    return path, graph


@pytest.fixture
def nested(tmp_path):
    path = tmp_path / "nested.gv"
    path.write_text(NESTED)
    return path


def table(cli, path, *flags):
    done = cli("draw", path, "--threads=1", "--format=csv", "-o", "-", *flags)
    return {row["name"]: row for row in csv.DictReader(io.StringIO(done.stdout))}


def simple(graph):
    result = nx.DiGraph(graph) if graph.is_directed() else nx.Graph(graph)
    result.remove_edges_from(list(nx.selfloop_edges(result)))
    return result


def groups(rows, column):
    return {frozenset(name for name in rows if rows[name][column] == row[column])
            for row in rows.values()}


def assert_keeps(cli, sample, nodes, *flags):
    path, graph = sample
    assert set(table(cli, path, *flags)) == set(nodes)
    edges = json.loads(cli("info", path, *flags).stdout)["edges"]
    assert edges == graph.subgraph(nodes).number_of_edges()


def test_columns(cli, sample):
    path, graph = sample[0], simple(sample[1])
    expected = {
        "degree": graph.to_undirected().degree,
        "in-degree": graph.to_directed().in_degree,
        "out-degree": graph.to_directed().out_degree,
        "core": nx.core_number(graph),
        "pagerank": nx.pagerank(graph, tol=1e-13, max_iter=1000),
        "betweenness": nx.betweenness_centrality(graph),
    }
    flag = f"--columns={','.join(expected)},component,community"
    rows = table(cli, path, flag)
    for column, values in expected.items():
        found = {name: float(row[column]) for name, row in rows.items()}
        assert found == pytest.approx(dict(values), abs=1e-9), column
    assert groups(rows, "component") == set(
        map(frozenset, nx.connected_components(graph.to_undirected())))
    for name, row in table(cli, path, flag, "--where=age<15").items():
        assert list(row.values())[5:] == list(rows[name].values())[5:]


def test_neighbourhoods(cli, sample):
    directed = sample[1].to_directed()
    for follow, graph, hops in (("out", directed, 2), ("in", directed.reverse(), None),
                                ("both", directed.to_undirected(), 1), ("in", directed, 0)):
        nodes = {node for centre in ("n0", "n5")
                 for node in nx.single_source_shortest_path_length(graph, centre, hops)}
        assert_keeps(cli, sample, nodes, "--around=n0", "--around=n5", f"--follow={follow}",
                     f"--hops={'all' if hops is None else hops}")


def test_shortest_paths(cli, sample):
    path, graph = sample
    paths = {(a, b): list(nx.all_shortest_paths(graph, a, b))
             for a in list(graph)[:8] for b in nx.descendants(graph, a) | {a}}
    for a, b in (max(sorted(paths), key=lambda pair: len(paths[pair])), ("n1", "n1")):
        assert_keeps(cli, sample, set().union(*paths[a, b]), f"--from={a}", f"--to={b}")
    assert "no path" in cli("info", path, "--from=n0", f"--to=n{N - 1}", status=1).stderr


def test_filters(cli, sample):
    for tests, passes in (
        (["age >= 9", "team != red"], lambda name, d: d["age"] >= 9 and d["team"] != "red"),
        (["age<=20", "age>3.5", "team='blue'"],
         lambda name, d: 3.5 < d["age"] <= 20 and d["team"] == "blue"),
        (["name ~ ^n[12].$", "team < h"], lambda name, d: 10 <= int(name[1:]) < 30
         and d["team"] < "h"),
    ):
        nodes = [name for name, d in sample[1].nodes(data=True) if passes(name, d)]
        assert_keeps(cli, sample, nodes, *(f"--where={test}" for test in tests))


def saved(cli, path, *flags):
    """The nodes' and edges' attributes, as Graphviz reads them from the saved view."""
    text = cli("draw", path, "--format=gv", "-o", "-", *flags).stdout
    drawn = json.loads(subprocess.check_output(["dot", "-Tdot_json"], input=text, text=True))
    items = drawn["objects"]
    return ({item["name"]: item for item in items[drawn["_subgraph_cnt"]:]},
            {(items[e["tail"]]["name"], items[e["head"]]["name"]): e for e in drawn["edges"]})


def test_collapsing_counts_nodes_and_edges(cli, sample):
    path, graph = sample
    team = dict(graph.nodes(data="team"))
    key = tuple if graph.is_directed() else frozenset
    nodes, edges = saved(cli, path, "--collapse=team")
    assert {name: int(node["count"]) for name, node in nodes.items()} == Counter(team.values())
    assert {key(ends): int(edge["count"]) for ends, edge in edges.items()} == Counter(
        key((team[a], team[b])) for a, b in graph.edges() if team[a] != team[b])


def test_collapsed_clusters_show_their_counts(cli, nested):
    nodes, edges = saved(cli, nested, "--collapse=cluster")
    assert {name: node["label"] for name, node in nodes.items()} == {
        "cluster_app": r"App\n3 nodes", "cluster_lib": r"lib\n2 nodes", "libc": r"\N"}
    assert {ends: edge.get("label", "") for ends, edge in edges.items()} == {
        ("cluster_app", "cluster_lib"): "3", ("cluster_lib", "libc"): "", ("libc", "libc"): ""}


def test_a_node_is_found_by_its_label(cli, nested):
    assert set(table(cli, nested, "--around=Text & co")) == {"text", "menu"}


def test_attributes_win_and_stay_text(cli, tmp_path):
    path = tmp_path / "own.gv"
    path.write_text('graph { a [pos="1,2", core="=1+1", degree=7]; b [pos="90,4", core="x,y"];'
                    'c [pos="5,80"]; a -- b }')
    rows = table(cli, path, "--columns=core,degree", "--where=core!=")
    assert [(row["x"], row["y"], row["core"], row["degree"]) for row in rows.values()] == [
        ("1", "2", "'=1+1", "1"), ("90", "4", "x,y", "1")]


@pytest.mark.parametrize("flags, status, message", [
    (["--around=widnow"], 1, "did you mean “window”"),
    (["--where=pagernk>0"], 1, "did you mean “pagerank”"),
    (["--colour-by=zzz"], 1, "the columns are name, label, degree"),
    (["--from=libc", "--to=main"], 1, "the other way"),
    (["--around=main", "--from=main", "--to=libc"], 1, "“libc” is not among"),
    (["--where=degree>99"], 1, "leaves no node"),
    (["--where=degree>many"], 1, "holds numbers"),
    (["--where=degree"], 2, "is not a test"),
    (["--where=name~("], 2, "regular expression"),
    (["--hops=2"], 2, "need --around"),
    (["--around=io", "--hops=-1"], 2, "whole number"),
    (["--around=io", "--follow=up"], 2, "both"),
    (["--from=io"], 2, "--to"),
    (["--columns=degree"], 2, "csv"),
])
def test_errors(cli, nested, flags, status, message):
    assert message in cli("draw", nested, "--stats", *flags, status=status).stderr
