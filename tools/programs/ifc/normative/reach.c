/* IFC106: marks all that the rooted instances lead to, and reports the rest. */
#include "ifc/normative/reach.h"

#include <string.h>

#include "common/array.h"
#include "system/threads.h"

const xp_rule_info ifc_reach_rule = {.name = "Resource.ReachableFromRoot",
                                     .code = "IFC106",
                                     .description =
                                         "An instance with no GlobalId should be used, directly or "
                                         "through others, by one that has a GlobalId.",
                                     .rule_set = IFC_NORMATIVE,
                                     .severity = XP_WARNING};

/* By these, what only describes an instance is reached from it. */
static const char *const followed_inverses[] = {"StyledByItem",
                                                "LayerAssignment",
                                                "LayerAssignments",
                                                "HasCoordinateOperation",
                                                "HasSubContexts",
                                                "HasProperties",
                                                "HasRepresentation",
                                                "HasColours",
                                                "HasTextures",
                                                "HasShapeAspects",
                                                "WellKnownText",
                                                "Relates",
                                                "RelatesTo",
                                                "IsRelatedWith",
                                                "IsRelatedBy",
                                                "IsPointedTo",
                                                "IsPointer",
                                                "ApprovedResources",
                                                "HasApprovals",
                                                "PropertyDependsOn",
                                                "PropertyForDependance",
                                                "PropertiesForConstraint",
                                                "HasConstraints",
                                                "ExternalReferenceForResources",
                                                "HasExternalReference",
                                                "HasExternalReferences",
                                                NULL};

enum { ROOTS_PER_TASK = 256 };

/* One thread's share. */
typedef struct walker {
    struct reach *reach;
    const xp_instance **pending;
    size_t count, capacity;
    xp_id **routes; /* by entity: the attributes that can lead on, and then 0 */
    const xp_instance *user;
    bool out_of_memory;
} walker;

typedef struct reach {
    const xp_schema *schema;
    xp_refs roots;
    xp_id dead_end; /* is reached, but leads nowhere */
    size_t entity_end;
    atomic_bool *reached;      /* by index */
    const xp_instance **users; /* by index: the first that refers to one that is not reached */
    walker walkers[XP_MAX_THREADS];
} reach;

typedef void visit_target(walker *walk, const xp_instance *target);

static bool may_refer(const xp_schema *schema, xp_id type)
{
    xp_type_info about = xp_about_type(schema, type);
    return about.element ? may_refer(schema, about.element)
                         : about.kind == XP_TYPE_ENTITY || about.kind == XP_TYPE_SELECT;
}

static bool leads_on(const xp_schema *schema, xp_id attribute)
{
    xp_attribute_info about = xp_about_attribute(schema, attribute);
    for (size_t i = 0; about.kind == XP_INVERSE && followed_inverses[i]; i++)
        if (strcmp(followed_inverses[i], about.name) == 0)
            return true;
    return about.kind == XP_EXPLICIT && may_refer(schema, about.type);
}

/* Complex instances have the entity 0, and so get a new route each. */
static const xp_id *route_of(walker *walk, const xp_instance *instance)
{
    xp_id entity = xp_entity_of(instance), **route = &walk->routes[entity];
    if (entity && *route)
        return *route;
    size_t count = 0, used = 0;
    while (xp_instance_attribute_at(instance, count))
        count++;
    free(*route);
    *route = calloc(count + 1, sizeof **route);
    walk->out_of_memory |= !*route;
    for (size_t i = 0; *route && i < count; i++)
        if (leads_on(walk->reach->schema, xp_instance_attribute_at(instance, i)))
            (*route)[used++] = xp_instance_attribute_at(instance, i);
    return *route;
}

static void visit_value(walker *walk, xp_value value, visit_target *visit)
{
    if (value.kind == XP_REF)
        visit(walk, value.as.instance);
    for (size_t i = 0; value.kind >= XP_LIST && i < value.count; i++)
        visit_value(walk, xp_at(value, i), visit);
}

static void mark(walker *walk, const xp_instance *instance)
{
    atomic_bool *reached = &walk->reach->reached[instance->index];
    /* Two threads may both take an instance, which only repeats a step. */
    if (atomic_load_explicit(reached, memory_order_relaxed))
        return;
    atomic_store_explicit(reached, true, memory_order_relaxed);
    const xp_instance **pending = (const xp_instance **)room_for_one_more(
        (void *)walk->pending, walk->count, &walk->capacity, sizeof *pending);
    walk->out_of_memory |= !pending;
    if (pending) {
        walk->pending = pending;
        pending[walk->count++] = instance;
    }
}

static bool walk_from_roots(void *context, size_t task, const xp_worker *worker)
{
    reach *all = context;
    walker walk = all->walkers[worker->number];
    for (size_t i = task * ROOTS_PER_TASK; i < (task + 1) * ROOTS_PER_TASK && i < all->roots.count;
         i++) {
        for (mark(&walk, xp_ref_at(all->roots, i)); walk.count;) {
            const xp_instance *instance = walk.pending[--walk.count];
            if (!xp_is_a(instance, all->dead_end))
                for (const xp_id *step = route_of(&walk, instance); step && *step; step++)
                    visit_value(&walk, xp_get(instance, *step), mark);
        }
    }
    all->walkers[worker->number] = walk;
    return !walk.out_of_memory;
}

static void note_user(walker *walk, const xp_instance *target)
{
    reach *all = walk->reach;
    if (!all->reached[target->index] && !all->users[target->index] && target != walk->user)
        all->users[target->index] = walk->user;
}

static void find_users(reach *all, const xp_model *model)
{
    walker *walk = &all->walkers[0];
    for (size_t i = 0; i < xp_instance_count(model); i++) {
        walk->user = all->reached[i] ? NULL : xp_instance_at(model, i);
        for (const xp_id *step = walk->user ? route_of(walk, walk->user) : NULL; step && *step;
             step++)
            if (xp_about_attribute(all->schema, *step).kind == XP_EXPLICIT)
                visit_value(walk, xp_get(walk->user, *step), note_user);
    }
}

static void report_unreached(const reach *all, const ifc_inspection *inspection)
{
    for (size_t i = 0; i < xp_instance_count(inspection->model); i++) {
        const xp_instance *instance = all->reached[i] ? NULL : xp_instance_at(inspection->model, i);
        if (!instance || strcmp(xp_entity_name(instance), "?") == 0)
            continue;
        const xp_instance *user = all->users[i];
        if (user)
            ifc_report(inspection, &ifc_reach_rule, instance, &(ifc_culprits){{user}, 1},
                       "It is used by #%llu, but nothing with a GlobalId leads to that.",
                       (unsigned long long)user->name);
        else
            ifc_report(inspection, &ifc_reach_rule, instance, NULL, "Nothing uses it.");
    }
}

static bool run(reach *all, const ifc_inspection *inspection)
{
    xp_job job = {
        .run = walk_from_roots, .context = all, .tasks = (all->roots.count / ROOTS_PER_TASK) + 1};
    job.workers = xp_worker_count(inspection->threads, job.tasks);
    for (unsigned i = 0; i < job.workers; i++) {
        all->walkers[i] =
            (walker){.reach = all, .routes = (xp_id **)calloc(all->entity_end, sizeof(xp_id *))};
        if (!all->walkers[i].routes)
            return false;
    }
    if (!all->reached || !all->users || all->roots.kind == XP_UNSET || !xp_run_job(&job))
        return false;
    find_users(all, inspection->model);
    report_unreached(all, inspection);
    return !all->walkers[0].out_of_memory;
}

bool ifc_check_reach(const ifc_inspection *inspection)
{
    const xp_schema *schema = xp_schema_of(inspection->model);
    size_t count = xp_instance_count(inspection->model) + 1;
    reach all = {.schema = schema,
                 .roots = xp_instances_of(inspection->model, xp_type_named(schema, "IfcRoot")),
                 .dead_end = xp_type_named(schema, "IfcResourceLevelRelationship"),
                 .reached = calloc(count, sizeof *all.reached),
                 .users = (const xp_instance **)calloc(count, sizeof *all.users)};
    for (size_t i = 0; xp_type_at(schema, i); i++)
        if (xp_type_at(schema, i) >= all.entity_end)
            all.entity_end = xp_type_at(schema, i) + 1U;
    bool done = run(&all, inspection);
    for (walker *walk = all.walkers; walk < all.walkers + XP_MAX_THREADS; walk++) {
        for (size_t i = 0; walk->routes && i < all.entity_end; i++)
            free(walk->routes[i]);
        free((void *)walk->routes);
        free((void *)walk->pending);
    }
    free(all.reached);
    free((void *)all.users);
    return done;
}
