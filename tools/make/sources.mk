# The compiler's sources that are made: the lexer, the parser, and the files that it carries.

GRAMMAR := compiler/syntax/lexer.re compiler/syntax/parser.y
SYNTAX := $(addprefix $(BUILD)/gen/syntax/,lexer.c parser.c parser.h)

# A release tarball brings their output, which serves until the grammar is edited.
ifeq ($(shell cat $(GRAMMAR) 2>/dev/null | cksum),$(shell cat generated/syntax/cksum 2>/dev/null))
$(SYNTAX): $(BUILD)/gen/%: generated/%
	$(call say,COPY)
	$(Q)cp $< $@
else
$(BUILD)/gen/syntax/lexer.c: compiler/syntax/lexer.re | $(BUILD)/have/re2c
	$(call say,RE2C)
	$(Q)re2c -W --no-generation-date --no-version -o $@ $<

$(BUILD)/gen/syntax/%.c $(BUILD)/gen/syntax/%.h: compiler/syntax/%.y | $(BUILD)/have/bison
	$(call say,BISON)
	$(Q)bison -Wall -d -o $(@D)/$*.c $<
endif

# The site's style and script, the errata, the maps between revisions, the runtime, and every program
# that is not tied to one schema.
EMBEDDED := compiler/site/site.css compiler/site/site.js \
    $(sort $(wildcard express/errata/*/*.exp)) express/errata/schemas.txt \
    $(sort $(wildcard express/revisions/*.map)) \
    $(filter-out tools/programs/ifc/%,$(call files,runtime tools/programs,*.[ch]))

# A folder changes when an erratum or a map leaves it.
$(BUILD)/gen/embedded.c $(BUILD)/gen/identity.c: $(wildcard express/errata/*/. express/revisions/.)

$(BUILD)/gen/embedded.c: tools/make/embed.sh $(EMBEDDED) $(BUILD)/settings/sources
	$(call say,EMBED)
	$(Q)tools/make/embed.sh $(EMBEDDED) > $@

$(BUILD)/gen/identity.c: tools/make/embed.sh $(EMBEDDED) $(call files,compiler,*.[ch]) $(GRAMMAR)
	$(call say,EMBED)
	$(Q)tools/make/embed.sh --identity $(filter-out %/.,$^) > $@

$(BUILD)/gen/%.o: $(BUILD)/gen/%.c $(BUILD)/settings/compile
	$(call say,CC)
	$(Q)$(COMPILE) $(COMPILER_INCLUDES) -MMD -MP -c $< -o $@

$(BUILD)/gen/syntax/lexer.o $(call objects,$(COMPILER_SOURCES)): | $(BUILD)/gen/syntax/parser.h
