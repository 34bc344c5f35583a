/* --pset-tables: every set, with the entities that it applies to, for `expressc doc --tables`. */
#ifndef IFC_PSETS_DOC_TABLES_H
#define IFC_PSETS_DOC_TABLES_H

#include "ifc/psets/templates.h"
#include "support/writer.h"

void ifc_write_doc_tables(const ifc_templates *templates, text_writer *out);

#endif
