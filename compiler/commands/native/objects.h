/* Compiles those C files of a program that the cache has no object for, on all processors. */
#ifndef EXPRESSC_COMMANDS_NATIVE_OBJECTS_H
#define EXPRESSC_COMMANDS_NATIVE_OBJECTS_H

#include "base/output_file.h"
#include "commands/native/toolchain.h"

typedef struct object_request {
    const toolchain *tools;
    const cache *store;
    output_files sources; /* with their headers, under runtime/, tools/ and generated/X/ */
    bool afresh;          /* ignores what the cache has */
    bool show_progress;
} object_request;

typedef struct object_list {
    string_vector paths;
    size_t reused; /* how many came from the cache */
    sha256 hash;   /* of all their keys */
} object_list;

/* Complains of a failure. */
bool make_objects(const object_request *request, object_list *objects);

#endif
