# shellcheck shell=bash
# The set-up that run.sh, test.sh and .ci/run share: Debian packages and the build folder. Source it.
# Nothing here reads standard input or writes to standard output, which belong to the product.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

say() { printf 'rfaudit set-up: %s\n' "$*" >&2; }

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# missing_packages LIST...: the names in packages/LIST.txt that are not installed.
missing_packages() {
    local list wanted
    mapfile -t wanted < <(for list; do grep -Ev '^(#|$)' "$root/packages/$list.txt"; done | sort -u)
    dpkg-query --show --showformat='${db:Status-Status} ${Package}\n' "${wanted[@]}" 2>/dev/null |
        sed -n 's/^installed //p' | sort -u | comm -13 - <(printf '%s\n' "${wanted[@]}")
}

# install_packages LIST...
install_packages() {
    if ! command -v dpkg-query >/dev/null; then
        [[ -e $root/build ]] || say "this is not Debian: install the equivalents of packages/*.txt yourself"
        return 0
    fi
    local missing
    mapfile -t missing < <(missing_packages "$@")
    ((${#missing[@]})) || return 0

    say "installing with apt-get: ${missing[*]}"
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    # One unreachable source fails the update, though the others may hold all that is needed.
    as_root "${apt[@]}" update </dev/null >&2 || true
    if ! as_root "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" </dev/null >&2; then
        say "that failed; as root, run: apt-get install ${missing[*]}"
        return 1
    fi
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return 0
    printf '%s\n' "$output" >&2
    return 1
}

# is_configured FOLDER: CMake's files there are whole, and belong to this checkout rather than one it was copied from.
is_configured() {
    [[ -f $1/build.ninja ]] && grep -qxF "CMAKE_HOME_DIRECTORY:INTERNAL=$root" "$1/CMakeCache.txt" 2>/dev/null
}

# configure FOLDER CMAKE_OPTION...
configure() {
    local folder=$1 fresh=()
    shift
    is_configured "$folder" || fresh=(--fresh -G Ninja)
    quietly cmake "${fresh[@]}" -S "$root" -B "$folder" "$@"
}

# build FOLDER TARGET...: silent when there is nothing to do, and shows progress on a terminal.
build() {
    local folder=$1
    shift
    local command=(cmake --build "$folder" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" --target "$@")
    if [[ -t 2 && ! -x $folder/rfaudit ]]; then "${command[@]}" </dev/null >&2; else quietly "${command[@]}"; fi
}
