#!/bin/sh
# Makes sure of the named tools and libraries: as root on a system with apt it installs those that
# are missing, and elsewhere it names them. It never replaces one that is too old.
#
#   tools/make/setup.sh NAME...           EXPRESSC_INSTALL=no never installs; =sudo installs through sudo
#   tools/make/setup.sh --check NAME...   only sets the exit status
set -eu

# $CC may hold several words.
# shellcheck disable=SC2086
links() {
    header=$1 compiler=$2
    shift 2
    scratch=$(mktemp -d)
    status=0
    printf '#include <%s>\nint main(void) { return 0; }\n' "$header" |
        $compiler -x c - -o "$scratch/program" "$@" >/dev/null 2>&1 || status=1
    rm -rf "$scratch"
    return $status
}

has() {
    case $1 in
    cc) links stdio.h "${CC:-cc}" ;;
    cmocka) links stdio.h "${CC:-cc}" -lcmocka ;;
    zlib) links zlib.h "${CC:-cc}" -lz ;;
    expat) links expat.h "${CC:-cc}" -lexpat ;;
    libfuzzer) links stdio.h clang -fsanitize=fuzzer-no-link,address ;;
    wasi) links stdio.h 'clang --target=wasm32-wasi' ;;
    *-linux-gnu-gcc) links stdio.h "$1" ;;
    mingw) links stdio.h x86_64-w64-mingw32-gcc ;;
    mingw-zlib) links zlib.h x86_64-w64-mingw32-gcc -lz ;;
    proj-data) [ -f /usr/share/proj/proj.db ] ;;
    venv) python3 -c 'import ensurepip' 2>/dev/null ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

packages_of() {
    case $1 in
    cc) echo gcc libc6-dev ;;
    cmocka) echo libcmocka-dev ;;
    zlib) echo zlib1g-dev ;;
    expat) echo libexpat1-dev ;;
    xmllint) echo libxml2-utils ;;
    libfuzzer) echo clang libclang-rt-dev ;;
    venv) echo python3-venv ;;
    curl) echo curl ca-certificates ;;
    ninja) echo ninja-build ;;
    groff) echo groff-base ;;
    dot) echo graphviz ;;
    i686-linux-gnu-gcc) echo gcc-i686-linux-gnu libc6-dev-i386-cross ;;
    aarch64-linux-gnu-gcc) echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    mingw) echo gcc-mingw-w64-x86-64-win32 ;;
    mingw-zlib) echo gcc-mingw-w64-x86-64-win32 libz-mingw-w64-dev ;;
    wine) echo wine wine64 ;;
    qemu-*) echo qemu-user ;;
    wasi) echo clang lld wasi-libc libclang-rt-dev-wasm32 ;;
    node) echo nodejs ;;
    nvim) echo neovim ;;
    *) echo "$1" ;;
    esac
}

missing_among() {
    for name; do
        has "$name" || printf '%s ' "$name"
    done
}

stop() {
    printf '%s\n' "$*" >&2
    exit 1
}

# at_least NAME MAJOR MINOR: the version is the last word of the first line of --version.
at_least() {
    version=$("$1" --version 2>/dev/null | sed -n '1s/.* //p')
    echo "$version" | awk -F. -v major="$2" -v minor="$3" \
        '{ exit !($1 + 0 > major || ($1 + 0 == major && $2 + 0 >= minor)) }' ||
        stop "$1 $2.$3 or later is needed, but $(command -v "$1") is version ${version:-unknown}."
}

check_versions() {
    for name; do
        case $name in
        bison) at_least bison 3 6 ;;
        make) at_least make 3 82 ;;
        esac
    done
}

# A $CC that does not work makes every library look missing, and no package mends that.
check_compiler() {
    case " cc gcc $* " in *" ${CC:-cc} "*) return ;; esac
    case " $* " in
    *" cc "* | *" cmocka "* | *" zlib "* | *" expat "*)
        has cc || stop "CC is '$CC', which cannot build a C program. Correct it, or unset it."
        ;;
    esac
}

install_packages() {
    command -v apt-get >/dev/null || return 1
    case ${EXPRESSC_INSTALL:-$(id -u)} in
    0) as_root= ;;
    sudo) as_root=sudo ;;
    *) return 1 ;;
    esac
    echo "Installing $*" >&2
    # A parallel make may ask for several things at once, and apt serves one at a time.
    $as_root flock /var/lib/apt env DEBIAN_FRONTEND=noninteractive sh -c \
        'apt-get -qq update; apt-get -qq install --no-install-recommends "$@"' sh "$@" >&2
}

if [ "$1" = --check ]; then
    shift
    [ -z "$(missing_among "$@")" ]
    exit
fi

missing=$(missing_among "$@")
# shellcheck disable=SC2086
if [ -n "$missing" ]; then
    check_compiler $missing
    packages=$(for name in $missing; do packages_of "$name"; done | xargs)
    if ! install_packages $packages || [ -n "$(missing_among $missing)" ]; then
        echo "Missing: ${missing% }. On Debian or Ubuntu: sudo apt-get install $packages" >&2
        [ "$missing" = "zlib " ] || exit 1
        echo "Going on without it: validators will not read .ifczip or .gz files." >&2
    fi
fi
check_versions "$@"
