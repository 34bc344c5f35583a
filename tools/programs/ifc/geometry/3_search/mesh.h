/* The edges of a shell or a face set, between vertices that are one if their coordinates are. */
#ifndef IFC_GEOMETRY_MESH_H
#define IFC_GEOMETRY_MESH_H

#include "ifc/geometry/1_scene/scene.h"

typedef struct mesh_edge {
    uint32_t from, to, face;
} mesh_edge;

/* Starts zeroed but for the scene. */
typedef struct mesh {
    ifc_scene *scene;
    xp_value faces; /* instances, or the indices of triangles */
    vec *vertices;
    mesh_edge *edges; /* one for each use, face by face */
    size_t vertex_count, edge_count, edge_capacity;
    uint32_t *slots; /* a hash table of the vertices, counted from 1 */
    size_t slot_count;
    size_t listed_points;
    /* What ended the reading, unless another rule reports it: an index that is beyond its list, or
     * words that follow the name of the shell. */
    int64_t stray_index;
    const char *excuse;
} mesh;

/* Each returns false if something is missing or faulty. */
bool mesh_read_shell(mesh *net, const xp_instance *shell);
bool mesh_read_face_set(mesh *net, const xp_instance *set);
void mesh_free(mesh *net);

/* Gives the uses that join the same two vertices the same number, below `*count`. The caller frees
 * the result, which is NULL if memory runs out. */
uint32_t *mesh_number_edges(const mesh *net, uint32_t *count);

#endif
