"""Prometheus metrics. Counters add up over the web processes; gauges are read when asked for."""

import hmac
import os
from collections.abc import Iterator

from django.conf import settings
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe
from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from block.lines.in_use import real_lines
from block.models import Presence, Working
from block.operations import backup_status
from block.operations.data_folder import DataFolder
from block.web import health

CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8"

_this_process = CollectorRegistry()
COMMANDS = Counter(
    "lupiao_commands",
    "Commands answered, by outcome: ok, or the code of the refusal.",
    ["line", "command", "outcome"],
    registry=_this_process,
)
COMMAND_SECONDS = Histogram(
    "lupiao_command_duration_seconds",
    "Time taken to answer a command.",
    buckets=(0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10),
    registry=_this_process,
)


class _Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        up = GaugeMetricFamily("lupiao_up", "Whether a part is working.", labels=["part"])
        for part, working in health.services().items():
            up.add_metric([part], working)
        yield up
        yield from _backups()
        try:
            health.require_database()
            yield from _lines()
        except DatabaseError:
            return


def _backups() -> Iterator[Metric]:
    if status := backup_status.of_the_service(DataFolder(settings.DATA_DIR)):
        yield GaugeMetricFamily(
            "lupiao_backup_age_seconds",
            "The age of the last automatic backup that verified.",
            (timezone.now() - status.made_at).total_seconds() if status.made_at else float("inf"),
        )
        yield GaugeMetricFamily(
            "lupiao_backup_failing", "Whether the last attempt failed.", bool(status.fault)
        )


def _lines() -> list[Metric]:
    seq, workings, posts = (
        GaugeMetricFamily(name, meaning, labels=["line"])
        for name, meaning in (
            ("lupiao_log_seq", "The number of the last event in the log."),
            ("lupiao_live_workings", "Workings that have not been closed."),
            ("lupiao_connected_posts", "Posts with a screen connected."),
        )
    )
    now = timezone.now()
    for line_id, code, head in real_lines().values_list("pk", "code", "live__seq"):
        seq.add_metric([code], head)
        workings.add_metric([code], Working.objects.filter(line=line_id, closed_at=None).count())
        posts.add_metric([code], len(Presence.present(line_id, now) - {Presence.SUPERVISOR}))
    return [seq, workings, posts]


def _has_the_token(request: HttpRequest) -> bool:
    try:
        token = (settings.DATA_DIR / "metrics-token").read_bytes().strip()
    except OSError:
        return False
    scheme, _, given = request.headers.get("Authorization", "").partition(" ")
    matches = hmac.compare_digest(given.strip().encode(errors="replace"), token)
    return bool(token) and scheme.lower() == "bearer" and matches


@require_safe
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    if not _has_the_token(request):
        return HttpResponse(status=401, headers={"WWW-Authenticate": "Bearer"})
    registry = CollectorRegistry()
    registry.register(_Installation())
    if "PROMETHEUS_MULTIPROC_DIR" in os.environ:
        MultiProcessCollector(registry)
    else:
        registry.register(_this_process)
    return HttpResponse(generate_latest(registry), content_type=CONTENT_TYPE)
