/* What the editor asks, from `initialize` to `shutdown`. */
#include "expressc.h"
#include "lsp/session.h"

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
    publish_all(s);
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

void handle_request(server *s, const json_value *id, const char *method,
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
