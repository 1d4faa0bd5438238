/* A method's parameter, declared once: its flag, its help and its control are all built from this.
 * Methods that share a name share its type and meaning, but each has its own default. */
#pragma once

#include "core/geometry.h"

typedef enum {
    SPREAD_PARAMETER_REAL,
    SPREAD_PARAMETER_INTEGER,
    SPREAD_PARAMETER_CHOICE,
    SPREAD_PARAMETER_FLAG, /* "true" or "false" */
    SPREAD_PARAMETER_BOX,  /* "x0,y0,x1,y1" in points; the window has no control for it */
    SPREAD_PARAMETER_TEXT,
} SpreadParameterType;

typedef struct {
    const char *name;  /* as a flag: lower case, with hyphens */
    const char *label; /* these two are marked with N_() */
    const char *help;
    SpreadParameterType type;
    const char *default_value; /* NULL where the method decides, which is spelt "auto" */
    double min, max;
    const char *const *choices; /* ends with NULL */
} SpreadParameter;

/* Fails with SPREAD_ERROR_USAGE, saying what would be accepted. */
gboolean spread_parameter_check(const SpreadParameter *parameter, const char *text, GError **error);

/* These read text that has passed the check. NULL and "auto" give NAN, or an empty box. A choice
 * gives its index, and a flag 0 or 1. */
double spread_parameter_number(const SpreadParameter *parameter, const char *text);
SpreadBox spread_parameter_box(const char *text);

/* The choices of every method's `effort`. */
typedef enum {
    SPREAD_EFFORT_QUICK,
    SPREAD_EFFORT_EXTENDED,
    SPREAD_EFFORT_SUPER,
} SpreadEffort;

extern const char *const spread_effort_choices[];
