"""Settings, from the environment. Loading them writes nothing and opens no database."""

import hashlib
import secrets
from pathlib import Path
from typing import Any

import environ

from config import redis_url

env = environ.Env()

BASE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR: Path = Path(env.str("LUPIAO_DATA", "") or "data").expanduser().resolve()
DEMO: bool = env.bool("LUPIAO_DEMO", False)
DEMO_PRINTER: bool = env.bool("LUPIAO_DEMO_PRINTER", True)


def _noted(name: str) -> str:
    """What the launcher has left in the data folder, so that other commands need no variables."""
    try:
        return (DATA_DIR / name).read_text().strip()
    except (FileNotFoundError, NotADirectoryError):
        return ""
    except PermissionError:
        raise SystemExit(f"Cannot read {DATA_DIR}. Run this as the user who owns it.") from None


DATABASE_URL: str = env.str("DATABASE_URL", "") or _noted("database-url")
REDIS_URL: str = env.str("REDIS_URL", "") or _noted("run/redis-url")

# The launcher makes the key. Until it has, nothing that is signed needs to outlive the process.
SECRET_KEY = _noted("secret-key") or secrets.token_urlsafe(50)

DEBUG = False
ALLOWED_HOSTS: list[str] = env.list("LUPIAO_HOSTS", default=["localhost", "127.0.0.1", "[::1]"])

# The address that tablets use, with no slash at the end. Empty where nobody has said.
PUBLIC_URL: str = _noted("run/public-url")
# The local authority's certificate, and where a tablet that does not trust it yet can fetch it.
CA_URL: str = _noted("run/ca-url")
CA_CERTIFICATE: Path | None = DATA_DIR / "tls" / "ca.crt" if CA_URL else None

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "ninja",
    "channels",
    "block",
    "block.training.drills",
    "block.procedures",
    "block.identity",
    "tickets",
]

# Static files are answered before any of these: see config/static_files.py.
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "block.web.pages.security_policy",
    "block.operations.command_log.middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "config.urls"
ASGI_APPLICATION = "config.asgi.application"

# A wheel carries the top-level templates folder inside this package.
_packaged_templates = BASE_DIR / "config" / "templates"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_packaged_templates if _packaged_templates.is_dir() else BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.template.context_processors.i18n",
                "django.contrib.auth.context_processors.auth",
                "block.web.pages.context",
            ],
        },
    },
]

# Each fragment is kept under everything that it is drawn from, so none is ever out of date.
_in_memory = {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}
CACHES = {
    "default": _in_memory,
    "template_fragments": _in_memory | {"LOCATION": "fragments", "OPTIONS": {"MAX_ENTRIES": 3000}},
}

STATIC_URL = "/static/"

# Database

_database: dict[str, Any] = (
    env.db_url_config(DATABASE_URL)
    if DATABASE_URL
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "lupiao.sqlite3"}
)
# The launcher sets this for the processes that serve. Migrations and commands such as backup,
# restore and rebuild take as long as they need. docs/running.md lists the limits.
_limited: bool = env.bool("LUPIAO_TIME_LIMITS", False)
_options: dict[str, Any] = {}
if _database["ENGINE"] == "django.db.backends.sqlite3":
    _options = {
        # `select_for_update` does nothing here: taking the write lock at BEGIN is the line's lock.
        "transaction_mode": "IMMEDIATE",
        "timeout": 10 if _limited else 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
elif _database["ENGINE"] == "django.db.backends.postgresql":
    # The pool doubles its pause between attempts until `reconnect_timeout`, and then starts afresh.
    _pool = {"min_size": 1, "max_size": 16, "timeout": 10, "reconnect_timeout": 3}
    # Only the statements of block/models/sql.py are prepared: the ORM binds its values itself.
    _options = {"connect_timeout": 5, "pool": _pool, "prepare_threshold": 0}
    # A connection whose other end has gone without a word fails in 5 s.
    _options |= {"keepalives_idle": 2, "keepalives_interval": 1, "keepalives_count": 3}
    _options |= {"tcp_user_timeout": 5000}
    if _limited:
        _limits = "-c lock_timeout=3s -c statement_timeout=60s"
        # The operator's own come last, and so prevail.
        _own = _database.setdefault("OPTIONS", {}).get("options", env.str("PGOPTIONS", ""))
        _database["OPTIONS"]["options"] = f"{_limits} {_own}".strip()
    # The pool then replaces the connections that a restart of the server has broken.
    _database["CONN_HEALTH_CHECKS"] = True
_database["OPTIONS"] = _options | _database.get("OPTIONS", {})
# A pool takes its connection back after each request. Without one, each thread keeps its own.
_database["CONN_MAX_AGE"] = 0 if _database["OPTIONS"].get("pool") else None
DATABASES = {"default": _database}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# People and browsers

AUTH_USER_MODEL = "block.Person"
# Every session stores this path, so a new one would sign everyone out. See block/old_paths.py.
AUTHENTICATION_BACKENDS = ["block.service.sessions.Backend"]
SESSION_ENGINE = "block.identity.sessions"
LOGIN_URL = "/sign-in/"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "/"

# Browsers share cookies between the ports of a host, so two installations need different names.
# The suffix is noted at the first start, and goes with a backup into whichever folder.
COOKIE_SUFFIX = _noted("cookie-suffix") or hashlib.sha256(bytes(DATA_DIR)).hexdigest()[:8]
SESSION_COOKIE_NAME = f"lupiao_session_{COOKIE_SUFFIX}"
CSRF_COOKIE_NAME = f"lupiao_csrf_{COOKIE_SUFFIX}"

CSRF_FAILURE_VIEW = "block.web.pages.out_of_date"
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600

# Only the demo speaks plain HTTP, and shows its screens side by side in frames.
SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = not DEMO
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = not DEMO
SECURE_HSTS_SECONDS = 0 if DEMO else 24 * 3600
X_FRAME_OPTIONS = "SAMEORIGIN" if DEMO else "DENY"
# Behind a proxy, the launcher and the proxy itself ask for this in plain HTTP.
SECURE_REDIRECT_EXEMPT = [r"^healthz$"]

DATA_UPLOAD_MAX_MEMORY_SIZE = 1024 * 1024

LANGUAGE_CODE = "zh-hans"
LANGUAGES = [("zh-hans", "简体中文"), ("en", "English")]
TIME_ZONE: str = env.str("LUPIAO_TIME_ZONE", "Asia/Shanghai")
USE_I18N = True
USE_TZ = True

# Push and supervision. A Redis that is down must fail quickly, or their queues would back up.

_redis_timeouts = {"socket_connect_timeout": 0.5, "socket_timeout": 2}

CHANNEL_LAYERS: dict[str, dict[str, Any]] = {
    "default": {
        # With redis-py 8 the list-based layer drops every socket that is idle for a few seconds.
        "BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer",
        "CONFIG": {
            "hosts": [{"address": REDIS_URL, **_redis_timeouts}],
            # Publishing ignores Redis's database number, so installations differ by prefix.
            "prefix": f"lupiao{hashlib.sha256(SECRET_KEY.encode()).hexdigest()[:8]}",
        },
    }
    if REDIS_URL
    else {"BACKEND": "channels.layers.InMemoryChannelLayer"}
}

CELERY_BROKER_URL = redis_url.for_celery(REDIS_URL) if REDIS_URL else "memory://"
CELERY_BROKER_TRANSPORT_OPTIONS = {**_redis_timeouts, "socket_timeout": 5, "max_retries": 0}
CELERY_BROKER_CONNECTION_TIMEOUT = 1
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_TASK_PUBLISH_RETRY = False
CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
# Or the traceback of a crash would be logged a fragment to a line.
CELERY_WORKER_REDIRECT_STDOUTS = False
# The schedule is fixed, so beat needs no file that a crash could corrupt.
CELERY_BEAT_SCHEDULER = "config.scheduler:SteadyScheduler"
CELERY_BEAT_SCHEDULE = {
    "sweep": {"task": "block.sweep", "schedule": 2.0, "options": {"expires": 4}},
    # Beat loads no app, so every task is named here. This is the drills' `simulation.TICK`.
    "drills": {"task": "drills.step", "schedule": 1.0, "options": {"expires": 2}},
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
        "json": {"()": "config.json_log.JsonFormatter"},
    },
    "handlers": {
        "stderr": {
            "class": "logging.StreamHandler",
            "formatter": "json" if env.str("LUPIAO_LOG_FORMAT", "") == "json" else "plain",
        }
    },
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "WARNING"},
        # A refusal is an ordinary answer, not a fault.
        "django.request": {"level": "ERROR"},
        "lupiao.commands": {"level": "INFO"},
        "fontTools": {"level": "ERROR"},
    },
}
