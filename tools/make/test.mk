# `make test`: the cmocka suites and the end-to-end tests.

# Names such as runtime/test_reader or cli/test_check; % matches any text.
SUITES ?= %
WITHOUT ?=
EXPRESSC_SHARED ?= ../shared

suites = $(filter-out $(WITHOUT),$(filter $(SUITES),$(patsubst tests/%,%,$(basename $(wildcard $1)))))
helpers = $(call objects,$(filter-out tests/$1/test_%,$(wildcard tests/$1/*.c)))

C_SUITES := $(addprefix $(BUILD)/tests/,$(call suites,tests/*/test_*.c))
CLI_SUITES := $(patsubst %,tests/%.py,$(call suites,tests/cli/test_*.py))

TEST_INCLUDES := $(COMPILER_INCLUDES) -Itools/programs -Itests -Igenerated $(TEST_SCHEMAS:%=-I$(BUILD)/schemas/%)

RUN_SUITES = EXPRESSC_BUILD=$(abspath $(BUILD)) EXPRESSC_SHARED=$(call quote,$(EXPRESSC_SHARED)) \
    PYTHONPATH=$(abspath tests/cli) python3 tools/dev/testing/run_suites.py --jobs $(JOBS)

.PHONY: test test-programs test-install
test: test-programs | $(BUILD)/have/python3
	@$(RUN_SUITES) $(CLI_SUITES) $(C_SUITES)

# Apart from the rest, as it builds the project twice more.
test-install: stage | $(BUILD)/have/python3
	@$(RUN_SUITES) $(patsubst %,tests/%.py,$(call suites,tests/install/test_*.py))

test-programs: $(C_SUITES) $(if $(CLI_SUITES),all)

TEST_FLAGS_depot := --xml --config tests/xml/depot.config.xml
$(BUILD)/schemas/depot.a: tests/xml/depot.config.xml
$(BUILD)/schemas/%.a: tests/schemas/%.exp $(EXPRESSC) $(BUILD)/settings/compile
	$(call bindings,$(@:.a=),$< --prefix $* --quiet $(TEST_FLAGS_$*))

$(BUILD)/obj/tests/%.o: INCLUDES = $(TEST_INCLUDES) $(INPUT_FLAGS)
$(call objects,$(wildcard tests/*/*.c)): | $(BUILD)/have/cmocka
$(call objects,$(wildcard tests/compiler/*.c)): | $(BUILD)/gen/syntax/parser.h
$(call objects,$(wildcard tests/runtime/*.c tests/validator/*.c)): | $(TEST_BINDINGS)
$(call objects,$(wildcard tests/validator/*.c)): $(BUILD)/settings/input

$(BUILD)/tests/%: private LIBRARIES = -lcmocka $(INPUT_LIBRARIES)

$(BUILD)/tests/compiler/%: $(BUILD)/obj/tests/compiler/%.o $(call helpers,compiler) $(COMPILER_LIBRARY)
	$(link)

$(BUILD)/tests/runtime/%: $(BUILD)/obj/tests/runtime/%.o $(call helpers,runtime) \
    $(TEST_BINDINGS) $(RUNTIME_LIBRARY)
	$(link)

$(BUILD)/tests/validator/%: $(BUILD)/obj/tests/validator/%.o $(call helpers,validator) \
    $(VALIDATOR_LIBRARY) $(TEST_BINDINGS) $(RUNTIME_LIBRARY)
	$(link)
