"""The plug-in's zip on a real WordPress, used by an Author."""

import json
import re
import tempfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

import aicpm
from aicpm._publish.records import write_records
from tests.support.browser import embed_report, settled_badge
from tests.support.generators import SIGNER, TRUST
from tests.support.installed import attempt, run
from tests.support.pages import HALL, RIVER
from tests.support.paths import ROOT
from tests.support.reports import states

SCRIPT = ROOT / "scripts/wordpress"
QUOTED = "It's \"safe\" -- for now... but don't drive through standing water, however shallow."
LONG = " ".join(f"word{number}" for number in range(70))
REMOVED = "An editor took this sentence out before anyone outside the newsroom could read it."

CALL = """async ([method, route, body, nonce]) => {
    const headers = {"content-type": "application/json"};
    if (nonce) headers["x-wp-nonce"] = await (await fetch("/wp-admin/admin-ajax.php?action=rest-nonce")).text();
    const reply = await fetch(`/?rest_route=${route}`, {method, headers, body: body && JSON.stringify(body)});
    return [reply.status, await reply.json()];
}"""  # noqa: E501


def signed(*texts, model="m"):
    return write_records(SIGNER.sign(text, model_id=model) for text in texts).decode()


class User:
    def __init__(self, chromium, url, name=None):
        self.page = chromium.new_context(base_url=url).new_page()
        if name:
            self.page.request.get("/wp-login.php")
            self.page.request.post(
                "/wp-login.php", form={"log": name, "pwd": "test"}, max_redirects=0
            )
        self.page.goto("/wp-login.php")

    def call(self, method, route, body=None, *, nonce=True):
        return self.page.evaluate(CALL, [method, route, body, nonce])

    def attach(self, post, records, **options):
        return self.call("POST", f"/aicpm/v1/posts/{post}/records", {"records": records}, **options)

    def publish(self, *paragraphs, records=None, **fields):
        content = "".join(f"<p>{text}</p>" for text in paragraphs)
        fields |= {"title": "News", "content": content, "status": "publish"}
        post = self.call("POST", "/wp/v2/posts", fields)[1]["id"]
        assert not records or self.attach(post, records)[0] == 200
        return post


@pytest.fixture(scope="module")
def wordpress(released):
    with tempfile.TemporaryDirectory() as short_enough_for_a_socket:
        folder = Path(short_enough_for_a_socket, "wp")
        started = attempt(SCRIPT, "start", folder, *released.glob("aicpm-wordpress-*.zip"))
        if started.returncode == 3:
            pytest.skip(started.stderr.strip())
        assert started.returncode == 0, started.stderr
        yield started.stdout.strip()
        log = (folder / "debug.log").read_text() if (folder / "debug.log").exists() else ""
        run(SCRIPT, "stop", folder)
        run("flock", "--wait", "30", folder / "db/aria_log_control", "true")
    assert "plugins/aicpm" not in log


@pytest.fixture(scope="module")
def users(chromium, wordpress):
    return {name: User(chromium, wordpress, name) for name in ("admin", "author", "other", None)}


@pytest.fixture
def author(users):
    users["author"].page.goto("/wp-login.php")
    yield users["author"]
    for post in users["admin"].call("GET", "/wp/v2/posts")[1]:
        users["admin"].call("DELETE", f"/wp/v2/posts/{post['id']}")


@pytest.fixture
def reader(users):
    return users[None].page


def manifests_at(reader, address):
    source = reader.request.get(address).text()
    return re.findall(r'<script type="application/aicpm\+json">(.*?)</script>', source)


def test_an_author_attaches_records_and_a_reader_sees_them_verified(author, users, reader):
    page = author.page
    page.goto("/wp-admin/post-new.php")
    page.get_by_role("button", name="Close dialog").click()
    page.get_by_role("textbox", name="Add title").fill("Floods")
    page.keyboard.press("Enter")
    for text in RIVER, QUOTED:
        page.keyboard.insert_text(text)
        page.keyboard.press("Enter")
    page.get_by_label("Post", exact=True).click()
    page.get_by_role("button", name="AI provenance").click()

    page.get_by_label("Or paste records").fill("<img src=x onerror=alert(1)>")
    page.get_by_role("button", name="Attach", exact=True).click()
    expect(page.get_by_role("alert").filter(has_text="Record 1 is not a chunk")).to_be_visible()
    file = {
        "name": "a.jsonl",
        "mimeType": "text/plain",
        "buffer": signed(RIVER, QUOTED).encode("utf-16"),
    }
    page.get_by_label("Attach files of records").set_input_files(file)
    expect(page.get_by_text("2 records are attached.")).to_be_visible()

    page.get_by_role("button", name="Publish", exact=True).click()
    page.get_by_label("Editor publish").get_by_role("button", name="Publish", exact=True).click()
    address = page.get_by_role("link", name="View Post", exact=True).first.get_attribute("href")
    reader.goto(address)
    assert "signer not confirmed" in settled_badge(reader)
    assert "aicpm" not in reader.locator("body").inner_text()

    settings = users["admin"].page
    for store, notice in (TRUST.read_text(), "Settings saved"), ("{}", "were not changed"):
        settings.goto("/wp-admin/options-reading.php")
        settings.get_by_label("Trusted AI providers").fill(store)
        settings.get_by_role("button", name="Save Changes").click()
        expect(settings.get_by_text(notice)).to_be_visible()
    reader.reload()
    assert "• verified" in settled_badge(reader)
    assert [chunk["typeset"] for chunk in embed_report(reader)["aicpm"]["chunks"]] == [False, True]


@pytest.mark.parametrize("theme", ["twentytwentyone", "twentytwentythree"])
def test_a_list_page_has_the_passages_that_it_shows_whole(author, users, reader, theme):
    admin = users["admin"].page
    admin.goto("/wp-admin/themes.php")
    for link in admin.locator(f'[data-slug="{theme}"] a.activate').all():
        admin.goto(link.get_attribute("href"))
    author.publish(RIVER, LONG, records=signed(RIVER, LONG), date="2020-01-01T00:00:00")
    author.publish(HALL, records=signed(HALL))
    author.publish(QUOTED, records=signed(QUOTED), password="secret")
    unsigned = author.publish("By hand.")

    reader.goto("/")
    assert theme in reader.content()
    report = embed_report(reader)
    assert states(report) == ["verified", "verified"]
    assert not any(chunk["warnings"] for chunk in report["aicpm"]["chunks"])
    assert "aicpm" not in reader.request.get(f"/?p={unsigned}").text()


def test_an_edit_shows_and_no_records_text_is_published(author, reader):
    records = [json.loads(line) for line in signed(RIVER, REMOVED, "Short one.").splitlines()]
    records[0]["chunk"]["extensions"]["original"] = records[0]["chunk"]["text"] = RIVER
    edited = RIVER.replace("two metres", "ten metres")
    post = author.publish(edited, "Short one.", records=json.dumps(records, indent=2))

    reader.goto(f"/?p={post}")
    found = states(embed_report(reader))
    assert found == ["edited:hash_mismatch", "unverifiable:text_not_found", "verified"]
    (manifest,) = manifests_at(reader, f"/?p={post}")
    assert not re.search("two metres|An editor|newsroom|Short one", manifest)
    assert "sig_b64u" not in reader.request.get(f"/?rest_route=/wp/v2/posts/{post}").text()


def test_markup_in_a_record_stays_text(author, reader):
    model = '</script><script>window.ran = 1</script> \\ " &amp; 模型'
    post = author.publish(RIVER, records=signed(RIVER, model=model))
    reader.goto(f"/?p={post}")
    (chunk,) = aicpm.verify(reader.request.get(reader.url).body()).chunks
    assert (chunk.state, chunk.model_id, reader.evaluate("window.ran")) == ("verified", model, None)


def test_only_who_may_edit_the_post_reaches_its_records(author, users, reader):
    post = author.publish(RIVER, records=signed(RIVER))
    own, route = users["other"].publish(HALL), f"/aicpm/v1/posts/{post}/records"
    body = {"records": signed(HALL), "post": own}
    for method in "GET", "POST", "DELETE":
        given = body if method == "POST" else None
        assert users["other"].call(method, route, given)[0] == 403
        assert users[None].call(method, route, given, nonce=False)[0] == 401
        assert author.call(method, route, given, nonce=False)[0] == 401
    assert len(author.call("GET", route)[1]) == 1
    assert author.call("DELETE", route) == [200, []]
    assert manifests_at(reader, f"/?p={post}") == []


def test_bad_records_are_refused_whole_with_the_cause(author):
    good, post = signed(RIVER), author.publish(RIVER)
    record = json.loads(good)

    def changed(part, **fields):
        return json.dumps(record | {part: record[part] | fields})

    for records, cause in [
        (" \n", "no records"),
        (good + good[:-9], "Record 2 is not a chunk record"),
        (TRUST.read_text(), "Record 1 is not a chunk record"),
        ('[{"record_version": 1, "provider": "x"}]', "no usable “provider_id”"),
        (changed("chunk", sig_b64u="short"), "no usable “sig_b64u”"),
        (changed("chunk", text_len="90"), "no usable “text_len”"),
        (changed("chunk", model_id=["m"]), "no usable “model_id”"),
        (changed("chunk", signed_payload={"text": RIVER}), "signed_payload"),
        (changed("provider", key_id="other"), "names one key and carries another"),
        (good + changed("chunk", sig_b64u="A" * 86), "Two different records have the id"),
        (good + changed("provider", public_key_b64u="A" * 43), "Two different keys"),
    ]:
        status, reply = author.attach(post, records)
        assert (status, cause in reply["message"]) == (400, True), reply
    assert author.call("GET", f"/aicpm/v1/posts/{post}/records")[1] == []
    assert len(author.attach(post, f"\ufeff{good}{good}".replace("\n", "\r\n"))[1]) == 1
