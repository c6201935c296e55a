"""Writes the parts of the C++ wrapper that repeat the C API, and checks that the rest of it keeps up.

    generate_cpp.py [--check] [LIBRARY]

It asks the built library, by default the one in build/lib, for the type of each field. With --check it writes nothing,
and fails if a file is out of date. It always fails if a C function has no wrapper, or if a default differs from C's.
"""

import ctypes
import os
import re
import sys
from collections.abc import Iterator

import c_api
from generate_bindings import ROOT, pascal

FOLDER = ROOT / "include/crowdcore"
KEYWORDS = {"auto", "default", "friend", "throw"}

# A C enumeration is known by the prefix that its constants share, and is named after that unless it is listed here.
NOT_ENUMS = {"", "FIELD", "NAME", "OUTLINE", "DRAW"}
BIT_SETS = {"CONTACT": "uint8_t", "DEBUG": "uint32_t", "KNOWLEDGE": "int32_t"}
ENUM_NAMES = {
    "EVENT": "EventKind", "FORCE": "ForceLaw", "GAIT": "GaitFunction", "GAUGE": "GaugeKind", "LOG": "LogLevel",
    "MOTION": "MotionState", "RUN": "RunState", "SNAPSHOT": "SnapshotKind", "TASK": "TaskState",
    "TRAVEL": "TravelState"}
NUMBER_NAMES = {"CLASS": "PopulationClass", "SITUATION": "SituationType"}

# What the library cannot say of a field: the kind of thing that it names.
FIELD_TYPES = {
    "user_data": "uint64_t", "exit": "Exit", "link": "Link", "route": "Route", "held_object": "Object",
    "follow": "Agent", "guardian": "Agent", "leader": "Agent", "partner": "Agent", "state": "State",
    "population_class": "PopulationClass", "action": "Action", "task": "Action", "team": "Team", "home": "Zone",
    "move": "Move", "gait": "Gait", "graph": "Graph"}


class FieldInfo(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_uint32), ("type", ctypes.c_int32), ("components", ctypes.c_int32),
        ("is_writable", ctypes.c_int32), ("name", ctypes.c_char_p), ("unit", ctypes.c_char_p),
        ("value_names", ctypes.c_char_p), ("limits", ctypes.c_double * 3)]


def code_of(pattern: str) -> str:
    text = "\n".join(path.read_text(encoding="utf-8") for path in sorted(FOLDER.glob(pattern)))
    return re.sub(r"/\*.*?\*/|//[^\n]*", "", text, flags=re.S)


def enumerations() -> dict[str, list[str]]:
    """The constants of each, without their prefix."""
    found: dict[str, list[str]] = {}
    for body in re.findall(r"enum \{(.*?)\}", code_of("*.h"), flags=re.S):
        names = re.findall(r"CC_(\w+) =", body)
        prefix = os.path.commonprefix(names).rpartition("_")[0]
        found.setdefault(prefix, []).extend(name.removeprefix(f"{prefix}_") for name in names)
    return found


def enum_name(prefix: str) -> str:
    return ENUM_NAMES.get(prefix, pascal(prefix))


def identifier(constant: str) -> str:
    return constant.lower() + "_" * (constant.lower() in KEYWORDS)


def header(name: str, subject: str, include: str, body: list[str]) -> str:
    guard = f"CROWDCORE_{name.upper()}_HPP"
    return "\n".join([
        f"// {subject}", "// Written by tools/generate_cpp.py. Do not edit.", "// clang-format off", f"#ifndef {guard}",
        f"#define {guard}", "", f'#include "{include}"', "", "namespace crowdcore {", "", *body, "",
        "}  // namespace crowdcore", "", "#endif", ""])


def handles(api: c_api.Api) -> list[str]:
    lines = ["// Handles. Agent{} names nothing, raw(agent) is the C handle, and Agent{handle} is the way back."]
    kinds = [name for name, base in api.aliases.items() if base == "uint64_t"]
    lines += [f"enum class {pascal(kind[3:])} : {kind} {{}};" for kind in kinds]
    lines += ["", "// The numbers of things that have names, from 1. World::find gives them."]
    for kind in enumerations()["NAME"]:
        name = NUMBER_NAMES.get(kind, pascal(kind))
        lines.append(f"enum class {name} : int32_t {{}};")
        lines.append(f"constexpr int32_t name_kind({name}) noexcept {{ return CC_NAME_{kind}; }}")
    return lines


def enums() -> list[str]:
    lines = []
    for prefix, names in enumerations().items():
        pairs = [f"{identifier(name)} = CC_{prefix}_{name}" for name in names]
        if prefix in BIT_SETS:
            constants = [f"inline constexpr {BIT_SETS[prefix]} {pair};" for pair in pairs]
            lines += ["", f"namespace {prefix.lower()} {{", *constants, "}"]
        elif prefix not in NOT_ENUMS:
            lines += ["", f"enum class {enum_name(prefix)} : int32_t {{", *[f"    {pair}," for pair in pairs], "};"]
    return lines[1:]


def field_type(api: c_api.Api, name: str, info: FieldInfo) -> str:
    if info.type == api.constants["CC_F64"]:
        return {1: "double", 2: "Vec2"}[info.components]
    if name in FIELD_TYPES:
        return FIELD_TYPES[name]
    if info.type == api.constants["CC_U64"]:
        sys.exit(f"say in FIELD_TYPES what kind of handle {name} holds")
    values = [value.upper() for value in info.value_names.decode().split(",") if value]
    if not values:
        return "int32_t"
    fitting = [prefix for prefix, names in enumerations().items() if names[:len(values)] == values]
    if len(fitting) != 1:
        sys.exit(f"{len(fitting)} C enumerations begin with the values of {name}; say which in FIELD_TYPES")
    return enum_name(fitting[0])


def fields(api: c_api.Api, library: ctypes.CDLL) -> list[str]:
    library.cc_last_error.restype = ctypes.c_char_p
    constants = sorted((f"CC_FIELD_{name}" for name in enumerations()["FIELD"]), key=api.constants.__getitem__)
    lines = []
    for constant in constants:
        info = FieldInfo(ctypes.sizeof(FieldInfo))
        if library.cc_field_get_info(api.constants[constant], ctypes.byref(info)):
            sys.exit(f"{constant}: {library.cc_last_error().decode()}")
        name = info.name.decode()
        template = "Field" if info.is_writable else "ReadOnlyField"
        lines.append(f"inline constexpr {template}<{field_type(api, name, info)}> {name}{{{constant}}};")
    count = ctypes.c_size_t()
    library.cc_fields_list(None, ctypes.c_size_t(0), ctypes.byref(count))
    if count.value != len(constants):
        sys.exit(f"the library has {count.value} fields, and the headers have {len(constants)}")
    return [f"inline constexpr size_t field_count = {len(constants)};", "", "namespace field {", *lines, "}"]


def unwrapped(api: c_api.Api) -> Iterator[str]:
    words = set(re.findall(r"\w+", re.sub(r'"[^"\n]*"', "", code_of("*.hpp"))))
    return (f"{function.name} has no C++ wrapper" for function in api.functions if function.name not in words)


def differing_defaults(api: c_api.Api) -> Iterator[str]:
    """Compares each member of a struct such as LinkDef with the one of its name in cc_default_link_def."""
    def number(literal: str) -> float:
        word = literal.strip()
        named = {"false": 0, "true": 1, "NULL": 0, "nullptr": 0, "{}": 0}.get(word, api.constants.get(word))
        above, _, below = word.partition("/")
        return float(above) / float(below or 1) if named is None else named

    wrapper = code_of("*.hpp")
    for struct, listed in re.findall(r"(cc_\w+) \w+ = \{sizeof\(\w+\), (.*?)\};", code_of("*.h")):
        in_c = dict(zip((member.name for member in api.structs[struct][1:]), listed.split(",")))
        for body in re.findall(rf"^struct {pascal(struct[3:])} \{{(.*?)^\}};", wrapper, flags=re.S | re.M):
            for member, value in re.findall(r"^    \S[^(\n]* (\w+) = ([^;]+);", body, flags=re.M):
                if enum := re.fullmatch(r"(\w+)::(\w+?)_?", value):
                    prefix = next(prefix for prefix in enumerations() if enum_name(prefix) == enum[1])
                    value = f"CC_{prefix}_{enum[2].upper()}"
                if member in in_c and number(value) != number(in_c[member]):
                    yield f"{pascal(struct[3:])}::{member} is {value}, and {in_c[member].strip()} in C"


def main(arguments: list[str]) -> int:
    api = c_api.read(FOLDER)
    path = next((word for word in arguments if word != "--check"), ROOT / "build/lib/libcrowdcore.so")
    outputs = {
        "handles": ("A distinct type for each kind of handle and number.", "crowdcore.h", handles(api)),
        "enums": ("The C enumerations. A name that is a keyword ends in an underscore.", "crowdcore.h", enums()),
        "fields": ("Every field, with its type.", "field.hpp", fields(api, ctypes.CDLL(str(path)))),
    }
    faults = []
    for name, parts in outputs.items():
        file, text = FOLDER / f"{name}.hpp", header(name, *parts)
        if "--check" not in arguments:
            file.write_text(text, encoding="utf-8")
        elif file.read_text(encoding="utf-8") != text:
            faults.append(f"{file.name} is out of date: run tools/generate_cpp.py")
    faults += [*unwrapped(api), *differing_defaults(api)]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
