/* The grammar of EXPRESS (ISO 10303-11:2004, annex A). */

%require "3.6"
%expect 0
%define api.pure full
%define api.prefix {express_}
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {source_range}
%define parse.error custom
%define parse.lac full
%define parse.lac.es-capacity-initial {64}
%locations
%param {struct parser *p}

%code requires {
#include "syntax/ast.h"

struct parser;
}

%code {
#include <string.h>

#include "syntax/nodes.h"
#include "syntax/parser_state.h"

/* The stacks grow in the arena, so the jump that a failed allocation makes leaks nothing. */
#define ENLARGE(stack, used)                                                                       \
    (*(stack) = memcpy(arena_allocate(M, PARSER_STACK_LIMIT * sizeof **(stack)), *(stack),         \
                       (size_t)(used)))
#define yyoverflow(message, states, state_bytes, values, value_bytes, places, place_bytes, size)   \
    do {                                                                                           \
        if (*(size) == PARSER_STACK_LIMIT)                                                         \
            goto yyexhaustedlab;                                                                   \
        ENLARGE(states, state_bytes), ENLARGE(values, value_bytes), ENLARGE(places, place_bytes);  \
        *(size) = PARSER_STACK_LIMIT;                                                              \
    } while (0)
#define YYINITDEPTH 64

/* An empty rule sits at the end of what precedes it. */
#define YYLLOC_DEFAULT(whole, parts, count)                                                        \
    ((whole) = (source_range){YYRHSLOC(parts, count).file,                                         \
                              (count) ? YYRHSLOC(parts, 1).start : YYRHSLOC(parts, 0).end,         \
                              YYRHSLOC(parts, count).end})

#define M (p->memory)
#define EMPTY(list) ((list).items = NULL, (list).count = (list).capacity = 0)
#define START(list, item) (EMPTY(list), PUSH(M, list, item))
#define APPEND(list, earlier, item) ((list) = (earlier), PUSH(M, list, item))
#define APPEND_ALL(list, more)                                                                     \
    for (size_t i = 0; i < (more).count; i++)                                                      \
    PUSH(M, list, (more).items[i])

/* `rule` is NULL after a syntax error. */
static ast_rule *with_words(const struct parser *p, ast_rule *rule)
{
    if (rule)
        offer_words(&rule->words, words_before(p, rule->at, &rule->directions), WORDS_OF_ITS_OWN);
    return rule;
}
}

%token EOF 0 "the end of the file"
%token <ast_name> NAME "a name"
%token <int64_t> INTEGER_LITERAL "an integer"
%token <double> REAL_LITERAL "a real"
%token <const char *> STRING_LITERAL "a string" BINARY_LITERAL "a binary"
%token <ir_operation> BUILTIN "a built-in function"
%token ASSIGN "':='" SAME "':=:'" NOT_SAME "':<>:'" NOT_EQUAL "'<>'" LESS_EQUAL "'<='"
%token GREATER_EQUAL "'>='" EACH_OF "'<*'" POWER "'**'" JOIN "'||'"
%token <ast_name> BASED_ON EXTENSIBLE GENERIC_ENTITY RENAMED TOTAL_OVER WITH
%token ABSTRACT AGGREGATE ALIAS AND ANDOR ARRAY AS BAG BEGIN BINARY BOOLEAN BY CASE CONST_E
%token CONSTANT DERIVE DIV ELSE END END_ALIAS END_CASE END_CONSTANT END_ENTITY END_FUNCTION END_IF
%token END_LOCAL END_PROCEDURE END_REPEAT END_RULE END_SCHEMA END_SUBTYPE_CONSTRAINT END_TYPE
%token ENTITY ENUMERATION ESCAPE FALSE FIXED FOR FROM FUNCTION GENERIC IF IN INSERT INTEGER INVERSE
%token LIKE LIST LOCAL LOGICAL MOD NOT NUMBER OF ONEOF OPTIONAL OR OTHERWISE PI PROCEDURE QUERY
%token REAL REFERENCE REMOVE REPEAT RETURN RULE SCHEMA SELECT SELF SET SKIP STRING SUBTYPE
%token SUBTYPE_CONSTRAINT SUPERTYPE THEN TO TRUE TYPE UNIQUE UNKNOWN UNTIL USE VAR WHERE WHILE XOR

/* A name, except before the keyword of a declaration. */
%token EXTEND

/* No text gives these. They say where the parser starts, or starts again after an error. */
%token AT_FILE AT_OVERLAY AT_SCHEMA_BODY

%type <ast_name> name label type_label
%type <ast_names> names name_list supertypes
%type <ast_import> import
%type <ast_imports> imports import_list
%type <bool> interface_kind optional unique fixed extensible interval_operator
%type <ast_declaration *> declaration entity supertype_clause defined_type subtype_constraint
%type <ast_declaration *> constraint_head function procedure rule algorithm_head constant
%type <ast_declaration *> entity_body extend
%type <ast_declarations> constants constant_list nested locals local_list local
%type <ast_declarations> parameters parameter_list parameter
%type <ast_constraint *> subtypes both subtype_term total_over
%type <ast_constraints> subtypes_list
%type <ast_attribute *> attribute_name derived inverse
%type <ast_attributes> attribute_names explicit_part derive_part derived_list
%type <ast_attributes> inverse_part inverse_list
%type <ast_reference> attribute_reference redeclared inverted
%type <ast_references> attribute_references
%type <ast_rule *> unique_rule domain_rule
%type <ast_rules> unique_part unique_rules where_part where_clause
%type <ast_type *> underlying_type enumeration select type named_type inverse_type
%type <ast_bounds> bounds optional_bounds
%type <ir_type_kind> plain_kind text_kind unordered_kind
%type <ast_statement *> statement
%type <ast_statements> statements optional_statements else_part otherwise
%type <ast_cases> cases
%type <ast_repeat *> increment
%type <ast_expression *> expression sum term factor operand primary literal element place call
%type <ast_expression *> initial width step while until
%type <ast_expressions> expressions arguments elements
%type <ir_operation> comparison addition multiplication sign

%%

start: AT_FILE schemas | AT_OVERLAY overlay | AT_SCHEMA_BODY schema_rest more_schemas;

/* Schemas (9.3) and interfaces (11) */

schemas: schema more_schemas;
more_schemas: %empty | more_schemas schema;
schema: schema_head schema_rest;
schema_head: SCHEMA name version ';' { open_schema(p, $name, @$); };
version: %empty | STRING_LITERAL { (void)$1; };
schema_rest: interfaces body END_SCHEMA ';' { close_schema(p, @$); };

interfaces:
  %empty
| interfaces interface_kind FROM name imports ';'
    { add_interface(p, (ast_interface){$interface_kind, $name, $imports}); };
interface_kind: USE { $$ = true; } | REFERENCE { $$ = false; };
imports: %empty { EMPTY($$); } | '(' import_list ')' { $$ = $2; };
import_list: import { START($$, $1); } | import_list ',' import { APPEND($$, $1, $3); };
import: name { $$ = (ast_import){$1, $1}; } | name AS name { $$ = (ast_import){$1, $3}; };

body: %empty | body top_level;
top_level:
  declaration { add_declarations(p, &$1, 1); }
| rule { add_declarations(p, &$1, 1); }
| CONSTANT constant_list END_CONSTANT ';' { add_declarations(p, $2.items, $2.count); };

declaration: entity | defined_type | subtype_constraint | function | procedure;

/* The 1994 edition did not reserve these words. */
name: NAME | BASED_ON | EXTENSIBLE | GENERIC_ENTITY | RENAMED | TOTAL_OVER | WITH;
names: name { START($$, $1); } | names ',' name { APPEND($$, $1, $3); };
name_list: '(' names ')' { $$ = $2; };
label: name ':' { $$ = $1; };

/* Overlays, which are not in the standard */

overlay:
  %empty
| overlay top_level
| overlay extend { $2->extends = true; add_declarations(p, &$2, 1); };
extend:
  EXTEND ENTITY name ';' entity_body { $$ = name_declaration($entity_body, AST_ENTITY, $name, @$); }
| EXTEND TYPE name added_list ';' where_part END_TYPE ';'
    { $$ = new_declaration(M, AST_TYPE, $name, @$); $$->type = $4; $$->rules = $where_part; };
%type <ast_type *> added_list;
added_list:
  %empty { $$ = NULL; }
| '=' ENUMERATION OF name_list { $$ = new_type(M, IR_ENUMERATION, @$); $$->listed = $4; }
| '=' SELECT name_list { $$ = new_type(M, IR_SELECT, @$); $$->listed = $3; };

/* Entities (9.2) */

entity:
  ENTITY name supertype_clause supertypes ';' entity_body
    {
        $$ = name_declaration($entity_body, AST_ENTITY, $name, @$);
        $$->abstract = $supertype_clause->abstract;
        $$->constraints = $supertype_clause->constraints;
        $$->entities = $supertypes;
    };
entity_body:
  explicit_part derive_part inverse_part unique_part where_part END_ENTITY ';'
    {
        $$ = NEW(M, ast_declaration);
        $$->attributes = $explicit_part;
        APPEND_ALL($$->attributes, $derive_part);
        APPEND_ALL($$->attributes, $inverse_part);
        $$->uniques = $unique_part;
        $$->rules = $where_part;
    };

supertype_clause:
  %empty { $$ = new_supertype(M, false, NULL); }
| ABSTRACT { $$ = new_supertype(M, true, NULL); }
| ABSTRACT SUPERTYPE { $$ = new_supertype(M, true, NULL); }
| ABSTRACT SUPERTYPE OF '(' subtypes ')' { $$ = new_supertype(M, true, $subtypes); }
| SUPERTYPE OF '(' subtypes ')' { $$ = new_supertype(M, false, $subtypes); };
supertypes: %empty { EMPTY($$); } | SUBTYPE OF name_list { $$ = $3; };

subtypes: both | subtypes ANDOR both { $$ = join_constraints(M, AST_ANDOR, $1, $3, @$); };
both: subtype_term | both AND subtype_term { $$ = join_constraints(M, AST_AND, $1, $3, @$); };
subtype_term:
  name { $$ = new_subtype(M, $1); }
| ONEOF '(' subtypes_list ')' { $$ = new_constraint(M, AST_ONEOF, @$); $$->operands = $3; }
| '(' subtypes ')' { $$ = $2; };
subtypes_list: subtypes { START($$, $1); } | subtypes_list ',' subtypes { APPEND($$, $1, $3); };

explicit_part:
  %empty { EMPTY($$); }
| explicit_part attribute_names ':' optional type ';'
    {
        $$ = $1;
        for (size_t i = 0; i < $2.count; i++) {
            $2.items[i]->optional = $optional;
            PUSH(M, $$, type_attribute($2.items[i], $type, @6));
        }
    }
| explicit_part error ';' { $$ = $1; };
optional: %empty { $$ = false; } | OPTIONAL { $$ = true; };

attribute_names:
  attribute_name { START($$, $1); }
| attribute_names ',' attribute_name { APPEND($$, $1, $3); };
attribute_name:
  attribute_reference { $$ = new_attribute(M, $1, @$); }
| redeclared RENAMED name { (void)$2; $$ = new_attribute(M, $1, @$); $$->renamed = $3; };
attribute_reference: name { $$ = (ast_reference){.name = $1}; } | redeclared;
redeclared: SELF '\\' name '.' name { $$ = (ast_reference){$3, $5}; };

derive_part: %empty { EMPTY($$); } | DERIVE derived_list { $$ = $2; };
derived_list: derived { START($$, $1); } | derived_list derived { APPEND($$, $1, $2); };
derived:
  attribute_name ':' type ASSIGN expression ';'
    { $$ = type_attribute($1, $type, @$); $$->kind = AST_DERIVED; $$->derivation = $expression; }
| error ';' { $$ = NULL; };

inverse_part: %empty { EMPTY($$); } | INVERSE inverse_list { $$ = $2; };
inverse_list: inverse { START($$, $1); } | inverse_list inverse { APPEND($$, $1, $2); };
inverse:
  attribute_name ':' inverse_type FOR inverted ';'
    { $$ = type_attribute($1, $3, @$); $$->kind = AST_INVERSE; $$->inverted = $inverted; }
| error ';' { $$ = NULL; };
inverse_type:
  named_type
| unordered_kind optional_bounds OF named_type { $$ = new_aggregate(M, $1, $2, $4, @$); };
inverted:
  name { $$ = (ast_reference){.name = $1}; }
| name '.' name { $$ = (ast_reference){$1, $3}; };

unique_part: %empty { EMPTY($$); } | UNIQUE unique_rules { $$ = $2; };
unique_rules:
  unique_rule ';' { START($$, with_words(p, $1)); }
| unique_rules unique_rule ';' { APPEND($$, $1, with_words(p, $2)); };
unique_rule:
  attribute_references { $$ = new_rule(M, (ast_name){0}, NULL, @$); $$->attributes = $1; }
| label attribute_references { $$ = new_rule(M, $1, NULL, @$); $$->attributes = $2; }
| error { $$ = NULL; };
attribute_references:
  attribute_reference { START($$, $1); }
| attribute_references ',' attribute_reference { APPEND($$, $1, $3); };

where_part: %empty { EMPTY($$); } | where_clause;
where_clause:
  WHERE domain_rule ';' { START($$, with_words(p, $2)); }
| where_clause domain_rule ';' { APPEND($$, $1, with_words(p, $2)); };
domain_rule:
  expression { $$ = new_rule(M, (ast_name){0}, $1, @$); }
| label expression { $$ = new_rule(M, $1, $2, @$); }
| error { $$ = NULL; };

/* Subtype constraints (9.7) */

subtype_constraint:
  constraint_head END_SUBTYPE_CONSTRAINT ';' { $$ = end_constraint(M, $1, NULL, NULL, @$); }
| constraint_head total_over END_SUBTYPE_CONSTRAINT ';' { $$ = end_constraint(M, $1, $2, NULL, @$); }
| constraint_head subtypes ';' END_SUBTYPE_CONSTRAINT ';'
    { $$ = end_constraint(M, $1, NULL, $2, @$); }
| constraint_head total_over subtypes ';' END_SUBTYPE_CONSTRAINT ';'
    { $$ = end_constraint(M, $1, $2, $3, @$); };
constraint_head:
  SUBTYPE_CONSTRAINT name FOR name ';'
    { $$ = new_declaration(M, AST_SUBTYPE_CONSTRAINT, $2, @$); START($$->entities, $4); }
| constraint_head ABSTRACT SUPERTYPE ';' { $$ = $1; $$->abstract = true; };
total_over: TOTAL_OVER name_list ';' { (void)$1; $$ = new_total_over(M, $2, @$); };

/* Types (8, 9.1) */

defined_type:
  TYPE name '=' underlying_type ';' where_part END_TYPE ';'
    { $$ = new_declaration(M, AST_TYPE, $name, @$); $$->type = $4; $$->rules = $where_part; };

underlying_type:
  type
| extensible enumeration { $$ = $2; $$->extensible = $1; }
| extensible select { $$ = $2; $$->extensible = $1; }
| EXTENSIBLE GENERIC_ENTITY select
    { (void)$1, (void)$2; $$ = $3; $$->extensible = $$->entities_only = true; };
extensible: %empty { $$ = false; } | EXTENSIBLE { (void)$1; $$ = true; };

enumeration:
  ENUMERATION { $$ = new_type(M, IR_ENUMERATION, @$); }
| ENUMERATION OF name_list { $$ = new_type(M, IR_ENUMERATION, @$); $$->listed = $3; }
| ENUMERATION extension { $$ = $2; $$->kind = IR_ENUMERATION; $$->at = @$; };
select:
  SELECT { $$ = new_type(M, IR_SELECT, @$); }
| SELECT name_list { $$ = new_type(M, IR_SELECT, @$); $$->listed = $2; }
| SELECT extension { $$ = $2; $$->kind = IR_SELECT; $$->at = @$; };
%type <ast_type *> extension;
extension:
  BASED_ON named_type { (void)$1; $$ = $2; }
| BASED_ON named_type WITH name_list { (void)$1, (void)$3; $$ = $2; $$->listed = $4; };

/* Where the generalised types may stand is checked later, for a better message. */
type:
  named_type
| plain_kind { $$ = new_type(M, $1, @$); }
| REAL width { $$ = new_type(M, IR_REAL, @$); $$->bounds.high = $2; }
| text_kind width fixed { $$ = new_type(M, $1, @$); $$->bounds.high = $2; $$->fixed_width = $3; }
| unordered_kind optional_bounds OF type { $$ = new_aggregate(M, $1, $2, $4, @$); }
| LIST optional_bounds OF unique type
    { $$ = new_aggregate(M, IR_LIST, $2, $5, @$); $$->unique_elements = $unique; }
| ARRAY optional_bounds OF optional unique type
    {
        $$ = new_aggregate(M, IR_ARRAY, $2, $6, @$);
        $$->optional_elements = $optional;
        $$->unique_elements = $unique;
    }
| AGGREGATE type_label OF type
    { $$ = new_aggregate(M, IR_AGGREGATE, (ast_bounds){0}, $4, @$); $$->name = $2; }
| GENERIC type_label { $$ = new_type(M, IR_GENERIC, @$); $$->name = $2; }
| GENERIC_ENTITY ':' name { (void)$1; $$ = new_type(M, IR_GENERIC_ENTITY, @$); $$->name = $3; };

named_type: name { $$ = new_type(M, IR_ENTITY, @$); $$->name = $1; };
plain_kind:
  INTEGER { $$ = IR_INTEGER; }
| REAL { $$ = IR_REAL; }
| NUMBER { $$ = IR_NUMBER; }
| BOOLEAN { $$ = IR_BOOLEAN; }
| LOGICAL { $$ = IR_LOGICAL; }
| text_kind;
text_kind: STRING { $$ = IR_STRING; } | BINARY { $$ = IR_BINARY; };
unordered_kind: SET { $$ = IR_SET; } | BAG { $$ = IR_BAG; };
width: '(' sum ')' { $$ = $2; };
fixed: %empty { $$ = false; } | FIXED { $$ = true; };
unique: %empty { $$ = false; } | UNIQUE { $$ = true; };
type_label: %empty { $$ = (ast_name){0}; } | ':' name { $$ = $2; };
optional_bounds: %empty { $$ = (ast_bounds){0}; } | bounds;
bounds: '[' sum ':' sum ']' { $$ = (ast_bounds){$2, $4}; };

/* Constants (9.4), algorithms (9.5) and global rules (9.6) */

function:
  FUNCTION name parameters ':' type ';' algorithm_head statements END_FUNCTION ';'
    {
        $$ = name_declaration($algorithm_head, AST_FUNCTION, $name, @$);
        complete_algorithm(M, $$, $parameters, $statements);
        $$->type = $type;
    };
procedure:
  PROCEDURE name parameters ';' algorithm_head optional_statements END_PROCEDURE ';'
    {
        $$ = name_declaration($algorithm_head, AST_PROCEDURE, $name, @$);
        complete_algorithm(M, $$, $parameters, $optional_statements);
    };
rule:
  RULE name FOR name_list ';' algorithm_head optional_statements where_clause END_RULE ';'
    {
        $$ = name_declaration($algorithm_head, AST_RULE, $name, @$);
        $$->entities = $name_list;
        $$->body = $optional_statements;
        $$->rules = $where_clause;
    };

parameters: %empty { EMPTY($$); } | '(' parameter_list ')' { $$ = $2; };
parameter_list: parameter | parameter_list ';' parameter { $$ = $1; APPEND_ALL($$, $3); };
parameter:
  names ':' type { $$ = new_variables(M, AST_PARAMETER, $names, $type, NULL, @$); }
| VAR names ':' type { $$ = new_variables(M, AST_VAR_PARAMETER, $names, $type, NULL, @$); };

algorithm_head:
  nested constants locals
    {
        $$ = NEW(M, ast_declaration);
        $$->inner = $nested;
        APPEND_ALL($$->inner, $constants);
        APPEND_ALL($$->inner, $locals);
    };
nested: %empty { EMPTY($$); } | nested declaration { APPEND($$, $1, $2); };

constants: %empty { EMPTY($$); } | CONSTANT constant_list END_CONSTANT ';' { $$ = $2; };
constant_list: constant { START($$, $1); } | constant_list constant { APPEND($$, $1, $2); };
constant:
  name ':' type ASSIGN expression ';'
    { $$ = new_declaration(M, AST_CONSTANT, $name, @$); $$->type = $type; $$->initial = $5; }
| error ';' { $$ = NULL; };

locals: %empty { EMPTY($$); } | LOCAL local_list END_LOCAL ';' { $$ = $2; };
local_list: %empty { EMPTY($$); } | local_list local { $$ = $1; APPEND_ALL($$, $2); };
local:
  names ':' type initial ';' { $$ = new_variables(M, AST_LOCAL, $names, $type, $initial, @$); }
| error ';' { EMPTY($$); };
initial: %empty { $$ = NULL; } | ASSIGN expression { $$ = $2; };

/* Statements (13) */

optional_statements: %empty { EMPTY($$); } | statements;
statements: statement { START($$, $1); } | statements statement { APPEND($$, $1, $2); };

statement:
  ';' { $$ = new_statement(M, AST_BLOCK, NULL, @$); }
| BEGIN statements END ';' { $$ = new_statement(M, AST_BLOCK, NULL, @$); $$->body = $2; }
| place ASSIGN expression ';' { $$ = new_statement(M, AST_ASSIGN, $3, @$); $$->target = $1; }
| ALIAS name FOR place ';' statements END_ALIAS ';'
    { $$ = new_statement(M, AST_ALIAS, $place, @$); $$->name = $name; $$->body = $statements; }
| IF expression THEN statements else_part END_IF ';'
    { $$ = new_statement(M, AST_IF, $2, @$); $$->body = $4; $$->otherwise = $else_part; }
| CASE expression OF cases otherwise END_CASE ';'
    { $$ = new_statement(M, AST_CASE, $2, @$); $$->cases = $cases; $$->otherwise = $otherwise; }
| REPEAT increment while until ';' statements END_REPEAT ';'
    {
        $$ = new_statement(M, AST_REPEAT, NULL, @$);
        $$->repeat = $increment;
        $$->repeat->while_true = $while;
        $$->repeat->until = $until;
        $$->body = $statements;
    }
| RETURN ';' { $$ = new_statement(M, AST_RETURN, NULL, @$); }
| RETURN '(' expression ')' ';' { $$ = new_statement(M, AST_RETURN, $3, @$); }
| ESCAPE ';' { $$ = new_statement(M, AST_ESCAPE, NULL, @$); }
| SKIP ';' { $$ = new_statement(M, AST_SKIP, NULL, @$); }
| name ';' { $$ = new_statement(M, AST_CALL, new_named(M, IR_CALL, $1, NULL, @1), @$); }
| call ';' { $$ = new_statement(M, AST_CALL, $1, @$); }
| INSERT arguments ';' { $$ = new_statement(M, AST_INSERT, new_list(M, IR_CALL, $2, @2), @$); }
| REMOVE arguments ';' { $$ = new_statement(M, AST_REMOVE, new_list(M, IR_CALL, $2, @2), @$); }
| error ';' { $$ = NULL; };

place:
  name { $$ = new_named(M, IR_VARIABLE, $1, NULL, @$); }
| place '.' name { $$ = new_named(M, IR_ATTRIBUTE, $3, $1, @$); }
| place '\\' name { $$ = new_named(M, IR_GROUP, $3, $1, @$); }
| place '[' sum ']' { $$ = new_operation(M, IR_INDEX, $1, $3, NULL, @$); }
| place '[' sum ':' sum ']' { $$ = new_operation(M, IR_SUBSTRING, $1, $3, $5, @$); };

else_part: %empty { EMPTY($$); } | ELSE statements { $$ = $2; };
cases:
  %empty { EMPTY($$); }
| cases expressions ':' statement { APPEND($$, $1, ((ast_case){$2, $4})); };
otherwise: %empty { EMPTY($$); } | OTHERWISE ':' statement { START($$, $3); };

increment:
  %empty { $$ = NEW(M, ast_repeat); }
| name ASSIGN sum TO sum step
    { $$ = NEW(M, ast_repeat); *$$ = (ast_repeat){.counter = $1, .from = $3, .to = $5, .by = $6}; };
step: %empty { $$ = NULL; } | BY sum { $$ = $2; };
while: %empty { $$ = NULL; } | WHILE expression { $$ = $2; };
until: %empty { $$ = NULL; } | UNTIL expression { $$ = $2; };

/* Expressions (12), from the loosest operators to the tightest */

expression: sum | sum comparison sum { $$ = new_operation(M, $2, $1, $3, NULL, @$); };
sum: term | sum addition term { $$ = new_operation(M, $2, $1, $3, NULL, @$); };
term: factor | term multiplication factor { $$ = new_operation(M, $2, $1, $3, NULL, @$); };
factor: operand | operand POWER operand { $$ = new_operation(M, IR_POWER, $1, $3, NULL, @$); };
operand: primary | sign primary { $$ = new_operation(M, $1, $2, NULL, NULL, @$); };

comparison:
  '=' { $$ = IR_EQUAL; }
| NOT_EQUAL { $$ = IR_NOT_EQUAL; }
| '<' { $$ = IR_LESS; }
| '>' { $$ = IR_GREATER; }
| LESS_EQUAL { $$ = IR_LESS_EQUAL; }
| GREATER_EQUAL { $$ = IR_GREATER_EQUAL; }
| SAME { $$ = IR_SAME; }
| NOT_SAME { $$ = IR_NOT_SAME; }
| IN { $$ = IR_IN; }
| LIKE { $$ = IR_LIKE; };
addition: '+' { $$ = IR_ADD; } | '-' { $$ = IR_SUBTRACT; } | OR { $$ = IR_OR; } | XOR { $$ = IR_XOR; };
multiplication:
  '*' { $$ = IR_MULTIPLY; }
| '/' { $$ = IR_DIVIDE; }
| DIV { $$ = IR_DIV; }
| MOD { $$ = IR_MOD; }
| AND { $$ = IR_AND; }
| JOIN { $$ = IR_JOIN; };
sign: '+' { $$ = IR_ADD; } | '-' { $$ = IR_NEGATE; } | NOT { $$ = IR_NOT; };

primary:
  literal
| call
| name { $$ = new_named(M, IR_VARIABLE, $1, NULL, @$); }
| SELF { $$ = new_leaf(M, IR_SELF, @$); }
| BUILTIN arguments { $$ = new_list(M, $1, $2, @$); }
| '(' expression ')' { $$ = $2; }
| '[' ']' { $$ = new_leaf(M, IR_AGGREGATE_LITERAL, @$); }
| '[' elements ']' { $$ = new_list(M, IR_AGGREGATE_LITERAL, $2, @$); }
| '{' sum interval_operator sum interval_operator sum '}'
    {
        $$ = new_operation(M, IR_INTERVAL, $2, $4, $6, @$);
        $$->low_included = $3;
        $$->high_included = $5;
    }
| QUERY '(' name EACH_OF sum '|' expression ')'
    { $$ = new_operation(M, IR_QUERY, $sum, $expression, NULL, @$); $$->name = $name; }
| primary '.' name { $$ = new_named(M, IR_ATTRIBUTE, $3, $1, @$); }
| primary '\\' name { $$ = new_named(M, IR_GROUP, $3, $1, @$); }
| primary '[' sum ']' { $$ = new_operation(M, IR_INDEX, $1, $3, NULL, @$); }
| primary '[' sum ':' sum ']' { $$ = new_operation(M, IR_SUBSTRING, $1, $3, $5, @$); };

literal:
  '?' { $$ = new_leaf(M, IR_INDETERMINATE, @$); }
| INTEGER_LITERAL { $$ = new_leaf(M, IR_INTEGER_LITERAL, @$); $$->integer = $1; }
| REAL_LITERAL { $$ = new_leaf(M, IR_REAL_LITERAL, @$); $$->real = $1; }
| PI { $$ = new_leaf(M, IR_REAL_LITERAL, @$); $$->real = 3.14159265358979323846; }
| CONST_E { $$ = new_leaf(M, IR_REAL_LITERAL, @$); $$->real = 2.71828182845904523536; }
| STRING_LITERAL { $$ = new_leaf(M, IR_STRING_LITERAL, @$); $$->string = $1; }
| BINARY_LITERAL { $$ = new_leaf(M, IR_BINARY_LITERAL, @$); $$->string = $1; }
| TRUE { $$ = new_leaf(M, IR_LOGICAL_LITERAL, @$); $$->logical = IR_TRUE; }
| FALSE { $$ = new_leaf(M, IR_LOGICAL_LITERAL, @$); $$->logical = IR_FALSE; }
| UNKNOWN { $$ = new_leaf(M, IR_LOGICAL_LITERAL, @$); $$->logical = IR_UNKNOWN; };

call: name arguments { $$ = new_list(M, IR_CALL, $2, @$); $$->name = $1; };
arguments: '(' ')' { EMPTY($$); } | '(' expressions ')' { $$ = $2; };
expressions: expression { START($$, $1); } | expressions ',' expression { APPEND($$, $1, $3); };
elements: element { START($$, $1); } | elements ',' element { APPEND($$, $1, $3); };
element: expression | expression ':' sum { $$ = new_operation(M, IR_REPEATED, $1, $3, NULL, @$); };
interval_operator: '<' { $$ = false; } | LESS_EQUAL { $$ = true; };

%%

static int yyreport_syntax_error(const yypcontext_t *context, struct parser *p)
{
    yysymbol_kind_t kinds[YYNTOKENS];
    const char *expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, kinds, YYNTOKENS);
    for (int i = 0; i < count; i++)
        expected[i] = yysymbol_name(kinds[i]);
    report_unexpected(p, expected, count > 0 ? (size_t)count : 0);
    return 0;
}
