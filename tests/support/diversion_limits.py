"""Sacramento's limits on diversion, stated apart from the code that enforces them."""

from itertools import combinations

from hypothesis import strategies as st

# On one meridian. Only a and b are within two miles of each other.
HOSPITALS = {"a": (38.51, ""), "b": (38.53, ""), "t": (38.6, "trauma"), "u": (38.7, "trauma"), "c": (38.8, "")}
# One hospital asks most, so that it runs into its daily limit.
STEPS = st.lists(
    st.tuples(
        st.sampled_from([0, 0, 1, 30, 119, 120, 240, 240, 241, 600]),
        st.sampled_from("aaaaabtuc"),
        st.sampled_from(["divert", "divert", "divert", "reopen"]),
    ),
    min_size=15,
    max_size=40,
)


def assert_within_limits(diversions):
    """Each diversion is a hospital, a start and an end, in minutes, in the order granted."""
    for id, start, end in diversions:
        assert 0 <= end - start <= 120
        own = [(s, e) for h, s, e in diversions if h == id]
        assert sum(max(min(e, end) - max(s, end - 1440), 0) for s, e in own) <= 360
        closed = {h for h, s, e in diversions if s <= start < e}
        assert len(closed) <= 2
        assert closed not in ({"a", "b"}, {"t", "u"})
    for (first, _, ended), (second, started, _) in combinations(diversions, 2):
        assert first != second or started - ended >= 120
