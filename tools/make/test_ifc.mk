# The two builds of ifc-validate that end-to-end suites share. Each is made if a suite names it.

suites_name = $(shell grep -lw $1 $(CLI_SUITES) /dev/null)

# From the official files, if the shared folder is there.
ifneq ($(filter test test-programs,$(MAKECMDGOALS)),)
ifneq ($(wildcard $(EXPRESSC_SHARED)/schemas/ifc),)
IFC_SCHEMAS := $(EXPRESSC_SHARED)/schemas/ifc
IFC_PSETS := $(EXPRESSC_SHARED)/psets
test-programs: $(if $(call suites_name,ifc_validate),$(BUILD)/ifc-validate)
endif
test-programs: $(if $(call suites_name,ifc_miniature),ifc-miniature)
endif

# From small schemas and templates of our own. The second generation lacks its templates on purpose,
# which the log would only make look like a fault.
.PHONY: ifc-miniature ifc-windows-miniature
ifc-windows-miniature: ifc-miniature
ifc-miniature ifc-windows-miniature: $(EXPRESSC) $(IFC_OBJECTS) $(IFC_TABULATOR_OBJECTS) $(VALIDATOR_LIBRARY) $(RUNTIME_LIBRARY)
	@$(MAKE) $(@:-miniature=) IFC_BUILD=$(BUILD)/miniature find_psets=true IFC_NORMATIVE= \
	    IFC_SCHEMAS=tests/cli/ifc_miniature IFC_PSETS=tests/cli/ifc_miniature \
	    IFC2X3=old.exp IFC_TEMPLATES_ifc2x3=old_templates.ifc IFC4=bare.exp IFC_FLAGS_ifc4= \
	    IFC4X3=new.exp IFC_TEMPLATES_ifc4x3=new_templates.ifc
