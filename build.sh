#!/usr/bin/env bash
# Builds, shows and tests CrowdCore on Debian or Ubuntu, installing what is missing.
set -euo pipefail
cd "$(dirname "$0")"

usage() {
    cat <<'TEXT'
usage: ./build.sh COMMAND
  build     the library, the command, the Python package and the samples, in build/
  demo      build, then walk 5,000 people out of a station
  test      build, then run every test and linter
  validate  check the models against published results, into build/validation.html
  soak      the long tests: crowds on the largest levels, and more seeds
  lint      the linters alone
  package   archives, wheels and NuGet packages, in build/dist
  check-packages
            package, then run a crowd through each, from an empty folder
  bench     a benchmark: plaza (the default), scale, venue, tawaf, maze, minds, days, rollback, paths, retarget,
            prediction or poses, then its arguments
TEXT
}

BUILD_PACKAGES=(cmake ninja-build clang g++ binutils zlib1g-dev python3-numpy)
CPP_TEST_PACKAGES=(googletest libgmock-dev librecast-dev libflatbuffers-dev flatbuffers-compiler)
TEST_PACKAGES=("${CPP_TEST_PACKAGES[@]}" qemu-user abigail-tools chromium{,-driver} git pkgconf
    g++-mingw-w64-x86-64-posix
    python3-{pytest,selenium,jsonschema,shapely,pandas,matplotlib,ipython,distributed,psutil,pip,wheel,venv})
CROSS_PACKAGES=(lld g++-aarch64-linux-gnu)
LINT_PACKAGES=(clang-tidy clang-format eslint flake8 mypy shellcheck)
PYTHON=${PYTHON:-/usr/bin/python3} # the one that Debian's packages are for
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian or Ubuntu. Carrying on, in the hope that you have: $*" >&2
        return
    fi
    local missing=() package as_root=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    if ((EUID != 0)); then
        as_root=(sudo)
        if ! command -v sudo >/dev/null || ! { sudo -n true 2>/dev/null || { [[ -t 0 ]] && sudo -v; }; }; then
            echo "Some packages are missing. As root, run: apt-get update && apt-get install ${missing[*]}" >&2
            exit 1
        fi
    fi
    echo "Installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

install_dotnet() {
    if [[ -x .dotnet/dotnet ]]; then
        export DOTNET_ROOT=$PWD/.dotnet PATH=$PWD/.dotnet:$PATH
    elif ! dotnet --version >/dev/null 2>&1; then
        install_packages curl ca-certificates libicu-dev
        echo "Installing the .NET 10 SDK in .dotnet/"
        if ! curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --channel 10.0 --install-dir .dotnet; then
            echo "That failed. Install the .NET 10 SDK, put dotnet on the PATH, and run this again." >&2
            exit 1
        fi
        install_dotnet
    fi
}

build_preset() {
    install_dotnet
    cmake --preset "$1" --log-level=WARNING >/dev/null
    cmake --build --preset "$1"
}

build_for_tests() {
    [[ $(uname -m) == x86_64 ]] || CROSS_PACKAGES=(lld)
    install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" "${CROSS_PACKAGES[@]}" "$@"
    build_preset test
    [[ $(uname -m) != x86_64 ]] || build_preset arm64
}

make_packages() {
    local folder project folders=(build)
    [[ $(uname -m) != x86_64 ]] || folders+=(build-arm64)
    rm -rf build/dist
    for folder in "${folders[@]}"; do
        cpack --config "$folder/CPackConfig.cmake" -B "$PWD/build/dist" >/dev/null
        "$PYTHON" bindings/python/backend/make_wheel.py "$folder" build/dist >/dev/null
    done
    for project in CrowdCore CrowdCore.Cli; do
        dotnet pack "src/$project" -c Release -o build/dist -v quiet
    done
    rm -r build/dist/_CPack_Packages
    ls build/dist
}

lint() {
    local sources
    mapfile -t sources < <(find bindings/unreal include native samples tests -name '*.[ch]' -o -name '*.[ch]pp')
    "$PYTHON" tools/generate_bindings.py --check
    "$PYTHON" -m flake8
    "$PYTHON" -m mypy --strict bindings/python/{crowdcore,backend} bindings/unreal/assemble.py samples/*.py tools
    NODE_PATH=/usr/share/nodejs eslint --format unix src/CrowdCore/Playback # the usual format needs more packages
    shellcheck build.sh .ci/run tests/stored/*.sh tools/*.sh
    clang-format --dry-run --Werror "${sources[@]}"
    run-clang-tidy -quiet -p build >build/clang-tidy.log 2>&1 || { cat build/clang-tidy.log && exit 1; }
    dotnet build CrowdCore.sln -c Release -v quiet
    dotnet format whitespace CrowdCore.sln --verify-no-changes --no-restore
    echo "The linters found nothing."
}

case ${1:-} in
build)
    install_packages "${BUILD_PACKAGES[@]}"
    build_preset release
    ;;
demo)
    ./build.sh build
    build/bin/evacuate samples/plans/station.wkt 5000 --playback build/playback.html \
        --exit 'LINESTRING (54 -8, 66 -8)' --exit 'LINESTRING (-8 18, -8 26)' --exit 'LINESTRING (128 18, 128 26)'
    ;;
test)
    build_for_tests "${LINT_PACKAGES[@]}"
    # pytest uses one processor, so the rest runs beside it.
    "$PYTHON" -m pytest >build/pytest.log 2>&1 &
    pytest=$!
    trap 'kill "$pytest" 2>/dev/null || true' EXIT
    lint
    dotnet test CrowdCore.sln -c Release --no-build
    ctest --preset test
    build_preset mingw
    make_packages
    # The two ways that build from a git URL are left to check-packages.
    "$PYTHON" tests/packages/check.py archive pkg_config wheel nuget tool arm64
    status=0
    wait "$pytest" || status=$?
    trap - EXIT
    cat build/pytest.log
    exit "$status"
    ;;
package | check-packages)
    build_for_tests
    make_packages
    [[ $1 == package ]] || "$PYTHON" tests/packages/check.py "${@:2}"
    ;;
validate)
    ./build.sh build
    points=()
    [[ ! -d ../shared/data/empirical ]] || points=(--data ../shared/data)
    build/bin/crowdcore validate --html build/validation.html "${points[@]}" "${@:2}"
    ;;
soak)
    install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}"
    build_preset test
    CROWDCORE_FUZZ=200 "$PYTHON" -m pytest -m '' -rP \
        tests/python/test_{inputs,levels,limits,plans,random_calls,robust_motion,wayfinding}.py
    ;;
lint)
    install_packages "${BUILD_PACKAGES[@]}" "${TEST_PACKAGES[@]}" "${LINT_PACKAGES[@]}"
    install_dotnet
    cmake --preset test --log-level=WARNING >/dev/null
    lint
    ;;
bench)
    install_packages "${BUILD_PACKAGES[@]}" "${CPP_TEST_PACKAGES[@]}"
    build_preset test
    build/bin/"${2:-plaza}" "${@:3}"
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
