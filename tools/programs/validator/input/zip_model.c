/* Finds the model among the members of a ZIP archive, by their content. */
#include "support/posix.h"

#include "validator/input/zip_model.h"

#include <strings.h>

#include "common/failure.h"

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
            return byte >= 'a' && byte <= 'z' ? byte - 'a' + 'A' : byte;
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

typedef struct survey {
    zip_member model, rival, xml; /* `rival` has as good a claim as `model` */
    bool has_model, has_rival, has_xml;
    xp_error obstacle;
} survey;

static void note_member(survey *seen, const zip_member *member)
{
    content found =
        member->data.unpacked_size ? content_of(member, &seen->obstacle) : CONTENT_OTHER;
    if (found == CONTENT_XML && !seen->has_xml) {
        seen->xml = *member;
        seen->has_xml = true;
    }
    if (found != CONTENT_SPF)
        return;
    if (!seen->has_model || (seen->model.in_folder && !member->in_folder)) {
        seen->model = *member;
        seen->has_model = true;
        seen->has_rival = false;
    } else if (seen->model.in_folder == member->in_folder && !seen->has_rival) {
        seen->rival = *member;
        seen->has_rival = true;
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
        bool has_claim = member.in_folder == model->in_folder
                             ? strcasecmp(extension_of(&member), extension_of(model)) == 0
                             : model->in_folder;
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

bool zip_find_model(const unsigned char *archive, size_t size, zip_member *model, xp_error *error)
{
    zip_directory directory;
    if (!zip_open(&directory, archive, size, error))
        return false;
    const zip_directory whole = directory;
    survey seen = {0};
    while (directory.next < directory.end) {
        zip_member member;
        if (!zip_next(&directory, &member, error))
            return false;
        note_member(&seen, &member);
        if (seen.obstacle.status == XP_OUT_OF_MEMORY)
            return fail_for_memory(error);
    }
    if (!seen.has_model)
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
