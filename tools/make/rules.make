# The functions and pattern rules that the Makefile and its parts share.

# $(call files,FOLDERS,PATTERN) searches the folders and all below them.
files = $(sort $(foreach d,$1,$(wildcard $d/$2) $(call files,$(patsubst %/.,%,$(wildcard $d/*/.)),$2)))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$1)
quote = '$(subst ','\'',$1)'

# V=1 shows the commands instead of a line for each.
Q = $(if $(V),,@)
say = @mkdir -p $(@D)$(if $(V),,; printf '  %-8s %s\n' $1 $@)

# WERROR=yes turns warnings into errors.
STANDARD := -std=c11 -Wall -Wextra -Wpedantic $(if $(filter yes,$(WERROR)),-Werror)
COMPILE = $(CC) $(STANDARD) $(CPPFLAGS) $(CFLAGS) -pthread

# Looks for zlib once, and only when it matters. ZLIB=no does without.
ZLIB ?= $(eval ZLIB := $(shell CC=$(call quote,$(CC)) tools/make/setup.sh --check zlib && echo yes))$(ZLIB)
# EXPAT=no leaves XML out of the runtime and the validators. expressc itself always needs expat.
EXPAT ?= yes
INPUT_FLAGS = $(if $(filter yes,$(ZLIB)),-DVALIDATOR_ZLIB) $(if $(filter yes,$(EXPAT)),-DVALIDATOR_EXPAT)
INPUT_LIBRARIES = $(if $(filter yes,$(ZLIB)),-lz) $(if $(filter yes,$(EXPAT)),-lexpat)

define link
$(call say,LINK)
$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(LIBRARIES) $(LDLIBS) -lm -pthread
endef

$(BUILD)/obj/%.o: %.c $(BUILD)/settings/compile
	$(call say,CC)
	$(Q)$(COMPILE) $(INCLUDES) -MMD -MP -c $< -o $@

$(BUILD)/lib/%.a: $(BUILD)/settings/sources
	$(call say,AR)
	$(Q)rm -f $@ && $(AR) qcs $@ $(filter %.o,$^)

# $(call bindings,FOLDER,ARGUMENTS) runs `expressc compile` and builds the library $@ from what it
# wrote. That takes a second make, as the names of the files are not known before.
define bindings
$(call say,EXPRESSC)
$(Q)$(EXPRESSC) compile $2 --no-runtime -o $1
$(call bindings_library,$1)
endef
bindings_library = +$(Q)$(MAKE) -f tools/make/bindings.make SOURCES=$1 LIBRARY=$@ \
    SETTINGS=$(BUILD)/settings/compile COMPILE=$(call quote,$(subst $$,$$$$,$(COMPILE)))

# $(BUILD)/settings/NAME holds $(SETTINGS_NAME), so what depends on it is rebuilt when that changes.
SETTINGS_compile = $(COMPILE) $(LDFLAGS) $(LDLIBS)
SETTINGS_sources = $(call files,compiler runtime tools generated,*.[ch])
SETTINGS_input = $(INPUT_FLAGS)
$(BUILD)/settings/%: FORCE
	@mkdir -p $(@D); now=$(call quote,$(SETTINGS_$*)); \
	    [ -f $@ ] && [ "$$now" = "$$(cat $@)" ] || printf '%s\n' "$$now" > $@

# $(BUILD)/have/NAME says that a tool or library is installed.
$(BUILD)/have/%:
	@CC=$(call quote,$(CC)) tools/make/setup.sh $* && mkdir -p $(@D) && touch $@

$(BUILD)/settings/compile: | $(BUILD)/have/cc
$(BUILD)/settings/input: | $(BUILD)/have/zlib
$(BUILD)/have/zlib $(BUILD)/have/expat $(BUILD)/have/cmocka: | $(BUILD)/have/cc

.PRECIOUS: $(BUILD)/obj/%.o $(BUILD)/settings/% $(BUILD)/have/%
