/* A curve as a row of pieces, and what can be done to the last ones, from `first` on. */
#ifndef IFC_GEOMETRY_PATH_H
#define IFC_GEOMETRY_PATH_H

#include "ifc/geometry/2_curves/piece.h"

typedef struct path {
    ifc_scene *scene;
    piece *pieces;
    size_t count, capacity;
    size_t work;
    unsigned depth;
    /* The first instance that could not be followed, and words that follow its name to say why.
     * A fault in the model leaves them NULL, as the schema or another rule reports it. */
    const xp_instance *obstacle;
    const char *excuse;
} path;

typedef struct path_place {
    size_t piece;
    double t;
} path_place;

typedef enum path_measure { BY_LENGTH, BY_PARAMETER } path_measure;

/* Notes the obstacle, and returns false. */
bool path_give_up(path *route, const xp_instance *obstacle, const char *excuse);
/* Counts a step towards a limit, which curves that use each other many times over can reach. */
bool path_count_work(path *route, const xp_instance *curve);
bool path_add(path *route, const piece *part);
void path_free(path *route);

bool path_comes_before(const path *route, path_place a, path_place b);
void path_reverse(path *route, size_t first, size_t end);
/* Keeps what lies between two places, in the direction from one to the other. */
void path_cut(path *route, size_t first, path_place from, path_place to);
/* Turns and shifts it, so that it starts at the origin of `axes` and along their x axis. */
void path_move(path *route, size_t first, const frame *axes);

/* Which of them an IfcCurveMeasureSelect holds. */
path_measure path_measure_of(const ifc_scene *scene, xp_value value);
/* Prepares the pieces for `path_place_at`, and returns the total. */
double path_measure_all(path *route, size_t first, path_measure measure);
/* A joint belongs to the piece before it. The first and the last piece go on without end. */
path_place path_place_at(const path *route, size_t first, path_measure measure, double value);
path_place path_place_nearest(const path *route, size_t first, vec point);

pose path_start(const path *route, size_t first);
pose path_end(const path *route);

#endif
