/* The parameters of `simplify` that `auto` passes on. */
#pragma once

#include "core/parameter.h"

#include <glib/gi18n.h>

/* By SpreadHideMode. */
extern const char *const spread_hide_choices[];

#define SPREAD_HIDE_PARAMETER                                                                      \
    {                                                                                              \
        "hide", N_("Hide"),                                                                        \
            N_("Which implied edges to hide: those with no label or port, all of them, or none"),  \
            SPREAD_PARAMETER_CHOICE, "plain", .choices = spread_hide_choices                       \
    }

#define SPREAD_ASPECT_RATIO_PARAMETER                                                              \
    {                                                                                              \
        "aspect-ratio", N_("Aspect ratio"),                                                        \
            N_("The width over the height of the screen that a diagram should fit"),               \
            SPREAD_PARAMETER_REAL, "1.78", 0.1, 10                                                 \
    }
