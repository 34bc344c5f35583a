/* Compares two models through the public interface alone. */
#ifndef TESTS_SAME_MODELS_H
#define TESTS_SAME_MODELS_H

#include "expressc.h"

/* Whether the headers, the instances and their explicit values are the same, bit for bit; with
 * `computed`, also the inverses, the referrers and the derived values. If not, `where` says where.
 */
bool same_models(const xp_model *a, const xp_model *b, bool computed, char *where, size_t size);

#endif
