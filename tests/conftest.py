import pytest
from hypothesis import HealthCheck, settings

from support.machine import need

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("markers", "needs(*names): skip without these; see tests/support/machine.py")


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    for mark in item.iter_markers("needs"):
        for name in mark.args:
            need(name)


@pytest.fixture(scope="session", autouse=True)
def calcseal_home(tmp_path_factory):
    """Keep the tests away from the user's own keys."""
    home = tmp_path_factory.mktemp("calcseal-home")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CALCSEAL_HOME", str(home))
        patch.delenv("CALCSEAL_KEY_PASSWORD", raising=False)
        yield home
