"""The playback: what its page holds, how large it grows, and how it behaves in Chromium."""

import html
import json
import re

import crowdcore as cc
import numpy as np
import pytest
from browser import Player
from playbacks import data_of, memory_of
from selenium.webdriver import Keys
from support import ROOT, crowdcore

SAMPLES = ROOT / "samples" / "scenarios"
SMALLEST = 250_000
FLOOR_COLOUR, SHUT_COLOUR = [0xf1, 0xee, 0xe7], [0xb5, 0x65, 0x1d]

# A walker goes east at 1 m/s from (2, 2) and leaves; a sitter stays at (10, 8); a third is upstairs.
HALL = {
    "version": 1,
    "floors": [{"rectangle": [0, 0, 20, 10]}, {"rectangle": [0, 0, 20, 10], "elevation": 3}],
    "exits": [{"name": "east", "line": [[20, 0], [20, 10]]}],
    "classes": [{"name": "walker", "fields": {"speed": 1}}, {"name": "sitter"}, {"name": "lodger"}],
    "groups": [
        {"positions": [[2, 2]], "class": "walker", "exit": "east"},
        {"positions": [[10, 8]], "class": "sitter"},
        {"positions": [[15, 5, 3]], "class": "lodger"}],
}


@pytest.fixture(scope="module")
def chromium():
    player = Player()
    yield player
    player.driver.quit()


@pytest.fixture
def player(chromium):
    yield chromium
    assert chromium.errors() == []


def written(world, folder):
    world.write_playback(folder / "playback.html")
    return folder / "playback.html"


def played(scenario, steps, folder):
    world = cc.World.from_scenario(scenario)
    world.start_playback()
    world.step(steps)
    return written(world, folder)


def run_by_command(scenario, folder, *options):
    (folder / "a.json").write_text(json.dumps({"version": 1, **scenario}))
    crowdcore("run", folder / "a.json", "--out", folder, *options)
    return folder / "playback.html"


@pytest.fixture(scope="module")
def hall_page(tmp_path_factory):
    return played(HALL, 251, tmp_path_factory.mktemp("hall"))


@pytest.fixture
def hall(player, hall_page):
    player.open(hall_page, "t=4&colours=population_class")
    return player


def gap(player):
    """From the walker to the sitter, on the screen."""
    return player.place_of("sitter")[0] - player.place_of("walker")[0]


def person_number(handle):
    slot, generation = int(handle) & (1 << 28) - 1, int(handle) >> 28 & (1 << 28) - 1
    return f"{slot + 1}.{generation}" if generation else f"{slot + 1}"


def numbers_in(text):
    return [float(number) for number in re.findall(r"-?[\d.]+", text)]


def wanderers(count, **fields):
    random, world = np.random.default_rng(1), cc.World()
    side = 2 * count**0.5
    world.spawn(random.random((count, 2)) * side, goal=random.random((count, 2)) * side, **fields)
    return world


# Playing


def test_people_are_drawn_where_they_are_also_between_frames(hall):
    (_, area), (east, down) = hall.place_of("walker"), gap(hall)
    per_metre = -down / 6
    assert east / per_metre == pytest.approx(4, abs=0.15) and area == pytest.approx(np.pi * (0.2 * per_metre)**2, 0.2)
    hall.go("t=4.1")
    assert (east - gap(hall)[0]) / per_metre == pytest.approx(0.1, abs=0.02)


def test_scrubbing_goes_both_ways_and_reaches_the_very_end(hall):
    box, before = hall.find("#seek").rect, gap(hall)
    left, middle, right = ((box["x"] + share * box["width"], box["y"] + box["height"] / 2) for share in (0.1, 0.5, 1))
    hall.drag(left, middle)
    assert hall.time == pytest.approx(12.5, abs=0.3) and gap(hall)[0] < 0
    hall.drag(middle, right)
    assert hall.text("#status") == "25.1 s · 2 people" and hall.legend()["walker"][1] == 0
    hall.go("t=4")
    assert hall.text("#status") == "4.0 s · 3 people" and gap(hall) == pytest.approx(before)


def test_it_plays_at_the_chosen_speed_and_stops_at_the_end(hall):
    def speed():
        """Seconds of the run for each of the screen's, of which one refresh counts for at most a quarter."""
        (first, start_time), (second, end_time) = hall.driver.execute_async_script("""
            const seen = [], done = arguments[0];
            const next = (now) => seen.push([now / 1000, Number(document.getElementById("seek").value)]) < 2
                ? requestAnimationFrame(next) : done(seen);
            requestAnimationFrame(next);""")
        return (end_time - start_time) / min(second - first, 0.25)

    hall.choose("rate", "0.25")
    hall.click("#play")
    assert speed() == pytest.approx(0.25, 0.01)
    hall.press("]")
    assert speed() == pytest.approx(0.5, 0.01)
    hall.choose("rate", "64")
    for _ in range(30):
        hall.settle()
        if hall.text("#play") == "Play":
            break
    assert hall.time == 25.1


def test_the_mouse_zooms_about_its_pointer_and_pans(hall):
    sitter, before = hall.place_of("sitter")[0], gap(hall)
    hall.scroll(sitter, -100)
    assert hall.place_of("sitter")[0] == pytest.approx(sitter, abs=1) and gap(hall)[0] > 1.2 * before[0]
    hall.drag((400, 400), (420, 410), (450, 420))
    assert hall.place_of("sitter")[0] == pytest.approx(sitter + (50, 20), abs=1) and hall.text("#inspector") == ""
    hall.click("#fit")
    assert gap(hall) == pytest.approx(before)


def test_fingers_pinch_pan_and_tap(hall):
    before = gap(hall)
    hall.touch([(400, 350), (500, 350)], [(410, 350), (490, 350)], [(420, 350), (480, 350)])
    assert gap(hall) == pytest.approx(0.6 * before, abs=1)
    sitter = hall.place_of("sitter")[0]
    hall.touch([(400, 400)], [(380, 410)], [(340, 430)])
    assert hall.place_of("sitter")[0] == pytest.approx(sitter + (-60, 30), abs=1)
    hall.touch([sitter + (-50, 30)])
    assert hall.text("#person") == "Person 2"


def test_the_keyboard_alone_works_the_page(hall):
    before, sitter = gap(hall), hall.place_of("sitter")[0]
    hall.press(Keys.ARROW_LEFT, holding=Keys.SHIFT)
    assert hall.place_of("sitter")[0] == pytest.approx(sitter + (60, 0), abs=1)
    hall.press("-")
    assert gap(hall) == pytest.approx(before / 1.5, abs=1)
    hall.press("0", Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_LEFT, Keys.ENTER)
    assert (hall.time, hall.text("#person")) == (4.2, "Person 2")
    hall.press("n", Keys.HOME)
    assert (hall.time, hall.text("#person")) == (0, "Person 1")
    hall.press(Keys.ESCAPE, Keys.PAGE_UP, "?")
    assert hall.text("#inspector") == "" and hall.legend()["lodger"][1] == 1 and "Zoom" in hall.text("#help")
    hall.press(Keys.TAB, Keys.ARROW_DOWN)
    assert hall.find("#colours").get_attribute("value") != "population_class" and hall.time == 0


def test_a_floor_shows_only_its_own_people(hall):
    def drawn():
        return {name: len(hall.patches(colour)) for name, (colour, _) in hall.legend().items()}

    assert drawn() == {"walker": 1, "sitter": 1, "lodger": 0}
    hall.choose("floor", "300")
    assert drawn() == {"walker": 0, "sitter": 0, "lodger": 1}
    hall.choose("floor", "all")
    assert drawn() == {"walker": 1, "sitter": 1, "lodger": 1}


def test_a_door_is_drawn_shut_while_it_is(player, tmp_path):
    world = cc.World.from_scenario(HALL)
    door = world.add_door([(12, 0), (12, 10)])
    world.start_playback()
    for is_open in (True, False, True):
        world.set_door_open(door, is_open)
        world.step(10)
    player.open(written(world, tmp_path))
    for time, doors in [(0.5, 0), (1.5, 1), (2.5, 0)]:
        player.go(f"t={time}")
        assert len(player.patches(SHUT_COLOUR)) == doors


def test_a_trail_is_as_long_as_was_asked(hall):
    hall.go("t=12")
    walker, per_metre = hall.place_of("walker")[0], -gap(hall)[1] / 6

    def marked():
        return [(hall.pixels(walker + (east * per_metre, 0), 2) != FLOOR_COLOUR).any() for east in (1, -2.5, -3.5, -9)]

    assert marked() == [False, False, False, False]
    hall.choose("trails", "3")
    assert marked() == [False, True, False, False]
    hall.choose("trails", "10")
    assert marked() == [False, True, True, True]


def test_heat_maps_show_where_people_are_and_were(hall):
    per_metre, walker, sitter = -gap(hall)[1] / 6, hall.place_of("walker")[0], hall.place_of("sitter")[0]
    places = [sitter, walker, walker + (8 * per_metre, 0), sitter + (5 * per_metre, 3 * per_metre)]
    hall.click("#people")

    def heat():
        return [FLOOR_COLOUR[2] - hall.pixels(place)[0, 2] for place in places]

    assert heat() == [0, 0, 0, 0]
    hall.choose("map", "density_now")
    at_sitter, at_walker, *elsewhere = heat()
    assert at_sitter == pytest.approx(at_walker, 0.2) and at_walker > 50 and elsewhere == [0, 0]
    hall.choose("map", "density")
    at_sitter, at_walker, on_the_way, upstairs = heat()
    assert at_sitter > 3 * at_walker and on_the_way == pytest.approx(at_walker, 0.3) and at_walker > upstairs == 0
    hall.go("colours=speed&map=colour_now")
    assert hall.text("#legend") == "speed: 11.38 m/s"
    (slow_red, _, slow_blue), (fast_red, _, fast_blue) = hall.pixels(walker)[0], hall.pixels(sitter)[0]
    assert slow_blue > slow_red and fast_red > fast_blue


def test_the_density_map_has_the_crowds_density(player, tmp_path):
    world = cc.World()
    world.spawn(np.mgrid[0:12:0.5, 0:12:0.5].reshape(2, -1).T)
    world.start_playback()
    player.open(written(world, tmp_path), "map=density")
    assert player.text("#mapLegend") == "mean density: 04 per m²"


def test_a_click_shows_a_person_and_the_view_can_follow_them(hall):
    hall.drag(hall.place_of("walker")[0])
    facts = hall.facts()
    assert [facts[name][0] for name in ("population_class", "exit", "model")] == ["walker", "east", "pedvo"]
    assert numbers_in(facts["position"][0]) == pytest.approx([6, 2], abs=0.15)
    hall.click("#follow")
    before = hall.place_of("sitter")[0]
    hall.go("t=7")
    moved = hall.place_of("sitter")[0] - before
    assert moved[0] < -100 and moved[1] == pytest.approx(0, abs=1)
    hall.go("t=25")
    assert hall.text("#whereabouts") == "Has left" and hall.text("#facts") == ""
    hall.go("person=3")
    assert hall.find("#floor").get_attribute("value") == "300"
    hall.drag((100, 500))
    assert hall.text("#inspector") == ""


def test_somebody_who_is_chosen_is_not_left_under_their_panel(hall):
    hall.choose("floor", "300")
    hall.touch([before := hall.place_of("lodger")[0]])
    assert hall.text("#person") == "Person 3"
    assert hall.place_of("lodger")[0][0] < hall.find("#inspector").rect["x"] < before[0]


def test_it_works_in_a_sandboxed_frame_as_notebooks_make(player, hall_page, tmp_path):
    (tmp_path / "notebook.html").write_text(
        f'<body style="margin: 0; height: 2000px"><iframe sandbox="allow-scripts" width="800" height="450" '
        f'style="border: 0" srcdoc="{html.escape(hall_page.read_text())}"></iframe>')
    player.open(tmp_path / "notebook.html")
    player.driver.switch_to.frame(0)
    try:
        player.go("t=4&colours=population_class")
        before = gap(player)
        player.scroll((300, 250), -100)
        assert gap(player) == pytest.approx(before)
        player.drag(player.place_of("sitter")[0])
        player.scroll((300, 250), 100)
        assert gap(player)[0] < 0.9 * before[0]
        player.press(" ", Keys.END)
        assert player.facts()["population_class"][0] == "sitter" and player.time == 25.1
    finally:
        player.driver.switch_to.default_content()


def test_the_page_fetches_nothing(hall_page):
    assert not re.search(r"https?:|\bsrc=|\bhref=|\burl\(|^import ", hall_page.read_text(), re.M)


def test_a_world_with_nobody_in_it_plays(player, tmp_path):
    player.open(played({"version": 1}, 0, tmp_path), "colours=radius&map=density_now&trails=3")
    player.press("n", "p", Keys.ENTER, " ", Keys.ARROW_RIGHT)
    assert player.text("#status") == "0.0 s · 0 people" and player.text("#inspector") == ""


# Fields


def test_every_field_is_shown_as_the_engine_has_it_and_can_colour_the_people(player, tmp_path):
    world = cc.World.from_scenario(ROOT / "tests" / "stored" / "everything.json")
    world.start_playback()
    world.step(30)
    agents = world.agents()[::5]
    world.write("user_data", agents[:1], 2**64 - 2)
    world.write("variable_7", agents[:2], [-1234567.5, 9e8])
    world.step(1)
    player.open(written(world, tmp_path), "t=9999")
    offered = player.each("#colours option", "it.value")
    for name, info in cc.fields().items():
        assert name in offered or (world.read(name) == info.default).all(), name
    assert len(offered) > 150
    for agent in agents:
        player.go(f"person={person_number(agent)}")
        facts = {label.split()[0]: value for label, (value, _) in player.facts().items()}
        assert facts.pop("handle") == str(agent) and set(facts) == set(offered) - {"walking_speed", "direction"}
        for name, shown in facts.items():
            require_shown(world, name, world.read(name, [agent])[0], shown)

    # Drawn at once, since waiting for the screen's refresh each time would take seconds.
    legends = player.driver.execute_script("""
        const list = document.getElementById("colours"), legends = [];
        for (const { value } of list.options) {
            list.value = value;
            draw();
            legends.push(document.getElementById("legend").textContent);
        }
        return legends;""")
    assert [name for name, legend in zip(offered, legends) if not legend or re.search("NaN|undefined", legend)] == []


NAME_KINDS = {
    "state": "state", "population_class": "population_class", "action": "action", "task": "action", "team": "team",
    "home": "zone", "move": "move", "gait": "gait", "graph": "graph",
}


def require_shown(world, name, value, shown):
    if value.dtype.kind == "f":
        assert numbers_in(shown) == pytest.approx(np.atleast_1d(value), abs=0.0051), name
    elif value.dtype == np.uint64 and name != "user_data":
        assert (shown == "none") == (value == 0), name
        assert not shown.startswith("person") or shown == f"person {person_number(value)}", name
    else:
        names = ["none", *world.names(NAME_KINDS[name])[1:]] if name in NAME_KINDS else cc.fields()[name].value_names
        assert shown == (names[value] if value < len(names) else str(value)), name


def test_no_field_that_numbers_names_is_left_without_them():
    plain = {"layers", "avoids", "waypoint", "incident_kind", "clip"}
    assert {name for name, info in cc.fields().items() if info.max == 65535} - plain <= set(NAME_KINDS)


def test_the_legend_counts_by_name_and_a_value_that_is_a_person_leads_to_them(player, tmp_path):
    world = cc.World()
    agents = world.spawn([(5e6, 0), (5e6 + 3, 0), (5e6 + 6, 0)], model=["orca", "hidac", "orca"])
    world.write("follow", agents[:1], agents[2:])
    world.start_playback()
    player.open(written(world, tmp_path), "t=0&colours=model&person=1")
    assert {name: count for name, (_, count) in player.legend().items()} == {"orca": 2, "hidac": 1}
    assert "fear" not in player.each("#colours option", "it.value")
    player.click("#facts td button:not([hidden])")
    assert player.text("#person") == "Person 3" and player.facts()["position"][0] == "5000006, 0 m"


def test_one_who_is_away_is_not_drawn_and_keeps_their_panel(player, tmp_path):
    player.open(played({
        "version": 1, "actions": [{"name": "out", "away": True}],
        "classes": [{"name": "c", "schedule": {"at": 10, "until": 20, "action": "out", "spread": 0}}],
        "groups": [{"positions": [[0, 0]], "class": "c"}]}, 300, tmp_path), "t=15&person=1&colours=population_class")
    assert player.text("#status").endswith("· 0 people") and player.patches(player.legend()["c"][0]) == []
    assert player.text("#whereabouts") == "Away, at 15 s" and player.facts()["action"][0] == "out"
    player.go("t=25")
    assert player.text("#status").endswith("· 1 person") and player.patches(player.legend()["c"][0]) != []


def test_those_who_are_animated_are_stick_figures_until_the_page_is_full(player, tmp_path):
    world = wanderers(27, gait=1)
    world.start_playback(max_bytes=SMALLEST)
    world.step(100)
    player.open(written(world, tmp_path), "t=1")
    assert player.find("#view").get_attribute("data-figures") == "27"
    player.go("t=9")
    assert player.find("#view").get_attribute("data-figures") == "0" and "figures until" in player.text("#thinning")


def test_names_stay_text_wherever_they_come_from(player, tmp_path):
    def name(place):
        return f'{place}</script><img src=x onerror="alert(1)"><!--<script>/*run*/&amp;\u2028\''

    page = run_by_command({
        "name": name("title"), "duration": 2, "floors": [{"rectangle": [0, 0, 30, 10]}],
        "exits": [{"name": name("exit"), "line": [[30, 0], [30, 10]]}],
        "gauges": [{"kind": "line", "name": name("gauge"), "line": [[5, 0], [5, 10]]}],
        "zones": [{"name": name("zone"), "rectangle": [0, 0, 5, 5]}], "teams": [{"name": name("team")}],
        "objects": [{"name": name("object"), "slots": [[2, 2]]}],
        "actions": [{"name": name("action"), "use": name("object"), "duration": 99}],
        "needs": [{"name": name("need"), "fills_in": 999, "action": name("action")}],
        "moves": [{"name": name("move"), "speed": 2}],
        "situations": [{"name": name("situation"), "region": {"rectangle": [10, 0, 30, 10]}, "moves": name("move"),
                        "weights": {"prefer": name("move"), "alpha": 20}}],
        "gaits": [{"name": name("gait")}], "graphs": [{"name": name("graph"), "clips": ["walk"]}],
        "behaviors": [{"name": name("behavior"), "states": [{"name": name("state")}]}],
        "classes": [{"name": name("class"), "default": name("action"), "needs": name("need")}, {"name": "__proto__"}],
        "groups": [
            {"positions": [[1, 1]], "class": name("class"), "team": name("team"), "home": name("zone"),
             "gait": name("gait")},
            {"positions": [[12, 5]], "class": "__proto__", "exit": name("exit")},
            {"positions": [[3, 8]], "behavior": name("behavior"), "graph": name("graph")}],
    }, tmp_path)
    player.open(page, "t=2&map=pressure")
    assert player.each("#title", "it.textContent") == [name("title")] and "pressure" in player.text("#mapLegend")
    assert name("gauge") in player.each("#curves canvas", "it.ariaLabel")
    assert f"By need_0 ({name('need')})" in player.each("#colours option", "it.textContent")
    for person, field, shown in [
        (1, "population_class", name("class")), (1, "team", name("team")), (1, "home", name("zone")),
        (1, "action", name("action")), (1, "task", name("action")), (1, "held_object", name("object") + " 1"),
        (1, "gait", name("gait")), (2, "population_class", "__proto__"), (2, "exit", name("exit")),
        (2, "move", name("move")), (3, "state", f"{name('behavior')}.{name('state')}"), (3, "graph", name("graph")),
    ]:
        player.go(f"person={person}&colours={field}")
        assert player.facts()[field][0] == shown and shown in player.legend()
        assert player.each("img, script", "it.tagName") == ["SCRIPT", "SCRIPT"]


# Size


def test_fields_that_stay_as_they_are_cost_next_to_nothing(tmp_path):
    def growth(**fields):
        world = cc.World()
        world.spawn(np.mgrid[0:30, 0:30].reshape(2, -1).T, **fields)
        world.start_playback()
        world.step(10)
        early = written(world, tmp_path).stat().st_size
        world.step(200)
        return early, written(world, tmp_path).stat().st_size - early

    (plain, plain_growth), (rich, rich_growth) = growth(), growth(speed=np.linspace(1, 2, 900), variable_0=7, side=2)
    assert rich - plain < 10_000 and max(plain_growth, rich_growth) < 100


def test_a_thinned_page_with_churn_and_rollbacks_still_tells_the_truth(player, tmp_path):
    world, random, truth = wanderers(1500), np.random.default_rng(2), {}
    names = ["position", "heading", "velocity", "speed", "user_data"]

    def note():
        agents = world.agents().tolist()
        truth[world.step_count] = {name: dict(zip(agents, world.read(name).tolist())) for name in names}

    world.start_playback(max_bytes=SMALLEST)
    note()
    for step in range(301):
        world.remove(random.choice(world.agents(), 4, replace=False))
        world.spawn(
            random.random((4, 2)) * 70, goal=random.random((4, 2)) * 70, speed=random.uniform(1, 2, 4),
            user_data=random.integers(2**63, size=4, dtype=np.uint64))
        world.step()
        note()
        if step % 20 == 7:
            snapshot = world.save()
            world.write("speed", world.agents(), 0.3)
            world.step(9)
            world.restore(snapshot)
        if step == 150:
            written(world, tmp_path)
    page = written(world, tmp_path)
    run = data_of(page)
    player.open(page)
    assert page.stat().st_size <= SMALLEST
    assert re.search(r"a frame every .* not 0.2 s; 1 in \d people shown; .* less often", player.text("#thinning"))

    steps_per_frame, aged, newcomers = round(run["frameInterval"] / 0.1), 0, 0
    for frame in [run["frameCount"] - 1, 0, *random.integers(run["frameCount"], size=10)]:
        step = min(frame * steps_per_frame, 301)
        present = truth[step]["speed"]
        recent = sorted(present.keys() - truth[max(step - steps_per_frame, 0)]["speed"].keys())
        for handle in random.permutation(recent if frame % 2 else sorted(present)).tolist():
            player.go(f"t={step / 10}&person={person_number(handle)}")
            if player.text("#person"):
                break
        facts = player.facts()
        assert player.text("#status") == f"{step / 10:.1f} s · 1500 people"
        assert facts["user_data"][0] == str(truth[step]["user_data"][handle])
        for name in names[:-1]:
            shown, age = facts[name]
            kept = round(10 * numbers_in(age)[0]) if age else step

            # A field that is kept less often may be from when a newcomer came, between two frames that are left.
            is_new = name != "position" and kept > 0 and handle not in truth[kept - steps_per_frame][name]
            values = [truth[each][name].get(handle) for each in range(kept - is_new * steps_per_frame, kept + 1)]
            assert any(
                np.allclose(numbers_in(shown), value, rtol=0, atol=0.0051) for value in values if value is not None)
            aged, newcomers = aged + (age != ""), newcomers + is_new
    assert aged > 0 and newcomers > 0
    player.go("colours=velocity")
    assert "(kept every" in player.text("#legend")


def test_memory_and_the_page_stop_growing(tmp_path):
    world, sizes = wanderers(200), []
    before = memory_of(world)
    world.start_playback(max_bytes=SMALLEST, frame_interval=0)
    for _ in range(40):
        world.write("preferred_velocity", world.agents(), np.random.default_rng(len(sizes)).normal(size=(200, 2)))
        world.step(100)
        sizes.append(memory_of(world) - before)
    assert max(sizes) < 6 * SMALLEST and SMALLEST / 2 < written(world, tmp_path).stat().st_size <= SMALLEST


def test_a_crowd_too_large_for_one_frame_is_sampled_evenly(player, tmp_path):
    world = cc.World()
    world.spawn(np.mgrid[0:250, 0:400].reshape(2, -1).T, party=np.arange(100_000) % 2)
    world.start_playback(max_bytes=SMALLEST)
    player.open(page := written(world, tmp_path), "t=0&colours=party")
    counts = [count * data_of(page)["peoplePerSeat"] for _, count in player.legend().values()]
    assert page.stat().st_size <= SMALLEST and counts == pytest.approx([50_000, 50_000], rel=0.1)
    assert player.text("#status").endswith("100000 people")


def test_doors_that_never_rest_are_thinned_and_end_as_they_did(tmp_path):
    world = cc.World.from_scenario({"version": 1, "floors": [{"rectangle": [0, 0, 9, 9]}]})
    door = world.add_door([(4, 0), (4, 9)])
    world.start_playback(max_bytes=SMALLEST, frame_interval=0)
    for step in range(4000):
        world.set_door_open(door, step % 2 == 0)
        world.step()
    run = data_of(page := written(world, tmp_path))
    assert page.stat().st_size <= SMALLEST and run["conditionInterval"] > run["frameInterval"]
    assert run["conditions"][-1]["time"] == pytest.approx(400) and len(run["conditions"][-1]["closed"]) == 1


def test_a_rollback_leaves_the_page_of_a_run_without_one(tmp_path):
    straight, rolled = wanderers(20), wanderers(20)
    for world in (straight, rolled):
        world.start_playback()
    straight.step(9)
    for _ in range(9):
        snapshot = rolled.save()
        rolled.write("speed", rolled.agents(), 0.3)
        rolled.step(5)
        rolled.restore(snapshot)
        rolled.step()
    assert written(straight, tmp_path).read_text() == written(rolled, tmp_path).read_text()


@pytest.mark.parametrize("scenario", [ROOT / "tests" / "stored" / "everything.json", SAMPLES / "fire.json"])
def test_keeping_and_writing_a_playback_changes_no_result(scenario, tmp_path):
    plain, kept = cc.World.from_scenario(scenario), cc.World.from_scenario(scenario)
    kept.start_playback(max_bytes=SMALLEST, frame_interval=0)
    for _ in range(3):
        written(kept, tmp_path)
        plain.step(70)
        kept.step(70)
        assert kept.state_hash() == plain.state_hash()


# Options


def test_the_command_takes_options_over_the_scenarios(tmp_path):
    scenario = {**json.loads((SAMPLES / "crossing.json").read_text()), "duration": 20}
    scenario["playback"] = {"frame_interval": 0.5, "max_bytes": 1_000_000}
    assert data_of(run_by_command(scenario, tmp_path))["frameInterval"] == 0.5
    page = run_by_command(scenario, tmp_path, "--playback-interval", 0, "--playback-max-bytes", SMALLEST)
    assert data_of(page)["askedInterval"] == 0.1 and page.stat().st_size <= SMALLEST
    assert "--playback-max-bytes is 9;" in crowdcore(
        "run", tmp_path / "a.json", "--out", tmp_path, "--playback-max-bytes", 9, status=1)


@pytest.mark.parametrize("options", [{"max_bytes": 9}, {"max_bytes": 2**30}, {"frame_interval": -1}], ids=str)
def test_bad_options_are_refused_and_lose_nothing(options, tmp_path):
    world = wanderers(3)
    world.start_playback()
    world.step(10)
    with pytest.raises(cc.CrowdCoreError, match=f"{next(iter(options))} is"):
        world.start_playback(**options)
    assert data_of(written(world, tmp_path))["frameCount"] == 6
    with pytest.raises(cc.CrowdCoreError, match=f"playback.{next(iter(options))} is"):
        cc.World.from_scenario({"version": 1, "playback": options})
