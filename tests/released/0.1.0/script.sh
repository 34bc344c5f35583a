#!/bin/sh
# Uses the commands and flags of version 0.1.0, and holds each to its exit status.
# Run it in a copy of this folder: sh script.sh EXPRESSC IFC-VALIDATE
# The second program is built from the schemas and templates in tests/cli/ifc_miniature.
# shellcheck disable=SC2086
set -eu
expressc=$1 ifc_validate=$2

stop() {
    echo "script.sh: $*" >&2
    cat out err >&2
    exit 1
}

# ends STATUS COMMAND...
ends() {
    wanted=$1 status=0
    shift
    last=$*
    "$@" >out 2>err || status=$?
    [ $status = "$wanted" ] || stop "$last ended with $status, not $wanted"
}

prints() {
    for pattern; do
        grep -Eq -- "$pattern" out || stop "$last did not print $pattern"
    done
}

overlays='--overlay overlay.exp --rule-set deep=rule_set.exp'
schema='--schema harbour.exp --overlay overlay.exp'

ends 0 "$expressc" --version
prints '^expressc [0-9]+\.[0-9]+\.[0-9]+'
ends 0 "$expressc" help compile
prints --amalgamate
ends 0 "$expressc" manual
prints '^\.TH'
ends 0 "$expressc" completion bash
ends 0 "$expressc" completion zsh
ends 2 "$expressc" compile harbour.exp --no-such-flag

ends 1 "$expressc" compile harbour.exp -o split --check
ends 0 "$expressc" compile harbour.exp -o split --no-runtime --literal-typeof --quiet --depfile d
ends 0 "$expressc" compile harbour.exp -o split --no-runtime --literal-typeof --quiet --check
ends 0 cat d
prints '^split/harbour.h: harbour.exp$'
ends 0 "$expressc" compile harbour.exp $overlays --prefix port --amalgamate -o vendor
ends 0 ls vendor/port.c vendor/port.h vendor/expressc.c vendor/expressc.h

ends 0 "$expressc" lint harbour.exp $overlays --strict --ignore unused-declaration
ends 0 "$expressc" lint harbour.exp $overlays --only-overlays --format json
ends 0 "$expressc" describe $schema Tanker
prints 'NotOverloaded'
ends 0 "$expressc" describe $schema --format json Berth
prints '"Moored"'
ends 0 "$expressc" describe $schema --format markdown Cargo
prints CARS
ends 0 "$expressc" graph $schema Vessel --attributes --depth 1
prints digraph Tug
ends 0 "$expressc" diff harbour.exp harbour.exp --overlay overlay.exp --old-overlay overlay.exp
ends 0 "$expressc" diff harbour.exp harbour.exp --overlay overlay.exp --format json
prints '"may_break_files": true' '"breaks_files"' '"breaks_code"'

ends 0 "$expressc" test $schema --coverage --strict rule_test.spf
ends 0 "$expressc" test $schema --full-coverage --format junit rule_test.spf
prints '<testsuite'
ends 1 "$expressc" test $schema --quiet faulty/rules.spf
ends 1 "$expressc" explain $schema faulty/rules.spf 11 NotOverloaded
prints 'Vessel.NotOverloaded is FALSE'
ends 0 "$expressc" explain $schema --all written.spf 3

ends 0 "$expressc" check $schema --strict --threads 2 --timings written.spf
ends 1 "$expressc" check $schema --rule-set deep=rule_set.exp --format jsonl written.spf
prints '"format": 1' '"rule": "Berth.DeepWater"' '"rule_sets": \["deep"\]'
ends 0 "$expressc" check $schema --format json --baseline baseline.json faulty/*.spf
cp out against-baseline.json
ends 2 "$expressc" check $schema absent.spf

ends 0 "$expressc" build harbour.exp $overlays -o validate --depfile d
ends 0 ./validate --help
ends 0 ./validate --version
ends 0 ./validate - <written.spf
ends 1 ./validate --rule-set deep written.spf
ends 2 ./validate faulty/header.spf
ends 1 ./validate --use-schema harbour faulty/header.spf
ends 1 ./validate --max-findings 2 --format json faulty/rules.spf
prints '"unlisted": [1-9]'
ends 0 ./validate --ignore where --ignore 'asset.*' --ignore '*.Moored' --ignore '*.Ne[x]?' \
    --ignore global faulty/rules.spf
ends 1 ./validate --format sarif faulty/rules.spf
prints '"version": "2.1.0"' '"ruleId": "Convoy.DistinctNames"'
ends 1 ./validate --format junit faulty/rules.spf
prints '<failure'

ends 0 "$ifc_validate" sets.ifc
ends 1 "$ifc_validate" --psets sets.ifc
ends 1 "$ifc_validate" --propositions sets.ifc
ends 0 "$ifc_validate" --list-psets IfcFooting/PAD_FOOTING
prints Pset_Pad
ends 0 "$ifc_validate" --psets --propositions --format json --baseline sets-baseline.json sets.ifc
cp out against-sets-baseline.json
