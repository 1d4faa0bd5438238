#include "style/shape-reply.h"

#include "style/sanitise.h"
#include "style/shape-protocol.h"
#include "style/xdot.h"

/* Without routes, a saved size gives way to a label that needs more than this multiple of it.
 * Smaller differences come from another font: DejaVu Serif is a third wider than Times. */
#define MAX_SHRINKAGE 1.5
/* The middle of a line of text, above its baseline, as a fraction of the font size. */
#define TEXT_MIDDLE 0.3

gboolean spread_shape_reply_is_usable(const SpreadShapeRequest *request)
{
    gboolean accepted = FALSE;
    if (request->reply)
        g_variant_get_child(request->reply, SPREAD_REPLY_ACCEPTED, "b", &accepted);
    return accepted;
}

SpreadPoint spread_shape_reply_size(const SpreadShapeRequest *request)
{
    SpreadPoint size;
    g_variant_get_child(request->reply, SPREAD_REPLY_SIZE, "(dd)", &size.x, &size.y);
    return size;
}

static SpreadPrimitive *primitive_at(const SpreadShapeTable *shapes, guint k)
{
    return &g_array_index(shapes->primitives, SpreadPrimitive, k);
}

static SpreadPoint *points_of(const SpreadShapeTable *shapes, const SpreadPrimitive *primitive)
{
    return &g_array_index(shapes->points, SpreadPoint, primitive->first_point);
}

static void add_operations(SpreadShapeTable *shapes, GVariant *reply, int member)
{
    g_autoptr(GVariant) operations = g_variant_get_child_value(reply, member);
    spread_shape_table_add_xdot(shapes, g_variant_get_bytestring(operations));
}

static void add_outline(SpreadShapeTable *shapes, GVariant *reply, SpreadShape *shape)
{
    g_autoptr(GVariant) outline = g_variant_get_child_value(reply, SPREAD_REPLY_OUTLINE);
    gsize n;
    const SpreadPoint *corners = g_variant_get_fixed_array(outline, &n, sizeof(SpreadPoint));
    shape->first_corner = (int)shapes->points->len;
    shape->n_corners = (int)n;
    g_array_append_vals(shapes->points, corners, n);
}

static SpreadPrimitive image_primitive(SpreadShapeTable *shapes, const char *file, SpreadBox box)
{
    SpreadPoint corners[] = {{box.x0, box.y0}, {box.x1, box.y1}};
    g_array_append_vals(shapes->points, corners, 2);
    return (SpreadPrimitive){.kind = SPREAD_PRIMITIVE_IMAGE,
                             .first_point = (int)shapes->points->len - 2,
                             .n_points = 2,
                             .image_file = g_string_chunk_insert_const(shapes->strings, file)};
}

/* Only a rectangle has room for an image as large as itself. */
static void add_node_image(SpreadShapeTable *shapes, const SpreadShape *shape, const char *file)
{
    double scale = shape->n_corners == 4 ? 1 : G_SQRT2 / 2;
    SpreadPoint size = {shape->size.x * scale, shape->size.y * scale};
    SpreadPrimitive image =
        image_primitive(shapes, file, spread_box_around((SpreadPoint){0, 0}, size));
    g_array_append_val(shapes->primitives, image);
}

static void replace_image_markers(SpreadShapeTable *shapes, guint first, const char *label)
{
    g_autoptr(GPtrArray) files = spread_label_image_files(label);
    for (guint k = first; files->len > 0 && k < shapes->primitives->len; k++) {
        SpreadPrimitive *marker = primitive_at(shapes, k);
        guint number = marker->fill >> 8;
        if ((marker->fill & 0xff) == SPREAD_IMAGE_MARKER_ALPHA && number < files->len)
            *marker = image_primitive(shapes, files->pdata[number],
                                      spread_box_of(points_of(shapes, marker), marker->n_points));
    }
}

/* The factors that bring a node to its saved size. */
static SpreadPoint scale_to_saved_size(const SpreadShapeRequest *request, SpreadPoint drawn)
{
    SpreadPoint saved = request->size;
    gboolean is_close = drawn.x <= MAX_SHRINKAGE * saved.x && drawn.y <= MAX_SHRINKAGE * saved.y;
    gboolean keeps_size = request->kind == SPREAD_SHAPE_ROUTED_NODE ||
                          (request->kind == SPREAD_SHAPE_SIZED_NODE && is_close);
    if (!keeps_size || !(saved.x > 0 && saved.y > 0 && drawn.x > 0 && drawn.y > 0))
        return (SpreadPoint){1, 1};
    return (SpreadPoint){fabs(drawn.x - saved.x) > SPREAD_SIZE_ROUNDING ? saved.x / drawn.x : 1,
                         fabs(drawn.y - saved.y) > SPREAD_SIZE_ROUNDING ? saved.y / drawn.y : 1};
}

static SpreadPoint scaled(SpreadPoint p, SpreadPoint scale)
{
    return (SpreadPoint){p.x * scale.x, p.y * scale.y};
}

/* The shape's points are the last in the table. Its text keeps its proportions. */
static void scale_shape(SpreadShapeTable *shapes, SpreadShape *shape, SpreadPoint scale)
{
    shape->size = scaled(shape->size, scale);
    SpreadPoint *points = (SpreadPoint *)shapes->points->data;
    for (guint k = shape->first_corner; k < shapes->points->len; k++)
        points[k] = scaled(points[k], scale);
    double text_scale = MIN(MIN(scale.x, scale.y), 1);
    for (guint k = shape->first_primitive; k < shapes->primitives->len; k++) {
        SpreadPrimitive *primitive = primitive_at(shapes, k);
        primitive->gradient.from = scaled(primitive->gradient.from, scale);
        primitive->gradient.to = scaled(primitive->gradient.to, scale);
        points[primitive->first_point].y +=
            TEXT_MIDDLE * primitive->font_size * (scale.y - text_scale);
        primitive->font_size *= text_scale;
        primitive->text_width *= text_scale;
    }
}

static void store_fields(SpreadShapeTable *shapes, const SpreadShapeRequest *request,
                         SpreadPoint scale)
{
    g_autoptr(GVariant) list = g_variant_get_child_value(request->reply, SPREAD_REPLY_FIELDS);
    gsize n;
    const SpreadBox *fields = g_variant_get_fixed_array(list, &n, sizeof(SpreadBox));
    GHashTableIter ports;
    g_hash_table_iter_init(&ports, request->ports);
    gpointer number;
    for (gsize k = 0; k < n && g_hash_table_iter_next(&ports, NULL, &number); k++) {
        SpreadBox b = fields[k];
        spread_shape_table_get(shapes, GPOINTER_TO_INT(number))->field =
            (SpreadBox){b.x0 * scale.x, b.y0 * scale.y, b.x1 * scale.x, b.y1 * scale.y};
    }
}

void spread_shape_reply_store(const SpreadShapeRequest *request, SpreadShapeTable *shapes)
{
    SpreadShape *shape = spread_shape_table_get(shapes, request->shape);
    shape->size = spread_shape_reply_size(request);
    shape->first_primitive = (int)shapes->primitives->len;
    add_outline(shapes, request->reply, shape);
    add_operations(shapes, request->reply, SPREAD_REPLY_BODY);
    if (request->image)
        add_node_image(shapes, shape, request->image);
    add_operations(shapes, request->reply, SPREAD_REPLY_LABEL);
    if (request->html)
        replace_image_markers(shapes, shape->first_primitive, request->label);
    shape->n_primitives = (int)shapes->primitives->len - shape->first_primitive;
    if (request->kind == SPREAD_SHAPE_COLOUR && shape->n_primitives > 0)
        shape->colour = primitive_at(shapes, shape->first_primitive)->stroke;

    SpreadPoint scale = scale_to_saved_size(request, shape->size);
    scale_shape(shapes, shape, scale);
    if (request->ports)
        store_fields(shapes, request, scale);
}
