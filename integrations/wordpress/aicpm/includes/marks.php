<?php

/**
 * The editor's marks: a span around a passage's words in each block, whose attribute holds the
 * record as base64url. So a record moves with its block, and means nothing without the plug-in.
 */

namespace Aicpm;

use InvalidArgumentException;

defined('ABSPATH') || exit;

const MARK = '/(<span\b[^<>]*?)\sdata-aicpm-signed="([\w-]*)"/';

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
        $stored = json_decode((string) base64_decode(strtr($mark, '-_', '+/')), true, 16);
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
