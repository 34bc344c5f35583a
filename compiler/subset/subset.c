/* Chooses what to keep. The wanted entities get all that their attributes and rules need. The types
 * that only come along keep what needs no further type, or nearly every schema would come whole. */
#include "subset/subset.h"

#include "base/name_map.h"
#include "base/suggest.h"
#include "subset/needs.h"
#include "system/ascii.h"

typedef struct choice {
    const subset_request *request;
    const ir_program *program;
    schema_pieces schema;
    bool *wanted; /* by type */
    pieces waiting;
} choice;

static bool has_name(const ir_type *type, const char *name)
{
    for (size_t i = 0; i < type->aliases.count; i++)
        if (same_name(type->aliases.items[i].name, name))
            return true;
    return same_name(type->name, name);
}

/* With its subtypes, since their instances are its own, and the supertypes of all these. */
static void want_family(choice *job, const ir_type *entity)
{
    for (size_t i = 0; i < job->program->types.count; i++) {
        const ir_type *type = job->program->types.items[i];
        for (size_t k = inherits_from(type, entity) ? type->lineage.count : 0; k-- > 0;)
            job->wanted[type->lineage.items[k]->number] = true;
    }
}

static bool want_named(choice *job, diagnostics *report, const char *name)
{
    nearest_name search = {.wanted = name, .however_far = xp_is_letter(*name)};
    bool is_entity = false, is_other_type = false;
    for (size_t i = 0; i < job->program->types.count; i++) {
        const ir_type *type = job->program->types.items[i];
        if (type->kind != IR_ENTITY) {
            is_other_type |= has_name(type, name);
        } else if (has_name(type, name)) {
            want_family(job, type);
            is_entity = true;
        } else {
            nearest_consider(&search, type->name);
        }
    }
    if (!is_entity)
        report_error(report, "unknown-entity", (source_range){0},
                     "--only: '%s' is not an entity of %s%s", name,
                     job->program->schemas.items[0]->name,
                     is_other_type ? " but a type, which comes with the entities that use it"
                                   : suggestion_text(report->memory, &search));
    return is_entity;
}

/* With all that it needs. */
static void keep(choice *job, piece *first)
{
    if (first->is_barred)
        return;
    PUSH(job->schema.memory, job->waiting, first);
    while (job->waiting.count) {
        piece *next = job->waiting.items[--job->waiting.count];
        for (size_t i = 0; !next->is_kept && i < next->needs.count; i++)
            PUSH(job->schema.memory, job->waiting, next->needs.items[i]);
        next->is_kept = true;
    }
}

/* With all code that needs it. */
static void bar(choice *job, piece *first)
{
    PUSH(job->schema.memory, job->waiting, first);
    while (job->waiting.count) {
        piece *next = job->waiting.items[--job->waiting.count];
        for (size_t i = 0; !next->is_barred && i < next->users.count; i++)
            if (!next->users.items[i]->is_type)
                PUSH(job->schema.memory, job->waiting, next->users.items[i]);
        next->is_barred = true;
    }
}

static void keep_declaration(choice *job, const ir_type *type)
{
    type_pieces *own = &job->schema.types[type->number];
    keep(job, &own->itself);
    for (size_t i = 0; i < type->attributes.count; i++)
        if (type->attributes.items[i]->kind != IR_EXPLICIT)
            keep(job, &job->schema.attributes[type->attributes.items[i]->number]);
    for (size_t i = 0; i < type->uniques.count; i++)
        keep(job, &own->uniques[i]);
    for (size_t i = 0; i < type->rules.count && !job->request->without_rules; i++)
        keep(job, &own->rules[i]);
}

/* The wanted types, and the global rules that are for nothing else. */
static void keep_wanted(choice *job)
{
    const ir_program *program = job->program;
    for (size_t i = 0; i < program->types.count; i++)
        if (job->wanted[i])
            keep_declaration(job, program->types.items[i]);
    for (size_t i = 0; i < program->algorithms.count && !job->request->without_rules; i++) {
        const ir_algorithm *rule = program->algorithms.items[i];
        bool is_wanted = rule->kind == IR_GLOBAL_RULE;
        for (size_t k = 0; k < rule->populations.count; k++)
            is_wanted &= job->wanted[rule->populations.items[k]->number];
        if (is_wanted)
            keep(job, &job->schema.algorithms[i]);
    }
}

static void keep_if_name_is_taken(choice *job, name_map *names, const char *name, piece *type)
{
    piece *namesake = name_map_add(job->schema.memory, names, name, type);
    if (namesake && namesake != type) {
        keep(job, namesake);
        keep(job, type);
    }
}

/* An omitted entity is known by its name alone, which in several schemas may not be enough. */
static void keep_namesakes(choice *job)
{
    name_map names = {0};
    for (size_t i = 0; i < job->program->types.count; i++) {
        const ir_type *type = job->program->types.items[i];
        piece *itself = &job->schema.types[i].itself;
        keep_if_name_is_taken(job, &names, type->name, itself);
        for (size_t k = 0; k < type->aliases.count; k++)
            keep_if_name_is_taken(job, &names, type->aliases.items[k].name, itself);
    }
}

static void keep_what_needs_no_more(choice *job)
{
    for (size_t i = 0; i < job->program->types.count; i++) {
        job->wanted[i] = job->schema.types[i].itself.is_kept;
        if (!job->wanted[i])
            bar(job, &job->schema.types[i].itself);
    }
    keep_wanted(job);
}

bool cut_to_subset(diagnostics *report, ir_program *program, const subset_request *request)
{
    string_vector names = request->entities;
    if (!names.count && !request->without_rules)
        return true;
    choice job = {.request = request,
                  .program = program,
                  .wanted = NEW_ARRAY(report->memory, bool, program->types.count)};
    bool fine = true;
    for (size_t i = 0; i < names.count; i++)
        fine &= want_named(&job, report, names.items[i]);
    if (!fine)
        return false;
    for (size_t i = 0; !names.count && i < program->types.count; i++)
        job.wanted[i] = true;

    job.schema = find_needs(report->memory, program);
    for (size_t i = 0; names.count && i < job.schema.all.count; i++)
        if (job.schema.all.items[i]->needs_all && !job.schema.all.items[i]->is_type)
            bar(&job, job.schema.all.items[i]);
    keep_wanted(&job);
    keep_namesakes(&job);
    keep_what_needs_no_more(&job);
    program->omissions.lacks_rules = request->without_rules;
    prune(&job.schema, program);
    return true;
}
