"""Calls every C function with random arguments, as a careless host would:  random_calls.py LIBRARY FIRST_SEED SEEDS

Each pointer is null or valid for as many elements as the call says. Buffers end at a page that cannot be touched, so
an engine that oversteps one ends the process. It writes files in the current folder.
"""

import ctypes
import importlib.util
import math
import mmap
import random
import re
import sys

from formats import SAMPLES
from support import ROOT

sys.path.append(str(ROOT / "tools"))
import c_api  # noqa: E402

# The declarations alone: importing the package would load its own library.
spec = importlib.util.spec_from_file_location("abi", ROOT / "bindings" / "python" / "crowdcore" / "_abi.py")
spec.loader.exec_module(abi := importlib.util.module_from_spec(spec))

API = c_api.read(ROOT / "include" / "crowdcore")
HEADERS = "".join(path.read_text() for path in (ROOT / "include" / "crowdcore").glob("*.h"))
DEFAULTS = {
    name: [eval(value.strip(), {"NULL": 0, **API.constants}) for value in values.split(",")]
    for name, values in re.findall(r"\{sizeof\((\w+)\),([\w\s.,/-]*)\};", HEADERS) if name != "cc_outline"}
DEFAULTS["cc_outline"] = [1, 0, 0, 3, 0, 0, 0]
SCALARS = {
    "void": ctypes.c_uint8, "char": ctypes.c_uint8, "size_t": ctypes.c_size_t, "float": ctypes.c_float,
    "double": ctypes.c_double, "cc_world": ctypes.c_uint64, "cc_predictor": ctypes.c_uint64,
    **{f"{name}_t": getattr(ctypes, f"c_{name}") for name in ("uint8", "int32", "uint32", "int64", "uint64")}}
CAFE = (ROOT / "samples" / "scenarios" / "cafe.json").read_text()
TEXTS = {
    "wkt": ["POLYGON ((1 1, 5 1, 5 5, 1 5))", "LINESTRING (0 2, 6 3)", "POLYGON ((-9 -9, 30 -9, 30 30, -9 30))"],
    "path": ["a.wkt", "a.obj", "a.bvh", "a.json", "a.plan", "saved", "saved", "missing/file"],
    "text": [SAMPLES["plan"], SAMPLES["json"]],
    "json": ['{"signals": [{"name": "a"}], "situations": [{"name": "a", "rectangle": [0, 0, 5, 5]}]}'],
}
OPAQUE = ("cc_world", "cc_predictor")
ROOMY, SLOT = 1 << 17, 1 << 18  # bytes
MAY_CHANGE_AND_FAIL = {"cc_replay_advance", "cc_replay_seek"}


class Buffers:
    def __init__(self, slots=200):
        self.memory = mmap.mmap(-1, slots * SLOT)
        self.start = ctypes.addressof(ctypes.c_char.from_buffer(self.memory))
        self.ends = [self.start + (slot + 1) * SLOT - mmap.PAGESIZE for slot in range(slots)]
        for end in self.ends:
            assert ctypes.CDLL(None).mprotect(ctypes.c_void_p(end), ctypes.c_size_t(mmap.PAGESIZE), 0) == 0
        self.used = 0

    def take(self, kind, count):
        self.used += 1
        address = self.ends[self.used % len(self.ends)] - ctypes.sizeof(kind) * count
        ctypes.memset(address, 0, ctypes.sizeof(kind) * count)
        return (kind * count).from_address(address)


class Host:
    def __init__(self, library, buffers, chance):
        self.library, self.buffers, self.chance = library, buffers, chance
        self.handles = {"cc_world": [], "cc_predictor": []}
        self.results = []

    def kind(self, base):
        return getattr(abi, base) if base in API.structs else SCALARS[API.aliases.get(base, base)]

    def number(self, variable):
        pick, is_wild = self.chance.choice, self.chance.random() < 0.06
        kind, name = self.kind(variable.base), variable.name
        if kind is ctypes.c_uint64 and variable.base != "size_t":
            known = self.handles.get(variable.base) or [0, 1]
            damaged = pick(known) ^ 1 << self.chance.randrange(64)
            return pick([0, 1, 2**64 - 1, damaged] if is_wild else known[-9:])
        if kind in (ctypes.c_double, ctypes.c_float):
            wild = [math.nan, math.inf, -math.inf, -1, 1e-30, 1e9, 1e300]
            return pick(wild) if is_wild else pick([0, 0.1, 0.5, 1, self.chance.uniform(0, 9)])
        if variable.base == "size_t":
            return pick([0, 2**64 - 1, 16]) if name == "stride" else pick([0, 1, 1, 2, 3, 4, 64])
        if is_wild:
            return pick([-1, -2**31, 300 if name in ("steps", "workers", "points") else 2**31 - 1, 40])
        return pick([2, 2, 3]) if "dimensions" in name else pick([1, 14, self.chance.randrange(204)]) \
            if name == "field" else pick([0, 1, 1, 1, 2, 3, 4])

    def text(self, name):
        if name not in TEXTS or self.chance.random() < 0.1:
            return self.chance.choice([b"a", b"b", b"", b"calm", b"walk", b"nearest", b"\xff\xfe", b"x" * 999])
        return self.chance.choice(TEXTS[name]).encode()

    def struct(self, name):
        members, value = API.structs[name], getattr(abi, name)()
        defaults = [ctypes.sizeof(value), *DEFAULTS[name]] if name in DEFAULTS else [None] * len(members)
        for member, default in zip(members, defaults):
            if member.base in API.callbacks or member.name.endswith("_user") or (
                    member.base in API.structs and not member.pointers):
                continue
            if member.name == "size":
                value.size = default if self.chance.random() < 0.97 else self.chance.choice([0, 4, default - 8])
            elif member.pointers:
                address = self.pointer(member, None, 0.3)
                ctypes.c_void_p.from_buffer(value, getattr(type(value), member.name).offset).value = address
            else:
                keeps = default is not None and self.chance.random() < (0.8 if default else 0.5)
                setattr(value, member.name, default if keeps else self.number(member))
        return value

    def pointer(self, variable, count, null_chance=0.03):
        """With no count, there is room for whatever the other arguments may ask."""
        if self.chance.random() < null_chance:
            return None
        kind, is_output = self.kind(variable.base), not variable.declaration.startswith("const")
        if variable.pointers == 2:
            kind, is_output = ctypes.c_uint64, True
        elif variable.base == "char" and not is_output:
            content = self.text(variable.name)
            address = ctypes.addressof(self.buffers.take(kind, len(content) + 1))
            return ctypes.memmove(address, content, len(content))
        elif variable.base == "void" and count is None:
            kind, variable = ctypes.c_double, c_api.Variable(variable.name, "double", 1, variable.declaration)
        is_single = variable.base in DEFAULTS and count is None
        items = self.buffers.take(kind, 1 if is_single else ROOMY // ctypes.sizeof(kind) if count is None else count)
        if is_output and not is_single:
            self.results.append((variable.base, items))
            return ctypes.addressof(items)
        for index in range(min(len(items), 4 if variable.base in API.structs else 12)):
            items[index] = self.struct(variable.base) if variable.base in API.structs else self.number(variable)
        return ctypes.addressof(items)

    def arguments(self, function):
        parameters, values = function.parameters, {}
        for each, following in zip(parameters[::-1], [None, *parameters[:0:-1]]):
            if not each.pointers or (each.base in OPAQUE and each.pointers == 1):
                values[each.name] = self.number(each)
                continue
            is_counted = following is not None and following.base == "size_t" and not following.pointers \
                and following.name not in ("stride", "joints_per_agent") and each.name != "def"
            count = values[following.name] * (2 if each.name == "points" else 1) if is_counted else None
            values[each.name] = self.pointer(each, 1 if each.name == "out_count" else count)
        return [values[each.name] for each in parameters]

    def digest(self, world):
        value = ctypes.c_uint64()
        return self.library.cc_world_hash(world, ctypes.byref(value)), value.value

    def call(self, function):
        self.results.clear()
        arguments = self.arguments(function)
        watched = function.parameters[0].base == "cc_world" and function.name not in MAY_CHANGE_AND_FAIL
        before = watched and self.digest(arguments[0])
        status = getattr(self.library, function.name)(*arguments)
        if status:
            message = self.library.cc_last_error().decode()
            assert status != abi.CC_ERROR_INTERNAL and message.startswith(function.name), message
            assert before == (watched and self.digest(arguments[0])), f"the world changed, though {message}"
        for base, items in self.results if status == 0 else []:
            if base in OPAQUE or API.aliases.get(base) == "uint64_t":
                self.handles.setdefault(base, []).extend(handle for handle in items[:4] if handle)
        return status == 0

    def play(self, calls):
        world, predictor, scenario = ctypes.c_uint64(), ctypes.c_uint64(), self.chance.choice([CAFE, SAMPLES["json"]])
        source = abi.cc_scenario_def(ctypes.sizeof(abi.cc_scenario_def), text=scenario.encode())
        assert self.library.cc_world_create_from_scenario(ctypes.byref(source), None, ctypes.byref(world), None) == 0
        assert self.library.cc_predictor_create(None, ctypes.byref(predictor)) == 0
        self.handles.update(cc_world=[world.value] * 9, cc_predictor=[predictor.value] * 9)
        often = [each for each in API.functions if each.name in ("cc_world_step", "cc_agents_list", "cc_agents_write")]
        functions = [each for each in API.engine_functions if not each.name.endswith("_destroy")] + 8 * often
        worked = {each.name for each in self.chance.choices(functions, k=calls) if self.call(each)}
        for kind in OPAQUE:
            for handle in set(self.handles[kind]):
                destroy = getattr(self.library, f"{kind}_destroy")
                assert (destroy(handle), destroy(handle)) == (0, abi.CC_ERROR_STALE_HANDLE)
        return worked


def main(path, first, seeds):
    library, buffers, worked = ctypes.CDLL(path), Buffers(), set()
    for name, (result, *parameters) in abi.SIGNATURES.items():
        getattr(library, name).restype = result
        getattr(library, name).argtypes = [ctypes.c_void_p if each is ctypes.c_char_p else each for each in parameters]
    for seed in range(int(first), int(first) + int(seeds)):
        print(f"seed {seed}", file=sys.stderr, flush=True)
        for kind, text in SAMPLES.items():
            with open(f"a.{kind}", "w") as file:
                file.write(text)
        worked |= Host(library, buffers, random.Random(seed)).play(1500)
    print(f"{len(worked)} of {len(API.engine_functions)} functions succeeded at least once")


if __name__ == "__main__":
    main(*sys.argv[1:])
