/* All that generated code uses. Programs include expressc.h instead. */
#ifndef XP_GENERATED_H
#define XP_GENERATED_H

#include "eval/instances/attributes.h"
#include "eval/instances/calls.h"
#include "eval/instances/construct.h"
#include "eval/instances/types.h"
#include "eval/shortcuts/keys.h"
#include "eval/shortcuts/probe.h"
#include "eval/shortcuts/sieve.h"
#include "eval/shortcuts/walks.h"
#include "eval/values/aggregates.h"
#include "eval/values/sets.h"
#include "eval/values/strings.h"

/* Rules share one signature, a rule's text may be long, and a fused multiply and add would make
 * verdicts depend on the processor. */
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Woverlength-strings"
#endif
#if defined(__clang__)
#pragma STDC FP_CONTRACT OFF
#endif

/* The parameters of an xp_operation. */
#define XP_OPERATION                                                                               \
    xp_eval *eval, const xp_instance *self, xp_value *slots, const xp_value *operands

/* Arrays for use within one call or table. The first three end with a zero. */
#define XP_IDS(...) ((const xp_id[]){__VA_ARGS__, 0})
#define XP_ITEMS(...) ((const int[]){__VA_ARGS__, 0})
#define XP_STRINGS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define XP_REALS(...) ((const double[]){__VA_ARGS__})
#define XP_VALUES(...) ((const xp_value[]){__VA_ARGS__})

#endif
