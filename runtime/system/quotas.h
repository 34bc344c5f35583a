/* What the system allows this process, where that is less than the machine has. */
#ifndef XP_SYSTEM_QUOTAS_H
#define XP_SYSTEM_QUOTAS_H

#include <stddef.h>

/* The processors that the tightest of its control groups allows, rounded up; UINT_MAX for no limit.
 * `root` goes before every path, and is "" but in tests. */
unsigned xp_processor_quota(const char *root);

/* The bytes that it may map, used or not; SIZE_MAX for no limit. */
size_t xp_address_space_quota(void);

#endif
