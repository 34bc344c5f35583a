/* Whole C functions, each under a comment with the EXPRESS that it comes from. */
#ifndef EXPRESSC_EMIT_CODE_DEFINITIONS_H
#define EXPRESSC_EMIT_CODE_DEFINITIONS_H

#include "emit/2_flow/walks/walks.h"
#include "emit/3_code/body.h"

/* ---- definitions.c. Those that return a name define a static function of that name. ---- */

const char *define_type_rule(emitter *out, text *file, const ir_type *owner, const ir_rule *rule);
const char *define_global_rule(emitter *out, text *file, const ir_algorithm *owner,
                               const ir_rule *rule);
const char *define_bounds(emitter *out, text *file, const ir_type *type, const ir_type *owner);

const char *derivation_heading(const emitter *out, const ir_attribute *attribute);
void define_derivation(emitter *out, text *file, const ir_attribute *attribute);
const char *constant_heading(const emitter *out, const ir_variable *constant);
void define_constant(emitter *out, text *file, const ir_variable *constant);

/* ---- algorithms.c ---- */

const char *algorithm_heading(emitter *out, const ir_algorithm *algorithm);
void define_algorithm(emitter *out, text *file, const ir_algorithm *algorithm);
/* Its locals, then its statements. True if those always return. */
bool compile_algorithm_body(body *code, const ir_algorithm *algorithm);

/* ---- shortcuts.c ---- */

/* Returns the name of the static xp_walk. */
const char *define_walk(emitter *out, text *file, const ir_algorithm *function, const walk *shape);
/* The function's first lines, which leave the rest to run only where the walk gives up. */
void return_result_of_walk(body *code, const ir_algorithm *function, const walk *shape,
                           const char *name);

#endif
