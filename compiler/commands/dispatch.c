/* The table of commands, and the way from a command line to one of them and back. */
#include "support/posix.h"

#include <signal.h>
#include <string.h>

#include "commands/invocation/command.h"
#include "commands/system/terminal.h"
#include "expressc.h"

extern const command compile_command, build_command, check_command;
extern const command lint_command, example_command, test_command, explain_command;
extern const command diff_command, describe_command, graph_command, doc_command;
extern const command xsd_command, convert_command;
extern const command view_command, concepts_command, lsp_command;
extern const command help_command, manual_command, completion_command;

const command *const commands[] = {
    &compile_command,    //
    &build_command,      //
    &check_command,      //
    &lint_command,       //
    &example_command,    //
    &test_command,       //
    &explain_command,    //
    &view_command,       //
    &concepts_command,   //
    &diff_command,       //
    &describe_command,   //
    &graph_command,      //
    &xsd_command,        //
    &convert_command,    //
    &doc_command,        //
    &lsp_command,        //
    &help_command,       //
    &manual_command,     //
    &completion_command, //
    NULL,
};

const command *command_named(const char *name)
{
    for (const command *const *entry = commands; *entry; entry++)
        if (strcmp((*entry)->name, name) == 0)
            return *entry;
    complain("there is no command '%s'; 'expressc --help' lists them", name);
    return NULL;
}

static bool asks_for(const char *const *arguments, const char *word)
{
    for (; *arguments && strcmp(*arguments, "--") != 0; arguments++)
        if (strcmp(*arguments, word) == 0)
            return true;
    return false;
}

static int dispatch(arena *memory, const char *started_as, const char *const *arguments)
{
    if (asks_for(arguments, "--version")) {
        puts("expressc " XP_VERSION);
        return STATUS_OK;
    }
    bool wants_help = asks_for(arguments, "--help") || asks_for(arguments, "-h");
    if (!arguments[0] || (wants_help && arguments[0][0] == '-')) {
        print_overview(wants_help ? stdout : stderr);
        return wants_help ? STATUS_OK : STATUS_FAILED;
    }
    invocation call = {
        .memory = memory, .started_as = started_as, .command = command_named(arguments[0])};
    if (!call.command)
        return STATUS_FAILED;
    if (wants_help) {
        print_command_help(memory, call.command);
        return STATUS_OK;
    }
    return parse_arguments(&call, arguments + 1) ? call.command->run(&call) : STATUS_FAILED;
}

static int dispatch_within_memory(arena *memory, const char *started_as,
                                  const char *const *arguments)
{
    jmp_buf out_of_memory;
    if (setjmp(out_of_memory)) {
        memory->on_failure = NULL;
        complain("out of memory");
        return STATUS_FAILED;
    }
    memory->on_failure = &out_of_memory;
    int status = dispatch(memory, started_as, arguments);
    memory->on_failure = NULL;
    return status;
}

int run_command_line(int argc, char **argv)
{
    /* A closed pipe or a limit on file size is then a failed write, like a full disk. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    /* Children cannot be waited for if whoever started expressc ignored this. */
    signal(SIGCHLD, SIG_DFL);

    arena memory = {0};
    int status = dispatch_within_memory(&memory, argv[0], (const char *const *)argv + (argc > 0));
    arena_free(&memory);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        complain_of_errno("cannot write to", "standard output");
        return STATUS_FAILED;
    }
    return status;
}
