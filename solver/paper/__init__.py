"""The methods of Nakabe, Mizumoto, Suwa and Yasumoto (Algorithms 14(2):67, 2021), for comparison."""

METHODS = (
    "cp-misf",
    "df-ihs",
    "pdf-ihs",
    "combination-1",
    "combination-2",
    "combination-3",
    "combination-4",
    "annealing",
)
