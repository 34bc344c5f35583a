/* What a place demands of the expression that stands in it. */
#include <string.h>

#include "base/text.h"
#include "semantics/2_types/inheritance.h"
#include "semantics/2_types/types.h"
#include "semantics/4_code/expressions.h"
#include "syntax/tokens.h"

enum { LONGEST_ADVICE = 100 };

/* For `a AND b <> c`, which is `(a AND b) <> c`. NULL if that is not the fault at `at`. */
static const char *advice_on_parentheses(analyser *a, source_range at)
{
    if (!a->comparison)
        return NULL;
    source_range whole = a->comparison->at;
    spend(a, whole.end - whole.start, at);
    source_range meant = closest_operands(whole);
    bool is_whole = at.start == whole.start && at.end == whole.end;
    if ((meant.start == whole.start && meant.end == whole.end) ||
        (!is_whole && (at.file != whole.file || at.start < meant.start || at.end > meant.end)))
        return NULL;
    const char *inside = on_one_line(a->memory, meant);
    const char *before = on_one_line(a->memory, (source_range){at.file, whole.start, meant.start});
    const char *after = on_one_line(a->memory, (source_range){at.file, meant.end, whole.end});
    if (strlen(before) + strlen(inside) + strlen(after) > LONGEST_ADVICE)
        before = after = "";
    return arena_format(
        a->memory,
        "; comparisons bind less tightly than AND, OR and NOT, so add parentheses: %s%s(%s)%s%s",
        before, *before ? " " : "", inside, *after ? " " : "", after);
}

static void report_untyped(analyser *a, const char *code, source_range at, const char *why)
{
    bool is_mismatch = strcmp(code, "untyped") == 0;
    if (is_mismatch && a->lacks_parentheses)
        return;
    const char *advice = is_mismatch ? advice_on_parentheses(a, at) : NULL;
    a->lacks_parentheses |= advice != NULL;
    bool is_error = name_map_find(&a->strict_files, at.file->path) != NULL;
    (is_error ? report_error : report_warning)(a->report, code, at, "%s%s", why,
                                               advice ? advice : "");
    a->strict_errors += is_error;
}

ir_expression *untyped(analyser *a, const char *code, source_range at, const char *why)
{
    report_untyped(a, code, at, why);
    a->program->untyped_count++;
    ir_expression *node = new_expression(a, IR_UNTYPED, a->broken, at);
    node->string = why;
    return node;
}

static const char *kinds_text(analyser *a, unsigned kinds)
{
    static const struct {
        unsigned kinds;
        const char *text;
    } nouns[] = {{NUMBERS, "a number"},       {LOGICALS, "a logical value"},
                 {STRINGS, "a string"},       {BINARIES, "a binary"},
                 {ITEMS, "an item"},          {INSTANCES, "an entity instance"},
                 {AGGREGATES, "an aggregate"}};
    text out = {.memory = a->memory};
    for (size_t i = 0; i < sizeof nouns / sizeof *nouns; i++)
        if (kinds & nouns[i].kinds) {
            kinds &= ~nouns[i].kinds;
            text_format(&out, "%s%s", !out.length ? "" : kinds ? ", " : " or ", nouns[i].text);
        }
    return text_string(&out);
}

static ir_expression *mismatch(analyser *a, const ir_expression *value, const char *wanted)
{
    return untyped(
        a, "untyped", value->at,
        arena_format(a->memory, "expected %s, found %s", wanted, type_text(a, value->type)));
}

ir_expression *expect_kinds(analyser *a, ir_expression *value, unsigned kinds)
{
    return kinds_of(a, value->type) & kinds ? value : mismatch(a, value, kinds_text(a, kinds));
}

void adapt(analyser *a, ir_expression *value, const ir_type *type)
{
    if (value->operation == IR_ITEM)
        settle_item(a, value, type);
    if (value->operation == IR_REPEATED) {
        adapt(a, value->operands.items[0], type);
        value->type = value->operands.items[0]->type;
    }
    if (value->operation != IR_AGGREGATE_LITERAL || !ir_is_aggregate(type))
        return;
    for (size_t i = 0; i < value->operands.count; i++)
        adapt(a, value->operands.items[i], type->element);
    type_aggregate_literal(a, value);
    value->type->kind = type->kind;
    /* The elements of a select keep the names of their own types. */
    if (!value->operands.count ||
        (type->element->kind == IR_SELECT && types_agree(a, value->type, type) &&
         kinds_of(a, value->type->element) != INSTANCES))
        value->type->element = type->element;
}

/* Subtypes may each have an attribute of one name, with an enumeration of their own. */
void adapt_to(analyser *a, ir_expression *value, const ir_expression *other)
{
    adapt(a, value, other->type);
    for (size_t i = 0; other->operation == IR_ATTRIBUTE && i < other->attributes.count; i++)
        if (value->undecided_item)
            adapt(a, value, other->attributes.items[i]->type);
}

ir_expression *expect_type(analyser *a, ir_expression *value, const ir_type *type)
{
    adapt(a, value, type);
    if (value->type->kind == IR_ENTITY && type->kind == IR_ENTITY &&
        !may_combine(a, value->type, type))
        report_warning(a->report, "unrelated-entity", value->at,
                       "expected %s, found %s, which is never one", type->name, value->type->name);
    return types_agree(a, value->type, type) ? value : mismatch(a, value, type_text(a, type));
}

bool expect_argument_count(analyser *a, const char *callee, size_t wanted, size_t given,
                           source_range at)
{
    if (wanted != given)
        report_error(a->report, "argument-count", at, "%s takes %zu argument%s, not %zu", callee,
                     wanted, wanted == 1 ? "" : "s", given);
    return wanted == given;
}

bool expect_place(analyser *a, const ir_expression *place)
{
    const ir_expression *root = place;
    while (root->operation >= IR_ATTRIBUTE && root->operation <= IR_SUBSTRING)
        root = root->operands.items[0];
    if (root->type == a->broken)
        return true;
    if (root->operation == IR_VARIABLE && root->variable->kind <= IR_LOCAL)
        return true;
    bool counts = root->operation == IR_VARIABLE && root->variable->kind == IR_COUNTER;
    report_error(a->report, "not-assignable", root->at,
                 counts ? "the counter of a REPEAT cannot be changed"
                        : "only a variable or a parameter can be changed");
    return false;
}
