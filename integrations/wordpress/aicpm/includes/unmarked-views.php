<?php

/**
 * Keeps marks out of the site's search and out of Compare Revisions.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

add_filter('_wp_post_revision_field_post_content', fn ($html) => without_marks((string) $html));
add_filter('posts_search', __NAMESPACE__ . '\\searching_without_marks');
add_filter('posts_search_orderby', __NAMESPACE__ . '\\searching_without_marks');

function searching_without_marks($sql)
{
    global $wpdb;
    $column = "$wpdb->posts.post_content";
    if (!is_string($sql) || strpos($sql, $column) === false) {
        return $sql;
    }
    $bare = has_regexp_replace()
        ? "REGEXP_REPLACE($column, '<span[^<>]* data-aicpm-signed=[^<>]*>', '')"
        : "REPLACE(REPLACE($column, 'data-aicpm-signed', ''), 'aicpm-passage', '')";
    // The first test is the quick one, and rules out most posts.
    return preg_replace_callback(
        '/' . preg_quote($column, '/') . " (NOT )?LIKE '(?:[^'\\\\]|\\\\.)*'/",
        function (array $test) use ($column, $bare) {
            $exact = $bare . substr($test[0], strlen($column));
            return empty($test[1]) ? "($test[0] AND $exact)" : $exact;
        },
        $sql
    );
}

/** MySQL has it from version 8. */
function has_regexp_replace(): bool
{
    global $wpdb;
    static $has_it;
    $was_quiet = $wpdb->suppress_errors();
    $has_it ??= $wpdb->get_var("SELECT REGEXP_REPLACE('a', 'a', 'b')") === 'b';
    $wpdb->suppress_errors($was_quiet);
    return $has_it;
}
