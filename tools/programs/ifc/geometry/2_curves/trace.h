/* Turns the curves of a model into pieces. */
#ifndef IFC_GEOMETRY_TRACE_H
#define IFC_GEOMETRY_TRACE_H

#include "ifc/geometry/2_curves/path.h"

/* Each adds at least one piece to the path, or returns false. A curve without ends gives the piece
 * from its parameter 0 to 1. A gradient or cant curve gives its own segments, without its base. */
bool trace_curve(path *route, const xp_instance *curve);
bool trace_segment(path *route, const xp_instance *segment);

/* ---- The parts of the work ---- */

/* Reads a line, conic, spiral or polynomial, or an offset of one; false for any other curve. */
bool read_endless_curve(const ifc_scene *scene, const xp_instance *curve, piece *part);

bool trace_polyline(path *route, const xp_instance *curve);
bool trace_indexed_curve(path *route, const xp_instance *curve);
bool trace_spline(path *route, const xp_instance *curve);
bool trace_trimmed_curve(path *route, const xp_instance *curve);
bool trace_curve_segment(path *route, const xp_instance *segment);

#endif
