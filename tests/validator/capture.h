/* Catches what the code under test writes to standard output or standard error. */
#ifndef TESTS_VALIDATOR_CAPTURE_H
#define TESTS_VALIDATOR_CAPTURE_H

#include <stdio.h>

enum { MAX_CAPTURED = 64 * 1024 };

typedef struct capture {
    FILE *stream, *store;
    int saved;
    char text[MAX_CAPTURED]; /* filled by capture_end */
} capture;

void capture_start(capture *caught, FILE *stream);
void capture_end(capture *caught);

#endif
