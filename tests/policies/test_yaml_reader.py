import pytest
import yaml

from app.policies import InvalidFile, bundled_names, bundled_text
from app.policies.yaml_reader import read_yaml


def read(text):
    return read_yaml(text, "file.yaml", max_bytes=50_000)


@pytest.mark.parametrize("name", ["common", *bundled_names()])
def test_it_reads_ordinary_files_as_pyyaml_does(name):
    def with_text_keys(value):
        if isinstance(value, dict):
            return {str(key): with_text_keys(inner) for key, inner in value.items()}
        return [with_text_keys(item) for item in value] if isinstance(value, list) else value

    assert read(bundled_text(name)).value == with_text_keys(yaml.safe_load(bundled_text(name)))


def test_times_and_quoted_words_stay_text():
    found = read("[8:00, 2027-03-13T20:00:00-08:00, 'true', '7', 010, -1.5, 1e3, yes, No, ~, .nan]").value
    assert found == ["8:00", "2027-03-13T20:00:00-08:00", "true", "7", 10, -1.5, 1000.0, True, False, None, ".nan"]


def test_own_keys_win_over_merged_ones_and_earlier_merges_over_later():
    root = read("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc:\n  x: 3\n  <<: [*a, *b]")
    assert root.value["c"] == {"x": 3, "y": 1, "z": 2}
    assert {key: node.line for key, node in root.children["c"].children.items()} == {"x": 4, "y": 1, "z": 2}


BOMB = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
    f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
)
CHAIN = "a0: &a0 [x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}]\n" for n in range(1, 60))
MERGES = f"a: &a {{{', '.join(f'k{n}: 1' for n in range(1000))}}}\nb: {{<<: [{', '.join(['*a'] * 5000)}]}}"


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("", 1, "empty"),
        ("a: 1\nb: 2\na: 3", 3, "a is given twice; the first is on line 1"),
        ("a: 1\nb: [1, 2\nc: 3", 2, "not valid YAML: a bracket on this line is not closed"),
        ("a: 1\n---\nb: 2", 2, "more than one document"),
        ("a: 1\nb: *c", 2, "refers to nothing"),
        ("a: &a [*a]", 1, "refers to nothing"),
        ("a: 1\nb: !!python/name:os.getcwd ''", 2, "tags"),
        ("? [a]\n: 1", 1, "plain word"),
        ("a:\n  <<: 3", 2, "<< takes a mapping"),
        ("a: \0", 1, "not text"),
        ("a: \ud800", 1, "not text"),
        ("[" * 100, 1, "nested more than 30"),
        ("[" * 40_000, 1, "nest"),
        ("#" * 50_001, 1, "larger than 50 kB"),
        (BOMB, 5, "too large"),
        (CHAIN, 31, "too deep"),
        (MERGES, 2, "too large"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_a_bad_file_is_refused_with_its_line(text, line, message):
    with pytest.raises(InvalidFile, match=f"^file.yaml:{line}: .*{message}"):
        read(text)
