/* The loop over the messages of an editor. */
#include "lsp/server.h"

#include "lsp/session.h"

static void handle(server *s, const json_value *message)
{
    const char *method = string_at(message, "method");
    const json_value *id = json_at(message, "id"), *parameters = json_at(message, "params");
    if (!method || strcmp(method, "textDocument/didChange") != 0)
        publish_edited(s);
    if (method && id->kind == JSON_ABSENT)
        handle_notification(s, method, parameters);
    else if (method && id->text)
        handle_request(s, id, method, parameters);
    else if (!json_at(message, "result")->kind && !json_at(message, "error")->kind)
        send_error(
            id, INVALID_REQUEST,
            "a message must be an object with a string as its 'method', and with a number or "
            "a string as its 'id' if it has one");
}

bool serve(const project *inputs, jmp_buf *out_of_memory)
{
    server s = {.memory.on_failure = out_of_memory,
                .workspace = {.project = inputs, .latest.memory.on_failure = out_of_memory}};
    while (!s.exits && !s.input.has_ended && !ferror(stdout)) {
        publish_while_idle(&s);
        const char *why = NULL;
        const json_value *message = receive(&s.memory, &s.input, &why);
        if (message)
            handle(&s, message);
        else if (!s.input.has_ended)
            send_error(NULL, PARSE_ERROR, why);
        arena_free(&s.memory);
    }
    publish_edited(&s);
    forget_analysis(&s.workspace);
    for (document *open = s.workspace.documents, *next; open; open = next) {
        next = open->next;
        free_document(open);
    }
    return s.phase == SHUT_DOWN;
}
