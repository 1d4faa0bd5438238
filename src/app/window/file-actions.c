/* The actions that read and write files. */
#include "app/window/actions.h"

static SpreadReadOptions options_of(SpreadWindow *self)
{
    const SpreadDocument *document = spread_workspace_get_document(self->workspace);
    return document ? document->options : (SpreadReadOptions){0};
}

static void on_open(SpreadWindow *self, GVariant *value)
{
    spread_window_ask_to_open(self);
}

static void on_open_uri(SpreadWindow *self, GVariant *value)
{
    g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(value, NULL));
    spread_window_open(self, file);
}

static void on_reload(SpreadWindow *self, GVariant *value)
{
    spread_window_reload(self);
}

static void on_graph_index(SpreadWindow *self, GVariant *value)
{
    SpreadReadOptions options = options_of(self);
    options.graph_index = MAX(g_variant_get_int32(value), 0);
    spread_window_read_again(self, options);
}

static void on_weights(SpreadWindow *self, GVariant *value)
{
    SpreadReadOptions options = options_of(self);
    options.weights = g_variant_get_boolean(value);
    spread_window_read_again(self, options);
}

static GVariant *weights_state(SpreadWindow *self)
{
    return g_variant_new_boolean(options_of(self).weights);
}

static void on_fan_out_nodes(SpreadWindow *self, GVariant *value)
{
    SpreadReadOptions options = options_of(self);
    options.fan_out_nodes = g_variant_get_boolean(value);
    spread_window_read_again(self, options);
}

static GVariant *fan_out_nodes_state(SpreadWindow *self)
{
    return g_variant_new_boolean(options_of(self).fan_out_nodes);
}

static void on_save(SpreadWindow *self, GVariant *value)
{
    SpreadFormat format = spread_format_from_name(g_variant_get_string(value, NULL));
    spread_window_ask_to_write(self, format != SPREAD_FORMAT_UNKNOWN ? format : SPREAD_FORMAT_DOT);
}

static void on_export(SpreadWindow *self, GVariant *value)
{
    gtk_window_present(GTK_WINDOW(spread_window_get_export_dialog(self)));
}

static void on_export_as(SpreadWindow *self, GVariant *value)
{
    spread_window_ask_to_write(
        self, spread_export_dialog_get_format(spread_window_get_export_dialog(self)));
}

static void on_write(SpreadWindow *self, GVariant *value)
{
    spread_window_write(self, g_variant_get_string(value, NULL), SPREAD_FORMAT_DOT);
}

static void on_copy(SpreadWindow *self, GVariant *value)
{
    spread_window_copy(self);
}

const SpreadAction spread_file_actions[] = {
    {"open", SPREAD_NEEDS_NOTHING, on_open},
    {"open-uri", SPREAD_NEEDS_NOTHING, on_open_uri, "s"},
    {"reload", SPREAD_NEEDS_REGULAR_FILE, on_reload},
    {"graph-index", SPREAD_NEEDS_REGULAR_FILE, on_graph_index, "i"},
    {"weights", SPREAD_NEEDS_REGULAR_FILE, on_weights, NULL, weights_state},
    {"fan-out-nodes", SPREAD_NEEDS_REGULAR_FILE, on_fan_out_nodes, NULL, fan_out_nodes_state},
    {"save", SPREAD_NEEDS_DRAWN_FRAME, on_save, "s"},
    {"save-order", SPREAD_NEEDS_ORDERED_FRAME, on_save, "s"},
    {"export", SPREAD_NEEDS_FRAME, on_export},
    {"export-as", SPREAD_NEEDS_FRAME, on_export_as},
    {"write", SPREAD_NEEDS_FRAME, on_write, "s"},
    {"copy", SPREAD_NEEDS_FRAME, on_copy},
    {0},
};
