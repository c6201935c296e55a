"""The manual's examples run, and its links lead somewhere."""

import json
import re
import shlex

import crowdcore as cc
import pytest
from support import BUILD, ROOT, crowdcore, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(language, pages=PAGES):
    return [code for page in pages for code in re.findall(f"```{language}\n(.*?)```", page.read_text(), re.S)]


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


# The examples of cpp.md are one program, which ctest runs. That of unreal.md needs Unreal.
@pytest.mark.parametrize("compiler, language, code", [
    *[("gcc", "c", code) for code in examples("c")],
    *[("g++", "c++", code) for code in examples("cpp", [page for page in PAGES if page.stem not in ("cpp", "unreal")])],
], ids=lambda _: "")
def test_c_and_cpp_examples_compile_and_succeed(compiler, language, code, tmp_path):
    (tmp_path / "example").write_text(code)
    run(compiler, "-Wall", "-Werror", "-x", language, tmp_path / "example", "-I", ROOT / "include", "-L", BUILD / "lib",
        "-lcrowdcore", "-o", tmp_path / "program")
    run(tmp_path / "program", LD_LIBRARY_PATH=str(BUILD / "lib"))


@pytest.mark.parametrize("line", [line for code in examples("sh") for line in code.splitlines()])
def test_commands_run_or_name_a_script_that_exists(line, tmp_path):
    words = shlex.split(line, comments=True)
    if words[0] == "build/bin/crowdcore":
        (tmp_path / "samples").symlink_to(ROOT / "samples")
        crowdcore(*words[1:], cwd=tmp_path)
        assert list(tmp_path.glob("build/*/summary.json"))
    elif words[0] == "./build.sh":
        assert f"\n  {words[1]} " in run(ROOT / "build.sh", status=2)
    else:
        script = next(word for word in words if "=" not in word and "/" in word and not word.startswith("/"))
        assert (ROOT / script).exists() or (BUILD / script).exists()


@pytest.mark.parametrize("usage", examples("usage"), ids=lambda usage: usage.split()[1])
def test_a_synopsis_has_the_options_of_its_command(usage):
    offered = re.findall(r"^  (?:-\w, )?(--[a-z-]+)", crowdcore(usage.split()[1], "--help"), re.M)
    assert set(re.findall(r"--[a-z-]+", usage)) == set(offered)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files_and_headings(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", re.sub("```.*?```", "", page.read_text(), flags=re.S)):
        assert (target := page.parent / (file or page.name)).exists(), file
        headings = re.findall("^#+ (.*)", target.read_text(), re.M) if anchor else [""]
        assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings], file


def test_every_field_is_in_the_manual():
    manual = "".join(page.read_text() for page in PAGES)
    assert [name for name in cc.fields() if f"`{name}`" not in manual] == []


def test_the_tutorial_shows_its_sample():
    assert (ROOT / "samples" / "scenarios" / "cafe.json").read_text() in examples("json")


def test_the_readme_shows_its_sample():
    assert examples("c")[0] in (ROOT / "samples" / "hello.c").read_text()
