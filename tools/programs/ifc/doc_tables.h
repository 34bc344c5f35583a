/* --pset-tables: every set, with the entities that it applies to, for `expressc doc --tables`. */
#ifndef IFC_DOC_TABLES_H
#define IFC_DOC_TABLES_H

#include "ifc/templates.h"
#include "support/writer.h"

void ifc_write_doc_tables(const ifc_templates *templates, text_writer *out);

#endif
