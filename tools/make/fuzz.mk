# `make fuzz`: the readers of schemas and of models under libFuzzer, AddressSanitizer and UndefinedBehaviorSanitizer.

FUZZ_SECONDS ?= 900
FUZZ_CC ?= clang
# Starting a thread for each validation would cost more than all the rest.
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all \
    -DXP_NO_THREADS

FUZZ_SEEDS_schema = $(call files,express tests,*.exp) tests/fuzz/view.seed
FUZZ_SEEDS_model = $(foreach kind,ifc spf stp,$(call files,express tests,*.$(kind))) $(wildcard tests/xml/*.xml)

.PHONY: fuzz fuzz-schema fuzz-model run-fuzzer-schema run-fuzzer-model

fuzz fuzz-schema fuzz-model: | $(BUILD)/have/libfuzzer
	@$(MAKE) BUILD=$(BUILD)/fuzz CC=$(call quote,$(FUZZ_CC)) CFLAGS='$(FUZZ_CFLAGS)' \
	    $(addprefix run-fuzzer-,$(if $(filter fuzz,$@),schema model,$(@:fuzz-%=%)))

run-fuzzer-schema run-fuzzer-model: run-fuzzer-%: $(BUILD)/fuzz_%
	@mkdir -p $(BUILD)/corpus/$* && for seed in $(FUZZ_SEEDS_$*); do \
	    cp $$seed $(BUILD)/corpus/$*/$$(echo $$seed | tr / -); done
	$< -max_total_time=$(FUZZ_SECONDS) -timeout=20 -artifact_prefix=$(BUILD)/$*- \
	    $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) $(BUILD)/corpus/$*

$(BUILD)/fuzz_%: private LIBRARIES = -fsanitize=fuzzer $(INPUT_LIBRARIES)

$(BUILD)/fuzz_schema: $(BUILD)/obj/tests/fuzz/fuzz_schema.o $(COMPILER_LIBRARY)
	$(link)

$(BUILD)/fuzz_model: $(BUILD)/obj/tests/fuzz/fuzz_model.o $(VALIDATOR_LIBRARY) \
    $(TEST_BINDINGS) $(RUNTIME_LIBRARY)
	$(link)

$(BUILD)/obj/tests/fuzz/fuzz_model.o: | $(TEST_BINDINGS)
