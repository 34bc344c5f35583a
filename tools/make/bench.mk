# `make bench`: speed and memory, as ratios to md5sum and to the peers that are installed.

# Some of: models large small compiler edits step peers
BENCH ?=

.PHONY: bench
bench: $(EXPRESSC) | $(BUILD)/have/python3
	@[ -d $(call quote,$(EXPRESSC_SHARED))/corpus ] || { \
	    echo 'The benchmark needs the files that docs/testing.md lists, in EXPRESSC_SHARED.' >&2; exit 1; }
	@$(MAKE) ifc IFC_SCHEMAS=$(call quote,$(EXPRESSC_SHARED)/schemas/ifc) \
	    IFC_PSETS=$(call quote,$(EXPRESSC_SHARED)/psets)
	@python3 tools/dev/bench/bench.py --build $(BUILD) --shared $(call quote,$(EXPRESSC_SHARED)) $(BENCH)
