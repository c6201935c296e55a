"""Traits, emotions, incidents and mobs."""

import re

import crowdcore as cc
import numpy as np
import pytest
from support import BUILD, ROOT, run

EMOTIONS = [emotion.name.lower() for emotion in cc.Emotion][1:]
MODELS = ["orca", "pedvo", "hidac", "social_force"]
HALL = [(0, 0), (30, 0), (30, 20), (0, 20)]


def hall(**options):
    world = cc.World(**options)
    world.add_floor(HALL)
    return world


def one(world, agent, *names):
    return [np.ravel(world.read(name, agent))[0] for name in names]


def felt(world, agent):
    return {name: round(level, 3) for name in EMOTIONS if (level := one(world, agent, name)[0])}


def subjects(world, kind):
    return world.events()["subject"][world.events()["kind"] == kind].tolist()


@pytest.mark.parametrize("traits, expected", [
    ({"extroversion": 0.9}, {"speed": 1.9, "gesturing": 9, "communicates": 1, "pushes": 1, "priority": 1}),
    ({"extroversion": 0.1}, {"speed": 1.1, "communicates": 0, "pushes": 0, "personal_space": 0.4 / 3}),
    ({"extroversion": 0.9, "push_threshold": 0.8}, {"pushes": 0, "priority": 0}),
    ({"openness": 0.72}, {"curiosity": 7, "speed": 1.5}),
    ({"agreeableness": 0.1}, {"wait_time": 1, "wait_distance": 0.025, "stop_time": 0}),
    ({"agreeableness": 0.9}, {"wait_time": 50, "wait_distance": 0.225, "patience": 0}),
    ({"neuroticism": 0.9, "conscientiousness": 0.1}, {"panic_prone": 0.94, "emotion_decay": 0.12}),
    ({"neuroticism": 0.1, "conscientiousness": 0.9}, {"panic_prone": 0.14}),
    ({"openness": 1, "sex": "male"}, {"empathy": 0.65}),
    ({"openness": 1, "sex": "female"}, {"empathy": 0.4}),
    ({"extroversion": 1, "neuroticism": 1}, {"pleasure": 0.02, "arousal": 0.57, "dominance": 0.6}),
    ({"extroversion": 1, "neuroticism": 1, "mood_matrix": "printed"},
        {"pleasure": 0.4, "arousal": -0.57, "dominance": 0}),
])
def test_traits_set_parameters_however_they_are_given(traits, expected):
    region = {"rectangle": [0, 0, 2, 2]}
    spawned = cc.World()
    spawned.spawn([(0, 0)], **traits)
    classed = cc.World.from_scenario({
        "version": 1, "classes": [{"name": "c", "fields": traits}], "groups": [{"positions": [[0, 0]], "class": "c"}]})
    sourced = cc.World.from_scenario(
        {"version": 1, "sources": [{"region": region, "rate": 9, "count": 1, "fields": traits}]})
    sourced.step(3)
    for world in (spawned, classed, sourced):
        assert one(world, world.agents(), "mind", *expected) == pytest.approx([1, *expected.values()], abs=1e-5)


def test_what_is_given_with_traits_wins_and_outlasts_changes_to_other_traits():
    world = cc.World()
    ids = world.spawn([(0, 0), (5, 0)], preset="extroverted", speed=0.7)
    world.write("neuroticism", ids, 1)
    world.write("extroversion", ids, world.read("extroversion", ids))
    assert world.read("speed", ids) == pytest.approx(0.7)
    world.write("extroversion", ids[0], 0)
    assert world.read("speed", ids) == pytest.approx([1, 0.7])


def test_what_is_drawn_wins_over_a_class():
    world = cc.World()
    world.load_behavior({"classes": [{"name": "c", "preset": "ordinary", "fields": {"radius": 0.3}}]})
    world.spawn(np.zeros((99, 2)), population_class="c", preset="anxious", radius={"min": 0.1, "max": 0.2}, speed=0.5)
    assert world.read("neuroticism").mean() > 0.8 and world.read("radius").max() <= 0.2
    assert world.read("speed") == pytest.approx(0.5)


def test_the_orderly_and_agreeable_keep_right():
    world = cc.World()
    for level, share in [(0.9, 0.9), (0.1, 0.5)]:
        ids = world.spawn(np.zeros((2000, 2)), agreeableness=level, conscientiousness=level)
        assert np.mean(world.read("side", ids) == cc.PassingSide.RIGHT) == pytest.approx(share, abs=0.04)


@pytest.mark.parametrize("traits, role, tells", [
    ({"extroversion": 0.9, "openness": 0.9}, cc.Role.TRAINED_LEADER, 1),
    ({"extroversion": 0.4, "neuroticism": 0.1, "openness": 0.1}, cc.Role.UNTRAINED_LEADER, 0),
    ({"extroversion": 0.6, "neuroticism": 0.9}, cc.Role.FOLLOWER, 1),
])
def test_traits_choose_a_wayfinding_role(traits, role, tells):
    world = hall()
    agent = world.spawn([(1, 1)], role="by_personality", goal=(9, 9), **traits)
    world.step()
    assert one(world, agent, "acting_role", "tells") == [role, tells]


@pytest.mark.parametrize("appraisal, pleasant, unpleasant", [
    ({"goal": 1}, "joy", "distress"),
    ({"goal": 1, "bearing": "prospect"}, "hope", "fear"),
    ({"goal": 1, "bearing": "confirmed"}, "satisfaction", "fears_confirmed"),
    ({"goal": 1, "bearing": "disconfirmed"}, "disappointment", "relief"),
    ({"goal": 1, "bearing": "friend"}, "happy_for", "pity"),
    ({"goal": 1, "bearing": "foe"}, "resentment", "gloating"),
    ({"standard": 1}, "admiration", "reproach"),
    ({"standard": 1, "own_deed": True}, "pride", "shame"),
    ({"attitude": 1}, "love", "hate"),
    ({"goal": 1, "standard": 1}, "gratitude", "anger"),
    ({"goal": 1, "standard": 1, "own_deed": True}, "gratification", "remorse"),
])
def test_each_branch_of_the_tree_has_its_emotions(appraisal, pleasant, unpleasant):
    world = cc.World()
    for x, sign, emotion in [(0, 0.6, pleasant), (50, -0.6, unpleasant)]:
        agent = world.spawn([(x, 0)])
        world.appraise(agent, **{key: sign if type(value) is int else value for key, value in appraisal.items()})
        world.step(4)
        assert one(world, agent, "emotion", "emotion_intensity") == [
            cc.Emotion[emotion.upper()], pytest.approx(0.59, abs=0.012)]


@pytest.mark.parametrize("fields, face, posture, gestures", [
    ({"joy": 1, "pleasure": 1, "arousal": 1, "dominance": 1}, "HAPPINESS", "UPRIGHT", {"JUMP", "WAVE"}),
    ({"anger": 1, "pleasure": -1, "arousal": 1, "dominance": 1}, "ANGER", "TENSE", {"PUNCH", "KICK", "THROW"}),
    ({"pity": 1, "pleasure": -1, "arousal": -1, "dominance": -1}, "SADNESS", "SLUMPED", {"SIT"}),
    ({"hate": 1, "pleasure": -1, "arousal": -1, "dominance": 1}, "DISGUST", "RECOILING", {"STAND"}),
    ({"hate": 1, "anger": 0.5, "pleasure": -1, "arousal": -1, "dominance": 1}, "ANGER", "TENSE", {"STAND"}),
    ({"fear": 1, "preferred_velocity": (0.8, 0)}, "FEAR", "COWERING", {"WALK"}),
    ({"joy": 0.2, "panic": 1, "preferred_velocity": (1, 0)}, "NEUTRAL", "NEUTRAL", {"RUN"}),
    ({"fallen": 1}, "NEUTRAL", "LYING", {"STAND"}),
])
def test_feelings_show(fields, face, posture, gestures):
    world = cc.World()
    world.spawn([(0, 9 * nth) for nth in range(40)], gesturing=10, **fields)
    world.step(12)
    assert set(world.read("expression")) == {cc.Expression[face]}
    assert set(world.read("posture")) == {cc.Posture[posture]}
    assert set(world.read("gesture")) == {cc.Gesture[name] for name in gestures}


@pytest.mark.parametrize("time_step", [1 / 240, 1 / 30, 0.1, 1])
def test_decay_goes_by_seconds_while_rows_move(time_step):
    world = cc.World(time_step)
    random = np.random.default_rng(1)
    world.spawn(random.uniform(0, 40, (400, 2)), goal=random.uniform(0, 40, (400, 2)), joy=1, empathy=0)
    for _ in range(10):
        world.remove(world.agents()[:9])
        world.step(round(1 / time_step))
    assert -np.log(world.read("joy")) / 0.08 == pytest.approx(9.5, abs=0.51)


@pytest.mark.parametrize("heading, walled, catches", [(0, False, True), (np.pi, False, False), (0, True, False)])
def test_emotion_is_caught_only_from_those_in_view(heading, walled, catches):
    world = hall()
    if walled:
        world.add_wall([(6, 0), (6, 20)])
    listener = world.spawn([(5, 5)], heading=heading, empathy=1)
    world.spawn([(7, 5)], anger=1, emotion_decay=0)
    world.step(100)
    assert felt(world, listener) == ({"anger": 0.92} if catches else {})


def test_those_behind_a_wall_do_not_distract_from_one_in_view():
    world = hall()
    world.add_wall([(6, 0), (6, 20)])
    listeners = world.spawn([(5, y) for y in range(2, 20, 4)], empathy=0.6)
    world.spawn([(5, y + 0.8) for y in range(2, 20, 4)], joy=1, emotion_decay=0, empathy=0)
    world.spawn([(x, y / 2) for x in (6.5, 7, 7.5) for y in range(1, 40)], pity=1, emotion_decay=0)
    world.step(200)
    assert (world.read("joy", listeners) > 0.9).all() and not world.read("pity", listeners).any()


def test_the_end_of_a_small_worry_leaves_a_great_fear():
    world = cc.World()
    agent = world.spawn([(0, 0)], fear=0.9)
    world.appraise(agent, goal=-0.1, bearing="disconfirmed")
    assert felt(world, agent) == {"fear": 0.8, "relief": 0.1}


def test_one_trapped_by_fire_is_relieved_only_when_it_is_out():
    world = cc.World()
    world.add_plan("###############\n#....#....#...#\nE....D....D...#\nE....D....D...#\n###############")
    fire = world.add_hazard((4, 1))
    agent = world.spawn([(6.5, 1)], role="trained_leader", goal=(1.5, 1), mind=1)
    world.step(300)
    assert felt(world, agent).keys() == {"fear"} and one(world, agent, "fear")[0] > 0.6
    world.remove_hazard(fire)
    world.step(150)
    assert one(world, agent, "emotion") == [cc.Emotion.RELIEF]


def test_the_c_sample_prints_fear_spreading_and_fading():
    afraid = [int(count) for count in re.findall(r"(\d+) afraid", run(BUILD / "bin" / "explosion"))]
    assert 0 < 3 * afraid[0] < max(afraid) and afraid[-1] == 0
    assert len((ROOT / "samples" / "explosion.c").read_text().splitlines()) < 60


@pytest.mark.parametrize("model", MODELS)
def test_those_without_a_mind_are_not_changed_by_those_with_one(model):
    def positions(**fields):
        world = hall()
        ids = world.spawn(world.scatter(80), goal=world.scatter(80, seed=2), model=model)
        world.add_floor(np.add(HALL, 100))
        world.spawn([(110, 110)], model=model, **fields)
        world.add_incident((15, 10), 50, attraction=-1, blast=9, goal=-1)
        world.step(100)
        assert not world.read("emotion", ids).any()
        return world.read("position", ids).tolist()

    assert positions() == positions(agreeableness=1, joy=1)


def test_taking_a_mind_away_ends_its_feelings_and_keeps_its_parameters():
    world = hall()
    agent = world.spawn([(5, 5)], extroversion=1, joy=1)
    world.add_incident((15, 5), 20, attraction=1)
    world.step(10)
    world.write("mind", agent, 0)
    world.step(10)
    assert felt(world, agent) == {}
    assert one(world, agent, "expression", "incident_kind", "speed", "velocity") == [0, 0, 2, 0]


@pytest.mark.parametrize("model", MODELS)
def test_an_incident_draws_people_round_walls_and_then_lets_them_go_on(model):
    world = hall()
    world.add_wall([(15, 0), (15, 14)])
    agent = world.spawn([(10, 3)], goal=(2, 2), mind=1, model=model)
    world.add_incident((25, 18), 40, attraction=0.5)
    world.add_incident((20, 3), 40, attraction=1, goal=0.8, bearing="prospect", kind=7)
    world.step(5)
    assert felt(world, agent).keys() == {"hope"}
    world.step(400)
    assert np.linalg.norm(world.read("position", agent) - (20, 3)) < 2
    assert one(world, agent, "emotion", "incident_kind") == [cc.Emotion.SATISFACTION, 7]
    assert subjects(world, cc.EventKind.STUCK) == []
    for incident in world.incidents():
        world.remove_incident(incident)
    world.step(400)
    assert np.linalg.norm(world.read("position", agent) - (2, 2)) < 0.3


@pytest.mark.parametrize("barrier", ["link", "slit", "road"])
def test_the_drawn_go_round_what_they_cannot_walk_through_and_hope_until_they_are_there(barrier):
    world = hall()
    if barrier == "road":
        world.add_area([(14.5, 0), (15.5, 0), (15.5, 15), (14.5, 15)], area=1)
        world.set_area_cost(1, np.inf)
    elif barrier == "slit":
        world.add_wall([(15, 0), (15, 4.85)])
        world.add_wall([(15, 5.15), (15, 15)])
    else:
        world.add_wall([(15, 0), (15, 15)])
        world.add_link((14.5, 5), (15.5, 5))
    agent = world.spawn([(14, 5)], mind=1)
    near = 4 if barrier == "link" else 1
    world.add_incident((17, 5), 30, attraction=1, arrival_distance=near, goal=1, bearing="prospect")
    world.step(50)
    assert one(world, agent, "emotion") == [cc.Emotion.HOPE] and world.read("position", agent)[0, 1] > 10
    world.step(250)
    assert one(world, agent, "emotion") == [cc.Emotion.SATISFACTION]


def test_a_blast_that_is_removed_at_once_has_still_hit_everybody():
    world = cc.World()
    world.spawn(np.random.default_rng(1).uniform(-20, 20, (1000, 2)), mind=1)
    world.remove_incident(world.add_incident((0, 0), start=1, blast=1000))
    blast = world.add_incident((0, 0), 1000, blast=0.1)
    world.step()
    world.remove_incident(blast)
    world.step(60)
    assert 0 < world.read("injury").min() < world.read("injury").max() < 0.3 and len(world.incidents()) == 0


def test_one_killed_on_a_link_dies_at_its_end_and_stays_dead_without_a_mind():
    world = hall()
    world.add_wall([(15, 0), (15, 20)])
    world.add_link((12, 5), (18, 5))
    agent = world.spawn([(11, 5)], goal=(25, 5), mind=1)
    world.step(30)
    assert one(world, agent, "link") != [0]
    world.write("injury", agent, 1)
    world.step(50)
    world.write("mind", agent, 0)
    world.step(50)
    assert one(world, agent, "dead", "fallen", "link", "position") == pytest.approx([1, 1, 0, 18], abs=0.1)


@pytest.mark.parametrize("model", MODELS)
def test_people_skirt_a_repulsive_incident(model):
    world = hall()
    agent = world.spawn([(2, 9.5)], goal=(28, 10), mind=1, model=model)
    world.add_incident((15, 10), 4, attraction=-1)
    nearest = min(world.step() or np.linalg.norm(world.read("position", agent) - (15, 10)) for _ in range(600))
    assert nearest > 4 and one(world, agent, "travel_state") == [cc.TravelState.ARRIVED]


def test_a_threat_outranks_a_lure_and_ends_in_relief():
    world = hall()
    agent = world.spawn([(16, 10)], preferred_velocity=(0, 0.01), neuroticism=1)
    world.add_incident((15, 10), 20, duration=3, attraction=1)
    world.add_incident((15, 10), 9, duration=3, attraction=-1, goal=-1, bearing="prospect", kind=2)
    world.step(25)
    assert one(world, agent, "position")[0] > 19
    assert one(world, agent, "incident_kind", "panic") == pytest.approx([2, 1], abs=0.01)
    assert world.read("preferred_velocity", agent)[0] == pytest.approx([0, 0.01])
    world.step(80)
    assert felt(world, agent).keys() == {"relief"} and len(world.incidents()) == 0


@pytest.mark.parametrize("time_step", [1 / 60, 0.1, 1])
def test_harm_falls_with_distance_whatever_the_time_step(time_step):
    def injuries(**incident):
        world = cc.World(time_step)
        ids = world.spawn([(x, 0) for x in (0, 5, 11) for _ in range(150)], mind=1, paused=1)
        world.add_incident((0, 0), 10, start=1, **incident)
        world.step(round(8 / time_step))
        return np.median(world.read("injury", ids).reshape(3, -1), axis=1)

    assert injuries(blast=0.4, duration=0.001) == pytest.approx([0.4, 0.2, 0], rel=0.1)
    assert injuries(harm=0.1, duration=4) == pytest.approx(injuries(blast=0.4), rel=1e-4)


@pytest.mark.parametrize("model", MODELS)
def test_the_dead_lie_still_until_they_are_healed_and_a_wall_shields(model):
    world = hall()
    world.add_wall([(12, 0), (12, 19)])
    ids = world.spawn([(9, 5), (13, 5)], goal=(20, 5), mind=1, model=model)
    world.add_incident((10, 5), 6, blast=50, duration=1, must_be_seen=True)
    world.step(400)
    assert world.events()["agent"][world.events()["kind"] == cc.EventKind.DIED].tolist() == [ids[0]]
    assert one(world, ids[0], "dead", "fallen", "emotion", "travel_state") == [1, 1, cc.Emotion.FEARS_CONFIRMED, 0]
    assert one(world, ids[1], "injury") == [0]
    world.write("injury", ids[0], 0)
    world.step(50)
    assert one(world, ids[0], "dead", "fallen") == [0, 0]


@pytest.mark.parametrize("feelings, kind", [
    ({"fear": 1}, "ESCAPE"), ({"joy": 1}, "EXPRESSIVE"), ({"anger": 1}, "EXPRESSIVE"),
    ({"hope": 1, "love": 0.8}, "ACQUISITIVE"), ({"hope": 1}, "NONE"), ({"fear": 1, "mob_threshold": 1}, "NONE"),
])
def test_a_class_becomes_a_mob_once_and_disperses(feelings, kind):
    world = cc.World()
    world.load_behavior({"classes": [{"name": "stirred"}, {"name": "calm"}]})
    ids = world.spawn([(9 * nth, 0) for nth in range(20)], population_class=["stirred", "calm"] * 10, mind=1)
    world.draw(ids[:12:2], **feelings)
    world.step(40)
    assert world.read("mob", ids).tolist() == [cc.MobKind[kind], 0] * 10
    changes = subjects(world, cc.EventKind.MOB_CHANGED)
    world.step(300)
    assert changes + subjects(world, cc.EventKind.MOB_CHANGED) == ([] if kind == "NONE" else [cc.MobKind[kind], 0])


def test_hurry_tires_fatigue_slows_and_the_worst_stress_is_panic():
    world = cc.World()
    runner = world.spawn([(0, 0)], preferred_velocity=(1, 0), speed=0.5, metabolism=30)
    stricken = world.spawn([(0, 50)], injury=0.5, fear=1)
    world.step(5)
    assert one(world, stricken, "coping") == [cc.Coping.PANIC] and one(world, stricken, "panic")[0] > 0.8
    world.step(120)
    assert one(world, runner, "fatigue", "velocity", "thirst") == pytest.approx([1, 0.7, 12.5 * 30 / 10800], rel=0.04)


@pytest.mark.parametrize("call, cause", [
    (lambda world: world.add_incident((99, 99)), "center"),
    (lambda world: world.add_incident((1, 1), 0), "distance is 0"),
    (lambda world: world.add_incident((1, 1), attraction=2), "attraction is 2"),
    (lambda world: world.add_incident((1, 1), blast=float("nan")), "blast"),
    (lambda world: world.add_incident((1, 1), duration=-1), "duration is -1"),
    (lambda world: world.add_incident((1, 1), kind=0), "kind is 0"),
    (lambda world: world.add_incident((1, 1), bearing="mine"), "must be one of"),
    (lambda world: world.remove_incident(5), "no incident handle"),
    (lambda world: world.appraise(world.agents(), goal=1.5), "goal is 1.5"),
    (lambda world: world.appraise([*world.agents(), np.uint64(7)], goal=1), r"agents\[1\]"),
    (lambda world: world.write("openness", world.agents(), 2), "openness"),
    (lambda world: world.write("mood", world.agents(), 1), "read but not written"),
])
def test_refusals_change_nothing(call, cause):
    world = hall()
    world.spawn([(1, 1)])
    before = world.save()
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(world)
    assert world.save() == before
