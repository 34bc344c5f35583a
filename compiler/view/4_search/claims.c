/* Joins and denies claims. */
#include "view/4_search/search.h"

const claim true_claim = {.connective = MVD_AND}, false_claim = {.connective = MVD_OR};

const claim *new_claim(translator *t, claim fields)
{
    view_spend(t, sizeof fields + fields.parts.capacity * sizeof(claim *));
    claim *made = NEW(t->memory, claim);
    *made = fields;
    return made;
}

const claim *joined_claims(translator *t, mvd_connective connective, claims parts)
{
    claim whole = {.connective = connective};
    bool is_denied = false;
    for (size_t i = 0; i < parts.count; i++) {
        const claim *part = parts.items[i];
        if (connective == MVD_XOR && (part == &true_claim || part == &false_claim)) {
            is_denied ^= part == &true_claim;
            continue;
        }
        if (part == (connective == MVD_AND ? &false_claim : &true_claim))
            return part;
        for (size_t k = 0; part->connective == connective && k < part->parts.count; k++)
            PUSH(t->memory, whole.parts, part->parts.items[k]);
        if (part->connective != connective)
            PUSH(t->memory, whole.parts, part);
    }
    const claim *joined = connective == MVD_AND ? &true_claim : &false_claim;
    if (whole.parts.count)
        joined = whole.parts.count == 1 ? whole.parts.items[0] : new_claim(t, whole);
    return is_denied ? denied(t, joined) : joined;
}

const claim *paired(translator *t, mvd_connective connective, const claim *a, const claim *b)
{
    return joined_claims(t, connective, (claims){(const claim *[]){a, b}, 2, 2});
}

const claim *denied(translator *t, const claim *stated)
{
    claim opposite = *stated;
    opposite.negated = !stated->negated;
    if (stated->connective == MVD_LEAF)
        return new_claim(t, opposite);
    bool is_parity = stated->connective == MVD_XOR;
    claims parts = {0};
    for (size_t i = 0; i < stated->parts.count; i++)
        PUSH(t->memory, parts,
             i && is_parity ? stated->parts.items[i] : denied(t, stated->parts.items[i]));
    if (is_parity)
        return joined_claims(t, MVD_XOR, parts);
    return joined_claims(t, stated->connective == MVD_AND ? MVD_OR : MVD_AND, parts);
}
