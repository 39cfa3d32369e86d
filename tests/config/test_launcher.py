"""`manage.py demo`, run for real."""

import os
import signal
import socket
import stat

import psutil
import pytest

from block.operations.data_folder import DataFolder
from tests.stack import free_port, wait_until

CHILDREN = ["redis", "web", "worker", "beat"]
LINE = {
    "code": "T1",
    "name": "试验线",
    "stations": [
        {"code": "A", "name": "甲站", "number": 1},
        {"code": "B", "name": "乙站", "number": 2, "distance_m": 1210},
    ],
}


@pytest.fixture(scope="module")
def shared(module_stacks, tmp_path_factory):
    return module_stacks(line=LINE, folder=tmp_path_factory.mktemp("demo") / ("很长的 path " * 12))


@pytest.fixture
def demo(shared):
    """Started again if an earlier test has stopped it."""
    return shared if shared.process.poll() is None else shared.start()


def processes(stack):
    return psutil.Process(stack.process.pid).children(recursive=True)


def alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def refusal(stack):
    assert stack.launch().process.wait(90) == 1
    assert "Traceback" not in stack.output
    with pytest.raises(ProcessLookupError):
        os.killpg(stack.process.pid, 0)
    return stack.output


def declare_failure(stack):
    stack.ok("dispatcher", "declare_failure", from_="A", to="B", trains_expected=1)


def test_the_demo_is_healthy_once_it_has_printed_its_address(demo):
    assert f"{demo.url}/" in demo.output
    assert demo.healthy()


def test_every_token_is_accepted(demo):
    assert set(demo.tokens) == {"dispatcher", "A", "B"}
    for post in demo.tokens:
        assert "seq" in demo.state(post)


def test_the_children_are_in_the_launchers_process_group(demo):
    assert {child.pid for child in processes(demo)} == {demo.pid(name) for name in CHILDREN}
    assert {os.getpgid(demo.pid(name)) for name in CHILDREN} == {demo.process.pid}


def test_it_listens_only_on_loopback(demo):
    listening = [
        connection.laddr.ip
        for child in processes(demo)
        for connection in child.net_connections()
        if connection.status == psutil.CONN_LISTEN
    ]
    assert listening == ["127.0.0.1", "127.0.0.1"]


def test_the_idle_stack_takes_less_than_500_mb(demo):
    stack = [psutil.Process(demo.process.pid), *processes(demo)]
    assert sum(process.memory_info().rss for process in stack) < 500e6


@pytest.mark.parametrize("name", ["secret-key", "demo-tokens.json", "run/redis.conf"])
def test_only_the_owner_can_read_a_secret(demo, name):
    assert stat.S_IMODE((demo.data / name).stat().st_mode) == 0o600


def test_static_files_are_served_compressed_and_revalidated(demo):
    response = demo.http.get("/static/ninja/swagger-ui.css")
    assert response.headers["content-encoding"] == "gzip"
    assert "max-age=0" in response.headers["cache-control"]
    again = demo.http.get(response.url, headers={"If-None-Match": response.headers["etag"]})
    assert again.status_code == 304


def test_a_data_folder_in_use_is_refused_and_its_owner_is_left_alone(demo):
    second = demo.manage("demo", "--port", free_port(), "--data", demo.data)
    assert second.returncode == 1
    assert f"The data folder {demo.data} is in use" in second.stderr
    assert demo.pid("launcher") == demo.process.pid
    assert demo.healthy()


def test_a_demos_folder_is_refused_for_real_service(stacks):
    stack = stacks(start=False, serve=[])
    stack.data.mkdir()
    DataFolder(stack.data).dedicate("demo")
    assert "is a demo's data folder" in refusal(stack)


@pytest.mark.parametrize("names", [["web", "worker", "beat"], ["redis"]], ids=" ".join)
def test_killed_children_are_restarted(demo, names):
    killed = {name: demo.pid(name) for name in names}
    for pid in killed.values():
        os.kill(pid, signal.SIGKILL)
    wait_until(lambda: all(f"Restarted {name}" in demo.output for name in names))
    wait_until(demo.healthy)
    for name, pid in killed.items():
        assert demo.pid(name) != pid
        assert alive(psutil.Process(demo.pid(name)))


def test_sigterm_leaves_no_process_and_the_next_start_has_the_same_data(demo):
    declare_failure(demo)
    before = demo.state()["seq"], demo.tokens, (demo.data / "secret-key").read_text()
    children = processes(demo)

    assert demo.stop() == 0

    assert not any(map(alive, children))
    assert list(demo.data.glob("run/*.pid")) == []
    demo.start()
    assert (demo.state()["seq"], demo.tokens, (demo.data / "secret-key").read_text()) == before


def test_sigterm_while_starting_leaves_no_process(stacks):
    stack = stacks(start=False).launch()
    stack.pid("prepare")
    children = processes(stack)
    assert stack.stop() == 0
    assert not any(map(alive, children))


@pytest.mark.skipif(not psutil.LINUX, reason="only Linux can tie a child to its parent's life")
def test_the_children_die_with_a_killed_launcher_and_it_starts_again(demo):
    children = processes(demo)
    demo.process.kill()
    demo.process.wait()
    wait_until(lambda: not any(map(alive, children)))
    assert demo.start().healthy()


def test_a_port_in_use_gets_a_plain_message(stacks):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"Port {port} is already in use" in refusal(stacks(start=False, port=port))


def test_a_number_that_is_no_port_gets_a_plain_message(stacks):
    assert "70000 is not a port" in refusal(stacks(start=False, port=70000))


def test_a_file_in_place_of_the_data_folder_gets_a_plain_message(stacks):
    stack = stacks(start=False)
    stack.data.write_text("")
    assert f"Cannot use {stack.data} as the data folder" in refusal(stack)


def test_a_bad_line_file_is_named(stacks):
    assert "stations" in refusal(stacks(start=False, line={"code": "T1", "name": "试验线"}))


@pytest.mark.parametrize(
    ("name", "scheme", "message"),
    [
        ("REDIS_URL", "redis", "The Redis that REDIS_URL names cannot be used"),
        ("DATABASE_URL", "postgresql", "The database cannot be used"),
    ],
)
def test_a_service_that_is_down_is_named_without_its_password(stacks, name, scheme, message):
    url = f"{scheme}://lupiao:hush@127.0.0.1:{free_port()}/0"
    output = refusal(stacks(start=False, env={name: url}))
    assert message in output
    assert "hush" not in output


def test_ctrl_c_stops_everything_and_restarts_nothing(demo):
    children, earlier = processes(demo), demo.output
    os.killpg(demo.process.pid, signal.SIGINT)
    assert demo.process.wait(30) == 0
    assert not any(map(alive, children))
    assert demo.output.removeprefix(earlier) == "Stopped.\n"
