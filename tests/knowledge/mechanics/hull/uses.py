"""One use of each pattern on a generated hull of 200 m. The tests and the manual share them."""

from functools import cache

from expert.api.consultation import run_case

PARENT = {
    "length_m": 200,
    "breadth_m": 32,
    "draught_m": 12,
    "depth_m": 18,
    "block_coefficient": 0.7,
}
RUN, ENTRANCE = [5, 75], [130, 196]

USES = {
    "scaling_in_x": {"amount": 1.08},
    "scaling_in_y": {"amount": 1.08},
    "scaling_in_z": {"amount": 1.08},
    "lcb_change": {"amount": 3},
    "cp_change": {"amount": 0.03},
    "fore_cp_change": {"amount": 0.05},
    "aft_cp_change": {"amount": -0.05},
    "mid_width_linear_scaling": {"amount": 1.1},
    "mid_draft_linear_scaling": {"amount": 1.1},
    "cut_at_specified_width": {"amount": 1},
    "section_shift_in_specified_area": {"amount": 6, "x_m": ENTRANCE},
    "section_shift_at_specified_x": {"amount": -10, "x_m": [0, 50, 146, 200]},
    "x_shift_with_z_distribution": {
        "amount": 6,
        "x_m": ENTRANCE,
        "z_m": [1, 5, 9, 14],
        "shares": [0, 1, -1, 0],
    },
    "waterline_shift": {"amount": 12},
    "profile_shift": {"amount": 12},
    "bow_profile": {"amount": 1, "profile_m": [[202, 5], [201, 10], [199.5, 15]]},
    "bulb_length": {"amount": 6},
    "fore_profile": {"amount": 2},
    "aft_profile": {"amount": 2, "from_x_m": 60, "above_z_m": 3},
    "height_in_specified_area_by_scaling": {"amount": 0.85, "x_m": RUN},
    "shift_vertically_in_specified_area": {"amount": 1.5, "z_m": [4, 16], "x_m": RUN},
    "width_in_specified_area": {"amount": 1.2, "x_m": RUN, "z_m": [4, 11]},
    "flare_in_specified_area": {"amount": 15, "x_m": ENTRANCE, "z_m": [9, 15]},
    "frame_in_specified_area": {"amount": 1, "x_m": RUN, "angles_deg": [30, 50, 90]},
    "body_sections": {
        "amount": 1,
        "x_m": ENTRANCE,
        "offsets_m": [[170, 9.5, 3], [170, 10, 6], [170, 9.6, 10]],
    },
    "rotate_at_specified_plane": {
        "amount": 8,
        "x_m": RUN,
        "y_m": 10,
        "centre_z_m": 9,
        "reach_m": 8,
    },
    "shift_from_specified_plane": {"amount": 1, "x_m": RUN, "y_m": 10, "reach_m": 6},
    "scaling_from_specified_plane": {
        "amount": 1.25,
        "x_m": RUN,
        "y_m": 8,
        "reach_m": 10,
        "side": "outer",
    },
}


def deformed_by(pattern, **changes):
    table = {"pattern": pattern, **USES[pattern], **changes}
    return run_case({"kind": "hull", "parent": PARENT, "deform": [table]}, {})


use_of = cache(deformed_by)
