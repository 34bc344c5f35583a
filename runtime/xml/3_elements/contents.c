/* The elements inside an instance: those of its attributes, and the items in them. */
#include "model/value_types.h"
#include "xml/3_elements/elements.h"

static xp_xml_frame *enter_value(xp_xml_reader *reader, const xp_xml_tag *tag, xp_id type)
{
    xp_xml_frame *frame = xp_xml_enter(reader, XP_WITHIN_VALUE);
    if (!frame)
        return NULL;
    const char *bits = tag->extra_bits ? tag->extra_bits : "0";
    frame->type = type;
    frame->is_aggregate = xp_is_aggregate_type(&reader->types[type]);
    frame->is_nil = tag->is_nil;
    frame->extra_bits = *bits >= '0' && *bits <= '7' && !bits[1] ? *bits - '0' : -1;
    frame->place = tag->place;
    frame->sizes = tag->sizes;
    return frame;
}

/* The type of the innermost frame's item that is named so, and how many aggregates lie between. */
static xp_id type_of_item(const xp_xml_reader *reader, xp_xml_meaning word, unsigned *levels)
{
    const xp_xml_frame *frame = xp_xml_top(reader);
    xp_id type = frame->type;
    *levels = 0;
    for (bool goes_on = frame->is_aggregate; goes_on && *levels < XP_MAX_NESTING; ++*levels) {
        type = xp_xml_element_of(reader, type);
        goes_on = xp_is_aggregate_type(&reader->types[type]) && type != word.id &&
                  word.sense != XP_MEANS_ROW;
    }
    return type;
}

static void refuse_item(xp_xml_reader *reader, const xp_xml_tag *tag, xp_id type, const char *why)
{
    char excerpt[XP_EXCERPT_SIZE];
    xp_xml_misfit(reader, type, "<%s>%s",
                  xp_xml_excerpt(excerpt, tag->type ? tag->type : tag->name), why);
    xp_xml_top(reader)->is_faulty = true;
    xp_xml_open_unknown(reader, tag);
}

static bool takes_instances(const xp_type *type)
{
    return type->kind == XP_TYPE_ENTITY ||
           (type->flags & XP_HOLDS_REFS && !xp_is_aggregate_type(type));
}

/* Whether the element says which type its value has, where that is not the declared one's job. */
static bool is_selected(xp_xml_reader *reader, xp_id select, xp_id type)
{
    const xp_schema *schema = reader->model->schema;
    if (select == XP_TYPE_GENERIC || xp_xml_select_lists(reader, select, type))
        return true;
    if (type < XP_FIRST_NAMED_TYPE || !xp_listed_base(schema, select, type, false))
        return false;
    char fault[500];
    xp_describe_unlisted(schema, select, type, fault, sizeof fault);
    xp_finding finding = xp_xml_finding(reader, XP_FINDING_STRUCTURE);
    xp_add_finding(&reader->model->findings, &finding, "%s: %s", finding.attribute, fault);
    return true;
}

static void open_wrapped(xp_xml_reader *reader, const xp_xml_tag *tag, xp_xml_meaning word,
                         xp_id type, unsigned nesting)
{
    xp_type_kind kind = reader->types[type].kind;
    bool is_row = word.sense == XP_MEANS_ROW;
    bool is_open = kind == XP_TYPE_SELECT || kind == XP_TYPE_GENERIC;
    bool is_named = word.id >= XP_FIRST_NAMED_TYPE;
    bool fits = is_row    ? kind == XP_TYPE_GENERIC || xp_is_aggregate_type(&reader->types[type])
                : is_open ? word.id == type || is_selected(reader, type, word.id)
                          : !takes_instances(&reader->types[type]);
    if (!fits) {
        refuse_item(reader, tag, type,
                    kind == XP_TYPE_SELECT ? ", whose type the select does not list" : "");
        return;
    }
    if (word.is_other_case)
        xp_xml_note_slip(reader, XP_SLIP_NAME_CASE);
    xp_id expected = reader->types[type].name ? type : kind;
    if ((is_named && word.is_wrapper == reader->is_old_dialect) ||
        (!is_open && !is_row &&
         word.id != (expected == XP_TYPE_NUMBER ? XP_TYPE_REAL : expected)) ||
        strcmp(tag->name, "integer-wrapper") == 0)
        xp_xml_note_slip(reader, XP_SLIP_WRAPPER);
    xp_xml_frame *frame = enter_value(reader, tag, is_open && !is_row ? word.id : type);
    if (!frame)
        return;
    frame->nesting = nesting;
    frame->is_row = is_row;
    frame->is_aggregate |= is_row;
    frame->selected =
        is_open && is_named && reader->types[word.id].kind != XP_TYPE_SELECT ? word.id : 0;
}

/* `entity` is 0 unless the element is that of the attribute, whose name then says nothing. */
static void open_named_item(xp_xml_reader *reader, const xp_xml_tag *tag, xp_xml_meaning word,
                            xp_id entity)
{
    xp_xml_frame *frame = xp_xml_top(reader);
    unsigned levels;
    xp_id type = type_of_item(reader, word, &levels);
    bool is_consistent = !frame->has_children || frame->levels == levels;
    unsigned nesting = frame->nesting + (levels ? levels : 1);
    frame->has_children = true;
    frame->levels = levels;
    if (tag->place.count && !frame->is_aggregate)
        xp_xml_note_slip(reader, XP_SLIP_STRAY_POS);
    /* Outside a select, the name of a value's element says nothing that the schema does not. */
    bool needs_no_name = word.sense == XP_MEANS_NOTHING &&
                         reader->types[type].kind != XP_TYPE_SELECT &&
                         !takes_instances(&reader->types[type]);
    bool is_value = !tag->ref && !tag->href &&
                    (word.sense == XP_MEANS_TYPE || word.sense == XP_MEANS_ROW || needs_no_name);
    if (!is_consistent || nesting >= XP_MAX_NESTING) {
        refuse_item(reader, tag, frame->type,
                    is_consistent ? ", nested too deeply" : " among items of another level");
    } else if (is_value) {
        open_wrapped(reader, tag, word, type, nesting);
    } else if (!takes_instances(&reader->types[type]) || (word.is_wrapper && !word.id)) {
        refuse_item(reader, tag, type, "");
    } else {
        if (word.sense == XP_MEANS_NOTHING && (tag->ref || tag->href))
            xp_xml_note_slip(reader, XP_SLIP_WRAPPER);
        xp_xml_push_item(reader, xp_ref(xp_xml_open_instance(reader, tag, entity)), tag->place);
    }
}

/* The entity that the innermost frame's element can stand for without naming it, or 0. */
static xp_id implied_entity(const xp_xml_reader *reader)
{
    const xp_xml_frame *frame = xp_xml_top(reader);
    xp_id type = frame->is_aggregate ? xp_xml_element_of(reader, frame->type) : frame->type;
    return !frame->nesting && reader->types[type].kind == XP_TYPE_ENTITY ? type : 0;
}

/* The element of the innermost frame is itself the instance, or the value. */
static void open_own_item(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    xp_id entity = implied_entity(reader);
    xp_xml_meaning word = tag->type ? xp_xml_element_meaning(reader, tag->type)
                                    : (xp_xml_meaning){.sense = XP_MEANS_ENTITY, .id = entity};
    xp_xml_frame *frame = xp_xml_top(reader);
    frame->is_nil = false;
    if (reader->types[frame->type].kind == XP_TYPE_SELECT)
        xp_xml_note_slip(reader, XP_SLIP_SELECT_WITHOUT_CHILD);
    xp_xml_tag nameless = *tag;
    nameless.name = "";
    if (tag->type || entity || tag->ref || tag->href)
        open_named_item(reader, tag->type || entity ? &nameless : tag, word, entity);
    else
        refuse_item(reader, tag, frame->type, " with XML attributes of its own, and no xsi:type");
    xp_xml_top(reader)->shares_element = true;
}

void xp_xml_open_member(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    xp_xml_meaning member = xp_xml_find_member(reader, tag->name);
    if (member.sense == XP_MEANS_DERIVED && (!tag->is_nil || tag->ref || tag->href))
        xp_xml_note_slip(reader, XP_SLIP_DERIVED_VALUE);
    if (member.sense == XP_MEANS_DERIVED && !tag->id) {
        if (xp_xml_enter(reader, XP_WITHIN_IGNORED))
            xp_xml_top(reader)->member = member.sense;
        return;
    }
    if (member.sense == XP_MEANS_NOTHING) {
        xp_xml_open_unknown(reader, tag);
        return;
    }
    xp_id type = reader->model->schema->attributes[member.id].type;
    xp_xml_frame *frame = enter_value(reader, tag, type);
    if (!frame)
        return;
    frame->member = member.sense;
    bool names_item =
        tag->type &&
        (reader->types[type].flags & XP_HOLDS_REFS || reader->types[type].kind >= XP_TYPE_SELECT) &&
        (implied_entity(reader) || xp_xml_element_meaning(reader, tag->type).id != type);
    if (tag->ref || tag->href || tag->has_members || names_item ||
        (tag->id && implied_entity(reader) && !tag->is_container && !reader->is_old_dialect))
        open_own_item(reader, tag);
}

/* In the new dialect, only its first child shows that a bare element is an instance. */
static bool starts_implied_instance(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    const xp_xml_frame *frame = xp_xml_top(reader);
    xp_id entity = reader->is_old_dialect || frame->has_children ? 0 : implied_entity(reader);
    const xp_shape *shape = entity ? xp_shape_of_entity(reader->model, entity) : NULL;
    if (entity && !shape)
        return xp_xml_out_of_memory(reader);
    if (!shape)
        return false;
    xp_xml_meaning word = xp_xml_element_meaning(reader, tag->name);
    if (xp_xml_member_meaning(reader, shape, tag->name).sense == XP_MEANS_NOTHING)
        return word.sense == XP_MEANS_NOTHING && !frame->is_aggregate &&
               reader->types[entity].flags & XP_ABSTRACT;
    /* An attribute may have the name of an entity that a container holds. */
    return word.sense != XP_MEANS_ENTITY || !xp_type_is_a(reader->model->schema, word.id, entity) ||
           !(frame->is_aggregate || reader->is_ours);
}

static void open_implied_instance(xp_xml_reader *reader)
{
    xp_file_position position = reader->site.position;
    reader->site.position = xp_xml_top(reader)->site.position;
    open_own_item(reader, &(xp_xml_tag){.name = ""});
    reader->site.position = position;
}

void xp_xml_open_item(xp_xml_reader *reader, const xp_xml_tag *tag)
{
    if (!starts_implied_instance(reader, tag)) {
        open_named_item(reader, tag, xp_xml_element_meaning(reader, tag->name), 0);
        return;
    }
    open_implied_instance(reader);
    if (!xp_xml_has_failed(reader))
        (xp_xml_top(reader)->context == XP_WITHIN_INSTANCE ? xp_xml_open_member
                                                           : xp_xml_open_unknown)(reader, tag);
}

void xp_xml_open_empty_instance(xp_xml_reader *reader)
{
    const xp_xml_frame *frame = xp_xml_top(reader);
    xp_id entity =
        frame->has_children || frame->is_nil || frame->is_aggregate ? 0 : implied_entity(reader);
    if (!entity || reader->is_old_dialect)
        return;
    const xp_shape *shape = xp_shape_of_entity(reader->model, entity);
    if (!shape) {
        xp_xml_out_of_memory(reader);
        return;
    }
    /* Where it would lack a value, the writer will rather have meant that there is none. */
    bool is_whole = !shape->fault;
    for (size_t i = 0; is_whole && i < shape->slot_count; i++)
        is_whole = !xp_lacks_value(shape->blank, &shape->slots[i]);
    if (is_whole)
        open_implied_instance(reader);
}
