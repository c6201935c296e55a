"""Sweeps on a real Dask cluster, on loopback."""

import logging
import os

import crowdcore as cc
import dask
import psutil
import pytest
from distributed import Client, Nanny, Scheduler, SpecCluster
from studies import GRID, Deadly, crossings, room, write_scenario


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    # Each death costs a restart, so Dask gives a task up at its second, and not its fourth.
    settings = {"distributed.scheduler.allowed-failures": 1, "temporary-directory": str(tmp_path_factory.mktemp("d"))}
    # A LocalCluster serves its health pages on every interface, even with no dashboard.
    loopback = {"host": "127.0.0.1", "port": 0, "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    workers = {name: {"cls": Nanny, "options": {**loopback, "nthreads": 1}} for name in "ab"}
    with dask.config.set(settings), SpecCluster(
        workers, {"cls": Scheduler, "options": loopback}, silence_logs=logging.ERROR
    ) as cluster, Client(cluster) as connected:
        connected.wait_for_workers(2)
        yield connected


def test_the_cluster_is_on_loopback_alone(client):
    sockets = [each for pid in [None, *client.run(os.getpid).values()] for each in psutil.Process(pid).connections()]
    assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}


def test_the_results_are_the_serial_ones_without_the_files(client, tmp_path):
    def without_files():
        scenario.unlink()
        (tmp_path / "room.wkt").unlink()
        return client.get_executor()

    scenario = write_scenario(tmp_path)
    serial = cc.sweep(scenario, GRID, 3, measure=crossings)
    runs = cc.sweep(scenario, GRID, 3, measure=lambda world: crossings(world), executor=without_files)
    assert not runs.failed and runs.to_pandas().equals(serial.to_pandas())


def test_a_worker_that_dies_changes_nothing(client, tmp_path):
    runs = cc.ensemble(Deadly(tmp_path / "died"), 12, executor=client.get_executor())
    assert (tmp_path / "died").exists() and runs == cc.ensemble(room, 12)


@pytest.mark.slow
def test_a_run_that_always_kills_its_worker_is_the_only_one_lost(client):
    runs, serial = cc.ensemble(Deadly(), 12, executor=client.get_executor()), cc.ensemble(room, 12)
    assert [run.seed for run in runs.failed] == [2] and "KilledWorker" in runs[2].error
    assert (runs[:2], runs[3:]) == (serial[:2], serial[3:])
