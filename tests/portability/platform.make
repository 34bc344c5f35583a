# Builds the runtime's tests and the examples against the vendored files in VENDOR, and runs them.
# tools/make/portability.mk gives COMPILE, LINK, RUN and the FOLDER to build in.

SUITES := $(filter-out $(LEFT_OUT),$(basename $(notdir $(wildcard tests/runtime/test_*.c))))
EXAMPLES := $(basename $(notdir $(wildcard docs/examples/*.c)))
HELPERS := $(basename $(notdir $(filter-out tests/runtime/test_%,$(wildcard tests/runtime/*.c))))
VENDORED := $(patsubst $(VENDOR)/%.c,$(FOLDER)/%.o,$(wildcard $(VENDOR)/*.c))

.PHONY: build run run-examples
.SECONDARY:
.DELETE_ON_ERROR:

build: $(SUITES:%=$(FOLDER)/%.exe) $(EXAMPLES:%=$(FOLDER)/%.exe)
	@:

run: build $(SUITES:%=run-%) run-examples

run-%: $(FOLDER)/%.exe
	@cd $(FOLDER) && $(RUN) ./$*.exe > $*.log 2>&1 || { cat $*.log; exit 1; }
	@echo "$(notdir $(FOLDER)): $*: $$(grep -c '^ok' $(FOLDER)/$*.log) passed"

# The paths are not ASCII on purpose.
run-examples: $(EXAMPLES:%=$(FOLDER)/%.exe)
	@cd $(FOLDER) && rm -f *.spf && $(RUN) ./build_pile.exe 杭.spf | grep -q 'there are 0 errors' && \
	    $(RUN) ./exporter.exe 0.5 > Fuß-опора.spf && grep -q '=PILE(' 杭.spf && \
	    $(RUN) ./list_footings.exe Fuß-опора.spf | grep -q 'Pad F1'
	@echo '$(notdir $(FOLDER)): the examples passed'

$(FOLDER)/%.o: $(VENDOR)/%.c
	@mkdir -p $(@D) && $(COMPILE) -MMD -MP -c $< -o $@

$(FOLDER)/%.o: docs/examples/%.c
	@mkdir -p $(@D) && $(COMPILE) -I$(VENDOR) -MMD -MP -c $< -o $@

# The tests also reach into the runtime, whose own headers declare what they need.
$(FOLDER)/%.o: tests/runtime/%.c
	@mkdir -p $(@D) && $(COMPILE) -I$(VENDOR) -Iruntime -Itests -Itests/portability/include \
	    -MMD -MP -c $< -o $@

$(SUITES:%=$(FOLDER)/%.exe): $(HELPERS:%=$(FOLDER)/%.o)

$(FOLDER)/%.exe: $(FOLDER)/%.o $(VENDORED)
	@$(COMPILE) $^ -lm $(LINK) -o $@

-include $(wildcard $(FOLDER)/*.d)
