/* Writes the parts of SARIF 2.1.0 that do not depend on the tool. */
#include "support/sarif.h"

#include "expressc.h"
#include "support/escape.h"

enum { MOST_RESULTS_FOR_GITHUB = 25000 };

void sarif_begin(json_writer *json)
{
    json_open_lines(json, NULL, '{');
    json_put_string(json, "version", "2.1.0");
    json_put_string(json, "$schema",
                    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                    "sarif-schema-2.1.0.json");
    json_open(json, "runs", '[');
    json_open_lines(json, NULL, '{');
    json_put_string(json, "columnKind", "unicodeCodePoints");
    json_open_lines(json, "results", '[');
}

void sarif_begin_rules(json_writer *json, const char *tool)
{
    json_close(json, ']');
    json_open(json, "tool", '{');
    json_open(json, "driver", '{');
    json_put_string(json, "name", tool);
    json_put_string(json, "version", XP_VERSION);
    json_open_lines(json, "rules", '[');
}

void sarif_end_rules(json_writer *json)
{
    json_close(json, ']');
    json_close(json, '}');
    json_close(json, '}');
}

void sarif_end(json_writer *json, const char *tool, size_t results, const char *remedy)
{
    json_close(json, '}');
    json_close(json, ']');
    json_close(json, '}');
    if (results > MOST_RESULTS_FOR_GITHUB)
        (void)fprintf(stderr,
                      "%s: warning: the report has %zu results, and GitHub's code scanning rejects "
                      "more than 25,000; %s\n",
                      tool, results, remedy);
}

/* Braces mark placeholders unless doubled (3.11.5), and "](" makes a link (3.11.6). */
void sarif_put_message(json_writer *json, const char *key, const char *text)
{
    text_writer literal = {0};
    while (*text) {
        size_t length = strcspn(text, "{}]");
        length += text[length] != '\0';
        writer_bytes(&literal, text, length);
        text += length;
        if (text[-1] == '{' || text[-1] == '}')
            writer_bytes(&literal, text - 1, 1);
        else if (*text == '(')
            writer_text(&literal, " ");
    }
    json_open(json, key, '{');
    json_put_written(json, "text", &literal);
    json_close(json, '}');
}

void sarif_put_rule(json_writer *json, const char *id, const char *description, const char *help)
{
    json_open(json, NULL, '{');
    json_put_string(json, "id", id);
    sarif_put_message(json, "shortDescription", id);
    sarif_put_message(json, "fullDescription", description);
    sarif_put_message(json, "help", help);
    json_close(json, '}');
}

void sarif_put_artifact(json_writer *json, const char *key, const char *path)
{
    text_writer uri = {0};
    write_path_as_uri(&uri, path);
    json_open(json, key, '{');
    json_put_written(json, "uri", &uri);
    json_close(json, '}');
}

void sarif_put_location(json_writer *json, const char *path, const sarif_region *region,
                        const char *message)
{
    json_open(json, NULL, '{');
    json_open(json, "physicalLocation", '{');
    sarif_put_artifact(json, "artifactLocation", path);
    if (region) {
        json_open(json, "region", '{');
        json_put_count(json, "startLine", region->start_line);
        if (region->start_column) {
            json_put_count(json, "startColumn", region->start_column);
            json_put_count(json, "endLine", region->end_line);
            json_put_count(json, "endColumn", region->end_column);
        }
        json_close(json, '}');
    }
    json_close(json, '}');
    if (message)
        sarif_put_message(json, "message", message);
    json_close(json, '}');
}
