/* Labels the items of each representation, starting with those of the coarsest context. */
#include "ifc/geometry/1_scene/precision.h"

#include <stdlib.h>

#include "ifc/normative/labels.h"

#define DEFAULT_PRECISION 1e-5

typedef struct holder {
    const xp_instance *representation;
    double precision;
} holder;

typedef struct ifc_precisions {
    holder *holders;
    ifc_labels *labels; /* a label is 1 more than the index of a holder */
} ifc_precisions;

/* The schemas derive that of a subcontext. */
static double precision_in(const xp_instance *context)
{
    double precision = ifc_real_named(context, "Precision");
    return precision > 0 && isfinite(precision) ? precision : DEFAULT_PRECISION;
}

void ifc_survey_precisions(ifc_scene *scene)
{
    scene->finest = scene->coarsest = DEFAULT_PRECISION;
    xp_refs contexts = ifc_all(scene, TERM_GEOMETRIC_CONTEXT);
    for (size_t i = 0; i < contexts.count; i++) {
        double precision = precision_in(xp_ref_at(contexts, i));
        scene->finest = fmin(scene->finest, precision);
        scene->coarsest = fmax(scene->coarsest, precision);
    }
}

static int coarsest_first(const void *left, const void *right)
{
    const holder *a = left, *b = right;
    return (a->precision < b->precision) - (a->precision > b->precision);
}

/* Those of one precision are labelled together, which lets threads share them. */
static bool label_holders(const ifc_precisions *found, uint32_t count)
{
    const xp_instance **alike = (const xp_instance **)calloc(count + 1, sizeof *alike);
    bool had_memory = alike != NULL;
    for (uint32_t first = 0, i = 0; had_memory && first < count; first = i) {
        for (; i < count && found->holders[i].precision == found->holders[first].precision; i++)
            alike[i - first] = found->holders[i].representation;
        had_memory = ifc_label_from(found->labels, xp_ref_list(alike, i - first), first + 1);
    }
    free((void *)alike);
    return had_memory;
}

static ifc_precisions *find_precisions(ifc_scene *scene)
{
    xp_refs representations = ifc_all(scene, TERM_REPRESENTATION);
    ifc_precisions *found = ifc_allocate(scene, 1, sizeof *found);
    if (!found)
        return NULL;
    found->holders = ifc_allocate(scene, representations.count, sizeof *found->holders);
    if (!found->holders)
        return found;
    for (size_t i = 0; i < representations.count; i++) {
        const xp_instance *each = xp_ref_at(representations, i);
        found->holders[i] =
            (holder){each, precision_in(ifc_ref(scene, each, TERM_REPRESENTATION_CONTEXT))};
    }
    qsort(found->holders, representations.count, sizeof *found->holders, coarsest_first);
    found->labels = ifc_new_labels(scene->inspection, (ifc_route){0});
    if (!found->labels || !label_holders(found, representations.count))
        scene->out_of_memory = true;
    return found;
}

double ifc_precision_of(ifc_scene *scene, const xp_instance *item)
{
    if (scene->finest == scene->coarsest)
        return scene->finest;
    if (!scene->precisions) {
        xp_acquire(&scene->precisions_lock);
        if (!scene->precisions)
            scene->precisions = find_precisions(scene);
        xp_unlock(&scene->precisions_lock);
    }
    const ifc_precisions *known = scene->precisions;
    uint32_t label = known && known->labels ? ifc_label_at(known->labels, item->index) : 0;
    return label ? known->holders[label - 1].precision : DEFAULT_PRECISION;
}

void ifc_free_precisions(ifc_scene *scene)
{
    ifc_precisions *known = scene->precisions;
    if (known) {
        free(known->holders);
        ifc_free_labels(known->labels);
    }
    free(known);
}
