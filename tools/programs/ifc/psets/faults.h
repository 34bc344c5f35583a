/* How a set departs from its template, before that is put into words. */
#ifndef IFC_PSETS_FAULTS_H
#define IFC_PSETS_FAULTS_H

#include "ifc/psets/vocabulary.h"

typedef enum ifc_fault_kind {
    IFC_LOOKALIKE_NAME,
    IFC_UNKNOWN_SET,
    IFC_WRONG_SET_ENTITY,
    IFC_WRONG_METHOD,
    IFC_UNKNOWN_MEMBER,
    IFC_WRONG_MEMBER_KIND,
    IFC_WRONG_VALUE_TYPE,
    IFC_WRONG_CHOICE,
    IFC_WRONG_OBJECT,
    IFC_WRONG_PREDEFINED_TYPE,
    IFC_NOT_FOR_TYPES,
    IFC_NOT_FOR_OCCURRENCES,
    IFC_NO_FAULT
} ifc_fault_kind;

typedef struct ifc_fault {
    ifc_fault_kind kind;
    xp_id expected_type;
    const xp_instance *set;
    const ifc_set_template *template;
    const xp_instance *subject; /* the member, or the object that the set is attached to */
    /* The member's template, or all that an unknown member could have had. */
    const ifc_member_template *member;
    xp_value value;
} ifc_fault;

enum { IFC_REMEMBERED_TYPES = 64 };

/* One thread's share of the checks. */
typedef struct ifc_survey {
    const xp_model *model;
    const ifc_templates *templates;
    const ifc_vocabulary *words;
    ifc_fault *faults;
    size_t count, capacity;
    bool out_of_memory;
    struct ifc_typing {
        const xp_instance *object, *type;
        bool may_be_lost; /* there is no type, but faulty text may have given one */
    } typings[IFC_REMEMBERED_TYPES];
} ifc_survey;

void ifc_add_fault(ifc_survey *survey, ifc_fault fault);

/* The rule that a fault breaks. Its code depends on the kind of set. */
xp_rule_info ifc_template_rule(ifc_fault_kind fault, ifc_set_kind set);

#endif
