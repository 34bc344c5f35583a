/* `expressc completion`: scripts for bash and zsh, from the table of commands. */
#include <string.h>

#include "base/text.h"
#include "commands/invocation/command.h"

typedef struct choices {
    enum { NO_VALUE, ANY_TEXT, FILES, FOLDERS, WORDS } kind;
    const char *words;
} choices;

/* "text (the default), json or sarif" gives "text json sarif". */
static const char *listed_words(arena *memory, const char *help)
{
    text words = {.memory = memory};
    while (*help && *help != ';') {
        size_t length = strspn(help, "abcdefghijklmnopqrstuvwxyz0123456789-");
        if (length && !xp_starts_with(help, "or "))
            text_format(&words, "%s%.*s", words.length ? " " : "", (int)length, help);
        help += length ? length : *help == '(' ? strcspn(help, ")") : 1;
    }
    return text_string(&words);
}

static choices choices_for(arena *memory, const option *entry)
{
    const char *name = entry->value_name;
    if (!name)
        return (choices){NO_VALUE, NULL};
    if (strcmp(name, "FORMAT") == 0)
        return (choices){WORDS, listed_words(memory, entry->help)};
    if (strcmp(name, "N") == 0 || strcmp(name, "NAME") == 0 || strcmp(name, "RULE") == 0 ||
        xp_starts_with(name, "ENTITY"))
        return (choices){ANY_TEXT, NULL};
    return (choices){strcmp(name, "DIR") == 0 ? FOLDERS : FILES, NULL};
}

static void print_bash_command(arena *memory, const command *command)
{
    const option *options = options_of(memory, command);
    printf("    %s)\n        options='--help", command->name);
    for (const option *entry = options; entry->name; entry++)
        printf(" %s", entry->name);
    puts("'\n        case $previous in");
    for (const option *entry = options; entry->name; entry++) {
        choices value = choices_for(memory, entry);
        if (value.kind == WORDS)
            printf("        %s) words='%s' ;;\n", entry->name, value.words);
        else if (value.kind == FOLDERS)
            printf("        %s) compopt +o default -o dirnames; return ;;\n", entry->name);
        else if (value.kind == ANY_TEXT)
            printf("        %s) compopt +o default; return ;;\n", entry->name);
    }
    puts("        esac ;;");
}

static void print_bash(arena *memory)
{
    puts("_expressc()\n{\n"
         "    local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]}\n"
         "    local options='--help --version' words=\n"
         "    case ${COMP_WORDS[1]} in");
    for (const command *const *entry = commands; *entry; entry++)
        print_bash_command(memory, *entry);
    fputs("    esac\n    [[ $COMP_CWORD == 1 ]] && words='", stdout);
    for (const command *const *entry = commands; *entry; entry++)
        printf("%s%s", entry == commands ? "" : " ", (*entry)->name);
    puts("'\n"
         "    [[ $current == -* ]] && words=$options\n"
         "    COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n"
         "}\n"
         "complete -o default -F _expressc expressc");
}

/* For use between single quotes, in an argument of _arguments or _describe. */
static void print_zsh_text(const char *text)
{
    for (; *text; text++) {
        if (*text == '\'')
            fputs("'\\'", stdout);
        else if (strchr("[]:\\", *text))
            putchar('\\');
        putchar(*text == '\n' ? ' ' : *text);
    }
}

static void print_zsh_option(arena *memory, const option *entry)
{
    static const char *const actions[] = {
        [ANY_TEXT] = " ", [FILES] = "_files", [FOLDERS] = "_files -/"};
    choices value = choices_for(memory, entry);
    printf("        '*%s[", entry->name);
    print_zsh_text(entry->help);
    putchar(']');
    if (value.kind == WORDS)
        printf(":%s:(%s)", entry->value_name, value.words);
    else if (value.kind != NO_VALUE)
        printf(":%s:%s", entry->value_name, actions[value.kind]);
    puts("' \\");
}

static void print_zsh(arena *memory)
{
    puts("#compdef expressc\n\nif (( CURRENT == 2 )); then\n    local -a names=(");
    for (const command *const *entry = commands; *entry; entry++) {
        printf("        '%s:", (*entry)->name);
        print_zsh_text((*entry)->summary);
        puts("'");
    }
    puts("    )\n    _describe command names\n    return\nfi\n\n"
         "shift words\n(( CURRENT-- ))\ncase $words[1] in");
    for (const command *const *entry = commands; *entry; entry++) {
        printf("%s)\n    _arguments -S '--help[list the options]' \\\n", (*entry)->name);
        for (const option *each = options_of(memory, *entry); each->name; each++)
            print_zsh_option(memory, each);
        puts("        '*:file:_files' ;;");
    }
    puts("esac");
}

static int run_completion(const invocation *call)
{
    const char *shell = call->operands.count == 1 ? call->operands.items[0] : "";
    if (strcmp(shell, "bash") == 0)
        print_bash(call->memory);
    else if (strcmp(shell, "zsh") == 0)
        print_zsh(call->memory);
    else
        return usage_error(call, "name the shell: bash or zsh");
    return STATUS_OK;
}

const command completion_command = {
    .name = "completion",
    .usage = "bash|zsh",
    .summary = "write a completion script for a shell",
    .run = run_completion,
};
