#include "style/fonts.h"

#include "style/shape-protocol.h"

#include <pango/pango.h>

typedef struct {
    SpreadShapeRequest request; /* one letter in the font */
    const char *name, *family;
    SpreadTextFlags flags;
} Font;

static Font *font_new(const char *name)
{
    const char *attributes[] = {"label", "x", "fontname", name};
    Font *font = g_new0(Font, 1);
    font->name = name;
    font->request.attributes = g_ptr_array_new();
    for (gsize k = 0; k < G_N_ELEMENTS(attributes); k++)
        g_ptr_array_add(font->request.attributes, (gpointer)attributes[k]);
    return font;
}

static void font_free(gpointer data)
{
    Font *font = data;
    g_ptr_array_unref(font->request.attributes);
    g_clear_pointer(&font->request.reply, g_variant_unref);
    g_free(font);
}

/* What an SVG viewer that lacks the font should use for one of the standard PostScript fonts. */
static const char *generic_family(const char *name)
{
    static const char *const generic[][2] = {
        {"times", "serif"},          {"palatino", "serif"},
        {"bookman", "serif"},        {"newcenturyschlbk", "serif"},
        {"helvetica", "sans-serif"}, {"avantgarde", "sans-serif"},
        {"courier", "monospace"},
    };
    for (gsize k = 0; k < G_N_ELEMENTS(generic); k++) {
        if (g_ascii_strncasecmp(name, generic[k][0], strlen(generic[k][0])) == 0)
            return generic[k][1];
    }
    return NULL;
}

static void read_reply(Font *font, SpreadShapeTable *shapes)
{
    g_autofree char *measured = NULL;
    if (font->request.reply)
        g_variant_get_child(font->request.reply, SPREAD_REPLY_FONT, "^ay", &measured);
    g_autofree char *text = g_utf8_make_valid(measured && *measured ? measured : font->name, -1);
    g_autoptr(PangoFontDescription) description = pango_font_description_from_string(text);
    if (pango_font_description_get_weight(description) >= PANGO_WEIGHT_SEMIBOLD)
        font->flags |= SPREAD_TEXT_BOLD;
    if (pango_font_description_get_style(description) != PANGO_STYLE_NORMAL)
        font->flags |= SPREAD_TEXT_ITALIC;

    const char *family = pango_font_description_get_family(description);
    family = family && *family ? family : "sans-serif";
    gboolean is_substitute = !g_str_has_prefix(font->name, family);
    g_autofree char *list =
        g_strjoin(",", family, is_substitute ? generic_family(font->name) : NULL, NULL);
    font->family = g_string_chunk_insert_const(shapes->strings, list);
}

gboolean spread_fonts_resolve(SpreadShapeTable *shapes, SpreadShapeClient *client,
                              GCancellable *cancellable, GError **error)
{
    SpreadPrimitive *primitives = (SpreadPrimitive *)shapes->primitives->data;
    g_autoptr(GHashTable) fonts = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) requests = g_ptr_array_new_with_free_func(font_free);
    for (guint k = 0; k < shapes->primitives->len; k++) {
        const char *name = primitives[k].family;
        if (name && !g_hash_table_contains(fonts, name)) {
            Font *font = font_new(name);
            g_hash_table_insert(fonts, (gpointer)name, font);
            g_ptr_array_add(requests, font);
        }
    }
    if (!spread_shape_client_run(client, requests, cancellable, error))
        return FALSE;
    for (guint k = 0; k < requests->len; k++)
        read_reply(requests->pdata[k], shapes);

    for (guint k = 0; k < shapes->primitives->len; k++) {
        if (!primitives[k].family)
            continue;
        const Font *font = g_hash_table_lookup(fonts, primitives[k].family);
        primitives[k].family = font->family;
        primitives[k].text_flags |= font->flags;
    }
    return TRUE;
}
