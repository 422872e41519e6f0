<?php

/**
 * Keeps WordPress from rewriting signed words, such as "Wordpress", ":)" and "[gallery]". Its
 * filters overlook a character that is written as a reference. Curled quotes and dashes do no harm.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

/** Inside marks. With passages that have none, the `$unmarked` records or links alone, outside them too. */
function spared(string $html, array $unmarked = [], bool $has_bare_links = false): string
{
    $everywhere = $unmarked || $has_bare_links;
    if (!$everywhere && !preg_match(MARK, $html)) {
        return $html;
    }
    $signed = implode("\n", array_map(fn (array $record) => signed_wording($record), $unmarked));
    $pieces = marked_pieces($html);
    $is_raw = $is_before_link = false;
    // Backwards, since a link signs the words before it.
    for ($index = count($pieces) - 1; $index >= 0; $index--) {
        ['html' => $part, 'mark' => $mark] = $pieces[$index];
        if (preg_match('~^<(/?)(script|style)\b~i', $part, $tag)) {
            $is_raw = (bool) $tag[1];
        } elseif ($part !== '' && $part[0] === '<') {
            $is_before_link = $is_before_link ? !preg_match(BOUNDARY, $part) : $has_bare_links && has_links($part);
        } elseif (!$is_raw && ($everywhere || $mark !== null)) {
            $is_signed = $mark !== null || $is_before_link;
            $pieces[$index]['html'] = spared_text(spared_shortcodes($part, $is_signed ? null : $signed));
        }
    }
    return implode(array_column($pieces, 'html'));
}

/** Those that `$signed` has, or all. WordPress would turn "&#91;" back into a bracket. */
function spared_shortcodes(string $text, ?string $signed): string
{
    $is_signed = fn (string $code) => $signed === null || strpos($signed, wording_of($code)) !== false;
    $spared = fn (array $found) => $is_signed($found[0]) ? '&#091;' . substr($found[0], 1) : $found[0];
    return preg_replace_callback('/\[[^][]*\]?/', $spared, $text);
}

function spared_text(string $text): string
{
    $smilies = array_map(fn ($smiley) => preg_quote($smiley, '/'), array_keys($GLOBALS['wpsmiliestrans'] ?? []));
    $rewritten = implode('|', ['Wordpress', '(?<=\d)x(?=\d)', '\(tm\)', '``', "''", ...$smilies]);
    // References and the author's own shortcodes stay as they are.
    $pattern = '/(?:&#?\w+;|\[[^][]*=[^][]*\])(*SKIP)(*FAIL)|(?=' . $rewritten . ')[!-~]/';
    return preg_replace_callback($pattern, fn (array $found) => sprintf('&#%d;', ord($found[0])), $text);
}

/** A list of posts passes through the filters once more, as part of its page. */
function spared_attribute(string $value): string
{
    return strtr(htmlspecialchars($value), ['[' => '&#91;', 'W' => '&#87;']);
}

function spared_json(string $json): string
{
    $escapes = ['[' => '\u005b', 'Wordpress' => '\u0057ordpress'];
    return preg_replace_callback('/"(?:[^"\\\\]++|\\\\.)*+"/', fn (array $text) => strtr($text[0], $escapes), $json);
}
