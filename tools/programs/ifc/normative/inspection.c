/* Turns what a rule in C has found into a finding. */
#include "ifc/normative/inspection.h"

#include <stdarg.h>
#include <string.h>

void ifc_blame(ifc_culprits *culprits, const xp_instance *instance)
{
    size_t kept = culprits->count < XP_MAX_RELATED ? culprits->count : XP_MAX_RELATED;
    size_t place = kept;
    while (instance && place > 0 && culprits->first[place - 1]->index > instance->index)
        place--;
    if (!instance || (place > 0 && culprits->first[place - 1]->index == instance->index))
        return;
    culprits->count++;
    for (size_t i = kept; i > place; i--)
        if (i < XP_MAX_RELATED)
            culprits->first[i] = culprits->first[i - 1];
    if (place < XP_MAX_RELATED)
        culprits->first[place] = instance;
}

xp_finding ifc_finding_of(const xp_rule_info *rule, const xp_instance *instance)
{
    return (xp_finding){.severity = rule->severity,
                        .kind = XP_FINDING_WHERE,
                        .rule = rule->name,
                        .code = rule->code,
                        .instance = instance};
}

void ifc_add_finding(const ifc_inspection *inspection, xp_finding finding, validator_cause cause)
{
    char message[200];
    (void)snprintf(message, sizeof message, "breaks %s", finding.rule);
    finding.message = message;
    inspection->add(inspection->sink, &finding, &cause);
}

void ifc_report(const ifc_inspection *inspection, const xp_rule_info *rule,
                const xp_instance *instance, const ifc_culprits *culprits, const char *reason, ...)
{
    char sentence[sizeof((xp_why *)0)->reason];
    va_list arguments;
    va_start(arguments, reason);
    (void)vsnprintf(sentence, sizeof sentence, reason, arguments);
    va_end(arguments);
    ifc_add_finding(inspection, ifc_finding_of(rule, instance),
                    (validator_cause){rule->description, sentence,
                                      culprits ? culprits->first : NULL,
                                      culprits ? culprits->count : 0});
}
