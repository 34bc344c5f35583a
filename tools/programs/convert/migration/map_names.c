/* Finds what the names in the rules of maps mean, and checks their values. */
#include "convert/migration/migration.h"
#include "model/value_types.h"

/* "OWNER has no KIND 'name'", with the nearest one. */
static bool unknown(migration *m, const map_rule *rule, const char *owner, const char *kind,
                    const nearest_name *search)
{
    return map_error(m, rule, "%s has no %s '%s'%s%s%s", owner, kind, search->wanted,
                     search->best ? "; did you mean '" : "", search->best ? search->best : "",
                     search->best ? "'?" : "");
}

static bool is_entity(const xp_schema *schema, xp_id type)
{
    return schema->types[type].kind == XP_TYPE_ENTITY;
}

static xp_id find_type(migration *m, const map_rule *rule, bool is_old, const char *name)
{
    const xp_schema *schema = is_old ? m->from : m->to;
    xp_id type = xp_type_named(schema, name);
    if (type || rule->file->is_shipped)
        return type;
    nearest_name search = {.wanted = name};
    for (size_t i = 0; (type = xp_type_at(schema, i)) != 0; i++)
        nearest_consider(&search, xp_type_name(schema, type));
    return unknown(m, rule, is_old ? "the old schema" : "the new schema", "entity or type",
                   &search);
}

static void consider_attributes(nearest_name *search, const xp_schema *schema, xp_id entity)
{
    xp_id id;
    for (size_t i = 0; (id = xp_attribute_at(schema, entity, i)) != 0; i++)
        nearest_consider(search, schema->attributes[id].name);
}

/* Its first declaration, or 0 after an error. */
static xp_id find_attribute(migration *m, const map_rule *rule, const xp_schema *schema,
                            xp_id entity, const char *name)
{
    if (!entity)
        return map_error(m, rule, "to read '%s', the rule must name the old entity", name);
    xp_id id = xp_attribute_named(schema, entity, name);
    if (id)
        return first_declaration(schema, id);
    nearest_name search = {.wanted = name};
    consider_attributes(&search, schema, entity);
    return unknown(m, rule, xp_type_name(schema, entity), "attribute", &search);
}

/* Of any enumeration if `type` is none. */
static int find_item(migration *m, const map_rule *rule, const xp_schema *schema, xp_id type,
                     const char *name)
{
    nearest_name search = {.wanted = name};
    bool is_any = schema->types[type].kind != XP_TYPE_ENUMERATION;
    for (uint32_t item = 1; item < schema->item_count; item++) {
        if (!is_any && !xp_span_has(schema, schema->types[type].members, (xp_id)item))
            continue;
        if (xp_same_name(schema->items[item], name, strlen(name)))
            return (int)item;
        nearest_consider(&search, schema->items[item]);
    }
    const char *owner = schema == m->from ? "the old schema" : "the new schema";
    return unknown(m, rule, is_any ? owner : xp_type_name(schema, type), "item", &search);
}

static xp_id attribute_or_nearest(const migration *m, xp_id entity, nearest_name *search)
{
    xp_id id = entity ? xp_attribute_named(m->to, entity, search->wanted) : 0;
    if (entity && !id)
        consider_attributes(search, m->to, entity);
    return id;
}

/* The attribute of that name in something that the rule's entity or a subtype can become. */
static xp_id find_new_attribute(migration *m, const map_rule *rule, const char *name)
{
    if (!rule->old_type)
        return find_attribute(m, rule, m->to, rule->new_type, name);
    nearest_name search = {.wanted = name};
    xp_id id = attribute_or_nearest(m, m->counterparts[rule->old_type], &search);
    for (xp_id old = XP_FIRST_NAMED_TYPE; !id && old < m->from->type_count; old++) {
        if (!is_entity(m->from, old) || !xp_type_is_a(m->from, old, rule->old_type))
            continue;
        id = attribute_or_nearest(m, m->counterparts[old], &search);
        for (const map_rule *other = m->rules_about[old]; other && !id; other = other->next_alike)
            id = attribute_or_nearest(m, other->new_type, &search);
    }
    char owner[300];
    (void)snprintf(owner, sizeof owner, "in the new schema, %s", rule->subject);
    return id ? id : unknown(m, rule, owner, "attribute", &search);
}

static bool check_text(migration *m, const map_rule *rule, const char *text)
{
    for (text_piece piece; next_piece(&text, &piece);) {
        if (piece.is_faulty)
            return map_error(m, rule,
                             "a '{' in a text starts {attribute}, {attribute:width} or {#:width}, "
                             "with a width up to 64; write '{{' for the brace itself");
        if (piece.has_field && *piece.name != '#' &&
            !find_attribute(m, rule, m->from, rule->old_type, piece.name))
            return false;
    }
    return true;
}

static bool misfit(migration *m, const map_rule *rule, xp_id type)
{
    char wanted[200];
    xp_describe_type(m->to, type, wanted, sizeof wanted);
    return map_error(m, rule, "expected a value of %s%s", wanted,
                     m->to->types[type].kind == XP_TYPE_SELECT ? ", as TYPE(value)" : "");
}

static bool check_value(migration *m, const map_rule *rule, const term *given, xp_id type);

static bool check_call(migration *m, const map_rule *rule, const term *call, xp_id wanted)
{
    xp_id type = find_type(m, rule, false, call->text);
    if (!type)
        return false;
    if (!is_entity(m->to, type)) {
        bool fits = type == wanted || (m->to->types[wanted].kind == XP_TYPE_SELECT &&
                                       xp_select_lists(m->to, wanted, type, false));
        return fits && call->parts && !call->parts->next &&
                       m->to->types[type].kind != XP_TYPE_SELECT
                   ? check_value(m, rule, call->parts, type)
                   : misfit(m, rule, wanted);
    }
    const xp_shape *shape = needed(m, xp_shape_of_entity(m->draft, type));
    if (shape->fault)
        return map_error(m, rule, "%s", shape->fault);
    if (!xp_is_target_of(m->to, wanted, shape->blank))
        return misfit(m, rule, wanted);
    for (const term *part = call->parts; part; part = part->next) {
        if (!part->label)
            return map_error(m, rule, "write each value of %s as attribute = value", shape->name);
        xp_id id = find_attribute(m, rule, m->to, type, part->label);
        const xp_slot *slot = slot_of(shape, id);
        if (id && (!slot || slot->derived))
            return map_error(m, rule, "%s.%s is computed", shape->name, part->label);
        if (!slot || !check_value(m, rule, part, slot->type))
            return false;
    }
    return true;
}

static bool check_value(migration *m, const map_rule *rule, const term *given, xp_id type)
{
    const xp_type *wanted = &m->to->types[type];
    switch (given->kind) {
    case TERM_UNSET:
        return true;
    case TERM_NAME:
        return find_attribute(m, rule, m->from, rule->old_type, given->text);
    case TERM_CALL:
        return check_call(m, rule, given, type);
    case TERM_LIST:
        if (!xp_is_aggregate_type(wanted))
            return misfit(m, rule, type);
        for (const term *part = given->parts; part; part = part->next)
            if (!check_value(m, rule, part, wanted->element))
                return false;
        return true;
    case TERM_TEXT:
        return wanted->kind == XP_TYPE_STRING ? check_text(m, rule, given->text)
                                              : misfit(m, rule, type);
    default:
        if (given->kind == TERM_ITEM && wanted->kind == XP_TYPE_ENUMERATION)
            return find_item(m, rule, m->to, type, given->text);
        return constant_of(m, given, type).kind != XP_UNSET || misfit(m, rule, type);
    }
}

static bool check_condition(migration *m, map_rule *rule)
{
    if (!rule->tested)
        return true;
    rule->tested_attribute = find_attribute(m, rule, m->from, rule->old_type, rule->tested);
    xp_id type = m->from->attributes[rule->tested_attribute].type;
    bool is_sound = rule->tested_attribute;
    for (const term *choice = rule->choices; is_sound && choice; choice = choice->next) {
        if (choice->kind == TERM_NAME)
            is_sound = find_type(m, rule, true, choice->text);
        else if (choice->kind == TERM_ITEM && truth_named(choice->text) == XP_NO_LOGICAL)
            is_sound = find_item(m, rule, m->from, type, choice->text);
        else if (choice->kind == TERM_LIST || choice->kind == TERM_CALL)
            is_sound = map_error(m, rule, "'is' takes items, numbers, texts, types and $");
    }
    return is_sound;
}

static bool names_one(migration *m, const map_rule *rule)
{
    return rule->target->kind == TERM_NAME || (rule->old_item && rule->target->kind == TERM_ITEM) ||
           map_error(m, rule, "expected the new name after 'to'");
}

static bool resolve_whole(migration *m, map_rule *rule)
{
    const term *target = rule->target;
    if (rule->verb == MAP_DEFAULT)
        return map_error(m, rule, "a default is for an attribute: default %s.NAME", rule->subject);
    if (rule->verb == MAP_RENAME) {
        rule->new_type = names_one(m, rule) ? find_type(m, rule, false, target->text) : 0;
        return rule->new_type &&
               (is_entity(m->from, rule->old_type) == is_entity(m->to, rule->new_type) ||
                map_error(m, rule, "only one of %s and %s is an entity", rule->subject,
                          target->text));
    }
    if (!is_entity(m->from, rule->old_type))
        return map_error(m, rule, "%s is no entity", rule->subject);
    if (rule->verb == MAP_DROP)
        return true;
    if (target->kind == TERM_NAME)
        return find_attribute(m, rule, m->from, rule->old_type, target->text);
    return target->kind == TERM_TEXT
               ? check_text(m, rule, target->text)
               : map_error(m, rule, "expected an attribute or a text after 'with'");
}

static bool resolve_item(migration *m, map_rule *rule)
{
    if (rule->verb == MAP_DEFAULT || !rule->old_type ||
        m->from->types[rule->old_type].kind != XP_TYPE_ENUMERATION)
        return map_error(m, rule, "%s is no entity%s", rule->subject,
                         rule->verb == MAP_DEFAULT ? "" : " and no enumeration");
    rule->old_item = find_item(m, rule, m->from, rule->old_type, rule->member);
    if (!rule->old_item || rule->verb == MAP_DROP)
        return rule->old_item;
    /* An attribute may have gone over to any enumeration. */
    const char *name = rule->target->text;
    return names_one(m, rule) &&
           (truth_named(name) != XP_NO_LOGICAL || xp_item_named(m->to, name) ||
            find_item(m, rule, m->to, m->counterparts[rule->old_type], name));
}

static bool resolve_member(migration *m, map_rule *rule)
{
    if (rule->verb == MAP_REPLACE)
        return map_error(m, rule, "only a whole entity can be replaced");
    if (!is_entity(m->from, rule->old_type) && !is_entity(m->to, rule->new_type))
        return resolve_item(m, rule);
    if (rule->verb == MAP_DEFAULT) {
        xp_id id = find_new_attribute(m, rule, rule->member);
        if (id && m->to->attributes[id].kind != XP_EXPLICIT)
            return map_error(m, rule, "%s is computed in the new schema", rule->member);
        return id && check_value(m, rule, rule->target,
                                 m->to->attributes[first_declaration(m->to, id)].type);
    }
    rule->old_attribute = find_attribute(m, rule, m->from, rule->old_type, rule->member);
    return rule->old_attribute &&
           (rule->verb == MAP_DROP ||
            (names_one(m, rule) && find_new_attribute(m, rule, rule->target->text)));
}

static void resolve_rule(migration *m, map_rule *rule)
{
    if (rule->verb == MAP_DEFAULT && !xp_type_named(m->from, rule->subject))
        rule->new_type = xp_type_named(m->to, rule->subject);
    rule->old_type = rule->new_type ? 0 : find_type(m, rule, true, rule->subject);
    rule->is_sound = (rule->old_type || rule->new_type) &&
                     (rule->member ? resolve_member : resolve_whole)(m, rule) &&
                     check_condition(m, rule);
    if (!rule->is_sound || (rule->member && !rule->old_item))
        return;
    map_rule **link = &m->rules_about[rule->old_type];
    while (*link)
        link = &(*link)->next_alike;
    *link = rule;
}

static xp_id counterpart_of(const migration *m, xp_id old)
{
    for (const map_rule *rule = m->rules_about[old]; rule; rule = rule->next_alike)
        if (rule->new_type && !rule->tested)
            return rule->new_type;
    const char *name = xp_type_name(m->from, old);
    xp_id namesake = name ? xp_type_named(m->to, name) : 0;
    return is_entity(m->from, old) == is_entity(m->to, namesake) ? namesake : 0;
}

/* Attributes are looked for in what their entities become, so those come first. */
void resolve_rules(migration *m)
{
    m->rules_about = take(m, m->from->type_count, sizeof(map_rule *));
    m->counterparts = take(m, m->from->type_count, sizeof *m->counterparts);
    for (map_rule *rule = m->rules; rule; rule = rule->next)
        if (!rule->member)
            resolve_rule(m, rule);
    for (uint32_t old = XP_FIRST_NAMED_TYPE; old < m->from->type_count; old++)
        m->counterparts[old] = counterpart_of(m, (xp_id)old);
    for (map_rule *rule = m->rules; rule; rule = rule->next)
        if (rule->member)
            resolve_rule(m, rule);
    end_list(&m->job);
}
