/* Values written for people to read, in the notation of a file. */
#include <stdio.h>

#include "model/model.h"
#include "model/value.h"
#include "system/real_text.h"
#include "system/utf8.h"

typedef struct xp_description {
    const xp_schema *schema;
    char *text;
    size_t size, length;
    bool cut;
} xp_description;

static void describe_bytes(xp_description *out, const char *bytes, size_t length)
{
    if (length >= out->size - out->length) {
        length = out->size - out->length - 1;
        out->cut = true;
    }
    memcpy(out->text + out->length, bytes, length);
    out->length += length;
}

static void describe_text(xp_description *out, const char *text)
{
    describe_bytes(out, text, strlen(text));
}

static void describe_between(xp_description *out, const char *mark, const char *text)
{
    describe_text(out, mark);
    describe_text(out, text ? text : "?");
    describe_text(out, mark);
}

static void describe_string(xp_description *out, const char *string)
{
    describe_text(out, "'");
    for (const char *c = string; *c && !out->cut; c++) {
        unsigned code = (uint8_t)*c;
        if (code == 0xC0 && c[1]) {
            code = 0;
            c++;
        }
        char escape[8];
        if (code < ' ' || code == 0x7F)
            describe_bytes(out, escape, (size_t)snprintf(escape, sizeof escape, "\\X\\%02X", code));
        else if (code == '\'')
            describe_text(out, "''");
        else
            describe_bytes(out, c, 1);
    }
    describe_text(out, "'");
}

static void describe_any(xp_description *out, xp_value value);

static void describe_content(xp_description *out, xp_value value)
{
    static const char *const logicals[] = {[XP_FALSE] = "F", [XP_TRUE] = "T", [XP_UNKNOWN] = "U"};
    char token[XP_REAL_TEXT_SIZE] = "";
    switch ((xp_kind)value.kind) {
    case XP_UNSET:
        describe_text(out, "$");
        break;
    case XP_INTEGER:
        snprintf(token, sizeof token, "%lld", (long long)value.as.integer);
        break;
    case XP_REAL:
        xp_real_token(token, value.as.real);
        break;
    case XP_LOGICAL:
        describe_between(out, ".", logicals[value.as.integer]);
        break;
    case XP_ITEM:
        describe_between(out, ".",
                         out->schema ? xp_item_name(out->schema, (int)value.as.integer) : "?");
        break;
    case XP_STRING:
        describe_string(out, value.as.text);
        break;
    case XP_BINARY:
        describe_between(out, "\"", value.as.text);
        break;
    case XP_REF:
        if (value.as.instance->index == XP_CONSTRUCTED) {
            const xp_shape *shape = value.as.instance->shape;
            describe_text(out, shape->name);
            for (size_t i = 0; i < shape->slot_count && !out->cut; i++) {
                describe_text(out, i ? "," : "(");
                describe_any(out, xp_load(xp_field(value.as.instance, shape->slots[i].offset),
                                          shape->slots[i].storage));
            }
            describe_text(out, shape->slot_count ? ")" : "()");
        } else {
            snprintf(token, sizeof token, "#%llu", (unsigned long long)value.as.instance->name);
        }
        break;
    default:
        describe_text(out, "(");
        for (size_t i = 0; i < value.count && !out->cut; i++) {
            describe_text(out, i ? "," : "");
            describe_any(out, xp_at(value, i));
        }
        describe_text(out, ")");
    }
    describe_text(out, token);
}

static void describe_any(xp_description *out, xp_value value)
{
    const char *wrapper =
        out->schema && (value.form & XP_SELECTED) ? xp_type_name(out->schema, value.type) : NULL;
    if (wrapper) {
        describe_text(out, wrapper);
        describe_text(out, "(");
    }
    describe_content(out, value);
    if (wrapper)
        describe_text(out, ")");
}

void xp_describe_value(const xp_model *model, xp_value value, char *text, size_t size)
{
    if (!size)
        return;
    xp_description out = {model ? model->schema : NULL, text, size, 0, false};
    describe_any(&out, value);
    if (out.cut && out.length >= 3) {
        out.length = xp_fitting_length(text, out.length - 3);
        describe_text(&out, "...");
    }
    text[out.length] = '\0';
}
