# `make differential`: our verdicts against IfcOpenShell's. docs/verdicts.md has the method.

SEEDS ?= 20
# The folder of random-model and peer-verdicts.
PEER_TOOLS ?= $(EXPRESSC_SHARED)/tools

DIFFERENTIAL := $(BUILD)/differential
DIFFERENTIAL_SCHEMAS = $(or $(IFC_SCHEMAS),$(EXPRESSC_SHARED)/schemas/ifc)

.PHONY: differential
differential: $(EXPRESSC) | $(BUILD)/have/python3
	@[ -f $(call quote,$(PEER_TOOLS))/peer-verdicts ] || { \
	    echo 'PEER_TOOLS must name the folder of random-model and peer-verdicts.' >&2; exit 1; }
	@python3 -c 'import ifcopenshell' 2>/dev/null || { \
	    echo 'This needs IfcOpenShell: pip install ifcopenshell' >&2; exit 1; }
	@XDG_CACHE_HOME=$(abspath $(BUILD))/test-cache python3 -B tools/dev/differential/differential.py \
	    --expressc $(EXPRESSC) --schemas $(call quote,$(DIFFERENTIAL_SCHEMAS)) \
	    --tools $(call quote,$(PEER_TOOLS)) --cache $(DIFFERENTIAL) --seeds $(SEEDS)
