# `make lint`: the formatter and the static checks, on all that is written by hand.

# What a release made is never edited.
LINTED := compiler runtime tools $(filter-out tests/released,$(wildcard tests/*))
LINTED_C = $(call files,$(LINTED),*.c)
# Scripts need not have an extension: their first line says what they are.
scripts = $(sort $(call files,$1,*.$2) $(shell find $1 -type f -perm -u+x \
    -exec awk 'FNR == 1 && /^.!.*$3/ { print FILENAME }' {} +))

.PHONY: lint format lint-layout lint-format lint-tidy lint-python lint-shell
lint: lint-layout lint-format lint-tidy lint-python lint-shell

format: | $(BUILD)/have/clang-format
	@clang-format -i $(call files,$(LINTED),*.[ch])

lint-layout: | $(BUILD)/have/python3
	@python3 tools/dev/check_layout.py tools/dev/layout.txt

lint-format: | $(BUILD)/have/clang-format
	@clang-format --dry-run --Werror $(call files,$(LINTED),*.[ch])

lint-tidy: $(LINTED_C:%=$(BUILD)/tidy/%.clean)

# Generated headers must exist, but are not judged: clang-tidy skips system headers.
TIDY_FLAGS = -std=c11 -Icompiler -Iruntime -Itools/programs -Itests $(INPUT_FLAGS) $(TIDY_INCLUDES) \
    $(addprefix -isystem ,$(BUILD)/gen generated $(TEST_SCHEMAS:%=$(BUILD)/schemas/%))

$(BUILD)/tidy/%.clean: % .clang-tidy $(call files,$(LINTED),*.h) \
    | $(SYNTAX) $(TEST_BINDINGS) $(BUILD)/have/clang-tidy $(BUILD)/have/cmocka
	@mkdir -p $(@D); clang-tidy --quiet $< -- $(TIDY_FLAGS) > $@.log 2>&1 || { cat $@.log; exit 1; }
	@mv $@.log $@

# ruff and mypy are taken from PyPI, into the build folder, if they are not installed.
python_tool = $(if $(shell $1 --version 2>/dev/null),$1,$(BUILD)/venv/bin/$1)

lint-python:
	@ruff --version >/dev/null 2>&1 && mypy --version >/dev/null 2>&1 || $(MAKE) $(BUILD)/venv/ready
	@$(call python_tool,ruff) check --quiet --no-cache $(call scripts,$(LINTED),py,python)
	@for folder in $(sort $(dir $(call scripts,tools,py,python))); do \
	    $(call python_tool,mypy) --no-error-summary --cache-dir $(BUILD)/mypy \
	        $$(printf '%s\n' $(call scripts,tools,py,python) | grep "^$$folder[^/]*$$") || exit; done

$(BUILD)/venv/ready: | $(BUILD)/have/python3 $(BUILD)/have/venv
	python3 -m venv $(@D) && $(@D)/bin/pip install --quiet ruff mypy && touch $@

lint-shell: | $(BUILD)/have/shellcheck
	@shellcheck $(call scripts,.ci $(LINTED),sh,sh$$)
