"""Compiles schemas/*.fbs to C#. The argument, if any, is the path of flatc."""
import hashlib
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
OUTPUTS = {"snapshot": "Snapshot", "recording": "Record"}

# That of the Google.FlatBuffers package, which the code checks when it compiles. Debian's is older.
VERSION = "25.2.10"


def compile_schema(flatc: str, schema: Path) -> str:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([flatc, "--csharp", "--gen-onefile", "-o", folder, schema], check=True)
        (output,) = Path(folder).rglob("*.cs")
        code = output.read_text()

    # The types stay out of the public API. The digest lets a test see, without flatc, that this was run.
    code = re.sub(r"^(static )?public (?=struct|enum|class)", r"internal \1", code, flags=re.MULTILINE)
    return f"{code}// {schema.name} {hashlib.sha256(schema.read_bytes()).hexdigest()}\n"


def main(flatc: str = "flatc") -> None:
    if not shutil.which(flatc) or VERSION not in subprocess.check_output([flatc, "--version"], text=True).split():
        sys.exit(f"{flatc} is not flatc {VERSION}. Install flatbuffers={VERSION} from conda-forge, and give its path.")
    for name, output in OUTPUTS.items():
        code = compile_schema(flatc, ROOT / "schemas" / f"{name}.fbs")
        (ROOT / "src/CrowdCore/Snapshots/Format" / f"{output}.g.cs").write_text(code)


if __name__ == "__main__":
    main(*sys.argv[1:2])
