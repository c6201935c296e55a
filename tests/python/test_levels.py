"""Paths and crowds on the public plans, meshes, grids and baked levels."""

import crowdcore as cc
import levels
import numpy as np
import pytest
import shapely.affinity
import shapely.wkt
from support import data

SLOW = ("aknz", "SiB", "street", "maze", "brc", "Aftershock", "Berlin", "32room")
PLACES = [
    pytest.param(name, marks=[pytest.mark.slow] * any(part in name for part in SLOW))
    for name in levels.PLANS + levels.MESHES + levels.GRIDS + levels.BAKED]


def require_success(errands):
    print(errands)
    assert min(errands.arrived, errands.at_goal) >= 0.999 * errands.people and errands.off_floor == 0


def test_paths_on_iron_harvest_are_nearly_shortest():
    ours, exact = levels.path_costs(levels.IRON_HARVEST)
    excess = ours / exact - 1
    print(f"mean {excess.mean():+.2%}, most {excess.max():+.2%}")
    assert len(excess) == 2000 and excess.mean() < 0.01 and -1e-3 < excess.min() and excess.max() < 0.1


@pytest.mark.parametrize("name", [levels.IRON_HARVEST, "floorplans/aknz_evac.wkt"])
def test_the_way_back_is_about_as_long_as_the_way_there(name):
    world = levels.load(name)
    pairs = world.scatter(30_000, spacing=0, reachable_from=levels.mainland(world)).reshape(-1, 2, 3)
    ratios = [levels.length(world.find_path(a, b)) / levels.length(world.find_path(b, a)) for a, b in pairs]
    assert np.abs(np.log(ratios)).max() < 0.1


@pytest.mark.parametrize("name", levels.GRIDS)
def test_paths_on_grids_are_no_longer_than_those_along_the_grid(name):
    ours, listed = levels.path_costs(name)
    print(f"{len(ours)} paths, {ours.mean() / listed.mean():.3f} of the listed length")
    assert 0.8 * listed.mean() < ours.mean() <= listed.mean()


@pytest.mark.parametrize("name", PLACES)
def test_a_crowd_runs_its_errands(name):
    require_success(levels.run_errands(levels.load(name)))


@pytest.mark.parametrize("model", ["hidac", "social_force"])
@pytest.mark.parametrize("name", [
    pytest.param(name, marks=[pytest.mark.slow] * ("office" not in name and "stadium" not in name))
    for name in levels.PLANS + levels.MESHES + levels.GRIDS + levels.BAKED])
def test_a_crowd_under_a_force_model_runs_its_errands(name, model):
    errands = levels.run_errands(levels.load(name), model=model)
    print(errands)

    # Those who are pushed off their goals in a narrow place take longer than under ORCA to get back.
    assert errands.arrived >= 0.999 * errands.people and errands.at_goal >= 0.99 * errands.people
    assert errands.off_floor == 0


@pytest.mark.parametrize("role", ["trained_leader", "untrained_leader"])
@pytest.mark.parametrize("name", [
    pytest.param(name, marks=[pytest.mark.slow] * ("office" not in name and "nav_test" not in name))
    for name in levels.PLANS + levels.MESHES + levels.GRIDS + levels.BAKED])
def test_a_crowd_runs_its_errands_from_room_to_room(name, role):
    require_success(levels.run_errands(levels.load(name), role=role))


@pytest.mark.parametrize("name", ["office_rooms", "BUW"])
def test_a_plan_in_survey_coordinates_does_as_well(name):
    plan, world = shapely.wkt.loads(data(f"floorplans/{name}.wkt").read_text()), cc.World()
    world.add_floor(shapely.affinity.translate(plan, 32_456_789.123, -5_654_321.987))
    errands = levels.run_errands(world)
    require_success(errands)
    assert errands.seconds < 200


def test_the_fence_notices_a_point_off_the_floor():
    world = cc.World()
    world.add_floor("POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (2 2, 4 2, 4 4, 2 2))")
    assert levels.Fence(world).count_outside(np.array([(1, 1), (3.5, 2.5), (-1, 5), (8, 8)])) == 2
