/* Sound records: what each kind of value reads as, and how it is stored. */
#include <stdlib.h>

#include "model/value.h"
#include "reader/1_input/lanes.h"
#include "runtime/transcript.h"
#include "sampler.h"

#define EXPECT_READ(records, expected)                                                             \
    expect_transcript(SAMPLER(records), RECORDS | FINDINGS | KEPT, expected)

static xp_model *read_text(const char *text)
{
    xp_model *model = read_sampler(text, strlen(text), (reading_way){0}, NULL);
    assert_non_null(model);
    assert_int_equal(model->findings.count, 0);
    return model;
}

static xp_value content_of(const xp_model *model, uint64_t name)
{
    return xp_get_named(xp_find(model, name), "content");
}

static void simple_values(void **state)
{
    (void)state;
    EXPECT_READ("#1=WHOLE(+012);#2=WHOLE(-9223372036854775807);#3=WHOLE(12345678);",
                "#1=whole(12)\n#2=whole(-9223372036854775807)\n#3=whole(12345678)\n");
    EXPECT_READ("#1=FRACTION(-0.5);#2=FRACTION(+1.E2);#3=QUANTITY(25);#4=QUANTITY(25.);",
                "#1=fraction(-0.5)\n#2=fraction(100.)\n#3=quantity(25)\n#4=quantity(25.)\n");
    EXPECT_READ(
        "#1=TRUTH(.T.,.U.);#2=TRUTH(.F.,.F.);#3=BITS(\"0\");#4=BITS(\"23B\");#5=NOTHING();",
        "#1=truth(.T.,.U.)\n#2=truth(.F.,.F.)\n#3=bits(\"0\")\n#4=bits(\"23B\")\n#5=nothing()\n");
    EXPECT_READ(
        "#1=CHOICE(.RIGHT.);#2=CHOICE(.A_SIDE_WHOSE_NAME_IS_LONGER_THAN_ANY_THAT_A_PARSER_KEEPS.);",
        "#1=choice(.RIGHT.)\n#2=choice(.A_SIDE_WHOSE_NAME_IS_LONGER_THAN_ANY_THAT_A_PARSER_KEEPS.)"
        "\n");
}

static void strings_are_decoded(void **state)
{
    static const char *const cases[][2] = {
        {"", ""},
        {"it''s \\\\ /* ; #1=", "it's \\ /* ; #1="},
        {"''", "'"},
        {"\\S\\'\\S\\\\\\S\\D", "\xC2\xA7\xC3\x9C\xC3\x84"},
        {"\\PE\\\\S\\0\\X\\B0\\PA\\\\S\\0", "\xD0\x90\xC2\xB0\xC2\xB0"},
        {"\\\\S\\\\", "\\S\\"},
        {"a\\X\\0Ab\\X\\00", "a\nb\xC0\x80"},
        {"\\X2\\00E420AC\\X0\\\\S\\'", "\xC3\xA4\xE2\x82\xAC\xC2\xA7"},
        {"\\X2\\D83DDE00\\X0\\\\X4\\0001F600\\X0\\", "\xF0\x9F\x98\x80\xF0\x9F\x98\x80"},
        {"a\\N\\b\\F\\c", "abc"},
        {"a\r\nb\\X\n2\\00\nE4\\X0\n\\'\n'", "ab\xC3\xA4'"},
    };
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        page text = {0};
        page_printf(&text, SAMPLER("#1=TEXT('%s');%*s\n#2=TEXT('%s');"), cases[i][0], XP_OVERREAD,
                    "", cases[i][0]);
        xp_model *model = read_text(text.bytes);
        assert_string_equal(xp_text_of(content_of(model, 1)), cases[i][1]);
        assert_string_equal(xp_text_of(content_of(model, 2)), cases[i][1]);
        xp_free(model);
        free(text.bytes);
    }
}

static void scanners_stop_at_the_same_byte(void **state)
{
    (void)state;
    for (int byte = 0; byte < 256; byte++) {
        for (size_t place = 0; place < 70; place++) {
            char text[80 + XP_OVERREAD];
            memset(text, place % 2 ? '~' : ' ', sizeof text);
            text[place] = (char)byte;
            text[75] = '\'';
            bool plain = byte >= ' ' && byte <= '~' && byte != '\'' && byte != '\\';
            assert_ptr_equal(xp_choose_scanner(true)(text, text + 80), text + (plain ? 75 : place));
            assert_ptr_equal(xp_choose_scanner(false)(text, text + 80),
                             text + (plain ? 75 : place));
        }
    }
}

static void lanes_agree_with_plain_c(void **state)
{
    uint64_t seed = 1;
    (void)state;
    for (unsigned round = 0; round < 20000; round++) {
        unsigned digits = round % (XP_LANES + 1);
        char text[XP_LANES];
        char other[XP_LANES];
        unsigned within = 0;
        unsigned alike = 0;
        uint64_t padded = 0;
        for (unsigned i = 0; i < XP_LANES; i++) {
            text[i] = (char)(i < digits ? '0' + seeded_below(&seed, 10) : seeded_below(&seed, 256));
            other[i] = (char)(text[i] ^ 1 << seeded_below(&seed, 16));
            within |= (unsigned)(text[i] >= '0' && text[i] <= '_') << i;
            alike |= (unsigned)(text[i] == other[i]) << i;
            padded = padded * 10 + (i < digits ? (uint64_t)(text[i] - '0') : 0);
        }
        assert_int_equal(xp_bytes_within(text, '0', '_'), within);
        assert_int_equal(xp_plain_bytes_within(text, '0', '_'), within);
        assert_int_equal(xp_bytes_alike(text, other), alike);
        assert_int_equal(xp_plain_bytes_alike(text, other), alike);
        assert_int_equal(xp_padded_digits(text, digits), padded);
        assert_int_equal(xp_plain_padded_digits(text, digits), padded);
        assert_int_equal(xp_bytes_equal(text, other[0] & 0x7F),
                         xp_plain_bytes_within(text, other[0] & 0x7F, other[0] & 0x7F));
        if (digits && digits <= 8)
            assert_int_equal(xp_digits_value(xp_load_word(text), digits),
                             xp_plain_digits_value(xp_load_word(text), digits));
        if (digits < XP_LANES) {
            unsigned gap = (unsigned)seeded_below(&seed, digits + 1);
            char real[XP_LANES + 1];
            memcpy(real, text, gap);
            real[gap] = '.';
            memcpy(real + gap + 1, text + gap, XP_LANES - gap);
            assert_true(xp_digits_around(real, gap, digits) == (double)padded);
            assert_true(xp_plain_digits_around(real, gap, digits) == (double)padded);
        }
    }
}

static void selects_carry_their_type(void **state)
{
    (void)state;
    EXPECT_READ("#1=HOLDER(POSITIVE_DISTANCE(2.));#2=HOLDER(AMOUNT(3));#3=HOLDER(SIDE(.LEFT.));"
                "#4=HOLDER(RENAMED(LABEL('x')));#5=HOLDER(PAIR((1,2)));#6=HOLDER(FLAG(.T.));"
                "#7=HOLDER(NEST((#9,NODES((#9)),NEST(()))));#8=HOLDER(#9);#9=NODE('',$,$);",
                "#1=holder(positive_distance(2.))\n#2=holder(amount(3))\n#3=holder(side(.LEFT.))\n"
                "#4=holder(label('x'))\n#5=holder(pair((1,2)))\n#6=holder(flag(.T.))\n"
                "#7=holder(nest((#9,nodes((#9)),nest(()))))\n#8=holder(#9)\n#9=node('',$,$)\n");
    EXPECT_READ("#1=COLOUR_BOX((.GREEN.,.T.,1,2.5,'a',\"0\",#1,LABEL('b'),(#1)));",
                "#1=colour_box((.GREEN.,.T.,1,2.5,'a',\"0\",#1,label('b'),(#1)))\n");
}

static void aggregates_are_packed(void **state)
{
    static const xp_storage storages[] = {XP_AS_INT16, XP_AS_INT32, XP_AS_INTEGER, XP_AS_ROWS,
                                          XP_AS_VALUE, XP_AS_ROWS,  XP_AS_INTEGER};
    static const char text[] =
        SAMPLER("#1=WHOLES((-32768,32767));#2=WHOLES((1,32768));#3=WHOLES((-2147483649));"
                "#4=POINTS(((1.,2.),(3.,4.),(5.,6.)));#5=POINTS(((1.,2.),(3.),()));"
                "#6=FACES(((1,2,3),(4,5,70000)));#7=SPARSE((1,$,3));#8=TEXTS(('a','b''',''));");
    (void)state;
    expect_transcript(
        text, RECORDS | FINDINGS,
        "#1=wholes((-32768,32767))\n#2=wholes((1,32768))\n#3=wholes((-2147483649))\n"
        "#4=points(((1.,2.),(3.,4.),(5.,6.)))\n#5=points(((1.,2.),(3.),()))\n"
        "#6=faces(((1,2,3),(4,5,70000)))\n#7=sparse((1,$,3))\n#8=texts(('a','b''',''))\n");
    xp_model *model = read_text(text);
    for (size_t i = 0; i < sizeof storages / sizeof *storages; i++)
        assert_int_equal(xp_element_storage(content_of(model, i + 1)), storages[i]);
    xp_value points = content_of(model, 4);
    assert_int_equal(xp_at(points, 2).type, sampler_schema.types[points.type].element);
    assert_int_equal(xp_first_index(content_of(model, 7)), -1);
    assert_int_equal(content_of(model, 8).kind, XP_BAG);
    xp_free(model);
}

static void an_array_starts_where_its_expression_says(void **state)
{
    (void)state;
    xp_model *model = read_text(SAMPLER("#1=SHIFTED(5,(1.,2.));#2=SHIFTED(-3,(1.,2.));"));
    assert_int_equal(xp_first_index(content_of(model, 1)), 5);
    assert_int_equal(xp_first_index(content_of(model, 2)), -3);
    xp_free(model);
}

static void references_go_either_way_and_names_take_64_bits(void **state)
{
    (void)state;
    EXPECT_READ("#18446744073709551615=NODE($,#02,(#2,#18446744073709551615));"
                "#2=NODE($,#18446744073709551615,$);#4294967298=GRID(((#2),(#2,#2)));"
                "#3=POINTER(#2);",
                "#18446744073709551615=node($,#2,(#2,#18446744073709551615))\n"
                "#2=node($,#18446744073709551615,$)\n#4294967298=grid(((#2),(#2,#2)))\n"
                "#3=pointer(#2)\n");
}

static void complex_instances(void **state)
{
    (void)state;
    EXPECT_READ(
        "#1=(MASS_UNIT(2.)SI_UNIT('k')UNIT(*));#2=( LENGTH_UNIT ( ) UNIT ( 3 ) );#3=SCALE(#1);"
        "#4=SI_UNIT(*,$);#5=(MASS_UNIT(4.)SI_UNIT($)UNIT(*));",
        "#1=mass_unit+si_unit($,2.,'k')\n#2=length_unit(3)\n#3=scale(#1)\n#4=si_unit($,$)\n"
        "#5=mass_unit+si_unit($,4.,$)\n");
}

static void gaps_and_line_breaks_count_for_nothing(void **state)
{
    (void)state;
    expect_transcript(
        SAMPLER("#1 = NODE ( 'a' ,\r\n\t#2 , ( #1 , #2 ) ) ; #2/* = */=/**/NODE(/* ' "
                "*/$,#1,\\N\\$)\r;\r"
                "#\n3\n0=PO\nINTS(((1\n2.\n5E\n1),/\n* *\n/(-\n1.)));\n "
                "#4=POINTS(((1.)\n,(1.,\n2.)));\n#5=NOTHING( );"),
        EVERYTHING,
        "8:1 #1=node('a',#2,(#1,#2))\n9:23 #2=node($,#1,$)\n11:1 #30=points(((125.),(-1.)))\n"
        "21:2 #4=points(((1.),(1.,2.)))\n24:1 #5=nothing()\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(simple_values),
        cmocka_unit_test(strings_are_decoded),
        cmocka_unit_test(scanners_stop_at_the_same_byte),
        cmocka_unit_test(lanes_agree_with_plain_c),
        cmocka_unit_test(selects_carry_their_type),
        cmocka_unit_test(aggregates_are_packed),
        cmocka_unit_test(an_array_starts_where_its_expression_says),
        cmocka_unit_test(references_go_either_way_and_names_take_64_bits),
        cmocka_unit_test(complex_instances),
        cmocka_unit_test(gaps_and_line_breaks_count_for_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
