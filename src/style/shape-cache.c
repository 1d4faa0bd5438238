#include "style/graphviz-batch.h"

#include "style/sanitise.h"

#include <string.h>

/* Between sittings a read can be cancelled, and other threads get their turn. */
#define SITTERS_AT_ONCE 2000
/* Graphviz rounds sizes to whole points. */
#define ROUNDING 0.6
/* Enough for the sizes of all of Graphviz's shapes to settle, with up to three rings. */
#define MAX_ROUNDS 5

struct SpreadStudio {
    SpreadShapeTable *artwork;
    GPtrArray *sitters; /* by sketch; NULL where Graphviz is not needed */
    GHashTable *booked; /* sketch numbers by description */
    const char *rankdir;
    int n_malformed;

    /* The sitter being described. */
    GPtrArray *attributes;
    gboolean html;
    GString *description;
};

static void sitter_free(gpointer data)
{
    SpreadSitter *sitter = data;
    if (!sitter)
        return;
    g_ptr_array_unref(sitter->attributes);
    g_clear_pointer(&sitter->ports, g_hash_table_unref);
    g_free(sitter);
}

SpreadStudio *spread_studio_new(SpreadShapeTable *artwork)
{
    SpreadStudio *studio = g_new0(SpreadStudio, 1);
    studio->artwork = artwork;
    studio->sitters = g_ptr_array_new_with_free_func(sitter_free);
    g_ptr_array_set_size(studio->sitters, (int)artwork->shapes->len);
    studio->booked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    studio->attributes = g_ptr_array_new_with_free_func(g_free);
    studio->description = g_string_new(NULL);
    return studio;
}

void spread_studio_free(SpreadStudio *studio)
{
    g_ptr_array_unref(studio->sitters);
    g_hash_table_unref(studio->booked);
    g_ptr_array_unref(studio->attributes);
    g_string_free(studio->description, TRUE);
    g_free(studio);
}

void spread_studio_set_direction(SpreadStudio *studio, const char *rankdir)
{
    studio->rankdir = rankdir;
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

static double points_of(const SpreadSitter *sitter, const char *name)
{
    return g_ascii_strtod(value_of(sitter->attributes, name), NULL) * SPREAD_POINTS_PER_INCH;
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

void spread_studio_set(SpreadStudio *studio, const char *name, const char *value)
{
    char *safe = value && *value ? spread_dot_safe_value(name, value, FALSE) : NULL;
    if (safe)
        add_attribute(studio->attributes, name, safe);
}

void spread_studio_set_label(SpreadStudio *studio, const char *label, gboolean html)
{
    char *safe = spread_dot_safe_value("label", label, html);
    studio->html = html && safe && *safe;
    if (safe && !html && is_record(studio->attributes)) {
        g_autofree char *unmended = safe;
        safe = with_ascii_ports(unmended, FALSE);
    }
    /* A label that Graphviz must not be given is treated like one that it has rejected. */
    add_attribute(studio->attributes, "label", safe ? safe : g_strdup("\\N"));
    if (!safe)
        add_attribute(studio->attributes, "comment", g_strdup(label));
}

void spread_studio_copy(SpreadStudio *studio, const SpreadAttributes *table, int item,
                        const char *const *names)
{
    for (; *names; names++)
        spread_studio_set(studio, *names, spread_attributes_get(table, item, *names));
}

static int add_sketch(SpreadStudio *studio, SpreadSitter *sitter, guint32 colour)
{
    SpreadShape sketch = {.field = SPREAD_BOX_EMPTY, .colour = colour};
    g_array_append_val(studio->artwork->shapes, sketch);
    g_ptr_array_add(studio->sitters, sitter);
    return (int)studio->sitters->len - 1;
}

int spread_studio_book(SpreadStudio *studio, SpreadSitterKind kind)
{
    GString *description = g_string_truncate(studio->description, 0);
    g_string_append_c(description, (char)('a' + 2 * kind + studio->html));
    for (guint k = 0; k < studio->attributes->len; k++)
        g_string_append_c(g_string_append(description, studio->attributes->pdata[k]), '\xff');

    int number = GPOINTER_TO_INT(g_hash_table_lookup(studio->booked, description->str));
    if (number == 0) {
        SpreadSitter *sitter = g_new(SpreadSitter, 1);
        number = add_sketch(studio, sitter, 0);
        *sitter = (SpreadSitter){kind, number, studio->attributes, studio->html};
        sitter->size = (SpreadPoint){points_of(sitter, "width"), points_of(sitter, "height")};
        studio->attributes = g_ptr_array_new_with_free_func(g_free);
        g_hash_table_insert(studio->booked, g_strdup(description->str), GINT_TO_POINTER(number));
    }
    g_ptr_array_set_size(studio->attributes, 0);
    studio->html = FALSE;
    return number;
}

gboolean spread_parse_hex_colour(const char *text, guint32 *colour)
{
    gsize digits = *text == '#' ? strspn(text + 1, "0123456789abcdefABCDEF") : 0;
    if ((digits != 6 && digits != 8) || text[digits + 1])
        return FALSE;
    *colour = (guint32)g_ascii_strtoull(text + 1, NULL, 16);
    if (digits == 6)
        *colour = *colour << 8 | 0xff;
    return TRUE;
}

int spread_studio_book_colour(SpreadStudio *studio, const char *colour, const char *scheme)
{
    guint32 value;
    if (!spread_parse_hex_colour(colour, &value)) {
        spread_studio_set(studio, "color", colour);
        spread_studio_set(studio, "colorscheme", scheme);
        return spread_studio_book(studio, SPREAD_SITTER_COLOUR);
    }
    int number = GPOINTER_TO_INT(g_hash_table_lookup(studio->booked, colour));
    if (number == 0) {
        number = add_sketch(studio, NULL, value);
        g_hash_table_insert(studio->booked, g_strdup(colour), GINT_TO_POINTER(number));
    }
    return number;
}

int spread_studio_book_port(SpreadStudio *studio, int node_sketch, const char *port)
{
    SpreadSitter *sitter = studio->sitters->pdata[node_sketch];
    g_autofree char *name = !sitter->html && is_record(sitter->attributes)
                                ? with_ascii_ports(port, TRUE)
                                : g_strdup(port);
    if (!sitter->ports)
        sitter->ports = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    int number = GPOINTER_TO_INT(g_hash_table_lookup(sitter->ports, name));
    if (number == 0) {
        number = add_sketch(studio, NULL, 0);
        g_hash_table_insert(sitter->ports, g_steal_pointer(&name), GINT_TO_POINTER(number));
    }
    return number;
}

static gboolean shows_own_name(const SpreadShapeTable *artwork, const SpreadShape *sketch)
{
    for (int k = 0; k < sketch->n_primitives; k++) {
        const char *text =
            g_array_index(artwork->primitives, SpreadPrimitive, sketch->first_primitive + k).text;
        if (text && g_str_has_prefix(text, SPREAD_SITTER_NAME))
            return TRUE;
    }
    return FALSE;
}

static void show_label_as_text(SpreadSitter *sitter)
{
    const char *withheld = value_of(sitter->attributes, "comment");
    g_autofree char *label = g_strdup(*withheld ? withheld : value_of(sitter->attributes, "label"));
    GString *text = g_string_new(g_strstrip(label));
    g_string_replace(text, "\\", "\\\\", 0);
    g_string_replace(text, "&", "&amp;", 0);
    add_attribute(sitter->attributes, "label", g_string_free(text, FALSE));
    if (is_record(sitter->attributes))
        add_attribute(sitter->attributes, "shape", g_strdup("box"));
    sitter->html = FALSE;
    sitter->malformed = TRUE;
}

/* Graphviz adds outer rings and a record's border to the size that it is given, so a node whose
 * size already includes them would grow each time that it was saved and opened. */
static gboolean correct_request(SpreadSitter *sitter, const char *name, double wanted, double drawn)
{
    double asked = points_of(sitter, name);
    if (fabs(drawn - wanted) <= ROUNDING || (asked <= 0 && drawn > wanted))
        return FALSE;
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_dtostr(text, sizeof text, MAX(asked + wanted - drawn, 0) / SPREAD_POINTS_PER_INCH);
    add_attribute(sitter->attributes, name, g_strdup(text));
    return TRUE;
}

static gboolean needs_another_sitting(SpreadStudio *studio, SpreadSitter *sitter)
{
    const SpreadShape *sketch = spread_shape_table_get(studio->artwork, sitter->sketch);
    if (!sitter->malformed && shows_own_name(studio->artwork, sketch)) {
        show_label_as_text(sitter);
        studio->n_malformed++;
        return TRUE;
    }
    if (sitter->kind != SPREAD_SITTER_DRAWN_NODE)
        return FALSE;
    gboolean wrong_width = correct_request(sitter, "width", sitter->size.x, sketch->size.x);
    return correct_request(sitter, "height", sitter->size.y, sketch->size.y) || wrong_width;
}

static gboolean hold_sittings(SpreadStudio *studio, const GPtrArray *sitters,
                              GCancellable *cancellable, GError **error)
{
    for (guint first = 0; first < sitters->len; first += SITTERS_AT_ONCE) {
        if (g_cancellable_set_error_if_cancelled(cancellable, error) ||
            !spread_sitting_hold(studio->artwork, studio->rankdir,
                                 (SpreadSitter **)&sitters->pdata[first],
                                 (int)MIN(sitters->len - first, SITTERS_AT_ONCE), error))
            return FALSE;
    }
    return TRUE;
}

gboolean spread_studio_run(SpreadStudio *studio, GCancellable *cancellable, GError **error)
{
    g_autoptr(GPtrArray) waiting = g_ptr_array_new();
    for (guint k = 0; k < studio->sitters->len; k++) {
        if (studio->sitters->pdata[k])
            g_ptr_array_add(waiting, studio->sitters->pdata[k]);
    }
    for (int round = 0; round < MAX_ROUNDS; round++) {
        if (!hold_sittings(studio, waiting, cancellable, error))
            return FALSE;
        int n_left = 0;
        for (guint k = 0; k < waiting->len; k++) {
            if (needs_another_sitting(studio, waiting->pdata[k]))
                waiting->pdata[n_left++] = waiting->pdata[k];
        }
        g_ptr_array_set_size(waiting, n_left);
    }
    return TRUE;
}

int spread_studio_n_malformed(const SpreadStudio *studio)
{
    return studio->n_malformed;
}
