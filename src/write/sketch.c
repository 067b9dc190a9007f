#include "write/sketch.h"
#include "sheet/parcel.h"

#include <math.h>
#include <string.h>

static vz_figure *figure_of(vz_work *w)
{
    if (!w->figure)
        w->figure = vz_new_figure(w->arena);
    return w->figure;
}

/* North is up, wherever x points. */
static vz_spot spot_of(const vz_work *w, vz_point local)
{
    return vz_spot_of(w->job->system->compass, local.y, local.x);
}

void vz_sketch_point(vz_work *w, const char *name, vz_xy at, vz_mark_style style)
{
    const vz_mark mark = {spot_of(w, vz_local(w, at)), style,
                          name ? vz_printf(w->arena, "%s", name) : NULL};
    g_array_append_val(figure_of(w)->marks, mark);
}

static GArray *begin_line(vz_work *w, vz_line_style style, const char *label)
{
    const vz_line line = {vz_array(w->arena, sizeof(vz_spot)), style, label};
    g_array_append_val(figure_of(w)->lines, line);
    return line.spots;
}

void vz_sketch_line(vz_work *w, vz_xy from, vz_xy to, vz_line_style style, const char *label)
{
    const vz_spot ends[] = {spot_of(w, vz_local(w, from)), spot_of(w, vz_local(w, to))};
    g_array_append_vals(begin_line(w, style, label), ends, 2);
}

void vz_sketch_arc(vz_work *w, vz_xy centre, vz_real radius, vz_real bearing, double sweep)
{
    const vz_point c = vz_local(w, centre);
    const double r = vz_approximate(radius);
    const double middle = vz_approximate(bearing);
    const int pieces = (int)ceil(sweep / 3) + 2;
    GArray *spots = begin_line(w, VZ_LINE_HELPER, NULL);
    for (int i = -pieces; i <= pieces; i++) {
        const double t = (middle + sweep * i / pieces) * G_PI / 180;
        const vz_spot spot = spot_of(w, (vz_point){c.y + r * sin(t), c.x + r * cos(t)});
        g_array_append_val(spots, spot);
    }
}

void vz_sketch_ellipse(vz_work *w, vz_xy centre, const vz_ellipse *ellipse)
{
    const vz_system *system = w->job->system;
    const double bearing = ellipse->bearing ? vz_approximate(ellipse->bearing) : 0;
    const vz_oval oval = {spot_of(w, vz_local(w, centre)), vz_approximate(ellipse->major),
                          vz_approximate(ellipse->minor),
                          (system->anticlockwise ? 180 - bearing : bearing) +
                              (strchr("ns", *system->compass) ? 0 : 90)};
    g_array_append_val(figure_of(w)->ovals, oval);
}

void vz_sketch_sight(vz_work *w, vz_xy from, vz_site to)
{
    const vz_ray ray = {spot_of(w, vz_local(w, from)), spot_of(w, vz_local(w, to.at)), to.name};
    g_array_append_val(figure_of(w)->rays, ray);
}

GArray *vz_sketch_path(vz_work *w, vz_line_style style)
{
    return begin_line(w, style, NULL);
}

void vz_sketch_through(vz_work *w, GArray *path, vz_xy at)
{
    const vz_spot spot = spot_of(w, vz_local(w, at));
    g_array_append_val(path, spot);
}

void vz_sketch_ring(vz_work *w, const vz_parcel_ring *ring, const vz_site *corners)
{
    const guint count = ring->corners->len;
    GArray *path = vz_sketch_path(w, VZ_LINE_BASE);
    vz_sketch_through(w, path, corners[0].at);
    for (guint i = 0; i < count; i++)
        vz_bend_to(path, spot_of(w, vz_local(w, corners[(i + 1) % count].at)),
                   vz_side_angle(w->job->system->compass, ring, i), VZ_DRAWN_STEP);
}

void vz_add_sketch(vz_work *w)
{
    if (!w->figure)
        return;
    w->figure->placed = w->origin.y && !w->figure->unoriented;
    if (w->figure->placed)
        w->figure->origin =
            spot_of(w, (vz_point){vz_approximate(w->origin.y), vz_approximate(w->origin.x)});
    vz_add_block(w, (vz_block){.figure = w->figure});
}
