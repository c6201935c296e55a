"""Every sample scenario gives one hash, however it is run. A new layer joins by adding a scenario that uses it."""

import functools
import random

import crowdcore as cc
import pytest
from support import BUILD, ROOT, SCENARIOS, needs_x86, run

STEPS = 150
DRIVER = BUILD / "bin" / "hash_driver"
ARM = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", ROOT / "build-arm64" / "bin" / "hash_driver"]

pytestmark = pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda path: path.stem)


@functools.cache
def expected(scenario):
    with cc.World.from_scenario(scenario) as world:
        start = world.state_hash()
        world.step(STEPS)
        assert world.agent_count > 0 and world.state_hash() != start
        return f"{world.state_hash():016x}"


@needs_x86
@pytest.mark.parametrize("isa", ["sse4", "avx2", "avx512"])
def test_each_instruction_set(scenario, isa):
    if ["sse4", "avx2", "avx512"].index(cc.isa()) < ["sse4", "avx2", "avx512"].index(isa):
        pytest.skip(f"this processor lacks {isa}")
    assert run(DRIVER, scenario, STEPS, CROWDCORE_ISA=isa).split() == [isa, expected(scenario)]


@needs_x86
def test_neon_under_qemu(scenario):
    assert run(*ARM, scenario, STEPS, "float=odd").split() == ["neon", expected(scenario)]


@pytest.mark.parametrize("way", ["workers=2", "workers=7", "workers=5 jobs=shuffled", "float=odd"])
def test_each_kind_of_host(scenario, way):
    assert run(DRIVER, scenario, STEPS, *way.split()).split()[1] == expected(scenario)


@needs_x86
def test_saved_at_a_random_step_and_finished_by_another_process_on_arm(scenario, tmp_path):
    step = random.Random(scenario.name).randrange(STEPS)
    run(DRIVER, scenario, step, f"save={tmp_path / 'a.ccsnap'}", "workers=2")
    assert run(*ARM, tmp_path / "a.ccsnap", STEPS - step, "from=snapshot").split()[1] == expected(scenario)


def test_reloaded_before_every_step(scenario):
    world = cc.World.from_scenario(scenario)
    for _ in range(STEPS):
        world = cc.World.load(world.save())
        world.step()
    assert f"{world.state_hash():016x}" == expected(scenario)
