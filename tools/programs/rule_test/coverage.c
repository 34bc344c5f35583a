/* Which verdicts each WHERE, UNIQUE and global rule has given. */
#include "support/posix.h"

#include "rule_test/coverage.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "model/schema/schema.h"
#include "support/nearest.h"
#include "validator/report/text_parts.h"

static int compare_rules(const void *left, const void *right)
{
    return strcasecmp(((const covered_rule *)left)->name, ((const covered_rule *)right)->name);
}

bool coverage_start(coverage *seen, const xp_schema *schema)
{
    size_t count = 0;
    while (xp_rule_name(schema, count))
        count++;
    *seen = (coverage){.rules = calloc(count + schema->unique_count + 1, sizeof *seen->rules)};
    if (!seen->rules)
        return false;
    for (size_t i = 0; i < count; i++)
        seen->rules[i].name = xp_rule_name(schema, i);
    for (size_t i = 0; i < schema->unique_count; i++)
        seen->rules[count++].name = schema->uniques[i].name;
    qsort(seen->rules, count, sizeof *seen->rules, compare_rules);
    /* Two schemas of one compilation may each have a rule of some name; findings give no more. */
    for (size_t i = 0; i < count; i++)
        if (i == 0 || compare_rules(&seen->rules[i - 1], &seen->rules[i]) != 0)
            seen->rules[seen->count++] = seen->rules[i];
    return true;
}

void coverage_free(coverage *seen)
{
    free(seen->rules);
}

covered_rule *coverage_find(const coverage *seen, const char *name)
{
    return bsearch(&(covered_rule){.name = name}, seen->rules, seen->count, sizeof *seen->rules,
                   compare_rules);
}

void coverage_keep_only(const coverage *seen, char **words)
{
    for (size_t i = 0; i < seen->count; i++)
        seen->rules[i].is_left_out = true;
    for (; *words && strcmp(*words, "--") != 0; words++) {
        covered_rule *rule = coverage_find(seen, *words);
        if (rule)
            rule->is_left_out = false;
    }
}

void coverage_add(const coverage *seen, const char *name, xp_logical verdict)
{
    covered_rule *rule = coverage_find(seen, name);
    if (rule)
        rule->verdicts[verdict]++;
}

void coverage_add_unique_rules(const coverage *seen, const xp_model *model)
{
    const xp_schema *schema = xp_schema_of(model);
    for (size_t i = 0; i < schema->unique_count; i++)
        if (xp_instances_of(model, schema->uniques[i].owner).count)
            coverage_add(seen, schema->uniques[i].name, XP_TRUE);
}

bool names_inverse(const xp_schema *schema, const char *name)
{
    size_t length = strcspn(name, ".");
    xp_id id = xp_keyword_type(schema, name, length);
    const xp_type *entity = &schema->types[id];
    for (size_t i = 0; id && name[length] && i < entity->attribute_count; i++) {
        const xp_attribute *attribute = &schema->attributes[entity->first_attribute + i];
        if (attribute->kind == XP_INVERSE && strcasecmp(attribute->name, name + length + 1) == 0)
            return true;
    }
    return false;
}

const char *coverage_nearest(const coverage *seen, const char *name)
{
    nearest_name search = {.wanted = name};
    for (size_t i = 0; i < seen->count; i++)
        nearest_consider(&search, seen->rules[i].name);
    return search.best;
}

static const char *describe_verdicts(const covered_rule *rule)
{
    if (rule->verdicts[XP_TRUE])
        return rule->verdicts[XP_UNKNOWN] ? "only TRUE or UNKNOWN" : "only TRUE";
    return rule->verdicts[XP_UNKNOWN] ? "only UNKNOWN" : "no verdict";
}

static void write_never_true(text_writer *out, const coverage *seen)
{
    const char *heading = "Rules never seen true:\n";
    for (const covered_rule *rule = seen->rules; rule < seen->rules + seen->count; rule++) {
        if (rule->is_left_out || !rule->verdicts[XP_FALSE] || rule->verdicts[XP_TRUE])
            continue;
        writer_format(out, "%s    %s\n", heading, rule->name);
        heading = "";
    }
}

void coverage_write(text_writer *out, const coverage *seen)
{
    size_t width = 0;
    size_t count = 0;
    size_t broken = 0;
    size_t both = 0;
    for (const covered_rule *rule = seen->rules; rule < seen->rules + seen->count; rule++) {
        if (rule->is_left_out)
            continue;
        count++;
        broken += rule->verdicts[XP_FALSE] > 0;
        both += rule->verdicts[XP_FALSE] && rule->verdicts[XP_TRUE];
        width = rule->verdicts[XP_FALSE] ? width : widen_for(width, rule->name);
    }
    writer_text(out, broken < count ? "Rules never seen false:\n" : "");
    for (const covered_rule *rule = seen->rules; rule < seen->rules + seen->count; rule++) {
        if (rule->is_left_out || rule->verdicts[XP_FALSE])
            continue;
        writer_format(out, "    %s", rule->name);
        pad_after(out, rule->name, width);
        writer_format(out, "  %s\n", describe_verdicts(rule));
    }
    if (seen->lists_never_true)
        write_never_true(out, seen);
    writer_format(out, "Coverage: %zu of ", broken);
    writer_count(out, count, "rule");
    writer_format(out, " seen false, %zu both false and true\n", both);
}
