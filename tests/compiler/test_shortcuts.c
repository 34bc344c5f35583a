/* Which code gets a shortcut, and which looks like it but must not. */
#include <string.h>

#include "compiler/analysis.h"
#include "emit/emit.h"

static output_files emitted(analysis *run)
{
    output_files files = {0};
    assert_true(emit_program(&run->memory, &run->report, run->program,
                             &(emit_options){.prefix = "p"}, &files));
    return files;
}

static bool mention(output_files files, const char *wanted)
{
    for (size_t i = 0; i < files.count; i++)
        if (strstr(files.items[i].bytes, wanted))
            return true;
    return false;
}

static bool emits(analysis *run, const char *declarations, const char *wanted)
{
    const char *entities =
        "ENTITY e; name : STRING; next : e; parts : SET OF e; DERIVE twin : e := next; END_ENTITY;"
        "FUNCTION rename(x : e) : BOOLEAN; x.name := 'new'; RETURN (TRUE); END_FUNCTION;";
    const char *schema = arena_format(&run->memory, "%s%s", entities, declarations);
    assert_string_equal(analyse_declarations(run, schema), "");
    return mention(emitted(run), wanted);
}

typedef struct form {
    bool has_shortcut;
    const char *code;
} form;

static void expect_forms(analysis *run, const char *before, const form *forms, const char *after,
                         const char *shortcut)
{
    for (const form *each = forms; each->code; each++)
        if (emits(run, arena_format(&run->memory, "%s%s%s", before, each->code, after), shortcut) !=
            each->has_shortcut)
            fail_msg("%s %s for\n%s", each->has_shortcut ? "no" : "a wrong", shortcut, each->code);
}

static void only_a_loop_that_just_collects_is_a_walk(void **state)
{
    static const form rounds[] = {
        {true, "r := r + u[i] + f(u[i], path + x);"},
        {true, "IF NOT (u[i] IN path + x) THEN r := r + u[i] + f(u[i], path + x); END_IF;"},
        {true, "y := u[i]; IF y.name = 'a' THEN r := r + [y] + f(y, path); END_IF;"},
        {true, "r := r + USEDIN(u[i], 'S.E.PARTS') + f(u[i], path);"},
        {true, "IF u[i].name = 'a' THEN t := f(u[i], path); r := r + u[i] + t; END_IF;"},
        /* Another order. */
        {false, "r := r + f(u[i], path + x) + u[i];"},
        {false, "r := [u[i]] + r + f(u[i], path + x);"},
        {false, "r := u[i] + f(u[i], path + x);"},
        /* A path that does more than guard against cycles. */
        {false, "IF NOT (u[i] IN path + u[i]) THEN r := r + u[i] + f(u[i], path); END_IF;"},
        {false, "IF u[i] IN path THEN r := r + u[i] + f(u[i], path + x); END_IF;"},
        {false, "IF NOT (u[i] IN path) THEN r := r + u[i] + f(u[i], path + u); END_IF;"},
        {false, "IF NOT (u[i] IN path) THEN r := r + u[i] + f(u[i], path); END_IF;"
                "path := path + u[i];"},
        {false, "IF NOT (u[i] IN r) THEN r := r + u[i] + f(u[i], path); END_IF;"},
        {false, "r := r + path + f(u[i], path + x);"},
        /* A round that depends on more than its element. */
        {false, "r := r + u[1] + f(u[i], path);"},
        {false, "r := r + y + f(u[i], path); y := u[i];"},
        {false, "IF u[i].name = 'a' THEN t := f(u[i], path); END_IF; r := r + u[i] + t;"},
        {false, "r := r + u[i] + f(u[i], path); u := u + u[i];"},
        {false, "r := r + u[i] + f(u[i], path); ESCAPE;"},
        {false, "IF x.name = 'a' THEN r := r + u[i] + f(u[i], path); END_IF;"},
        {false, "IF u[i].twin.name = 'a' THEN r := r + u[i] + f(u[i], path); END_IF;"},
        {false, "IF rename(u[i]) THEN r := r + u[i] + f(u[i], path); END_IF;"},
        {false, "r := r + u[i] + f(x, path);"},
        {0}};
    expect_forms(
        *state,
        "FUNCTION f(x : e; path : SET OF e) : SET OF e;"
        "LOCAL r, t : SET OF e := []; u : BAG OF e := USEDIN(x, 'S.E.NEXT'); y : e; END_LOCAL;"
        "REPEAT i := 1 TO SIZEOF(u);",
        rounds, "END_REPEAT; RETURN (r); END_FUNCTION;", "xp_walk_from");
}

static void only_a_question_that_holds_for_any_part_is_a_walk(void **state)
{
    static const form tests[] = {{true, "w IN USEDIN(x, 'S.E.PARTS')"},
                                 {true, "SIZEOF(USEDIN(x, 'S.E.PARTS')) > 0"},
                                 {true, "SIZEOF(USEDIN(x, 'S.E.PARTS') * w.parts) > 0"},
                                 {false, "SIZEOF(USEDIN(x, 'S.E.PARTS')) > 1"},
                                 {false, "SIZEOF(USEDIN(x, 'S.E.PARTS')) = 0"},
                                 {false, "SIZEOF(USEDIN(x, 'S.E.PARTS') * x.parts) > 0"},
                                 {false, "x IN USEDIN(x, 'S.E.PARTS')"},
                                 {0}};
    expect_forms(*state,
                 "FUNCTION f(x, w : e) : BOOLEAN;"
                 "LOCAL u : BAG OF e := USEDIN(x, 'S.E.NEXT'); END_LOCAL; IF ",
                 tests,
                 " THEN RETURN (TRUE); END_IF;"
                 "REPEAT i := 1 TO SIZEOF(u); IF f(u[i], w) THEN RETURN (TRUE); END_IF; END_REPEAT;"
                 "RETURN (FALSE); END_FUNCTION;",
                 "xp_walk_from");
}

#define RULE_START                                                                                 \
    "RULE r FOR (e); FUNCTION count_call : BOOLEAN; n := n + 1; RETURN (TRUE); END_FUNCTION;"      \
    "LOCAL n : INTEGER := 0;"

static void only_a_test_of_types_and_roles_is_sieved(void **state)
{
    static const form tests[] = {{true, "SIZEOF(TYPEOF(x)) > 1"},
                                 {true, "(x.name > 'a') AND (SIZEOF(USEDIN(x, 'S.E.NEXT')) = 1)"},
                                 {false, "(x.name > 'a') OR (SIZEOF(TYPEOF(x)) > 1)"},
                                 {false, "SIZEOF(USEDIN(x, '')) = 1"},
                                 {false, "SIZEOF(ROLESOF(x)) = 1"},
                                 {false, "rename(x)"},
                                 {false, "count_call AND (SIZEOF(TYPEOF(x)) > 1)"},
                                 {0}};
    expect_forms(*state, RULE_START "END_LOCAL; WHERE w : SIZEOF(QUERY(x <* e | ", tests,
                 ")) = 0; END_RULE;", "xp_begin_sieve");
}

static void only_rounds_that_do_nothing_are_skipped(void **state)
{
    static const form rounds[] = {
        {true, "IF e[i].name = y.name THEN n := n + 1; END_IF;"},
        {true, "IF n < 9 THEN IF (n > 2) AND (y IN all[i].parts) THEN ESCAPE; END_IF; END_IF;"},
        {false, "IF e[i].name = y.name THEN n := n + 1; ELSE n := 0; END_IF;"},
        {false, "IF e[i].name = y.name THEN n := n + 1; END_IF; n := n * 2;"},
        {false, "IF (e[i].name = y.name) OR (n = 0) THEN n := n + 1; END_IF;"},
        {false, "IF e[i].name = e[i].next.name THEN n := n + 1; END_IF;"},
        {false, "IF e[i].twin = y THEN n := n + 1; END_IF;"},
        {false, "IF e[i].next :=: y THEN y := e[i]; END_IF;"},
        {false, "IF e[i].name = y.name THEN IF rename(y) THEN n := 1; END_IF; END_IF;"},
        {false, "IF count_call AND (e[i].name = 'a') THEN ESCAPE; END_IF;"},
        {false, "IF rename(y) THEN IF e[i].name = 'a' THEN ESCAPE; END_IF; END_IF;"},
        {false, "IF all[i].name = y.name THEN all := all - y; END_IF;"},
        {0}};
    expect_forms(*state,
                 RULE_START "y : e := e[1]; all : SET OF e := e;"
                            "END_LOCAL; REPEAT i := 1 TO SIZEOF(e);",
                 rounds, "END_REPEAT; WHERE w : n = 0; END_RULE;", "xp_next_round");
}

static void a_join_is_preferred_to_a_literal(void **state)
{
    assert_true(
        emits(*state,
              "RULE r FOR (e); WHERE w : SIZEOF(QUERY(x <* e | SIZEOF(QUERY(y <* e |"
              "(y.name = 'a') AND (y.next.next :=: x) AND (y.name = 'b'))) > 1)) = 0; END_RULE;",
              "XP_KEY_IS,"));
}

static void only_a_look_at_fields_is_derived_without_a_guard(void **state)
{
    static const form derivations[] = {{true, "SIZEOF(other.parts); END_ENTITY;"},
                                       {false, "same.size; END_ENTITY;"},
                                       {false, "SIZEOF(other.twin.parts); END_ENTITY;"},
                                       {false, "1; END_ENTITY; ENTITY c SUBTYPE OF (d);"
                                               "DERIVE SELF\\d.size : INTEGER := 2; END_ENTITY;"},
                                       {0}};
    expect_forms(*state, "ENTITY d; other : e; same : d; DERIVE size : INTEGER := ", derivations,
                 "FUNCTION f(x : d) : INTEGER; RETURN (x.size); END_FUNCTION;",
                 "xp_derive(eval, x");
}

static void only_a_side_that_stays_the_same_is_worked_out_once(void **state)
{
    static const form sides[] = {{true, "all[1].twin"},
                                 {false, "x.next.twin"},
                                 {false, "QUERY(y <* all | rename(y))[1].twin"},
                                 {0}};
    expect_forms(*state,
                 "FUNCTION f(all : LIST OF e) : INTEGER; RETURN (SIZEOF(QUERY(x <* all | x :=: ",
                 sides, "))); END_FUNCTION;", "xp_value fixed");
}

/* Or else runtime/test_shortcuts.c would compare plain code with plain code. */
static void the_network_has_its_walks(void **state)
{
    static const char *const walks[] = {"nodes_over",   "folders_over", "folders_over_named",
                                        "shelves_over", "lies_in",      "is_locked_up"};
    analysis *run = *state;
    const char *why = NULL;
    const source_file *schema = source_read(&run->memory, "tests/schemas/network.exp", &why);
    assert_non_null(schema);
    assert_string_equal(analyse_text(run, schema->text), "");
    output_files files = emitted(run);
    for (size_t i = 0; i < COUNT_OF(walks); i++)
        if (!mention(files, arena_format(&run->memory, "&p_%s_walk", walks[i])))
            fail_msg("no walk for %s", walks[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(only_a_loop_that_just_collects_is_a_walk),
        ANALYSIS_TEST(only_a_question_that_holds_for_any_part_is_a_walk),
        ANALYSIS_TEST(only_a_test_of_types_and_roles_is_sieved),
        ANALYSIS_TEST(only_rounds_that_do_nothing_are_skipped),
        ANALYSIS_TEST(a_join_is_preferred_to_a_literal),
        ANALYSIS_TEST(only_a_look_at_fields_is_derived_without_a_guard),
        ANALYSIS_TEST(only_a_side_that_stays_the_same_is_worked_out_once),
        ANALYSIS_TEST(the_network_has_its_walks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
