/* Reads the statements of a segment: records, and what opens and closes sections. */
#include "reader/5_sections/statements.h"

#include "reader/2_values/complaints.h"
#include "reader/3_fast_path/fast_record.h"
#include "reader/4_careful_path/careful_record.h"
#include "reader/4_careful_path/normalise.h"
#include "reader/5_sections/header.h"
#include "reader/5_sections/other_formats.h"

/* The gist is what such a statement was first reported as, which baselines hold. */
static void report_repeat(xp_parser *parser, const char *at, const char *text, xp_section opened)
{
    static const char *const gists[XP_CUT_OFF + 1] = {
        [XP_BEFORE_HEADER] = "expected the name of an entity, found ISO-10303-21",
        [XP_IN_HEADER] = "expected (, found ;",
        [XP_BETWEEN_SECTIONS] = "expected DATA; or END-ISO-10303-21;, found ENDSEC",
        [XP_IN_ANCHOR] = "expected an anchor such as <name>=#12;, found ANCHOR",
        [XP_IN_REFERENCE] = "expected a reference such as #12=<file.stp#name>;, found REFERENCE",
        [XP_IN_DATA] = "ENDSEC; is missing before this",
        [XP_AFTER_END] = "text follows END-ISO-10303-21; and is not read"};
    xp_findings *findings = &parser->segment->findings;
    size_t count = findings->count;
    xp_complain(parser, XP_BAD_SYNTAX, at, "%s is written twice", text);
    if (findings->count > count)
        findings->items[count].gist = gists[opened];
}

/* From after a statement that opens or closes a section. */
static void pass_repeats(xp_parser *parser, const char *start)
{
    size_t length = (size_t)(parser->at - start);
    const char *end = parser->at;
    char text[XP_EXCERPT_SIZE];
    while (end[-1] == ';' && xp_peek_token(parser) == *start) {
        bool is_seen = (size_t)(parser->visible_end - parser->at) >= length;
        parser->ran_out |= !is_seen;
        if (!is_seen || memcmp(parser->at, start, length) != 0)
            break;
        report_repeat(parser, parser->at, xp_excerpt(text, start, start + length),
                      parser->segment->section);
        end = parser->at += length;
    }
    parser->at = end;
}

/* From after the statement's keyword. */
static void enter_section(xp_parser *parser, const char *start, xp_section section)
{
    parser->segment->section = section;
    if (xp_expect_semicolon(parser))
        pass_repeats(parser, start);
    else
        xp_keep_text(parser, XP_KEPT_STRAY, start);
}

/* The file's first line, its second or both, where the header has begun. */
static bool pass_second_start(xp_parser *parser)
{
    const char *start = parser->at;
    bool has_first = xp_take_text(parser, "ISO-10303-21;");
    const char *end = parser->at;
    xp_peek_token(parser);
    if (!xp_take_text(parser, "HEADER;"))
        parser->at = end;
    if (parser->at > start)
        report_repeat(parser, start,
                      !has_first         ? "HEADER;"
                      : parser->at > end ? "ISO-10303-21; HEADER;"
                                         : "ISO-10303-21;",
                      has_first ? XP_BEFORE_HEADER : XP_IN_HEADER);
    return parser->at > start;
}

static void open_data_section(xp_parser *parser)
{
    const char *start = parser->at;
    parser->segment->section = XP_IN_DATA;
    xp_take_text(parser, "DATA");
    if (xp_peek_token(parser) == '(') {
        parser->at = start;
        parser->record_lost = false;
        xp_clean_record(parser);
        xp_check_data_parameters(parser, start);
    } else {
        xp_expect_semicolon(parser);
        xp_note_mention(parser, XP_NAMES_SECTION, start, NULL);
    }
    xp_kept_text *kept = xp_keep_text(parser, XP_KEPT_DATA, start);
    if (kept)
        kept->name = parser->segment->count;
    pass_repeats(parser, start);
}

static bool data_comes_next(xp_parser *parser)
{
    const char *start = parser->at;
    bool comes = xp_comes_next(parser, "DATA");
    for (size_t i = 0; comes && i < strlen("DATA"); i++, parser->at++)
        xp_peek(parser);
    comes = comes && !xp_is_letter(xp_peek(parser));
    parser->at = start;
    return comes;
}

static void read_before_header(xp_parser *parser, int c)
{
    const char *start = parser->at;
    xp_segment *segment = parser->segment;
    bool lacks_header = c == '#' || data_comes_next(parser);
    if (xp_take_text(parser, "HEADER")) {
        enter_section(parser, start, XP_IN_HEADER);
    } else if (xp_take_text(parser, "ISO-10303-21")) {
        report_repeat(parser, start, "ISO-10303-21;", XP_BEFORE_HEADER);
        enter_section(parser, start, XP_BEFORE_HEADER);
    } else if (lacks_header || c == '!' || xp_comes_next(parser, "FILE_") ||
               xp_comes_next(parser, "END")) {
        xp_complain(parser, XP_BAD_SYNTAX, start, "HEADER; is missing before this");
        segment->section = lacks_header ? XP_BETWEEN_SECTIONS : XP_IN_HEADER;
    } else {
        /* The text may be a misspelt HEADER; */
        xp_pass_stray_text(parser, start, "HEADER;");
        const char *end = parser->at;
        xp_peek_token(parser);
        if (segment->section == XP_BEFORE_HEADER && !xp_comes_next(parser, "HEADER"))
            segment->section = XP_IN_HEADER;
        parser->at = end;
    }
}

static void read_between_sections(xp_parser *parser, int c)
{
    const char *start = parser->at;
    if (data_comes_next(parser)) {
        open_data_section(parser);
    } else if (xp_take_text(parser, "END-ISO-10303-21")) {
        enter_section(parser, start, XP_AFTER_END);
    } else if (xp_take_text(parser, "ANCHOR")) {
        enter_section(parser, start, XP_IN_ANCHOR);
    } else if (xp_take_text(parser, "REFERENCE")) {
        enter_section(parser, start, XP_IN_REFERENCE);
    } else if (xp_take_text(parser, "SIGNATURE")) {
        xp_read_signature(parser, start);
    } else if (c == '#') {
        xp_complain(parser, XP_BAD_SYNTAX, start, "DATA; is missing before this instance");
        parser->segment->section = XP_IN_DATA;
    } else {
        xp_pass_stray_text(parser, start, "DATA; or END-ISO-10303-21;");
    }
}

static void read_after_end(xp_parser *parser)
{
    const char *start = parser->at;
    if (xp_take_text(parser, "SIGNATURE")) {
        xp_read_signature(parser, start);
        return;
    }
    xp_complain(parser, XP_BAD_SYNTAX, start, "text follows END-ISO-10303-21; and is not read");
    parser->at = parser->visible_end;
    parser->ran_out = true;
    if (parser->sees_input_end)
        xp_keep_text(parser, XP_KEPT_STRAY, start);
}

static const xp_instance *read_instance(xp_parser *parser)
{
    const char *start = parser->at;
    uint64_t name;
    if (!xp_read_instance_name(parser, &name))
        return NULL;
    if (xp_peek_token(parser) != '&' || !xp_comes_next(parser, "&SCOPE"))
        return xp_read_careful_record(parser, start, name);
    xp_findings *findings = &parser->segment->findings;
    size_t count = findings->count;
    xp_note_mention(parser, XP_OPENS_SCOPE, start, NULL);
    const xp_instance *instance = xp_read_careful_record(parser, start, name);
    if (findings->count > count && !findings->items[count].cut_off)
        xp_reword_finding(
            findings, count,
            "&SCOPE, of the first edition, is not read, so this instance is not checked; "
            "write those inside it as plain instances");
    return instance;
}

/* The &SCOPE has had the finding. */
static void pass_scope_end(xp_parser *parser)
{
    xp_segment *segment = parser->segment;
    size_t count = segment->findings.count;
    xp_note_mention(parser, XP_CLOSES_SCOPE, parser->at, NULL);
    xp_pass_stray_text(parser, parser->at, "");
    if (segment->section != XP_CUT_OFF)
        segment->findings.count = count;
}

/* Gives the instance that the statement's findings are about, if any. */
static const xp_instance *read_in_section(xp_parser *parser, int c)
{
    const char *start = parser->at;
    xp_section section = parser->segment->section;
    if (c == '#' && section == XP_IN_DATA)
        return read_instance(parser);
    if (section == XP_IN_HEADER && pass_second_start(parser))
        return NULL;
    if (xp_take_text(parser, "ENDSEC")) {
        enter_section(parser, start, XP_BETWEEN_SECTIONS);
    } else if (data_comes_next(parser) || xp_comes_next(parser, "END-ISO-10303-21") ||
               (c == '#' && section == XP_IN_HEADER)) {
        xp_complain(parser, XP_BAD_SYNTAX, start, "ENDSEC; is missing before this");
        parser->segment->section = XP_BETWEEN_SECTIONS;
    } else if (section == XP_IN_DATA && xp_comes_next(parser, "ENDSCOPE")) {
        pass_scope_end(parser);
    } else if (section == XP_IN_ANCHOR) {
        xp_read_anchor(parser);
    } else if (section == XP_IN_REFERENCE) {
        xp_read_outside_reference(parser);
    } else if (section == XP_IN_HEADER && (xp_is_letter(c) || c == '!')) {
        xp_read_header_entity(parser);
    } else {
        xp_pass_stray_text(parser, start,
                           section == XP_IN_DATA ? "an instance such as #12=NAME(...); or ENDSEC;"
                                                 : "a header entity or ENDSEC;");
    }
    return NULL;
}

static const xp_instance *read_statement(xp_parser *parser, int c)
{
    const char *start = parser->at;
    xp_segment *segment = parser->segment;
    if (segment->section == XP_BEFORE_START) {
        if (xp_take_text(parser, "ISO-10303-21"))
            enter_section(parser, start, XP_BEFORE_HEADER);
        else
            xp_refuse_other_format(parser);
    } else if (segment->section >= XP_AFTER_END) {
        read_after_end(parser);
    } else if (c == ';') {
        xp_complain(parser, XP_BAD_SYNTAX, parser->at++, "this semicolon ends nothing");
    } else if (segment->section == XP_BEFORE_HEADER) {
        read_before_header(parser, c);
    } else if (segment->section != XP_BETWEEN_SECTIONS) {
        return read_in_section(parser, c);
    } else {
        read_between_sections(parser, c);
    }
    return NULL;
}

/* What a statement changes in its segment, so that one that was not seen whole can be undone. */
typedef struct xp_checkpoint {
    xp_section section;
    size_t count, finding_count, damage_count;
    xp_kept_text *kept;
    xp_mention *mentions;
    unsigned forms;
} xp_checkpoint;

static void undo_statement(xp_segment *segment, const xp_checkpoint *before)
{
    segment->section = before->section;
    segment->count = before->count;
    segment->findings.count = before->finding_count;
    segment->damage_count = before->damage_count;
    segment->kept = before->kept;
    segment->mentions = before->mentions;
    segment->forms = before->forms;
    segment->starved = true;
    if (segment->status != XP_OUT_OF_MEMORY)
        segment->status = XP_OK;
}

static void ascribe_statement(xp_segment *segment, const xp_checkpoint *before,
                              const xp_instance *instance)
{
    for (size_t i = before->finding_count; i < segment->findings.count; i++)
        segment->findings.items[i].instance = instance;
    for (unsigned forms = segment->forms & ~before->forms; forms; forms &= forms - 1)
        segment->first_uses[xp_lowest_bit(forms)].instance = instance;
}

/* Like all control bytes they count for nothing, but they often stand where data was lost. */
static void note_zero_bytes(xp_parser *parser, const char *start)
{
    const char *zero = memchr(start, 0, (size_t)(parser->at - start));
    if (zero)
        xp_note_form(parser, XP_FORM_ZERO_BYTE, zero);
}

/* Passes a gap, or reads a statement. False if the segment ends. */
static bool read_carefully(xp_parser *parser, const char *window_end)
{
    xp_segment *segment = parser->segment;
    xp_checkpoint before = {segment->section,      segment->count, segment->findings.count,
                            segment->damage_count, segment->kept,  segment->mentions,
                            segment->forms};
    const char *start = parser->at;
    parser->located = parser->lines;
    parser->ran_out = start >= parser->visible_end;
    int c = parser->ran_out ? XP_END : xp_peek_token(parser);
    bool goes_on = c != XP_END && parser->at < segment->stop;
    if (goes_on && parser->at == start)
        ascribe_statement(segment, &before, read_statement(parser, c));
    if (segment->findings.count == before.finding_count)
        note_zero_bytes(parser, start);
    if (parser->ran_out && !parser->sees_input_end) {
        undo_statement(segment, &before);
        parser->at = start;
    }
    if (segment->starved || segment->status != XP_OK)
        return false;
    xp_count_lines(&parser->lines, parser->at, window_end);
    return goes_on;
}

/* Goes back and forth between the two forms of the fast path until neither gets on. */
static const char *read_usual_records(xp_parser *parser, const char *at)
{
    for (const char *before = NULL; at != before && parser->segment->status == XP_OK;) {
        before = xp_read_direct_records(parser, at, parser->segment->stop);
        at = xp_read_wrapped_records(parser, before);
    }
    return at;
}

void xp_read_segment(xp_parser *parser, xp_segment *segment, const xp_window *window,
                     const char *horizon)
{
    bool of_header = parser->model->schema == &xp_header_schema;
    segment->findings.texts.allocator = &parser->model->allocator;
    parser->segment = segment;
    parser->at = parser->unwrapped.hopeless_end = segment->start;
    parser->lines = (xp_lines){segment->start, segment->start, 0};
    parser->visible_end = horizon;
    parser->sees_input_end = window->final && horizon == window->end;
    do {
        if (segment->section == XP_IN_DATA) {
            parser->careful = false;
            parser->limit = window->direct_end;
            parser->at = read_usual_records(parser, parser->at);
        }
        parser->careful = true;
    } while (segment->status == XP_OK && read_carefully(parser, window->end) &&
             !(of_header && segment->section > XP_IN_HEADER));

    const xp_lines *lines = &parser->lines;
    segment->end = lines->counted;
    segment->end_position =
        (xp_file_position){lines->line, (uint64_t)(lines->counted - lines->line_start) + 1};
    if (segment->findings.out_of_memory)
        xp_parser_out_of_memory(parser);
}
