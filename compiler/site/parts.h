/* The parts of a site. Each `plan_` gathers for all pages, each `put_` writes on one page, and each
 * `add_` makes files of its own. */
#ifndef EXPRESSC_SITE_PARTS_H
#define EXPRESSC_SITE_PARTS_H

#include "inspect/description.h"
#include "site/html.h"

void plan_referrers(site *s);
/* EXPRESS in colour and with links. Names mean what they do in the declaration `scope`. */
void put_express(web_page *to, const topic *scope, const char *code, bool is_expression);

void put_attributes(web_page *to, const description *about);
void put_items(web_page *to, const ir_type *enumeration);
void put_rules(web_page *to, const topic *subject, const description *about);
void put_references(web_page *to, const topic *subject, const description *about);

void plan_concepts(site *s, diagnostics *report);
void put_concept_usage(web_page *to, const ir_type *entity);
void put_concept_list(web_page *to);
void add_concept_pages(site *s);

/* A template, with its page. */
typedef struct concept_use {
    const mvd_template *template;
    const char *name, *file;
    topics users;
} concept_use;

void plan_tables(site *s, diagnostics *report);
void put_tables(web_page *to, const topic *subject);

void plan_changes(site *s);
void put_changes(web_page *to, const topic *subject);
void add_change_pages(site *s);

void add_declaration_pages(site *s);
void add_overviews(site *s);
void add_search_index(site *s);

#endif
