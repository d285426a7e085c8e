import logging

import pytest


@pytest.fixture(autouse=True)
def silence(capfd, caplog):
    yield
    assert capfd.readouterr() == ("", "")
    assert not [r for r in caplog.get_records("call") if r.levelno >= logging.WARNING]
