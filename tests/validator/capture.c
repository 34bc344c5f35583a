/* Catches what the code under test writes to standard output or standard error. */
#include "support/posix.h"

#include "capture.h"

#include <stdlib.h>
#include <unistd.h>

void capture_start(capture *caught, FILE *stream)
{
    (void)fflush(stream);
    caught->stream = stream;
    caught->store = tmpfile();
    caught->saved = dup(fileno(stream));
    if (!caught->store || caught->saved < 0 || dup2(fileno(caught->store), fileno(stream)) < 0)
        abort();
}

void capture_end(capture *caught)
{
    (void)fflush(caught->stream);
    ssize_t length = pread(fileno(caught->store), caught->text, sizeof caught->text - 1, 0);
    if (length < 0 || dup2(caught->saved, fileno(caught->stream)) < 0)
        abort();
    caught->text[length] = '\0';
    close(caught->saved);
    (void)fclose(caught->store);
}
