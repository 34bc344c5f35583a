/* What the report formats share. */
#include "validator/report/report.h"

void report_continue_json(file_report *file)
{
    file->json = file->run->json;
    file->json.out = file->out;
    file->json.after_value = file->has_items;
}

const char *report_message(file_report *file, const finding_details *details)
{
    file->scratch.length = 0;
    finding_write_message(&file->scratch, details);
    return writer_string(&file->scratch);
}

const char *report_rule_set(const validator_settings *settings, const xp_schema *schema,
                            size_t index)
{
    const char *set = NULL;
    for (size_t i = 0; schema && (set = xp_rule_set_name(schema, i)) != NULL; i++)
        for (size_t k = 0; k < settings->rule_sets.count; k++)
            if (strcmp(settings->rule_sets.items[k], set) == 0 && index-- == 0)
                return set;
    return NULL;
}
