/* Reads models of tests/schemas/sampler.exp, and writes down all that the reader made of them. */
#ifndef TESTS_TRANSCRIPT_H
#define TESTS_TRANSCRIPT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "reader/5_sections/reading.h"

/* The first record of a model stands on line 8. */
#define SAMPLER_HEADER(level)                                                                      \
    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'" level "');\n"                                \
    "FILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('SAMPLER'));\nENDSEC;\n"
#define SAMPLER_START SAMPLER_HEADER("2;1") "DATA;\n"
#define SAMPLER_END "\nENDSEC;\nEND-ISO-10303-21;\n"
#define SAMPLER(records) SAMPLER_START records SAMPLER_END

/* Starts zeroed, and always ends with a zero once it has bytes. */
typedef struct page {
    char *bytes;
    size_t length, capacity;
} page;

void page_append(page *text, const char *bytes, size_t length);
void page_printf(page *text, const char *format, ...) XP_PRINTF(2, 3);

/* One of the ways to read that must all give the same result. */
typedef struct reading_way {
    xp_read_tuning tuning;
    unsigned threads;
    size_t piece; /* if not 0, the bytes come from a stream, this many at a time */
    const xp_allocator *allocator;
} reading_way;

xp_model *read_sampler(const char *bytes, size_t size, reading_way way, xp_error *error);

/* The parts of a transcript; each has a line for an instance, a finding or a kept text. */
enum { RECORDS = 1, FINDINGS = 2, KEPT = 4, PLACES = 8, EVERYTHING = 15 };

/* "refused: ..." if there is no model. The caller frees it. */
char *transcribe(const char *bytes, size_t size, reading_way way, unsigned parts);

/* Checks the transcript for several ways, and for direct and the careful path. */
void expect_transcript(const char *text, unsigned parts, const char *expected);

/* A number below `bound`. */
size_t seeded_below(uint64_t *seed, size_t bound);

#endif
