/* The actions that show a part of the graph. */
#include "app/actions/actions.h"
#include "app/model/signal.h"
#include "app/workspace/focusing.h"

static void focus_around(SpreadWorkspace *workspace, int hops, SpreadFollow follow)
{
    SpreadQueryStep step = {SPREAD_QUERY_AROUND, .hops = hops, .follow = follow};
    spread_workspace_focus(workspace, step, spread_workspace_get_selection(workspace));
}

static void on_neighbourhood(SpreadWorkspace *workspace)
{
    focus_around(workspace, 1, SPREAD_FOLLOW_BOTH);
}

static void on_upstream(SpreadWorkspace *workspace)
{
    focus_around(workspace, SPREAD_ALL_HOPS, SPREAD_FOLLOW_IN);
}

static void on_downstream(SpreadWorkspace *workspace)
{
    focus_around(workspace, SPREAD_ALL_HOPS, SPREAD_FOLLOW_OUT);
}

static void on_isolate(SpreadWorkspace *workspace)
{
    focus_around(workspace, 0, SPREAD_FOLLOW_BOTH);
}

static void on_grow(SpreadWorkspace *workspace)
{
    spread_workspace_resize_neighbourhood(workspace, 1);
}

static void on_shrink(SpreadWorkspace *workspace)
{
    spread_workspace_resize_neighbourhood(workspace, -1);
}

static void on_hide(SpreadWorkspace *workspace)
{
    spread_workspace_focus(workspace, (SpreadQueryStep){SPREAD_QUERY_HIDE},
                           spread_workspace_get_selection(workspace));
}

static void focus_on_paths(SpreadWorkspace *workspace, const SpreadSelection *ends)
{
    SpreadQueryStep step = {SPREAD_QUERY_PATHS, .follow = SPREAD_FOLLOW_OUT};
    spread_workspace_focus(workspace, step, ends);
}

/* Between two selected nodes, or else from the first to whichever is selected next. */
static void on_paths(SpreadWorkspace *workspace)
{
    const SpreadSelection *selection = spread_workspace_get_selection(workspace);
    if (selection->n_nodes == 2) {
        focus_on_paths(workspace, selection);
        return;
    }
    g_autoptr(SpreadSelection) source =
        spread_selection_of_node(selection->graph, selection->nodes[0]);
    spread_selection_assign(&spread_workspace_get_options(workspace)->path_source, source);
    spread_workspace_select(workspace, NULL, FALSE);
}

/* The target may have been found outside the neighbourhood that is shown, which the paths replace.
 */
static void on_selection_changed(SpreadWorkspace *workspace, const SpreadSelection *items)
{
    const SpreadSelection *source = spread_workspace_get_options(workspace)->path_source;
    const SpreadSnapshot *drawing = spread_workspace_get_drawing(workspace);
    if (!source || !drawing || spread_selection_node(items) < 0)
        return;
    const SpreadGraph *graph = spread_snapshot_graph(drawing);
    g_autoptr(SpreadQuery) base = spread_query_without_navigation(spread_snapshot_query(drawing));
    for (int k = spread_query_n_steps(spread_snapshot_query(drawing));
         k > spread_query_n_steps(base); k--)
        graph = graph->parent_map->parent;

    g_autoptr(SpreadSelection) from = spread_selection_map(source, graph);
    g_autoptr(SpreadSelection) to = spread_selection_map(items, graph);
    g_autoptr(SpreadSelection) ends = spread_selection_toggle(from, to);
    if (spread_selection_n_nodes(ends) == 2)
        focus_on_paths(workspace, ends);
}

static void on_filter(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_filter(workspace, g_variant_get_string(value, NULL));
}

static void on_collapse(SpreadWorkspace *workspace, GVariant *value)
{
    SpreadQueryStep step = {SPREAD_QUERY_COLLAPSE, .column = g_variant_get_string(value, NULL)};
    spread_workspace_focus(workspace, step, NULL);
}

static void on_expand(SpreadWorkspace *workspace)
{
    spread_workspace_toggle_group(workspace, TRUE);
}

static void on_collapse_again(SpreadWorkspace *workspace)
{
    spread_workspace_toggle_group(workspace, FALSE);
}

static void on_depth(SpreadWorkspace *workspace, GVariant *value)
{
    spread_workspace_go_to_depth(workspace, g_variant_get_int32(value));
}

static void on_back(SpreadWorkspace *workspace)
{
    spread_workspace_go_to_depth(
        workspace, spread_snapshot_depth(spread_workspace_get_drawing(workspace)) - 1);
}

static const SpreadAction actions[] = {
    {"neighbourhood", SPREAD_IF_CAN_FOCUS_NODES, G_CALLBACK(on_neighbourhood)},
    {"upstream", SPREAD_IF_CAN_FOLLOW_EDGES, G_CALLBACK(on_upstream)},
    {"downstream", SPREAD_IF_CAN_FOLLOW_EDGES, G_CALLBACK(on_downstream)},
    {"paths", SPREAD_IF_CAN_FOCUS_NODES, G_CALLBACK(on_paths)},
    {"isolate", SPREAD_IF_CAN_FOCUS_NODES, G_CALLBACK(on_isolate)},
    {"hide", SPREAD_IF_CAN_FOCUS_NODES, G_CALLBACK(on_hide)},
    {"grow", SPREAD_IF_CAN_GROW, G_CALLBACK(on_grow)},
    {"shrink", SPREAD_IF_CAN_SHRINK, G_CALLBACK(on_shrink)},
    {"filter", SPREAD_IF_CAN_FOCUS, G_CALLBACK(on_filter), "s"},
    {"collapse", SPREAD_IF_CAN_FOCUS, G_CALLBACK(on_collapse), "s"},
    {"expand", SPREAD_IF_CAN_EXPAND, G_CALLBACK(on_expand)},
    {"collapse-again", SPREAD_IF_CAN_COLLAPSE_AGAIN, G_CALLBACK(on_collapse_again)},
    {"focus-depth", SPREAD_IF_FOCUSED, G_CALLBACK(on_depth), "i"},
    {"focus-back", SPREAD_IF_FOCUSED, G_CALLBACK(on_back)},
    {0},
};

void spread_add_focus_actions(GActionMap *map, SpreadWorkspace *workspace)
{
    spread_actions_add(map, actions, workspace);
    spread_listen(workspace, "selection-changed", on_selection_changed, workspace);
}
