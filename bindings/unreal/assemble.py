#!/usr/bin/env python3
"""Makes the Unreal plugin from its sources and CrowdCore's libraries."""

import argparse
import json
import re
import shutil
import stat
import sys
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import NamedTuple

SOURCES = Path(__file__).resolve().parent / "CrowdCore"
LIBRARY_MODULE = Path("Source", "ThirdParty", "CrowdCoreLibrary")
X64 = ("sse4", "avx2", "avx512")
WANTED = re.compile(
    r"(?:^|/)(?:include/crowdcore/\w+\.h(?:pp)?"
    r"|(?:bin|lib|lib64|lib/\w+-linux-gnu)/(?:lib)?crowdcore[-\w.]*\.(?:dll|lib|dylib|so|so\.\d+))$")


class Platform(NamedTuple):
    """The files of one of Unreal's platforms."""

    loader: tuple[str, ...]
    engine: str
    isas: tuple[str, ...]
    extras: tuple[str, ...] = ()


PLATFORMS = {
    "Win64": Platform(("crowdcore.dll", "crowdcore.lib"), "crowdcore-{}.dll", X64),
    "Mac": Platform(("libcrowdcore.dylib",), "libcrowdcore-{}.dylib", ("neon", *X64), ("libcrowdcore.1.dylib",)),
    "Linux": Platform(("libcrowdcore.so", "libcrowdcore.so.1"), "libcrowdcore-{}.so", X64),
    "LinuxArm64": Platform(("libcrowdcore.so", "libcrowdcore.so.1"), "libcrowdcore-{}.so", ("neon",)),
    "Android": Platform(("libcrowdcore.so",), "libcrowdcore-{}.so", ("neon",)),
}


class Refusal(Exception):
    """Why no plugin has been made."""


def read_files(package: Path) -> Iterator[tuple[str, bytes]]:
    """The names and contents of the headers and libraries in a prefix or an archive. Links are followed."""
    if package.is_dir():
        for pattern in ("include/crowdcore/*", "bin/*", "lib*/*", "lib/*-linux-gnu/*"):
            for path in package.glob(pattern):
                if WANTED.search(path.relative_to(package).as_posix()):
                    yield path.name, path.read_bytes()
    elif zipfile.is_zipfile(package):
        with zipfile.ZipFile(package) as archive:
            for name in filter(WANTED.search, archive.namelist()):
                member, content = PurePosixPath(name), archive.read(name)
                if stat.S_ISLNK(archive.getinfo(name).external_attr >> 16):
                    content = archive.read(str(member.parent / content.decode()))
                yield member.name, content
    elif tarfile.is_tarfile(package):
        with tarfile.open(package) as tar:
            for name in filter(WANTED.search, tar.getnames()):
                if file := tar.extractfile(name):
                    yield PurePosixPath(name).name, file.read()
    else:
        raise Refusal(f"{package} is no folder, zip file or tar file")


def choose_libraries(name: str, package: Path, files: dict[str, bytes]) -> list[str]:
    platform = PLATFORMS[name]
    engines = [platform.engine.format(isa) for isa in platform.isas]
    if missing := [file for file in platform.loader if file not in files]:
        raise Refusal(f"{package} is not for {name}: it lacks {' and '.join(missing)}")
    if not any(engine in files for engine in engines):
        raise Refusal(f"{package} is not for {name}: it lacks an engine, such as {engines[0]}")
    if name == "Android" and b"libcrowdcore.so.1\0" in files["libcrowdcore.so"]:
        raise Refusal(f"{package} is not for Android: its loader is named libcrowdcore.so.1, which an APK cannot hold")
    if engines[0] not in files:
        print(f"Warning: {package} lacks {engines[0]}, so some {name} machines will have no crowd.", file=sys.stderr)
    return [file for file in (*platform.loader, *platform.extras, *engines) if file in files]


def add_platform(plugin: Path, name: str, package: Path) -> None:
    try:
        files = dict(read_files(package))
    except (KeyError, EOFError, tarfile.TarError, zipfile.BadZipFile) as fault:
        raise Refusal(f"{package} is damaged: {fault}") from fault
    found = re.search(rb'define CC_VERSION_STRING "(.*)"', files.get("base.h", b""))
    if not found:
        raise Refusal(f"{package} lacks include/crowdcore/base.h")
    wanted = json.loads((plugin / "CrowdCore.uplugin").read_text())["VersionName"]
    if found[1].decode() != wanted:
        raise Refusal(f"{package} holds CrowdCore {found[1].decode()}, and this plugin is for {wanted}")

    headers = [file for file in files if file.endswith((".h", ".hpp"))]
    for folder, chosen in (("include/crowdcore", headers), (f"lib/{name}", choose_libraries(name, package, files))):
        (plugin / LIBRARY_MODULE / folder).mkdir(parents=True, exist_ok=True)
        for file in chosen:
            (plugin / LIBRARY_MODULE / folder / file).write_bytes(files[file])


def assemble(plugins: Path, packages: dict[str, Path]) -> Path:
    """Returns the new plugin's folder, which appears whole or not at all."""
    result = plugins / "CrowdCore"
    if result.exists():
        raise Refusal(f"{result} exists already; move it away first")
    with tempfile.TemporaryDirectory() as scratch:
        plugin = Path(scratch, "CrowdCore")
        shutil.copytree(SOURCES, plugin, ignore=shutil.ignore_patterns("Binaries", "Intermediate"))
        for notice in ("LICENSE", "THIRD-PARTY.md"):
            shutil.copy(SOURCES.parents[2] / notice, plugin)
        for name, package in packages.items():
            add_platform(plugin, name, package)
        plugins.mkdir(parents=True, exist_ok=True)
        try:
            shutil.move(plugin, result)
        except OSError:
            shutil.rmtree(result, ignore_errors=True)
            raise
    return result


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plugins", type=Path, help="the game's Plugins folder")
    for name in PLATFORMS:
        parser.add_argument(f"--{name.lower()}", dest=name, type=Path, metavar="PACKAGE",
                            help=f"an installed prefix or an archive of CrowdCore for {name}")
    arguments = vars(parser.parse_args())
    packages = {name: arguments[name] for name in PLATFORMS if arguments[name]}
    if not packages:
        parser.error("give the package of one platform at least, such as --win64 crowdcore.zip")
    try:
        print(f"Made {assemble(arguments['plugins'], packages)} for {', '.join(packages)}.")
    except (Refusal, OSError) as refusal:
        print(f"No plugin was made: {refusal}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
