"""The one settings file. docs/settings.md lists the environment variables that drive it."""

from pathlib import Path
from urllib.parse import urlsplit

import django_stubs_ext

from planner import environment
from solvers.core import limits
from solvers.core.budget import available_threads

# Lets annotations such as ModelForm[User] run.
django_stubs_ext.monkeypatch()

# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
_PACKAGE = Path(__file__).resolve().parent
_ASSETS = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent

DEBUG = environment.flag("SHIFTWRIGHT_DEBUG")
DATA_DIR = environment.data_folder("SHIFTWRIGHT_DATA_DIR")
SECRET_KEY = environment.text("SHIFTWRIGHT_SECRET_KEY") or environment.kept_secret(
    DATA_DIR / "secret-key"
)

PUBLIC_URL = environment.origin("SHIFTWRIGHT_PUBLIC_URL")
ALLOWED_HOSTS = [
    "localhost",
    "127.0.0.1",
    "[::1]",
    *environment.host_names("SHIFTWRIGHT_ALLOWED_HOSTS"),
]
if _public_host := urlsplit(PUBLIC_URL).hostname:
    ALLOWED_HOSTS.append(f"[{_public_host}]" if ":" in _public_host else _public_host)
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]

BEHIND_HTTPS = PUBLIC_URL.startswith("https:")
PROXY = environment.proxy("SHIFTWRIGHT_PROXY", "127.0.0.1" if PUBLIC_URL else "")
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = BEHIND_HTTPS
SECURE_REDIRECT_EXEMPT = ["^healthz"]
SECURE_SSL_HOST = urlsplit(PUBLIC_URL).netloc or None
SECURE_HSTS_SECONDS = environment.count("SHIFTWRIGHT_HSTS_SECONDS", 365 * 24 * 3600, least=0)
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = BEHIND_HTTPS
# No path ever travels in a Referer header, as some are private links.
SECURE_REFERRER_POLICY = "strict-origin"
LARGEST_REQUEST = limits.FILE.most + 2**20
CSRF_FAILURE_VIEW = "planner.site.errors.form_expired"

DATABASES = {"default": environment.database("DATABASE_URL", DATA_DIR / "planner.sqlite3")}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = environment.redis_url("REDIS_URL")
REDIS_PREFIX = environment.text("SHIFTWRIGHT_REDIS_PREFIX", "shiftwright:")
BROKER_FILE = DATA_DIR / "broker.sqlite3"

_mail = environment.mail_server("SHIFTWRIGHT_MAIL_URL")
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if _mail.host else 'dummy'}.EmailBackend"
EMAIL_HOST, EMAIL_PORT = _mail.host, _mail.port
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _mail.user, _mail.password
EMAIL_USE_TLS, EMAIL_USE_SSL = _mail.scheme == "smtp+starttls", _mail.scheme == "smtps"
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.mail_sender("SHIFTWRIGHT_MAIL_FROM", required=bool(_mail.host))

RUN_THREADS = environment.count("SHIFTWRIGHT_THREADS", available_threads(), most=1024)
RUNS_AT_ONCE = environment.count("SHIFTWRIGHT_RUNS_AT_ONCE", 1, most=1024)
RUN_STALE_SECONDS = environment.count("SHIFTWRIGHT_STALE_SECONDS", 20, least=2)
RUN_TURN_SECONDS = environment.count("SHIFTWRIGHT_TURN_SECONDS", 30)
RUN_ATTEMPTS = 3
MOST_RUNS_OF_A_UNIT = 20

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "planner.teams",
    "planner.runs",
    "planner.wards",
    "planner.centres",
    "planner.boards",
    "planner.links",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "planner.site.middleware.HeadersMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "planner.site.middleware.LimitsMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "planner.teams.middleware.SignInRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "planner.urls"
FORM_RENDERER = "planner.site.forms.FormRenderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "planner.teams.links.public_address",
            ],
        },
    },
]

# Files are served from where they are installed, so nothing has to be collected or written there.
STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
# Browsers ask whether a file has changed, so an upgrade never mixes old and new scripts.
WHITENOISE_MAX_AGE = 0

AUTH_USER_MODEL = "teams.User"
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 10},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 2 * 3600
LOGIN_URL = LOGOUT_REDIRECT_URL = "teams:sign_in"
LOGIN_REDIRECT_URL = "home"

LANGUAGE_CODE = "en-gb"
TIME_ZONE = environment.time_zone("SHIFTWRIGHT_TIME_ZONE")

environment.refuse_misspelt()

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "planner.site.logs.DiscreetFormatter",
            "format": "{asctime} {levelname} {name}: {message}",
            "style": "{",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        # Django's warnings name the path of each refused request, and a path may be a private link.
        "django": {"handlers": [], "level": "ERROR"},
        "planner": {"level": "INFO"},
        "waitress.queue": {"level": "ERROR"},
    },
}
