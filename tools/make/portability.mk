# `make portability`: the vendored runtime on other platforms, and ifc-validate on Windows.
# `make portability-arm64` and so on do one platform.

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
PLATFORM_LEFT_OUT_wasm := test_write_files test_quotas

PLATFORM_CC_windows := $(MINGW)-gcc
PLATFORM_LINK_windows := $(BUILD)/utf8.o -static -pthread
PLATFORM_LEFT_OUT_windows := test_write_files test_quotas

# Wine takes file names to be in the locale's encoding. Where it does not run, Windows is only built.
WINE ?= wine
WINE_SETTINGS = LC_ALL=C.UTF-8 WINEDEBUG=-all WINEPREFIX=$(abspath $(BUILD)/portability/wine)
wine_runs = { command -v $(WINE) || tools/make/setup.sh wine; } >/dev/null && \
    $(WINE_SETTINGS) $(WINE) cmd /c exit >/dev/null 2>&1
PLATFORM_RUN_windows = env $(WINE_SETTINGS) $(WINE)

VENDOR := $(BUILD)/portability/vendor

.PHONY: portability $(PLATFORMS:%=portability-%) vendored-test-schemas
portability: $(PLATFORMS:%=portability-%)

vendored-test-schemas: $(EXPRESSC)
	@for schema in express/substructure.exp $(wildcard tests/schemas/*.exp); do \
	    $(EXPRESSC) compile $$schema --amalgamate --quiet --prefix $$(basename $$schema .exp) \
	        -o $(VENDOR) || exit; done

# $(call on_platform,PLATFORM,GOAL)
on_platform = $(MAKE) -f tests/portability/platform.make $2 \
    VENDOR=$(VENDOR) FOLDER=$(BUILD)/portability/$1 LEFT_OUT='$(PLATFORM_LEFT_OUT_$1)' \
    COMPILE='$(PLATFORM_CC_$1) $(STANDARD) -Werror $(CFLAGS)' LINK='$(PLATFORM_LINK_$1)' \
    RUN=$(call quote,$(PLATFORM_RUN_$1))

$(filter-out %-windows,$(PLATFORMS:%=portability-%)): portability-%: vendored-test-schemas
	@tools/make/setup.sh $(PLATFORM_TOOLS_$*)
	+@$(call on_platform,$*,run)

portability-windows: vendored-test-schemas $(BUILD)/utf8.o ifc-windows-miniature | $(BUILD)/have/python3
	+@$(call on_platform,windows,build)
	+@if $(wine_runs); then $(call on_platform,windows,run) && \
	    $(WINE_SETTINGS) WINE=$(WINE) $(RUN_SUITES) tests/portability/test_windows.py; \
	else echo 'windows: Wine does not run here, so the programs were built but NOT RUN.' >&2; fi
