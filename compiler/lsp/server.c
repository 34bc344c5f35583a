/* The life of the server, and the way from a message to what handles it. */
#include "lsp/server.h"

#include "expressc.h"
#include "lsp/1_protocol/channel.h"
#include "lsp/4_answers/answers.h"

/* How long typing must pause before the documents that it did not change are checked again. */
enum { PAUSE_MILLISECONDS = 200 };

typedef struct server {
    arena memory; /* of one message */
    channel input;
    workspace workspace;
    editor_abilities abilities;
    enum { STARTING, RUNNING, SHUT_DOWN } phase;
    bool exits;
    document *edited; /* its diagnostics are owed; they wait only for further changes */
} server;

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

static void publish_edited(server *s)
{
    if (s->edited)
        publish(s, s->edited, false);
    s->edited = NULL;
}

static void publish_while_idle(server *s)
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

/* ---- Notifications. Each returns what is wrong with its parameters, or NULL. ---- */

static document **link_to(server *s, const char *uri)
{
    document **link = &s->workspace.documents;
    while (*link && strcmp((*link)->uri, uri) != 0)
        link = &(*link)->next;
    return link;
}

static const char *find_document(server *s, const json_value *parameters, document **found)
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
static void handle_notification(server *s, const char *method, const json_value *parameters)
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

/* ---- Requests ---- */

static void initialize(server *s, const json_value *id, const json_value *parameters)
{
    const json_value *editor = json_at(parameters, "capabilities.textDocument");
    const json_value *formats = json_at(editor, "hover.contentFormat");
    s->abilities.markdown = !formats->parts.count;
    for (size_t i = 0; i < formats->parts.count; i++)
        s->abilities.markdown |=
            formats->parts.items[i]->text && strcmp(formats->parts.items[i]->text, "markdown") == 0;
    s->abilities.nested_symbols =
        json_at(editor, "documentSymbol.hierarchicalDocumentSymbolSupport")->kind == JSON_TRUE;
    s->phase = RUNNING;

    text_writer result = {0};
    writer_text(&result,
                "{\"serverInfo\": {\"name\": \"expressc\", \"version\": \"" XP_VERSION "\"},"
                " \"capabilities\": {\"positionEncoding\": \"utf-16\","
                " \"textDocumentSync\": {\"openClose\": true, \"change\": 2, \"save\": true},"
                " \"completionProvider\": {\"triggerCharacters\": [\".\", \"\\\\\"]},"
                " \"definitionProvider\": true, \"referencesProvider\": true,"
                " \"documentHighlightProvider\": true, \"hoverProvider\": true,"
                " \"documentSymbolProvider\": true}}");
    send_result(id, &result);
}

static void shut_down(server *s, const json_value *id)
{
    for (document *open = s->workspace.documents; open; open = open->next)
        if (!open->is_checked)
            publish(s, open, false);
    s->phase = SHUT_DOWN;
    send_result(id, &(text_writer){0});
}

static const char *find_position(question *asked)
{
    text_position position;
    if (!position_at(asked->parameters, "position", &position))
        return "'position' needs a line and a character, which are whole numbers from 0";
    if (!find_offset(asked->document->source->text, position, &asked->offset))
        return arena_format(asked->memory, "line %lu is past the end of the text",
                            (unsigned long)position.line);
    return NULL;
}

static void answer(server *s, const json_value *id, const char *method,
                   const json_value *parameters)
{
    static const struct answerer {
        const char *method;
        void (*answer)(json_writer *json, const question *asked);
    } answerers[] = {
        {"textDocument/completion", answer_completion},
        {"textDocument/definition", answer_definition},
        {"textDocument/documentHighlight", answer_highlights},
        {"textDocument/documentSymbol", answer_outline},
        {"textDocument/hover", answer_hover},
        {"textDocument/references", answer_references},
        {0},
    };
    const struct answerer *found = answerers;
    while (found->method && strcmp(found->method, method) != 0)
        found++;
    if (!found->method) {
        send_error(id, METHOD_NOT_FOUND,
                   arena_format(&s->memory, "there is no method '%s'", method));
        return;
    }
    question asked = {&s->memory, &s->workspace, s->abilities, parameters, NULL, 0};
    const char *fault = find_document(s, parameters, &asked.document);
    if (asked.document && found->answer != answer_outline)
        fault = find_position(&asked);
    if (fault) {
        send_error(id, INVALID_PARAMS, fault);
        return;
    }
    text_writer result = {0};
    found->answer(&(json_writer){.out = &result, .compact = true}, &asked);
    send_result(id, &result);
}

static void handle_request(server *s, const json_value *id, const char *method,
                           const json_value *parameters)
{
    bool initializes = strcmp(method, "initialize") == 0;
    if (s->phase == STARTING && initializes)
        initialize(s, id, parameters);
    else if (s->phase == STARTING)
        send_error(id, SERVER_NOT_INITIALIZED, "'initialize' must come first");
    else if (s->phase == SHUT_DOWN)
        send_error(id, INVALID_REQUEST, "only 'exit' may follow 'shutdown'");
    else if (initializes)
        send_error(id, INVALID_REQUEST, "'initialize' may come only once");
    else if (strcmp(method, "shutdown") == 0)
        shut_down(s, id);
    else
        answer(s, id, method, parameters);
}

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
