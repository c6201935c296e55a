"""Works out a wheel's platform from its libraries, so that a cross build is tagged for its target."""

import platform
import re
import struct
from collections.abc import Iterator, Sequence
from pathlib import Path

from distribution import BuildError

ELF_MACHINES = {62: "x86_64", 183: "aarch64"}
PE_MACHINES = {0x8664: "amd64", 0xAA64: "arm64"}
MACH_MACHINES = {0x01000007: "x86_64", 0x0100000C: "arm64"}
PARTS_OF_GLIBC = re.compile(r"(libc|libm|libdl|librt|libpthread|ld-linux[-\w]*)\.so\.\d")
OLDEST_GLIBC = 17  # the first for ARM64
GLIBC_FEATURES = {"GLIBC_ABI_DT_RELR": "GLIBC_2.36"}
SECTION_DYNAMIC, SECTION_VERSION_NEEDS, ENTRY_NEEDED = 6, 0x6FFFFFFE, 1


def platform_tag(libraries: Sequence[Path]) -> str:
    images = [library.read_bytes() for library in libraries]
    targets = {_target(library, image) for library, image in zip(libraries, images)}
    if len(targets) != 1:
        raise BuildError(f"the libraries are for different platforms: {', '.join(sorted(targets))}")
    target = targets.pop()
    if not target.startswith("linux_"):
        return target
    needs = {GLIBC_FEATURES.get(need, need) for image in images for need in _elf_needs(image)}
    minors = {need: int(found[1]) for need in needs if (found := re.match(r"GLIBC_2\.(\d+)", need))}
    if not minors or not all(need in minors or PARTS_OF_GLIBC.fullmatch(need) for need in needs):
        return target  # it needs more than glibc, or another C library, so it promises nothing of other systems
    return target.replace("linux", f"manylinux_2_{max(OLDEST_GLIBC, *minors.values())}")


def _target(path: Path, image: bytes) -> str:
    try:
        if image.startswith(b"\x7fELF\x02\x01"):
            sections, (size, count) = _number("<Q", image, 40), struct.unpack_from("<HH", image, 58)
            if sections + size * count <= len(image):
                return f"linux_{ELF_MACHINES[_number('<H', image, 18)]}"
        if image.startswith(b"MZ"):
            return f"win_{PE_MACHINES[_number('<H', image, _number('<I', image, 60) + 4)]}"
        if image.startswith(b"\xcf\xfa\xed\xfe") and (release := platform.mac_ver()[0]):
            # Compilers aim at the release that they run on, or an older one.
            return f"macosx_{release.partition('.')[0]}_0_{MACH_MACHINES[_number('<I', image, 4)]}"
    except (KeyError, struct.error):
        pass
    raise BuildError(f"{path} is not a whole library for x86-64 or ARM64")


def _elf_needs(image: bytes) -> Iterator[str]:
    """The names of the libraries and of the symbol versions that it asks for."""
    table, (size, count) = _number("<Q", image, 40), struct.unpack_from("<HH", image, 58)
    sections = [struct.unpack_from("<4xI16xQQII", image, table + nth * size) for nth in range(count)]
    for kind, start, length, link, entries in sections:
        offsets = []
        if kind == SECTION_DYNAMIC:
            pairs = struct.iter_unpack("<qQ", image[start:start + length])
            offsets = [value for tag, value in pairs if tag == ENTRY_NEEDED]
        for _ in range(entries if kind == SECTION_VERSION_NEEDS else 0):
            versions, version, following = struct.unpack_from("<2xH4xII", image, start)
            for _ in range(versions):
                name, onward = struct.unpack_from("<8xII", image, start + version)
                offsets.append(name)
                version += onward
            start += following
        for offset in offsets:
            first = sections[link][1] + offset
            yield image[first:image.index(0, first)].decode()


def _number(layout: str, image: bytes, offset: int) -> int:
    return int(struct.unpack_from(layout, image, offset)[0])
