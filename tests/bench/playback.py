"""Measures the size of playback pages, what keeping them costs, and how long Chromium takes to draw them.

usage: PYTHONPATH=build/python:tests/python python3 tests/bench/playback.py FOLDER [SCENE...]
"""

import statistics
import sys
import time
from pathlib import Path

import crowdcore as cc
import numpy as np
from browser import Player
from playbacks import data_of, memory_of

# People, seconds, the share that is replaced each second, and their fields.
SCENES = {
    "minute": (10_000, 60, 0, {}),
    "ten_minutes": (10_000, 600, 0, {}),
    "minds": (10_000, 120, 0, {"fear": lambda random, count: random.random(count), "model": "hidac"}),
    "churn": (10_000, 300, 0.05, {}),
    "hundred_thousand": (100_000, 120, 0, {}),
    "day": (100, 86_400, 0.002, {}),
}
VIEWS = {
    "playing": "",
    "by a field": "colours=density",
    "with a person's panel": "person=1",
    "trails of 3 s": "trails=3",
    "trails of 30 s": "trails=30",
    "density now": "map=density_now",
    "mean density": "map=density",
    "trails of 10 s and density now": "trails=10&map=density_now",
    "at 16×": "rate=16",
}
FRAMES = 90

TIME_FRAMES = """
    const [count, done] = arguments, times = [];
    const next = (now) => times.push(now) > count ? done(times) : requestAnimationFrame(next);
    requestAnimationFrame(next);"""


def simulate(scene, page):
    """A plaza at one person per m², where some choose a new goal each second. Without a page, nothing is kept."""
    people, seconds, churn, fields = SCENES[scene]
    random, world = np.random.default_rng(1), cc.World()

    def places(count):
        return random.random((count, 2)) * people**0.5

    def spawn(count):
        drawn = {name: value(random, count) if callable(value) else value for name, value in fields.items()}
        world.spawn(places(count), goal=places(count), speed=random.uniform(1, 1.6, count), **drawn)

    spawn(people)
    world.step(10)
    before, began = memory_of(world), time.process_time()
    if page:
        world.start_playback()
    for _ in range(seconds):
        world.step(10)
        agents = random.permutation(np.sort(world.agents()))
        world.set_goals(agents[:people // 20], places(people // 20))
        if leaving := random.poisson(churn * people):
            world.remove(agents[-leaving:])
            spawn(leaving)
    if page:
        world.write_playback(page, scene)
    return time.process_time() - began, memory_of(world) - before


def measure_page(scene, page):
    seconds, memory = simulate(scene, page)
    run = data_of(page)
    print(
        f"{scene}: {page.stat().st_size / 1e6:.1f} MB; a frame every {run['frameInterval']:.1f} s; "
        f"1 in {run['peoplePerSeat']} people; {sum(log['stride'] > 1 for log in run['logs'])} of {len(run['logs'])} "
        f"fields less often; memory grew by {memory / 1e6:.0f} MB; {seconds:.1f} s of CPU", flush=True)
    if scene == "minute":
        print(f"  {simulate(scene, None)[0]:.1f} s of CPU with no playback", flush=True)


def metric(player, name):
    metrics = player.driver.execute_cdp_cmd("Performance.getMetrics", {})["metrics"]
    return next(each["value"] for each in metrics if each["name"] == name)


def measure_waits(player, page):
    """By the CPU clock of the page's main thread, in a browser that has just started."""
    def script_seconds(action, *arguments):
        before = metric(player, "ThreadTime")
        action(*arguments)
        return metric(player, "ThreadTime") - before

    player.open(page)
    opening = metric(player, "ThreadTime")
    print(
        f"  {opening:.2f} s of CPU to open, {script_seconds(player.go, 't=1e9'):.2f} to jump to the end, "
        f"{script_seconds(player.press, 'n'):.2f} to choose a person, "
        f"{script_seconds(player.go, 'colours=density'):.2f} to colour by a field", flush=True)


def measure_frames(player, page):
    for view, address in VIEWS.items():
        player.open(page, f"t=30&rate=1&{address}")
        player.press(" ")
        player.driver.execute_async_script(TIME_FRAMES, 20)
        before = metric(player, "ProcessTime")
        gap = statistics.median(np.diff(player.driver.execute_async_script(TIME_FRAMES, FRAMES)))
        work = (metric(player, "ProcessTime") - before) / FRAMES * 1000
        print(f"  {view}: {work:.1f} ms of the page's CPU a frame; a median {gap:.1f} ms between frames", flush=True)
        assert player.text("#play") == "Pause" and player.errors() == []


def main():
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(SCENES):
        sys.exit(f"{__doc__}The scenes are {', '.join(SCENES)}.")
    folder, scenes = Path(sys.argv[1]).resolve(), sys.argv[2:] or SCENES
    folder.mkdir(parents=True, exist_ok=True)
    for scene in scenes:
        measure_page(scene, folder / f"{scene}.html")
        player = Player(1280, 800)
        try:
            player.driver.execute_cdp_cmd("Performance.enable", {})
            measure_waits(player, folder / f"{scene}.html")
            if scene in ("ten_minutes", "hundred_thousand"):
                measure_frames(player, folder / f"{scene}.html")
        finally:
            player.driver.quit()


if __name__ == "__main__":
    main()
