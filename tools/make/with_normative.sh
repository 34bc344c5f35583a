#!/bin/sh
# tools/make/with_normative.sh 'OVERLAY...' COMMAND...: runs `expressc compile` with those overlays
# as the rule set "normative". One that does not fit the schema, as when a new revision drops an
# entity that it names, is left out, so that the rest of the validator is still built.
set -eu
overlays=$1
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# compile 'OVERLAY...' COMMAND...
compile() {
    chosen=$1
    shift
    for each in $chosen; do
        set -- "$@" --rule-set "normative=$each"
    done
    "$@"
}

if compile "$overlays" "$@" 2>"$scratch/log"; then
    cat "$scratch/log" >&2
    exit
fi
"$@" -o "$scratch/trial"
fitting=
for overlay in $overlays; do
    if compile "$fitting $overlay" "$@" -o "$scratch/trial" 2>"$scratch/log"; then
        fitting="$fitting $overlay"
    else
        grep -m 1 error "$scratch/log" >&2 || :
        echo "$overlay does not fit $3, so ifc-validate --normative will not check its rules." >&2
    fi
done
compile "$fitting" "$@"
