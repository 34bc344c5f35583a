/* Instances of entities that a schema has only as values of attributes (ISO 10303-11, 11.2). */
#ifndef XP_MODEL_QUERIES_DEPENDENTS_H
#define XP_MODEL_QUERIES_DEPENDENTS_H

#include "model/findings.h"

/* Adds a warning for each that no other instance refers to. */
void xp_find_unused_dependents(const xp_model *model, xp_findings *findings);

#endif
