/* Every command of the window is a row of a table. Its handler changes the workspace, and the
 * action's state is then read back from there, so the two never disagree. */
#pragma once

#include "app/window/window-private.h"

/* What an action needs in order to be enabled. */
typedef enum {
    SPREAD_NEEDS_NOTHING,
    SPREAD_NEEDS_DOCUMENT,
    SPREAD_NEEDS_REGULAR_FILE,
    SPREAD_NEEDS_FRAME, /* to write, and no writing going on */
    SPREAD_NEEDS_DRAWING,
    SPREAD_NEEDS_NODE, /* selected, in a drawing */
    SPREAD_NEEDS_ROUTES,
    SPREAD_NEEDS_WORK,
    SPREAD_NEEDS_STEPS,
    SPREAD_NEEDS_EARLIER_STEP,
    SPREAD_NEEDS_LATER_STEP,
    SPREAD_NEEDS_UNDO,
    SPREAD_NEEDS_REDO,
    SPREAD_NEEDS_ROOM,
    SPREAD_NEEDS_PANES,
    SPREAD_NEEDS_GL,
    SPREAD_NEEDS_DRAWN_FRAME,
    SPREAD_NEEDS_ORDERED_FRAME,
    SPREAD_N_NEEDS,
} SpreadNeed;

typedef struct {
    const char *name;
    SpreadNeed need;
    /* A switch, which has a boolean state and no parameter, is handed its new state. */
    void (*run)(SpreadWindow *self, GVariant *value);
    const char *parameter; /* its type, or NULL */
    GVariant *(*state)(SpreadWindow *self);
} SpreadAction;

/* Each ends with a nameless row. */
extern const SpreadAction spread_file_actions[];
extern const SpreadAction spread_method_actions[];
extern const SpreadAction spread_view_actions[];

/* The place of a string among `names`, which ends with NULL; 0 for an unknown one. */
int spread_action_choice(const char *const *names, GVariant *value);
