"""The browser's real clipboard, read as an editor reads it: by pasting."""

PASTE_BOX = """() => {
    const box = document.documentElement.appendChild(document.createElement("textarea"));
    window.pasted = undefined;
    box.addEventListener("paste", ({clipboardData: data}) => {
        window.pasted = {html: data.getData("text/html"), text: data.getData("text/plain")};
        box.remove();
    });
    box.focus();
}"""

SELECT = """([first, start, last, end]) => {
    const texts = (selector) => {
        const walker = document.createTreeWalker(document.querySelector(selector), 4), all = [];
        while (walker.nextNode()) all.push(walker.currentNode);
        return all;
    };
    const final = texts(last).at(-1);
    getSelection().setBaseAndExtent(texts(first)[0], start, final, end ?? final.length);
}"""


def pasted(page):
    page.bring_to_front()
    page.evaluate(PASTE_BOX)
    page.keyboard.press("Control+V")
    return page.wait_for_function("window.pasted").json_value()


def select(page, first, last=None, *, start=0, end=None):
    page.evaluate(SELECT, [first, start, last or first, end])


def put(page, html, text):
    """What any program could have left on the clipboard."""
    other = page.context.new_page()
    script = """([html, text]) => addEventListener("copy", (event) => {
        event.clipboardData.setData("text/html", html);
        event.clipboardData.setData("text/plain", text);
        event.preventDefault();
    })"""
    other.evaluate(script, [html, text])
    other.keyboard.press("Control+C")
    assert pasted(other)["text"] == text
    other.close()
    page.bring_to_front()
