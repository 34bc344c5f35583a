# `make ifc`: one validator for the three generations of IFC.

# The revision of each generation. For another one, change the file name.
IFC2X3 ?= IFC2X3_TC1.exp
IFC4 ?= IFC4_ADD2_TC1.exp
IFC4X3 ?= IFC4X3_ADD2.exp

# The folder that holds those files. Without it they are downloaded.
IFC_SCHEMAS ?=
IFC_DOWNLOADS ?= tools/ifc/downloads.txt
ERRATA ?= yes

IFC_PREFIXES := ifc2x3 ifc4 ifc4x3
IFC_FILE_ifc2x3 = $(IFC2X3)
IFC_FILE_ifc4 = $(IFC4)
IFC_FILE_ifc4x3 = $(IFC4X3)
IFC_FILES = $(foreach prefix,$(IFC_PREFIXES),$(IFC_FILE_$(prefix)))
IFC_FOLDER = $(or $(IFC_SCHEMAS),$(BUILD)/downloads)
IFC_BINDINGS := $(IFC_PREFIXES:%=$(BUILD)/ifc/%.a)

# $(call ifc_arguments,PREFIX) is what `expressc compile` gets for one generation.
ifc_errata = $(if $(filter no,$(ERRATA)),,$(sort $(wildcard express/errata/$(basename $1)/*.exp)))
ifc_arguments = $(call quote,$(IFC_FOLDER)/$(IFC_FILE_$1)) --prefix $1 --quiet \
    $(addprefix --overlay ,$(call ifc_errata,$(IFC_FILE_$1)))

.PHONY: ifc ifc-schemas
ifc: ifc-schemas $(BUILD)/ifc-validate

ifc-schemas:
	@$(if $(IFC_SCHEMAS),$(find_schemas),$(download_schemas))

download_schemas = tools/ifc/download.sh $(call quote,$(IFC_DOWNLOADS)) $(IFC_FOLDER) $(IFC_FILES) \
    || { echo 'Or name a folder that holds them: make ifc IFC_SCHEMAS=DIR' >&2; exit 1; }
find_schemas = for name in $(IFC_FILES); do [ -f $(call quote,$(IFC_SCHEMAS))/$$name ] || { \
    printf '%s has no %s. It must hold %s.\n' $(call quote,$(IFC_SCHEMAS)) $$name \
    '$(IFC_FILES)' >&2; exit 1; }; done

# expressc runs every time, which is quick, and touches only the files that change.
$(IFC_BINDINGS): $(BUILD)/ifc/%.a: $(EXPRESSC) ifc-schemas
	$(call bindings,$(@:.a=),$(call ifc_arguments,$*))

IFC_OBJECTS := $(call objects,$(call files,tools/ifc,*.c))
IFC_INCLUDES := $(IFC_PREFIXES:%=-I$(BUILD)/ifc/%)
$(BUILD)/obj/tools/ifc/%.o: INCLUDES = -Iruntime -Itools $(IFC_INCLUDES)
$(IFC_OBJECTS): | $(IFC_BINDINGS)

$(BUILD)/ifc-validate: LIBRARIES = $(ZLIB_LIBRARIES)
$(BUILD)/ifc-validate: $(IFC_OBJECTS) $(VALIDATOR_LIBRARY) $(IFC_BINDINGS) $(RUNTIME_LIBRARY)
	$(link)
