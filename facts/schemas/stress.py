"""Variables of `kind = "stress"`, and of the sea that any ship or section may be put in."""

from facts.schemas import ship, synonyms
from facts.vocabulary import Variable, Vocabulary

SCATTER, SCATTER_TABLE = "sea.scatter", "sea.scatter_table"
BENDING_RAOS, SHEAR_RAOS = "sea.bending_raos", "sea.shear_raos"
FREQUENCY_UNIT = "frequency_unit"
# A wave is one heading at one frequency.
MOST_ELEMENTS, MOST_WAVES = 1_000_000, 40_000
# A sea state's periods, each with its symbol. The first that is given is the one that is used.
PERIODS = {"sea.tz_s": "Tz", "sea.tp_s": "Tp", "sea.te_s": "Te", "sea.t1_s": "T1"}

SEA = (
    Variable("sea.hs_m", "significant wave height", "m", between=(0.01, 30)),
    Variable("sea.tz_s", "mean zero-crossing period", "s", between=(1, 30)),
    Variable("sea.tp_s", "peak period, in place of sea.tz_s", "s", between=(1, 40)),
    Variable("sea.te_s", "energy period, in place of sea.tz_s", "s", between=(1, 36)),
    Variable("sea.t1_s", "mean period, Tm01, in place of sea.tz_s", "s", between=(1, 33)),
    Variable(
        "sea.heading_deg", "way that the waves travel; 180 is head seas", "deg", between=(-360, 360)
    ),
    Variable("sea.duration_h", "duration of the sea state", "h", between=(0.01, 1e6)),
    Variable(SCATTER, "for the long term: iacs-rec34-rev1, iacs-rec34-rev2 or a file", text=True),
    Variable(SCATTER_TABLE, "the scatter table"),
    Variable(
        "sea.period",
        "kind of period in the scatter table, if its corner names none",
        choices=("tz", "tp", "te", "t1"),
        aliases=(("t02", "tz"), ("tm02", "tz"), ("t0m1", "te"), ("t01", "t1"), ("tm01", "t1")),
    ),
    Variable("sea.years", "time at sea, in place of a probability", "years", between=(0.01, 1e5)),
    Variable("sea.probability", "probability of exceedance for each cycle", between=(1e-14, 0.1)),
    Variable(
        "sea.spectrum",
        "wave spectrum",
        choices=("pierson-moskowitz", "jonswap"),
        aliases=(("pm", "pierson-moskowitz"),),
    ),
    Variable("sea.gamma", "peak enhancement of JONSWAP", between=(1, 10)),
    Variable(
        "sea.spreading",
        "spreading of the waves about their heading",
        choices=("none", "cos2", "cos3"),
    ),
    Variable("sea.speed_kn", "the ship's speed through that sea", "kn", between=(0, 50)),
    Variable(
        "sea.symmetric", "whether RAOs may be mirrored, as on the centreline", choices=(True, False)
    ),
    Variable(
        FREQUENCY_UNIT,
        "unit of the RAOs' column `frequency`, if the file states none",
        choices=("Hz", "rad/s"),
        aliases=(("hertz", "Hz"), ("rad", "rad/s"), ("rads", "rad/s")),
    ),
    Variable("seaway", "the sea as a whole"),
    Variable("method", "how crossings are counted", choices=("auto", "laplace", "circle", "exact")),
    Variable("closed_form_tolerance", "error that `auto` allows the closed form", between=(0, 0.1)),
    Variable(
        "permissible_mpa",
        "permissible von Mises stress; of a ship, in mild steel",
        "MPa",
        between=(1, 5000),
    ),
    Variable("extreme_mpa", "the greatest extreme von Mises stress", "MPa"),
    Variable("governing_hs_m", "wave height that contributes most to it", "m"),
    Variable("governing_period_s", "period that contributes most to it", "s"),
    Variable("governing_heading_deg", "heading that contributes most to it", "deg"),
)

OF_A_SHIP = (
    *SEA,
    Variable(BENDING_RAOS, "file of the bending moment's RAOs: HydroStar, CSV or xlsx", text=True),
    Variable(SHEAR_RAOS, "file of the shear force's RAOs", text=True),
    Variable("girder_raos", "the RAOs of bending moment and shear force"),
    Variable("stress_law", "the extreme von Mises stress for any share of bending and shear"),
    Variable("extreme_bending_knm", "extreme bending moment, with still water", "kN·m"),
)

_VARIABLES = (
    ship.KIND,
    Variable("raos", "file of stress RAOs: CSV, xlsx or npz", text=True),
    Variable("still_water", "file of still-water stresses", text=True),
    Variable("condition.*.raos", "a loading condition's file of stress RAOs", text=True),
    Variable("condition.*.still_water", "its file of still-water stresses", text=True),
    Variable("condition.*.share", "its share of the time", between=(1e-6, 1e6)),
    Variable("conditions", "the loading conditions"),
    *SEA,
    Variable("extremes", "every element's extreme"),
    Variable("element_count", "number of elements", whole=True),
    Variable("worst_element", "the element with the greatest extreme"),
    Variable("explain", "an element to assert as facts, beside the worst", text=True),
    Variable("element.*.extreme_mpa", "an element's extreme von Mises stress", "MPa"),
    Variable("element.*.method", "the method that it got"),
)
VOCABULARY = Vocabulary(synonyms.given_to(_VARIABLES, synonyms.STRESS))
