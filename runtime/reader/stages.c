/* Reads a model from start to end: the header, the sections, then the links. */
#include "reader/6_link/link.h"

#include "eval/instances/first_index.h"
#include "reader/5_sections/header.h"

enum { XP_SEGMENT_SIZE = 256 * 1024, XP_WINDOW_STEP = 8 * 1024 * 1024 };

bool xp_start_parsers(xp_reading *reading, unsigned count)
{
    xp_parser *parsers = xp_grow(&reading->model->allocator, reading->parsers,
                                 &reading->parser_capacity, count, sizeof *parsers);
    if (!parsers)
        return xp_reading_out_of_memory(reading);
    reading->parsers = parsers;
    while (reading->parser_count < count) {
        xp_parser *parser = &parsers[reading->parser_count++];
        if (!xp_parser_init(parser, reading->model,
                            xp_choose_scanner(reading->tuning.portable_scanning)))
            return xp_reading_out_of_memory(reading);
        parser->edition_3 = reading->model->header && xp_is_edition_3(reading->model->header);
    }
    return true;
}

static void stop_parsers(xp_reading *reading)
{
    while (reading->parser_count)
        xp_parser_free(&reading->parsers[--reading->parser_count]);
    xp_release(reading->input->allocator, reading->parsers, reading->parser_capacity,
               sizeof(xp_parser));
    reading->parsers = NULL;
    reading->parser_capacity = 0;
}

static bool read_next_window(xp_reading *reading)
{
    if (xp_move_window(reading->input, reading->at, &reading->failure) != XP_OK)
        return false;
    reading->at = reading->input->window.start;
    reading->starved = false;
    return true;
}

static bool read_header(xp_reading *reading)
{
    const xp_window *window = &reading->input->window;
    if (!xp_start_parsers(reading, 1))
        return false;
    for (;;) {
        if (!xp_read_on(reading, reading->parsers, window->end))
            return false;
        if (reading->section > XP_IN_HEADER || window->final)
            break;
        if (!read_next_window(reading))
            return false;
    }
    stop_parsers(reading);
    if (reading->section == XP_BEFORE_START) {
        xp_fail(&reading->failure, XP_NOT_SPF, "not a STEP physical file: it is empty%s",
                window->end > window->start ? " but for blanks or comments" : "");
        return false;
    }
    return true;
}

bool xp_start_model(xp_reading *reading)
{
    xp_model *header = reading->model;
    bool whole = reading->section == XP_BETWEEN_SECTIONS;
    xp_check_header(header, whole ? reading->position : (xp_file_position){0});
    const xp_schema *schema = xp_choose_schema(header, reading->options, &reading->failure);
    if (!schema && !whole)
        xp_fail(&reading->failure, XP_NOT_SPF, "the file is cut off: it ends inside its header");
    if (!schema)
        return false;
    xp_model *model = xp_model_new(schema, &header->allocator);
    if (!model)
        return xp_reading_out_of_memory(reading);
    model->header = header;
    reading->model = model;
    xp_move_findings(&model->findings, &header->findings);
    model->kept = header->kept;
    header->kept = NULL;
    if (!model->kept)
        reading->kept_end = &model->kept;
    return true;
}

static bool read_sections(xp_reading *reading)
{
    xp_model *model = reading->model;
    model->odd_sizes =
        xp_arena_take_zeroed(&model->storage, model->schema->type_count * sizeof(bool));
    if (!model->odd_sizes)
        return xp_reading_out_of_memory(reading);
    while (xp_read_window(reading)) {
        if (reading->input->window.final)
            return true;
        if (!read_next_window(reading))
            break;
    }
    return false;
}

static void check_ending(xp_reading *reading)
{
    xp_model *model = reading->model;
    xp_finding finding = {.kind = XP_FINDING_SYNTAX,
                          .line = reading->position.line,
                          .column = reading->position.column,
                          .cut_off = reading->section < XP_AFTER_END};
    reading->lacks_records = reading->section == XP_IN_DATA || reading->section == XP_CUT_OFF;
    if (finding.cut_off)
        xp_add_finding(&model->findings, &finding, "the file is cut off: it ends without %s",
                       reading->section == XP_BETWEEN_SECTIONS ? "END-ISO-10303-21;"
                                                               : "ENDSEC; and END-ISO-10303-21;");
    else if (reading->section == XP_AFTER_END && !reading->data_sections && !model->count &&
             !xp_is_edition_3(model->header))
        xp_add_finding(&model->findings, &finding, "the file has no DATA section");
}

static void report_odd_forms(xp_reading *reading)
{
    static const char *const messages[XP_FORM_COUNT] = {
        [XP_FORM_BYTE_ORDER_MARK] = "the file starts with a byte order mark (BOM)",
        [XP_FORM_UTF16] = "the file is in UTF-16",
        [XP_FORM_RAW_UTF8] = "a string holds raw UTF-8, which needs edition 3; before that, such "
                             "characters are written with \\X2\\",
        [XP_FORM_RAW_LATIN1] = "a string holds raw bytes that are not UTF-8, and is read as "
                               "Latin-1; such characters are written with \\X2\\",
        [XP_FORM_LOWER_CASE] = "a keyword, an item or a hexadecimal digit is in lower case",
        [XP_FORM_LOOSE_REAL] = "a real lacks its point or the digit before it, or has a lower-case "
                               "e; the form is 0.5 or 1.E5",
        [XP_FORM_INTEGER_FOR_REAL] = "an integer stands for a REAL, which is written with a point",
        [XP_FORM_PART_ORDER] = "the parts of a complex instance are not in alphabetical order",
        [XP_FORM_ZERO_BYTE] =
            "the file holds zero bytes (NUL), which are passed over; it may be padded, or damaged"};
    unsigned forms = reading->forms;
    if (xp_is_edition_3(reading->model->header))
        forms &= ~(1U << XP_FORM_RAW_UTF8);
    if (forms >> XP_FORM_UTF16 & 1)
        forms &= ~(1U << XP_FORM_RAW_UTF8);
    for (; forms; forms &= forms - 1) {
        unsigned form = xp_lowest_bit(forms);
        xp_form_use use = reading->first_uses[form];
        xp_finding finding = {.severity = XP_WARNING,
                              .kind = XP_FINDING_SYNTAX,
                              .instance = use.instance,
                              .line = use.position.line,
                              .column = use.position.column};
        xp_add_finding(&reading->model->findings, &finding, "%s%s", messages[form],
                       form > XP_FORM_UTF16 ? " (only the first is reported)" : "");
    }
}

/* NULL if the program is built without it. */
static xp_xml_reading *xml_reading_for(const xp_read_options *options)
{
    const xp_schema *room[2];
    for (const xp_schema *const *each = xp_offered_schemas(options, room); *each; each++)
        if ((*each)->xml)
            return (*each)->xml->read;
    return options->read_xml;
}

static bool read_whole_model(xp_reading *reading)
{
    if (xp_open_input(reading->input, &reading->failure) != XP_OK)
        return false;
    reading->at = reading->input->window.start;
    reading->forms = reading->input->forms;
    reading->first_uses[XP_FORM_BYTE_ORDER_MARK].position = reading->position;
    reading->first_uses[XP_FORM_UTF16].position = reading->position;
    reading->kept_end = &reading->model->kept;
    if (reading->input->is_xml && xml_reading_for(reading->options))
        return xml_reading_for(reading->options)(reading);
    if (!read_header(reading) || !xp_start_model(reading) || !read_sections(reading))
        return false;
    stop_parsers(reading);
    xp_close_input(reading->input);
    check_ending(reading);
    report_odd_forms(reading);
    return xp_check_mentions(reading) && xp_link_model(reading) && xp_mark_lost_users(reading) &&
           (xp_index_arrays(reading->model, NULL) || xp_reading_out_of_memory(reading));
}

xp_model *xp_read_input(xp_input *input, const xp_read_options *options, xp_read_tuning tuning,
                        xp_error *error)
{
    bool may_pick =
        options && options->schemas && (options->schemas[0] || options->on_unknown_schema);
    if (!may_pick && !(options && options->schema)) {
        xp_fail(error, XP_INVALID_ARGUMENT, "the options name no schema to read with");
        return NULL;
    }
    xp_allocator allocator = options->allocator ? *options->allocator : xp_default_allocator();
    input->allocator = &allocator;
    input->step = tuning.window_step ? tuning.window_step : XP_WINDOW_STEP;
    tuning.segment_size = tuning.segment_size ? tuning.segment_size : XP_SEGMENT_SIZE;
    xp_reading reading = {.options = options, .tuning = tuning, .input = input, .position = {1, 1}};
    reading.model = xp_model_new(&xp_header_schema, &allocator);
    bool done = reading.model ? read_whole_model(&reading) : xp_reading_out_of_memory(&reading);
    stop_parsers(&reading);
    xp_close_input(input);
    input->allocator = NULL;
    if (error)
        *error = reading.failure;
    if (done)
        return reading.model;
    xp_free(reading.model);
    return NULL;
}
