/* The forms in which a program gives a value of each type. */
#include "emit/4_typed/forms.h"

#include "emit/1_catalogue/names.h"

/* Deeper lists, and those that hold themselves, are given as any xp_value. */
enum { DEEPEST_LIST = 4 };

void define_macro(forms *all, const char *head, const char *body)
{
    bool fits = strlen(head) + strlen(body) < 92;
    text_format(&all->content, "#define %s%s", head, fits ? " " : " \\\n    ");
    for (size_t column = 4; *body;) {
        const char *comma = strstr(body, ", ");
        size_t length = comma ? (size_t)(comma - body) + 2 : strlen(body);
        if (column > 4 && column + length > 98) {
            text_add(&all->content, "\\\n    ");
            column = 4;
        }
        text_append(&all->content, body, length);
        column += length;
        body += length;
    }
    text_add(&all->content, "\n");
}

/* One of a C type of its own that holds an xp_value. `maker` may be NULL. */
static form given_form(const char *stem, const char *type, const char *maker)
{
    return (form){
        stem,           type, 'v', maker ? "XP_MADE_BY" : "XP_GIVEN_AS", maker ? maker : type,
        "XP_VALUES_IN", type, NULL};
}

static form *know_list(forms *all, form *element, const char *type)
{
    element->list = NEW(all->out->memory, form);
    *element->list =
        given_form(arena_format(all->out->memory, "%s_list", element->stem), type, NULL);
    return element->list;
}

static void know_builtin_forms(forms *all)
{
    form *builtins = all->builtins;
    builtins[IR_INTEGER] = given_form("INTEGER", "xp_given_integer", "XP_INTEGER");
    builtins[IR_REAL] = given_form("REAL", "xp_given_real", "XP_REAL");
    builtins[IR_NUMBER] = given_form("NUMBER", "xp_given_number", "XP_NUMBER");
    builtins[IR_LOGICAL] = given_form("LOGICAL", "xp_given_logical", "XP_LOGICAL");
    builtins[IR_BINARY] = given_form("BINARY", "xp_given_binary", "XP_BINARY");
    builtins[IR_GENERIC] = given_form("GENERIC", "xp_given_generic", "XP_GENERIC");
    builtins[IR_STRING] =
        (form){"STRING", "const char *", 's', "XP_CALL", "xp_string", NULL, NULL, NULL};

    know_list(all, know_list(all, &builtins[IR_INTEGER], "xp_given_integers"),
              "xp_given_integer_rows");
    know_list(all, know_list(all, &builtins[IR_REAL], "xp_given_reals"), "xp_given_real_rows");
    know_list(all, &builtins[IR_STRING], "xp_given_strings");
}

static form *list_form(forms *all, form *element)
{
    if (element->list)
        return element->list;
    const char *name = claim_writing_name(all->out, element->stem, "list");
    const char *array = claim_writing_name(all->out, element->stem, "array");
    text_format(&all->content, "\nXP_LIST_TYPE(%s, %s);\n", name, element->field);
    define_macro(
        all, FORMAT(all, "%s(...)", name),
        FORMAT(all, "XP_LIST_OF(%s, %s, %s, __VA_ARGS__)", name, element->check, element->detail));
    define_macro(all, FORMAT(all, "%s(array, count)", array),
                 FORMAT(all, "XP_ARRAY_OF(%s, %s, %s, array, count)", name, element->array_check,
                        element->array_detail));
    return know_list(all, element, name);
}

form *form_of(forms *all, const ir_type *type)
{
    size_t depth = 0;
    for (; type->element; type = type->element)
        if (++depth > DEEPEST_LIST)
            return &all->builtins[IR_GENERIC];
    ir_type_kind kind = type->kind == IR_BOOLEAN ? IR_LOGICAL
                        : type->kind < IR_LIST   ? type->kind
                                                 : IR_GENERIC;
    form *found = type->name && type->kind >= IR_ENUMERATION ? &all->named[type->number]
                                                             : &all->builtins[kind];
    while (depth--)
        found = list_form(all, found);
    return found;
}

/* By the number of an entity or a select: the types that fit where it is wanted. */
static ir_types *find_fitting_types(const emitter *out)
{
    ir_types types = out->program->types;
    ir_types *fitting = NEW_ARRAY(out->memory, ir_types, types.count);
    for (size_t i = 0; i < types.count; i++)
        for (size_t j = 0; types.items[i]->kind != IR_SELECT && j < types.items[i]->type_of.count;
             j++)
            PUSH(out->memory, fitting[types.items[i]->type_of.items[j]->number], types.items[i]);
    return fitting;
}

static const char *declare_kinds(forms *all, const ir_type *type, ir_types fitting)
{
    emitter *out = all->out;
    text kinds = {.memory = out->scratch};
    for (size_t i = 0; i < fitting.count; i++)
        if (fitting.items[i]->kind == IR_ENTITY)
            text_format(&kinds, "%sK(%s)", kinds.length ? ", " : "",
                        out->types[fitting.items[i]->number].c_name);
    const char *name = claim_writing_name(out, type->name, "kinds");
    text_add(&all->content, "\n");
    define_macro(all, FORMAT(all, "%s(K)", name),
                 kinds.length ? kinds.bytes : "K(struct xp_no_entity)");
    return name;
}

static void declare_entity(forms *all, const ir_type *entity, ir_types fitting)
{
    emitter *out = all->out;
    const type_facts *facts = &out->types[entity->number];
    const char *kinds = declare_kinds(all, entity, fitting);
    if (fitting.count > 1)
        text_format(&all->content, "XP_SUPERTYPE(%s, %s);\n", facts->c_name, kinds);
    const char *instance = FORMAT(all, "XP_ONE_OF(%s, entity)", kinds);
    if (!facts->typed_refs)
        instance =
            FORMAT(all, "xp_upcast(%s, &%s_schema, %s)", instance, out->prefix, facts->public_id);
    define_macro(all, FORMAT(all, "%s(entity)", claim_writing_name(out, "to", entity->name)),
                 FORMAT(all, "((const %s *)%s)", facts->c_name, instance));
    define_macro(all,
                 FORMAT(all, "%s(name, source)", claim_writing_name(out, "each", entity->name)),
                 FORMAT(all, "XP_EACH_OF(%s, &%s_schema, %s, name, source)", facts->c_name,
                        out->prefix, facts->public_id));
    all->named[entity->number] =
        (form){entity->name, arena_format(out->memory, "XP_REF_TO(%s)", facts->c_name),
               'r',          "XP_REF_OF",
               kinds,        "XP_REFS_IN",
               kinds,        NULL};
}

static void declare_select(forms *all, const ir_type *select, ir_types fitting)
{
    const char *kinds = declare_kinds(all, select, fitting);
    const char *choice = claim_writing_name(all->out, select->name, "choice");
    const char *conversion = claim_writing_name(all->out, "to", select->name);
    text_format(&all->content, "XP_CHOICE_TYPE(%s, %s);\n", choice, kinds);
    define_macro(all, FORMAT(all, "%s(entity)", conversion),
                 FORMAT(all, "XP_CHOOSE(%s, %s, entity)", choice, kinds));
    all->named[select->number] = given_form(select->name, choice, conversion);
}

static void declare_choices(forms *all, const ir_type *select, ir_types fitting)
{
    for (size_t i = 0; i < fitting.count; i++) {
        const ir_type *type = fitting.items[i];
        if (type->kind == IR_ENTITY)
            continue;
        const form *held = form_of(all, type);
        define_macro(
            all, FORMAT(all, "%s(value)", claim_writing_name(all->out, select->name, type->name)),
            FORMAT(all, "XP_WRAP(%s, xp_typed(%s(%s, value), %s))",
                   all->named[select->number].field, held->check, held->detail,
                   all->out->types[type->number].public_id));
    }
}

void declare_forms(forms *all)
{
    emitter *out = all->out;
    ir_types types = out->program->types;
    const ir_types *fitting = find_fitting_types(out);
    all->named = NEW_ARRAY(out->memory, form, types.count);
    know_builtin_forms(all);
    for (size_t i = 0; i < types.count; i++) {
        const ir_type *type = types.items[i];
        const char *name = out->types[i].c_name;
        if (type->kind == IR_ENTITY)
            declare_entity(all, type, fitting[i]);
        else if (type->kind == IR_SELECT)
            declare_select(all, type, fitting[i]);
        else if (type->kind == IR_ENUMERATION)
            all->named[i] =
                (form){type->name, name, 'e', "XP_ITEM_OF", name, "XP_ITEMS_IN", name, NULL};
        arena_reuse(out->scratch);
    }
    text_add(&all->content, "\n");
    for (size_t i = 0; i < types.count; i++)
        if (types.items[i]->kind == IR_SELECT)
            declare_choices(all, types.items[i], fitting[i]);
}
