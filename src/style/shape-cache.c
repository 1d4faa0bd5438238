#include "style/shape-cache.h"

#include "style/fonts.h"
#include "style/sanitise.h"
#include "style/shape-reply.h"
#include "style/xdot.h"

#include <glib/gi18n.h>

/* In points. Graphviz reports whole points, so a size this close to its target has converged. */
#define SIZE_TOLERANCE 0.6
/* Enough for the sizes of all of Graphviz's shapes to converge, with up to three peripheries. */
#define MAX_ROUNDS 5

struct SpreadShapeCache {
    SpreadShapeTable *shapes;
    GPtrArray *requests;        /* by shape; NULL where Graphviz is not needed */
    GHashTable *by_description; /* shape numbers */
    const char *rankdir;
    int n_malformed, n_failed;

    /* The next request. */
    GPtrArray *attributes;
    gboolean html;
    char *label, *image;
    GString *description;
};

static void request_free(gpointer data)
{
    SpreadShapeRequest *request = data;
    if (!request)
        return;
    g_ptr_array_unref(request->attributes);
    g_clear_pointer(&request->ports, g_hash_table_unref);
    g_clear_pointer(&request->reply, g_variant_unref);
    g_free(request->label);
    g_free(request->image);
    g_free(request);
}

SpreadShapeCache *spread_shape_cache_new(SpreadShapeTable *shapes, const char *rankdir)
{
    SpreadShapeCache *cache = g_new0(SpreadShapeCache, 1);
    cache->shapes = shapes;
    cache->rankdir = rankdir;
    cache->requests = g_ptr_array_new_with_free_func(request_free);
    g_ptr_array_set_size(cache->requests, (int)shapes->shapes->len);
    cache->by_description = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    cache->attributes = g_ptr_array_new_with_free_func(g_free);
    cache->description = g_string_new(NULL);
    return cache;
}

void spread_shape_cache_free(SpreadShapeCache *cache)
{
    g_ptr_array_unref(cache->requests);
    g_hash_table_unref(cache->by_description);
    g_ptr_array_unref(cache->attributes);
    g_string_free(cache->description, TRUE);
    g_free(cache);
}

static void add_attribute(GPtrArray *attributes, const char *name, char *value)
{
    g_ptr_array_add(attributes, g_strdup(name));
    g_ptr_array_add(attributes, value);
}

static const char *value_of(const GPtrArray *attributes, const char *name)
{
    for (guint k = attributes->len; k > 0; k -= 2) {
        if (strcmp(attributes->pdata[k - 2], name) == 0)
            return attributes->pdata[k - 1];
    }
    return "";
}

static double points_of(const SpreadShapeRequest *request, const char *name)
{
    return g_ascii_strtod(value_of(request->attributes, name), NULL) * SPREAD_POINTS_PER_INCH;
}

static gboolean is_record(const GPtrArray *attributes)
{
    const char *shape = value_of(attributes, "shape");
    return strcmp(shape, "record") == 0 || strcmp(shape, "Mrecord") == 0;
}

/* Graphviz 2 splits a letter such as "é" in a record's port between the port and the text. */
static char *with_ascii_ports(const char *text, gboolean in_port)
{
    GString *out = g_string_new(NULL);
    gboolean escaped = FALSE;
    for (const char *p = text; *p; p++) {
        if (!escaped && (*p == '<' || *p == '>'))
            in_port = *p == '<';
        escaped = !escaped && *p == '\\';
        if (in_port && (guchar)*p >= 0x80)
            g_string_append_printf(out, "~%02x", (guchar)*p);
        else
            g_string_append_c(out, *p);
    }
    return g_string_free(out, FALSE);
}

void spread_shape_cache_set(SpreadShapeCache *cache, const char *name, const char *value)
{
    char *safe = value && *value ? spread_sanitise_value(name, value, FALSE) : NULL;
    if (safe)
        add_attribute(cache->attributes, name, safe);
}

void spread_shape_cache_set_label(SpreadShapeCache *cache, const char *label, gboolean html)
{
    char *safe = spread_sanitise_value("label", label, html);
    cache->html = html && safe && *safe;
    g_free(cache->label);
    cache->label = g_strdup(label);
    if (safe && !html && is_record(cache->attributes)) {
        g_autofree char *original = safe;
        safe = with_ascii_ports(original, FALSE);
    }
    if (safe)
        add_attribute(cache->attributes, "label", safe);
}

void spread_shape_cache_set_image(SpreadShapeCache *cache, const char *file)
{
    g_free(cache->image);
    cache->image = g_strdup(file);
}

void spread_shape_cache_copy(SpreadShapeCache *cache, const SpreadAttributes *table, int item,
                             const char *const *names)
{
    for (; *names; names++)
        spread_shape_cache_set(cache, *names, spread_attributes_get(table, item, *names));
}

static int add_shape(SpreadShapeCache *cache, SpreadShapeRequest *request, guint32 colour)
{
    SpreadShape shape = {.field = SPREAD_BOX_EMPTY, .colour = colour};
    g_array_append_val(cache->shapes->shapes, shape);
    g_ptr_array_add(cache->requests, request);
    return (int)cache->requests->len - 1;
}

/* Replaces a request by one that Graphviz is sure to draw: a box with the label as plain text. */
static void simplify_request(SpreadShapeRequest *request, gboolean keep_style)
{
    if (!keep_style)
        g_ptr_array_set_size(request->attributes, 0);
    if (request->kind == SPREAD_SHAPE_LABEL)
        add_attribute(request->attributes, "shape", g_strdup("plain"));
    else if (!keep_style || is_record(request->attributes))
        add_attribute(request->attributes, "shape", g_strdup("box"));
    if (request->label) {
        GString *text = g_string_new(NULL);
        spread_label_append_literal(text, g_strstrip(request->label));
        add_attribute(request->attributes, "label", g_string_free(text, FALSE));
    }
    request->html = FALSE;
    request->literal = TRUE;
    request->unstyled = !keep_style;
}

static gboolean label_was_refused(const SpreadShapeRequest *request)
{
    return request->label && *request->label && !*value_of(request->attributes, "label");
}

int spread_shape_cache_request(SpreadShapeCache *cache, SpreadShapeKind kind)
{
    GString *description = g_string_truncate(cache->description, 0);
    g_string_append_c(description, (char)('a' + 2 * kind + cache->html));
    for (guint k = 0; k < cache->attributes->len; k++)
        g_string_append_c(g_string_append(description, cache->attributes->pdata[k]), '\xff');
    g_string_append_c(g_string_append(description, cache->label ? cache->label : ""), '\xff');
    g_string_append(description, cache->image ? cache->image : "");

    int number = GPOINTER_TO_INT(g_hash_table_lookup(cache->by_description, description->str));
    if (number == 0) {
        SpreadShapeRequest *request = g_new(SpreadShapeRequest, 1);
        number = add_shape(cache, request, 0);
        *request = (SpreadShapeRequest){kind, number, cache->attributes, cache->html};
        request->label = g_steal_pointer(&cache->label);
        request->image = g_steal_pointer(&cache->image);
        request->size = (SpreadPoint){points_of(request, "width"), points_of(request, "height")};
        if (label_was_refused(request)) {
            simplify_request(request, TRUE);
            cache->n_malformed++;
        }
        cache->attributes = g_ptr_array_new_with_free_func(g_free);
        g_hash_table_insert(cache->by_description, g_strdup(description->str),
                            GINT_TO_POINTER(number));
    }
    g_ptr_array_set_size(cache->attributes, 0);
    cache->html = FALSE;
    g_clear_pointer(&cache->label, g_free);
    g_clear_pointer(&cache->image, g_free);
    return number;
}

/* The shape under `key` in `table`, which is added if it is new and needs no request of its own. */
static int intern_shape(SpreadShapeCache *cache, GHashTable *table, const char *key, guint32 colour)
{
    int number = GPOINTER_TO_INT(g_hash_table_lookup(table, key));
    if (number == 0) {
        number = add_shape(cache, NULL, colour);
        g_hash_table_insert(table, g_strdup(key), GINT_TO_POINTER(number));
    }
    return number;
}

int spread_shape_cache_request_colour(SpreadShapeCache *cache, const char *colour,
                                      const char *scheme)
{
    guint32 value;
    if (spread_parse_hex_colour(colour, &value))
        return intern_shape(cache, cache->by_description, colour, value);
    spread_shape_cache_set(cache, "color", colour);
    spread_shape_cache_set(cache, "colorscheme", scheme);
    return spread_shape_cache_request(cache, SPREAD_SHAPE_COLOUR);
}

int spread_shape_cache_request_first_colour(SpreadShapeCache *cache, const SpreadAttributes *table,
                                            int item, const char *name)
{
    const char *list = spread_attributes_text(table, item, name);
    if (!list)
        return 0;
    g_autofree char *first = g_strndup(list, strcspn(list, ":;"));
    return spread_shape_cache_request_colour(cache, first,
                                             spread_attributes_text(table, item, "colorscheme"));
}

int spread_shape_cache_request_port(SpreadShapeCache *cache, int node_shape, const char *port)
{
    SpreadShapeRequest *request = cache->requests->pdata[node_shape];
    g_autofree char *name = !request->html && is_record(request->attributes)
                                ? with_ascii_ports(port, TRUE)
                                : g_strdup(port);
    if (!request->ports)
        request->ports = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return intern_shape(cache, request->ports, name, 0);
}

/* Graphviz adds peripheries and a record's border to the size that it is given, so a node whose
 * size already includes them would grow each time that it was saved and opened. */
static gboolean correct_size(SpreadShapeRequest *request, const char *name, double target,
                             double drawn)
{
    double requested = points_of(request, name);
    if (fabs(drawn - target) <= SIZE_TOLERANCE || (requested <= 0 && drawn > target))
        return FALSE;
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_dtostr(text, sizeof text, MAX(requested + target - drawn, 0) / SPREAD_POINTS_PER_INCH);
    add_attribute(request->attributes, name, g_strdup(text));
    return TRUE;
}

static gboolean correct_sizes(SpreadShapeRequest *request)
{
    if (request->kind != SPREAD_SHAPE_SIZED_NODE && request->kind != SPREAD_SHAPE_ROUTED_NODE)
        return FALSE;
    SpreadPoint drawn = spread_shape_reply_size(request);
    gboolean wrong_width = correct_size(request, "width", request->size.x, drawn.x);
    return correct_size(request, "height", request->size.y, drawn.y) || wrong_width;
}

/* Stores the shapes that are finished, and leaves in `pending` the requests that have been revised.
 * Returns FALSE if Graphviz has failed even on a plain one. */
static gboolean take_replies(SpreadShapeCache *cache, GPtrArray *pending, gboolean may_resize)
{
    int n_left = 0;
    for (guint k = 0; k < pending->len; k++) {
        SpreadShapeRequest *request = pending->pdata[k];
        if (!spread_shape_reply_is_usable(request)) {
            if (request->unstyled)
                return FALSE;
            gboolean malformed = request->reply && request->label && !request->literal;
            ++*(malformed ? &cache->n_malformed : &cache->n_failed);
            simplify_request(request, malformed);
            pending->pdata[n_left++] = request;
        } else if (may_resize && correct_sizes(request)) {
            pending->pdata[n_left++] = request;
        } else {
            spread_shape_reply_store(request, cache->shapes);
        }
    }
    g_ptr_array_set_size(pending, n_left);
    return TRUE;
}

static void add_notices(const SpreadShapeCache *cache, GPtrArray *notices)
{
    int n = cache->n_malformed;
    if (n > 0)
        g_ptr_array_add(
            notices,
            g_strdup_printf(ngettext("%d label is malformed, and is shown as plain text",
                                     "%d labels are malformed, and are shown as plain text", n),
                            n));
    n = cache->n_failed;
    if (n > 0)
        g_ptr_array_add(
            notices, g_strdup_printf(
                         ngettext("Graphviz failed on %d shape, which is drawn without its style",
                                  "Graphviz failed on %d shapes, which are drawn without their "
                                  "style",
                                  n),
                         n));
}

gboolean spread_shape_cache_run(SpreadShapeCache *cache, GPtrArray *notices,
                                GCancellable *cancellable, GError **error)
{
    g_auto(SpreadShapeClient) client = {cache->rankdir};
    g_autoptr(GPtrArray) pending = g_ptr_array_new();
    for (guint k = 0; k < cache->requests->len; k++) {
        if (cache->requests->pdata[k])
            g_ptr_array_add(pending, cache->requests->pdata[k]);
    }
    for (int round = 1; pending->len > 0; round++) {
        if (!spread_shape_client_run(&client, pending, cancellable, error))
            return FALSE;
        if (!take_replies(cache, pending, round < MAX_ROUNDS))
            return spread_shape_client_fail(&client, error);
    }
    add_notices(cache, notices);
    return spread_fonts_resolve(cache->shapes, &client, cancellable, error);
}
