/* Makes a site: first gathers what each page will say, then writes the pages. */
#include "site/parts.h"

#include "inspect/graph.h"

/* A larger select is easier to read as the list that its page has anyway. */
enum { MOST_MEMBERS = 64 };

static void plan_schema_files(site *s)
{
    size_t count = s->program->schemas.count;
    s->schema_files = NEW_ARRAY(s->memory, const char *, count);
    for (size_t i = 0; i < count; i++) {
        const char *stem = arena_format(s->memory, "schema-%s", s->program->schemas.items[i]->name);
        s->schema_files[i] = count > 1 ? claim_file(s, stem) : INDEX_FILE;
    }
}

/* A rule from an overlay lies outside its entity's text. */
static bool holds(const declaration *is, source_range at)
{
    for (size_t i = 0; is->type && i < is->type->rules.count; i++)
        if (lies_within(at, is->type->rules.items[i]->at))
            return true;
    return lies_within(at, is->at);
}

static void plan_warnings(site *s)
{
    for (size_t i = 0; i < s->request->warnings->all.count; i++) {
        const diagnostic *warning = s->request->warnings->all.items[i];
        size_t k = 0;
        while (k < s->topics.count && !holds(&s->topics.items[k]->is, warning->at))
            k++;
        warning_list *list =
            k < s->topics.count ? &s->topics.items[k]->warnings : &s->other_warnings;
        PUSH(s->memory, *list, warning);
    }
}

typedef struct sketches {
    string_vector graphs;
    VECTOR(const char **) places;
} sketches;

static void sketch(const site *s, sketches *all, const graph_request *request, const char **place)
{
    arena scratch = {.on_failure = s->memory->on_failure};
    text_writer out = {0};
    write_graph(&scratch, &out, request);
    arena_free(&scratch);
    PUSH(s->memory, all->graphs, kept_text(s->memory, &out));
    PUSH(s->memory, all->places, place);
}

static void plan_diagrams(site *s)
{
    ir_types types = s->program->types;
    const char **addresses = NEW_ARRAY(s->memory, const char *, types.count);
    for (size_t i = 0; i < types.count; i++)
        addresses[i] = s->of_types[i]->file;
    sketches all = {0};
    for (size_t i = 0; i < types.count; i++) {
        const ir_type *type = types.items[i];
        graph_request request = {s->program, type, .depth = 1, .addresses = addresses};
        if (type->supertypes.count || type->subtypes.count)
            sketch(s, &all, &request, &s->of_types[i]->tree);
        request.express_g = true;
        if (type->underlying ||
            (type->kind != IR_ENUMERATION && type->members.count <= MOST_MEMBERS))
            sketch(s, &all, &request, &s->of_types[i]->express_g);
    }
    string_vector pictures = s->request->draw(s->memory, all.graphs);
    s->lacks_diagrams = pictures.count < all.graphs.count;
    for (size_t i = 0; i < pictures.count && i < all.places.count; i++)
        *all.places.items[i] = pictures.items[i];
}

output_files write_site(diagnostics *report, const site_request *request)
{
    site s = {.memory = report->memory, .request = request, .program = request->program};
    list_topics(&s);
    plan_schema_files(&s);
    plan_referrers(&s);
    plan_warnings(&s);
    plan_changes(&s);
    plan_tables(&s, report);
    if (request->view)
        plan_concepts(&s, report);
    plan_diagrams(&s);

    add_overviews(&s);
    add_declaration_pages(&s);
    add_change_pages(&s);
    add_concept_pages(&s);
    add_search_index(&s);
    add_asset(&s, "site.css", request->style);
    add_asset(&s, "site.js", request->script);
    return s.files;
}
