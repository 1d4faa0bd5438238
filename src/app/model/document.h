/* A graph with the file and the options that it was read with. */
#pragma once

#include "app/model/samples.h"
#include "io/read.h"

#define SPREAD_STANDARD_INPUT "/dev/stdin"

typedef struct {
    GFile *file;
    SpreadReadOptions options;
    SpreadGraph *graph;
    int n_components;
    gboolean regular; /* the file can be read again */
    char *title;
    char *stem;                 /* the file's name without its suffixes */
    const SpreadMethod *layout; /* the one to open it with */
    SpreadSample *sample;       /* NULL for a user's file */
} SpreadDocument;

/* Blocks. */
SpreadDocument *spread_document_read(GFile *file, const SpreadReadOptions *options,
                                     GCancellable *cancellable, GError **error);
void spread_document_free(SpreadDocument *document);

/* "4,720 nodes, 13,722 edges" */
char *spread_document_describe(const SpreadDocument *document);

/* Whether its file is one to watch and to list as recent: not a sample, and not a pipe. */
gboolean spread_document_is_users(const SpreadDocument *document);

/* Changes whenever the file does; NULL where it cannot be had. Blocks. */
char *spread_file_etag(GFile *file);

/* The file's name as valid UTF-8. */
char *spread_file_title(GFile *file);
