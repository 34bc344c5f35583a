/* Private: what the forms of typed writing are made of, in both C and C++. */
#ifndef XP_TYPED_PARTS_H
#define XP_TYPED_PARTS_H

#include "typed/calls.h"

/* Each takes a detail and an operand, checks the operand's type, and gives an xp_value. */
#define XP_CALL(function, operand) function(operand)
#define XP_MADE_BY(form, operand) form(operand).value
#define XP_GIVEN_AS(type, operand) XP_AS(type, operand).value
#define XP_ITEM_OF(type, operand) xp_item(XP_ITEM_AS(type, operand))
#define XP_REF_OF(kinds, operand) xp_ref(XP_ONE_OF(kinds, operand))

#define XP_LIST_OF(list, check, detail, ...)                                                       \
    XP_WRAP(list, XP_VALUE_LIST(XP_COUNT(__VA_ARGS__),                                             \
                                XP_MAP(XP_COUNT(__VA_ARGS__))(check, detail, __VA_ARGS__)))

/* The outer loop runs once, to hold the state, so `break` and `continue` work as usual. */
#define XP_EACH_OF(type, schema, entity, name, source)                                             \
    for (xp_loop xp_loop_##name = XP_LOOP_OVER(source); !xp_loop_##name.has_run;                   \
         xp_loop_##name.has_run = true)                                                            \
        for (const type *name;                                                                     \
             (name = (const type *)xp_next_instance(&xp_loop_##name, schema, entity)) != NULL;)

#define XP_EACH_ELEMENT(type, at, name, aggregate)                                                 \
    for (xp_loop xp_loop_##name = xp_loop_over_aggregate(aggregate); !xp_loop_##name.has_run;      \
         xp_loop_##name.has_run = true)                                                            \
        for (type name; name = at(xp_loop_##name.elements, xp_loop_##name.place), (void)name,      \
                        xp_loop_##name.place++ < xp_loop_##name.elements.count;)

/* XP_MAP(3)(f, d, a, b, c) is f(d, a), f(d, b), f(d, c). */
#define XP_MAP(count) XP_MAP_OF(count)
#define XP_MAP_OF(count) XP_MAP_##count
#define XP_COUNT(...)                                                                              \
    XP_33RD(__VA_ARGS__, 32, 31, 30, 29, 28, 27, 26, 25, 24, 23, 22, 21, 20, 19, 18, 17, 16, 15,   \
            14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0)
#define XP_33RD(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r, s, t, u, v, w, x, y, z, A,   \
                B, C, D, E, F, count, ...)                                                         \
    count
#define XP_MAP_1(f, d, a) f(d, a)
#define XP_MAP_2(f, d, a, ...) f(d, a), XP_MAP_1(f, d, __VA_ARGS__)
#define XP_MAP_3(f, d, a, ...) f(d, a), XP_MAP_2(f, d, __VA_ARGS__)
#define XP_MAP_4(f, d, a, ...) f(d, a), XP_MAP_3(f, d, __VA_ARGS__)
#define XP_MAP_5(f, d, a, ...) f(d, a), XP_MAP_4(f, d, __VA_ARGS__)
#define XP_MAP_6(f, d, a, ...) f(d, a), XP_MAP_5(f, d, __VA_ARGS__)
#define XP_MAP_7(f, d, a, ...) f(d, a), XP_MAP_6(f, d, __VA_ARGS__)
#define XP_MAP_8(f, d, a, ...) f(d, a), XP_MAP_7(f, d, __VA_ARGS__)
#define XP_MAP_9(f, d, a, ...) f(d, a), XP_MAP_8(f, d, __VA_ARGS__)
#define XP_MAP_10(f, d, a, ...) f(d, a), XP_MAP_9(f, d, __VA_ARGS__)
#define XP_MAP_11(f, d, a, ...) f(d, a), XP_MAP_10(f, d, __VA_ARGS__)
#define XP_MAP_12(f, d, a, ...) f(d, a), XP_MAP_11(f, d, __VA_ARGS__)
#define XP_MAP_13(f, d, a, ...) f(d, a), XP_MAP_12(f, d, __VA_ARGS__)
#define XP_MAP_14(f, d, a, ...) f(d, a), XP_MAP_13(f, d, __VA_ARGS__)
#define XP_MAP_15(f, d, a, ...) f(d, a), XP_MAP_14(f, d, __VA_ARGS__)
#define XP_MAP_16(f, d, a, ...) f(d, a), XP_MAP_15(f, d, __VA_ARGS__)
#define XP_MAP_17(f, d, a, ...) f(d, a), XP_MAP_16(f, d, __VA_ARGS__)
#define XP_MAP_18(f, d, a, ...) f(d, a), XP_MAP_17(f, d, __VA_ARGS__)
#define XP_MAP_19(f, d, a, ...) f(d, a), XP_MAP_18(f, d, __VA_ARGS__)
#define XP_MAP_20(f, d, a, ...) f(d, a), XP_MAP_19(f, d, __VA_ARGS__)
#define XP_MAP_21(f, d, a, ...) f(d, a), XP_MAP_20(f, d, __VA_ARGS__)
#define XP_MAP_22(f, d, a, ...) f(d, a), XP_MAP_21(f, d, __VA_ARGS__)
#define XP_MAP_23(f, d, a, ...) f(d, a), XP_MAP_22(f, d, __VA_ARGS__)
#define XP_MAP_24(f, d, a, ...) f(d, a), XP_MAP_23(f, d, __VA_ARGS__)
#define XP_MAP_25(f, d, a, ...) f(d, a), XP_MAP_24(f, d, __VA_ARGS__)
#define XP_MAP_26(f, d, a, ...) f(d, a), XP_MAP_25(f, d, __VA_ARGS__)
#define XP_MAP_27(f, d, a, ...) f(d, a), XP_MAP_26(f, d, __VA_ARGS__)
#define XP_MAP_28(f, d, a, ...) f(d, a), XP_MAP_27(f, d, __VA_ARGS__)
#define XP_MAP_29(f, d, a, ...) f(d, a), XP_MAP_28(f, d, __VA_ARGS__)
#define XP_MAP_30(f, d, a, ...) f(d, a), XP_MAP_29(f, d, __VA_ARGS__)
#define XP_MAP_31(f, d, a, ...) f(d, a), XP_MAP_30(f, d, __VA_ARGS__)
#define XP_MAP_32(f, d, a, ...) f(d, a), XP_MAP_31(f, d, __VA_ARGS__)

#endif
