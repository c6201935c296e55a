"""Shapely in; runs, tables, plots and notebook playback out."""

import html.parser
import sys

import crowdcore as cc
import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from shapely.geometry import LineString, MultiPoint, Point, box
from studies import room, write_scenario
from support import crowdcore


def test_shapely_points_and_lines_are_points():
    def build(floor, hole, starts, goals, waypoints, center):
        world = cc.World()
        world.add_floor(floor, holes=[hole])
        world.set_goals(world.spawn(starts), goals)
        world.spawn(center, route=world.add_route(waypoints))
        world.step(30)
        return world.state_hash()

    square, hole = [(0, 0), (9, 0), (9, 9), (0, 9)], box(4, 4, 5, 5).exterior
    starts, goals = [(1, 1), (2, 1)], [(8, 8, 0), (7, 8, 0)]
    assert build(square, hole, MultiPoint(starts), list(map(Point, goals)), LineString(starts), Point(1, 8)) == build(
        square, list(hole.coords), starts, goals, starts, (1, 8))
    with pytest.raises(cc.CrowdCoreError, match="not a Polygon"):
        cc.World().spawn(box(0, 0, 1, 1))


def test_a_scenario_takes_shapely_shapes():
    floors = [box(0, 0, 4, 4), {"wkt": box(0, 0, 2, 2), "elevation": 3}]
    corners = cc.World.from_scenario({"version": 1, "floors": floors}).floor_edges()[:, 0].tolist()
    assert [4, 4, 0] in corners and [2, 2, 3] in corners


def test_a_run_ends_when_the_last_has_left_or_the_time_is_up():
    world = room(1)
    early = world.run(1.05)
    assert (early.time, early.remaining, world.step_count) == (None, world.agent_count, 11) and early.remaining > 0
    assert world.run().time == pytest.approx(world.time) and world.agent_count == 0
    assert world.events()["kind"].tolist() == [cc.EventKind.EXITED] * early.remaining
    steps = world.step_count
    assert world.run().remaining == 0 and (world.step_count, len(world.events())) == (steps, 0)


def test_a_run_waits_for_a_door_and_not_for_those_with_no_hope():
    world = cc.World()
    world.add_floor(box(0, 0, 4, 1))
    world.add_floor(box(0, 5, 4, 6))
    agent = world.spawn((0.5, 0.5), goal=(1, 5.5))
    assert world.run().remaining == 1 and world.time < 10
    world.set_door_open(door := world.add_door([(2, 0), (2, 1)]), False)
    world.schedule_door(door, True, 20)
    world.set_goals(agent, (3.5, 0.5))
    assert 20 < world.run().time < 25


def test_restoring_forgets_the_events_of_a_long_step():
    world = room(1)
    start = world.save()
    world.step(300)
    assert len(world.events()) == 5
    world.restore(start)
    assert len(world.events()) == 0


def test_trajectories_are_those_that_the_command_writes(tmp_path):
    crowdcore("run", scenario := write_scenario(tmp_path), "--frame-steps", 3, "--out", tmp_path)
    world = cc.World.from_scenario(scenario)
    trajectories = world.start_trajectories(3)
    world.step(7)
    world.run()
    table = trajectories.to_pandas()
    assert table[["id", "frame", "x", "y", "z"]].to_numpy() == pytest.approx(
        np.loadtxt(tmp_path / "trajectories.txt"), abs=1e-4)
    assert table["time"].to_numpy() == pytest.approx(table["frame"].to_numpy() / trajectories.frame_rate)


def test_trajectories_have_fields_follow_a_rollback_and_stop():
    world = cc.World()
    first = world.spawn((0, 0), model="orca", preferred_velocity=(1, 0))
    trajectories = world.start_trajectories(2, ["velocity", "model"])
    world.step(2)
    saved = world.save()
    world.step(9)
    world.restore(saved)
    world.remove(first)
    second = world.spawn((5, 5), model="hidac")
    world.step(2)
    trajectories.stop()
    world.step(4)
    assert trajectories.to_pandas()[["id", "frame", "agent", "velocity_x", "model"]].to_numpy().tolist() == [
        [1, 0, first[0], 0, "orca"], [1, 1, first[0], 1, "orca"], [2, 2, second[0], 0, "hidac"]]
    assert cc.World().start_trajectories(fields="speed").to_pandas().shape == (0, 8)


def drawn(world, **options):
    """The axes, and a function from a point in metres to its pixel's colour."""
    canvas = FigureCanvasAgg(Figure())
    axes = world.plot(canvas.figure.subplots(), **options)
    canvas.draw()
    pixels = np.asarray(canvas.buffer_rgba())[::-1]
    return axes, lambda x, y: tuple(pixels[tuple(axes.transData.transform((x, y)).astype(int)[::-1])])


def test_a_plot_shows_one_floor_and_its_people_to_scale():
    world = cc.World()
    world.add_floor(box(0, 0, 8, 6).difference(box(5, 1, 7, 3)))
    world.add_floor(box(0, 0, 8, 6), elevation=3)
    world.spawn([(2, 2, 0), (2, 4, 0), (4, 5, 3)], radius=0.5, speed=[1, 1.5, 1])
    axes, at = drawn(world, color="speed", elevation=0)
    floor, hole, slow, fast = at(4, 3), at(6, 2), at(2, 2), at(2, 4)
    assert len({floor, hole, slow, fast}) == 4
    assert (at(2.42, 2), at(2.58, 2), at(4, 5)) == (slow, floor, floor)
    assert axes.child_axes[0].get_ylabel() == "speed, m/s"


def test_a_plot_adds_the_lines_asked_for_and_fills_no_obstacle():
    world = cc.World()
    world.add_obstacle(box(2, -1, 4, 1))
    world.add_exit([(6, -1), (6, 1)], name="east")
    world.spawn((0, 0), exit="east")
    world.step()
    for options, kinds in ({}, ["exits"]), ({"lines": cc.DebugKind.PATHS}, ["paths"]):
        axes, at = drawn(world, **options)
        assert [each.get_gid() for each in axes.collections] == ["walls", *kinds, "agents"] and at(3, 0) == at(5, 0)


def test_a_plot_has_a_trail_for_each_and_keeps_names_as_text():
    world = cc.World()
    world.spawn([(0, 0), (0, 2), (0, 4)], goal=(9, 2))
    world.load_behavior({"classes": [{"name": r"_$\oops$"}]})
    world.write("population_class", world.agents()[:2], r"_$\oops$")
    trajectories = world.start_trajectories()
    world.step(3)
    axes, _ = drawn(world, color="population_class", trajectories=trajectories)
    [trails] = [each.get_paths() for each in axes.collections if each.get_gid() == "trajectories"]
    assert [trail.vertices[3].tolist() for trail in trails] == world.read("position").tolist()
    assert [label.get_text() for label in axes.get_legend().get_texts()] == ["none", r"_$\oops$"]


def test_a_notebook_gets_the_whole_page_in_one_sandboxed_frame(tmp_path):
    world, title, tags = room(1), '"></iframe><script>alert(1)</script>', []
    world.start_playback()
    world.step(10)
    world.write_playback(tmp_path / "page.html", title)
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(DisplayFormatter().format(world.playback(title))[0]["text/html"])
    [(tag, attributes)] = tags
    assert (tag, attributes["sandbox"]) == ("iframe", "allow-scripts")
    assert attributes["srcdoc"] == (tmp_path / "page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("package, use", [
    ("pandas", lambda world: world.start_trajectories().to_pandas()), ("matplotlib", lambda world: world.plot())])
def test_a_missing_library_is_named(monkeypatch, package, use):
    for name in [package, *(name for name in sys.modules if name.startswith(f"{package}."))]:
        monkeypatch.setitem(sys.modules, name, None)
    with pytest.raises(ImportError, match=f"pip install {package}"):
        use(room(1))
