<?php

/**
 * Where a picture's label goes among a page's parts.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const BLOCK_TAG = '~^</?(p|h[1-6]|li|[oud]l|d[dt]|t[dh]|div|fig(ure|caption)|blockquote|pre|summary|caption)[\s>]~i';

/** The index of the part that the label follows. `$signed` comes from `signed_parts`. */
function place_of_label(array $parts, int $picture, array $signed): int
{
    $place = end_of_picture($parts, $picture);
    if (!isset($signed[$place])) {
        return $place;
    }
    while (isset($signed[$place + 1])) {
        $place++;
    }
    // Nothing may stand between the items of a list or the cells of a table, so there it stays inside.
    return preg_match('~^</(p|h[1-6])>~i', $parts[$place + 1] ?? '') ? $place + 1 : $place;
}

/** Its last tag, with a `picture` element or a link that holds nothing else. */
function end_of_picture(array $parts, int $picture): int
{
    [$first, $last] = [$picture, $picture];
    // What stands inside a video is not shown.
    if (is_tag($parts, $picture, 'video')) {
        return (int) key(preg_grep('~^</video\b~i', array_slice($parts, $picture, null, true))) ?: $picture;
    }
    while (is_tag($parts, $before = neighbour($parts, $first, -1), 'source', 'picture')) {
        $first = $before;
    }
    if (is_tag($parts, $after = neighbour($parts, $last, 1), '/picture', '/' . tag_name($parts[$picture]))) {
        $last = $after;
    }
    $after = neighbour($parts, $last, 1);
    if (is_tag($parts, $before, 'a') && is_tag($parts, $after, '/a')) {
        return $after;
    }
    // The button that enlarges a picture shows on hover only if it comes straight after it.
    if (is_tag($parts, $after, 'button') && strpos($parts[$after], 'lightbox-trigger')) {
        return (int) array_search('</button>', array_slice($parts, $after, null, true), true) ?: $last;
    }
    return $last;
}

/**
 * As keys, the parts after which a word could change a signed passage: from its start to the end of its block.
 * `$unmarked` holds the two ends of each passage that has no markers.
 */
function signed_parts(array $parts, array $unmarked): array
{
    $within = $unmarked ? parts_between_ends($parts, $unmarked) : [];
    [$signed, $is_signed] = [[], false];
    foreach ($parts as $index => $part) {
        $is_signed = isset($within[$index])
            || ($index % 2 && strpos($part, ' data-aicpm-chunk='))
            || ($is_signed && !preg_match(BLOCK_TAG, $part));
        if ($is_signed) {
            $signed[$index] = true;
        }
    }
    return $signed;
}

/** As keys. Such a passage may run over several blocks, with a picture between them. */
function parts_between_ends(array $parts, array $passages): array
{
    [$text, $offsets, $within] = ['', [], []];
    foreach ($parts as $index => $part) {
        $text .= $index % 2 ? '' : letters_of(html_entity_decode($part, ENT_QUOTES | ENT_HTML5, 'UTF-8'));
        $offsets[$index] = strlen($text);
    }
    foreach ($passages as $ends) {
        [$prefix, $suffix] = [letters_of($ends['prefix']), letters_of($ends['suffix'])];
        $start = $prefix === '' || $suffix === '' ? false : strpos($text, $prefix);
        while ($start !== false && ($last = strpos($text, $suffix, $start)) !== false) {
            $end = $last + strlen($suffix);
            $within += array_filter($offsets, fn (int $offset) => $start < $offset && $offset < $end);
            $start = strpos($text, $prefix, $end);
        }
    }
    return $within;
}

function letters_of(string $text): string
{
    return (string) preg_replace('/[^\p{L}\p{N}]+/u', '', $text);
}
