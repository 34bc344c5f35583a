/* Turns faults into findings. */
#ifndef IFC_PSETS_WORDING_H
#define IFC_PSETS_WORDING_H

#include "ifc/psets/faults.h"
#include "ifc/psets/suggestions.h"
#include "support/writer.h"

/* Starts zeroed but for the first three. Free the writers when done; `text` has the error. */
typedef struct ifc_wording {
    const xp_model *model;
    const ifc_templates *templates;
    const ifc_vocabulary *words;
    text_writer text, gist;
    ifc_suggestions suggestions;
} ifc_wording;

/* The finding is valid until the next call. */
xp_finding ifc_word_fault(ifc_wording *wording, const ifc_fault *fault);

#endif
