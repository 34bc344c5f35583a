/* Brings the folder of a site up to date. */
#include "commands/output/site_folder.h"

#include <errno.h>

#include "commands/output/heading.h"
#include "commands/system/files.h"
#include "commands/system/terminal.h"
#include "site/site.h"

/* A renamed copy of a page is the user's. The case of a name may be the file system's choice. */
static bool is_of_a_site(arena *memory, const char *name, const text *start)
{
    return strstr(lower_case(memory, text_string(start)),
                  lower_case(memory, site_mark(memory, name)));
}

bool update_site_folder(arena *memory, const folder_content *wanted)
{
    name_map names = {.exact = true};
    text start = {.memory = memory};
    for (size_t i = 0; i < wanted->files.count; i++) {
        const char *name = wanted->files.items[i].rest.name;
        const char *path = join_path(memory, wanted->path, name);
        bool exists = read_regular_file(path, HEADING_SIZE, &start);
        if (!exists && errno != ENOENT)
            return complain_of_errno("cannot replace", path);
        if (exists && !is_of_a_site(memory, name, &start))
            return complain("%s was not written by expressc doc; move it, or give another -o",
                            path);
        name_map_add(memory, &names, name, &names);
    }
    replacements outdated = outdated_files(memory, wanted, false);
    if (!replace_files(memory, &outdated))
        return false;
    string_vector found = list_folder(memory, wanted->path);
    for (size_t i = 0; i < found.count; i++) {
        const char *name = found.items[i], *path = join_path(memory, wanted->path, name);
        bool is_stale = !name_map_find(&names, name) &&
                        read_regular_file(path, HEADING_SIZE, &start) &&
                        strstr(start.bytes, site_mark(memory, name));
        if (is_stale && remove(path) != 0 && errno != ENOENT)
            return complain_of_errno("cannot remove the stale page", path);
    }
    return true;
}
