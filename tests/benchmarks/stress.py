"""Long-term von Mises stress: 12 headings, 60 frequencies and all of Rec. 34's first table."""

import tempfile
import time
import zipfile
from functools import partial
from pathlib import Path

import numpy as np

from knowledge.mechanics.stress.extremes import find_extremes
from tests.benchmarks.timing import peak_mb, report, seconds
from tests.knowledge.mechanics.stress.synthetic import HEADINGS, LIFE, OMEGA, random_elements


def snoopy_amplitude(response, *, by_scaling):
    """One linear response: each sea state by itself, or those of Hs = 1 m scaled as ours are."""
    from Snoopy import Spectral, Statistics

    closed = np.concatenate([response, response[:1]])[:, :, None]
    headings = np.radians([*HEADINGS, 360])
    rao = Spectral.Rao(b=headings, w=OMEGA, cvalue=closed, refPoint=[0, 0, 0], waveRefPoint=[0, 0])
    counts = np.broadcast_to(LIFE.scatter.counts, (12, *np.shape(LIFE.scatter.counts)))
    heading, height, period = np.nonzero(counts)
    scales = np.array(LIFE.scatter.heights_m)[height]
    cells = [
        np.ones_like(scales) if by_scaling else scales,
        np.array(LIFE.scatter.periods_s)[period],
    ]
    distinct, which = np.unique(
        np.column_stack([*cells, headings[heading]]), axis=0, return_inverse=True
    )
    states = [
        Spectral.SeaState(Spectral.Jonswap(hs, 1.408 * tz, 1, way, Spectral.SpreadingType.Cosn, 2))
        for hs, tz, way in distinct
    ]
    moments = Spectral.SpectralMoments(states, rao, num_threads=1)
    zeroth, second = (each.ravel()[which] for each in (moments.getM0s(), moments.getM2s()))
    ranges = 4.004 * np.sqrt(zeroth) * (scales if by_scaling else 1)
    shares = counts[heading, height, period] / counts.sum()
    life = Statistics.LongTermSpectral(ranges, 2 * np.pi * np.sqrt(zeroth / second), shares)
    return life.pcycle_to_x(LIFE.probability)


def long_term_stress():
    elements = random_elements(3000, seed=0)
    closed, auto = (find_extremes([elements], LIFE, method) for method in ("laplace", "auto"))
    missed = (abs(closed.extreme_mpa / auto.extreme_mpa - 1) > 0.01).mean()
    print(f"{auto}; the closed form misses 1% on {missed:.0%}")
    ours = seconds(partial(find_extremes, [elements], LIFE, "auto"), repeats=3) / 3000
    for by_scaling in (False, True):
        peer = partial(snoopy_amplitude, elements.raos.values[0, :, :, 0], by_scaling=by_scaling)
        report("one element", ours, f"snoopy-bv, {by_scaling=}", seconds(peer))


def many_elements():
    """The whole command on an npz archive, with a thousand elements repeated."""
    values = random_elements(1000, seed=0).raos.values.astype(np.complex64)
    with tempfile.TemporaryDirectory() as folder:
        case, archive = Path(folder, "case.toml"), Path(folder, "raos.npz")
        case.write_text('raos = "raos.npz"\nsea.scatter = "iacs-rec34-rev1"\n')
        times = []
        for thousands in (10, 100):
            np.savez(archive, heading_deg=HEADINGS, omega_rad_s=OMEGA)
            shape = {"shape": (1000 * thousands, *values.shape[1:])}
            with zipfile.ZipFile(archive, "a") as z, z.open("raos.npy", "w", force_zip64=True) as f:
                header = np.lib.format.header_data_from_array_1_0(values) | shape
                np.lib.format.write_array_header_1_0(f, header)
                f.writelines([values.tobytes()] * thousands)
            start = time.perf_counter()
            megabytes = peak_mb("-m", "expert", "run", case, "--json")
            times.append(time.perf_counter() - start)
            print(f"{thousands},000 elements: at most {megabytes:.0f} MB")
    report("100,000 elements", times[1], "10,000", times[0])


BENCHMARKS = [long_term_stress, many_elements]
