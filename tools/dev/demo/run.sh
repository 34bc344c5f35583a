#!/bin/sh
# Shows VALIDATOR on the two example models, and fails unless it finds just what is expected.
set -eu
validator=$1

show() {
    model=express/examples/$1 wanted=$2 status=0
    printf '\n$ %s %s\n' "$validator" "$model"
    "$validator" --strict "$model" || status=$?
    [ "$status" = "$wanted" ] && return
    echo "The demo failed: the exit status is $status, not $wanted." >&2
    exit 1
}

# A line for each finding of a JSON report: its kind, rule and instance.
summary() {
    grep -Eo '"kind": [^,]*, "rule": [^,]*, "instance": [^,]*' | sed 's/"[a-z]*": //g; s/[",]//g' |
        LC_ALL=C sort
}

show good.spf 0
show faulty.spf 1
if ! "$validator" --format json express/examples/faulty.spf | summary |
    diff tools/dev/demo/expected.txt - >&2; then
    echo 'The demo failed: the findings (>) differ from the expected ones (<).' >&2
    exit 1
fi
printf '\nThese are the expected findings.\n'
