<?php

/**
 * The editor sends the records that it has met with every save and autosave. They are added to
 * the post's, and none is dropped, since Undo or a revision can bring any passage back.
 */

namespace Aicpm;

use InvalidArgumentException;

defined('ABSPATH') || exit;

add_filter('rest_request_before_callbacks', function ($response, $handler, $request) {
    $draft = $request->get_json_params()['aicpm_draft'] ?? null;
    $post_id = (int) ($draft['post'] ?? 0);
    $drafted = (array) ($draft['records'] ?? []);
    if ($drafted && !is_wp_error($response) && current_user_can('edit_post', $post_id)) {
        $is_autosave = preg_match('~/autosaves$~', $request->get_route());
        store_records($post_id, with_drafted(records_of($post_id), $drafted, !$is_autosave));
    }
    return $response;
}, 10, 3);

/** A bad record must not keep the text from being saved. An autosave only adds, and publishes no wording. */
function with_drafted(array $records, array $drafted, bool $may_replace): array
{
    $keys = [];
    $name_of = fn (array $record) => "{$record['chunk']['provider_id']}\n{$record['chunk']['key_id']}";
    foreach (array_filter($records, __NAMESPACE__ . '\\is_sought') as $record) {
        $keys[$name_of($record)] = $record['provider'];
    }
    foreach ($drafted as $given) {
        try {
            $record = read_record($given, 1);
        } catch (InvalidArgumentException $refusal) {
            continue;
        }
        $id = $record['chunk']['id'];
        $is_agreed = !is_sought($record) || ($keys[$name_of($record)] ??= $record['provider']) === $record['provider'];
        if ($is_agreed && ($may_replace || !isset($records[$id]))) {
            $records[$id] = $may_replace ? $record : ['shows_changes' => false] + $record;
        }
    }
    $removed = array_filter($records, fn (array $record) => !is_sought($record));
    $excess = array_slice($removed, 0, max(count($records) - MOST_RECORDS, 0), true);
    return array_slice(array_diff_key($records, $excess), 0, MOST_RECORDS, true);
}
