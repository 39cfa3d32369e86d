"""Requests generated from the OpenAPI description, fitting it and not. None may give a 500."""

import json
import os
from collections import Counter

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode

from block.api.routes import api

EXAMPLES = int(os.environ.get("EXAMPLES", "40"))
DESCRIPTION = json.loads(json.dumps(api.get_openapi_schema(path_prefix="/api/v1/")))
OPERATIONS = [
    each.ok() for each in schemathesis.openapi.from_dict(DESCRIPTION).get_all_operations()
]
# Made-up names would stop nearly every command at its first check.
REAL = {"train": "1005", "to": "B", "from": "A", "station": "A", "order_number": "7", "reason": "r"}


@pytest.mark.parametrize("mode", GenerationMode, ids=lambda mode: mode.value)
@pytest.mark.parametrize("operation", OPERATIONS, ids=lambda operation: operation.label)
def test_a_generated_request_gets_a_documented_answer(railway, client, operation, mode):
    railway.start({"1005": ("A", "up"), "2218": ("C", "down")})
    tokens = {post: railway.headers(post) for post in ("dispatcher", "A", "B")}
    documented = DESCRIPTION["paths"][operation.path][operation.method]["responses"]
    answers = Counter()

    @settings(
        max_examples=EXAMPLES * (3 if operation.path.endswith("/commands") else 1) // 2,
        derandomize=True,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(operation.as_strategy(generation_mode=mode), st.sampled_from([*tokens]), st.booleans())
    def ask(case, post, real):
        if "code" in case.path_parameters and (real or case.method == "POST"):
            case.path_parameters["code"] = railway.code
        body = case.body if isinstance(case.body, dict | list | str | int | float) else None
        if real and isinstance(body, dict):
            body = {name: REAL.get(name, value) for name, value in body.items()}
        response = client.generic(
            case.method,
            case.formatted_path,
            json.dumps(body),
            "application/json",
            headers=tokens[post],
            query_params={name: str(value) for name, value in (case.query or {}).items()},
        )
        answers[response.status_code] += 1
        assert response.status_code < 500, (case.formatted_path, body)
        assert str(response.status_code) in documented, (case.formatted_path, body)

    ask()
    assert answers
