# `make ifc`: one validator for the three generations of IFC. `make ifc-windows`: the same as a .exe.

# The revision of each generation. For another one, change the file name.
IFC2X3 ?= IFC2X3_TC1.exp
IFC4 ?= IFC4_ADD2_TC1.exp
IFC4X3 ?= IFC4X3_ADD2.exp

# The folders that hold those files and the property set templates. Without them they are
# downloaded. Whoever has the schemas at hand may be offline, so then nothing is.
IFC_SCHEMAS ?=
IFC_PSETS ?= $(IFC_SCHEMAS)
# The folder that holds IFC4_conf.xml, which maps IFC4 and IFC 4.3 to XML.
IFC_CONFIGS ?= $(IFC_SCHEMAS)
IFC_DOWNLOADS ?= tools/make/downloads.txt

ERRATA ?= yes
# More options for `expressc compile`, such as --overlay FILE or --rule-set NAME=FILE.
IFC2X3_FLAGS ?=
IFC4_FLAGS ?=
IFC4X3_FLAGS ?=

# PROJ's database, which has the EPSG codes. Without it the rules that need them are left out.
PROJ_DB ?= $(firstword $(wildcard $(addsuffix /proj.db,$(PROJ_DATA) \
    /usr/share/proj /usr/local/share/proj /opt/homebrew/share/proj)))

# Where the program and its bindings go.
IFC_BUILD ?= $(BUILD)

IFC_PREFIXES := ifc2x3 ifc4 ifc4x3
IFC_FILE_ifc2x3 = $(IFC2X3)
IFC_FILE_ifc4 = $(IFC4)
IFC_FILE_ifc4x3 = $(IFC4X3)
IFC_FLAGS_ifc2x3 = $(call ifc_propositions,global-id) $(IFC2X3_FLAGS)
IFC_FLAGS_ifc4 = $(call ifc_propositions,global-id voiding-feature) $(IFC4_FLAGS)
IFC_FLAGS_ifc4x3 = $(call ifc_propositions,global-id voiding-feature) $(IFC4X3_FLAGS)
IFC_TEMPLATES_ifc2x3 := Pset_IFC2X3.ifc
IFC_TEMPLATES_ifc4 := Pset_IFC4_ADD2.ifc
IFC_TEMPLATES_ifc4x3 := Pset_IFC4X3.ifc

# The rules in words. They come before the overlays, as a rule that one replaces needs other words.
IFC_WORDS_ifc2x3 := common ifc2x3
IFC_WORDS_ifc4 := common since-ifc4
IFC_WORDS_ifc4x3 := common since-ifc4 ifc4x3

# The rules of --normative. Each overlay says itself which generations it is for.
IFC_NORMATIVE ?= $(patsubst %,express/normative/%.exp,common alignment-layout alignment-shape \
    deprecated geometry georeferencing objects project spatial-structure)
IFC_EPSG := $(IFC_BUILD)/ifc/epsg.exp

ifc_each = $(foreach prefix,$(IFC_PREFIXES),$($1_$(prefix)))
ifc_propositions = $(patsubst %,--rule-set propositions=express/propositions/%.exp,$1)
ifc_errata = $(if $(filter no,$(ERRATA)),,$(sort $(wildcard express/errata/$(basename $1)/*.exp)))
ifc_folder = $(call quote,$(or $1,$(BUILD)/downloads))
ifc_download = tools/make/download.sh $(call quote,$(IFC_DOWNLOADS)) $(ifc_folder) $(call ifc_each,$2)

.PHONY: ifc ifc-schemas ifc-epsg ifc-psets ifc-configs ifc-windows
ifc: ifc-schemas $(IFC_BUILD)/ifc-validate

# ---- Schemas ----

ifc-schemas:
	@$(if $(IFC_SCHEMAS),$(find_schemas),$(download_schemas))

download_schemas = $(call ifc_download,,IFC_FILE) || { \
    echo 'Or name a folder that holds them: make ifc IFC_SCHEMAS=DIR' >&2; exit 1; }
find_schemas = for name in $(call ifc_each,IFC_FILE); do \
    [ -f $(call quote,$(IFC_SCHEMAS))/$$name ] || { printf '%s has no %s. It must hold %s.\n' \
    $(call quote,$(IFC_SCHEMAS)) $$name '$(call ifc_each,IFC_FILE)' >&2; exit 1; }; done

# expressc runs every time, which is quick, and touches only the files that change.
IFC_BINDINGS := $(IFC_PREFIXES:%=$(IFC_BUILD)/ifc/%.a)
$(IFC_BINDINGS): $(IFC_BUILD)/ifc/%.a: $(EXPRESSC) ifc-schemas ifc-epsg $(BUILD)/settings/compile
	$(call say,EXPRESSC)
	$(Q)tools/make/with_normative.sh "$(IFC_NORMATIVE) \
	    $$([ ! -f $(IFC_EPSG) ] || echo $(IFC_EPSG) express/normative/epsg-codes.exp)" \
	    $(EXPRESSC) compile $(call ifc_folder,$(IFC_SCHEMAS))/$(IFC_FILE_$*) --prefix $* --quiet \
	    $(IFC_WORDS_$*:%=--overlay express/descriptions/%.exp) \
	    $(addprefix --overlay ,$(call ifc_errata,$(IFC_FILE_$*))) $(IFC_FLAGS_$*) --no-runtime -o $(@:.a=)
	$(call bindings_library,$(@:.a=))

ifc-epsg:
	@$(if $(IFC_NORMATIVE),tools/make/epsg.sh $(call quote,$(PROJ_DB)) $(IFC_EPSG))

# ---- Property set templates; the program is built without those that are missing ----

ifc-psets: ifc-schemas
	@$(if $(IFC_PSETS),$(find_psets),$(call ifc_download,,IFC_TEMPLATES)) || echo \
	    'ifc-validate --psets needs them. To name a folder that holds them: make ifc IFC_PSETS=DIR' >&2

find_psets = (status=0; for name in $(call ifc_each,IFC_TEMPLATES); do \
    [ -f $(call quote,$(IFC_PSETS))/$$name ] || { status=1; \
    printf '%s has no %s.\n' $(call quote,$(IFC_PSETS)) $$name >&2; }; done; exit $$status)

IFC_OBJECTS := $(call objects,$(filter-out tools/programs/ifc/tabulate/%,$(call files,tools/programs/ifc,*.c)))
IFC_TABULATOR_OBJECTS := $(call objects,$(wildcard tools/programs/ifc/tabulate/*.c) \
    tools/programs/ifc/psets/predefined_type.c tools/programs/ifc/psets/templates.c)
IFC_TABLES := $(IFC_PREFIXES:%=$(IFC_BUILD)/ifc/%_templates.c)
IFC_LIBRARIES := $(VALIDATOR_LIBRARY) $(IFC_BINDINGS) $(RUNTIME_LIBRARY)

IFC_TABULATOR ?= $(IFC_BUILD)/ifc/tabulate
$(IFC_BUILD)/ifc/tabulate: $(IFC_TABULATOR_OBJECTS) $(IFC_LIBRARIES)
	$(link)

# This too runs every time.
$(IFC_TABLES): $(IFC_BUILD)/ifc/%_templates.c: $(IFC_TABULATOR) ifc-psets
	$(Q)mkdir -p $(@D); set -- $(call ifc_folder,$(IFC_PSETS))/$(IFC_TEMPLATES_$*); [ -f "$$1" ] || shift; \
	    $< $* $(IFC_TEMPLATES_$*) "$$@" > $@.new && { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }

$(IFC_TABLES:.c=.o): %.o: %.c tools/programs/ifc/psets/templates.h runtime/expressc.h $(BUILD)/settings/compile
	$(call say,CC)
	$(Q)$(COMPILE) -O0 -Iruntime -Itools/programs -c $< -o $@

# ---- The configuration for XML, which only writing it and its XML Schema need ----

IFC_CONFIG := IFC4_conf.xml

ifc-configs:
	@$(if $(IFC_CONFIGS),:,tools/make/download.sh $(call quote,$(IFC_DOWNLOADS)) $(ifc_folder) $(IFC_CONFIG))

# ---- The program ----

# Relocating the tables takes longer than checking a small model, so on Linux the program has a
# fixed address. IFC_LDFLAGS= leaves that to the compiler.
IFC_LDFLAGS ?= $(if $(filter Linux,$(shell uname -s)),-no-pie)

$(IFC_BUILD)/ifc-validate: private LIBRARIES = $(IFC_LDFLAGS) $(INPUT_LIBRARIES)
$(IFC_BUILD)/ifc-validate: $(IFC_OBJECTS) $(IFC_TABLES:.c=.o) $(IFC_LIBRARIES)
	$(link)

# ---- For Windows; expressc and the tabulator run here, so they are built for this system ----

MINGW := x86_64-w64-mingw32

ifc-windows: $(IFC_TABULATOR) ifc-psets | $(BUILD)/have/mingw $(BUILD)/have/mingw-zlib
	@$(MAKE) $(IFC_BUILD)/windows/ifc-validate.exe BUILD=$(BUILD)/windows IFC_BUILD=$(IFC_BUILD)/windows \
	    CC=$(MINGW)-gcc AR=$(MINGW)-ar EXPAT=no PREBUILT=$(EXPRESSC) IFC_TABULATOR=$(IFC_TABULATOR) find_psets=true \
	    IFC_SCHEMAS=$(call ifc_folder,$(IFC_SCHEMAS)) IFC_PSETS=$(call ifc_folder,$(IFC_PSETS))

$(BUILD)/utf8.o: tools/make/utf8.rc | $(BUILD)/have/mingw
	$(call say,WINDRES)
	$(Q)$(MINGW)-windres $< $@

$(IFC_BUILD)/ifc-validate.exe: private LIBRARIES = -static $(INPUT_LIBRARIES)
$(IFC_BUILD)/ifc-validate.exe: $(BUILD)/utf8.o $(IFC_OBJECTS) $(IFC_TABLES:.c=.o) $(IFC_LIBRARIES)
	$(link)
