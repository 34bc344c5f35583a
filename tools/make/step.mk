# `make step-schemas`: downloads the long forms of the STEP application protocols.

STEP_FILES := AP203.exp AP203E2.exp AP214E3.exp AP242.exp
STEP_DOWNLOADS ?= tools/make/downloads.txt

.PHONY: step-schemas
step-schemas:
	@tools/make/download.sh $(call quote,$(STEP_DOWNLOADS)) $(BUILD)/downloads $(STEP_FILES)
	@echo 'To use them: expressc check --schema-path $(BUILD)/downloads --errata MODEL...'
