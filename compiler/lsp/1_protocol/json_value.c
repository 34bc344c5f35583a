/* The JSON of a message, as a tree. */
#include "support/posix.h"

#include "lsp/1_protocol/json_value.h"

#include <errno.h>
#include <stdlib.h>

#include "support/json_reader.h"

enum { DEPTH_LIMIT = 64 };

typedef struct tree_reader {
    arena *memory;
    json_reader json;
    const char *bytes;
} tree_reader;

static const char *kept(const tree_reader *in, const char *string)
{
    return arena_copy(in->memory, string, strlen(string));
}

/* The reader has taken one byte of it, and passes over numbers without giving them. */
static const char *number_ahead(const tree_reader *in)
{
    const char *start = in->bytes + ftell(in->json.file) - 1;
    return arena_copy(in->memory, start, strspn(start, "0123456789+-.eE"));
}

static json_kind kind_starting_with(int byte)
{
    static const char starts[] = "nft\"[{";
    static const json_kind kinds[] = {JSON_NULL,   JSON_FALSE, JSON_TRUE,
                                      JSON_STRING, JSON_ARRAY, JSON_OBJECT};
    const char *found = byte > 0 ? strchr(starts, byte) : NULL;
    return found ? kinds[found - starts] : JSON_NUMBER;
}

static const json_value *read_value(tree_reader *in, const char *key, int depth)
{
    json_value *value = NEW(in->memory, json_value);
    *value = (json_value){.kind = kind_starting_with(json_peek(&in->json)), .key = key};
    if (depth > DEPTH_LIMIT) {
        json_reject(&in->json, "values are nested more than 64 deep");
    } else if (value->kind == JSON_OBJECT) {
        for (const char *name; (name = json_next_key(&in->json, value->parts.count)) != NULL;)
            PUSH(in->memory, value->parts, read_value(in, kept(in, name), depth + 1));
    } else if (value->kind == JSON_ARRAY) {
        while (json_next_element(&in->json, value->parts.count))
            PUSH(in->memory, value->parts, read_value(in, NULL, depth + 1));
    } else if (value->kind == JSON_STRING) {
        value->text = kept(in, json_read_string(&in->json));
    } else {
        value->text = value->kind == JSON_NUMBER ? number_ahead(in) : NULL;
        json_skip_value(&in->json);
    }
    return value;
}

const json_value *parse_json(arena *memory, char *bytes, size_t length, const char **why)
{
    FILE *stream = length ? fmemopen(bytes, length, "r") : NULL;
    if (!stream) {
        *why = length ? strerror(errno) : "it is empty";
        return NULL;
    }
    tree_reader in = {.memory = memory, .bytes = bytes};
    json_start(&in.json, stream);
    if (in.json.encoding != JSON_UTF8)
        json_reject(&in.json, "expected UTF-8");
    const json_value *value = read_value(&in, NULL, 1);
    if (json_peek(&in.json) != EOF)
        json_reject(&in.json, "expected the end of the text");
    if (in.json.fault) {
        *why = arena_format(memory, "%s at %lu:%lu", in.json.fault, (unsigned long)in.json.line,
                            (unsigned long)in.json.column);
        value = NULL;
    }
    json_finish(&in.json);
    fclose(stream);
    return value;
}

const json_value *json_at(const json_value *value, const char *path)
{
    static const json_value absent = {.kind = JSON_ABSENT};
    size_t length = strcspn(path, ".");
    for (size_t i = 0; value->kind == JSON_OBJECT && i < value->parts.count; i++) {
        const json_value *part = value->parts.items[i];
        if (strncmp(part->key, path, length) == 0 && !part->key[length])
            return path[length] ? json_at(part, path + length + 1) : part;
    }
    return &absent;
}

const char *string_at(const json_value *value, const char *path)
{
    value = json_at(value, path);
    return value->kind == JSON_STRING ? value->text : NULL;
}

bool count_at(const json_value *value, const char *path, uint32_t *count)
{
    value = json_at(value, path);
    if (value->kind != JSON_NUMBER || value->text[strspn(value->text, "0123456789")])
        return false;
    unsigned long long number = strtoull(value->text, NULL, 10);
    *count = (uint32_t)number;
    return number <= UINT32_MAX;
}
