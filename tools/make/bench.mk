# `make bench`: speed and memory, as ratios to md5sum and to the peers that are installed.

# Some of: embedded models large small compiler edits step xml peers views lsp
BENCH ?=
# The size of a grown model.
BENCH_MB ?= 100

BENCH_OPTIONS = --build $(BUILD) --megabytes $(BENCH_MB) --shared $(call quote,$(EXPRESSC_SHARED))

.PHONY: bench
bench: all | $(BUILD)/have/python3
ifneq ($(filter models large small xml,$(or $(BENCH),models)),)
	@[ ! -d $(call quote,$(EXPRESSC_SHARED))/corpus ] || $(MAKE) ifc \
	    IFC_SCHEMAS=$(call quote,$(EXPRESSC_SHARED)/schemas/ifc) \
	    IFC_PSETS=$(call quote,$(EXPRESSC_SHARED)/psets)
endif
ifneq ($(filter-out views lsp,$(or $(BENCH),all)),)
	@python3 -B tools/dev/bench/bench.py $(BENCH_OPTIONS) $(filter-out views lsp,$(BENCH))
endif
ifneq ($(filter views,$(or $(BENCH),views)),)
	@python3 -B tools/dev/bench/views.py $(BENCH_OPTIONS)
endif
ifneq ($(filter lsp,$(or $(BENCH),lsp)),)
	@python3 -B tools/dev/bench/lsp.py --build $(BUILD) --shared $(call quote,$(EXPRESSC_SHARED))
endif
