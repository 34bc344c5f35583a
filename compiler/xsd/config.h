/* A configuration file of ISO 10303-28, as far as it is followed. */
#ifndef EXPRESSC_XSD_CONFIG_H
#define EXPRESSC_XSD_CONFIG_H

#include "base/diagnostics.h"
#include "ir/ir.h"

/* What `exp-attribute` or `keep` asks for. */
typedef enum xml_wish {
    WISH_NOTHING,
    WISH_DROP,
    WISH_ATTRIBUTE_CONTENT,
    WISH_ATTRIBUTE_TAG,
    WISH_DOUBLE_TAG
} xml_wish;

typedef struct xml_config {
    const char *name_space, *prefix, *root; /* NULL where it gives none */
    bool is_old_dialect;
    bool prefers_attributes; /* even for lists whose items or rows then run together */
    bool is_for_schema;      /* its id is the schema's name */
    xml_wish *attributes;    /* by number */
    bool *dropped_types;     /* likewise */
} xml_config;

/* `file` may be NULL. False after an error, which is then in `report`. */
bool read_xml_config(diagnostics *report, const ir_program *program, const source_file *file,
                     xml_config *config);

#endif
