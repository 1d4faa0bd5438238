#include "app/workspace/workspace-private.h"

#include "app/model/signal.h"
#include "layout/layouts.h"
#include "order/orderings.h"
#include "unclutter/corrections.h"

enum {
    CHANGED,
    MOVED,
    OPENED,
    NODE_CLICKED,
    NOTICE,
    FAILED,
    GL_FAILED,
    N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(SpreadWorkspace, spread_workspace, GTK_TYPE_GRID)

const SpreadDrawing *spread_workspace_other_drawing(SpreadWorkspace *self, SpreadPane *pane)
{
    for (int k = 0; k < self->n_panes; k++) {
        const SpreadVersion *version = spread_pane_get_version(self->panes[k]);
        if (self->panes[k] != pane && version && !spread_version_is_ordering(version))
            return spread_version_drawing(version);
    }
    return NULL;
}

/* Movement is measured from the drawing before the correction, or else from the first pane's. */
static const SpreadDrawing *origin_of(SpreadWorkspace *self, SpreadPane *pane)
{
    const SpreadStyle *style = &self->modes.style;
    const SpreadVersion *version = spread_pane_get_version(pane);
    if (!version || spread_version_is_ordering(version) ||
        (style->colour.kind != SPREAD_BY_MOVEMENT && style->size.kind != SPREAD_BY_MOVEMENT))
        return NULL;
    if (version->before)
        return spread_version_drawing(version->before);
    const SpreadDrawing *first = spread_workspace_other_drawing(self, NULL);
    return first != spread_version_drawing(version) ? first : NULL;
}

void spread_workspace_changed(SpreadWorkspace *self)
{
    if (self->n_held > 0)
        return;
    for (int k = 0; k < self->n_panes; k++) {
        SpreadPane *pane = self->panes[k];
        spread_pane_set_place(pane, k, self->n_panes == 1, k == self->active);
        spread_pane_set_style(pane, &self->modes.style, origin_of(self, pane));
        spread_canvas_set_region_mode(spread_pane_get_canvas(pane), self->modes.selecting_region);
    }
    g_signal_emit(self, signals[CHANGED], 0);
}

/* Between these two the panes may disagree about the graph, and nobody is told. */
static void hold(SpreadWorkspace *self)
{
    self->n_held++;
}

static void release(SpreadWorkspace *self)
{
    self->n_held--;
    spread_workspace_changed(self);
}

static void on_moved(SpreadWorkspace *self, SpreadReel *reel)
{
    if (self->n_held == 0 && reel == spread_workspace_get_reel(self))
        g_signal_emit(self, signals[MOVED], 0);
}

static void on_made(SpreadWorkspace *self, const SpreadVersion *version)
{
    if (!g_ptr_array_find(self->history, version, NULL))
        spread_versions_append(self->history, spread_version_ref(version));
}

static void on_notice(SpreadWorkspace *self, const char *sentence)
{
    g_signal_emit(self, signals[NOTICE], 0, sentence);
}

static void on_failed(SpreadWorkspace *self, const char *message)
{
    g_signal_emit(self, signals[FAILED], 0, message);
}

static void on_gl_failed(SpreadWorkspace *self, const char *reason)
{
    g_signal_emit(self, signals[GL_FAILED], 0, reason);
}

static void on_pane_activated(SpreadWorkspace *self, SpreadPane *pane)
{
    for (int k = 0; k < self->n_panes; k++) {
        if (self->panes[k] == pane && k != self->active)
            spread_workspace_activate(self, k);
    }
}

static void watch_reel(SpreadWorkspace *self, SpreadReel *reel)
{
    spread_listen(reel, "changed", spread_workspace_changed, self);
    spread_listen(reel, "moved", on_moved, self);
    spread_listen(reel, "made", on_made, self);
    spread_listen(reel, "notice", on_notice, self);
    spread_listen(reel, "failed", on_failed, self);
}

/* Up to three panes stand in a row, and four in a square. */
static void arrange(SpreadWorkspace *self)
{
    GtkLayoutManager *layout = gtk_widget_get_layout_manager(GTK_WIDGET(self));
    int n_columns = self->n_panes == SPREAD_MAX_PANES ? 2 : self->n_panes;
    for (int k = 0; k < self->n_panes; k++)
        g_object_set(gtk_layout_manager_get_layout_child(layout, GTK_WIDGET(self->panes[k])),
                     "column", k % n_columns, "row", k / n_columns, NULL);
}

static SpreadPane *append_pane(SpreadWorkspace *self)
{
    SpreadPane *pane = spread_pane_new();
    watch_reel(self, spread_pane_get_drawings(pane));
    watch_reel(self, spread_pane_get_orderings(pane));
    spread_listen(pane, "activated", on_pane_activated, self);
    spread_listen(spread_pane_get_canvas(pane), "gl-failed", on_gl_failed, self);
    spread_workspace_watch_canvas(self, pane);

    self->panes[self->n_panes++] = pane;
    gtk_grid_attach(GTK_GRID(self), GTK_WIDGET(pane), 0, 0, 1, 1);
    arrange(self);
    return pane;
}

SpreadPane *spread_workspace_add_pane(SpreadWorkspace *self)
{
    g_return_val_if_fail(self->n_panes < SPREAD_MAX_PANES, NULL);
    hold(self);
    SpreadPane *model = spread_workspace_get_active(self);
    SpreadPane *pane = append_pane(self);
    spread_reel_reset(spread_pane_get_drawings(pane),
                      spread_reel_get_version(spread_pane_get_drawings(model)));
    spread_reel_reset(spread_pane_get_orderings(pane),
                      spread_reel_get_version(spread_pane_get_orderings(model)));
    spread_pane_set_picture(pane, spread_pane_get_picture(model));
    spread_pane_set_selected(pane, spread_pane_get_selected(model));
    spread_canvas_set_matches(spread_pane_get_canvas(pane), (int *)self->matches->data,
                              (int)self->matches->len);
    spread_workspace_follow(self, model);
    self->active = self->n_panes - 1;
    release(self);
    return pane;
}

SpreadPane *spread_workspace_prepend_pane(SpreadWorkspace *self)
{
    int active = self->active;
    hold(self);
    SpreadPane *pane = spread_workspace_add_pane(self);
    for (int k = self->n_panes - 1; k > 0; k--)
        self->panes[k] = self->panes[k - 1];
    self->panes[0] = pane;
    self->active = active + 1;
    gtk_widget_insert_after(GTK_WIDGET(pane), GTK_WIDGET(self), NULL);
    arrange(self);
    release(self);
    return pane;
}

static void empty_pane(SpreadPane *pane)
{
    spread_pane_set_selected(pane, -1);
    spread_canvas_set_hovered(spread_pane_get_canvas(pane), -1);
    spread_reel_reset(spread_pane_get_drawings(pane), NULL);
    spread_reel_reset(spread_pane_get_orderings(pane), NULL);
}

void spread_workspace_close_pane(SpreadWorkspace *self, int index)
{
    if (self->n_panes == 1 || index < 0 || index >= self->n_panes)
        return;
    hold(self);
    SpreadPane *pane = self->panes[index];
    empty_pane(pane);
    self->n_panes--;
    for (int k = index; k < self->n_panes; k++)
        self->panes[k] = self->panes[k + 1];
    if (self->active > index || self->active == self->n_panes)
        self->active--;
    gtk_grid_remove(GTK_GRID(self), GTK_WIDGET(pane));
    arrange(self);
    release(self);
}

void spread_workspace_close_other_panes(SpreadWorkspace *self)
{
    while (self->n_panes > 1)
        spread_workspace_close_pane(self, self->active == 0 ? 1 : 0);
}

void spread_workspace_activate(SpreadWorkspace *self, int index)
{
    spread_pane_set_preview(spread_workspace_get_active(self), NULL);
    self->active = index;
    spread_workspace_changed(self);
}

static void replace_document(SpreadWorkspace *self, SpreadDocument *document)
{
    spread_workspace_set_matches(self, NULL, 0);
    g_ptr_array_set_size(self->history, 0);
    g_clear_pointer(&self->document, spread_document_free);
    self->document = document;
}

static void choose_methods(SpreadWorkspace *self)
{
    const SpreadSample *sample = self->document->sample;
    GHashTable *values = sample ? sample->recipe->values : NULL;
    const SpreadMethod *correction = sample ? sample->recipe->corrections[0] : NULL;
    spread_choice_reset(self->choices[SPREAD_METHOD_LAYOUT], self->document->layout, values);
    spread_choice_reset(self->choices[SPREAD_METHOD_CORRECTION],
                        correction ? correction : &spread_transport_method, values);
}

void spread_workspace_open(SpreadWorkspace *self, SpreadDocument *document)
{
    hold(self);
    spread_workspace_close_other_panes(self);
    SpreadPane *pane = self->panes[0];
    empty_pane(pane);
    spread_pane_set_picture(pane, SPREAD_PICTURE_GRAPH);
    replace_document(self, document);

    self->modes.selecting_region = FALSE;
    self->modes.style.colour = self->modes.style.size = (SpreadMapping){SPREAD_BY_FILE};
    choose_methods(self);
    spread_workspace_lay_out(self);
    release(self);
    g_signal_emit(self, signals[OPENED], 0);
}

static int renumbered(int node, const int *match, int n_nodes)
{
    for (int i = 0; node >= 0 && i < n_nodes; i++) {
        if (match[i] == node)
            return i;
    }
    return -1;
}

static const SpreadMethod *method_of(SpreadReel *reel, const SpreadMethod *otherwise)
{
    const SpreadVersion *version = spread_reel_get_version(reel);
    return version ? version->layout : otherwise;
}

static void reopen_pane(SpreadWorkspace *self, SpreadPane *pane, const int *match,
                        const SpreadVersion *carried)
{
    SpreadReel *drawings = spread_pane_get_drawings(pane);
    SpreadReel *orderings = spread_pane_get_orderings(pane);
    const SpreadMethod *layout = method_of(drawings, self->document->layout);
    const SpreadMethod *ordering = method_of(orderings, &spread_file_order_method);
    int selected =
        renumbered(spread_pane_get_selected(pane), match, self->document->graph->n_nodes);

    spread_pane_set_selected(pane, -1);
    spread_canvas_set_hovered(spread_pane_get_canvas(pane), -1);
    spread_reel_reset(drawings, carried);
    spread_reel_reset(orderings, NULL);
    if (!carried)
        spread_workspace_start(self, pane, layout);
    if (spread_pane_get_picture(pane) != SPREAD_PICTURE_GRAPH)
        spread_workspace_start(self, pane, ordering);
    spread_pane_set_selected(pane, selected);
}

void spread_workspace_reopen(SpreadWorkspace *self, SpreadDocument *document, const int *match,
                             SpreadVersion *const carried[SPREAD_MAX_PANES])
{
    hold(self);
    replace_document(self, document);
    for (int k = 0; k < self->n_panes; k++)
        reopen_pane(self, self->panes[k], match, carried[k]);
    release(self);
    g_signal_emit(self, signals[OPENED], 0);
}

const SpreadDocument *spread_workspace_get_document(SpreadWorkspace *self)
{
    return self->document;
}

const GPtrArray *spread_workspace_get_history(SpreadWorkspace *self)
{
    return self->history;
}

int spread_workspace_first_unsaved(SpreadWorkspace *self)
{
    for (int k = 0; k < self->n_panes; k++) {
        const SpreadVersion *version =
            spread_reel_get_version(spread_pane_get_drawings(self->panes[k]));
        /* What a click does to a sample is only a try. */
        if (version && version->unsaved && (version->by_hand || !self->document->sample))
            return k;
    }
    return -1;
}

void spread_workspace_shut(SpreadWorkspace *self)
{
    hold(self);
    for (int k = 0; k < self->n_panes; k++)
        empty_pane(self->panes[k]);
}

int spread_workspace_n_panes(SpreadWorkspace *self)
{
    return self->n_panes;
}

SpreadPane *spread_workspace_get_pane(SpreadWorkspace *self, int index)
{
    return self->panes[index];
}

int spread_workspace_get_active_index(SpreadWorkspace *self)
{
    return self->active;
}

SpreadPane *spread_workspace_get_active(SpreadWorkspace *self)
{
    return self->panes[self->active];
}

SpreadReel *spread_workspace_get_reel(SpreadWorkspace *self)
{
    return spread_pane_get_reel(spread_workspace_get_active(self));
}

SpreadModes spread_workspace_get_modes(SpreadWorkspace *self)
{
    return self->modes;
}

void spread_workspace_set_modes(SpreadWorkspace *self, SpreadModes modes)
{
    gboolean linking = modes.linked && !self->modes.linked;
    self->modes = modes;
    if (linking) {
        spread_workspace_follow(self, spread_workspace_get_active(self));
        spread_workspace_select(self, spread_workspace_get_selected(self), FALSE);
    }
    spread_workspace_changed(self);
}

SpreadChoice *spread_workspace_get_choice(SpreadWorkspace *self, SpreadMethodKind kind)
{
    return self->choices[kind];
}

static void spread_workspace_finalize(GObject *object)
{
    SpreadWorkspace *self = SPREAD_WORKSPACE(object);
    g_clear_pointer(&self->document, spread_document_free);
    g_ptr_array_unref(self->history);
    g_array_unref(self->matches);
    for (gsize k = 0; k < G_N_ELEMENTS(self->choices); k++)
        g_object_unref(self->choices[k]);
    G_OBJECT_CLASS(spread_workspace_parent_class)->finalize(object);
}

static void spread_workspace_class_init(SpreadWorkspaceClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = spread_workspace_finalize;
    signals[CHANGED] = spread_signal_new(klass, "changed", G_TYPE_NONE);
    signals[MOVED] = spread_signal_new(klass, "moved", G_TYPE_NONE);
    signals[OPENED] = spread_signal_new(klass, "opened", G_TYPE_NONE);
    signals[NODE_CLICKED] = spread_signal_new(klass, "node-clicked", G_TYPE_NONE);
    signals[NOTICE] = spread_signal_new(klass, "notice", G_TYPE_STRING);
    signals[FAILED] = spread_signal_new(klass, "failed", G_TYPE_STRING);
    signals[GL_FAILED] = spread_signal_new(klass, "gl-failed", G_TYPE_STRING);
}

static void spread_workspace_init(SpreadWorkspace *self)
{
    g_object_set(self, "row-homogeneous", TRUE, "column-homogeneous", TRUE, "row-spacing", 1,
                 "column-spacing", 1, NULL);
    self->history = spread_versions_new();
    self->matches = g_array_new(FALSE, FALSE, sizeof(int));
    self->choices[SPREAD_METHOD_LAYOUT] = spread_choice_new(&spread_force_method);
    self->choices[SPREAD_METHOD_CORRECTION] = spread_choice_new(&spread_transport_method);
    self->choices[SPREAD_METHOD_ORDERING] = spread_choice_new(&spread_minla_method);
    self->modes = (SpreadModes){.linked = TRUE, .aligning = TRUE};
    append_pane(self);
}
