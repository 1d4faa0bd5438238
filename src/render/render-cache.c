#include "render/render-cache.h"

#include "render/backend.h"
#include "render/damage.h"
#include "scene/labels.h"

/* The maximum zoom when fitting boxes, in pixels per point. */
#define MAX_FIT_SCALE 2.0
#define BOX_MARGINS ((SpreadMargins){24, 24, 24, 24})
/* Drawing this many pixels of line costs software GL about as much as one more item. */
#define PIXELS_PER_ITEM 25.0
#define ITEMS_PER_CURVE 30
/* The overview is shown alone until the view is magnified this much more. */
#define MAX_OVERVIEW_ZOOM 1.2
#define MAX_DEGREE_FOR_LEGIBLE_LABEL 8
/* In pixels round the view. */
#define ANNOTATION_BORDER 128.0

void spread_render_cache_init(SpreadRenderCache *cache, const SpreadFrame *frame,
                              const SpreadSceneOptions *style, const SpreadDrawing *origin)
{
    *cache = (SpreadRenderCache){.scene = spread_scene_new(frame, style, origin)};
    spread_layer_stack_measure_density(cache->scene->graph, cache->scene->bounds);
}

static void ref_surface(SpreadCachedSurface *surface)
{
    cairo_surface_reference(surface->image);
    if (surface->labels)
        spread_layer_stack_ref(surface->labels);
}

void spread_render_cache_copy(SpreadRenderCache *to, const SpreadRenderCache *from)
{
    spread_render_cache_clear(to);
    *to = *from;
    if (!to->scene)
        return;
    spread_scene_ref(to->scene);
    ref_surface(&to->surface);
    ref_surface(&to->overview);
}

static void clear_surface(SpreadCachedSurface *surface)
{
    cairo_surface_destroy(surface->image);
    g_clear_pointer(&surface->labels, spread_layer_stack_unref);
    *surface = (SpreadCachedSurface){0};
}

void spread_render_cache_clear(SpreadRenderCache *cache)
{
    clear_surface(&cache->surface);
    clear_surface(&cache->overview);
    g_clear_pointer(&cache->scene, spread_scene_unref);
}

SpreadViewport spread_render_cache_fit(const SpreadRenderCache *cache, double width, double height)
{
    const SpreadScene *scene = cache->scene;
    SpreadMargins margins = scene->display_list ? BOX_MARGINS : spread_scene_margins(scene);
    SpreadViewport view = spread_legend_fit(scene, scene->bounds, width, height, margins);
    if (scene->display_list)
        view.scale = MIN(view.scale, MAX_FIT_SCALE);
    return view;
}

gboolean spread_render_cache_has_label(const SpreadRenderCache *cache, int node)
{
    return cache->surface.labels && spread_labels_include(cache->surface.labels, node) &&
           spread_csr_degree(spread_scene_graph(cache->scene)->adjacency, node) <=
               MAX_DEGREE_FOR_LEGIBLE_LABEL;
}

/* The cost of drawing with GL, in items, with the whole stack in view; zooming in makes lines
 * longer but shows fewer. GL cannot draw display lists. */
static double cost_of(const SpreadLayerStack *stack, double scale)
{
    double cost = 0;
    for (guint i = 0; i < stack->layers->len; i++) {
        const SpreadLayer *layer = spread_layer_stack_layer(stack, i);
        if (layer->kind == SPREAD_LAYER_PRIMITIVES)
            return INFINITY;
        cost += (double)layer->n *
                    (spread_layer_is_curved(layer) ? ITEMS_PER_CURVE * layer->max_pieces : 1) +
                layer->total_length * scale / PIXELS_PER_ITEM;
    }
    return cost;
}

static cairo_t *start_image(const SpreadViewport *view, int ratio)
{
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_ARGB32, (int)view->width * ratio, (int)view->height * ratio);
    cairo_t *cr = cairo_create(image);
    cairo_surface_destroy(image);
    cairo_scale(cr, ratio, ratio);
    return cr;
}

static cairo_surface_t *finish_image(cairo_t *cr)
{
    cairo_surface_t *image = cairo_surface_reference(cairo_get_target(cr));
    cairo_destroy(cr);
    cairo_surface_flush(image);
    if (cairo_surface_status(image) != CAIRO_STATUS_SUCCESS)
        g_clear_pointer(&image, cairo_surface_destroy);
    return image;
}

static gboolean has_labels(const SpreadCachedSurface *surface)
{
    return surface->labels && surface->labels->layers->len > 0;
}

static SpreadCachedSurface paint(const SpreadRenderCache *cache, const SpreadViewport *view,
                                 int ratio, gboolean labelled, GCancellable *cancellable)
{
    const SpreadScene *scene = cache->scene;
    SpreadCachedSurface surface = {NULL, *view, ratio,
                                   labelled ? spread_label_layers(scene, view) : NULL};
    if (cache->direct && !has_labels(&surface))
        return surface;

    cairo_t *cr = start_image(view, ratio);
    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    backend->cancellable = cancellable;
    if (!cache->direct)
        spread_render_stack(backend, scene->graph, view);
    if (surface.labels)
        spread_render_stack(backend, surface.labels, view);
    surface.image = finish_image(cr);
    return surface;
}

static gboolean shows_everything(const SpreadRenderCache *cache, const SpreadCachedSurface *surface)
{
    return spread_box_encloses(spread_viewport_box(&surface->view), cache->scene->bounds);
}

void spread_render_cache_paint(SpreadRenderCache *cache, const SpreadViewport *view, int ratio,
                               double budget, GCancellable *cancellable)
{
    double fit_scale = spread_render_cache_fit(cache, view->width, view->height).scale;
    gboolean direct = cost_of(cache->scene->graph, fit_scale * ratio) < budget;

    /* A surface that shows the whole scene at a useful size is reused as the overview. */
    if (direct != cache->direct) {
        clear_surface(&cache->overview);
    } else if (!direct && !cache->overview.image && cache->surface.image &&
               shows_everything(cache, &cache->surface) &&
               cache->surface.view.scale > 0.7 * fit_scale && !has_labels(&cache->surface)) {
        cache->overview = cache->surface;
        cache->surface = (SpreadCachedSurface){0};
    }
    clear_surface(&cache->surface);
    cache->direct = direct;
    cache->surface = paint(cache, view, ratio, TRUE, cancellable);
}

static SpreadBox rounded_intersection(SpreadBox a, SpreadBox b)
{
    return (SpreadBox){round(MAX(a.x0, b.x0)), round(MAX(a.y0, b.y0)), round(MIN(a.x1, b.x1)),
                       round(MIN(a.y1, b.y1))};
}

/* Between images of one size. The main thread may be using `from`, so it cannot be a source. */
static void copy_pixels(cairo_surface_t *to, cairo_surface_t *from)
{
    if (cairo_surface_status(to) != CAIRO_STATUS_SUCCESS)
        return;
    memcpy(cairo_image_surface_get_data(to), cairo_image_surface_get_data(from),
           (gsize)cairo_image_surface_get_stride(to) * cairo_image_surface_get_height(to));
    cairo_surface_mark_dirty(to);
}

static gboolean has_only_display_lists(const SpreadRenderCache *cache)
{
    if (!cache->scene || !cache->scene->display_list)
        return FALSE;
    for (guint i = 0; i < cache->scene->graph->layers->len; i++)
        if (!spread_layer_stack_layer(cache->scene->graph, i)->display_list)
            return FALSE;
    return TRUE;
}

/* `box` is in whole pixels. */
static void repaint_box(cairo_t *cr, const SpreadScene *scene, const SpreadCachedSurface *surface,
                        SpreadBox box)
{
    SpreadViewport part = {spread_viewport_to_drawing(&surface->view, spread_box_centre(box)),
                           surface->view.scale, spread_box_width(box), spread_box_height(box)};
    cairo_rectangle(cr, box.x0, box.y0, part.width, part.height);
    cairo_clip(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
    cairo_paint(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);

    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    backend->push_viewport(backend, box);
    spread_render_stack(backend, scene->graph, &part);
    backend->pop_viewport(backend);
    spread_render_stack(backend, surface->labels, &surface->view);
}

gboolean spread_render_cache_paint_draft(SpreadRenderCache *cache,
                                         const SpreadRenderCache *previous)
{
    const SpreadCachedSurface *old = &previous->surface;
    if (!old->image || !has_only_display_lists(cache) || !has_only_display_lists(previous))
        return FALSE;
    const SpreadViewport *view = &old->view;
    SpreadCachedSurface surface = {NULL, *view, old->ratio,
                                   spread_label_layers(cache->scene, view)};
    SpreadBox damage =
        spread_box_union(spread_damage_between(previous->scene->graph, cache->scene->graph, view),
                         spread_damage_between(old->labels, surface.labels, view));
    damage = rounded_intersection(damage, (SpreadBox){0, 0, view->width, view->height});

    cairo_t *cr = start_image(view, old->ratio);
    copy_pixels(cairo_get_target(cr), old->image);
    if (damage.x0 < damage.x1 && damage.y0 < damage.y1)
        repaint_box(cr, cache->scene, &surface, damage);
    surface.image = finish_image(cr);
    clear_surface(&cache->surface);
    cache->surface = surface;
    return TRUE;
}

gboolean spread_render_cache_needs_overview(const SpreadRenderCache *cache)
{
    return cache->scene && !cache->direct && cache->surface.image && !cache->overview.ratio &&
           !shows_everything(cache, &cache->surface);
}

void spread_render_cache_paint_overview(SpreadRenderCache *cache, GCancellable *cancellable)
{
    SpreadViewport view =
        spread_render_cache_fit(cache, cache->surface.view.width, cache->surface.view.height);
    cache->overview = paint(cache, &view, cache->surface.ratio, FALSE, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        clear_surface(&cache->overview);
}

/* An unscaled surface is aligned to device pixels, so that it stays sharp. */
static SpreadBox bounds_in_view(const SpreadCachedSurface *surface, const SpreadViewport *view)
{
    SpreadBox bounds = spread_viewport_box_to_pixels(view, spread_viewport_box(&surface->view));
    if (surface->view.scale != view->scale)
        return bounds;
    double x = round(bounds.x0 * surface->ratio) / surface->ratio;
    double y = round(bounds.y0 * surface->ratio) / surface->ratio;
    return (SpreadBox){x, y, x + surface->view.width, y + surface->view.height};
}

static int add_patch(SpreadSurfacePatch *patch, const SpreadCachedSurface *surface,
                     const SpreadViewport *view, SpreadBox within)
{
    if (!surface->image)
        return 0;
    SpreadBox bounds = bounds_in_view(surface, view);
    *patch = (SpreadSurfacePatch){surface->image, bounds, rounded_intersection(bounds, within)};
    return patch->clip.x0 < patch->clip.x1 && patch->clip.y0 < patch->clip.y1;
}

int spread_render_cache_patches(const SpreadRenderCache *cache, const SpreadViewport *view,
                                SpreadSurfacePatch patches[SPREAD_MAX_PATCHES])
{
    const SpreadCachedSurface *surface = &cache->surface, *overview = &cache->overview;
    SpreadBox all = {0, 0, view->width, view->height};
    gboolean zoomed_back = overview->image && surface->view.scale > 2 * view->scale &&
                           view->scale < MAX_OVERVIEW_ZOOM * overview->view.scale;
    if (zoomed_back || !add_patch(patches, surface, view, all))
        return add_patch(patches, overview, view, all);

    SpreadBox hole = patches[0].clip;
    const SpreadBox around[] = {{0, 0, all.x1, hole.y0},
                                {0, hole.y1, all.x1, all.y1},
                                {0, hole.y0, hole.x0, hole.y1},
                                {hole.x1, hole.y0, all.x1, hole.y1}};
    int n = 1;
    for (int k = 0; k < 4; k++)
        n += add_patch(patches + n, overview, view, around[k]);
    return n;
}

static void draw_names(SpreadRenderBackend *backend, const SpreadScene *scene,
                       const SpreadLayerStack *highlights, const SpreadViewport *view)
{
    g_autoptr(SpreadLayerStack) names = spread_name_layers(scene, view, highlights);
    spread_render_stack(backend, names, view);
}

static SpreadCachedSurface paint_annotations(const SpreadScene *scene,
                                             const SpreadLayerStack *highlights,
                                             const SpreadViewport *view, int ratio)
{
    /* The labels of axes stay at the edge of the view, so they need the view itself. */
    double border = scene->options.view == SPREAD_VIEW_GRAPH ? ANNOTATION_BORDER : 0;
    SpreadCachedSurface surface = {
        NULL,
        {view->centre, view->scale, view->width + 2 * border, view->height + 2 * border},
        ratio};
    guint n_layers = highlights->layers->len;
    const SpreadLayer *top =
        n_layers > 0 ? spread_layer_stack_layer(highlights, n_layers - 1) : NULL;
    if (!top || !(top->display_list || highlights->named))
        return surface;

    cairo_t *cr = start_image(&surface.view, ratio);
    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    if (top->display_list)
        spread_render_display_list(backend, top, spread_scene_graph(scene), &surface.view);
    draw_names(backend, scene, highlights, &surface.view);
    surface.image = finish_image(cr);
    return surface;
}

void spread_annotations_clear(SpreadAnnotations *annotations)
{
    clear_surface(&annotations->surface);
    g_clear_pointer(&annotations->highlights, spread_layer_stack_unref);
}

gboolean spread_annotations_update(SpreadAnnotations *annotations, const SpreadScene *scene,
                                   const SpreadLayerStack *highlights, const SpreadViewport *view,
                                   int ratio, SpreadSurfacePatch *patch)
{
    SpreadCachedSurface *surface = &annotations->surface;
    if (annotations->highlights != highlights || surface->ratio != ratio ||
        surface->view.scale != view->scale ||
        !spread_box_encloses(spread_viewport_box(&surface->view), spread_viewport_box(view))) {
        spread_annotations_clear(annotations);
        if (!highlights)
            return FALSE;
        annotations->highlights = spread_layer_stack_ref(highlights);
        *surface = paint_annotations(scene, highlights, view, ratio);
    }
    return add_patch(patch, surface, view, (SpreadBox){0, 0, view->width, view->height});
}

cairo_surface_t *spread_render_thumbnail(const SpreadScene *scene, const SpreadViewport *view,
                                         int ratio, GCancellable *cancellable)
{
    cairo_t *cr = start_image(view, ratio);
    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    backend->cancellable = cancellable;
    spread_render_box(backend, (SpreadBox){0, 0, view->width, view->height}, 0, scene->background,
                      0);
    spread_render_stack(backend, scene->graph, view);
    return finish_image(cr);
}

cairo_surface_t *spread_render_cache_compose(const SpreadRenderCache *cache,
                                             const SpreadLayerStack *highlights,
                                             const SpreadViewport *view, int ratio)
{
    cairo_t *cr = start_image(view, ratio);
    g_autoptr(SpreadRenderBackend) backend = spread_cairo_backend_new(cr);
    spread_render_box(backend, (SpreadBox){0, 0, view->width, view->height}, 0,
                      cache->scene->background, 0);

    SpreadSurfacePatch patches[SPREAD_MAX_PATCHES];
    for (int k = 0, n = spread_render_cache_patches(cache, view, patches); k < n; k++) {
        SpreadBox clip = patches[k].clip, bounds = patches[k].bounds;
        backend->push_viewport(backend, clip);
        backend->draw_image(backend, patches[k].image,
                            spread_box_translated(bounds, (SpreadPoint){-clip.x0, -clip.y0}));
        backend->pop_viewport(backend);
    }
    spread_render_stack(backend, cache->scene->overlays, view);
    if (highlights) {
        spread_render_stack(backend, highlights, view);
        draw_names(backend, cache->scene, highlights, view);
    }
    return finish_image(cr);
}
