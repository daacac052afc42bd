"""Benchmark cases for AISC 360-22: tension, angles, channels and tubes, shear, and whole members."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from calcseal import q, u
from calcseal.library import aisc360, shapes
from calcseal.library.aisc360 import tubes
from calcseal.library.aisc360.angles import angle_slenderness
from calcseal.library.aisc360.validation.flexure import KIP_FT, beam, case, weak_beam
from calcseal.library.validation.code_cases import Source, v16

F_Y, E = q("50 ksi"), q("29000 ksi")
BOTH: Source = ("steelsnakes 0.0.1a11 and pyaisc360 0.1.1, which agree", "computed")
SNAKES: Source = ("steelsnakes 0.0.1a11 alone", "computed")
JULIA: Source = ('Tests of the AISCSteel.jl package, which label it "AISC Example E.14A"', "computed")
DIRECT: Source = (
    "B₁ by steelsnakes 0.0.1a11 and pyaisc360 0.1.1, which agree, in Eq. H1-1a with the strengths of example "
    "H.1B of the AISC Design Examples v16",
    "computed",
)
ANGLE = "angle_compression angle_slenderness angle_effective_area"
TUBE = "tube_flange_buckling tube_web_buckling"
PLATE = "plate_shear shear_buckling_coefficient"
MEMBER = "member utilization check beam_strengths check_stability check_shear"
BEAM_COLUMN = f"{MEMBER} check_beam_column check_interaction"
FIRST_ORDER = "buckling_loads stiffness_share multiplier"


def bolted(name: str, holes: int, t: float, x_bar: float) -> aisc360.Tension:
    section = shapes.lookup(name)
    A_n = aisc360.net_area(section, holes, q("0.8125 in"), t * u.inch)
    return aisc360.tension(section, F_Y, q("65 ksi"), A_n, aisc360.shear_lag(x_bar * u.inch, q("9 in")))


def welded_tee() -> Any:
    section = shapes.lookup("WT6X20")
    U = aisc360.shear_lag(section.y_bar, q("16 in"), w=section.b_f)
    return aisc360.tension(section, F_Y, q("65 ksi"), section.A, U).phi_P_n


def slotted(name: str) -> Callable[[], Any]:
    def compute() -> Any:
        section = shapes.lookup(name)
        A_n = aisc360.net_area(section, 2, q("0.5 in"), section.t)  # The slots are 1/16 in wider too.
        U = aisc360.slotted_shear_lag(section, q("0.5 in"), q("16 in"), parallel_to="H")
        return aisc360.tension(section, F_Y, q("62 ksi"), A_n, U).phi_P_n

    return compute


def angle(
    name: str, inches: float, leg: str, truss: str = "planar", result: str = "P_n"
) -> Callable[[], Any]:
    return lambda: getattr(
        aisc360.angle_compression(shapes.lookup(name), F_Y, inches * u.inch, leg=leg, truss=truss), result
    )


def on_girts() -> Any:
    section = shapes.lookup("W14X90")
    return aisc360.compression(section, F_Y, q("0 ft"), q("0 ft"), q("30 ft"), y_a=section.d / 2).F_e


def both_flanges_reduced() -> Any:
    """The example takes the loss from both flanges, to keep the axis. The library lets the axis shift."""
    s = shapes.lookup("HSS8X8X3/16")
    lost = s.b - tubes.tube_effective_width(s, F_Y, s.b, E)
    return 0.9 * F_Y * (s.I_x - 2 * lost * s.t * ((s.H - s.t) ** 2 / 4 + s.t**2 / 12)) / (s.H / 2)


def tube_before_limit() -> Any:
    section = shapes.lookup("HSS10X6X3/16")
    return tubes.tube_lateral_buckling(section, F_Y, F_Y * section.Z_x, q("21 ft"), 1.14, E)


def thin_tube() -> shapes.Section:
    return shapes.round_hss(q("30 in"), q("0.125 in"))


def shear(name: str, axis: str = "major", result: str = "phi_V_n", F_y: float = 50) -> Callable[[], Any]:
    return lambda: getattr(aisc360.shear(shapes.lookup(name), F_y * u.ksi, axis=axis), result)


def girder() -> Any:
    listed = shapes.lookup("W36X135")
    return aisc360.shear(
        replace(listed, _values={**listed._values, "d": 36, "t_w": 0.3125, "h": 33}), F_Y
    ).phi_V_n


def tie(P_r: float, M_x: float, M_y: float, method: str) -> Callable[[], Any]:
    def compute() -> Any:
        section, L = shapes.lookup("W14X82"), q("30 ft")
        C_b = aisc360.tension_gradient_factor(
            section, 1.14, P_r * u.kip, L, alpha=1.6 if method == "ASD" else 1
        )
        member = aisc360.member(section, F_Y, method=method, L_b=L, C_b=C_b)
        forces = {"P_r": P_r * u.kip, "M_rx": M_x * KIP_FT, "M_ry": M_y * KIP_FT}
        return aisc360.utilization(member, compression="negative", **forces).U

    return compute


def column(name: str, P_r: float, M_x: float, M_y: float, **options: Any) -> Callable[[], Any]:
    def compute() -> Any:
        L = q("14 ft")
        member = aisc360.member(shapes.lookup(name), F_Y, L_cx=L, L_cy=L, L_b=L, **options)
        forces = {"P_r": -P_r * u.kip, "M_rx": M_x * KIP_FT, "M_ry": -M_y * KIP_FT}
        return aisc360.check(member, compression="negative", combination=1, **forces).U

    return compute


def brace(method: str, P_r: float) -> Callable[[], Any]:
    def compute() -> Any:
        section = shapes.lookup("W8X21")
        member = aisc360.member(section, F_Y, method=method, F_u=q("65 ksi"), A_n=q("4.76 in^2"), U=0.908)
        return aisc360.check(member, P_r=-P_r * u.kip, compression="positive").U

    return compute


def floor_beam() -> Any:
    member = aisc360.member(shapes.lookup("W18X50"), F_Y, method="LRFD", L_b=q("11.7 ft"), C_b=1.01)
    return aisc360.check(member, M_rx=152 * KIP_FT, V_major=q("30 kip")).U


def lag(name: str, t_p: float, l: float, side: str = "B") -> Callable[[], Any]:
    return lambda: aisc360.slotted_shear_lag(shapes.lookup(name), t_p * u.inch, l * u.inch, parallel_to=side)


def girder_in_shear() -> Any:
    member = aisc360.member(shapes.lookup("W24X62"), F_Y, method="ASD", L_b=q("0 ft"))
    return aisc360.check(member, V_major=q("193 kip")).U


def direct(P_r: float, B_1: float, P_c: float = 1130, M_cy: float = 311) -> float:
    """Eq. H1-1a with 20 kip·ft about y."""
    return P_r / P_c + 8 / 9 * B_1 * 20 / M_cy


# fmt: off
CASES = [
    case("tension", "W8X21: φPn in yielding", v16("D.1"), "277 kip",
         lambda: 0.9 * bolted("W8X21", 4, 0.4, 0.831).P_yield),
    case("tension", "W8X21, fully connected: φPn", v16("D.1"), "277 kip",
         lambda: aisc360.tension(shapes.lookup("W8X21"), F_Y, q("65 ksi"), q("6.16 in^2"), 1).phi_P_n),
    case("tension net_area shear_lag", "W8X21, bolted flanges: φPn in rupture (case 2)",
         v16("D.1"), "211 kip",
         lambda: bolted("W8X21", 4, 0.4, 0.831).phi_P_n),
    case("net_area shear_lag", "L4X4X1/2, bolted: φPn in rupture (case 2)", v16("D.2"), "140 kip",
         lambda: bolted("L4X4X1/2", 1, 0.5, 1.18).phi_P_n),
    case("shear_lag", "WT6X20, welded: φPn in rupture (case 4)", v16("D.3"), "245 kip", welded_tee),
    case("slotted_shear_lag", "HSS6X4X3/8, slotted: φPn (case 5)", v16("D.4"), "248 kip",
         slotted("HSS6X4X3/8")),
    case("slotted_shear_lag", "HSS6.000X0.500, slotted: φPn (case 5)", v16("D.5"), "349 kip",
         slotted("HSS6.000X0.500")),
    case("tension", "W8X21, bolted flanges: Pn/Ω in rupture", v16("D.1"), "141 kip",
         lambda: bolted("W8X21", 4, 0.4, 0.831).P_allow),
    case("tension", "L4X4X1/2, fully connected: Pn/Ω in yielding", v16("D.2"), "113 kip",
         lambda: aisc360.tension(shapes.lookup("L4X4X1/2"), F_Y, q("65 ksi"), q("3.75 in^2"), 1).P_allow,
         0.01),
    case("net_area", "W8X21, four holes: An", v16("D.1"), "4.76 in^2",
         lambda: aisc360.net_area(shapes.lookup("W8X21"), 4, q("0.8125 in"), q("0.4 in")), 0.001),
    case("slotted_shear_lag", "HSS12X8X3/16, 8 in of weld: U", SNAKES, 0.5014, lag("HSS12X8X3/16", 0.5, 8)),
    case("slotted_shear_lag", "HSS6X4X3/8, 2 in of weld: U", SNAKES, 0.3515, lag("HSS6X4X3/8", 0.5, 2, "H")),
    case("slotted_shear_lag", "12 in round HSS, 8 in of weld: U", SNAKES, 0.4976,
         lag("HSS12.000X0.500", 1, 8)),
    case("slotted_shear_lag", "HSS6.000X0.500, 16 in of weld: U", v16("D.5"), 0.991,
         lag("HSS6.000X0.500", 0.5, 16), 0.001),
    case("slotted_shear_lag", "HSS6X4X3/8, 16 in of weld: U", v16("D.4"), 0.919,
         lag("HSS6X4X3/8", 0.5, 16, "H"), 0.001),
    case("check_tension", "W8X21, 180 kip of tension, LRFD: utilization", v16("D.1"), 180 / 211,
         brace("LRFD", 180)),
    case("check_tension", "W8X21, 120 kip of tension, ASD: utilization", v16("D.1"), 120 / 141,
         brace("ASD", 120)),
    case("check_flexure", "W18X50, 11.7 ft, at half its φMn: utilization",
         v16("F.1-2B"), 0.5, floor_beam),
    case("offset_buckling_stress", "W14X90, 30 ft, braced at a flange: Fe (E4-10)", SNAKES, "45.11 ksi",
         on_girts),
    case(ANGLE, "L5X3X1/2, 5 ft, by the long leg: Lc/r (E5-1)", v16("E.14A"), 127,
         lambda: angle_slenderness(shapes.lookup("L5X3X1/2"), q("5 ft"), "long", "planar")),
    case(ANGLE, "L5X3X1/2, 5 ft, by the long leg: φPn", JULIA, "52.8 kip",
         angle("L5X3X1/2", 60, "long", result="phi_P_n")),
    case(ANGLE, "L5X3X1/2, 7 ft, concentric: φPn", v16("E.14A"), "49.5 kip",
         angle("L5X3X1/2", 84, "both", result="phi_P_n")),
    case(ANGLE, "L8X4X1/2, 5 ft, concentric, slender leg: φPn", v16("E.14B"), "168 kip",
         angle("L8X4X1/2", 60, "both", result="phi_P_n")),
    case(ANGLE, "L4X4X3/8, 10 ft: Pn (E5-2)", BOTH, "30.29 kip", angle("L4X4X3/8", 120, "long")),
    case(ANGLE, "L4X4X3/8, 5 ft: Pn (E5-3)", BOTH, "69.82 kip", angle("L4X4X3/8", 60, "long", "space")),
    case(ANGLE, "L4X4X3/8, 10 ft: Pn (E5-4)", BOTH, "35.32 kip", angle("L4X4X3/8", 120, "long", "space")),
    case(ANGLE, "L5X3X1/2, 5 ft, short leg, planar: Pn", BOTH, "80.43 kip", angle("L5X3X1/2", 60, "short")),
    case(ANGLE, "L5X3X1/2, 10 ft, short leg, planar: Pn", BOTH, "29.85 kip", angle("L5X3X1/2", 120, "short")),
    case(ANGLE, "L5X3X1/2, 5 ft, short leg, space: Pn", BOTH, "88.87 kip",
         angle("L5X3X1/2", 60, "short", "space")),
    case(ANGLE, "L5X3X1/2, 10 ft, short leg, space: Pn", BOTH, "40.07 kip",
         angle("L5X3X1/2", 120, "short", "space")),
    case(ANGLE, "L6X6X3/8, 2 ft, both legs reduced: Pn", BOTH, "134.97 kip",
         angle("L6X6X3/8", 24, "long", "space")),
    case("major_axis_flexure", "W18X50, 11.7 ft: φMn", v16("F.1-2B"), "304 kip*ft", beam("W18X50",
         11.7, 1.01)),
    case("major_axis_flexure", "W21X48, braced: φMn", v16("F.3B"), "398 kip*ft", beam("W21X48", 0)),
    case("minor_axis_flexure", "W12X58 about y: φMn", v16("F.5"), "122 kip*ft", weak_beam("W12X58")),
    case("flange_ratio", "C15X33.9, braced: φMn", v16("F.2-1B"), "191 kip*ft", beam("C15X33.9", 0)),
    case("lateral_torsional_buckling", "C15X33.9, 25 ft: Mn (F2-3)", BOTH, "563.7 kip*in",
         beam("C15X33.9", 25, 1, "M_n")),
    case("flange_ratio", "C15X33.9 about y: Mn", BOTH, "247.2 kip*in", weak_beam("C15X33.9", "M_n")),
    case(TUBE, "HSS3-1/2X3-1/2X1/8: φMn", v16("F.6"), "7.20 kip*ft", beam("HSS3-1/2X3-1/2X1/8", 0), 0.01),
    case(TUBE, "HSS10X6X3/16, noncompact flange: φMn (F7-2)", v16("F.7B"), "59.7 kip*ft",
         beam("HSS10X6X3/16", 21, 1.14), 0.01),
    case(f"{TUBE} tube_effective_width", "HSS8X8X3/16, slender flange: φMn (F7-3)",
         v16("F.8A"), "46.3 kip*ft",
         beam("HSS8X8X3/16", 0)),
    case("tube_effective_width", "HSS8X8X3/16, with both flanges reduced: φMn (F7-4)", v16("F.8B"),
         "45.4 kip*ft", both_flanges_reduced, 0.01),
    case(TUBE, "HSS20X4X1/4, noncompact web: Mn (F7-6)", BOTH, "2831 kip*in", beam("HSS20X4X1/4",
         0, 1, "M_n")),
    case(TUBE, "HSS12X8X3/16 about y: Mn", BOTH, "684.6 kip*in", weak_beam("HSS12X8X3/16", "M_n")),
    case("tube_lateral_buckling", "HSS10X6X3/16, 21 ft: Mn before its limit", v16("F.7B"), "1020 kip*in",
         tube_before_limit),
    case("tube_lateral_buckling", "HSS20X4X1/2, 50 ft: Mn", BOTH, "5022 kip*in",
         beam("HSS20X4X1/2", 50, 1, "M_n")),
    case("tube_lateral_buckling", "HSS20X4X1/2, 200 ft: elastic Mn", BOTH, "2592 kip*in",
         beam("HSS20X4X1/2", 200, 1, "M_n")),
    case("round_local_buckling", "HSS16.000X0.250: Mn (F8-2)", BOTH, "2637 kip*in",
         beam("HSS16.000X0.250", 0, 1, "M_n")),
    case("round_local_buckling", "30 × 1/8 in tube, 46 ksi: Mn (F8-3)", BOTH, "3013 kip*in",
         lambda: aisc360.minor_axis_flexure(thin_tube(), q("46 ksi")).M_n),
    case("shear", "W24X62: φVn (G2.1(a))", v16("G.1B"), "306 kip", shear("W24X62")),
    case("shear", "C15X33.9: Vn/Ω (G2-3)", v16("G.2B"), "108 kip", shear("C15X33.9", result="V_allow")),
    case("shear", "Girder with a 33 × 5/16 in web: φVn (G2-4)", v16("G.8A"), "176 kip", girder, 0.01),
    case(PLATE, "L5X3X1/4: φVn (G3)", v16("G.3"), "33.8 kip", shear("L5X3X1/4")),
    case(PLATE, "HSS6X4X3/8: φVn (G4)", v16("G.4"), "93.6 kip", shear("HSS6X4X3/8")),
    case(PLATE, "W21X48, minor axis: φVn (G6)", v16("G.6"), "189 kip", shear("W21X48", "minor")),
    case(PLATE, "C9X20, minor axis: φVn (G6)", v16("G.7"), "59.1 kip", shear("C9X20", "minor")),
    case(PLATE, "WT15X45: φVn (G2-10)", BOTH, "173.08 kip", shear("WT15X45")),
    case(PLATE, "HSS20X8X5/16: φVn (G2-10)", BOTH, "270.88 kip", shear("HSS20X8X5/16")),
    case(PLATE, "HSS20X4X1/4, 70 ksi: φVn (G2-11)", BOTH, "154.98 kip", shear("HSS20X4X1/4", F_y=70)),
    case(PLATE, "WT7X15, minor axis: Vn (G6)", BOTH, "77.73 kip", shear("WT7X15", "minor", "V_n")),
    case(PLATE, "HSS12X8X3/16, minor axis: Vn (G4)", BOTH, "78.09 kip", shear("HSS12X8X3/16", "minor",
         "V_n")),
    case(PLATE, "L5X3X1/4, short leg: Vn (G3)", BOTH, "22.5 kip", shear("L5X3X1/4", "minor", "V_n")),
    case("round_local_buckling", "HSS10.000X0.500, compact: Mn (F8-1)", BOTH, "2115 kip*in",
         beam("HSS10.000X0.500", 0, 1, "M_n")),
    case("round_shear", "HSS16.000X0.375: φVn (G5)", v16("G.5"), "232 kip", shear("HSS16.000X0.375")),
    case("round_shear", "30 × 1/8 in tube, Lv 200 in: φVn (G5-2a)", BOTH, "85.34 kip",
         lambda: aisc360.shear(thin_tube(), q("46 ksi"), L_v=q("200 in")).phi_V_n),
    case("round_shear", "30 × 1/8 in tube, Lv 500 ft: φVn (G5-2b)", BOTH, "26.81 kip",
         lambda: aisc360.shear(thin_tube(), q("46 ksi"), L_v=q("500 ft")).phi_V_n),
    case(MEMBER, "W24X62, 193 kip of shear, ASD: utilization", v16("G.1B"), 193 / 204, girder_in_shear),
    case(BEAM_COLUMN, "W14X99, LRFD: utilization (H1-1a)", v16("H.1B"), 0.929,
         column("W14X99", 400, 250, 80, method="LRFD", analysis="second-order")),
    case(BEAM_COLUMN, "W14X99, ASD: utilization (H1-1a)", v16("H.1B"), 0.933,
         column("W14X99", 267, 167, 53.3, method="ASD", analysis="second-order")),
    case("tension_gradient_factor check_tension", "W14X82 in tension, LRFD: utilization (H1.2)", v16("H.3"),
         0.873, tie(174, 192, 67.6, "LRFD")),
    case("tension_gradient_factor check_tension", "W14X82 in tension, ASD: utilization (H1.2)", v16("H.3"),
         0.874, tie(116, 128, 45.1, "ASD")),
    case(FIRST_ORDER, "W10X33, first-order moments, LRFD: utilization", v16("H.4"), 0.979,
         column("W10X33", 30, 90, 12, method="LRFD", C_b=1.14, analysis="effective length")),
    case(FIRST_ORDER, "W10X33, first-order moments, ASD: utilization", v16("H.4"), 0.982,
         column("W10X33", 20, 60, 8, method="ASD", C_b=1.14, analysis="effective length")),
    case(FIRST_ORDER, "W14X99, 400 kip, direct analysis: utilization", DIRECT, direct(400, 1.1398),
         column("W14X99", 400, 0, 20, method="LRFD")),
    case(FIRST_ORDER, "W14X99, 1000 kip, direct analysis, τb below 1: utilization", DIRECT,
         direct(1000, 1.5544), column("W14X99", 1000, 0, 20, method="LRFD")),
    case(FIRST_ORDER, "W14X99, 600 kip, direct analysis, ASD: utilization", DIRECT,
         direct(600, 1.4878, 750, 207), column("W14X99", 600, 0, 20, method="ASD")),
]
# fmt: on
