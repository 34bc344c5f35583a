/* Collects faults. */
#include "ifc/faults.h"

#include "common/array.h"

void ifc_add_fault(ifc_survey *survey, ifc_fault fault)
{
    ifc_fault *faults =
        room_for_one_more(survey->faults, survey->count, &survey->capacity, sizeof *faults);
    if (!faults) {
        survey->out_of_memory = true;
        return;
    }
    survey->faults = faults;
    faults[survey->count++] = fault;
}
