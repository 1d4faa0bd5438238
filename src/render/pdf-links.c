#include "render/pdf-links.h"

/* In pixels: the reach of the area at the middle of an edge. */
#define EDGE_RADIUS 6.0
/* Beyond any page. */
#define MAX_COORDINATE 1e6

void spread_pdf_link_begin(SpreadPdfLink *link, SpreadItemKind kind, const char *address)
{
    /* This also escapes the quote and the backslash, which are special to Cairo. */
    const char *kept = ":/?#[]@!$&()*+,;=%";
    *link = (SpreadPdfLink){address ? g_uri_escape_string(address, kept, FALSE) : NULL, kind,
                            SPREAD_BOX_EMPTY};
}

/* Whole numbers, because Cairo reads the others by the locale. */
static void annotate(const SpreadPdfLink *link, cairo_t *cr, SpreadBox box)
{
    cairo_user_to_device(cr, &box.x0, &box.y0);
    cairo_user_to_device(cr, &box.x1, &box.y1);
    if (!(fabs(box.x0) + fabs(box.y0) + fabs(box.x1) + fabs(box.y1) < MAX_COORDINATE))
        return;
    int x = (int)floor(box.x0), y = (int)floor(box.y0);
    g_autofree char *attributes =
        g_strdup_printf("rect=[%d %d %d %d] uri='%s'", x, y, (int)ceil(box.x1) - x,
                        (int)ceil(box.y1) - y, link->address);
    cairo_tag_begin(cr, CAIRO_TAG_LINK, attributes);
    cairo_tag_end(cr, CAIRO_TAG_LINK);
}

static SpreadBox area_of(const SpreadPrimitive *primitive, const SpreadPoint *p)
{
    if (primitive->kind == SPREAD_PRIMITIVE_TEXT) {
        double left = p->x - primitive->anchor * primitive->text_width;
        return (SpreadBox){left, p->y - primitive->font_size, left + primitive->text_width,
                           p->y + primitive->font_size / 4};
    }
    if (primitive->kind == SPREAD_PRIMITIVE_ELLIPSE)
        return spread_box_around(p[0], (SpreadPoint){2 * p[1].x, 2 * p[1].y});
    int n = primitive->n_points;
    if (primitive->owner != SPREAD_ITEM_EDGE || primitive->closed)
        return spread_box_of(p, n);
    SpreadPoint middle = spread_lerp(p[(n - 1) / 2], p[n / 2], 0.5);
    return spread_box_padded(spread_box_of(&middle, 1), EDGE_RADIUS);
}

void spread_pdf_link_add(SpreadPdfLink *link, cairo_t *cr, const SpreadPrimitive *primitive,
                         const SpreadPoint *points)
{
    if (!link->address)
        return;
    if (link->kind == SPREAD_ITEM_EDGE)
        annotate(link, cr, area_of(primitive, points));
    else if (link->kind == SPREAD_ITEM_NODE || primitive->kind == SPREAD_PRIMITIVE_TEXT)
        link->bounds = spread_box_union(link->bounds, area_of(primitive, points));
}

void spread_pdf_link_end(SpreadPdfLink *link, cairo_t *cr)
{
    if (link->address && !spread_box_is_empty(link->bounds))
        annotate(link, cr, link->bounds);
    g_clear_pointer(&link->address, g_free);
}
