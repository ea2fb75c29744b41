"""The Celery app. Its broker only wakes a worker: the Run row is the truth."""

import ssl
from urllib.parse import urlsplit

from celery import Celery
from django.conf import settings

app = Celery("shiftwright")
app.conf.update(
    task_ignore_result=True,
    worker_cancel_long_running_tasks_on_connection_loss=True,
    worker_enable_remote_control=False,
    broker_connection_max_retries=None,
    broker_connection_retry_on_startup=True,
)

if settings.REDIS_URL:
    app.conf.broker_url = settings.REDIS_URL
    app.conf.worker_prefetch_multiplier = 1
    app.conf.broker_transport_options = {
        "global_keyprefix": settings.REDIS_PREFIX,
        # A page does not wait for a broker that is down.
        "max_retries": 0,
        "socket_connect_timeout": 2,
        "socket_timeout": 5,
        "visibility_timeout": 24 * 60 * 60,
    }
    # Left to itself, Kombu takes any certificate. An address may have its own options.
    if (
        settings.REDIS_URL.startswith("rediss:")
        and "ssl_" not in urlsplit(settings.REDIS_URL).query
    ):
        app.conf.broker_use_ssl = {"ssl_cert_reqs": ssl.CERT_REQUIRED}
else:
    from kombu.transport.sqlalchemy import Transport

    # As a transport option this would be passed on to SQLAlchemy, which refuses it.
    Transport.polling_interval = 0.1
    app.conf.broker_url = f"sqla+sqlite:///{settings.BROKER_FILE}"
    # This transport acknowledges late, so any limit would now and then hold a wake-up back.
    app.conf.worker_prefetch_multiplier = 0
    app.conf.broker_transport_options = {"connect_args": {"timeout": 20}}
