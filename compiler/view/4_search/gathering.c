/* Functions that go through all values of some nodes, to count them or to find repeats. */
#include "view/4_search/search.h"

static const condition *statement(translator *t, const char *code)
{
    return new_condition(t, (condition){.text = code, .acts = true});
}

/* A function of its own starts from the root, whatever the search that asks for it has open. */
static const char *statements_for(translator *t, rule_nodes nodes, claim leaf)
{
    draft *outer = t->draft;
    rule_nodes all = outer->tree->all;
    view_spend(t, all.count * sizeof(rule_node));
    rule_node *saved = NEW_ARRAY(t->memory, rule_node, all.count);
    for (size_t i = 0; i < all.count; i++) {
        saved[i] = *all.items[i];
        all.items[i]->state = NODE_CLOSED;
    }
    draft inner = {.tree = outer->tree};
    t->draft = &inner;
    text code = {.memory = t->memory};
    for (size_t i = 0; i < nodes.count; i++) {
        leaf.needs[0] = leaf.left = nodes.items[i];
        const condition *passes = filter_of(t, inner.tree->root);
        write_statements(&code, both(t, passes, search_for(t, &leaf)), 2);
    }
    t->draft = outer;
    outer->is_unchecked |= inner.is_unchecked;
    for (size_t i = 0; i < all.count; i++)
        *all.items[i] = saved[i];
    return text_string(&code);
}

static const condition *keep_value(translator *t, const claim *leaf)
{
    return statement(t, view_text(t, "found := found + [%s];", leaf->left->value));
}

static const char *define_repeats(translator *t, const char *id, const char *values)
{
    const char *entity = t->draft->tree->entity->name;
    const char *scope =
        t->scope ? view_text(t, "QUERY(each <* %s | %s(each))", entity, t->scope) : entity;
    return view_define(t, view_text(t, "find_repeated_%s", id),
                       "The values that more than one instance has.",
                       view_text(t,
                                 " : SET OF GENERIC;\n"
                                 "  LOCAL\n"
                                 "    instances : SET OF %s := %s;\n"
                                 "    own, seen, repeated : SET OF GENERIC := [];\n"
                                 "  END_LOCAL;\n"
                                 "  REPEAT i := 1 TO SIZEOF(instances);\n"
                                 "    own := %s(instances[i]);\n"
                                 "    repeated := repeated + own * seen;\n"
                                 "    seen := seen + own;\n"
                                 "  END_REPEAT;\n"
                                 "  RETURN (repeated);",
                                 entity, scope, values));
}

/* A constant cannot be GENERIC, so values of several types get a select. */
static const char *element_type(translator *t, rule_nodes nodes, const char *constant)
{
    static const char *const simple[] = {"NUMBER",  "NUMBER", "NUMBER", "LOGICAL",
                                         "LOGICAL", "STRING", "BINARY"};
    ir_types leaves = {0};
    for (size_t i = 0; i < nodes.count; i++)
        for (size_t k = 0; k < nodes.items[i]->leaves.count; k++)
            add_leaves(t, &leaves, nodes.items[i]->leaves.items[k]);
    string_vector names = {0};
    for (size_t i = 0; i < leaves.count; i++)
        if (leaves.items[i]->name)
            PUSH(t->memory, names, leaves.items[i]->name);
    if (names.count == 1)
        return names.items[0];
    if (!names.count)
        return simple[leaves.count && leaves.items[0]->kind < IR_LIST ? leaves.items[0]->kind : 0];
    const char *select = view_claim_name(t, &t->taken, "one_of_", constant);
    text_format(&t->definitions, "\nTYPE %s = SELECT (\n  %s);\nEND_TYPE;\n", select,
                view_join(t, names, ",\n  "));
    return select;
}

const char *repeated_values(translator *t, rule_nodes nodes)
{
    const char *id = nodes.items[0]->id;
    const char *code = statements_for(t, nodes, (claim){.test = keep_value});
    const char *values = view_define(
        t, view_text(t, "values_of_%s", id), "The values of an id, for the metric Unique.",
        view_text(t,
                  "(%s : %s) : SET OF GENERIC;\n"
                  "  LOCAL\n    found : SET OF GENERIC := [];\n  END_LOCAL;\n%s  RETURN (found);",
                  t->subject, t->draft->tree->entity->name, code));
    const char *finder = define_repeats(t, id, values);
    const char *constant = name_map_find(&t->functions, finder);
    if (!constant) {
        constant = view_claim_name(t, &t->taken, "repeated_", id);
        name_map_add(t->memory, &t->functions, finder, (void *)constant);
        const char *element = element_type(t, nodes, constant);
        text_format(&t->definitions, "\nCONSTANT\n  %s : SET OF %s := %s;\nEND_CONSTANT;\n",
                    constant, element, finder);
    }
    /* A reason names a call, but takes a constant for a literal that needs no mention. */
    t->draft->needs = t->draft->tree->entity;
    const char *function = view_define(
        t, view_text(t, "values_that_others_have_too %s", id), "Those that are not unique.",
        view_text(t, "(%s : %s) : SET OF GENERIC;\n  RETURN (QUERY(each <* %s(%s) | each IN %s));",
                  t->subject, t->draft->needs->name, values, t->subject, constant));
    return view_text(t, "%s(%s)", function, t->subject);
}

static const condition *count_value(translator *t, const claim *leaf)
{
    const claim *counted = leaf->detail;
    return both(t, counted->test(t, counted), statement(t, "total := total + 1;"));
}

const char *count_values(translator *t, rule_nodes nodes, claim_test *test, const void *detail)
{
    claim counted = {.test = test, .detail = detail};
    const char *code = statements_for(t, nodes, (claim){.test = count_value, .detail = &counted});
    const char *function = view_define(
        t, "occurrences", "How many members an applicability admits.",
        view_text(t,
                  "(%s : %s) : INTEGER;\n"
                  "  LOCAL\n    total : INTEGER := 0;\n  END_LOCAL;\n%s  RETURN (total);",
                  t->subject, t->draft->tree->entity->name, code));
    t->draft->needs = t->draft->tree->entity;
    return view_text(t, "%s(%s)", function, t->subject);
}
