/* The messages of JSON-RPC on standard input and output, with the headers that frame them. */
#include "support/posix.h"

#include "lsp/1_protocol/channel.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "base/source.h"
#include "support/escape.h"

enum { MESSAGE_SIZE_LIMIT = 4 * SOURCE_SIZE_LIMIT, KEPT_OF_A_LINE = 64 };

bool input_comes(const channel *in, int milliseconds)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    return in->taken < in->length || in->has_ended || poll(&input, 1, milliseconds) != 0;
}

static int take_byte(channel *in)
{
    while (in->taken == in->length && !in->has_ended) {
        input_comes(in, -1); /* some editors hand over a pipe that does not block */
        ssize_t count = read(STDIN_FILENO, in->buffer, sizeof in->buffer);
        in->has_ended = count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN);
        in->length = count > 0 ? (size_t)count : 0;
        in->taken = 0;
    }
    return in->has_ended ? EOF : (unsigned char)in->buffer[in->taken++];
}

/* Keeps only the end of a long line: after bad framing, a header follows the rest of a body. */
static size_t read_line(channel *in, char line[2 * KEPT_OF_A_LINE])
{
    size_t length = 0;
    for (int byte; (byte = take_byte(in)) != EOF && byte != '\n';) {
        if (byte != '\r')
            line[length++] = (char)byte;
        if (length == 2 * KEPT_OF_A_LINE) {
            memcpy(line, line + KEPT_OF_A_LINE, KEPT_OF_A_LINE);
            length = KEPT_OF_A_LINE;
        }
    }
    line[length] = '\0';
    return length;
}

/* Returns the Content-Length, or -1 without one that is a number. */
static long read_headers(channel *in)
{
    static const char name[] = "Content-Length:";
    char line[2 * KEPT_OF_A_LINE];
    long size = -1;
    size_t length = 0;
    while (!length && !in->has_ended)
        length = read_line(in, line);
    for (; length; length = read_line(in, line))
        for (size_t i = 0; i < length; i++)
            if (strncasecmp(line + i, name, strlen(name)) == 0) {
                char *digits = line + i + strlen(name), *end = NULL;
                size = strtol(digits, &end, 10);
                size = end == digits || end[strspn(end, " \t")] ? -1 : size;
            }
    return size;
}

const json_value *receive(arena *memory, channel *in, const char **why)
{
    long size = read_headers(in);
    if (size < 0 || size > MESSAGE_SIZE_LIMIT) {
        *why = arena_format(memory, "a message needs a header Content-Length of at most %d",
                            MESSAGE_SIZE_LIMIT);
        return NULL;
    }
    char *body = arena_allocate(memory, (size_t)size + 1);
    for (long i = 0; i < size && !in->has_ended; i++)
        body[i] = (char)take_byte(in);
    const json_value *message = parse_json(memory, body, (size_t)size, why);
    if (!message)
        *why = arena_format(memory, "the message is not JSON: %s", *why);
    return message;
}

static void send_members(text_writer *members)
{
    static const char start[] = "{\"jsonrpc\": \"2.0\", ";
    if (!members->error)
        printf("Content-Length: %zu\r\n\r\n%s%s}", strlen(start) + members->length + 1, start,
               writer_string(members));
    fflush(stdout);
    writer_free(members);
}

static text_writer response_to(const json_value *id)
{
    text_writer members = {0};
    writer_text(&members, "\"id\": ");
    if (id && id->kind == JSON_NUMBER)
        writer_text(&members, id->text);
    else
        write_json_string(&members, id ? id->text : NULL);
    return members;
}

static void send_with(text_writer members, const char *key, text_writer *value)
{
    writer_format(&members, ", \"%s\": %s", key, value->length ? "" : "null");
    writer_append(&members, value);
    writer_free(value);
    send_members(&members);
}

void send_result(const json_value *id, text_writer *result)
{
    if (result->error) {
        send_error(id, INTERNAL_ERROR, strerror(result->error));
        writer_free(result);
    } else {
        send_with(response_to(id), "result", result);
    }
}

void send_error(const json_value *id, error_code code, const char *message)
{
    text_writer error = {0};
    writer_format(&error, "{\"code\": %d, \"message\": ", code);
    write_json_string(&error, message);
    writer_text(&error, "}");
    send_with(response_to(id), "error", &error);
}

void send_notification(const char *method, text_writer *parameters)
{
    text_writer members = {0};
    writer_format(&members, "\"method\": \"%s\"", method);
    send_with(members, "params", parameters);
}
