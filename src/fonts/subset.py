"""Cuts the fonts in this folder from Latin Modern Math. Needs fontTools and brotli.

Usage: python3 subset.py PATH/TO/latinmodern-math.otf
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont


def span(first, last):
    return "".join(chr(code) for code in range(ord(first), ord(last) + 1))


# Browsers set a letter in a formula by its italic code point.
ITALIC_LATIN = span("𝐴", "𝑧") + "ℎ"
ITALIC_GREEK = span("𝛼", "𝜛")
GROWING = "()[]{|⌊⌋⌈⌉√∑∏∫"
SIGNS = "±²³·×–—‘’“”…′″‴ℤℝℂℕℚ→↦∂∈∉−∓∞∼≈≠≡≤≥⋅⋮⋯⟨⟩"

WHOLE = span(" ", "~") + "\u00a0éöüš" + span("Α", "ω") + ITALIC_LATIN + ITALIC_GREEK + GROWING + SIGNS

# What common text fonts lack. The space makes it the font whose layout constants the browser reads.
ESSENTIAL = " " + GROWING + "𝜋"


def keep_sizes(font, sizes):
    """Drops some of the ready-made sizes of each growing sign; the browser takes the next larger one."""
    for construction in font["MATH"].table.MathVariants.VertGlyphConstruction:
        variants = construction.MathGlyphVariantRecord
        if len(variants) > max(sizes):
            construction.MathGlyphVariantRecord = [variants[size] for size in sizes]
            construction.VariantCount = len(sizes)


def cut(font, characters, family, features):
    options = subset.Options(layout_features=features, hinting=False, desubroutinize=True, name_IDs=[0, 1, 2, 4, 6])
    subsetter = subset.Subsetter(options)
    subsetter.populate(text=characters)
    subsetter.subset(font)

    # The licence asks that a derived font take a new name.
    postscript_name = family.replace(" ", "")
    font["CFF "].cff.fontNames = [postscript_name]
    outlines = font["CFF "].cff.topDictIndex[0]
    outlines.FullName = outlines.FamilyName = family
    new_names = {1: family, 4: family, 6: postscript_name}
    for record in font["name"].names:
        record.string = new_names.get(record.nameID, record.string)

    font.flavor = "woff2"
    font.save(Path(__file__).with_name(family.lower().replace(" ", "-") + ".woff2"))


def load():
    return TTFont(sys.argv[1], recalcTimestamp=False)


cut(load(), WHOLE, "Fps Math", ["kern", "ssty"])

small = load()
keep_sizes(small, [0, 2, 4, 6])
cut(small, ESSENTIAL, "Fps Signs", [])

cut(load(), ITALIC_GREEK, "Fps Greek", [])
