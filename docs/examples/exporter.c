/* An exporter that already writes its own text, and validates that before it lets it out. */
#include <stdio.h>
#include <stdlib.h>

#include "substructure.h"

static int export_footing(char *text, size_t size, double thickness)
{
    return snprintf(text, size,
                    "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION((''),'2;1');\n"
                    "FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','exporter','');\n"
                    "FILE_SCHEMA(('SUBSTRUCTURE'));\nENDSEC;\nDATA;\n"
                    "#1=FOOTING('pad-1','Pad F1',$,$,.PAD.,%#.6G);\n"
                    "ENDSEC;\nEND-ISO-10303-21;\n",
                    thickness);
}

static void print_evidence(void *model, const char *expression, xp_value value)
{
    char text[100];
    xp_describe_value(model, value, text, sizeof text);
    fprintf(stderr, "    %s = %s\n", expression, text);
}

static void print_finding(void *model, const xp_finding *finding)
{
    fprintf(stderr, "line %lu: %s: %s\n", (unsigned long)finding->line,
            finding->severity == XP_ERROR ? "error" : "warning", finding->message);
    if (finding->rule_text)
        fprintf(stderr, "    %s\n", finding->rule_text);
    xp_finding_evidence(finding, print_evidence, model);
}

static bool is_valid(const char *text, size_t size)
{
    xp_error error;
    xp_totals totals;
    xp_model *model =
        xp_read_memory(text, size, &(xp_read_options){.schema = &substructure_schema}, &error);
    xp_validate_options options = {.on_finding = print_finding, .context = model, .strict = true};
    bool checked = model && xp_validate(model, &options, &totals, &error) == XP_OK;
    if (!checked)
        fprintf(stderr, "%s\n", error.message);
    xp_free(model);
    return checked && totals.errors == 0;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: exporter THICKNESS\n");
        return 2;
    }
    char text[1024];
    int size = export_footing(text, sizeof text, strtod(argv[1], NULL));
    if (!is_valid(text, (size_t)size))
        return 1;
    return fputs(text, stdout) == EOF || fflush(stdout) == EOF ? 2 : 0;
}
