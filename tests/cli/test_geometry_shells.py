"""The normative rules on shells, faces and repeated points, with the schema in ifc_miniature/."""

import itertools
import math
import random

from geometry_support import Model, Ref, broken, culprits
from support import TestCase

CORNERS = list(itertools.product((0, 1), repeat=3))
SIDES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
SQUARE = [(0, 0, 0), (4, 0, 0), (4, 4, 0), (0, 4, 0)]


def cube(x=0, y=0):
    return [[(CORNERS[i][0] + x, CORNERS[i][1] + y, CORNERS[i][2]) for i in side] for side in SIDES]


def bound(model, points, entity="IfcFaceOuterBound", forwards=True):
    return model.add(entity, model.add("IfcPolyLoop", model.points(points)), forwards)


def face(model, outer, *holes, entity="IfcFace"):
    return model.add(
        entity, [bound(model, outer), *(bound(model, h, "IfcFaceBound") for h in holes)]
    )


def shell(model, faces, solid="IfcFacetedBrep"):
    made = model.add(
        "IfcConnectedFaceSet", [f if isinstance(f, Ref) else face(model, f) for f in faces]
    )
    if solid:
        model.add(solid, made)
    return made


class ShellTest(TestCase):
    def test_vertices_are_one_if_their_coordinates_are(self):
        model, sides = Model(), cube()
        sides[0][0] = (-0.0, -0.0, -0.0)
        shell(model, sides)
        self.assertEqual(broken(model), [])

    def test_a_hole_is_one_finding_with_the_faces_around_it(self):
        model = Model()
        faces = [face(model, side) for side in cube()[1:]]
        made = shell(model, faces)
        (finding,) = model.check()
        self.assertEqual((finding["instance"], finding["code"]), (made, "GEM001"))
        self.assertEqual(
            finding["reason"],
            "This fails for 4 of its 12 edges; the first, from (0, 0, 1) to (0, 0, 0) in face 2, "
            "has 1 use in that direction and 0 in the other.",
        )
        self.assertEqual(culprits(finding), faces[1:])

    def test_the_orientation_of_a_bound_counts(self):
        model, (first, *rest) = Model(), cube()
        shell(model, [model.add("IfcFace", [bound(model, first[::-1], forwards=False)]), *rest])
        flipped = shell(model, [first[::-1], *rest])
        self.assertEqual(broken(model), [(flipped, "EdgesUsedTwice")])

    def test_only_the_shells_of_faceted_solids_must_be_closed(self):
        model = Model()
        shell(model, cube()[1:], solid="IfcManifoldSolidBrep")
        outer, void = (shell(model, cube()[1:], solid=None) for _ in range(2))
        model.add("IfcFacetedBrepWithVoids", outer, [void])
        self.assertEqual(broken(model), [(outer, "EdgesUsedTwice"), (void, "EdgesUsedTwice")])

    def test_solids_that_touch_along_an_edge_use_it_too_often(self):
        model = Model()
        shell(model, cube() + cube(1, 1))
        (finding,) = model.check()
        self.assertRegex(finding["reason"], "1 of its 23 edges.* 2 uses in that direction and 2 in")

    def test_the_smaller_pieces_are_blamed(self):
        model = Model()
        stray = face(model, cube(5)[0])
        shell(model, [stray, *cube()], solid=None)
        (finding,) = model.check()
        self.assertEqual((finding["code"], culprits(finding)), ("BRP002", [stray]))
        self.assertRegex(finding["reason"], "2 pieces.* 6 of its 7 faces")

    def test_the_bounds_of_a_face_are_joined(self):
        model, hole = Model(), [(1, 1, 0), (1, 2, 0), (2, 1, 0)]
        shell(model, [face(model, SQUARE, hole), hole], solid=None)
        self.assertEqual(broken(model), [])

    def test_edge_loops(self):
        def edge_face(points):
            uses = []
            for ends in zip(points, points[1:] + points[:1]):
                vertices = [model.add("IfcVertexPoint", model.point(p)) for p in sorted(ends)]
                edge = model.add("IfcEdge", *vertices)
                uses.append(model.add("IfcOrientedEdge", edge, ends[0] < ends[1]))
            loop = model.add("IfcEdgeLoop", uses)
            return model.add("IfcFace", [model.add("IfcFaceBound", loop, True)])

        model = Model()
        shell(model, [*map(edge_face, cube()[:3]), *cube()[3:]])
        apart = shell(model, [*map(edge_face, cube() + cube(3))])
        self.assertEqual(broken(model), [(apart, "InOnePiece")])

    def test_what_reading_lost_costs_no_second_finding(self):
        model = Model()
        shell(model, [Ref(999999), *cube()[1:]])
        loop = model.add("IfcPolyLoop", [Ref(999999), *model.points(cube()[0][1:])])
        shell(
            model, [model.add("IfcFace", [model.add("IfcFaceOuterBound", loop, True)]), *cube()[1:]]
        )
        shell(model, [model.add("IfcFace", None), *cube()[1:]])
        shell(model, [])
        self.assertEqual(broken(model), [])

    def test_a_loop_that_is_used_without_measure_leaves_it_undecided(self):
        model = Model()
        repeated = shell(model, [face(model, [(i, i * i, 0) for i in range(3000)])] * 3000)
        self.assertEqual(broken(model), [(repeated, "undecided")])


class FaceSetTest(TestCase):
    TRIANGLES = tuple((s[0] + 1, s[i] + 1, s[i + 1] + 1) for s in SIDES for i in (1, 2))

    def triangles(self, model, indices, closed=True, points=CORNERS, renumbering=None):
        listed = model.point_list(points)
        return model.add("IfcTriangulatedFaceSet", listed, closed, renumbering, indices)

    def test_only_a_set_that_says_so_must_be_closed(self):
        model = Model()
        self.triangles(model, self.TRIANGLES)
        sets = [self.triangles(model, self.TRIANGLES[1:], closed) for closed in (True, False, None)]
        self.assertEqual(broken(model), [(sets[0], "EdgesUsedTwice")])

    def test_repeated_and_renumbered_points(self):
        model = Model()
        apart = [tuple(i + 8 * (n % 2) for i in each) for n, each in enumerate(self.TRIANGLES)]
        self.triangles(model, apart, points=CORNERS * 2)
        self.triangles(model, apart, renumbering=[*range(1, 9)] * 2)
        far = [tuple(i + 800 for i in each) for each in self.TRIANGLES]
        self.triangles(model, far, points=CORNERS * 101)
        self.assertEqual(broken(model), [])

    def test_holes_in_polygons(self):
        model = Model()
        points = model.point_list([*SQUARE, (1, 1, 0), (1, 2, 0), (2, 1, 0)])
        pierced = model.add("IfcIndexedPolygonalFaceWithVoids", (1, 2, 3, 4), [(5, 6, 7)])
        back, plug = (model.add("IfcIndexedPolygonalFace", i) for i in [(4, 3, 2, 1), (7, 6, 5)])
        model.add("IfcPolygonalFaceSet", points, True, None, [pierced, back, plug])
        model.add("IfcPolygonalFaceSet", points, True, None, [pierced, back])
        (finding,) = model.check()
        self.assertEqual(culprits(finding), [pierced])

    def test_an_index_beyond_the_list_leaves_it_undecided(self):
        model = Model()
        self.triangles(model, [*self.TRIANGLES, (1, 2, 2**62)])
        (finding,) = model.check()
        self.assertEqual((finding["kind"], finding["severity"]), ("undecided", "warning"))
        self.assertIn(f"has the index {2**62}, for which there is no point", finding["message"])

    def test_vertices_with_very_many_edges(self):
        count, model = 20000, Model()
        points = [(0, 0, 1), (0, 0, -1), *((i, 1, 0) for i in range(count))]
        rim = [(3 + i, 3 + (i + 1) % count) for i in range(count)]
        faces = [(1, a, b) for a, b in rim] + [(2, b, a) for a, b in rim]
        self.triangles(model, faces[:-1], points=points)
        self.assertIn("3 of its 60000 edges", model.check()[0]["reason"])


class PlanarFaceTest(TestCase):
    def bent(self, height, shift=0):
        return [(x + shift, y + shift, z + shift) for x, y, z in [*SQUARE[:3], (0, 4, height)]]

    def test_the_plane_runs_between_the_points(self):
        for shift in (0, 5e6):
            model = Model()
            face(model, self.bent(3.9e-5, shift))
            bent = face(model, self.bent(4.1e-5, shift))
            self.assertEqual(broken(model), [(bent, "Planar")])

    def test_a_hole_must_lie_in_it(self):
        model = Model()
        face(model, SQUARE[:3], [(2, 1, 0), (3, 2, 0.25), (3, 1, 0)])
        (finding,) = model.check()
        self.assertIn(f"the farthest is #{culprits(finding)[0]}, by 0.25.", finding["reason"])

    def test_faces_without_a_plane_are_passed_over(self):
        model = Model()
        face(model, self.bent(1), entity="IfcFaceSurface")
        model.add("IfcFace", [bound(model, self.bent(1), "IfcFaceBound")])
        model.add("IfcFace", [bound(model, self.bent(1)), bound(model, SQUARE)])
        face(model, [(0.1 * i, 0.7 * i, 0.3 * i) for i in (1, 2, 7, 4)])
        face(model, [(1e300, 0, 0), (0, 1e300, 0), (-1e300, 0, 1e300), (0, -1e308, 0)])
        self.assertEqual(broken(model), [])

    def test_the_precision_is_the_largest_of_the_representations_that_reach_it(self):
        model = Model()
        loose, strict, shared, mapped, unused = (face(model, self.bent(0.004)) for _ in range(5))
        fine = face(model, self.bent(4e-7))
        model.show(loose, 0.01)
        model.show(strict, None)
        model.show(shared, 1e-8)
        model.show(shared, 0.01)
        model.show(model.show(mapped, 1e-8), 0.01)
        model.show(fine, 1e-8)
        self.assertEqual([name for name, _ in broken(model)], [strict, unused, fine])


class RepeatedPointTest(TestCase):
    def test_loops_and_polylines(self):
        model = Model()
        model.polyline(*SQUARE, SQUARE[0])
        loop = model.add("IfcPolyLoop", model.points([*SQUARE, SQUARE[0]]))
        copy = model.polyline(*SQUARE, (0, 9e-6, 0))
        middle = model.polyline(*SQUARE, (4, 9e-6, 0), SQUARE[0])
        model.polyline(*SQUARE, (4, 11e-6, 0))
        expected = [
            (loop, "DistinctPoints"),
            (copy, "ClosedByFirstPoint"),
            (middle, "DistinctPoints"),
        ]
        self.assertEqual(broken(model), expected)

    def test_long_loops_agree_with_a_search_of_all_pairs(self):
        dice, model, expected = random.Random(1), Model(), {}
        for _ in range(30):
            points = [tuple(dice.uniform(-15e-5, 15e-5) for _ in "xyz") for _ in range(100)]
            kept = []
            for point in points:
                if all(math.dist(point, other) >= 1e-5 for other in kept):
                    kept.append(point)
            loop = model.add("IfcPolyLoop", model.points(points))
            if len(kept) < len(points):
                expected[loop] = len(points) - len(kept)
        self.assertEqual({f["instance"]: f["related_count"] for f in model.check()}, expected)
        self.assertLess(10, len(expected))

    def test_very_many_equal_points(self):
        model = Model()
        model.polyline(*[(1e60, 1)] * 100000)
        self.assertIn("It has 99998 points within", model.check()[0]["reason"])

    def test_steps_of_indexed_curves(self):
        model, points = Model(), [(0, 0), (1, 0), (1, 9e-6), (1, 1), (0, 0)]
        listed = model.indexed(points)
        model.indexed(points, (1, 2, 4), (4, 3, 1))
        in_segment = model.indexed(points, (1, 2), (2, 3, 4))
        stray = model.indexed(points, (1, 6))
        expected = [
            (listed, "DistinctPoints"),
            (in_segment, "DistinctPoints"),
            (stray, "undecided"),
        ]
        self.assertEqual(broken(model), expected)

    def test_arcs_must_bend(self):
        model = Model()
        model.indexed([(5, 5, 5), (6, 6, 5 + 11e-6), (7, 7, 5)], [1, 2, 3])
        middles = [(6, 6, 5 + 9e-6), (9, 9, 5)]
        flat = [model.indexed([(5, 5, 5), middle, (7, 7, 5)], [1, 2, 3]) for middle in middles]
        flat.append(model.indexed([(0, 0), (1, 1)], [1, 2, 1]))
        self.assertEqual(broken(model), [(each, "ArcsBend") for each in flat])

    def test_threads_do_not_change_the_report(self):
        model = Model()
        for i in range(200):
            model.show(shell(model, [*cube()[1:], [*SQUARE, (0, 4, 1e-4)]]), 10.0 ** -(i % 7))
        self.assertEqual(model.check("--threads=1"), model.check("--threads=4"))
        self.assertLess(200, len(model.check()))
