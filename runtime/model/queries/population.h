/* The instances of an entity and its subtypes. */
#ifndef XP_MODEL_QUERIES_POPULATION_H
#define XP_MODEL_QUERIES_POPULATION_H

#include "expressc.h"

/* Sorts the instances by shape, which xp_instances_of would otherwise do on one thread. False if
 * memory runs out. */
bool xp_prepare_populations(const xp_model *model, unsigned threads);

#endif
