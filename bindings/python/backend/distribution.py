"""The distribution's name, version and metadata."""

import re
import tomllib
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1] / "pyproject.toml"
ROOT = PROJECT.parent.parent.parent


class BuildError(SystemExit):
    """Ends the build with its message alone, which a traceback would bury."""

    def __init__(self, message: str) -> None:
        super().__init__(f"crowdcore: {message}")


def version() -> str:
    header = ROOT / "include" / "crowdcore" / "base.h"
    found = header.exists() and re.search(r'#define CC_VERSION_STRING "(.+)"', header.read_text(encoding="utf-8"))
    if not found:
        raise BuildError(f"cannot read the version in {header}; the package is built from the whole repository")
    return found[1]


def stem() -> str:
    return f"crowdcore-{version()}"


def metadata() -> bytes:
    project = tomllib.loads(PROJECT.read_text(encoding="utf-8"))["project"]
    lines = [
        "Metadata-Version: 2.2", f"Name: {project['name']}", f"Version: {version()}",
        f"Summary: {project['description']}", "License: MIT", f"Requires-Python: {project['requires-python']}",
        *(f"Classifier: {classifier}" for classifier in project["classifiers"]),
        *(f"Requires-Dist: {requirement}" for requirement in project["dependencies"])]
    for extra, requirements in project["optional-dependencies"].items():
        lines += [f"Provides-Extra: {extra}", *(f'Requires-Dist: {each}; extra == "{extra}"' for each in requirements)]
    return "".join(f"{line}\n" for line in lines).encode()


def dist_info() -> dict[str, bytes]:
    """The files that do not depend on the build, by their paths in a wheel."""
    folder = f"{stem()}.dist-info"
    return {f"{folder}/METADATA": metadata(), f"{folder}/licenses/LICENSE": (ROOT / "LICENSE").read_bytes()}
