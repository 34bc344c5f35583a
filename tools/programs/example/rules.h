/* The rules that a command line names. */
#ifndef EXAMPLE_RULES_H
#define EXAMPLE_RULES_H

#include "example/3_steering/trial.h"

/* Free `items`. */
typedef struct rule_list {
    any_rule *items;
    size_t count, capacity;
} rule_list;

/* Each name once, in the order of xp_about_rule. */
rule_list all_rules(const xp_schema *schema);
/* NULL if it has none of that name, in any case. */
const any_rule *rule_named(const rule_list *list, const char *name);
/* Keeps those that the words name: in full, by their declaration or by their label. `words` ends
 * with NULL. False, after saying so, if one of them names none. */
bool keep_named_rules(rule_list *list, char *const *words, const char *program);

#endif
