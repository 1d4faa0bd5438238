"""The choice of a table's columns; the plain formats that look like tables; archives."""

import io
import json
import lzma
import re
import tarfile
import zipfile

import igraph
import networkx as nx
import pytest
import scipy.io
import scipy.sparse


def read(cli, tmp_path, content, *flags, name="graph"):
    """The graph as node-link data, and the notices."""
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    done = cli("draw", name, *flags, "--format=json", "-o", "-", cwd=tmp_path)
    return json.loads(done.stdout), done.stderr


def describe(data):
    """The edges, and then the nodes without any."""
    ends = [(link["source"], link["target"]) for link in data["links"]]
    alone = [node["id"] for node in data["nodes"] if not any(node["id"] in pair for pair in ends)]
    return " ".join([(">" if data["directed"] else "-").join(pair) for pair in ends] + alone)


@pytest.mark.parametrize("content,flags,expected,notice", [
    ("3 2 1\n2 5\n1 5 3 7\n2 7\n", "", "1-2 2-3", ""),
    ("c path\np sp 3 1\na 2 1 9\n", "", "2>1 3", ""),
    ("% bip unweighted\n% 2 1 2\n1 1\n1 2\n", "", "r1-c1 r1-c2", "bipartite"),
    ("a pp b c\nb pd c\nd\n", "", "a-b a-c b-c d", ""),
    ("a: b, c\nb: a\nc: a\n", "", "a-b a-c", "adjacency list"),
    ("a -> b -> c\nd <- c\n", "", "a>b b>c c>d", "arrows"),
    (",p,q\np,0,2\nq,0,0\n", "", "p>q", "adjacency matrix"),
    ("0 1 0\n1 0 1\n0 1 0\n", "", "0-1 1-2", "--input-format=edge-list"),
    ("0 1 0\n1 0 1\n0 1 0\n", "--input-format=edge-list", "0-1 1-0 0-1", ""),
    ("Title\n,p,q,r\nq,1,0,0\np,0,1,0\nr,0,0,0\n", "", "p-q r", "adjacency matrix"),
    (",p,q,r\na,1,0,1\nb,0,1,0\n", "", "a-p a-r b-q", "bipartite"),
    ("#a,#b\n#b,c\n", "", "#a-#b #b-c", "read as nodes"),
    ("4 2\n1 2\n2 3\n", "", "1-2 2-3 4", "numbers of nodes and edges"),
    ("# Directed graph\n1 2\n", "", "1>2", "directed edges from column 1"),
    ("Source,Target,Type\na,b,Directed\n", "--undirected", "a-b", "undirected edges"),
    ("src_ip,dst_ip,from,to\na,b,c,d\n", "", "a-b", "could also be “from” and “to”"),
    ("who,x,whom\na,b,c\n", "--source-column=whom --target-column=1 --directed", "c>a", ""),
    ("id,name,parent_id\n1,a,\n2,b,1.0\n", "", "1-2", "“2.0” and “2”"),
    ("a knows b\nb likes c\n", "", "a-b b-c", "could also be column 1 and column 2"),
    ("#gene1\tgene2\nTP53\tMDM2\n", "", "TP53-MDM2", ""),
    ("gene1 gene2\ngene2 gene3\n", "", "gene1-gene2 gene2-gene3", ""),
    ("source1,target1\nsource2,target1\n", "", "source1-target1 source2-target1", ""),
    ("digraph {\ngraph [rankdir=LR]\na -> b }", "", "a>b", ""),
    ("from,to\na,b\n#é,b\n", "", "a-b #é-b", "read as nodes"),
    (',who,whom\n3,a,b\n7,b,"c;d"\n', "", "a-b b-c;d", "between “who” and “whom”"),
    ('"who" "whom"\n"1" "a" "b"\n"2" "b" "c"\n', "", "a-b b-c", "header"),
    ("| who | whom |\n|:--|--|\n| a | b |\n", "", "a-b", "header"),
    ("[(1, 'a b'), ((0, 1), 1)]\n", "", "1-a b (0, 1)-1", ""),
    ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "", "(0, 0)-(0, 1) (0, 1)-(1, 1)", ""),
    ("from,to\nZo\u00eb,a\nZoe\u0308,b\nc,\n", "", "Zoë-a Zoë-b c", "Unicode"),
    ("a,b,NA\nb,c,2\n", "--weights", "a-b b-c", ":1: missing weights"),
    ("a,b\nb,c\n", "", "a-b b-c", "read as undirected edges between column 1 and column 2"),
    ("# Chaco\n3 2\n2\n1 3\n2\n", "", "1-2 2-3", "METIS"),
    ("3 4\n2\n1 3\n2\n", "", "1-3 2 4", "--input-format=metis"),
    ("0,1\na,b\nb,c\n", "", "a-b b-c", "header"),
    ("V1,V2\na,b\nb,c\n", "", "a-b b-c", "header"),
    ("V1,V2\nV2,V7\n", "", "V1-V2 V2-V7", ""),
    ("0,1,2\n0,1,0\n1,0,1\n0,1,0\n", "", "0-1 1-2", "adjacency matrix"),
    (",V1,V2,V3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", "", "1-2 2-3", "adjacency matrix"),
    (",V1,V2,V3\n1,4,5,1\n2,5,6,1\n3,6,4,1\n", "", "4-5 5-6 6-4", "between “V1” and “V2”"),
    ("id,name,parent_id\n1,a,NULL\n2,b,1\n3,c,NULL\n", "", "1-2 3", "add no edge"),
    ("from,to\na,NA\n", "", "a-NA", ":2: a word such as “NA”"),
    ("StaffID,Name,ManagerID\n1,a,\n2,b,1\n", "", "1-2", "between “ManagerID” and “StaffID”"),
    ("2020-01-01,a,b\n2020-01-02,b,c\n", "", "a-b b-c", "could also be column 1 and column 2"),
    (":START_ID(P),:END_ID(M)\n1,1\n2,1\n", "", "P:1>M:1 P:2>M:1", "numbered separately"),
    ("userId,movieId\n1,2\n2,3\n", "", "1-2 2-3", "a number in both"),
    ("Employee,Manager\nAda,Bob\nCy,Bob\n", "", "Ada-Bob Cy-Bob", "header"),
    ("user,group\ngroup,file\n", "", "user-group group-file", ""),
    ("SUID,interaction,name,selected,shared interaction,shared name\n"
     "7,pp,a (x) (pp) b,false,pp,a (x) (pp) b\n9,binds to,b (binds to) c,true,,b (binds to) c\n",
     "", "a (x)-b b-c", "Cytoscape"),
    ('{"nodes": [{"id": "a"}, {"id": "b"}], "edges": [{"from": "a", "to": "b", "arrows": "to"},'
     ' {"from": "b", "to": "a", "arrows": {"to": {"enabled": true}}}]}', "", "a>b b>a", ""),
    ('{"edges": [{"from": "a", "to": "b", "arrows": {"to": {"enabled": false}}}]}', "", "a-b", ""),
    ('graph [ node [ id 1 label "Zo&euml;" ] node [ id 2 label "&#X3b1;&x;" ]'
     " edge [ source 2 target 1 directed 1 ] ]", "", "α&x;>Zoë", ""),
    ("a ==> b : calls\nb -> c : uses\n", "", "a>b b>c", "arrows"),
    ("*Vertices 2\n*Edges\n1 2 ", "", "1-2", ":3: the last line has no line end"),
    ('{"vertices": [{"label": "a"}, {"label": "b"}, {"label": "c"}],'
     ' "connections": [{"from": "a", "to": "b"}]}', "", "a-b c", ""),
    ('{"nodes": [{"id": "a", "needs": ["b"]}, {"id": "b"}]}', "", "a b", "only nodes were read"),
], ids=lambda _: "")
def test_readings(cli, tmp_path, content, flags, expected, notice):
    data, notices = read(cli, tmp_path, content, *flags.split())
    assert describe(data) == expected
    if notice:
        assert notice in notices
    else:
        assert re.fullmatch("(graph: read as .*\n)?", notices) and "--" not in notices


@pytest.mark.parametrize("name,content,message", [
    ("a.graph", "4 3\n2\n1 3\n2", ":4: the file ends after node 3 of 4"),
    ("a", "p edge 3 2\ne 1 2\n", ":2: the file ends after edge 1 of 2"),
    ("a", "% sym unweighted\n% 2 3 3\n1 2\n", ":3: the file ends after edge 1 of 2"),
    ("a", ",a,b,c\na,0,1,0\nb,1,0,1\n", ":3: the matrix is cut short"),
    ("a", "Id,Label\n1,Ada\n2,Bob\n", ":1: this is a node table"),
    ("a", "id,group\n1,2\n2,1\n", ":1: this is a node table"),
    ("a", "SUID,name,selected,shared name\n1,a,false,a\n", ":1: this is a node table"),
    ("a", "interaction,name,shared name\npp,a (pp) b,a (pp) b\npp,c,c\n", ":3: this edge’s name"),
    ("a", "Notes on the data\nare kept in here\n", ":1: this is in no known format"),
    ("a", "1 2 3 4 5 6\n2 3\n3 4 5 6 7 8\n4 5 6 7 8 9\n", ":2: this is in no known format"),
    ("a", "name,x,y\na,0,1\nb,1,0\n", ":1: this is a node table"),
    ("a", "a -> b\nb -> c [color=red]\nc -> d\n", ":2: this looks like DOT"),
    ("a", "flowchart LR\n a --> b\n", ":1: this looks like a file in Mermaid"),
    ("a", "1 Ada\n2 Bob\n#\n1 2\n", ":1: this looks like a file in TGF"),
    ("a", "%%MatrixMarket matrix coordinate real general\n1 2 0.5\n2 3 1\n",
     ":2: the size line is missing"),
], ids=lambda _: "")
def test_errors_are_named_with_their_line(cli, tmp_path, name, content, message):
    (tmp_path / name).write_text(content)
    assert cli("info", name, cwd=tmp_path, status=1).stderr.startswith(name + message)


@pytest.mark.parametrize("content,n_nodes", [("from,to\na,b\n", 3), ("graph { a -- b }", 2)])
def test_a_node_table_is_joined_by_id(cli, tmp_path, content, n_nodes):
    (tmp_path / "nodes.csv").write_text("Id;Label;age;code\nb;Bob;41;007\nc;Cy;2.5;\n")
    data, notices = read(cli, tmp_path, content, "--nodes=nodes.csv")
    assert data["nodes"][1].items() >= {"id": "b", "label": "Bob", "age": 41, "code": "007"}.items()
    assert len(data["nodes"]) == n_nodes and "nodes without a row: 1" in notices


def test_the_matrices_and_dimacs_files_of_igraph(cli, tmp_path):
    truth = nx.gnm_random_graph(9, 20, seed=1, directed=True)
    graph = igraph.Graph(9, list(truth.edges), directed=True)
    graph.write_adjacency(str(tmp_path / "matrix"))
    graph.write_dimacs(str(tmp_path / "dimacs"), 0, 8, [1] * 20)
    for name, first in [("matrix", 0), ("dimacs", 1)]:
        data, _ = read(cli, tmp_path, (tmp_path / name).read_text())
        assert set(describe(data).split()) == {f"{u + first}>{v + first}" for u, v in truth.edges}


def test_harwell_boeing_keeps_its_values(cli, tmp_path):
    matrix = scipy.sparse.random(9, 9, 0.4, "csc", random_state=1)
    scipy.io.hb_write(str(tmp_path / "in"), matrix)
    cli("order", tmp_path / "in", "--objective=file", "-o", tmp_path / "out.mtx")
    assert abs(scipy.io.mmread(tmp_path / "out.mtx") - matrix).max() < 1e-15


BANNER = "%%MatrixMarket matrix "
MEMBERS = {"../m/m_coord.mtx": BANNER + "array real general\n2 2\n1\n2\n3\n4\n",
           "../m/m_b.mtx": BANNER + "array real general\n2 1\n1\n2\n",
           "../m/m.mtx": BANNER + "coordinate pattern symmetric\n2 2 1\n2 1\n"}


def zipped(members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, text in members.items():
            archive.writestr(path, text)
    return out.getvalue()


def tarred(members):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode="w") as archive:
        for path, text in members.items():
            entry = tarfile.TarInfo(path)
            entry.size = len(text)
            archive.addfile(entry, io.BytesIO(text.encode()))
    return lzma.compress(out.getvalue(), preset=0)


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_an_archive_gives_its_matrix_and_coordinates(cli, tmp_path, pack):
    data, _ = read(cli, tmp_path, pack(MEMBERS))
    assert data["nodes"] == [{"id": "1", "x": 1, "y": 3}, {"id": "2", "x": 2, "y": 4}]
    assert not (tmp_path.parent / "m").exists()
    cut = cli("info", "-", input=pack(MEMBERS)[:-30], text=False, status=1)
    assert b"damaged or cut short" in cut.stderr


def test_zstandard(cli, tmp_path):
    frame_of_one_raw_block = b"\x28\xb5\x2f\xfd\x20\x04\x21\x00\x00a b\n"
    assert describe(read(cli, tmp_path, frame_of_one_raw_block)[0]) == "a-b"


def test_a_spreadsheet_is_refused_by_name(cli):
    done = cli("info", "-", input=zipped({"xl/workbook.xml": "<a/>"}), text=False, status=1)
    assert b"spreadsheet" in done.stderr
