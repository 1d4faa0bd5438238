"""The table of nodes, and graphs that come as tables."""

import csv

import networkx as nx
import pytest
import scipy.io
from drawings import read_named_positions, write_matrix

FIRST_ROW_FROM_BOTTOM = 267


def table(program):
    program.do("write-table", str(program.home / "table.csv"))
    with open(program.home / "table.csv", newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def shown(program):
    return set(read_named_positions(program.write("shown.csv")))


def check_path_from_the_top_hub(program, graph):
    """`graph` numbers its nodes from 1."""
    program.settle()
    program.do("sort-nodes", "degree")
    rows = table(program)
    assert [int(row["name"]) for row in rows] == sorted(graph, key=lambda v: (-graph.degree[v], v))
    assert "pagerank" not in rows[0], "it was not asked for"

    def has_selected_the_first_row():
        program.click(100, program.desktop.size[1] - FIRST_ROW_FROM_BOTTOM)
        return program.enabled("paths")

    program.wait(has_selected_the_first_row)
    hub = int(rows[0]["name"])
    distances = nx.single_source_shortest_path_length(graph, hub)
    farthest = max(distances, key=distances.get)
    program.act("toggle-node", str(farthest))
    program.do("paths")
    on_paths = {str(v) for path in nx.all_shortest_paths(graph, hub, farthest) for v in path}
    assert shown(program) == on_paths == {row["name"] for row in table(program)}
    assert set(nx.read_graphml(program.write("path.graphml"))) == on_paths
    assert program.write("path.svg").stat().st_size > 0


def test_the_top_hub_and_its_paths(launch, tmp_path):
    graph = nx.barabasi_albert_graph(300, 2, seed=1)
    program = launch(write_matrix(tmp_path / "hubs.mtx", 300, graph.edges))
    graph = nx.relabel_nodes(graph, lambda v: v + 1)
    check_path_from_the_top_hub(program, graph)

    program.do("focus-back")
    program.do("sort-nodes", "betweenness")
    program.do("sort-nodes", "betweenness")
    values = [float(row["betweenness"]) for row in table(program)]
    expected = sorted(nx.betweenness_centrality(graph).values())
    assert [value / values[-1] for value in values] == pytest.approx(
        [value / expected[-1] for value in expected], abs=1e-5)


def test_the_top_hub_of_ego_facebook(launch, corpus):
    source = corpus / "mtx/ego-Facebook.mtx"
    graph = nx.Graph(zip(*(ends.tolist() for ends in scipy.io.mmread(source).nonzero())))
    check_path_from_the_top_hub(launch(source), nx.relabel_nodes(graph, lambda v: v + 1))


def test_a_table_of_nodes_joins_its_edges_and_neither_is_overwritten(launch, tmp_path):
    texts = {"nodes.csv": "id,team,height\na10,red,31\na9,blue,\nb,red,4\n",
             "edges.csv": "source,target\na10,a9\na9,b\n"}
    for name, text in texts.items():
        (tmp_path / name).write_text(text)
    program = launch(*texts)
    program.settle()
    program.do("sort-nodes", "name")
    assert [(row["name"], row["team"]) for row in table(program)] == [
        ("a9", "blue"), ("a10", "red"), ("b", "red")]
    program.do("sort-nodes", "height")
    assert [row["height"] for row in table(program)] == ["31", "4", ""]

    for name, text in texts.items():
        program.write(name)
        program.do("write-table", str(tmp_path / name))
        program.read(f"Nothing was saved to “{tmp_path / name}”")
        assert (tmp_path / name).read_text() == text

    program.do("open-uri", write_matrix(tmp_path / "other.mtx", 2, [(0, 1)]).as_uri())
    (tmp_path / "nodes.csv").unlink()
    program.do("open-uri", (tmp_path / "edges.csv").as_uri())
    program.read("The file was read without your earlier options")


def test_the_user_settles_an_ambiguous_table(launch, tmp_path):
    (tmp_path / "trips.csv").write_text(
        "from,to,source,target\nA,B,web,shop\nB,C,app,shop\nC,A,web,blog\n")
    program = launch("trips.csv")
    program.settle()
    guessed = shown(program)
    button = program.find("Use These", "button")
    program.wait(button.is_sensitive)
    button.press()
    program.wait(lambda: len(program.windows()) == 1, "the dialog to close")
    program.settle()
    assert shown(program) == guessed

    columns = ("from", "to") if "web" in guessed else ("source", "target")
    program.act_with("read-columns", "(ssb)", (*columns, True))
    program.settle()
    chosen = shown(program)
    assert chosen and not chosen & guessed
    assert program.write("out.gv").read_text().startswith("digraph")
    program.do("open-uri", (tmp_path / "trips.csv").as_uri())
    assert shown(program) == chosen and len(program.windows()) == 1
