#!/bin/sh
# Makes sure that FOLDER holds each NAME with the checksum that TABLE gives, by downloading it.
#
#   tools/make/download.sh TABLE FOLDER NAME...
set -euf
table=$1 folder=$2
shift 2

row_of() {
    awk -v name="$1" '$1 == name { $1 = ""; print }' "$table"
}

checksum_of() {
    tr -d '\r' <"$1" | { sha256sum 2>/dev/null || shasum -a 256; } | cut -d' ' -f1
}

fetch() {
    if command -v curl >/dev/null || ! command -v wget >/dev/null; then
        "$(dirname "$0")/setup.sh" curl &&
            curl -fsSL --connect-timeout 10 --max-time 300 -o "$2" "$1"
    else
        wget -nv --tries=1 --timeout=30 -O "$2" "$1"
    fi
}

# obtain NAME CHECKSUM ADDRESS...
obtain() {
    target=$folder/$1 checksum=$2
    shift 2
    if [ -e "$target" ]; then
        [ "$(checksum_of "$target")" = "$checksum" ] && return
        echo "$target is not the official file: its checksum differs. Remove it." >&2
        return 1
    fi
    for address; do
        echo "Downloading $address" >&2
        fetch "$address" "$draft" || continue
        [ "$(checksum_of "$draft")" = "$checksum" ] && mv "$draft" "$target" && return
        echo "What came has the wrong checksum." >&2
    done
    return 1
}

mkdir -p "$folder"
draft=$folder/.draft-$$
trap 'rm -f "$draft"' EXIT
trap 'exit 1' HUP INT TERM

missing=
for name; do
    row=$(row_of "$name")
    if [ -n "$row" ]; then
        # shellcheck disable=SC2086
        obtain "$name" $row || missing="$missing $name"
    elif [ ! -f "$folder/$name" ]; then
        missing="$missing $name"
    fi
done
[ -n "$missing" ] || exit 0

exec >&2
printf '\nThese files could not be downloaded. Put them, under these names, in %s:\n' "$folder"
for name in $missing; do
    echo "  $name"
    row_of "$name" | awk -v table="$table" '
        { for (i = 2; i <= NF; i++) print (i == 2 ? "    from " : "    or   ") $i }
        END { if (!NR) print "    " table " has no address for it" }'
done
exit 1
