"""REDIS_URL means what redis-py takes it to mean. Celery reads URLs in another way."""

from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit


def for_celery(url: str) -> str:
    """The URL that leads Celery to the same database, as the same user, with the same checks."""
    parts = urlsplit(url)
    # Of an option given twice, the first counts.
    options = dict(reversed(parse_qsl(parts.query)))
    user = unquote(parts.username or "") or options.get("username", "")
    password = unquote(parts.password or "") or options.get("password", "")
    who = f"{quote(user, safe='')}:{quote(password, safe='')}@" if user or password else ""
    if parts.scheme == "unix":
        return f"redis+socket://{who}{parts.path}?virtual_host={options.get('db', 0)}"
    number = parts.path.replace("/", "")
    database = options.get("db", number if number.isdecimal() else 0)
    address = f"{parts.scheme}://{who}{parts.netloc.rpartition('@')[2]}/{database}"
    if parts.scheme != "rediss":
        return address
    tls = {"ssl_cert_reqs": "required", "ssl_check_hostname": "true"}
    tls |= {name: value for name, value in options.items() if name.startswith("ssl_")}
    if tls["ssl_check_hostname"].lower() in ("0", "f", "n", "no"):
        tls["ssl_check_hostname"] = "false"
    return f"{address}?{urlencode(tls)}"
