/* The part of a trace that is worth showing, as a tree of lines. */
#include "explain/tree.h"

/* Past so many lines, no further call is entered. */
enum { MANY_LINES = 300, MANY_LINES_OF_ALL = 100000, DEEPEST_TEST = 4, ROUNDS_KEPT = 3 };

typedef struct grower {
    xp_eval *eval;
    int64_t steps;
    bool keeps_all;
    size_t lines;
    tree_node spare; /* stands in for a node that memory is lacking for */
} grower;

static void add_fact(grower *tree, tree_node *parent, xp_fact fact);
static void add_events(grower *tree, tree_node *parent, const xp_event *first);

static tree_node *add_node(grower *tree, tree_node *parent, tree_node content)
{
    tree_node *node = xp_arena_take(&tree->eval->lasting, sizeof *node);
    if (!node) {
        xp_stop_eval(tree->eval, XP_STOPPED_MEMORY);
        return &tree->spare;
    }
    *node = content;
    node->parent = parent;
    if (parent) {
        *(parent->last_child ? &parent->last_child->next : &parent->first_child) = node;
        parent->last_child = node;
    }
    tree->lines++;
    return node;
}

static xp_eval *refreshed(const grower *tree)
{
    xp_resume_eval(tree->eval, tree->steps);
    return tree->eval;
}

/* Its value needs no line of its own. */
static bool is_literal(const xp_term *term)
{
    xp_term_kind kind = term->kind;
    return kind == XP_TERM_INTEGER || kind == XP_TERM_REAL || kind == XP_TERM_STRING ||
           kind == XP_TERM_ITEM || (term->first && kind != XP_TERM_CALL && xp_is_constant(term));
}

static bool is_self(const xp_term *term)
{
    return term->kind == XP_TERM_VARIABLE && !term->number;
}

static void add_rounds_of_query(grower *tree, tree_node *node, xp_fact query)
{
    xp_fact source = xp_operand(refreshed(tree), query, 0);
    add_fact(tree, node, source);
    for (size_t i = 0; i < source.value.count; i++) {
        xp_scope scope = xp_open_scope(refreshed(tree));
        xp_logical verdict = xp_logical_of(xp_round_of(tree->eval, query, source.value, i).value);
        xp_close_scope(tree->eval, &scope);
        bool has_stopped = tree->eval->stopped;
        if (tree->keeps_all || has_stopped ||
            ++node->rounds.of[verdict > XP_TRUE ? XP_UNKNOWN : verdict] <= KEPT_PER_VERDICT)
            add_fact(tree, node, xp_round_of(refreshed(tree), query, source.value, i));
        if (has_stopped)
            break;
    }
}

/* The rule's own calls are entered, and below them procedures and what gives a verdict. */
static void add_inside(grower *tree, tree_node *node, xp_fact fact)
{
    size_t depth = fact.at->frame->depth;
    bool is_wanted =
        depth == 0 || ((fact.value.kind == XP_LOGICAL || fact.term->kind == XP_TERM_PERFORM) &&
                       depth < DEEPEST_TEST);
    if (tree->keeps_all ? tree->lines > MANY_LINES_OF_ALL || (depth && node->kind == NODE_UNDECIDED)
                        : tree->lines > MANY_LINES || !is_wanted)
        return;
    const xp_frame *inside = xp_replay_inside(refreshed(tree), fact);
    if (!inside)
        return;
    tree_node frame = {.kind = NODE_FRAME,
                       .term = xp_terms_of(refreshed(tree), inside->outline),
                       .event = inside->first,
                       .value = fact.value};
    add_events(tree, add_node(tree, node, frame), inside->first);
}

static void add_parts(grower *tree, tree_node *node, xp_fact fact)
{
    xp_term_kind kind = fact.term->kind;
    if (kind == XP_TERM_QUERY) {
        add_rounds_of_query(tree, node, fact);
        return;
    }
    for (const xp_term *part = fact.term->first; part; part = part->next) {
        const xp_term *shown = part;
        while (shown->kind == XP_TERM_GROUP && kind == XP_TERM_ATTRIBUTE)
            shown = shown->first;
        if (part->hidden || is_literal(part) || (kind == XP_TERM_ATTRIBUTE && is_self(shown)))
            continue;
        xp_fact operand = xp_fact_at(refreshed(tree), shown, fact.at);
        add_fact(tree, node, operand);
        xp_logical truth = xp_logical_of(operand.value);
        if ((kind == XP_TERM_AND && truth == XP_FALSE) || (kind == XP_TERM_OR && truth == XP_TRUE))
            break;
    }
    add_inside(tree, node, fact);
}

/* The evaluation must be as the fact left it. */
static void add_fact(grower *tree, tree_node *parent, xp_fact fact)
{
    tree_node line = {.kind = tree->eval->stopped ? NODE_UNDECIDED : NODE_EXPRESSION,
                      .term = fact.term,
                      .value = tree->eval->stopped ? XP_NO_VALUE : fact.value};
    if (tree->eval->stopped != XP_STOPPED_MEMORY && !xp_stack_is_full(tree->eval))
        add_parts(tree, add_node(tree, parent, line), fact);
}

typedef enum round_weight { ROUND_IDLE, ROUND_COUNTS, ROUND_DECIDES } round_weight;

/* To decide is to return or escape, to turn a flag, or to add to a SET what is there already. */
static round_weight weight_of(const xp_event *event)
{
    const xp_term *term = event->term;
    if (term->kind == XP_TERM_RETURN || term->kind == XP_TERM_ESCAPE)
        return ROUND_DECIDES;
    round_weight weight = event->after && xp_is_choice(event->within) ? ROUND_COUNTS : ROUND_IDLE;
    for (size_t i = 1; event->after && i < event->frame->slot_count; i++) {
        xp_value before = event->slots[i];
        bool repeats = before.kind == XP_SET && term->kind == XP_TERM_ASSIGN &&
                       term->number == (int64_t)i && term->first->kind == XP_TERM_ADD &&
                       before.count == event->result.count;
        if (repeats ||
            (before.kind == XP_LOGICAL && xp_logical_of(before) != xp_logical_of(event->after[i])))
            return ROUND_DECIDES;
    }
    for (event = event->first; event && weight != ROUND_DECIDES; event = event->next) {
        round_weight inner = weight_of(event);
        weight = inner > weight ? inner : weight;
    }
    return weight;
}

/* Keeps the first of the weightiest rounds, and the one that ended the loop. */
static void add_rounds_of_loop(grower *tree, tree_node *node, const xp_event *loop)
{
    round_weight most = weight_of(loop);
    size_t kept = 0;
    for (const xp_event *round = loop->first; round; round = round->next) {
        node->number++;
        bool has_room = kept < ROUNDS_KEPT || (most == ROUND_DECIDES && !round->next);
        if (tree->keeps_all || (has_room && weight_of(round) == most)) {
            tree_node line = {.kind = NODE_ROUND, .event = round, .number = node->number};
            add_events(tree, add_node(tree, node, line), round->first);
            kept++;
        } else if (node->last_child && node->last_child->kind == NODE_GAP) {
            node->last_child->number++;
        } else {
            add_node(tree, node, (tree_node){.kind = NODE_GAP, .number = 1});
        }
    }
}

static void add_statement(grower *tree, tree_node *parent, const xp_event *event)
{
    const xp_term *term = event->term;
    bool chooses = xp_is_choice(event);
    tree_node line = {.kind = NODE_STATEMENT,
                      .term = term,
                      .event = event,
                      .value = chooses ? event->value : event->result};
    tree_node *node = add_node(tree, parent, line);
    if (term->kind == XP_TERM_REPEAT) {
        add_rounds_of_loop(tree, node, event);
        return;
    }
    if (term->kind == XP_TERM_PERFORM) {
        add_parts(tree, node, (xp_fact){term, event, XP_NO_VALUE});
        return;
    }
    /* Of a long row of IFs, only those that led somewhere are opened. */
    bool is_passed_over = chooses && !event->first && event->next &&
                          event->next->term->kind == XP_TERM_IF && !tree->keeps_all;
    if (term->first && !is_literal(term->first) && !is_passed_over)
        add_parts(tree, node, xp_fact_of(event));
    add_events(tree, node, event->first);
}

static void add_events(grower *tree, tree_node *parent, const xp_event *first)
{
    for (const xp_event *event = first; event; event = event->next) {
        const xp_term *term = event->term;
        /* The value of a rule or a derivation has no RETURN in the schema. */
        if (term->kind == XP_TERM_RETURN && term->first && !*term->first->lead)
            add_fact(tree, parent, xp_fact_at(refreshed(tree), term->first, event));
        else if (!term->hidden)
            add_statement(tree, parent, event);
    }
}

const tree_node *tree_of(xp_eval *eval, const xp_frame *rule, int64_t steps, bool keeps_all)
{
    grower tree = {.eval = eval, .steps = steps, .keeps_all = keeps_all};
    tree_node *top = add_node(&tree, NULL, (tree_node){0});
    if (top == &tree.spare)
        return NULL;
    if (rule)
        add_events(&tree, top, rule->first);
    return eval->stopped == XP_STOPPED_MEMORY ? NULL : top;
}
