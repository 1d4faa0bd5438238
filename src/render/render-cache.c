#include "render/render-cache.h"

#include "scene/lettering.h"

/* Fitting magnifies boxes no further than this, in pixels a point. */
#define MAX_FIT_SCALE 2.0
#define INK_MARGINS ((SpreadMargins){24, 24, 24, 24})
/* Drawing this many pixels of line costs software GL about as much as one more item. */
#define PIXELS_AN_ITEM 25.0
#define ITEMS_A_CURVE 30
/* The overview is shown alone until the view is magnified this much more. */
#define OVERVIEW_REACH 1.2

void spread_render_cache_init(SpreadRenderCache *shot, const SpreadFrame *frame,
                              const SpreadStyle *style, const SpreadDrawing *origin)
{
    *shot = (SpreadRenderCache){.scene = spread_scene_new(frame, style, origin)};
    spread_scene_weigh(shot->scene);
    shot->picker = spread_picker_new(shot->scene);
}

static void share_sheet(SpreadSheet *sheet)
{
    cairo_surface_reference(sheet->image);
    if (sheet->labelled)
        g_array_ref(sheet->labelled);
}

void spread_render_cache_copy(SpreadRenderCache *to, const SpreadRenderCache *from)
{
    spread_render_cache_clear(to);
    *to = *from;
    if (!to->scene)
        return;
    spread_scene_ref(to->scene);
    spread_picker_ref(to->picker);
    share_sheet(&to->sheet);
    share_sheet(&to->overview);
}

static void clear_sheet(SpreadSheet *sheet)
{
    cairo_surface_destroy(sheet->image);
    g_clear_pointer(&sheet->labelled, g_array_unref);
    *sheet = (SpreadSheet){0};
}

void spread_render_cache_clear(SpreadRenderCache *shot)
{
    clear_sheet(&shot->sheet);
    clear_sheet(&shot->overview);
    g_clear_pointer(&shot->picker, spread_picker_unref);
    g_clear_pointer(&shot->scene, spread_scene_unref);
}

SpreadView spread_render_cache_fit(const SpreadRenderCache *shot, double width, double height)
{
    const SpreadScene *scene = shot->scene;
    SpreadMargins margins = scene->ink ? INK_MARGINS : spread_scene_margins(scene);
    SpreadView view = spread_view_fit(scene->bounds, width, height, margins);
    if (scene->ink)
        view.scale = MIN(view.scale, MAX_FIT_SCALE);
    return view;
}

int spread_render_cache_pick(const SpreadRenderCache *shot, const SpreadView *view,
                             SpreadPoint pixel, double slack)
{
    return shot->scene ? spread_picker_find(shot->picker, view, pixel, slack) : -1;
}

gboolean spread_render_cache_labels(const SpreadRenderCache *shot, int node)
{
    const GArray *labelled = shot->sheet.labelled;
    for (guint k = 0; labelled && k < labelled->len; k++)
        if (g_array_index(labelled, int, k) == node)
            return TRUE;
    return FALSE;
}

/* In items, with the whole stack in view; zooming in makes lines longer but shows fewer. */
static double cost_of(const SpreadStack *stack, double scale)
{
    double cost = 0;
    for (guint i = 0; i < stack->layers->len; i++) {
        const SpreadLayer *layer = spread_stack_layer(stack, i);
        gboolean curved = layer->kind == SPREAD_LAYER_ARCS || layer->kind == SPREAD_LAYER_CURVES;
        cost += (double)layer->n * (curved ? ITEMS_A_CURVE : 1) +
                layer->total_length * scale / PIXELS_AN_ITEM;
    }
    return cost;
}

static cairo_t *start_image(const SpreadView *view, int ratio)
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

static SpreadSheet paint(const SpreadRenderCache *shot, const SpreadView *view, int ratio,
                         gboolean labelled, GCancellable *cancellable)
{
    const SpreadScene *scene = shot->scene;
    SpreadSheet sheet = {NULL, *view, ratio};
    if (shot->direct && !scene->ink && !spread_view_has_labels(scene, view))
        return sheet;

    cairo_t *cr = start_image(view, ratio);
    g_autoptr(SpreadPlotter) plotter = spread_cairo_plotter_new(cr);
    plotter->cancellable = cancellable;
    if (!shot->direct)
        spread_plot_stack(plotter, scene->graph, view);
    spread_plot_ink(plotter, scene, view);
    if (labelled) {
        sheet.labelled = g_array_new(FALSE, FALSE, sizeof(int));
        spread_plot_labels(plotter, scene, view, sheet.labelled);
    }
    sheet.image = finish_image(cr);
    return sheet;
}

static gboolean shows_everything(const SpreadRenderCache *shot, const SpreadSheet *sheet)
{
    SpreadBox seen = spread_view_box(&sheet->view), all = shot->scene->bounds;
    return seen.x0 <= all.x0 && seen.y0 <= all.y0 && seen.x1 >= all.x1 && seen.y1 >= all.y1;
}

void spread_render_cache_paint_sheet(SpreadRenderCache *shot, const SpreadView *view, int ratio,
                                     double budget, GCancellable *cancellable)
{
    double fit_scale = spread_render_cache_fit(shot, view->width, view->height).scale;
    gboolean direct = !shot->scene->ink && cost_of(shot->scene->graph, fit_scale * ratio) < budget;

    /* A sheet of the whole scene, if it is not tiny, can go on serving as the overview. */
    if (direct != shot->direct) {
        clear_sheet(&shot->overview);
    } else if (!direct && !shot->overview.image && shot->sheet.image &&
               shows_everything(shot, &shot->sheet) && shot->sheet.view.scale > 0.7 * fit_scale &&
               shot->sheet.labelled->len == 0) {
        shot->overview = shot->sheet;
        shot->sheet = (SpreadSheet){0};
    }
    clear_sheet(&shot->sheet);
    shot->direct = direct;
    shot->sheet = paint(shot, view, ratio, TRUE, cancellable);
}

gboolean spread_render_cache_needs_overview(const SpreadRenderCache *shot)
{
    return shot->scene && !shot->direct && shot->sheet.image && !shot->overview.ratio &&
           !shows_everything(shot, &shot->sheet);
}

void spread_render_cache_paint_overview(SpreadRenderCache *shot, GCancellable *cancellable)
{
    SpreadView view =
        spread_render_cache_fit(shot, shot->sheet.view.width, shot->sheet.view.height);
    shot->overview = paint(shot, &view, shot->sheet.ratio, FALSE, cancellable);
    if (g_cancellable_is_cancelled(cancellable))
        clear_sheet(&shot->overview);
}

/* A sheet that is only shifted goes on whole device pixels, and so stays sharp. */
static SpreadBox place_of(const SpreadSheet *sheet, const SpreadView *view)
{
    SpreadBox place = spread_view_box_to_pixels(view, spread_view_box(&sheet->view));
    if (sheet->view.scale != view->scale)
        return place;
    double x = round(place.x0 * sheet->ratio) / sheet->ratio;
    double y = round(place.y0 * sheet->ratio) / sheet->ratio;
    return (SpreadBox){x, y, x + sheet->view.width, y + sheet->view.height};
}

static SpreadBox common_part(SpreadBox a, SpreadBox b)
{
    return (SpreadBox){round(MAX(a.x0, b.x0)), round(MAX(a.y0, b.y0)), round(MIN(a.x1, b.x1)),
                       round(MIN(a.y1, b.y1))};
}

static int add_patch(SpreadPatch *patch, const SpreadSheet *sheet, const SpreadView *view,
                     SpreadBox within)
{
    if (!sheet->image)
        return 0;
    SpreadBox place = place_of(sheet, view);
    *patch = (SpreadPatch){sheet->image, place, common_part(place, within)};
    return patch->part.x0 < patch->part.x1 && patch->part.y0 < patch->part.y1;
}

int spread_render_cache_patches(const SpreadRenderCache *shot, const SpreadView *view,
                                SpreadPatch patches[SPREAD_MAX_PATCHES])
{
    const SpreadSheet *sheet = &shot->sheet, *overview = &shot->overview;
    SpreadBox all = {0, 0, view->width, view->height};
    gboolean zoomed_back = overview->image && sheet->view.scale > 2 * view->scale &&
                           view->scale < OVERVIEW_REACH * overview->view.scale;
    if (zoomed_back || !add_patch(patches, sheet, view, all))
        return add_patch(patches, overview, view, all);

    SpreadBox hole = patches[0].part;
    const SpreadBox around[] = {{0, 0, all.x1, hole.y0},
                                {0, hole.y1, all.x1, all.y1},
                                {0, hole.y0, hole.x0, hole.y1},
                                {hole.x1, hole.y0, all.x1, hole.y1}};
    int n = 1;
    for (int k = 0; k < 4; k++)
        n += add_patch(patches + n, overview, view, around[k]);
    return n;
}

cairo_surface_t *spread_render_cache_compose(const SpreadRenderCache *shot,
                                             const SpreadStack *emphasis, const SpreadView *view,
                                             int ratio)
{
    cairo_t *cr = start_image(view, ratio);
    g_autoptr(SpreadPlotter) plotter = spread_cairo_plotter_new(cr);
    spread_plot_box(plotter, (SpreadBox){0, 0, view->width, view->height}, 0,
                    shot->scene->background, 0);

    SpreadPatch patches[SPREAD_MAX_PATCHES];
    for (int k = 0, n = spread_render_cache_patches(shot, view, patches); k < n; k++) {
        SpreadBox part = patches[k].part, place = patches[k].place;
        plotter->enter(plotter, part);
        plotter->image(plotter, patches[k].image,
                       (SpreadBox){place.x0 - part.x0, place.y0 - part.y0, place.x1 - part.x0,
                                   place.y1 - part.y0});
        plotter->leave(plotter);
    }
    spread_plot_stack(plotter, shot->scene->overlays, view);
    if (emphasis)
        spread_plot_stack(plotter, emphasis, view);
    return finish_image(cr);
}
