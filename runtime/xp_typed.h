/* Typed writing: the forms of numbers and lists, and loops. A schema's header includes this, and
 * adds the forms of its own types. */
#ifndef XP_TYPED_H
#define XP_TYPED_H

#include "typed/in_c.h"
#include "typed/in_cxx.h"
#include "typed/parts.h"

/* ---- Fields of an `_init` struct ----
 *
 * C fills what is left out with zeros, so a number needs one of these to tell 0 from unset. C++
 * also takes plain values, lists in braces, and containers. */

#define XP_INTEGER(integer) XP_SCALAR(xp_given_integer, xp_integer, XP_WHOLE, integer)
#define XP_REAL(real) XP_SCALAR(xp_given_real, xp_real, , real)
#define XP_NUMBER(number) XP_SCALAR(xp_given_number, XP_NUMBER_VALUE, , number)
/* Both take true, false and an xp_logical. */
#define XP_LOGICAL(truth) XP_SCALAR(xp_given_logical, xp_truth, XP_WHOLE, truth)
#define XP_BOOLEAN(truth) XP_LOGICAL(truth)
#define XP_BINARY(text) XP_SCALAR(xp_given_binary, xp_binary, , text)
/* For a GENERIC attribute: any xp_value. */
#define XP_GENERIC(value) XP_FROM(xp_given_generic, value)

/* ---- Lists, each of which stands for a LIST, SET, BAG or ARRAY ----
 *
 * A list takes 1 to 32 elements, and an array any number. In C neither copies them, and a list
 * lasts until the end of the block. */

XP_LIST_TYPE(xp_given_integers, xp_given_integer);
XP_LIST_TYPE(xp_given_reals, xp_given_real);
XP_LIST_TYPE(xp_given_strings, const char *);
XP_LIST_TYPE(xp_given_integer_rows, xp_given_integers);
XP_LIST_TYPE(xp_given_real_rows, xp_given_reals);

#define XP_INTEGER_LIST(...) XP_LIST_OF(xp_given_integers, XP_MADE_BY, XP_INTEGER, __VA_ARGS__)
#define XP_REAL_LIST(...) XP_LIST_OF(xp_given_reals, XP_MADE_BY, XP_REAL, __VA_ARGS__)
#define XP_STRING_LIST(...) XP_LIST_OF(xp_given_strings, XP_CALL, xp_string, __VA_ARGS__)
/* Of int32_t or int64_t, of double, and of const char *. */
#define XP_INTEGER_ARRAY(array, count)                                                             \
    XP_ARRAY_OF(xp_given_integers, XP_INTEGERS_IN, , array, count)
#define XP_REAL_ARRAY(array, count) XP_ARRAY_OF(xp_given_reals, XP_REALS_IN, , array, count)
#define XP_STRING_ARRAY(array, count) XP_ARRAY_OF(xp_given_strings, XP_STRINGS_IN, , array, count)

/* Lists of lists: XP_REAL_ROWS(XP_REAL_LIST(0, 0), XP_REAL_LIST(4, 0)). */
#define XP_INTEGER_ROWS(...)                                                                       \
    XP_LIST_OF(xp_given_integer_rows, XP_GIVEN_AS, xp_given_integers, __VA_ARGS__)
#define XP_REAL_ROWS(...) XP_LIST_OF(xp_given_real_rows, XP_GIVEN_AS, xp_given_reals, __VA_ARGS__)
/* The same from `count` rows of an array such as `double points[][3]`. */
#define XP_INTEGER_GRID(rows, count)                                                               \
    XP_ARRAY_OF(xp_given_integer_rows, XP_ROWS_IN, XP_INTEGERS_IN, rows, count)
#define XP_REAL_GRID(rows, count)                                                                  \
    XP_ARRAY_OF(xp_given_real_rows, XP_ROWS_IN, XP_REALS_IN, rows, count)

/* Any xp_value, such as one that was read, as a field of that type. Only the edit checks it. */
#define XP_FROM(type, value) XP_WRAP(type, value)

/* ---- Loops: XP_EACH_REAL(x, point->Coordinates) { ... } ----
 *
 * Each declares its variable, and evaluates its source once. */

#define XP_EACH_VALUE(name, aggregate) XP_EACH_ELEMENT(xp_value, xp_at, name, aggregate)
#define XP_EACH_INTEGER(name, aggregate) XP_EACH_ELEMENT(int64_t, xp_integer_at, name, aggregate)
#define XP_EACH_REAL(name, aggregate) XP_EACH_ELEMENT(double, xp_real_at, name, aggregate)
#define XP_EACH_STRING(name, aggregate) XP_EACH_ELEMENT(const char *, xp_text_at, name, aggregate)
/* The source is an aggregate or a model. Over a model, the body may create and delete any
 * instances: it meets, once each, those that were there at the start and still are. */
#define XP_EACH_INSTANCE(name, source) XP_EACH_OF(xp_instance, NULL, 0, name, source)

#endif
