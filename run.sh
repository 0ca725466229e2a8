#!/usr/bin/env bash
# Installs what is missing, builds build/rfaudit, and runs it with these arguments from the caller's folder.
set -euo pipefail
# shellcheck source=packages/setup.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/packages/setup.sh"

set_up() {
    # Several calls at once take turns.
    flock 9 || return
    if [[ ! -x $root/build/rfaudit ]]; then
        # Without the runtime packages rfaudit still works, and says what it could not do.
        install_packages build runtime || [[ -z $(missing_packages build) ]] || return
        say "building $root/build/rfaudit, which takes a few minutes the first time"
    else
        install_packages build || return
    fi
    is_configured "$root/build" || configure "$root/build" -DRFAUDIT_TESTS=OFF || return
    build "$root/build" rfaudit rfaudit-serve
}

# Exit code 1 would mean that a report has an error.
set_up 9<"$root" || exit 2
exec "$root/build/rfaudit" "$@"
