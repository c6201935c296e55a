"""The build backend. Nothing here compiles an engine."""

import os
import platform
import re
import shutil
import sys
import tarfile
import zipfile

import crowdcore as cc
import pytest
from support import BUILD, ROOT, run

PROJECT = ROOT / "bindings" / "python"
PIP = [sys.executable, "-m", "pip", "--isolated", "--disable-pip-version-check", "--no-cache-dir"]
MAKE_WHEEL = [sys.executable, PROJECT / "backend" / "make_wheel.py"]


def hook(call, cwd=PROJECT / "backend", **options):
    return run(sys.executable, "-c", f"import crowdcore_backend; crowdcore_backend.{call}", cwd=cwd, **options)


@pytest.fixture
def small_build(tmp_path):
    """A build folder in which the loader stands in for an engine."""
    package = tmp_path / "build" / "python" / "crowdcore"
    shutil.copytree(BUILD / "python" / "crowdcore", package, ignore=shutil.ignore_patterns("libcrowdcore-*"))
    shutil.copy(package / "lib" / "libcrowdcore.so", package / "lib" / "libcrowdcore-any.so")
    return package


def test_pip_makes_a_wheel_with_no_index_and_it_runs_a_crowd(tmp_path):
    run(*PIP, "wheel", "--no-index", "--no-deps", "--config-settings", f"from-build={BUILD}", "-w", tmp_path, PROJECT)
    [wheel] = tmp_path.glob("*.whl")
    needs = run("readelf", "--version-info", *(BUILD / "python" / "crowdcore" / "lib").iterdir())
    glibc = max(map(int, re.findall(r"GLIBC_2\.(\d+)", needs)))
    assert wheel.name == f"crowdcore-{cc.version()}-py3-none-manylinux_2_{glibc}_{platform.machine()}.whl"
    run(sys.executable, "-m", "wheel", "unpack", "-d", tmp_path / "checked", wheel)  # which checks every digest
    assert zipfile.ZipFile(wheel).read(f"crowdcore-{cc.version()}.dist-info/licenses/LICENSE").startswith(b"MIT")

    run(*PIP, "install", "--no-index", "--no-deps", "--no-compile", "--target", tmp_path / "site", wheel)
    code = (
        "import crowdcore as cc, importlib.metadata as m; w = cc.World(); w.spawn((0, 0), goal=(3, 0));"
        "print(cc.__file__, m.version('crowdcore'), m.requires('crowdcore')[0][:5], w.run().remaining)")
    assert run(sys.executable, "-c", code, cwd=tmp_path / "site", PATH="", PYTHONPATH="").split() == [
        str(tmp_path / "site" / "crowdcore" / "__init__.py"), cc.version(), "numpy", "0"]
    assert (tmp_path / "site" / "crowdcore" / "py.typed").exists()


def test_the_tag_is_that_of_the_libraries_and_not_of_this_machine(small_build, tmp_path):
    def change(old, new):
        for library in (small_build / "lib").iterdir():
            library.write_bytes(library.read_bytes().replace(old, new, 1))
        return run(*MAKE_WHEEL, tmp_path / "build", tmp_path).strip()

    header = (small_build / "lib" / "libcrowdcore.so").read_bytes()[:20]
    assert re.search(r"-manylinux_2_\d+_aarch64\.whl$", change(header, header[:18] + b"\xb7\0"))
    assert change(b"libc.so.6", b"libz.so.1").endswith("-linux_aarch64.whl")


@pytest.mark.parametrize("name, damage, cause", [
    ("lib/libcrowdcore-any.so", None, "lacks the package, its library or an engine"),
    ("lib/libcrowdcore-any.so", lambda whole: whole[:9999], "not a whole library"),
    ("lib/libcrowdcore-any.so", lambda whole: whole[:18] + bytes([62 + 183 - whole[18]]) + whole[19:], "different"),
    ("_abi.py", lambda whole: b"CC_VERSION = 1\n", "holds version 0.0.1"),
])
def test_a_bad_build_makes_no_wheel(small_build, tmp_path, name, damage, cause):
    file = small_build / name
    file.unlink() if damage is None else file.write_bytes(damage(file.read_bytes()))
    assert cause in run(*MAKE_WHEEL, tmp_path / "build", tmp_path / "out", status=1)
    assert not (tmp_path / "out").exists()


def test_missing_tools_are_all_named(tmp_path):
    os.symlink(shutil.which("false"), tmp_path / "dotnet")  # as with a runtime and no SDK
    message = hook(f"build_wheel({str(tmp_path)!r})", status=1, PATH=str(tmp_path), CC="", CXX="")
    assert all(tool in message for tool in ("CMake", "C compiler", "C++ compiler")) and "Traceback" not in message
    assert (".NET 10 SDK" in message) != (ROOT / ".dotnet").exists()


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="needs a git checkout")
def test_a_source_distribution_stands_alone(small_build, tmp_path):
    hook(f"build_sdist({str(tmp_path)!r})")
    sdist = tmp_path / f"crowdcore-{cc.version()}.tar.gz"
    with tarfile.open(sdist) as archive:
        assert f"crowdcore-{cc.version()}/src/CrowdCore/World.cs" in archive.getnames()
    settings = f"from-build={tmp_path / 'build'}"
    run(*PIP, "wheel", "--no-index", "--no-deps", "--config-settings", settings, "-w", tmp_path / "out", sdist)
    assert len(list((tmp_path / "out").glob("crowdcore-*.whl"))) == 1
