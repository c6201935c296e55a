"""The Python package among threads, signals and forks."""

import copy
import multiprocessing
import os
import pickle
import signal
import sys
import textwrap
import threading
import time
from concurrent.futures import ProcessPoolExecutor

import crowdcore as cc
import numpy as np
import pytest
from studies import room
from support import BUILD, run

PRELUDE = """
import os, signal, sys, warnings, crowdcore as cc
from studies import room

warnings.filterwarnings("ignore", ".* is multi-threaded")

def in_child(action):
    if (child := os.fork()) == 0:
        signal.alarm(60)
        action()
        sys.exit()
    assert os.waitpid(child, 0)[1] == 0

def engines():
    return len({line.split()[4] for line in open("/proc/self/maps") if "libcrowdcore-" in line})
"""


def python(code):
    """In a process of its own, whose forks end as programs do, with their finalisers."""
    paths = os.pathsep.join([str(BUILD / "python"), os.path.dirname(__file__)])
    script = PRELUDE + "sys.stderr = sys.stdout\n" + textwrap.dedent(code)
    return run(sys.executable, "-u", "-c", script, PYTHONPATH=paths).splitlines()


def finish(world):
    world.run()
    return world


def test_importing_loads_no_engine_and_no_optional_library():
    assert python("""
        print(engines(), {"matplotlib", "pandas", "shapely", "IPython", "dask"} & set(sys.modules))
        in_child(lambda: print(room(1).run().agents, engines()))
    """) == ["0 set()", "5 1"]


def test_children_and_grandchildren_of_a_running_engine_make_their_own_worlds():
    assert python("""
        def work():
            print(cc.World.load(saved, workers=2).run().state_hash)

        world = cc.World.load(saved := room(1).save(), workers=2)
        world.step()
        in_child(lambda: (work(), in_child(work)))
        print(world.run().state_hash)
    """) == [str(room(1).run().state_hash)] * 3


def test_what_a_child_inherits_is_refused_and_harms_nothing():
    lines = python("""
        def work():
            global dropped
            own = [room(2) for _ in range(4)]  # with the handles that the inherited ones had
            for call in world.step, predictor.reset:
                try:
                    call()
                except cc.CrowdCoreError as error:
                    print(error.status.name, error)
            print(world)
            world.close()
            del dropped
            print([each.agent_count for each in own])

        world, dropped, kept, predictor = room(1), room(1), room(1), cc.Predictor()
        in_child(work)
        print(world.run().agents)
    """)
    assert lines[0].startswith("FORKED this world") and lines[1].startswith("FORKED this predictor")
    assert lines[2:] == ["<crowdcore.World: forked>", "[5, 5, 5, 5]", "5"]


def test_a_child_that_cannot_copy_the_engine_is_told_the_remedy(tmp_path):
    [line] = python(f"""
        import tempfile

        def work():
            tempfile.tempdir = {str(tmp_path / "absent")!r}
            try:
                cc.World()
            except cc.CrowdCoreError as error:
                print(error.status.name, error)

        cc.World()
        in_child(work)
    """)
    assert line.startswith("FORKED") and "get_context('spawn')" in line


@pytest.mark.parametrize("forks", [5, pytest.param(100, marks=pytest.mark.slow)])
def test_forking_while_other_threads_are_in_the_engine_never_hangs(forks):
    assert python(f"""
        import threading

        def churn():
            while not done:
                cc.World.load(room(3).save(), workers=2).step(20)

        done, threads = False, [threading.Thread(target=churn) for _ in range(2)]
        room(1)
        try:
            for thread in threads:
                thread.start()
            for _ in range({forks}):
                in_child(lambda: print(cc.World.load(room(1).save(), workers=2).run().state_hash))
        finally:
            done = True
    """) == [str(room(1).run().state_hash)] * forks


def test_worlds_and_errors_cross_to_a_forked_pool_and_back():
    world = room(4)
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        assert pool.submit(finish, world).result(60).state_hash() == finish(world).state_hash()
        error = pool.submit(cc.World.load, b"no snapshot").exception(60)
    assert isinstance(error, cc.CrowdCoreError) and error.status == cc.Status.BAD_FORMAT


def test_python_exits_after_a_pool_broke_with_large_tasks_on_their_way():
    assert python("""
        from concurrent.futures import ProcessPoolExecutor

        def die(seed, load):
            os._exit(1)

        signal.alarm(60)
        print(cc.sweep(die, {"load": [bytes(1 << 20)]}, 3, executor=ProcessPoolExecutor(1)))
    """)[-1] == "<crowdcore.Runs: 3 runs, 3 failed>"


@pytest.mark.parametrize("pool", ["ThreadPoolExecutor", "ProcessPoolExecutor"])
def test_ctrl_c_also_stops_the_runs_that_a_pool_has_in_hand(pool):
    assert python(f"""
        import concurrent.futures

        def endless_after_the_first(seed):
            world = room(seed)
            if seed > 0:
                world.add_source([(0, 0), (1, 0), (1, 6)], rate=1, exit="door")
            if seed == 1:
                os.read(first_has_ended, 1)
                os.killpg(group, signal.SIGINT)
            return world

        os.setpgid(0, 0)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        signal.alarm(60)
        group, (first_has_ended, tell) = os.getpid(), os.pipe()
        with concurrent.futures.{pool}(1) as executor:
            try:
                cc.ensemble(endless_after_the_first, 9, duration=2e5, executor=executor,
                            on_run=lambda run: os.write(tell, b"."))
            except KeyboardInterrupt as interruption:
                print(interruption.runs)
    """) == ["<crowdcore.Runs: 1 runs, 0 failed>"]


def test_a_predictor_refuses_to_be_copied():
    for duplicate in copy.copy, pickle.dumps:
        with pytest.raises(TypeError, match="Predictor cannot"):
            duplicate(cc.Predictor())


def endless_stream():
    world = room(1)
    world.add_source([(0, 0), (1, 0), (1, 6), (0, 6)], rate=2, exit="door")
    return world


def test_other_threads_run_during_one_step():
    world = cc.World()
    world.spawn(np.mgrid[:200, :200].reshape(2, -1).T / 2, preferred_velocity=(1, 0))
    refusals = []

    def step():
        while not refusals and time.monotonic() < deadline:
            world.step()

    deadline, interval = time.monotonic() + 20, sys.getswitchinterval()
    sys.setswitchinterval(100)  # so that this thread goes on only if the other lets go of the GIL
    try:
        (thread := threading.Thread(target=step)).start()
        while thread.is_alive() and not refusals:
            time.sleep(0.001)
            try:
                world.time
            except cc.CrowdCoreError as error:
                refusals.append(error.status)
        thread.join()
    finally:
        sys.setswitchinterval(interval)
    assert refusals == [cc.Status.BUSY]


def test_ctrl_c_stops_a_long_step_and_loses_nothing():
    def meddle_and_interrupt():
        for call in world.clear, world.close:
            try:
                call()
            except cc.CrowdCoreError as error:
                refusals.append(error.status)
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    world, twin, refusals = endless_stream(), endless_stream(), []
    frames = world.start_trajectories(50)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts with it ignored
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.2, meddle_and_interrupt).start()
            world.step(5_000_000)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert refusals == [cc.Status.BUSY] * 2 and 0 < world.step_count < 5_000_000
    events = []
    for _ in range(world.step_count):
        twin.step()
        events += twin.events().tolist()
    assert world.state_hash() == twin.state_hash() and world.events().tolist() == events
    assert frames.to_numpy()["frame"].max() >= world.step_count // 50 - 1
