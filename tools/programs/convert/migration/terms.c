/* Evaluates the conditions and values of a map's rules for an old instance. */
#include "common/hash.h"
#include "convert/migration/migration.h"
#include "model/value_types.h"
#include "system/real_text.h"

source attribute_source(const xp_instance *old, xp_id attribute)
{
    const xp_slot *slot = slot_of(old->shape, attribute);
    if (!slot || slot->derived)
        return (source){xp_get(old, attribute), old->shape->schema->attributes[attribute].type,
                        NULL};
    const void *field = xp_field(old, slot->offset);
    return (source){xp_load(field, slot->storage), slot->type, field};
}

static source named_source(const xp_instance *old, const char *name)
{
    return attribute_source(old, xp_shape_attribute(old->shape, name, strlen(name)));
}

static bool is_choice(const migration *m, source from, const term *choice)
{
    xp_value value = from.value;
    switch (choice->kind) {
    case TERM_NUMBER:
        return xp_number_of(value) == xp_number_of(choice->number);
    case TERM_TEXT:
        return xp_text_of(value) && strcmp(value.as.text, choice->text) == 0;
    case TERM_ITEM:
        return value.kind == XP_LOGICAL
                   ? xp_logical_of(value) == truth_named(choice->text)
                   : value.kind == XP_ITEM &&
                         xp_item_of(value) == xp_item_named(m->from, choice->text);
    case TERM_NAME: {
        xp_id type = xp_type_named(m->from, choice->text);
        return value.kind == XP_REF
                   ? xp_is_a(value.as.instance, type)
                   : value.kind != XP_UNSET && xp_type_is_a(m->from, type_of_source(from), type);
    }
    default:
        return value.kind == XP_UNSET;
    }
}

bool rule_applies(const migration *m, const map_rule *rule, const xp_instance *old)
{
    if (!rule->tested)
        return true;
    source tested = attribute_source(old, rule->tested_attribute);
    for (const term *choice = rule->choices; choice; choice = choice->next)
        if (is_choice(m, tested, choice))
            return true;
    return false;
}

bool term_reads(const term *given, const char *attribute)
{
    size_t length = strlen(attribute);
    const char *text = given->kind == TERM_TEXT ? given->text : "";
    for (text_piece piece; next_piece(&text, &piece);)
        if (xp_same_name(piece.name, attribute, length))
            return true;
    for (const term *part = given->parts; part; part = part->next)
        if (term_reads(part, attribute))
            return true;
    return given->kind == TERM_NAME && xp_same_name(given->text, attribute, length);
}

/* The same in every run. The instance's UNIQUE key keeps those of different models apart. */
static void put_digest(migration *m, text_writer *out, const xp_instance *old, const char *text,
                       int width)
{
    static const char letters[] = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    enum { MAX_KEY_VALUES = 8 };
    xp_value key[MAX_KEY_VALUES];
    size_t count = old->index == XP_CONSTRUCTED ? 0 : xp_unique_key(old, key, MAX_KEY_VALUES);
    uint64_t hash = hash_with_text(hash_with_number(HASH_START, old->name), text);
    hash = hash_with_number(hash, m->added);
    for (size_t i = 0; i < count; i++) {
        char words[256];
        xp_describe_value(m->old, key[i], words, sizeof words);
        hash = hash_with_text(hash, words);
    }
    for (int i = 0; i < width; i++) {
        hash = hash_with_number(hash, hash >> 32);
        writer_bytes(out, &letters[(hash >> 32) % (sizeof letters - 1)], 1);
    }
}

/* Zeros fill the places before the point. */
static void put_number(text_writer *out, xp_value value, int width)
{
    char digits[XP_REAL_TEXT_SIZE] = "";
    if (value.kind == XP_INTEGER)
        (void)snprintf(digits, sizeof digits, "%lld", (long long)value.as.integer);
    else if (value.kind == XP_REAL)
        xp_real_token(digits, value.as.real);
    size_t length = strlen(digits), sign = *digits == '-';
    writer_bytes(out, digits, sign);
    for (size_t places = strcspn(digits, ".E") - sign; places < (size_t)width; places++)
        writer_text(out, "0");
    writer_bytes(out, digits + sign, length - sign - (length && digits[length - 1] == '.'));
}

static void put_field(migration *m, text_writer *out, source from, int width)
{
    xp_kind kind = from.value.kind;
    bool is_number = kind == XP_INTEGER || kind == XP_REAL;
    const char *text = is_number ? NULL : xp_text_of(carry(m, from, XP_TYPE_STRING));
    if (text)
        writer_text(out, text);
    else
        put_number(out, from.value, width);
}

static xp_value filled_text(migration *m, const char *pattern, const xp_instance *old)
{
    if (!strchr(pattern, '{'))
        return xp_string(pattern);
    text_writer out = {0};
    const char *rest = pattern;
    for (text_piece piece; next_piece(&rest, &piece);) {
        writer_bytes(&out, piece.plain, piece.length);
        if (*piece.name == '#')
            put_digest(m, &out, old, pattern, piece.width);
        else if (piece.has_field)
            put_field(m, &out, named_source(old, piece.name), piece.width);
    }
    const char *text = copy_text(m, out.bytes, out.length);
    if (out.error)
        run_out_of_memory(m);
    writer_free(&out);
    return xp_string(text);
}

source replacement_of(migration *m, const xp_instance *old)
{
    const term *target = m->fates[old->index].rule->target;
    return target->kind == TERM_NAME ? named_source(old, target->text)
                                     : (source){filled_text(m, target->text, old), 0, NULL};
}

xp_value constant_of(const migration *m, const term *given, xp_id type)
{
    const xp_schema *to = m->to;
    if (given->kind == TERM_NUMBER)
        return plain_value(m, (source){.value = given->number}, type);
    xp_value value = to->types[type].kind == XP_TYPE_ENUMERATION
                         ? xp_item(xp_item_named(to, given->text))
                         : xp_truth(truth_named(given->text));
    return xp_is_plain_value_of(to, type, value) ? value : XP_NO_VALUE;
}

/* Whether it is there to hold attributes of the old instance, and all of them are unset. */
static bool would_be_hollow(const migration *m, const term *given, const xp_instance *old)
{
    bool reads = false;
    xp_id id;
    for (size_t i = 0; (id = xp_instance_attribute_at(old, i)) != 0; i++) {
        const char *name = m->from->attributes[id].name;
        if (!term_reads(given, name))
            continue;
        if (named_source(old, name).value.kind != XP_UNSET)
            return false;
        reads = true;
    }
    return reads;
}

static xp_value new_list(migration *m, const term *list, const xp_instance *old, xp_id type)
{
    const xp_type *aggregate = &m->to->types[type];
    uint32_t count = 0;
    for (const term *part = list->parts; part; part = part->next)
        count++;
    xp_value *elements = take(m, count, sizeof *elements);
    count = 0;
    for (const term *part = list->parts; part; part = part->next) {
        elements[count] = value_of_term(m, part, old, aggregate->element);
        count += elements[count].kind != XP_UNSET || aggregate->kind == XP_TYPE_ARRAY;
    }
    return xp_typed(xp_list(elements, count), type);
}

static xp_value new_instance(migration *m, const term *call, const xp_instance *old, xp_id entity)
{
    const xp_shape *shape = needed(m, xp_shape_of_entity(m->draft, entity));
    xp_instance *made = add_instance(m, shape);
    for (const term *part = call->parts; part; part = part->next) {
        const xp_slot *slot =
            slot_of(shape, xp_shape_attribute(shape, part->label, strlen(part->label)));
        xp_store((char *)made + slot->offset, slot->storage,
                 value_of_term(m, part, old, slot->type));
    }
    return xp_ref(made);
}

static xp_value value_of_call(migration *m, const term *call, const xp_instance *old, xp_id wanted)
{
    xp_id type = xp_type_named(m->to, call->text);
    if (m->to->types[type].kind == XP_TYPE_ENTITY)
        return new_instance(m, call, old, type);
    xp_value value = call->parts ? value_of_term(m, call->parts, old, type) : XP_NO_VALUE;
    return type == wanted ? value : as_selected(value, type);
}

xp_value value_of_term(migration *m, const term *given, const xp_instance *old, xp_id type)
{
    if (given->parts && would_be_hollow(m, given, old))
        return XP_NO_VALUE;
    switch (given->kind) {
    case TERM_UNSET:
        return XP_NO_VALUE;
    case TERM_TEXT:
        return filled_text(m, given->text, old);
    case TERM_NAME:
        return carry(m, named_source(old, given->text), type);
    case TERM_LIST:
        return new_list(m, given, old, type);
    case TERM_CALL:
        return value_of_call(m, given, old, type);
    default:
        return constant_of(m, given, type);
    }
}
