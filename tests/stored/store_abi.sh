#!/usr/bin/env bash
# Takes the built library as the baseline that later ones are compared with. Run it only after additions.
set -euo pipefail
cd "$(dirname "$0")/../.."
abidw --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs --type-id-style hash --drop-undefined-syms \
    --exported-interfaces-only build/lib/libcrowdcore.so | sed "s|$PWD/||g" >tests/stored/libcrowdcore.abi
PYTHONPATH=build/python /usr/bin/python3 -c '
import json, crowdcore._abi as abi
constants = {name: value for name, value in vars(abi).items() if name.startswith("CC_") and name != "CC_VERSION"}
print(json.dumps(constants, indent=2))' >tests/stored/constants.json
dotnet format analyzers src/CrowdCore/CrowdCore.csproj --diagnostics RS0016 --severity info
