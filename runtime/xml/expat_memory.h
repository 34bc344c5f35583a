/* Gives expat its memory from the caller's allocator. */
#ifndef XP_XML_EXPAT_MEMORY_H
#define XP_XML_EXPAT_MEMORY_H

#include <expat.h>

#include "expressc.h"

extern const XML_Memory_Handling_Suite xp_expat_memory;

/* Expat passes no context, so each thread names the allocator before it calls expat. */
void xp_lend_to_expat(const xp_allocator *allocator);

#endif
