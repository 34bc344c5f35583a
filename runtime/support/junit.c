/* Writes JUnit XML, in the form of Jenkins' junit-10.xsd. */
#include "support/junit.h"

#include "support/escape.h"

static void write_attribute(text_writer *out, const char *name, const char *value)
{
    writer_text(out, " ");
    writer_text(out, name);
    writer_text(out, "=\"");
    write_xml_text(out, value);
    writer_text(out, "\"");
}

void junit_begin(text_writer *out, const char *name)
{
    writer_text(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites");
    write_attribute(out, "name", name);
    writer_text(out, ">\n");
}

void junit_add_property(junit_suite *suite, const char *name, const char *value)
{
    writer_text(&suite->properties, "      <property");
    write_attribute(&suite->properties, "name", name);
    write_attribute(&suite->properties, "value", value);
    writer_text(&suite->properties, "/>\n");
}

static void write_outcome(text_writer *out, const junit_case *test)
{
    static const char *const elements[] = {
        [JUNIT_PASSED] = "system-out", [JUNIT_FAILURE] = "failure", [JUNIT_ERROR] = "error"};
    writer_text(out, "      <");
    writer_text(out, elements[test->outcome]);
    if (test->outcome != JUNIT_PASSED) {
        write_attribute(out, "type", test->type);
        write_attribute(out, "message", test->message);
    }
    writer_text(out, ">");
    write_xml_text(out, test->details ? test->details : test->message);
    writer_text(out, "</");
    writer_text(out, elements[test->outcome]);
    writer_text(out, ">\n");
}

void junit_add_case(junit_suite *suite, const junit_case *test)
{
    text_writer *out = &suite->cases;
    suite->tests++;
    suite->failures += test->outcome == JUNIT_FAILURE;
    suite->errors += test->outcome == JUNIT_ERROR;
    writer_text(out, "    <testcase");
    write_attribute(out, "classname", test->class_name);
    write_attribute(out, "name", test->name);
    if (test->outcome == JUNIT_PASSED && !test->details) {
        writer_text(out, " time=\"0\"/>\n");
        return;
    }
    writer_text(out, " time=\"0\">\n");
    write_outcome(out, test);
    writer_text(out, "    </testcase>\n");
}

void junit_write_suite(text_writer *out, const char *name, junit_suite *suite)
{
    writer_text(out, "  <testsuite");
    write_attribute(out, "name", name);
    writer_format(out, " tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"0\" time=\"0\">\n",
                  suite->tests, suite->failures, suite->errors);
    bool has_properties = suite->properties.length > 0;
    writer_text(out, has_properties ? "    <properties>\n" : "");
    writer_append(out, &suite->properties);
    writer_text(out, has_properties ? "    </properties>\n" : "");
    writer_append(out, &suite->cases);
    writer_text(out, "  </testsuite>\n");
    writer_free(&suite->properties);
    writer_free(&suite->cases);
    *suite = (junit_suite){0};
}

void junit_end(text_writer *out)
{
    writer_text(out, "</testsuites>\n");
}
