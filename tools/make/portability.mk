# `make portability`: the vendored runtime on other platforms, or on one: `make portability-arm64`.

PLATFORMS := i686 arm64 wasm windows

PLATFORM_TOOLS_i686 := i686-linux-gnu-gcc qemu-i386
PLATFORM_CC_i686 := i686-linux-gnu-gcc
PLATFORM_LINK_i686 := -static -pthread
PLATFORM_RUN_i686 := qemu-i386

PLATFORM_TOOLS_arm64 := aarch64-linux-gnu-gcc qemu-aarch64
PLATFORM_CC_arm64 := aarch64-linux-gnu-gcc
PLATFORM_LINK_arm64 := -static -pthread
PLATFORM_RUN_arm64 := qemu-aarch64

PLATFORM_TOOLS_wasm := wasi node
PLATFORM_CC_wasm := clang --target=wasm32-wasi
# The tests of reals print long doubles; the runtime does not.
PLATFORM_LINK_wasm := -lc-printscan-long-double
# Node's fast calls into WASI can crash it: https://github.com/nodejs/node/issues/53087
PLATFORM_RUN_wasm := node --no-warnings --no-turbo-fast-api-calls \
    --experimental-wasi-unstable-preview1 $(abspath tests/portability/run_wasi.mjs)
PLATFORM_LEFT_OUT_wasm := test_write_files

# With no way to run it, a platform is only built.
PLATFORM_TOOLS_windows := x86_64-w64-mingw32-gcc
PLATFORM_CC_windows := x86_64-w64-mingw32-gcc
PLATFORM_LINK_windows := -static -pthread
PLATFORM_LEFT_OUT_windows := test_write_files

VENDOR := $(BUILD)/portability/vendor

.PHONY: portability $(PLATFORMS:%=portability-%) vendored-test-schemas
portability: $(PLATFORMS:%=portability-%)

vendored-test-schemas: $(EXPRESSC)
	@for schema in express/substructure.exp $(wildcard tests/schemas/*.exp); do \
	    $(EXPRESSC) compile $$schema --amalgamate --quiet --prefix $$(basename $$schema .exp) \
	        -o $(VENDOR) || exit; done

$(PLATFORMS:%=portability-%): portability-%: vendored-test-schemas
	@tools/make/setup.sh $(PLATFORM_TOOLS_$*)
	@$(MAKE) -f tests/portability/platform.make $(if $(PLATFORM_RUN_$*),run,build) \
	    VENDOR=$(VENDOR) FOLDER=$(BUILD)/portability/$* LEFT_OUT='$(PLATFORM_LEFT_OUT_$*)' \
	    COMPILE='$(PLATFORM_CC_$*) $(STANDARD) -Werror $(CFLAGS)' LINK='$(PLATFORM_LINK_$*)' \
	    RUN=$(call quote,$(PLATFORM_RUN_$*))
