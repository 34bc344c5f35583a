/* What the system allows this process, where that is less than the machine has. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "system/quotas.h"

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if (defined(__unix__) || defined(__APPLE__)) && !defined(__wasm__)
#include <sys/resource.h>

static size_t resource_limit(int resource)
{
    struct rlimit limit;
    bool is_set = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY &&
                  limit.rlim_cur == (size_t)limit.rlim_cur;
    return is_set ? (size_t)limit.rlim_cur : SIZE_MAX;
}

/* Linux counts the stacks of threads as data. */
size_t xp_address_space_quota(void)
{
    size_t quota = resource_limit(RLIMIT_DATA);
#ifdef RLIMIT_AS
    size_t all = resource_limit(RLIMIT_AS);
    quota = all < quota ? all : quota;
#endif
    return quota;
}

#else

size_t xp_address_space_quota(void)
{
    return SIZE_MAX;
}

#endif

#ifdef __linux__

enum { XP_CGROUP_LINE = 2048 };

static FILE *open_under(const char *folder, const char *name)
{
    char path[2 * XP_CGROUP_LINE];
    return snprintf(path, sizeof path, "%s%s", folder, name) < (int)sizeof path ? fopen(path, "re")
                                                                                : NULL;
}

/* Cuts the text at the first separator, and gives what follows. */
static char *split_at(char *text, char separator)
{
    char *end = strchr(text, separator);
    if (!end)
        return text + strlen(text);
    *end = '\0';
    return end + 1;
}

/* A line that is too long reads as empty. */
static bool read_cgroup_line(FILE *file, char line[XP_CGROUP_LINE])
{
    size_t length = 0;
    int c;
    for (; (c = getc(file)) != EOF && c != '\n'; length++)
        line[length % XP_CGROUP_LINE] = (char)c;
    line[length < XP_CGROUP_LINE ? length : 0] = '\0';
    return c != EOF || length;
}

static bool lists_cpu(char *names)
{
    for (char *rest; *names; names = rest) {
        rest = split_at(names, ',');
        if (strcmp(names, "cpu") == 0)
            return true;
    }
    return false;
}

/* The kernel writes a space or a backslash in a path as three octal digits. */
static char *unescape_path(char *path)
{
    char *out = path;
    for (const char *at = path; *at; out++) {
        bool is_escape = *at == '\\' && strspn(at + 1, "01234567") >= 3;
        *out = is_escape ? (char)((at[1] - '0') * 64 + (at[2] - '0') * 8 + at[3] - '0') : *at;
        at += is_escape ? 4 : 1;
    }
    *out = '\0';
    return path;
}

/* The first or second word of a file; 0 for "max", and if there is none. */
static long long number_in(const char *folder, const char *name, bool second)
{
    char line[XP_CGROUP_LINE] = "";
    FILE *file = open_under(folder, name);
    if (file) {
        read_cgroup_line(file, line);
        fclose(file);
    }
    return strtoll(second ? split_at(line, ' ') : line, NULL, 10);
}

/* Of a group and of those above it, up to the first `top` bytes of its path. */
static unsigned quota_of_group(char *folder, size_t top, bool version_2)
{
    unsigned least = UINT_MAX;
    for (char *end = folder + strlen(folder); end && end >= folder + top;
         end = strrchr(folder, '/')) {
        *end = '\0';
        long long time = number_in(folder, version_2 ? "/cpu.max" : "/cpu.cfs_quota_us", false);
        long long period =
            time > 0 ? number_in(folder, version_2 ? "/cpu.max" : "/cpu.cfs_period_us", version_2)
                     : 0;
        if (period > 0 && (time - 1) / period < least)
            least = (unsigned)((time - 1) / period + 1);
    }
    return least;
}

/* A line is "ID PARENT DEVICE SHOWN PLACE OPTIONS... - TYPE SOURCE OPTIONS". A container may be
 * shown only its own part of the hierarchy. */
static unsigned quota_in_mount(const char *root, char *line, const char *group, bool version_2)
{
    char *type = strstr(line, " - ");
    if (!type)
        return UINT_MAX;
    type += strlen(" - ");
    char *options = split_at(split_at(type, ' '), ' ');
    if (version_2 ? strcmp(type, "cgroup2") != 0
                  : strcmp(type, "cgroup") != 0 || !lists_cpu(options))
        return UINT_MAX;
    char *shown = split_at(split_at(split_at(line, ' '), ' '), ' ');
    char *place = split_at(shown, ' ');
    split_at(place, ' ');
    size_t length = strcmp(unescape_path(shown), "/") == 0 ? 0 : strlen(shown);
    char folder[XP_CGROUP_LINE];
    if (strncmp(group, shown, length) != 0 || (group[length] && group[length] != '/') ||
        snprintf(folder, sizeof folder, "%s%s%s", root, unescape_path(place), group + length) >=
            (int)sizeof folder)
        return UINT_MAX;
    return quota_of_group(folder, strlen(root) + strlen(place), version_2);
}

/* A line is "ID:CONTROLLERS:GROUP", with no controllers for version 2. */
unsigned xp_processor_quota(const char *root)
{
    unsigned least = UINT_MAX;
    FILE *groups = open_under(root, "/proc/self/cgroup");
    char line[XP_CGROUP_LINE];
    while (groups && read_cgroup_line(groups, line)) {
        char *controllers = split_at(line, ':');
        const char *group = split_at(controllers, ':');
        bool version_2 = !*controllers;
        FILE *mounts = *group && (version_2 || lists_cpu(controllers))
                           ? open_under(root, "/proc/self/mountinfo")
                           : NULL;
        char mount[XP_CGROUP_LINE];
        while (mounts && read_cgroup_line(mounts, mount)) {
            unsigned quota = quota_in_mount(root, mount, group, version_2);
            least = quota < least ? quota : least;
        }
        if (mounts)
            fclose(mounts);
    }
    if (groups)
        fclose(groups);
    return least;
}

#else

unsigned xp_processor_quota(const char *root)
{
    (void)root;
    return UINT_MAX;
}

#endif
