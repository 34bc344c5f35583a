/* The three generations of IFC. tools/make/ifc.mk says which revision stands behind each. */
#ifndef IFC_SCHEMAS_H
#define IFC_SCHEMAS_H

#include "expressc.h"

extern const xp_schema ifc2x3_schema, ifc4_schema, ifc4x3_schema;

#endif
