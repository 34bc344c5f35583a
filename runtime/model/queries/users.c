/* Who refers to an instance: the indexes behind inverse attributes and USEDIN. */
/* Hot: runs for every instance. */
#include "model/queries/users.h"

#include "model/indexes.h"
#include "model/queries/uses.h"
#include "model/value.h"
#include "system/memo.h"

/* A part of a set of numbers: a bit for each of 32, and how many members are below them. */
typedef struct xp_ranked_word {
    uint32_t bits, below;
} xp_ranked_word;

enum { XP_WORD_BITS = 32, XP_NO_RANK = XP_RUN };

/* The users of the targets in one run. Where most instances have some, a target's rank is its place
 * in the run. Elsewhere it is its rank among those that have. */
typedef struct xp_run_users {
    const xp_instance **users;
    uint32_t *starts; /* by rank, then the end; NULL if each target has one user */
    /* The set of the targets without its empty words, and the set of those words; or NULL. */
    xp_ranked_word *targets, *words;
    uint32_t length; /* of the run; 0 if it has no targets */
    uint32_t count, rank_count, most;
} xp_run_users;

typedef struct xp_user_indexing {
    const xp_uses *uses;
    xp_run_users *runs;
} xp_user_indexing;

XP_INLINE uint32_t rank_in(const xp_ranked_word *word, uint32_t number)
{
    uint32_t bit = (uint32_t)1 << number % XP_WORD_BITS;
    return word->bits & bit ? word->below + xp_bit_count(word->bits & (bit - 1)) : XP_NO_RANK;
}

XP_INLINE uint32_t rank_of_target(const xp_run_users *run, uint32_t place)
{
    uint32_t word = place / XP_WORD_BITS;
    word = rank_in(&run->words[word / XP_WORD_BITS], word);
    return word == XP_NO_RANK ? XP_NO_RANK : rank_in(&run->targets[word], place);
}

/* Over the uses whose targets are in the run `to`, where `from` is the run of the user. */
#define XP_EACH_USE(use, all, from, to)                                                            \
    for (size_t from = 0; from < (all)->run_count; from++)                                         \
        if ((all)->runs[from].count)                                                               \
            for (xp_use *use = (all)->runs[from].items + (all)->runs[from].starts[to],             \
                        *end = (all)->runs[from].items + (all)->runs[from].starts[(to) + 1];       \
                 use < end; use++)

/* Makes the two sets, of which `bits` and `top` have every word. False if memory runs out. */
static bool keep_targets(const xp_model *model, const uint32_t *bits, xp_ranked_word *top,
                         xp_run_users *run)
{
    size_t top_count = (run->length - 1) / XP_WORD_BITS / XP_WORD_BITS + 1;
    uint32_t words = 0, targets = 0;
    for (size_t i = 0; i < top_count; words += xp_bit_count(top[i++].bits))
        top[i].below = words;
    run->words = xp_take_for_index(model, (top_count + words) * sizeof *top);
    if (!run->words)
        return false;
    memcpy(run->words, top, top_count * sizeof *top);
    xp_ranked_word *next = run->targets = run->words + top_count;
    for (size_t i = 0; i < top_count; i++) {
        for (uint32_t left = top[i].bits; left; left &= left - 1) {
            *next = (xp_ranked_word){bits[i * XP_WORD_BITS + xp_lowest_bit(left)], targets};
            targets += xp_bit_count(next++->bits);
        }
    }
    run->rank_count = targets;
    return true;
}

/* Puts ranks in place of the targets. False if memory runs out. */
static bool rank_targets(const xp_uses *uses, size_t to, xp_run_users *run)
{
    uint32_t bits[XP_RUN / XP_WORD_BITS];
    xp_ranked_word top[XP_RUN / XP_WORD_BITS / XP_WORD_BITS] = {{0}};
    memset(bits, 0, ((run->length - 1) / XP_WORD_BITS + 1) * sizeof *bits);
    XP_EACH_USE (use, uses, from, to) {
        unsigned word = use->target / XP_WORD_BITS;
        bits[word] |= (uint32_t)1 << use->target % XP_WORD_BITS;
        top[word / XP_WORD_BITS].bits |= (uint32_t)1 << word % XP_WORD_BITS;
    }
    if (!keep_targets(uses->model, bits, top, run))
        return false;
    /* Each word that is not empty now gives way to its own rank. */
    for (uint32_t i = 0, rank = 0; i < sizeof top / sizeof *top; i++)
        for (uint32_t left = top[i].bits; left; left &= left - 1)
            bits[i * XP_WORD_BITS + xp_lowest_bit(left)] = rank++;
    const xp_ranked_word *targets = run->targets;
    XP_EACH_USE (use, uses, from, to)
        use->target = (uint16_t)rank_in(&targets[bits[use->target / XP_WORD_BITS]], use->target);
    return true;
}

/* Leaves each start one place on, from where placing the users moves it to its own. */
static bool count_users(const xp_uses *uses, size_t to, xp_run_users *run)
{
    uint32_t ranks = run->rank_count;
    size_t size = ((size_t)ranks + 2) * sizeof *run->starts;
    uint32_t *starts = run->starts = xp_take_for_index(uses->model, size);
    if (!starts)
        return false;
    memset(starts, 0, size);
    XP_EACH_USE (use, uses, from, to)
        starts[use->target + 2]++;
    uint32_t most = 0;
    for (uint32_t rank = 0, sum = 0; rank < ranks; rank++) {
        most = starts[rank + 2] > most ? starts[rank + 2] : most;
        starts[rank + 2] = sum += starts[rank + 2];
    }
    run->most = most;
    return true;
}

static bool index_run_users(void *context, size_t to)
{
    const xp_user_indexing *indexing = context;
    const xp_uses *uses = indexing->uses;
    xp_run_users *run = &indexing->runs[to];
    if (!run->count)
        return true;
    bool is_dense = run->count >= run->length - run->length / 4;
    run->rank_count = run->length;
    run->most = 1;
    if ((!is_dense && !rank_targets(uses, to, run)) ||
        ((is_dense || run->rank_count < run->count) && !count_users(uses, to, run)))
        return false;
    const xp_instance **users = run->users;
    uint32_t *starts = run->starts;
    XP_EACH_USE (use, uses, from, to)
        users[starts ? starts[use->target + 1]++ : use->target] =
            xp_indexed(uses->model, from * XP_RUN + use->user);
    return true;
}

/* Gives each run its share of one block. */
static bool make_room_for_users(const xp_user_indexing *indexing)
{
    const xp_uses *uses = indexing->uses;
    const xp_instance **next =
        uses->count < UINT32_MAX
            ? xp_take_for_index(uses->model, uses->count * sizeof(xp_instance *))
            : NULL;
    for (size_t to = 0; next && to < uses->run_count; to++) {
        xp_run_users *run = &indexing->runs[to];
        *run = (xp_run_users){.users = next};
        for (const xp_run_uses *from = uses->runs; from < uses->runs + uses->run_count; from++)
            run->count += from->count ? (uint32_t)(from->starts[to + 1] - from->starts[to]) : 0;
        size_t left = uses->model->count - to * XP_RUN;
        run->length = !run->count ? 0 : left < XP_RUN ? (uint32_t)left : XP_RUN;
        next += run->count;
    }
    return next != NULL;
}

static xp_users *index_uses(const xp_uses *uses)
{
    const xp_model *model = uses->model;
    size_t run_count = uses->run_count;
    xp_users *index = xp_take_for_index(model, sizeof *index);
    xp_user_indexing indexing = {uses, xp_take_for_index(model, run_count * sizeof(xp_run_users))};
    if (!index || !indexing.runs || !make_room_for_users(&indexing) ||
        !xp_run_with_crew(&model->indexes->crew, index_run_users, &indexing, run_count,
                          uses->count))
        return NULL;
    *index = (xp_users){.runs = indexing.runs, .run_count = run_count};
    for (size_t i = 0; i < run_count; i++)
        index->most = index->runs[i].most > index->most ? index->runs[i].most : index->most;
    return index;
}

static void *build_users(const xp_model *model, size_t attribute, xp_arena *arena)
{
    xp_uses uses;
    (void)arena;
    xp_users *index =
        xp_gather_uses(&uses, model, &(xp_id){(xp_id)attribute}, 1) ? index_uses(&uses) : NULL;
    xp_free_uses(&uses);
    return index;
}

const xp_users *xp_users_index(const xp_model *model, xp_id attribute)
{
    return xp_index(model, &model->indexes->users[attribute], build_users, attribute);
}

bool xp_prepare_users(const xp_model *model, xp_id *attributes, size_t count)
{
    xp_lazy *lazies = model->indexes->users;
    size_t wanted = 0;
    for (size_t i = 0; i < count; i++) {
        xp_claim_index(model, &lazies[attributes[i]]);
        if (lazies[attributes[i]].value)
            xp_unlock(&lazies[attributes[i]].lock);
        else
            attributes[wanted++] = attributes[i];
    }
    xp_uses *all = xp_allocate(&model->allocator, wanted, sizeof *all);
    bool done = all && xp_gather_uses(all, model, attributes, wanted);
    for (size_t i = 0; i < wanted; i++) {
        xp_users *index = done ? index_uses(&all[i]) : NULL;
        done = index != NULL;
        lazies[attributes[i]].value = index;
        xp_unlock(&lazies[attributes[i]].lock);
        if (all)
            xp_free_uses(&all[i]);
    }
    xp_release(&model->allocator, all, wanted, sizeof *all);
    return done;
}

XP_INLINE xp_refs users_as_built(const xp_users *index, const xp_instance *target)
{
    xp_refs none = xp_aggregate(XP_BAG, XP_AS_REF, index, 0);
    if (!target || target->index / XP_RUN >= index->run_count)
        return none;
    const xp_run_users *run = &index->runs[target->index / XP_RUN];
    uint32_t rank = target->index % XP_RUN;
    if (rank >= run->length || (run->words && (rank = rank_of_target(run, rank)) == XP_NO_RANK))
        return none;
    if (!run->starts)
        return xp_aggregate(XP_BAG, XP_AS_REF, run->users + rank, 1);
    return xp_aggregate(XP_BAG, XP_AS_REF, run->users + run->starts[rank],
                        run->starts[rank + 1] - run->starts[rank]);
}

static XP_NOINLINE xp_refs users_as_edited(const xp_users *index, const xp_instance *target)
{
    const xp_memo_entry *entry = xp_memo_find(index->changed, (xp_memo_key){index, target, NULL});
    return entry && entry->result.kind != XP_UNSET ? entry->result : users_as_built(index, target);
}

xp_refs xp_users_of(const xp_users *index, const xp_instance *target)
{
    return XP_UNLIKELY(index->changed) ? users_as_edited(index, target)
                                       : users_as_built(index, target);
}

bool xp_inverse_value(const xp_instance *instance, xp_id id, xp_value *value)
{
    const xp_schema *schema = instance->shape->schema;
    const xp_users *index = xp_users_index(instance->shape->model, id);
    *value = XP_NO_VALUE;
    if (!index)
        return false;
    xp_refs users = xp_users_of(index, instance);
    xp_id type = schema->attributes[id].type;
    if (xp_is_aggregate_type(&schema->types[type])) {
        *value = xp_typed(users, type);
        value->kind = schema->types[type].kind == XP_TYPE_BAG ? XP_BAG : XP_SET;
    } else if (users.count == 1) {
        *value = xp_at(users, 0);
    }
    return true;
}
