/* The state of one call that reads a model. */
#ifndef XP_READER_SECTIONS_READING_H
#define XP_READER_SECTIONS_READING_H

#include "reader/2_values/parser.h"
#include "system/error.h"

/* How the work is divided and done. None of it changes the result. Zero is the default. */
typedef struct xp_read_tuning {
    size_t segment_size;
    size_t window_step;
    bool portable_scanning;
} xp_read_tuning;

/* The ids that XML refers to and does not define, whose names count on from `first`. */
typedef struct xp_missing_ids {
    uint64_t first;
    const char **texts;
    size_t count;
} xp_missing_ids;

typedef struct xp_reading {
    const xp_read_options *options;
    xp_read_tuning tuning;
    xp_input *input;
    xp_model *model; /* the header's, until the schema is known */
    xp_error failure;

    /* What has joined the model ends here: */
    const char *at;
    xp_file_position position;
    xp_section section;
    bool starved;       /* the statement at `at` needs the next window */
    bool lacks_records; /* the file is cut off inside a DATA section */

    xp_kept_text **kept_end;
    xp_mention *mentions; /* in any order */
    uint64_t largest_name;
    xp_missing_ids missing_ids;
    size_t data_sections;
    unsigned forms; /* a bit for each xp_odd_form */
    xp_form_use first_uses[XP_FORM_COUNT];

    xp_parser *parsers; /* one for each worker */
    size_t parser_count, parser_capacity;
} xp_reading;

/* As xp_read_memory and xp_read_stream, with an input that has its bytes or its source. */
xp_model *xp_read_input(xp_input *input, const xp_read_options *options, xp_read_tuning tuning,
                        xp_error *error);

/* Each of these is false after it has filled in `failure`. */

/* The header becomes part of the model, and hands over its findings and kept texts. */
bool xp_start_model(xp_reading *reading);
/* Makes sure of that many parsers for `model`. */
bool xp_start_parsers(xp_reading *reading, unsigned count);
/* Adds a segment that starts at `at` to the model, and frees it. */
bool xp_join_segment(xp_reading *reading, xp_segment *segment);
/* Reads and joins the statements from `at` that start before `stop`. */
bool xp_read_on(xp_reading *reading, xp_parser *parser, const char *stop);
/* Reads the rest of the window on all threads. */
bool xp_read_window(xp_reading *reading);

/* The share of the progress that comes before linking. */
#define XP_PARSING_SHARE 0.8

static inline bool xp_reading_out_of_memory(xp_reading *reading)
{
    xp_fail_out_of_memory(&reading->failure);
    return false;
}

#endif
