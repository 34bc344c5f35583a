# The runtime and the validator as make has compiled them, which spares `expressc check` that work.
# compiler/commands/native/prebuilt.c reads the description, and decides whether they fit.

PREBUILT_LIBRARY := $(BUILD)/lib/expressc/validator.a
PREBUILT_DESCRIPTION := $(PREBUILT_LIBRARY:.a=.txt)
PREBUILT_OBJECTS := $(call objects,$(VALIDATOR_SOURCES) $(SUPPORT_SOURCES) $(RUNTIME_SOURCES))

all: $(PREBUILT_DESCRIPTION)
$(PREBUILT_LIBRARY): $(PREBUILT_DESCRIPTION) ;

# Its lines are the checksum of the sources, the libraries, the flags, and the compiler's macros.
# It is absent while the library changes. The flags leave out the warnings, and always have a level.
$(PREBUILT_DESCRIPTION): $(PREBUILT_OBJECTS) $(BUILD)/gen/identity.c $(BUILD)/settings/sources
	$(call say,AR)
	$(Q)rm -f $@ $(PREBUILT_LIBRARY) && $(AR) qcs $(PREBUILT_LIBRARY) $(PREBUILT_OBJECTS)
	$(Q){ sed -n 's/.*build_identity.*"\(.*\)";/\1/p' $(BUILD)/gen/identity.c && \
	    printf '%s\n' '$(strip $(INPUT_LIBRARIES))' \
	        $(call quote,$(filter -%,$(CC)) $(CPPFLAGS) $(CFLAGS) $(if $(filter -O%,$(CFLAGS)),,-O0)) && \
	    echo '#include <limits.h>' | $(CC) -dM -E -x c -; } > $@
