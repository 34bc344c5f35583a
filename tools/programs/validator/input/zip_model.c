/* Finds the model among the members of a ZIP archive, by their content. */
#include "support/posix.h"

#include "validator/input/zip_model.h"

#include <stdlib.h>
#include <strings.h>

#include "common/failure.h"
#include "system/ascii.h"

enum { MAX_PREAMBLE = 64 * 1024 };

typedef enum content { CONTENT_OTHER, CONTENT_XML, CONTENT_SPF } content;

typedef struct member_head {
    unpacker *source;
    unsigned char bytes[256];
    ptrdiff_t next, count;
    size_t total;
} member_head;

/* In upper case, passing over white space, byte order marks and the zeros of UTF-16. */
static int next_letter(member_head *head)
{
    while (head->total++ < MAX_PREAMBLE) {
        if (head->next == head->count) {
            head->next = 0;
            head->count = unpack_read(head->source, head->bytes, sizeof head->bytes);
        }
        if (head->count <= 0)
            break;
        int byte = head->bytes[head->next++];
        if (byte > ' ' && byte < 0x80)
            return xp_upper((char)byte);
    }
    return EOF;
}

static int letter_after_comments(member_head *head)
{
    int letter = next_letter(head);
    while (letter == '/' && next_letter(head) == '*') {
        int previous = 0;
        while ((letter = next_letter(head)) != EOF && !(previous == '*' && letter == '/'))
            previous = letter;
        letter = next_letter(head);
    }
    return letter;
}

static content recognise(member_head *head)
{
    int letter = letter_after_comments(head);
    if (letter == '<')
        return CONTENT_XML;
    for (const char *expected = "ISO-10303-21"; *expected; expected++) {
        if (letter != *expected)
            return CONTENT_OTHER;
        letter = next_letter(head);
    }
    return letter == ';' || letter == '/' ? CONTENT_SPF : CONTENT_OTHER;
}

/* Sets `obstacle` if the member cannot be read. */
static content content_of(const zip_member *member, xp_error *obstacle)
{
    if (member->encrypted) {
        fail_with(obstacle, XP_NOT_SPF, "'%s' in the ZIP archive is encrypted; unpack it first",
                  member->name);
        return CONTENT_OTHER;
    }
    if (member->unknown_method) {
        fail_with(obstacle, XP_NOT_SPF,
                  "'%s' in the ZIP archive is packed by method %u, and only stored and deflated "
                  "members can be read; unpack it first",
                  member->name, member->unknown_method);
        return CONTENT_OTHER;
    }
    member_head head = {.source = unpack_start(&member->data, obstacle)};
    content found = head.source ? recognise(&head) : CONTENT_OTHER;
    unpack_end(head.source);
    return found;
}

/* ISO 10303-21:2016 gives this name to the file of an archive that refers to the others. */
static bool is_root(const zip_member *member)
{
    static const char root[] = "ISO-10303.p21";
    return member->file.size == strlen(root) &&
           strncasecmp((const char *)member->file.bytes, root, strlen(root)) == 0;
}

static int rank_in_folder(const zip_member *member)
{
    return (2 * member->is_bare) + is_root(member);
}

/* Neither does where they are in folders beside each other. */
static bool stands_above(const zip_member *a, const zip_member *b)
{
    return a->folder.size <= b->folder.size &&
           memcmp(a->folder.bytes, b->folder.bytes, a->folder.size) == 0 &&
           (a->folder.size < b->folder.size || rank_in_folder(a) > rank_in_folder(b));
}

/* Each comes before those that it stands above, and equals keep the directory's order. */
static int compare_standing(const void *first, const void *second)
{
    const zip_member *a = first, *b = second;
    if (a->folder.size != b->folder.size)
        return a->folder.size < b->folder.size ? -1 : 1;
    if (rank_in_folder(a) != rank_in_folder(b))
        return rank_in_folder(b) - rank_in_folder(a);
    return (a->file.bytes > b->file.bytes) - (a->file.bytes < b->file.bytes);
}

typedef struct survey {
    const xp_read_options *options;
    text_writer models; /* a zip_member for each STEP physical file */
    text_writer others; /* likewise for XML, which counts only where there is none of those */
    xp_error obstacle;
} survey;

static bool stop_at_once(void *context, double done)
{
    (void)context;
    (void)done;
    return false;
}

/* Reads little more than the header. */
static xp_status start_reading(survey *seen, const zip_member *member)
{
    const xp_schema *const given[] = {seen->options->schema, NULL};
    xp_read_options options = *seen->options;
    options.schemas = options.schema ? given : options.schemas;
    options.schema = NULL;
    options.threads = 1;
    options.progress = stop_at_once;
    xp_error failure = {0};
    unpacker *source = unpack_start(&member->data, &failure);
    if (source)
        xp_free(xp_read_stream(unpack_read, source, &options, &failure));
    unpack_end(source);
    if (failure.status == XP_OUT_OF_MEMORY)
        seen->obstacle = failure;
    return failure.status;
}

/* A member that fails for another cause may be the model. */
static bool may_know_schema(survey *seen, const zip_member *member)
{
    return start_reading(seen, member) != XP_UNKNOWN_SCHEMA;
}

static void note_member(survey *seen, const zip_member *member)
{
    content found =
        member->data.unpacked_size ? content_of(member, &seen->obstacle) : CONTENT_OTHER;
    if (found != CONTENT_OTHER)
        writer_bytes(found == CONTENT_SPF ? &seen->models : &seen->others, (const char *)member,
                     sizeof *member);
}

/* Where none of them is a model, reading the first says what it is. */
static void take_xml_models(survey *seen)
{
    const zip_member *all = (const zip_member *)(void *)seen->others.bytes;
    size_t count = seen->others.length / sizeof *all;
    for (size_t i = 0; count > 1 && i < count; i++)
        if (start_reading(seen, &all[i]) != XP_NOT_SPF)
            writer_bytes(&seen->models, (const char *)&all[i], sizeof *all);
    if (count && !seen->models.length && seen->obstacle.status == XP_OK)
        writer_bytes(&seen->models, (const char *)all, sizeof *all);
}

/* A schema that the options impose serves any member, so it decides only among the highest. */
static const zip_member *first_known(survey *seen, const zip_member *models, size_t count)
{
    for (const zip_member *each = models; count > 1 && each < models + count; each++)
        if (!(seen->options->schema && stands_above(models, each)) && may_know_schema(seen, each))
            return each;
    return NULL;
}

static bool explain_absence(const survey *seen, xp_error *error)
{
    if (seen->obstacle.status != XP_OK)
        return fail_with(error, seen->obstacle.status, "%s", seen->obstacle.message);
    return fail_with(error, XP_NOT_SPF, "the ZIP archive holds no STEP physical file, and no XML");
}

static bool choose_model(survey *seen, zip_member *model, xp_error *error)
{
    if (!seen->models.length)
        take_xml_models(seen);
    zip_member *models = (zip_member *)(void *)seen->models.bytes;
    size_t count = seen->models.length / sizeof *models;
    if (!count)
        return explain_absence(seen, error);
    qsort(models, count, sizeof *models, compare_standing);
    const zip_member *known = first_known(seen, models, count);
    const zip_member *chosen = known ? known : models;
    for (const zip_member *rival = chosen + 1; rival < models + count; rival++)
        if (!stands_above(chosen, rival) && (!known || may_know_schema(seen, rival)))
            return fail_with(error, XP_NOT_SPF,
                             "the ZIP archive holds several models, such as '%s' and '%s'; "
                             "unpack it and name each",
                             chosen->name, rival->name);
    *model = *chosen;
    return true;
}

static const char *extension_of(const zip_member *member)
{
    const char *dot = strrchr(member->name, '.');
    return dot ? dot : "";
}

/* A member that cannot be read may be the real model, and the one found only an attachment. */
static bool has_hidden_rival(zip_directory directory, const zip_member *model, xp_error *error)
{
    xp_error obstacle = {0};
    zip_member member;
    while (obstacle.status == XP_OK && directory.next < directory.end &&
           zip_next(&directory, &member, &obstacle)) {
        bool has_claim = !stands_above(model, &member) &&
                         (strcasecmp(extension_of(&member), extension_of(model)) == 0 ||
                          is_root(&member) || member.is_bare > model->is_bare);
        if (has_claim && member.data.unpacked_size)
            content_of(&member, &obstacle);
    }
    if (obstacle.status != XP_OK)
        *error = obstacle;
    return obstacle.status != XP_OK;
}

static bool survey_members(zip_directory directory, survey *seen, xp_error *error)
{
    while (directory.next < directory.end && seen->obstacle.status != XP_OUT_OF_MEMORY) {
        zip_member member;
        if (!zip_next(&directory, &member, error))
            return false;
        note_member(seen, &member);
    }
    return true;
}

bool zip_find_model(const unsigned char *archive, size_t size, const xp_read_options *options,
                    zip_member *model, xp_error *error)
{
    zip_directory directory;
    survey seen = {.options = options};
    bool found = zip_open(&directory, archive, size, error) &&
                 survey_members(directory, &seen, error) && choose_model(&seen, model, error);
    if (seen.models.error || seen.others.error || seen.obstacle.status == XP_OUT_OF_MEMORY)
        found = fail_for_memory(error);
    writer_free(&seen.models);
    writer_free(&seen.others);
    return found && (seen.obstacle.status == XP_OK || !has_hidden_rival(directory, model, error));
}

bool zip_find_named(const unsigned char *archive, size_t size, const char *name, zip_member *model,
                    xp_error *error)
{
    zip_directory directory;
    bool sound = zip_open(&directory, archive, size, error);
    while (sound && directory.next < directory.end && zip_next(&directory, model, error))
        if (strcmp(model->name, name) == 0 && content_of(model, error) != CONTENT_OTHER)
            return true;
    return false;
}
