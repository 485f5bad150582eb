"""RAOs and still water in the units and layouts of other programs."""

import math
from pathlib import Path

import numpy as np
import pytest
from openpyxl import Workbook

from expert import InputError
from expert.formats.raos.reading import read_load_raos, read_still_water, read_stress_raos

HYDROSTAR = (Path(__file__).parents[3] / "rules/stress/bending.rao").read_text()
OMEGA = np.array([0.4, 0.8, 1.2])
PARTS = "sx_re,sx_im,sy_re,sy_im,txy_re,txy_im"
POLAR = "sx_amp,sx_phase{0},sy_amp,sy_phase{0},txy_amp,txy_phase{0}"
HZ, PERIOD = OMEGA / (2 * math.pi), 2 * math.pi / OMEGA


@pytest.fixture(params=["csv"])
def saved(request, tmp_path):
    def save(text, suffix=request.param):
        path = tmp_path / f"raos.{suffix}"
        if suffix != "xlsx":
            path.write_text(text, "utf-8")
            return path
        book = Workbook()
        for line in text.splitlines():
            book.active.append(line.split(","))
        book.save(path)
        return path

    return save


def stress_table(head, rates=OMEGA, heading="180", values="0,10,0,0,0,0"):
    return f"{head}\n" + "".join(f"a,{heading},{rate},{values}\n" for rate in rates)


def headed(unit):
    return "element,heading,omega," + ",".join(part + unit for part in PARTS.split(","))


@pytest.mark.parametrize("saved", ["csv", "xlsx"], indirect=True)
@pytest.mark.parametrize(
    "text",
    [
        stress_table(f"element,heading,Frequency (Hz),{PARTS}", HZ),
        stress_table(f"element,heading,frequency_hz,{PARTS}", HZ),
        stress_table(f"element,heading,frequency_rad_s,{PARTS}"),
        stress_table(f"element,heading,T [s],{PARTS}", PERIOD),
        stress_table(f"element,heading,f,{PARTS}", [f"{each} Hz" for each in HZ]),
        stress_table(f"element,heading,freq,{PARTS}\n-,deg,Hz,MPa/m", HZ),
        stress_table(f"# Frequencies in Hz\nelement,heading,frequency,{PARTS}", HZ),
        stress_table(f"element,heading_rad,omega,{PARTS}", heading="3.14"),
        stress_table(headed(" (Pa/m)"), values="0,1e7,0,0,0,0"),
        stress_table(headed("_kpa"), values="0,10000,0,0,0,0"),
        stress_table(headed(" [N/mm²]")),
        stress_table(f"Stress RAOs in kPa/m\n{headed('')}", values="0,10000,0,0,0,0"),
        stress_table(f"element,heading,omega,{POLAR.format('')}", values="10,90,0,0,0,0"),
        stress_table(
            f"element,heading,omega,{POLAR.format(' (rad)')}", values="10,1.570796,0,0,0,0"
        ),
        stress_table("elem,beta,ω,Re(Sxx),Im(Sxx),Re(Syy),Im(Syy),Re(Sxy),Im(Sxy)"),
    ],
)
def test_stress_raos_are_read_in_the_units_that_they_state(saved, text):
    raos = read_stress_raos(saved(text))
    assert raos.states_frequency_unit
    assert (*raos.headings_deg, *raos.omega_rad_s) == pytest.approx((180, *OMEGA))
    assert next(raos.chunks(1))[0, 0] == pytest.approx(np.array([[10j, 0, 0]] * 3), abs=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        stress_table(f"# Hold 3\n# {headed('')}"),
        stress_table(f"# {headed('')}").replace(",", " "),
        stress_table(f"{headed(' [kPa]')}\n{'-' * 60}", values="0,1e4,0,0,0,0").replace(",", "  "),
        stress_table(headed(""), values="0,1.0D+01,0,0,0,0"),
        stress_table("EID,β,omega [1/s],SIGX_RE,SIGX_IM,SIGY_RE,SIGY_IM,TAUXY_RE,TAUXY_IM"),
        stress_table(f"# element,heading,omega,{POLAR.format('')},t\n{headed('')}"),
    ],
)
def test_stress_raos_are_read_as_programs_print_them(saved, text):
    raos = read_stress_raos(saved(text))
    assert next(raos.chunks(1))[0, 0] == pytest.approx(np.array([[10j, 0, 0]] * 3))


def test_a_unit_over_one_column_of_several_is_questioned(saved):
    text = stress_table(headed("").replace("sx_re", "sx_re (kPa)"))
    assert "taken in MPa/m, though sx_re is in kPa" in read_stress_raos(saved(text)).notes[0]


@pytest.mark.parametrize("head", [headed(" (ksi)"), f"Stresses in ksi\n{headed('')}"])
def test_an_imperial_unit_must_name_its_wave(saved, head):
    with pytest.raises(InputError, match="ksi/ft or ksi/m"):
        read_stress_raos(saved(stress_table(head)))
    raos = read_stress_raos(saved(stress_table(head.replace("ksi", "ksi/ft"))))
    assert next(raos.chunks(1))[0, 0, 0, 0] == pytest.approx(10j * 6.894757 / 0.3048)


def test_a_column_of_units_is_not_dropped_unsaid(saved):
    still = read_still_water(saved("element,sx,sy,txy,Unit\na,12,0,0,ksi\n"))
    assert "the column 'Unit' is not read" in still.notes[0]


def test_an_archive_in_hertz_and_radians(tmp_path):
    values = np.ones((1, 1, 3, 3), complex)
    np.savez(path := tmp_path / "r.npz", raos=values, heading_rad=[3.1416], frequency_hz=HZ)
    raos = read_stress_raos(path)
    assert (*raos.headings_deg, *raos.omega_rad_s) == pytest.approx((180, *OMEGA))


def test_phases_that_could_be_in_either_unit_are_refused_or_questioned(saved):
    def read(unit, phase):
        head = f"element,heading,omega,{POLAR.format(unit)}"
        return read_stress_raos(saved(stress_table(head, values=f"10,{phase},5,0,0,0"))).notes

    with pytest.raises(InputError, match="degrees or in radians; end their headings in _deg"):
        read("", 3.1)
    assert read("_rad", 3.1) == read("", 0) == read("_deg", 170) == ()
    assert "are they radians?" in read("_deg", 3.1)[0]
    assert "are they degrees?" in read("_rad", 170)[0]


def test_a_stress_out_of_the_plane_is_not_dropped_unsaid(saved):
    text = stress_table(f"{headed('')},x,sz_re", values="1,0,0,0,0,0,5,5")
    assert "so sz_re is left out" in read_stress_raos(saved(text)).notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "element,sx (Pa),sy (Pa),txy (Pa)\na,1.5e8,0,-2.5e6\n",
        "element,sx,sy,txy\n,kPa,kPa,kPa\na,150000,0,-2500\n",
        'element,sx_kpa,sy_kpa,txy_kpa\na,"150,000",0.0,"-2,500"\n',
        "Element;S11;S22;S12\na;150 N/mm²;0;-2500 kPa\n",
        "Units: kN/m2\nelement,sx,sy,txy\na,150000,0,-2500\n",
    ],
)
def test_still_water_is_read_in_the_unit_that_it_states(saved, text):
    assert read_still_water(saved(text)).stresses_mpa["a"] == pytest.approx([150, 0, -2.5])


def test_a_comma_that_may_mark_thousands_is_said_to_be_a_decimal_one(saved):
    still = read_still_water(saved('element,sx_kpa,sy,txy\na,"150,000",0,0\n'))
    assert "150,000kpa is read as a decimal comma" in still.notes[-1]


def load_table(head, cells, rates=OMEGA):
    return f"{head}\n" + "".join(f"{rate},{cells}\n" for rate in rates)


def long_table(head, factor):
    rows = (f"{h},{w},{a * factor},0" for h, a in ((90, 2000), (180, 5000)) for w in OMEGA)
    return "\n".join([head, *rows]) + "\n"


@pytest.mark.parametrize("saved", ["csv", "xlsx"], indirect=True)
@pytest.mark.parametrize(
    "text",
    [
        long_table("heading_deg,omega_rad_s,amp (MN·m/m),phase_deg", 1e-3),
        long_table("heading,omega,amplitude,phase\ndeg,rad/s,N.m/m,deg", 1e3),
        long_table("heading,omega,re_tm,im_tm", 1 / 9.80665),
        long_table("Bending moment at frame 120 [MNm]\nheading,omega,amp,phase", 1e-3),
        long_table("T,12.2\nheading,omega,amp,phase", 1),
        long_table("Heading,Omega,VBM (MNm/m),VBM phase", 1e-3),
        load_table("omega,period,90,180", "2000,5000", [f"{w},{6.28 / w}" for w in OMEGA]),
        load_table("omega,90,1.8E+02", "2000,5000"),
        load_table("T (s) \\ Heading (deg),90°,180°", "2000,5000", PERIOD),
        load_table("Frequency,Heading 90,Heading 180\nHz,MNm/m,MNm/m", "2,5", HZ),
        load_table("omega,amp_90,phase_90,amp_180,phase_180", "2000,0,5000,360"),
        load_table("omega,90 deg [MN-m],180 deg [MN-m]", "2,5"),
        load_table("omega,90,,180,\n,re,im,re,im\nrad/s,Nm,Nm,Nm,Nm", "2e6,0,5e6,0"),
        load_table("Unit: MN.m/m\nw (rad/s),180,90", "5,2"),
    ],
)
def test_load_raos_are_read_in_any_layout_and_unit(saved, text):
    raos = read_load_raos(saved(text), of_moment=True)
    assert (*raos.headings_deg, *raos.omega_rad_s) == pytest.approx((90, 180, *OMEGA))
    assert raos.values == pytest.approx(np.array([[2000] * 3, [5000] * 3]))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (long_table("heading,omega,amp (kN/m),phase", 1), r"does not fit; give it in kN·m/m"),
        (long_table("heading,omega,amp,phase\ndeg,rad/s,kN/m,deg", 1), "'kN/m' does not fit amp"),
        (load_table("omega,90 (kN/m),180 (kN/m)", "2,5"), "is not of amp, phase, re or im"),
        (load_table("omega,90,180", "2,5,7"), "has a cell under no heading"),
        (load_table("omega,90,180", "2,"), "line 2: amp: '' is not a number"),
        (load_table("omega,90,180", '23.190,"5,5"'), "'23.190' could be thousands or decimals"),
        (load_table("omega,90,90", "2,5"), "two columns both mean amp"),
    ],
)
def test_load_raos_that_would_be_misread_are_refused(saved, text, cause):
    with pytest.raises(InputError, match=cause):
        read_load_raos(saved(text), of_moment=True)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("#COMPONENT  :  6", "component 6, the horizontal bending moment Mz; give component 5"),
        ("#RAOTYPE    :  EXCITATION", "is of the type EXCITATION"),
    ],
)
def test_a_hydrostar_file_of_another_load_is_refused(saved, line, cause):
    with pytest.raises(InputError, match=cause):
        read_load_raos(saved(f"{line}\n{HYDROSTAR}", "rao"), of_moment=True)


def test_a_hydrostar_file_is_known_under_another_name(saved):
    rao, text = (read_load_raos(saved(HYDROSTAR, end), of_moment=True) for end in ("rao", "txt"))
    assert np.array_equal(rao.values, text.values)


def test_a_table_of_another_load_is_questioned(saved):
    def notes(title):
        text = long_table(f"{title}\nheading,omega,amp,phase", 1)
        return read_load_raos(saved(text), of_moment=True).notes

    assert "though it speaks of 'Horizontal bending'" in notes("Horizontal bending moment")[0]
    assert not notes("Vertical bending, from the model for torsion")
