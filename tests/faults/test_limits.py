import json
import resource
import socket
import time

import pytest
import requests
import websocket

from app.realtime import wire
from app.web.core.bodies import MAX_BODY_BYTES
from tests.support.installation import Installation
from tests.support.server import wait_for
from tests.support.sockets import Socket
from tests.support.traffic import BOARD
from tests.support.world import CAPITOL

PICK = "/api/v1/counties/sacramento/pick"
MEMORY_MARGIN = 256 * 2**20


@pytest.fixture(scope="module")
def capped(tmp_path_factory):
    """A server that may not grow by more than the margin, and that must be the same process at the end."""
    with Installation(tmp_path_factory.mktemp("limits") / "data") as installation:
        worker = installation.seed().serve().worker()
        if hasattr(resource, "prlimit"):
            cap = worker.memory_info().vms + MEMORY_MARGIN
            resource.prlimit(worker.pid, resource.RLIMIT_AS, (cap, cap))
        yield installation
        assert installation.servers[0].worker() == worker
        assert '"level":"error"' not in installation.servers[0].log.read_text()


@pytest.fixture(scope="module")
def token(capped):
    return capped.token("desk")


@pytest.fixture
def live(capped, within):
    """The server, whose processor time for the test is held to the target."""
    worker = capped.servers[0].worker()
    before = sum(worker.cpu_times()[:2])
    yield capped.servers[0]
    within("processor time", sum(worker.cpu_times()[:2]) - before, 5)


def refusal(server, token, body):
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}
    response = requests.post(server.url + PICK, data=body, headers=headers, timeout=60)
    return response.status_code, response.json()["error"]["message"]


def test_a_body_that_is_declared_too_large_is_refused_before_it_is_sent(live, token):
    with socket.create_connection(("127.0.0.1", live.port), timeout=60) as link:
        head = f"POST {PICK} HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {token}\r\nContent-Length: {10**10}\r\n\r\n"
        link.sendall(head.encode())
        assert b" 413 " in link.recv(4096)


def test_a_body_that_ends_before_its_length_is_refused_even_if_it_is_whole_json(live, token):
    body = json.dumps(CAPITOL)
    head = f"POST {PICK} HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {token}\r\nContent-Type: application/json\r\n"
    for missing, status in ((0, b" 200 "), (1, b" 400 ")):
        with socket.create_connection(("127.0.0.1", live.port), timeout=60) as link:
            link.sendall(f"{head}Content-Length: {len(body) + missing}\r\n\r\n{body}".encode())
            link.shutdown(socket.SHUT_WR)
            assert status in link.recv(4096).partition(b"\r\n")[0]


def test_a_body_past_the_limit_is_refused_with_the_limit_even_in_chunks(live, token):
    padded = json.dumps(CAPITOL).encode().ljust(MAX_BODY_BYTES + 1)
    expected = (413, "The request is larger than the limit of 262,144 bytes.")
    assert refusal(live, token, padded) == expected
    assert refusal(live, token, iter([padded])) == expected


@pytest.mark.parametrize(("depth", "status", "words"), [(33, 422, "nested more than 32"), (100_000, 400, "valid JSON")])
def test_a_body_nested_past_the_limit_is_refused(live, token, depth, status, words):
    answer = refusal(live, token, "[" * depth + "]" * depth)
    assert answer[0] == status and words in answer[1]


def doubling(levels):
    return "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, levels))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("#" * 500_001, "500"),
        ("[" * 40 + "]" * 40, "nested more than 30"),
        ("[" * 400_000, "nest"),
        (doubling(60), "aliases make the file too large"),
    ],
    ids=["size", "nesting", "nesting that the parser stops first", "aliases"],
)
def test_yaml_past_a_limit_is_refused_with_the_limit(capped, live, text, words):
    path = "/counties/sacramento/policy/editions"
    assert words in str(live.api_with(capped.token("admin")).post(path, {"text": text}, expect=422)["error"])


@pytest.mark.parametrize(
    ("messages", "code", "words"),
    [
        (["40" + json.dumps({"county": "x" * 5000})], 1009, "4096 bytes"),
        (["3"] * 21, 1008, "20 messages"),
        (['42["status",{}]'], 1003, "Write over HTTP"),
        (['40{"county":' + "[" * 2000], 1003, "Write over HTTP"),
        (["x"], 1003, "Write over HTTP"),
    ],
)
def test_a_socket_that_breaks_a_limit_is_closed_with_the_reason(live, messages, code, words):
    client = Socket(live.url).open()
    client.raw.sock.sendall(b"".join(websocket.ABNF.create_frame(text, 1).format() for text in messages))
    found, reason = client.refusal()
    assert found == code and words in reason


def test_a_huge_socket_message_is_refused_from_its_first_bytes(live):
    client = Socket(live.url).open()
    client.raw.sock.sendall(b"\x81\xff" + (2**40).to_bytes(8, "big") + bytes(4) + b"4" * 5000)
    assert client.refusal()[0] == 1009


def test_a_socket_that_never_signs_in_is_closed(live, full):
    if not full:
        pytest.skip(f"waits {wire.SIGN_IN_SECONDS} seconds, so only `make faults` runs it")
    assert "Not signed in" in Socket(live.url).open().refusal()[1]


def test_compression_is_declined(live):
    offer = ["Sec-WebSocket-Extensions: permessage-deflate; client_max_window_bits"]
    answered = websocket.create_connection(Socket(live.url).url, header=offer, timeout=60).getheaders()
    assert "sec-websocket-accept" in answered and "sec-websocket-extensions" not in answered


def test_a_client_that_stops_reading_is_dropped_and_another_misses_nothing(capped, token, within):
    server = capped.servers[0]
    desk = server.api_with(token)
    hospitals = [each["id"] for each in desk.get(BOARD)["hospitals"] if each["county"] == "sacramento"]
    for hospital in hospitals:  # makes each announcement about 50 kB
        flags = ["advisory", "ct_down", "cath_down"]
        desk.post(f"/facilities/{hospital}/status", {"set": flags, "comment": "🚑" * 500})
    stalled = Socket(server.url, sockopt=[(socket.SOL_SOCKET, socket.SO_RCVBUF, 2048)]).sign_in(token)
    reader, slowest = Socket(server.url).sign_in(token), 0
    version = desk.get(BOARD)["version"]
    for number in range(500):
        began = time.monotonic()
        desk.post(f"/facilities/{hospitals[0]}/status", {"set": ["advisory"], "comment": f"Change {number}"})
        while "statuses" not in (change := reader.next("changed"))["sections"]:
            version += 1
        version += 1
        assert change["version"] == version
        slowest = max(slowest, time.monotonic() - began)
        if server.metric('rightdoor_sockets_cut_off_total{reason="not_reading"}'):
            break
    within("slowest change beside a stalled client", slowest, 1)
    wait_for(lambda: server.metric("rightdoor_sockets ") == 1, "the stalled client to be dropped")
    stalled.raw.sock.close()


def test_a_message_that_arrives_in_many_pieces_is_one_message(live, token):
    client = Socket(live.url).open(token)
    client.raw.sock.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    for byte in websocket.ABNF.create_frame('40{"county": "sacramento"}', websocket.ABNF.OPCODE_TEXT).format():
        client.raw.sock.sendall(bytes([byte]))
        time.sleep(0.02)
    while not (text := client.raw.recv()).startswith("40"):
        assert text.startswith("42"), text


@pytest.mark.parametrize(("frame", "code"), [(b"\x83\x80\0\0\0\0", 1002), (b"\x81\x81\0\0\0\0\xff", 1007)])
def test_bytes_that_break_the_protocol_are_closed_with_their_own_code(live, token, frame, code):
    client = Socket(live.url).open(token)
    client.raw.sock.sendall(frame)
    assert client.refusal()[0] == code
