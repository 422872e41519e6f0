"""Markup and its canonical text. CPython and the browser must both read each this way."""

TEXT_CASES = {
    "inline tags": ("a<b>b</b><i> c</i>", "ab c"),
    "blocks": ("<div>a</div><div>b<hr>c</div>d", "a b c d"),
    "table": ("<table><caption>t</caption><tr><td>a<td>b</table>", "t a b"),
    "css makes no boundary": ('a<span style="display:block">b</span>c', "abc"),
    "css removes no boundary": ('a<div style="display:inline">b</div>c', "a b c"),
    "line break": ("a<br>b", "a b"),
    "skipped": (
        "a<script>x</script><style>x{}</style><template>x</template><noscript>x</noscript>"
        "<iframe>x</iframe><object>x</object><select><option>x</select><textarea>x</textarea>b",
        "ab",
    ),
    "ruby": ("<ruby>漢<rp>(</rp><rt>kan</rt><rp>)</rp></ruby>字", "漢字"),
    "svg": ("<svg><title>x</title><desc>x</desc><text y=20>a</text></svg>", "a"),
    "math": ("<math><semantics><mi>a</mi><annotation>x</annotation></semantics></math>", "a"),
    "comment": ("a<!-- x -->b", "ab"),
    "hidden attribute": ("a<div hidden>x</div>b", "ab"),
    "hidden until found": ('a<div hidden="until-found">x</div>b', "ab"),
    "hidden overridden": ('a<span hidden style="display:inline">b</span>', "ab"),
    "display none": ('a<span style="color:red; DISPLAY : None">x</span>b', "ab"),
    "escaped css": ('a<span style="d\\69splay:/**/n\\6f ne">x</span>b', "ab"),
    "important": ('a<span style="display:none!important;display:inline">x</span>b', "ab"),
    "later declaration": ('a<span style="display:none;display:inline flex">b</span>', "ab"),
    "invalid declaration": ('a<span style="display:none;display:bogus">x</span>b', "ab"),
    "css in a string": ("a<span style=\"--x:';display:none;'\">b</span>", "ab"),
    "visible again": (
        'a<span style="visibility:hidden">x<b style="visibility:visible">b</b><i>x</i></span>',
        "ab",
    ),
    "closed details": ("<details><summary>a</summary>b</details>", "a b"),
    "text transform": ('<span style="text-transform:uppercase">ab</span>', "ab"),
    "emoji image": (
        'a<img class="x emoji" alt="🎉"><img class="emoji" alt=""><img class="twemoji" alt="👩‍🚀">'
        '<img alt="1️⃣">',
        "a🎉👩‍🚀1️⃣",
    ),
    "spaces": ("a\u2003\u00a0\t\n\u3000b\u0085c\u2028d", "a b c d"),
    "not spaces": ("a\x1cb\u180ec", "a\x1cb\u180ec"),
    "deleted": ("a\u00ad\u200b\u2060b\ufeff\ufe00<b>\U000e0100</b>c", "abc"),
    "kept": ("a\u200d\u200c\u200eb❤\ufe0f", "a\u200d\u200c\u200eb❤\ufe0f"),
    "composed across tags": ("e<b>\u0301</b> \u1112<i>\u1161</i>\u11ab", "é 한"),
}
