/* program NEW OLD: builds a model and writes it to NEW. Then reads OLD, which the same code wrote
 * with version 0.1.0, and holds both to the same values. Calls every function of expressc.h. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "port.h"

#if XP_VERSION_NUMBER < 100
#error "this needs version 0.1.0 or later"
#endif

#define CHECK(condition) ((condition) ? (void)0 : fail(__LINE__, #condition))
#define SAME(text, wanted) CHECK(is_same(text, wanted))

static xp_error error;

static void fail(int line, const char *condition)
{
    fprintf(stderr, "program.c:%d: %s is false. Last error: %s\n", line, condition, error.message);
    exit(1);
}

static bool is_same(const char *text, const char *wanted)
{
    return text && strcmp(text, wanted) == 0;
}

static void *allocate(void *context, size_t size)
{
    *(size_t *)context += size;
    return malloc(size);
}

static void release(void *context, void *block, size_t size)
{
    *(size_t *)context -= size;
    free(block);
}

static bool cancel(void *context, double done)
{
    (void)context, (void)done;
    return false;
}

typedef struct buffer {
    char bytes[4096];
    size_t size, taken;
} buffer;

static bool append(void *context, const void *bytes, size_t size)
{
    buffer *out = context;
    CHECK(size < sizeof out->bytes - out->size);
    memcpy(out->bytes + out->size, bytes, size);
    out->size += size;
    return true;
}

static ptrdiff_t take_a_byte(void *context, void *bytes, size_t size)
{
    buffer *in = context;
    if (!size || in->taken == in->size)
        return 0;
    *(char *)bytes = in->bytes[in->taken++];
    return 1;
}

static xp_model *build(void)
{
    xp_model *model = xp_new(&port_schema, NULL, &error);
    CHECK(model);
    xp_value cargo[] = {xp_item(port_Cargo_BULK), xp_item(port_Cargo_BOXES)};
    const xp_instance *berth = xp_create(
        model, PORT_Berth,
        (xp_setting[]){{PORT_Asset_GlobalId, xp_string("berth")},
                       {PORT_Asset_Name, xp_string("Kaj \xC3\xA5 'A' \\ \xF0\x9F\x9A\xA2")},
                       {PORT_Berth_Depth, xp_real(12.1)},
                       {PORT_Berth_Takes, xp_list(cargo, 2)},
                       {PORT_Berth_Most, xp_typed(xp_integer(900), PORT_Tonnes)},
                       {0}},
        &error);
    xp_create(model, PORT_Buoy,
              (xp_setting[]){{PORT_Asset_GlobalId, xp_string("buoy")},
                             {PORT_Buoy_Position, xp_real_list((double[]){0.1, -2e-300}, 2)},
                             {PORT_Buoy_IsLit, xp_truth(XP_UNKNOWN)},
                             {PORT_Buoy_Flashes, xp_binary("0A5")},
                             {0}},
              &error);
    const xp_instance *both = xp_create_complex(
        model, (xp_id[]){PORT_Tanker, PORT_Tug, 0},
        (xp_setting[]){{PORT_Asset_GlobalId, xp_string("both")},
                       {PORT_Vessel_Draught, xp_real(4)},
                       {PORT_Vessel_Holds, xp_integer_list((int64_t[]){100, 20}, 2)},
                       {PORT_Vessel_MooredAt, xp_ref(berth)},
                       {PORT_Tanker_class, xp_integer(2)},
                       {PORT_Tug_IsOnCall, xp_truth(XP_TRUE)},
                       {0}},
        &error);
    const xp_instance *convoy = xp_create(model, PORT_Convoy, NULL, &error);
    const xp_instance *gone = xp_create(model, PORT_Vessel, NULL, &error);
    xp_set(model, convoy, PORT_Convoy_Vessels, xp_ref_list((const xp_instance *[]){both, gone}, 2),
           &error);
    xp_set_named(model, convoy, "signals", xp_string_list((const char *[]){"A", ""}, 2), &error);
    xp_set_named(model, both, "Name", xp_string("Ant"), &error);
    xp_add_element(model, both, PORT_Vessel_Holds, xp_integer(3), &error);
    xp_delete(model, gone, &error);
    xp_create(model, PORT_ChartDatum, NULL, &error);
    xp_set_header(model, "time_stamp", xp_string("2026-01-01T00:00:00"), &error);
    xp_set_header(model, "author", xp_string_list((const char *[]){"the port"}, 1), &error);
    CHECK(error.status == XP_OK && xp_is_deleted(gone) && !xp_is_deleted(both));

    xp_error refusal;
    CHECK(xp_set(model, berth, PORT_Berth_Depth, xp_string(""), &refusal) == XP_INVALID_ARGUMENT);
    CHECK(refusal.status == XP_INVALID_ARGUMENT && refusal.message[0]);
    return model;
}

static void check_values(const xp_model *model)
{
    CHECK(model && xp_schema_of(model) == &port_schema && xp_instance_count(model) == 5);
    CHECK(xp_instance_at(model, 4)->name == 6 && !xp_instance_at(model, 5) && !xp_find(model, 5));
    SAME(xp_text_at(xp_get_header(model, "author"), 0), "the port");
    SAME(xp_text_of(xp_get_header(model, "time_stamp")), "2026-01-01T00:00:00");

    const port_Berth *berth = port_as_Berth(xp_find(model, 1));
    CHECK(berth && xp_self(berth)->index == 0 && xp_entity_of(&berth->self) == PORT_Berth);
    SAME(berth->Name, "Kaj \xC3\xA5 'A' \\ \xF0\x9F\x9A\xA2");
    port_Metres depth = berth->Depth;
    port_Cargo cargo = (port_Cargo)xp_item_of(xp_at(berth->Takes, 1));
    CHECK(depth == 12.1 && cargo == port_Cargo_BOXES && berth->Takes.kind == XP_SET);
    CHECK(berth->Most.type == PORT_Tonnes && xp_integer_of(berth->Most) == 900);
    CHECK(xp_real_of(berth->Most) == 900 && xp_at(berth->Takes, 2).kind == xp_unset().kind);

    const port_Buoy *buoy = xp_cast(xp_find(model, 2), &port_schema, PORT_Buoy);
    CHECK(buoy && !buoy->Name && buoy->IsLit == XP_UNKNOWN && !port_as_Berth(xp_self(buoy)));
    CHECK(xp_real_at(buoy->Position, 0) == 0.1 && xp_real_at(buoy->Position, 1) == -2e-300);
    CHECK(xp_is_a(xp_self(buoy), PORT_Mooring) && !xp_is_a(NULL, PORT_Asset));
    SAME(buoy->Flashes, "0A5");
    SAME(xp_entity_name(xp_self(buoy)), "Buoy");

    const xp_instance *both = xp_ref_at(port_Berth_Moored(xp_self(berth)), 0);
    CHECK(both && both->name == 3 && xp_entity_of(both) == 0 && port_Vessel_Load(both) == 123);
    CHECK(xp_integer_of(port_as_Tanker(both)->class_) == 2);
    CHECK(xp_integer_at(port_as_Vessel(both)->Holds, 2) == 3);
    CHECK(xp_logical_of(xp_get_named(both, "IsOnCall")) == XP_TRUE);
    CHECK(xp_ref_of(xp_get(both, PORT_Vessel_MooredAt))->index == xp_self(berth)->index);
    CHECK(xp_instance_attribute_at(both, 0) == PORT_Asset_GlobalId);
    CHECK(xp_instances_of(model, PORT_Asset).count == 3 && xp_referrers(both).count == 1);

    const port_Convoy *convoy = port_as_Convoy(xp_ref_at(xp_referrers(both), 0));
    CHECK(convoy->Vessels.count == 1 && port_Sounding_Depth(xp_find(model, 6)) == 1);
    char text[40];
    xp_describe_value(model, convoy->Signals, text, sizeof text);
    SAME(text, "('A','')");
    xp_value key[2];
    CHECK(xp_unique_key(both, key, 2) == 1 && is_same(xp_text_of(key[0]), "both"));

    xp_totals totals;
    CHECK(xp_validate(model, NULL, &totals, &error) == XP_OK && !totals.errors && !totals.warnings);
}

static void check_schema(const xp_schema *schema)
{
    SAME(xp_schema_name(schema), "harbour");
    CHECK(xp_schema_is_named(schema, "HARBOUR") && !xp_schema_is_named(schema, "marina"));
    CHECK(is_same(xp_schema_overlay(schema, 0), "overlay.exp") && !xp_schema_overlay(schema, 1));
    CHECK(is_same(xp_rule_set_name(schema, 0), "deep") && !xp_rule_set_name(schema, 1));
    size_t types = 0, rules = 0;
    while (xp_type_at(schema, types))
        types++;
    while (xp_rule_name(schema, rules))
        rules++;
    CHECK(types == 15 && rules == 10);

    CHECK(xp_type_named(schema, "TUG") == PORT_Tug &&
          is_same(xp_type_name(schema, PORT_Tug), "Tug"));
    CHECK(xp_type_is_a(schema, PORT_Tug, PORT_Asset) && !xp_type_is_a(schema, PORT_Tug, PORT_Buoy));
    CHECK(xp_supertype_at(schema, PORT_Tug, 0) == PORT_Asset &&
          !xp_member_at(schema, PORT_Limit, 2));
    CHECK(xp_about_type(schema, PORT_Asset).is_abstract &&
          xp_about_type(schema, PORT_Code).high == 8);
    CHECK(xp_item_at(schema, PORT_Cargo, 3) == port_Cargo_CARS);
    SAME(xp_item_name(schema, xp_item_named(schema, "liquid")), "LIQUID");

    CHECK(xp_attribute_at(schema, PORT_Berth, 2) == PORT_Berth_Depth);
    xp_attribute_info moored =
        xp_about_attribute(schema, xp_attribute_named(schema, PORT_Berth, "moored"));
    CHECK(moored.kind == XP_INVERSE && moored.entity == PORT_Berth &&
          is_same(moored.name, "Moored"));
    CHECK(moored.inverts == PORT_Vessel_MooredAt && !moored.is_optional && !moored.redeclares);
    xp_type_info set = xp_about_type(schema, moored.type);
    CHECK(set.kind == XP_TYPE_SET && set.element == PORT_Vessel && set.low == 0 && set.high == 2);
}

typedef struct seen {
    int findings, values, false_verdicts;
    uint64_t lost;
} seen;

static void on_evidence(void *context, const char *expression, xp_value value)
{
    ((seen *)context)->values += is_same(expression, "Holds") && value.count == 4;
}

static void on_finding(void *context, const xp_finding *finding)
{
    ((seen *)context)->findings++;
    CHECK(finding->severity == XP_ERROR && finding->kind == XP_FINDING_WHERE && !finding->cut_off);
    CHECK(finding->instance->name == 3 && finding->line == finding->instance->line);
    CHECK(finding->message[0] && finding->rule_line == 4);
    SAME(finding->rule, "Vessel.NotOverloaded");
    SAME(finding->rule_text, "Total(Holds) <= 500");
    SAME(finding->rule_file, "overlay.exp");
    xp_finding_evidence(finding, on_evidence, context);
}

static void on_verdict(void *context, const char *rule, xp_logical verdict)
{
    ((seen *)context)->false_verdicts +=
        verdict == XP_FALSE && is_same(rule, "Vessel.NotOverloaded");
}

static void on_lost_reference(void *context, const xp_instance *from, uint64_t target)
{
    CHECK(from->name == 3);
    ((seen *)context)->lost = target;
}

static void check_validation(xp_model *model)
{
    const xp_instance *vessel = xp_find(model, 3);
    CHECK(xp_add_element(model, vessel, PORT_Vessel_Holds, xp_integer(400), &error) == XP_OK);
    seen all = {0};
    xp_totals totals;
    xp_validate_options options = {
        .on_finding = on_finding, .on_verdict = on_verdict, .context = &all, .threads = 1};
    CHECK(xp_validate(model, &options, &totals, &error) == XP_OK && totals.errors == 1);
    CHECK(all.findings == 1 && all.values == 1 && all.false_verdicts == 1);
    CHECK(xp_validate_instance(vessel, &options, NULL, &error) == XP_OK && all.findings == 2);
    CHECK(xp_validate_rule(model, "vessel.named", NULL, &options, NULL, &error) == XP_OK);
    CHECK(xp_validate_rule(model, "Vessel.NotOverloaded", vessel, &options, NULL, NULL) == XP_OK);
    CHECK(all.findings == 3);

    options = (xp_validate_options){.rule_sets = (const char *[]){"deep", NULL}, .strict = true};
    CHECK(xp_validate(model, &options, &totals, &error) == XP_OK && totals.errors == 2);
    CHECK(xp_validate(model, &(xp_validate_options){.progress = cancel}, NULL, NULL) ==
          XP_CANCELLED);
}

static void check_streams(const xp_model *model)
{
    static buffer text, again;
    size_t held = 0;
    xp_read_options options = {.schemas = (const xp_schema *[]){&port_schema, NULL},
                               .allocator = &(xp_allocator){allocate, release, &held},
                               .threads = 1};
    CHECK(xp_write_stream(model, append, &text, NULL, &error) == XP_OK);
    xp_model *copy = xp_read_stream(take_a_byte, &text, &options, &error);
    check_values(copy);
    CHECK(held > 0);
    xp_free(copy);
    CHECK(held == 0);

    strstr(text.bytes, ",#1)")[2] = '9';
    strstr(text.bytes, "#6=")[0] = '?';
    copy = xp_read_memory(text.bytes, text.size, &options, &error);
    seen all = {0};
    xp_each_lost_reference(copy, on_lost_reference, &all);
    CHECK(all.lost == 9 && xp_may_be_lost(xp_find(copy, 3), PORT_Vessel_MooredAt));
    CHECK(xp_write_stream(copy, append, &again, NULL, NULL) == XP_WOULD_LOSE_DATA && !again.size);
    CHECK(xp_write_stream(copy, append, &again, &(xp_write_options){.lossy = true}, NULL) == XP_OK);
    xp_free(copy);

    xp_error refusal;
    strstr(text.bytes, "FILE_SCHEMA(('")[14] = 'X';
    CHECK(!xp_read_memory(text.bytes, text.size, &options, &refusal));
    CHECK(refusal.status == XP_UNKNOWN_SCHEMA);
    CHECK(!xp_read_memory("<xml/>", 6, &options, &refusal) && refusal.status == XP_NOT_SPF);
    CHECK(!xp_read_file("no such file", &options, &refusal) && refusal.status == XP_IO_ERROR);
}

int main(int argc, char **argv)
{
    CHECK(argc == 3);
    check_schema(&port_schema);
    xp_model *model = build();
    check_values(model);
    check_streams(model);
    CHECK(xp_write_file(model, argv[1], NULL, &error) == XP_OK);
    xp_free(model);
    for (int i = 1; i < argc; i++) {
        model = xp_read_file(argv[i], &(xp_read_options){.schema = &port_schema}, &error);
        check_values(model);
        check_validation(model);
        xp_free(model);
    }
    return 0;
}
