#!/usr/bin/env bash
# usage: run_installed.sh CMAKE BUILD_FOLDER
# Installs, moves what was installed, and runs the suite from an empty folder with an empty environment.
set -euo pipefail
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
"$1" --install "$2" --prefix "$folder/installed" >/dev/null
cd "$folder"
mv installed moved
mkdir empty tmp
program=$folder/moved/bin/crowdcore-conformance

libraries=$(ldd "$program")
if [[ $libraries != *"=> $folder/moved/"*libcrowdcore* || $libraries == *gtest* || $libraries == *stdc++* ]]; then
    echo "It should need only the installed library and the C library, but it needs: $libraries" >&2
    exit 1
fi

(cd empty && env -i TMPDIR="$folder/tmp" ${CROWDCORE_ISA:+CROWDCORE_ISA="$CROWDCORE_ISA"} "$program" --gtest_brief=1)
rmdir empty tmp # which fails if it left anything behind
