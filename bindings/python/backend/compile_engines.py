"""Builds the library and its engines with CMake."""

import json
import os
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from distribution import ROOT, BuildError

DOTNET_SETTINGS = {
    "DOTNET_CLI_TELEMETRY_OPTOUT": "1", "DOTNET_NOLOGO": "1",
    # A build server would outlive the build with pip's pipe open, and pip would wait for it.
    "MSBUILDDISABLENODEREUSE": "1", "DOTNET_CLI_USE_MSBUILD_SERVER": "0", "UseSharedCompilation": "false"}


def build(folder: Path, cmake_arguments: Sequence[str]) -> None:
    if missing := _missing_tools():
        raise BuildError(
            "building from source needs tools that are missing or do not run:\n"
            + "".join(f"  - {tool}\n" for tool in missing) + "Install them, or install a wheel, which needs none.")
    has_generator = "CMAKE_GENERATOR" in os.environ or any(word.startswith("-G") for word in cmake_arguments)
    generator = ["-G", "Ninja"] if not has_generator and _runs("ninja") else []
    _cmake(
        "-S", str(ROOT), "-B", str(folder), *generator, "-DCMAKE_BUILD_TYPE=Release", "-DCROWDCORE_BUILD_COMMAND=OFF",
        "-DCROWDCORE_BUILD_SAMPLES=OFF", *cmake_arguments)
    _cmake("--build", str(folder), "--config", "Release", "--target", "crowdcore_python")


def _missing_tools() -> list[str]:
    sdk = json.loads((ROOT / "global.json").read_text(encoding="utf-8"))["sdk"]["version"].partition(".")[0]
    tools = {
        "CMake 3.21 or later (Debian: cmake)": _runs("cmake"),
        f"the .NET {sdk} SDK, with dotnet on the PATH (https://dotnet.microsoft.com/download)":
            _runs("dotnet", str(ROOT / ".dotnet" / "dotnet"))}
    if os.name != "nt":  # there CMake finds Visual Studio, which is not on the PATH
        tools["Ninja or make (Debian: ninja-build)"] = _runs("ninja", "make")
        tools["a C compiler (Debian: clang)"] = _has_compiler("CC", "cc", "gcc", "clang")
        tools["a C++ compiler (Debian: g++)"] = _has_compiler("CXX", "c++", "g++", "clang++")
    return [tool for tool, is_there in tools.items() if not is_there]


def _has_compiler(variable: str, *usual: str) -> bool:
    return _runs(*(shlex.split(os.environ.get(variable, ""))[:1] or usual))


def _runs(*programs: str) -> bool:
    """Asked in the repository, where dotnet fails unless it has the SDK that global.json names."""
    return any(
        subprocess.run([path, "--version"], cwd=ROOT, capture_output=True).returncode == 0
        for path in map(shutil.which, programs) if path is not None)


def _cmake(*arguments: str) -> None:
    command = ["cmake", *arguments]
    if subprocess.run(command, env={**os.environ, **DOTNET_SETTINGS}).returncode != 0:
        raise BuildError(f"this failed, for the reason above: {shlex.join(command)}")
