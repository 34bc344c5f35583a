/* The tokens of EXPRESS (ISO 10303-11, clause 7). */
#include "syntax/lexer.h"

typedef const unsigned char *position;

/*!re2c
    re2c:define:YYCTYPE = "unsigned char";
    re2c:define:YYCURSOR = "(*cursor)";
    re2c:define:YYMARKER = marker;
    re2c:yyfill:enable = 0;

    digit = [0-9];
    letter = [a-zA-Z];
    exponent = 'e' [+-]? digit+;

    // No-break, typographic and zero-width spaces come with text that is pasted from web pages.
    space = [ \t\n\v\f] | "\xC2\xA0" | "\xE2\x80" [\x80-\x8B\xAF] | "\xEF\xBB\xBF";
    tail_remark = "--" [^\n\x00]*;
*/

/* Embedded remarks nest (7.1.6.1). False if the text ends first. */
static bool skip_remark(position *cursor, position end)
{
    for (size_t depth = 1; depth;) {
        if (*cursor == end)
            return false;
        /*!re2c
            "(*" { depth++; continue; }
            "*)" { depth--; continue; }
            *    { continue; }
        */
    }
    return true;
}

/* What copying in whole blocks leaves. True if it ends the text. */
static bool skip_padding(position *cursor, position end)
{
    while (*cursor < end && **cursor <= ' ')
        ++*cursor;
    return *cursor == end;
}

static int refuse(token *word, const char *fault)
{
    word->fault = fault;
    return TOKEN_EXPRESS_error;
}

static int builtin(token *word, ir_operation operation)
{
    word->builtin = operation;
    return TOKEN_BUILTIN;
}

/* The text ends with a zero byte, which no longer token holds. */
static int scan(position *cursor, position *start, position end, token *word)
{
    for (;;) {
        position marker = *start = *cursor;
        if (*cursor == end)
            return TOKEN_EOF;
        /*!re2c
            space+ { continue; }
            tail_remark { word->follows_remark = true; continue; }
            "(*" {
                word->follows_remark = true;
                if (skip_remark(cursor, end))
                    continue;
                return refuse(word, "this remark is never closed with '*)'");
            }

            'ABSTRACT' { return TOKEN_ABSTRACT; }
            'AGGREGATE' { return TOKEN_AGGREGATE; }
            'ALIAS' { return TOKEN_ALIAS; }
            'AND' { return TOKEN_AND; }
            'ANDOR' { return TOKEN_ANDOR; }
            'ARRAY' { return TOKEN_ARRAY; }
            'AS' { return TOKEN_AS; }
            'BAG' { return TOKEN_BAG; }
            'BASED_ON' { return TOKEN_BASED_ON; }
            'BEGIN' { return TOKEN_BEGIN; }
            'BINARY' { return TOKEN_BINARY; }
            'BOOLEAN' { return TOKEN_BOOLEAN; }
            'BY' { return TOKEN_BY; }
            'CASE' { return TOKEN_CASE; }
            'CONST_E' { return TOKEN_CONST_E; }
            'CONSTANT' { return TOKEN_CONSTANT; }
            'DERIVE' { return TOKEN_DERIVE; }
            'DIV' { return TOKEN_DIV; }
            'ELSE' { return TOKEN_ELSE; }
            'END' { return TOKEN_END; }
            'END_ALIAS' { return TOKEN_END_ALIAS; }
            'END_CASE' { return TOKEN_END_CASE; }
            'END_CONSTANT' { return TOKEN_END_CONSTANT; }
            'END_ENTITY' { return TOKEN_END_ENTITY; }
            'END_FUNCTION' { return TOKEN_END_FUNCTION; }
            'END_IF' { return TOKEN_END_IF; }
            'END_LOCAL' { return TOKEN_END_LOCAL; }
            'END_PROCEDURE' { return TOKEN_END_PROCEDURE; }
            'END_REPEAT' { return TOKEN_END_REPEAT; }
            'END_RULE' { return TOKEN_END_RULE; }
            'END_SCHEMA' { return TOKEN_END_SCHEMA; }
            'END_SUBTYPE_CONSTRAINT' { return TOKEN_END_SUBTYPE_CONSTRAINT; }
            'END_TYPE' { return TOKEN_END_TYPE; }
            'ENTITY' { return TOKEN_ENTITY; }
            'ENUMERATION' { return TOKEN_ENUMERATION; }
            'ESCAPE' { return TOKEN_ESCAPE; }
            'EXTENSIBLE' { return TOKEN_EXTENSIBLE; }
            'FALSE' { return TOKEN_FALSE; }
            'FIXED' { return TOKEN_FIXED; }
            'FOR' { return TOKEN_FOR; }
            'FROM' { return TOKEN_FROM; }
            'FUNCTION' { return TOKEN_FUNCTION; }
            'GENERIC' { return TOKEN_GENERIC; }
            'GENERIC_ENTITY' { return TOKEN_GENERIC_ENTITY; }
            'IF' { return TOKEN_IF; }
            'IN' { return TOKEN_IN; }
            'INSERT' { return TOKEN_INSERT; }
            'INTEGER' { return TOKEN_INTEGER; }
            'INVERSE' { return TOKEN_INVERSE; }
            'LIKE' { return TOKEN_LIKE; }
            'LIST' { return TOKEN_LIST; }
            'LOCAL' { return TOKEN_LOCAL; }
            'LOGICAL' { return TOKEN_LOGICAL; }
            'MOD' { return TOKEN_MOD; }
            'NOT' { return TOKEN_NOT; }
            'NUMBER' { return TOKEN_NUMBER; }
            'OF' { return TOKEN_OF; }
            'ONEOF' { return TOKEN_ONEOF; }
            'OPTIONAL' { return TOKEN_OPTIONAL; }
            'OR' { return TOKEN_OR; }
            'OTHERWISE' { return TOKEN_OTHERWISE; }
            'PI' { return TOKEN_PI; }
            'PROCEDURE' { return TOKEN_PROCEDURE; }
            'QUERY' { return TOKEN_QUERY; }
            'REAL' { return TOKEN_REAL; }
            'REFERENCE' { return TOKEN_REFERENCE; }
            'REMOVE' { return TOKEN_REMOVE; }
            'RENAMED' { return TOKEN_RENAMED; }
            'REPEAT' { return TOKEN_REPEAT; }
            'RETURN' { return TOKEN_RETURN; }
            'RULE' { return TOKEN_RULE; }
            'SCHEMA' { return TOKEN_SCHEMA; }
            'SELECT' { return TOKEN_SELECT; }
            'SELF' { return TOKEN_SELF; }
            'SET' { return TOKEN_SET; }
            'SKIP' { return TOKEN_SKIP; }
            'STRING' { return TOKEN_STRING; }
            'SUBTYPE' { return TOKEN_SUBTYPE; }
            'SUBTYPE_CONSTRAINT' { return TOKEN_SUBTYPE_CONSTRAINT; }
            'SUPERTYPE' { return TOKEN_SUPERTYPE; }
            'THEN' { return TOKEN_THEN; }
            'TO' { return TOKEN_TO; }
            'TOTAL_OVER' { return TOKEN_TOTAL_OVER; }
            'TRUE' { return TOKEN_TRUE; }
            'TYPE' { return TOKEN_TYPE; }
            'UNIQUE' { return TOKEN_UNIQUE; }
            'UNKNOWN' { return TOKEN_UNKNOWN; }
            'UNTIL' { return TOKEN_UNTIL; }
            'USE' { return TOKEN_USE; }
            'VAR' { return TOKEN_VAR; }
            'WHERE' { return TOKEN_WHERE; }
            'WHILE' { return TOKEN_WHILE; }
            'WITH' { return TOKEN_WITH; }
            'XOR' { return TOKEN_XOR; }

            'ABS' { return builtin(word, IR_ABS); }
            'ACOS' { return builtin(word, IR_ACOS); }
            'ASIN' { return builtin(word, IR_ASIN); }
            'ATAN' { return builtin(word, IR_ATAN); }
            'BLENGTH' { return builtin(word, IR_BLENGTH); }
            'COS' { return builtin(word, IR_COS); }
            'EXISTS' { return builtin(word, IR_EXISTS); }
            'EXP' { return builtin(word, IR_EXP); }
            'FORMAT' { return builtin(word, IR_FORMAT); }
            'HIBOUND' { return builtin(word, IR_HIBOUND); }
            'HIINDEX' { return builtin(word, IR_HIINDEX); }
            'LENGTH' { return builtin(word, IR_LENGTH); }
            'LOBOUND' { return builtin(word, IR_LOBOUND); }
            'LOG' { return builtin(word, IR_LOG); }
            'LOG2' { return builtin(word, IR_LOG2); }
            'LOG10' { return builtin(word, IR_LOG10); }
            'LOINDEX' { return builtin(word, IR_LOINDEX); }
            'NVL' { return builtin(word, IR_NVL); }
            'ODD' { return builtin(word, IR_ODD); }
            'ROLESOF' { return builtin(word, IR_ROLESOF); }
            'SIN' { return builtin(word, IR_SIN); }
            'SIZEOF' { return builtin(word, IR_SIZEOF); }
            'SQRT' { return builtin(word, IR_SQRT); }
            'TAN' { return builtin(word, IR_TAN); }
            'TYPEOF' { return builtin(word, IR_TYPEOF); }
            'USEDIN' { return builtin(word, IR_USEDIN); }
            'VALUE' { return builtin(word, IR_VALUE); }
            'VALUE_IN' { return builtin(word, IR_VALUE_IN); }
            'VALUE_UNIQUE' { return builtin(word, IR_VALUE_UNIQUE); }

            letter (letter | digit | "_")* { return TOKEN_NAME; }
            digit+ { return TOKEN_INTEGER_LITERAL; }
            digit+ "." digit* exponent? { return TOKEN_REAL_LITERAL; }
            "%" [01]+ { return TOKEN_BINARY_LITERAL; }
            "'" ([^'\x00] | "''")* "'" { return TOKEN_STRING_LITERAL; }
            ["] [0-9a-fA-F]* ["] { return TOKEN_STRING_LITERAL; }

            ":=" { return TOKEN_ASSIGN; }
            ":=:" { return TOKEN_SAME; }
            ":<>:" { return TOKEN_NOT_SAME; }
            "<>" { return TOKEN_NOT_EQUAL; }
            "<=" { return TOKEN_LESS_EQUAL; }
            ">=" { return TOKEN_GREATER_EQUAL; }
            "<*" { return TOKEN_EACH_OF; }
            "**" { return TOKEN_POWER; }
            "||" { return TOKEN_JOIN; }
            [-+/=*<>()[\]{},;:.\\|?] { return **start; }

            digit+ exponent { return refuse(word, "a real needs a point before its exponent, as in 1.E5"); }
            "." digit+ { return refuse(word, "a real needs a digit before its point, as in 0.5"); }
            "%" digit* { return refuse(word, "a binary is '%' and the digits 0 and 1"); }
            "_" (letter | digit | "_")* { return refuse(word, "a name must start with a letter"); }
            "'" { return refuse(word, "this string is never closed"); }
            ["] [^"\n\x00]* ["]? {
                return refuse(word, "double quotes hold only hexadecimal digits; other strings take apostrophes");
            }
            "\xE2\x80" [\x98\x99\x9C\x9D] {
                return refuse(word, "a typographic quotation mark; strings take plain apostrophes");
            }
            [\x00\x1A] {
                if (skip_padding(cursor, end))
                    return TOKEN_EOF;
                return refuse(word, "a zero byte (NUL) or Ctrl-Z before the end of the file; it may be damaged");
            }
            "*)" { return refuse(word, "no remark is open here"); }
            [\xC0-\xFF] [\x80-\xBF]* | [^] {
                return refuse(word, "this character cannot stand outside strings and remarks");
            }
        */
    }
}

token next_token(lexer *input)
{
    position text = (position)input->file->text, cursor = text + input->offset, start = cursor;
    token word = {0};
    int kind = scan(&cursor, &start, text + input->file->length, &word);
    input->offset = (uint32_t)(cursor - text);
    word.kind = (express_token_kind_t)kind;
    word.at = (source_range){input->file, (uint32_t)(start - text), input->offset};
    return word;
}

static bool scan_remark(position *cursor, position *start, position end)
{
    for (;;) {
        position marker = *start = *cursor;
        /*!re2c
            space+      { continue; }
            tail_remark { return true; }
            "(*"        { return skip_remark(cursor, end); }
            *           { return false; }
        */
    }
}

bool next_remark(lexer *input, source_range *remark)
{
    position text = (position)input->file->text, cursor = text + input->offset, start = cursor;
    if (!scan_remark(&cursor, &start, text + input->file->length))
        return false;
    input->offset = (uint32_t)(cursor - text);
    *remark = (source_range){input->file, (uint32_t)(start - text), input->offset};
    return true;
}
