/* Identifies a finding without instance names or lines, so that it is known after a re-export.
 *
 * Users' baselines hold these numbers: any change here makes their old errors new. */
#include "validator/baseline/fingerprint.h"

#include <string.h>

#include "common/hash.h"
#include "validator/report/finding.h"

enum { MAX_KEY_VALUES = 8, MAX_DEPTH = 3, MAX_ELEMENTS = 32 };

typedef struct hasher {
    const xp_schema *schema;
    uint64_t hash;
} hasher;

static void add_value(hasher *state, xp_value value, int depth);

/* False if the instance has no UNIQUE key, and so is told only by its entity. */
static bool add_instance(hasher *state, const xp_instance *instance, int depth)
{
    xp_value key[MAX_KEY_VALUES];
    size_t count = depth < MAX_DEPTH ? xp_unique_key(instance, key, MAX_KEY_VALUES) : 0;
    for (size_t i = 0; i < count; i++)
        add_value(state, key[i], depth + 1);
    if (count == 0)
        state->hash = hash_with_text(state->hash, xp_entity_name(instance));
    return count > 0;
}

/* An export may list the elements of a SET or a BAG in any order, so their hashes are summed. */
static void add_aggregate(hasher *state, xp_value aggregate, int depth)
{
    state->hash = hash_with_number(state->hash, aggregate.count);
    if (depth >= MAX_DEPTH || aggregate.count > MAX_ELEMENTS)
        return;
    bool ordered = aggregate.kind == XP_LIST || aggregate.kind == XP_ARRAY;
    uint64_t sum = 0;
    for (size_t i = 0; i < aggregate.count; i++) {
        hasher element = {state->schema, hash_with_number(HASH_START, ordered ? i : 0)};
        add_value(&element, xp_at(aggregate, i), depth + 1);
        sum += element.hash;
    }
    state->hash = hash_with_number(state->hash, sum);
}

static uint64_t bits_of(double real)
{
    uint64_t bits = 0;
    if (real < 0 || real > 0)
        memcpy(&bits, &real, sizeof bits);
    return bits;
}

static void add_value(hasher *state, xp_value value, int depth)
{
    switch ((xp_kind)value.kind) {
    case XP_UNSET:
        state->hash = hash_with_text(state->hash, "$");
        break;
    case XP_INTEGER:
    case XP_LOGICAL:
        state->hash = hash_with_number(state->hash, (uint64_t)value.as.integer);
        break;
    case XP_REAL:
        state->hash = hash_with_number(state->hash, bits_of(value.as.real));
        break;
    case XP_ITEM:
        state->hash = hash_with_text(state->hash, xp_item_name(state->schema, xp_item_of(value)));
        break;
    case XP_STRING:
    case XP_BINARY:
        state->hash = hash_with_text(state->hash, value.as.text);
        break;
    case XP_REF:
        add_instance(state, value.as.instance, depth);
        break;
    default:
        add_aggregate(state, value, depth);
    }
}

static void add_evidence(void *context, const char *expression, xp_value value)
{
    (void)expression;
    add_value(context, value, 0);
}

/* Digits are left out, as they give instance names, lines and counts. */
static void add_message(hasher *state, const char *message)
{
    for (; *message; message++)
        if (*message < '0' || *message > '9')
            state->hash = hash_with_byte(state->hash, (unsigned char)*message);
}

uint64_t finding_fingerprint(const xp_schema *schema, const xp_finding *finding)
{
    hasher state = {schema, hash_with_text(HASH_START, finding_kind_name(finding->kind))};
    state.hash = hash_with_text(hash_with_text(state.hash, finding->rule), finding->attribute);
    if (!finding->rule || finding->kind == XP_FINDING_TEMPLATE)
        add_message(&state, finding->gist ? finding->gist : finding->message);
    if (finding->instance && !add_instance(&state, finding->instance, 0))
        finding_values(finding, add_evidence, &state);
    return state.hash;
}
