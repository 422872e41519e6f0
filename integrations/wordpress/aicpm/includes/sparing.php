<?php

/**
 * Keeps WordPress from rewriting signed words, such as "Wordpress", ":)" and "2x4". Its filters
 * overlook a character that is written as a reference. Curled quotes and dashes do no harm.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

/** Without `$everywhere`, only inside marks. */
function spared(string $html, bool $everywhere): string
{
    if (!$everywhere && !preg_match(MARK, $html)) {
        return $html;
    }
    $parts = wp_html_split($html);
    $depth = 0;
    $is_raw = false;
    foreach ($parts as &$part) {
        if ($part === '' || $part[0] !== '<') {
            $part = !$is_raw && ($everywhere || $depth) ? spared_text($part) : $part;
        } elseif (preg_match('~^<(/?)(script|style)\b~i', $part, $tag)) {
            $is_raw = !$tag[1];
        } elseif (preg_match('~^<(/?)span\b~i', $part, $tag) && ($depth || preg_match(MARK, $part))) {
            $depth += $tag[1] ? -1 : 1;
        }
    }
    return implode($parts);
}

function spared_text(string $text): string
{
    $smilies = array_map(fn ($smiley) => preg_quote($smiley, '/'), array_keys($GLOBALS['wpsmiliestrans'] ?? []));
    $rewritten = implode('|', ['Wordpress', '(?<=\d)x(?=\d)', '\(tm\)', '``', "''", ...$smilies]);
    // References and shortcodes stay as they are.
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
