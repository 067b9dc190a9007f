#include "method/shared/fitting.h"

#include "survey/blunders.h"
#include "write/check.h"
#include "write/sketch.h"
#include "write/table.h"

#include <math.h>

vz_fitting vz_fitting_new(vz_work *w, size_t room, bool scaled)
{
    return (vz_fitting){.sites = vz_alloc(w->arena, room * sizeof(vz_site)),
                        .local = vz_alloc(w->arena, room * sizeof(vz_xy)),
                        .scaled = scaled,
                        .prefix = ""};
}

void vz_fitting_add(vz_fitting *f, vz_site site, vz_xy local)
{
    f->sites[f->count] = site;
    f->local[f->count++] = local;
}

static vz_point reduced(const vz_fitting *f, vz_xy local)
{
    return (vz_point){vz_approximate(vz_sub(local.y, f->local->y)),
                      vz_approximate(vz_sub(local.x, f->local->x))};
}

static void put_parameters(vz_work *w, const vz_fitting *f)
{
    const vz_helmert *h = &f->exact;
    vz_steps(w, f->scaled ? vz_say(w, "Similarity transformation")
                          : vz_say(w, "Congruent transformation"));
    vz_step(w, "Centroid in the local system", "u_0", vz_as(VZ_LENGTH, h->from.y));
    vz_step(w, NULL, "w_0", vz_as(VZ_LENGTH, h->from.x));
    vz_step(w, "Centroid in the job's system", "y_0", vz_as(VZ_LENGTH, h->to.y));
    vz_step(w, NULL, "x_0", vz_as(VZ_LENGTH, h->to.x));
    vz_record_under(w, f->prefix, "rotation",
                    vz_step(w, "Rotation, from the centroids",
                            "ω = atan2(Σ (w y − u x), Σ (u y + w x))",
                            vz_as(VZ_ANGLE, h->rotation)));
    vz_record_under(
        w, f->prefix, "scale",
        vz_step(w, f->scaled ? vz_say(w, "Scale") : vz_say(w, "Scale that would fit, not applied"),
                "q = √((Σ (w y − u x))² + (Σ (u y + w x))²) / Σ (u² + w²)",
                vz_as(VZ_RATIO, h->scale)));
    vz_step(w, "Coefficients", f->scaled ? "a = q cos ω" : "a = cos ω",
            vz_both(VZ_RATIO, h->cosine, f->solved.cosine));
    vz_step(w, NULL, f->scaled ? "b = q sin ω" : "b = sin ω",
            vz_both(VZ_RATIO, h->sine, f->solved.sine));
    vz_formula(w, "Point",
               "y = y_0 + a (u − u_0) + b (w − w_0),  x = x_0 + a (w − w_0) − b (u − u_0)");
}

static void put_residuals(vz_work *w, const vz_fitting *f)
{
    static const vz_column columns[] = {{N_("Point"), NULL, VZ_WORDS},
                                        {NULL, "u", VZ_LENGTH},
                                        {NULL, "w", VZ_LENGTH},
                                        VZ_AXES,
                                        {NULL, "v_y", VZ_LENGTH},
                                        {NULL, "v_x", VZ_LENGTH},
                                        VZ_END};
    const long redundancy = 2 * (long)f->count - (f->scaled ? 4 : 3);
    vz_real squares = vz_int(w, 0);
    vz_real largest = NULL;
    const char *worst = NULL;
    for (size_t i = 0; i < f->count; i++) {
        const vz_site *site = &f->sites[i];
        const vz_leg v = {.dy = vz_sub(site->at.y, vz_helmert_point(&f->exact, f->local[i]).y),
                          .dx = vz_sub(site->at.x, vz_helmert_point(&f->exact, f->local[i]).x)};
        vz_real square = vz_add(vz_sq(v.dy), vz_sq(v.dx));
        vz_open_table(w, "Common points, and residuals: known less transformed", columns);
        const char *name = vz_printf(w->arena, "%s%s", f->prefix, site->name);
        vz_put_text(w, site->name);
        vz_put(w, vz_as(VZ_LENGTH, f->local[i].y));
        vz_put(w, vz_as(VZ_LENGTH, f->local[i].x));
        vz_put_given_point(w, site->at);
        vz_record_of(w, name, "v_y", vz_put(w, vz_as(VZ_LENGTH, v.dy)));
        vz_record_of(w, name, "v_x", vz_put(w, vz_as(VZ_LENGTH, v.dx)));
        squares = vz_add(squares, square);
        if (!largest || vz_approximate(square) > vz_approximate(largest)) {
            largest = square;
            worst = site->name;
        }
        vz_sketch_point(w, site->name, site->at, VZ_MARK_GIVEN);
    }
    if (redundancy <= 0)
        return;
    vz_steps(w, NULL);
    w->table->headless = true;
    vz_record_under(w, f->prefix, "s0",
                    vz_step(w, "Error of a coordinate",
                            f->scaled ? "s_0 = √(Σ v² / (2 n − 4))" : "s_0 = √(Σ v² / (2 n − 3))",
                            vz_as_sigma(VZ_LENGTH, vz_sqrt(vz_over(squares, redundancy)))));
    const bool passed =
        vz_at_most(w, "residual", vz_say(w, "Largest residual, at %s", worst),
                   vz_as(VZ_LENGTH, vz_sqrt(largest)), vz_limit_for(w, VZ_LIMIT_RESIDUAL));
    if (!passed && !f->sighted && !vz_predates(w->job, "0.3.0"))
        vz_blame_common_points(w, f->sites, f->local, f->count, f->scaled);
}

const vz_xy *vz_fitting_known(vz_work *w, const vz_fitting *f)
{
    vz_xy *known = vz_alloc(w->arena, f->count * sizeof *known);
    for (size_t i = 0; i < f->count; i++)
        known[i] = f->sites[i].at;
    return known;
}

bool vz_fitting_solve(vz_work *w, vz_fitting *f)
{
    const vz_xy *known = vz_fitting_known(w, f);
    vz_moments moments = {0};
    for (size_t i = 0; i < f->count; i++)
        moments = vz_moments_add(moments, reduced(f, f->local[i]), vz_local(w, known[i]));
    f->exact = vz_helmert_of(f->local, known, f->count, f->scaled);
    f->solved = f->scaled ? vz_similarity_fit(moments) : vz_congruence_fit(moments);
    if (!f->exact.scale) {
        vz_unsolved(w, VZ_SHEET_DEGENERATE,
                    "The common points coincide in one of the systems, or are mirrored, and fix no "
                    "rotation.");
        return false;
    }
    vz_check_status(w, f->solved.status == VZ_OK);
    put_parameters(w, f);
    put_residuals(w, f);
    return true;
}

vz_fix vz_fitted(vz_work *w, const vz_fitting *f, vz_xy local, vz_ellipse *ellipse)
{
    const vz_xy at = vz_helmert_point(&f->exact, local);
    const vz_point solved = vz_transformed(f->solved, reduced(f, local)).point;
    vz_fix fix = vz_fix_of(w, at, &solved);
    fix.accuracy = vz_point_ellipse(at, ellipse) ? ellipse : NULL;
    return fix;
}
