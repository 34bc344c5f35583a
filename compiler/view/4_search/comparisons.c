/* Compares a value, or its type, with a literal, in each way that its possible types allow. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "system/pattern.h"
#include "view/4_search/search.h"

const char *const express_signs[] = {"=", "<>", "<", "<=", ">", ">="};

ir_types value_leaves(translator *t, const rule_node *node)
{
    ir_types leaves = {0};
    for (size_t i = 0; node->is_attribute && i < node->children.count; i++) {
        const rule_node *rule = node->children.items[i];
        for (size_t k = 0; rule->fate == NODE_POSSIBLE && k < rule->leaves.count; k++)
            add_leaves(t, &leaves, rule->leaves.items[k]);
    }
    return leaves.count ? leaves : node->leaves;
}

static bool has_kind(ir_types leaves, ir_type_kind first, ir_type_kind last)
{
    for (size_t i = 0; i < leaves.count; i++)
        if (leaves.items[i]->kind >= first && leaves.items[i]->kind <= last)
            return true;
    return false;
}

bool may_be_string(ir_types leaves)
{
    return has_kind(leaves, IR_STRING, IR_STRING);
}

static bool may_be_number(ir_types leaves)
{
    return has_kind(leaves, IR_INTEGER, IR_NUMBER);
}

bool read_number(const char *word, double *number)
{
    char *end;
    *number = strtod(word, &end);
    return *word && !*end && !word[strspn(word, "0123456789+-.eE")] && fabs(*number) < 1e300;
}

/* A pattern covers the whole value, unless it says itself where it is anchored. */
const char *anchored_pattern(translator *t, const char *pattern)
{
    bool is_anchored =
        *pattern == '^' || (xp_ends_with(pattern, "$") && !xp_ends_with(pattern, "\\$"));
    return is_anchored ? pattern : view_text(t, "^(%s)$", pattern);
}

/* `!=` is built as the negation of `=`. */
static mvd_comparison stated(const claim *leaf)
{
    mvd_comparison written = leaf->comparison->comparison;
    return written == MVD_NOT_EQUAL ? MVD_EQUAL : written;
}

static const condition *compare_numbers(translator *t, const claim *leaf, const char *value,
                                        double bound)
{
    const mvd_formula *formula = leaf->formula;
    double slack = leaf->comparison->left.metric == MVD_SIZE ? 0 : formula->precision;
    slack = fmin(formula->absolute_precision ? slack : slack * fabs(bound), 1e300);
    mvd_comparison wanted = stated(leaf);
    if (wanted == MVD_EQUAL && slack > 0)
        return new_condition(
            t, (condition){.text = view_text(t, "{%s <= %s <= %s}", view_number(t, bound - slack),
                                             value, view_number(t, bound + slack)),
                           .subject = value,
                           .is_vague = true});
    bool is_upper_edge = wanted == MVD_GREATER || wanted == MVD_LESS_EQUAL;
    return relation(t, value, express_signs[wanted],
                    view_number(t, is_upper_edge ? bound + slack : bound - slack));
}

/* ---- Strings ---- */

static const char *string_operand(translator *t, const claim *leaf, const char *value)
{
    draft *function = t->draft;
    const char *literal = view_string(t, value);
    if (!function->takes_strings || leaf->is_constraint)
        return literal;
    const char *use = view_text(t, "%p", (const void *)leaf->comparison);
    const char *name = name_map_find(&function->parameters_by_use, use);
    if (!name) {
        name = view_claim_name(t, &function->parameter_names, "wanted_", leaf->left->id);
        name_map_add(t->memory, &function->parameters_by_use, use, (void *)name);
        PUSH(t->memory, function->parameters, name);
        PUSH(t->memory, function->arguments, literal);
    }
    return name;
}

static const condition *compare_strings(translator *t, const claim *leaf)
{
    const char *value = leaf->left->value;
    mvd_operand right = leaf->comparison->right;
    if (right.kind != MVD_PATTERN)
        return relation(t, value, express_signs[stated(leaf)], string_operand(t, leaf, right.text));
    const char *pattern = string_operand(t, leaf, anchored_pattern(t, right.text));
    return new_condition(t, (condition){.text = view_text(t, "MATCHES(%s, %s)", value, pattern),
                                        .subject = value,
                                        .is_primary = true,
                                        .is_vague = true});
}

/* ---- Names, which are compared here and now ---- */

static bool name_passes(translator *t, const claim *leaf, const char *name)
{
    mvd_operand right = leaf->comparison->right;
    const char *upper = upper_case(t->memory, name);
    view_spend(t, strlen(name) + strlen(right.text));
    if (right.kind == MVD_PATTERN) {
        xp_pattern pattern;
        xp_compile_pattern(&pattern, anchored_pattern(t, right.text));
        view_spend(t, (size_t)pattern.count);
        return xp_pattern_finds(&pattern, name) || xp_pattern_finds(&pattern, upper) ||
               xp_pattern_finds(&pattern, lower_case(t->memory, name));
    }
    int order = strcmp(upper, upper_case(t->memory, right.text));
    const bool passes[] = {order == 0, order != 0, order<0, order <= 0, order> 0, order >= 0};
    return passes[stated(leaf)];
}

/* Items of one name are equal, whichever enumeration has them. */
static const condition *compare_items(translator *t, const claim *leaf, ir_types leaves)
{
    name_map seen = {0};
    string_vector passing = {0};
    for (size_t i = 0; i < leaves.count; i++) {
        const ir_type *type = leaves.items[i];
        for (size_t k = 0; type->kind == IR_ENUMERATION && k < type->items.count; k++) {
            const char *item = type->items.items[k];
            if (!name_map_add(t->memory, &seen, item, t) && name_passes(t, leaf, item))
                PUSH(t->memory, passing, view_text(t, "%s.%s", type->name, item));
        }
    }
    if (passing.count < 2)
        return passing.count ? relation(t, leaf->left->value, "=", passing.items[0]) : &never;
    return relation(t, leaf->left->value, "IN", view_text(t, "[%s]", view_join(t, passing, ", ")));
}

static const condition *compare_logicals(translator *t, const claim *leaf)
{
    static const char *const truths[] = {"TRUE", "FALSE", "UNKNOWN"};
    const condition *passes = &never;
    for (size_t i = 0; i < sizeof truths / sizeof *truths; i++) {
        mvd_operand right = leaf->comparison->right;
        if (right.kind == MVD_PATTERN ? name_passes(t, leaf, truths[i])
                                      : same_name(right.text, truths[i]))
            passes = either(t, passes,
                            relation(t, leaf->left->value, express_signs[stated(leaf)], truths[i]));
    }
    return passes;
}

/* ---- Types ---- */

static const condition *is_below(translator *t, const char *value, ir_types leaves,
                                 const ir_type *type)
{
    ir_types below = type->kind == IR_SELECT ? type->members : type->subtypes;
    for (size_t i = 0; type->kind < IR_SELECT && i < t->program->types.count; i++)
        if (t->program->types.items[i]->underlying == type)
            PUSH(t->memory, below, t->program->types.items[i]);
    return type_test(t, value, leaves, below);
}

/* No value is of a select and of nothing more, so a select stands for its members. */
static const condition *is_exactly(translator *t, const char *value, ir_types leaves,
                                   const ir_type *type)
{
    const condition *fits = type_test(t, value, leaves, only_type(&type));
    if (fits == &never || type->kind == IR_SELECT)
        return fits;
    return both(t, fits, negation_of(t, is_below(t, value, leaves, type)));
}

static const condition *compare_types(translator *t, const claim *leaf, ir_types leaves,
                                      bool only_entities)
{
    const char *value = leaf->left->value;
    mvd_comparison wanted = stated(leaf);
    bool is_pattern = leaf->comparison->right.kind == MVD_PATTERN;
    const ir_type *named = name_map_find(&t->types, leaf->comparison->right.text);
    if (!is_pattern && (!named || (only_entities && named->kind < IR_SELECT)))
        return &never;
    if (wanted == MVD_GREATER_EQUAL)
        return type_test(t, value, leaves, only_type(&named));
    if (wanted == MVD_GREATER)
        return is_below(t, value, leaves, named);
    if (wanted == MVD_EQUAL && !is_pattern)
        return is_exactly(t, value, leaves, named);
    conditions choices = {0};
    ir_types tried = is_pattern ? t->program->types : named->type_of;
    for (size_t i = 0; i < tried.count; i++) {
        const ir_type *type = tried.items[i];
        if (type->kind != IR_SELECT && (type->kind == IR_ENTITY || !only_entities) &&
            (is_pattern ? name_passes(t, leaf, type->name) : wanted != MVD_LESS || type != named))
            PUSH(t->memory, choices, is_exactly(t, value, leaves, type));
    }
    return combined(t, MVD_OR, choices);
}

/* ---- Any value ---- */

static const condition *compare_values(translator *t, const claim *leaf, ir_types leaves)
{
    mvd_operand right = leaf->comparison->right;
    conditions ways = {0};
    double number;
    bool is_number =
        right.kind != MVD_PATTERN && read_number(right.text, &number) && may_be_number(leaves);
    if (is_number)
        PUSH(t->memory, ways, compare_numbers(t, leaf, leaf->left->value, number));
    const condition *as_logical =
        has_kind(leaves, IR_BOOLEAN, IR_LOGICAL) ? compare_logicals(t, leaf) : &never;
    PUSH(t->memory, ways, as_logical);
    /* By the alphabet, '9' is more than 10. */
    bool is_no_text = right.kind == MVD_WORD && (as_logical != &never || is_number);
    if (may_be_string(leaves) && !(is_no_text && (!is_number || stated(leaf) != MVD_EQUAL)))
        PUSH(t->memory, ways, compare_strings(t, leaf));
    PUSH(t->memory, ways, compare_items(t, leaf, leaves));
    if (has_kind(leaves, IR_ENTITY, IR_ENTITY))
        PUSH(t->memory, ways, compare_types(t, leaf, leaves, true));
    return combined(t, MVD_OR, ways);
}

const condition *compare_with_literal(translator *t, const claim *leaf)
{
    const mvd_expression *test = leaf->comparison;
    ir_types leaves = value_leaves(t, leaf->left);
    bool by_type = test->left.metric == MVD_TYPE;
    if (by_type && test->right.kind != MVD_PATTERN && !name_map_find(&t->types, test->right.text))
        view_warn(t, leaf->formula->at, "no value is of the type '%s', which the schema lacks%s",
                  test->right.text, nearest_in(t, &t->types, test->right.text));
    const condition *passes =
        by_type ? compare_types(t, leaf, leaves, false) : compare_values(t, leaf, leaves);
    if (test->comparison != MVD_NOT_EQUAL)
        return passes;
    return passes->opposite ? passes->opposite : negation_of(t, passes);
}
