/* Spares a QUERY the instances of a large population that a test cannot tell apart. */
/* Hot: runs for every instance. */
#include "eval/shortcuts/sieve.h"

#include "eval/instances/attributes.h"
#include "eval/instances/construct.h"
#include "eval/instances/types.h"
#include "eval/values/aggregates.h"
#include "model/model.h"

/* Sieving reads the shape of each of the model's instances, which a rare entity does not repay. */
enum { XP_FEWEST_SIEVED = 8, XP_RAREST_SIEVED = 64 };

xp_sieve xp_begin_sieve(xp_eval *eval, xp_id entity)
{
    xp_model *model = eval->model;
    xp_sieve sieve = {.population = xp_population(eval, entity), .entity = entity};
    size_t count = sieve.population.count;
    if (count < XP_FEWEST_SIEVED || count < model->count / XP_RAREST_SIEVED || model->edits ||
        eval->stopped)
        return sieve;
    sieve.shape_count = xp_shape_count(model);
    sieve.passing = xp_scratch(eval, sieve.shape_count, sizeof *sieve.passing);
    sieve.steps = eval->steps;
    return sieve;
}

static const xp_shape *numbered_shape(xp_model *model, size_t number)
{
    xp_acquire(&model->shape_lock);
    const xp_shape *shape = model->shapes[number];
    xp_unlock(&model->shape_lock);
    return shape;
}

const xp_instance *xp_next_sample(xp_eval *eval, xp_sieve *sieve)
{
    if (sieve->sample.shape) {
        sieve->passing[sieve->sample.shape->number] = sieve->sample_passes;
        *(sieve->sample_passes ? &sieve->some_pass : &sieve->some_fail) = true;
        /* What stopped the sample may not stop any real instance. */
        sieve->passing = eval->stopped ? NULL : sieve->passing;
        /* Other threads add shapes, so the samples count no steps. */
        xp_resume_eval(eval, sieve->steps);
    }
    while (sieve->passing && !eval->stopped && sieve->next_shape < sieve->shape_count) {
        const xp_shape *shape = numbered_shape(eval->model, sieve->next_shape);
        sieve->passing[sieve->next_shape++] = false;
        sieve->sample = (xp_instance){.shape = shape, .index = XP_CONSTRUCTED, .line = XP_FROZEN};
        if (shape->is[sieve->entity])
            return &sieve->sample;
    }
    return NULL;
}

typedef struct xp_marks {
    uint64_t *words; /* a bit for each instance of the model */
    size_t count;
} xp_marks;

XP_INLINE void mark_instance(xp_marks *marks, size_t index)
{
    marks->count += !(marks->words[index / 64] >> index % 64 & 1);
    marks->words[index / 64] |= (uint64_t)1 << index % 64;
}

static void mark_targets_in(xp_marks *marks, xp_value value, xp_id entity)
{
    if (xp_is(xp_ref_of(value), entity))
        mark_instance(marks, value.as.instance->index);
    for (size_t i = 0; i < value.count; i++)
        mark_targets_in(marks, xp_at(value, i), entity);
}

static void mark_role(xp_eval *eval, xp_marks *marks, const xp_id role[2], xp_id entity)
{
    const xp_schema *schema = eval->schema;
    xp_storage storage = schema->types[schema->attributes[role[1]].type].storage;
    xp_refs users = xp_population(eval, role[0]);
    for (size_t i = 0; i < users.count; i++) {
        const xp_instance *user = xp_ref_element(users, i);
        size_t offset = xp_offset(user, role[1]);
        if (offset && !(offset & XP_COMPUTED))
            mark_targets_in(marks, xp_load(xp_field(user, offset), storage), entity);
    }
}

xp_value xp_end_sieve(xp_eval *eval, const xp_sieve *sieve, const xp_id *roles)
{
    const xp_model *model = eval->model;
    if (!sieve->passing || !sieve->some_fail || eval->stopped)
        return sieve->population;
    size_t words = model->count / 64 + 1;
    xp_marks marks = {xp_scratch(eval, words, sizeof *marks.words), 0};
    if (!marks.words)
        return XP_NO_VALUE;
    memset(marks.words, 0, words * sizeof *marks.words);
    for (size_t i = 0; sieve->some_pass && i < model->count; i++)
        if (sieve->passing[model->table.entries[i].shape])
            mark_instance(&marks, i);
    for (; *roles; roles += 2)
        mark_role(eval, &marks, roles, sieve->entity);

    const xp_instance **candidates = xp_scratch(eval, marks.count, sizeof *candidates);
    const xp_instance **next = candidates;
    for (size_t word = 0; candidates && word < words; word++)
        for (uint64_t bits = marks.words[word]; bits; bits &= bits - 1)
            *next++ = xp_indexed(model, word * 64 + xp_lowest_bit(bits));
    return candidates ? xp_aggregate(XP_SET, XP_AS_REF, candidates, marks.count) : XP_NO_VALUE;
}
