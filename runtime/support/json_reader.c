/* Reads JSON (RFC 8259) from a file, a value at a time. */
#include "support/posix.h"

#include "support/json_reader.h"

#include "system/utf8.h"

enum { MAX_DEPTH = 64 };

/* As UTF-8. U+0000 becomes C0 80, as in the runtime. */
static size_t encode(uint32_t code, char bytes[4])
{
    if (code)
        return (size_t)(xp_put_utf8(bytes, code) - bytes);
    bytes[0] = (char)0xC0;
    bytes[1] = (char)0x80;
    return 2;
}

static uint32_t join_surrogates(uint32_t high, uint32_t low)
{
    return 0x10000 + ((high & 0x3FF) << 10 | (low & 0x3FF));
}

static int32_t next_utf16_unit(const json_reader *json)
{
    int32_t first = getc_unlocked(json->file);
    int32_t second = getc_unlocked(json->file);
    if (first == EOF || second == EOF)
        return EOF;
    return json->encoding == JSON_UTF16_LITTLE ? second << 8 | first : first << 8 | second;
}

/* The next byte of the text as UTF-8. */
static int next_byte(json_reader *json)
{
    if (json->encoding == JSON_UTF8)
        return getc_unlocked(json->file);
    if (json->character_taken == json->character_length) {
        int32_t unit = next_utf16_unit(json);
        if (unit == EOF)
            return EOF;
        uint32_t code = (uint32_t)unit;
        if (code >= 0xD800 && code < 0xDC00)
            code = join_surrogates(code, (uint32_t)next_utf16_unit(json));
        json->character_length = encode(code, json->character);
        json->character_taken = 0;
    }
    return (unsigned char)json->character[json->character_taken++];
}

static int take(json_reader *json)
{
    int byte = json->next;
    if (byte != EOF) {
        json->line += byte == '\n';
        json->column = byte == '\n' ? 1 : json->column + 1;
        json->next = next_byte(json);
    }
    return byte;
}

static bool take_if(json_reader *json, int byte)
{
    return json->next == byte && take(json) != EOF;
}

void json_reject(json_reader *json, const char *fault)
{
    if (!json->fault)
        json->fault = json->next == EOF ? "the text ends too soon" : fault;
    json->next = EOF;
}

void json_start(json_reader *json, FILE *file)
{
    *json = (json_reader){.file = file, .next = getc_unlocked(file), .line = 1, .column = 1};
    /* Windows PowerShell's `>` writes UTF-16, with a byte order mark. */
    if ((json->next == 0xFF || json->next == 0xFE) && getc_unlocked(file) == (json->next ^ 1)) {
        json->encoding = json->next == 0xFF ? JSON_UTF16_LITTLE : JSON_UTF16_BIG;
        json->next = next_byte(json);
    } else if (take_if(json, 0xEF) && !(take_if(json, 0xBB) && take_if(json, 0xBF))) {
        json_reject(json, "expected JSON");
    }
}

void json_finish(json_reader *json)
{
    writer_free(&json->text);
}

int json_peek(json_reader *json)
{
    while (json->next == ' ' || json->next == '\n' || json->next == '\r' || json->next == '\t')
        take(json);
    return json->next;
}

static void expect(json_reader *json, int byte, const char *fault)
{
    json_peek(json);
    if (!take_if(json, byte))
        json_reject(json, fault);
}

static uint32_t read_code_unit(json_reader *json)
{
    static const char digits[] = "0123456789abcdef";
    uint32_t unit = 0;
    for (int i = 0; i < 4; i++) {
        const char *digit = json->next >= '0' ? strchr(digits, json->next | 0x20) : NULL;
        if (!digit) {
            json_reject(json, "expected a hexadecimal digit");
            break;
        }
        unit = unit << 4 | (uint32_t)(digit - digits);
        take(json);
    }
    return unit;
}

static void write_code_point(text_writer *out, uint32_t code)
{
    char bytes[4];
    writer_bytes(out, bytes, encode(code, bytes));
}

static uint32_t read_escape(json_reader *json)
{
    static const char letters[] = "\"\\/bfnrt";
    static const char meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = json->next > 0 ? strchr(letters, json->next) : NULL;
    if (letter) {
        take(json);
        return (uint32_t)meanings[letter - letters];
    }
    if (!take_if(json, 'u'))
        json_reject(json, "expected an escape");
    uint32_t high = read_code_unit(json);
    if (high < 0xD800 || high >= 0xDC00)
        return high;
    uint32_t low = take_if(json, '\\') && take_if(json, 'u') ? read_code_unit(json) : 0;
    if (low < 0xDC00 || low > 0xDFFF)
        json_reject(json, "expected the second half of a surrogate pair");
    return join_surrogates(high, low);
}

const char *json_read_string(json_reader *json)
{
    json->text.length = 0;
    expect(json, '"', "expected a string");
    while (!json->fault && !take_if(json, '"')) {
        if (json->next < ' ')
            json_reject(json, "expected the end of the string");
        else if (take_if(json, '\\'))
            write_code_point(&json->text, read_escape(json));
        else
            writer_bytes(&json->text, &(char){(char)take(json)}, 1);
    }
    const char *text = writer_string(&json->text);
    if (json->text.error)
        json_reject(json, "out of memory");
    return json->fault ? "" : text;
}

/* Saturates, as no count comes near. */
static uint64_t read_digits(json_reader *json)
{
    if (json->next < '0' || json->next > '9')
        json_reject(json, "expected a number");
    uint64_t number = 0;
    while (json->next >= '0' && json->next <= '9') {
        uint64_t digit = (uint64_t)(take(json) - '0');
        number = number < UINT64_MAX / 100 ? (number * 10) + digit : number;
    }
    return number;
}

uint64_t json_read_count(json_reader *json)
{
    json_peek(json);
    return read_digits(json);
}

const char *json_next_key(json_reader *json, size_t index)
{
    if (index == 0)
        expect(json, '{', "expected an object");
    json_peek(json);
    if (take_if(json, '}'))
        return NULL;
    if (index > 0)
        expect(json, ',', "expected ',' or '}'");
    const char *key = json_read_string(json);
    expect(json, ':', "expected ':'");
    return json->fault ? NULL : key;
}

bool json_next_element(json_reader *json, size_t index)
{
    if (index == 0)
        expect(json, '[', "expected an array");
    json_peek(json);
    if (take_if(json, ']'))
        return false;
    if (index > 0)
        expect(json, ',', "expected ',' or ']'");
    return !json->fault;
}

static void skip_number(json_reader *json)
{
    take_if(json, '-');
    read_digits(json);
    if (take_if(json, '.'))
        read_digits(json);
    if (take_if(json, 'e') || take_if(json, 'E')) {
        if (!take_if(json, '+'))
            take_if(json, '-');
        read_digits(json);
    }
}

static void skip_word(json_reader *json)
{
    const char *word = "null";
    if (json->next == 't' || json->next == 'f')
        word = json->next == 't' ? "true" : "false";
    while (*word && take_if(json, *word))
        word++;
    if (*word)
        json_reject(json, "expected a value");
}

static void skip_nested(json_reader *json, int depth)
{
    int first = json_peek(json);
    if (depth > MAX_DEPTH) {
        json_reject(json, "values are nested more than 64 deep");
    } else if (first == '{') {
        for (size_t i = 0; json_next_key(json, i); i++)
            skip_nested(json, depth + 1);
    } else if (first == '[') {
        for (size_t i = 0; json_next_element(json, i); i++)
            skip_nested(json, depth + 1);
    } else if (first == '"') {
        json_read_string(json);
    } else if (first == '-' || (first >= '0' && first <= '9')) {
        skip_number(json);
    } else {
        skip_word(json);
    }
}

void json_skip_value(json_reader *json)
{
    skip_nested(json, 1);
}
