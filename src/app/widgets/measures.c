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

    GtkGrid *grid;
    GtkWidget *estimates;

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

static void add_heading(SpreadMeasures *self, int column, const char *text, const char *tooltip)
{
    GtkWidget *label = spread_label_new(text, "caption-heading dim-label");
    gtk_label_set_xalign(GTK_LABEL(label), 1);
    gtk_label_set_yalign(GTK_LABEL(label), 1);
    gtk_widget_set_hexpand(label, TRUE);
    gtk_widget_set_tooltip_text(label, tooltip);
    gtk_grid_attach(self->grid, label, column, 0, 1, 1);
}

static void add_cell(SpreadMeasures *self, int column, int row, const char *text, gboolean best)
{
    GtkWidget *heading = gtk_grid_get_child_at(self->grid, column, 0);
    GtkWidget *label = spread_label_new(text, best ? "numeric best" : "numeric");
    gtk_widget_set_halign(label, GTK_ALIGN_END);
    gtk_widget_set_tooltip_text(label, gtk_widget_get_tooltip_text(heading));
    /* Translators: a pane's letter, a measure and its value, for screen readers. */
    g_autofree char *name =
        g_strdup_printf(best ? _("%s, %s: %s, the best") : _("%s, %s: %s"), spread_pane_letter(row),
                        gtk_label_get_text(GTK_LABEL(heading)), text);
    spread_set_accessible_name(label, name);
    gtk_grid_attach(self->grid, label, column, row + 1, 1, 1);
}

static char *cell_text(SpreadMeasures *self, int row, int score)
{
    if (applies(self, row, score) && !self->rows[row]->scored[score])
        return g_strdup("…");
    if (isnan(badness(self, row, score)))
        return g_strdup(NOT_APPLICABLE);
    SpreadScore value = self->rows[row]->scores[score];
    if (value.estimate)
        gtk_widget_show(self->estimates);
    return spread_score_show(score, value);
}

static void add_score_column(SpreadMeasures *self, int score, int column)
{
    double values[SPREAD_MAX_PANES];
    gboolean wanted = FALSE;
    for (int row = 0; row < self->n_rows; row++) {
        values[row] = badness(self, row, score);
        wanted = wanted || applies(self, row, score);
    }
    if (!wanted)
        return;

    SpreadMeasureInfo info = spread_score_info(score);
    add_heading(self, column, _(info.label), _(info.explanation));
    for (int row = 0; row < self->n_rows; row++) {
        g_autofree char *text = cell_text(self, row, score);
        add_cell(self, column, row, text, is_best(values, self->n_rows, row));
    }
}

static void add_time_column(SpreadMeasures *self, int column)
{
    double values[SPREAD_MAX_PANES];
    for (int row = 0; row < self->n_rows; row++)
        values[row] = self->rows[row] ? self->rows[row]->seconds : NAN;

    add_heading(self, column, _("Time"),
                _("How long the layout and its corrections took to compute, while being watched."));
    for (int row = 0; row < self->n_rows; row++) {
        g_autofree char *text =
            self->rows[row] ? spread_show_seconds(values[row]) : g_strdup(NOT_APPLICABLE);
        add_cell(self, column, row, text, is_best(values, self->n_rows, row));
    }
}

static void fill_grid(SpreadMeasures *self)
{
    spread_remove_children(self->grid);
    gtk_widget_hide(self->estimates);
    for (int row = 0; row < self->n_rows && self->n_rows > 1; row++)
        gtk_grid_attach(self->grid, spread_label_new(spread_pane_letter(row), "heading"), 0,
                        row + 1, 1, 1);
    for (int score = 0; score < SPREAD_N_SCORES; score++)
        add_score_column(self, score, score + 1);
    add_time_column(self, SPREAD_N_SCORES + 1);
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
    fill_grid(self);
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
    fill_grid(self);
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
    gtk_widget_class_bind_template_child(widget_class, SpreadMeasures, grid);
    gtk_widget_class_bind_template_child(widget_class, SpreadMeasures, estimates);
}

static void spread_measures_init(SpreadMeasures *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
