/* Writes the parts of SARIF 2.1.0 that do not depend on the tool. Clauses are those of SARIF. */
#ifndef XP_SUPPORT_SARIF_H
#define XP_SUPPORT_SARIF_H

#include "support/json_writer.h"

/* From 1. Columns count code points, and the end is the place after the last one. With
 * `start_line` alone, it is that whole line. */
typedef struct sarif_region {
    uint64_t start_line, start_column, end_line, end_column;
} sarif_region;

/* Opens the log, its one run and the list of results. */
void sarif_begin(json_writer *json);
/* Closes that list, and opens the tool's list of rules. */
void sarif_begin_rules(json_writer *json, const char *tool);
/* More members of the run may follow. */
void sarif_end_rules(json_writer *json);
/* Warns on standard error if there are more results than GitHub takes. `remedy` ends that text. */
void sarif_end(json_writer *json, const char *tool, size_t results, const char *remedy);

void sarif_put_rule(json_writer *json, const char *id, const char *description, const char *help);
void sarif_put_message(json_writer *json, const char *key, const char *text);
void sarif_put_artifact(json_writer *json, const char *key, const char *path);
/* One element of a list of locations. `region` and `message` may be NULL. */
void sarif_put_location(json_writer *json, const char *path, const sarif_region *region,
                        const char *message);

#endif
