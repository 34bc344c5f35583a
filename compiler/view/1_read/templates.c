/* Reads concept templates and their trees of rules. */
#include <string.h>

#include "base/text.h"
#include "view/1_read/reader.h"

static void read_steps(mvd_reader *reader, const xml_element *element, bool of_attribute,
                       mvd_step *into);

static const mvd_step *read_step(mvd_reader *reader, const xml_element *element, bool is_attribute)
{
    const char *naming = is_attribute ? "AttributeName" : "EntityName";
    mvd_step *step = NEW(reader->memory, mvd_step);
    *step = (mvd_step){
        .name = mvd_attribute(reader, element, naming),
        .id = mvd_attribute(reader, element, "RuleID"),
        .at = element->at,
    };
    read_steps(reader, element, is_attribute, step);
    return step;
}

static void read_steps(mvd_reader *reader, const xml_element *element, bool of_attribute,
                       mvd_step *into)
{
    xml_elements steps = of_attribute
                             ? mvd_children(reader, element, "EntityRules", "EntityRule")
                             : mvd_children(reader, element, "AttributeRules", "AttributeRule");
    for (size_t i = 0; i < steps.count; i++)
        PUSH(reader->memory, into->steps, read_step(reader, steps.items[i], !of_attribute));
    if (!of_attribute)
        into->references = mvd_read_references(reader, element);
    xml_elements constraints = mvd_children(reader, element, "Constraints", "Constraint");
    for (size_t i = 0; i < constraints.count; i++) {
        mvd_formula formula = mvd_read_formula(reader, constraints.items[i], "Expression");
        if (formula.expression || formula.fault)
            PUSH(reader->memory, into->constraints, formula);
    }
}

const mvd_template *mvd_read_template(mvd_reader *reader, const xml_element *element)
{
    arena *memory = reader->memory;
    mvd_template *read = NEW(memory, mvd_template);
    *read = (mvd_template){
        .is = mvd_read_identity(reader, element),
        .entities = split_at_spaces(memory, mvd_attribute(reader, element, "applicableEntity")),
        .partial = mvd_flag(reader, element, "isPartial", false),
        .rules = {.name = "", .id = "", .at = element->at},
    };
    const xml_element *rules = xml_child(element, "Rules");
    if (rules)
        read_steps(reader, rules, false, &read->rules);
    name_map_add(memory, &reader->model->templates_by_uuid, read->is.uuid, read);
    xml_elements inner = mvd_children(reader, element, "SubTemplates", "ConceptTemplate");
    for (size_t i = 0; i < inner.count; i++)
        PUSH(memory, read->subtemplates, mvd_read_template(reader, inner.items[i]));
    return read;
}
