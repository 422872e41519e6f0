"""What the plug-in prints for readers, and its routes, on a real WordPress."""

import json
import re
from contextlib import nullcontext
from html import unescape

import pytest
from playwright.sync_api import expect

import aicpm
from aicpm._core import b64
from aicpm._core.trust import TrustStore
from aicpm._core.unread import _UNREAD
from aicpm._readers.html import parse_html, read_html
from aicpm._readers.markdown import to_html
from tests.support import links, made_up
from tests.support.browser import badge, embed_report, settled_badge
from tests.support.generators import SIGNER, TRUST
from tests.support.originals import stripped_copy
from tests.support.pages import HALL, RIVER
from tests.support.paths import RELEASED_WITH_HINTS, RELEASED_WITH_LABELS, RELEASED_WITH_MARKS, ROOT
from tests.support.reports import states
from tests.support.wordpress import Editor, manifests_at, marked, paragraph, signed, verified_at
from tests.support.wordpress_pictures import (
    ROUTE,
    gallery,
    imported,
    labels_at,
    labels_in_place,
    source_at,
)

QUOTED = "It's \"safe\" -- for now... but don't drive through standing water, however shallow."
LONG = " ".join(f"word{number}" for number in range(70))
REMOVED = "An editor took this sentence out before anyone outside the newsroom could read it."
REWRITTEN = "Wordpress :) takes a 2x4 (tm) 8-) board;) for ``Wordpress'' :mrgreen: & <b> 1920x1080"
MORE = "<!-- wp:more -->\n<!--more-->\n<!-- /wp:more -->"

only_once = pytest.mark.parametrize("site", ["newer"], indirect=True)


def records_in(span, text):
    """The line that the post keeps for a mark."""
    record = json.loads(b64.decode_either(re.search('signed="(.*?)"', span)[1]))
    return json.dumps(record | {"text": text}) + "\n"


def query(inside="post-content", **attributes):
    attributes["query"] = {"perPage": attributes.pop("perPage", 9), "postType": "post"}
    return (
        f"<!-- wp:query {json.dumps({'queryId': 1} | attributes)} --><div class='wp-block-query'>"
        f"<!-- wp:post-template --><!-- wp:{inside} /--><!-- /wp:post-template -->"
        "<!-- wp:query-pagination --><!-- wp:query-pagination-previous /-->"
        "<!-- wp:query-pagination-next /--><!-- /wp:query-pagination --></div><!-- /wp:query -->"
    )


def states_at(reader, address):
    return states(aicpm.verify(reader.request.get(address).body()).to_dict())


def test_an_administrator_says_whose_keys_to_trust(author, users, reader):
    reader.goto(f"/?p={author.publish(RIVER, QUOTED, records=signed(RIVER, QUOTED))}")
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


def test_what_the_released_plug_in_saved_works_and_its_secrets_stay_private(author, site, reader):
    saved = json.loads((RELEASED_WITH_HINTS / "wordpress.json").read_text())
    post = author.publish(*(RELEASED_WITH_HINTS / "answer.md").read_text().split("\n\n"))
    site.php(
        "update_post_meta($argv[1], '_aicpm_records', wp_slash($argv[2]));"
        "update_option('aicpm_trust', $argv[3]);",
        *(post, saved["_aicpm_records"], saved["aicpm_trust"]),
    )
    reader.goto(f"/?p={post}")
    report = embed_report(reader)
    assert (report["status"], states(report)) == ("verified_manifest_intact", ["verified"] * 3)
    store = json.loads(saved["aicpm_trust"])
    assert store.pop("watermark_keys")[0]["key"] not in reader.content()
    assert json.loads(reader.locator("[data-trust]").get_attribute("data-trust")) == store


def restored(release, author, site):
    """The post that a release saved, with its records as they were stored, and its content."""
    saved = json.loads((release / "wordpress.json").read_text())
    post = author.publish(saved["post_content"])
    store = "update_post_meta($argv[1], '_aicpm_records', wp_slash($argv[2]));"
    site.php(store, post, saved["_aicpm_records"])
    return post, saved["post_content"]


@only_once
def test_a_post_with_the_released_marks_opens_whole(author, site, reader):
    post, content = restored(RELEASED_WITH_MARKS, author, site)
    assert states_at(reader, f"/?p={post}") == ["verified", "edited:hash_mismatch", "verified"]
    assert "two metres" in "".join(manifests_at(reader, f"/?p={post}"))

    unmarked = re.sub("</?span.*?>", "", content)
    author.call("POST", f"/wp/v2/posts/{post}", {"content": unmarked + paragraph(REMOVED)})
    assert sorted(states_at(reader, f"/?p={post}")) == ["edited:hash_mismatch", *["verified"] * 3]


@only_once
def test_released_marks_in_lists_and_around_bold_words_open_in_the_editor(author, site, reader):
    post, _ = restored(RELEASED_WITH_LABELS, author, site)
    assert states_at(reader, f"/?p={post}") == ["verified", "edited:hash_mismatch", "verified"]
    assert "The school hall stays open all night" in "".join(manifests_at(reader, f"/?p={post}"))
    Editor(author.page, post).expect_states("Unchanged", "Edited", "Unchanged", "Gone")


@only_once
def test_the_present_text_decides_and_marks_are_hints(author, reader):
    up, down = marked("Up Down", "Up", "Down", chunk_id="the-list")
    items, (river,) = f"<!-- wp:html --><ul><li>{up}</li><li>{down}</li></ul>", marked(RIVER)
    items += "<!-- /wp:html -->"
    cells = items.replace("ul>", "table>").replace("li>", "td>")
    records = records_in(up, "Up Down") + records_in(river, RIVER) + signed("Safety", "Stay dry.")
    with_link = SIGNER.sign_with_links("With a link.", model_id="m")
    linked = re.search("<p>(.*</a>)", to_html(with_link.text))[1]
    records += signed(f"{HALL} {LONG}") + json.dumps(with_link.records[0].to_dict())
    post = author.publish("None yet.", records=records)
    for blocks, expected in [
        ([items, items], {"Up Down"}),
        ([cells, "Between.", cells, cells], {"Up Down"}),
        ([items, items.replace("Down", "Out")], {"Up Down"}),
        ([items.replace(down, "Down")], {"Up Down"}),
        ([river.replace("two", "ten"), RIVER], {RIVER}),
        ([f"Mine. {RIVER} Stay dry. Mine.", "Safety"], {RIVER, "Stay dry.", "Safety"}),
        ([f"<!-- classic -->\n\n{HALL}\n\n{LONG}"], {f"{HALL} {LONG}"}),
        (["<!-- wp:code --><pre><code>Safety</code></pre><!-- /wp:code -->"], {"Safety"}),
        ([linked], {"With a link."}),
        (["Safety comes first.", RIVER[:50]], set()),
    ]:
        content = "".join(own if "<!--" in own else paragraph(own) for own in blocks)
        author.call("POST", f"/wp/v2/posts/{post}", {"content": content})
        assert verified_at(reader, f"/?p={post}") == expected, blocks
        assert len(states_at(reader, f"/?p={post}")) == len(expected), blocks


@only_once
def test_a_save_adds_its_records_and_drops_none(author, users):
    post, (good, late) = (
        author.publish(HALL, records=signed(RIVER)),
        signed(HALL, LONG).split("\n")[:2],
    )

    def save(user, route, *records):
        draft = {"post": post, "records": list(records)}
        assert user.call("POST", route, {"title": "New", "aicpm_draft": draft})[0] == 200
        kept = author.call("GET", f"/wp/v2/posts/{post}&context=edit")[1]["aicpm_records"]
        return [record["text"] for record in kept]

    assert save(author, f"/wp/v2/posts/{post}", "x", {"chunk": 1}, json.loads(good)) == [
        RIVER,
        HALL,
    ]
    others = f"/wp/v2/posts/{users['other'].publish('Mine.')}"
    assert save(users["other"], others, json.loads(late)) == [RIVER, HALL]


def test_only_the_authors_own_shortcodes_run(author, reader):
    text = "Write [gallery] or [embed]x[/embed] or [caption width=9]this[/caption] there."
    own = '[caption width="9" caption="Own"]Mine[/caption]'
    for post in (
        author.publish(*marked(text), own),
        author.publish(text, own, records=signed(text)),
        author.publish(f"Mine. {text}", own, records=signed(text)),
        author.publish(f"{text} {links.link(text)}", own),
    ):
        assert states_at(reader, f"/?p={post}") == ["verified"]
        assert "wp-caption-text" in reader.request.get(f"/?p={post}").text()
    assert set(states_at(reader, "/")) <= {"verified"}


@only_once
def test_an_excerpt_claims_none_of_the_authors_words_and_keeps_a_line_break(author, reader):
    lines = "Roses are red, violets are blue."
    (heading,), (poem,) = marked("Safety"), marked(lines, lines.replace(", ", ",<br>"))
    records = records_in(heading, "Safety") + records_in(poem, lines)
    author.publish("Safety is my own word.", heading, poem, records=records)
    assert (verified_at(reader, "/"), states_at(reader, "/")) == ({lines}, ["verified"])


@only_once
def test_a_theme_that_filters_the_content_shows_no_manifest(author, site, reader):
    post = author.publish(*marked(RIVER), f"Mine. {HALL}", records=signed(HALL))
    source = site.php(
        """wp(['p' => $argv[1]]);
        remove_action('template_redirect', 'redirect_canonical');
        do_action('template_redirect');
        the_post();
        echo wp_kses_post(apply_filters('the_content', get_the_content()));
        wp_footer();""",
        post,
    )
    assert states(aicpm.verify(source).to_dict()) == ["verified"] * 2
    assert "sig_b64u" not in read_html(parse_html(source)).text


def test_search_and_compared_revisions_overlook_the_marks(author, site, reader):
    post, plain = author.publish(*marked(RIVER)), author.publish("We signed it.")
    for words, found in {"signed": [plain], "eyJyZWNv": [], "metres -passage": [post]}.items():
        reply = reader.request.get("/?rest_route=/wp/v2/posts", params={"search": words})
        assert [own["id"] for own in reply.json()] == found, words
    author.call("POST", f"/wp/v2/posts/{post}", {"content": paragraph(marked(HALL)[0])})
    compared = site.php(
        """require ABSPATH . 'wp-admin/includes/revision.php';
        $latest = key(wp_get_post_revisions($argv[1]));
        echo json_encode(wp_get_revision_ui_diff($argv[1], 0, $latest));""",
        post,
    )
    assert HALL[:20] in compared
    assert not re.search("aicpm|/span&gt;", compared)


# The site can reach no host. This sends what it asks of any provider to the test's own server.
TO_LOOPBACK = """<?php add_filter('pre_http_request', fn ($reply, $options, $url) =>
    preg_match('~^https://(\\w+\\.example/.*)~', $url, $found)
        ? wp_remote_get("%s/$found[1]", ['reject_unsafe_urls' => false] + $options)
        : $reply, 10, 3);
    define('WP_ACCESSIBLE_HOSTS', '127.0.0.1');"""


@only_once
def test_an_administrator_adds_and_removes_providers_by_domain(author, users, site, server, reader):
    post, page = author.publish(*marked(RIVER)), users["admin"].page
    (own,) = json.loads(TRUST.read_text())["providers"]
    second = own | {"provider_id": "second.example", "keys": [{"key": "B" * 42 + "A"}]}
    cut = second | {"provider_id": "cut.example", "keys": [{"key": "B" * 40}]}

    def store(*providers):
        return json.dumps({"version": 1, "providers": providers})

    def serve(host, *providers, **options):
        server.add(store(*providers), f"/{host}/.well-known/aicpm.json", **options)

    def save(label, value, notice="Settings saved"):
        field = page.get_by_label(label)
        field.check() if value is True else field.fill(value)
        with page.expect_navigation():
            page.get_by_role("button", name="Save Changes").click()
        expect(page.locator(".settings-error")).to_contain_text(notice)
        return page.locator("tr", has_text="on your list").locator("strong").all_inner_texts()

    def trust_in_the_post():
        source = reader.request.get(f"/?p={post}").text()
        public = json.loads(unescape(re.search('data-trust="(.*?)"', source)[1]))
        return aicpm.verify(source, trust=public).chunks[0].key_trust

    plugin = site.folder / "site/wp-content/mu-plugins/loopback.php"
    plugin.parent.mkdir(exist_ok=True)
    plugin.write_text(TO_LOOPBACK % server.url)
    for host in "writer.example", "second.example", "cut.example", "empty.example":
        serve(host, own, second, cut)
    serve("moved.example", status=302, location=f"{server.url}/elsewhere")
    page.goto("/wp-admin/options-reading.php")
    add, both = "Add an AI provider", ["writer.example", "second.example"]
    assert save(add, "https://Writer.example/chat") == both[:1]
    assert save(add, "second.example") == both
    assert save(add, "cut.example", "“key” is missing, cut short") == both
    assert save(add, "empty.example", "lists no key under that name") == both
    assert save(add, "moved.example", "status 302") == both
    assert save(add, "two words", "not a domain name") == both
    page.get_by_label("Remove second.example").check()
    assert save("Trusted AI providers", store(own, cut), "“key” of cut.example") == both
    assert (trust_in_the_post(), "/elsewhere" in server.paths()) == ("pinned", False)

    for keys in [key | {"revoked": True} for key in own["keys"]], own["keys"]:
        serve("writer.example", own | {"keys": keys})
        save(add, "writer.example")
        assert trust_in_the_post() == "revoked"

    as_released = "update_option('aicpm_trust', $argv[1]);"
    site.php(as_released, store(cut, own))
    page.reload()
    expect(page.get_by_text("Its keys cannot be used")).to_be_visible()
    assert trust_in_the_post() == "pinned"
    assert save("Remove cut.example", True) == both[:1]
    plugin.unlink()


@only_once
def test_the_plug_in_refuses_the_trust_stores_that_the_verifier_refuses(site):
    key = {"key": "B" * 42 + "A"}
    values = (
        None,
        1,
        True,
        "",
        "B" * 40,
        "B" * 44,
        [],
        "2030-01-01T00:00:00Z",
        "2030-02-30T00:00:00Z",
    )
    keys = [key | {f: v} for f in ("key", "revoked", "not_before", "not_after") for v in values]
    stores = [{"providers": [{"provider_id": "a", "keys": [own]}]} for own in keys]
    stores += [{"providers": [{"provider_id": v, "keys": [key]}]} for v in values]
    stores += [{"providers": [{"provider_id": "a", "keys": v}]} for v in values]
    stores += [{"c2pa_anchors": [{"purpose": "signer", "certificate": v}]} for v in values]
    stores += [{"trstd_authorities": [{"domain": "a", "jwksUrl": v}]} for v in values]
    stores += [{"identity_issuers": v} for v in values]
    stores += [{"identity_issuers": [{"did": "a", "keys": v}]} for v in values]
    stores = [{"version": 1, "providers": []} | store for store in stores]
    code = "echo json_encode(array_map('Aicpm\\problem_with', json_decode($argv[1], true)));"
    for store, problem in zip(stores, json.loads(site.php(code, json.dumps(stores))), strict=True):
        with pytest.raises(aicpm.InputError) if problem else nullcontext():
            TrustStore(store)


def test_every_file_of_the_embed_is_asked_for_by_version(author, users):
    page, asked = users["other"].page.context.new_page(), []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"/?p={author.publish(*marked(RIVER))}")
    settled_badge(page)
    versions = [url.partition("?")[2] for url in asked if "/plugins/aicpm/" in url]
    assert len(versions) > 3
    assert all(version.startswith(f"ver={aicpm.__version__}") for version in versions)


def test_a_passage_that_a_cut_divides_is_left_out_until_it_is_whole(author, users, reader):
    first, second = marked(f"{HALL} {QUOTED}", HALL, QUOTED)
    post = author.publish(*marked(RIVER), first, MORE, second, LONG, records=signed(LONG))
    assert states_at(reader, f"/?p={post}") == ["verified"] * 3
    page = users["admin"].publish(*marked(REMOVED), query(), kind="pages")
    assert states_at(reader, f"/?page_id={page}") == ["verified"] * 2


def test_a_list_that_turns_its_pages_in_place_has_each_ones_result(author, users, site, reader):
    if site.version == "installed":
        pytest.skip("WordPress 6.1 has no such lists")
    author.publish(RIVER, records=signed(RIVER), date="2020-01-01T00:00:00")
    author.publish(HALL.replace("seven", "six"), records=signed(HALL), date="2021-01-01T00:00:00")
    author.publish("By hand.")
    listing = query("post-excerpt", perPage=1, enhancedPagination=True)
    page = users["admin"].publish(listing, kind="pages")
    reader.goto(f"/?page_id={page}", wait_until="networkidle")
    reader.evaluate("window.stayed = true")
    for link, word in ("Next", "edited"), ("Next", "not confirmed"), ("Previous", "edited"):
        reader.get_by_role("link", name=f"{link} Page").click()
        expect(badge(reader)).to_contain_text(word)
        assert len(states(embed_report(reader))) == 1
    assert reader.evaluate("window.stayed")


def test_wordpress_rewrites_no_signed_word(author, users, reader):
    own = "My own Wordpress :)"
    post = author.publish(*marked(REWRITTEN, model="a Wordpress [gallery] model"), own)
    page = users["admin"].publish(query(), kind="pages")
    for address in f"/?p={post}", f"/?page_id={page}":
        assert states_at(reader, address) == ["verified"]
        assert "My own WordPress 🙂" in reader.request.get(address).text()
    text = REWRITTEN.partition("&")[0]
    assert states_at(reader, f"/?p={author.publish(text, records=signed(text))}") == ["verified"]


def test_a_post_with_only_links_gets_the_badge_and_keeps_its_words(author, reader):
    text = "Wordpress is fine :)"
    linked, plain = author.publish(f"{text} {links.link(text)}"), author.publish(text)
    source = reader.request.get(f"/?p={linked}").text()
    assert states(aicpm.verify(source.encode()).to_dict()) == ["verified"]
    assert ("embed/aicpm.js" in source, "aicpm+json" in source) == (True, False)
    assert "embed/aicpm.js" not in reader.request.get(f"/?p={plain}").text()


def test_the_visible_label_is_on_signed_posts_and_changes_no_share(author, users, site, reader):
    post, unsigned = author.publish(*marked(RIVER), HALL), author.publish(HALL)
    before = aicpm.verify(reader.request.get(f"/?p={post}").body())
    settings = users["admin"].page
    settings.goto("/wp-admin/options-reading.php")
    settings.get_by_label("Label on posts with AI text").select_option("ai-assisted")
    settings.get_by_role("button", name="Save Changes").click()
    expect(settings.get_by_text("Settings saved")).to_be_visible()
    reader.goto(f"/?p={post}")
    assert embed_report(reader)["aicpm"]["summary"]["verified_chunks"] == 1
    reader.get_by_role("button", name="AI text, reviewed by a person").click()
    expect(reader.get_by_role("dialog", name="AI provenance")).to_be_visible()
    assert aicpm.verify(reader.request.get(reader.url).body()).badge == before.badge
    assert reader.locator("[data-aicpm-chunk][ai-disclosure=ai-assisted]").count() == 1
    assert "aicpm-label" not in reader.request.get(f"/?p={unsigned}").text()
    site.php("delete_option('aicpm_disclose');")


def test_feeds_and_the_rest_api_get_the_text_alone(author, reader):
    post = author.publish(*marked(RIVER), HALL, records=signed(HALL))
    for address in "/?feed=rss2", f"/?rest_route=/wp/v2/posts/{post}":
        text = reader.request.get(address).text()
        assert RIVER[:20] in text
        assert not re.search("data-aicpm|aicpm_records|sig_b64u", text)


def test_marks_that_cannot_be_read_or_that_disagree_spoil_no_other(author, reader):
    broken = '<span data-aicpm-signed="e30">One.</span> <span data-aicpm-signed="--">Two.</span>'
    rivals = [*marked(RIVER, chunk_id="the-same-id"), *marked(HALL, chunk_id="the-same-id")]
    post = author.publish(broken, *rivals, *marked(LONG))
    assert states_at(reader, f"/?p={post}") == ["verified"] * 2


def test_a_new_signature_of_the_same_text_replaces_the_old(author, reader):
    post = author.publish(RIVER, HALL, records=signed(RIVER, HALL))
    author.attach(post, signed(RIVER, model="newer"))
    report = aicpm.verify(reader.request.get(f"/?p={post}").body())
    assert sorted(chunk.model_id for chunk in report.chunks) == ["m", "newer"]


def test_the_editors_hook_works_outside_the_dashboard(site):
    code = "do_action('enqueue_block_editor_assets'); echo wp_script_is('aicpm-editor');"
    assert site.php(code) == "1"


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
    assert found == ["edited:hash_mismatch", "verified"]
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


def test_the_plug_in_finds_the_language_that_python_finds(site):
    cases = json.loads((ROOT / "tests/support/language-tags.json").read_text())
    found = site.php(
        r"""echo json_encode(array_map('Aicpm\\language_for', json_decode($argv[1])));
        add_filter('locale', fn () => 'ar');
        Aicpm\load_translation();
        require ABSPATH . 'wp-admin/includes/admin.php';
        echo "\n", Aicpm\Words\provider_keys(['count' => 2]);
        echo "\n", Aicpm\label_wording()[1]['edited'];
        echo "\n", get_plugin_data(Aicpm\PLUGIN_FILE, false)['Description'];""",
        json.dumps([wanted.replace("-", "_") for wanted in cases]),
    )
    tags, keys, label, description = found.splitlines()
    assert (json.loads(tags), keys) == (list(cases.values()), "(مفتاحان)")
    assert label.startswith("AI · معدَّلة")
    assert description.startswith("تبيّن للقرّاء")


@pytest.mark.parametrize("site", ["installed"], indirect=True)
def test_no_word_of_the_settings_bypasses_the_catalogue(site, reader):
    fields = site.php(
        r"""$messages = json_decode($argv[1], true);
        $look_up = fn ($same, $english, $id) => $messages["$id\x04$english"][0];
        add_filter('gettext_with_context_aicpm', $look_up, 10, 3);
        require ABSPATH . 'wp-admin/includes/admin.php';
        foreach ($wp_filter['admin_init'][10] as ['function' => $hook]) {
            if ($hook instanceof Closure) $hook();
        }
        Aicpm\checked_trust('{}');
        settings_errors();
        do_settings_fields('reading', 'default');""",
        json.dumps(made_up.messages("plugin")),
    )
    reader.set_content(fields)
    expect(reader.locator("select, textarea, .settings-error")).to_have_count(3)
    assert made_up.in_english(made_up.shown(reader.locator("body"))) == []


def test_the_plug_in_knows_each_warning_that_a_file_was_not_read():
    source = (ROOT / "integrations/wordpress/media/original.ts").read_text()
    listed = re.search(r"const UNREAD\b.*? = \[(.*?)\]", source, re.DOTALL)[1]
    assert set(re.findall(r"\w+", listed)) == set(_UNREAD)


def pictures_found_to_be(site, author, *findings):
    pictures = imported(site, {f"p{n}.jpg": stripped_copy(n) for n in range(len(findings))})
    for picture, finding in zip(pictures, findings, strict=True):
        assert author.call("POST", picture.route, {"finding": finding})[0] == 200
    return pictures


@pytest.mark.parametrize("site", ["newer"], indirect=True)
def test_each_ai_picture_has_one_label_in_its_corner_without_scripts(author, site, chromium):
    ai, edited, photo = pictures_found_to_be(site, author, "generated", "edited", "nothing")
    blocks = ai.image(is_linked=True), gallery(edited, photo, ai), ai.cover(), photo.cover()
    blocks += edited.cover(is_fixed=True), photo.video(), ai.video()
    post = author.publish(*blocks, featured_media=ai.id)
    with chromium.new_context(base_url=site.url, java_script_enabled=False) as context:
        visitor = context.new_page()
        for theme in "twentytwentyone", "twentytwentythree":
            site.php("switch_theme($argv[1]);", theme)
            visitor.goto(f"/?p={post}")
            words = [f"AI-{word}" for word in ["generated", "generated", "edited"] * 2]
            words.append("AI-generated")
            assert visitor.locator(".aicpm-picture-label").all_inner_texts() == words
            assert visitor.locator("[ai-disclosure=ai-assisted]").count() == 2
            assert visitor.locator("video[ai-disclosure=ai-autonomous] + span").count() == 1
            assert "plugins/aicpm" not in visitor.content()
            for width in 390, 1280:
                visitor.set_viewport_size({"width": width, "height": 800})
                assert labels_in_place(visitor) == [True] * 7, (theme, width)


@pytest.mark.parametrize("site", ["installed"], indirect=True)
def test_the_publisher_has_the_last_word_on_a_picture(author, site, reader):
    ai, photo = pictures_found_to_be(site, author, "generated", "nothing")
    address = "/?p={}".format(
        author.publish(
            ai.img(' ai-disclosure="human-only"'),
            '<img src="/elsewhere.jpg" ai-disclosure="ai-assisted">',
            f'<img src="/from-another-site.jpg" class="wp-image-{ai.id}">',
            f"<a href='/'><picture><source srcset={ai.src}><img src={ai.src}></picture></a>",
            photo.img(),
        )
    )
    assert labels_at(reader, address) == ["AI-edited", "AI-generated"]
    assert (
        '</a><span class="aicpm-picture-label" lang="en" style="position-anchor:--aicpm-picture-2">'
    ) in source_at(reader, address)
    assert 'ai-disclosure="human-only"' in source_at(reader, address)

    author.call("POST", ai.route, {"choice": "none"})
    author.call("POST", photo.route, {"choice": "generated"})
    author.call("POST", ai.route, {"finding": "edited"})
    site.php("add_filter('sanitize_option_WPLANG', fn () => 'de_DE'); update_option('WPLANG', '');")
    try:
        assert labels_at(reader, address) == ["AI · Mit KI bearbeitet", "AI · KI-generiert"]
    finally:
        site.php("delete_option('WPLANG');")
    assert author.call("GET", ai.route)[1]["choice"] == "none"


@pytest.mark.parametrize("site", ["newer"], indirect=True)
def test_a_pictures_label_stays_out_of_passages_excerpts_and_feeds(author, site, reader):
    (ai,) = pictures_found_to_be(site, author, "generated")
    inline = marked(RIVER, RIVER.replace(" ", f" {ai.img()}", 1))
    unmarked = HALL.replace(" ", f" {ai.img()}", 1), ai.image(), LONG
    post = author.publish(*inline, *unmarked, records=signed(f"{HALL}\n\n{LONG}"))
    assert labels_at(reader, f"/?p={post}") == ["AI-generated"] * 3
    assert states_at(reader, f"/?p={post}") == ["verified"] * 2
    assert source_at(reader, f"/?p={post}").count('</p><span class="aicpm-picture-label"') == 2
    for address in "/", "/?feed=rss2", f"/?rest_route=/wp/v2/posts/{post}":
        assert "AI-generated" not in source_at(reader, address)


@pytest.mark.parametrize("site", ["newer"], indirect=True)
def test_a_list_that_turns_its_pages_in_place_keeps_each_label_in_place(
    author, users, site, reader
):
    ai, edited = pictures_found_to_be(site, author, "generated", "edited")
    author.publish("Older.", featured_media=edited.id, date="2020-01-01T00:00:00")
    author.publish("Newer.")
    listing = query("post-featured-image", perPage=1, enhancedPagination=True)
    page = users["admin"].publish(listing, ai.image(), kind="pages")
    reader.goto(f"/?page_id={page}", wait_until="networkidle")
    reader.evaluate("window.stayed = true")
    reader.get_by_role("link", name="Next Page").click()
    expect(reader.locator(".aicpm-picture-label")).to_have_text(["AI-edited", "AI-generated"])
    assert (labels_in_place(reader), reader.evaluate("window.stayed")) == ([True] * 2, True)


@pytest.mark.parametrize("site", ["newer"], indirect=True)
def test_only_who_may_edit_a_picture_changes_its_answer(author, users, site):
    (picture,) = imported(site, {"p.jpg": stripped_copy(1)})
    for body in {"finding": "generated"}, {"choice": "none"}:
        assert users["other"].call("POST", picture.route, body)[0] == 403
        assert author.call("POST", picture.route, body, nonce=False)[0] == 401
    assert author.call("POST", picture.route, {"finding": "maybe"})[0] == 400
    assert author.call("POST", f"{ROUTE}/{author.publish(HALL)}", {"choice": "none"})[0] == 404
    assert users[None].call("GET", picture.route, nonce=False)[0] == 401
    seen = users["other"].call("GET", picture.route)[1]
    assert (seen["finding"], seen["choice"], seen["mayChange"]) == ("unchecked", "automatic", False)
    waiting = [user.call("GET", ROUTE)[1]["unchecked"] for user in (author, users["other"])]
    assert waiting == [[picture.id], []]

    def shown_to(user, html):
        return [one["id"] for one in user.call("POST", f"{ROUTE}/shown", {"html": html})[1]]

    assert shown_to(users["other"], picture.video() + picture.image()) == [picture.id]
    assert shown_to(author, picture.img(' ai-disclosure="human-only"')) == []
    author.call("POST", f"/wp/v2/media/{picture.id}", {"status": "private"})
    assert [shown_to(user, picture.img()) for user in (author, users["other"])] == [
        [picture.id],
        [],
    ]
    assert users[None].call("POST", f"{ROUTE}/shown", {}, nonce=False)[0] == 401


@pytest.mark.parametrize("site", ["installed"], indirect=True)
def test_an_edited_picture_keeps_its_answer_and_its_original(author, site):
    (ai,) = pictures_found_to_be(site, author, "generated")
    original = author.call("GET", ai.route)[1]["original"]
    edit = {"src": ai.src, "x": 10, "y": 10, "width": 50, "height": 50}
    crop = author.call("POST", f"/wp/v2/media/{ai.id}/edit", edit)[1]["id"]
    site.php(
        """require ABSPATH . 'wp-admin/includes/admin.php';
        require ABSPATH . 'wp-admin/includes/image-edit.php';
        $_REQUEST = ['history' => '[{"r":90}]', 'target' => 'all', 'do' => 'save'];
        exit(isset(wp_save_image($argv[1])->error) ? 1 : 0);""",
        ai.id,
    )
    for route in ai.route, f"{ROUTE}/{crop}":
        kept = author.call("GET", route)[1]
        assert (kept["finding"], kept["original"]) == ("generated", original)
    author.call("DELETE", f"/wp/v2/media/{ai.id}&force=true")
    orphan = author.call("POST", f"{ROUTE}/{crop}", {"finding": "not_checked"})[1]
    assert (orphan["finding"], orphan["original"]) == ("generated", None)
