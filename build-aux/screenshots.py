#!/usr/bin/python3
"""Usage: build-aux/screenshots.py BUILD-DIRECTORY

Takes the screenshots in docs/images from the real window, on the samples, under Xvfb.
"""

import sys
import tempfile
from pathlib import Path

from PIL import Image  # type: ignore[import]

TOP = Path(__file__).resolve().parents[1]
sys.dont_write_bytecode = True
sys.path.insert(0, str(TOP / "tests/app"))

from desktop import Desktop  # type: ignore[import]  # noqa: E402
from program import APP_PATH, Program  # type: ignore[import]  # noqa: E402

FOCUSED_MODULE = 13  # history, in dependencies.gv


def open_sample(program: Program, name: str) -> None:
    program.do("open-uri", f"resource://{APP_PATH}/data/samples/{name}")


def save(program: Program, name: str) -> None:
    """With a palette, a screenshot takes a third of the bytes."""
    program.desktop.park_pointer()
    picture = Image.fromarray(program.picture(None))
    picture.quantize(256, Image.MAXCOVERAGE, kmeans=2, dither=Image.NONE).save(
        TOP / f"docs/images/{name}.png", optimize=True)


def capture_before_and_after(program: Program) -> None:
    open_sample(program, "packages.csv")
    program.do("before-and-after")
    save(program, "window")


def capture_focus(program: Program) -> None:
    open_sample(program, "dependencies.gv")
    program.do("unclutter")
    program.act("go-to-node", FOCUSED_MODULE)
    program.do("downstream")
    program.do("sort-nodes", "pagerank")
    save(program, "focus")
    program.act("node-table")


def capture_overlay(program: Program) -> None:
    open_sample(program, "communities.mtx")
    program.act("correction", "transport")
    program.act("overlay-warp")
    program.act("unclutter-stepwise")
    program.wait(lambda: program.enabled("unclutter"))
    n_steps = int(program.read("Step 1 of").split()[3].rstrip(":"))
    program.find("Timeline").set_value(n_steps // 2)
    save(program, "overlay-warp")
    program.act("overlay-warp")
    program.act("correction", "auto")


def capture_comparison(program: Program) -> None:
    open_sample(program, "tree.mtx")
    program.do("add-pane")
    program.do("unclutter")
    program.do("add-pane")
    program.act("correction", "multigrid")
    program.do("unclutter")
    program.act("colour-by", "movement")
    save(program, "comparison")
    program.act("correction", "auto")


def capture_matrix(program: Program) -> None:
    open_sample(program, "airfoil.mtx")
    program.do("ordering", "rcm")
    program.do("add-pane")
    program.do("ordering", "minla")
    save(program, "matrix")


def capture_inspector(program: Program) -> None:
    open_sample(program, "shop.gv")
    program.do("unclutter")
    program.act("go-to-node", 3)
    program.click_on(program.find("Details", "tab"))
    program.act("fit")
    save(program, "inspector")
    program.click_on(program.find("View", "tab"))


def capture_all(program: Program) -> None:
    capture_inspector(program)
    capture_overlay(program)
    capture_matrix(program)
    program.act("sidebar")
    capture_before_and_after(program)
    capture_focus(program)
    capture_comparison(program)


def main(build: str) -> None:
    (TOP / "docs/images").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        desktop = Desktop(home, 1180, 740)
        try:
            program = Program(desktop, Path(build).resolve() / "graphspread", home)
            try:
                capture_all(program)
            finally:
                program.kill()
        finally:
            desktop.close()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
