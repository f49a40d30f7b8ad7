from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

OUTSIDE = Path(__file__).resolve().parents[2] / "shared" / "outside"


@pytest.fixture(scope="session")
def outside():
    """The folder of other people's data sets, which the project does not carry."""
    if not OUTSIDE.is_dir():
        pytest.skip("the outside data sets (../shared/outside) are not here")
    return OUTSIDE
