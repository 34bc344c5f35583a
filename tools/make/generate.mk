# `make generate` and `make demo`: the embedded schema, its committed output and its validator.

GENERATE := $(EXPRESSC) compile express/substructure.exp --no-runtime -o generated

.PHONY: generate check-generated demo

generate: $(EXPRESSC)
	$(GENERATE)

check-generated: $(EXPRESSC)
	$(GENERATE) --check

$(BUILD)/generated.a: $(wildcard generated/*.[ch]) $(call files,runtime,*.h) $(BUILD)/settings/compile
	$(call bindings_library,generated)

$(BUILD)/obj/tools/dev/demo/%.o: INCLUDES = -Iruntime -Itools/programs -Igenerated
$(BUILD)/substructure-validate: private LIBRARIES = $(INPUT_LIBRARIES)
$(BUILD)/substructure-validate: $(BUILD)/obj/tools/dev/demo/main.o $(VALIDATOR_LIBRARY) \
    $(BUILD)/generated.a $(RUNTIME_LIBRARY)
	$(link)

# A second make, as regenerating may change which files there are.
demo: generate
	@$(MAKE) $(BUILD)/substructure-validate
	@tools/dev/demo/run.sh $(BUILD)/substructure-validate
