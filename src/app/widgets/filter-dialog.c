#include "app/widgets/filter-dialog.h"

#include "app/model/locale-format.h"
#include "app/model/signal.h"
#include "app/model/worker.h"
#include "app/widget-utils.h"
#include "app/widgets/range-chooser.h"
#include "app/workspace/focusing.h"

#include <glib/gi18n.h>

/* The most frequent values are offered; any other can be typed. */
#define MAX_CATEGORIES 30

#define SPREAD_TYPE_FILTER_DIALOG (spread_filter_dialog_get_type())
G_DECLARE_FINAL_TYPE(SpreadFilterDialog, spread_filter_dialog, SPREAD, FILTER_DIALOG, GtkBox)

struct _SpreadFilterDialog {
    GtkBox parent_instance;
    GtkDropDown *columns, *operators;
    GtkWidget *spinner, *text_box, *apply_button;
    SpreadRangeChooser *range;
    GtkEditable *value;
    GtkBox *categories;
    GtkLabel *count;

    SpreadWorkspace *workspace;
    SpreadGraph *graph;
    GStrv names;
    GCancellable *loading, *counting;
};

G_DEFINE_FINAL_TYPE(SpreadFilterDialog, spread_filter_dialog, GTK_TYPE_BOX)

static const struct {
    const char *label;
    SpreadOperator op;
} tests[] = {
    {N_("is"), SPREAD_EQUAL}, {N_("is not"), SPREAD_NOT_EQUAL}, {N_("matches"), SPREAD_MATCHES}};

/* Work on one column: its distribution, or the number of nodes that pass a test. */
typedef struct {
    SpreadGraph *graph;
    char *name;
    const SpreadColumn *column;
    SpreadHistogram *histogram;
    int frequencies[MAX_CATEGORIES];

    SpreadOperator op;
    char *value;
    int n_passed;
} ColumnTask;

static const char *column_name(SpreadFilterDialog *self)
{
    return self->names[gtk_drop_down_get_selected(self->columns)];
}

static SpreadOperator chosen_operator(SpreadFilterDialog *self)
{
    return tests[gtk_drop_down_get_selected(self->operators)].op;
}

static ColumnTask *column_task_new(SpreadFilterDialog *self)
{
    ColumnTask *task = g_new(ColumnTask, 1);
    *task = (ColumnTask){spread_graph_ref(self->graph), g_strdup(column_name(self)),
                         .op = chosen_operator(self),
                         .value = g_strdup(gtk_editable_get_text(self->value))};
    return task;
}

static void free_column_task(gpointer data)
{
    g_autofree ColumnTask *task = data;
    g_clear_pointer(&task->histogram, spread_histogram_free);
    spread_graph_unref(task->graph);
    g_free(task->name);
    g_free(task->value);
}

static void show_count(SpreadFilterDialog *self, int n_passed)
{
    int n = self->graph->n_nodes;
    g_autofree char *passed = spread_count_to_string(n_passed);
    g_autofree char *total = spread_count_to_string(n);
    g_autofree char *text =
        g_strdup_printf(ngettext("%s of %s node", "%s of %s nodes", n), passed, total);
    gtk_label_set_text(self->count, text);
    gtk_widget_set_sensitive(self->apply_button, n_passed > 0 && n_passed < n);
}

static void on_range_changed(SpreadFilterDialog *self)
{
    double low;
    double high;
    show_count(self, spread_range_chooser_get_range(self->range, &low, &high));
}

static gboolean run_count(gpointer data, GCancellable *cancellable, GError **error)
{
    ColumnTask *task = data;
    const SpreadColumn *column = spread_column_get(task->graph, task->name, cancellable, error);
    g_autofree guint8 *passed =
        column ? spread_condition_evaluate(column, task->op, task->value, cancellable, error)
               : NULL;
    for (int i = 0; passed && i < task->graph->n_nodes; i++)
        task->n_passed += passed[i] != 0;
    return passed != NULL;
}

static void on_counted(gpointer owner, gpointer data, const GError *error)
{
    SpreadFilterDialog *self = owner;
    const ColumnTask *task = data;
    show_count(self, task->n_passed);
    if (error && *task->value)
        gtk_label_set_text(self->count, error->message);
}

static void on_test_changed(SpreadFilterDialog *self)
{
    static const SpreadWorker worker = {run_count, on_counted, free_column_task};
    if (gtk_widget_get_visible(self->text_box))
        spread_worker_start(&self->counting, &worker, self, column_task_new(self));
}

static void on_category_clicked(SpreadFilterDialog *self, GObject *button)
{
    gtk_editable_set_text(self->value, g_object_get_data(button, "value"));
}

static void add_category(SpreadFilterDialog *self, const SpreadColumn *column, int k, int frequency)
{
    char *value =
        column->category_names ? g_strdup(column->category_names[k]) : g_strdup_printf("%d", k + 1);
    g_autofree char *count = spread_count_to_string(frequency);
    GtkWidget *row = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 12);
    gtk_box_append(GTK_BOX(row),
                   g_object_new(GTK_TYPE_LABEL, "label", value, "xalign", 0.0, "hexpand", TRUE,
                                "ellipsize", PANGO_ELLIPSIZE_END, "single-line-mode", TRUE,
                                "max-width-chars", 1, NULL));
    gtk_box_append(GTK_BOX(row), spread_label_new(count, "dim-label numeric"));
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "child", row, "has-frame", FALSE, NULL);
    spread_set_accessible_name(button, value);
    g_object_set_data_full(G_OBJECT(button), "value", value, g_free);
    spread_listen(button, "clicked", on_category_clicked, self);
    gtk_box_append(self->categories, button);
}

static gboolean run_distribution(gpointer data, GCancellable *cancellable, GError **error)
{
    ColumnTask *task = data;
    const SpreadColumn *column = spread_column_get(task->graph, task->name, cancellable, error);
    task->column = column;
    if (column && column->kind == SPREAD_COLUMN_NUMBER)
        task->histogram = spread_histogram_new(column);
    for (int i = 0; column && column->category && i < task->graph->n_nodes; i++) {
        if (column->category[i] >= 0 && column->category[i] < MAX_CATEGORIES)
            task->frequencies[column->category[i]]++;
    }
    return column != NULL;
}

static void on_distribution_done(gpointer owner, gpointer data, const GError *error)
{
    SpreadFilterDialog *self = owner;
    ColumnTask *task = data;
    gtk_widget_hide(self->spinner);
    if (error) {
        gtk_label_set_text(self->count, error->message);
    } else if (task->histogram) {
        gtk_widget_show(GTK_WIDGET(self->range));
        spread_range_chooser_set_histogram(self->range, g_steal_pointer(&task->histogram),
                                           task->column->integral);
    } else {
        for (int k = 0; k < MAX_CATEGORIES; k++) {
            if (task->frequencies[k] > 0)
                add_category(self, task->column, k, task->frequencies[k]);
        }
        gtk_widget_show(self->text_box);
        gtk_widget_grab_focus(GTK_WIDGET(self->value));
        on_test_changed(self);
    }
}

static void on_column_changed(SpreadFilterDialog *self)
{
    static const SpreadWorker worker = {run_distribution, on_distribution_done, free_column_task};
    spread_worker_cancel(&self->counting);
    gtk_widget_show(self->spinner);
    gtk_widget_hide(GTK_WIDGET(self->range));
    gtk_widget_hide(self->text_box);
    gtk_widget_set_sensitive(self->apply_button, FALSE);
    gtk_label_set_text(self->count, "");
    gtk_editable_set_text(self->value, "");
    spread_remove_children(self->categories);
    spread_worker_start(&self->loading, &worker, self, column_task_new(self));
}

static SpreadQuery *with_limit(SpreadQuery *query, const char *column, SpreadOperator op,
                               double limit)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    SpreadQueryStep step = {SPREAD_QUERY_WHERE, .column = column, .op = op,
                            .value = g_ascii_formatd(text, sizeof text, "%.15g", limit)};
    g_autoptr(SpreadQuery) previous = query;
    return isfinite(limit) ? spread_query_append(previous, &step) : g_steal_pointer(&previous);
}

static SpreadQuery *chosen_steps(SpreadFilterDialog *self)
{
    if (gtk_widget_get_visible(self->text_box)) {
        SpreadQueryStep step = {SPREAD_QUERY_WHERE, .column = column_name(self),
                                .op = chosen_operator(self),
                                .value = gtk_editable_get_text(self->value)};
        return spread_query_new(&step, 1);
    }
    double low;
    double high;
    spread_range_chooser_get_range(self->range, &low, &high);
    SpreadQuery *steps = spread_query_new(NULL, 0);
    steps = with_limit(steps, column_name(self), SPREAD_GREATER_OR_EQUAL, low);
    return with_limit(steps, column_name(self), SPREAD_LESS_OR_EQUAL, high);
}

static void on_apply(SpreadFilterDialog *self)
{
    if (!gtk_widget_get_sensitive(self->apply_button))
        return;
    g_autoptr(SpreadQuery) steps = chosen_steps(self);
    if (spread_workspace_get_drawing(self->workspace))
        spread_workspace_add_steps(self->workspace, steps);
    gtk_window_close(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))));
}

static void spread_filter_dialog_dispose(GObject *object)
{
    SpreadFilterDialog *self = SPREAD_FILTER_DIALOG(object);
    spread_worker_cancel(&self->loading);
    spread_worker_cancel(&self->counting);
    g_clear_pointer(&self->graph, spread_graph_unref);
    g_clear_pointer(&self->names, g_strfreev);
    G_OBJECT_CLASS(spread_filter_dialog_parent_class)->dispose(object);
}

static void spread_filter_dialog_class_init(SpreadFilterDialogClass *klass)
{
    G_OBJECT_CLASS(klass)->dispose = spread_filter_dialog_dispose;
    g_type_ensure(SPREAD_TYPE_RANGE_CHOOSER);
    SPREAD_SET_TEMPLATE(klass, SpreadFilterDialog, "filter-dialog", SPREAD_CHILD(columns),
                        SPREAD_CHILD(operators), SPREAD_CHILD(spinner), SPREAD_CHILD(text_box),
                        SPREAD_CHILD(apply_button), SPREAD_CHILD(range), SPREAD_CHILD(value),
                        SPREAD_CHILD(categories), SPREAD_CHILD(count));
}

static void spread_filter_dialog_init(SpreadFilterDialog *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    g_autoptr(GtkStringList) labels = gtk_string_list_new(NULL);
    for (gsize k = 0; k < G_N_ELEMENTS(tests); k++)
        gtk_string_list_append(labels, _(tests[k].label));
    gtk_drop_down_set_model(self->operators, G_LIST_MODEL(labels));
    spread_listen(self->operators, "notify::selected", on_test_changed, self);
    spread_listen(self->value, "changed", on_test_changed, self);
    spread_listen(self->value, "activate", on_apply, self);
    spread_listen(self->range, "changed", on_range_changed, self);
    spread_listen(self->apply_button, "clicked", on_apply, self);
}

static void list_columns(SpreadFilterDialog *self)
{
    self->names = spread_column_names(self->graph);
    g_autoptr(GtkStringList) titles = gtk_string_list_new(NULL);
    guint degree = 0;
    for (guint k = 0; self->names[k]; k++) {
        gtk_string_list_append(titles, spread_column_title(self->graph, self->names[k]));
        degree = g_str_equal(self->names[k], "degree") ? k : degree;
    }
    gtk_drop_down_set_model(self->columns, G_LIST_MODEL(titles));
    gtk_drop_down_set_selected(self->columns, degree);
    spread_listen(self->columns, "notify::selected", on_column_changed, self);
    on_column_changed(self);
}

void spread_show_filter_dialog(GtkWindow *parent, SpreadWorkspace *workspace)
{
    SpreadFilterDialog *self = g_object_new(SPREAD_TYPE_FILTER_DIALOG, "vexpand", TRUE, NULL);
    self->workspace = workspace;
    self->graph = spread_graph_ref(spread_snapshot_graph(spread_workspace_get_drawing(workspace)));
    list_columns(self);
    GtkWindow *window = spread_dialog_new(parent, _("Filter Nodes"), GTK_WIDGET(self));
    gtk_window_set_modal(window, TRUE);
    gtk_window_set_default_size(window, 480, 380);
    gtk_window_present(window);
}
