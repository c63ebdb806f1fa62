"""The generated wind against the formulas of IEC 61400-1 ed. 3, annex B, which are written out again here."""

import numpy as np
import pytest
from scipy.fft import irfft, rfft
from scipy.spatial.distance import cdist

from mrwt_core.layout import Layout
from mrwt_core.loads.field import fields
from mrwt_core.wind.disc import ORDERS, harmonic_variance
from mrwt_core.wind.turbulence import Turbulence, spectral_lines

WIND, SIGMA, LENGTH = 12.0, 2.0, 340.2
TURBULENCE = Turbulence(WIND, SIGMA, LENGTH, 12.0)
POINTS = np.array([[0.0, 100], [3, 100], [0, 120], [60, 100]])
HZ = np.arange(1501) / 600
BANDS = [slice(1, 4), slice(4, 12), slice(12, 40), slice(40, 150), slice(150, 500), slice(500, 1500)]


def series(points, seed, turbulence=TURBULENCE):
    return irfft(spectral_lines(points, turbulence, seed))


def many(turbulence=TURBULENCE):
    return np.array([series(POINTS, seed, turbulence) for seed in range(300)], float)


def test_variance_and_spectrum_match_kaimal():
    winds = many()
    assert np.abs(winds.mean(axis=2)).max() < 1e-5
    assert winds.var(axis=2).mean(axis=0) == pytest.approx(SIGMA**2, rel=0.03)
    found = 2 * 600 * np.mean(np.abs(rfft(winds) / 3000) ** 2, axis=0)
    shape = (1 + 6 * HZ * LENGTH / WIND) ** (-5 / 3)
    target = SIGMA**2 * shape / (shape[1:-1].sum() / 600)
    for band in BANDS:  # The first band has 900 samples, so three standard errors are under 8 %.
        assert (found[:, band] / target[band]).mean(axis=1) == pytest.approx(1, rel=0.08)


@pytest.mark.parametrize("decay", [6.0, 12.0, 24.0])
def test_coherence_matches_the_exponential_model(decay):
    lines = rfft(many(Turbulence(WIND, SIGMA, LENGTH, decay)))
    for band in BANDS:
        cross = np.einsum("sif,sjf->fij", lines[:, :, band], lines[:, :, band].conj()).real
        own = np.sqrt(np.einsum("fii->fi", cross))
        found = np.mean(cross / own[:, :, None] / own[:, None], axis=0)
        target = np.exp(-decay * np.hypot(HZ[band] / WIND, 0.12 / LENGTH)[:, None, None] * cdist(POINTS, POINTS))
        # 0.035 for sharing factors, and the rest for scatter.
        assert found == pytest.approx(target.mean(axis=0), abs=0.06)


def test_a_seed_fixes_the_series():
    assert np.array_equal(series(POINTS, 3), series(POINTS, 3))
    assert np.std(series(POINTS, 3) - series(POINTS, 4)) > SIGMA / 2


@pytest.mark.parametrize("seed", range(4))
def test_added_points_leave_earlier_ones_alone(seed):
    points = np.random.default_rng(seed).uniform(20, 200, (30, 2))
    kept = 1 + 3 * seed
    # Closer points keep coherences under exp(-5) that the first list dropped.
    assert np.std(series(points, seed)[:kept] - series(points[:kept], seed)) < np.exp(-5) * SIGMA


def test_points_that_coincide_share_their_wind():
    first, _, again = series(POINTS[[0, 3, 0]], 0)
    assert np.corrcoef(first, again)[0, 1] > 0.999


@pytest.mark.parametrize("rate_radius", [0.1, 1.0, 5.0])
def test_harmonic_variance_matches_quadrature(rate_radius):
    """The double integral of the coherence over the unit disc, weighted by each cosine, by the midpoint rule."""
    radii, angles = (np.arange(80) + 0.5) / 80, 2 * np.pi * (np.arange(360) + 0.5) / 360
    a, b = radii[:, None, None], radii[:, None]
    coherence = np.exp(-rate_radius * np.sqrt(a**2 + b**2 - 2 * a * b * np.cos(angles)))
    by_angle = np.einsum("i,j,ijk->k", radii, radii, coherence) / radii.sum() ** 2
    expected = np.cos(np.outer(range(5), angles)) @ by_angle / len(angles) * [1, 2, 2, 2, 2]
    assert harmonic_variance(np.array([rate_radius]))[0] == pytest.approx(expected, rel=0.02)


def test_a_few_points_give_each_harmonic_the_variance_of_the_whole_disc():
    layout = Layout((1,), 126.0, 1.05, 90.0)
    found = [fields([layout], TURBULENCE, 0.0, seed, 600, 0)[0].harmonics_m_s[:3000, 0] for seed in range(100)]
    expected = TURBULENCE.spectrum(HZ[1:-1]) / 600 @ harmonic_variance(63 * TURBULENCE.rate(HZ[1:-1]))
    assert np.var(found, axis=1, dtype=float).mean(axis=0) == pytest.approx(expected[ORDERS], rel=0.06)
