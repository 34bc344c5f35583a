/* Reads model views, their roots and their concepts. */
#include <string.h>

#include "view/1_read/reader.h"

const char *const mvd_level_names[] = {"not-relevant", "recommended", "not-recommended",
                                       "mandatory", "excluded"};

static mvd_level read_level(mvd_reader *reader, const xml_element *element)
{
    const char *word = mvd_attribute(reader, element, "requirement");
    for (mvd_level level = MVD_NOT_RELEVANT; level <= MVD_EXCLUDED; level++)
        if (same_name(word, mvd_level_names[level]))
            return level;
    if (same_name(word, "not recommended"))
        return MVD_NOT_RECOMMENDED;
    if (!same_name(word, "optional") && !same_name(word, "not relevant"))
        report_error(reader->report, "view", element->at,
                     "the requirement must be mandatory, recommended, not-relevant, "
                     "not-recommended or excluded, not '%s'",
                     word);
    return MVD_NOT_RELEVANT;
}

static mvd_requirements read_requirements(mvd_reader *reader, const xml_element *element)
{
    mvd_requirements all = {0};
    xml_elements found = mvd_children(reader, element, "Requirements", "Requirement");
    for (size_t i = 0; i < found.count; i++) {
        const xml_element *each = found.items[i];
        mvd_requirement read = {
            .exchange = mvd_attribute(reader, each, "exchangeRequirement"),
            .level = read_level(reader, each),
            .import_only = same_name(mvd_attribute(reader, each, "applicability"), "import"),
            .at = each->at,
        };
        PUSH(reader->memory, all, read);
    }
    return all;
}

static void read_operator(mvd_reader *reader, const xml_element *element, mvd_rule *rule)
{
    static const struct {
        const char *name;
        mvd_connective connective;
        bool negated;
    } operators[] = {{"", MVD_AND, false},    {"and", MVD_AND, false}, {"nand", MVD_AND, true},
                     {"or", MVD_OR, false},   {"nor", MVD_OR, true},   {"not", MVD_OR, true},
                     {"xor", MVD_XOR, false}, {"nxor", MVD_XOR, true}};
    const char *word = mvd_attribute(reader, element, "operator");
    for (size_t i = 0; i < sizeof operators / sizeof *operators; i++)
        if (same_name(word, operators[i].name)) {
            rule->connective = operators[i].connective;
            rule->negated = operators[i].negated;
            return;
        }
    report_error(reader->report, "view", element->at,
                 "the operator must be and, or, not, nand, nor, xor or nxor, not '%s'", word);
}

static const char *failure_message(mvd_reader *reader, const xml_element *element)
{
    xml_elements messages = mvd_children(reader, element, "", "RuleMessage");
    for (size_t i = 0; i < messages.count; i++) {
        const char *state = mvd_attribute(reader, messages.items[i], "state");
        if (same_name(state, "failure") || same_name(state, "warning"))
            return messages.items[i]->text;
    }
    return "";
}

static const mvd_usage *read_applicability(mvd_reader *reader, const xml_element *parent,
                                           const mvd_root *root);
static const mvd_rule *read_rule(mvd_reader *reader, const xml_element *element,
                                 const mvd_root *root);
static mvd_concept *read_concept(mvd_reader *reader, const xml_element *element,
                                 const mvd_root *root);

/* Early files have `Rules` in place of `TemplateRules`. */
static void read_inner_rules(mvd_reader *reader, const xml_element *element, const mvd_root *root,
                             mvd_rule *into)
{
    for (size_t i = 0; i < element->children.count; i++) {
        const xml_element *child = element->children.items[i];
        bool is_rule = strcmp(child->name, "TemplateRule") == 0 ||
                       strcmp(child->name, "TemplateRules") == 0 ||
                       strcmp(child->name, "Rules") == 0;
        const mvd_rule *inner = is_rule ? read_rule(reader, child, root) : NULL;
        if (inner)
            PUSH(reader->memory, into->rules, inner);
    }
}

static void warn_of_unread(mvd_reader *reader, const xml_element *element, const char *name)
{
    report_warning(reader->report, "view", element->at, "%s is not checked: <%s> has no such part",
                   name, element->name);
}

/* Such a rule would be dropped as empty. */
static void warn_of_misspelt_parameters(mvd_reader *reader, const xml_element *element)
{
    for (size_t i = 0; i < element->attributes.count; i++)
        if (strpbrk(element->attributes.items[i].value, "=<>") &&
            !same_name(element->attributes.items[i].name, "Description"))
            warn_of_unread(reader, element, element->attributes.items[i].name);
}

/* NULL for an empty one. */
static const mvd_rule *read_rule(mvd_reader *reader, const xml_element *element,
                                 const mvd_root *root)
{
    mvd_rule *rule = NEW(reader->memory, mvd_rule);
    *rule = (mvd_rule){
        .parameters = mvd_read_formula(reader, element, "Parameters"),
        .description = mvd_attribute(reader, element, "Description"),
        .message = failure_message(reader, element),
        .requirements = read_requirements(reader, element),
        .applicability = read_applicability(reader, element, root),
    };
    if (strcmp(element->name, "TemplateRule") != 0) {
        read_operator(reader, element, rule);
        read_inner_rules(reader, element, root, rule);
        return rule->rules.count ? rule : NULL;
    }
    rule->negated = mvd_flag(reader, element, "negation", false);
    xml_elements nested = mvd_children(reader, element, "References", "Concept");
    for (size_t i = 0; i < nested.count; i++)
        PUSH(reader->memory, rule->nested, read_concept(reader, nested.items[i], root));
    if (!*rule->parameters.text)
        warn_of_misspelt_parameters(reader, element);
    return rule->parameters.expression || rule->parameters.fault ? rule : NULL;
}

static long read_count(mvd_reader *reader, const xml_element *element, const char *name)
{
    double count = mvd_number(reader, element, name, -1);
    return count < INT32_MAX ? (long)count : INT32_MAX;
}

static mvd_usage read_usage(mvd_reader *reader, const xml_element *element, const mvd_root *root)
{
    mvd_rule *all = NEW(reader->memory, mvd_rule);
    *all = (mvd_rule){
        .connective = MVD_AND,
        .parameters = {.text = "", .at = element->at},
        .description = "",
        .message = "",
    };
    read_inner_rules(reader, element, root, all);
    mvd_usage usage = {
        .at = element->at,
        .templates = mvd_read_references(reader, element),
        .least = read_count(reader, element, "minOccurrence"),
        .most = read_count(reader, element, "maxOccurrence"),
    };
    if (all->rules.count)
        usage.rule = all->rules.count == 1 ? all->rules.items[0] : all;
    return usage;
}

static const mvd_usage *read_applicability(mvd_reader *reader, const xml_element *parent,
                                           const mvd_root *root)
{
    const xml_element *element = xml_child(parent, "Applicability");
    element = element ? element : xml_child(parent, "ApplicabilityRules");
    if (!element)
        return NULL;
    mvd_usage *usage = NEW(reader->memory, mvd_usage);
    *usage = read_usage(reader, element, root);
    return usage;
}

static mvd_concept *read_concept(mvd_reader *reader, const xml_element *element,
                                 const mvd_root *root)
{
    mvd_concept *concept = NEW(reader->memory, mvd_concept);
    *concept = (mvd_concept){
        .is = mvd_read_identity(reader, element),
        .root = root,
        .usage = read_usage(reader, element, root),
        .requirements = read_requirements(reader, element),
        .base_uuid = mvd_attribute(reader, element, "baseConcept"),
        .overrides = mvd_flag(reader, element, "override", false),
    };
    if (xml_child(element, "Applicability"))
        warn_of_unread(reader, element, "Applicability");
    if (concept->usage.least >= 0 || concept->usage.most >= 0)
        warn_of_unread(reader, element,
                       concept->usage.least >= 0 ? "minOccurrence" : "maxOccurrence");
    return concept;
}

/* The sub-concepts of early files stand beside the concept that holds them. */
static void add_concepts(mvd_reader *reader, const xml_element *parent, const char *wrapper,
                         mvd_root *root)
{
    xml_elements found = mvd_children(reader, parent, wrapper, "Concept");
    for (size_t i = 0; i < found.count; i++) {
        mvd_concept *concept = read_concept(reader, found.items[i], root);
        PUSH(reader->memory, root->concepts, concept);
        PUSH(reader->memory, reader->concepts, concept);
        add_concepts(reader, found.items[i], "SubConcepts", root);
    }
}

static void read_specializations(mvd_reader *reader, const xml_element *element, mvd_root *root)
{
    xml_elements found = mvd_children(reader, element, "Specializations", "Specialization");
    for (size_t i = 0; i < found.count; i++) {
        const xml_element *other = xml_child(found.items[i], "ConceptRoot");
        if (!other)
            continue;
        const char *uuid = mvd_attribute(reader, other, "ref");
        mvd_specialization read = {*uuid ? uuid : mvd_attribute(reader, other, "uuid"), other->at,
                                   mvd_flag(reader, found.items[i], "override", false)};
        PUSH(reader->memory, root->specializations, read);
    }
}

void mvd_read_root(mvd_reader *reader, const xml_element *element, const mvd_identity *view)
{
    mvd_root *root = NEW(reader->memory, mvd_root);
    *root = (mvd_root){
        .is = mvd_read_identity(reader, element),
        .view = view,
        .entity = mvd_attribute(reader, element, "applicableRootEntity"),
        .applicability = read_applicability(reader, element, root),
    };
    root->is.name = *root->is.name ? root->is.name : root->entity;
    const mvd_root *twin = name_map_add(reader->memory, &reader->roots, root->is.uuid, root);
    if (twin && *root->is.uuid && twin->is.at.file != root->is.at.file)
        return;
    read_specializations(reader, element, root);
    add_concepts(reader, element, "Concepts", root);
    PUSH(reader->memory, reader->model->roots, root);
}

static const mvd_identity *new_identity(mvd_reader *reader, const xml_element *element)
{
    mvd_identity *identity = NEW(reader->memory, mvd_identity);
    *identity = mvd_read_identity(reader, element);
    return identity;
}

void mvd_read_view(mvd_reader *reader, const xml_element *element)
{
    const mvd_identity *view = new_identity(reader, element);
    PUSH(reader->memory, reader->model->views, view);
    const xml_element *base = xml_child(element, "BaseView");
    if (base) {
        const char *uuid = mvd_attribute(reader, base, "ref");
        PUSH(reader->memory, reader->model->base_views,
             ((mvd_identity){.uuid = *uuid ? uuid : base->text, .at = base->at}));
    }
    xml_elements found =
        mvd_children(reader, element, "ExchangeRequirements", "ExchangeRequirement");
    for (size_t i = 0; i < found.count; i++)
        PUSH(reader->memory, reader->model->exchanges, new_identity(reader, found.items[i]));
    found = mvd_children(reader, element, "Roots", "ConceptRoot");
    for (size_t i = 0; i < found.count; i++)
        mvd_read_root(reader, found.items[i], view);
    found = mvd_children(reader, element, "Views", "ModelView");
    for (size_t i = 0; i < found.count; i++)
        mvd_read_view(reader, found.items[i]);
}
