#include "geometry/procrustes.h"

#include <complex.h>

static double complex offset_from(SpreadPoint origin, SpreadPoint p)
{
    return (p.x - origin.x) + I * (p.y - origin.y);
}

SpreadSimilarity spread_procrustes(const SpreadPoint *from, const SpreadPoint *to, int n)
{
    SpreadSimilarity fit = {spread_centroid(from, n), spread_centroid(to, n), FALSE, {1, 0}, 1};
    double complex direct = 0;
    double complex mirrored = 0;
    double squares = 0;
    for (int i = 0; i < n; i++) {
        double complex z = offset_from(fit.from, from[i]);
        double complex w = offset_from(fit.to, to[i]);
        direct += conj(z) * w;
        mirrored += z * w;
        squares += creal(z * conj(z));
    }
    fit.mirrored = cabs(mirrored) > cabs(direct);
    double complex best = fit.mirrored ? mirrored : direct;
    if (cabs(best) > 0) {
        fit.rotation = (SpreadPoint){creal(best) / cabs(best), cimag(best) / cabs(best)};
        fit.scale = cabs(best) / squares;
    }
    return fit;
}

void spread_similarity_apply(const SpreadSimilarity *similarity, SpreadPoint *points, int n)
{
    double complex factor =
        similarity->scale * (similarity->rotation.x + I * similarity->rotation.y);
    for (int i = 0; i < n; i++) {
        double complex z = offset_from(similarity->from, points[i]);
        z = factor * (similarity->mirrored ? conj(z) : z);
        points[i] = (SpreadPoint){similarity->to.x + creal(z), similarity->to.y + cimag(z)};
    }
}
