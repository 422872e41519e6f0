<?php

/**
 * The editor's marks: a span around a passage's words in each block, whose attribute holds the
 * record as base64url. So a record moves with its block, and means nothing without the plug-in.
 */

namespace Aicpm;

use InvalidArgumentException;

defined('ABSPATH') || exit;

const MARK = '/(<span\b[^<>]*?)\sdata-aicpm-signed="([\w-]*)"/';

/** From either alphabet of Base64. */
function bytes_in(string $encoded): string
{
    return (string) base64_decode(strtr($encoded, '-_', '+/'));
}

/** How often each mark stands in the markup. */
function count_marks(string $html): array
{
    preg_match_all(MARK, $html, $found);
    return array_count_values($found[2]);
}

/** By mark. One that cannot be read is left out. */
function records_in_marks(array $marks): array
{
    $records = [];
    foreach ($marks as $mark) {
        $stored = json_decode(bytes_in($mark), true, 16);
        try {
            $records[$mark] = wp_array_slice_assoc(read_record($stored, 1), ['provider', 'chunk']);
        } catch (InvalidArgumentException $refusal) {
            continue;
        }
    }
    return $records;
}

/** The marks that `$ids` names become AICPM's markers, and the others plain spans. */
function with_markers(string $html, array $ids): string
{
    $marker = ' data-aicpm-chunk="%s"' . (disclosure() ? ' ai-disclosure="' . disclosure() . '"' : '');
    return preg_replace_callback(MARK, function (array $found) use ($ids, $marker) {
        $id = $ids[$found[2]] ?? null;
        return $found[1] . ($id === null ? '' : sprintf($marker, spared_attribute($id)));
    }, $html);
}

/** By id. */
function marked_in(string $html): array
{
    return by_id(records_in_marks(array_keys(count_marks($html))));
}

/** Each tag and each text as `html`, with the `mark` that it is in. `is_edge` for a mark's own tags. */
function marked_pieces(string $html): array
{
    $pieces = $open = [];
    foreach (wp_html_split($html) as $part) {
        $is_edge = false;
        if (preg_match('~^<span\b~i', $part)) {
            $is_edge = (bool) preg_match(MARK, $part, $found);
            $open[] = ['mark' => $found[2] ?? end($open)['mark'] ?? null, 'is_edge' => $is_edge];
        }
        $mark = end($open)['mark'] ?? null;
        if (preg_match('~^</span\b~i', $part)) {
            $is_edge = array_pop($open)['is_edge'] ?? false;
        }
        $pieces[] = ['html' => $part] + compact('mark', 'is_edge');
    }
    return $pieces;
}

/** Without those of one passage, or without any. */
function without_marks(string $html, ?string $id = null): string
{
    $records = records_in_marks(array_keys(count_marks($html)));
    $goes = fn (array $piece) => $piece['is_edge']
        && ($id === null || $id === ($records[$piece['mark']]['chunk']['id'] ?? null));
    return implode(array_map(fn (array $piece) => $goes($piece) ? '' : $piece['html'], marked_pieces($html)));
}

function with_mark(string $html, array $record): string
{
    $json = wp_json_encode(['record_version' => 1] + wp_array_slice_assoc($record, ['provider', 'chunk']));
    $mark = rtrim(strtr(base64_encode($json), '+/', '-_'), '=');
    // Themes have rules for "pre > code".
    [, $before, $inside, $after] = preg_match('~^(<code\b[^<>]*>)((?:(?!</code>).)*+)(</code>)$~sD', $html, $found)
        ? $found
        : ['', '', $html, ''];
    return "$before<span class=\"aicpm-passage\" data-aicpm-signed=\"$mark\">$inside</span>$after";
}
