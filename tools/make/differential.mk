# `make differential`: our verdicts against IfcOpenShell's. docs/verdicts.md has the method.

# A folder of IFC models to compare on, besides the rule tests and the examples.
MODELS ?=
# How many examples of each rule `expressc example` is to find.
SEEDS ?= 1
# The percentage of the rules that the models must make both false and true.
COVERAGE ?= 0

# If there is no such folder, the schemas are downloaded.
DIFFERENTIAL_SCHEMAS = $(or $(IFC_SCHEMAS),$(wildcard $(EXPRESSC_SHARED)/schemas/ifc))

.PHONY: differential
differential: all | $(BUILD)/have/python3
	@python3 -c 'import ifcopenshell, pytest' 2>/dev/null || { \
	    echo 'This needs IfcOpenShell: pip install ifcopenshell pytest' >&2; exit 1; }
	@$(MAKE) ifc-schemas IFC_SCHEMAS=$(call quote,$(DIFFERENTIAL_SCHEMAS))
	@XDG_CACHE_HOME=$(abspath $(BUILD))/test-cache python3 -B tools/dev/differential/differential.py \
	    --expressc $(EXPRESSC) --schemas $(call ifc_folder,$(DIFFERENTIAL_SCHEMAS)) \
	    --cache $(BUILD)/differential --seeds $(SEEDS) --coverage $(COVERAGE) \
	    $(if $(MODELS),--models $(call quote,$(MODELS)))
