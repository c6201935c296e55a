"""Stores a snapshot, a light snapshot and a recording in this release's formats, with what they hold.

Run it once for each new format version, with the name of a new folder here. Stored folders never change.
"""

import dataclasses
import json
import shutil
import sys
from pathlib import Path

import crowdcore as cc

HERE = Path(__file__).parent


def knowledge(world, agent):
    """By counts, since a later release may number the rooms otherwise."""
    return {name: len(getattr(world.knowledge(agent), name)) for name in ("explored", "hazards", "shut")}


def facts(world):
    return {
        "step_count": world.step_count,
        "pending_agents": world.pending_agents,
        "agents": world.agents().tolist(),
        "signals": {name: world.signal(name) for name in world.names("signal")[1:]},
        "fields": {name: world.read(name).tolist() for name in cc.fields()},
        "knowledge": {str(agent): knowledge(world, agent) for agent in world.agents()[world.read("role") != 0]},
        "animations": {kind: world.names(kind) for kind in ("clip", "gait", "graph")},
        "clock": [world.clock, world.clock_speed],
        "objects": {str(thing): vars(world.object_info(thing)) for thing in world.objects()},
        "appointments": [vars(entry) for entry in world.appointments()],
        "tasks": {str(agent): [vars(task) for task in world.tasks(agent)] for agent in world.agents()},
        "situations": {str(situation): world.members(situation).tolist() for situation in world.situations()},
        "gauges": {str(gauge): dataclasses.asdict(world.read_gauge(gauge)) for gauge in world.gauges()},
    }


def main(folder):
    folder.mkdir()
    shutil.copy(HERE / "everything.json", folder / "scenario.json")
    world = cc.World.from_scenario(folder / "scenario.json")
    world.step(20)
    world.save_file(folder / "full.ccsnap")
    light = world.save(light=True)
    (folder / "light.ccsnap").write_bytes(light)
    saved = facts(world)

    world.start_recording(folder / "run.ccrec", check_interval=10, key_frame_interval=40)
    world.step(5)
    world.restore(light)
    make_every_call(world)
    world.step(35)
    world.stop_recording()
    (folder / "facts.json").write_text(json.dumps({"saved": saved, "recorded": facts(world)}) + "\n")


def make_every_call(world):
    ids = world.spawn([[2, 2], [2, 3]], goal=[12, 3], user_data=[7, 2**64 - 1])
    world.write("speed", ids, 1.1)
    world.remove(ids[0])
    world.remove_shape(world.add_floor([[30, 0], [32, 0], [32, 2]]))
    world.add_obstacle([[14, 9], [15, 9], [15, 9.5]])
    world.add_wall([[13, 0], [13, 0.5]])
    world.remove_exit(world.add_exit([[0, 0], [0, 1]], name="süd"))
    world.remove_source(world.add_source([[0, 0], [1, 0], [1, 1]], rate=1, goal=[3, 3], speed={"min": 1, "max": 2}))
    world.add_mesh([[20, 0, 0], [22, 0, 0], [22, 2, 1]], [[0, 1, 2]], areas=[3])
    world.move_shape(world.add_area([[6, 0], [7, 0], [7, 1]], area=4), 0.1, 0.2, 0.3)
    world.set_area_cost(4, 2.5, filter=3)
    world.set_door_open(world.add_door([[13, 9], [13, 10]]), False)
    world.remove_route(world.add_route([[1, 1], [2, 2]], loop=True))
    world.remove_link(world.add_link([1, 1], [2, 2], host_crossed=True))
    world.finish_links(world.agents()[world.read("link") != 0])
    world.set_planning_budget(0)
    world.draw(ids[1:], "calm", seed=3, avoidance={"values": [1], "shares": [0.5]})
    world.add_alarm([2, 2], 3, duration=1)
    world.set_area_speed(4, 0.5)
    world.load_behavior({"signals": [{"name": "grün"}]})
    world.set_signal("grün", 0.5)
    world.add_plan("###E#\n#.D.#", 20)
    world.set_doorway_width(1.5)
    hazard = world.add_hazard([2, 2], 1, speed=0.5, start=100)
    world.spread_hazard(hazard, 2)
    world.remove_hazard(hazard)
    world.remove_sign(world.add_sign([2, 2], [3, 3]))
    world.schedule_door(world.doors()[1], False, 50)
    world.appraise(ids[1:], goal=-0.5, bearing="foe", standard=0.4, own_deed=True, attitude=0.3)
    world.remove_incident(world.add_incident([2, 2], 3, start=9, duration=2, attraction=0.5, harm=0.1, goal=0.2))
    world.reset_gauge(world.add_gauge("area", [[0, 0], [4, 0], [4, 4]], name="corner"))
    world.remove_gauge(world.add_gauge("line", [[0, 0], [4, 0]]))
    printer = world.add_object("printer", [3, 3], 0.5)
    world.move_object(printer, [3, 4])
    world.set_object_owner(printer, ids[1])
    world.set_object_property(printer, "paper", 2)
    world.remove_object(world.add_object("printer", [3, 5]))
    world.set_clock("9:01", speed=1)
    world.remove_appointment(world.add_appointment("hum", "9:02", 60, agent=ids[1], zone="pen", days="all"))
    world.settle(ids[1:])
    world.order(ids[1:], "hum")
    world.finish_actions(ids[1:])
    world.cancel_tasks(ids[1:])
    world.order(ids[1:], "print", object=printer)
    world.remove_situation(world.add_situation("park", [5, 5]))
    world.join_situation("club", ids[1:])
    world.leave_situation("club", ids[1:])
    walk = world.clip("walk")
    world.add_clip("brisk", cc.Clip(walk.skeleton, walk.transforms[::32], 24 * walk.frame_time))
    world.write("gait", ids[1:], world.add_gait("brisk", "brisk"))
    world.set_gait_function("brisk", "frequency", [[1, 2]])
    world.write("graph", ids[1:], "everyday")
    world.request_motion(ids[1], cc.Constraint(pose="seated"))
    world.cancel_motions(ids[1:])
    world.set_synthesis_budget(0)


if __name__ == "__main__":
    main(HERE / sys.argv[1])
