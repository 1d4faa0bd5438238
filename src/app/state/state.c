#include "app/state/state.h"

#include "app/model/mapping.h"
#include "app/state/drawing-record.h"
#include "app/state/record.h"

SpreadState *spread_state_new(void)
{
    SpreadState *state = g_new0(SpreadState, 1);
    state->unsaved = g_hash_table_new(NULL, NULL);
    return state;
}

void spread_state_free(SpreadState *state)
{
    for (int k = 0; k < SPREAD_MAX_PANES; k++) {
        g_clear_pointer(&state->panes[k].drawing, spread_snapshot_unref);
        g_clear_pointer(&state->panes[k].ordering, spread_snapshot_unref);
        spread_selection_unref(state->panes[k].selection);
    }
    g_hash_table_unref(state->unsaved);
    g_free(state->notice);
    g_free(state);
}

gboolean spread_state_is_initial(const SpreadState *state)
{
    const SpreadPaneState *pane = &state->panes[0];
    const SpreadSnapshot *drawing = pane->drawing;
    return state->n_panes == 1 && pane->fitting && pane->picture == SPREAD_VIEW_GRAPH &&
           spread_scene_options_equal(&state->style, &(SpreadSceneOptions){0}) &&
           (!drawing || (drawing->automatic && !drawing->before && !drawing->edited &&
                         !drawing->focus && !drawing->suspended));
}

/* Panes share snapshots, and snapshots share parts, so each is recorded once and then referred to
 * by its index. */
typedef struct {
    const SpreadState *state;
    GPtrArray *snapshots, *parts; /* a part is known by its focus, or else by its graph */
    GVariantBuilder *snapshot_records, *part_records;
} Recorder;

static int add_snapshot(Recorder *recorder, const SpreadSnapshot *snapshot, gboolean with_before);

static void set_selection(GVariantDict *record, const char *key, const SpreadSelection *selection)
{
    g_autoptr(GString) names =
        spread_selection_n_nodes(selection) > 0 && !selection->is_entry
            ? spread_names_pack(selection->graph, selection->nodes, selection->n_nodes)
            : NULL;
    spread_record_set_names(record, key, names);
}

static int add_part(Recorder *recorder, const SpreadFocus *focus, const SpreadGraph *graph)
{
    gconstpointer key = focus ? (gconstpointer)focus : graph;
    guint index;
    if (g_ptr_array_find(recorder->parts, key, &index))
        return (int)index;
    g_auto(GVariantDict) record = G_VARIANT_DICT_INIT(NULL);
    spread_graph_record(&record, graph);
    if (focus) {
        g_variant_dict_insert(&record, "whole", "i", add_snapshot(recorder, focus->whole, TRUE));
        g_variant_dict_insert_value(&record, "query", spread_query_to_variant(focus->query));
        set_selection(&record, "marked", focus->anchors);
    }
    g_variant_builder_add_value(recorder->part_records, g_variant_dict_end(&record));
    g_ptr_array_add(recorder->parts, (gpointer)key);
    return (int)recorder->parts->len - 1;
}

static void record_provenance(GVariantDict *record, const SpreadSnapshot *snapshot)
{
    spread_record_set_text(record, spread_snapshot_is_ordering(snapshot) ? "objective" : "layout",
                           snapshot->layout->name);
    spread_record_set_text(record, "title", snapshot->title);
    spread_record_set_text(record, "summary", snapshot->summary);
    spread_record_set_text(record, "notices", snapshot->notices);
    g_variant_dict_insert(record, "bundling", "d", snapshot->bundling);
    g_variant_dict_insert(record, "seconds", "d", snapshot->seconds);
    g_variant_dict_insert(record, "automatic", "b", snapshot->automatic);
    g_variant_dict_insert(record, "uncluttered", "b", snapshot->uncluttered);
    g_variant_dict_insert(record, "edited", "b", snapshot->edited);
    if (snapshot->absent)
        g_variant_dict_insert_value(record, "absent", snapshot->absent);
}

static int add_snapshot(Recorder *recorder, const SpreadSnapshot *snapshot, gboolean with_before)
{
    guint index;
    if (!snapshot)
        return -1;
    if (g_ptr_array_find(recorder->snapshots, snapshot, &index))
        return (int)index;
    g_auto(GVariantDict) record = G_VARIANT_DICT_INIT(NULL);
    g_variant_dict_insert(&record, "part", "i",
                          add_part(recorder, snapshot->focus, spread_snapshot_graph(snapshot)));
    g_variant_dict_insert(&record, "before", "i",
                          add_snapshot(recorder, with_before ? snapshot->before : NULL, FALSE));
    g_variant_dict_insert(&record, "unsaved", "b",
                          g_hash_table_contains(recorder->state->unsaved, snapshot));
    record_provenance(&record, snapshot);
    spread_drawing_record(&record, spread_snapshot_drawing(snapshot));
    g_variant_builder_add_value(recorder->snapshot_records, g_variant_dict_end(&record));
    g_ptr_array_add(recorder->snapshots, (gpointer)snapshot);
    return (int)recorder->snapshots->len - 1;
}

static GVariant *record_pane(Recorder *recorder, const SpreadPaneState *pane)
{
    g_auto(GVariantDict) record = G_VARIANT_DICT_INIT(NULL);
    const SpreadSnapshot *drawing = pane->drawing ? spread_snapshot_wanted(pane->drawing) : NULL;
    const SpreadSnapshot *ordering = pane->picture != SPREAD_VIEW_GRAPH ? pane->ordering : NULL;
    g_variant_dict_insert(&record, "drawing", "i", add_snapshot(recorder, drawing, TRUE));
    g_variant_dict_insert(&record, "ordering", "i", add_snapshot(recorder, ordering, FALSE));
    g_variant_dict_insert(&record, "picture", "i", (int)pane->picture);
    if (!pane->fitting)
        g_variant_dict_insert(&record, "view", "(ddd)", pane->centre.x, pane->centre.y,
                              pane->scale);
    set_selection(&record, "selected", pane->selection);
    return g_variant_dict_end(&record);
}

static void record_style(GVariantDict *record, const SpreadSceneOptions *style)
{
    g_autofree char *colour = spread_mapping_to_text(style->colour);
    g_autofree char *size = spread_mapping_to_text(style->size);
    spread_record_set_text(record, "colour-by", colour);
    spread_record_set_text(record, "size-by", size);
    g_variant_dict_insert(record, "overlays", "i", (int)style->overlays);
    g_variant_dict_insert(record, "hide-labels", "b", style->hide_labels);
    g_variant_dict_insert(record, "show-implied", "b", style->show_implied);
}

GVariant *spread_state_record(const SpreadState *state)
{
    const GVariantType *list = G_VARIANT_TYPE("aa{sv}");
    g_autoptr(GPtrArray) snapshots = g_ptr_array_new();
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    g_autoptr(GVariantBuilder) snapshot_records = g_variant_builder_new(list);
    g_autoptr(GVariantBuilder) part_records = g_variant_builder_new(list);
    g_autoptr(GVariantBuilder) panes = g_variant_builder_new(list);
    Recorder recorder = {state, snapshots, parts, snapshot_records, part_records};
    for (int k = 0; k < state->n_panes; k++)
        g_variant_builder_add_value(panes, record_pane(&recorder, &state->panes[k]));

    g_auto(GVariantDict) record = G_VARIANT_DICT_INIT(NULL);
    g_variant_dict_insert_value(&record, "parts", g_variant_builder_end(part_records));
    g_variant_dict_insert_value(&record, "drawings", g_variant_builder_end(snapshot_records));
    g_variant_dict_insert_value(&record, "panes", g_variant_builder_end(panes));
    g_variant_dict_insert(&record, "active", "i", state->active);
    g_variant_dict_insert(&record, "linked", "b", state->linked);
    g_variant_dict_insert(&record, "aligned", "b", state->aligned);
    record_style(&record, &state->style);
    return g_variant_ref_sink(g_variant_dict_end(&record));
}
