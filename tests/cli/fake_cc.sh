#!/bin/sh
# Stands in for a C compiler where a test is about when it runs. Adds a line to $FAKE_LOG for each
# file, and its -O level to $FAKE_LOG.levels. Fails on $FAKE_FAIL, and kills its caller on $FAKE_KILL.
# Its programs print their arguments.
source=link previous=
for word; do
    case $previous in
    -c) source=${word##*/} ;;
    -dM) source=macros ;;
    -o) output=$word ;;
    -O*) level=$previous ;;
    esac
    previous=$word
done
[ "$source" = macros ] && echo '#define FAKE 1' >"$output" && exit
echo "$source" >>"$FAKE_LOG"
echo "$source ${level:-none}" >>"$FAKE_LOG.levels"

case $source in
"${FAKE_FAIL:-}") echo 'half of it' >"$output" && exit 1 ;;
"${FAKE_KILL:-}") echo 'half of it' >"$output" && kill -9 $PPID ;;
link)
    for word; do
        case $word in *.o | *.a) read -r content <"$word" && [ "$content" = whole ] || exit 1 ;; esac
    done
    printf '#!/bin/sh\necho "ran $*"\n' >"$output" && chmod +x "$output"
    ;;
*) echo whole >"$output" ;;
esac
