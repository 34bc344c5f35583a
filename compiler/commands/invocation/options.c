/* Parses a command's arguments by its tables of options. */
#include <string.h>

#include "base/text.h"
#include "commands/invocation/flags.h"
#include "commands/system/terminal.h"

const option *options_of(arena *memory, const command *command)
{
    VECTOR(option) all = {0};
    PUSH(memory, all, (option){0});
    for (size_t group = 0; group < MAX_OPTION_GROUPS; group++)
        for (const option *entry = command->options[group]; entry && entry->name; entry++)
            if (!validator_find_option(all.items, entry->name)) {
                all.items[all.count - 1] = *entry;
                PUSH(memory, all, (option){0});
            }
    return all.items;
}

int usage_error(const invocation *call, const char *format, ...)
{
    text message = {.memory = call->memory};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&message, format, arguments);
    va_end(arguments);
    complain("%s", text_string(&message));
    if (call->flags_path)
        inform("the arguments include those of %s", call->flags_path);
    fprintf(stderr, "usage: expressc %s %s\n'expressc %s --help' lists the options.\n",
            call->command->name, call->command->usage, call->command->name);
    return STATUS_FAILED;
}

/* Returns how many arguments the option took up, or 0 after an error. */
static size_t parse_option(invocation *call, const option *known, const char *const *arguments)
{
    const option *found = validator_find_option(known, arguments[0]);
    if (!found) {
        usage_error(call, "unknown option '%s'", arguments[0]);
        return 0;
    }
    const char *equals = strchr(arguments[0], '=');
    if (equals && !found->value_name) {
        usage_error(call, "%s takes no value", found->name);
        return 0;
    }
    given_option given = {.option = found};
    if (found->value_name) {
        given.value = equals ? equals + 1 : arguments[1];
        if (!given.value || !*given.value) {
            usage_error(call, "%s needs a value: %s", found->name, found->value_name);
            return 0;
        }
    }
    PUSH(call->memory, call->options, given);
    return found->value_name && !equals ? 2 : 1;
}

bool parse_arguments(invocation *call, const char *const *arguments)
{
    const option *known = options_of(call->memory, call->command);
    bool only_operands = false;
    for (size_t taken = 1; *arguments; arguments += taken) {
        const char *word = *arguments;
        taken = 1;
        if (only_operands || word[0] != '-' || word[1] == '\0')
            PUSH(call->memory, call->operands, word);
        else if (strcmp(word, "--") == 0)
            only_operands = true;
        else if (!(taken = parse_option(call, known, arguments)))
            return false;
    }
    return add_default_flags(call);
}

string_vector option_values(const invocation *call, const char *name)
{
    string_vector values = {0};
    for (size_t i = 0; i < call->options.count; i++)
        if (strcmp(call->options.items[i].option->name, name) == 0)
            PUSH(call->memory, values, call->options.items[i].value);
    return values;
}

bool option_given(const invocation *call, const char *name)
{
    return option_values(call, name).count > 0;
}

const char *option_value(const invocation *call, const char *name)
{
    string_vector values = option_values(call, name);
    return values.count ? values.items[values.count - 1] : NULL;
}
