/* One owner for all memory of a compilation. */
#ifndef EXPRESSC_BASE_ARENA_H
#define EXPRESSC_BASE_ARENA_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#if defined(__GNUC__)
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first), nonnull(text)))
#else
#define PRINTF_LIKE(text, first)
#endif

/* Starts zeroed. Allocation never returns NULL: it jumps to `on_failure`, or aborts without one. */
typedef struct arena {
    struct arena_block *blocks;
    char *start, *next; /* of what was taken from the newest room, and of the rest */
    size_t room;
    jmp_buf *on_failure;
    struct arena *outer; /* owns the blocks of this one; or NULL */
} arena;

/* Zeroed, and aligned for any type. */
void *arena_allocate(arena *memory, size_t size);
char *arena_copy(arena *memory, const char *bytes, size_t length);
char *arena_format(arena *memory, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vformat(arena *memory, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void arena_free(arena *memory);
/* An arena that `outer` frees, and that fails as `outer` does. */
arena *arena_within(arena *outer);
/* Ends the life of all that was allocated, but keeps memory for use again. */
void arena_reuse(arena *memory);
/* Makes `memory` the owner of all that is in `other`. */
void arena_adopt(arena *memory, arena *other);

typedef struct arena_room {
    char *start;
    size_t size;
} arena_room;

/* The place of about the next `size` bytes. It is empty if mapping them early would not pay. */
arena_room arena_expect(arena *memory, size_t size);
/* Changes no byte, so another thread may be using the room. */
void arena_map_room(arena_room room);

/* What allocation does when memory runs out. */
_Noreturn void arena_fail(const arena *memory);

#define NEW(memory, type) ((type *)arena_allocate(memory, sizeof(type)))
#define NEW_ARRAY(memory, type, count) ((type *)arena_allocate(memory, sizeof(type) * (count)))

/* A growing array in an arena. Starts zeroed. */
#define VECTOR(type)                                                                               \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

/* `value` is evaluated after the room is made, so it must not push to the same vector. */
#define PUSH(memory, vector, value)                                                                \
    ((vector).items = arena_make_room(memory, (vector).items, (vector).count, &(vector).capacity,  \
                                      sizeof *(vector).items),                                     \
     (vector).items[(vector).count] = (value), (void)(vector).count++)

void *arena_make_room(arena *memory, void *items, size_t count, size_t *capacity, size_t size);

typedef VECTOR(const char *) string_vector;

#endif
