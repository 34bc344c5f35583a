/* Makes a rule test of a model that was found, and saves it. */
#include "support/posix.h"

#include "example/test_file.h"

#include <inttypes.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/failure.h"
#include "common/hash.h"

#define FIRST_LINE "ISO-10303-21;\n"
#define SEAL FIRST_LINE "/* Found by expressc example. Checksum: %016" PRIx64 " */\n"

typedef struct annotation {
    const any_rule *rule;
    uint64_t subject;
    test_file *test;
    text_writer comments[MAX_NODES + 1]; /* by an instance's name; [0] is for the model */
    bool is_broken, is_flawed;
} annotation;

/* Unless the list has it. */
static void add_item(text_writer *list, const char *lead, const char *name)
{
    text_writer item = {0}, all = {0};
    writer_format(&item, ", %s%s,", lead, name);
    writer_format(&all, ", %s,", writer_string(list));
    if (!strstr(writer_string(&all), writer_string(&item)))
        writer_format(list, "%s%s%s", list->length ? ", " : "", lead, name);
    need_memory(!item.error && !all.error && !list->error);
    writer_free(&item);
    writer_free(&all);
}

static void note_finding(void *context, const xp_finding *finding)
{
    annotation *notes = context;
    uint64_t name = finding->instance ? finding->instance->name : 0;
    if (!finding->rule) {
        notes->is_flawed |= finding->severity == XP_ERROR;
        return;
    }
    bool is_undecided = finding->kind == XP_FINDING_UNDECIDED;
    const char *lead = finding->severity == XP_WARNING ? "warning " : "";
    add_item(&notes->comments[name], is_undecided ? "undecided " : lead, finding->rule);
    if (is_undecided)
        return;
    if (strcmp(finding->rule, notes->rule->name) == 0)
        notes->is_broken |= name == notes->subject;
    else
        add_item(&notes->test->others, "", finding->rule);
}

static void annotate(annotation *notes, found_model *found, text_writer *out)
{
    uint64_t name = 0;
    bool is_after_header = false;
    for (const char *line = writer_string(&found->text) + strlen(FIRST_LINE); *line;) {
        size_t length = strcspn(line, "\n") + 1;
        name += *line == '#';
        text_writer *comment = &notes->comments[*line == '#' ? name : 0];
        if (*line == '#' && name == found->twin)
            writer_format(out, "/* keeps %s */\n", notes->rule->name);
        if (comment->length && (*line == '#' || is_after_header))
            writer_format(out, "/* expect %s */\n", writer_string(comment));
        is_after_header = strncmp(line, "ENDSEC;\nDATA", strlen("ENDSEC;\nDATA")) == 0;
        writer_bytes(out, line, length);
        line += length;
    }
}

static void write_seal(text_writer *out, const char *rest)
{
    writer_format(out, SEAL, hash_with_text(HASH_START, rest));
}

test_file make_test_file(const xp_schema *schema, const any_rule *rule, found_model *found)
{
    test_file test = {.has_twin = found->twin != 0};
    if (!found->text.length)
        return test;
    annotation notes = {rule, found->subject, .test = &test};
    xp_model *model = xp_read_memory(found->text.bytes, found->text.length,
                                     &(xp_read_options){.schema = schema, .threads = 1}, NULL);
    xp_validate_options options = {note_finding, .context = &notes, .rule_sets = schema->rule_sets,
                                   .threads = 1};
    need_memory(model && xp_validate(model, &options, NULL, NULL) == XP_OK);
    test.instances = xp_instance_count(model);
    xp_free(model);

    text_writer rest = {0};
    annotate(&notes, found, &rest);
    if (notes.is_broken && !notes.is_flawed) {
        write_seal(&test.text, writer_string(&rest));
        writer_append(&test.text, &rest);
    }
    need_memory(!test.text.error);
    writer_free(&rest);
    for (size_t i = 0; i <= MAX_NODES; i++)
        writer_free(&notes.comments[i]);
    return test;
}

void free_test_file(test_file *test)
{
    writer_free(&test->text);
    writer_free(&test->others);
}

static bool is_sealed(text_writer *content)
{
    const char *text = writer_string(content);
    const char *end = strstr(text, "*/\n");
    text_writer seal = {0};
    if (end && strlen(text) == content->length)
        write_seal(&seal, end + strlen("*/\n"));
    bool fits = seal.length && strncmp(text, seal.bytes, seal.length) == 0;
    writer_free(&seal);
    return fits;
}

/* What saving would do to a file that exists. */
static saving compare_with_file(const test_file *test, const char *path, const struct stat *status)
{
    enum { LARGEST = 1 << 24 };
    text_writer content = {0};
    FILE *file = S_ISREG(status->st_mode) && status->st_size < LARGEST ? fopen(path, "rb") : NULL;
    if (!file)
        return NOT_SAVED;
    need_memory(writer_reserve(&content, (size_t)status->st_size + 1));
    content.length = fread(content.bytes, 1, (size_t)status->st_size, file);
    (void)fclose(file);
    saving result = is_sealed(&content) ? SAVED_OVER : NOT_SAVED;
    if (content.length == test->text.length &&
        memcmp(content.bytes, test->text.bytes, content.length) == 0)
        result = SAVED_SAME;
    writer_free(&content);
    return result;
}

static bool replace_file(const char *path, const text_writer *content, xp_error *error)
{
    text_writer name = {0};
    writer_format(&name, "%s.%ld~", path, (long)getpid());
    FILE *file = fopen(writer_string(&name), "wbx");
    bool is_written = file && fwrite(content->bytes, 1, content->length, file) == content->length;
    is_written = file && fclose(file) == 0 && is_written && rename(name.bytes, path) == 0;
    if (!is_written)
        fail_to(error, "write");
    if (!is_written && file)
        (void)remove(name.bytes);
    writer_free(&name);
    return is_written;
}

saving save_test_file(const test_file *test, const char *path, bool is_forced, xp_error *error)
{
    struct stat status;
    saving result = lstat(path, &status) == 0 ? compare_with_file(test, path, &status) : SAVED_NEW;
    if (result == NOT_SAVED && !is_forced) {
        fail_with(error, XP_WOULD_LOSE_DATA,
                  "the file is kept, as it is not an unchanged example; --force replaces it");
        return NOT_SAVED;
    }
    if (result != SAVED_SAME && !replace_file(path, &test->text, error))
        return NOT_SAVED;
    return result == NOT_SAVED ? SAVED_OVER : result;
}
