"""Constants of nature and of measure that several topics share."""

GRAVITY_M_S2 = 9.81
KNOT_M_S = 1852 / 3600
SEA_WATER_T_M3 = 1.025
