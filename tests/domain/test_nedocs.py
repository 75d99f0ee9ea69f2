import pytest

from app.domain.nedocs import NedocsInputs, nedocs_band, nedocs_score


def inputs(*figures):
    return NedocsInputs(**dict(zip(NedocsInputs.model_fields, figures, strict=True)))


@pytest.mark.parametrize(
    ("figures", "cap", "score"),
    [
        ((35, 35, 14, 350, 1, 21, 10), None, 179),
        ((37, 35, 16, 350, 0, 17, 3), None, 131),
        ((37, 35, 16, 350, 4, 17, 2.75), 2, 156),
        ((37, 35, 16, 350, 4, 17, 2.75), None, 183),
    ],
)
def test_the_score_matches_published_examples(figures, cap, score):
    assert round(nedocs_score(inputs(*figures), cap)) == score


def test_the_score_is_not_capped_at_200():
    assert nedocs_score(inputs(50, 10, 10, 100, 2, 5, 3)) == 517.3


def test_rounding_never_reaches_a_threshold_and_never_misses_one():
    assert nedocs_score(inputs(0, 1, 9999, 25_000, 0, 0, 0)) == 219.9
    assert nedocs_score(inputs(0, 1, 2, 5, 0, 0, 0)) == 220


@pytest.mark.parametrize(
    ("score", "band"),
    [(20, "not busy"), (20.1, "busy"), (100, "extremely busy"), (140, "overcrowded"), (181, "dangerously overcrowded")],
)
def test_a_band_includes_its_end(score, band):
    assert nedocs_band(score) == band
