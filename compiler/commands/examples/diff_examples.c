/* `diff --examples`: picks the rules that a revision touches, and runs the searcher on them. */
#include "support/posix.h"

#include "commands/examples/diff_examples.h"

#include "base/name_map.h"
#include "base/text.h"
#include "commands/native/executable.h"
#include "commands/system/terminal.h"
#include "ir/walk.h"
#include "syntax/tokens.h"

static const program_recipe contrasting_searcher = {
    .parts = {"tools/programs/example/", "runtime/edit/", "runtime/write/"},
    .main = "#include \"example/example.h\"\n"
            "int main(int argc, char **argv)\n"
            "{\n"
            "    return contrast_main(argc, argv, (const xp_schema *const[]){SCHEMAS});\n"
            "}\n",
};

/* A rule changes with the functions, constants and derived attributes that it uses. */
typedef struct rule_picker {
    arena *memory;
    name_map changed; /* "Declaration" or "Declaration.Member" */
    name_map visited; /* for the current rule */
    bool uses_change;
    name_map picked;
    string_vector names;
} rule_picker;

static const char *full_name(arena *memory, const char *declaration, const char *member)
{
    return member ? arena_format(memory, "%s.%s", declaration, member) : declaration;
}

/* Returns whether the name is new, and so worth a look inside. */
static bool visit(rule_picker *picker, const char *name)
{
    picker->uses_change |= name_map_find(&picker->changed, name) != NULL;
    if (picker->uses_change || name_map_find(&picker->visited, name))
        return false;
    name_map_add(picker->memory, &picker->visited, name, picker);
    return true;
}

static void visit_derivation(const ir_visitor *visitor, const ir_attribute *attribute)
{
    rule_picker *picker = visitor->context;
    if (attribute->derivation &&
        visit(picker, full_name(picker->memory, attribute->owner->name, attribute->name)))
        walk_expression(visitor, attribute->derivation);
}

static bool visit_use(void *context, const ir_expression *use)
{
    const ir_visitor visitor = {visit_use, .context = context};
    if (use->operation == IR_CALL && visit(context, use->algorithm->name))
        walk_algorithm(&visitor, use->algorithm);
    if (use->operation == IR_VARIABLE && use->variable->kind == IR_CONSTANT &&
        visit(context, use->variable->name))
        walk_expression(&visitor, use->variable->initial);
    /* Of a constant that was folded into a literal, only the text still has the name. */
    if (use->operation <= IR_ITEM && use->at.file)
        visit(context, on_one_line(((rule_picker *)context)->memory, use->at));
    for (size_t i = 0; use->operation == IR_ATTRIBUTE && i < use->attributes.count; i++) {
        const ir_attribute *origin = use->attributes.items[i];
        visit_derivation(&visitor, origin);
        for (size_t k = 0; k < origin->redeclarations.count; k++)
            visit_derivation(&visitor, origin->redeclarations.items[k]);
    }
    return true;
}

/* `condition` is NULL for a UNIQUE rule, and `global` for all but a global one. */
static void consider(rule_picker *picker, const char *name, const ir_expression *condition,
                     const ir_algorithm *global)
{
    const ir_visitor visitor = {visit_use, .context = picker};
    picker->visited = (name_map){0};
    picker->uses_change = false;
    visit(picker, name);
    walk_expression(&visitor, condition);
    if (global && visit(picker, global->name))
        walk_algorithm(&visitor, &(ir_algorithm){.locals = global->locals, .body = global->body});
    if (picker->uses_change && !name_map_find(&picker->picked, name)) {
        name_map_add(picker->memory, &picker->picked, name, picker);
        PUSH(picker->memory, picker->names, name);
    }
}

static void consider_all(rule_picker *picker, const char *owner, ir_rules rules,
                         const ir_algorithm *global)
{
    for (size_t i = 0; i < rules.count; i++)
        consider(picker, full_name(picker->memory, owner, rules.items[i]->label),
                 rules.items[i]->condition, global);
}

static void pick_rules(rule_picker *picker, const ir_program *program)
{
    for (size_t i = 0; i < program->types.count; i++) {
        const ir_type *type = program->types.items[i];
        consider_all(picker, type->name, type->rules, NULL);
        for (size_t k = 0; k < type->uniques.count; k++)
            consider(picker, full_name(picker->memory, type->name, type->uniques.items[k]->label),
                     NULL, NULL);
    }
    for (size_t i = 0; i < program->algorithms.count; i++) {
        const ir_algorithm *algorithm = program->algorithms.items[i];
        consider_all(picker, algorithm->name, algorithm->rules, algorithm);
    }
}

static string_vector changed_rules(arena *memory, const change_log *log)
{
    rule_picker picker = {.memory = memory};
    for (size_t i = 0; i < log->changes.count; i++) {
        const change *item = &log->changes.items[i];
        if (!xp_ends_with(item->what, " renamed") && !xp_ends_with(item->what, " respelt"))
            name_map_add(memory, &picker.changed,
                         full_name(memory, item->declaration, item->member), &picker);
    }
    pick_rules(&picker, log->new);
    pick_rules(&picker, log->old);
    return picker.names;
}

/* Up to a zero byte. NULL if that is nothing. */
static const char *read_model(arena *memory, FILE *models)
{
    text model = {.memory = memory};
    for (int byte; (byte = getc(models)) > 0;)
        text_append(&model, &(char){(char)byte}, 1);
    return model.length ? text_string(&model) : NULL;
}

static bool run_searcher(const invocation *call, analysis_options sides[2], string_vector rules,
                         FILE *models)
{
    compilation both[2] = {0};
    if (!read_named_inputs(call, &sides[0], &both[0].sources) ||
        !read_named_inputs(call, &sides[1], &both[1].sources))
        return false;
    string_vector words = {0};
    PUSH(call->memory, words, "--");
    for (size_t i = 0; i < rules.count; i++)
        PUSH(call->memory, words, rules.items[i]);
    return run_compilations(call, (compilations){both, 2}, &contrasting_searcher, words,
                            fileno(models)) == STATUS_OK;
}

bool find_examples(const invocation *call, analysis_options old, analysis_options new,
                   change_log *log)
{
    string_vector rules = changed_rules(call->memory, log);
    if (!rules.count)
        return true;
    FILE *models = tmpfile();
    if (!models)
        return complain_of_errno("cannot make", "a temporary file");
    bool has_run = run_searcher(call, (analysis_options[]){old, new}, rules, models);
    rewind(models);
    for (size_t i = 0; has_run && i < rules.count; i++) {
        rule_examples found = {.rule = rules.items[i]};
        found.new_rejects = read_model(call->memory, models);
        found.old_rejects = read_model(call->memory, models);
        PUSH(call->memory, log->examples, found);
    }
    fclose(models);
    return has_run;
}
