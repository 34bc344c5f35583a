/* The memory of parsers and segments. */
#include "reader/2_values/parser.h"

#include "reader/2_values/complex_parts.h"
#include "reader/2_values/strings.h"
#include "reader/2_values/words.h"

bool xp_parser_init(xp_parser *parser, xp_model *model, xp_scanner *scan)
{
    enum { FIRST_SCRATCH = 1024 };
    const xp_allocator *allocator = &model->allocator;
    *parser = (xp_parser){.model = model,
                          .types = model->schema->types,
                          .storage.allocator = allocator,
                          .scan = scan};
    parser->known_words = xp_allocate_zeroed(allocator, XP_KNOWN_WORDS, sizeof(xp_known_word));
    parser->known_strings =
        xp_allocate_zeroed(allocator, XP_KNOWN_STRINGS, sizeof(xp_known_string));
    parser->known_heads = xp_allocate_zeroed(allocator, XP_KNOWN_HEADS, sizeof(xp_known_head));
    parser->odd_sizes = xp_allocate_zeroed(allocator, model->schema->type_count, sizeof(bool));
    parser->scratch = xp_grow(allocator, NULL, &parser->scratch_capacity, FIRST_SCRATCH, 1);
    return parser->known_words && parser->known_strings && parser->known_heads &&
           parser->odd_sizes && parser->scratch;
}

void xp_parser_free(xp_parser *parser)
{
    if (!parser->model)
        return;
    const xp_allocator *allocator = &parser->model->allocator;
    xp_arena_adopt(&parser->model->storage, &parser->storage);
    size_t type_count = parser->model->schema->type_count;
    for (size_t i = 0; parser->odd_sizes && parser->model->odd_sizes && i < type_count; i++)
        parser->model->odd_sizes[i] |= parser->odd_sizes[i];
    xp_release(allocator, parser->odd_sizes, type_count, sizeof(bool));
    xp_release(allocator, parser->known_words, XP_KNOWN_WORDS, sizeof(xp_known_word));
    xp_release(allocator, parser->known_strings, XP_KNOWN_STRINGS, sizeof(xp_known_string));
    xp_release(allocator, parser->known_heads, XP_KNOWN_HEADS, sizeof(xp_known_head));
    xp_release(allocator, parser->combinations, XP_KNOWN_COMBINATIONS, sizeof(xp_combination));
    xp_release(allocator, parser->scratch, parser->scratch_capacity, 1);
    xp_release(allocator, parser->unwrapped.text, parser->unwrapped.capacity, 1);
    xp_release(allocator, parser->unwrapped.lines, parser->unwrapped.line_capacity,
               sizeof(xp_origin));
    xp_release(allocator, parser->copy.text, parser->copy.capacity, 1);
    xp_release(allocator, parser->copy.origins, parser->copy.origin_capacity, sizeof(xp_origin));
    parser->model = NULL;
}

void xp_segment_free(xp_segment *segment, const xp_allocator *allocator)
{
    xp_release(allocator, segment->instances, segment->capacity, sizeof(xp_instance *));
    xp_release(allocator, segment->damages, segment->damage_capacity, sizeof(xp_damage));
    xp_free_findings(&segment->findings);
    *segment = (xp_segment){0};
}

void *xp_parser_refuse(xp_parser *parser, xp_status status, const char *failure)
{
    if (parser->segment->status == XP_OK) {
        parser->segment->status = status;
        parser->segment->failure = failure;
    }
    return NULL;
}

void *xp_parser_out_of_memory(xp_parser *parser)
{
    return xp_parser_refuse(parser, XP_OUT_OF_MEMORY, NULL);
}

char *xp_grow_scratch(xp_parser *parser, size_t size)
{
    char *scratch = xp_grow(&parser->model->allocator, parser->scratch, &parser->scratch_capacity,
                            parser->scratch_used + size + XP_COPY_BLOCK, 1);
    if (!scratch)
        return xp_parser_out_of_memory(parser);
    parser->scratch = scratch;
    return scratch + parser->scratch_used;
}

void *xp_parser_copy_exactly(xp_parser *parser, const void *bytes, size_t size)
{
    void *copy = xp_parser_take(parser, size);
    return copy ? memcpy(copy, bytes, size) : NULL;
}

bool xp_grow_segment(xp_parser *parser)
{
    enum { SHORT_RECORD = 40, MOST_AT_FIRST = 32768 };
    xp_segment *segment = parser->segment;
    size_t guess = (size_t)(segment->stop - segment->start) / SHORT_RECORD;
    xp_instance **instances =
        xp_grow(&parser->model->allocator, segment->instances, &segment->capacity,
                segment->count + 1 + (guess < MOST_AT_FIRST ? guess : MOST_AT_FIRST),
                sizeof(xp_instance *));
    if (!instances)
        return xp_parser_out_of_memory(parser);
    segment->instances = instances;
    return true;
}
