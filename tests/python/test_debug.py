"""Lines that show what the engine sees and decides."""

import crowdcore as cc
import numpy as np
import pytest
from crowdcore import DebugKind
from support import ROOT

ROOM = [(0, 0), (20, 0), (20, 10), (0, 10)]


def ends(world, kind, ids=None):
    lines = world.debug_draw(kind, ids)
    assert (lines["kind"] == kind).all()
    return lines["ends"]


def lengths(lines):
    return np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1)


def test_the_place_is_drawn_where_it_is_with_closed_doors_as_walls():
    corner = np.array([500_000, 4_000_000])
    world = cc.World()
    world.add_floor(ROOM + corner, elevation=3)
    door = world.add_door([(10, 0), (10, 10)] + corner, elevation=3)
    world.add_exit([(18, 4), (20, 4), (20, 6), (18, 6)] + corner, elevation=3)
    world.add_link([1, 1] + corner, [4, 5] + corner)
    assert ends(world, DebugKind.WALLS) == pytest.approx(world.floor_edges())
    assert lengths(ends(world, DebugKind.EXITS)).sum() == pytest.approx(8)
    assert ends(world, DebugKind.LINKS).tolist() == [[[*(corner + 1), 3], [*(corner + [4, 5]), 3]]]

    # A polygon of n corners has n - 3 diagonals.
    assert len(ends(world, DebugKind.MESH)) == len(ends(world, DebugKind.WALLS)) - 3
    world.set_door_open(door, False)
    assert lengths(ends(world, DebugKind.WALLS)).sum() == pytest.approx(80, abs=0.01)


def test_an_endless_plane_has_no_rim():
    world = cc.World()
    world.add_obstacle([(0, 0), (4, 0), (4, 4), (2, 1), (0, 4)])
    assert np.abs(world.debug_draw()["ends"]).max() == 4


def test_a_path_is_the_shortest_way_on_from_where_the_agent_is():
    world = cc.World()
    world.add_floor(ROOM)
    world.add_wall([(6, 0), (6, 8)])
    world.add_wall([(12, 10), (12, 2)])
    walker, idler = world.spawn([(2, 2), (3, 9)], radius=0.25)
    world.set_goals([walker], [(18, 8)])
    for _ in range(4):
        world.step(35)
        path = ends(world, DebugKind.PATHS)[:, :, :2]
        assert (path[1:, 0] == path[:-1, 1]).all()
        assert np.vstack([path[0, 0], path[:, 1]]) == pytest.approx(
            world.find_path(world.read("position", walker), (18, 8)), abs=1e-4)
    assert len(ends(world, DebugKind.PATHS, [idler])) == len(ends(world, DebugKind.BODIES, [])) == 0
    assert ends(world, DebugKind.BODIES, [walker])[0, 1, :2] - world.read("position", walker) == pytest.approx(
        0.25 * np.array([np.cos(heading := world.read("heading", walker)), np.sin(heading)]), abs=1e-4)


@pytest.mark.parametrize("workers", [1, 2])
def test_the_neighbours_and_constraints_are_those_that_made_the_velocity(workers):
    random = np.random.default_rng(1)
    world = cc.World(workers=workers)
    world.add_floor([(0, 0), (50, 0), (50, 50), (0, 50)])
    ids = world.spawn(world.scatter(900, spacing=0.8), model="orca", max_neighbors=6, neighbor_distance=9)
    wishes = random.uniform(-1, 1, (900, 2))
    world.write("preferred_velocity", ids, wishes)
    world.step(5)
    world.debug_watch(ids[:300])
    before = world.read("position", ids)
    world.step()
    after, velocities, bound = world.read("position", ids), world.read("velocity", ids), 0
    for nth in range(300):
        nearest = np.sort(np.linalg.norm(before - before[nth], axis=1))[1:7]
        heeded = [np.linalg.norm(after - end, axis=1).argmin()
                  for end in ends(world, DebugKind.NEIGHBORS, ids[nth])[:, 1, :2]]
        assert np.linalg.norm(before[heeded] - before[nth], axis=1) == pytest.approx(nearest, rel=1e-3)
        chords = ends(world, DebugKind.CONSTRAINTS, ids[nth])[:, :, :2] - after[nth]
        along, to_velocity = chords[:, 1] - chords[:, 0], velocities[nth] - chords[:, 0]
        room = ((along[:, 0] * to_velocity[:, 1] - along[:, 1] * to_velocity[:, 0]) / lengths(chords)).min(initial=9)

        # It takes its wish, or is on the edge of what is allowed, or has no velocity that is.
        assert room < 1e-3 if np.linalg.norm(velocities[nth] - wishes[nth]) > 1e-4 else room > -1e-3
        bound += abs(room) < 1e-3
    assert bound > 50 and len(world.debug_draw(DebugKind.NEIGHBORS | DebugKind.CONSTRAINTS, ids[300:])) == 0


@pytest.mark.parametrize("name", ["mixed_models", "two_storeys", "protest", "university"])
def test_looking_changes_nothing(name):
    watched, plain = (cc.World.from_scenario(ROOT / "samples" / "scenarios" / f"{name}.json") for _ in range(2))
    for _ in range(30):
        watched.debug_watch(watched.agents()[:4096])
        watched.step(3)
        assert np.isfinite(watched.debug_draw()["ends"]).all()
    plain.step(90)
    assert watched.save() == plain.save()


def test_those_who_have_gone_are_not_drawn_and_refusals_keep_the_watch():
    world = cc.World()
    ids = world.spawn([(0, 0), (1, 0), (0, 2)])
    world.debug_watch(ids[:1])
    world.step()
    world.remove(ids[1])
    for refused, cause in [(lambda: world.debug_watch(ids), "agents"), (lambda: world.debug_draw(1024), "unknown bit"),
                           (lambda: world.debug_watch(world.spawn(np.full((4097, 2), 50))), "4096")]:
        with pytest.raises(cc.CrowdCoreError, match=cause):
            refused()
    assert lengths(ends(world, DebugKind.NEIGHBORS)) == pytest.approx([2], abs=0.01)
    world.restore(world.save())
    assert len(ends(world, DebugKind.NEIGHBORS)) == 0
