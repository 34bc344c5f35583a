/* The state of the server, and the parts that handle its messages. */
#ifndef EXPRESSC_LSP_SESSION_H
#define EXPRESSC_LSP_SESSION_H

#include "lsp/1_protocol/channel.h"
#include "lsp/4_answers/answers.h"

typedef struct server {
    arena memory; /* of one message */
    channel input;
    workspace workspace;
    editor_abilities abilities;
    enum { STARTING, RUNNING, SHUT_DOWN } phase;
    bool exits;
    document *edited; /* its diagnostics are owed; they wait only for further changes */
} server;

void handle_notification(server *s, const char *method, const json_value *parameters);
void handle_request(server *s, const json_value *id, const char *method,
                    const json_value *parameters);

/* Returns why the parameters name no open document, or NULL. */
const char *find_document(server *s, const json_value *parameters, document **found);

/* These send diagnostics. */
void publish_edited(server *s);
void publish_while_idle(server *s);
void publish_all(server *s);

#endif
