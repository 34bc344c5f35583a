/* The processors that control groups allow, read from files that stand for the kernel's. */
#define _XOPEN_SOURCE 700
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "runtime/transcript.h"
#include "system/quotas.h"

#define VERSION_2 "30 25 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

/* `files` holds paths and their contents, and ends with NULL. */
static unsigned quota_with(const char *const *files)
{
    const char *temporary = getenv("TMPDIR");
    char root[500];
    snprintf(root, sizeof root, "%s/expressc-test-XXXXXX", temporary ? temporary : "/tmp");
    assert_non_null(mkdtemp(root));
    for (; *files; files += 2) {
        char path[1000];
        snprintf(path, sizeof path, "%s/%s", root, files[0]);
        for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')) != NULL;
             *slash = '/') {
            *slash = '\0';
            mkdir(path, 0700);
        }
        FILE *file = fopen(path, "w");
        assert_true(file && fputs(files[1], file) >= 0 && fclose(file) == 0);
    }
    unsigned quota = xp_processor_quota(root);
    assert_int_equal(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    return quota;
}

#define EXPECT_QUOTA(expected, groups, mounts, ...)                                                \
    assert_int_equal(                                                                              \
        quota_with((const char *const[]){"proc/self/cgroup", groups, "proc/self/mountinfo",        \
                                         mounts, __VA_ARGS__, NULL}),                              \
        expected)

static void a_quota_is_rounded_up(void **state)
{
    (void)state;
    EXPECT_QUOTA(2, "0::/\n", VERSION_2, "cg/cpu.max", "200000 100000\n");
    EXPECT_QUOTA(3, "0::/\n", VERSION_2, "cg/cpu.max", "125000 50000\n");
    EXPECT_QUOTA(1, "0::/\n", VERSION_2, "cg/cpu.max", "1000 100000\n");
}

static void the_tightest_of_nested_groups_counts(void **state)
{
    (void)state;
    EXPECT_QUOTA(3, "0::/a/b:c/d\n", VERSION_2, "cg/a/b:c/d/cpu.max", "max 100000\n",
                 "cg/a/b:c/cpu.max", "300000 100000\n", "cg/a/cpu.max", "800000 100000\n",
                 "cg/other/cpu.max", "100000 100000\n", "cpu.max", "100000 100000\n");
}

static void a_container_sees_its_own_part_of_version_1(void **state)
{
    (void)state;
    EXPECT_QUOTA(4, "5:cpuset:/x\n4:cpu,cpuacct:/box\\x2d1/job\n0::/\n",
                 "31 25 0:27 /box\\134x2d1 /cg/set rw - cgroup cgroup rw,cpuset\n"
                 "32 25 0:28 /box\\134x2d /cg/set rw - cgroup cgroup rw,cpu,cpuacct\n"
                 "33 25 0:28 /box\\134x2d1 /cg/c\\040pu rw - cgroup cgroup rw,cpu,cpuacct\n",
                 "cg/set/cpu.cfs_quota_us", "100000\n", "cg/set/cpu.cfs_period_us", "100000\n",
                 "cg/c pu/cpu.cfs_quota_us", "-1\n", "cg/c pu/cpu.cfs_period_us", "100000\n",
                 "cg/c pu/job/cpu.cfs_quota_us", "400000\n", "cg/c pu/job/cpu.cfs_period_us",
                 "100000\n");
}

static void what_cannot_be_read_is_no_limit(void **state)
{
    (void)state;
    assert_int_equal(quota_with((const char *const[]){NULL}), UINT_MAX);
    EXPECT_QUOTA(UINT_MAX, "0::/\n", VERSION_2, "cg/cpu.max", "max 100000\n");
    EXPECT_QUOTA(UINT_MAX, "0::/\n", VERSION_2, "cg/cpu.max", "5 0\n");
    EXPECT_QUOTA(UINT_MAX, "words\n0::/", " - \n - cgroup2\n", "cg/cpu.max", "5 5\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_quota_is_rounded_up),
        cmocka_unit_test(the_tightest_of_nested_groups_counts),
        cmocka_unit_test(a_container_sees_its_own_part_of_version_1),
        cmocka_unit_test(what_cannot_be_read_is_no_limit),
    };
#ifndef __linux__
    return 0;
#endif
    return cmocka_run_group_tests(tests, NULL, NULL);
}
