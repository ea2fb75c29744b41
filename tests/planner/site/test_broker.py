import runpy
import ssl
import threading
from contextlib import suppress
from socketserver import BaseRequestHandler, TCPServer

import pytest
import trustme
from kombu.exceptions import OperationalError

import planner.celery
from tests.services import Redis


@pytest.fixture
def broker_at(settings):
    """A connection as the real module sets it up for this address."""

    def connection(url):
        settings.REDIS_URL = url
        return runpy.run_path(planner.celery.__file__)["app"].connection_for_write()

    yield connection
    planner.celery.app.set_current()


@pytest.fixture
def redis_url(tmp_path):
    server = Redis(tmp_path)
    server.start()
    yield server.url
    server.crash()


@pytest.fixture
def secure_server(tmp_path):
    """Notes whatever a client tells it, and hangs up. Its authority is in authority.pem."""
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")

    class Listener(BaseRequestHandler):
        def handle(self):
            with suppress(OSError), context.wrap_socket(self.request, server_side=True) as client:
                self.server.heard += client.recv(1000)

    with TCPServer(("127.0.0.1", 0), Listener) as server:
        server.heard = b""
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


@pytest.mark.parametrize(
    ("options", "is_trusted"),
    [
        ("", False),
        ("?ssl_cert_reqs=required", False),
        ("?ssl_cert_reqs=required&ssl_ca_certs={folder}/authority.pem", True),
    ],
)
def test_the_password_goes_only_to_a_redis_that_is_trusted(
    broker_at, secure_server, tmp_path, options, is_trusted
):
    port = secure_server.server_address[1]
    url = f"rediss://:hidden@127.0.0.1:{port}/0{options.format(folder=tmp_path)}"
    with broker_at(url) as broker, pytest.raises(OperationalError) as failure:
        broker.ensure_connection(max_retries=0)
    assert (b"hidden" in secure_server.heard) == is_trusted
    assert ("CERTIFICATE_VERIFY_FAILED" in str(failure.value)) != is_trusted


def test_a_redis_that_falls_silent_is_not_waited_for_without_end(broker_at, redis_url):
    with broker_at(redis_url) as broker:
        connection = broker.default_channel.client.connection_pool.get_connection()
        assert connection.socket_timeout == 5
