import runpy
import smtplib
import socket
import ssl

import pytest
import trustme
from aiosmtpd.smtp import AuthResult

import planner.settings
from planner.environment import SettingError
from planner.teams.mail import Letter, send_letters
from tests.servers import mail_server

UNREACHABLE = "the mail server could not be reached"


def send(*names):
    letters = [Letter(n, f"{n}@example.org", "Hello", "Text", "olive@example.org") for n in names]
    return list(send_letters(letters))


@pytest.fixture
def configure(monkeypatch, settings):
    """Reads the real settings file under these variables, and puts its mail settings in force."""

    def read(url, sender="Maths centre <planner@example.org>"):
        monkeypatch.setenv("SHIFTWRIGHT_MAIL_URL", url)
        monkeypatch.setenv("SHIFTWRIGHT_MAIL_FROM", sender)
        for name, value in runpy.run_path(planner.settings.__file__).items():
            if "EMAIL" in name:
                setattr(settings, name, value)

    return read


def test_without_mail_nothing_connects(configure, monkeypatch):
    configure("", sender="")
    monkeypatch.setattr(smtplib.SMTP, "__init__", lambda *_, **__: pytest.fail("It connected."))
    assert send("ada") == ["mail is not set up"]


@pytest.mark.filterwarnings("ignore:Requiring AUTH", "ignore:Session.login_data")
@pytest.mark.parametrize(
    ("scheme", "option"), [("smtp+starttls", "tls_context"), ("smtps", "ssl_context")]
)
def test_signs_in_only_to_a_server_that_it_trusts(configure, monkeypatch, tmp_path, scheme, option):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)

    def check(server, session, envelope, mechanism, given):
        return AuthResult(success=tuple(given) == (b"olive", b"p@ss/word"), handled=False)

    signing_in = {"authenticator": check, "auth_require_tls": option == "tls_context"}
    with mail_server(auth_required=True, **signing_in, **{option: context}) as server:
        configure(f"{scheme}://olive:p%40ss%2Fword@127.0.0.1:{server.port}")
        assert send("ada") == [UNREACHABLE]
        authority.cert_pem.write_to_path(tmp_path / "authority.pem")
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))
        assert send("ada") == [""]
        configure(f"{scheme}://olive:wrong@127.0.0.1:{server.port}")
        assert send("ben") == ["the mail server refused the planner’s password"]
    assert server.recipients == ["ada@example.org"]
    assert server.letters[0]["From"] == "Maths centre <planner@example.org>"


@pytest.mark.parametrize(
    "url",
    [
        "127.0.0.1",
        "http://olive:hidden@127.0.0.1",
        "smtp://olive:hidden@127.0.0.1:port",
        "smtp://olive:hidden@127.0.0.1?tls=1",
        "smtp://:hidden@127.0.0.1",
        "smtp://olive:hidden%C3%A9@127.0.0.1",
    ],
)
def test_a_wrong_server_is_refused_without_its_password(configure, url):
    with pytest.raises(SettingError, match="SHIFTWRIGHT_MAIL_URL must be") as refusal:
        configure(url)
    assert "hidden" not in str(refusal.value)


@pytest.mark.parametrize(
    "sender", ["", "olive", "olive@", "a@example.org, b@example.org", "a\nb@c"]
)
def test_a_wrong_sender_is_refused(configure, sender):
    with pytest.raises(SettingError, match=r"^SHIFTWRIGHT_MAIL_FROM must be .*$"):
        configure("smtp://127.0.0.1", sender)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("Gül Öztürk, 김은지", "Gül Öztürk, 김은지"),
        ('Ada" <eve@example.org>, "B', 'Ada" <eve@example.org>, "B'),
        ("Ada\r\nBcc: eve@example.org", "Ada Bcc: eve@example.org"),
        ("=?utf-8?q?Eve?=", "= ?utf-8?q?Eve?="),
    ],
)
def test_a_name_stays_text(smtp, name, shown):
    letter = Letter(name, "ada@example.org", name, "Text", "olive@example.org")
    assert list(send_letters([letter])) == [""]
    [arrived] = smtp.letters
    assert smtp.recipients == ["ada@example.org"]
    assert [(to.display_name, to.addr_spec) for to in arrived["To"].addresses] == [
        (shown, "ada@example.org")
    ]
    assert (arrived["Subject"], arrived["Bcc"]) == (shown, None)


@pytest.mark.parametrize("name", ["Marguerite Featherstonehaugh, " * 3, "김은지 Öztürk " * 9])
def test_a_long_name_at_an_accented_domain_is_reached(smtp, name):
    letter = Letter(name, "ada@bücher.example", name, "Text", "olive@example.org")
    assert list(send_letters([letter])) == [""]
    assert smtp.recipients == ["ada@xn--bcher-kva.example"]
    assert smtp.letters[0]["Subject"].strip() == name.strip()


def test_one_failure_does_not_stop_the_rest(smtp):
    smtp.refuses = {"ada@example.org", "ben@example.org"}
    smtp.hangs_up_on = {"cleo@example.org"}
    refused = "the mail server refused the address"
    assert send("ada", "ben", "cleo", "dev") == [refused, refused, UNREACHABLE, ""]
    assert smtp.recipients == ["dev@example.org"]


def test_a_server_that_keeps_failing_is_given_up(smtp):
    smtp.hangs_up_on = {"ada@example.org", "ben@example.org"}
    assert send("ada", "ben", "cleo") == [UNREACHABLE] * 3
    assert not smtp.recipients


def test_a_server_that_never_answers(smtp, settings):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        settings.EMAIL_PORT, settings.EMAIL_TIMEOUT = silent.getsockname()[1], 0.05
        assert send("ada") == [UNREACHABLE]
