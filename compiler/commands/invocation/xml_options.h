/* The options that say how a schema is mapped to XML. */
#ifndef EXPRESSC_COMMANDS_INVOCATION_XML_OPTIONS_H
#define EXPRESSC_COMMANDS_INVOCATION_XML_OPTIONS_H

#include "commands/invocation/command.h"
#include "xsd/mapping.h"

extern const option xml_switch[];  /* --xml */
extern const option xml_options[]; /* --config and --namespace */

/* The mapping that they ask for. NULL after an error, which is then in `report`. */
const xml_mapping *mapping_asked_for(const invocation *call, diagnostics *report,
                                     const ir_program *program);
/* The same, and prints the errors and, without --quiet, the warnings. */
const xml_mapping *load_mapping(const invocation *call, const ir_program *program);

#endif
