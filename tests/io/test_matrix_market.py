"""The Matrix Market reader and writer, against SciPy."""

import bz2
import gzip
import io
import json
import re
import resource
import subprocess

import numpy as np
import pytest
import scipy.io
from scipy import sparse

BANNER = "%%MatrixMarket matrix coordinate real general\n"
PATH = BANNER + "4 4 3\n2 1 1.5\n3 2 -2\n4 3 1e3\n"
PATH_EDGES = {("1", "2"), ("2", "3"), ("3", "4")}


def edges_of(cli, path, *options):
    text = cli("draw", path, "--layout=force", "--format=gv", "-o", "-", *options).stdout
    pairs = re.findall(r'"?(\w+)"? ?-- ?"?(\w+)"?', text)
    assert len(pairs) == len(set(pairs))
    return {tuple(sorted(pair)) for pair in pairs}


def expected_edges(matrix):
    entries = sparse.coo_matrix(matrix)
    if entries.shape[0] != entries.shape[1]:
        return {(f"c{j + 1}", f"r{i + 1}") for i, j in zip(entries.row, entries.col)}
    return {tuple(sorted((str(i + 1), str(j + 1))))
            for i, j in zip(entries.row, entries.col) if i != j}


def random_matrix(field, symmetry, shape=(9, 9)):
    random = np.random.default_rng(len(field + symmetry))
    matrix = random.integers(1, 99, shape) * (random.random(shape) < 0.3)
    if field != "integer":
        matrix = matrix * (random.normal(size=shape) + (1j if field == "complex" else 0))
    mirror = {"symmetric": matrix.T, "skew-symmetric": -matrix.T, "hermitian": matrix.conj().T}
    return matrix + mirror.get(symmetry, 0)


KINDS = [(field, symmetry)
         for field in ("real", "integer", "complex", "pattern")
         for symmetry in ("general", "symmetric", "skew-symmetric", "hermitian")
         if (symmetry != "hermitian" or field == "complex")
         and (symmetry != "skew-symmetric" or field != "pattern")]


def write_kind(path, field, symmetry, is_array, shape=(9, 9)):
    matrix = random_matrix(field, symmetry, shape)
    if not is_array:
        scipy.io.mmwrite(path, sparse.coo_matrix(matrix), field=field, symmetry=symmetry)
        return
    first = {"general": lambda j: 0, "skew-symmetric": lambda j: j + 1}.get(symmetry, lambda j: j)
    values = [v for j in range(shape[1]) for v in matrix[first(j):, j]]
    lines = [f"{v.real} {v.imag}" if field == "complex" else str(v) for v in values]
    path.write_text(f"%%MatrixMarket matrix array {field} {symmetry}\n{shape[0]} {shape[1]}\n"
                    + "\n".join(lines) + "\n")


def dense(path):
    matrix = scipy.io.mmread(path)
    return matrix.toarray() if sparse.issparse(matrix) else matrix


@pytest.mark.parametrize("field,symmetry,is_array", [
    (*kind, is_array) for kind in KINDS for is_array in (False, True)
    if not (is_array and kind[0] == "pattern")])
def test_every_kind_is_read_and_permuted(cli, tmp_path, field, symmetry, is_array):
    given, permuted, names = tmp_path / "a.mtx", tmp_path / "b.mtx", tmp_path / "order.txt"
    write_kind(given, field, symmetry, is_array)
    assert edges_of(cli, given) == expected_edges(scipy.io.mmread(given))

    cli("order", given, "--objective=minla", "-o", permuted, "-o", names)
    order = np.loadtxt(names, int) - 1
    assert list(order) != sorted(order)
    assert np.array_equal(dense(permuted), dense(given)[np.ix_(order, order)])
    assert scipy.io.mminfo(permuted) == scipy.io.mminfo(given)


@pytest.mark.parametrize("is_array", [False, True])
def test_rectangular_matrix(cli, tmp_path, is_array):
    given, permuted, names = tmp_path / "a.mtx", tmp_path / "b.mtx", tmp_path / "order.txt"
    write_kind(given, "real", "general", is_array, (5, 8))
    assert edges_of(cli, given) == expected_edges(scipy.io.mmread(given))

    cli("order", given, "--objective=2sum", "-o", permuted, "-o", names)
    rows, columns = ([int(name[1:]) - 1 for name in names.read_text().split() if name[0] == side]
                     for side in "rc")
    assert np.array_equal(dense(permuted), dense(given)[np.ix_(rows, columns)])


def test_another_format_gives_its_pattern(cli):
    done = cli("order", "-", "--objective=file", "--format=mtx", "-o", "-",
               input="graph { a -- b; b -- a; b -- c }")
    matrix = scipy.io.mmread(io.BytesIO(done.stdout.encode())).toarray()
    assert matrix.tolist() == [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


@pytest.mark.parametrize("content", [
    PATH.replace("%%", "%").upper(),
    "  " + PATH.replace("\n", "\n\n\t"),
    PATH.replace("\n", "\r\n"),
    PATH.replace("\n", "\r"),
    PATH.replace("\n", "\n%" + "x" * 5000 + "\n", 1),
    PATH.replace("1e3", "1.0D+03").replace("1.5", "1.5+000"),
    PATH.replace(" ", "\t"),
    PATH.replace(" ", ",").replace("\n", ",,\n"),
    PATH.replace(" ", ";"),
    PATH.encode("utf-8-sig"),
    PATH.encode("utf-16"),
    PATH.encode("utf-16-be"),
    gzip.compress(PATH.encode()),
    gzip.compress(PATH[:50].encode()) + gzip.compress(PATH[50:].encode()),
    bz2.compress(PATH.encode()),
], ids=lambda _: "")
def test_spellings_give_the_same_graph_without_notice(cli, tmp_path, content):
    path = tmp_path / "graph"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    assert edges_of(cli, path) == PATH_EDGES
    assert cli("info", path, "--weights").stderr == ""


@pytest.mark.parametrize("content,notice", [
    (PATH.removeprefix(BANNER), ":1: there is no full banner"),
    ("%%MatrixMarket\n4 4 3\n2 1\n3 2\n4 3\n", ":2: there is no full banner"),
    (BANNER + "% 4 4 3\n2 1\n3 2\n4 3\n", ":2: this comment was taken as the size line"),
    (BANNER + "4 4 3\n2 1\n3 2\n4 3\n", ":3: entries with no value"),
    (PATH.replace("real", "pattern"), ":3: the banner says “pattern”"),
    (PATH.replace("1.5", "1,5"), ":3: commas in numbers"),
    ("My matrix\n\n" + PATH, ":1: this was taken as a title"),
    ("My matrix\n" + PATH.removeprefix(BANNER), ":1: this was taken as a title"),
    (PATH.rstrip(), ":5: the last line has no line end"),
], ids=lambda _: "")
def test_a_guess_is_never_silent(cli, tmp_path, content, notice):
    path = tmp_path / "graph"
    path.write_text(content)
    assert edges_of(cli, path) == PATH_EDGES
    assert notice in cli("info", path).stderr


@pytest.mark.parametrize("content,message", [
    ("", ":1: the file is empty"),
    (BANNER, ":1: the file ends before its size line"),
    (PATH.replace("general", "hollow"), ":1: the banner has “hollow”"),
    (PATH.replace("4 4 3", "4 -4 3"), ":2: the size line should be 3 whole numbers"),
    (PATH.replace("4 4 3", "4 4 4"), ":5: the file ends after entry 3 of 4"),
    (PATH.replace("4 4 3", "4 4 2"), ":5: there are more entries than the 2"),
    (PATH.replace("3 2", "0 2"), ":4: the index “0” is not a whole number from 1 to 4"),
    (PATH.replace("3 2", "3 4294967298"), ":4: the index “4294967298”"),
    (PATH.replace("3 2", "3 2.7"), ":4: the index “2.7”"),
    (PATH.replace("-2", "two"), ":4: “two” is not a number"),
    (PATH.replace("-2", "1 2"), ":4: this line has more numbers"),
    (PATH.replace(" 1e3\n", ""), ":5: this entry is cut short"),
    (PATH.replace("general", "symmetric").replace("4 4", "4 5"), ":2: only a square matrix"),
    ("4 4 3\n2 1\n3 2\n", ":3: the file ends after entry 2 of 3"),
    (PATH.replace("3 2", "3\0 2"), ":4: there is a zero byte"),
    (gzip.compress(PATH.encode())[:-6], ":6: the gzip data is cut short"),
    (PATH.encode("utf-16")[:-1], ":5: the UTF-16LE text is damaged or cut short"),
    (b"PK\x03\x04", ": the zip data is damaged or cut short"),
    ("<?xml version='1.0'?>\n<book/>", ":1: this looks like a file in XML"),
], ids=lambda _: "")
def test_errors_are_named_with_their_line(cli, tmp_path, content, message):
    path = tmp_path / "graph"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    assert cli("info", path, status=1).stderr.startswith(f"{path}{message}")


def test_a_weight_must_be_finite(cli):
    done = cli("info", "-", "--weights", input=PATH.replace("-2", "nan"), status=1)
    assert done.stderr == "standard input:4: “nan” cannot be a weight\n"


@pytest.mark.parametrize("size,cause", [
    ("2000000000 2000000000 1", "over the limit of 50000000 nodes"),
    ("9 9 99999999999999999999999", "over the limit of 500000000 entries"),
    ("9 9 400000000", "the file ends after entry 1 of 400000000"),
])
def test_declared_sizes_allocate_nothing(cli, sanitized, size, cause):
    def cap():
        if not sanitized:
            resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))

    done = cli("info", "-", input=f"{BANNER}{size}\n2 1 1\n", status=1, preexec_fn=cap)
    assert cause in done.stderr


def reference(path):
    try:
        return sparse.coo_matrix(scipy.io.mmread(str(path)))
    except (ValueError, IndexError, TypeError, OverflowError):
        return None


def test_public_format_files(build, corpus):
    paths = [path for path in (corpus / "mtx-format").rglob("*") if path.is_file()]
    assert len(paths) > 80
    for path in paths:
        done = subprocess.run([build / "graphspread-cli", "info", path], text=True,
                              capture_output=True, check=False)
        if "invalid" in path.name:
            assert done.returncode == 1, path
            assert re.match(rf"{re.escape(str(path))}:\d+: \S", done.stderr), path
            continue
        assert done.returncode == 0, done.stderr
        if (matrix := reference(path)) is not None:
            rows, columns = matrix.shape
            info = json.loads(done.stdout)
            assert info["nodes"] == (rows if rows == columns else rows + columns), path
            assert info["edges"] == len(expected_edges(matrix)), path
