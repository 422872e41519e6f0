<?php

/**
 * Reads and changes tags. WordPress has a class for that only from 6.2 on.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

/** A comment, an element with content that is not shown as markup, or a tag. */
const MARKUP = '~<!--.*?-->'
    . '|<(script|style|textarea|title|noscript|template|select)(?=[\s>])(?:[^<]++|<(?!/\1))*+</\1\s*>'
    . '|</?[a-z](?:[^>=]++|=\s*+(?:"[^"]*+"|\'[^\']*+\')?)*+>~is';
const ATTRIBUTE = '~\s*+([^\s/>=]++)(?:\s*=\s*(?|"([^"]*+)"|\'([^\']*+)\'|([^\s>]*+)))?~';

/** Text and markup by turns, so every odd part is markup. */
function parts_of(string $html): array
{
    preg_match_all(MARKUP, $html, $found, PREG_OFFSET_CAPTURE);
    [$parts, $end] = [[], 0];
    foreach ($found[0] ?? [] as [$markup, $start]) {
        array_push($parts, substr($html, $end, $start - $end), $markup);
        $end = $start + strlen($markup);
    }
    return [...$parts, substr($html, $end)];
}

/** Such as "p" or "/p". Nothing for text. */
function tag_name(string $part): string
{
    return preg_match('~^<(/?[a-z][^\s/>]*)~i', $part, $found) ? strtolower($found[1]) : '';
}

function attribute_of(string $tag, string $name): ?string
{
    preg_match_all(ATTRIBUTE, $tag, $attributes, PREG_SET_ORDER, strlen(tag_name($tag)) + 1);
    foreach ($attributes as $attribute) {
        if (strtolower($attribute[1]) === $name) {
            return html_entity_decode($attribute[2] ?? '', ENT_QUOTES | ENT_HTML5, 'UTF-8');
        }
    }
    return null;
}

function with_attributes(string $tag, array $values): string
{
    $start = substr($tag, 0, strlen(tag_name($tag)) + 1);
    $unless_set = fn (array $found) => isset($values[strtolower($found[1])]) ? ' ' : $found[0];
    $others = preg_replace_callback(ATTRIBUTE, $unless_set, substr($tag, strlen($start)));
    foreach ($values as $name => $value) {
        $start .= sprintf(' %s="%s"', $name, htmlspecialchars($value));
    }
    return $start . $others;
}

/** The next piece of markup in that direction, or null if words come first. */
function neighbour(array $parts, int $index, int $direction): ?int
{
    $next = $index + 2 * $direction;
    return isset($parts[$next]) && trim($parts[$index + $direction]) === '' ? $next : null;
}

function is_tag(array $parts, ?int $index, string ...$names): bool
{
    return $index !== null && in_array(tag_name($parts[$index]), $names, true);
}
