/* Remarks as the descriptions of rules. */
#include "compiler/analysis.h"

static void add_words(text *out, const char *words)
{
    text_format(out, "%s%s", out->length ? "|" : "", words ? words : "-");
}

/* Those of all rules: for each type its UNIQUE and its WHERE rules, then the global ones. */
static const char *all_words(analysis *run)
{
    text out = {.memory = &run->memory};
    assert_non_null(run->program);
    for (size_t i = 0; i < run->program->types.count; i++) {
        const ir_type *type = run->program->types.items[i];
        for (size_t k = 0; k < type->uniques.count; k++)
            add_words(&out, type->uniques.items[k]->description);
        for (size_t k = 0; k < type->rules.count; k++)
            add_words(&out, type->rules.items[k]->description);
    }
    for (size_t i = 0; i < run->program->algorithms.count; i++)
        for (size_t k = 0; k < run->program->algorithms.items[i]->rules.count; k++)
            add_words(&out, run->program->algorithms.items[i]->rules.items[k]->description);
    return text_string(&out);
}

static void only_prose_that_leads_up_to_a_rule_describes_it(void **state)
{
    analysis *run = *state;
    static const char *const cases[][2] = {
        {"\n (* One\n\ttwo. *)\n", "-|One two."},
        {"\n -- One\n --\n -- two.\n", "-|One two."},
        {"\n (** One\n  * two * three. *)\n", "-|One two * three."},
        {" (* One (* nested *). *) ", "-|One (* nested *)."},
        {"\n -- \"Big\" is vague.\n", "-|\"Big\" is vague."},
        {" -- of a\n", "-|-"},
        {" (* of a *)\n", "-|-"},
        {" -- of a,\n              -- still\n", "-|-"},
        {" -- of a\n -- Of b.\n", "-|Of b."},
        {"\n -- of a\n\n", "-|-"},
        {"\n -- of a\n\n -- Of b.\n", "-|Of b."},
        {"\n ----------\n -- Sizes\n ----------\n", "-|-"},
        {"\n (***** Sizes *****)\n -- Of b.\n", "-|Of b."},
        {"\n (* old : x > 5; *)\n", "-|-"},
        {"\n -- old : x > 5 AND\n -- x < 7;\n -- Of b.\n", "-|Of b."},
        {"\n (*\"a\" Of a. *)\n", "Of a.|-"},
        {"\n --\"e.a\" Of\n --\"e.a\" a.\n", "Of a.|-"},
        {"\n (*\"x\" An attribute. *)\n", "-|-"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *entity = arena_format(
            &run->memory, "ENTITY e; x : REAL; WHERE\n a : (x > 0);%s b : x < 9; END_ENTITY;",
            cases[i][0]);
        assert_string_equal(analyse_declarations(run, entity), "");
        assert_string_equal(all_words(run), cases[i][1]);
    }
}

static void every_kind_of_rule_has_words(void **state)
{
    analysis *run = *state;
    assert_string_equal(
        analyse_text(run, "SCHEMA s; TYPE t = REAL; WHERE -- Type.\n (SELF > 0); END_TYPE;\n"
                          "(* An entity. *) ENTITY e; x : t; UNIQUE (* Key. *) u : x;\n"
                          "WHERE x > 1; x > 2; END_ENTITY;\n"
                          "(* Whole. *)\nRULE r FOR (e); WHERE a : SIZEOF(e) > 0;\n"
                          "(* Own. *) b : SIZEOF(e) < 9; END_RULE; -- r\n"
                          "RULE q FOR (e); WHERE SIZEOF(e) <> 5; END_RULE;\n"
                          "END_SCHEMA; (*\"S.E.2\" Second. *) (*\"s.gone\" No warning. *)"),
        "");
    assert_string_equal(all_words(run), "Type.|Key.|-|Second.|Whole.|Own.|-");
}

static const char base[] =
    "ENTITY pile; x : REAL; WHERE\n(* Own. *) big : x > 1; small : x < 9;"
    "END_ENTITY; ENTITY pile_type; x : REAL; WHERE small : x < 8; END_ENTITY;"
    "RULE few FOR (pile); WHERE small : SIZEOF(pile) < 9; END_RULE;";

static void the_closest_tag_wins_and_then_the_latest(void **state)
{
    analysis *run = *state;
    static const char *const cases[][3] = {
        {"(*\"*.small\" A *)", "(*\"*.big\" B *)", "Own.|A|A|A"},
        {"(*\"*.small\" A *)", "(*\"s.*.SMALL\" B *)", "Own.|B|B|B"},
        {"(*\"*_type.small\" A *) (*\"few\" C *)", "(*\"*.small\" B *)", "Own.|B|A|C"},
        {"(*\"s.pile.small\" A *)", "(*\"pile.small\" B *) (*\"*.pile.big\" C *)", "C|B|-|-"},
        {"(*\"*.pile.small\" A *)", "(* \"pile.small\" B *)", "Own.|B|-|-"},
        {"(*\"other.*.small\" A *)", "(*\"*.gone.small\" B *) (*\"*.gone\" C *)", "Own.|-|-|-"},
        {"(*\"pile.small\" A *) (*\"*.small\" B *)",
         "ENTITY pile; WHERE big : x > 2; small : x < 7; END_ENTITY;", "-|B|B|B"},
        {"(*\"pile.small\" A *)", "ENTITY pile; WHERE (* B *) small : x < 7; END_ENTITY;",
         "Own.|B|-|-"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        add_overlay(run, cases[i][0], NULL);
        add_overlay(run, cases[i][1], NULL);
        assert_string_equal(analyse_declarations(run, base), "");
        assert_string_equal(all_words(run), cases[i][2]);
    }
}

static void a_tag_of_an_overlay_must_name_something(void **state)
{
    analysis *run = *state;
    static const char *const cases[][2] = {
        {"(*\"pile.smal\" A *)",
         "overlay: the tag \"pile.smal\" names nothing; did you mean 'small'?"},
        {"(*\"s.pila.big\" A *)",
         "overlay: the tag \"s.pila.big\" names nothing; did you mean 'pile'?"},
        {"(*\"t.pile.big\" A *)", "overlay: the tag \"t.pile.big\" names nothing"},
        {"(*\"..\" A *)", "overlay: the tag \"..\" names nothing"},
        {"(*\"s\" A *) (*\"pile\" B *) (*\"s.pile.x\" C *)", ""},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        add_overlay(run, cases[i][0], NULL);
        assert_string_equal(analyse_declarations(run, base), cases[i][1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        ANALYSIS_TEST(only_prose_that_leads_up_to_a_rule_describes_it),
        ANALYSIS_TEST(every_kind_of_rule_has_words),
        ANALYSIS_TEST(the_closest_tag_wins_and_then_the_latest),
        ANALYSIS_TEST(a_tag_of_an_overlay_must_name_something),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
