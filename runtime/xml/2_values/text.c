/* Simple values and lists of words, from text. */
#include "system/number.h"
#include "xml/2_values/values.h"

typedef struct xp_xml_span {
    const char *start, *end;
} xp_xml_span;

static size_t span_length(xp_xml_span word)
{
    return (size_t)(word.end - word.start);
}

static xp_value integer_in_word(xp_xml_span word)
{
    const char *at = word.start + (*word.start == '-' || *word.start == '+');
    int64_t integer = 0;
    if (at == word.end)
        return XP_NO_VALUE;
    for (; at < word.end; at++) {
        int digit = *at - '0';
        if (!xp_is_digit(*at) || integer > INT64_MAX / 10 || integer * 10 > INT64_MAX - digit)
            return XP_NO_VALUE;
        integer = integer * 10 + digit;
    }
    return xp_integer(*word.start == '-' ? -integer : integer);
}

static xp_value real_with_comma(xp_xml_reader *reader, xp_xml_span word, const char *comma)
{
    char copy[400];
    size_t length = span_length(word);
    double real;
    if (length >= sizeof copy || !xp_is_digit(comma[1]))
        return XP_NO_VALUE;
    memcpy(copy, word.start, length);
    copy[length] = '\0';
    copy[comma - word.start] = '.';
    if (xp_parse_real(copy, copy + length, &real) != copy + length || isinf(real))
        return XP_NO_VALUE;
    xp_xml_note_slip(reader, XP_SLIP_DECIMAL_COMMA);
    return xp_real(real);
}

static xp_value real_in_word(xp_xml_reader *reader, xp_xml_span word)
{
    double real;
    const char *end = xp_parse_real(word.start, word.end, &real);
    if (end == word.end)
        return isinf(real) ? XP_NO_VALUE : xp_real(real);
    return end && *end == ',' ? real_with_comma(reader, word, end) : XP_NO_VALUE;
}

static xp_value logical_in_word(xp_xml_reader *reader, xp_xml_span word, xp_type_kind kind)
{
    static const char *const words[] = {
        [XP_FALSE] = "false", [XP_TRUE] = "true", [XP_UNKNOWN] = "unknown"};
    size_t length = span_length(word);
    if (length == 1 && (*word.start == '0' || *word.start == '1'))
        return xp_truth(*word.start == '1' ? XP_TRUE : XP_FALSE);
    for (int truth = XP_FALSE; truth <= (kind == XP_TYPE_BOOLEAN ? XP_TRUE : XP_UNKNOWN); truth++) {
        if (!xp_same_name(words[truth], word.start, length))
            continue;
        if (memcmp(words[truth], word.start, length) != 0)
            xp_xml_note_slip(reader, XP_SLIP_WORD_CASE);
        return xp_truth((xp_logical)truth);
    }
    return XP_NO_VALUE;
}

static xp_value item_in_word(xp_xml_reader *reader, xp_xml_span word, xp_id type)
{
    xp_xml_meaning item = xp_xml_item_meaning(reader, type, word.start, span_length(word));
    if (item.id && item.is_other_case)
        xp_xml_note_slip(reader, XP_SLIP_WORD_CASE);
    return xp_item(item.id);
}

static xp_value string_in_word(xp_xml_reader *reader, xp_xml_span word)
{
    char *copy = xp_xml_take(reader, span_length(word) + 1);
    if (copy) {
        memcpy(copy, word.start, span_length(word));
        copy[span_length(word)] = '\0';
    }
    return xp_string(copy);
}

/* XML has whole bytes, so the padding may fill the first digit. */
static xp_value binary_in_word(xp_xml_reader *reader, xp_xml_span word, int extra_bits)
{
    if (extra_bits < 0 || (extra_bits && word.start == word.end) ||
        strspn(word.start, "0123456789ABCDEFabcdef") < span_length(word))
        return XP_NO_VALUE;
    word.start += extra_bits / 4;
    char *copy = xp_xml_take(reader, span_length(word) + 2);
    if (copy) {
        copy[0] = (char)('0' + extra_bits % 4);
        xp_copy_upper(copy + 1, span_length(word) + 1, word.start);
    }
    return xp_binary(copy);
}

/* Unset, with no finding, if the word is not of the type. */
static xp_value value_in_word(xp_xml_reader *reader, xp_id type, xp_xml_span word, int extra_bits)
{
    xp_type_kind kind = reader->types[type].kind;
    xp_value number = XP_NO_VALUE;
    switch (kind) {
    case XP_TYPE_INTEGER:
        return integer_in_word(word);
    case XP_TYPE_REAL:
        return real_in_word(reader, word);
    case XP_TYPE_NUMBER:
        number = reader->is_ours ? integer_in_word(word) : number;
        number = number.kind ? number : real_in_word(reader, word);
        return number.kind ? xp_typed(number, type) : number;
    case XP_TYPE_BOOLEAN:
    case XP_TYPE_LOGICAL:
        return logical_in_word(reader, word, kind);
    case XP_TYPE_STRING:
        return string_in_word(reader, word);
    case XP_TYPE_BINARY:
        return binary_in_word(reader, word, extra_bits);
    case XP_TYPE_ENUMERATION:
    case XP_TYPE_GENERIC:
        return item_in_word(reader, word, type);
    default:
        return XP_NO_VALUE;
    }
}

static xp_value refuse_word(xp_xml_reader *reader, xp_id type, xp_xml_span word)
{
    xp_type_kind kind = reader->types[type].kind;
    bool has_comma = kind <= XP_TYPE_NUMBER && memchr(word.start, ',', span_length(word));
    char excerpt[XP_EXCERPT_SIZE];
    return xp_xml_misfit(reader, type, "'%s'%s", xp_excerpt(excerpt, word.start, word.end),
                         has_comma ? "; numbers have a decimal point, and spaces between them"
                         : kind == XP_TYPE_SELECT ? ", without the element of its type around it"
                                                  : "");
}

XP_INLINE xp_xml_span next_xml_word(const char *text)
{
    xp_xml_span word = {xp_skip_xml_spaces(text), NULL};
    for (word.end = word.start + (*word.start != '\0'); (uint8_t)*word.end > ' ';)
        word.end++;
    return word;
}

static xp_storage storage_for_words(xp_storage declared, size_t longest)
{
    return declared != XP_AS_INTEGER || longest > 9 ? declared
           : longest > 4                            ? XP_AS_INT32
                                                    : XP_AS_INT16;
}

static void store_word(xp_value list, size_t index, xp_value value)
{
    void *items = (void *)list.as.items;
    xp_storage storage = xp_element_storage(list);
    if (storage == XP_AS_INT16)
        ((int16_t *)items)[index] = (int16_t)value.as.integer;
    else if (storage == XP_AS_INT32)
        ((int32_t *)items)[index] = (int32_t)value.as.integer;
    else
        xp_store((char *)items + index * xp_storage_size(storage), storage, value);
}

/* Counts first, so that a large mesh goes straight to its place. */
static xp_value list_in_text(xp_xml_reader *reader, xp_id type, const char *text)
{
    xp_id row = type;
    unsigned levels = 1;
    for (; xp_is_aggregate_type(&reader->types[xp_xml_element_of(reader, row)]) &&
           levels < XP_MAX_NESTING;
         levels++)
        row = xp_xml_element_of(reader, row);
    xp_id item = xp_xml_element_of(reader, row);
    size_t count = 0;
    size_t longest = 0;
    for (xp_xml_span word = next_xml_word(text); *word.start;
         word = next_xml_word(word.end), count++)
        longest = span_length(word) > longest ? span_length(word) : longest;
    /* One word with a comma may as well be two numbers. */
    if (count == 1 && reader->types[item].kind <= XP_TYPE_NUMBER && strchr(text, ','))
        return refuse_word(reader, item, next_xml_word(text));
    xp_value flat = xp_xml_new_aggregate(
        reader, row, storage_for_words(reader->types[item].storage, longest), count);
    xp_xml_span word = {text, text};
    for (size_t i = 0; flat.kind && i < count; i++) {
        word = next_xml_word(word.end);
        xp_value value = value_in_word(reader, item, word, 0);
        if (!value.kind)
            return refuse_word(reader, item, word);
        store_word(flat, i, value);
    }
    const xp_xml_frame *frame = xp_xml_top(reader);
    return xp_xml_nest(reader, type, levels, flat, frame->sizes);
}

static bool spells_nan(xp_xml_span word)
{
    const char *at = word.start + (*word.start == '-' || *word.start == '+');
    return word.end - at >= 3 && xp_same_name("nan", at, 3) && (at + 3 == word.end || at[3] == '(');
}

xp_value xp_xml_text_value(xp_xml_reader *reader, xp_id type, const char *text, int extra_bits)
{
    xp_type_kind kind = reader->types[type].kind;
    if (xp_is_aggregate_type(&reader->types[type]))
        return list_in_text(reader, type, text);
    xp_xml_span word = {text, text + strlen(text)};
    if (kind == XP_TYPE_STRING)
        return string_in_word(reader, word);
    word.start = xp_skip_xml_spaces(text);
    while (word.end > word.start && xp_is_xml_space(word.end[-1]))
        word.end--;
    bool is_blank = word.start == word.end && kind != XP_TYPE_BINARY;
    xp_value value = is_blank ? XP_NO_VALUE : value_in_word(reader, type, word, extra_bits);
    if (value.kind)
        return value;
    if (!is_blank && !((kind == XP_TYPE_REAL || kind == XP_TYPE_NUMBER) && spells_nan(word)))
        return refuse_word(reader, type, word);
    /* A required value that is missing gets an error instead. */
    if (reader->model->schema->attributes[reader->site.attribute].optional)
        xp_xml_note_slip(reader, is_blank ? XP_SLIP_EMPTY_VALUE : XP_SLIP_NAN);
    return value;
}
