/* What the names of elements, attributes and items mean in the schema. */
#include "xml/1_state/words.h"

#include "model/value_types.h"
#include "system/ascii.h"

enum { XP_XML_WORDS = 4096, XP_XML_LONGEST_WORD = 50 };

/* Starts a key. The id of a type or the number of a shape follows. */
enum {
    XP_OF_ELEMENT = 1 << 16,
    XP_OF_MEMBER = 2 << 16,
    XP_OF_ITEM = 3 << 16,
    XP_OF_SELECT = 4 << 16
};

typedef struct xp_xml_word {
    uint32_t key;
    xp_xml_meaning meaning;
    uint8_t length;
    char text[XP_XML_LONGEST_WORD];
} xp_xml_word;

typedef xp_xml_meaning xp_xml_resolver(const xp_model *model, xp_id id, const char *word,
                                       size_t length);

bool xp_xml_start_words(xp_xml_reader *reader)
{
    reader->words = xp_arena_take_zeroed(&reader->scratch, XP_XML_WORDS * sizeof(xp_xml_word));
    return reader->words || xp_xml_out_of_memory(reader);
}

XP_INLINE xp_xml_meaning recall_word(xp_xml_reader *reader, uint32_t key, const char *word,
                                     size_t length, xp_xml_resolver *resolve)
{
    if (length > XP_XML_LONGEST_WORD)
        return resolve(reader->model, (xp_id)key, word, length);
    uint32_t hash = key;
    size_t done = 0;
    for (uint32_t four; done + sizeof four <= length; done += sizeof four) {
        memcpy(&four, word + done, sizeof four);
        hash = (hash ^ hash >> 15) * 0x01000193U + four;
    }
    for (; done < length; done++)
        hash = hash * 33 + (uint8_t)word[done];
    xp_xml_word *known = &reader->words[(hash * 0x9E3779B1U >> 16) % XP_XML_WORDS];
    if (known->key != key || known->length != length || memcmp(known->text, word, length) != 0) {
        known->key = key;
        known->meaning = resolve(reader->model, (xp_id)key, word, length);
        known->length = (uint8_t)length;
        memcpy(known->text, word, length);
    }
    return known->meaning;
}

static xp_xml_meaning resolve_element(const xp_model *model, xp_id id, const char *name,
                                      size_t length)
{
    static const struct {
        const char *name;
        xp_id type;
    } wrappers[] = {
        {"double", XP_TYPE_REAL},     {"decimal", XP_TYPE_REAL},     {"long", XP_TYPE_INTEGER},
        {"integer", XP_TYPE_INTEGER}, {"string", XP_TYPE_STRING},    {"boolean", XP_TYPE_BOOLEAN},
        {"logical", XP_TYPE_LOGICAL}, {"hexBinary", XP_TYPE_BINARY}, {"item", XP_TYPE_GENERIC}};
    size_t stem = strcspn(name, "-");
    const char *suffix = name + stem + (strncmp(name + stem, "-type", 5) == 0 ? 5 : 0);
    bool is_wrapper = xp_same_name("-wrapper", suffix, length - (size_t)(suffix - name));
    if (strcmp(name, "complexEntity") == 0)
        return (xp_xml_meaning){.sense = XP_MEANS_COMPLEX};
    if (strncmp(name, "Seq-", 4) == 0 && suffix == name + stem)
        return (xp_xml_meaning){.sense = XP_MEANS_ROW, .is_wrapper = true};
    for (size_t i = 0;
         is_wrapper && suffix == name + stem && i < sizeof wrappers / sizeof *wrappers; i++)
        if (xp_same_name(wrappers[i].name, name, stem))
            return (xp_xml_meaning){
                .sense = XP_MEANS_TYPE, .is_wrapper = true, .id = wrappers[i].type};
    id = is_wrapper || !*suffix ? xp_keyword_type(model->schema, name, stem) : 0;
    const xp_type *type = &model->schema->types[id];
    return (xp_xml_meaning){.sense = !id                            ? XP_MEANS_NOTHING
                                     : type->kind == XP_TYPE_ENTITY ? XP_MEANS_ENTITY
                                                                    : XP_MEANS_TYPE,
                            .is_other_case = id && strncmp(type->name, name, stem) != 0,
                            .is_wrapper = is_wrapper,
                            .id = id};
}

xp_xml_meaning xp_xml_element_meaning(xp_xml_reader *reader, const char *name)
{
    return recall_word(reader, XP_OF_ELEMENT, name, strlen(name), resolve_element);
}

/* The first of that name, or the one that `declarer` has. */
static xp_id first_declared(const xp_shape *shape, xp_id declarer, const char *name, size_t length)
{
    for (size_t i = 0; i < shape->part_count; i++) {
        const xp_type *entity = &shape->schema->types[shape->parts[i]];
        for (size_t k = 0;
             (!declarer || shape->parts[i] == declarer) && k < entity->attribute_count; k++) {
            const xp_attribute *attribute = &shape->schema->attributes[entity->first_attribute + k];
            if (!attribute->origin && xp_same_name(attribute->name, name, length))
                return (xp_id)(entity->first_attribute + k);
        }
    }
    return 0;
}

static xp_xml_meaning resolve_member(const xp_model *model, xp_id number, const char *name,
                                     size_t length)
{
    const xp_shape *shape = model->shapes[number];
    const char *dot = strchr(name, '.');
    xp_id declarer = dot ? xp_keyword_type(shape->schema, name, (size_t)(dot - name)) : 0;
    if (declarer) {
        length -= (size_t)(dot + 1 - name);
        name = dot + 1;
    }
    xp_id id = first_declared(shape, declarer, name, length);
    const xp_attribute *attribute = &shape->schema->attributes[id];
    xp_xml_meaning meaning = {.is_other_case = id && strcmp(attribute->name, name) != 0};
    meaning.id = id || declarer ? id : xp_shape_attribute(shape, name, length); /* RENAMED */
    if (!meaning.id)
        return meaning;
    while (meaning.slot < shape->slot_count && shape->slots[meaning.slot].attribute != meaning.id)
        meaning.slot++;
    meaning.sense = shape->schema->attributes[meaning.id].kind == XP_INVERSE ? XP_MEANS_INVERSE
                    : meaning.slot < shape->slot_count && !shape->slots[meaning.slot].derived
                        ? XP_MEANS_EXPLICIT
                        : XP_MEANS_DERIVED;
    return meaning;
}

xp_xml_meaning xp_xml_member_meaning(xp_xml_reader *reader, const xp_shape *shape, const char *name)
{
    return recall_word(reader, XP_OF_MEMBER | shape->number, name, strlen(name), resolve_member);
}

static xp_xml_meaning resolve_item(const xp_model *model, xp_id type, const char *word,
                                   size_t length)
{
    const xp_schema *schema = model->schema;
    xp_xml_meaning meaning = {0};
    if (type != XP_TYPE_GENERIC)
        meaning.id = (xp_id)xp_enumeration_item(schema, type, word, length);
    for (uint32_t item = 1; type == XP_TYPE_GENERIC && item < schema->item_count; item++)
        if (xp_same_name(schema->items[item], word, length))
            meaning.id = (xp_id)item;
    for (size_t i = 0; i < length; i++)
        meaning.is_other_case |= xp_lower(word[i]) != word[i];
    return meaning;
}

xp_xml_meaning xp_xml_item_meaning(xp_xml_reader *reader, xp_id type, const char *word,
                                   size_t length)
{
    return recall_word(reader, XP_OF_ITEM | type, word, length, resolve_item);
}

static xp_xml_meaning resolve_listing(const xp_model *model, xp_id select, const char *bytes,
                                      size_t length)
{
    xp_id type = 0;
    memcpy(&type, bytes, length);
    return (xp_xml_meaning){.id = xp_select_lists(model->schema, select, type, false)};
}

bool xp_xml_select_lists(xp_xml_reader *reader, xp_id select, xp_id type)
{
    return recall_word(reader, XP_OF_SELECT | select, (const char *)&type, sizeof type,
                       resolve_listing)
        .id;
}
