/* Lists the members of a ZIP archive in memory, ZIP64 included. */
#ifndef VALIDATOR_INPUT_ZIP_H
#define VALIDATOR_INPUT_ZIP_H

#include "validator/input/unpack.h"
#include "validator/input/zip_name.h"

typedef struct zip_directory {
    const unsigned char *archive;
    size_t size;
    size_t next, end; /* offsets; all members are read when they meet */
} zip_directory;

typedef struct byte_run {
    const unsigned char *bytes;
    size_t size;
} byte_run;

typedef struct zip_member {
    char name[ZIP_NAME_SIZE]; /* in UTF-8, cut to fit */
    /* These are of the whole name. "./a.ifc" and "/a.ifc" have an empty folder, but are not bare.
     */
    byte_run folder, file;
    bool is_bare;
    bool encrypted;
    unsigned unknown_method; /* 0 if `data` can be unpacked */
    packed_data data;
} zip_member;

bool zip_open(zip_directory *directory, const unsigned char *archive, size_t size, xp_error *error);
bool zip_next(zip_directory *directory, zip_member *member, xp_error *error);

#endif
