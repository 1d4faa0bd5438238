"""The window under a German locale."""

import re
import shutil
import xml.etree.ElementTree as ElementTree

import pytest
from drawings import write_clusters

pytestmark = pytest.mark.usefixtures("unsanitized")

SVG = "{http://www.w3.org/2000/svg}"


def test_the_welcome_page_and_its_samples_are_in_german(launch, german):
    program = launch(**german)
    program.find("Einen Graphen öffnen")
    program.find("Hauptmenü", "button")
    program.find("Gemeinschaften", "button").press()
    program.settle()
    assert program.windows()[0].name == "Gemeinschaften"


def test_a_german_window_fits_and_writes_the_same_numbers(launch, desktop, german, tmp_path):
    source = write_clusters(tmp_path / "clusters.gv")

    def work(summary, **variables):
        program = launch(source, **variables)
        program.act("correction", "transport")
        program.do("unclutter")
        shown = program.read(summary)
        files = [program.write(f"out.{suffix}").read_bytes() for suffix in ("svg", "csv", "gv")]
        program.do("before-and-after")
        comparison = ElementTree.parse(program.write("both.svg"))
        program.write("out.gv")
        dots = [dot.attrib for dot in comparison.iter(f"{SVG}circle")]
        return program, re.findall(r"\d[\d.,]*", shown), files, dots

    program, percentages, files, dots = work("Crowded nodes:")
    program.quit()
    # Otherwise the file would open with the panes of the first run.
    shutil.rmtree(tmp_path / "state")
    program, german_percentages, german_files, german_dots = work("Gedrängte Knoten:", **german)

    assert german_files == files
    assert german_dots == dots
    # A named node is marked by a second circle.
    assert len({(dot["cx"], dot["cy"]) for dot in dots}) == 2 * 600
    assert german_percentages == [text.replace(".", ",") for text in percentages] != percentages
    for name in ["Auflockern", "Vergleichen", "Exportieren", "Hauptmenü", "Layout wählen"]:
        x, _, width, _ = program.box(program.find(name, "button"))
        assert 0 < x < x + width < desktop.size[0]
