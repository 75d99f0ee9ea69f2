"""The published description is valid, and nothing that it allows or forbids breaks the server."""

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import content_type_conformance, response_schema_conformance

SEED = 5060
EXAMPLES = 4
PARTS = 4
#: Each county turns on parts that the others do not have.
PLACES = {"sacramento": "uc-davis", "stanislaus": "emanuel", "santa-clara": "stanford", "kern": "kern-medical"}


@pytest.fixture
def schema(world):
    return schemathesis.openapi.from_wsgi("/api/v1/openapi.json", world.app)


def test_the_description_is_valid_and_has_every_route_with_its_roles(world, schema):
    schema.validate()
    described = [op for operations in schema.raw_schema["paths"].values() for op in operations.values()]
    routed = [rule for rule in world.app.url_map.iter_rules() if rule.rule.startswith("/api/v1/")]
    assert len(described) == len(routed) - len(["openapi.json", "docs"])
    assert all("x-roles" in operation and operation["summary"] for operation in described)


def test_two_bodies_with_one_class_name_are_described_apart(schema):
    def fields(path, method):
        body = schema.raw_schema["paths"][f"/api/v1{path}"][method]["requestBody"]["content"]["application/json"]
        return schema.raw_schema["components"]["schemas"][body["schema"]["$ref"].rpartition("/")[2]]["properties"]

    assert "ed_patients" in fields("/facilities/{facility}/census", "put")
    assert "patients" in fields("/counties/{county}/transports/{transport}/patients", "post")
    assert "patients" not in fields("/facilities/{facility}/disaster-updates", "post")


def test_the_reference_page_lists_fields_and_loads_nothing_from_elsewhere(world):
    page = world.app.test_client().get("/api/v1/docs").text
    assert "<code>patients[].gcs</code></dt><dd>integer, 3 to 15" in page
    assert 'src="http' not in page
    assert 'href="http' not in page


@pytest.mark.parametrize("part", range(PARTS))
def test_no_generated_request_gets_a_server_error_or_an_undescribed_answer(world, schema, part):
    """No sweep runs here, so nothing that a request queues is ever sent."""
    operations = [result.ok() for result in schema.get_all_operations()]
    for operation in operations[part::PARTS]:
        fuzz(world, operation)


def fuzz(world, operation):
    roles = operation.definition.raw["x-roles"]
    modes = st.one_of(*(operation.as_strategy(generation_mode=mode) for mode in GenerationMode))

    @seed(SEED)
    @settings(
        max_examples=EXAMPLES,
        deadline=None,
        database=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(case=modes, county=st.sampled_from(sorted(PLACES)), role=st.sampled_from(roles or [None]))
    def run(case, county, role):
        real = {"county": county, "facility": PLACES[county]}
        case.path_parameters.update({name: real[name] for name in real if name in case.path_parameters})
        headers = {"X-Requested-With": "RightDoor", "Accept-Encoding": "identity"}  # this client does not unzip
        if role:
            token = world.token(role, county, facility=PLACES[county] if role == "facility" else None)
            headers["Authorization"] = f"Bearer {token}"
        checks = [not_a_server_error, response_schema_conformance, content_type_conformance]
        case.call_and_validate(headers=headers, checks=checks)

    run()
