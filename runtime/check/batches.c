/* Checks a run of instances shape by shape, which lets the processor foresee each branch. */
/* Hot: runs for every instance. */
#include "check/checker.h"

/* A batch fits the cache, and mostly holds what its instances refer to as well. */
enum { XP_BATCH = 1024, XP_CHAINS = 256 };

/* Those whose shapes' numbers end alike are chained in file order. A link is a place plus one. */
typedef struct xp_batch {
    xp_instance_table table; /* with the batch at its start */
    const uint16_t *shape_numbers;
    size_t fetched, end; /* the places of those after it that the cache is yet to be asked for */
    uint16_t firsts[XP_CHAINS], nexts[XP_BATCH];
} xp_batch;

static void chain_batch(xp_batch *batch, size_t count)
{
    memset(batch->firsts, 0, sizeof batch->firsts);
    for (size_t i = count; i-- > 0;) {
        uint16_t *first = &batch->firsts[batch->shape_numbers[i] % XP_CHAINS];
        batch->nexts[i] = *first;
        *first = (uint16_t)(i + 1);
    }
}

/* Checks the instances that start a chain and have one shape, and gives the link to the rest. */
static size_t check_chain(xp_checker *checker, xp_batch *batch, size_t link)
{
    enum { AT_ONCE = 24 };
    const xp_instance *alike[AT_ONCE];
    uint16_t number = batch->shape_numbers[link - 1];
    size_t count = 0;
    do {
        alike[count++] = xp_instance_in(batch->table, link - 1);
        link = batch->nexts[link - 1];
    } while (link && count < AT_ONCE && batch->shape_numbers[link - 1] == number);
    size_t end = batch->fetched + count < batch->end ? batch->fetched + count : batch->end;
    for (size_t place = batch->fetched; place < end; place++)
        XP_PREFETCH(xp_instance_in(batch->table, place) + 1);
    batch->fetched = end;
    xp_check_alike(checker, alike, count);
    return link;
}

void xp_check_instances(xp_checker *checker, size_t first, size_t end)
{
    const xp_model *model = checker->eval.model;
    xp_batch batch;
    for (size_t i = first; i < end && i < first + XP_BATCH; i++)
        XP_PREFETCH(xp_indexed(model, i) + 1);
    for (; first < end; first += XP_BATCH) {
        batch.table = (xp_instance_table){model->table.groups + first / XP_GROUP_SIZE,
                                          model->table.offsets + first};
        batch.shape_numbers = model->shape_numbers + first;
        batch.fetched = XP_BATCH;
        batch.end = end - first;
        chain_batch(&batch, end - first < XP_BATCH ? end - first : XP_BATCH);
        for (size_t chain = 0; chain < XP_CHAINS; chain++)
            for (size_t link = batch.firsts[chain]; link && !checker->out_of_memory;)
                link = check_chain(checker, &batch, link);
    }
    xp_sort_findings_by_instance(checker->findings);
}
