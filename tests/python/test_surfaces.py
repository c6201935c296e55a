"""Meshes, ramps and storeys, and the files they come from."""

import crowdcore as cc
import numpy as np
import pytest
from levels import floor_area, length
from scenes import box, run_until_arrived, turned

SQUARE = [[0, 0, 0], [4, 0, 0], [4, 4, 0], [0, 4, 0]]
OBJ_Z_UP = "v 0 0 0\nv 4 0 0\nv 4 2 1\nv 0 2 1\nf 1 2 3 4\n"
OBJ_Y_UP = "o a\nv 0 0 0\nv 4 0 0\nv 4 1 -2\nv 0 1 -2\nvn 0 1 0\nf 1//1 2//1 3//1\nf -4/1 -2/1 -1/1 # last\n"
NAV = "4\n0 0\n4 0\n4 2\n0 2\n0\n0\ngroup\n1\n2 1\n4 0 1 2 3\n0 0.5 0\n0\n0\n"
MAP = "type octile\nheight 2\nwidth 3\nmap\n.@.\n...\n"


def raised(points, elevation):
    return np.column_stack([points, np.broadcast_to(elevation, len(points))])


def loaded(tmp_path, name, text, **options):
    (tmp_path / name).write_text(text)
    world = cc.World()
    world.load_geometry(tmp_path / name, **options)
    return world


@pytest.mark.parametrize("seed", range(8))
def test_a_crowd_climbs_stairs_to_the_floor_above_its_start(seed):
    angle, height = 0.9 * seed, 2.5 + seed / 4
    world = cc.World(seed=seed)
    for elevation in 0, height:
        world.add_floor(box(0, 0, 20, 10, angle), elevation)
    world.add_ramp(*raised(turned([(6, 5), (13, 5)], angle), [0, height]), 2)
    starts = world.scatter(40, box(15, 1, 19, 9, angle), spacing=0.6)
    ids = world.spawn(starts, goal=raised(starts[:, :2], height))
    for _ in range(900):
        before = world.read("elevation", ids)
        world.step()
        assert np.abs(world.read("elevation", ids) - before).max() < 0.15
    assert world.read("elevation", ids) == pytest.approx(height)
    assert world.read("position", ids) == pytest.approx(starts[:, :2], abs=0.1)


def test_a_spiral_is_walked_to_its_top():
    angles = np.arange(49) * np.pi / 8
    vertices = [[*turned([radius, 0], angle), angle / 2] for angle in angles for radius in (1, 3)]
    world = cc.World()
    world.add_mesh(vertices, [[n, n + 1, n + 3, n + 2] for n in range(0, 96, 2)])
    ids = world.spawn([(2, 0.3, 0), (2.5, 0.5, 0)], goal=[(2, -0.3, 9.4), (2.5, -0.5, 9.4)])
    assert 15 < run_until_arrived(world, ids, 60).seconds < 30
    assert world.read("elevation", ids) == pytest.approx(9.35, abs=0.2)


def test_people_on_different_floors_ignore_each_other():
    world = cc.World()
    for elevation in 0, 3:
        world.add_floor(box(0, 0, 10, 2), elevation)
    ids = world.spawn([(1, 1, 0), (9, 1, 3)], goal=[(9, 1, 0), (1, 1, 3)], speed=1.3)
    world.step(40)
    assert world.read("position", ids) == pytest.approx(np.array([[6.2, 1], [3.8, 1]]), abs=1e-3)


@pytest.mark.parametrize("rise, joins", [(0, True), (0.3, True), (0.6, False)])
def test_tiles_join_without_shared_vertices_unless_a_ledge_is_between(rise, joins):
    world = cc.World()
    world.add_mesh(SQUARE, [[0, 1, 2, 3]])
    world.add_mesh(raised(box(4, 1, 8, 3), rise), [[3, 2, 1, 0]])
    agent = world.spawn((1, 2), goal=(7, 2))
    world.step(100)
    assert world.read("position", agent)[0] == pytest.approx([7 if joins else 3.8, 2], abs=0.05)


def test_a_host_steered_crowd_does_not_fall_off_a_ledge():
    world = cc.World()
    world.add_floor(box(-9, -9, 9, 9))
    world.add_mesh(np.add(SQUARE, [0, 0, 3]), [[0, 1, 2], [0, 2, 3]])
    ids = world.spawn(world.scatter(40, box(0, 0, 4, 4), 3), preferred_velocity=(50, 20), max_speed=60)
    world.step(100)
    assert (world.read("elevation", ids) == 3).all() and world.read("position", ids).max() <= 4


def test_an_overhang_lets_a_body_use_a_mesh_that_was_shrunk_for_it():
    world = cc.World()
    world.add_mesh(raised([*box(0, 0, 3, 3), *box(3, 1, 6, 1.1), *box(6, 0, 9, 3)], 0), np.arange(12).reshape(3, 4))
    ids = world.spawn([(1, 1), (1, 2.5)], goal=(8, 1), overhang=[0.2, 0])
    world.step(100)
    assert world.read("travel_state", ids).tolist() == [cc.TravelState.ARRIVED, cc.TravelState.UNREACHABLE]


@pytest.mark.parametrize("name, text", [("a.obj", OBJ_Z_UP), ("A.OBJ", OBJ_Y_UP), ("a.nav", NAV)], ids=list("zyn"))
@pytest.mark.parametrize("newline", ["\n", "\r\n"], ids=["lf", "crlf"])
def test_one_slope_in_each_format(tmp_path, name, text, newline):
    world = loaded(tmp_path, name, text.replace("\n", newline), elevation=10)
    assert floor_area(world) == pytest.approx(8)
    assert world.nearest_point((3, 1)) == pytest.approx([3, 1, 10.5])


def test_a_grid_has_a_square_metre_for_each_free_cell(tmp_path):
    world = loaded(tmp_path, "a.map", MAP)
    assert floor_area(world) == 5
    assert length(world.find_path((0.5, 0.5), (2.5, 0.5))) == pytest.approx(1 + 2**0.5)


def test_cells_that_touch_at_a_corner_do_not_join(tmp_path):
    world = loaded(tmp_path, "a.map", "height 2\nwidth 2\nmap\n.@\n@.\n")
    with pytest.raises(cc.CrowdCoreError, match="no path"):
        world.find_path((0.5, 0.5), (1.5, 1.5))


@pytest.mark.parametrize("name, text, cause", [
    ("a.obj", OBJ_Z_UP.replace("f 1", "f 5"), "line 5: a face's vertex is 5"),
    ("a.obj", OBJ_Z_UP.replace("4 2 1", "4 two 1"), "line 3: a coordinate must be a number"),
    ("a.obj", "v 0 0 0\n", "no faces"),
    ("a.nav", NAV[:-4], "the file ends"),
    ("a.nav", NAV.replace("0 1 2 3", "0 1 2 4"), "line 11: a vertex index is 4"),
    ("a.map", MAP.replace("...", ".."), "line 6: row 1 has 2 cells"),
    ("a.map", MAP.replace("@", "?"), "is no cell"),
    ("a.map", MAP + "...\n", "more than the 2 rows"),
], ids=lambda value: value[:12])
def test_a_bad_file_is_refused_with_its_name_and_the_cause(tmp_path, name, text, cause):
    with pytest.raises(cc.CrowdCoreError, match=f"{name}: .*{cause}"):
        loaded(tmp_path, name, text)


def test_a_sliver_up_a_hill_is_floor_and_an_upright_face_is_not():
    world = cc.World()
    corners = [(0, 0, 0), (6, 0, 3), (6, 0.03, 3), (3, -4, 1.5), (3, 4, 1.5), (0, 9, 0), (5, 9, 0), (5, 9.1, 3)]
    world.add_mesh(corners, [[0, 1, 2], [0, 3, 1], [0, 2, 4], [5, 6, 7]])
    assert len(world.find_path((3, -2), (3, 2), radius=0.2)) == 2
    assert world.floor_edges()[:, :, 1].max() == 4
