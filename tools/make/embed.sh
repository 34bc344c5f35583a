#!/bin/sh
# Writes the C source that puts FILE... inside the compiler, or with --identity only their checksum.
set -eu

echo '/* Written by tools/make/embed.sh. */'
echo '#include "commands/system/embedded.h"'

if [ "$1" = --identity ]; then
    shift
    checksum=$(command -v sha256sum || command -v shasum || echo cksum)
    echo "const char build_identity[] = \"$(cat "$@" | "$checksum" | cut -d' ' -f1)\";"
    exit
fi

number=0
table=
for path; do
    number=$((number + 1))
    echo "static const unsigned char file${number}[] = {"
    od -An -v -tu1 "$path" | sed 's/ *\([0-9][0-9]*\)/\1,/g'
    echo '0};'
    table="$table{\"$path\", (const char *)file$number, sizeof file$number - 1},
"
done
echo "const output_file embedded_files[] = {$table};"
echo "const size_t embedded_file_count = $number;"
