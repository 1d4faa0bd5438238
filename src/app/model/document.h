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
    gboolean regular; /* a regular file, which can be read again */
    gboolean names_images;
    char *title;
    char *stem;                 /* the file's name without its suffixes */
    const SpreadMethod *layout; /* the initial layout */
    SpreadSampleFile *sample;   /* NULL for a user's file */
} SpreadDocument;

/* Blocks. */
SpreadDocument *spread_document_read(GFile *file, const SpreadReadOptions *options,
                                     GCancellable *cancellable, GError **error);
void spread_document_free(SpreadDocument *document);

/* "4,720 nodes, 13,722 edges" */
char *spread_describe_counts(const SpreadGraph *graph);

/* The file to watch and to list as recent; NULL for a sample, a pipe or a NULL document. */
GFile *spread_document_get_user_file(const SpreadDocument *document);

/* The entity tag, which changes whenever the file does; NULL if unavailable. Blocks. */
char *spread_file_etag(GFile *file);

/* The file's name as valid UTF-8. */
char *spread_file_title(GFile *file);
