"""Finding an engine."""

import json
import shutil
import sys

import crowdcore as cc
import pytest
from support import BUILD, SCENARIOS, needs_x86, run

HELLO = BUILD / "bin" / "hello"


@needs_x86
@pytest.mark.parametrize("cpu, isa", [("Nehalem", "sse4"), ("Haswell", "avx2")])
def test_an_older_processor_gets_the_engine_it_can_run(cpu, isa):
    assert run("qemu-x86_64", "-cpu", cpu, BUILD / "bin" / "hash_driver", SCENARIOS[0], 1).split()[0] == isa


@needs_x86
def test_a_processor_too_old_for_any_engine_gets_a_message():
    assert "lacks SSE4.2" in run("qemu-x86_64", "-cpu", "core2duo", HELLO, status=1)


@needs_x86
def test_forcing_an_engine_that_the_processor_lacks_is_an_error():
    assert "runs is sse4" in run("qemu-x86_64", "-cpu", "Nehalem", HELLO, status=1, CROWDCORE_ISA="avx2")
    assert '"neon"' in run(BUILD / "bin" / "crowdcore", "--help", status=1, CROWDCORE_ISA="neon")


@pytest.mark.parametrize("content", [None, b"", b"not a library" * 99, "half"])
def test_a_missing_or_broken_engine_is_a_status(tmp_path, content):
    shutil.copytree(BUILD / "python", tmp_path, dirs_exist_ok=True)
    engine = tmp_path / "crowdcore" / "lib" / f"libcrowdcore-{cc.isa()}.so"
    whole = engine.read_bytes()
    engine.unlink()
    if content is not None:
        engine.write_bytes(whole[:len(whole) // 2] if content == "half" else content)
    error = run(sys.executable, "-c", "import crowdcore; crowdcore.World()", status=1, cwd=tmp_path)
    assert "CrowdCoreError" in error and engine.name in error


def test_reading_a_large_object_loads_no_cryptography(tmp_path):
    fields = {name: 0.5 for name in cc.fields() if name.startswith(("need_", "variable_"))}
    fields.update(radius=0.2, speed=1, max_speed=2, time_horizon=1, heading=0, squeeze=0, injury=0, diligence=1, team=1)
    assert len(fields) > 16
    path = tmp_path / "wide.json"
    path.write_text(json.dumps({"version": 1, "groups": [{"positions": [[0, 0]], "fields": fields}]}))
    run(BUILD / "bin" / "hash_driver", path, 1, LD_DEBUG="libs", LD_DEBUG_OUTPUT=str(tmp_path / "libraries"))
    loaded = "".join(log.read_text() for log in tmp_path.glob("libraries.*"))
    assert "libcrowdcore" in loaded and "libssl" not in loaded
