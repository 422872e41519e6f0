<?php

/**
 * Compares a post's words with a record's. This only decides which records a page gets, and
 * where their markers go: the reader's browser verifies.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const BOUNDARY = '~(</?(?:address|article|aside|blockquote|caption|d[dlt]|details|div|fig(?:ure|caption)|footer'
    . '|h[1-6r]|header|li|main|nav|[ou]l|p|pre|section|summary|t(?:able|body|[dhr]|foot|head))(?:\s[^<>]*)?/?>)~i';

/** With one spelling for all that a typesetter changes. */
function plain(string $text): string
{
    $spellings = [
        '/[\x{AD}\x{200B}\x{2060}\x{FEFF}"\'“”„‘’‚″′«»]|~~/u' => '',
        '/[-\x{2010}-\x{2015}\x{2212}]+/u' => '-',
        '/…/u' => '...',
        '/×/u' => 'x',
        '/™/u' => '(tm)',
        '/\s+/u' => ' ',
    ];
    $text = function_exists('normalizer_normalize') ? (string) normalizer_normalize($text) : $text;
    return trim((string) preg_replace(array_keys($spellings), $spellings, $text));
}

/** What a reader sees of some markup, without its signature links. */
function wording_of(string $html): string
{
    $html = preg_replace(substr(LINK, 0, -2) . '.*?</a>~is', ' ', with_gaps($html));
    return plain(html_entity_decode(wp_strip_all_tags($html), ENT_QUOTES | ENT_HTML5, 'UTF-8'));
}

/** Words stay apart when the tags between them are stripped. */
function with_gaps(string $html): string
{
    return preg_replace([BOUNDARY, '~<br\b~i'], ' $0', $html);
}

/** Null for a long passage whose record came without its text. */
function signed_wording(array $record): ?string
{
    ['prefix' => $start, 'suffix' => $end] = $record['ends'];
    $overlap = mb_strlen($start . $end, 'UTF-8') - $record['chunk']['text_len'];
    $text = $record['text'] ?? ($overlap >= 0 ? $start . mb_substr($end, $overlap, null, 'UTF-8') : null);
    return $text === null ? null : plain($text);
}

/** Unlike the heading "Safety", it is not in other text by chance. `editor/standing.ts` has the same rule. */
function is_distinctive(array $record): bool
{
    $is_a_sentence = preg_match('/(\s.*[.!?]|[。！？])\W*$/su', $record['ends']['prefix']);
    return $record['chunk']['text_len'] > LOCATOR_LENGTH || $is_a_sentence;
}

/** The passage's words in `$wording`. A long one may have been edited between its two ends. */
function stretch_in(string $wording, array $record): ?string
{
    $signed = (string) signed_wording($record);
    if ($signed !== '' && strpos($wording, $signed) !== false) {
        return $signed;
    }
    ['prefix' => $start, 'suffix' => $end] = array_map(__NAMESPACE__ . '\\plain', $record['ends']);
    $from = $start === '' || $end === '' ? false : strpos($wording, $start);
    $to = $from === false ? false : strpos($wording, $end, $from);
    $is_long = $record['chunk']['text_len'] > 2 * LOCATOR_LENGTH;
    return $is_long && $to !== false ? substr($wording, $from, $to + strlen($end) - $from) : null;
}
