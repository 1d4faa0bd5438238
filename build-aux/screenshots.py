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

# For each overlay: a sample, a correction, and how far through its steps to stop.
OVERLAYS = {
    "density": ("communities.mtx", "transport", 0.1),
    "smoothed": ("communities.mtx", "diffusion", 0.1),
    "target": ("communities.mtx", "diffusion", 0.25),
    "rays": ("communities.mtx", "diffusion", 0.3),
    "warp": ("communities.mtx", "transport", 0.5),
    "arrows": ("communities.mtx", "transport", 0.5),
    "constraints": ("mesh-with-holes.gv", "multigrid", 0.13),
}


def open_sample(program: Program, name: str) -> None:
    program.do("open-uri", f"resource://{APP_PATH}/data/samples/{name}")


def save(program: Program, name: str) -> None:
    """With a palette, a screenshot takes a third of the bytes."""
    program.desktop.park_pointer()
    picture = Image.fromarray(program.picture(None))
    picture.quantize(256, Image.MAXCOVERAGE, kmeans=2, dither=Image.NONE).save(
        TOP / f"docs/images/{name}.png", optimize=True)


def pause_at(program: Program, fraction: float) -> None:
    program.act("unclutter-stepwise")
    program.wait(lambda: program.enabled("unclutter"))
    n_steps = int(program.read("Step 1 of").split()[3].rstrip(":"))
    program.find("Timeline").set_value(round(fraction * n_steps))


def capture_overlays(program: Program) -> None:
    for overlay, (sample, correction, fraction) in OVERLAYS.items():
        open_sample(program, sample)
        program.act("correction", correction)
        program.act(f"overlay-{overlay}")
        pause_at(program, fraction)
        save(program, f"overlay-{overlay}")
        program.act(f"overlay-{overlay}")


def capture_windows(program: Program) -> None:
    open_sample(program, "communities.mtx")
    program.do("before-and-after")
    program.act("sidebar")
    save(program, "window")

    open_sample(program, "tree.mtx")
    program.do("add-pane")
    program.do("unclutter")
    program.do("add-pane")
    program.act("correction", "multigrid")
    program.do("unclutter")
    program.act("colour-by", "movement")
    save(program, "comparison")
    program.act("sidebar")

    open_sample(program, "airfoil.mtx")
    program.do("ordering", "rcm")
    program.do("add-pane")
    program.do("ordering", "minla")
    save(program, "matrix")

    open_sample(program, "shop.gv")
    program.do("unclutter")
    program.act("go-to-node", 3)
    program.click_on(program.find("Details", "tab"))
    program.act("fit")
    save(program, "inspector")
    program.click_on(program.find("View", "tab"))


def main(build: str) -> None:
    (TOP / "docs/images").mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as home:
        desktop = Desktop(home, 1180, 740)
        try:
            program = Program(desktop, Path(build).resolve() / "graphspread", home)
            try:
                capture_windows(program)
                capture_overlays(program)
            finally:
                program.kill()
        finally:
            desktop.close()


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
