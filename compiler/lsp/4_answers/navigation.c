/* Where a name is declared, and where it is used. */
#include "lsp/4_answers/answers.h"

void answer_definition(json_writer *json, const question *asked)
{
    analysis *of = analyse_mended(asked->workspace, asked->document, asked->offset, false);
    const name_use *use = use_at(of, asked->offset);
    if (!use)
        return;
    source_ranges places = definitions_of(asked->memory, use);
    json_open(json, NULL, '[');
    for (size_t i = 0; i < places.count; i++)
        if (has_location(of, places.items[i]))
            json_put_location(json, NULL, of, places.items[i]);
    json_close(json, ']');
}

static name_uses uses_of_the_same(analysis *of, const question *asked)
{
    const name_use *use = use_at(of, asked->offset);
    name_uses all = uses_in(of), same = {0};
    for (size_t i = 0; use && i < all.count; i++)
        if (name_the_same(use, &all.items[i]) && has_location(of, all.items[i].at))
            PUSH(asked->memory, same, all.items[i]);
    return same;
}

void answer_references(json_writer *json, const question *asked)
{
    analysis *of = analyse_mended(asked->workspace, asked->document, asked->offset, false);
    name_uses same = uses_of_the_same(of, asked);
    bool only_uses = json_at(asked->parameters, "context.includeDeclaration")->kind == JSON_FALSE;
    json_open(json, NULL, '[');
    for (size_t i = 0; i < same.count; i++)
        if (!only_uses || !is_definition(asked->memory, &same.items[i]))
            json_put_location(json, NULL, of, same.items[i].at);
    json_close(json, ']');
}

void answer_highlights(json_writer *json, const question *asked)
{
    analysis *of = analyse_mended(asked->workspace, asked->document, asked->offset, false);
    name_uses same = uses_of_the_same(of, asked);
    json_open(json, NULL, '[');
    for (size_t i = 0; i < same.count; i++) {
        if (!is_in_subject(of, same.items[i].at))
            continue;
        json_open(json, NULL, '{');
        json_put_range(json, "range", as_typed(of->text, same.items[i].at));
        json_close(json, '}');
    }
    json_close(json, ']');
}
