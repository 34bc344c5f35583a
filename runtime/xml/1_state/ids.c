/* From the ids of a document to the names of instances. */
#include "xml/1_state/ids.h"

#include <stdio.h>

#include "system/ascii.h"

/* Larger numbers count as referred to. */
enum { XP_MOST_WANTED = 1 << 27 };

typedef struct xp_xml_id {
    uint64_t name;
    const xp_instance *instance;      /* the first that has it */
    struct xp_xml_id *next;           /* in the order of the file */
    const struct xp_xml_id *original; /* of a copy */
    bool is_wanted;
    char text[];
} xp_xml_id;

/* 0 unless it is "i" and a number as it would be written. */
static uint64_t number_in_id(const char *id, const char *end)
{
    uint64_t number = 0;
    if (*id++ != 'i' || *id == '0')
        return 0;
    for (; id < end; id++) {
        uint64_t digit = (uint64_t)(*id - '0');
        if (!xp_is_digit(*id) || number > UINT64_MAX / 10 || number * 10 > UINT64_MAX - digit)
            return 0;
        number = number * 10 + digit;
    }
    return number;
}

static const char *trim_id(const char **id)
{
    *id = xp_skip_xml_spaces(*id);
    const char *end = *id + strlen(*id);
    while (end > *id && xp_is_xml_space(end[-1]))
        end--;
    return end;
}

static xp_xml_id **slot_of_id(xp_xml_id **slots, size_t count, const char *id, size_t length)
{
    /* The address keeps a file from choosing ids that collide. */
    uint64_t hash = (uintptr_t)slots;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ hash >> 29 ^ (uint8_t)id[i]) * 0x9E3779B97F4A7C15U;
    for (size_t place = (size_t)(hash >> 32);; place++) {
        xp_xml_id **slot = &slots[place & (count - 1)];
        if (!*slot || (strncmp((*slot)->text, id, length) == 0 && !(*slot)->text[length]))
            return slot;
    }
}

static bool grow_id_table(xp_xml_reader *reader)
{
    size_t count = reader->ids.capacity ? 2 * reader->ids.capacity : 256;
    xp_xml_id **slots = xp_allocate_zeroed(reader->allocator, count, sizeof(xp_xml_id *));
    if (!slots)
        return xp_xml_out_of_memory(reader);
    for (size_t i = 0; i < reader->ids.capacity; i++) {
        xp_xml_id *entry = reader->ids.items[i];
        if (entry)
            *slot_of_id(slots, count, entry->text, strlen(entry->text)) = entry;
    }
    xp_release(reader->allocator, reader->ids.items, reader->ids.capacity, sizeof(xp_xml_id *));
    reader->ids.items = slots;
    reader->ids.capacity = count;
    return true;
}

static xp_xml_id *new_id(xp_xml_reader *reader, const char *id, size_t length)
{
    xp_xml_id *entry = xp_arena_take_zeroed(&reader->scratch, sizeof *entry + length + 1);
    if (!entry) {
        xp_xml_out_of_memory(reader);
        return NULL;
    }
    memcpy(entry->text, id, length);
    *(reader->last_id ? &reader->last_id->next : &reader->first_id) = entry;
    reader->last_id = entry;
    return entry;
}

static xp_xml_id *entry_of_id(xp_xml_reader *reader, const char *id, size_t length)
{
    if (reader->ids.count >= reader->ids.capacity / 2 && !grow_id_table(reader))
        return NULL;
    xp_xml_id **slot = slot_of_id(reader->ids.items, reader->ids.capacity, id, length);
    if (!*slot && (*slot = new_id(reader, id, length)) != NULL)
        reader->ids.count++;
    return *slot;
}

static uint64_t note_id_number(xp_xml_reader *reader, const char *id, const char *end)
{
    uint64_t number = number_in_id(id, end);
    if (number > reader->reading->largest_name)
        reader->reading->largest_name = number;
    if (number > reader->last_name && number < UINT64_MAX / 2)
        reader->last_name = number;
    return number;
}

void xp_xml_define_id(xp_xml_reader *reader, xp_instance *instance, const char *id)
{
    const char *end = trim_id(&id);
    instance->name = note_id_number(reader, id, end);
    xp_xml_id *entry = instance->name ? NULL : entry_of_id(reader, id, (size_t)(end - id));
    if (!entry)
        return;
    xp_xml_id *copy = entry->instance ? new_id(reader, "", 0) : NULL;
    if (!entry->instance) {
        entry->instance = instance;
    } else if (copy) {
        copy->instance = instance;
        copy->original = entry;
    }
}

static bool note_wanted(xp_xml_reader *reader, uint64_t number)
{
    size_t byte = (size_t)(number / 8);
    if (number >= XP_MOST_WANTED)
        return true;
    if (byte >= reader->wanted.count) {
        size_t more = byte + 1 - reader->wanted.count;
        if (!XP_XML_ROOM(reader, reader->wanted, more))
            return false;
        memset(reader->wanted.items + reader->wanted.count, 0, more);
        reader->wanted.count += more;
    }
    reader->wanted.items[byte] |= (uint8_t)(1U << number % 8);
    return true;
}

const xp_instance *xp_xml_refer_to_id(xp_xml_reader *reader, const char *id)
{
    const char *end = trim_id(&id);
    uint64_t number = note_id_number(reader, id, end);
    if (number && number <= UINTPTR_MAX / 2) {
        uintptr_t pending = (uintptr_t)number << 1 | 1;
        return note_wanted(reader, number) ? xp_ref_in(&pending) : NULL;
    }
    xp_xml_id *entry = entry_of_id(reader, id, (size_t)(end - id));
    if (!entry)
        return NULL;
    entry->name = number;
    entry->is_wanted = true;
    return (const xp_instance *)(void *)&entry->name;
}

/* It matters only where a reference could mean either. */
static void report_repeated_id(xp_model *model, const xp_instance *instance, const char *id,
                               const xp_instance *first, bool is_wanted)
{
    xp_finding finding = xp_finding_at(XP_FINDING_SYNTAX, instance);
    finding.severity = is_wanted ? XP_ERROR : XP_WARNING;
    char excerpt[XP_EXCERPT_SIZE];
    xp_add_finding(
        &model->findings, &finding, "the id '%s' is already taken by the %s on line %lu%s",
        xp_xml_excerpt(excerpt, id), first->shape->part_count ? first->shape->name : "instance",
        (unsigned long)first->line,
        is_wanted ? ", which references go to" : "; nothing refers to it");
}

static void take_own_name(xp_xml_reader *reader, xp_instance *instance)
{
    xp_model *model = reader->model;
    uint64_t name = instance->name;
    const xp_instance *first = xp_names_find(model, name);
    if (!first) {
        if (!xp_enter_name(model, &model->names, instance))
            xp_xml_out_of_memory(reader);
        return;
    }
    char id[XP_EXCERPT_SIZE];
    snprintf(id, sizeof id, "i%llu", (unsigned long long)name);
    report_repeated_id(model, instance, id, first,
                       name >= XP_MOST_WANTED || (name / 8 < reader->wanted.count &&
                                                  reader->wanted.items[name / 8] >> name % 8 & 1));
    instance->name = 0;
}

static uint64_t next_free_name(const xp_model *model, uint64_t *last)
{
    do
        ++*last;
    while (xp_names_find(model, *last));
    return *last;
}

/* Those that no instance has get names too, so that linking reports them. */
static bool name_other_ids(xp_xml_reader *reader, uint64_t last)
{
    xp_missing_ids *missing = &reader->reading->missing_ids;
    missing->first = last + 1;
    missing->texts = xp_arena_take(&reader->scratch, reader->ids.count * sizeof(char *));
    for (xp_xml_id *entry = reader->first_id; missing->texts && entry; entry = entry->next) {
        if (entry->original) {
            report_repeated_id(reader->model, entry->instance, entry->original->text,
                               entry->original->instance, entry->original->is_wanted);
        } else if (entry->instance) {
            entry->name = entry->instance->name;
        } else if (!entry->name) {
            entry->name = next_free_name(reader->model, &last);
            missing->texts[missing->count++] = entry->text;
        }
    }
    return missing->texts || xp_xml_out_of_memory(reader);
}

bool xp_xml_name_instances(xp_xml_reader *reader)
{
    xp_model *model = reader->model;
    size_t count = model->count;
    uint64_t last = reader->last_name;
    uint64_t largest = reader->reading->largest_name;
    model->count = 0; /* as none has its place in the table yet */
    bool has_room = xp_names_reserve(model, count, last + count > largest ? last + count : largest);
    model->count = count;
    if (!has_room)
        return xp_xml_out_of_memory(reader);
    for (size_t i = 0; i < count; i++)
        if (xp_indexed(model, i)->name)
            take_own_name(reader, xp_indexed(model, i));
    for (size_t i = 0; i < count; i++) {
        if (!xp_indexed(model, i)->name) {
            xp_indexed(model, i)->name = next_free_name(model, &last);
            take_own_name(reader, xp_indexed(model, i));
        }
    }
    return reader->reading->failure.status == XP_OK && name_other_ids(reader, last);
}
