#!/bin/sh
# Fuzzes parsers under AddressSanitizer and UndefinedBehaviorSanitizer. Needs clang and libclang-rt-dev.
#
#     tests/fuzz/run.sh SECONDS [TARGET...]      every target, if none is named
#
# An input that breaks a target is left in build/fuzz/found. Once the fault is mended, move it to inputs/TARGET.
set -eu
here=$(cd "$(dirname "$0")" && pwd)
build=$here/../../build/fuzz
seconds=${1:?usage: $0 SECONDS [TARGET...]}
shift
[ $# -gt 0 ] || set -- "$here"/inputs/*

CC=clang CXX=clang++ cmake -G Ninja -S "$here/../.." -B "$build" -DRFAUDIT_SANITIZE=ON -DCMAKE_BUILD_TYPE=Fuzz \
    -DCMAKE_CXX_FLAGS="-O1 -gline-tables-only -fsanitize=fuzzer-no-link -D_GLIBCXX_ASSERTIONS -w" >/dev/null
cmake --build "$build" --target fuzzer
# Weighing inputs by entropy would take most of the time of a quick target.
for target in "$@"; do
    target=$(basename "$target")
    mkdir -p "$build/grown/$target" "$build/found"
    FUZZ_TARGET=$target "$build/tests/fuzz/fuzzer" -max_total_time="$seconds" -max_len=4096 -timeout=20 -entropic=0 \
        -artifact_prefix="$build/found/$target-" "$build/grown/$target" "$here/inputs/$target"
done
