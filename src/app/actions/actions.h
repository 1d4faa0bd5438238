/* Table-driven window actions. Each table acts on one target object. A handler changes the target,
 * and the action's state is then read back from it, so the two always agree. */
#pragma once

#include "app/workspace/workspace.h"

/* When an action is enabled. */
typedef enum {
    SPREAD_ALWAYS,
    SPREAD_IF_DOCUMENT,
    SPREAD_IF_REGULAR_FILE,
    SPREAD_IF_TABLE,
    SPREAD_IF_CAN_SAVE,
    SPREAD_IF_CAN_SAVE_WORKSPACE,
    SPREAD_IF_CAN_SAVE_DRAWING,
    SPREAD_IF_CAN_SAVE_ORDER,
    SPREAD_IF_EDITABLE,
    SPREAD_IF_FINISHED,
    SPREAD_IF_NODE_SELECTED,
    SPREAD_IF_CAN_FOCUS,
    SPREAD_IF_CAN_FOCUS_NODES,
    SPREAD_IF_CAN_FOLLOW_EDGES,
    SPREAD_IF_EDGE_SELECTED,
    SPREAD_IF_FOCUSED,
    SPREAD_IF_CAN_GROW,
    SPREAD_IF_CAN_SHRINK,
    SPREAD_IF_CAN_EXPAND,
    SPREAD_IF_CAN_COLLAPSE_AGAIN,
    SPREAD_IF_LAYERED,
    SPREAD_IF_BUSY,
    SPREAD_IF_CAN_PLAY,
    SPREAD_IF_CAN_STEP_BACK,
    SPREAD_IF_CAN_STEP_FORWARD,
    SPREAD_IF_CAN_UNDO,
    SPREAD_IF_CAN_REDO,
    SPREAD_IF_CAN_ADD_PANE,
    SPREAD_IF_SEVERAL_PANES,
    SPREAD_N_CONDITIONS,
} SpreadActionCondition;

typedef struct {
    const char *name;
    SpreadActionCondition condition;
    GCallback handler; /* (target, GVariant *value): the parameter, or a toggle's new state */
    const char *parameter_type;
    GVariant *(*get_state)(gpointer target);
} SpreadAction;

/* `table` ends with an entry that has no name. */
void spread_actions_add(GActionMap *map, const SpreadAction *table, gpointer target);

/* The only function that enables and disables actions. It also refreshes their states. */
void spread_actions_update(GActionMap *map, SpreadWorkspace *workspace, gboolean loading,
                           gboolean saving);

/* The index of a string in the NULL-terminated `names`; 0 if it is not there. */
int spread_action_enum_value(const char *const *names, GVariant *value);

void spread_add_method_actions(GActionMap *map, SpreadWorkspace *workspace);
void spread_add_view_actions(GActionMap *map, SpreadWorkspace *workspace);
void spread_add_focus_actions(GActionMap *map, SpreadWorkspace *workspace);
