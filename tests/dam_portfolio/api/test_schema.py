import jsonschema
import pytest
from django.core.management import call_command

ROOT = "/api/v1/jurisdictions/{jurisdiction}/"


def as_json_schema(node):
    """OpenAPI 3.0 says `nullable` where JSON Schema has a type for null."""
    if isinstance(node, list):
        return [as_json_schema(item) for item in node]
    if not isinstance(node, dict):
        return node
    plain = {key: as_json_schema(value) for key, value in node.items()}
    return {"anyOf": [plain, {"type": "null"}]} if node.get("nullable") else plain


def test_the_schema_is_valid_and_has_no_warnings(tmp_path):
    call_command("spectacular", validate=True, fail_on_warn=True, file=tmp_path / "schema.yaml")
    assert "bearer" in (tmp_path / "schema.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize("caller", ["as_analyst", "as_owner"])
def test_replies_fit_the_schema(dams, caller, request):
    call = request.getfixturevalue(caller)
    schema = as_json_schema(call.client.get("/api/schema/?format=json").json())
    for path in ("dams/", "inspections/", "zones/", "alternatives/", "runs/", "status/", "rankings/", "fn/"):
        shape = schema["paths"][ROOT + path]["get"]["responses"]["200"]["content"]["application/json"]["schema"]
        jsonschema.validate(call("get", path), shape | {"components": schema["components"]})
