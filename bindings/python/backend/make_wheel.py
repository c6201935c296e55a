"""Packs a finished CMake build as a wheel, without compiling, and prints its path."""

import argparse
import base64
import hashlib
import re
import zipfile
from pathlib import Path

from distribution import BuildError, dist_info, stem, version
from platform_tags import platform_tag


def pack(build: Path, out: Path) -> Path:
    """The same build gives the same bytes."""
    package = build / "python" / "crowdcore"
    libraries = sorted(package.glob("lib/*"))
    engines = [library for library in libraries if "crowdcore-" in library.name]
    if not (package / "_abi.py").exists() or not 0 < len(engines) < len(libraries):
        raise BuildError(f"{package} lacks the package, its library or an engine; build the target crowdcore_python")
    if (built := _built_version(package)) != version():
        raise BuildError(f"{build} holds version {built}, but the sources are {version()}; build it again")

    # Any Python 3 will do, because the library is called through ctypes.
    tag = f"py3-none-{platform_tag(libraries)}"
    paths = [*sorted(package.glob("*.py")), package / "py.typed", *libraries]
    files = {path.relative_to(package.parent).as_posix(): path.read_bytes() for path in paths} | dist_info()
    files[f"{stem()}.dist-info/WHEEL"] = (
        f"Wheel-Version: 1.0\nGenerator: crowdcore_backend\nRoot-Is-Purelib: false\nTag: {tag}\n".encode())
    record = f"{stem()}.dist-info/RECORD"
    files[record] = "".join([*(_record_line(*file) for file in files.items()), f"{record},,\n"]).encode()

    out.mkdir(parents=True, exist_ok=True)
    wheel = out / f"{stem()}-{tag}.whl"
    with zipfile.ZipFile(partial := wheel.with_suffix(".partial"), "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = (0o100755 if name.startswith("crowdcore/lib/") else 0o100644) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return partial.replace(wheel)


def _built_version(package: Path) -> str:
    found = re.search(r"^CC_VERSION = (\w+)", (package / "_abi.py").read_text(encoding="utf-8"), re.M)
    return ".".join(map(str, int(found[1], 0).to_bytes(3, "big"))) if found else "unknown"


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder, which may be that of a cross build")
    parser.add_argument("out", type=Path, help="the folder for the wheel")
    print(pack(**vars(parser.parse_args())))
