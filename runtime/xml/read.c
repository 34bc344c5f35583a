/* Reads a model from XML: feeds expat, and keeps count of the lines. */
#include "reader/5_sections/other_formats.h"
#include "xml/3_elements/elements.h"
#include "xml/4_finish/finish.h"
#include "xml/expat_memory.h"

enum { XP_XML_STEP = 64 * 1024, XP_XML_DEEPEST = 100000 };

/* Places are counted in bytes from the start of the input. */
typedef struct xp_xml_feed {
    xp_xml_reader reader;
    XML_Parser parser;
    xp_input *input;
    size_t depth;
    uint64_t fed;
    uint64_t counted; /* the lines up to here; expat is done with all before it */
    uint64_t line, line_start;
    uint64_t unbroken; /* no line break is between the start of the line and this */
    char line_break;
} xp_xml_feed;

static const char *byte_in_window(const xp_xml_feed *feed, uint64_t offset)
{
    return feed->input->window.start + (offset - feed->input->passed);
}

/* Looks for the next line break only once, as most events come before it. */
static void count_lines_to(xp_xml_feed *feed, uint64_t place)
{
    while (feed->unbroken < place) {
        const char *start = byte_in_window(feed, feed->unbroken);
        const char *end = byte_in_window(feed, feed->fed);
        const char *found = memchr(start, feed->line_break, (size_t)(end - start));
        feed->unbroken += (uint64_t)((found ? found : end) - start);
        if (feed->unbroken < place) {
            feed->line++;
            feed->line_start = ++feed->unbroken;
        }
    }
}

/* Expat would count columns in characters, and takes longer. */
static void locate_event(xp_xml_feed *feed)
{
    XML_Index index = XML_GetCurrentByteIndex(feed->parser);
    /* The index may have only 32 bits, and is -1 where there is no event. */
    uint64_t ahead = (uint32_t)((uint64_t)index - feed->counted);
    feed->counted += ahead <= feed->fed - feed->counted ? ahead : 0;
    count_lines_to(feed, feed->counted);
    feed->reader.site.position =
        (xp_file_position){feed->line, feed->counted - feed->line_start + 1};
}

/* Expat may call on for a little after it is stopped. */
static bool may_go_on(xp_xml_feed *feed)
{
    if (XP_LIKELY(!xp_xml_has_failed(&feed->reader)))
        return true;
    XML_StopParser(feed->parser, XML_FALSE);
    return false;
}

static void on_start_tag(void *context, const char *name, const char **attributes)
{
    xp_xml_feed *feed = context;
    if (!may_go_on(feed))
        return;
    locate_event(feed);
    if (++feed->depth > XP_XML_DEEPEST)
        xp_fail(&feed->reader.reading->failure, XP_LIMIT_EXCEEDED,
                "line %llu: elements are nested deeper than the limit of 100,000",
                (unsigned long long)feed->line);
    else
        xp_xml_start_element(&feed->reader, name, attributes);
}

static void on_end_tag(void *context, const char *name)
{
    xp_xml_feed *feed = context;
    (void)name;
    /* A document without instances still has a schema. */
    if (may_go_on(feed) && (--feed->depth || xp_xml_start_model(&feed->reader)))
        xp_xml_end_element(&feed->reader);
}

static void on_text(void *context, const char *bytes, int length)
{
    xp_xml_feed *feed = context;
    if (!may_go_on(feed))
        return;
    if (xp_xml_takes_text(&feed->reader)) {
        xp_xml_add_text(&feed->reader, bytes, (size_t)length);
        return;
    }
    int blanks = 0;
    while (blanks < length && xp_is_xml_space(bytes[blanks]))
        blanks++;
    if (blanks < length) {
        locate_event(feed);
        feed->reader.site.position.column += (uint64_t)blanks;
        xp_xml_refuse_text(&feed->reader);
    }
}

static void on_instruction(void *context, const char *target, const char *text)
{
    xp_xml_feed *feed = context;
    if (may_go_on(feed) && strcmp(target, XP_XML_INSTRUCTION) == 0)
        xp_xml_follow_instruction(&feed->reader, text);
}

/* Without one there are no entities to expand, and nothing to fetch. */
static void on_dtd(void *context, const char *root, const char *system, const char *public,
                   int has_subset)
{
    xp_xml_feed *feed = context;
    (void)system, (void)public, (void)has_subset;
    locate_event(feed);
    if (xp_same_name("html", root, strlen(root)))
        xp_fail(&feed->reader.reading->failure, XP_NOT_SPF, "not a model but %s",
                xp_other_xml_format(root));
    else
        xp_fail(&feed->reader.reading->failure, XP_NOT_SPF,
                "line %llu: XML with a DTD is refused; remove the <!DOCTYPE>",
                (unsigned long long)feed->line);
    may_go_on(feed);
}

/* Expat knows UTF-8, UTF-16 and Latin-1. Windows' variant of that has more signs from 0x80 on. */
static int on_other_encoding(void *context, const char *name, XML_Encoding *encoding)
{
    static const uint16_t signs[] = {0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                     0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                     0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                     0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
    (void)context;
    for (int byte = 0; byte <= UINT8_MAX; byte++)
        encoding->map[byte] = byte >= 0x80 && byte < 0xA0 ? signs[byte - 0x80] : byte;
    return xp_same_name("windows-1252", name, strlen(name));
}

/* XML cannot be resumed after a fault, so the rest of the file counts as cut off. */
static void report_ill_formed(xp_xml_feed *feed, bool is_at_end)
{
    xp_xml_reader *reader = &feed->reader;
    enum XML_Error error = XML_GetErrorCode(feed->parser);
    if (error == XML_ERROR_NO_MEMORY) {
        xp_xml_out_of_memory(reader);
        return;
    }
    locate_event(feed);
    const char *fault = is_at_end ? "the file is cut off: it ends inside an element"
                                  : "the XML is not well-formed, and is not read past here: ";
    const char *cause = is_at_end ? ""
                        : error == XML_ERROR_INVALID_TOKEN
                            ? "a character that cannot stand here, such as a bare & or <, or a "
                              "byte of another encoding"
                            : XML_ErrorString(error);
    if (!reader->model) {
        xp_fail(&reader->reading->failure, XP_NOT_SPF, "line %llu: %s%s",
                (unsigned long long)feed->line, fault, cause);
        return;
    }
    reader->site.instance = NULL;
    reader->site.attribute = 0;
    xp_finding finding = xp_xml_finding(reader, XP_FINDING_SYNTAX);
    finding.cut_off = reader->is_cut_off = feed->depth > 0;
    xp_add_finding(&reader->model->findings, &finding, "%s%s",
                   feed->depth ? fault : "there is more after the end of the root element",
                   feed->depth ? cause : "");
    xp_xml_note_loss(reader);
}

static bool report_xml_progress(const xp_xml_feed *feed)
{
    xp_reading *reading = feed->reader.reading;
    uint64_t size = feed->input->expected_size;
    double done = size > feed->fed ? (double)feed->fed / (double)size : size != 0;
    if (!reading->options->progress || !feed->reader.model ||
        reading->options->progress(reading->options->context, done * XP_PARSING_SHARE))
        return true;
    xp_fail(&reading->failure, XP_CANCELLED, "reading was cancelled");
    return false;
}

/* How much to feed next, or 0 at the end or after a failure. Expat reads an unfinished tag again
 * with each piece, so the pieces grow with it. */
static size_t next_piece(xp_xml_feed *feed)
{
    xp_input *input = feed->input;
    xp_error *failure = &feed->reader.reading->failure;
    uint64_t waiting = feed->fed - feed->counted;
    if (waiting > XP_XML_LARGEST_PIECE) {
        xp_fail(failure, XP_LIMIT_EXCEEDED, "line %llu: " XP_XML_TOO_LARGE,
                (unsigned long long)feed->line);
        return 0;
    }
    while (byte_in_window(feed, feed->fed) == input->window.end && !input->window.final)
        if (xp_move_window(input, byte_in_window(feed, feed->counted), failure) != XP_OK)
            return 0;
    size_t left = (size_t)(input->window.end - byte_in_window(feed, feed->fed));
    size_t wanted = XP_XML_STEP + (size_t)waiting / 2;
    return left < wanted ? left : wanted;
}

static void feed_expat(xp_xml_feed *feed)
{
    enum { GIVEN_BACK = 2 * 1024 * 1024 };
    uint64_t given_back = 0;
    for (size_t size = 1; size && !xp_xml_has_failed(&feed->reader);) {
        size = next_piece(feed);
        const char *piece = byte_in_window(feed, feed->fed);
        feed->fed += size;
        xp_lend_to_expat(feed->reader.allocator);
        if (xp_xml_has_failed(&feed->reader))
            return;
        if (!XML_Parse(feed->parser, piece, (int)size, !size)) {
            enum XML_Error error = XML_GetErrorCode(feed->parser);
            if (!xp_xml_has_failed(&feed->reader))
                report_ill_formed(feed, error == XML_ERROR_NO_ELEMENTS ||
                                            error == XML_ERROR_UNCLOSED_TOKEN ||
                                            error == XML_ERROR_PARTIAL_CHAR ||
                                            error == XML_ERROR_UNCLOSED_CDATA_SECTION);
            return;
        }
        locate_event(feed);
        if (!feed->input->buffer && feed->counted - given_back > GIVEN_BACK) {
            xp_input_done_with(feed->input, byte_in_window(feed, given_back),
                               byte_in_window(feed, feed->counted));
            given_back = feed->counted;
        }
        if (!xp_xml_has_failed(&feed->reader))
            report_xml_progress(feed);
    }
}

bool xp_read_xml(xp_reading *reading)
{
    xp_input *input = reading->input;
    xp_xml_feed feed = {.reader = {.reading = reading,
                                   .allocator = input->allocator,
                                   .scratch.allocator = input->allocator},
                        .input = input,
                        .line = 1};
    size_t start = (size_t)(input->window.end - input->window.start);
    start = start < XP_XML_STEP ? start : XP_XML_STEP;
    feed.line_break =
        memchr(input->window.start, '\r', start) && !memchr(input->window.start, '\n', start)
            ? '\r'
            : '\n';
    input->step = (size_t)16 * XP_XML_STEP;
    xp_lend_to_expat(input->allocator);
    /* UTF-16 is converted already, whatever the declaration says. */
    feed.parser = XML_ParserCreate_MM(input->units ? "UTF-8" : NULL, &xp_expat_memory, NULL);
    if (!feed.parser)
        return xp_reading_out_of_memory(reading);
    XML_SetUserData(feed.parser, &feed);
    XML_SetElementHandler(feed.parser, on_start_tag, on_end_tag);
    XML_SetCharacterDataHandler(feed.parser, on_text);
    XML_SetProcessingInstructionHandler(feed.parser, on_instruction);
    XML_SetStartDoctypeDeclHandler(feed.parser, on_dtd);
    XML_SetUnknownEncodingHandler(feed.parser, on_other_encoding, NULL);
    feed_expat(&feed);
    XML_ParserFree(feed.parser);
    xp_close_input(input);
    bool done = !xp_xml_has_failed(&feed.reader) && xp_xml_finish(&feed.reader);
    xp_xml_free(&feed.reader);
    return done;
}
