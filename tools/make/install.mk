# `make install`, `make uninstall` and `make dist`.

PREFIX ?= /usr/local
VERSION = $(shell sed -n 's/^.define XP_VERSION "\(.*\)"$$/\1/p' runtime/expressc.h)

# STAGE mirrors what goes under the prefix. Nothing in it names the prefix, so it can be moved.
STAGE := $(BUILD)/stage
TARGET = $(call quote,$(DESTDIR)$(PREFIX))
PROGRAMS = $(EXPRESSC) $(wildcard $(BUILD)/ifc-validate)
INSTALLED := lib/libexpressc.a lib/expressc/validator.a lib/expressc/validator.txt lib/pkgconfig/expressc.pc \
    lib/cmake/expressc/expressc-config.cmake lib/cmake/expressc/expressc-config-version.cmake \
    share/man/man1/expressc.1 share/bash-completion/completions/expressc \
    share/zsh/site-functions/_expressc share/expressc/substructure.exp \
    $(patsubst tools/%,share/expressc/%,$(call files,tools/editors,*.vim) $(wildcard tools/editors/*.json)) \
    $(patsubst runtime/%,include/expressc/%,$(filter-out runtime/support/%,$(call files,runtime,*.h))) \
    $(patsubst express/%,share/expressc/%,$(call files,$(wildcard express/*/.),*.exp)) \
    $(patsubst express/%,share/expressc/%,$(wildcard express/examples/*.spf express/revisions/*.map))
INSTALLED := $(sort $(subst /./,/,$(INSTALLED)))

.PHONY: stage install uninstall dist
stage: $(EXPRESSC) $(INSTALLED:%=$(STAGE)/%)

# The headers of another version may have other names. Their guards tell them from a user's own.
remove_headers = [ ! -d $(TARGET)/include/expressc ] || find $(TARGET)/include/expressc -depth \
    \( -name '*.h' -exec grep -q '^.ifndef XP_' {} \; -o -type d -empty \) -delete

install: stage
	@$(remove_headers)
	@mkdir -p $(TARGET)/bin && install -m 755 $(PROGRAMS) $(TARGET)/bin
	@umask 022; for file in $(INSTALLED); do mkdir -p $(TARGET)/$${file%/*} && \
	    install -m 644 $(STAGE)/$$file $(TARGET)/$$file || exit; done
	@printf 'Installed $(notdir $(PROGRAMS)) in %s\n' $(TARGET)/bin

uninstall:
	@for file in bin/expressc bin/ifc-validate $(INSTALLED); do rm -f $(TARGET)/$$file || exit; done
	@$(remove_headers)
	@for folder in lib/expressc lib/cmake/expressc share/expressc; do \
	    [ ! -d $(TARGET)/$$folder ] || find $(TARGET)/$$folder -depth -type d -empty -delete; done

$(BUILD)/pic/%.o: %.c $(BUILD)/settings/compile
	$(call say,CC)
	$(Q)$(COMPILE) -fPIC -Iruntime -MMD -MP -c $< -o $@
-include $(call files,$(BUILD)/pic,*.d)

$(BUILD)/lib/libexpressc.a: $(RUNTIME_SOURCES:%.c=$(BUILD)/pic/%.o)

copy = @mkdir -p $(@D) && cp $< $@
fill_in = @mkdir -p $(@D) && sed 's/@VERSION@/$(VERSION)/' $< > $@

$(STAGE)/lib/%.a: $(BUILD)/lib/%.a ; $(copy)
$(STAGE)/lib/%.txt: $(BUILD)/lib/%.txt ; $(copy)
$(STAGE)/include/expressc/%: runtime/% ; $(copy)
$(STAGE)/share/expressc/%: express/% ; $(copy)
$(STAGE)/share/expressc/editors/%: tools/editors/% ; $(copy)
$(STAGE)/lib/cmake/expressc/%: tools/make/install/% ; $(copy)
$(STAGE)/lib/cmake/expressc/%: tools/make/install/%.in runtime/expressc.h ; $(fill_in)
$(STAGE)/lib/pkgconfig/%: tools/make/install/%.in runtime/expressc.h ; $(fill_in)

$(STAGE)/share/man/man1/expressc.1: $(EXPRESSC)
	@mkdir -p $(@D) && $< manual > $@
$(STAGE)/share/bash-completion/completions/expressc: $(EXPRESSC)
	@mkdir -p $(@D) && $< completion bash > $@
$(STAGE)/share/zsh/site-functions/_expressc: $(EXPRESSC)
	@mkdir -p $(@D) && $< completion zsh > $@

# The tarball brings the output of re2c and bison; sources.mk knows when to use it.
RELEASE = expressc-$(VERSION)
RELEASED := Makefile compiler runtime express generated tests tools docs README.md LICENSE \
    .ci .clang-format .clang-tidy .gitignore .mypy.ini .ruff.toml

dist: $(SYNTAX)
	@rm -rf $(BUILD)/dist && mkdir -p $(BUILD)/dist/$(RELEASE)/generated/syntax
	@cp -R $(wildcard $(RELEASED)) $(BUILD)/dist/$(RELEASE)
	@cp $(SYNTAX) $(BUILD)/dist/$(RELEASE)/generated/syntax
	@cat $(GRAMMAR) | cksum > $(BUILD)/dist/$(RELEASE)/generated/syntax/cksum
	@tar -czf $(BUILD)/$(RELEASE).tar.gz --exclude=__pycache__ -C $(BUILD)/dist $(RELEASE)
	@rm -rf $(BUILD)/dist && echo 'Wrote $(BUILD)/$(RELEASE).tar.gz'
