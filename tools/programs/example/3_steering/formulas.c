/* Solves such as /, **, DIV, ABS and SQRT for an operand. The outline does not say which of them a
 * term is, so this tries numbers on the generated code. */
#include "example/3_steering/steer.h"

typedef struct equation {
    xp_eval *eval;
    xp_fact formula;
    xp_value operands[2], *unknown;
    double goal;
    unsigned ends; /* the orders to the goal at which the search has passed it, or is on it */
} equation;

static bool is_whole(const equation *it)
{
    return it->unknown->kind == XP_INTEGER;
}

/* Of the result to the goal: XP_LT, XP_EQ or XP_GT; or 0 if there is no result. */
static unsigned order_with(equation *it, double number)
{
    *it->unknown = is_whole(it) ? xp_integer((int64_t)number) : xp_real(number);
    double result =
        xp_number_of(xp_operate(it->eval, it->formula.term, it->formula.at->slots, it->operands));
    return (result < it->goal ? XP_LT : 0) | (result == it->goal ? XP_EQ : 0) |
           (result > it->goal ? XP_GT : 0);
}

/* Takes ever longer strides to one side, and then to the other. NaN if none gets there. */
static double overshoot(equation *it, double start, double first_stride)
{
    enum { STRIDES = 50 };
    for (int i = 0; i < 2 * STRIDES; i++) {
        double number = start + ldexp(i < STRIDES ? first_stride : -first_stride, i % STRIDES);
        if (order_with(it, number) & it->ends)
            return number;
    }
    return XP_NO_REAL;
}

/* Whole numbers come first, as they are easier to read. */
static double bisect(equation *it, double short_of, double past)
{
    enum { HALVINGS = 110 };
    for (int i = 0; i < HALVINGS; i++) {
        double middle = (short_of + past) / 2;
        if (fabs(past - short_of) >= 2)
            middle = floor(middle);
        else if (is_whole(it) || !(it->ends & XP_EQ) || order_with(it, past) == XP_EQ)
            break;
        *(order_with(it, middle) & it->ends ? &past : &short_of) = middle;
    }
    return past;
}

bool steer_formula(helm *at, xp_fact formula, wish wanted)
{
    equation it = {at->eval, formula, .goal = xp_number_of(wanted.value)};
    size_t count = formula.term->count;
    if (wanted.kind != WISH_RELATED || isnan(it.goal) || !count || count > 2)
        return false;
    xp_fact moved = {0};
    for (size_t i = 0, total = 0; i < count; i++) {
        xp_fact operand = xp_operand(at->eval, formula, i);
        it.operands[i] = operand.value;
        if (fabs(xp_number_of(operand.value)) < 1e15 && !xp_is_constant(operand.term) &&
            draws(at->in, 1, &total)) {
            moved = operand;
            it.unknown = &it.operands[i];
        }
    }
    double start = xp_number_of(moved.value);
    unsigned now = it.unknown && !at->eval->stopped ? order_with(&it, start) : 0;
    if (!now || (now & wanted.relation))
        return false;
    it.ends = now == XP_EQ ? (unsigned)wanted.relation : (XP_LT | XP_EQ | XP_GT) ^ now;
    double past = overshoot(&it, start, chance(at->in, 75) ? 1 : -1);
    if (isnan(past))
        return false;
    double border = bisect(&it, start, past);
    unsigned onwards = past > start ? XP_GT : XP_LT;
    unsigned relation = (order_with(&it, border) & wanted.relation ? XP_EQ : 0) |
                        (wanted.relation == XP_EQ ? XP_EQ : onwards);
    steer_related(at, moved, (xp_relation)relation, *it.unknown);
    return true;
}
