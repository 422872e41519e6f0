<?php

/**
 * The block editor's panel, and the routes behind it.
 */

namespace Aicpm;

use InvalidArgumentException;
use WP_Error;
use WP_REST_Request;

defined('ABSPATH') || exit;

add_action('enqueue_block_editor_assets', function (): void {
    if (get_current_screen()->base !== 'post') {
        return;
    }
    $needs = ['wp-api-fetch', 'wp-components', 'wp-data', 'wp-edit-post', 'wp-element', 'wp-i18n', 'wp-plugins'];
    $version = get_file_data(PLUGIN_FILE, ['Version'])[0];
    wp_enqueue_script('aicpm-editor', plugins_url('editor.js', PLUGIN_FILE), $needs, $version, true);
});

// WordPress counts a request with cookies but no valid nonce as logged out, which fails this check.
add_action('rest_api_init', function (): void {
    $route = fn (string $method, callable $change, array $arguments = []) => [
        'methods' => $method,
        'args' => $arguments,
        'permission_callback' => fn ($request) => current_user_can('edit_post', post_of($request)),
        'callback' => fn ($request) => answer($request, $change),
    ];
    register_rest_route('aicpm/v1', '/posts/(?P<post>\d+)/records', [
        $route('GET', fn () => null),
        $route('DELETE', fn (int $post_id) => delete_post_meta($post_id, RECORDS_META)),
        $route(
            'POST',
            fn (int $post_id, $request) => attach_records($post_id, $request['records']),
            ['records' => ['type' => 'string', 'required' => true]]
        ),
    ]);
});

function post_of(WP_REST_Request $request): int
{
    return (int) $request->get_url_params()['post'];
}

/** Makes a change, and lists what the post then has. */
function answer(WP_REST_Request $request, callable $change)
{
    try {
        $change(post_of($request), $request);
    } catch (InvalidArgumentException $refusal) {
        return new WP_Error('aicpm_bad_records', $refusal->getMessage(), ['status' => 400]);
    }
    return array_map(
        fn (array $record) => [
            'id' => $record['chunk']['id'],
            'provider' => $record['chunk']['provider_id'],
            'start' => $record['ends']['prefix'],
        ],
        records_of(post_of($request))
    );
}
