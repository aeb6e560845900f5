"""displaCy's colours for phrases, functions, agreement findings and entities."""

_LABELS_BY_COLOR = {
    "#9ecbff": "NP",
    "#cfe5ff": "NPs",
    "#a8e6a1": "AP MWE_AP",
    "#d3f3cf": "APs",
    "#ffe08a": "AdvP MWE_AdvP",
    "#d9c2f5": "PP MWE_PP",
    "#ffab9e": "VP VPb",
    "#ffd0c7": "VPi VPs VPp VPg",
    "#d6d6d6": "CP SCP MWE_CP InjP",
    "#7fd6e6": "SUBJ",
    "#ffbf80": "OBJ OBJNOM",
    "#ffdcb8": "IOBJ OBJAP",
    "#c3e88d": "COMP",
    "#e8c4e0": "QUAL",
    "#f2ea9b": "TIMEX",
    # displaCy has colours of its own for the other entities.
    "#f0d0ff": "MISC",
    "#ff9aa8": "NP_AGREEMENT PP_CASE SUBJECT_VERB",
}

# displaCy looks a label up in upper case.
COLORS: dict[str, str] = {
    label.upper(): color for color, labels in _LABELS_BY_COLOR.items() for label in labels.split()
}
