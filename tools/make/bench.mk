# `make bench`: speed and memory, as ratios to md5sum, to 0.1.0 and to the peers that are installed.

# Some of: embedded models switches small step large peers xml views compiler edits lsp
BENCH ?=
# The size of a grown model.
BENCH_MB ?= 100

BENCH_OPTIONS = --build $(BUILD) --shared $(call quote,$(EXPRESSC_SHARED))

.PHONY: bench
bench: all | $(BUILD)/have/python3
ifneq ($(filter models switches large small xml,$(or $(BENCH),models)),)
	@[ ! -d $(call quote,$(EXPRESSC_SHARED))/corpus ] || $(MAKE) ifc \
	    IFC_SCHEMAS=$(call quote,$(EXPRESSC_SHARED)/schemas/ifc) \
	    IFC_PSETS=$(call quote,$(EXPRESSC_SHARED)/psets)
endif
ifneq ($(filter-out lsp,$(or $(BENCH),all)),)
	@MAKE=$(call quote,$(MAKE_COMMAND)) python3 -B tools/dev/bench/bench.py $(BENCH_OPTIONS) \
	    --megabytes $(BENCH_MB) $(filter-out lsp,$(BENCH))
endif
ifneq ($(filter lsp,$(or $(BENCH),lsp)),)
	@python3 -B tools/dev/bench/lsp.py $(BENCH_OPTIONS)
endif
