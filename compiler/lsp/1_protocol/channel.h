/* The messages of JSON-RPC on standard input and output, with the headers that frame them. */
#ifndef EXPRESSC_LSP_PROTOCOL_CHANNEL_H
#define EXPRESSC_LSP_PROTOCOL_CHANNEL_H

#include "lsp/1_protocol/json_value.h"
#include "support/json_writer.h"

typedef enum error_code {
    PARSE_ERROR = -32700,
    INVALID_REQUEST = -32600,
    METHOD_NOT_FOUND = -32601,
    INVALID_PARAMS = -32602,
    INTERNAL_ERROR = -32603,
    SERVER_NOT_INITIALIZED = -32002
} error_code;

/* Starts zeroed. It buffers by itself, since stdio cannot tell whether input is waiting. */
typedef struct channel {
    char buffer[16 * 1024];
    size_t length, taken;
    bool has_ended;
} channel;

/* Waits at most so long. The end of the input counts as input. */
bool input_comes(const channel *in, int milliseconds);
/* NULL at the end of the input, or after a fault, which `why` then names. */
const json_value *receive(arena *memory, channel *in, const char **why);

/* An `id` that is no number and no string is sent as null. Those that take a writer free it. */
void send_result(const json_value *id, text_writer *result);
void send_error(const json_value *id, error_code code, const char *message);
void send_notification(const char *method, text_writer *parameters);

#endif
