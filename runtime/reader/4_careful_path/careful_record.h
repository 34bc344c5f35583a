/* The careful path: any record, with a finding for each fault. */
#ifndef XP_READER_CAREFUL_PATH_CAREFUL_RECORD_H
#define XP_READER_CAREFUL_PATH_CAREFUL_RECORD_H

#include "reader/2_values/parser.h"

/* Reads "#12=", and gives the name. False, with the text passed and kept, after a syntax error. */
bool xp_read_instance_name(xp_parser *parser, uint64_t *name);

/* Reads what follows the name, or a header entity, and adds it to the segment. The statement
 * began at `start`. NULL if the segment must end. */
xp_instance *xp_read_careful_record(xp_parser *parser, const char *start, uint64_t name);

/* Reports the text at the parser's place, and keeps it from `start` to the next statement. */
void xp_pass_stray_text(xp_parser *parser, const char *start, const char *expected);

#endif
