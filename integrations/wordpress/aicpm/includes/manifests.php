<?php

/**
 * Chooses the records for text that has no marks, and writes a manifest.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

function is_unmarked(array $record): bool
{
    return empty($record['marked']);
}

function is_same_record(array $one, array $other): bool
{
    return $one['chunk']['sig_b64u'] === $other['chunk']['sig_b64u'];
}

/** By id. Where a post is shown whole, a passage that lacks one end was changed and not cut off. */
function found_by_ends(array $records, string $html, bool $is_whole): array
{
    $text = $records ? letters_of(html_entity_decode(wp_strip_all_tags($html), ENT_QUOTES | ENT_HTML5, 'UTF-8')) : '';
    $found = [];
    foreach ($records as $id => $record) {
        $ends = array_filter(array_map(__NAMESPACE__ . '\\letters_of', $record['ends']), 'strlen');
        $shown = array_filter($ends, fn (string $end) => strpos($text, $end) !== false);
        // The locator finds an edited passage. It must give away no words that the page lacks.
        if (count($shown) === 2 && $record['chunk']['text_len'] > 2 * LOCATOR_LENGTH) {
            $record['chunk']['extensions']['locator'] = $record['ends'];
        }
        if (count($shown) === 2 || ($is_whole && ($shown || !$ends))) {
            $found[$id] = $record;
        }
    }
    return $found;
}

function letters_of(string $text): string
{
    return (string) preg_replace('/[^\p{L}\p{N}]+/u', '', $text);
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
