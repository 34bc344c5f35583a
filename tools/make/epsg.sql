-- Writes the EPSG codes of PROJ's database as the two EXPRESS functions that
-- express/normative/epsg-codes.exp calls. Codes that follow one another are joined into ranges.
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
tests AS (
    SELECT part, printf('  IF InEpsgRanges(Code, [%s]) THEN Answer := %s; END_IF;',
                        group_concat(bounds, ', '), answer) AS line
    FROM ranges GROUP BY part, answer)
SELECT printf('(* From the EPSG Dataset %s, which IOGP owns. *)
--@for IFC4*
FUNCTION InEpsgRanges(Code : INTEGER; Bounds : LIST OF INTEGER) : LOGICAL;
  REPEAT i := 1 TO SIZEOF(Bounds) BY 2;
    IF {Bounds[i] <= Code <= Bounds[i + 1]} THEN RETURN (TRUE); END_IF;
  END_REPEAT;
  RETURN (FALSE);
END_FUNCTION;
FUNCTION EpsgKind(Code : INTEGER) : STRING;
LOCAL Answer : STRING := ''unknown''; END_LOCAL;
%s
  RETURN (Answer);
END_FUNCTION;
FUNCTION EpsgMetresPerUnit(Code : INTEGER) : REAL;
LOCAL Answer : REAL; END_LOCAL;
%s
  RETURN (Answer);
END_FUNCTION;',
    (SELECT value FROM metadata WHERE key = 'EPSG.VERSION' AND value NOT GLOB '*[^v.0-9a-z]*'),
    (SELECT group_concat(line, char(10)) FROM tests WHERE part = 1),
    (SELECT group_concat(line, char(10)) FROM tests WHERE part = 2));
