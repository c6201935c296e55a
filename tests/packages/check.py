"""Runs a crowd through each package, in an empty folder outside the checkout. All must reach the same hash.

usage: check.py [WAY ...]     with none, all of them; `./build.sh check-packages` makes the packages first

The ways from a git URL build the last commit, and take a few minutes.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
DIST = ROOT / "build" / "dist"
SCENARIO = "mixed_models.json"
INSTALLED, FETCHING = re.findall("```cmake\n(.*?)```", (ROOT / "docs/platforms.md").read_text(), re.S)
FINDING, LINKING = INSTALLED.split("\n", 1)
SWAPPED = "After 15 s they stand at (9.0, 1.0) and (1.0, 1.0)."
ARCHITECTURE = {"x86_64": "x64", "aarch64": "arm64"}[os.uname().machine]
PYTHON_HOST = f"""
import crowdcore, sys
assert crowdcore.__file__.startswith(sys.prefix), crowdcore.__file__
world = crowdcore.World.from_scenario("{SCENARIO}")
world.step(50)
print(f"{{world.state_hash():016x}}")
"""


def run(*command, **environment):
    inherited = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "LD_LIBRARY_PATH")}
    result = subprocess.run(
        [str(word) for word in command], env={**inherited, **environment}, capture_output=True, text=True, timeout=1500)
    if result.returncode:
        raise RuntimeError(f"{' '.join(map(str, command))} failed:\n{result.stdout[-3000:]}{result.stderr[-3000:]}")
    return result.stdout.strip()


def expect(found, wanted):
    if found != wanted:
        raise RuntimeError(f"expected {wanted!r}, and found {found!r}")


def package(pattern):
    found = sorted(DIST.glob(pattern))
    if len(found) != 1:
        raise RuntimeError(f"{len(found)} files in {DIST} match {pattern}; run ./build.sh package")
    return found[0]


def unpack(architecture):
    """Into a folder with a space and another script in its name."""
    archive = package(f"crowdcore-*-linux-{architecture}.tar.gz")
    run("tar", "xf", archive)
    return Path(archive.name.removesuffix(".tar.gz")).rename("SDK für Gänger").resolve()


def without_dotnet():
    shim = Path("shims/dotnet").resolve()
    shim.parent.mkdir(exist_ok=True)
    shim.write_text("#!/bin/sh\necho this way must not need .NET >&2\nexit 1\n")
    shim.chmod(0o755)
    return {"PATH": f"{shim.parent}:{os.environ['PATH']}", "DOTNET_ROOT": str(shim.parent)}


def build_host(finding, *options, **environment):
    """Builds a C and a C++ host with the manual's lines, and ships their folder."""
    shutil.copy(ROOT / "tests/packages/host.c", ".")
    shutil.copy(ROOT / "samples/rewind.cpp", ".")
    Path("CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.21)
        project(host C CXX)
        set(CMAKE_CXX_STANDARD 17)
        {finding}
        set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${{CMAKE_BINARY_DIR}}/game)
        add_executable(host host.c)
        add_executable(rewind rewind.cpp)
        target_link_libraries(rewind PRIVATE CrowdCore::crowdcore)
        {LINKING.replace("(game ", "(host ").replace("(game)", "(host)")}""")
    run("cmake", "-G", "Ninja", "-B", "out", *options, **environment)
    run("cmake", "--build", "out", **environment)
    run("out/game/rewind", **environment)
    Path("out/game").rename("shipped")
    shutil.rmtree("out")


def hash_by_command(*command, **environment):
    run(*command, "run", SCENARIO, "--out", "results", "--duration", "5", **environment)
    return json.loads(Path("results/summary.json").read_text())["state_hash"]


def archive():
    prefix, plain = unpack(ARCHITECTURE), without_dotnet()
    build_host(FINDING, f"-DCMAKE_PREFIX_PATH={prefix}", **plain)
    run(prefix / "bin/crowdcore-conformance", **plain)
    by_command = hash_by_command(prefix / "bin/crowdcore", **plain)
    shutil.rmtree(prefix)
    expect(run("shipped/host", SCENARIO, **plain), by_command)
    return by_command


def pkg_config():
    prefix = unpack(ARCHITECTURE).rename("sdk").resolve()
    flags = run("pkg-config", "--cflags", "--libs", "crowdcore", PKG_CONFIG_PATH=str(prefix / "lib/pkgconfig"))
    run("cc", "-std=c99", ROOT / "tests/packages/host.c", *flags.split(), "-o", "host")
    return run("./host", SCENARIO, LD_LIBRARY_PATH=str(prefix / "lib"))


def fetch_content():
    commit = run("git", "-C", ROOT, "rev-parse", "HEAD")
    build_host(FETCHING.replace(" URL ", f' "{ROOT.as_uri()}" ').replace("COMMIT", commit))
    return run("shipped/host", SCENARIO, **without_dotnet())


def pip_install(what, **environment):
    # NumPy comes from the system, so that no index is needed.
    run(sys.executable, "-m", "venv", "--system-site-packages", "venv")
    run("venv/bin/python", "-m", "pip", "install", "--no-index", what, **environment)
    return run("venv/bin/python", "-c", PYTHON_HOST, **without_dotnet())


def wheel():
    return pip_install(package(f"crowdcore-*_{os.uname().machine}.whl"), **without_dotnet())


def pip_git():
    return pip_install(f"git+{ROOT.as_uri()}#subdirectory=bindings/python")


def nuget():
    # Its dependencies come from this machine's cache, and a cache of its own keeps an older CrowdCore out.
    cache = run("dotnet", "nuget", "locals", "global-packages", "--list").split(": ", 1)[1]
    version = package("CrowdCore.[0-9]*.nupkg").stem.removeprefix("CrowdCore.")
    Path("nuget.config").write_text(f"""<configuration>
        <config><add key="globalPackagesFolder" value="packages" /></config>
        <packageSources><clear /><add key="ours" value="{DIST}" /><add key="cache" value="{cache}" /></packageSources>
        <packageSourceMapping><clear />
          <packageSource key="ours"><package pattern="CrowdCore" /></packageSource>
          <packageSource key="cache"><package pattern="*" /></packageSource>
        </packageSourceMapping></configuration>""")
    Path("host").mkdir()
    Path("host/host.csproj").write_text(f"""<Project Sdk="Microsoft.NET.Sdk">
        <PropertyGroup>
          <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>true</ImplicitUsings>
        </PropertyGroup>
        <ItemGroup><PackageReference Include="CrowdCore" Version="{version}" /></ItemGroup></Project>""")
    Path("host/Program.cs").write_text((ROOT / "samples/dotnet/Program.cs").read_text() + f"""
        using World crowd = Scenario.Load("{SCENARIO}").CreateWorld();
        crowd.Step(50);
        Console.WriteLine(crowd.StateHash().ToString("x16"));""")
    run("dotnet", "build", "host", "-o", "out", NUGET_PACKAGES=str(Path("packages").resolve()))
    sentence, state_hash = run("dotnet", "out/host.dll").splitlines()
    expect(sentence, SWAPPED)
    return state_hash


def tool():
    run("dotnet", "tool", "install", "CrowdCore.Tool", "--tool-path", "tools", "--source", DIST)
    return hash_by_command("tools/crowdcore", DOTNET_ROOT=str(Path(shutil.which("dotnet")).resolve().parent))


def arm64():
    prefix = unpack("arm64")
    emulator = [] if ARCHITECTURE == "arm64" else ["qemu-aarch64", "-L", "/usr/aarch64-linux-gnu"]
    run(*emulator, prefix / "bin/crowdcore-conformance")
    run("aarch64-linux-gnu-gcc", ROOT / "tests/packages/host.c", f"-I{prefix}/include", f"-L{prefix}/lib",
        "-lcrowdcore", f"-Wl,-rpath,{prefix}/lib", "-o", "host")
    return run(*emulator, "./host", SCENARIO)


WAYS = {way.__name__: way for way in [archive, pkg_config, fetch_content, wheel, pip_git, nuget, tool, arm64]}


def main(names):
    if set(names) - set(WAYS):
        return f"{__doc__}\nThe ways are {', '.join(WAYS)}."
    wanted = run(ROOT / "build/bin/package_host", ROOT / "samples/scenarios" / SCENARIO)
    failures = 0
    for name in names or WAYS:
        started = time.monotonic()
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            shutil.copy(ROOT / "samples/scenarios" / SCENARIO, ".")
            try:
                expect(WAYS[name](), wanted)
                print(f"pass  {name:14} {wanted}  {time.monotonic() - started:4.0f} s", flush=True)
            except (RuntimeError, OSError, subprocess.TimeoutExpired) as error:
                failures += 1
                print(f"FAIL  {name}: {error}", flush=True)
            os.chdir(ROOT)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
