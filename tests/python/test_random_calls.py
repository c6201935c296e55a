"""Random sequences of C calls, with the C parts under the address and undefined-behaviour sanitizers."""

import os
import sys

from support import BUILD, ROOT, run


def test_no_sequence_of_calls_crashes_or_changes_a_world_by_a_refusal(tmp_path):
    engines = sorted((BUILD / "lib").glob("libcrowdcore-*.so"))
    for engine in engines:
        (tmp_path / engine.name).symlink_to(engine)
    isas = " ".join(engine.stem.removeprefix("libcrowdcore-") for engine in engines)
    run("gcc", "-shared", "-fPIC", "-g", "-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all",
        "-DCC_BUILDING", "-D_GNU_SOURCE", f'-DCC_BUILT_ISAS="{isas}"', "-I", ROOT / "include",
        *[ROOT / "native" / name for name in ("loader.c", "isa.c", "platform_posix.c")],
        "-o", tmp_path / "libcrowdcore.so")

    # Python itself frees little at its end, so leaks cannot be told here; test_limits.py watches memory.
    report = run(
        sys.executable, ROOT / "tests" / "python" / "random_calls.py", tmp_path / "libcrowdcore.so", 0,
        os.environ.get("CROWDCORE_FUZZ", 30), cwd=tmp_path, PYTHONPATH=str(BUILD / "python"),
        LD_PRELOAD=run("gcc", "-print-file-name=libasan.so").strip(), ASAN_OPTIONS="detect_leaks=0")
    succeeded, _, functions = report.split()[:3]
    assert int(succeeded) >= 0.8 * int(functions), "the calls are too wild to get past the first checks"
