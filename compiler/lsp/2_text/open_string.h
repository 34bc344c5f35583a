/* Finds a missing apostrophe, which turns all later strings inside out. */
#ifndef EXPRESSC_LSP_TEXT_OPEN_STRING_H
#define EXPRESSC_LSP_TEXT_OPEN_STRING_H

#include "base/diagnostics.h"

/* If there is one, `report` gets the syntax errors up to the first that it causes. */
bool report_open_string(diagnostics *report, const source_file *file);

#endif
