/* The workspace's commands that run a method or put a version in a pane. */
#include "app/workspace/workspace-private.h"

#include "core/number-format.h"
#include "layout/align.h"
#include "layout/layouts.h"
#include "order/orderings.h"
#include "unclutter/corrections.h"

static SpreadRecipe *recipe_for(SpreadWorkspace *self, const SpreadMethod *method)
{
    SpreadRecipe *recipe = spread_choice_recipe(self->choices[method->kind], method);
    recipe->backend = self->modes.backend;
    return recipe;
}

static const SpreadMethod *chosen(SpreadWorkspace *self, SpreadMethodKind kind)
{
    return spread_choice_get_method(self->choices[kind]);
}

void spread_workspace_start(SpreadWorkspace *self, SpreadPane *pane, const SpreadMethod *method)
{
    const SpreadGraph *graph = self->document->graph;
    gboolean ordering = method->kind == SPREAD_METHOD_ORDERING;
    /* The file's own positions are its author's choice, and stay as they are. */
    gboolean aligned = self->modes.aligning && !ordering && method != &spread_keep_method;
    const SpreadDrawing *reference = aligned ? spread_workspace_other_drawing(self, pane) : NULL;
    if (reference && reference->graph != graph)
        reference = NULL;
    spread_reel_start(ordering ? spread_pane_get_orderings(pane) : spread_pane_get_drawings(pane),
                      spread_task_new_layout(recipe_for(self, method), graph, reference), TRUE);
}

void spread_workspace_lay_out(SpreadWorkspace *self)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    const SpreadMethod *method = chosen(self, SPREAD_METHOD_LAYOUT);
    spread_pane_set_picture(pane, SPREAD_PICTURE_GRAPH);
    spread_canvas_fit(spread_pane_get_canvas(pane));
    spread_workspace_start(self, pane, method);
}

void spread_workspace_reorder(SpreadWorkspace *self)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    if (spread_pane_get_picture(pane) == SPREAD_PICTURE_GRAPH)
        spread_pane_set_picture(pane, SPREAD_PICTURE_MATRIX);
    spread_workspace_start(self, pane, chosen(self, SPREAD_METHOD_ORDERING));
}

static void correct(SpreadWorkspace *self, SpreadRecipe *recipe, const SpreadVersion *start,
                    gboolean playing)
{
    spread_reel_start(spread_workspace_get_reel(self), spread_task_new_correction(recipe, start),
                      playing);
}

static const SpreadVersion *current(SpreadWorkspace *self)
{
    return spread_pane_get_version(spread_workspace_get_active(self));
}

void spread_workspace_unclutter(SpreadWorkspace *self, gboolean playing)
{
    const SpreadVersion *version = current(self);
    SpreadRecipe *recipe = recipe_for(self, chosen(self, SPREAD_METHOD_CORRECTION));
    /* A sample may name a frame, which suits its own layout alone. */
    for (const SpreadParameter *p = recipe->corrections[0]->parameters; p && p->name; p++) {
        if (p->type == SPREAD_PARAMETER_BOX && version->layout != self->document->layout)
            spread_recipe_set(recipe, p->name, NULL);
    }
    correct(self, recipe, version->uncluttered ? version->before : version, playing);
}

void spread_workspace_unclutter_region(SpreadWorkspace *self, SpreadBox region)
{
    const double corners[] = {region.x0, region.y0, region.x1, region.y1};
    g_autoptr(GString) text = g_string_new(NULL);
    for (gsize k = 0; k < G_N_ELEMENTS(corners); k++) {
        g_string_append(text, k > 0 ? "," : "");
        spread_append_number(text, corners[k], 3);
    }
    SpreadRecipe *recipe = recipe_for(self, &spread_transport_method);
    spread_recipe_set(recipe, "region", text->str);

    self->modes.selecting_region = FALSE;
    correct(self, recipe, current(self), TRUE);
    spread_canvas_set_region(spread_pane_get_canvas(spread_workspace_get_active(self)), region);
}

void spread_workspace_reduce_crossings(SpreadWorkspace *self)
{
    correct(self, recipe_for(self, &spread_crossings_method), current(self), TRUE);
}

void spread_workspace_show_before_and_after(SpreadWorkspace *self)
{
    g_autoptr(SpreadVersion) version = spread_version_ref(current(self));
    spread_workspace_close_other_panes(self);
    SpreadPane *pane = spread_workspace_prepend_pane(self);
    spread_reel_reset(spread_pane_get_drawings(pane), version->before ? version->before : version);
    if (!version->before)
        spread_workspace_unclutter(self, TRUE);
}

void spread_workspace_set_picture(SpreadWorkspace *self, SpreadPicture picture)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    spread_pane_set_picture(pane, picture);
    self->modes.selecting_region = FALSE;
    SpreadReel *reel = spread_pane_get_reel(pane);
    if (picture != SPREAD_PICTURE_GRAPH && !spread_reel_get_version(reel) &&
        !spread_reel_is_running(reel))
        spread_workspace_start(self, pane, &spread_file_order_method);
    spread_workspace_changed(self);
}

void spread_workspace_restore(SpreadWorkspace *self, const SpreadVersion *version)
{
    SpreadPane *pane = spread_workspace_get_active(self);
    if (!spread_version_is_ordering(version))
        spread_pane_set_picture(pane, SPREAD_PICTURE_GRAPH);
    else if (spread_pane_get_picture(pane) == SPREAD_PICTURE_GRAPH)
        spread_pane_set_picture(pane, SPREAD_PICTURE_MATRIX);
    spread_reel_push(spread_pane_get_reel(pane), version);
}

static SpreadVersion *aligned(const SpreadVersion *version, const SpreadDrawing *reference)
{
    SpreadDrawing *drawing = spread_align(spread_version_drawing(version), reference);
    SpreadVersion *turned = spread_version_derive(version, spread_frame_new(drawing, "%s", ""));
    turned->verdict = g_strdup(version->verdict);
    turned->uncluttered = version->uncluttered;
    turned->unsaved = version->unsaved;
    if (version->before) {
        spread_version_unref(turned->before);
        turned->before = aligned(version->before, drawing);
    }
    return turned;
}

void spread_workspace_align(SpreadWorkspace *self)
{
    const SpreadVersion *first = NULL;
    for (int k = 0; k < self->n_panes; k++) {
        SpreadReel *reel = spread_pane_get_reel(self->panes[k]);
        const SpreadVersion *version = spread_reel_get_version(reel);
        if (!version || spread_version_is_ordering(version) || spread_reel_is_running(reel))
            continue;
        if (!first) {
            first = version;
        } else if (version->layout != first->layout) {
            g_autoptr(SpreadVersion) turned = aligned(version, spread_version_drawing(first));
            spread_reel_push(reel, turned);
        }
    }
}
