#!/usr/bin/env bash
# Builds the C helpers, Twiddle Synth and the wrapper into the folder given, where they are newer than what is there.
# Needs only a C compiler, and the JDK's headers under JAVA_HOME.
set -euo pipefail
shopt -s nullglob
here=$(dirname "$(readlink -f "$0")")
out=$1

# library SOURCE-FOLDER OUTPUT [FLAG...]
library() {
    local sources=("$1"/*.c) folder=$1 output=$2
    shift 2
    ((${#sources[@]})) || return 0
    [[ -f $output && -z $(find "$folder" "$here/vst3" "$0" -newer "$output" -print -quit) ]] && return 0
    mkdir -p "$(dirname "$output")"
    # shellcheck disable=SC2086 # CFLAGS is a list of words
    "${CC:-cc}" -std=gnu11 -O2 -fPIC -shared -fvisibility=hidden -Wall -Wextra ${CFLAGS:-} \
        -o "$output.part" "${sources[@]}" "$@"
    mv "$output.part" "$output"
}

library "$here/helper" "$out/libtwiddle.so" -O3 -I"$JAVA_HOME/include" -I"$JAVA_HOME/include/linux" -ldl -lpthread
library "$here/executable_stack" "$out/libexecutable-stack.so" -z execstack
plugin=(-I"$here/vst3" "$here/vst3/factory.c" -lm -ldl)
library "$here/synth" "$out/Twiddle Synth.vst3/Contents/x86_64-linux/Twiddle Synth.so" "${plugin[@]}"
# It is never unloaded, since one of its threads may be held up inside the DAW.
library "$here/wrapper" "$out/wrapper.so" -D_GNU_SOURCE "${plugin[@]}" -lpthread -z nodelete
