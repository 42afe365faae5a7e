#!/usr/bin/env bash
# Builds twiddle as a library, into target/library/classes, unless that is current. For deps.edn and project.clj.
set -euo pipefail
self=$(readlink -f "${BASH_SOURCE[0]}")
root=${self%/bin/lib/*}
# shellcheck source=bin/lib/system.sh
. "$root/bin/lib/system.sh"
# shellcheck source=bin/lib/build.sh
. "$root/bin/lib/build.sh"

library=$root/target/library
current=$(fingerprint)
[[ $(cat "$library/built" 2>/dev/null) != "$current" ]] || exit 0
use_utf8
use_jdk javac
install_packages run build || true
rm -rf "$library"
maven -q -Dtwiddle.run -Dtwiddle.target="$library" compile >&2
echo "$current" >"$library/built"
