/* What is written: literals, and what the reader did not understand. */
#include <math.h>
#include <stdlib.h>

#include "same_models.h"
#include "sampler.h"
#include "workbench.h"

static const xp_write_options lossy = {.lossy = true};

static void expect_written(const char *records, const char *expected)
{
    xp_model *model = read_records(&sampler_schema, records);
    assert_string_equal(written_records(model, NULL), expected);
    if (strncmp(expected, "refused", strlen("refused")) != 0)
        expect_same_after_writing(model);
    xp_free(model);
}

static void strings_are_plain_ascii(void **state)
{
    (void)state;
    expect_written("#1=TEXT('it''s \\\\ \\X\\00\\X\\0A \\S\\|\xE2\x82\xAC\\X4\\0001F3D7\\X0\\');",
                   "#1=TEXT('it''s \\\\ \\X2\\0000000A\\X0\\ \\X2\\00FC20AC\\X0\\"
                   "\\X4\\0001F3D7\\X0\\');\n");
}

static void reals_are_short(void **state)
{
    (void)state;
    expect_written("#1=POINTS(((0.10,-0.0,1.E3,0.000125,1.E-5,1.E15,0.30000000000000004)));",
                   "#1=POINTS(((0.1,-0.,1000.,0.000125,1.E-05,1.E+15,0.30000000000000004)));\n");
}

static void reals_come_back_bit_for_bit(void **state)
{
    (void)state;
    enum { COUNT = 30000 };
    static double reals[COUNT] = {5e-324, 1.7976931348623157e308, 999999999999999.9, 1e-4};
    uint64_t seed = 1;
    for (size_t i = 4; i < COUNT; i++) {
        uint64_t bits = 0;
        for (int piece = 0; piece < 4; piece++)
            bits = bits << 16 | seeded_below(&seed, 1 << 16);
        memcpy(&reals[i], &bits, sizeof bits);
        if (i % 3 || !isfinite(reals[i]))
            reals[i] = (double)(bits >> seeded_below(&seed, 64)) / pow(10, (double)(i % 23));
    }
    xp_model *model = xp_new(&sampler_schema, NULL, NULL);
    assert_non_null(xp_create(model, SAMPLER_points,
                              SETTINGS({SAMPLER_points_content, LIST(xp_real_list(reals, COUNT))}),
                              NULL));
    expect_same_after_writing(model);
    xp_free(model);
}

static void faulty_records_are_written_as_they_came(void **state)
{
    (void)state;
    const char *records = "#1= ALIEN( 1 ,/* why */#2);\n#2=whole(1.5) ;\n#3=NODE('a');\n"
                          "#4=NODE($,#77,(#4,#1,$,#78));\n#5=SI_UNIT(3,$);\n#5=HOLDER(#79);\n"
                          "#6=WHOLE(1 2);\n#7=TEXT('\\q');\n#8=!OURS();\n#9=UNIT(1);\n";
    expect_written(records, records);
}

static void sections_of_edition_3_keep_their_places(void **state)
{
    (void)state;
    const char *text =
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'4;2');\n"
        "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('SAMPLER'));\n!OURS(1);\n"
        "SECTION_LANGUAGE($,'de');\nENDSEC;\nANCHOR;\n<top>=#1;\nENDSEC;\n"
        "REFERENCE;\n#5=<other.stp#3>;\nENDSEC;\nDATA('a',('SAMPLER'));\n#1=NODE($,#5,$);\nENDSEC;"
        "\n"
        "DATA('b',('SAMPLER'));\nENDSEC;\nDATA('c',('SAMPLER'));\n#3=NOTHING();\nENDSEC;\n"
        "END-ISO-10303-21;\nSIGNATURE\nAAAA\nENDSEC;\n";
    xp_model *model = read_text(&sampler_schema, text);
    assert_string_equal(written(model, NULL), text);
    assert_ok(xp_delete(model, xp_find(model, 3), NULL));
    assert_null(strstr(written(model, NULL), "refused"));
    assert_ok(xp_delete(model, xp_find(model, 1), NULL));
    assert_string_equal(written(model, NULL), "refused: writing would lose \"<top>=#1;\", which is "
                                              "kept as text, and refers to a deleted instance");
    assert_null(strstr(written(model, &lossy), "ANCHOR"));
    xp_free(model);
}

static void what_would_be_lost_stops_the_write(void **state)
{
    (void)state;
    expect_written("#1=NOTHING();\n2=NOTHING();",
                   "refused: writing would lose \"2=NOTHING();\", which is no record");
    xp_model *model = read_text(&sampler_schema, SAMPLER_START "#1=NOTHING();#2=TEXT('cut");
    assert_non_null(strstr(written(model, NULL), "refused"));
    assert_string_equal(written_records(model, &lossy), "#1=NOTHING();\n#2=TEXT($);\n");
    xp_free(model);

    model = read_records(&sampler_schema, "#1=NOTHING();#2=ALIEN(#1);");
    assert_ok(xp_delete(model, xp_find(model, 1), NULL));
    assert_non_null(strstr(written(model, NULL), "refers to a deleted instance"));
    assert_ok(xp_delete(model, xp_find(model, 2), NULL));
    assert_string_equal(written_records(model, NULL), "");
    assert_string_equal(findings_of(model), "");
    xp_free(model);
}

static void a_changed_record_is_written_once_it_is_mended(void **state)
{
    (void)state;
    xp_model *model = read_records(&sampler_schema, "#1=NODE(1.2.3,'x',$);#2=SI_UNIT(3,$);");
    const xp_instance *node = xp_find(model, 1);
    const xp_instance *unit = xp_find(model, 2);
    assert_ok(xp_set(model, node, SAMPLER_node_name, xp_string("a"), NULL));
    assert_non_null(strstr(written(model, NULL), "not wholly understood, and has been changed"));
    assert_string_equal(written_records(model, &lossy), "#1=NODE('a',$,$);\n#2=SI_UNIT(3,$);\n");
    assert_ok(xp_set(model, node, SAMPLER_node_next, xp_ref(node), NULL));
    assert_ok(xp_set(model, unit, SAMPLER_si_unit_prefix, xp_string("k"), NULL));
    assert_non_null(strstr(written(model, NULL), "SI_UNIT(3,$)"));
    assert_ok(xp_set(model, unit, SAMPLER_unit_power, xp_unset(), NULL));
    assert_string_equal(written_records(model, NULL), "#1=NODE('a',#1,$);\n#2=SI_UNIT(*,'k');\n");
    assert_string_equal(findings_of(model), "");
    xp_free(model);
}

static void dangling_references_survive_edits_around_them(void **state)
{
    (void)state;
    xp_model *model =
        read_records(&sampler_schema, "#1=NODE($,#70,(#71,#2,#72,#2));#2=NODE('b',$,$);");
    const xp_instance *node = xp_find(model, 1);
    assert_ok(xp_delete(model, xp_find(model, 2), NULL));
    assert_ok(xp_add_element(model, node, SAMPLER_node_others, xp_ref(node), NULL));
    assert_string_equal(written_records(model, NULL), "#1=NODE($,#70,(#71,#72,#1));\n");
    assert_ok(xp_set(model, node, SAMPLER_node_next, xp_unset(), NULL));
    assert_string_equal(written_records(model, NULL), "#1=NODE($,$,(#71,#72,#1));\n");
    assert_string_equal(findings_of(model), "#1 others: refers to #71, which is not in the file\n");
    xp_free(model);
}

static void a_damaged_file_comes_back_the_same_or_is_refused(void **state)
{
    (void)state;
    static const char sound[] =
        SAMPLER("#1=NODE('a''b',#2,(#1,#2));\n#2=NODE('\\X2\\00E9\\X0\\',$,$);\n/* c */\n"
                "#3=HOLDER(NEST((#1,DISTANCE(1.5E3),SIDE(.LEFT.))));\n#4=BITS(\"0F\");\n"
                "#5=(MASS_UNIT(2.)SI_UNIT($)UNIT(*));\n#6=FACES(((1,2),(3,4)));\n#7=TEXT('');");
    static const char marks[] = "'();,#=$*/\\.\" \n1E";
    uint64_t seed = 1;
    size_t refused = 0;
    for (size_t run = 0; run < 3000; run++) {
        char text[sizeof sound];
        char where[200];
        memcpy(text, sound, sizeof text);
        for (size_t count = 1 + run % 2; count > 0; count--)
            text[22 + seeded_below(&seed, sizeof text - 23)] =
                marks[seeded_below(&seed, sizeof marks - 1)];
        xp_model *model = read_text(&sampler_schema, text);
        const char *output = written(model, NULL);
        xp_model *again = *output == 'r' ? NULL : read_text(&sampler_schema, output);
        if (again && !same_models(model, again, false, where, sizeof where))
            fail_msg("%s differs between\n%s\nand\n%s", where, text, output);
        refused += !again;
        xp_free(again);
        xp_free(model);
    }
    assert_in_range(refused, 1, 1500);
}

static bool refuse_bytes(void *calls, const void *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    return ++*(int *)calls < 2;
}

static bool stop_halfway(void *context, double done)
{
    (void)context;
    return done < 0.5;
}

static void a_sink_or_the_progress_callback_ends_the_write(void **state)
{
    (void)state;
    xp_model *model = xp_new(&sampler_schema, NULL, NULL);
    for (int i = 0; i < 20000; i++)
        xp_create(model, SAMPLER_nothing, NULL, NULL);
    int calls = 0;
    assert_int_equal(xp_write_stream(model, refuse_bytes, &calls, NULL, NULL), XP_IO_ERROR);
    assert_int_equal(calls, 2);
    page text = {0};
    xp_write_options options = {.progress = stop_halfway};
    assert_int_equal(xp_write_stream(model, write_to_page, &text, &options, NULL), XP_CANCELLED);
    assert_null(strstr(text.bytes, "END-ISO"));
    free(text.bytes);
    xp_free(model);
}

static void the_level_says_that_the_mapping_is_internal(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {SAMPLER_HEADER("2;2") "DATA;\n#1=(LENGTH_UNIT()UNIT(1));" SAMPLER_END,
         SAMPLER("#1=LENGTH_UNIT(1);")},
        {SAMPLER_HEADER("3;2") "DATA;" SAMPLER_END, SAMPLER_HEADER("3;1") "DATA;" SAMPLER_END},
        {SAMPLER_HEADER("4;2") "DATA;" SAMPLER_END, SAMPLER_HEADER("4;2") "DATA;" SAMPLER_END}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        xp_model *model = read_text(&sampler_schema, cases[i][0]);
        assert_string_equal(written(model, NULL), cases[i][1]);
        xp_free(model);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(strings_are_plain_ascii),
        cmocka_unit_test(reals_are_short),
        cmocka_unit_test(reals_come_back_bit_for_bit),
        cmocka_unit_test(faulty_records_are_written_as_they_came),
        cmocka_unit_test(sections_of_edition_3_keep_their_places),
        cmocka_unit_test(what_would_be_lost_stops_the_write),
        cmocka_unit_test(a_changed_record_is_written_once_it_is_mended),
        cmocka_unit_test(dangling_references_survive_edits_around_them),
        cmocka_unit_test(a_damaged_file_comes_back_the_same_or_is_refused),
        cmocka_unit_test(a_sink_or_the_progress_callback_ends_the_write),
        cmocka_unit_test(the_level_says_that_the_mapping_is_internal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
