/* The careful path: reads the clean copy of a record into its struct. */
#include "reader/4_careful_path/careful_record.h"

#include "model/interfaced_names.h"
#include "reader/2_values/complex_parts.h"
#include "reader/2_values/header_schema.h"
#include "reader/2_values/values.h"
#include "reader/4_careful_path/normalise.h"
#include "reader/4_careful_path/omitted.h"

void xp_pass_stray_text(xp_parser *parser, const char *start, const char *expected)
{
    xp_recover(parser, expected, parser->at);
    xp_keep_text(parser, XP_KEPT_STRAY, start);
}

bool xp_read_instance_name(xp_parser *parser, uint64_t *name)
{
    const char *start = parser->at++;
    bool fits = true;
    bool has_digits = xp_is_digit(xp_peek(parser));
    for (*name = 0; xp_is_digit(xp_peek(parser)); parser->at++) {
        uint64_t digit = (uint64_t)(*parser->at - '0');
        fits &= *name <= (UINT64_MAX - digit) / 10;
        *name = *name * 10 + digit;
    }
    if (has_digits && !fits)
        parser->at = start;
    const char *end = parser->at;
    int follower = xp_peek_token(parser);
    if (!has_digits || !fits || (follower != '=' && !xp_is_letter(follower))) {
        xp_pass_stray_text(parser, start,
                           !has_digits ? "the digits of an instance name"
                           : !fits     ? "an instance name that fits in 64 bits"
                                       : "= after the instance name");
        return false;
    }
    if (follower == '=')
        parser->at++;
    else
        xp_complain(parser, XP_BAD_SYNTAX, end, "= is missing after the instance name");
    if (!*name)
        xp_complain(parser, XP_BAD_SYNTAX, start, "#0 is no name: instances count from #1");
    return true;
}

static void note_damage(xp_parser *parser, xp_id attribute)
{
    xp_segment *segment = parser->segment;
    xp_damage *damages =
        xp_grow(&parser->model->allocator, segment->damages, &segment->damage_capacity,
                segment->damage_count + 1, sizeof *damages);
    parser->record_lost = true;
    if (!damages) {
        xp_parser_out_of_memory(parser);
        return;
    }
    segment->damages = damages;
    damages[segment->damage_count++] = (xp_damage){(uint32_t)segment->count, attribute};
}

static const char *keyword_end(const char *keyword)
{
    while (*keyword != '(')
        keyword++;
    return keyword;
}

static size_t count_values(const xp_parser *parser, const char *open)
{
    size_t count = 0;
    for (const char *at = open; open[1] != ')' && *at != ')'; count++)
        at = xp_skip_value(parser, at + 1);
    return count;
}

/* $ alone, or inside type names and parentheses. */
static bool holds_only_dollar(const char *at, const char *end)
{
    while (xp_is_letter(*at) || xp_is_digit(*at) || *at == '(')
        at++;
    if (*at++ != '$')
        return false;
    while (at < end && *at == ')')
        at++;
    return at == end;
}

/* What says that there is no value, if the slot has a way to say it. */
static const char *spelling_of_nothing(const xp_parser *parser, const xp_slot *slot)
{
    if (slot->optional)
        return "the attribute is optional, so write $ in place of its whole value";
    if (parser->model->schema != &xp_header_schema ||
        slot->attribute >= parser->types[XP_FILE_SCHEMA].first_attribute)
        return NULL;
    return slot->storage == XP_AS_STRING ? "write '' for none" : "write ('') for none";
}

static const char *read_explicit_slot(xp_parser *parser, const char *at, const xp_slot *slot,
                                      xp_instance *instance)
{
    xp_findings *findings = &parser->segment->findings;
    size_t count = findings->count;
    const char *end =
        xp_read_stored(parser, at, slot->type, slot->storage, (char *)instance + slot->offset);
    const char *advice = spelling_of_nothing(parser, slot);
    if (end && advice && holds_only_dollar(at, end))
        xp_extend_finding(findings, count, "; ", advice);
    return end;
}

static const char *read_careful_slot(xp_parser *parser, const char *at, const xp_slot *slot,
                                     xp_instance *instance)
{
    if (*at == (slot->derived ? '*' : '$') && (slot->derived || slot->optional))
        return at + 1;
    if (!slot->derived)
        return read_explicit_slot(parser, at, slot, instance);
    const char *end = xp_skip_value(parser, at);
    char found[XP_EXCERPT_SIZE];
    if (*at != '?' && !parser->attribute_quiet)
        xp_complain(parser, XP_BAD_STRUCTURE, xp_original(parser, at),
                    "%s: expected *, as %s derives it, found %s",
                    parser->model->schema->attributes[slot->attribute].name, instance->shape->name,
                    xp_excerpt(found, at, end));
    parser->record_lost = true;
    return end;
}

/* With too few or too many values, those that fit are stored and the others cost no finding. */
static void read_careful_part(xp_parser *parser, const char *keyword, const xp_record_part *part,
                              xp_instance *instance)
{
    const char *at = keyword_end(keyword);
    size_t count = part->count, found = count_values(parser, at);
    bool unsure = found != count || parser->copy.incomplete;
    /* A missing comma joins two values into one bad token, which has had its finding. */
    bool explained = parser->copy.incomplete || (parser->copy.has_bad_token && found + 1 == count);
    if (found != count && !explained)
        xp_complain(parser, XP_BAD_STRUCTURE, xp_original(parser, keyword),
                    "expected %lu attribute%s for %s, found %lu", (unsigned long)count,
                    count == 1 ? "" : "s", part->name, (unsigned long)found);
    if (unsure)
        note_damage(parser, 0);
    for (size_t i = 0; at && i < count && i < found; i++) {
        const xp_slot *slot = xp_slot_of_value(instance->shape, part, i);
        /* An omitted part of a complex record may derive what another part declares. */
        if (!slot || (instance->shape->is_omitted && part->slots && at[1] == '*')) {
            at = xp_skip_value(parser, at + 1);
            continue;
        }
        parser->attribute = slot->attribute;
        parser->attribute_quiet = unsure;
        parser->attribute_lost = false;
        at = read_careful_slot(parser, at + 1, slot, instance);
        if (parser->attribute_lost && !unsure)
            note_damage(parser, parser->attribute);
    }
    parser->attribute = 0;
}

static const xp_omitted_entity *omitted_entity(const xp_parser *parser, const char *keyword)
{
    return xp_omitted_named(parser->model->schema, keyword,
                            (size_t)(keyword_end(keyword) - keyword));
}

static xp_id entity_of_part(xp_parser *parser, const char *keyword)
{
    const xp_schema *schema = parser->model->schema;
    const char *end = keyword_end(keyword);
    const char *origin = xp_original(parser, keyword);
    xp_id type = xp_keyword_type(schema, keyword, (size_t)(end - keyword));
    char name[XP_EXCERPT_SIZE];
    if (schema->types[type].kind == XP_TYPE_ENTITY)
        return type;
    xp_excerpt(name, keyword, end);
    if (schema == &xp_header_schema && *keyword != '!')
        xp_complain(parser, XP_BAD_STRUCTURE, origin,
                    "%s is not a header entity; a user's own starts with !", name);
    else if (*keyword != '!')
        xp_complain(parser, XP_BAD_STRUCTURE, origin, "%s is not an entity of %s", name,
                    xp_schema_name(schema));
    else if (schema != &xp_header_schema)
        xp_complain(parser, XP_UNCHECKED, origin, "the user-defined entity %s is not checked",
                    name);
    xp_findings *findings = &parser->segment->findings;
    xp_extend_finding(findings, findings->count - 1, ": ",
                      xp_explain_keyword(schema, keyword, (size_t)(end - keyword), 0).text);
    return 0;
}

static const char *next_part(const xp_parser *parser, const char *keyword)
{
    const char *at = keyword_end(keyword);
    do
        at = xp_skip_value(parser, at + 1);
    while (*at != ')');
    return at + 1;
}

static bool add_compiled_part(xp_parser *parser, const char *keyword, xp_mixed_parts *parts)
{
    xp_id part = entity_of_part(parser, keyword);
    for (size_t i = 0; part && i < parts->compiled_count; i++) {
        if (parts->compiled[i] == part) {
            xp_complain(parser, XP_BAD_STRUCTURE, xp_original(parser, keyword),
                        "the complex instance lists %s twice", parser->types[part].name);
            return false;
        }
    }
    parts->compiled[parts->compiled_count++] = part;
    return part != 0;
}

/* A complex record with a part that is unknown or repeated has the unknown shape. */
static const xp_shape *shape_of_complex(xp_parser *parser, const char *keyword)
{
    xp_mixed_parts parts;
    parts.compiled_count = parts.omitted_count = 0;
    for (const char *previous = keyword; *keyword != ')'; keyword = next_part(parser, keyword)) {
        if (parts.compiled_count + parts.omitted_count == XP_MAX_PARTS)
            return xp_parser_refuse(parser, XP_LIMIT_EXCEEDED,
                                    "a complex instance has more than the limit of 1,024 parts");
        const xp_omitted_entity *omitted = omitted_entity(parser, keyword);
        if (omitted)
            parts.omitted[parts.omitted_count++] = omitted;
        else if (!add_compiled_part(parser, keyword, &parts))
            return xp_shape_of_unknown(parser->model);
        if (xp_keyword_precedes(keyword, previous))
            xp_accept_forms(parser, 1U << XP_FORM_PART_ORDER, keyword);
        previous = keyword;
    }
    return xp_shape_of_mixed_parts(parser->model, &parts);
}

static void read_complex_parts(xp_parser *parser, const char *keyword, xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    for (; *keyword != ')'; keyword = next_part(parser, keyword)) {
        size_t length = (size_t)(keyword_end(keyword) - keyword);
        xp_listed_part part = {.entity = xp_keyword_type(shape->schema, keyword, length)};
        if (!part.entity)
            continue; /* omitted */
        xp_find_part_slots(shape, &part);
        xp_record_part values = {parser->types[part.entity].name, part.slot_count,
                                 .slots = shape->slots + part.first_slot};
        read_careful_part(parser, keyword, &values, instance);
    }
}

static void read_simple_record(xp_parser *parser, const char *keyword, xp_instance *instance)
{
    const xp_shape *shape = instance->shape;
    xp_record_part values = {parser->types[shape->entity].name, shape->slot_count,
                             .slots = shape->slots};
    if (shape->is_omitted) {
        const xp_omitted_entity *entity = omitted_entity(parser, keyword);
        const xp_id *attributes = shape->schema->lists + entity->first + entity->supertype_count;
        values = (xp_record_part){shape->name, entity->value_count, .attributes = attributes};
    }
    read_careful_part(parser, keyword, &values, instance);
}

static const xp_shape *shape_of_simple(xp_parser *parser, const char *keyword)
{
    xp_model *model = parser->model;
    const xp_omitted_entity *omitted = omitted_entity(parser, keyword);
    if (!omitted)
        return xp_shape_of_entity(model, entity_of_part(parser, keyword));
    return xp_shape_of_omitted(model, xp_omitted_name(model->schema, omitted),
                               model->schema->lists + omitted->first, omitted->supertype_count);
}

static const xp_shape *shape_of_copy(xp_parser *parser)
{
    xp_model *model = parser->model;
    const char *text = parser->copy.text;
    const xp_shape *shape = !parser->copy.length ? xp_shape_of_unknown(model)
                            : *text == '('       ? shape_of_complex(parser, text + 1)
                                                 : shape_of_simple(parser, text);
    if (shape)
        return shape;
    xp_acquire(&model->shape_lock);
    bool full = model->shape_count == XP_MAX_SHAPES;
    xp_unlock(&model->shape_lock);
    return full ? xp_parser_refuse(
                      parser, XP_LIMIT_EXCEEDED,
                      "there are more than the limit of 65,535 combinations of entities")
                : xp_parser_out_of_memory(parser);
}

xp_instance *xp_read_careful_record(xp_parser *parser, const char *start, uint64_t name)
{
    xp_file_position position = xp_locate(parser, start);
    parser->record_lost = false;
    xp_clean_record(parser);
    if (parser->segment->status != XP_OK || (parser->ran_out && !parser->sees_input_end))
        return NULL;
    const char *text = parser->copy.text;
    const xp_shape *shape = shape_of_copy(parser);
    xp_instance *instance = shape ? xp_parser_take(parser, shape->size) : NULL;
    if (!instance)
        return NULL;
    memcpy(instance, shape->blank, shape->size);
    if (shape->part_count && shape->fault)
        xp_complain(parser, XP_BAD_STRUCTURE, start, "%s", shape->fault);
    parser->record_lost |= shape->is_omitted;
    if (!shape->part_count && !shape->is_omitted)
        note_damage(parser, 0);
    else if (*text == '(')
        read_complex_parts(parser, text + 1, instance);
    else
        read_simple_record(parser, text, instance);

    xp_kept_kind kind = shape->schema == &xp_header_schema ? XP_KEPT_HEADER : XP_KEPT_RECORD;
    xp_kept_text *kept = parser->record_lost ? xp_keep_text(parser, kind, start) : NULL;
    if (kept)
        kept->instance = instance;
    return xp_add_to_segment(parser, instance, name, position) ? instance : NULL;
}
