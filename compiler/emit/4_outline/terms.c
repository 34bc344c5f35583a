/* Writes expressions as the terms of an outline. */
#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/catalogue.h"
#include "emit/2_flow/flow.h"
#include "emit/4_outline/outline.h"

static void add_field(outliner *writer, char letter, int64_t number)
{
    if (!number)
        return;
    text_append(&writer->terms, &letter, 1);
    text_add_integer(&writer->terms, number);
}

void open_term(outliner *writer, term_head head)
{
    text_append(&writer->terms, (char[]){'{', (char)head.kind, 'h'}, head.hidden ? 3 : 2);
    add_field(writer, 'o', (int64_t)head.operation);
    add_field(writer, 'l', (int64_t)head.line);
    add_field(writer, 'n', head.number);
    for (size_t i = 0; i < head.ids.count; i++)
        add_field(writer, 'i', (int64_t)head.ids.items[i]);
    text_add(&writer->terms, ":");
}

void add_plain(outliner *writer, const char *words)
{
    while (*words) {
        const char *plain = words;
        while (*words && *words != '{' && *words != '}' && *words != '`')
            words++;
        text_append(&writer->terms, plain, (size_t)(words - plain));
        if (*words)
            text_append(&writer->terms, (char[]){'`', *words++}, 2);
    }
}

void close_term(outliner *writer)
{
    text_add(&writer->terms, "}");
}

static void add_source_up_to(outliner *writer, source_range rest, uint32_t end)
{
    rest.end = end;
    if (rest.start < end)
        add_plain(writer, source_on_one_line(writer->out->scratch, rest));
}

/* A part may stand elsewhere, as what an ALIAS names does, or nowhere, as SELF often does. */
void add_source(outliner *writer, source_range source, operand_list parts)
{
    for (size_t i = 0; i < parts.count; i++) {
        source_range inner = parts.items[i]->at;
        bool is_implied = parts.items[i]->operation == IR_SELF && inner.end == source.end;
        bool has_place = inner.file && inner.file == source.file && inner.start >= source.start &&
                         inner.end <= source.end && !is_implied;
        if (has_place) {
            add_source_up_to(writer, source, inner.start);
            source.start = inner.end;
        }
        add_expression(writer, parts.items[i], !has_place);
    }
    add_source_up_to(writer, source, source.end);
}

static xp_term_kind kind_of(const ir_expression *expression)
{
    static const char kinds[IR_VALUE_UNIQUE + 1] = {[IR_INDETERMINATE] = XP_TERM_CONSTANT,
                                                    [IR_INTEGER_LITERAL] = XP_TERM_INTEGER,
                                                    [IR_REAL_LITERAL] = XP_TERM_REAL,
                                                    [IR_LOGICAL_LITERAL] = XP_TERM_CONSTANT,
                                                    [IR_STRING_LITERAL] = XP_TERM_STRING,
                                                    [IR_BINARY_LITERAL] = XP_TERM_CONSTANT,
                                                    [IR_ITEM] = XP_TERM_ITEM,
                                                    [IR_SELF] = XP_TERM_VARIABLE,
                                                    [IR_VARIABLE] = XP_TERM_VARIABLE,
                                                    [IR_POPULATION] = XP_TERM_POPULATION,
                                                    [IR_ATTRIBUTE] = XP_TERM_ATTRIBUTE,
                                                    [IR_GROUP] = XP_TERM_GROUP,
                                                    [IR_INDEX] = XP_TERM_INDEX,
                                                    [IR_CALL] = XP_TERM_CALL,
                                                    [IR_AGGREGATE_LITERAL] = XP_TERM_LIST,
                                                    [IR_QUERY] = XP_TERM_QUERY,
                                                    [IR_INTERVAL] = XP_TERM_INTERVAL,
                                                    [IR_NOT] = XP_TERM_NOT,
                                                    [IR_AND] = XP_TERM_AND,
                                                    [IR_OR] = XP_TERM_OR,
                                                    [IR_XOR] = XP_TERM_XOR,
                                                    [IR_ADD] = XP_TERM_ADD,
                                                    [IR_SUBTRACT] = XP_TERM_SUBTRACT,
                                                    [IR_MULTIPLY] = XP_TERM_MULTIPLY,
                                                    [IR_TYPEOF] = XP_TERM_TYPES,
                                                    [IR_IN] = XP_TERM_IN,
                                                    [IR_LIKE] = XP_TERM_LIKE,
                                                    [IR_MATCHES] = XP_TERM_LIKE,
                                                    [IR_IS_TYPE] = XP_TERM_IS_TYPE,
                                                    [IR_COUNT_TYPES] = XP_TERM_COUNT_TYPES,
                                                    [IR_USERS] = XP_TERM_USERS,
                                                    [IR_USEDIN] = XP_TERM_USED_IN,
                                                    [IR_EXISTS] = XP_TERM_EXISTS,
                                                    [IR_NVL] = XP_TERM_NVL,
                                                    [IR_SIZEOF] = XP_TERM_SIZE,
                                                    [IR_VALUE_UNIQUE] = XP_TERM_UNIQUE};
    ir_operation operation = expression->operation;
    /* A literal with a defined type is a constant that was folded. */
    bool is_literal = operation == IR_INTEGER_LITERAL || operation == IR_REAL_LITERAL ||
                      operation == IR_STRING_LITERAL;
    if (is_literal ? expression->type->name != NULL
                   : operation == IR_VARIABLE && expression->variable->kind == IR_CONSTANT)
        return XP_TERM_CONSTANT;
    if (operation == IR_HIINDEX && part(expression, 0)->type->kind != IR_ARRAY)
        return XP_TERM_SIZE;
    if (is_comparison(expression))
        return XP_TERM_COMPARE;
    return kinds[operation] ? (xp_term_kind)kinds[operation] : XP_TERM_OTHER;
}

static void add_type(const outliner *writer, term_head *head, const ir_type *type)
{
    PUSH(writer->out->scratch, head->ids,
         type->name ? FIRST_NAMED_TYPE + type->number : (size_t)type->kind + 1);
}

/* Sets the fields of a term that the runtime evaluates itself. False for any other. */
static bool describe_path(const outliner *writer, const ir_expression *expression, term_head *head)
{
    switch (head->kind) {
    case XP_TERM_INTEGER:
        head->number = expression->integer;
        return true;
    case XP_TERM_REAL:
        memcpy(&head->number, &expression->real, sizeof head->number);
        return true;
    case XP_TERM_ITEM:
        head->number = (int64_t)item_number(writer->out, expression->string);
        if (expression->type->name)
            add_type(writer, head, expression->type);
        return true;
    case XP_TERM_VARIABLE:
        if (expression->operation != IR_SELF)
            head->number = (int64_t)writer->slots[expression->variable->number];
        return true;
    case XP_TERM_IS_TYPE:
    case XP_TERM_COUNT_TYPES:
        for (size_t i = 0; i < expression->types.count; i++)
            add_type(writer, head, expression->types.items[i]);
        return true;
    case XP_TERM_POPULATION:
    case XP_TERM_GROUP:
        add_type(writer, head, expression->named);
        return true;
    case XP_TERM_USERS:
    case XP_TERM_ATTRIBUTE:
        if (head->kind == XP_TERM_USERS && expression->attributes.count)
            add_type(writer, head, expression->named);
        for (size_t i = 0; i < expression->attributes.count; i++)
            PUSH(writer->out->scratch, head->ids, expression->attributes.items[i]->number + 1);
        return true;
    default:
        return head->kind == XP_TERM_STRING || head->kind == XP_TERM_AND ||
               head->kind == XP_TERM_OR || head->kind == XP_TERM_NVL || head->kind == XP_TERM_QUERY;
    }
}

static int64_t number_for(const ir_expression *expression)
{
    enum { LESS = 1, EQUAL = 2, GREATER = 4 }; /* the bits of an xp_relation */
    static const int relations[] = {[IR_EQUAL] = EQUAL,
                                    [IR_NOT_EQUAL] = LESS | GREATER,
                                    [IR_LESS] = LESS,
                                    [IR_GREATER] = GREATER,
                                    [IR_LESS_EQUAL] = LESS | EQUAL,
                                    [IR_GREATER_EQUAL] = GREATER | EQUAL,
                                    [IR_SAME] = EQUAL | XP_COMPARES_INSTANCES,
                                    [IR_NOT_SAME] = LESS | GREATER | XP_COMPARES_INSTANCES};
    if (is_comparison(expression))
        return relations[expression->operation] |
               (compares_types(expression) ? XP_COMPARES_TYPES : 0);
    if (expression->operation == IR_INTERVAL)
        return expression->low_included + 2 * expression->high_included;
    return expression->operation == IR_CALL ? (int64_t)expression->algorithm->number : 0;
}

/* `a OR b OR c` is one term. */
static void list_parts(arena *memory, const ir_expression *whole, operand_list *parts)
{
    bool is_chain = whole->operation == IR_AND || whole->operation == IR_OR;
    for (size_t i = 0; i < whole->operands.count; i++) {
        if (is_chain && part(whole, i)->operation == whole->operation)
            list_parts(memory, part(whole, i), parts);
        else
            PUSH(memory, *parts, part(whole, i));
    }
}

static void add_hidden(outliner *writer, xp_term_kind kind, size_t number, const char *words)
{
    open_term(writer, (term_head){.kind = kind, .hidden = true, .number = (int64_t)number});
    add_plain(writer, words);
    close_term(writer);
}

void add_captures(outliner *writer, const ir_algorithm *called)
{
    ir_variables captures = writer->out->algorithms[called->number].captures;
    for (size_t i = 0; i < captures.count; i++)
        add_hidden(writer, XP_TERM_VARIABLE, writer->slots[captures.items[i]->number],
                   captures.items[i]->name);
}

void add_expression(outliner *writer, const ir_expression *expression, bool hidden)
{
    term_head head = {.kind = kind_of(expression), .hidden = hidden};
    operand_list parts = {0};
    if (describe_path(writer, expression, &head)) {
        list_parts(writer->out->scratch, expression, &parts);
    } else {
        head.operation = operation_for(writer, expression, &parts);
        head.number = number_for(expression);
    }
    if (head.kind == XP_TERM_IN && part(expression, 1)->operation == IR_TYPEOF)
        head.kind = XP_TERM_NAMES_TYPE;
    if (head.kind == XP_TERM_QUERY) {
        head.operation = operation_to_narrow(writer, expression);
        head.number = (int64_t)give_slot(writer, expression->variable);
        if (tests_only_types(writer->out, expression))
            add_type(writer, &head, part(expression, 0)->named);
    }
    open_term(writer, head);
    if (expression->operation == IR_SELF)
        add_plain(writer, hidden ? "" : "SELF");
    else
        add_source(writer, expression->at, parts);
    if (head.kind == XP_TERM_STRING)
        add_hidden(writer, XP_TERM_OTHER, 0, expression->string);
    if (head.kind == XP_TERM_CALL)
        add_captures(writer, expression->algorithm);
    close_term(writer);
}
