"""The window stays responsive during background work, cancels it cleanly, and then idles."""

import os
import resource
import signal
import time
from contextlib import suppress
from pathlib import Path

import pytest
from desktop import TIMEOUT_SECONDS, wait_for
from drawings import mesh_edges, write_clusters, write_mesh


def is_computing(program):
    return program.enabled("cancel") and not program.enabled("unclutter")


def select_maximum_effort(program):
    program.settle()
    program.click_on(program.find("Choose the Layout", "button"))
    program.find("super", "button").press()
    program.key("Escape")


def test_finan512_is_seen_forming_and_can_be_cancelled(launch, corpus, sanitized):
    program = launch(corpus / "mtx/finan512.mtx.gz", OMP_NUM_THREADS="1")
    # At the usual effort it is over before three pictures can be taken.
    if not sanitized:
        select_maximum_effort(program)
    canvas = program.canvas()
    seen = set()

    def has_shown_three_pictures():
        if not is_computing(program):
            seen.clear()
            program.act("lay-out")
        picture = program.desktop.screenshot(canvas).tobytes()
        if is_computing(program):
            seen.add(picture)
        return len(seen) >= 3

    program.wait(has_shown_three_pictures)
    program.act("cancel")
    program.picture(canvas)

    def cost_of(*actions):
        ticks = program.cpu_ticks()
        for action in actions:
            program.act(action)
        program.wait(lambda: not program.enabled("cancel"), "the work to end")
        program.picture(canvas)
        return program.cpu_ticks() - ticks

    whole = cost_of("lay-out")
    assert cost_of("lay-out", "cancel") < whole / 2


def test_opening_or_closing_in_mid_run_is_clean(launch, tmp_path):
    large = write_mesh(tmp_path / "large.mtx", 250)
    program = launch(large)
    program.act("lay-out")
    program.act("open-uri", write_clusters(tmp_path / "clusters.gv").as_uri())
    program.find("600 nodes, 1,200 edges")

    program.do("before-and-after")
    program.act("unclutter")
    program.act("close-pane", 1)
    program.send_to_application("new-window")
    program.window = 2
    program.act("open-uri", large.as_uri())
    program.act("layout", "placement")
    assert is_computing(program)
    program.send_to_application("quit")
    program.expect_clean_exit()


def children_of(pid):
    children = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(FileNotFoundError, ProcessLookupError):
            if int(path.read_text().rpartition(")")[2].split()[1]) == pid:
                children.append(int(path.parent.name))
    return children


@pytest.fixture
def slow_for_fdp(tmp_path):
    """Graphviz takes minutes over it, so its process cannot be missed."""
    edges = " ".join(f"{tail}--{head}" for tail, head in mesh_edges(10, 10))
    path = tmp_path / "mesh.gv"
    path.write_text(f"graph {{ maxiter=10000000; node [shape=point]; {edges} }}")
    return path


def start_fdp(program):
    """Returns its process, which is not the child that measures shapes."""
    earlier = set(children_of(program.process.pid))
    program.act("layout", "graphviz-fdp")
    return program.wait(lambda: set(children_of(program.process.pid)) - earlier, "the child").pop()


def test_a_killed_graphviz_leaves_the_drawing(launch, slow_for_fdp):
    program = launch(slow_for_fdp)
    program.settle()
    drawing = program.write("before.csv").read_text()
    os.kill(start_fdp(program), signal.SIGKILL)
    program.settle()
    program.read("Graphviz")
    assert program.write("after.csv").read_text() == drawing


def limit_memory(program, megabytes):
    """Lets the address space grow by that much."""
    pid = program.process.pid
    used = int(Path(f"/proc/{pid}/statm").read_text().split()[0]) * resource.getpagesize()
    most = resource.prlimit(pid, resource.RLIMIT_AS)[1]
    resource.prlimit(pid, resource.RLIMIT_AS, (used + (megabytes << 20), most))


def test_a_step_that_needs_too_much_memory_leaves_the_drawing(launch, tmp_path, unsanitized):
    program = launch(write_mesh(tmp_path / "mesh.mtx", 300))
    program.settle()
    drawing = program.write("before.csv").read_text()
    program.wait(program.is_asleep)
    limit_memory(program, 100)  # enough for the layout, but not for its frames as well
    program.do("lay-out")
    assert any("not enough memory" in text for text in program.texts())
    assert program.write("after.csv").read_text() == drawing


def has_ended(pid):
    with suppress(FileNotFoundError, ProcessLookupError):
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    return True


def test_a_failed_allocation_ends_with_the_message_and_no_child(launch, slow_for_fdp, unsanitized):
    program = launch(slow_for_fdp, MALLOC_ARENA_MAX="1")
    program.settle()
    start_fdp(program)
    children = children_of(program.process.pid)
    limit_memory(program, 0)
    program.resize(8000, 2000)
    assert program.process.wait(TIMEOUT_SECONDS) == 1
    launch.started.remove(program)
    assert "There is not enough memory to continue." in program.log.read_text()
    wait_for(lambda: all(map(has_ended, children)), "the children to end")
    assert not list(program.home.rglob(".graphspread-*"))


def test_an_idle_window_is_never_woken(launch, tmp_path):
    program = launch(write_clusters(tmp_path / "clusters.gv"), animated=True)
    program.act("overlay-density")
    program.do("before-and-after")
    rest = {"use": None}

    # Any animation or polling of the program's would wake it several times in a second. A pool's
    # thread may still end once, some time after its last task.
    def has_idled_two_seconds():
        use = program.count_wakeups(), program.cpu_ticks()
        if use != rest["use"] or not program.is_asleep():
            rest.update(use=use, since=time.monotonic())
        return time.monotonic() - rest["since"] > 2

    assert program.wait(has_idled_two_seconds, "two seconds with no wakeup and no CPU time")
