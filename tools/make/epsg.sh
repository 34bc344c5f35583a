#!/bin/sh
# tools/make/epsg.sh DATABASE OVERLAY: writes the EPSG codes of PROJ's database as an overlay.
# If that cannot be done, it says so, leaves no overlay, and succeeds.
set -eu
database=$1 overlay=$2 query=$(dirname "$0")/epsg.sql

give_up() {
    rm -f "$overlay" "$overlay.new" "$overlay.source"
    echo "$1, so ifc-validate --normative will not check GRF004, GRF005 and GRF007." \
        "On Debian or Ubuntu: sudo apt-get install proj-data sqlite3. Or: make ifc PROJ_DB=FILE" >&2
    exit 0
}

run_query() {
    if command -v sqlite3 >/dev/null; then
        sqlite3 -batch -init /dev/null -readonly "$database" <"$query"
    else
        python3 -c 'import sqlite3, sys
print(sqlite3.connect(sys.argv[1]).execute(sys.stdin.read()).fetchone()[0])' "$database" <"$query"
    fi
}

[ -f "$database" ] || give_up "PROJ's database${database:+ $database} is missing"
source=$(cat "$database" "$query" | cksum)
[ -f "$overlay" ] && [ "$source" = "$(cat "$overlay.source" 2>/dev/null)" ] && exit
mkdir -p "$(dirname "$overlay")"
run_query >"$overlay.new" || give_up "$database could not be read with sqlite3 or python3"
mv "$overlay.new" "$overlay"
echo "$source" >"$overlay.source"
