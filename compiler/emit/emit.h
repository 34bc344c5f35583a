/* From the typed IR to C sources. */
#ifndef EXPRESSC_EMIT_EMIT_H
#define EXPRESSC_EMIT_EMIT_H

#include "base/diagnostics.h"
#include "base/output_file.h"
#include "ir/code.h"
#include "xsd/mapping.h"

typedef struct emit_options {
    /* A C identifier that starts with a letter. The schema is `PREFIX_schema`, in `PREFIX.h`. */
    const char *prefix;
    const xml_mapping *xml; /* NULL if the code is not to read and write XML */
    /* Nobody will read the code or include its header, so it is written to compile quickly: ids are
     * plain numbers, the header is all but empty, and an edit changes a smaller file. */
    bool only_for_tools;
} emit_options;

/* Adds the schema's files, without the runtime. They include "expressc.h" and "xp_generated.h".
 * False, with an error in `report`, if the schema is beyond a limit of the tables. */
bool emit_program(arena *memory, diagnostics *report, const ir_program *program,
                  const emit_options *options, output_files *files);

/* By the number of a type: its struct, enum or typedef in the header. NULL after such an error. */
const char **c_definitions(arena *memory, diagnostics *report, const ir_program *program,
                           const emit_options *options);

#endif
