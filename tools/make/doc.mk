# `make ifc-doc`: the documentation of the newest IFC schema. `make test-site`: sites in Chromium.

# The mvdXML file for the concept usage. It is downloaded, or else sought in IFC_SCHEMAS.
# The default is that of IFC4: buildingSMART keeps none for 4.3 beside the schema.
IFC_VIEW ?=
IFC_DEFAULT_VIEW := IFC4_ADD2_GeneralUsage.mvdxml

IFC_DOC = $(IFC_BUILD)/ifc-doc
IFC_DOC_TABLES = $(IFC_BUILD)/ifc/pset-tables.json

.PHONY: ifc-doc ifc-doc-inputs test-site

# Only the schema itself is needed, so a failed download is left to the recipe below.
ifc-doc-inputs:
	@$(if $(IFC_SCHEMAS),:,tools/make/download.sh $(call quote,$(IFC_DOWNLOADS)) $(ifc_folder) \
	    $(call ifc_each,IFC_FILE) $(if $(IFC_PSETS),,$(IFC_TEMPLATES_ifc4x3)) \
	    $(if $(IFC_CONFIGS),,$(IFC_CONFIG)) $(if $(IFC_VIEW),,$(IFC_DEFAULT_VIEW)) || :)

# The sets come from ifc-validate, which needs all three schemas.
ifc-doc: $(EXPRESSC) ifc-doc-inputs
	@schemas=$(call ifc_folder,$(IFC_SCHEMAS)); \
	[ -f "$$schemas/$(IFC4X3)" ] || { printf '%s has no %s. To name a folder that holds it: make ifc-doc IFC_SCHEMAS=DIR\n' \
	    "$$schemas" $(IFC4X3) >&2; exit 1; }; \
	has() { [ -f "$$1" ] || { printf '%s is missing, so the site has no %s.\n' "$$1" "$$2" >&2; false; }; }; \
	set -- --schema "$$schemas/$(IFC4X3)" --prefix ifc4x3 --quiet \
	    $(IFC_WORDS_ifc4x3:%=--overlay express/descriptions/%.exp) $(IFC4X3_FLAGS); \
	sets='property and quantity sets'; complete=yes; \
	for old in $(IFC4) $(IFC2X3); do \
	    has "$$schemas/$$old" "change log from it, and no $$sets" && set -- "$$@" --previous "$$schemas/$$old" || complete=; \
	done; \
	config=$(call ifc_folder,$(IFC_CONFIGS))/$(IFC_CONFIG); \
	has "$$config" 'XML representation' && set -- "$$@" --config "$$config" || set -- "$$@" --no-xml; \
	view=$(if $(IFC_VIEW),$(call quote,$(IFC_VIEW)),"$$schemas/$(IFC_DEFAULT_VIEW)"); \
	has "$$view" 'concept usage' && set -- "$$@" --view "$$view"; \
	if has $(call ifc_folder,$(IFC_PSETS))/$(IFC_TEMPLATES_ifc4x3) "$$sets" && [ "$$complete" ]; then \
	    $(MAKE) $(IFC_BUILD)/ifc-validate && $(IFC_BUILD)/ifc-validate --pset-tables > $(IFC_DOC_TABLES) || exit; \
	    set -- "$$@" --tables $(IFC_DOC_TABLES); \
	fi; \
	$(EXPRESSC) doc "$$@" -o $(IFC_DOC) && echo 'Wrote $(IFC_DOC)/index.html'

# Apart from the rest, as it needs a browser. With the shared folder it also opens the site of IFC.
test-site: $(EXPRESSC) | $(BUILD)/have/python3 $(BUILD)/have/dot $(BUILD)/have/chromium
	@shared=$(call quote,$(EXPRESSC_SHARED)); [ ! -d "$$shared/schemas" ] || $(MAKE) ifc-doc \
	    IFC_SCHEMAS="$$shared/schemas/ifc" IFC_PSETS="$$shared/psets" IFC_CONFIGS="$$shared/xml/config" \
	    IFC_VIEW="$$shared/views/ifc4.3/IFC4X3_GeneralUsage_regenerated.mvdxml"
	@$(RUN_SUITES) $(patsubst %,tests/%.py,$(call suites,tests/site/test_*.py))
