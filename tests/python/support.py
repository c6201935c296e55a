"""Where things are, and how the tests run them."""

import os
import platform
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
SCENARIOS = sorted((ROOT / "samples" / "scenarios").glob("*.json"))

needs_x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="needs the x86-64 engines")


def data(name):
    """A file of the public data sets, which are not part of the project."""
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{path} is missing")
    return path


def run(*command, status=0, cwd=None, **environment):
    """Returns the output, or the error output of a command that is meant to fail."""
    result = subprocess.run(
        [str(word) for word in command], env={**os.environ, **environment}, cwd=cwd, capture_output=True, text=True,
        timeout=300)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stderr if status else result.stdout


def crowdcore(*arguments, **options):
    return run(BUILD / "bin" / "crowdcore", *arguments, **options)
