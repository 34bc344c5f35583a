/* Reads units, points and placements, and spreads a check over the threads. */
#include "ifc/geometry/1_scene/scene.h"

#include <string.h>

#include "common/array.h"

enum { MOST_CONVERSIONS = 8, MOST_TASKS = 1024 };

static const char *item_named(const ifc_scene *scene, const xp_instance *instance, const char *name)
{
    int item = xp_item_of(xp_get_named(instance, name));
    return item ? xp_item_name(xp_schema_of(scene->model), item) : "";
}

static double factor_of_prefix(const char *prefix)
{
    static const struct {
        const char *name;
        double factor;
    } prefixes[] = {{"EXA", 1e18},  {"PETA", 1e15},  {"TERA", 1e12},   {"GIGA", 1e9},
                    {"MEGA", 1e6},  {"KILO", 1e3},   {"HECTO", 1e2},   {"DECA", 1e1},
                    {"DECI", 1e-1}, {"CENTI", 1e-2}, {"MILLI", 1e-3},  {"MICRO", 1e-6},
                    {"NANO", 1e-9}, {"PICO", 1e-12}, {"FEMTO", 1e-15}, {"ATTO", 1e-18}};
    for (size_t i = 0; i < sizeof prefixes / sizeof *prefixes; i++)
        if (strcmp(prefix, prefixes[i].name) == 0)
            return prefixes[i].factor;
    return 1;
}

/* How many SI units the project's unit of a kind is; 1 if it has none that makes sense. */
static double project_unit(ifc_scene *scene, const char *kind)
{
    const xp_instance *project = xp_ref_at(ifc_all(scene, TERM_PROJECT), 0), *unit = NULL;
    xp_refs units = xp_get_named(ifc_ref_named(project, "UnitsInContext"), "Units");
    for (size_t i = 0; i < units.count && !unit; i++)
        if (strcmp(item_named(scene, xp_ref_at(units, i), "UnitType"), kind) == 0)
            unit = xp_ref_at(units, i);
    double factor = 1;
    for (int i = 0; i < MOST_CONVERSIONS && ifc_ref_named(unit, "ConversionFactor"); i++) {
        const xp_instance *measure = ifc_ref_named(unit, "ConversionFactor");
        factor *= ifc_real_named(measure, "ValueComponent");
        unit = ifc_ref_named(measure, "UnitComponent");
    }
    factor *= factor_of_prefix(item_named(scene, unit, "Prefix"));
    return factor > 0 && isnormal(factor) ? factor : 1;
}

void ifc_open_scene(ifc_scene *scene, const ifc_inspection *inspection)
{
    scene->inspection = inspection;
    scene->model = inspection->model;
    for (int term = 0; term < TERM_COUNT; term++)
        scene->ids[term] = ifc_term_in(xp_schema_of(scene->model), (ifc_term)term);
    scene->metres = project_unit(scene, "LENGTHUNIT");
    scene->radians = project_unit(scene, "PLANEANGLEUNIT");
}

xp_value ifc_list(const ifc_scene *scene, const xp_instance *instance, ifc_term name)
{
    return xp_may_be_lost(instance, scene->ids[name]) ? xp_unset() : ifc_get(scene, instance, name);
}

xp_refs ifc_all(ifc_scene *scene, ifc_term entity)
{
    if (!scene->ids[entity])
        return xp_unset();
    xp_refs all = xp_instances_of(scene->model, scene->ids[entity]);
    if (all.kind == XP_UNSET)
        scene->out_of_memory = true;
    return all;
}

void ifc_mark_targets(ifc_scene *scene, ifc_term entity, ifc_term name, bool *marks)
{
    xp_refs owners = ifc_all(scene, entity);
    for (size_t i = 0; i < owners.count; i++) {
        xp_value value = ifc_get(scene, xp_ref_at(owners, i), name);
        if (xp_ref_of(value))
            marks[xp_ref_of(value)->index] = true;
        for (size_t k = 0; k < value.count; k++)
            if (xp_ref_at(value, k))
                marks[xp_ref_at(value, k)->index] = true;
    }
}

vec ifc_vec_of(xp_reals coordinates)
{
    return (vec){xp_real_at(coordinates, 0), xp_real_at(coordinates, 1),
                 coordinates.count > 2 ? xp_real_at(coordinates, 2) : 0};
}

vec ifc_point(const ifc_scene *scene, const xp_instance *point)
{
    return ifc_vec_of(ifc_get(scene, point, TERM_POINT_COORDINATES));
}

vec ifc_direction(const ifc_scene *scene, const xp_instance *direction, vec if_unset)
{
    return direction ? vec_unit(ifc_vec_of(ifc_get(scene, direction, TERM_DIRECTION_RATIOS)))
                     : if_unset;
}

static vec axis_of(const ifc_scene *scene, const xp_instance *placement, ifc_term axis, vec usual)
{
    return xp_may_be_lost(placement, scene->ids[axis])
               ? VEC_UNKNOWN
               : ifc_direction(scene, ifc_ref(scene, placement, axis), usual);
}

frame ifc_placement(const ifc_scene *scene, const xp_instance *placement)
{
    bool is_3d = ifc_is(scene, placement, TERM_PLACEMENT_3D);
    vec z = axis_of(scene, placement, TERM_PLACEMENT_3D_Z, VEC_Z);
    vec x = axis_of(scene, placement, is_3d ? TERM_PLACEMENT_3D_X : TERM_PLACEMENT_2D_X,
                    z.y == 0 && z.z == 0 ? VEC_Y : VEC_X);
    return frame_of(ifc_point(scene, ifc_ref(scene, placement, TERM_PLACEMENT_LOCATION)), z, x);
}

xp_lists ifc_point_list(const ifc_scene *scene, const xp_instance *list)
{
    xp_lists points = ifc_list(scene, list, TERM_LIST_3D);
    return points.count ? points : ifc_list(scene, list, TERM_LIST_2D);
}

vec ifc_listed_point(xp_lists points, int64_t index)
{
    return index >= 1 && index <= points.count ? ifc_vec_of(xp_at(points, (size_t)index - 1))
                                               : VEC_UNKNOWN;
}

static void *noting_failure(ifc_scene *scene, void *memory)
{
    if (!memory)
        scene->out_of_memory = true;
    return memory;
}

void *ifc_allocate(ifc_scene *scene, size_t count, size_t size)
{
    return noting_failure(scene, calloc(count ? count : 1, size));
}

void *ifc_grow(ifc_scene *scene, void *items, size_t count, size_t *capacity, size_t size)
{
    return noting_failure(scene, room_for_one_more(items, count, capacity, size));
}

typedef struct round_of_checks {
    ifc_scene *scene;
    xp_refs instances;
    size_t per_task;
    ifc_check *check;
    void *context;
} round_of_checks;

static bool run_checks(void *context, size_t task, const xp_worker *worker)
{
    const round_of_checks *job = context;
    (void)worker;
    size_t end = (task + 1) * job->per_task;
    for (size_t i = task * job->per_task; i < end && i < job->instances.count; i++)
        job->check(job->scene, xp_ref_at(job->instances, i), job->context);
    return !job->scene->out_of_memory;
}

void ifc_check_each(ifc_scene *scene, ifc_term entity, ifc_check *check, void *context)
{
    xp_refs instances = ifc_all(scene, entity);
    round_of_checks job = {scene, instances, instances.count / MOST_TASKS + 1, check, context};
    size_t tasks = (instances.count + job.per_task - 1) / job.per_task;
    if (tasks && !scene->out_of_memory)
        xp_run_job(&(xp_job){.run = run_checks,
                             .context = &job,
                             .tasks = tasks,
                             .workers = xp_worker_count(scene->inspection->threads, tasks)});
}
