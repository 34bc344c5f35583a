/* Whole files: the header, sections, encodings, refusals, limits and the public calls. */
#include <stdio.h>
#include <stdlib.h>

#include "header_section.h"
#include "reader/5_sections/header.h"
#include "runtime/transcript.h"
#include "sampler.h"

#define EXPECT_FILE(text, expected) expect_transcript(text, RECORDS | FINDINGS | KEPT, expected)
#define HEADER_ENTITIES                                                                            \
    "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('SAMPLER')" \
    ");\nENDSEC;\n"

static void header_faults(void **state)
{
    (void)state;
    EXPECT_FILE(
        "ISO-10303-21;\n"
        "HEADER;\n"
        "FILE_SCHEMA('Sampler');\n"
        "FILE_NAME('','',(),$,'','','');\n"
        "ENDSEC;\n"
        "DATA;" SAMPLER_END,
        "3:13 header: FILE_SCHEMA: schema_identifiers: expected LIST [1:?] OF STRING(1024), found "
        "'Sampler'\n"
        "4:1 header: FILE_NAME: author: expected at least 1 element, found (); write ('') for "
        "none\n"
        "4:1 header warning: FILE_NAME is out of order: the header starts with FILE_DESCRIPTION, "
        "FILE_NAME and FILE_SCHEMA\n"
        "4:20 header: FILE_NAME: organization: expected LIST [1:?] OF STRING(256), found $, but a "
        "value is "
        "required; write ('') for none\n"
        "5:8 header: the header lacks FILE_DESCRIPTION\n"
        "header:FILE_SCHEMA('Sampler');\n");
    EXPECT_FILE("ISO-10303-21;\n"
                "HEADER;\n"
                "FILE_DESCRIPTION((''),'2;1');\n"
                "FILE_NAME('','',(''),(''),'','','');\n"
                "FILE_SCHEMA(('SAMPLER'));\n"
                "FILE_SCHEMA(('SAMPLER'));\n"
                "!MINE(1);\n"
                "FILE_INFO();\n"
                "SECTION_LANGUAGE($,'en');\n"
                "ENDSEC;\n"
                "DATA;" SAMPLER_END,
                "6:1 header: the header has a second FILE_SCHEMA\n"
                "8:1 header: FILE_INFO is not a header entity; a user's own starts with !\n"
                "header:!MINE(1);\n"
                "header:FILE_INFO();\n");
    EXPECT_FILE("ISO-10303-21;\n"
                "HEADER;\n"
                "FILE_DESCRIPTION(('it's'),'2;1');\n"
                "FILE_NAME('','',(''),(''),'','','')\n"
                "FILE_SCHEMA(('SAMPLER'));\n"
                "ENDSEC;\n"
                "DATA;" SAMPLER_END,
                "3:23 syntax: FILE_DESCRIPTION: expected a comma or ), found s'; an apostrophe "
                "inside a string is "
                "written twice\n"
                "4:36 syntax: FILE_NAME: a semicolon is missing here\n"
                "header:FILE_DESCRIPTION(('it's'),'2;1');\n");
}

static void the_header_names_the_schema(void **state)
{
    (void)state;
    EXPECT_FILE("ISO-10303-21;\n"
                "HEADER;\n"
                "FILE_DESCRIPTION((''),'2;1');\n"
                "FILE_NAME('','',(''),(''),'','','');\n"
                "FILE_SCHEMA(('OTHER','SAMPLER { 1 0 }'));\n"
                "ENDSEC;\n"
                "DATA;" SAMPLER_END,
                "5:1 header warning: FILE_SCHEMA names 'OTHER', but the file is checked against "
                "sampler\n");
    EXPECT_FILE("ISO-10303-21;\n"
                "HEADER;\n"
                "FILE_DESCRIPTION((''),'2;1');\n"
                "FILE_NAME('','',(''),(''),'','','');\n"
                "FILE_SCHEMA(('SAMPLE{1}'));\n"
                "ENDSEC;\n"
                "DATA;" SAMPLER_END,
                "refused: unknown schema 'SAMPLE' in FILE_SCHEMA; known: sampler");
    EXPECT_FILE("ISO-10303-21;\n"
                "HEADER;\n"
                "FILE_DESCRIPTION((''),'2;1');\n"
                "FILE_NAME('','',(''),(''),'','','');\n"
                "ENDSEC;\n"
                "DATA;" SAMPLER_END,
                "refused: the header has no FILE_SCHEMA that names a schema; known: sampler");
}

static void missing_section_words(void **state)
{
    (void)state;
    EXPECT_FILE("ISO-10303-21;\n"
                "FILE_DESCRIPTION((''),'2;1');\n"
                "FILE_NAME('','',(''),(''),'','','');\n"
                "FILE_SCHEMA(('SAMPLER'));\n"
                "#1=NOTHING();\n"
                "END-ISO-10303-21;",
                "#1=nothing()\n"
                "2:1 syntax: HEADER; is missing before this\n"
                "5:1 syntax: ENDSEC; is missing before this\n"
                "5:1 syntax: DATA; is missing before this instance\n"
                "6:1 syntax: ENDSEC; is missing before this\n");
    EXPECT_FILE(SAMPLER_HEADER("2;1") "END-ISO-10303-21;",
                "7:18 syntax: the file has no DATA section\n");
    EXPECT_FILE(SAMPLER_START "ENDSEC;\n"
                              "END-ISO-10303-21;\n"
                              "\032",
                "");
    EXPECT_FILE(SAMPLER_START "ENDSEC;\n"
                              "END-ISO-10303-21;\n"
                              "#1=NOTHING();",
                "10:1 syntax: text follows END-ISO-10303-21; and is not read\n"
                "stray:#1=NOTHING();\n");
    EXPECT_FILE(SAMPLER_START "#1=POINTER(#2);\n"
                              "/* #2=",
                "#1=pointer($!)\n"
                "9:1 syntax: the file is cut off, or this comment lacks its */\n"
                "stray:/* #2=\n"
                "target 2:\n");
    EXPECT_FILE(SAMPLER_START "#1=POINTER(#2);\n"
                              "ENDSEC;",
                "#1=pointer($!)\n"
                "8:1 structure #1: target: refers to #2, which is not in the file\n"
                "9:8 syntax: the file is cut off: it ends without END-ISO-10303-21;\n"
                "target 2:\n");
}

static void sections_of_edition_3(void **state)
{
    (void)state;
    EXPECT_FILE(
        SAMPLER_HEADER("4;2") "ANCHOR;\n"
                              "<a>=#1{t:'x;'};\n"
                              "<b>=<f.stp#/*;>;\n"
                              "ENDSEC;\n"
                              "REFERENCE;\n"
                              "#5=<f.stp#n>;\n"
                              "@6=<g>;\n"
                              "ENDSEC;\n"
                              "DATA('one',('SAMPLER'));\n"
                              "#1=NODE('\303\244',#5,(#2));\n"
                              "ENDSEC;\n"
                              "DATA('two',('SAMPLER'));\n"
                              "#2=NODE(@6,#ORIGIN,$);\n"
                              "ENDSEC;\n"
                              "END-ISO-10303-21;\n"
                              "SIGNATURE\n"
                              "QUJD/ENDSECx+==\n"
                              "ENDSEC;",
        "#1=node('\303\244',$!,(#2))\n"
        "#2=node($!,$!,$)\n"
        "12:1 structure warning: #5 is <f.stp#n>, which is outside this file and is not checked\n"
        "13:1 structure warning: @6 is <g>, which is outside this file and is not checked\n"
        "19:9 structure warning #2: the outside value @6 is not checked\n"
        "19:12 structure warning #2: the constant #ORIGIN is not checked\n"
        "anchor:<a>=#1{t:'x;'};\n"
        "anchor:<b>=<f.stp#/*;>;\n"
        "reference 5:#5=<f.stp#n>;\n"
        "reference:@6=<g>;\n"
        "data:DATA('one',('SAMPLER'));\n"
        "data 1:DATA('two',('SAMPLER'));\n"
        "record:#2=NODE(@6,#ORIGIN,$);\n"
        "signature:SIGNATURE\n"
        "QUJD/ENDSECx+==\n"
        "ENDSEC;\n"
        "target 5:\n");
    EXPECT_FILE(SAMPLER_HEADER("4;2") "ANCHOR;\n"
                                      "<a>#1;\n"
                                      "ENDSEC;\n"
                                      "REFERENCE;\n"
                                      "#1=<f>;\n"
                                      "#2=3;\n"
                                      "ENDSEC;\n"
                                      "DATA('one');\n"
                                      "#1=NOTHING();\n"
                                      "ENDSEC;\n"
                                      "DATA('two',('OTHER'));" SAMPLER_END,
                "#1=nothing()\n"
                "8:4 syntax: expected an anchor such as <name>=#12;, found #1\n"
                "11:1 structure warning: #1 is <f>, which is outside this file and is not checked\n"
                "12:4 syntax: expected a reference such as #12=<file.stp#name>;, found 3\n"
                "14:1 syntax: expected DATA; or DATA('name',('SCHEMA'));\n"
                "15:1 syntax #1: the name #1 is already taken in the REFERENCE section\n"
                "17:1 structure warning: this section is of the schema OTHER, but is checked "
                "against sampler\n"
                "stray:<a>#1;\n"
                "reference 1:#1=<f>;\n"
                "stray:#2=3;\n"
                "data:DATA('one');\n"
                "data 1:DATA('two',('OTHER'));\n");
}

static void other_files_are_named(void **state)
{
    (void)state;
    EXPECT_FILE("", "refused: not a STEP physical file: it is empty");
    EXPECT_FILE(" /* c */\n",
                "refused: not a STEP physical file: it is empty but for blanks or comments");
    EXPECT_FILE("%PDF-1.7", "refused: not a STEP physical file but a PDF document");
    EXPECT_FILE("\357\273\277\n"
                "<?xml version",
                "refused: not a STEP physical file but XML, such as ifcXML; to read it, generate "
                "with --xml and build with expat");
    EXPECT_FILE("<!doctype HTML>", "refused: not a STEP physical file but an HTML page");
    EXPECT_FILE("\037\213\010", "refused: not a STEP physical file but gzip data; unpack it");
    EXPECT_FILE("version https://git-lfs.github.com/spec/v1",
                "refused: not a STEP physical file but a Git LFS pointer; run git lfs pull");
    EXPECT_FILE("solid cube",
                "refused: not a STEP physical file: it does not start with ISO-10303-21;");
}

static void expect_bytes(page text, unsigned parts, const char *expected)
{
    for (size_t piece = 0; piece < 3; piece++) {
        reading_way way = {.piece = piece, .tuning.window_step = piece == 1 ? 3 : 0};
        char *found = transcribe(text.bytes, text.length, way, parts);
        assert_string_equal(found, expected);
        free(found);
    }
    free(text.bytes);
}

static void utf16_in_either_order_with_or_without_a_mark(void **state)
{
    static const uint16_t units[] = {0xE4, 0xD83D, 0xDE00, 0xD800};
    (void)state;
    for (unsigned form = 0; form < 4; form++) {
        page text = {0};
        size_t next = 0;
        for (const char *c = &"^" SAMPLER("#1=TEXT('@@@@');")[form / 2]; *c; c++) {
            unsigned unit = *c == '^' ? 0xFEFF : *c == '@' ? units[next++] : (unsigned)*c;
            char pair[2] = {(char)(unit >> 8), (char)unit};
            page_append(&text, &pair[form % 2], 1);
            page_append(&text, &pair[1 - form % 2], 1);
        }
        expect_bytes(text, EVERYTHING,
                     "8:1 #1=text('\xC3\xA4\xF0\x9F\x98\x80\xEF\xBF\xBD')\n"
                     "1:1 syntax warning: the file is in UTF-16\n");
    }
    EXPECT_FILE("\xEF\xBB\xBF" SAMPLER("#1=NOTHING();"),
                "#1=nothing()\n1:1 syntax warning: the file starts with a byte order mark (BOM)\n");
}

static page nested_model(size_t depth)
{
    page text = {0};
    page_printf(&text, SAMPLER_START "#1=COLOUR_BOX(");
    for (size_t i = 0; i < 2 * depth; i++)
        page_append(&text, i < depth ? "(" : ")", 1);
    page_printf(&text, ");" SAMPLER_END "/*;%*s*/", XP_OVERREAD, "");
    return text;
}

static void nesting_has_a_limit(void **state)
{
    const char *refusal = "refused: line 8: values are nested deeper than the limit of 64";
    (void)state;
    expect_bytes(nested_model(64), FINDINGS, "");
    expect_bytes(nested_model(65), FINDINGS, refusal);
    expect_bytes(nested_model(100000), FINDINGS, refusal);
}

static void a_long_header_text_is_a_warning(void **state)
{
    page text = {0};
    (void)state;
    page_printf(&text,
                "ISO-10303-21;HEADER;\nFILE_DESCRIPTION(('%256s','%257s'),'2;1');"
                "FILE_NAME('%256s','',(''),(''),'','','');FILE_SCHEMA(('SAMPLER'));ENDSEC;"
                "DATA;" SAMPLER_END,
                "", "", "");
    expect_bytes(text, FINDINGS,
                 "2:1 header warning: FILE_DESCRIPTION: description: expected at most 256 "
                 "characters, found 257\n");
}

static void a_given_schema_is_used_with_a_warning(void **state)
{
    static const char text[] =
        "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');"
        "FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('OTHER'));ENDSEC;DATA;" SAMPLER_END;
    (void)state;
    for (size_t ignore = 0; ignore < 2; ignore++) {
        xp_read_options options = {.schema = &sampler_schema, .ignore_schema_name = ignore};
        xp_model *model = xp_read_memory(text, sizeof text - 1, &options, NULL);
        xp_totals totals;
        assert_int_equal(xp_validate(model, NULL, &totals, NULL), XP_OK);
        assert_int_equal(totals.errors, 0);
        assert_int_equal(totals.warnings, !ignore);
        xp_free(model);
    }
}

static ptrdiff_t fail_after_start(void *context, void *buffer, size_t size)
{
    size_t *given = context;
    (void)size;
    if (*given == strlen(SAMPLER_START))
        return -1;
    *(char *)buffer = SAMPLER_START[(*given)++];
    return 1;
}

static void calls_that_cannot_be_done_say_why(void **state)
{
    xp_read_options options = {.schema = &sampler_schema};
    xp_error error;
    size_t given = 0;
    (void)state;
    assert_null(xp_read_memory("", 0, NULL, &error));
    assert_int_equal(error.status, XP_INVALID_ARGUMENT);
    assert_null(xp_read_memory(NULL, 0, &options, &error));
    assert_int_equal(error.status, XP_NOT_SPF);
    assert_null(xp_read_stream(fail_after_start, &given, &options, &error));
    assert_int_equal(error.status, XP_IO_ERROR);
    assert_null(xp_read_file("no such folder/model.stp", &options, &error));
    assert_int_equal(error.status, XP_IO_ERROR);
    assert_null(xp_read_file(".", &options, &error));
    assert_int_equal(error.status, XP_IO_ERROR);
}

typedef struct watcher {
    double done;
    size_t calls_left;
} watcher;

static bool watch_progress(void *context, double done)
{
    watcher *seen = context;
    seen->done = done >= seen->done ? done : 2;
    return --seen->calls_left > 0;
}

static void progress_rises_to_one_and_can_cancel(void **state)
{
    static const char text[] = SAMPLER("#1=NOTHING();\n#2=NOTHING();\n#3=NOTHING();");
    size_t cancelled = 0;
    (void)state;
    for (xp_model *model = NULL; !model; cancelled += !model) {
        watcher seen = {.calls_left = cancelled + 1};
        xp_read_options options = {
            .schema = &sampler_schema, .progress = watch_progress, .context = &seen};
        xp_input input = {.bytes = text, .size = sizeof text - 1};
        xp_error error;
        model = xp_read_input(&input, &options, (xp_read_tuning){.segment_size = 16}, &error);
        assert_int_equal(error.status, model ? XP_OK : XP_CANCELLED);
        assert_true(model ? seen.done == 1 : seen.done <= 1);
        xp_free(model);
    }
    assert_true(cancelled > 3);
}

static void text_before_the_header_costs_one_finding(void **state)
{
    (void)state;
    EXPECT_FILE("ISO-10303-21;\n" SAMPLER("#1=NOTHING();"),
                "#1=nothing()\n2:1 syntax: ISO-10303-21; is written twice\n");
    EXPECT_FILE("ISO-10303-21;\nBy us\nHEADER;\n" HEADER_ENTITIES "DATA;" SAMPLER_END,
                "2:1 syntax: expected HEADER;, found By\nstray:By us\n\n");
    EXPECT_FILE("ISO-10303-21;\nHEADR;\n" HEADER_ENTITIES "DATA;" SAMPLER_END,
                "2:1 syntax: expected HEADER;, found HEADR\nstray:HEADR;\n");
}

static void a_doubled_line_costs_one_finding(void **state)
{
    (void)state;
    /* The lines, and the message that baselines know the finding by. */
    static const char *const cases[][2] = {
        {"ISO-10303-21;", "expected the name of an entity, found ISO-10303-21"},
        {"ISO-10303-21; HEADER;", "expected the name of an entity, found ISO-10303-21"},
        {"HEADER;", "expected (, found ;"},
        {"ENDSEC;", "expected DATA; or END-ISO-10303-21;, found ENDSEC"},
        {"ANCHOR;", "expected an anchor such as <name>=#12;, found ANCHOR"},
        {"REFERENCE;", "expected a reference such as #12=<file.stp#name>;, found REFERENCE"},
        {"DATA('a',('SAMPLER'));", "ENDSEC; is missing before this"},
        {"END-ISO-10303-21;", "text follows END-ISO-10303-21; and is not read"}};
    const char *sound = "ISO-10303-21; HEADER;FILE_DESCRIPTION((''),'4;2');"
                        "FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('SAMPLER'));ENDSEC;"
                        "ANCHOR;ENDSEC;REFERENCE;ENDSEC;"
                        "DATA('a',('SAMPLER'));#1=NOTHING();ENDSEC;END-ISO-10303-21;";
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *place = strstr(sound, cases[i][0]);
        char text[400], expected[100];
        snprintf(text, sizeof text, "%.*s%s\n%s", (int)(place - sound), sound, cases[i][0], place);
        snprintf(expected, sizeof expected, "#1=nothing()\n2:1 syntax: %s is written twice\n",
                 cases[i][0]);
        expect_transcript(text, RECORDS | FINDINGS, expected);
        xp_model *model = read_sampler(text, strlen(text), (reading_way){0}, NULL);
        assert_string_equal(model->findings.items[0].gist, cases[i][1]);
        xp_free(model);
    }
    EXPECT_FILE(SAMPLER("DATA;\n#1=NOTHING();\nENDSEC;"),
                "#1=nothing()\n8:1 syntax: DATA; is written twice\n"
                "11:1 syntax: ENDSEC; is written twice\n");
}

static void zero_bytes_cost_one_warning(void **state)
{
    (void)state;
    static const char *const cases[][2] = {{SAMPLER("#1=WHOLES((1,2));") "~~~", "11:1"},
                                           {SAMPLER("#1=WHOLES((1~,~2));") "~", "8:13"},
                                           {SAMPLER("~~#1=WHOLES((1,2));"), "8:1"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        page text = {0};
        char expected[300];
        page_printf(&text, "%s/*;%*s*/", cases[i][0], XP_OVERREAD, "");
        for (char *c = text.bytes; c < text.bytes + text.length; c++)
            *c = *c == '~' ? '\0' : *c;
        snprintf(expected, sizeof expected,
                 "#1=wholes((1,2))\n%s syntax warning: the file holds zero bytes (NUL), which are "
                 "passed over; it may be padded, or damaged (only the first is reported)\n",
                 cases[i][1]);
        expect_bytes(text, RECORDS | FINDINGS, expected);
    }
}

static void sections_and_schemas_are_named_once(void **state)
{
    (void)state;
    expect_transcript(
        SAMPLER("ENDSEC;\nDATA;\nENDSEC;\nDATA('a',('SAMPLER'));\nENDSEC;\nDATA('a',('SAMPLER'));"),
        FINDINGS,
        "7:1 syntax warning: the file has 4 DATA sections, so each needs a name: "
        "DATA('name',('SCHEMA'));\n"
        "13:1 syntax warning: the name 'a' is already taken by the DATA section on line 11\n");
    EXPECT_FILE(
        "ISO-10303-21;HEADER;FILE_DESCRIPTION(('',''),'2;1');FILE_NAME('','',(''),(''),'','','');\n"
        "FILE_SCHEMA(('SAMPLER','Sampler'));ENDSEC;DATA;" SAMPLER_END,
        "2:1 header warning: FILE_SCHEMA: schema_identifiers: 'Sampler' is listed twice\n");
}

static void faulty_anchors_are_warnings(void **state)
{
    (void)state;
    expect_transcript(
        SAMPLER_HEADER(
            "4;3") "ANCHOR;\n"
                   "<good> = (#01,#5,@6,#ORIGIN,(),(-1.5,.T.,\"0\",$,'a)',<f#1>)) {a:1} { b : (#1) "
                   "};\n"
                   "<a>=#99;\n<a>=(1,@1){t:#98};\n<b>=two words);\n<12>=#1{:1};\nENDSEC;\n"
                   "REFERENCE;\n#5=<f>;\n@6=<f>;\n#5=<g>;\nENDSEC;\nDATA;\n#1=NOTHING()"
                   ";" SAMPLER_END,
        FINDINGS,
        "9:5 syntax warning: the anchor refers to #99, which is not in the file\n"
        "10:1 syntax warning: the name 'a' is already taken by the anchor on line 9\n"
        "10:8 syntax warning: the anchor refers to @1, which is not in the file\n"
        "10:14 syntax warning: the anchor refers to #98, which is not in the file\n"
        "11:5 syntax warning: expected an anchor's value, such as #12, 'text', <file.stp> or a "
        "list, found two words)\n"
        "12:1 syntax warning: an anchor's name needs a character that is not a digit\n"
        "12:6 syntax warning: expected an anchor's value, such as #12, 'text', <file.stp> or a "
        "list, found #1{:1}\n"
        "15:1 structure warning: #5 is <f>, which is outside this file and is not checked\n"
        "16:1 structure warning: @6 is <f>, which is outside this file and is not checked\n"
        "17:1 structure warning: #5 is <g>, which is outside this file and is not checked\n"
        "17:1 syntax warning: the name '#5' is already taken by the reference on line 15\n");
    expect_transcript(SAMPLER_HEADER("4;3") "ANCHOR;\n<>=1;\n<d e>=1;" SAMPLER_END, FINDINGS,
                      "8:1 syntax warning: an anchor's name cannot be empty\n"
                      "9:4 syntax: expected an anchor such as <name>=#12;, found e>; no space may "
                      "stand between < and >\n");
}

static void a_scope_costs_one_finding(void **state)
{
    (void)state;
    expect_transcript(SAMPLER("#1=&SCOPE\n#2=TEXT('a');\nENDSCOPE /#2/ "
                              "POINTER(#2);\n#3=NODE($,#1,$);\n#4=POINTER(#2);"),
                      RECORDS | FINDINGS,
                      "#1=?()\n#2=text('a')\n#3=node($,$!,$)\n#4=pointer(#2)\n"
                      "8:4 syntax #1: &SCOPE, of the first edition, is not read, so this instance "
                      "is not checked; write those inside it as plain instances\n");
    expect_transcript(SAMPLER("ENDSCOPE NOTHING();"), FINDINGS,
                      "8:1 syntax: this ENDSCOPE follows no &SCOPE\n");
}

static void expect_same_type(xp_id ours, xp_id compiled)
{
    const xp_type *a = &xp_header_schema.types[ours];
    const xp_type *b = &header_section_schema.types[compiled];
    char text[2][200];
    xp_describe_type(&xp_header_schema, ours, text[0], sizeof text[0]);
    xp_describe_type(&header_section_schema, compiled, text[1], sizeof text[1]);
    assert_string_equal(text[0], text[1]);
    assert_int_equal(a->storage, b->storage);
    assert_int_equal(a->flags, b->flags);
    if (a->element)
        expect_same_type(a->element, b->element);
}

/* The runtime's tables for the header say what the compiler makes of express/header.exp. */
static void the_header_has_the_compiled_attributes(void **state)
{
    (void)state;
    assert_int_equal(xp_header_schema.attribute_count, header_section_schema.attribute_count);
    for (int id = XP_FILE_DESCRIPTION; id <= XP_SCHEMA_POPULATION; id++) {
        const xp_type *ours = &xp_header_schema.types[id];
        xp_id row = xp_keyword_type(&header_section_schema, ours->name, strlen(ours->name));
        const xp_type *compiled = &header_section_schema.types[row];
        assert_int_equal(ours->attribute_count, compiled->attribute_count);
        for (size_t i = 0; i < ours->attribute_count; i++) {
            const xp_attribute *a = &xp_header_schema.attributes[ours->first_attribute + i];
            const xp_attribute *b =
                &header_section_schema.attributes[compiled->first_attribute + i];
            assert_string_equal(a->name, b->name);
            assert_int_equal(a->owner, id);
            assert_int_equal(a->optional, b->optional);
            expect_same_type(a->type, b->type);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_header_has_the_compiled_attributes),
        cmocka_unit_test(header_faults),
        cmocka_unit_test(the_header_names_the_schema),
        cmocka_unit_test(missing_section_words),
        cmocka_unit_test(sections_of_edition_3),
        cmocka_unit_test(other_files_are_named),
        cmocka_unit_test(utf16_in_either_order_with_or_without_a_mark),
        cmocka_unit_test(nesting_has_a_limit),
        cmocka_unit_test(a_long_header_text_is_a_warning),
        cmocka_unit_test(a_given_schema_is_used_with_a_warning),
        cmocka_unit_test(calls_that_cannot_be_done_say_why),
        cmocka_unit_test(progress_rises_to_one_and_can_cancel),
        cmocka_unit_test(text_before_the_header_costs_one_finding),
        cmocka_unit_test(a_doubled_line_costs_one_finding),
        cmocka_unit_test(zero_bytes_cost_one_warning),
        cmocka_unit_test(sections_and_schemas_are_named_once),
        cmocka_unit_test(faulty_anchors_are_warnings),
        cmocka_unit_test(a_scope_costs_one_finding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
