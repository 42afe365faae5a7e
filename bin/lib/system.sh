# shellcheck shell=bash
# What the commands need from the machine: a JDK, a UTF-8 locale and system packages. The caller sets $root.
# Nothing here touches stdin or stdout, which belong to the command.

say() {
    printf 'twiddle: %s\n' "$*" >&2
}

die() {
    say "$@"
    exit 1
}

# The JVM takes the encoding of file names from the locale, and under LANG=C cannot open a path with an accent.
use_utf8() {
    [[ $(locale charmap 2>/dev/null) == UTF-8 ]] || export LC_ALL=C.UTF-8
}

# is_jdk_25 FOLDER TOOL sets $jdk_version if the folder has Java 25 or later, with the tool.
is_jdk_25() {
    [[ -x $1/bin/$2 && -r $1/release && $(<"$1/release") =~ JAVA_VERSION=\"(([0-9]+)[^\"]*)\" ]] &&
        ((BASH_REMATCH[2] >= 25)) && jdk_version=${BASH_REMATCH[1]}
}

# use_jdk TOOL exports JAVA_HOME. The tool is java to run, or javac to build.
use_jdk() {
    local folder default
    default=$(readlink -f "$(command -v java)" 2>/dev/null) || true
    for folder in "${JAVA_HOME:-}" "${default%/bin/java}" {/usr/lib/jvm,/usr/lib64/jvm,/usr/java,/opt}/* \
        "${HOME:-}"/{.sdkman/candidates/java,.jdks,.asdf/installs/java,.local/share/mise/installs/java}/*; do
        if is_jdk_25 "$folder" "$1"; then
            export JAVA_HOME=$folder jdk_version
            return
        fi
    done
    die "JDK 25 is needed, and none was found. Install the package openjdk-25-jdk if your distribution has it," \
        "or unpack one from https://adoptium.net and set JAVA_HOME to its folder."
}

# The file name of the class-data archive for the JDK in use.
start_cache_name() {
    echo "start-${JAVA_HOME##*/}-$jdk_version.jsa"
}

# has_any CHOICE...
has_any() {
    local choice
    for choice; do
        if [[ $choice == *'()' ]]; then
            command -v "${choice%'()'}" >/dev/null && return
        else
            [[ $(dpkg-query -W -f ' ${db:Status-Status}' "$choice" 2>/dev/null) == *' installed'* ]] && return
        fi
    done
    return 1
}

apt_has() {
    [[ $1 != *'()' && $(LC_ALL=C apt-cache policy "$1" 2>/dev/null) =~ Candidate:\ [0-9] ]]
}

# installable CHOICE... prints the first that apt has, or else the first.
installable() {
    local choice
    for choice; do
        if apt_has "$choice"; then
            echo "$choice"
            return
        fi
    done
    echo "$1"
}

# lines_for PURPOSE... prints the choices on each line of packages.txt that has one of the purposes.
lines_for() {
    local purpose choices
    while read -r purpose choices; do
        [[ -z $choices || " $* " != *" $purpose "* ]] || echo "$choices"
    done <"${root:?}/bin/packages.txt"
}

# missing PURPOSE... prints a package name for each line that is not met.
missing() {
    local choices
    lines_for "$@" | while read -ra choices; do
        has_any "${choices[@]}" || installable "${choices[@]}"
    done
}

may_use_sudo() {
    local answer
    command -v sudo >/dev/null && [[ -t 2 ]] || return 1
    read -r -p 'Install them with sudo apt-get? [Y/n] ' answer </dev/tty || return 1
    [[ $answer != [Nn]* ]]
}

# install_packages PURPOSE... fails if packages are known to be missing afterwards.
install_packages() {
    local package packages available=() elevated=()
    if ! command -v dpkg-query >/dev/null || ! command -v apt-get >/dev/null; then
        say "this is not Debian or Ubuntu, so check that you have your distribution's packages for:" \
            "$(lines_for "$@" | cut -d ' ' -f 1 | xargs)"
        return
    fi
    mapfile -t packages < <(missing "$@")
    ((${#packages[@]})) || return 0
    say "these system packages are missing: ${packages[*]}"
    if ((EUID != 0)); then
        elevated=(sudo)
        if ! may_use_sudo; then
            say "to install them: sudo apt-get install ${packages[*]}"
            return 1
        fi
    fi
    "${elevated[@]}" apt-get update -qq </dev/null >&2 || true
    mapfile -t packages < <(missing "$@") # apt may have learnt of other choices
    # A line whose package apt lacks may be met by another: in Debian 12, jack_rec comes with jackd2.
    for package in "${packages[@]}"; do
        ! apt_has "$package" || available+=("$package")
    done
    "${elevated[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends \
        -o DPkg::Lock::Timeout=120 "${available[@]}" </dev/null >&2 || return
    mapfile -t packages < <(missing "$@")
    ((${#packages[@]})) || return 0
    say "apt does not have: ${packages[*]}"
    return 1
}
