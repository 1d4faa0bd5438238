"""Nothing is lost: outputs over the input, special files, signals and memory limits."""

import ctypes
import os
import platform
import random
import resource
import signal
import stat
import struct
import subprocess
import time

import pytest

EDGES = "source,target\na,b\nb,c\nc,d\n"
MATRIX = "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 7\n"
HEADER = "name,x,y"
MEGABYTE = 10**6
PR_SET_SECCOMP, PR_CAPBSET_DROP, PR_SET_NO_NEW_PRIVS = 22, 24, 38
CAP_CHOWN, CAP_DAC_OVERRIDE = 0, 1
LIBC = ctypes.CDLL(None)


@pytest.fixture
def edges(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "edges.csv").write_text(EDGES)
    return tmp_path / "edges.csv"


def without_privileges():
    """Root then obeys permissions, and cannot give files away."""
    for capability in CAP_CHOWN, CAP_DAC_OVERRIDE:
        LIBC.prctl(PR_CAPBSET_DROP, capability, 0, 0, 0)


def without_unnamed_files():
    """Makes openat(O_TMPFILE) fail as it does on NFS, by a seccomp filter for x86-64."""
    load, if_equal, if_set, leave, openat = 0x20, 0x15, 0x45, 0x06, 257
    program = [(load, 0, 0, 0), (if_equal, 0, 3, openat), (load, 0, 0, 32),
               (if_set, 0, 1, os.O_TMPFILE & ~os.O_DIRECTORY),
               (leave, 0, 0, 0x50000 | 95), (leave, 0, 0, 0x7fff0000)]
    code = ctypes.create_string_buffer(b"".join(struct.pack("HBBI", *line) for line in program))
    assert LIBC.prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) == 0
    assert LIBC.prctl(PR_SET_SECCOMP, 2, struct.pack("HP", len(program), ctypes.addressof(code)),
                      0, 0) == 0


def test_the_input_is_kept_under_any_name(cli, edges):
    os.symlink("edges.csv", "soft.svg")
    os.link("edges.csv", "hard.csv")
    for name in "edges.csv", "soft.svg", "hard.csv":
        done = cli("draw", edges, "-o", "other.csv", "-o", name, status=1)
        assert f"“{name}”: it is the input" in done.stderr
    with edges.open() as source:
        cli("draw", "-", "-o", "edges.csv", stdin=source, status=1)
    assert edges.read_text() == EDGES and not os.path.exists("other.csv")


@pytest.mark.parametrize("name, text, arguments, cause", [
    ("g.gv", "graph {a--b--c}", ["draw", "g.gv", "--around=a"], "only a part"),
    ("g.gv", "graph {a} graph {b}", ["draw", "g.gv"], "several graphs"),
    ("m", MATRIX, ["draw", "m", "--format=gv"], "cannot hold"),
    ("e.txt", "a b\nb c\n", ["order", "e.txt", "--objective=rcm"], "cannot hold"),
    ("n.csv", "id,size\na,1\n", ["draw", "edges.csv", "--nodes=n.csv"], "table of the nodes"),
])
def test_a_lossy_output_over_an_input_is_refused(cli, edges, name, text, arguments, cause):
    edges.with_name(name).write_text(text)
    assert cause in cli(*arguments, "-o", name, status=1).stderr
    assert edges.with_name(name).read_text() == text


def test_an_output_that_holds_the_graph_may_replace_it(cli, edges):
    matrix, graph = edges.with_name("m.mtx"), edges.with_name("g.graphml")
    matrix.write_text(MATRIX)
    cli("order", matrix, "--objective=rcm", "-o", matrix)
    assert "0.5" in matrix.read_text()
    cli("draw", edges, "-o", graph)
    cli("draw", graph, "-o", graph)
    assert graph.read_text().count("<edge ") == 3


def test_descriptors_keep_their_place(build, edges):
    edges.with_name("log").write_text("first\n")
    script = """draw() { "$0" draw edges.csv --format=csv -o "$1"; }
        draw /dev/stdout >>log; { echo second; draw /dev/fd/1; echo last; } >plain
        draw /proc/$$/fd/3 3>>log"""
    subprocess.run(["sh", "-ec", script, build / "graphspread-cli"], check=True)
    log, plain = edges.with_name("log").read_text(), edges.with_name("plain").read_text()
    assert log.startswith("first\n" + HEADER) and log.count(HEADER) == 2
    assert plain.startswith("second\n" + HEADER) and plain.endswith("\nlast\n")


def test_a_fifo_is_written_to(cli, edges):
    os.mkfifo("pipe.csv")
    reader = os.open("pipe.csv", os.O_RDONLY | os.O_NONBLOCK)
    cli("draw", edges, "-o", "pipe.csv")
    assert os.read(reader, 1000).decode().startswith(HEADER)
    assert stat.S_ISFIFO(os.stat("pipe.csv").st_mode)
    os.close(reader)


def test_links_are_kept(cli, edges):
    os.mkdir("folder")
    os.symlink("../new.csv", "folder/dangling.csv")
    edges.with_name("one.csv").write_text("old" * 1000)
    os.link("one.csv", "two.csv")
    cli("draw", edges, "-o", "folder/dangling.csv", "-o", "one.csv")
    assert os.path.islink("folder/dangling.csv") and os.path.samefile("one.csv", "two.csv")
    assert edges.with_name("new.csv").read_text() == edges.with_name("two.csv").read_text()
    os.symlink("loop.csv", "loop.csv")
    assert "symbolic links" in cli("draw", edges, "-o", "loop.csv", status=1).stderr


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
@pytest.mark.parametrize("prepare", [None, without_privileges])
def test_the_owner_and_mode_are_kept(cli, edges, prepare):
    out = edges.with_name("out.csv")
    out.write_text("old")
    os.chown(out, 1234, 5678)
    out.chmod(0o606)
    cli("draw", edges, "-o", out, preexec_fn=prepare)
    status = out.stat()
    assert (status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)) == (1234, 5678, 0o606)
    assert out.read_text().startswith(HEADER) and len(os.listdir()) == 2


def test_a_writable_file_in_a_read_only_folder(cli, edges):
    def limit_files():
        without_privileges()
        resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

    out = edges.with_name("out.csv")
    out.write_text("old")
    edges.parent.chmod(0o555)
    try:
        cli("draw", edges, "-o", out, preexec_fn=limit_files, status=1)
        done = cli("draw", edges, "-o", out, "-o", "new.csv", preexec_fn=without_privileges,
                   status=1)
        assert "new.csv: cannot be written" in done.stderr and out.read_text() == "old"
        cli("draw", edges, "-o", out, preexec_fn=without_privileges)
        assert out.read_text().startswith(HEADER)
    finally:
        edges.parent.chmod(0o755)


def test_a_closed_pipe_leaves_no_draft(build, edges):
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([build / "graphspread-cli", "draw", edges, "-o", "out.gv", "-o", "-",
                           "--format=csv"], stdout=writer, check=False)
    os.close(writer)
    assert done.returncode == -signal.SIGPIPE and os.listdir() == ["edges.csv"]


def wait_for_draft(process, folder):
    """Returns once the process has a file open in the folder, or has ended."""
    descriptors = f"/proc/{process.pid}/fd"
    while process.poll() is None:
        try:
            if any(os.readlink(f"{descriptors}/{name}").startswith(str(folder))
                   for name in os.listdir(descriptors)):
                return
        except OSError:
            pass
        time.sleep(0.0005)


@pytest.mark.parametrize("number, prepare", [
    (signal.SIGINT, None), (signal.SIGTERM, None), (signal.SIGKILL, None),
    (signal.SIGINT, without_unnamed_files), (signal.SIGTERM, without_unnamed_files),
])
def test_signals_leave_whole_files_and_no_draft(build, edges, unsanitized, number, prepare):
    if prepare and platform.machine() != "x86_64":
        pytest.skip("the filter is for x86-64")
    folder = edges.with_name("out")
    folder.mkdir()
    outputs = [folder / f"{k}.csv" for k in range(12)]
    command = [build / "graphspread-cli", "draw", edges, *(f"--output={path}" for path in outputs)]
    subprocess.run(command, preexec_fn=prepare, check=True)
    new = outputs[0].read_text()
    moments = random.Random(number)
    for _ in range(int(os.environ.get("GRAPHSPREAD_SIGNAL_ROUNDS", 3))):
        for path in outputs:
            path.write_text("old")
        with subprocess.Popen(command, preexec_fn=prepare) as process:
            wait_for_draft(process, folder)
            time.sleep(moments.expovariate(300))
            process.send_signal(number)
        assert process.returncode in (0, -number)
        assert {path.read_text() for path in outputs} <= {"old", new}
        # SIGKILL can fall between the two system calls that put a finished draft in place.
        drafts = set(folder.iterdir()) - set(outputs)
        assert not drafts or (number == signal.SIGKILL and len(drafts) == 1)
        for draft in drafts:
            assert draft.read_text() == new
            draft.unlink()


def run_capped(build, megabytes, *arguments, limit=resource.RLIMIT_AS, **options):
    def cap():
        resource.setrlimit(limit, (megabytes * MEGABYTE,) * 2)

    return subprocess.run([build / "graphspread-cli", *arguments], preexec_fn=cap, text=True,
                          capture_output=True, timeout=300, check=False, **options)


@pytest.fixture(scope="module")
def least_cap(build, unsanitized):
    """In megabytes, under which the libraries can be loaded."""
    return next(cap for cap in range(40, 2000, 10)
                if run_capped(build, cap, "--version").returncode == 0)


@pytest.mark.parametrize("limit", [resource.RLIMIT_AS, resource.RLIMIT_DATA])
@pytest.mark.parametrize("text", [
    "%%MatrixMarket matrix coordinate pattern general\n40000000 40000000 1\n1 2\n",
    "*Vertices 40000000\n*Edges\n1 2\n",
], ids=["matrix", "pajek"])
def test_a_declared_size_is_refused(build, least_cap, text, limit):
    done = run_capped(build, least_cap + 40, "info", "-", input=text, limit=limit)
    assert done.returncode == 1 and done.stderr.startswith("standard input: not enough memory")


def test_a_large_picture_is_refused(build, edges, least_cap):
    done = run_capped(build, least_cap + 200, "draw", edges, "-o", "out.png", "--size=12000x12000",
                      "--threads=1")
    assert done.returncode == 1 and done.stderr.startswith("The picture: not enough memory")


def test_a_thread_that_cannot_start(build, edges, least_cap):
    edges.write_text("".join(f"{k},{k // 2}\n" for k in range(1, 3000)))
    done = run_capped(build, least_cap + 100, "draw", edges, "--stats", "--threads=2",
                      env=os.environ | {"OMP_STACKSIZE": "1G"})
    assert done.returncode == 1 and done.stderr == "There is not enough memory to continue.\n"


@pytest.mark.parametrize("suffix, head, line, tail", [
    ("csv", "source,target\n", "{},{}\n", ""),
    ("gv", "graph { node [shape=point]\n", "{}--{}\n", "}"),
    ("mtx", "%%MatrixMarket matrix coordinate pattern general\n1500 1500 1499\n", "{} {}\n", ""),
    ("json", '{"nodes": [], "links": [', '{{"source": {}, "target": {}}},',
     '{"source": 1, "target": 3}]}'),
], ids=["csv", "gv", "mtx", "json"])
def test_every_cap_ends_in_a_result_or_the_message(build, edges, least_cap, suffix, head, line,
                                                   tail):
    source, out = edges.with_name(f"tree.{suffix}"), edges.with_name("out.png")
    source.write_text(head + "".join(line.format(k, k // 2) for k in range(2, 1501)) + tail)
    out.write_bytes(b"old")
    for cap in range(least_cap, least_cap + 400, 10):
        done = run_capped(build, cap, "draw", source, "--layout=force", "--unclutter=auto", "-o",
                          out, "--threads=2")
        assert len(os.listdir()) == 3
        if done.returncode == 0:
            break
        assert done.returncode == 1 and "not enough memory" in done.stderr, cap
        assert out.read_bytes() == b"old"
    assert cap > least_cap and out.read_bytes().startswith(b"\x89PNG")
