/* Whole files and folders. What returns false leaves the reason in errno, and prints nothing. */
#ifndef EXPRESSC_COMMANDS_SYSTEM_FILES_H
#define EXPRESSC_COMMANDS_SYSTEM_FILES_H

#include <stdbool.h>
#include <string.h>

#include "base/text.h"
#include "commands/system/sha256.h"

const char *join_path(arena *memory, const char *folder, const char *name);

/* Sets `content` to at most `limit` bytes of a regular file. Leaves pipes and devices unread. */
bool read_regular_file(const char *path, size_t limit, text *content);
bool write_file(const char *path, const char *bytes, size_t length, bool executable);
bool write_headed_file(const char *path, const char *heading, const char *bytes, size_t length,
                       bool executable);

/* Makes the folders that lead to `path`. */
bool make_folders_for(arena *memory, const char *path);
/* The names in a folder, sorted; none if it cannot be read. */
string_vector list_folder(arena *memory, const char *path);
void remove_tree(const char *path);

bool is_folder(const char *path);
bool is_same_file(const char *path, const char *other);
/* The same, but a file that is not saved yet goes by its name. */
bool is_same_path(const char *path, const char *other);
/* Adds what changes when a file is saved, replaced or removed. */
void add_file_state(sha256 *hash, const char *path);

#endif
