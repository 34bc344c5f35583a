# Builds LIBRARY from the generated code in the folder SOURCES; see `bindings` in rules.make.

Q = $(if $(V),,@)
FOLDER := $(LIBRARY:.a=.objects)
OBJECTS := $(patsubst $(SOURCES)/%.c,$(FOLDER)/%.o,$(shell ls -S $(SOURCES)/*.c))

# A file says so in a comment above its includes, as in compiler/commands/native/toolchain.c.
is_cold = $(shell sed -n -e '/^.include /q' -e '/^.. Cold: /p' $1)

.PHONY: library FORCE
.DELETE_ON_ERROR:

library: $(LIBRARY)
	@:

# It is also made anew when a source has gone.
MEMBERS := $(sort $(shell $(AR) t $(LIBRARY) 2>/dev/null | grep '\.o$$'))
$(LIBRARY): $(OBJECTS) $(if $(filter-out $(notdir $(OBJECTS)),$(MEMBERS)),FORCE)
	$(Q)rm -f $@ && $(AR) qcs $@ $(sort $(OBJECTS))

$(FOLDER)/%.o: $(SOURCES)/%.c $(SETTINGS)
	@mkdir -p $(@D)$(if $(V),,; printf '  %-8s %s\n' CC $@)
	$(Q)$(COMPILE) $(if $(call is_cold,$<),-O0) -Iruntime -MMD -MP -c $< -o $@

-include $(wildcard $(OBJECTS:.o=.d))
