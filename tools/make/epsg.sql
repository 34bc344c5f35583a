-- Writes the EPSG codes of PROJ's database as the two EXPRESS functions that
-- express/normative/epsg-codes.exp calls. Codes that follow one another are joined into ranges.
-- They are looked up in lists, as a finding's reason would quote the ranges in an IF.
WITH
units AS (
    SELECT crs.code, min(unit.conv_factor) AS metres
    FROM projected_crs AS crs
    JOIN axis ON axis.coordinate_system_auth_name = crs.coordinate_system_auth_name
        AND axis.coordinate_system_code = crs.coordinate_system_code
    JOIN unit_of_measure AS unit ON unit.auth_name = axis.uom_auth_name AND unit.code = axis.uom_code
    WHERE crs.auth_name = 'EPSG' AND axis.coordinate_system_order <= 2
    GROUP BY crs.code
    HAVING min(unit.conv_factor) = max(unit.conv_factor)),
systems AS (
    SELECT CAST(crs.code AS INTEGER) AS code, replace(crs.table_name, '_crs', '') AS kind, metres
    FROM crs_view AS crs
    LEFT JOIN compound_crs AS compound ON compound.auth_name = 'EPSG' AND compound.code = crs.code
    LEFT JOIN units ON units.code = coalesce(compound.horiz_crs_code, crs.code)
    WHERE crs.auth_name = 'EPSG' AND NOT crs.deprecated),
answers AS (
    SELECT 1 AS part, code, quote(kind) AS answer FROM systems
    UNION ALL
    SELECT 2, code, printf('%.16E', metres) FROM systems WHERE metres > 0),
ranges AS (
    SELECT part, answer, printf('%d, %d', min(code), max(code)) AS bounds
    FROM (SELECT *, code - row_number() OVER (PARTITION BY part, answer ORDER BY code) AS run
          FROM answers)
    GROUP BY part, answer, run),
ranges_by_answer AS (
    SELECT part, answer, printf('[%s]', group_concat(bounds, ', ')) AS bounds
    FROM ranges GROUP BY part, answer),
lists AS (
    SELECT part, group_concat(answer, ', ') AS answers, group_concat(bounds, ',' || char(10)) AS bounds
    FROM ranges_by_answer GROUP BY part)
SELECT printf('(* From the EPSG Dataset %s, which IOGP owns. *)
--@for IFC4*
FUNCTION EpsgRow(Code : INTEGER; Bounds : LIST OF LIST OF INTEGER) : INTEGER;
  REPEAT Row := 1 TO SIZEOF(Bounds);
    REPEAT i := 1 TO SIZEOF(Bounds[Row]) BY 2;
      IF {Bounds[Row][i] <= Code <= Bounds[Row][i + 1]} THEN RETURN (Row); END_IF;
    END_REPEAT;
  END_REPEAT;
  RETURN (?);
END_FUNCTION;
FUNCTION EpsgKind(Code : INTEGER) : STRING;
LOCAL Answers : LIST OF STRING := [%s]; END_LOCAL;
  RETURN (NVL(Answers[EpsgRow(Code, [%s])], ''unknown''));
END_FUNCTION;
FUNCTION EpsgMetresPerUnit(Code : INTEGER) : REAL;
LOCAL Answers : LIST OF REAL := [%s]; END_LOCAL;
  RETURN (Answers[EpsgRow(Code, [%s])]);
END_FUNCTION;',
    (SELECT value FROM metadata WHERE key = 'EPSG.VERSION' AND value NOT GLOB '*[^v.0-9a-z]*'),
    kinds.answers, kinds.bounds, sizes.answers, sizes.bounds)
FROM lists AS kinds, lists AS sizes WHERE kinds.part = 1 AND sizes.part = 2;
