"""Edge lists as programs and spreadsheets save them."""

import bz2
import csv
import gzip
import io
import json

import pytest
import scipy.io

EDGES = [("Zoë", "New York"), ("New York", "Lee, Ann"), ("Lee, Ann", "Zoë"), ("Zoë", 'a "b"')]


def table(rows, delimiter=",", **options):
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter, **options).writerows(rows)
    return out.getvalue()


def read(cli, tmp_path, content):
    """The edges by name, and the notices."""
    path, names, matrix = tmp_path / "list", tmp_path / "names.txt", tmp_path / "pattern.mtx"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    done = cli("order", path, "--objective=file", "-o", names, "-o", matrix)
    name = names.read_text().splitlines()
    entries = scipy.io.mmread(matrix)
    return {frozenset((name[i], name[j])) for i, j in zip(entries.row, entries.col)}, done.stderr


HEADED = [("source", "target"), *EDGES]


@pytest.mark.parametrize("content,notice", [
    (table(EDGES), ""),
    (table(HEADED), ""),
    (table(HEADED, ";"), ""),
    (table(HEADED, "\t").encode("utf-16"), ""),
    (table(HEADED, quoting=csv.QUOTE_ALL).encode("utf-8-sig"), ""),
    ("sep=;\n" + table(HEADED, ";"), ""),
    (table([(*row, "", "") for row in [("", ""), *HEADED, ("", "")]]), ""),
    (table([("Id", "Target", "Source"), *((k, *edge) for k, edge in enumerate(EDGES))]), ""),
    (table([("", source, "", target) for source, target in EDGES]), ""),
    (table([("", source, "", target) for source, target in HEADED]), ""),
    (table(EDGES[:-1]).encode() + table(EDGES[-1:]).encode("cp1252"), ":4: this is not UTF-8"),
    ("# who knows whom\n" + table(EDGES), ""),
    (table(HEADED).encode("cp1252"), ":2: this is not UTF-8"),
    (table([("Friends of Zoë", ""), ("", ""), *HEADED]), ":1: this was taken as a title"),
    (table([("Friends",), *EDGES]), ":1: this was taken as a title"),
    (table([("who", "whom", "years"), *((*edge, "1,5") for edge in EDGES)], ";"),
     ":1: this was taken as a header"),
], ids=lambda _: "")
def test_named_nodes(cli, tmp_path, content, notice):
    edges, notices = read(cli, tmp_path, content)
    assert edges == set(map(frozenset, EDGES))
    assert notices.count(": read as undirected edges between ") == 1
    assert notice in notices if notice else len(notices.splitlines()) == 1


@pytest.mark.parametrize("content,notice", [
    ("0 1\n1 2\n2 10\n", ""),
    ("# FromNodeId\tToNodeId\n0\t1\n1\t2\n2\t10\n", ""),
    ("% sym\n 0  1 0.5\n 1  2\n 2 10 2 # heavy\n", ""),
    ("0 1 0,5\n1 2 1,5\n2 10 2,5\n", ""),
    ("0 1 {'weight': 2, 'kind': 'a b'}\n1 2 {}\n2 10 {}\n", ""),
    ("0, 1\n1, 2\n2, 10", ""),
    ("u v\n0 1\n1 2\n2 10\n", ":1: this was taken as a header"),
    ("A path of four nodes\n0 1\n1 2\n2 10\n", ":1: this was taken as a title"),
    ("0 1 5 99\n1 2 5 99\n2 10 5 99\n", ":1: only the first two columns"),
], ids=lambda _: "")
def test_numbered_nodes(cli, tmp_path, content, notice):
    edges, notices = read(cli, tmp_path, content)
    assert edges == {frozenset(edge) for edge in [("0", "1"), ("1", "2"), ("2", "10")]}
    assert notices.count(": read as undirected edges between ") == 1
    assert notice in notices if notice else len(notices.splitlines()) == 1


def test_a_possible_header_gets_a_notice(cli):
    done = cli("info", "-", input="who,whom\nann,bo\nbo,cy\n")
    assert json.loads(done.stdout)["edges"] == 3
    assert ":1: this was read as an edge" in done.stderr


def test_other_columns_become_attributes(cli):
    done = cli("draw", "-", "--format=gv", "-o", "-", input="from,to,kind\na,b,likes\n")
    assert "likes" in done.stdout


@pytest.mark.parametrize("content,message", [
    ("a,b\nc\nd,e\n", ":2: an edge needs two nodes"),
    ("a,b\nc,d\n,e\n", ":3: an edge needs two nodes"),
    ("a b 1\nb c 2\nc d", ":3: this line is cut short"),
    ('a,b\nb,c\nc,"d\n', ":3: a quote opens here"),
    ("a b\nb c\nc New York\n", ":3: this line has 3 columns where 2 were expected"),
    ("1 2\n3\n4 5\n", ":2: an edge needs two nodes"),
    ("hello\n", ":1: this is not DOT, Matrix Market"),
    ("# nothing\n", ":1: the file contains no graph"),
], ids=lambda _: "")
def test_errors_are_named_with_their_line(cli, content, message):
    assert cli("info", "-", input=content, status=1).stderr.startswith("standard input" + message)


def test_names_stay_text_in_csv(cli):
    names = ["=1+2", "@home", "-x", "-1", 'say "hi", </svg>', "a\\b"]
    content = table([("source", "target"), *zip(names, names[1:])])
    done = cli("draw", "-", "--format=csv", "-o", "-", input=content)
    written = [row["name"] for row in csv.DictReader(io.StringIO(done.stdout))]
    assert written == ["'=1+2", "'@home", "'-x", *names[3:]]


def test_a_blank_name_is_not_a_formula(cli):
    done = cli("draw", "-", "--format=csv", "-o", "-", input='graph { " " -- a }')
    assert [row["name"] for row in csv.DictReader(io.StringIO(done.stdout))] == [" ", "a"]


@pytest.mark.parametrize("suffix,compress", [("gz", gzip.compress), ("bz2", bz2.compress)])
def test_a_compressed_hypergraph_is_not_an_edge_list(cli, tmp_path, suffix, compress):
    path = tmp_path / f"pairs.hgr.{suffix}"
    path.write_bytes(compress(b"2 3\n1 2\n1 3\n"))
    assert json.loads(cli("info", path).stdout)["nets"] == 2
