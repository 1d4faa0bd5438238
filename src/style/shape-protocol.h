/* What the library and graphspread-shapes say to each other. Each batch on the program's standard
 * input is answered by one array of replies on its standard output. A message is its length, as a
 * guint64, and then a serialised GVariant. Text is sent as byte strings. */
#pragma once

/* Whether the label is HTML-like; attribute names and values in turn, where a later value wins; the
 * names of the ports whose fields are wanted. */
#define SPREAD_REQUEST_TYPE "(baayaay)"

/* Whether these are edges' arrowheads rather than nodes; the `rankdir`; the requests. Their labels
 * are all HTML-like or all plain, because before Graphviz 13 equal strings share that flag. */
#define SPREAD_BATCH_TYPE "(baya" SPREAD_REQUEST_TYPE ")"

/* Its members follow. Lengths are in points, from a node's centre or an arrowhead's tip. */
#define SPREAD_REPLY_TYPE "(b(dd)ayaya(dd)a(dddd)ay)"

enum {
    SPREAD_REPLY_ACCEPTED, /* otherwise Graphviz reported an error, and the rest is empty */
    SPREAD_REPLY_SIZE,
    SPREAD_REPLY_BODY, /* these two are xdot operations */
    SPREAD_REPLY_LABEL,
    SPREAD_REPLY_OUTLINE, /* no corners for an ellipse */
    SPREAD_REPLY_FIELDS,  /* a box for each port */
    SPREAD_REPLY_FONT,    /* the Pango description that a plain label was measured with, if known */
};

/* The program's standard error starts with this if Graphviz lacks a plugin; its name follows. */
#define SPREAD_MISSING_PLUGIN "missing plugin: "
