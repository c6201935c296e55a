"""The hooks that pip and other PEP 517 tools call.

Settings: `from-build`, the absolute path of a finished CMake build to pack as it is; or `cmake-args`, for a new one.
"""

import io
import shlex
import subprocess
import tarfile
import tempfile
from collections.abc import Mapping
from pathlib import Path

import compile_engines
import make_wheel
from distribution import PROJECT, ROOT, BuildError, dist_info, metadata, stem

Settings = Mapping[str, str | list[str]] | None


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: Settings = None) -> str:
    """Lets pip find a missing NumPy before minutes of compiling."""
    for name, content in dist_info().items():
        path = Path(metadata_directory, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    return f"{stem()}.dist-info"


def build_wheel(wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None) -> str:
    settings = {key: value if isinstance(value, str) else " ".join(value)
                for key, value in (config_settings or {}).items()}
    if unknown := sorted(set(settings) - {"from-build", "cmake-args"}):
        raise BuildError(f"there is no setting {unknown[0]!r}; the settings are from-build and cmake-args")
    if "from-build" in settings:
        if not Path(settings["from-build"]).is_absolute():
            raise BuildError("from-build must be an absolute path, because pip builds in another folder")
        return make_wheel.pack(Path(settings["from-build"]), Path(wheel_directory)).name
    with tempfile.TemporaryDirectory(prefix="crowdcore-build-", ignore_cleanup_errors=True) as build:
        compile_engines.build(Path(build), shlex.split(settings.get("cmake-args", "")))
        return make_wheel.pack(Path(build), Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    """The whole repository, since the engines are built from it, with a pyproject.toml at its top."""
    try:
        listing = subprocess.run(["git", "ls-files", "-z"], cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        raise BuildError(f"a source distribution is made from a git checkout, which {ROOT} is not") from None
    files = {name: (ROOT / name).read_bytes() for name in listing.decode().split("\0") if (ROOT / name).is_file()}
    files["pyproject.toml"] = PROJECT.read_bytes().replace(b'["backend"]', b'["bindings/python/backend"]')
    files["PKG-INFO"] = metadata()
    path = Path(sdist_directory, f"{stem()}.tar.gz")
    with tarfile.open(path, "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for name, content in sorted(files.items()):
            entry = tarfile.TarInfo(f"{stem()}/{name}")
            entry.size, entry.mode = len(content), 0o755 if content.startswith(b"#!") else 0o644
            entry.mtime = int(PROJECT.stat().st_mtime)
            archive.addfile(entry, io.BytesIO(content))
    return path.name
