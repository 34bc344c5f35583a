/* Writes one page of a site. Whatever is not a format's own text is escaped. */
#ifndef EXPRESSC_SITE_HTML_H
#define EXPRESSC_SITE_HTML_H

#include "site/plan.h"

typedef struct web_page {
    site *site;
    arena *memory; /* freed with the page */
    text_writer *out;
    string_vector sections; /* the titles so far */
    name_map anchors;
} web_page;

/* Takes only %s, which is escaped, and %zu. */
void html(web_page *to, const char *format, ...) PRINTF_LIKE(2, 3);

/* Ends the section before it, and is listed in the page's contents. */
void begin_section(web_page *to, const char *title);
/* Writes ` id="PREFIX-NAME"`, unless the page has that already. */
void put_anchor(web_page *to, const char *prefix, const char *name);
const char *anchor_for(arena *memory, const char *prefix, const char *name);

/* Opens a group that can be folded, and its summary. */
void begin_group(web_page *to, const topic *declarer, size_t count, bool is_open);
/* Names what the group holds, for while it is folded. */
void end_summary(web_page *to, string_vector contents);

void put_link(web_page *to, const topic *target);
/* An entry of a <dl>, or nothing if there are no types. */
void put_fact(web_page *to, const char *term, ir_types types);
void put_columns(web_page *to, topics all);
/* Links the names of declarations that no ordinary word looks like. */
void put_words(web_page *to, const char *words);
/* A paragraph for each line. Accepts NULL. */
void put_prose(web_page *to, const char *words);
/* Keeps the line ends as they are, for <pre>. */
void put_lines(web_page *to, const char *lines);
void put_warning(web_page *to, const diagnostic *warning);

typedef void page_writer(web_page *to, const void *subject);
/* Adds a file to the site: the page that `write` fills, in the frame that all pages have. */
void add_page(site *s, const char *file, const char *title, page_writer *write,
              const void *subject);
/* Adds a style sheet or a script. */
void add_asset(site *s, const char *file, const char *content);

/* Moves what a writer to memory holds into the arena. */
const char *kept_text(arena *memory, text_writer *out);

#endif
