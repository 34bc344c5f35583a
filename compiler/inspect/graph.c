/* Draws a part of a schema in Graphviz's DOT language. EXPRESS-G is ISO 10303-11, annex D. */
#include "inspect/graph.h"

#include "base/text.h"
#include "inspect/spelling.h"

/* With more subtypes than this, a diagram for a web page has none. */
enum { MOST_IN_BRIEF = 8, MOST_ON_A_PAGE = 32 };

typedef struct visit {
    const ir_type *type;
    size_t steps;
    bool is_ancestor; /* its other subtypes are left out */
} visit;

typedef struct drawing {
    arena *memory;
    text_writer *out;
    const graph_request *request;
    bool *drawn; /* by the number of a named type */
    VECTOR(visit) queue;
    size_t simple_count;
    bool is_brief; /* EXPRESS-G of only what the subject declares */
    bool stacked;  /* the subject and its supertypes form one column */
} drawing;

/* Bounds are expressions, so a label may hold any text. */
static void write_quoted(text_writer *out, const char *label)
{
    writer_text(out, "\"");
    for (; *label; label++) {
        unsigned char byte = (unsigned char)*label;
        if (byte == '&')
            writer_text(out, "&amp;");
        else if (byte == '"' || byte == '\\')
            writer_format(out, "\\%c", byte);
        else
            writer_bytes(out, byte < ' ' || byte == 0x7F ? " " : label, 1);
    }
    writer_text(out, "\"");
}

/* Names are unique only within a schema. */
static const char *node_of(const drawing *d, const ir_type *type)
{
    if (d->request->program->schemas.count == 1)
        return type->name;
    return arena_format(d->memory, "%s.%s", type->schema->name, type->name);
}

static void draw_box(const drawing *d, const ir_type *type, size_t hidden)
{
    bool notation = d->request->express_g;
    text label = {.memory = d->memory};
    text_add(&label, notation && type->abstract ? "(ABS) " : "");
    text_add(&label, notation && type->extensible ? "(EX) " : "");
    text_format(&label, "%s%s", notation && type->rules.count ? "*" : "", type->name);
    if (hidden && !notation)
        text_format(&label, " (+%zu)", hidden);

    writer_format(d->out, "    \"%s\" [", node_of(d, type));
    if (!type->underlying && type->kind == IR_SELECT)
        writer_format(d->out, "shape=record, label=\"{|%s}\"", label.bytes);
    else if (!type->underlying && type->kind == IR_ENUMERATION)
        writer_format(d->out, "shape=record, label=\"{%s|}\"", label.bytes);
    else
        writer_format(d->out, "label=\"%s\"", label.bytes);
    if (type->kind != IR_ENTITY)
        writer_text(d->out, ", style=\"dashed,filled\"");
    if (type->abstract && !notation)
        writer_text(d->out, ", fontname=\"Helvetica-Oblique\", fillcolor=\"#eeeeee\"");
    if (type == d->request->subject)
        writer_text(d->out, ", fillcolor=\"#ffe9a8\"");
    if (d->request->addresses)
        writer_format(d->out, ", href=\"%s\", tooltip=\"%s\", class=\"%s\"",
                      d->request->addresses[type->number], type->name,
                      type == d->request->subject ? "subject"
                      : type->abstract            ? "abstract"
                                                  : "plain");
    writer_text(d->out, "];\n");
}

static void reach(drawing *d, visit next)
{
    if (!d->drawn[next.type->number])
        PUSH(d->memory, d->queue, next);
    d->drawn[next.type->number] = true;
}

/* Each use of a simple type gets a box of its own, which keeps lines short. */
static const char *target_node(drawing *d, const ir_type *type, size_t steps)
{
    if (type->name) {
        reach(d, (visit){.type = type, .steps = steps});
        return node_of(d, type);
    }
    const char *node = arena_format(d->memory, "simple %zu", ++d->simple_count);
    writer_format(d->out, "    \"%s\" [shape=record, label=\"{%s|}\"];\n", node,
                  spell_kind(type->kind));
    return node;
}

/* Aggregates have no box: the line to their elements says "S[1:?]" or the like. */
static void draw_line(drawing *d, visit from, const char *name, const ir_type *to,
                      const char *style)
{
    text label = {.memory = d->memory};
    text_add(&label, name);
    for (; !to->name && to->element; to = to->element) {
        const char *bounds = spell_bounds(d->memory, to);
        text_format(&label, "%s%s%c%s", label.length ? " " : "",
                    to->unique_elements && to->kind != IR_SET ? "*" : "", spell_kind(to->kind)[0],
                    *bounds ? bounds : "[0:?]");
    }
    const char *target = target_node(d, to, from.steps + 1);
    writer_format(d->out, "    \"%s\" -> \"%s\" [label=", node_of(d, from.type), target);
    write_quoted(d->out, text_string(&label));
    writer_format(d->out, "%s];\n", style);
}

static void draw_attribute(drawing *d, visit from, const ir_attribute *attribute)
{
    static const char *const marks[] = {
        [IR_EXPLICIT] = "", [IR_DERIVED] = "(DER) ", [IR_INVERSE] = "(INV) "};
    const char *name = arena_format(d->memory, "%s%s%s", marks[attribute->kind],
                                    attribute->origin == attribute ? "" : "(RT) ", attribute->name);
    draw_line(d, from, name, attribute->type, attribute->optional ? ", style=dashed" : "");
}

static void draw_definition(drawing *d, visit from)
{
    const ir_type *type = from.type;
    if (type->underlying) {
        draw_line(d, from, "", type->underlying, "");
    } else if (type->kind == IR_SELECT) {
        for (size_t i = 0; i < type->members.count; i++)
            draw_line(d, from, "", type->members.items[i], "");
    } else if (type->kind != IR_ENUMERATION) {
        ir_type nameless = *type;
        nameless.name = NULL;
        draw_line(d, from, "", &nameless, "");
    }
}

static void expand(drawing *d, visit from)
{
    const ir_type *type = from.type;
    if (type->kind != IR_ENTITY)
        draw_definition(d, from);
    size_t most = !d->request->addresses ? SIZE_MAX : d->is_brief ? MOST_IN_BRIEF : MOST_ON_A_PAGE;
    for (size_t i = 0;
         i < type->subtypes.count && type->subtypes.count <= most && !from.is_ancestor; i++)
        reach(d, (visit){.type = type->subtypes.items[i], .steps = from.steps + 1});
    for (size_t i = 0; i < type->attributes.count && d->request->express_g; i++)
        draw_attribute(d, from, type->attributes.items[i]);
}

static const char *style_of_inheritance(const drawing *d, const ir_type *subtype)
{
    if (d->request->express_g)
        return "penwidth=3";
    if (d->stacked && inherits_from(d->request->subject, subtype))
        return "dir=back, arrowtail=empty, minlen=2";
    /* The heads of many straight lines would form a blot. */
    return d->stacked && d->request->subject->subtypes.count > 2
               ? "dir=none, tailport=e, headport=w"
               : "dir=back, arrowtail=empty, tailport=e, headport=w";
}

/* Between any two entities that are drawn, however each was reached. */
static void draw_with_subtypes(const drawing *d, visit from)
{
    size_t hidden = 0;
    for (size_t i = 0; i < from.type->subtypes.count; i++)
        hidden += !d->drawn[from.type->subtypes.items[i]->number];
    draw_box(d, from.type, hidden);
    for (size_t i = 0; i < from.type->subtypes.count; i++) {
        const ir_type *subtype = from.type->subtypes.items[i];
        bool is_aside = from.type != d->request->subject && subtype != d->request->subject;
        if (d->drawn[subtype->number] && !(d->is_brief && is_aside))
            writer_format(d->out, "    \"%s\" -> \"%s\" [%s];\n", node_of(d, from.type),
                          node_of(d, subtype), style_of_inheritance(d, subtype));
    }
}

/* With several supertypes, lines would run through the boxes of one column. */
static void stack_lineage(drawing *d, ir_types lineage)
{
    for (size_t i = 0; i < lineage.count; i++)
        if (lineage.items[i]->supertypes.count > 1)
            return;
    /* Boxes of one width let straight lines pass them. An inch holds 11 letters. */
    size_t longest = 0;
    for (size_t i = 0; i < d->queue.count; i++)
        if (strlen(d->queue.items[i].type->name) > longest)
            longest = strlen(d->queue.items[i].type->name);
    d->stacked = true;
    writer_format(
        d->out, "    graph [splines=line, ranksep=1];\n    node [width=%zu.%zu];\n    {rank=same;",
        (longest + 6) / 11, (longest + 6) * 10 / 11 % 10);
    for (size_t i = 0; i < lineage.count; i++)
        writer_format(d->out, " \"%s\";", node_of(d, lineage.items[i]));
    writer_text(d->out, "}\n");
}

void write_graph(arena *memory, text_writer *out, const graph_request *request)
{
    const ir_type *subject = request->subject;
    drawing d = {.memory = memory,
                 .out = out,
                 .request = request,
                 .drawn = NEW_ARRAY(memory, bool, request->program->types.count)};
    writer_format(out,
                  "digraph \"%s\" {\n"
                  "    graph [rankdir=LR, nodesep=0.15, ranksep=0.6];\n"
                  "    node [shape=box, style=filled, fillcolor=white, height=0.3, "
                  "fontname=Helvetica, fontsize=11];\n"
                  "    edge [arrowhead=odot, arrowsize=0.8, fontname=Helvetica, fontsize=9];\n",
                  subject->name);
    d.is_brief = request->addresses && request->express_g;
    if (request->addresses)
        writer_format(out, "    graph [id=%s];\n", request->express_g ? "g" : "tree");
    for (size_t i = 0; i + 1 < subject->lineage.count; i++) {
        const ir_type *ancestor = subject->lineage.items[i];
        if (!d.is_brief || lists_type(subject->supertypes, ancestor))
            reach(&d, (visit){ancestor, d.is_brief ? request->depth : 0, .is_ancestor = true});
    }
    reach(&d, (visit){.type = subject});
    for (size_t i = 0; i < d.queue.count; i++)
        if (d.queue.items[i].steps < request->depth)
            expand(&d, d.queue.items[i]);
    if (request->addresses && !request->express_g)
        stack_lineage(&d, subject->lineage);
    for (size_t i = 0; i < d.queue.count; i++)
        draw_with_subtypes(&d, d.queue.items[i]);
    writer_text(out, "}\n");
}
