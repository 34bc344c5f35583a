/* A write to a path is all or nothing. */
#define _POSIX_C_SOURCE 200809L
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include "sampler.h"
#include "workbench.h"

typedef struct place {
    char folder[64];
    xp_model *model;
} place;

static int enter_new_folder(void **state)
{
    place *here = *state = malloc(sizeof *here);
    *here = (place){"/tmp/expressc-test-XXXXXX", read_records(&sampler_schema, "#1=TEXT('new');")};
    FILE *old = mkdtemp(here->folder) && chdir(here->folder) == 0 ? fopen("model", "w") : NULL;
    return !old || fputs("old", old) < 0 || fclose(old) != 0;
}

/* Fails if a temporary file is left. */
static int leave_folder(void **state)
{
    place *here = *state;
    unlink("model");
    unlink("other");
    int status = chdir("/") != 0 || rmdir(here->folder) != 0;
    xp_free(here->model);
    free(here);
    return status;
}

static const char *content_of(int file)
{
    static char text[400];
    ssize_t length = read(file, text, sizeof text - 1);
    text[length < 0 ? 0 : length] = '\0';
    close(file);
    return text;
}

static void a_file_is_replaced_through_its_link_and_keeps_its_mode(void **state)
{
    const place *here = *state;
    struct stat status;
    assert_int_equal(chmod("model", 0640) || symlink("model", "other"), 0);
    assert_ok(xp_write_file(here->model, "./other", NULL, NULL));
    assert_string_equal(content_of(open("model", O_RDONLY)), written(here->model, NULL));
    assert_true(lstat("other", &status) == 0 && S_ISLNK(status.st_mode));
    assert_true(stat("model", &status) == 0 && (status.st_mode & 0777) == 0640);
}

static void a_write_that_fails_halfway_leaves_the_old_file(void **state)
{
    const place *here = *state;
    xp_error error;
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){50, usual.rlim_max});
    xp_status status = xp_write_file(here->model, "model", NULL, &error);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_int_equal(status, XP_IO_ERROR);
    assert_string_equal(error.message, "cannot write model: File too large");
    assert_string_equal(content_of(open("model", O_RDONLY)), "old");
}

static void a_refused_write_leaves_the_old_file(void **state)
{
    (void)state;
    xp_model *model = read_records(&sampler_schema, "stray;");
    assert_int_equal(xp_write_file(model, "model", NULL, NULL), XP_WOULD_LOSE_DATA);
    assert_string_equal(content_of(open("model", O_RDONLY)), "old");
    xp_free(model);
}

static void a_path_that_cannot_be_a_file_is_named(void **state)
{
    const place *here = *state;
    xp_error error;
    assert_int_equal(xp_write_file(here->model, "absent/model", NULL, &error), XP_IO_ERROR);
    assert_string_equal(error.message, "cannot write absent/model: No such file or directory");
    assert_int_equal(xp_write_file(here->model, ".", NULL, &error), XP_IO_ERROR);
    assert_int_equal(xp_write_file(here->model, "", NULL, &error), XP_IO_ERROR);
    assert_int_equal(symlink("other", "other"), 0);
    assert_int_equal(xp_write_file(here->model, "other", NULL, &error), XP_IO_ERROR);
}

static void a_pipe_is_written_and_not_replaced(void **state)
{
    const place *here = *state;
    assert_int_equal(mkfifo("other", 0600), 0);
    int reader = open("other", O_RDONLY | O_NONBLOCK);
    assert_ok(xp_write_file(here->model, "other", NULL, NULL));
    assert_string_equal(content_of(reader), written(here->model, NULL));
}

#define IN_NEW_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_new_folder, leave_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_NEW_FOLDER(a_file_is_replaced_through_its_link_and_keeps_its_mode),
        IN_NEW_FOLDER(a_write_that_fails_halfway_leaves_the_old_file),
        IN_NEW_FOLDER(a_refused_write_leaves_the_old_file),
        IN_NEW_FOLDER(a_path_that_cannot_be_a_file_is_named),
        IN_NEW_FOLDER(a_pipe_is_written_and_not_replaced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
