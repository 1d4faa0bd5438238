"""The message template, the German catalogue, and the batch program under a German locale."""

import gettext
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

pytestmark = pytest.mark.usefixtures("unsanitized")

SOURCE = Path(__file__).parents[1]
TEMPLATE, CATALOGUE = SOURCE / "po/graphspread.pot", SOURCE / "po/de.po"

BOXES = """digraph {
  node [shape=box, width=0.75, height=0.35, fontsize=10.5];
  a [pos="0.5,1.25"]; b [pos="20.5,9.75", penwidth=1.5]; c [pos="1200.25,80.5"];
  a -> b [weight=2.5]; b -> c; a -> c [label="0.5"]
}"""
MATRIX = """%%MatrixMarket matrix coordinate real symmetric
5 5 6
3 1 0.5
5 1 1234.5
4 2 -2.25
5 2 1.5e-3
4 3 7.125
1 1 0.1
"""
EDGES = "source,target,weight\na,b,0.5\nb,c,2.25\nc,a,1.5\nc,d,0.125\n"
DRAWINGS = ["gv", "csv", "svg"]
RUNS = {
    "kept boxes": (BOXES, ["draw", "--unclutter=transport", "--margin=2.5"], DRAWINGS),
    "layers": (BOXES, ["draw", "--layout=layered"], DRAWINGS),
    "Graphviz": (BOXES, ["draw", "--layout=graphviz-dot"], DRAWINGS),
    "matrix": (MATRIX, ["draw", "--weights", "--unclutter=transport", "--strength=0.5"], DRAWINGS),
    "edge list": (EDGES, ["draw", "--weights"], DRAWINGS),
    "ordering": (MATRIX, ["order", "--objective=minla"], ["mtx", "txt", "svg"]),
}


def messages(text):
    """The set of a PO file's messages, each as its context, singular and plural."""
    joined = re.sub(r'"\n"', "", text)
    return set(re.findall(r'^(?:msgctxt "(.*)"\n)?msgid "(.+)"\n(?:msgid_plural "(.*)"\n)?', joined,
                          re.MULTILINE))


def output_of(*command):
    return subprocess.check_output(command, encoding="utf-8")


def without_times(figures):
    return {name: value for name, value in figures.items() if "seconds" not in name}


@pytest.fixture(scope="module")
def translations(build):
    catalogue = gettext.translation("graphspread", build / "po", ["de"])
    return {singular: catalogue.gettext(singular)
            for _, singular, _ in messages(TEMPLATE.read_text("utf-8"))}


def test_the_template_has_the_messages_of_the_sources():
    extracted = output_of(SOURCE / "build-aux/extract-messages")
    assert messages(extracted) == messages(TEMPLATE.read_text("utf-8")), "run make update-po"
    for kind in [".c", ".ui", ".desktop.in", ".metainfo.xml.in", ".gschema.xml", "samples.ini"]:
        assert re.search(rf"^#:.*{re.escape(kind)}\b", extracted, re.MULTILINE), kind


def test_the_german_catalogue_is_complete_and_valid():
    finished = output_of("msgattrib", "--translated", "--no-fuzzy", "--no-obsolete", CATALOGUE)
    assert messages(finished) == messages(TEMPLATE.read_text("utf-8"))
    subprocess.run(["msgfmt", "--check", "-o", os.devnull, CATALOGUE], check=True)


def test_the_translation_keeps_flags_and_mnemonics(translations):
    for english, translated in translations.items():
        assert re.findall(r"--[a-z]+", translated) == re.findall(r"--[a-z]+", english)
        assert translated.count("_") == english.count("_"), translated


def test_help_and_errors_are_in_german(cli, german):
    environment = os.environ | german
    assert "Den Graphen als JSON beschreiben" in cli("--help", env=environment).stdout
    listed = cli("draw", "--help", env=environment).stdout
    assert re.search(r"--no-labels +Punkte nicht beschriften", listed)
    assert re.search(r"force +Kanten ziehen", listed)
    refusal = cli("info", "-", input="graph {\n a -- }", status=1, env=environment).stderr
    assert "Standardeingabe:2: erwartet wurde ein Knoten" in refusal


@pytest.mark.parametrize("case", RUNS)
def test_files_and_figures_are_the_same_in_german(cli, german, tmp_path, case):
    source, (command, *options), suffixes = RUNS[case]

    def results(name, variables):
        paths = [tmp_path / f"{name}.{suffix}" for suffix in suffixes]
        done = cli(command, "-", *options, "--stats", *(f"--output={path}" for path in paths),
                   input=source, env=os.environ | variables)
        return json.loads(done.stdout, object_hook=without_times), *map(Path.read_bytes, paths)

    assert results("german", german) == results("plain", {"LC_ALL": "C"})
