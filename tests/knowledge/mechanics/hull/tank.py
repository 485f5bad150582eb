"""Towing-tank cases, and the paper's experiment, on the reference hulls."""

from expert import consult
from knowledge.mechanics.physics import KNOT_M_S

# By hull: her file's settings, her and her model's lengths between perpendiculars, and her draught.
_MODELS = {"KCS": ("kcs_tribon", 1, 230, 7.2786, 10.8), "JBC": ("jbc_rhino", 40, 280, 7, 16.5)}
# Froude number, 1000 CT, and the water's viscosity: fresh at 15 °C, or for JBC's Re of 7.46e6.
TANK = [
    *(
        ("KCS", froude, measured, 1.139e-6)
        for froude, measured in {
            0.108: 3.796,
            0.152: 3.641,
            0.195: 3.475,
            0.227: 3.467,
            0.26: 3.711,
            0.282: 4.501,
        }.items()
    ),
    ("JBC", 0.142, 4.289, 1.104e-6),
]


def in_the_tank(shared, hull, froude, viscosity_m2_s, **more):
    name, scale, ship_m, model_m, draught_m = _MODELS[hull]
    return consult(
        shared / f"reference/hulls/{name}.igs",
        scale=scale * model_m / ship_m,
        waterline_m=draught_m * model_m / ship_m,
        speed_kn=froude * (9.81 * model_m) ** 0.5 / KNOT_M_S,
        viscosity_m2_s=viscosity_m2_s,
        correlation_allowance=0,
        **more,
    ).values


def experiment(shared, **more):
    recipe = [
        {"pattern": "lcb_change", "amount": -2.8, "steps": 5},
        {
            "pattern": "section_shift_at_specified_x",
            "x_m": [0, 70, 140],
            "amount": -5.6,
            "steps": 5,
        },
    ]
    case = {
        "scale": 40,
        "waterline_m": 16.5,
        "speed_kn": 14.5,
        "restore": ["volume"],
        "deform": recipe,
    }
    return consult(shared / "reference/hulls/jbc_rhino.igs", **case, **more)
