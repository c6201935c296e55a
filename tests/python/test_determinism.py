"""Every sample scenario gives one hash, however it is run. A new layer joins by adding a scenario that uses it."""

import functools
import random

import crowdcore as cc
import pytest
from support import BUILD, ROOT, SCENARIOS, needs_x86, run

STEPS, FEW_STEPS = 150, 12
DRIVER = BUILD / "bin" / "hash_driver"
ARM = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu", ROOT / "build-arm64" / "bin" / "hash_driver"]

pytestmark = pytest.mark.parametrize("scenario", SCENARIOS, ids=lambda path: path.stem)


@functools.cache
def steps(scenario):
    """Emulation is too slow for a long run of a large crowd."""
    return STEPS if cc.World.from_scenario(scenario).agent_count < 10_000 else FEW_STEPS


@functools.cache
def expected(scenario):
    with cc.World.from_scenario(scenario) as world:
        start = world.state_hash()
        world.step(steps(scenario))
        assert world.agent_count > 0 and world.state_hash() != start
        return f"{world.state_hash():016x}"


@needs_x86
@pytest.mark.parametrize("isa", ["sse4", "avx2", "avx512"])
def test_each_instruction_set(scenario, isa):
    if ["sse4", "avx2", "avx512"].index(cc.isa()) < ["sse4", "avx2", "avx512"].index(isa):
        pytest.skip(f"this processor lacks {isa}")
    assert run(DRIVER, scenario, steps(scenario), CROWDCORE_ISA=isa).split() == [isa, expected(scenario)]


@needs_x86
def test_neon_under_qemu(scenario):
    assert run(*ARM, scenario, steps(scenario), "float=odd").split() == ["neon", expected(scenario)]


@pytest.mark.parametrize("way", ["workers=2", "workers=7", "workers=5 jobs=shuffled", "float=odd"])
def test_each_kind_of_host(scenario, way):
    assert run(DRIVER, scenario, steps(scenario), *way.split()).split()[1] == expected(scenario)


@needs_x86
def test_saved_at_a_random_step_and_finished_by_another_process_on_arm(scenario, tmp_path):
    step = random.Random(scenario.name).randrange(steps(scenario))
    run(DRIVER, scenario, step, f"save={tmp_path / 'a.ccsnap'}", "workers=2")
    assert run(*ARM, tmp_path / "a.ccsnap", steps(scenario) - step, "from=snapshot").split()[1] == expected(scenario)


def test_reloaded_before_every_step(scenario):
    world = cc.World.from_scenario(scenario)
    for _ in range(steps(scenario)):
        world = cc.World.load(world.save())
        world.step()
    assert f"{world.state_hash():016x}" == expected(scenario)


@needs_x86
def test_poses_have_the_same_bits_everywhere(scenario):
    world = cc.World.from_scenario(scenario)
    if not (world.read("gait") + world.read("graph")).any():
        assert run(DRIVER, scenario, 0, "digest=poses").split()[1] == "0" * 16
        return
    arguments = scenario, steps(scenario), "digest=poses"
    digests = {
        run(DRIVER, *arguments).split()[1], run(DRIVER, *arguments, "workers=3", CROWDCORE_ISA="sse4").split()[1],
        run(*ARM, *arguments, "float=odd").split()[1]}
    assert len(digests) == 1 and digests != {"0" * 16}
