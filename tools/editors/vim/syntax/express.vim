" EXPRESS (ISO 10303-11), with the overlays of expressc.
if exists('b:current_syntax')
  finish
endif

syntax case ignore
" Remarks nest and strings may span lines, so no later line is safe to start from.
syntax sync fromstart

syntax keyword expressStructure CONSTANT END_CONSTANT END_ENTITY END_FUNCTION END_PROCEDURE END_RULE
syntax keyword expressStructure END_SCHEMA END_SUBTYPE_CONSTRAINT END_TYPE ENTITY FUNCTION PROCEDURE
syntax keyword expressStructure RULE SCHEMA SUBTYPE_CONSTRAINT TYPE
syntax keyword expressKeyword ABSTRACT AS BASED_ON DERIVE END_LOCAL EXTENSIBLE FIXED FOR FROM
syntax keyword expressKeyword INVERSE LOCAL OF OPTIONAL REFERENCE RENAMED SUBTYPE SUPERTYPE
syntax keyword expressKeyword TOTAL_OVER UNIQUE USE VAR WHERE WITH
syntax keyword expressStatement ALIAS BEGIN BY CASE ELSE END END_ALIAS END_CASE END_IF END_REPEAT
syntax keyword expressStatement ESCAPE IF OTHERWISE REPEAT RETURN SKIP THEN TO UNTIL WHILE
syntax keyword expressOperator AND ANDOR DIV IN LIKE MOD NOT ONEOF OR XOR
syntax keyword expressType AGGREGATE ARRAY BAG BINARY BOOLEAN ENUMERATION GENERIC GENERIC_ENTITY
syntax keyword expressType INTEGER LIST LOGICAL NUMBER REAL SELECT SET STRING
syntax keyword expressConstant CONST_E FALSE PI SELF TRUE UNKNOWN
syntax keyword expressFunction ABS ACOS ASIN ATAN BLENGTH COS EXISTS EXP FORMAT HIBOUND HIINDEX
syntax keyword expressFunction INSERT LENGTH LOBOUND LOG LOG10 LOG2 LOINDEX NVL ODD QUERY REMOVE
syntax keyword expressFunction ROLESOF SIN SIZEOF SQRT TAN TYPEOF USEDIN VALUE VALUE_IN VALUE_UNIQUE
syntax match expressStructure /\<EXTEND\ze\_s\+\%(ENTITY\|TYPE\)\>/
syntax match expressConstant /?/

syntax match expressNumber /\<\d\+\%(\.\d*\%(e[-+]\=\d\+\)\=\)\=/
syntax match expressNumber /%[01]\+/
syntax match expressString /"\x*"/
syntax region expressString start=/'/ skip=/''/ end=/'/

syntax match expressComment /--.*/ contains=@Spell
syntax match expressPreProc /--@.*/
syntax region expressRemark start=/(\*/ end=/\*)/ contains=expressRemark,@Spell

highlight default link expressStructure Structure
highlight default link expressKeyword Keyword
highlight default link expressStatement Statement
highlight default link expressOperator Operator
highlight default link expressType Type
highlight default link expressConstant Constant
highlight default link expressFunction Function
highlight default link expressNumber Number
highlight default link expressString String
highlight default link expressComment Comment
highlight default link expressPreProc PreProc
highlight default link expressRemark Comment

let b:current_syntax = 'express'
