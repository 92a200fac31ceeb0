"""Writes the outlines with which plots are lettered in PNG files. It needs Debian's python3-fonttools and fonts-dejavu-core.

    /usr/bin/python3 tools/plot_font.py > src/Fps.Symbolic/Presentation/Plots/PlotFont.txt
"""

from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
UNITS_PER_EM = 256
LICENCE_NAME_ID = 13
CHARACTERS = (
    "".join(map(chr, range(0x20, 0x7F)))
    + "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"
    + "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁿ₀₁₂₃₄₅₆₇₈₉ₖₙ"
    + "−±·×√∞≈≠≤≥→′…□"
)


class PolygonPen(BasePen):
    """At the size of a label, two straight pieces pass for a curve."""

    def __init__(self, glyphs):
        super().__init__(glyphs)
        self.contours = []

    def _moveTo(self, point):
        self.contours.append([point])

    def _lineTo(self, point):
        self.contours[-1].append(point)

    def _qCurveToOne(self, control, end):
        start = self.contours[-1][-1]
        middle = tuple((a + 2 * b + c) / 4 for a, b, c in zip(start, control, end))
        self.contours[-1] += [middle, end]


font = TTFont(FONT)
glyphs = font.getGlyphSet()
scale = UNITS_PER_EM / font["head"].unitsPerEm
print("Outlines from DejaVu Sans, written by tools/plot_font.py: [character]advance;x y x y ...;one contour after another\n")
print("\n".join(line.rstrip() for line in font["name"].getDebugName(LICENCE_NAME_ID).splitlines()), end="\n\n")
for character in CHARACTERS:
    glyph = glyphs[font.getBestCmap()[ord(character)]]
    pen = PolygonPen(glyphs)
    glyph.draw(pen)
    contours = [" ".join(str(round(scale * value)) for point in contour for value in point) for contour in pen.contours]
    print(f"[{character}]" + ";".join([str(round(scale * glyph.width)), *contours]))
