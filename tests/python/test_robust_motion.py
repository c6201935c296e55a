"""Nobody deadlocks, piles up or jitters. CROWDCORE_FUZZ sets the number of seeds."""

import functools
import os

import crowdcore as cc
import numpy as np
import pytest
import scenes
from scenes import box, events_of, least_gap, run_until_arrived, speeds, start, turned

SEEDS = int(os.environ.get("CROWDCORE_FUZZ", 24))
pytestmark = pytest.mark.parametrize("model, seed", [
    (model, seed) for model in ["pedvo", "orca", "hidac", "social_force"]
    for seed in range(SEEDS if model == "pedvo" else SEEDS // 3)])


@pytest.fixture(autouse=True)
def spawn_with(model, monkeypatch):
    monkeypatch.setattr(cc.World, "spawn", functools.partialmethod(cc.World.spawn, model=model))


def require_stillness(world):
    has_inertia = cc.SteeringModel.SOCIAL_FORCE in world.read("model")
    world.step(round((60 if has_inertia else 30) / world.time_step))
    places = world.read("position")
    for _ in range(20):
        world.step(5)
        assert speeds(world).max() < 0.05
    assert world.read("position") == pytest.approx(places, abs=0.05)


def test_exact_symmetry_is_broken(seed):
    world, ids = scenes.circle(seed)
    outcome = run_until_arrived(world, ids, 60)
    assert outcome.seconds < 60 and outcome.least_gap > 0.4


def test_coincident_agents_separate(model, seed):
    world, random, angle = start(seed)
    if seed % 3:
        world.add_floor(box(-0.3, -0.3, 20, [0.5, 9][seed % 3 - 1], angle))
    world.spawn(np.zeros((random.choice([2, 3, 10, 30]), 2)), **[{}, {"goal": (0, 0)}][seed // 3 % 2])
    world.step(round((90 if model == "hidac" else 30) / world.time_step))
    assert least_gap(world) > 0.9


def test_a_crowd_sent_to_one_point_settles_round_it(seed):
    world, ids = scenes.one_point(seed)
    assert run_until_arrived(world, ids, 90).seconds < 90
    require_stillness(world)
    assert np.linalg.norm(world.read("position") - world.read("goal"), axis=1).max() < 0.9 * len(ids)**0.5
    assert least_gap(world) > 0.9


def test_idle_agents_make_way_and_return(seed):
    world, ids = scenes.idlers(seed)
    assert run_until_arrived(world, ids, 60).seconds < 60
    require_stillness(world)
    assert np.linalg.norm(world.read("position") - world.read("goal"), axis=1).max() < 0.35


def test_walkers_go_round_a_standing_row(seed):
    world, ids = scenes.standing_row(seed)
    outcome = run_until_arrived(world, ids, 60)
    assert outcome.seconds < 60 and outcome.least_gap > 0.7


def test_opposing_streams_get_through_a_passage(model, seed):
    world, ids = scenes.passage(seed)

    # Those under a force model are slower to give way.
    assert run_until_arrived(world, ids, 300).seconds < (30 if model in ("pedvo", "orca") else 45) + 3 * len(ids)


def test_one_who_is_walled_in_by_people_says_so_once_and_recovers(seed):
    world, random, angle = start(seed)
    abreast = random.integers(1, 6)
    world.add_floor(box(-6, 0, 6, 0.45 * abreast, angle))
    guards = world.spawn(turned([(0, 0.45 * (nth + 0.5)) for nth in range(abreast)], angle), paused=1)
    walker = world.spawn(turned([-4, 0.22], angle), goal=turned([4, 0.22], angle), squeeze=0)
    world.step(round(100 / world.time_step))
    assert events_of(world) == [cc.EventKind.STUCK]
    world.remove(guards[-1])
    assert run_until_arrived(world, walker, 120).seconds < 120
