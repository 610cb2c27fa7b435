"""What the scores mean for each element.

Opyrchał et al. fix only the ends of the scale: 10 is no danger, and 1 inevitable failure. The bands and the signs
to look for are this product's own suggestion, and the form says so.
"""

BANDS = ("9 to 10", "7 to 8", "5 to 6", "1 to 4")
GUIDANCE = {
    "foundation": (
        "The ground that the dam stands on.",
        "Dry or steady at the toe, with no settlement.",
        "Damp patches or slight settlement, not changing.",
        "New or growing seepage, or rising pressure under the dam.",
        "Muddy seepage, sand boils, sinkholes or movement.",
    ),
    "body": (
        "The embankment or wall itself.",
        "Even crest and faces, with no cracks.",
        "Surface cracks, ruts, burrows or small trees.",
        "Deep or growing cracks, bulges or wet areas on the face.",
        "A slide, a sinking crest, or water flowing through it.",
    ),
    "filters": (
        "Cores, cut-offs and filters that hold back seepage.",
        "Seepage is clear, and as designed.",
        "Seepage is clear, but somewhat more than usual.",
        "Seepage grows with no rise in the pool.",
        "Seepage carries soil.",
    ),
    "drainage": (
        "Drains and relief wells.",
        "All run freely.",
        "Some silt or growth, but they still work.",
        "Several are blocked, and pressures are rising.",
        "They have stopped working, and water comes out elsewhere.",
    ),
    "spillway": (
        "Spillway, gates and outlets.",
        "Clear and sound, and every gate was tested.",
        "Minor wear or debris, and the gates work.",
        "Partly blocked or eroded, or a gate is unreliable.",
        "It could not pass a large flood, or is breaking up.",
    ),
    "surroundings": (
        "Abutments, and the channel above and below.",
        "Stable banks and abutments.",
        "Minor erosion, away from the dam.",
        "Erosion or seepage where the dam meets the ground.",
        "A slide, or scour that undercuts the dam.",
    ),
}
"""For each element: what it is, then what each band looks like."""
