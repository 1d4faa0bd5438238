"""GraphML, GEXF, GML, Pajek and JSON, against the files of NetworkX and igraph."""

import html
import json
import random
import warnings
from collections import Counter

import igraph
import networkx as nx
import pytest

TEXTS = ["plain", "Zoë 東京", "<a> & b", "&amp;", "C:\\new", "it's", "007", "two  words"]
KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]


def random_graph(seed, kind):
    rng = random.Random(seed)

    def attributes():
        return {"count": rng.randint(-10**6, 10**6), "note": rng.choice(TEXTS),
                "share": rng.uniform(-1, 1) * 10.0 ** rng.randint(-9, 9), "ok": rng.random() < 0.5}

    graph = kind()
    names = [f"{rng.choice(TEXTS)} {k}" for k in range(12)]
    graph.add_nodes_from((name, attributes()) for name in names)
    for _ in range(40):
        graph.add_edge(*rng.choices(names[1:], k=2), weight=rng.randint(1, 99) / 4, **attributes())
    return graph


def content(graph, node_keys, edge_keys, convert=repr):
    """The direction, nodes and edges; by default values are compared with their types."""
    def values(data, keys):
        return tuple(convert(data[key]) for key in keys)

    ends = tuple if graph.is_directed() else frozenset
    return (graph.is_directed(), {v: values(d, node_keys) for v, d in graph.nodes(data=True)},
            Counter((ends((u, v)), values(d, edge_keys)) for u, v, d in graph.edges(data=True)))


def exported(cli, path, *flags):
    return json.loads(cli("draw", path, *flags, "--format=json", "-o", "-").stdout)


def read(cli, tmp_path, text, *flags):
    (tmp_path / "graph").write_bytes(text if isinstance(text, bytes) else text.encode())
    return nx.node_link_graph(exported(cli, tmp_path / "graph", *flags))


def with_igraph(method, names):
    def write(graph, path):
        copy = igraph.Graph.from_networkx(graph, vertex_attr_hashable=names)
        if method == "write_pajek":  # igraph 1.0 takes the labels from "name" instead of "id"
            copy.vs["name"] = copy.vs[names]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            getattr(copy, method)(str(path))
    return write


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


def rounded(value):
    """igraph has only reals, and writes 15 digits of them."""
    return value if isinstance(value, str) else f"{value:.15g}"


def without_booleans(value):
    return repr(int(value) if isinstance(value, bool) else value)


ALL = ["count", "note", "share", "ok"]
WRITERS = {
    "networkx-graphml": (nx.write_graphml, ALL, ALL, repr),
    "networkx-gexf": (nx.write_gexf, ALL, ALL, repr),
    "networkx-gml": (nx.write_gml, ALL, ALL, without_booleans),
    "networkx-pajek": (nx.write_pajek, ["note"], ["note"], str),
    "networkx-node-link": (as_json(nx.node_link_data), ALL, ALL, repr),
    "networkx-cytoscape": (as_json(nx.cytoscape_data), ALL, ALL, repr),
    "igraph-graphml": (with_igraph("write_graphml", names="name"), ALL, ALL, rounded),
    "igraph-gml": (with_igraph("write_gml", names="label"), ALL, ALL, rounded),
    "igraph-pajek": (with_igraph("write_pajek", names="id"), [], [], rounded),
}


@pytest.mark.filterwarnings("ignore:.* attribute .* is not processed")
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("writer", WRITERS)
def test_a_random_graph_survives_reading_and_writing(cli, tmp_path, writer, kind):
    write, node_keys, edge_keys, convert = WRITERS[writer]
    graph = random_graph(f"{writer} {kind.__name__}", kind)
    write(graph.copy(), tmp_path / "in")
    cli("draw", tmp_path / "in", "-o", tmp_path / "out.json", "-o", tmp_path / "out.graphml")
    copies = [nx.node_link_graph(json.loads((tmp_path / "out.json").read_text())),
              nx.read_graphml(tmp_path / "out.graphml")]
    assert dict(copies[0].nodes(data=True)) == dict(copies[1].nodes(data=True))
    for copy in copies:
        if writer == "igraph-graphml":
            copy = nx.relabel_nodes(copy, dict(copy.nodes(data="name")))
        keys = (node_keys, [*edge_keys, "weight"], convert)
        assert content(copy, *keys) == content(graph, *keys)
        assert all(isinstance(d["x"], float) and "y" in d for _, d in copy.nodes(data=True))


def test_node_link_json_is_written_back_as_it_was(cli, tmp_path):
    graph = nx.MultiDiGraph(title="t", sizes=[1, 2])
    graph.add_node(7, x=1.5, y=-2.0, tags=["a", {"b": 1e-7}], name='say "hi"\n\x01😀')
    graph.add_node(8, x=0.1, y=1e-3, big=2**62, tags="none", far=float("inf"))
    graph.add_edges_from([(7, 8, "p", {"label": "a\\nb &lt;"}), (7, 8, "q", {}), (8, 8, 0, {})])
    data = nx.node_link_data(graph)
    (tmp_path / "in").write_text(json.dumps(data))
    assert exported(cli, tmp_path / "in") == data


@pytest.mark.parametrize("text,directed", [
    ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]}', False),
    ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": "a", "target": "b"}]}', False),
    ('{"options": {"type": "mixed"}, "nodes": [{"key": "a"}, {"key": "b"}],'
     ' "edges": [{"source": "a", "target": "b", "attributes": {}}]}', True),
    ('{"elements": [{"data": {"source": "a", "target": "b"}}, {"data": {"id": "a"}}]}', True),
    ('{"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}', True),
], ids=lambda _: "")
def test_dialects_of_json(cli, tmp_path, text, directed):
    graph = read(cli, tmp_path, text)
    assert (list(graph.edges), len(graph), graph.is_directed()) == ([("a", "b")], 2, directed)


YED = """<?xml version="1.0" encoding="ENCODING"?>
<graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/>
<key id="k" for="node" attr.name="kind"><default>plain</default></key>
<graph edgedefault="directed">
<node id="group"><graph><node id="a"><data key="g"><y:ShapeNode>
<y:Geometry x="10" y="20" width="72" height="36"/><y:Fill color="#FFCC00"/>
<y:NodeLabel>Łódź<y:LabelModel/></y:NodeLabel><y:Shape type="diamond"/>
</y:ShapeNode></data></node></graph></node>
<node id="b"><data key="x">200</data><data key="y">0</data></node>
<edge source="b" target="group"/><edge source="a" target="b" directed="false"/>
</graph></graphml>
"""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-2"])
def test_yed_shapes_groups_and_mixed_directions(cli, tmp_path, encoding):
    text = YED.replace("ENCODING", encoding).replace("\n", "\r\n")
    graph = read(cli, tmp_path, text.encode(encoding))
    assert graph.nodes["a"].items() >= {
        "label": "Łódź", "shape": "diamond", "fillcolor": "#FFCC00", "width": 1, "x": 46, "y": -38,
        "cluster": "cluster_group", "kind": "plain"}.items()
    assert graph.edges["a", "b"] == {"dir": "none"}
    assert graph.edges["b", "group"] == {"lhead": "cluster_group"}


def test_gephi_colours_sizes_and_positions(cli, tmp_path):
    graph = read(cli, tmp_path, """<gexf><graph><nodes><node id="a" label="A">
        <viz:color r="255" g="0" b="16"/><viz:size value="4"/><viz:position x="1" y="2"/></node>
        <node id="b"><viz:position x="3" y="4"/></node></nodes></graph></gexf>""")
    assert graph.nodes["a"] == {"label": "A", "color": "#ff0010", "size": 4, "x": 1, "y": 2}


@pytest.mark.parametrize("text", ['1{"nodes": []}', '{"nodes": []} 1', "null []"])
def test_json_has_one_value(cli, text):
    refusal = cli("info", "-", "--input-format=json", input=text, status=1).stderr
    assert ":1: there is more text after the end" in refusal


def picture(cli, text, *flags):
    return cli("draw", "-", *flags, "--format=svg", "-o", "-", input=text).stdout


def test_dots_have_the_sizes_of_their_file(cli):
    text = "graph [ node [ id 1 size 4 ] node [ id 2 size 9 ] edge [ source 1 target 2 ] ]"
    assert picture(cli, text) == picture(cli, text, "--size-by=size")
    assert picture(cli, text) != picture(cli, text.replace("size", "mass"))


def test_a_small_hierarchy_is_drawn_as_a_diagram(cli):
    table = "source,target\napp,lib\nlib,core\napp,core\n"
    as_dot = "digraph { app -> lib; lib -> core; app -> core }"
    drawn = [cli("draw", "-", *flags, "--format=csv", "-o", "-", input=text).stdout
             for text, flags in [(table, ["--directed"]), (as_dot, [])]]
    assert drawn[0] == drawn[1]


def test_the_height_of_a_person_is_not_that_of_a_box(cli):
    text = json.dumps({"directed": True, "links": [{"source": 1, "target": 2}],
                       "nodes": [{"id": 1, "height": 180}, {"id": 2, "height": 160}]})
    rows = cli("draw", "-", "--format=csv", "-o", "-", input=text).stdout.splitlines()[1:]
    assert max(float(row.split(",")[4]) for row in rows) < 72


@pytest.mark.parametrize("text,message", [
    (YED.replace("ENCODING", "utf-8")[:-20], ":10: the file is cut short"),
    ('<gexf>\n<graph><edge source="a"/></graph></gexf>', ":2: this <edge> has no “target”"),
    ('<!DOCTYPE graphml [\n<!ENTITY e SYSTEM "other.txt">]><graphml>&e;</graphml>',
     ":2: an entity refers to another file"),
    (f'<!DOCTYPE graphml [<!ENTITY e "{"x" * 5000}">]><graphml>{"&e;" * 1000}</graphml>',
     ":1: the entities expand to too much text"),
    ("<graphml>" + "<a>" * 300, ":1: the elements are nested too deeply"),
    ('<gexf><graph><node id="a" pid="a"/></graph></gexf>', ": the groups around “a”"),
    ("graph [\nnode [ id 1 ]\nedge [ source 1", ":3: the file is cut short"),
    ("graph [ " + "a [ " * 99, ":1: the lists are nested too deeply"),
    ('{"nodes": [\n{"id": 1},', ":2: the file is cut short"),
    ('{"nodes": [{}],\n"links": [\n{"source": 0, "target": 5}]}', ":3: this edge needs a source"),
    ('{"name": "package"}', ":1: this JSON is not a node-link graph"),
    ("[" * 999, ":1: the lists are nested too deeply"),
    ("*Vertices 2\n*Edges\n1 3\n", ":3: “3” is not a node from 1 to 2"),
    ('*Vertices 2\n*Edges\n1 2 1 l "cu\n', ":3: this line is cut short"),
    ("*Vertices 2\n*Matrix\n0 1\n1\n", ":4: the matrix is cut short"),
], ids=lambda _: "")
def test_errors_are_named_with_their_line(cli, text, message):
    assert cli("info", "-", input=text, status=1).stderr.startswith("standard input" + message)


def test_gml_has_every_entity_of_latin_1(cli):
    text = "".join(f"&{html.entities.codepoint2name[code]};" for code in range(0xa0, 0x100))
    done = cli("draw", "-", "--format=json", "-o", "-", input=f'graph [ node [ id 1 a "{text}" ] ]')
    assert json.loads(done.stdout)["nodes"][0]["a"] == html.unescape(text)
