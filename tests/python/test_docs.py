"""The manual's examples run, and its links lead somewhere."""

import json
import re

import crowdcore as cc
import pytest
from support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(language):
    return [code for page in PAGES for code in re.findall(f"```{language}\n(.*?)```", page.read_text(), re.S)]


@pytest.mark.parametrize("code", examples("python"), ids=lambda _: "")
def test_python_examples_leave_a_world_that_has_run(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "samples").symlink_to(ROOT / "samples")
    names = {"cc": cc}
    exec(code, names)
    assert names["world"].step_count > 0


@pytest.mark.parametrize("code", examples("json"), ids=lambda _: "")
def test_scenario_examples_load(code):
    assert cc.World.from_scenario(json.loads(code)).agent_count > 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    prose = re.sub("```.*?```", "", page.read_text(), flags=re.S)
    assert [link for link in re.findall(r"\]\(([^)#]+)", prose) if not (page.parent / link).exists()] == []


def test_every_field_is_in_the_manual():
    manual = "".join(page.read_text() for page in PAGES)
    assert [name for name in cc.fields() if f"`{name}`" not in manual] == []


def test_the_tutorial_shows_its_sample():
    assert (ROOT / "samples" / "scenarios" / "cafe.json").read_text() in examples("json")
