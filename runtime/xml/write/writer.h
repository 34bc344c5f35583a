/* The state of one call that writes XML (ISO 10303-28).
 *
 * Every instance stands at the top level, under the id "i" and its name, so the depth of the
 * document is small whatever the model. */
#ifndef XP_XML_WRITE_WRITER_H
#define XP_XML_WRITE_WRITER_H

#include "model/value.h"
#include "write/writer.h"

/* The parts of a name, to be written one after another. The last may be NULL. */
typedef struct xp_xml_name {
    const char *parts[4];
} xp_xml_name;

/* An attribute that the instances of a shape have a place for, or need one for. */
typedef struct xp_xml_member {
    xp_id attribute;
    const xp_slot *slot; /* NULL for an inverse */
    xp_xml_form form;
    xp_xml_name name;
} xp_xml_member;

typedef struct xp_xml_plan {
    const xp_xml_member *members; /* in the order of the XML Schema */
    size_t count;
} xp_xml_plan;

/* The inverse of `owner` holds `user`, in place of the attribute by which that refers to it. */
typedef struct xp_xml_carried {
    uint32_t owner, user;
    uint32_t order; /* of `owner` in that attribute, from 1; 0 if the order of the file gives it */
    xp_id inverse;
} xp_xml_carried;

typedef struct xp_xml_writer {
    xp_writer out;
    const xp_xml_mapping *mapping;
    const xp_type *types; /* under the names that they are declared with */
    const xp_xml_options *options;
    xp_error *refusal; /* gets the first warning instead, where that ends the work; or NULL */
    size_t depth;

    const xp_instance *instance; /* being written */
    xp_id attribute;
    bool has_warned; /* of that attribute */

    xp_xml_plan *plans;      /* by shape */
    uint32_t *marks, mark;   /* by instance */
    xp_xml_carried *carried; /* by owner and inverse */
    size_t carried_count, carried_capacity, carried_done;
} xp_xml_writer;

/* ---- text.c ---- */

#define XP_XML_NO_WORDS "words between spaces cannot show its items and rows"

/* Says what the XML Schema cannot hold of the current attribute. */
void xp_xml_warn(xp_xml_writer *writer, const char *format, ...) XP_PRINTF(2, 3);
bool xp_is_xml_character(uint32_t code);
/* Whether it can stand in an XML attribute. */
bool xp_is_xml_string(const char *text);
void xp_put_xml_string(xp_xml_writer *writer, const char *text);
void xp_put_xml_name(xp_xml_writer *writer, xp_xml_name name);
/* On a new line, and without the '>'. */
void xp_put_start_tag(xp_xml_writer *writer, xp_xml_name name);
void xp_put_end_tag(xp_xml_writer *writer, xp_xml_name name, bool on_new_line);
/* On a new line. `text` may be NULL. */
void xp_put_instruction(xp_xml_writer *writer, const char *name, const char *text);
/* Whether its words give the value back. */
bool xp_fits_in_words(const xp_xml_writer *writer, xp_id type, xp_value value);
/* A simple value, or the words of an aggregate. */
void xp_put_words(xp_xml_writer *writer, xp_id type, xp_value value);
void xp_check_xml_bounds(xp_xml_writer *writer, xp_id id, xp_value value);

/* ---- values.c ---- */

xp_xml_name xp_xml_type_name(const xp_xml_writer *writer, xp_id type);
/* As an item of a container whose items are of the type. `place` may be NULL. */
void xp_put_xml_item(xp_xml_writer *writer, xp_id type, xp_value value, const size_t *place,
                     size_t levels);
void xp_put_xml_element(xp_xml_writer *writer, xp_xml_name name, xp_xml_form form, xp_id type,
                        xp_value value);

/* ---- plans.c: each sets the status if memory runs out ---- */

xp_xml_plan xp_xml_plan_of(xp_xml_writer *writer, const xp_shape *shape);
/* Whether inverses can stand for a value that the mapping leaves out. */
bool xp_is_carried(xp_xml_writer *writer, const xp_instance *user, const xp_slot *slot);
void xp_list_carried(xp_xml_writer *writer);

/* ---- instances.c, header.c ---- */

void xp_put_xml_instance(xp_xml_writer *writer, const xp_instance *instance);
void xp_put_xml_header(xp_xml_writer *writer);

#endif
