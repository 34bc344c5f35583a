# The end-to-end suites that call ifc_validate() share one program, built from the shared folder.

ifneq ($(filter test test-programs,$(MAKECMDGOALS)),)
ifneq ($(wildcard $(EXPRESSC_SHARED)/schemas/ifc),)
IFC_SCHEMAS := $(EXPRESSC_SHARED)/schemas/ifc
IFC_PSETS := $(EXPRESSC_SHARED)/psets
test-programs: $(if $(shell grep -lw ifc_validate $(CLI_SUITES) /dev/null),$(BUILD)/ifc-validate)
endif
endif
