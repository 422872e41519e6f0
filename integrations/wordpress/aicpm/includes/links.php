<?php

/**
 * Signature links, which carry their own records and so need no manifest.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const LINK = '~<a\s[^<>]*?(?:#aicpm1\.|/\.well-known/aicpm/#(?!aicpm1\.))([\w-]*)~i';
const SIGNATURE_AT = 68;
const SIGNATURE_BYTES = 64;

function has_links(string $html): bool
{
    return (bool) preg_match(LINK, $html);
}

/** Whether some passage has only its link, so that nothing tells where it begins. */
function has_links_without_marks(string $html): bool
{
    if (!preg_match_all(LINK, $html, $found)) {
        return false;
    }
    $linked = array_map(fn (string $link) => substr(bytes_in($link), SIGNATURE_AT, SIGNATURE_BYTES), $found[1]);
    $marked = array_map(fn (array $record) => bytes_in($record['chunk']['sig_b64u']), marked_in($html));
    return (bool) array_diff($linked, $marked);
}
