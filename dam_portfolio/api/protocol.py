"""How every call is parsed, paged and refused."""

import json
from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from django.core.exceptions import ValidationError as RuleBroken
from rest_framework import exceptions, pagination, parsers
from rest_framework.response import Response

from dam_portfolio.inventory.models import EditConflict


class Conflict(exceptions.APIException):
    status_code = 409


class BoundedJSONParser(parsers.JSONParser):
    def parse(
        self, stream: IO[Any], media_type: str | None = None, parser_context: Mapping[str, Any] | None = None
    ) -> Any:
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if parser_context and int(parser_context["request"].META.get("CONTENT_LENGTH") or 0) > limit:
            raise exceptions.ParseError(f"The body is larger than the limit of {limit // 2**20} MB.")
        try:
            data = super().parse(stream, media_type, parser_context)
            # JSON can spell half of a surrogate pair, which neither a reply nor the database could hold.
            json.dumps(data, ensure_ascii=False).encode()
        except UnicodeEncodeError as error:
            raise exceptions.ParseError("The JSON holds text that is not valid Unicode.") from error
        except RecursionError as error:
            raise exceptions.ParseError("The JSON is nested too deeply.") from error
        return data


class Pages(pagination.PageNumberPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 1000


def refusal(error: Exception, context: dict[str, Any]) -> Response | None:
    """Answers the inventory's own exceptions as the framework answers its own."""
    # The framework's views read the settings that name this module as they are imported.
    from rest_framework.views import exception_handler

    if isinstance(error, EditConflict):
        now = f"It is now at edition {error.stored.edition}." if error.stored else "It has been deleted."
        error = Conflict(f"{error} {now}")
    elif isinstance(error, RuleBroken):
        error = exceptions.ValidationError({"non_field_errors": error.messages})
    return exception_handler(error, context)
