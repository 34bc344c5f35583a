/* Builds logical expressions, and simplifies them. */
#include "view/2_express/conditions.h"

#include <string.h>

const condition always = {.text = "TRUE", .is_primary = true};
const condition never = {.text = "FALSE", .is_primary = true};
const condition unchecked = {.text = "UNKNOWN", .is_primary = true};

const condition *new_condition(translator *t, condition fields)
{
    view_spend(t, sizeof fields);
    condition *made = NEW(t->memory, condition);
    *made = fields;
    return made;
}

const condition *relation(translator *t, const char *left, const char *sign, const char *right)
{
    condition test = {
        .text = view_text(t, "%s %s %s", left, sign, right), .subject = left, .is_vague = true};
    if (strcmp(sign, "=") == 0)
        test.opposite = relation(t, left, "<>", right);
    return new_condition(t, test);
}

static condition enclosing(translator *t, const char *before, const condition *part,
                           const char *after)
{
    condition whole = {.text = view_text(t, "%s%s%s", before, part->text, after),
                       .before = before,
                       .after = after,
                       .acts = part->acts};
    PUSH(t->memory, whole.parts, part);
    return whole;
}

static void add_operand(translator *t, condition *whole, name_map *seen, const condition *part)
{
    if (part->connective == whole->connective && part->connective != MVD_XOR) {
        for (size_t i = 0; i < part->parts.count; i++)
            add_operand(t, whole, seen, part->parts.items[i]);
    } else if (whole->connective == MVD_XOR || !name_map_add(t->memory, seen, part->text, t)) {
        PUSH(t->memory, whole->parts, part);
        whole->is_vague |= part->is_vague;
        whole->acts |= part->acts;
    }
}

const condition *combined(translator *t, mvd_connective connective, conditions parts)
{
    const condition *neutral = connective == MVD_AND ? &always : &never;
    condition whole = {.connective = connective};
    name_map seen = {.exact = true};
    for (size_t i = 0; i < parts.count; i++) {
        const condition *part = parts.items[i];
        if (part == neutral)
            continue;
        if (connective == MVD_XOR ? part == &unchecked : part == &always || part == &never)
            return part;
        add_operand(t, &whole, &seen, connective == MVD_XOR ? definite(t, part) : part);
    }
    view_spend(t, seen.capacity * sizeof *seen.slots);
    if (whole.parts.count < 2)
        return whole.parts.count ? whole.parts.items[0] : neutral;
    string_vector texts = {0};
    for (size_t i = 0; i < whole.parts.count; i++) {
        const condition *part = whole.parts.items[i];
        PUSH(t->memory, texts, part->is_primary ? part->text : view_text(t, "(%s)", part->text));
    }
    whole.after = connective == MVD_AND ? " AND" : connective == MVD_OR ? " OR" : " XOR";
    whole.text = view_join(t, texts, view_text(t, "%s ", whole.after));
    return new_condition(t, whole);
}

const condition *both(translator *t, const condition *a, const condition *b)
{
    if (a == &always || b == &always)
        return a == &always ? b : a;
    return combined(t, MVD_AND, (conditions){(const condition *[]){a, b}, 2, 2});
}

const condition *either(translator *t, const condition *a, const condition *b)
{
    if (a == &never || b == &never)
        return a == &never ? b : a;
    return combined(t, MVD_OR, (conditions){(const condition *[]){a, b}, 2, 2});
}

const condition *negation_of(translator *t, const condition *part)
{
    if (part == &always || part == &never)
        return part == &always ? &never : &always;
    if (part == &unchecked)
        return part;
    if (part->opposite && !part->is_vague)
        return part->opposite;
    condition whole = part->is_vague     ? enclosing(t, "(", part, ") <> TRUE")
                      : part->is_primary ? enclosing(t, "NOT ", part, "")
                                         : enclosing(t, "NOT (", part, ")");
    whole.is_primary = !part->is_vague;
    whole.opposite = part;
    return new_condition(t, whole);
}

const condition *definite(translator *t, const condition *part)
{
    if (!part->is_vague)
        return part;
    condition whole = enclosing(t, "(", part, ") = TRUE");
    whole.opposite = negation_of(t, part);
    return new_condition(t, whole);
}

static bool needs_value(const condition *test, const char *path)
{
    if (test->connective == MVD_LEAF || test->connective == MVD_XOR)
        return test->subject && xp_starts_with(test->subject, path) &&
               strchr(".\\", test->subject[strlen(path)]);
    size_t count = 0;
    for (size_t i = 0; i < test->parts.count; i++)
        count += needs_value(test->parts.items[i], path);
    return test->connective == MVD_AND ? count > 0 : count == test->parts.count;
}

const condition *with_value(translator *t, const char *path, const condition *part)
{
    if (needs_value(part, path))
        return part;
    condition exists = {.text = view_text(t, "EXISTS(%s)", path),
                        .subject = path,
                        .is_primary = true,
                        .is_existence = true};
    return both(t, new_condition(t, exists), part);
}

const condition *some_element(translator *t, condition search, const char *queried,
                              const condition *test)
{
    if (test == &never)
        return test;
    const char *start = view_text(t, "SIZEOF(QUERY(%s <* %s | ", search.variable, queried);
    const char *count = test == &always ? view_text(t, "SIZEOF(%s)", search.source)
                                        : view_text(t, "%s%s))", start, test->text);
    condition some = {.text = view_text(t, "%s > 0", count), .is_existence = true};
    condition none = {.text = view_text(t, "%s = 0", count), .is_vague = search.is_vague};
    if (test != &always) {
        some = enclosing(t, start, test, ")) > 0");
        none = enclosing(t, start, test, ")) = 0");
    }
    some.subject = some.source = search.source;
    some.variable = search.variable;
    some.count = count;
    some.is_vague = search.is_vague;
    some.opposite = search.is_vague ? NULL : new_condition(t, none);
    return new_condition(t, some);
}
