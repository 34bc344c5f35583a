/* The tables, indexes and shortcuts that make large models quick give the plain answers. */
#include <stdlib.h>

#include "crowd.h"
#include "runtime/transcript.h"

#define CROWD_START                                                                                \
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');"        \
    "FILE_SCHEMA(('CROWD'));ENDSEC;DATA;\n"

static xp_model *read_crowd(page *text, unsigned threads)
{
    page_printf(text, SAMPLER_END);
    xp_read_options options = {.schema = &crowd_schema, .threads = threads};
    xp_model *model = xp_read_memory(text->bytes, text->length, &options, NULL);
    assert_non_null(model);
    return model;
}

static void note_name(void *context, const xp_finding *finding)
{
    page_printf(context, "#%lu %s;", (unsigned long)finding->instance->name,
                finding->attribute ? finding->attribute : "");
}

static void expect_faults(const xp_model *model, unsigned threads, const char *expected)
{
    page found = {0};
    page_printf(&found, "%s", "");
    xp_validate_options options = {.on_finding = note_name, .context = &found, .threads = threads};
    assert_int_equal(xp_validate(model, &options, NULL, NULL), XP_OK);
    assert_string_equal(found.bytes, expected);
    free(found.bytes);
}

enum { RUN = 65536, PEOPLE = 3 * RUN + 1000, FRIENDS = 3, NOBODY = PEOPLE };

typedef struct ties {
    size_t leader, friends[FRIENDS];
} ties;

/* Most of the first run has users, a part of the second, none of the third, and few of the last. */
static ties ties_of(size_t person)
{
    uint64_t seed = person;
    size_t first = person < RUN ? seeded_below(&seed, RUN) : RUN + seeded_below(&seed, 900) * 70;
    size_t second = person % 7 ? seeded_below(&seed, RUN) : first;
    size_t leader = person % 500 ? NOBODY : PEOPLE - 1 - person / 500;
    return person % 3 ? (ties){leader, {NOBODY}}
                      : (ties){leader, {first, second, person % 2 ? first : second}};
}

/* In order at first, then backwards. */
static unsigned long name_of(size_t person)
{
    return (unsigned long)((person < RUN ? person + 1 : PEOPLE + RUN - person) * 2);
}

static page many_people(void)
{
    page text = {0};
    page_printf(&text, CROWD_START);
    for (size_t i = 0; i < PEOPLE; i++) {
        ties tied = ties_of(i);
        page_printf(&text, "#%lu=PERSON(", name_of(i));
        if (tied.leader == NOBODY)
            page_printf(&text, "$,");
        else
            page_printf(&text, "#%lu,", name_of(tied.leader));
        if (tied.friends[0] == NOBODY)
            page_printf(&text, "$);\n");
        else
            page_printf(&text, "(#%lu,#%lu,#%lu));\n", name_of(tied.friends[0]),
                        name_of(tied.friends[1]), name_of(tied.friends[2]));
    }
    return text;
}

enum { REFERRERS, FOLLOWERS, ADMIRERS, MENTIONS, ROLES };

static xp_refs users_in_role(const xp_instance *person, size_t role)
{
    static const char *const names[ROLES] = {NULL, "followers", "admirers", "mentions"};
    return role == REFERRERS ? xp_referrers(person) : xp_get_named(person, names[role]);
}

static void expect_next_user(const xp_model *model, uint32_t (*seen)[ROLES], size_t target,
                             size_t role, size_t user)
{
    xp_refs users = users_in_role(xp_instance_at(model, target), role);
    assert_ptr_equal(xp_ref_at(users, seen[target][role]++), xp_instance_at(model, user));
}

static void expect_users(const xp_model *model)
{
    uint32_t(*seen)[ROLES] = calloc(PEOPLE, sizeof *seen);
    assert_non_null(seen);
    for (size_t i = 0; i < PEOPLE; i++) {
        ties tied = ties_of(i);
        assert_int_equal(xp_instance_at(model, i)->index, i);
        assert_ptr_equal(xp_find(model, name_of(i)), xp_instance_at(model, i));
        if (tied.leader != NOBODY) {
            expect_next_user(model, seen, tied.leader, REFERRERS, i);
            expect_next_user(model, seen, tied.leader, FOLLOWERS, i);
        }
        for (size_t k = 0; tied.friends[0] != NOBODY && k < FRIENDS; k++) {
            expect_next_user(model, seen, tied.friends[k], MENTIONS, i);
            if (k == 0 || (k == 1 && tied.friends[1] != tied.friends[0])) {
                expect_next_user(model, seen, tied.friends[k], REFERRERS, i);
                expect_next_user(model, seen, tied.friends[k], ADMIRERS, i);
            }
        }
    }
    for (size_t i = 0; i < PEOPLE; i++)
        for (size_t role = 0; role < ROLES; role++)
            assert_int_equal(users_in_role(xp_instance_at(model, i), role).count, seen[i][role]);
    free(seen);
}

static void names_and_users_are_found_across_runs(void **state)
{
    page text = many_people();
    xp_model *model = read_crowd(&text, 3);
    (void)state;
    expect_faults(model, 3, "");
    expect_users(model);
    assert_null(xp_find(model, 3));
    xp_free(model);
    free(text.bytes);
}

static void one_odd_size_among_many_is_found(void **state)
{
    static const char *const cases[][2] = {
        {"'abcde','abcd','abc',WORDS('abcde'),(1.,2.),(#1)", ""},
        {"$,'ab''\\X\\E4','a\\X\\E4c',INITIALS('a''''b'),$,$", ""},
        {"'abcde','abcde',$,$,$,$", "#200 holder;"},
        {"$,'abc\nde',$,$,$,$", "#200 holder;"},
        {"$,/**/'abcde',$,$,$,$", "#200 holder;"},
        {"$,$,'',$,$,$", "#200 code;"},
        {"$,$,'a''',$,$,$", "#200 code;"},
        {"$,$,'abcd',$,$,$", "#200 code;"},
        {"$,$,$,INITIALS('abcde'),$,$", "#200 note;"},
        {"$,$,$,$,(1.),$", "#200 size;"},
        {"$,$,$,$,(1.,2.,3.,4.),$", "#200 size;"},
        {"$,$,$,$,$,()", "#200 wearers;"},
        {"$,$,$,$,$,(#1,#1,#1)", "#200 wearers;"}};
    (void)state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        page text = {0};
        page_printf(&text, CROWD_START "#1=PERSON($,$);\n");
        for (int name = 2; name < 300; name++)
            page_printf(&text, "#%d=BADGE(%s);\n", name, cases[name == 200 ? i : 0][0]);
        xp_model *model = read_crowd(&text, 1);
        expect_faults(model, 1, cases[i][1]);
        xp_free(model);
        free(text.bytes);
    }
}

static void created_instances_are_checked_and_reported_in_order(void **state)
{
    page text = {0};
    (void)state;
    page_printf(&text, CROWD_START "#1=BADGE($,'ab',$,$,$,$);#2=STICKER('ab');");
    xp_model *model = read_crowd(&text, 1);
    for (int i = 0; i < 4; i++) {
        const xp_instance *made = xp_create(model, i % 2 ? CROWD_badge : CROWD_sticker, NULL, NULL);
        assert_int_equal(xp_set_named(model, made, "holder", xp_string("abcde"), NULL), XP_OK);
    }
    expect_faults(model, 1, "#3 holder;#4 holder;#5 holder;#6 holder;");
    xp_free(model);
    free(text.bytes);
}

/* The fast path stores the string of #2 before it gives up at the comment. */
static void a_shared_string_outlives_a_record_that_is_read_again(void **state)
{
    page text = {0};
    (void)state;
    page_printf(&text, CROWD_START "#1=STICKER('a');#2=BADGE('told twice',/**/$,$,$,(1.,2.),$);"
                                   "#3=BADGE('told twice',$,$,$,$,$);");
    xp_model *model = read_crowd(&text, 1);
    for (uint64_t name = 2; name <= 3; name++)
        assert_string_equal(xp_text_of(xp_get_named(xp_find(model, name), "story")), "told twice");
    xp_free(model);
    free(text.bytes);
}

static void note_place(void *context, const xp_finding *finding)
{
    page_printf(context, "%lu:%lu ", (unsigned long)finding->line, (unsigned long)finding->column);
}

static void wrapped_records_keep_their_places(void **state)
{
    static const char *const breaks[] = {"\n", "\r\n", "\r", "\n\n"};
    (void)state;
    for (unsigned long width = 1; width <= 90; width += 1 + width / 4) {
        page text = {0}, expected = {0}, found = {0};
        unsigned long line = 2, column = 1;
        page_printf(&text, CROWD_START);
        for (int name = 1; name <= (width > 70 ? 11000 : 300); name++) {
            page record = {0};
            page_printf(&record, "#%d=STICKER(%s'a;b#%d=c');", name, name % 97 ? "" : "/**/", name);
            page_printf(&expected, "%lu:%lu ", line, column);
            for (size_t i = 0; i < record.length; i++) {
                page_append(&text, record.bytes + i, 1);
                if (column++ == width) {
                    page_printf(&text, "%s", breaks[width % 4]);
                    line += width % 4 == 3 ? 2 : 1;
                    column = 1;
                }
            }
            free(record.bytes);
        }
        xp_model *model = read_crowd(&text, 2);
        xp_validate_options options = {.on_finding = note_place, .context = &found};
        assert_int_equal(xp_validate(model, &options, NULL, NULL), XP_OK);
        assert_string_equal(found.bytes, expected.bytes);
        xp_free(model);
        free(found.bytes);
        free(expected.bytes);
        free(text.bytes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_and_users_are_found_across_runs),
        cmocka_unit_test(one_odd_size_among_many_is_found),
        cmocka_unit_test(created_instances_are_checked_and_reported_in_order),
        cmocka_unit_test(a_shared_string_outlives_a_record_that_is_read_again),
        cmocka_unit_test(wrapped_records_keep_their_places),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
