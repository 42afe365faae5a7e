# shellcheck shell=bash
# Builds a checkout into target/run/FINGERPRINT/lib. A build is never changed once made, so a new one cannot break a
# twiddle that is running; that one holds a lock which keeps its build from being cleared away.

builds=${root:?}/target/run

# By content, so that neither a touched file nor a restored old one misleads it. Editors' scratch files do not count.
fingerprint() (
    cd "$root" || exit
    { find pom.xml src resources native -type f ! -name '.*' ! -name '*~' ! -name '#*' -exec cksum {} + || true; } 2>/dev/null |
        LC_ALL=C sort | cksum | tr ' ' -
)

maven_options=(-ntp)

# maven ARGUMENT...
maven() (
    cd "$root" || exit
    command -v mvn >/dev/null || die "Maven is needed to build twiddle, and mvn is not on the PATH."
    MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djansi.noreset=true ${MAVEN_OPTS:-}" mvn -B "${maven_options[@]}" "$@" </dev/null
)

clear_unused_builds() {
    local old
    for old in "$builds"/*/lib; do
        [[ ! -d $old ]] || flock -n "$old" rm -rf "${old%/lib}" || true
    done
}

# build FINGERPRINT
build() (
    mkdir -p "$builds" 2>/dev/null || true
    [[ -w $builds ]] || die "cannot build, because $builds is not writable."
    exec 8<"$builds"
    flock -n 8 || { say "waiting for another start to finish building" && flock 8; }
    [[ ! -d $builds/$1/lib ]] || exit 0
    # What is missing may not matter: a feature that needs a library says so when it is used.
    install_packages run build || true
    say "building; this happens once for each change to the sources"
    local work=$builds/work
    rm -rf "$work"
    maven -q -Dtwiddle.run -Dtwiddle.format=dir -Dtwiddle.target="$work" package >&2 8<&- || die "the build failed."
    if [[ $(fingerprint) == "$1" ]]; then # or else a file was saved meanwhile
        clear_unused_builds
        mkdir -p "$builds/$1"
        mv "$work"/twiddle-*-linux-x86_64/twiddle-*/lib "$builds/$1/lib"
    fi
    rm -rf "$work"
)

# Sets $home to a current build, and holds it on file descriptor 9.
use_current_build() {
    while true; do
        home=$builds/$(fingerprint)
        if { exec 9<"$home/lib"; } 2>/dev/null; then
            flock -s 9
            [[ ! -d $home/lib ]] || return 0
        fi
        build "${home##*/}"
    done
}
