# make            build/expressc, and the compiled runtime that it links validators with
# make demo       regenerate, build and run the validator of the embedded schema
# make test       all tests, or some: SUITES='runtime/test_reader cli/%'
# make generate   bring generated/ up to date
# make ifc        build/ifc-validate; IFC_SCHEMAS=DIR and IFC_PSETS=DIR instead of downloading
# make ifc-doc       build/ifc-doc/, the documentation of IFC 4.3; make test-site opens it in Chromium
# make ifc-configs   download the configuration that maps IFC to XML into build/downloads
# make step-schemas  download the STEP schemas into build/downloads
# make ifc-windows   the same as build/windows/ifc-validate.exe, with MinGW-w64
# make install, uninstall, dist, test-install, portability, clean
# make bench, differential, fuzz, lint, format
#
# This file builds the compiler and the libraries. The other targets are in tools/make/.

# An older one cannot read the rest, so this is not left to tools/make/setup.sh.
ifneq ($(filter 3.7% 3.80% 3.81%,$(MAKE_VERSION)),)
$(error this is GNU make $(MAKE_VERSION), and 3.82 or later is needed. On macOS: brew install make, then run gmake)
endif

BUILD ?= build
CFLAGS ?= -O2
JOBS ?= $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)

# Several goals, as in `make clean all`, are meant to run in turn.
ifeq ($(MAKELEVEL)$(word 2,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory

.PHONY: all clean FORCE
.DELETE_ON_ERROR:

EXPRESSC := $(BUILD)/expressc
all: $(EXPRESSC)

include tools/make/rules.make

SUPPORT_SOURCES := $(call files,runtime/support,*.c)
COMPILER_SOURCES := $(filter-out compiler/main.c,$(call files,compiler runtime/support runtime/system,*.c))
RUNTIME_SOURCES := $(filter-out $(SUPPORT_SOURCES) $(if $(filter yes,$(EXPAT)),,runtime/xml/%),$(call files,runtime,*.c))
VALIDATOR_SOURCES := $(call files,tools/programs/common tools/programs/validator,*.c)
MADE_SOURCES := $(addprefix $(BUILD)/gen/,syntax/lexer.c syntax/parser.c embedded.c identity.c)

COMPILER_OBJECTS := $(call objects,$(COMPILER_SOURCES)) $(MADE_SOURCES:.c=.o)
COMPILER_LIBRARY := $(BUILD)/lib/compiler.a
RUNTIME_LIBRARY := $(BUILD)/lib/runtime.a
VALIDATOR_LIBRARY := $(BUILD)/lib/validator.a
GENERATED_LIBRARY := $(if $(wildcard generated/*.c),$(BUILD)/generated.a)

TEST_SCHEMAS := $(basename $(notdir $(wildcard tests/schemas/*.exp)))
TEST_BINDINGS := $(TEST_SCHEMAS:%=$(BUILD)/schemas/%.a) $(GENERATED_LIBRARY)

$(COMPILER_LIBRARY): $(COMPILER_OBJECTS)
$(RUNTIME_LIBRARY): $(call objects,$(RUNTIME_SOURCES))
$(VALIDATOR_LIBRARY): $(call objects,$(VALIDATOR_SOURCES) $(SUPPORT_SOURCES))

# PREBUILT=PATH takes an expressc that was built with other flags, or for another machine.
ifdef PREBUILT
$(EXPRESSC): $(PREBUILT)
	@mkdir -p $(@D) && cp $< $@
else
$(EXPRESSC): private LIBRARIES = -lexpat
$(EXPRESSC): $(BUILD)/obj/compiler/main.o $(COMPILER_LIBRARY)
	$(link)
endif

COMPILER_INCLUDES := -Icompiler -Iruntime -I$(BUILD)/gen
$(BUILD)/obj/compiler/%.o: INCLUDES = $(COMPILER_INCLUDES)
$(BUILD)/obj/runtime/%.o: INCLUDES = -Iruntime
$(BUILD)/obj/tools/%.o: INCLUDES = -Iruntime -Itools/programs $(INPUT_FLAGS)
$(call objects,$(VALIDATOR_SOURCES)): $(BUILD)/settings/input
$(call objects,$(call files,compiler/xml runtime/xml,*.c)): | $(BUILD)/have/expat

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard tools/make/*.mk))
-include $(call files,$(BUILD)/obj $(BUILD)/gen,*.d)
