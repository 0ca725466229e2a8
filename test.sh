#!/usr/bin/env bash
# Installs what is missing, builds everything, and runs the tests. Arguments go to CTest: ./test.sh -L unit
set -euo pipefail
# shellcheck source=packages/setup.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/packages/setup.sh"

install_packages build runtime test
configure "$root/build" -DRFAUDIT_TESTS=ON
say "building the product and its tests in $root/build"
build "$root/build" all
exec ctest --test-dir "$root/build" --parallel "$(nproc)" --output-on-failure --no-tests=error --timeout 900 "$@"
