/* What the editor tells of its documents, and the diagnostics that it gets in return. */
#include "lsp/session.h"

/* How long typing must pause before the documents that it did not change are checked again. */
enum { PAUSE_MILLISECONDS = 200 };

/* ---- Diagnostics ---- */

static void publish(server *s, document *open, bool is_closed)
{
    text_writer parameters = {0};
    json_writer json = {.out = &parameters, .compact = true};
    json_open(&json, NULL, '{');
    json_put_string(&json, "uri", open->uri);
    if (open->has_version)
        json_put_count(&json, "version", open->version);
    json_open(&json, "diagnostics", '[');
    if (!is_closed)
        put_diagnostics(&json, &s->workspace, open);
    json_close(&json, ']');
    json_close(&json, '}');
    send_notification("textDocument/publishDiagnostics", &parameters);
    open->is_checked = true;
}

void publish_edited(server *s)
{
    if (s->edited)
        publish(s, s->edited, false);
    s->edited = NULL;
}

void publish_while_idle(server *s)
{
    if (!input_comes(&s->input, 0))
        publish_edited(s);
    int pause = PAUSE_MILLISECONDS;
    for (document *open = s->workspace.documents; open; open = open->next)
        if (!open->is_checked && s->phase == RUNNING && !input_comes(&s->input, pause)) {
            publish(s, open, false);
            pause = 0;
        }
}

void publish_all(server *s)
{
    for (document *open = s->workspace.documents; open; open = open->next)
        if (!open->is_checked)
            publish(s, open, false);
}

/* ---- Notifications. Each returns what is wrong with its parameters, or NULL. ---- */

static document **link_to(server *s, const char *uri)
{
    document **link = &s->workspace.documents;
    while (*link && strcmp((*link)->uri, uri) != 0)
        link = &(*link)->next;
    return link;
}

const char *find_document(server *s, const json_value *parameters, document **found)
{
    const char *uri = string_at(parameters, "textDocument.uri");
    if (!uri)
        return "'textDocument.uri' must be a string";
    *found = *link_to(s, uri);
    return *found ? NULL : arena_format(&s->memory, "%s is not open", uri);
}

static const char *on_change_anywhere(server *s, const json_value *parameters)
{
    (void)parameters;
    forget_analysis(&s->workspace);
    for (document *open = s->workspace.documents; open; open = open->next)
        open->is_checked = false;
    return NULL;
}

static void note_edit(server *s, document *open, const json_value *parameters)
{
    open->has_version = count_at(parameters, "textDocument.version", &open->version);
    if (s->edited != open)
        publish_edited(s);
    s->edited = open;
    on_change_anywhere(s, parameters);
}

static const char *on_open(server *s, const json_value *parameters)
{
    const char *uri = string_at(parameters, "textDocument.uri");
    if (!uri)
        return "'textDocument.uri' must be a string";
    document **link = link_to(s, uri);
    document *open = *link ? *link : new_document(uri, s->memory.on_failure);
    const char *fault =
        open ? change_document(open, json_at(parameters, "textDocument")) : "out of memory";
    if (!fault) {
        *link = open;
        note_edit(s, open, parameters);
        publish_edited(s);
    } else if (open && !*link) {
        free_document(open);
    }
    return fault;
}

static const char *on_change(server *s, const json_value *parameters)
{
    document *open = NULL;
    const char *fault = find_document(s, parameters, &open);
    const json_value *changes = json_at(parameters, "contentChanges");
    if (!open || changes->kind != JSON_ARRAY)
        return fault ? fault : "'contentChanges' must be an array";
    note_edit(s, open, parameters);
    for (size_t i = 0; i < changes->parts.count && !fault; i++)
        fault = change_document(open, changes->parts.items[i]);
    return fault;
}

static const char *on_close(server *s, const json_value *parameters)
{
    document *open = NULL;
    const char *fault = find_document(s, parameters, &open);
    if (!open)
        return fault;
    publish(s, open, true);
    *link_to(s, open->uri) = open->next;
    free_document(open);
    return on_change_anywhere(s, parameters);
}

static void show_error(const char *message)
{
    enum { TYPE_OF_ERRORS = 1 };
    text_writer parameters = {0};
    json_writer json = {.out = &parameters, .compact = true};
    json_open(&json, NULL, '{');
    json_put_count(&json, "type", TYPE_OF_ERRORS);
    json_put_string(&json, "message", message);
    json_close(&json, '}');
    send_notification("window/showMessage", &parameters);
}

/* The protocol has unknown ones passed over, and all that come out of season. */
void handle_notification(server *s, const char *method, const json_value *parameters)
{
    static const struct {
        const char *method;
        const char *(*handle)(server *s, const json_value *parameters);
    } handlers[] = {
        {"textDocument/didOpen", on_open},
        {"textDocument/didChange", on_change},
        {"textDocument/didClose", on_close},
        {"textDocument/didSave", on_change_anywhere},
        {"workspace/didChangeWatchedFiles", on_change_anywhere},
    };
    s->exits = strcmp(method, "exit") == 0;
    for (size_t i = 0; s->phase == RUNNING && i < sizeof handlers / sizeof *handlers; i++) {
        const char *fault =
            strcmp(handlers[i].method, method) == 0 ? handlers[i].handle(s, parameters) : NULL;
        if (fault)
            show_error(arena_format(&s->memory, "expressc: %s: %s", method, fault));
    }
}
