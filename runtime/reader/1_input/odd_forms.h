/* Forms that ISO 10303-21 forbids but whose meaning is plain. Each costs one warning a file. */
#ifndef XP_READER_INPUT_ODD_FORMS_H
#define XP_READER_INPUT_ODD_FORMS_H

typedef enum xp_odd_form {
    XP_FORM_BYTE_ORDER_MARK,
    XP_FORM_UTF16,
    XP_FORM_RAW_UTF8,
    XP_FORM_RAW_LATIN1,
    XP_FORM_LOWER_CASE,
    XP_FORM_LOOSE_REAL,
    XP_FORM_INTEGER_FOR_REAL,
    XP_FORM_PART_ORDER,
    XP_FORM_ZERO_BYTE,
    XP_FORM_COUNT
} xp_odd_form;

#endif
