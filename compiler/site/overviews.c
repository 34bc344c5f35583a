/* The pages about all declarations: the index, those of the schemas, the tree and the warnings. */
#include "site/parts.h"

#include "base/text.h"
#include "inspect/spelling.h"
#include "system/affixes.h"

/* Of one schema, or of all for NULL. */
static void put_declarations(web_page *to, const ir_schema *schema)
{
    static const char *const kinds[][2] = {{"entity", "Entities"},
                                           {"defined type", "Defined types"},
                                           {"enumeration", "Enumerations"},
                                           {"select", "Selects"},
                                           {"function", "Functions"},
                                           {"procedure", "Procedures"},
                                           {"global rule", "Global rules"},
                                           {"constant", "Constants"},
                                           {"subtype constraint", "Subtype constraints"}};
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
        topics found = {0};
        for (size_t k = 0; k < to->site->topics.count; k++) {
            topic *each = to->site->topics.items[k];
            if ((!schema || each->is.schema == schema) && xp_ends_with(kind_of(each), kinds[i][0]))
                PUSH(to->memory, found, each);
        }
        if (found.count) {
            begin_section(to, kinds[i][1]);
            put_columns(to, found);
        }
    }
}

static void put_schema_list(web_page *to, const char *title, const ir_schema *const *all,
                            size_t count)
{
    begin_section(to, title);
    html(to, "<ul class=\"columns\">\n");
    for (size_t i = 0; i < count; i++)
        html(to, "<li><a href=\"%s\">%s</a></li>\n", to->site->schema_files[all[i]->number],
             all[i]->name);
    html(to, "</ul>\n");
}

static void put_schema_heading(web_page *to, const ir_schema *schema)
{
    html(to,
         "<h1>%s</h1>\n<p class=\"facts\"><span class=\"badge\">schema</span> declared at "
         "%s</p>\n<div class=\"lead\">",
         schema->name, spell_place(to->memory, schema->at));
    put_prose(to, schema->description);
    html(to, "</div>\n");
}

static void put_schema(web_page *to, const void *argument)
{
    const ir_schema *schema = argument;
    put_schema_heading(to, schema);
    if (schema->interfaced.count)
        put_schema_list(to, "Interfaced schemas", schema->interfaced.items,
                        schema->interfaced.count);
    put_declarations(to, schema);
}

static void put_guide(web_page *to)
{
    const site *s = to->site;
    html(to, "<ul class=\"cards\">\n<li><a href=\"" TREE_FILE "\"><b>Entity tree</b> "
             "From the roots down.</a></li>\n");
    for (size_t i = 0; i < s->request->previous.count; i++)
        html(to, "<li><a href=\"%s\"><b>Changes since %s</b> %zu in all.</a></li>\n",
             s->revisions[i].file, s->revisions[i].name, s->revisions[i].changes.count);
    html(to,
         "<li><a href=\"" WARNINGS_FILE
         "\"><b>Warnings</b> %zu from expressc lint.</a></li>\n</ul>\n",
         s->request->warnings->all.count);
    for (size_t i = 0; i < s->program->overlays.count; i++)
        html(to, i ? ", %s" : "<p class=\"aside\">Overlays: %s",
             base_name(s->program->overlays.items[i]->path));
    if (s->program->overlays.count)
        html(to, ".</p>\n");
    if (s->lacks_diagrams)
        html(to, "<p class=\"aside\">This site has no diagrams, as Graphviz was not there to draw "
                 "them.</p>\n");
}

static void put_index(web_page *to, const void *argument)
{
    const ir_program *program = argument;
    put_schema_heading(to, program->schemas.items[0]);
    put_guide(to);
    if (program->schemas.count > 1)
        put_schema_list(to, "Schemas", (const ir_schema *const *)program->schemas.items,
                        program->schemas.count);
    put_declarations(to, NULL);
    put_concept_list(to);
}

/* An entity with several supertypes has its subtypes only under the first. */
static void put_branch(web_page *to, const ir_type *entity, const ir_type *parent)
{
    bool goes_on = entity->subtypes.count && (!parent || entity->supertypes.items[0] == parent);
    html(to, goes_on ? "<li><details open><summary>" : "<li>");
    put_link(to, topic_of(to->site, entity));
    if (goes_on) {
        html(to, "</summary><ul>\n");
        for (size_t i = 0; i < entity->subtypes.count; i++)
            put_branch(to, entity->subtypes.items[i], entity);
        html(to, "</ul></details>");
    } else if (entity->subtypes.count) {
        html(to, " <small>its subtypes are under %s</small>", entity->supertypes.items[0]->name);
    }
    html(to, "</li>\n");
}

static void put_tree(web_page *to, const void *argument)
{
    const topics *all = argument;
    html(to, "<h1>Entity tree</h1>\n<p class=\"facts\">Abstract entities are in italics.</p>\n"
             "<ul class=\"tree\">\n");
    for (size_t i = 0; i < all->count; i++) {
        const ir_type *type = all->items[i]->is.type;
        if (type && type->kind == IR_ENTITY && !type->supertypes.count)
            put_branch(to, type, NULL);
    }
    html(to, "</ul>\n");
}

static void put_warnings(web_page *to, const void *argument)
{
    const topics *all = argument;
    html(to,
         "<h1>Warnings</h1>\n<p class=\"facts\">%zu from expressc lint.</p>\n<dl class=\"log\">\n",
         to->site->request->warnings->all.count);
    for (size_t i = 0; i <= all->count; i++) {
        warning_list own = i < all->count ? all->items[i]->warnings : to->site->other_warnings;
        if (!own.count)
            continue;
        html(to, i < all->count ? "<dt>" : "<dt>Elsewhere");
        if (i < all->count)
            put_link(to, all->items[i]);
        html(to, "</dt><dd>");
        for (size_t k = 0; k < own.count; k++)
            put_warning(to, own.items[k]);
        html(to, "</dd>\n");
    }
    html(to, "</dl>\n");
}

void add_overviews(site *s)
{
    const ir_program *program = s->program;
    add_page(s, INDEX_FILE, program->schemas.items[0]->name, put_index, program);
    add_page(s, TREE_FILE, "Entity tree", put_tree, &s->topics);
    add_page(s, WARNINGS_FILE, "Warnings", put_warnings, &s->topics);
    for (size_t i = 0; program->schemas.count > 1 && i < program->schemas.count; i++)
        add_page(s, s->schema_files[i], program->schemas.items[i]->name, put_schema,
                 program->schemas.items[i]);
}
