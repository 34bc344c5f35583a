/* Faulty records: one fault costs one finding, at its place, and the rest is still read. In a
 * transcript, '!' follows an attribute that is damaged. */
#include "runtime/transcript.h"

#define EXPECT_FAULTS(records, expected)                                                           \
    expect_transcript(SAMPLER(records), RECORDS | FINDINGS, expected)
#define EXPECT_KEPT(records, expected) expect_transcript(SAMPLER(records), KEPT, expected)

static void bad_tokens_read_as_unset(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=POINTS(((1.#INF,2.),(-nan(ind),nan(1))));",
                  "#1=points((($,2.),($,$))!)\n"
                  "8:13 syntax #1: 1.#INF is not a number\n");
    EXPECT_FAULTS("#1=NODE('a',,(#1));",
                  "#1=node('a'!,$!,(#1)!)\n"
                  "8:13 syntax #1: a value is missing here; an unset one is written $\n");
    EXPECT_FAULTS("#1=NODE('a',#0,(#18446744073709551616));",
                  "#1=node('a',$!,($)!)\n"
                  "8:13 syntax #1: #0 is no name: instances count from #1\n"
                  "8:17 syntax #1: #18446744073709551616 is a name that does not fit in 64 bits\n");
    EXPECT_FAULTS("#1=TRUTH(.1A.,.T);",
                  "#1=truth($!,$!)\n"
                  "8:10 syntax #1: .1A. is not an enumeration item: a name between two points\n"
                  "8:15 syntax #1: .T is not an enumeration item: a name between two points\n");
    EXPECT_FAULTS("#1=BITS(\"4F\");\n"
                  "#2=BITS(\"1\");",
                  "#1=bits($!)\n"
                  "#2=bits($!)\n"
                  "8:9 syntax #1: \"4F\" is not a binary: a digit from 0 to 3 and hexadecimal "
                  "digits, in quotation marks\n"
                  "9:9 syntax #2: \"1\" is not a binary: a digit from 0 to 3 and hexadecimal "
                  "digits, in quotation marks\n");
    EXPECT_FAULTS("#1=NODE(a,@1,$);", "#1=node($!,$!,$)\n"
                                      "8:9 syntax #1: a is not a value\n"
                                      "8:11 syntax #1: @1 is not an instance name such as #12\n");
}

static void bad_escapes(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=NODE('C:\\path',#1,$);",
                  "#1=node($!,#1,$)\n"
                  "8:12 syntax #1: this backslash starts no escape; a plain one is written \\\\\n");
    EXPECT_FAULTS(
        "#1=TEXT('a\n"
        "\\X2\\00E\\X0\\');",
        "#1=text($!)\n"
        "9:1 syntax #1: \\X2\\ needs one or more groups of 4 hexadecimal digits, then \\X0\\\n");
    EXPECT_FAULTS("#1=TEXT('\\X2\\D800\\X0\\');\n"
                  "#2=TEXT('\\X4\\00110000\\X0\\');",
                  "#1=text($!)\n"
                  "#2=text($!)\n"
                  "8:10 syntax #1: the escape holds a code that is no Unicode character\n"
                  "9:10 syntax #2: the escape holds a code that is no Unicode character\n");
    EXPECT_FAULTS("#1=TEXT('\\X\\G0');\n"
                  "#2=TEXT('\\X0\\');\n"
                  "#3=TEXT('\\PC\\\\S\\%');",
                  "#1=text($!)\n"
                  "#2=text($!)\n"
                  "#3=text($!)\n"
                  "8:10 syntax #1: \\X\\ needs two hexadecimal digits\n"
                  "9:10 syntax #2: \\X0\\ ends a run that no \\X2\\ or \\X4\\ started\n"
                  "10:14 syntax #3: \\S\\ names no character of the part of ISO 8859 in force\n");
}

static void reading_resumes_at_the_next_record(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=NODE('a,$,$);\n"
                  "#2=TEXT('b');",
                  "#1=node($!,$!,$!)\n"
                  "#2=text('b')\n"
                  "8:9 syntax #1: this string lacks its closing apostrophe\n");
    EXPECT_FAULTS("#1=NODE('a,$,$);\n"
                  "#2=NOTHING();",
                  "#1=node($!,$!,$!)\n"
                  "#2=nothing()\n"
                  "8:9 syntax #1: this string lacks its closing apostrophe\n");
    EXPECT_FAULTS("#1=NODE('it's',$,$);#2=TEXT('b');",
                  "#1=node($!,$!,$!)\n"
                  "#2=text('b')\n"
                  "8:13 syntax #1: expected a comma or ), found s'; an apostrophe inside a string "
                  "is written twice\n");
    EXPECT_FAULTS("#1=NODE('a',$,(#2);/* #3=NOTHING(); */#2=NODE('b',#1,$);",
                  "#1=node('a'!,$!,(#2)!)\n"
                  "#2=node('b',#1,$)\n"
                  "8:19 syntax #1: expected a comma or ), found ;\n");
    EXPECT_FAULTS("#1=NODE('a',$,\n"
                  "#2=NOTHING();",
                  "#1=node('a'!,$!,$!)\n"
                  "#2=nothing()\n"
                  "8:1 syntax #1: this statement is not finished where the next one starts\n");
    EXPECT_FAULTS("#1=NOTHING()\n"
                  "#2=NOTHING());\n"
                  "#3=NOTHING();;",
                  "#1=nothing()\n"
                  "#2=nothing()\n"
                  "#3=nothing()\n"
                  "8:13 syntax #1: a semicolon is missing here\n"
                  "9:13 syntax #2: expected a semicolon, found )\n"
                  "10:14 syntax: this semicolon ends nothing\n");
    EXPECT_FAULTS(
        "#1 NOTHING();\n"
        "NOTHING();\n"
        "#3=;\n"
        "#4=POINTER(#3);",
        "#1=nothing()\n"
        "#3=?()\n"
        "#4=pointer($!)\n"
        "8:3 syntax #1: = is missing after the instance name\n"
        "9:1 syntax: expected an instance such as #12=NAME(...); or ENDSEC;, found NOTHING\n"
        "10:4 syntax #3: expected the name of an entity, found ;\n");
    EXPECT_FAULTS("#1=HOLDER(DISTANCE(1.,2.));\n"
                  "#2=(LENGTH_UNIT(),UNIT(1));",
                  "#1=holder($!)\n"
                  "#2=?()\n"
                  "8:22 syntax #1: expected ) after a typed value, found ,\n"
                  "9:18 syntax #2: expected the name of an entity, found ,\n");
}

static void values_of_the_wrong_type(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=WHOLE(1.);\n"
                  "#2=WHOLE(9223372036854775808);\n"
                  "#3=FRACTION(1.E999);",
                  "#1=whole($!)\n"
                  "#2=whole($!)\n"
                  "#3=fraction($!)\n"
                  "8:10 structure #1: content: expected INTEGER, found 1.\n"
                  "9:10 structure #2: content: expected INTEGER, found 9223372036854775808, which "
                  "does not fit in 64 bits\n"
                  "10:13 structure #3: content: expected REAL, found 1.E999, which is too large "
                  "for a real\n");
    EXPECT_FAULTS("#1=TRUTH(.U.,'T');\n"
                  "#2=CHOICE(.RED.);",
                  "#1=truth($!,$!)\n"
                  "#2=choice($!)\n"
                  "8:10 structure #1: sure: expected BOOLEAN, found .U.\n"
                  "8:14 structure #1: unsure: expected LOGICAL, found 'T'\n"
                  "9:11 structure #2: content: expected side (.LEFT. .RIGHT. "
                  ".A_SIDE_WHOSE_NAME_IS_LONGER_THAN_ANY_THAT_A_PARSER_KEEPS.), found .RED.\n");
    EXPECT_FAULTS("#1=WHOLES((1,'a',$,(2),3));\n"
                  "#2=WHOLES(1);",
                  "#1=wholes((1,$,$,$,3)!)\n"
                  "#2=wholes($!)\n"
                  "8:14 structure #1: content: expected INTEGER, found 'a'\n"
                  "9:11 structure #2: content: expected LIST [0:?] OF INTEGER, found 1\n");
    EXPECT_FAULTS("#1=HOLDER(1.);\n"
                  "#2=HOLDER(COLOUR(.RED.));\n"
                  "#3=HOLDER(MEASURE(DISTANCE(1.)));\n"
                  "#4=HOLDER(DISTANCE('a'));\n"
                  "#5=NODE(LABEL('a'),$,$);",
                  "#1=holder($!)\n"
                  "#2=holder($!)\n"
                  "#3=holder($!)\n"
                  "#4=holder($!)\n"
                  "#5=node($!,$,$)\n"
                  "8:11 structure #1: content: expected anything (a select), found 1., without the "
                  "name of its type around it\n"
                  "9:11 structure #2: content: expected anything (a select), found COLOUR(.RED.), "
                  "whose type the select does not list\n"
                  "10:11 structure #3: content: expected anything (a select), found "
                  "MEASURE(DISTANCE(1.)), whose type the select does not list\n"
                  "11:20 structure #4: content: expected distance (a real), found 'a'\n"
                  "12:9 structure #5: name: expected label (a string), found LABEL('a'); only a "
                  "value of a select is written with the name of its type\n");
    EXPECT_FAULTS("#1=TEXT($);\n"
                  "#2=NODE(*,$,$);\n"
                  "#3=SI_UNIT($,$);",
                  "#1=text($)\n"
                  "#2=node($!,$,$)\n"
                  "#3=si_unit($,$)\n"
                  "8:9 structure #1: content: expected STRING, found $, but a value is required\n"
                  "9:9 structure #2: name: expected label (a string), found *, which stands only "
                  "for an attribute that a subtype derives\n"
                  "10:12 structure #3: power: expected *, as si_unit derives it, found $\n");
}

static void a_wrapped_dollar_is_told_what_to_write(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=NOTE(DISTANCE($),($));\n"
                  "#2=NOTE($,('a',$));\n"
                  "#3=HOLDER(DISTANCE($));",
                  "#1=note($,($))\n"
                  "#2=note($,('a',$))\n"
                  "#3=holder($)\n"
                  "8:18 structure #1: content: expected distance (a real), found $, but a value is "
                  "required; the attribute is optional, so write $ in place of its whole value\n"
                  "8:22 structure #1: lines: expected STRING, found $, but a value is required; "
                  "the attribute is optional, so write $ in place of its whole value\n"
                  "9:16 structure #2: lines: expected STRING, found $, but a value is required\n"
                  "10:20 structure #3: content: expected distance (a real), found $, but a value "
                  "is required\n");
}

static void a_backslash_may_be_half_of_a_character(void **state)
{
    (void)state;
    EXPECT_FAULTS(
        "#1=TEXT('\x95\\\x8E\xA6');\n"
        "#2=TEXT('\xC3\xA9\\a');\n"
        "#3=TEXT('\xE9t\\a');",
        "#1=text($!)\n#2=text($!)\n#3=text($!)\n"
        "8:11 syntax #1: the text seems to be in some other encoding, such as Shift JIS, GBK or "
        "Big5, where a character's second byte looks like a backslash; such characters are written "
        "with \\X2\\, and a plain backslash as \\\\\n"
        "9:12 syntax #2: this backslash starts no escape; a plain one is written \\\\\n"
        "10:12 syntax #3: this backslash starts no escape; a plain one is written \\\\\n");
}

static void a_wrong_count_is_the_only_finding(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=NODE(#1,(#1));\n"
                  "#2=NODE('a',#1,$,1);\n"
                  "#3=NOTHING($);",
                  "#1=node($!,$!,$!)\n"
                  "#2=node('a'!,#1!,$!)\n"
                  "#3=nothing()\n"
                  "8:4 structure #1: expected 3 attributes for node, found 2\n"
                  "9:4 structure #2: expected 3 attributes for node, found 4\n"
                  "10:4 structure #3: expected 0 attributes for nothing, found 1\n");
    EXPECT_FAULTS("#1=(MASS_UNIT()SI_UNIT('k')UNIT(*));",
                  "#1=mass_unit+si_unit($!,$!,'k'!)\n"
                  "8:5 structure #1: expected 1 attribute for mass_unit, found 0\n");
}

static void entities_that_cannot_be(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=UNHEARD_OF(1);\n"
                  "#2=POINTER(#1);\n"
                  "#3=LABEL('a');\n"
                  "#4=!MINE();",
                  "#1=?()\n"
                  "#2=pointer($!)\n"
                  "#3=?()\n"
                  "#4=?()\n"
                  "8:4 structure #1: UNHEARD_OF is not an entity of sampler\n"
                  "10:4 structure #3: LABEL is not an entity of sampler\n"
                  "11:4 structure warning #4: the user-defined entity !MINE is not checked\n");
    EXPECT_FAULTS("#1=UNIT(1);\n"
                  "#2=(LENGTH_UNIT()MASS_UNIT(1.)UNIT(1));\n"
                  "#3=(LENGTH_UNIT()SI_UNIT($));\n"
                  "#4=(UNIT(1)UNIT(1));",
                  "#1=unit(1)\n"
                  "#2=length_unit+mass_unit(1,1.)\n"
                  "#3=length_unit+si_unit($)\n"
                  "#4=?()\n"
                  "8:1 structure #1: unit is abstract: only its subtypes can be instantiated\n"
                  "9:1 structure #2: the supertype constraint of unit does not allow length_unit "
                  "with mass_unit\n"
                  "10:1 structure #3: the instance lacks unit, a supertype of length_unit\n"
                  "11:12 structure #4: the complex instance lists unit twice\n");
}

static void names_and_references(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=TEXT('a');\n"
                  "#2=POINTER(#1); #1=NOTHING();\n"
                  "#0=NOTHING();",
                  "#1=text('a')\n"
                  "#2=pointer(#1)\n"
                  "#1=nothing()\n"
                  "#0=nothing()\n"
                  "9:17 syntax #1: the name #1 is already taken by the text on line 8, which "
                  "references go to\n"
                  "10:1 syntax #0: #0 is no name: instances count from #1\n");
    EXPECT_FAULTS("#1=NODE($,#9,(#1,#8,#7));\n"
                  "#2=POINTER(#2);\n"
                  "#3=HOLDER(NEST((NODES((#1,#2)))));",
                  "#1=node($,$!,(#1,$,$)!)\n"
                  "#2=pointer($!)\n"
                  "#3=holder(nest((nodes((#1,$))))!)\n"
                  "8:1 structure #1: next: refers to #9, which is not in the file\n"
                  "8:1 structure #1: others: refers to #8, which is not in the file\n"
                  "9:1 structure #2: target: expected thing, found #2 pointer\n"
                  "10:1 structure #3: content: expected node, found #2 pointer\n");
}

static void each_odd_form_costs_one_warning(void **state)
{
    (void)state;
    EXPECT_FAULTS("#1=truth(.t.,.F.);\n"
                  "#2=Bits(\"0a\");\n"
                  "#3=TEXT('\\X\\e4');",
                  "#1=truth(.T.,.F.)\n"
                  "#2=bits(\"0A\")\n"
                  "#3=text('\303\244')\n"
                  "8:4 syntax warning #1: a keyword, an item or a hexadecimal digit is in lower "
                  "case (only the first is reported)\n");
    EXPECT_FAULTS("#1=POINTS(((1e1,-.5),(2.e0,1E-1)));",
                  "#1=points(((10.,-0.5),(2.,0.1)))\n"
                  "8:13 syntax warning #1: a real lacks its point or the digit before it, or has a "
                  "lower-case e; the form is 0.5 or 1.E5 (only the first is reported)\n");
    EXPECT_FAULTS("#1=WHOLE(1);\n"
                  "#2=POINTS(((1.,2),(3,4.)));\n"
                  "#3=FRACTION(100000000000000000000);",
                  "#1=whole(1)\n"
                  "#2=points(((1.,2.),(3.,4.)))\n"
                  "#3=fraction(1.E+20)\n"
                  "9:16 syntax warning #2: an integer stands for a REAL, which is written with a "
                  "point (only the first is reported)\n");
    EXPECT_FAULTS(
        "#1=TEXT('\303\244');\n"
        "#2=TEXT('\344\303');\n"
        "#3=TEXT('\303\266');",
        "#1=text('\303\244')\n"
        "#2=text('\303\244\303\203')\n"
        "#3=text('\303\266')\n"
        "8:9 syntax warning #1: a string holds raw UTF-8, which needs edition 3; before that, such "
        "characters are written with \\X2\\ (only the first is reported)\n"
        "9:9 syntax warning #2: a string holds raw bytes that are not UTF-8, and is read as "
        "Latin-1; such characters are written with \\X2\\ (only the first is reported)\n");
    EXPECT_FAULTS("#1=(UNIT(1)LENGTH_UNIT());",
                  "#1=length_unit(1)\n"
                  "8:12 syntax warning #1: the parts of a complex instance are not in alphabetical "
                  "order (only the first is reported)\n");
}

static void what_is_not_understood_is_kept(void **state)
{
    (void)state;
    EXPECT_KEPT("#1=UNHEARD_OF( 1,\n"
                "/* c */ 2 );\n"
                "#2=NODE(1,#9,$);\n"
                "stray text;\n"
                "#3=TEXT($);\n"
                "#4=fraction(1);",
                "record:#1=UNHEARD_OF( 1,\n"
                "/* c */ 2 );\n"
                "record:#2=NODE(1,#9,$);\n"
                "stray:stray text;\n"
                "target 9:\n");
}

static void unread_text_may_hold_the_users_of_an_instance(void **state)
{
    static const char text[] =
        SAMPLER("#1=TEXT('');#2=TEXT('');#3=TEXT('');#4=TEXT('');#5=UNHEARD_OF(#1,#77);"
                "#6=GRID(((#6 #\n2)));#7=NODE(1,$,(#3));");
    (void)state;
    xp_model *model = read_sampler(text, sizeof text - 1, (reading_way){0}, NULL);
    for (uint64_t name = 1; name <= 5; name++)
        assert_int_equal(xp_may_lack_users(xp_find(model, name)), name <= 2);
    xp_free(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bad_tokens_read_as_unset),
        cmocka_unit_test(bad_escapes),
        cmocka_unit_test(reading_resumes_at_the_next_record),
        cmocka_unit_test(values_of_the_wrong_type),
        cmocka_unit_test(a_wrapped_dollar_is_told_what_to_write),
        cmocka_unit_test(a_backslash_may_be_half_of_a_character),
        cmocka_unit_test(a_wrong_count_is_the_only_finding),
        cmocka_unit_test(entities_that_cannot_be),
        cmocka_unit_test(names_and_references),
        cmocka_unit_test(each_odd_form_costs_one_warning),
        cmocka_unit_test(what_is_not_understood_is_kept),
        cmocka_unit_test(unread_text_may_hold_the_users_of_an_instance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
