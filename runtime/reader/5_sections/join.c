/* Adds segments to the model, in file order: numbers their instances and lines, and their names. */
/* Hot: runs for every record. */
#include "reader/5_sections/header.h"
#include "reader/5_sections/reading.h"
#include "reader/5_sections/statements.h"

static xp_file_position position_in_file(xp_file_position base, xp_file_position relative)
{
    return (xp_file_position){base.line + relative.line,
                              relative.line ? relative.column : base.column + relative.column - 1};
}

/* Guesses from the share of the input that has been read, so that the arrays rarely move. */
static size_t likely_instance_count(const xp_reading *reading, const xp_segment *segment)
{
    enum { SHORTEST_LIKELY_RECORD = 32 };
    const xp_input *input = reading->input;
    size_t count = reading->model->count + segment->count;
    uint64_t done = input->passed + (uint64_t)(segment->end - input->window.start);
    uint64_t total = input->window.final
                         ? input->passed + (uint64_t)(input->window.end - input->window.start)
                         : input->expected_size;
    if (reading->model->schema == &xp_header_schema || total < done)
        return 2 * count;
    uint64_t record = done / count * 2 / 3;
    uint64_t more =
        (total - done) / (record > SHORTEST_LIKELY_RECORD ? record : SHORTEST_LIKELY_RECORD);
    return count + count / 8 + (size_t)(more < UINT32_MAX / 16 ? more : UINT32_MAX / 16);
}

static bool note_column(xp_model *model, size_t index, uint64_t column)
{
    if (!model->columns) {
        model->columns = xp_allocate(&model->allocator, model->capacity, sizeof *model->columns);
        if (!model->columns)
            return false;
        for (size_t i = 0; i < index; i++)
            model->columns[i] = 1;
    }
    model->columns[index] = xp_at_most_32_bits(column);
    return true;
}

static XP_NOINLINE void report_duplicate(xp_model *model, const xp_instance *instance,
                                         uint64_t column, const xp_instance *first)
{
    xp_finding finding = {
        .kind = XP_FINDING_SYNTAX, .instance = instance, .line = instance->line, .column = column};
    xp_add_finding(&model->findings, &finding,
                   "the name #%llu is already taken by the %s on line %lu, which references go to",
                   (unsigned long long)instance->name,
                   xp_is(first, XP_TYPE_GENERIC_ENTITY) ? first->shape->name : "instance",
                   (unsigned long)first->line);
}

static bool make_room_for_segment(xp_reading *reading, const xp_segment *segment)
{
    xp_model *model = reading->model;
    if (segment->largest_name > reading->largest_name)
        reading->largest_name = segment->largest_name;
    return (model->count + segment->count <= model->capacity ||
            xp_reserve_instances(model, likely_instance_count(reading, segment))) &&
           xp_names_reserve(model, segment->count, reading->largest_name);
}

static bool join_instances(xp_model *model, const xp_segment *segment, xp_file_position base)
{
    enum { BYTES_AHEAD = 1024 };
    const xp_names names = model->names;
    const xp_instance_table table = model->table;
    size_t index = model->count;
    xp_instance *const *end = segment->instances + segment->count;
    for (xp_instance *const *next = segment->instances; next < end; next++, index++) {
        xp_instance *instance = *next;
        XP_PREFETCH_AFTER(instance, BYTES_AHEAD);
        uint64_t column = instance->index;
        if (XP_UNLIKELY(column != 1 || !instance->line || model->columns)) {
            column = position_in_file(base, (xp_file_position){instance->line, column}).column;
            if ((column != 1 || model->columns) && !note_column(model, index, column))
                return false;
        }
        instance->line = xp_at_most_32_bits(base.line + instance->line);
        if (!xp_enter_instance(model, table, index, instance))
            return false;
        if (XP_LIKELY(!xp_name_is_taken(model, &names, instance->name))) {
            if (!xp_enter_name(model, &names, instance))
                return false;
        } else if (instance->name) {
            report_duplicate(model, instance, column, xp_names_find(model, instance->name));
        }
    }
    model->count = index;
    return true;
}

static void join_findings(xp_reading *reading, xp_segment *segment)
{
    for (size_t i = 0; i < segment->findings.count; i++) {
        xp_finding *finding = &segment->findings.items[i];
        xp_file_position position =
            position_in_file(reading->position, (xp_file_position){finding->line, finding->column});
        finding->line = position.line;
        finding->column = position.column;
    }
    /* A segment may hold the texts of findings that were undone. */
    if (segment->findings.count)
        xp_move_findings(&reading->model->findings, &segment->findings);
    for (unsigned forms = segment->forms & ~reading->forms; forms; forms &= forms - 1) {
        xp_form_use use = segment->first_uses[xp_lowest_bit(forms)];
        use.position = position_in_file(reading->position, use.position);
        reading->first_uses[xp_lowest_bit(forms)] = use;
    }
    reading->forms |= segment->forms;
}

static bool join_damages(xp_model *model, const xp_segment *segment)
{
    if (!segment->damage_count)
        return true;
    xp_damage *damages = xp_grow(&model->allocator, model->damages, &model->damage_capacity,
                                 model->damage_count + segment->damage_count, sizeof *damages);
    if (!damages)
        return false;
    model->damages = damages;
    for (size_t i = 0; i < segment->damage_count; i++) {
        damages[model->damage_count] = segment->damages[i];
        damages[model->damage_count++].instance += (uint32_t)model->count;
    }
    return true;
}

static bool is_worth_keeping(xp_reading *reading, xp_kept_text *kept, bool is_first_data)
{
    if (kept->kind != XP_KEPT_DATA)
        return true;
    kept->name += reading->model->count;
    reading->data_sections++;
    return !is_first_data || memchr(kept->text, '(', kept->length);
}

static void join_kept_texts(xp_reading *reading, const xp_segment *segment)
{
    xp_kept_text *in_order = NULL;
    for (xp_kept_text *kept = segment->kept, *earlier; kept; kept = earlier) {
        earlier = kept->next;
        kept->next = in_order;
        in_order = kept;
    }
    for (xp_kept_text *kept = in_order; kept; kept = kept->next) {
        if (is_worth_keeping(reading, kept, !reading->data_sections)) {
            *reading->kept_end = kept;
            reading->kept_end = &kept->next;
        }
    }
    *reading->kept_end = NULL;
}

static void join_mentions(xp_reading *reading, const xp_segment *segment)
{
    for (xp_mention *mention = segment->mentions, *next; mention; mention = next) {
        next = mention->next;
        mention->position = position_in_file(reading->position, mention->position);
        mention->next = reading->mentions;
        reading->mentions = mention;
    }
}

static bool join_sound_segment(xp_reading *reading, xp_segment *segment)
{
    xp_model *model = reading->model;
    xp_file_position end = position_in_file(reading->position, segment->end_position);
    if (segment->status == XP_OK && segment->count >= UINT32_MAX - model->count) {
        segment->status = XP_LIMIT_EXCEEDED;
        segment->failure = "there are more than the limit of 4,294,967,294 instances";
    }
    if (segment->status == XP_LIMIT_EXCEEDED)
        xp_fail(&reading->failure, segment->status, "line %llu: %s", (unsigned long long)end.line,
                segment->failure);
    else if (segment->status == XP_NOT_SPF)
        xp_fail(&reading->failure, segment->status, "%s", segment->failure);
    else if (segment->status != XP_OK)
        xp_reading_out_of_memory(reading);
    if (segment->status != XP_OK)
        return false;

    join_findings(reading, segment);
    join_kept_texts(reading, segment);
    join_mentions(reading, segment);
    if (!join_damages(model, segment) || !make_room_for_segment(reading, segment) ||
        (segment->count && !join_instances(model, segment, reading->position)))
        return xp_reading_out_of_memory(reading);
    reading->at = segment->end;
    reading->position = end;
    reading->section = segment->section;
    return true;
}

bool xp_join_segment(xp_reading *reading, xp_segment *segment)
{
    bool joined = join_sound_segment(reading, segment);
    xp_segment_free(segment, &reading->model->allocator);
    return joined;
}

bool xp_read_on(xp_reading *reading, xp_parser *parser, const char *stop)
{
    const xp_window *window = &reading->input->window;
    xp_segment segment = {.start = reading->at, .stop = stop, .section = reading->section};
    xp_read_segment(parser, &segment, window, window->end);
    reading->starved = segment.starved;
    return xp_join_segment(reading, &segment);
}
