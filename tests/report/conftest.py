import pytest

from support.machine import ENGINES


@pytest.fixture(scope="module", params=ENGINES)
def engine(request):
    return request.param
