"""`cc.predict` and `cc.Predictor`, on scenes with outcomes that can be measured."""

import re

import crowdcore as cc
import numpy as np
import pytest
import shapely.geometry
import shapely.wkt
from support import BUILD, ROOT, needs_x86, run

PAST, AHEAD = np.arange(-7, 1) * 0.4, np.arange(0, 13) * 0.4
TEE = "POLYGON ((0 0, 10 0, 10 -10, 13 -10, 13 13, 10 13, 10 3, 0 3, 0 0))"
QEMU = ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]


def line(now, velocity, times=PAST):
    return np.add(now, np.outer(times, velocity))


def watching(*tracks, **options):
    predictor = cc.Predictor(**options)
    for nth, time in enumerate(PAST):
        predictor.observe(time, range(len(tracks)), [track[nth] for track in tracks])
    return predictor


def plan(wkt):
    world = cc.World()
    world.add_floor(wkt)
    return world


def crowd(people=30, seed=0):
    random = np.random.default_rng(seed)
    places = np.stack(np.divmod(random.permutation(64)[:people], 8), axis=1) * 1.5
    return np.array([line(place, random.uniform(-1.2, 1.2, 2)) for place in places])


def distance(a, b):
    return np.linalg.norm(np.subtract(a, b), axis=-1)


def close_pairs(paths):
    return np.triu(distance(paths[:, None], paths[None]).min(axis=-1) < 0.39, 1).sum()


def test_walkers_walk_on_and_those_who_stand_stay():
    paths = cc.predict([line((0, 0), (1.3, 0)), line((30, 30), (0, 0))], time_step=0.4, steps=12)
    assert paths.shape == (2, 12, 2)
    assert distance(paths[0], line((0, 0), (1.3, 0), AHEAD[1:])).max() < 0.4
    assert distance(paths[1], (30, 30)).max() < 0.1


@pytest.mark.parametrize("samples", [1, 3, 20, 70])
def test_any_number_of_alternatives_are_distinct_and_weighted(samples):
    assert cc.predict(crowd(5), samples=samples).shape == (5, samples, 12, 2)
    forecast = watching(*crowd(5)).predict(alternatives=samples)
    assert np.allclose(forecast.weights.sum(axis=1), 1) and forecast.weights.min() > 0
    assert len(np.unique(forecast.alternatives[0, :, -1], axis=0)) == samples


def test_nobody_gives_empty_arrays():
    assert cc.predict(np.empty((0, 8, 2)), samples=4).shape == (0, 4, 12, 2)
    predictor = cc.Predictor()
    predictor.predict()
    outcomes = predictor.what_if(np.zeros((1, 13, 2)))
    assert (outcomes.risk[0], outcomes.riskiest[0]) == (0, -1) and not predictor.occupancy((0, 0), 1, 3, 2).any()


def test_the_origin_the_axes_and_the_order_do_not_matter():
    tracks = crowd(12)
    turn = np.array([[0.6, 0.8], [0.8, -0.6]])  # with a mirror
    far = np.array([5e5, 6e6])
    moved = cc.predict(tracks[::-1] @ turn + far)[::-1]
    assert distance((moved - far) @ turn, cc.predict(tracks)).max() < 0.01


@pytest.mark.parametrize("time_step, steps", [(0.01, 480), (0.1, 48), (0.3, 16), (1.2, 4), (4.8, 1), (2.4, 50)])
def test_any_step_and_horizon_tell_the_same_story(time_step, steps):
    predictor = watching(line((0, 0), (1, 0.5)))
    usual, forecast = predictor.predict(), predictor.predict(time_step, steps)
    at = round(4.8 / time_step) - 1
    assert forecast.times[at] == pytest.approx(4.8)
    assert distance(forecast.paths[0, at], usual.paths[0, -1]) < 0.01
    assert np.allclose(forecast.covariances[0, at], usual.covariances[0, -1], atol=0.01)
    assert np.all(np.diff(np.linalg.det(forecast.covariances[0])) >= -1e-9)
    assert distance(forecast.paths[0, -1], np.multiply((1, 0.5), time_step * steps)) < 0.2 * time_step * steps


def test_people_avoid_each_other_in_every_scene():
    tracks = crowd(45)
    assert close_pairs(cc.predict(tracks, radius=0)) >= 10 and close_pairs(cc.predict(tracks)) == 0
    free, avoiding = (cc.predict(tracks, samples=20, radius=radius) for radius in (0, 0.2))
    assert sum(close_pairs(avoiding[:, k]) for k in range(20)) < sum(close_pairs(free[:, k]) for k in range(20)) / 10


def test_two_who_meet_exactly_head_on_pass_each_other():
    a, b = cc.predict([line((-2, 0), (1.3, 0)), line((2, 0), (-1.3, 0))], steps=12)
    assert distance(a, b).min() > 0.39 and a[-1, 0] > 2 and b[-1, 0] < -2


def test_people_meet_however_far_apart_their_ids_are():
    east, west = ([line((-2 * way, 10 * row), (1.3 * way, 0)) for row in range(70)] for way in (1, -1))
    assert close_pairs(cc.predict(east + west[::-1], radius=0)) > 35
    assert close_pairs(cc.predict(east + west[::-1])) == 0


def test_companions_are_a_group_and_passers_by_are_not():
    forecast = watching(
        line((0, 0), (1.2, 0)), line((0, 0.7), (1.2, 0)), line((0, 1.4), (1.2, 0)), line((0, -0.7), (-1.2, 0)),
        line((0, 6), (1.2, 0))).predict()
    assert forecast.groups.tolist() == [0, 0, 0, 3, 4]


def test_noise_gaps_and_uneven_times_are_smoothed_away():
    random, predictor = np.random.default_rng(1), cc.Predictor()
    starts = np.column_stack([np.zeros(40), 20 * np.arange(40)])
    for time in [*np.sort(random.uniform(-3, 0, 35)), 0]:
        seen = np.flatnonzero(random.random(40) < 0.7)
        predictor.observe(time, seen, starts[seen] + (1.3 * time, 0) + random.normal(0, 0.05, (len(seen), 2)))
    assert distance(predictor.predict().paths[:, -1], starts + (1.3 * 4.8, 0)).mean() < 0.6


def test_a_younger_track_has_a_wider_ellipse():
    forecasts = []
    for samples in (1, 2, 8):
        predictor = cc.Predictor()
        for time in PAST[-samples:]:
            predictor.observe(time, [5], [(1.3 * time, 0)])
        forecasts.append(predictor.predict())
    one, two, eight = (np.linalg.det(forecast.covariances[0, -1]) for forecast in forecasts)
    assert one > 5 * two > 5 * eight and distance(forecasts[1].paths[0, -1], (6.24, 0)) < 1


def test_the_unseen_coast_and_are_then_dropped():
    predictor = watching(line((0, 0), (1, 0)), line((0, 9), (1, 0)), max_gap=1.5)
    predictor.observe(1, [1], [(1, 9)])
    forecast = predictor.predict(delay=0.2)
    assert forecast.unseen_for == pytest.approx([1.2, 0.2]) and distance(forecast.positions[0], (1.2, 0)) < 0.1
    assert np.trace(forecast.covariances[0, 0]) > np.trace(forecast.covariances[1, 0])
    predictor.observe(1.6, [], [])
    assert predictor.predict().ids.tolist() == [1]
    predictor.forget([1, 77])
    assert len(predictor.predict().ids) == 0


def test_an_id_that_jumps_starts_a_new_track():
    predictor = watching(line((0, 0), (1, 0)))
    predictor.observe(0.1, [0], [(25, 25)])
    assert distance(predictor.predict().paths[0], (25, 25)).max() < 2


def test_masked_samples_are_gaps():
    tracks = np.ma.array([line((0, 0), (1.3, 0))])
    tracks.data[0, [0, 4, 7]] = np.nan
    tracks[0, [0, 4, 7]] = np.ma.masked
    assert distance(cc.predict(tracks)[0, -1], (6.24, 0)) < 0.6


def test_a_walker_goes_round_a_pillar_and_along_a_wall():
    world = plan("POLYGON ((-9 -3, 30 -3, 30 3, -9 3, -9 -3), (2.5 -0.4, 3.3 -0.4, 3.3 0.4, 2.5 0.4, 2.5 -0.4))")
    round_pillar, along_wall = cc.predict([line((0, 0), (1.3, 0)), line((15, 1), (1, 0.8))], floor=world)
    assert round_pillar[-1, 0] > 5 and distance(round_pillar, (2.9, 0)).min() > 0.55
    assert along_wall[-1, 0] > 20 and along_wall[:, 1].max() < 2.81


def test_a_closed_door_is_a_wall_once_the_floor_is_set_again():
    world = plan("POLYGON ((-9 -1, 9 -1, 9 1, -9 1, -9 -1))")
    door = world.add_door("POLYGON ((2 -1, 2.2 -1, 2.2 1, 2 1, 2 -1))")
    predictor = watching(line((0, 0), (1.3, 0)), floor=world)
    world.set_door_open(door, False)
    assert predictor.predict().paths[0, -1, 0] > 5
    predictor.set_floor(world)
    world.close()
    assert predictor.predict().alternatives[..., 0].max() < 2
    grids = predictor.occupancy((0, -1), 0.2, 20, 10)
    assert grids[:, :, 8].max() > 0.1 and not grids[:, :, 12:].any()


def test_people_are_on_the_floor_that_is_named():
    world = plan("POLYGON ((-9 -2, 2 -2, 2 2, -9 2, -9 -2))")
    world.add_floor("POLYGON ((-9 -2, 9 -2, 9 2, -9 2, -9 -2))", elevation=3)
    predictor = watching(line((0, 0), (1.3, 0)), line((0, 30), (1.3, 0)), floor=world)
    assert predictor.predict().paths[0, -1, 0] < 2 and predictor.predict().off_floor.tolist() == [False, True]
    predictor.set_floor(world, elevation=3)
    assert predictor.predict().paths[0, -1, 0] > 5


def test_a_detection_in_a_wall_does_not_drop_to_the_storey_below():
    world = plan("POLYGON ((-9 -9, 9 -9, 9 9, -9 9, -9 -9))")
    world.add_floor("POLYGON ((-9 -2, 2 -2, 2 2, -9 2, -9 -2))", elevation=3)
    predictor = watching(line((0, 2.1), (1.3, 0)))
    predictor.set_floor(world, elevation=3)
    assert predictor.predict().alternatives.max() <= 2


def test_alternatives_share_out_between_destinations_until_the_walker_shows_which():
    options = {"floor": plan(TEE), "destinations": [(11.5, -9), (11.5, 12), (0.5, 1.5)]}
    forecast = watching(line((7.5, 1.5), (1.3, 0)), **options).predict()
    ends, weights = forecast.alternatives[0, :, -1], forecast.weights[0]
    assert weights[ends[:, 1] < 0].sum() > 0.3 and weights[ends[:, 1] > 3].sum() > 0.3
    floor = shapely.wkt.loads(TEE)
    assert all(floor.contains(shapely.geometry.LineString(path)) for path in forecast.alternatives[0])
    turning = watching(line((9.5, 2), (1, 0.8)), **options).predict()
    assert turning.destinations[0] == 1 and turning.destination_probabilities[0] > 0.8 and turning.paths[0, -1, 1] > 6


def test_a_known_goal_is_walked_to_and_stayed_at():
    predictor = watching(line((7.5, 1.5), (1.3, 0)), floor=plan(TEE))
    predictor.set_goal(0, (11, -4))
    assert distance(predictor.predict(steps=30).paths[0, -5:], (11, -4)).max() < 0.1
    predictor.set_goal(0, None)
    assert distance(predictor.predict(steps=30).paths[0, -1], (11, -4)) > 1


def test_occupancy_has_a_bodys_area_and_moves_with_it():
    predictor = watching(line((0, 0), (1, 0)))
    forecast, grids = predictor.predict(), predictor.occupancy((-10, -12), 0.1, 250, 240)
    assert grids.shape == (12, 240, 250) and grids[0].max() > 0.9 > 0.3 > grids[-1].max()

    # At first, the cells that a body touches are too few for their area to be exact.
    assert grids[2:].sum(axis=(1, 2)) * 0.01 == pytest.approx(np.pi * 0.04 + 4 * 0.2 * 0.1 + 0.01, rel=0.05)
    centers = -9.95 + 0.1 * (grids.sum(axis=1) @ np.arange(250)) / grids.sum(axis=(1, 2))
    assert centers == pytest.approx(forecast.weights[0] @ forecast.alternatives[0, :, :, 0], abs=0.05)


def test_what_if_ranks_trajectories_and_shows_people_making_way():
    predictor = watching(line((40, 40), (0, 0)), line((0, 0), (1.2, 0)))
    forecast = predictor.predict()
    plans = [line((5, side), (-0.8, 0), AHEAD) for side in (0.05, 0.9, 8)]
    outcomes = predictor.what_if(plans, heed=0.8)
    assert outcomes.risk_unheeded[0] > 0.7 > 0.3 > outcomes.risk_unheeded[1] > 0.01 > outcomes.risk_unheeded[2]
    assert outcomes.risk[0] < 0.7 * outcomes.risk_unheeded[0] and outcomes.riskiest[0] == 1
    assert outcomes.clearance[0] < 0 < outcomes.clearance[1] and outcomes.disturbance[0] > 0.3
    assert distance(outcomes.responses[0, 1], plans[0][1:]).min() > 0.5
    assert np.array_equal(outcomes.responses[2], forecast.paths)
    assert np.array_equal(predictor.what_if(plans, heed=0).risk, outcomes.risk_unheeded)


def test_a_fast_robot_cannot_slip_through_between_steps():
    predictor = watching(line((0, 0), (0, 0)))
    predictor.predict(1, 2)
    assert predictor.what_if([[(-5, 0), (5, 0), (15, 0)]]).risk[0] > 0.8


@pytest.mark.parametrize("call, cause", [
    (lambda p: p.observe(-1, [0], [(0, 0)]), "time -1 is out of order"),
    (lambda p: p.observe(1, [4, 4], [(0, 0), (1, 1)]), "id 4 is a duplicate"),
    (lambda p: p.observe(0, [0], [(0, 0)]), "id 0 is a duplicate"),
    (lambda p: p.observe(1, [0, 4], [(0, 0), (1, np.nan)]), r"id 4 is at \(1, NaN\)"),
    (lambda p: p.observe(1.7e18, [0], [(0, 0)]), "in seconds"),
    (lambda p: p.observe(1, [0, 1], [(0, 0)]), "2 ids, but 1 positions"),
    (lambda p: p.observe(1, [-1], [(0, 0)]), "ids must be"),
    (lambda p: p.observe(1, np.arange(1, 4097), np.zeros((4096, 2))), "number of tracks is 4097"),
    (lambda p: p.predict(0), "time_step is 0"), (lambda p: p.predict(1, 601), "horizon"),
    (lambda p: p.predict(alternatives=257), "alternatives is 257"), (lambda p: p.predict(delay=np.nan), "delay is NaN"),
    (lambda p: p.predict(0.001, 100_000, 256), "too many at once"),
    (lambda p: p.set_destinations([(0, 0), (np.inf, 0)]), "x is"), (lambda p: p.set_goal(9, (0, 0)), "no track 9"),
    (lambda p: p.set_floor("plan.wkt"), "must be a World"), (lambda p: p.occupancy((0, 0), 0, 5, 5), "cell_size is 0"),
    (lambda p: p.what_if(np.zeros((1, 12, 2))), "needs 13"),
    (lambda p: p.what_if(np.zeros((1, 13, 2)), heed=2), "heed"),
    (lambda p: p.what_if(np.full((1, 13, 2), np.nan)), "point 0 of trajectory 0 is NaN"),
])
def test_a_refusal_names_its_cause_and_changes_nothing(call, cause):
    predictor = watching(line((0, 0), (1, 0)))
    before, grids = predictor.predict(), predictor.occupancy((0, -2), 0.5, 8, 8)
    with pytest.raises(cc.CrowdCoreError, match=cause):
        call(predictor)
    assert np.array_equal(predictor.occupancy((0, -2), 0.5, 8, 8), grids)
    assert np.array_equal(predictor.predict().alternatives, before.alternatives)


@pytest.mark.parametrize("tracks, options, cause", [
    (np.zeros((8, 2)), {}, "shape"), (np.zeros((1, 0, 2)), {}, "shape"),
    ([[(0, 0), (np.nan, 0)]], {}, r"\[0, 1\] is NaN"),
    (np.ma.masked_all((1, 2, 2)), {}, "masked"), (np.zeros((1, 2, 2)), {"time_step": -1}, "time_step"),
    (np.zeros((1, 2, 2)), {"samples": 0}, "samples"), (np.zeros((1, 2, 2)), {"model": __file__}, "not a model"),
])
def test_predict_refuses_bad_arguments(tracks, options, cause):
    with pytest.raises(cc.CrowdCoreError, match=cause):
        cc.predict(tracks, **options)


@needs_x86
def test_every_engine_gives_the_same_bits():
    engines = ["sse4", "avx2", "avx512"]
    arm = run(*QEMU, ROOT / "build-arm64" / "bin" / "forecast_driver").split()
    assert arm[0] == "neon"
    for isa in engines[:engines.index(cc.isa()) + 1]:
        assert run(BUILD / "bin" / "forecast_driver", CROWDCORE_ISA=isa).split() == [isa, arm[1]]


def test_the_sample_robot_crosses_untouched_where_a_blind_one_does_not():
    def drive(*arguments):
        report = run(BUILD / "bin" / "robot", 60, *arguments)
        return map(float, re.search(r"(\d+) crossings .* ([\d.]+) s of contact", report).groups())

    (crossings, contact), (_, blind_contact) = drive(), drive("blind")
    assert crossings >= 3 and contact == 0 and blind_contact > 1


@needs_x86
def test_the_sample_robot_drives_alike_on_arm():
    assert run(*QEMU, ROOT / "build-arm64" / "bin" / "robot", 6) == run(BUILD / "bin" / "robot", 6)
