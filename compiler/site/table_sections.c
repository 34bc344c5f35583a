/* Puts the tables that another program brings on the pages that they name. */
#include "site/parts.h"

static void place_table(site *s, diagnostics *report, name_map *unknown, placed_table next)
{
    for (size_t i = 0; i < next.table->places.count; i++) {
        next.place = &next.table->places.items[i];
        const char *name = next.place->declaration;
        topic *named = topic_named(s, NULL, name);
        if (named)
            PUSH(s->memory, named->tables, next);
        else if (!name_map_add(s->memory, unknown, name, s))
            report_warning(report, "tables", (source_range){0},
                           "%s has tables for '%s', which the schema does not declare",
                           next.section->path, name);
    }
}

void plan_tables(site *s, diagnostics *report)
{
    name_map unknown = {0};
    for (size_t i = 0; i < s->request->tables.count; i++) {
        const table_section *section = &s->request->tables.items[i];
        for (size_t k = 0; k < section->tables.count; k++)
            place_table(s, report, &unknown,
                        (placed_table){.section = section, .table = &section->tables.items[k]});
    }
}

static void put_rows(web_page *to, string_vector columns, const given_table *table)
{
    html(to, "<table class=\"given\">\n<thead><tr>");
    for (size_t i = 0; i < columns.count; i++)
        html(to, "<th>%s</th>", columns.items[i]);
    html(to, "</tr></thead>\n");
    for (size_t i = 0; i < table->rows.count; i++) {
        string_vector cells = table->rows.items[i];
        html(to, "<tr><th scope=\"row\">%s</th>", cells.count ? cells.items[0] : "");
        for (size_t k = 1; k < cells.count || k < columns.count; k++) {
            html(to, "<td>");
            put_words(to, k < cells.count ? cells.items[k] : "");
            html(to, "</td>");
        }
        html(to, "</tr>\n");
    }
    html(to, "</table>\n");
}

static void put_table(web_page *to, placed_table each)
{
    html(to, "<details class=\"group\"");
    put_anchor(to, "table", each.table->name);
    html(to, "><summary><b>%s</b> <span class=\"count\">(%zu)</span> ", each.table->name,
         each.table->rows.count);
    if (each.place->note)
        html(to, "<span class=\"badge\">%s</span> ", each.place->note);
    if (each.place->from) {
        html(to, "<span class=\"note\">from ");
        put_words(to, each.place->from);
        html(to, "</span> ");
    }
    string_vector names = {0};
    for (size_t i = 0; i < each.table->rows.count; i++)
        if (each.table->rows.items[i].count)
            PUSH(to->memory, names, each.table->rows.items[i].items[0]);
    end_summary(to, names);
    put_prose(to, each.table->description);
    put_rows(to, each.section->columns, each.table);
    html(to, "</details>\n");
}

void put_tables(web_page *to, const topic *subject)
{
    const placed_table *all = subject->tables.items;
    for (size_t first = 0, end = 0; first < subject->tables.count; first = end) {
        begin_section(to, all[first].section->title);
        string_vector inherited = {0};
        for (; end < subject->tables.count && all[end].section == all[first].section; end++) {
            if (all[end].place->from)
                PUSH(to->memory, inherited, all[end].table->name);
            else
                put_table(to, all[end]);
        }
        if (!inherited.count)
            continue;
        html(to, "<details class=\"group\"><summary>Inherited <span class=\"count\">(%zu)</span> ",
             inherited.count);
        end_summary(to, inherited);
        for (size_t i = first; i < end; i++)
            if (all[i].place->from)
                put_table(to, all[i]);
        html(to, "</details>\n");
    }
}
