<?php

/**
 * Chooses the records for an excerpt, and writes a manifest.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

function is_same_record(array $one, array $other): bool
{
    return $one['chunk']['sig_b64u'] === $other['chunk']['sig_b64u'];
}

/**
 * By id. An excerpt has no markers, so the verifier searches the whole page for these. A passage
 * that the excerpt cuts or changes is left out: the author did not edit it.
 */
function in_excerpt(string $excerpt, string $content, array $records): array
{
    if (!$records) {
        return [];
    }
    $placing = new Placing($content, $records);
    $in_post = array_intersect_key($records, marked_in($placing->html()) + $placing->unmarked);
    [$shown, $whole] = [wording_of($excerpt), wording_of($content)];
    $is_shown = function (array $record) use ($shown, $whole): bool {
        $stretch = is_distinctive($record) ? stretch_in($shown, $record) : null;
        return $stretch !== null && $stretch === stretch_in($whole, $record);
    };
    return with_locators(array_filter($in_post, $is_shown), $shown);
}

/** The locator finds an edited passage. It must give away no words that the page lacks. */
function with_locators(array $records, string $wording): array
{
    foreach ($records as &$record) {
        if ($record['chunk']['text_len'] > 2 * LOCATOR_LENGTH && stretch_in($wording, $record) !== null) {
            $record['chunk']['extensions']['locator'] = $record['ends'];
        }
    }
    return $records;
}

function manifest_element(array $records): string
{
    $manifest = [
        'aicpm_version' => '0.1',
        'created_at' => gmdate('Y-m-d\TH:i:s\Z'),
        'providers' => array_values(array_unique(array_column($records, 'provider'), SORT_REGULAR)),
        'chunks' => array_map(__NAMESPACE__ . '\\public_chunk', $records),
    ];
    // With no "<" left, nothing in it can close the element.
    $json = spared_json(wp_json_encode($manifest, JSON_HEX_TAG | JSON_HEX_AMP));
    return "<script type=\"application/aicpm+json\">$json</script>";
}

function public_chunk(array $record): array
{
    if (!empty($record['shows_changes']) && isset($record['text'])) {
        $record['chunk']['extensions']['original'] = $record['text'];
    }
    return $record['chunk'];
}
