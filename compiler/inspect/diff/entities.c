/* Compares the places of two entities among their supertypes and subtypes. */
#include "inspect/diff/comparison.h"

#include <stdlib.h>

#include "base/text.h"
#include "inspect/spelling.h"

static const char *spell_supertypes(arena *memory, const ir_type *entity)
{
    return entity->supertypes.count ? join_names(memory, names_of(memory, entity->supertypes), ", ")
                                    : "none";
}

static ir_attributes written_attributes(arena *memory, const ir_type *entity)
{
    ir_attributes written = {0};
    seen_attributes all = attributes_seen_by(memory, entity);
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i].position)
            PUSH(memory, written, (ir_attribute *)all.items[i].latest);
    return written;
}

static unsigned effects_on_record(const comparison *c, const ir_type *old, const ir_type *new)
{
    ir_attributes before = written_attributes(c->memory, old);
    ir_attributes after = written_attributes(c->memory, new);
    unsigned effects = before.count == after.count ? HARMLESS : BREAKS_FILES;
    for (size_t i = 0; i < before.count && i < after.count; i++) {
        const ir_attribute *was = before.items[i], *is = after.items[i];
        if (new_twin(c, was->type) != is->type)
            effects |= effects_of_retyping(c, was->type, is->type);
        if (was->kind != is->kind || (was->optional && !is->optional))
            effects |= BREAKS_FILES;
        if (strcmp(was->name, is->name) != 0)
            effects |= BREAKS_CODE;
    }
    return effects | (after.count < before.count ? BREAKS_CODE : HARMLESS);
}

static bool has_constraints(const ir_type *entity)
{
    return entity->rules.count || entity->uniques.count;
}

/* A supertype that is lost may be what an attribute or a rule asks for. One that is gained brings
 * its rules. */
static unsigned effects_of_ancestry(const comparison *c, const ir_type *old, const ir_type *new)
{
    unsigned effects = HARMLESS;
    for (size_t i = 0; i < old->lineage.count; i++) {
        const ir_type *twin = new_twin(c, old->lineage.items[i]);
        if (!lists_type(new->lineage, twin))
            effects |= BREAKS_CODE | (twin ? MAY_BREAK_FILES : HARMLESS);
    }
    for (size_t i = 0; i < new->lineage.count; i++) {
        const ir_type *ancestor = new->lineage.items[i];
        if (!lists_type(old->lineage, old_twin(c, ancestor)) && has_constraints(ancestor))
            effects |= MAY_BREAK_FILES;
    }
    return effects;
}

static int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static const char *join_sorted(arena *memory, string_vector parts, const char *separator)
{
    if (parts.count)
        qsort((void *)parts.items, parts.count, sizeof *parts.items, compare_strings);
    return join_names(memory, parts, separator);
}

/* Adds the parts of a constraint that forbid something, in a standard order. They name only the
 * subtypes that `other`, the entity in the other revision, also has: a subtype that comes or goes
 * is a change of its own. */
static void add_terms(const comparison *c, const revision *in, const ir_type *other,
                      const ir_constraint *node, bool outermost, string_vector *terms)
{
    static const char *const keywords[] = {[IR_ONEOF] = "ONEOF", [IR_TOTAL_OVER] = "TOTAL_OVER"};
    arena *memory = c->memory;
    if (node->kind == IR_SUBTYPE) {
        const ir_type *twin = in->twins[node->subtype->number];
        if (!outermost && twin && lists_type(twin->supertypes, other))
            PUSH(memory, *terms, in_new_names(c, node->subtype->name));
        return;
    }
    bool is_open = outermost && node->kind == IR_ANDOR;
    string_vector parts = {0};
    for (size_t i = 0; i < node->operands.count; i++)
        add_terms(c, in, other, node->operands.items[i], is_open, is_open ? terms : &parts);
    if (parts.count == 0 || (parts.count == 1 && node->kind != IR_TOTAL_OVER)) {
        if (parts.count && !outermost)
            PUSH(memory, *terms, parts.items[0]);
        return;
    }
    const char *separator = node->kind == IR_BOTH    ? " AND "
                            : node->kind == IR_ANDOR ? " ANDOR "
                                                     : ", ";
    PUSH(memory, *terms,
         arena_format(memory, "%s(%s)", keywords[node->kind] ? keywords[node->kind] : "",
                      join_sorted(memory, parts, separator)));
}

static const char *spell_constraints(const comparison *c, const revision *in, const ir_type *entity,
                                     const ir_type *other)
{
    string_vector terms = {0};
    for (size_t i = 0; i < entity->constraints.count; i++)
        add_terms(c, in, other, entity->constraints.items[i], true, &terms);
    return terms.count ? join_sorted(c->memory, terms, " ANDOR ") : NULL;
}

static void compare_constraints(comparison *c, const ir_type *old, const ir_type *new)
{
    const char *before = spell_constraints(c, &c->old, old, new);
    const char *after = spell_constraints(c, &c->new, new, old);
    if (same_name(before ? before : "", after ? after : ""))
        return;
    change *added =
        add_change(c, "subtype constraint changed", NULL, after ? MAY_BREAK_FILES : HARMLESS);
    added->before = before;
    added->after = after;
    added->is_code = true;
}

void compare_entities(comparison *c, const ir_type *old, const ir_type *new)
{
    const char *before = spell_supertypes(c->memory, old),
               *after = spell_supertypes(c->memory, new);
    if (!same_but_for_renamings(c, before, after))
        add_replacement(c, "supertype changed", NULL, before, after,
                        effects_on_record(c, old, new) | effects_of_ancestry(c, old, new));
    if (new->abstract && !old->abstract)
        add_change(c, "entity made abstract", NULL, BREAKS_FILES);
    if (old->abstract && !new->abstract)
        add_change(c, "entity made concrete", NULL, HARMLESS);
    compare_constraints(c, old, new);
    compare_attributes(c, old, new);
    compare_unique_rules(c, old, new);
}
