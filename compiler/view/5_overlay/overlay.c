/* Writes the overlay: for each root, the rules of its concepts. */
#include "view/5_overlay/overlay.h"

#include <string.h>

/* A concept, as one root has it. */
typedef struct concept_use {
    const mvd_root *root;
    const mvd_concept *concept;
    const ir_type *entity;
    const char *rule; /* "Entity.Label" */
} concept_use;

typedef VECTOR(concept_use) concept_uses;

static const char *claim_rule(translator *t, concept_use use)
{
    return view_claim_name(t, &t->taken, view_text(t, "%s.Concept_", use.entity->name),
                           use.concept->is.name);
}

static void turn_to(translator *t, concept_use use)
{
    t->at = use.concept->is.at;
    t->what = view_text(t, "the concept '%s' of '%s'", use.concept->is.name, use.root->is.name);
}

static void add_messages(translator *t, const mvd_rule *rule, text *out)
{
    if (rule && *rule->message)
        text_format(out, " %s", view_prose(t, rule->message));
    for (size_t i = 0; rule && i < rule->rules.count; i++)
        add_messages(t, rule->rules.items[i], out);
}

static const char *remark_on(translator *t, const mvd_concept *concept, const mvd_rule *rule,
                             source_range at)
{
    text words = {.memory = t->memory};
    const char *definition = view_definition(t, concept->is.definition);
    text_format(&words, "Concept '%s'%s%s", view_prose(t, concept->is.name),
                *definition ? ": " : "", definition);
    add_messages(t, rule, &words);
    return view_text(t, "%s (%s)", words.bytes, view_place(t, at));
}

/* A concept that extends one which its entity does not inherit has to meet that one too. */
static const condition *truth_of_concept(translator *t, concept_use use, const char *instance,
                                         const mvd_rule *rule)
{
    const mvd_concept *concept = use.concept, *base = concept->base;
    place where = {use.entity, instance};
    t->scope = applicability_of(t, use.root);
    if (*concept->base_uuid && !base)
        view_warn(t, concept->is.at,
                  "what %s inherits is not checked: its base concept %s is defined in none of the "
                  "files",
                  t->what, concept->base_uuid);
    const condition *truth = truth_of(t, where, &concept->usage, rule);
    const ir_type *holder = base ? entity_of(t, base->root) : NULL;
    if (base && !concept->overrides && !(holder && inherits_from(use.entity, holder)))
        truth = both(t, truth, truth_of(t, where, &base->usage, base->usage.rule));
    return truth;
}

/* Of rules that must all hold, those that can be checked decide. */
static const condition *without_unchecked(translator *t, const condition *truth)
{
    conditions kept = {0};
    for (size_t i = 0; truth->connective == MVD_AND && i < truth->parts.count; i++)
        if (truth->parts.items[i] != &unchecked)
            PUSH(t->memory, kept, truth->parts.items[i]);
    return kept.count ? combined(t, MVD_AND, kept) : truth;
}

static void write_rule(text *out, const char *name, const condition *holds)
{
    text_format(out, "  %s :\n    ", strchr(name, '.') + 1);
    write_condition(out, holds);
    text_add(out, ";\n");
}

/* ---- Requirements ---- */

static void write_demand(translator *t, concept_use use, demand wanted, text *out)
{
    const condition *in_force = is_in_force(t, use.root, use.concept);
    if (in_force == &never)
        return;
    const condition *truth = truth_of_concept(t, use, "SELF", wanted.rule);
    if (truth == &always && wants_truth(wanted.level))
        view_warn(t, wanted.at, "%s is required, but every instance meets it", t->what);
    truth = wants_truth(wanted.level) ? without_unchecked(t, truth) : negation_of(t, truth);
    if (truth == &unchecked || truth == &always)
        return;
    text_add(out, out->length ? "\n" : "");
    view_add_remark(out, 2, remark_on(t, use.concept, wanted.rule, wanted.at));
    text_format(out, "  --@concept\n%s  --@title the concept '%s' of '%s', which is %s",
                wanted.level < MVD_MANDATORY ? "  --@warning\n" : "",
                view_prose(t, use.concept->is.name), view_prose(t, use.root->is.name),
                wanted.level == MVD_NOT_RECOMMENDED ? "not recommended"
                                                    : mvd_level_names[wanted.level]);
    if (*wanted.exchange)
        text_format(out, " in '%s'", view_prose(t, wanted.exchange));
    text_add(out, "\n");
    write_rule(out, use.rule, either(t, negation_of(t, in_force), truth));
}

/* False if nothing is required of it. */
static bool write_demands(translator *t, concept_use use, text *out)
{
    demands all = demands_of(t, use.concept);
    t->is_required = true;
    for (size_t i = 0; i < all.count; i++) {
        use.rule = i ? claim_rule(t, use) : use.rule;
        write_demand(t, use, all.items[i], out);
    }
    t->is_required = false;
    return all.count;
}

static void write_as_function(translator *t, concept_use use)
{
    const mvd_concept *concept = use.concept;
    turn_to(t, use);
    const condition *truth = truth_of_concept(t, use, t->subject, concept->usage.rule);
    define_condition(t, view_text(t, "uses %s %s", use.entity->name, concept->is.name),
                     remark_on(t, concept, concept->usage.rule, concept->is.at),
                     view_text(t, "(%s : %s) : LOGICAL", t->subject, use.entity->name),
                     without_unchecked(t, truth));
}

/* ---- Counting ---- */

static const char *write_counting_rule(translator *t, concept_use use, const condition *holds,
                                       text *out)
{
    const char *name = claim_rule(t, use);
    write_rule(out, name, holds);
    return name;
}

static counted_concept write_counted(translator *t, concept_use use, text *out)
{
    counted_concept counted = {use.concept, use.root, "", "", ""};
    const condition *in_force = is_in_force(t, use.root, use.concept);
    const condition *truth =
        without_unchecked(t, truth_of_concept(t, use, "SELF", use.concept->usage.rule));
    if (truth == &unchecked)
        return counted;
    counted.holds = write_counting_rule(t, use, truth, out);
    if (in_force != &always)
        counted.applies = write_counting_rule(t, use, in_force, out);
    if (truth->connective == MVD_AND)
        counted.partly = write_counting_rule(t, use, combined(t, MVD_OR, truth->parts), out);
    return counted;
}

/* ---- The whole ---- */

/* Adds the concepts of which nothing is required to `idle`. */
static void write_root(translator *t, const mvd_root *root, view_overlay *result,
                       concept_uses *idle)
{
    const ir_type *entity = entity_of(t, root);
    t->at = root->is.at;
    t->what = view_text(t, "the root '%s'", root->is.name);
    if (!entity) {
        view_warn(t, root->is.at, "no concept of '%s' is checked: the schema has no entity '%s'%s",
                  root->is.name, root->entity, nearest_in(t, &t->types, root->entity));
        return;
    }
    text rules = {.memory = t->memory};
    mvd_concepts concepts = concepts_of(t, root);
    for (size_t i = 0; i < concepts.count; i++) {
        concept_use use = {root, concepts.items[i], entity, NULL};
        turn_to(t, use);
        if (t->request.purpose == VIEW_TO_COUNT) {
            PUSH(t->memory, result->counted, write_counted(t, use, &rules));
            continue;
        }
        /* Even if it gets no rule, so that labels are the same for every exchange. */
        use.rule = claim_rule(t, use);
        if (!write_demands(t, use, &rules))
            PUSH(t->memory, *idle, use);
    }
    if (rules.length) {
        text_add(&t->rules, "\n");
        view_add_remark(&t->rules, 0,
                        view_text(t, "The root '%s' (%s). %s", view_prose(t, root->is.name),
                                  view_place(t, root->is.at),
                                  view_definition(t, root->is.definition)));
        text_format(&t->rules, "ENTITY %s;\nWHERE\n%sEND_ENTITY;\n", entity->name, rules.bytes);
    }
    if (t->request.purpose != VIEW_TO_COUNT)
        write_occurrences(t, root);
}

static void write_heading(translator *t)
{
    string_vector names = {0};
    for (size_t i = 0; i < t->model->views.count; i++)
        PUSH(t->memory, names, view_text(t, "'%s'", view_prose(t, t->model->views.items[i]->name)));
    const char *exchange = t->request.exchange;
    view_add_remark(&t->rules, 0,
                    view_text(t, "An overlay for %s that expressc made from %s%s%s.",
                              t->program->schemas.items[0]->name,
                              names.count ? "the view " : "mvdXML", view_join(t, names, " and "),
                              exchange
                                  ? view_text(t, ", for the exchange '%s'", view_prose(t, exchange))
                                  : ""));
}

static void warn_of_base_views(translator *t)
{
    name_map known = {0};
    for (size_t i = 0; i < t->model->views.count; i++)
        name_map_add(t->memory, &known, t->model->views.items[i]->uuid, t);
    for (size_t i = 0; i < t->model->base_views.count; i++) {
        const char *uuid = view_prose(t, t->model->base_views.items[i].uuid);
        if (*uuid && !name_map_find(&known, uuid))
            view_warn(t, t->model->base_views.items[i].at,
                      "the base view %s is not checked: it is defined in none of the files; a "
                      "further --view may bring it",
                      uuid);
    }
}

static void write_overlay(translator *t, view_overlay *result)
{
    if (setjmp(t->give_up))
        return;
    index_schema(t);
    if (!choose_exchange(t))
        return;
    if (t->model->units_at.file)
        view_warn(t, t->model->units_at,
                  "these units are not applied: numbers are compared as the model has them");
    warn_of_base_views(t);
    write_heading(t);
    size_t heading = t->rules.length;
    concept_uses idle = {0};
    for (size_t i = 0; i < t->model->roots.count; i++)
        write_root(t, t->model->roots.items[i], result, &idle);
    if (t->rules.length == heading && t->request.purpose != VIEW_TO_COUNT)
        view_warn(t, (source_range){0}, "%s requires nothing that can be checked%s",
                  t->request.files[0]->path,
                  idle.count ? "; 'expressc concepts' shows which instances use its concepts" : "");
    if (t->request.purpose != VIEW_TO_READ || !idle.count)
        return;
    text_add(&t->definitions, "\n(* Nothing is required of the concepts from here on. *)\n");
    for (size_t i = 0; i < idle.count; i++)
        write_as_function(t, idle.items[i]);
}

bool translate_views(diagnostics *report, const ir_program *program, const view_request *request,
                     view_overlay *result)
{
    arena *memory = report->memory;
    size_t earlier_errors = report->errors;
    translator *t = NEW(memory, translator);
    *t = (translator){.memory = memory,
                      .report = report,
                      .program = program,
                      .model = mvd_read(report, request->files, request->file_count),
                      .request = *request,
                      .trees.exact = true,
                      .functions.exact = true,
                      .warned.exact = true,
                      .rules.memory = memory,
                      .definitions.memory = memory,
                      .what = "the view"};
    *result = (view_overlay){0};
    if (t->model)
        write_overlay(t, result);
    if (report->errors > earlier_errors)
        return false;
    text_add(&t->rules, text_string(&t->definitions));
    source_file *file =
        source_decode(memory, arena_format(memory, "%s.exp", request->files[0]->path),
                      t->rules.bytes, t->rules.length);
    file->number = request->files[request->file_count - 1]->number + 1;
    result->file = file;
    return true;
}
