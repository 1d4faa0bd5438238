#include "app/widgets/workspace-widgets.h"

#include "app/model/locale-format.h"
#include "app/model/scores.h"
#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/widget-utils.h"

#include <glib/gi18n.h>

#define NOT_APPLICABLE "–"

struct _SpreadMeasureTable {
    GtkBox parent_instance;

    GtkGrid *drawings, *orderings;

    SpreadWorkspace *workspace;
    SpreadSnapshot *rows[SPREAD_MAX_PANES]; /* NULL for an empty pane */
    int n_rows;
    GCancellable *scoring;
};

typedef struct {
    SpreadSnapshot *snapshot;
    int score;
    SpreadScore value;
} Scoring;

G_DEFINE_FINAL_TYPE(SpreadMeasureTable, spread_measure_table, GTK_TYPE_BOX)

/* Drawings and orderings have no measure in common, so they are in separate grids. */
static gboolean belongs(SpreadMeasureTable *self, GtkGrid *grid, int row)
{
    const SpreadSnapshot *snapshot = self->rows[row];
    return snapshot && spread_snapshot_is_ordering(snapshot) == (grid == self->orderings);
}

static gboolean applies(SpreadMeasureTable *self, int row, int score)
{
    return self->rows[row] && spread_score_applies(score, self->rows[row]);
}

/* The score with its sign set so that lower is better; NAN if unknown. */
static double cost_of(SpreadMeasureTable *self, int row, int score)
{
    if (!applies(self, row, score) || !self->rows[row]->scored[score])
        return NAN;
    double value = self->rows[row]->scores[score].value;
    return spread_score_info(score).higher_is_better ? -value : value;
}

/* Whether no row is better and at least one is worse. Only drawings of the same part compete, and a
 * collapsed one never wins. */
static gboolean is_best(SpreadMeasureTable *self, const double *values, int row)
{
    if (spread_snapshot_is_collapsed(self->rows[row]))
        return FALSE;
    gboolean beats_one = FALSE;
    for (int k = 0; k < self->n_rows; k++) {
        if (!self->rows[k] ||
            spread_snapshot_graph(self->rows[k]) != spread_snapshot_graph(self->rows[row]))
            continue;
        if (values[k] < values[row])
            return FALSE;
        beats_one = beats_one || values[k] > values[row];
    }
    return beats_one;
}

static void add_heading(GtkGrid *grid, int column, const char *text, const char *tooltip)
{
    GtkWidget *label = spread_label_new(text, "caption-heading dim-label");
    gtk_label_set_xalign(GTK_LABEL(label), 1);
    gtk_label_set_yalign(GTK_LABEL(label), 1);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_widget_set_tooltip_text(label, tooltip);
    gtk_grid_attach(grid, label, column, 0, 1, 1);
}

static void add_cell(GtkGrid *grid, int column, int row, const char *text, gboolean best)
{
    GtkWidget *heading = gtk_grid_get_child_at(grid, column, 0);
    GtkWidget *label = spread_label_new(text, best ? "numeric best" : "numeric");
    gtk_widget_set_halign(label, GTK_ALIGN_END);
    g_autoptr(GString) tooltip = g_string_new(gtk_widget_get_tooltip_text(heading));
    if (g_str_has_prefix(text, SPREAD_ESTIMATE_SIGN))
        g_string_append_printf(tooltip, "\n\n%s", _("This value is estimated from a sample."));
    if (best)
        g_string_append_printf(tooltip, "\n\n%s", _("This pane has the best value."));
    gtk_widget_set_tooltip_text(label, tooltip->str);
    /* Translators: a pane's letter, a measure and its value, for screen readers. */
    g_autofree char *name =
        g_strdup_printf(best ? _("%s, %s: %s, the best") : _("%s, %s: %s"), spread_pane_letter(row),
                        gtk_label_get_text(GTK_LABEL(heading)), text);
    spread_set_accessible_name(label, name);
    gtk_grid_attach(grid, label, column, row + 1, 1, 1);
}

static char *cell_text(SpreadMeasureTable *self, int row, int score)
{
    if (applies(self, row, score) && !self->rows[row]->scored[score])
        return g_strdup("…");
    if (isnan(cost_of(self, row, score)))
        return g_strdup(NOT_APPLICABLE);
    return spread_score_to_string(score, self->rows[row]->scores[score]);
}

static gboolean same_text(SpreadMeasureTable *self, int row, int other, int score)
{
    g_autofree char *text = cell_text(self, row, score);
    g_autofree char *other_text = cell_text(self, other, score);
    return g_str_equal(text, other_text);
}

static void add_score_column(SpreadMeasureTable *self, int score, int column)
{
    GtkGrid *grid = score < SPREAD_N_MEASURES ? self->drawings : self->orderings;
    double values[SPREAD_MAX_PANES];
    gboolean wanted = FALSE;
    for (int row = 0; row < self->n_rows; row++) {
        values[row] = cost_of(self, row, score);
        /* Values that are displayed alike are tied. */
        for (int k = 0; k < row; k++) {
            if (same_text(self, k, row, score))
                values[row] = values[k];
        }
        wanted = wanted || applies(self, row, score);
    }
    if (!wanted)
        return;

    SpreadMeasureInfo info = spread_score_info(score);
    /* Translators: a measure's technical name, and its explanation. */
    g_autofree char *tooltip = g_strdup_printf(_("%s: %s"), _(info.label), _(info.explanation));
    add_heading(grid, column, spread_score_heading(score), tooltip);
    for (int row = 0; row < self->n_rows; row++) {
        g_autofree char *text = cell_text(self, row, score);
        if (belongs(self, grid, row))
            add_cell(grid, column, row, text, is_best(self, values, row));
    }
}

static GtkWidget *row_heading_new(SpreadMeasureTable *self, int row)
{
    if (!spread_snapshot_is_collapsed(self->rows[row]))
        return spread_label_new(spread_pane_letter(row), "heading");
    /* Translators: %s is the letter of a pane. */
    g_autofree char *text = g_strdup_printf(_("%s (crowded)"), spread_pane_letter(row));
    GtkWidget *label = spread_label_new(text, "heading warning");
    gtk_widget_set_tooltip_text(label, _("Most of its nodes cover each other, so short edges and "
                                         "few crossings are not marked as the best"));
    return label;
}

static void add_letters_and_times(SpreadMeasureTable *self, GtkGrid *grid, int column)
{
    double values[SPREAD_MAX_PANES];
    for (int row = 0; row < self->n_rows; row++)
        values[row] = belongs(self, grid, row) ? self->rows[row]->seconds : NAN;

    gtk_widget_set_visible(GTK_WIDGET(grid), gtk_widget_get_first_child(GTK_WIDGET(grid)) != NULL);
    add_heading(grid, column, _("Time"),
                _("The methods’ running time, including the recording of steps"));
    for (int row = 0; row < self->n_rows; row++) {
        if (!belongs(self, grid, row))
            continue;
        g_autofree char *text = spread_seconds_to_string(values[row]);
        add_cell(grid, column, row, text, is_best(self, values, row));
        if (self->n_rows > 1)
            gtk_grid_attach(grid, row_heading_new(self, row), 0, row + 1, 1, 1);
    }
}

static void fill_grids(SpreadMeasureTable *self)
{
    spread_remove_children(self->drawings);
    spread_remove_children(self->orderings);
    for (int score = 0, column = 1; score < SPREAD_SCORE_2SUM_BOUND; score++) {
        add_score_column(self, score, column++);
        if (score == SPREAD_N_MEASURES + SPREAD_COST_2SUM)
            add_score_column(self, SPREAD_SCORE_2SUM_BOUND, column++);
    }
    add_letters_and_times(self, self->drawings, SPREAD_N_SCORES + 1);
    add_letters_and_times(self, self->orderings, SPREAD_N_SCORES + 1);
}

static void score_next(SpreadMeasureTable *self);

static gboolean run_scoring(gpointer data, GCancellable *cancellable, GError **error)
{
    Scoring *scoring = data;
    scoring->value = spread_score_compute(scoring->score, scoring->snapshot, cancellable);
    return TRUE;
}

static void on_scored(gpointer self, gpointer data, const GError *error)
{
    Scoring *scoring = data;
    scoring->snapshot->scores[scoring->score] = scoring->value;
    scoring->snapshot->scored[scoring->score] = TRUE;
    fill_grids(self);
    score_next(self);
}

static void free_scoring(gpointer data)
{
    spread_snapshot_unref(((Scoring *)data)->snapshot);
    g_free(data);
}

/* One score at a time, so that the table fills from the left and cancelling wastes little. */
static void score_next(SpreadMeasureTable *self)
{
    static const SpreadWorker worker = {run_scoring, on_scored, free_scoring};
    for (int score = 0; score < SPREAD_N_SCORES; score++) {
        for (int row = 0; row < self->n_rows; row++) {
            if (!applies(self, row, score) || self->rows[row]->scored[score])
                continue;
            Scoring *scoring = g_new(Scoring, 1);
            *scoring = (Scoring){spread_snapshot_ref(self->rows[row]), score};
            spread_worker_start(&self->scoring, &worker, self, scoring);
            return;
        }
    }
}

static void clear_rows(SpreadMeasureTable *self)
{
    spread_worker_cancel(&self->scoring);
    for (int row = 0; row < self->n_rows; row++)
        g_clear_pointer(&self->rows[row], spread_snapshot_unref);
    self->n_rows = 0;
}

/* Nothing is computed while the table is hidden. */
static void update(SpreadMeasureTable *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    gboolean same = self->n_rows == spread_workspace_n_panes(self->workspace);
    for (int row = 0; same && row < self->n_rows; row++)
        same = self->rows[row] == spread_workspace_snapshot_in(self->workspace, row);
    if (same)
        return;

    clear_rows(self);
    self->n_rows = spread_workspace_n_panes(self->workspace);
    for (int row = 0; row < self->n_rows; row++) {
        const SpreadSnapshot *snapshot = spread_workspace_snapshot_in(self->workspace, row);
        self->rows[row] = snapshot ? spread_snapshot_ref(snapshot) : NULL;
    }
    fill_grids(self);
    score_next(self);
}

void spread_measure_table_bind(SpreadMeasureTable *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    spread_listen(workspace, "changed", update, self);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(clear_rows), NULL);
}

static void spread_measure_table_class_init(SpreadMeasureTableClass *klass)
{
    SPREAD_SET_TEMPLATE(klass, SpreadMeasureTable, "measure-table", SPREAD_CHILD(drawings),
                        SPREAD_CHILD(orderings));
}

static void spread_measure_table_init(SpreadMeasureTable *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
