"""What earlier releases saved still opens, and what was built against them still links."""

import json
import re
from xml.etree import ElementTree

import crowdcore as cc
import pytest
from support import BUILD, ROOT, crowdcore, needs_x86, run

STORED = ROOT / "tests" / "stored"
FORMATS = sorted(STORED.glob("format-*"))
each_format = pytest.mark.parametrize("folder", FORMATS, ids=lambda folder: folder.name)


def require_facts(world, folder, moment):
    facts = json.loads((folder / "facts.json").read_text())[moment]
    assert [world.step_count, world.pending_agents] == [facts["step_count"], facts["pending_agents"]]
    assert world.agents().tolist() == facts["agents"]
    assert {name: world.read(name).tolist() for name in facts["fields"]} == facts["fields"]
    assert {name: world.signal(name) for name in facts["signals"]} == facts["signals"]
    for agent, counts in facts["knowledge"].items():
        assert {name: len(getattr(world.knowledge(int(agent)), name)) for name in counts} == counts
    for gauge, reading in facts["gauges"].items():
        assert {name: getattr(world.read_gauge(int(gauge)), name) for name in reading} == reading


@each_format
def test_a_stored_snapshot_opens_whole_and_runs_to_its_end(folder):
    world = cc.World.load(folder / "full.ccsnap")
    require_facts(world, folder, "saved")
    world.step(1000)
    assert world.pending_agents == 0 and cc.TravelState.WALKING not in world.read("travel_state")
    world.restore((folder / "light.ccsnap").read_bytes())
    require_facts(world, folder, "saved")


@each_format
def test_a_stored_recording_plays_to_its_end(folder):
    with cc.Replay(folder / "run.ccrec") as replay:
        require_facts(replay.world, folder, "saved")
        replay.advance()
        assert replay.divergence is None or "refused_call" not in replay.divergence.columns
        require_facts(replay.world, folder, "recorded")


@each_format
def test_a_stored_scenario_opens_and_takes_a_light_snapshot_of_itself(folder):
    world = cc.World.from_scenario(folder / "scenario.json")
    world.restore((folder / "light.ccsnap").read_bytes())
    require_facts(world, folder, "saved")


def test_the_formats_of_this_release_are_stored(tmp_path):
    def layouts(folder):
        described = [json.loads(crowdcore("inspect", folder / name, "--json")) for name in ("full.ccsnap", "run.ccrec")]
        return [(each["format_version"], each.get("columns")) for each in described]

    world = cc.World.from_scenario(STORED / "everything.json")
    world.step(20)
    world.save_file(tmp_path / "full.ccsnap")
    world.start_recording(tmp_path / "run.ccrec")
    newest = layouts(tmp_path)
    assert newest == layouts(FORMATS[-1]), "raise the format version, and run tests/stored/store_formats.py"


@needs_x86
def test_the_c_abi_only_grows():
    report = run(
        "abidiff", "--no-added-syms", "--suppressions", STORED / "growth.abignore", STORED / "libcrowdcore.abi",
        BUILD / "lib" / "libcrowdcore.so")
    assert "Removed" not in report or "0 Removed" in report
    exported = set(re.findall(r" T (cc_\w+)", run("nm", "-D", BUILD / "lib" / "libcrowdcore.so")))
    assert exported == set(re.findall(r"elf-symbol name='(cc_\w+)'", (STORED / "libcrowdcore.abi").read_text())), (
        "add the new functions to the baseline: docs/saving.md says how")


def test_struct_members_keep_their_places():
    # The rule that lets structs grow also hides, from libabigail, a member that moves.
    stored = {
        (struct.get("name"), member[0].get("name")): int(member.get("layout-offset-in-bits")) // 8
        for struct in ElementTree.parse(STORED / "libcrowdcore.abi").iter("class-decl")
        if struct.get("name").startswith("cc_") for member in struct.iter("data-member")}
    now = {(struct, member): getattr(getattr(cc._abi, struct), member).offset for struct, member in stored}
    assert now == stored and ("cc_world_def", "seed") in stored


def test_constants_keep_their_values():
    # libabigail does not see them: they are anonymous enumerations and macros.
    now = {name: value for name, value in vars(cc._abi).items() if name.startswith("CC_") and name != "CC_VERSION"}
    assert now == json.loads((STORED / "constants.json").read_text()), "only additions belong in constants.json"
