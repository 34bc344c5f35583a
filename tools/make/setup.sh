#!/bin/sh
# Makes sure of the named tools and libraries: as root on a system with apt it installs those that
# are missing, and elsewhere it names them.
#
#   tools/make/setup.sh NAME...           EXPRESSC_INSTALL=no never installs; =sudo installs through sudo
#   tools/make/setup.sh --check NAME...   only sets the exit status
set -eu

# $CC may hold several words.
# shellcheck disable=SC2086
links() {
    header=$1 compiler=$2
    shift 2
    scratch=$(mktemp)
    status=0
    printf '#include <%s>\nint main(void) { return 0; }\n' "$header" |
        $compiler -x c - -o "$scratch" "$@" >/dev/null 2>&1 || status=1
    rm -f "$scratch"
    return $status
}

has() {
    case $1 in
    cc) links stdio.h "${CC:-cc}" ;;
    cmocka) links stdio.h "${CC:-cc}" -lcmocka ;;
    zlib) links zlib.h "${CC:-cc}" -lz ;;
    libfuzzer) links stdio.h clang -fsanitize=fuzzer-no-link,address ;;
    wasi) links stdio.h 'clang --target=wasm32-wasi' ;;
    *-linux-gnu-gcc) links stdio.h "$1" ;;
    venv) python3 -c 'import ensurepip' 2>/dev/null ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

packages_of() {
    case $1 in
    cc) echo gcc libc6-dev ;;
    cmocka) echo libcmocka-dev ;;
    zlib) echo zlib1g-dev ;;
    libfuzzer) echo clang libclang-rt-dev ;;
    venv) echo python3-venv ;;
    curl) echo curl ca-certificates ;;
    ninja) echo ninja-build ;;
    groff) echo groff-base ;;
    dot) echo graphviz ;;
    i686-linux-gnu-gcc) echo gcc-i686-linux-gnu libc6-dev-i386-cross ;;
    aarch64-linux-gnu-gcc) echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross ;;
    x86_64-w64-mingw32-gcc) echo gcc-mingw-w64-x86-64-win32 ;;
    qemu-*) echo qemu-user ;;
    wasi) echo clang lld wasi-libc libclang-rt-dev-wasm32 ;;
    node) echo nodejs ;;
    *) echo "$1" ;;
    esac
}

missing_among() {
    for name; do
        has "$name" || printf '%s ' "$name"
    done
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
[ -n "$missing" ] || exit 0
packages=$(for name in $missing; do packages_of "$name"; done | xargs)
# shellcheck disable=SC2086
install_packages $packages && [ -z "$(missing_among $missing)" ] && exit 0

echo "Missing: ${missing% }. On Debian or Ubuntu: sudo apt-get install $packages" >&2
[ "$missing" = "zlib " ] || exit 1
echo "Going on without it: validators will not read .ifczip or .gz files." >&2
