/* Finds the model among the members of a ZIP archive, by their content. */
#include "support/posix.h"

#include "validator/input/zip_model.h"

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

typedef enum standing { NO_MODEL, IN_FOLDER, AT_TOP, ROOT } standing;

/* ISO 10303-21:2016 gives this name to the file of an archive that refers to the others. */
static standing standing_of(const zip_member *member)
{
    if (member->in_folder)
        return IN_FOLDER;
    return strcasecmp(member->name + strspn(member->name, "./\\"), "ISO-10303.p21") == 0 ? ROOT
                                                                                         : AT_TOP;
}

typedef struct survey {
    const xp_read_options *options;
    zip_member model, rival, xml; /* `rival` has as good a claim as `model` */
    standing best;
    bool has_rival, has_xml;
    xp_logical knows_model; /* its schema; unknown until it has an equal */
    xp_error obstacle;
} survey;

static bool stop_at_once(void *context, double done)
{
    (void)context;
    (void)done;
    return false;
}

/* Reads little more than the header. A member that fails for another cause may be the model. */
static bool may_know_schema(survey *seen, const zip_member *member)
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
    return failure.status != XP_UNKNOWN_SCHEMA;
}

static void weigh_equal(survey *seen, const zip_member *member)
{
    if (seen->knows_model == XP_UNKNOWN)
        seen->knows_model = may_know_schema(seen, &seen->model) ? XP_TRUE : XP_FALSE;
    xp_logical knows = may_know_schema(seen, member) ? XP_TRUE : XP_FALSE;
    if (knows == XP_TRUE && seen->knows_model == XP_FALSE) {
        seen->model = *member;
        seen->knows_model = XP_TRUE;
        seen->has_rival = false;
    } else if (knows == seen->knows_model && !seen->has_rival) {
        seen->rival = *member;
        seen->has_rival = true;
    }
}

static void note_member(survey *seen, const zip_member *member)
{
    content found =
        member->data.unpacked_size ? content_of(member, &seen->obstacle) : CONTENT_OTHER;
    if (found == CONTENT_XML && !seen->has_xml) {
        seen->xml = *member;
        seen->has_xml = true;
    }
    if (found == CONTENT_SPF && standing_of(member) > seen->best) {
        seen->model = *member;
        seen->best = standing_of(member);
        seen->knows_model = XP_UNKNOWN;
        seen->has_rival = false;
    } else if (found == CONTENT_SPF && standing_of(member) == seen->best) {
        weigh_equal(seen, member);
    }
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
        bool has_claim = standing_of(&member) == standing_of(model)
                             ? strcasecmp(extension_of(&member), extension_of(model)) == 0
                             : standing_of(&member) > standing_of(model);
        if (has_claim && member.data.unpacked_size)
            content_of(&member, &obstacle);
    }
    if (obstacle.status != XP_OK)
        *error = obstacle;
    return obstacle.status != XP_OK;
}

static bool explain_absence(const survey *seen, xp_error *error)
{
    if (seen->obstacle.status != XP_OK)
        return fail_with(error, seen->obstacle.status, "%s", seen->obstacle.message);
    if (seen->has_xml)
        return fail_with(error, XP_NOT_SPF,
                         "the ZIP archive holds XML ('%s') and no STEP physical file; "
                         "XML forms such as ifcXML are not supported",
                         seen->xml.name);
    return fail_with(error, XP_NOT_SPF, "the ZIP archive holds no STEP physical file");
}

bool zip_find_model(const unsigned char *archive, size_t size, const xp_read_options *options,
                    zip_member *model, xp_error *error)
{
    zip_directory directory;
    if (!zip_open(&directory, archive, size, error))
        return false;
    const zip_directory whole = directory;
    survey seen = {.options = options};
    while (directory.next < directory.end) {
        zip_member member;
        if (!zip_next(&directory, &member, error))
            return false;
        note_member(&seen, &member);
        if (seen.obstacle.status == XP_OUT_OF_MEMORY)
            return fail_for_memory(error);
    }
    if (seen.best == NO_MODEL)
        return explain_absence(&seen, error);
    if (seen.has_rival)
        return fail_with(error, XP_NOT_SPF,
                         "the ZIP archive holds several models, such as '%s' and '%s'; "
                         "unpack it and name each",
                         seen.model.name, seen.rival.name);
    if (seen.obstacle.status != XP_OK && has_hidden_rival(whole, &seen.model, error))
        return false;
    *model = seen.model;
    return true;
}
