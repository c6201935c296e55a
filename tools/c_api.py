"""Reads the declarations of the public C headers. It knows only the plain C that they are written in."""

import re
from dataclasses import dataclass, field
from pathlib import Path


@dataclass(frozen=True)
class Variable:
    name: str
    base: str
    pointers: int
    declaration: str


@dataclass(frozen=True)
class Function:
    name: str
    result: Variable
    parameters: list[Variable]


@dataclass
class Api:
    constants: dict[str, int] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    callbacks: dict[str, Function] = field(default_factory=dict)
    structs: dict[str, list[Variable]] = field(default_factory=dict)
    functions: list[Function] = field(default_factory=list)

    @property
    def engine_functions(self) -> list[Function]:
        """The loader answers the rest itself."""
        return [function for function in self.functions if function.result.base == "cc_status"]


def read(folder: Path) -> Api:
    text = "\n".join(path.read_text(encoding="utf-8") for path in sorted(folder.glob("*.h")))
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.S)
    api = Api()
    for pattern in (r"^#define (CC_\w+) (\d\w*)$", r"\b(CC_\w+) = (\d+)"):
        api.constants.update((name, int(value, 0)) for name, value in re.findall(pattern, text, flags=re.M))
    api.aliases = {alias: base for base, alias in re.findall(r"typedef (\w+) (\w+);", text)}
    for result, name, parameters in re.findall(r"typedef (\w+) \(\*(\w+)\)\((.*?)\);", text, flags=re.S):
        api.callbacks[name] = _function(f"{result} {name}", parameters)
    for name, members in re.findall(r"typedef struct (\w+) \{(.*?)\}", text, flags=re.S):
        api.structs[name] = [_variable(member) for member in members.split(";")[:-1]]
    for head, parameters in re.findall(r"^CC_API ([^(]+)\((.*?)\);", text, flags=re.S | re.M):
        api.functions.append(_function(head, parameters))
    return api


def _function(head: str, parameters: str) -> Function:
    result = _variable(head)
    listed = [] if parameters == "void" else parameters.split(",")
    return Function(result.name, result, [_variable(parameter) for parameter in listed])


def _variable(declaration: str) -> Variable:
    declaration = " ".join(declaration.split())
    match = re.fullmatch(r"(?:const )?(\w+)(\**) (\w+)", declaration)
    if match is None:
        raise ValueError(f"cannot read the declaration '{declaration}'")
    return Variable(match[3], match[1], len(match[2]), declaration)
