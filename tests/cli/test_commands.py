"""The batch program's contract: commands, exit codes, JSON, and the files that it writes."""

import json
import os
import resource
import stat
import subprocess
from pathlib import Path

import pytest

MAGIC = {"svg": b"<?xml", "png": b"\x89PNG", "pdf": b"%PDF", "gv": b"graph", "dot": b"graph",
         "csv": b"name,x,y"}


@pytest.fixture
def graph(tmp_path):
    path = tmp_path / "wheel.txt"
    path.write_text("".join(f"0 {k}\n{k} {k % 30 + 1}\n" for k in range(1, 31)) + "40 41\n")
    return path


def test_info(cli, graph):
    info = json.loads(cli("info", graph).stdout)
    assert [info[key] for key in ("nodes", "edges", "components", "directed", "max_degree")] == [
        33, 61, 2, False, 30]


def test_draw_writes_every_format(cli, graph, tmp_path):
    done = cli("draw", graph, "--unclutter=transport",
               *(f"--output={tmp_path}/out.{suffix}" for suffix in MAGIC))
    assert done.stdout == ""
    for suffix, magic in MAGIC.items():
        assert magic in (tmp_path / f"out.{suffix}").read_bytes()[:20]


def test_stats(cli, graph):
    stats = json.loads(cli("draw", graph, "--layout=spectral", "--unclutter=transport",
                           "--backend=cpu", "--stats").stdout)
    assert (stats["layout"], stats["unclutter"], stats["backend"]) == (
        "spectral", "transport", "cpu")
    assert set(stats["seconds"]) == {"read", "layout", "unclutter", "write"}
    assert set(stats["after"]) - set(stats["before"]) == {"neighbours_kept", "order_kept"}
    assert stats["after"]["crowded"] <= stats["before"]["crowded"]


def test_stats_go_to_stderr_when_the_drawing_uses_stdout(cli, graph):
    done = cli("draw", graph, "--stats", "--format=csv", "-o", "-")
    assert len(done.stdout.splitlines()) == 34
    assert json.loads(done.stderr)["nodes"] == 33


def test_compare(cli, graph, tmp_path):
    done = cli("compare", graph, "--recipe=force", "--recipe=force+transport", "--recipe=rcm",
               "--stats", "-o", tmp_path / "both.svg")
    plain, corrected, ordered = json.loads(done.stdout)["recipes"]
    assert plain["after"] == corrected["before"]
    assert ordered["after"]["bandwidth"] <= ordered["before"]["bandwidth"]
    assert (tmp_path / "both.svg").read_text().count("crowding") == 2


def test_results_depend_on_the_seed_but_not_on_threads(cli, graph):
    def draw(*options):
        return cli("draw", graph, "--format=csv", "-o", "-", *options).stdout

    assert draw("--threads=1") == draw("--threads=3") != draw("--seed=2")


def test_a_step_with_an_overlay(cli, graph):
    def draw(*options):
        return cli("draw", graph, "--unclutter=multigrid", "--format=svg", "-o", "-", *options)

    assert len({draw().stdout, draw("--step=1").stdout, draw("--overlay=warp").stdout}) == 3
    assert "“rays” was left out" in draw("--overlay=rays").stderr


def test_an_unused_flag_gives_a_warning(cli, graph):
    done = cli("draw", graph, "--strength=1", "--format=csv", "-o", "-")
    assert "--strength had no effect" in done.stderr


def test_a_flag_of_a_step_of_auto_gives_no_warning(cli, tmp_path):
    path = tmp_path / "tangle.gv"
    edges = "".join(f"{u} -> {v};" for v in range(10) for u in range(v))
    path.write_text(f"digraph {{ {edges} }}")
    done = cli("draw", path, "--unclutter=auto", "--keep-positions", "--tightness=1", "--stats")
    assert "simplify" in json.loads(done.stdout)["unclutter"]
    assert "--keep-positions" not in done.stderr
    assert "--tightness had no effect" in done.stderr


@pytest.mark.parametrize("arguments,message", [
    ("", "Name a command"),
    ("paint F", "There is no command “paint”"),
    ("info", "Name one file"),
    ("draw F", "Say where to write"),
    ("draw F -o x.jpg", "“x.jpg” needs a suffix"),
    ("draw F -o -", "“-” needs a suffix or a --format"),
    ("draw F -o x.svg --colour", "Unknown option --colour"),
    ("draw F -o x.svg --layout=magic", "There is no layout “magic”; choose from auto, force"),
    ("draw F -o x.svg --unclutter=force", "There is no correction “force”"),
    ("draw F -o x.svg --unclutter=transport --strength=7", "--strength takes a number from 0 to 1"),
    ("draw F -o x.svg --threads=0", "--threads takes a whole number"),
    ("draw F -o x.svg --seed=-1", "--seed takes"),
    ("draw F -o x.svg --size=big", "--size takes pixels"),
    ("draw F -o x.svg --overlay=fog", "There is no overlay “fog”"),
    ("compare F -o x.svg --recipe=force", "Give --recipe from 2"),
    ("order F -o x.txt", "with --objective"),
    ("order F -o x.txt --objective=minla --effort=some", "--effort takes quick | extended | super"),
])
def test_bad_usage_is_found_before_the_file_is_read(cli, tmp_path, arguments, message):
    assert message in cli(*arguments.split(), status=2, cwd=tmp_path).stderr
    assert not os.listdir(tmp_path)


def test_help_lists_methods_with_their_parameters(cli):
    assert "graphspread-cli compare" in cli("--help").stdout
    assert "--strength" in cli("draw", "--help").stdout
    assert "wavefront" in cli("order", "--help").stdout
    assert cli("--version").stdout.startswith("graphspread-cli 0.")


@pytest.mark.parametrize("name,cause", [("absent", "No such file"), (".", "Is a directory")])
def test_a_file_that_cannot_be_opened(cli, tmp_path, name, cause):
    assert cli("info", name, status=1, cwd=tmp_path).stderr.startswith(f"{name}: {cause}")


def test_gl_never_falls_back(cli, graph):
    done = cli("draw", graph, "--unclutter=transport", "--backend=gl", "--stats", status=1,
               env={**os.environ, "__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent"})
    assert "OpenGL is not available" in done.stderr


def test_a_failure_leaves_every_output_untouched(cli, graph, tmp_path):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    small, large = tmp_path / "small.csv", tmp_path / "large.svg"
    small.write_text("old")
    large.write_text("old")
    done = cli("draw", graph, "-o", small, "-o", large, status=1, preexec_fn=limit_files)
    assert done.stderr == f"{large}: cannot be written: File too large\n"
    cli("draw", "-", "-o", small, input="graph {", status=1)
    cli("draw", graph, "-o", small, "-o", tmp_path / "x.png", "--size=900000", status=1)
    cli("draw", graph, "-o", small, "-o", tmp_path / "absent" / "x.png", status=1)
    assert small.read_text() == large.read_text() == "old"
    assert len(os.listdir(tmp_path)) == 3


def test_a_full_disk_is_reported(cli, build, graph):
    assert "No space left" in cli("draw", graph, "--format=gv", "-o", "/dev/full", status=1).stderr
    with open("/dev/full", "w") as full:
        done = subprocess.run([build / "graphspread-cli", "info", graph], stdout=full,
                              stderr=subprocess.PIPE, check=False)
    assert done.returncode == 1


def test_replacing_keeps_links_and_permissions(cli, graph, tmp_path):
    target, link = tmp_path / "target.csv", tmp_path / "link.csv"
    target.write_text("old")
    target.chmod(0o600)
    link.symlink_to(target)
    cli("draw", graph, "-o", link)
    assert link.is_symlink() and target.read_text().startswith("name,")
    assert stat.S_IMODE(target.stat().st_mode) == 0o600


def test_waiting_threads_soon_sleep_on_a_busy_machine(cli):
    plain = {name: value for name, value in os.environ.items() if "OMP_" not in name}
    with subprocess.Popen(["sh", "-c", "while :; do :; done"]) as load:
        try:
            done = cli("--version", env={**plain, "OMP_DISPLAY_ENV": "verbose"})
        finally:
            load.kill()
    if "GOMP_SPINCOUNT" not in done.stderr:
        pytest.skip("this is not GCC's OpenMP runtime")
    assert "GOMP_SPINCOUNT = '10000'" in done.stderr


def test_corrections_run_in_order(cli, graph):
    done = cli("draw", graph, "--layout=force", "--unclutter=multigrid,overlap", "--stats")
    assert json.loads(done.stdout)["unclutter"] == "multigrid,overlap"
    done = cli("compare", graph, "--recipe=force", "--recipe=force+multigrid+overlap", "--stats")
    assert json.loads(done.stdout)["recipes"][1]["unclutter"] == "multigrid,overlap"
    cli("draw", graph, "--unclutter=overlap,nothing", "--stats", status=2)


@pytest.mark.parametrize("words,offered", [
    ("draw --unclutter = transport,ov", "transport,overlap"),
    ("compare --recipe = force+transport+m", "force+transport+multigrid"),
    ("compare --recipe = fo", "force"),
])
def test_completion_of_lists(build, words, offered):
    script = Path(__file__).parents[2] / "data/completion/graphspread-cli"
    commands = (f'. "$1"; COMP_WORDS=(x {words}); COMP_CWORD=4; _graphspread_cli "$2"; '
                'echo "${COMPREPLY[@]}"')
    assert subprocess.check_output(["bash", "-c", commands, "bash", script,
                                    build / "graphspread-cli"], text=True) == offered + "\n"
