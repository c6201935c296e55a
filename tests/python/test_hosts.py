"""What C hosts do to a library: see tests/hosts."""

import shutil
import subprocess

import pytest
from support import BUILD, run

LIBRARY = BUILD / "lib" / "libcrowdcore.so"


@pytest.mark.parametrize("ordeal", [
    "reload", "little_address_space", "after_fork", "handlers_first", "handlers_last", "signals_blocked",
    "eight_worlds", "one_world_two_threads"])
def test_a_host_comes_through(ordeal):
    assert run(BUILD / "bin" / "hosts", ordeal, LIBRARY) == ""


def test_two_copies_share_a_process(tmp_path):
    shutil.copytree(LIBRARY.parent, tmp_path, dirs_exist_ok=True)
    assert run(BUILD / "bin" / "hosts", "two_copies", LIBRARY, tmp_path / LIBRARY.name) == ""


def test_under_any_limit_on_address_space_it_runs_or_says_why():
    outcomes = []
    for mebibytes in [16, 64, 128, 192, 256, 300, 320, 350, 400, 512, 768, 1024, 1500, 2048, 4096, 20_000, 30_000]:
        result = subprocess.run(
            ["bash", "-c", f'ulimit -v {1024 * mebibytes} && exec "$0"', BUILD / "bin" / "hello"], capture_output=True,
            text=True)
        assert result.returncode == 0 or (result.returncode == 1 and "ulimit -v" in result.stderr), (mebibytes, result)
        outcomes.append(result.returncode)
    assert outcomes == sorted(outcomes, reverse=True) and 0 < sum(outcomes) < 9
