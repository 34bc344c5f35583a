/* The elements that pages share, and the frame around each page. */
#include "site/html.h"

#include "base/text.h"
#include "inspect/spelling.h"
#include "support/escape.h"

#define SMALL "abcdefghijklmnopqrstuvwxyz"
#define NAME_LETTERS SMALL "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

void html(web_page *to, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (const char *mark; (mark = strchr(format, '%')) != NULL;) {
        writer_bytes(to->out, format, (size_t)(mark - format));
        if (mark[1] == 's')
            write_xml_text(to->out, va_arg(arguments, const char *));
        else
            writer_number(to->out, va_arg(arguments, size_t));
        format = mark + strlen(mark[1] == 's' ? "%s" : "%zu");
    }
    writer_text(to->out, format);
    va_end(arguments);
}

const char *anchor_for(arena *memory, const char *prefix, const char *name)
{
    return arena_format(memory, "%s-%s", prefix, slug_of(memory, name));
}

void put_anchor(web_page *to, const char *prefix, const char *name)
{
    const char *anchor = anchor_for(to->memory, prefix, name);
    if (!name_map_add(to->memory, &to->anchors, anchor, to))
        html(to, " id=\"%s\"", anchor);
}

void begin_section(web_page *to, const char *title)
{
    html(to, to->sections.count ? "</section>\n<section" : "<section");
    put_anchor(to, "section", title);
    html(to, ">\n<h2>%s</h2>\n", title);
    PUSH(to->memory, to->sections, title);
}

void begin_group(web_page *to, const topic *declarer, size_t count, bool is_open)
{
    html(to, "<details class=\"group\"%s><summary>", is_open ? " open" : "");
    put_link(to, declarer);
    html(to, " <span class=\"count\">(%zu)</span> ", count);
}

void end_summary(web_page *to, string_vector contents)
{
    html(to, "<span class=\"preview\">%s</span></summary>\n",
         join_names(to->memory, contents, ", "));
}

void put_link(web_page *to, const topic *target)
{
    bool is_abstract = target->is.type && target->is.type->abstract;
    html(to, is_abstract ? "<a class=\"abstract\" href=\"%s\">%s</a>" : "<a href=\"%s\">%s</a>",
         target->file, target->is.key);
}

void put_fact(web_page *to, const char *term, ir_types types)
{
    for (size_t i = 0; i < types.count; i++) {
        html(to, i ? ", " : "<dt>%s</dt><dd>", term);
        put_link(to, topic_of(to->site, types.items[i]));
    }
    if (types.count)
        html(to, "</dd>\n");
}

void put_columns(web_page *to, topics all)
{
    html(to, "<ul class=\"columns\">\n");
    for (size_t i = 0; i < all.count; i++) {
        html(to, "<li>");
        put_link(to, all.items[i]);
        html(to, "</li>\n");
    }
    html(to, "</ul>\n");
}

void put_words(web_page *to, const char *words)
{
    for (const char *rest = words; *rest;) {
        size_t length = strspn(rest, NAME_LETTERS);
        const char *word =
            arena_copy(to->memory, rest, length ? length : strcspn(rest, NAME_LETTERS));
        rest += strlen(word);
        bool is_odd = length && (word[1 + strspn(word + 1, SMALL)] || !words[length]);
        const topic *named = is_odd ? topic_named(to->site, NULL, word) : NULL;
        if (named && strcmp(named->is.key, word) == 0)
            put_link(to, named);
        else
            html(to, "%s", word);
    }
}

void put_prose(web_page *to, const char *words)
{
    for (size_t length; words && *(words += strspn(words, " \n")); words += length) {
        length = strcspn(words, "\n");
        html(to, "<p>");
        put_words(to, arena_copy(to->memory, words, length));
        html(to, "</p>\n");
    }
}

void put_lines(web_page *to, const char *lines)
{
    for (size_t length; *lines; lines += length + (lines[length] != '\0')) {
        length = strcspn(lines, "\n");
        html(to, lines[length] ? "%s\n" : "%s", arena_copy(to->memory, lines, length));
    }
}

void put_warning(web_page *to, const diagnostic *warning)
{
    html(to, "<p class=\"warning\"><b>Warning:</b> %s <small>%s%s%s</small></p>\n",
         warning->message, warning->code, warning->at.file ? ", " : "",
         warning->at.file ? spell_place(to->memory, warning->at) : "");
}

const char *kept_text(arena *memory, text_writer *out)
{
    const char *all = writer_string(out);
    const char *copy = out->error ? NULL : arena_copy(memory, all, out->length);
    writer_free(out);
    if (!copy)
        longjmp(*memory->on_failure, 1);
    return copy;
}

const char *site_mark(arena *memory, const char *file_name)
{
    return arena_format(memory, " Written by expressc doc as %s. ", file_name);
}

void add_asset(site *s, const char *file, const char *content)
{
    const char *all = arena_format(s->memory, "/*%s*/\n%s", site_mark(s->memory, file), content);
    PUSH(s->memory, s->files, ((output_file){file, all, strlen(all)}));
}

static void put_head(web_page *to, const char *file, const char *title)
{
    const char *schema = to->site->program->schemas.items[0]->name;
    bool is_index = strcmp(file, INDEX_FILE) == 0;
    html(to,
         "<!DOCTYPE html>\n<!--%s-->\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
         "<title>%s%s%s</title>\n<link rel=\"stylesheet\" href=\"site.css\">\n"
         "<script defer src=\"" SEARCH_FILE "\"></script>\n"
         "<script defer src=\"site.js\"></script>\n</head>\n<body>\n"
         "<header>\n<a class=\"home\" href=\"" INDEX_FILE "\">%s</a>\n<form role=\"search\">"
         "<input type=\"search\" id=\"search\" name=\"q\" placeholder=\"Search\" "
         "aria-label=\"Search\" autocomplete=\"off\" spellcheck=\"false\">"
         "<div id=\"results\" hidden></div></form>\n</header>\n",
         site_mark(to->memory, file), title, is_index ? "" : " - ", is_index ? "" : schema, schema);
}

void add_page(site *s, const char *file, const char *title, page_writer *write, const void *subject)
{
    arena scratch = {.on_failure = s->memory->on_failure};
    text_writer body = {0}, whole = {0};
    web_page to = {.site = s, .memory = &scratch, .out = &body, .anchors.exact = true};
    write(&to, subject);
    to.out = &whole;
    put_head(&to, file, title);
    html(&to, "<div class=\"page\">\n<nav aria-label=\"Contents\">\n<a href=\"" INDEX_FILE
              "\">Index</a>\n");
    for (size_t i = 0; i < to.sections.count; i++)
        html(&to, "<a href=\"#%s\">%s</a>\n", anchor_for(&scratch, "section", to.sections.items[i]),
             to.sections.items[i]);
    html(&to, "</nav>\n<main>\n");
    writer_append(&whole, &body);
    html(&to, to.sections.count ? "</section>\n</main>\n" : "</main>\n");
    html(&to, "</div>\n</body>\n</html>\n");
    writer_free(&body);
    arena_free(&scratch);
    const char *bytes = kept_text(s->memory, &whole);
    PUSH(s->memory, s->files, ((output_file){file, bytes, strlen(bytes)}));
}
