/* Restoring a state from its record, for the same graph or a changed one. */
#include "analysis/find-node.h"
#include "app/model/focus.h"
#include "app/model/mapping.h"
#include "app/model/summary.h"
#include "app/state/drawing-record.h"
#include "app/state/record.h"
#include "app/state/remap.h"
#include "app/state/rerun.h"
#include "app/state/state.h"
#include "core/error.h"
#include "layout/layouts.h"

typedef struct {
    gboolean visited;
    int whole;          /* the index of the drawing that it is taken from, or -1 */
    SpreadGraph *graph; /* NULL if the part is gone */
    SpreadFocus *focus;
    SpreadGraphMatch match;
} Part;

typedef struct {
    SpreadSnapshot *snapshot; /* NULL if its part is gone */
    const Part *part;
    int n_corrections; /* in its recorded recipe */
} Item;

typedef struct {
    const SpreadGraph *graph;
    GVariant *part_records;
    Part *parts;
    Item *items;
    int n_items; /* restored so far; a record refers only to earlier ones */
    SpreadState *state;
    GCancellable *cancellable;
} Restorer;

/* NULL where the record has no valid index under `key`. */
static const Item *item_at(const Restorer *restorer, GVariant *record, const char *key)
{
    int index = spread_record_get_int(record, key, -1);
    return index >= 0 && index < restorer->n_items ? &restorer->items[index] : NULL;
}

static SpreadSelection *read_selection(GVariant *record, const char *key, const SpreadGraph *graph)
{
    int n;
    g_autofree const char **names = spread_record_get_names(record, key, &n);
    g_autofree int *nodes = spread_find_named_nodes(graph, names);
    return spread_selection_new(graph, nodes, n, NULL, 0);
}

/* Parts */

/* A query that no longer has an answer is not an error. */
static gboolean apply_query(Restorer *restorer, GVariant *record, Part *part, GError **error)
{
    const Item *whole = item_at(restorer, record, "whole");
    g_autoptr(GVariant) steps = g_variant_lookup_value(record, "query", NULL);
    g_autoptr(SpreadQuery) query = steps ? spread_query_from_variant(steps, NULL) : NULL;
    if (!whole || !query ||
        (whole->snapshot && spread_query_n_steps(query) <=
                                spread_query_n_steps(spread_snapshot_query(whole->snapshot)))) {
        spread_record_fail(error, "query");
        return FALSE;
    }
    part->whole = (int)(whole - restorer->items);
    if (!whole->snapshot)
        return TRUE;

    g_autoptr(GError) failure = NULL;
    part->focus = spread_focus_new(whole->snapshot, g_steal_pointer(&query), NULL);
    part->graph = spread_focus_apply(part->focus, restorer->cancellable, &failure);
    if (part->graph) {
        part->focus->anchors = read_selection(record, "marked", part->graph);
    } else if (!g_error_matches(failure, SPREAD_ERROR, SPREAD_ERROR_UNSUITABLE)) {
        g_propagate_error(error, g_steal_pointer(&failure));
        return FALSE;
    } else if (!restorer->state->notice) {
        restorer->state->notice = g_strdup(failure->message);
    }
    return TRUE;
}

static const Part *get_part(Restorer *restorer, int index, GError **error)
{
    if (index < 0 || (gsize)index >= g_variant_n_children(restorer->part_records))
        return spread_record_fail(error, "part");
    Part *part = &restorer->parts[index];
    if (part->visited)
        return part;
    *part = (Part){.visited = TRUE, .whole = -1};
    g_autoptr(GVariant) record = g_variant_get_child_value(restorer->part_records, index);
    gboolean is_whole = spread_record_get_int(record, "whole", -1) < 0;
    if (is_whole)
        part->graph = spread_graph_ref(restorer->graph);
    else if (!apply_query(restorer, record, part, error))
        return NULL;
    if (part->graph)
        part->match = spread_graph_match(record, part->graph);
    if (is_whole) {
        restorer->state->change = MAX(restorer->state->change, part->match.change);
        if (part->match.change == SPREAD_GRAPH_DIFFERENT)
            g_clear_pointer(&part->graph, spread_graph_unref);
    }
    return part;
}

/* Snapshots */

/* A recorded snapshot while it is restored. */
typedef struct {
    GVariant *record;
    const Part *part;
    SpreadRecipe *recipe;
    const Item *before; /* NULL, or one that has a snapshot */
} Source;

static const SpreadMethod *read_method(GVariant *record, GError **error)
{
    g_autofree char *objective = spread_record_get_text(record, "objective");
    g_autofree char *layout = spread_record_get_text(record, "layout");
    if (objective)
        return spread_method_find(SPREAD_METHOD_ORDERING, objective, error);
    return layout ? spread_method_find(SPREAD_METHOD_LAYOUT, layout, error)
                  : spread_record_fail(error, "layout");
}

/* Takes ownership of `drawing`. */
static SpreadSnapshot *snapshot_of(const Source *source, SpreadDrawing *drawing)
{
    GVariant *record = source->record;
    SpreadSnapshot *snapshot =
        spread_snapshot_new(spread_frame_new(drawing, "%s", ""), source->recipe->layout);
    char *title = spread_record_get_text(record, "title");
    if (title) {
        g_free(snapshot->title);
        snapshot->title = title;
    }
    snapshot->focus = spread_focus_ref(source->part->focus);
    snapshot->before = source->before ? spread_snapshot_ref(source->before->snapshot) : NULL;
    snapshot->bundling = spread_record_get_double(record, "bundling", snapshot->bundling);
    snapshot->seconds = spread_record_get_double(record, "seconds", 0);
    snapshot->automatic = spread_record_get_flag(record, "automatic");
    snapshot->uncluttered = snapshot->before && spread_record_get_flag(record, "uncluttered");
    snapshot->edited = spread_record_get_flag(record, "edited");
    snapshot->absent = g_variant_lookup_value(record, "absent", G_VARIANT_TYPE_VARDICT);
    return snapshot;
}

static SpreadSnapshot *restore_exactly(const Source *source, GError **error)
{
    SpreadDrawing *drawing = spread_drawing_from_record(source->record, source->part->graph, error);
    if (!drawing)
        return NULL;
    SpreadSnapshot *snapshot = snapshot_of(source, drawing);
    snapshot->summary = spread_record_get_text(source->record, "summary");
    snapshot->notices = spread_record_get_text(source->record, "notices");
    return snapshot;
}

static SpreadSnapshot *carry_over(const Source *source, const SpreadDrawing *old,
                                  GCancellable *cancellable, GError **error)
{
    g_autoptr(GVariant) absent =
        g_variant_lookup_value(source->record, "absent", G_VARIANT_TYPE_VARDICT);
    SpreadDrawing *drawing = spread_remap_drawing(old, &source->part->match, source->part->graph,
                                                  &absent, cancellable, error);
    if (!drawing)
        return NULL;
    SpreadSnapshot *snapshot = snapshot_of(source, drawing);
    g_clear_pointer(&snapshot->absent, g_variant_unref);
    snapshot->absent = g_steal_pointer(&absent);
    snapshot->summary = spread_summarise_layout(drawing, cancellable);
    return snapshot;
}

/* After a few changes, the old positions are as good a minimum of the energy as a new run finds. */
static gboolean is_still_good(const Source *source, const SpreadDrawing *old,
                              const SpreadMethod *layout)
{
    return source->part->match.change == SPREAD_GRAPH_FEW_CHANGES && !old->routes &&
           source->recipe->n_corrections == 0 && layout == source->recipe->layout &&
           (layout == &spread_force_method || layout == &spread_stress_method);
}

static SpreadSnapshot *adapt(const Source *source, GCancellable *cancellable, GError **error)
{
    const Part *part = source->part;
    SpreadRecipe recipe = *source->recipe;
    g_autoptr(SpreadGraph) old_graph =
        spread_drawing_record_graph(source->record, part->match.n_old, error);
    g_autoptr(SpreadDrawing) old =
        old_graph ? spread_drawing_from_record(source->record, old_graph, error) : NULL;
    if (!old)
        return NULL;
    if (spread_record_get_flag(source->record, "automatic"))
        recipe.layout = NULL;
    if (spread_record_get_flag(source->record, "edited") ||
        g_hash_table_contains(recipe.values, "region") ||
        is_still_good(source, old, recipe.layout ? recipe.layout : spread_auto_layout(part->graph)))
        return carry_over(source, old, cancellable, error);
    if (source->before)
        return spread_rerun_corrections(&recipe, source->before->n_corrections,
                                        source->before->snapshot, cancellable, error);

    g_autoptr(SpreadDrawing) earlier =
        old->order ? NULL : spread_remap_positions(old, &part->match, part->graph);
    g_autoptr(SpreadSnapshot) layout =
        spread_rerun_layout(&recipe, part->graph, part->focus, earlier, cancellable, error);
    return layout ? spread_rerun_corrections(&recipe, 0, layout, cancellable, error) : NULL;
}

static gboolean restore_item(Restorer *restorer, GVariant *record, GError **error)
{
    g_autofree char *options = spread_record_get_text(record, "recipe");
    g_autoptr(SpreadRecipe) recipe = spread_recipe_from_options(options);
    recipe->layout = read_method(record, error);
    const Part *part = recipe->layout
                           ? get_part(restorer, spread_record_get_int(record, "part", -1), error)
                           : NULL;
    if (!part)
        return FALSE;
    const Item *before = item_at(restorer, record, "before");
    Source source = {record, part, recipe, before && before->part == part ? before : NULL};
    Item item = {NULL, part, recipe->n_corrections};
    if (part->graph) {
        item.snapshot = part->match.change == SPREAD_GRAPH_SAME
                            ? restore_exactly(&source, error)
                            : adapt(&source, restorer->cancellable, error);
        if (!item.snapshot)
            return FALSE;
        item.snapshot->unsaved = spread_record_get_flag(record, "unsaved");
        if (!item.snapshot->summary)
            item.snapshot->summary = g_strdup("");
    }
    restorer->items[restorer->n_items++] = item;
    return TRUE;
}

/* Panes */

static SpreadSnapshot *ref_if_kind(const Item *item, gboolean ordering)
{
    return item && item->snapshot && spread_snapshot_is_ordering(item->snapshot) == ordering
               ? spread_snapshot_ref(item->snapshot)
               : NULL;
}

/* Returns FALSE if the record has no view, or an impossible one. */
static gboolean read_view(GVariant *record, SpreadPaneState *pane)
{
    return g_variant_lookup(record, "view", "(ddd)", &pane->centre.x, &pane->centre.y,
                            &pane->scale) &&
           spread_record_point_is_valid(pane->centre) &&
           pane->scale >= 1 / SPREAD_MAX_STORED_COORDINATE &&
           pane->scale <= SPREAD_MAX_STORED_COORDINATE;
}

static SpreadPaneState restore_pane(const Restorer *restorer, GVariant *record)
{
    SpreadPaneState pane = {0};
    const Item *item = item_at(restorer, record, "drawing");
    for (; item && !item->snapshot && item->part->whole >= 0; pane.part_is_gone = TRUE)
        item = &restorer->items[item->part->whole];
    pane.drawing = ref_if_kind(item, FALSE);
    pane.ordering = ref_if_kind(item_at(restorer, record, "ordering"), TRUE);
    int picture = spread_record_get_int(record, "picture", 0);
    pane.picture = CLAMP(picture, SPREAD_VIEW_GRAPH, SPREAD_VIEW_ARCS);
    pane.fitting = !pane.drawing || pane.part_is_gone || !read_view(record, &pane);
    if (pane.drawing)
        pane.selection = read_selection(record, "selected", spread_snapshot_graph(pane.drawing));
    return pane;
}

static SpreadMapping read_mapping(GVariant *record, const char *key)
{
    g_autofree char *text = spread_record_get_text(record, key);
    return spread_mapping_from_text(text ? text : "");
}

static void restore_options(SpreadState *state, GVariant *record)
{
    int active = spread_record_get_int(record, "active", 0);
    state->active = CLAMP(active, 0, state->n_panes - 1);
    state->linked = spread_record_get_flag(record, "linked");
    state->aligned = spread_record_get_flag(record, "aligned");
    if (state->change == SPREAD_GRAPH_DIFFERENT)
        return;
    state->style.colour = read_mapping(record, "colour-by");
    state->style.size = read_mapping(record, "size-by");
    for (const SpreadOverlayInfo *info = spread_overlays(); info->name; info++)
        state->style.overlays |= info->overlay & spread_record_get_int(record, "overlays", 0);
    state->style.hide_labels = spread_record_get_flag(record, "hide-labels");
    state->style.show_implied = spread_record_get_flag(record, "show-implied");
}

static void clear_restorer(Restorer *restorer)
{
    for (int k = 0; k < restorer->n_items; k++)
        g_clear_pointer(&restorer->items[k].snapshot, spread_snapshot_unref);
    for (gsize k = 0; k < g_variant_n_children(restorer->part_records); k++) {
        g_clear_pointer(&restorer->parts[k].graph, spread_graph_unref);
        spread_focus_unref(restorer->parts[k].focus);
        spread_graph_match_clear(&restorer->parts[k].match);
    }
    g_free(restorer->items);
    g_free(restorer->parts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Restorer, clear_restorer)

SpreadState *spread_state_restore(GVariant *record, const SpreadGraph *graph,
                                  GCancellable *cancellable, GError **error)
{
    const GVariantType *list = G_VARIANT_TYPE("aa{sv}");
    g_autoptr(GVariant) parts = g_variant_lookup_value(record, "parts", list);
    g_autoptr(GVariant) drawings = g_variant_lookup_value(record, "drawings", list);
    g_autoptr(GVariant) panes = g_variant_lookup_value(record, "panes", list);
    gsize n_panes = panes ? g_variant_n_children(panes) : 0;
    if (!parts || !drawings || n_panes < 1 || n_panes > SPREAD_MAX_PANES)
        return spread_record_fail(error, "panes");

    g_autoptr(SpreadState) state = spread_state_new();
    g_auto(Restorer) restorer = {.graph = graph,
                                 .part_records = parts,
                                 .parts = g_new0(Part, g_variant_n_children(parts)),
                                 .items = g_new0(Item, g_variant_n_children(drawings)),
                                 .state = state,
                                 .cancellable = cancellable};
    for (gsize k = 0; k < g_variant_n_children(drawings); k++) {
        g_autoptr(GVariant) item = g_variant_get_child_value(drawings, k);
        if (!restore_item(&restorer, item, error))
            return NULL;
    }
    for (gsize k = 0; k < n_panes; k++) {
        g_autoptr(GVariant) pane = g_variant_get_child_value(panes, k);
        state->panes[state->n_panes++] = restore_pane(&restorer, pane);
    }
    restore_options(state, record);
    return g_steal_pointer(&state);
}

/* Other panes may share the drawing, so the pane gets a copy. */
static void suspend_part(SpreadPaneState *pane, const SpreadSnapshot *part)
{
    g_autoptr(SpreadSnapshot) shown = pane->drawing;
    pane->drawing = spread_snapshot_copy(shown, spread_frame_ref(shown->frame));
    pane->drawing->unsaved = shown->unsaved;
    pane->drawing->suspended = spread_snapshot_ref(part);
}

SpreadState *spread_state_reload(const SpreadState *state, const SpreadGraph *graph,
                                 GCancellable *cancellable, GError **error)
{
    g_autoptr(GVariant) record = spread_state_record(state);
    g_autoptr(SpreadState) reloaded = spread_state_restore(record, graph, cancellable, error);
    g_autoptr(SpreadRecipe) automatic = spread_recipe_new();
    g_autoptr(SpreadSnapshot) fresh = NULL;
    for (int k = 0; reloaded && k < state->n_panes; k++) {
        SpreadPaneState *pane = &reloaded->panes[k];
        const SpreadSnapshot *old = state->panes[k].drawing;
        if (pane->drawing && pane->part_is_gone) {
            suspend_part(pane, spread_snapshot_wanted(old));
        } else if (!pane->drawing && old) {
            if (!fresh)
                fresh = spread_rerun_layout(automatic, graph, NULL, NULL, cancellable, error);
            if (!fresh)
                return NULL;
            pane->drawing = spread_snapshot_ref(fresh);
        }
    }
    return g_steal_pointer(&reloaded);
}
