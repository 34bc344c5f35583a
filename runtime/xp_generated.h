/* All that generated code uses. Programs include expressc.h instead. */
#ifndef XP_GENERATED_H
#define XP_GENERATED_H

#include "eval/aggregates.h"
#include "eval/attributes.h"
#include "eval/calls.h"
#include "eval/construct.h"
#include "eval/sets.h"
#include "eval/strings.h"
#include "eval/types.h"

#endif
