/* The emitter: which files it writes, what stays the same, and text that must stay text. */
#include <string.h>

#include "compiler/analysis.h"
#include "emit/1_catalogue/c_text.h"
#include "emit/1_catalogue/keywords.h"
#include "emit/1_catalogue/layout.h"
#include "emit/emit.h"
#include "model/schema/keyword_hash.h"

static output_files emitted(analysis *run, const char *declarations)
{
    assert_string_equal(analyse_declarations(run, declarations), "");
    output_files files = {0};
    assert_true(emit_program(&run->memory, &run->report, run->program,
                             &(emit_options){.prefix = "p"}, &files));
    return files;
}

static const char *content_of(output_files files, const char *name)
{
    for (size_t i = 0; i < files.count; i++)
        if (strcmp(files.items[i].name, name) == 0)
            return files.items[i].bytes;
    fail_msg("there is no %s", name);
    return NULL;
}

static void expect_part(const char *content, const char *part)
{
    if (!strstr(content, part))
        fail_msg("no\n%s\nin\n%s", part, content);
}

static const char *changed_files(analysis *run, output_files before, output_files after)
{
    string_vector names = {0};
    assert_int_equal(before.count, after.count);
    for (size_t i = 0; i < after.count; i++)
        if (strcmp(content_of(before, after.items[i].name), after.items[i].bytes) != 0)
            PUSH(&run->memory, names, after.items[i].name);
    return joined(&run->memory, names, " ");
}

static output_files with_last_rule(analysis *run, const char *start, const char *rule)
{
    const char *others =
        repeated_text(run, "ENTITY e%zu; a : INTEGER; WHERE w : a > 0; END_ENTITY;\n", 150);
    return emitted(run, arena_format(&run->memory,
                                     "%s%sENTITY last; b : REAL; WHERE w : %s; END_ENTITY;", start,
                                     others, rule));
}

static void an_edit_changes_one_file_of_rules(void **state)
{
    analysis *run = *state;
    output_files first = with_last_rule(run, "", "b > 0");
    assert_string_equal(changed_files(run, first, with_last_rule(run, "", "b > 0")), "");
    assert_string_equal(changed_files(run, first, with_last_rule(run, "", "b < 9")),
                        "p_rules_2.c p_operations.c p_positions.c");
    assert_string_equal(changed_files(run, first, with_last_rule(run, "\n\n", "b > 0")),
                        "p_positions.c");
}

static void a_struct_has_inherited_and_typed_fields(void **state)
{
    output_files files = emitted(
        *state, "TYPE label = STRING; END_TYPE; TYPE side = ENUMERATION OF (left, right); END_TYPE;"
                "ENTITY root; name : OPTIONAL label; END_ENTITY;"
                "ENTITY pile SUBTYPE OF (root); facing : side; next : pile; levels : LIST OF REAL;"
                "register : INTEGER; END_ENTITY;");
    expect_part(content_of(files, "p.h"), "struct p_pile {\n"
                                          "    xp_instance self;\n"
                                          "    p_label name; /* optional */\n"
                                          "    p_side facing;\n"
                                          "    const p_pile *next;\n"
                                          "    xp_reals levels; /* LIST OF REAL */\n"
                                          "    int64_t register_;\n};");
}

static void a_field_points_to_a_struct_only_if_every_target_starts_with_it(void **state)
{
    output_files files =
        emitted(*state, "ENTITY a; x : REAL; END_ENTITY; ENTITY b; y : REAL; END_ENTITY;"
                        "ENTITY both SUBTYPE OF (a, b); END_ENTITY;"
                        "ENTITY user; target : b; END_ENTITY;");
    expect_part(content_of(files, "p.h"), "const xp_instance *target; /* b */");
}

static void a_rule_reads_like_its_text(void **state)
{
    output_files files =
        emitted(*state, "ENTITY kind; END_ENTITY; ENTITY pile; typed : OPTIONAL kind; size : REAL;"
                        "WHERE Sized : NOT EXISTS(typed) OR ('S.KIND' IN TYPEOF(typed)) OR (size > "
                        "2); END_ENTITY;");
    expect_part(content_of(files, "p_rules_1.c"),
                "/* pile.Sized:\n"
                " *   NOT EXISTS(typed) OR ('S.KIND' IN TYPEOF(typed)) OR (size > 2) */\n"
                "static xp_logical p_pile_Sized(xp_eval *eval, const xp_instance *self)\n{\n"
                "    const xp_instance *typed = xp_ref_field(self, P_ROW_pile_typed);\n"
                "    double size = xp_real_field(self, P_ROW_pile_size);\n"
                "    if (typed == NULL)\n        return XP_TRUE;\n"
                "    if (xp_is(typed, P_ROW_kind))\n        return XP_TRUE;\n"
                "    return xp_compare_reals(size, XP_GT, 2.0);\n}\n");
}

static void only_what_can_recurse_is_guarded(void **state)
{
    const char *code = content_of(
        emitted(*state,
                "FUNCTION leaf(n : INTEGER) : INTEGER; RETURN (n); END_FUNCTION;"
                "FUNCTION loop(n : INTEGER) : INTEGER; RETURN (loop(leaf(n))); END_FUNCTION;"
                "FUNCTION top(n : INTEGER) : INTEGER; RETURN (loop(n)); END_FUNCTION;"),
        "p_functions_1.c");
    expect_part(code, "p_loop_unguarded");
    assert_null(strstr(code, "p_leaf_unguarded"));
    assert_null(strstr(code, "p_top_unguarded"));
}

static void a_verdict_is_shared_only_if_references_decide_it(void **state)
{
    analysis *run = *state;
    static const char *const cases[][2] = {
        {"f(a) AND f(SELF\\e.b) AND EXISTS(a.c)", ".inputs = {P_ROW_e_a, P_ROW_e_b}"},
        {"f(c)", ".inputs = {P_ROW_e_c, 0}"},
        {"f(a) AND f(b) AND f(c)", NULL},
        {"f(a) AND f(SELF)", NULL},
        {"f(a) AND (n > 0)", NULL},
        {"f(d)", NULL},
        {"EXISTS(a)", NULL}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *schema = arena_format(
            &run->memory,
            "FUNCTION f(x : e) : BOOLEAN; RETURN (x.n > 0); END_FUNCTION;"
            "ENTITY e; a, b, c : e; n : INTEGER; DERIVE d : e := a; WHERE w : %s; END_ENTITY;",
            cases[i][0]);
        const char *code = content_of(emitted(run, schema), "p_rules_1.c");
        if (cases[i][1])
            expect_part(code, cases[i][1]);
        else
            assert_null(strstr(code, ".inputs"));
    }
}

static void a_schema_past_a_limit_is_refused_by_name(void **state)
{
    analysis *run = *state;
    const char *fields = repeated_text(run, "a%zu : REAL;", 2001);
    assert_string_equal(
        analyse_declarations(run, arena_format(&run->memory, "ENTITY e; %s END_ENTITY;", fields)),
        "");
    output_files files = {0};
    assert_false(emit_program(&run->memory, &run->report, run->program,
                              &(emit_options){.prefix = "p"}, &files));
    expect_part(diagnostics_text(run),
                "2001 attributes of one entity are more than the limit of 2000");
}

static void every_keyword_has_a_slot_of_its_own(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_declarations(run, repeated_text(run, "ENTITY Name_%zu; END_ENTITY;", 3000)), "");
    keyword_table table = hash_keywords(&run->memory, run->program->types);
    for (size_t i = 0; i < run->program->types.count; i++) {
        const char *keyword = upper_case(&run->memory, run->program->types.items[i]->name);
        uint64_t hash = xp_keyword_hash(keyword, strlen(keyword));
        uint32_t seed = table.seeds[xp_keyword_slot(hash, 0, table.mask / 4)];
        assert_ptr_equal(table.types[xp_keyword_slot(hash, seed, table.mask)],
                         run->program->types.items[i]);
    }
}

static void literals_are_exact_and_plain_ascii(void **state)
{
    arena *memory = &((analysis *)*state)->memory;
    assert_string_equal(c_string(memory, "\"\\?"
                                         "?/\n\xC3\xA5"
                                         "1"),
                        "\"\\\"\\\\?\\?/\\012\\303\\2451\"");
    assert_string_equal(c_real(memory, 2), "2.0");
    assert_string_equal(c_real(memory, 0.1 + 0.2), "0.30000000000000004");
    assert_string_equal(c_real(memory, 1e300), "1e+300");
}

static void a_comment_cannot_be_closed_from_inside(void **state)
{
    analysis *run = *state;
    const source_file *file = source_of(run, "'*/' + '/*' +\n    '?"
                                             "?/' -- \x1B \\\n    + x");
    text out = {.memory = &run->memory};
    add_source_comment(&out, "t", (source_range){file, 0, (uint32_t)file->length});
    assert_string_equal(text_string(&out),
                        "/* t:\n *   '* /' + '/ *' +\n *   '? ?/' -- \\x1B \\ .\n *   + x */\n");
}

static void a_rule_on_one_line_keeps_its_strings(void **state)
{
    analysis *run = *state;
    const source_file *file = source_of(run, "a (* x (* y *) *)\n  = -- why\n 'b  -- (* ''c'");
    assert_string_equal(
        source_on_one_line(&run->memory, (source_range){file, 0, (uint32_t)file->length}),
        "a = 'b  -- (* ''c'");
}

static void long_lines_are_broken_and_lose_nothing(void **state)
{
    analysis *run = *state;
    const char *line =
        arena_format(&run->memory, "f(%s\"%s\");", repeated_text(run, "g(a%zu, b), ", 30),
                     repeated_text(run, "word%zu, ", 60));
    text out = {.memory = &run->memory};
    add_code_line(&out, 4, line);
    const char *expected = line;
    size_t column = 0;
    for (const char *next = text_string(&out); *next; next++) {
        column = *next == '\n' ? 0 : column + 1;
        assert_in_range(column, 0, 100);
        expected += strspn(expected, " \"");
        if (!strchr(" \"\n", *next))
            assert_int_equal(*next, *expected++);
    }
    assert_string_equal(expected, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(an_edit_changes_one_file_of_rules),
        ANALYSIS_TEST(a_struct_has_inherited_and_typed_fields),
        ANALYSIS_TEST(a_field_points_to_a_struct_only_if_every_target_starts_with_it),
        ANALYSIS_TEST(a_rule_reads_like_its_text),
        ANALYSIS_TEST(only_what_can_recurse_is_guarded),
        ANALYSIS_TEST(a_verdict_is_shared_only_if_references_decide_it),
        ANALYSIS_TEST(a_schema_past_a_limit_is_refused_by_name),
        ANALYSIS_TEST(every_keyword_has_a_slot_of_its_own),
        ANALYSIS_TEST(literals_are_exact_and_plain_ascii),
        ANALYSIS_TEST(a_comment_cannot_be_closed_from_inside),
        ANALYSIS_TEST(a_rule_on_one_line_keeps_its_strings),
        ANALYSIS_TEST(long_lines_are_broken_and_lose_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
