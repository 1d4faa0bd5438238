#include "app/workspace/commands.h"

#include "core/number-format.h"
#include "core/subgraph-view.h"
#include "layout/layouts.h"
#include "order/orderings.h"
#include "unclutter/corrections.h"

SpreadRecipe *spread_workspace_recipe(SpreadWorkspace *self, const SpreadMethod *method)
{
    SpreadRecipe *recipe =
        spread_method_settings_recipe(spread_workspace_get_settings(self, method->kind), method);
    recipe->backend = spread_workspace_get_options(self)->backend;
    return recipe;
}

static const SpreadMethod *selected_method(SpreadWorkspace *self, SpreadMethodKind kind)
{
    return spread_method_settings_get_method(spread_workspace_get_settings(self, kind));
}

const SpreadGraph *spread_workspace_graph_in(SpreadWorkspace *self, SpreadPane *pane)
{
    const SpreadSnapshot *drawing = spread_pane_model_get_snapshot(spread_pane_get_drawings(pane));
    return drawing ? spread_snapshot_graph(drawing) : spread_workspace_get_document(self)->graph;
}

/* Runs a layout or an ordering in any pane, on the part of the graph that it shows. */
static void start_method(SpreadWorkspace *self, SpreadPane *pane, const SpreadMethod *method)
{
    const SpreadGraph *graph = spread_workspace_graph_in(self, pane);
    const SpreadSnapshot *drawing = spread_pane_model_get_snapshot(spread_pane_get_drawings(pane));
    gboolean ordering = method->kind == SPREAD_METHOD_ORDERING;
    /* Positions from the file are its author's choice, and are never rotated. */
    gboolean aligned =
        spread_workspace_get_options(self)->aligned && !ordering && method != &spread_keep_method;
    const SpreadDrawing *reference = aligned ? spread_workspace_other_drawing(self, pane) : NULL;
    if (reference && spread_graph_root(reference->graph) != spread_graph_root(graph))
        reference = NULL;
    SpreadRecipeTask *task =
        spread_recipe_task_new_layout(spread_workspace_recipe(self, method), graph, reference);
    task->focus = drawing ? spread_focus_ref(drawing->focus) : NULL;
    const SpreadDocument *document = spread_workspace_get_document(self);
    task->automatic = graph == document->graph && method == document->layout &&
                      !(document->sample && document->sample->recipe->layout) &&
                      g_hash_table_size(task->recipe->values) == 0 &&
                      task->recipe->seed == SPREAD_DEFAULT_SEED;
    spread_pane_model_start(
        ordering ? spread_pane_get_orderings(pane) : spread_pane_get_drawings(pane), task, TRUE);
}

void spread_workspace_lay_out(SpreadWorkspace *self)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    const SpreadMethod *method = selected_method(self, SPREAD_METHOD_LAYOUT);
    spread_pane_set_picture(pane, SPREAD_VIEW_GRAPH);
    spread_canvas_fit(spread_pane_get_canvas(pane));
    start_method(self, pane, method);
}

void spread_workspace_reorder(SpreadWorkspace *self)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    if (spread_pane_get_picture(pane) == SPREAD_VIEW_GRAPH)
        spread_pane_set_picture(pane, SPREAD_VIEW_MATRIX);
    start_method(self, pane, selected_method(self, SPREAD_METHOD_ORDERING));
}

void spread_workspace_reset(SpreadWorkspace *self, SpreadDocument *document)
{
    spread_workspace_close_other_panes(self);
    spread_pane_reset(spread_workspace_get_active(self), NULL, NULL);
    spread_workspace_set_document(self, document);

    SpreadWorkspaceOptions *options = spread_workspace_get_options(self);
    options->selecting_region = options->style.show_implied = options->style.allow_images = FALSE;
    options->style.colour = options->style.size = (SpreadMapping){SPREAD_BY_FILE};

    const SpreadRecipe *preset = document->sample ? document->sample->recipe : NULL;
    GHashTable *values = preset ? preset->values : NULL;
    const SpreadMethod *correction = preset ? preset->corrections[0] : NULL;
    spread_method_settings_reset(spread_workspace_get_settings(self, SPREAD_METHOD_LAYOUT),
                                 document->layout, values);
    spread_method_settings_reset(spread_workspace_get_settings(self, SPREAD_METHOD_CORRECTION),
                                 correction ? correction : &spread_auto_method, values);
}

void spread_workspace_open(SpreadWorkspace *self, SpreadDocument *document)
{
    spread_workspace_freeze(self);
    spread_workspace_reset(self, document);
    spread_workspace_lay_out(self);
    spread_workspace_thaw(self);
}

void spread_workspace_fill_pane(SpreadWorkspace *self, SpreadPane *pane)
{
    if (!spread_pane_model_get_snapshot(spread_pane_get_drawings(pane)))
        start_method(self, pane, spread_workspace_get_document(self)->layout);
    if (spread_pane_get_picture(pane) != SPREAD_VIEW_GRAPH && !spread_pane_get_snapshot(pane))
        start_method(self, pane, &spread_file_order_method);
}

static void start_correction(SpreadWorkspace *self, SpreadRecipe *recipe,
                             const SpreadSnapshot *start, gboolean playing)
{
    spread_pane_model_start(spread_workspace_get_model(self),
                            spread_recipe_task_new_correction(recipe, start), playing);
}

void spread_workspace_unclutter(SpreadWorkspace *self, gboolean playing)
{
    const SpreadSnapshot *snapshot = spread_workspace_get_snapshot(self);
    SpreadRecipe *recipe =
        spread_workspace_recipe(self, selected_method(self, SPREAD_METHOD_CORRECTION));
    /* A sample may set bounds, which only suit that sample's layout. */
    for (const SpreadParameter *p = recipe->corrections[0]->parameters; p && p->name; p++) {
        if (p->type == SPREAD_PARAMETER_BOX &&
            snapshot->layout != spread_workspace_get_document(self)->layout)
            spread_recipe_set(recipe, p->name, NULL);
    }
    gboolean replaces =
        snapshot->uncluttered && spread_correction_is_replaceable(recipe->corrections[0]);
    start_correction(self, recipe, replaces ? snapshot->before : snapshot, playing);
}

void spread_workspace_bundle(SpreadWorkspace *self, double strength)
{
    g_autoptr(GString) text = g_string_new(NULL);
    spread_append_number(text, strength, 2);
    SpreadRecipe *recipe = spread_workspace_recipe(self, &spread_bundle_method);
    spread_recipe_set(recipe, SPREAD_BUNDLING_PARAMETER, text->str);
    start_correction(self, recipe, spread_workspace_get_snapshot(self), TRUE);
}

void spread_workspace_unclutter_region(SpreadWorkspace *self, SpreadBox region)
{
    const double corners[] = {region.x0, region.y0, region.x1, region.y1};
    g_autoptr(GString) text = g_string_new(NULL);
    for (gsize k = 0; k < G_N_ELEMENTS(corners); k++) {
        g_string_append(text, k > 0 ? "," : "");
        spread_append_number(text, corners[k], 3);
    }
    SpreadRecipe *recipe = spread_workspace_recipe(self, &spread_transport_method);
    spread_recipe_set(recipe, "region", text->str);

    spread_workspace_get_options(self)->selecting_region = FALSE;
    start_correction(self, recipe, spread_workspace_get_snapshot(self), TRUE);
    spread_canvas_set_region(spread_workspace_get_canvas(self), region);
}

void spread_workspace_reduce_crossings(SpreadWorkspace *self)
{
    start_correction(self, spread_workspace_recipe(self, &spread_crossings_method),
                     spread_workspace_get_snapshot(self), TRUE);
}

void spread_workspace_show_before_and_after(SpreadWorkspace *self)
{
    g_autoptr(SpreadSnapshot) snapshot = spread_snapshot_ref(spread_workspace_get_snapshot(self));
    spread_workspace_close_other_panes(self);
    SpreadPane *pane = spread_workspace_prepend_pane(self);
    if (!spread_snapshot_is_ordering(snapshot)) {
        spread_pane_model_reset(spread_pane_get_drawings(pane),
                                snapshot->before ? snapshot->before : snapshot);
        if (!snapshot->before)
            spread_workspace_unclutter(self, TRUE);
    } else if (snapshot->layout == &spread_file_order_method) {
        spread_workspace_reorder(self);
    } else {
        spread_pane_model_reset(spread_pane_get_orderings(pane), NULL);
        start_method(self, pane, &spread_file_order_method);
    }
}

void spread_workspace_set_picture(SpreadWorkspace *self, SpreadViewKind picture)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    spread_pane_set_picture(pane, picture);
    spread_workspace_get_options(self)->selecting_region = FALSE;
    SpreadPaneModel *model = spread_pane_get_orderings(pane);
    const SpreadSnapshot *ordering = spread_pane_model_get_snapshot(model);
    if (picture != SPREAD_VIEW_GRAPH && ordering &&
        spread_snapshot_graph(ordering) != spread_workspace_graph_in(self, pane))
        spread_pane_model_reset(model, NULL);
    if (picture != SPREAD_VIEW_GRAPH && !spread_pane_model_get_snapshot(model) &&
        !spread_pane_model_is_running(model))
        start_method(self, pane, &spread_file_order_method);
    spread_workspace_update(self);
}

void spread_workspace_restore(SpreadWorkspace *self, const SpreadSnapshot *snapshot)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    if (!spread_snapshot_is_ordering(snapshot))
        spread_pane_set_picture(pane, SPREAD_VIEW_GRAPH);
    else if (spread_pane_get_picture(pane) == SPREAD_VIEW_GRAPH)
        spread_pane_set_picture(pane, SPREAD_VIEW_MATRIX);
    spread_pane_model_push(spread_pane_get_model(pane), snapshot);
}

void spread_workspace_align(SpreadWorkspace *self)
{
    const SpreadSnapshot *first = NULL;
    for (int k = 0; k < spread_workspace_n_panes(self); k++) {
        SpreadPaneModel *model = spread_pane_get_model(spread_workspace_get_pane(self, k));
        const SpreadSnapshot *snapshot = spread_pane_model_get_snapshot(model);
        if (!snapshot || spread_snapshot_is_ordering(snapshot) ||
            spread_pane_model_is_running(model))
            continue;
        if (!first) {
            first = snapshot;
        } else if (snapshot->layout != first->layout) {
            SpreadEdit edit = {SPREAD_EDIT_ALIGN, .reference = first->frame->drawing};
            spread_pane_model_edit(model, spread_edit_new(edit));
        }
    }
}
