/* What the steps of a migration share.
 *
 * The old model is carried into a draft, which is good only for writing: its references need no
 * more than a name, and its texts and header are the old model's. The draft is written to memory
 * and read as the new schema, so what is checked and written is what any reader would see. */
#ifndef CONVERT_MIGRATION_MIGRATION_H
#define CONVERT_MIGRATION_MIGRATION_H

#include "convert/convert.h"
#include "convert/migration/map.h"
#include "model/model.h"
#include "model/value.h"
#include "support/nearest.h"

/* What becomes of an old instance. With neither `draft` nor `rule`, it has no place. */
typedef struct fate {
    xp_instance *draft;
    map_rule *rule; /* that drops or replaces it */
    uint32_t mark;  /* of the last set that it was put in */
    bool is_used;   /* its replacement stands somewhere */
    bool is_open;   /* its replacement is being carried */
} fate;

static inline bool is_replaced(const fate *end)
{
    return end && end->rule && end->rule->verb == MAP_REPLACE;
}

/* What a loss is listed under. Either may be NULL. */
typedef struct site {
    const xp_instance *instance;
    const char *attribute;
} site;

enum { LOSS_BUCKETS = 4096, MAX_DEPTH = 128 };

typedef struct migration {
    conversion job;
    xp_arena memory;
    xp_model *old, *draft;
    const xp_schema *from, *to;
    const char *from_name, *to_name;

    map_rule *rules, **rules_end; /* the first that applies wins */
    bool has_faulty_map;
    map_rule **rules_about; /* by old type: see map_rule.next_alike */
    xp_id *counterparts;    /* by old type: the new one, or 0 */

    fate *fates;         /* by old instance */
    struct plan **plans; /* by old shape */
    uint64_t last_name;
    size_t added; /* instances that the old model does not have */
    struct claim *claims;

    site at;
    unsigned depth;
    xp_id **listed; /* by new select and old type: the type to write, once known */
    const xp_kept_text **faulty_references; /* in order of place */
    size_t faulty_reference_count;
    xp_value *elements; /* of the aggregates that are being gathered; on the heap */
    size_t element_count, element_capacity;
    uint32_t last_mark;

    struct loss *losses, **losses_end, *loss_buckets[LOSS_BUCKETS];
} migration;

/* A value of the old model. */
typedef struct source {
    xp_value value;
    xp_id type;        /* as declared, or 0 */
    const void *place; /* where it is stored, or NULL */
} source;

static inline xp_id first_declaration(const xp_schema *schema, xp_id attribute)
{
    return schema->attributes[attribute].origin ? schema->attributes[attribute].origin : attribute;
}

/* ---- memory.c: each of these ends the program if memory runs out ---- */

_Noreturn void run_out_of_memory(migration *m);

static inline void *needed(migration *m, const void *block)
{
    if (!block)
        run_out_of_memory(m);
    return (void *)block;
}

/* Zeroed, and kept to the end. */
void *take(migration *m, size_t count, size_t size);
char *copy_text(migration *m, const char *text, size_t length);

/* ---- map_syntax.c and map_names.c ---- */

void read_map(migration *m, const map_file *file);
void resolve_rules(migration *m);
/* Returns false. */
bool map_error(migration *m, const map_rule *rule, const char *format, ...) XP_PRINTF(3, 4);

/* ---- terms.c ---- */

source attribute_source(const xp_instance *old, xp_id attribute);
bool rule_applies(const migration *m, const map_rule *rule, const xp_instance *old);
bool term_reads(const term *given, const char *attribute);
/* What stands in for an instance that a rule replaces. */
source replacement_of(migration *m, const xp_instance *old);
/* A number or an item as a new type; unset if it is none. */
xp_value constant_of(const migration *m, const term *given, xp_id type);
xp_value value_of_term(migration *m, const term *given, const xp_instance *old, xp_id type);

/* ---- plain_values.c ---- */

/* T, F, U, TRUE, FALSE or UNKNOWN; else XP_NO_LOGICAL. */
xp_logical truth_named(const char *name);
/* The first rule about an item, or NULL. */
map_rule *rule_for_item(const migration *m, source from);
bool is_dropped_item(const migration *m, source from);
/* The same value in a new type that is no aggregate, entity or select; unset if it has none. */
xp_value plain_value(const migration *m, source from, xp_id type);
/* The type that a new select holds the value as, or 0. */
xp_id listed_type(migration *m, source from, xp_id select);
/* As a select holds it. */
xp_value as_selected(xp_value value, xp_id type);
/* The type that the value has in the old model, or 0. */
xp_id type_of_source(source from);

/* ---- values.c ---- */

void list_faulty_references(migration *m);
/* A reference that reading could not link, or that leads out of the file, reads as unset. This
 * gives it back, with an instance that has nothing but a name if the model has none. */
source with_faulty_reference(migration *m, source from);
/* The value in a new type. What has no place in it is noted as a loss at `m->at`, and left out. */
xp_value carry(migration *m, source from, xp_id type);

/* ---- instances.c, attributes.c and claims.c ---- */

void carry_instances(migration *m);
/* An instance with a new name, and every attribute unset. */
xp_instance *add_instance(migration *m, const xp_shape *shape);
/* A new instance for one that a derived attribute made; NULL if it has no place. */
const xp_instance *carry_constructed(migration *m, const xp_instance *old);

/* `draft` is NULL for an instance that is replaced. */
void carry_attributes(migration *m, const xp_instance *old, xp_instance *draft);
/* NULL if the shape has no such explicit attribute. */
const xp_slot *slot_of(const xp_shape *shape, xp_id attribute);

/* A stored value whose attribute the new schema computes is lost only if the two differ. */
void claim_computed(migration *m, const xp_instance *draft, xp_id attribute, source from);
void check_claims(migration *m, const xp_model *new);

/* ---- envelope.c ---- */

void carry_envelope(migration *m);

/* ---- losses.c ---- */

/* Notes a loss at `m->at`, with `example` if that is set. Returns an unset value. Losses are
 * counted by their words, so those must not hold the model's own texts or numbers. */
xp_value lose(migration *m, xp_value example, const char *format, ...) XP_PRINTF(3, 4);
/* The same for text that the model keeps as it came. */
void lose_text(migration *m, const xp_kept_text *kept, const char *words);
void list_losses(migration *m);

/* ---- account.c ---- */

/* Tells what the maps did, and which errors are new. Returns the exit status. */
int give_account(migration *m, const xp_model *new);

#endif
