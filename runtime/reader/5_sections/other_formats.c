/* Says what a file is when it is not a STEP physical file. */
#include "reader/5_sections/other_formats.h"

#include "reader/4_careful_path/cursor.h"

#define XP_NOT_SPF_BUT(what) "not a STEP physical file but " what

static const struct {
    const char *start;
    const char *failure;
} other_formats[] = {
    {"%PDF", XP_NOT_SPF_BUT("a PDF document")},
    {"<!DOCTYPE html", XP_NOT_SPF_BUT("an HTML page")},
    {"<html", XP_NOT_SPF_BUT("an HTML page")},
    {"<",
     XP_NOT_SPF_BUT("XML, such as ifcXML; to read it, generate with --xml and build with expat")},
    {"{\\rtf", XP_NOT_SPF_BUT("an RTF document")},
    {"{", XP_NOT_SPF_BUT("JSON")},
    {"PK\3\4", XP_NOT_SPF_BUT("a ZIP archive; unpack it")},
    {"\x8B\x08", XP_NOT_SPF_BUT("gzip data; unpack it")},
    {"7z\xBC\xAF", XP_NOT_SPF_BUT("a 7-Zip archive; unpack it")},
    {"Rar!", XP_NOT_SPF_BUT("a RAR archive; unpack it")},
    {"BZh", XP_NOT_SPF_BUT("bzip2 data; unpack it")},
    {"\3757zXZ", XP_NOT_SPF_BUT("xz data; unpack it")},
    {"(\xB5/\xFD", XP_NOT_SPF_BUT("Zstandard data; unpack it")},
    {"\x89PNG", XP_NOT_SPF_BUT("a PNG image")},
    {"\xFF\xD8\xFF", XP_NOT_SPF_BUT("a JPEG image")},
    {"AC10", XP_NOT_SPF_BUT("a DWG drawing")},
    {"glTF", XP_NOT_SPF_BUT("a glTF model")},
    {"\xD0\xCF\x11\xE0", XP_NOT_SPF_BUT("a compound document, such as a Revit or Office file")},
    {"SQLite format", XP_NOT_SPF_BUT("an SQLite database")},
    {"version https://git-lfs", XP_NOT_SPF_BUT("a Git LFS pointer; run git lfs pull")},
    {"SCHEMA", XP_NOT_SPF_BUT("an EXPRESS schema")},
    {"(*", XP_NOT_SPF_BUT("an EXPRESS schema")},
};

void xp_refuse_other_format(xp_parser *parser)
{
    enum { LONGEST_START = 32 };
    size_t visible = (size_t)(parser->visible_end - parser->at);
    const char *failure = parser->ran_out ? "the file is cut off before the end of ISO-10303-21;"
                                          : "not a STEP physical file: it does not start with "
                                            "ISO-10303-21;";
    parser->ran_out |= visible < LONGEST_START;
    for (size_t i = sizeof other_formats / sizeof *other_formats; i-- > 0;) {
        size_t length = strlen(other_formats[i].start);
        if (length <= visible && xp_same_name(other_formats[i].start, parser->at, length))
            failure = other_formats[i].failure;
    }
    xp_parser_refuse(parser, XP_NOT_SPF, failure);
}

const char *xp_other_xml_format(const char *root)
{
    static const char *const formats[][2] = {
        {"ifc", "IfcConvert's XML, which is not ifcXML; check the IFC file that it was made from"},
        {"html", "an HTML page"},
        {"schema", "an XML Schema"},
        {"mvdXML", "an mvdXML file; give it with --view"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
        if (xp_same_name(formats[i][0], root, strlen(root)))
            return formats[i][1];
    return "XML that is not of ISO 10303-28";
}
