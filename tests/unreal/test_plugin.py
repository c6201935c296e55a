"""The assembled plugin. CTest runs this, with the loader's folder and a C++ compiler in the environment."""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
MODULE = ROOT / "bindings/unreal/CrowdCore/Source/CrowdCore"
LIBRARY = "CrowdCore/Source/ThirdParty/CrowdCoreLibrary"
WINDOWS = ["bin/crowdcore.dll", "lib/crowdcore.lib", "bin/crowdcore-sse4.dll", "bin/crowdcore-avx2.dll"]


def run(*command, status=0):
    result = subprocess.run([str(word) for word in command], capture_output=True, text=True, timeout=300)
    assert result.returncode == status, result.stdout + result.stderr
    return result.stdout + result.stderr


def assemble(*arguments, status=0):
    return run(sys.executable, ROOT / "bindings/unreal/assemble.py", *arguments, status=status)


def prefix(folder, files=()):
    """The real headers, beside files that hold their own names."""
    shutil.copytree(ROOT / "include", folder / "include")
    for name in files:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(Path(name).name)
    return folder


def libraries(plugins, platform):
    return {path.name: path.read_text() for path in (plugins / LIBRARY / "lib" / platform).iterdir()}


def test_a_game_runs_from_the_staged_libraries(tmp_path):
    installed = prefix(tmp_path / "installed")
    (installed / "lib").mkdir()
    for path in Path(os.environ["CROWDCORE_LIBRARY_FOLDER"]).glob("libcrowdcore*.so*"):
        shutil.copy(path, installed / "lib", follow_symlinks=False)
    with tarfile.open(tmp_path / "crowdcore.tar", "w") as archive:
        archive.add(installed, "CrowdCore-Linux")
    platform = "LinuxArm64" if (installed / "lib/libcrowdcore-neon.so").exists() else "Linux"
    assemble(tmp_path / "Game/Plugins", f"--{platform.lower()}", tmp_path / "crowdcore.tar")

    # Linked as Unreal links a game: with a path from the program to the plugin's folder.
    module = f"Plugins/{LIBRARY}"
    (tmp_path / "Game/Binaries/Linux").mkdir(parents=True)
    run(os.environ["CXX"], "-x", "c", ROOT / "samples/hello.c", "-o", tmp_path / "Game/Binaries/Linux/Game",
        f"-I{tmp_path}/Game/{module}/include", f"-L{tmp_path}/Game/{module}/lib/{platform}", "-lcrowdcore",
        f"-Wl,-rpath=$ORIGIN/../../{module}/lib/{platform}")
    shutil.rmtree(installed)
    (tmp_path / "Game").rename(tmp_path / "Staged")
    assert "After 15 s they stand at" in run(tmp_path / "Staged/Binaries/Linux/Game")


def test_each_platform_gets_its_loader_and_engines_side_by_side(tmp_path):
    windows = shutil.make_archive(tmp_path / "windows", "zip", prefix(tmp_path / "w", [*WINDOWS, "bin/other.dll"]))
    mac = shutil.make_archive(
        tmp_path / "mac", "zip", prefix(tmp_path / "m", ["lib/libcrowdcore.1.dylib", "lib/libcrowdcore-neon.dylib"]))
    with zipfile.ZipFile(mac, "a") as archive:
        link = zipfile.ZipInfo("lib/libcrowdcore.dylib")
        link.external_attr = 0o120777 << 16
        archive.writestr(link, "libcrowdcore.1.dylib")
    android = prefix(tmp_path / "a", ["lib/libcrowdcore.so", "lib/libcrowdcore-neon.so"])
    plugins = tmp_path / "My Game/Plugins"
    assert "Warning" not in assemble(plugins, "--win64", windows, "--mac", mac, "--android", android)

    assert libraries(plugins, "Win64") == {Path(name).name: Path(name).name for name in WINDOWS}
    assert libraries(plugins, "Mac") == {
        "libcrowdcore.dylib": "libcrowdcore.1.dylib", "libcrowdcore.1.dylib": "libcrowdcore.1.dylib",
        "libcrowdcore-neon.dylib": "libcrowdcore-neon.dylib"}
    packed = ElementTree.parse(plugins / LIBRARY / "CrowdCore_UPL.xml").find(".//copyDir").get("src")
    assert sorted(os.listdir(packed.replace("$S(PluginDir)", str(plugins / LIBRARY)))) == [
        "libcrowdcore-neon.so", "libcrowdcore.so"]
    loaded = re.search(r'"(Source/.*\.dll)"', (MODULE / "Private/CrowdCoreModule.cpp").read_text())[1]
    assert (plugins / "CrowdCore" / loaded).exists()


def test_a_package_that_leaves_out_old_processors_is_warned_of(tmp_path):
    package = prefix(tmp_path / "w", [name for name in WINDOWS if "sse4" not in name])
    assert "lacks crowdcore-sse4.dll" in assemble(tmp_path / "Plugins", "--win64", package)


@pytest.mark.parametrize("option, spoilt, content, cause", [
    ("--linux", "other", "", "lacks libcrowdcore.so.1"),
    ("--mac", "lib/libcrowdcore.dylib", "", "lacks an engine"),
    ("--android", "lib/libcrowdcore.so", "libcrowdcore.so.1\0", "an APK cannot hold"),
    ("--android", "include/crowdcore/base.h", '#define CC_VERSION_STRING "0.0.1"', "holds CrowdCore 0.0.1"),
    ("--android", "include/crowdcore/base.h", "", "lacks include/crowdcore/base.h"),
])
def test_a_wrong_package_makes_no_plugin(tmp_path, option, spoilt, content, cause):
    wrong = prefix(tmp_path / "wrong", ["lib/libcrowdcore.so", "lib/libcrowdcore-neon.so"])
    (wrong / spoilt).write_text(content)
    assert cause in assemble(tmp_path / "Plugins", "--win64", prefix(tmp_path / "w", WINDOWS), option, wrong, status=1)
    assert not (tmp_path / "Plugins").exists()


def test_a_missing_or_broken_archive_is_named(tmp_path):
    whole = Path(shutil.make_archive(tmp_path / "whole", "gztar", prefix(tmp_path / "w", WINDOWS))).read_bytes()
    (tmp_path / "half.tar.gz").write_bytes(whole[:len(whole) // 2])
    for package in (tmp_path / "half.tar.gz", tmp_path / "none.zip", ROOT / "LICENSE"):
        message = assemble(tmp_path / "Plugins", "--win64", package, status=1)
        assert message.startswith("No plugin was made") and package.name in message


def test_a_plugin_that_is_there_already_is_left_alone(tmp_path):
    (tmp_path / "Plugins/CrowdCore").mkdir(parents=True)
    (tmp_path / "Plugins/CrowdCore/Mine.cpp").touch()
    assert "exists already" in assemble(tmp_path / "Plugins", "--win64", prefix(tmp_path / "w", WINDOWS), status=1)
    assert os.listdir(tmp_path / "Plugins/CrowdCore") == ["Mine.cpp"]


def test_blueprints_know_every_kind_of_event():
    native = re.findall(r"CC_EVENT_(\w+) = (\d+)", (ROOT / "include/crowdcore/world.h").read_text())
    listed = re.findall(r"^    (\w+),$", (MODULE / "Public/CrowdCoreTypes.h").read_text(), re.M)
    assert list(enumerate(listed))[1:] == [(int(number), name.title().replace("_", "")) for name, number in native]


def test_the_module_compiles_against_stand_ins_for_unreal(tmp_path):
    """In one file and with Unreal's options. It shows that the module fits the bridge, and not that it fits Unreal."""
    sources = sorted(MODULE.glob("P*/*.cpp"))
    for path in [*sources, *MODULE.glob("P*/*.h")]:
        for header in re.findall(r'#include "(.*\.h)"', path.read_text()):
            if not list(MODULE.glob(f"P*/{header}")):
                (tmp_path / header).parent.mkdir(exist_ok=True)
                (tmp_path / header).write_text('#include "unreal_stand_ins.h"\n')
    # Unreal's header tool gives each class the name Super for its base.
    for path in MODULE.glob("Public/*.h"):
        (tmp_path / path.name).write_text(re.sub(
            r"(: public (\w+) \{\s+)GENERATED_BODY\(\)", r"\1using Super = \2;", path.read_text()))
    (tmp_path / "unity.cpp").write_text("".join(f'#include "{source}"\n' for source in sources))
    assert run(
        os.environ["CXX"], "-fsyntax-only", "-std=c++20", "-fno-exceptions", "-fno-rtti", "-Wall", "-Wshadow",
        "-Wundef", "-Wconversion", "-Werror", f"-I{tmp_path}", f"-I{HERE}", f"-I{ROOT}/include",
        tmp_path / "unity.cpp") == ""
