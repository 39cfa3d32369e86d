"""The real settings, on a scratch data folder and with none of the developer's own services."""

import atexit
import os
import shutil
import sys
import tempfile

from config.translations import compile_catalogue

# The tests start hundreds of interpreters. Where Python may not write bytecode, each would compile.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

for _name in [name for name in os.environ if name.startswith("LUPIAO_")]:
    del os.environ[_name]
os.environ.pop("DATABASE_URL", None)
os.environ.pop("REDIS_URL", None)
os.environ["LUPIAO_DATA"] = tempfile.mkdtemp(prefix="lupiao-tests-")
# A test that wants the demo's simulated printers asks for them: they cost each stack seconds.
os.environ["LUPIAO_DEMO_PRINTER"] = "0"
atexit.register(shutil.rmtree, os.environ["LUPIAO_DATA"], ignore_errors=True)
compile_catalogue()

from config.settings import *  # noqa: E402, F403
from config.settings import DATA_DIR, DATABASES  # noqa: E402

# A file, because threads that share an in-memory database fail at a lock instead of waiting.
DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
DATABASES["default"]["OPTIONS"]["init_command"] = "PRAGMA journal_mode=WAL; PRAGMA synchronous=OFF"
# The test client speaks plain HTTP.
SECURE_SSL_REDIRECT = False
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
