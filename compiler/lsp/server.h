/* A server for the Language Server Protocol, on standard input and output. */
#ifndef EXPRESSC_LSP_SERVER_H
#define EXPRESSC_LSP_SERVER_H

#include "lsp/project.h"

/* Runs until `exit` or the end of the input. False unless `shutdown` came first. */
bool serve(const project *inputs, jmp_buf *out_of_memory);

#endif
