import http.client
import json
import socket
from urllib.parse import quote, urlsplit

import pytest

from tests.browsing import served
from tests.knowledge.mechanics.hull.uses import PARENT


@pytest.fixture(scope="module")
def top(tmp_path_factory):
    """A served folder, beside a case that must stay unread."""
    made = tmp_path_factory.mktemp("top")
    (folder := made / "served").mkdir()
    (made / "secret.toml").write_text("kind = 'section'\nhidden_word = 1")
    (folder / "link.toml").symlink_to(made / "secret.toml")
    (folder / "plates.toml").write_text("section.file = '../secret.toml'")
    (folder / "raos.toml").write_text("raos = '../secret.toml'")
    parent = "".join(f"parent.{name} = {value}\n" for name, value in PARENT.items())
    (folder / "hull.toml").write_text(f"{parent}speed_kn = 15")
    return made


@pytest.fixture(scope="module")
def address(top):
    with served(top / "served") as printed:
        yield urlsplit(printed)


@pytest.fixture
def ask(address):
    def send(path, body=None, **headers):
        connection = http.client.HTTPConnection(address.netloc)
        whole = path if path.startswith("/") else address.path + path
        connection.request("GET" if body is None else "POST", whole, body, headers)
        reply = connection.getresponse()
        return reply.status, reply.read().decode()

    return send


def act(ask, action, text="", **values):
    return ask("desk/a/act", json.dumps({"action": action, "text": text, "values": values}))


def test_it_listens_on_loopback(address):
    assert address.hostname == "127.0.0.1"
    with socket.socket() as other:
        # That would be in use too, if the server had bound every address.
        other.bind(("127.0.0.2", address.port))


def test_the_token_the_host_and_the_origin_are_checked(ask, address):
    assert ask("")[0] == ask("", Origin=f"http://{address.netloc}")[0] == 200
    refused = [
        *(ask(path) for path in ("/", "/static/page.js", f"{address.path[:-2]}/", "/%C3%A9/")),
        ask("", Host=f"example.test:{address.port}"),
        ask("desk/a/act", '{"action": "show"}', Origin="http://example.test"),
        ask("desk/a/act", '{"action": "show"}', Origin="null"),
    ]
    assert {status for status, _ in refused} == {403}


@pytest.mark.parametrize(
    "name",
    [
        "../secret.toml",
        "..\\secret.toml",
        "{top}/secret.toml",
        "link.toml",
        "plates.toml",
        "raos.toml",
    ],
)
def test_nothing_outside_the_folder_is_read(ask, top, name):
    status, said = act(ask, "open", name.format(top=top))
    assert (status, "outside the folder" in said, "hidden_word" in said) == (400, True, False)


def test_nor_through_a_value_or_a_static_path(ask):
    act(ask, "begin", "stress")
    assert "outside the folder" in act(ask, "give", raos="../secret.toml")[1]
    assert ask("static/..%2Fserver.py")[0] == 404


@pytest.mark.parametrize(
    ("values", "message"),
    [
        ({"evaluator": "openfoam"}, "starts no other program"),
        ({"evaluator": "command"}, "needs --evaluator-command"),
        ({"evaluator_command": "true"}, "unknown name"),
        ({"rules": "mine.py"}, "unknown name"),
    ],
)
def test_no_command_or_rule_file_is_run(ask, values, message):
    assert act(ask, "open", "hull.toml")[0] == 200
    assert message in act(ask, "give", **values)[1]


def test_uploads_stay_in_the_folder_overwrite_nothing_and_are_limited(ask, top):
    def upload(name, content):
        return json.loads(ask(f"upload?name={quote(name)}", content)[1])

    assert upload("../é.csv", "1") == upload("é.csv", "1") == {"name": "é.csv"}
    assert upload("é.csv", "2") == {"name": "é (2).csv"}
    assert upload("link.toml", "3") == {"name": "link (2).toml"}
    assert "an upload is one of" in upload("rules.py", "")["error"]
    assert sorted(path.name for path in top.iterdir()) == ["secret.toml", "served"]
    assert ask("upload?name=a.igs", "", **{"Content-Length": "100000001"})[0] == 413


@pytest.mark.parametrize(
    "body",
    [
        "",
        "[]",
        '{"action": 1}',
        '{"action": "x"}',
        '{"action": "give", "values": {"a": 1}}',
        '{"action": "why", "text": "\\ud800"}',
    ],
)
def test_a_bad_request_gets_a_message(ask, body):
    status, said = ask("desk/b/act", body)
    assert (status, list(json.loads(said))) == (400, ["error"])
