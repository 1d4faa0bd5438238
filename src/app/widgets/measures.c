#include "app/widgets/measures.h"

#include "app/model/numbers.h"
#include "app/model/scores.h"
#include "app/model/signal.h"
#include "app/model/work.h"
#include "app/ui.h"

#include <glib/gi18n.h>

#define NOT_APPLICABLE "–"

struct _SpreadMeasures {
    AdwBin parent_instance;

    GtkGrid *drawings, *orderings;

    SpreadWorkspace *workspace;
    SpreadVersion *rows[SPREAD_MAX_PANES]; /* NULL for an empty pane */
    int n_rows;
    GCancellable *scoring;
};

typedef struct {
    SpreadVersion *version;
    int score;
    SpreadScore value;
} Scoring;

G_DEFINE_FINAL_TYPE(SpreadMeasures, spread_measures, ADW_TYPE_BIN)

/* Drawings and orderings have no measure in common, so each kind has a grid of its own. */
static gboolean belongs(SpreadMeasures *self, GtkGrid *grid, int row)
{
    const SpreadVersion *version = self->rows[row];
    return version && spread_version_is_ordering(version) == (grid == self->orderings);
}

static gboolean applies(SpreadMeasures *self, int row, int score)
{
    return self->rows[row] && spread_score_applies(score, self->rows[row]);
}

/* Lower is better; NAN where the value is not known. */
static double badness(SpreadMeasures *self, int row, int score)
{
    if (!applies(self, row, score) || !self->rows[row]->scored[score])
        return NAN;
    double value = self->rows[row]->scores[score].value;
    return spread_score_info(score).higher_is_better ? -value : value;
}

/* None is better, and one is worse. */
static gboolean is_best(const double *values, int n, int row)
{
    gboolean beats_one = FALSE;
    for (int k = 0; k < n; k++) {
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
        g_string_append_printf(tooltip, "\n\n%s", _("This figure is estimated from a sample."));
    if (best)
        g_string_append_printf(tooltip, "\n\n%s", _("This pane has the best figure."));
    gtk_widget_set_tooltip_text(label, tooltip->str);
    /* Translators: a pane's letter, a measure and its value, for screen readers. */
    g_autofree char *name =
        g_strdup_printf(best ? _("%s, %s: %s, the best") : _("%s, %s: %s"), spread_pane_letter(row),
                        gtk_label_get_text(GTK_LABEL(heading)), text);
    spread_set_accessible_name(label, name);
    gtk_grid_attach(grid, label, column, row + 1, 1, 1);
}

static char *cell_text(SpreadMeasures *self, int row, int score)
{
    if (applies(self, row, score) && !self->rows[row]->scored[score])
        return g_strdup("…");
    if (isnan(badness(self, row, score)))
        return g_strdup(NOT_APPLICABLE);
    return spread_score_show(score, self->rows[row]->scores[score]);
}

static gboolean read_the_same(SpreadMeasures *self, int row, int other, int score)
{
    g_autofree char *text = cell_text(self, row, score);
    g_autofree char *other_text = cell_text(self, other, score);
    return g_str_equal(text, other_text);
}

static void add_score_column(SpreadMeasures *self, int score, int column)
{
    GtkGrid *grid = score < SPREAD_N_MEASURES ? self->drawings : self->orderings;
    double values[SPREAD_MAX_PANES];
    gboolean wanted = FALSE;
    for (int row = 0; row < self->n_rows; row++) {
        values[row] = badness(self, row, score);
        /* Figures that read the same are a tie. */
        for (int k = 0; k < row; k++) {
            if (read_the_same(self, k, row, score))
                values[row] = values[k];
        }
        wanted = wanted || applies(self, row, score);
    }
    if (!wanted)
        return;

    SpreadMeasureInfo info = spread_score_info(score);
    add_heading(grid, column, _(info.label), _(info.explanation));
    for (int row = 0; row < self->n_rows; row++) {
        g_autofree char *text = cell_text(self, row, score);
        if (belongs(self, grid, row))
            add_cell(grid, column, row, text, is_best(values, self->n_rows, row));
    }
}

static void add_letters_and_times(SpreadMeasures *self, GtkGrid *grid, int column)
{
    double values[SPREAD_MAX_PANES];
    for (int row = 0; row < self->n_rows; row++)
        values[row] = belongs(self, grid, row) ? self->rows[row]->seconds : NAN;

    gtk_widget_set_visible(GTK_WIDGET(grid), gtk_widget_get_first_child(GTK_WIDGET(grid)) != NULL);
    add_heading(grid, column, _("Time"), _("How long the methods took, while being watched"));
    for (int row = 0; row < self->n_rows; row++) {
        if (!belongs(self, grid, row))
            continue;
        g_autofree char *text = spread_show_seconds(values[row]);
        add_cell(grid, column, row, text, is_best(values, self->n_rows, row));
        if (self->n_rows > 1)
            gtk_grid_attach(grid, spread_label_new(spread_pane_letter(row), "heading"), 0, row + 1,
                            1, 1);
    }
}

static void fill_grids(SpreadMeasures *self)
{
    spread_remove_children(self->drawings);
    spread_remove_children(self->orderings);
    for (int score = 0; score < SPREAD_N_SCORES; score++)
        add_score_column(self, score, score + 1);
    add_letters_and_times(self, self->drawings, SPREAD_N_SCORES + 1);
    add_letters_and_times(self, self->orderings, SPREAD_N_SCORES + 1);
}

static void score_next(SpreadMeasures *self);

static gboolean run_scoring(gpointer data, GCancellable *cancellable, GError **error)
{
    Scoring *scoring = data;
    scoring->value = spread_score_compute(scoring->score, scoring->version, cancellable);
    return TRUE;
}

static void on_scored(gpointer self, gpointer data, const GError *error)
{
    Scoring *scoring = data;
    scoring->version->scores[scoring->score] = scoring->value;
    scoring->version->scored[scoring->score] = TRUE;
    fill_grids(self);
    score_next(self);
}

static void free_scoring(gpointer data)
{
    spread_version_unref(((Scoring *)data)->version);
    g_free(data);
}

/* One score at a time, so that the table fills from the left and a change wastes little. */
static void score_next(SpreadMeasures *self)
{
    static const SpreadWork work = {run_scoring, on_scored, free_scoring};
    for (int score = 0; score < SPREAD_N_SCORES; score++) {
        for (int row = 0; row < self->n_rows; row++) {
            if (!applies(self, row, score) || self->rows[row]->scored[score])
                continue;
            Scoring *scoring = g_new(Scoring, 1);
            *scoring = (Scoring){spread_version_ref(self->rows[row]), score};
            spread_work_start(&self->scoring, &work, self, scoring);
            return;
        }
    }
}

static void clear_rows(SpreadMeasures *self)
{
    spread_work_cancel(&self->scoring);
    for (int row = 0; row < self->n_rows; row++)
        g_clear_pointer(&self->rows[row], spread_version_unref);
    self->n_rows = 0;
}

static const SpreadVersion *version_in(SpreadMeasures *self, int row)
{
    return spread_pane_get_version(spread_workspace_get_pane(self->workspace, row));
}

/* A table that nobody sees measures nothing. */
static void update(SpreadMeasures *self)
{
    if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
        return;
    gboolean same = self->n_rows == spread_workspace_n_panes(self->workspace);
    for (int row = 0; same && row < self->n_rows; row++)
        same = self->rows[row] == version_in(self, row);
    if (same)
        return;

    clear_rows(self);
    self->n_rows = spread_workspace_n_panes(self->workspace);
    for (int row = 0; row < self->n_rows; row++)
        self->rows[row] = version_in(self, row) ? spread_version_ref(version_in(self, row)) : NULL;
    fill_grids(self);
    score_next(self);
}

void spread_measures_bind(SpreadMeasures *self, SpreadWorkspace *workspace)
{
    self->workspace = workspace;
    spread_listen(workspace, "changed", update, self);
    g_signal_connect_after(self, "map", G_CALLBACK(update), NULL);
    g_signal_connect(self, "unmap", G_CALLBACK(clear_rows), NULL);
}

static void spread_measures_class_init(SpreadMeasuresClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget_class, SPREAD_UI("measures"));
    gtk_widget_class_bind_template_child(widget_class, SpreadMeasures, drawings);
    gtk_widget_class_bind_template_child(widget_class, SpreadMeasures, orderings);
}

static void spread_measures_init(SpreadMeasures *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
