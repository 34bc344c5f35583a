# `make bench`: speed and memory, as ratios to md5sum and to the peers that are installed.

# Some of: embedded models large small compiler edits step xml peers
BENCH ?=
# The size of a grown model.
BENCH_MB ?= 100

.PHONY: bench
bench: $(EXPRESSC) | $(BUILD)/have/python3
ifneq ($(filter models large small xml,$(or $(BENCH),models)),)
	@[ ! -d $(call quote,$(EXPRESSC_SHARED))/corpus ] || $(MAKE) ifc \
	    IFC_SCHEMAS=$(call quote,$(EXPRESSC_SHARED)/schemas/ifc) \
	    IFC_PSETS=$(call quote,$(EXPRESSC_SHARED)/psets)
endif
	@python3 -B tools/dev/bench/bench.py --build $(BUILD) --megabytes $(BENCH_MB) \
	    --shared $(call quote,$(EXPRESSC_SHARED)) $(BENCH)
