"""Cases for sections."""

from calcseal import u
from calcseal.library import sections
from calcseal.library.validation.sources import KARAMI_DATA, RECITATION, UNIFIED, worked

mm, inch = u.mm, u.inch


def _angle() -> sections.Section:
    upright = sections.Part(sections.rectangle(10 * mm, 100 * mm), 5 * mm, 50 * mm)
    foot = sections.Part(sections.rectangle(90 * mm, 10 * mm), 55 * mm, 5 * mm)
    return sections.built_up([upright, foot])


def _laced_channels() -> sections.Section:
    outline = 64 * mm, 200 * mm, 14.8 * mm, 100 * mm
    channel = sections.from_properties(3795 * mm**2, 25.3e6 * mm**4, 1.01e6 * mm**4, *outline, 0 * mm**4)
    right = sections.Part(channel, 89.8 * mm, 0 * mm)
    return sections.built_up([right, sections.Part(channel, -89.8 * mm, 0 * mm, mirrored=True)])


# fmt: off
CASES = [
    UNIFIED("sections.rectangle", "Pointer 0.25 × 0.5 in, strong axis", "2.60e-3 in^4",
            lambda: sections.rectangle(0.25 * inch, 0.5 * inch).I_x),
    UNIFIED("sections.rectangle", "Pointer 0.25 × 0.5 in, weak axis", "0.65e-3 in^4",
            lambda: sections.rectangle(0.25 * inch, 0.5 * inch).I_y),
    RECITATION("sections.box", "Box 100 × 50 × 2 mm on its centre lines, weak axis", "291800 mm^4",
               lambda: sections.box(102 * mm, 52 * mm, 2 * mm).I_x),
    KARAMI_DATA("sections.tee", "Example 2: L/r of a timber tee", 93.0,
                lambda: 3 * u.m / sections.tee(150 * mm, 200 * mm, 50 * mm, 50 * mm).r_y),
    worked("2 × (1.01 × 10⁶ + 3795 × 89.8²)")(
        "sections.from_properties sections.built_up", "Two channels 150 mm apart, I_y", "63.226e6 mm^4",
        lambda: _laced_channels().I_y),
    worked("√(8.00/3.54)")(
        "sections.radius_of_gyration", "Square tube", "1.5033 in",
        lambda: sections.radius_of_gyration(8 * inch**4, 3.54 * inch**2)),
    worked("π × 20⁴/4")(
        "sections.circle", "Rod of 40 mm, I", "125664 mm^4", lambda: sections.circle(40 * mm).I_x),
    worked("π × (75⁴ − 70⁴)/4")(
        "sections.tube", "Tube 150 × 5 mm, I", "5.9931e6 mm^4", lambda: sections.tube(150 * mm, 5 * mm).I_x),
    worked("2 × (100 × 10³/12 + 1000 × 95²) + 6 × 180³/12")(
        "sections.i_section", "I-section 200 × 100 × 10 × 6 mm, I_x", "20.9827e6 mm^4",
        lambda: sections.i_section(100 * mm, 200 * mm, 10 * mm, 6 * mm).I_x),
    worked("(2 × 10 × 80³ + 180 × 10³)/3 − 3400 × 21.471²")(
        "sections.channel", "Channel 200 × 80 × 10 mm, I_y", "1.90598e6 mm^4",
        lambda: sections.channel(80 * mm, 200 * mm, 10 * mm, 10 * mm).I_y),
    worked("I_x − |I_xy| = 1.80004 × 10⁶ − 1.06579 × 10⁶")(
        "sections.least_axis sections.built_up", "Angle 100 × 100 × 10 mm, least I", "734254 mm^4",
        lambda: sections.least_axis(_angle()).I_min),
]
# fmt: on
