/* Checks a run of instances shape by shape, which lets the processor foresee each branch. */
/* Hot: runs for every instance. */
#include "check/checker.h"

/* A batch fits the cache, and mostly holds what its instances refer to as well. */
enum { XP_BATCH = 1024, XP_CHAINS = 256 };

/* Those whose shapes' numbers end alike are chained in file order. A link is a place plus one. */
typedef struct xp_batch {
    xp_instance_table table;     /* with the batch at its start */
    uintptr_t unfetched, stride; /* the memory of the next batch, and its share for an instance */
    uint16_t firsts[XP_CHAINS], nexts[XP_BATCH];
} xp_batch;

static void chain_batch(xp_batch *batch, size_t count)
{
    const xp_instance_entry *entries = batch->table.entries;
    memset(batch->firsts, 0, sizeof batch->firsts);
    for (size_t i = count; i-- > 0;) {
        uint16_t *first = &batch->firsts[entries[i].shape % XP_CHAINS];
        batch->nexts[i] = *first;
        *first = (uint16_t)(i + 1);
    }
}

/* Checks some instances that start a chain and have one shape, and gives the link to the rest. As
 * they are few, the cache has time to fetch a part of the next batch meanwhile. */
static size_t check_chain(xp_checker *checker, xp_batch *batch, size_t link)
{
    enum { AT_ONCE = 16, LINE = 64 };
    const xp_instance *alike[AT_ONCE];
    const xp_instance_table table = batch->table;
    uint16_t shape = table.entries[link - 1].shape;
    size_t count = 0;
    do {
        alike[count] = xp_instance_in(table, link - 1);
        link = batch->nexts[link - 1];
    } while (++count < AT_ONCE && link && table.entries[link - 1].shape == shape);
    uintptr_t line = batch->unfetched & -(uintptr_t)LINE;
    for (batch->unfetched += count * batch->stride; line + LINE <= batch->unfetched; line += LINE)
        XP_PREFETCH_AFTER(line, 0);
    xp_check_alike(checker, alike, count);
    return link;
}

/* Instances mostly follow one another in memory, with their lists between them. */
static void aim_at_next_batch(xp_batch *batch, const xp_model *model, size_t first)
{
    enum { LONGEST_STRIDE = 192 };
    batch->stride = batch->unfetched = 0;
    if (first + XP_BATCH >= model->count)
        return;
    batch->unfetched = (uintptr_t)xp_indexed(model, first);
    uintptr_t stride =
        ((uintptr_t)xp_indexed(model, first + XP_BATCH) - batch->unfetched) / XP_BATCH;
    batch->stride = stride < LONGEST_STRIDE ? stride + 1 : LONGEST_STRIDE / 2;
}

void xp_check_instances(xp_checker *checker, size_t first, size_t end)
{
    const xp_instance_table *all = &checker->eval.model->table;
    xp_batch batch;
    for (size_t i = first; i < end && i < first + XP_BATCH; i++)
        XP_PREFETCH(xp_instance_in(*all, i) + 1);
    for (; first < end; first += XP_BATCH) {
        batch.table =
            (xp_instance_table){all->groups + first / XP_GROUP_SIZE, all->entries + first};
        aim_at_next_batch(&batch, checker->eval.model, first + XP_BATCH);
        chain_batch(&batch, end - first < XP_BATCH ? end - first : XP_BATCH);
        for (size_t chain = 0; chain < XP_CHAINS; chain++)
            for (size_t link = batch.firsts[chain]; link && !checker->out_of_memory;)
                link = check_chain(checker, &batch, link);
    }
    xp_sort_findings_by_instance(checker->findings);
}
