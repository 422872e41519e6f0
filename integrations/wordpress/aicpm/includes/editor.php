<?php

/**
 * The block editor's script, and the routes for it and for other programs.
 */

namespace Aicpm;

use InvalidArgumentException;
use WP_Error;
use WP_REST_Request;

defined('ABSPATH') || exit;

add_action('enqueue_block_editor_assets', function (): void {
    $needs = ['api-fetch', 'block-editor', 'blocks', 'components', 'data', 'element', 'hooks', 'plugins', 'rich-text'];
    enqueue_script('editor', $needs);
});

// The editor reads a post's records together with its text. A program may replace them so.
add_action('rest_api_init', function (): void {
    register_rest_field(array_values(get_post_types(['show_in_rest' => true, 'public' => true])), 'aicpm_records', [
        'schema' => ['type' => 'array', 'context' => ['edit']],
        'get_callback' => fn (array $post, $name, $request) => $request['context'] === 'edit'
            ? as_chunk_records(records_of((int) ($post['id'] ?? 0)))
            : [],
        'update_callback' => fn (array $records, $post) => unless_refused(
            fn () => store_records($post->ID, $records ? consistent(read_records(wp_json_encode($records))) : [])
        ),
    ]);
    register_rest_route('aicpm/v1', '/check', [
        'methods' => 'POST',
        'args' => ['records' => ['type' => 'string', 'required' => true]],
        'permission_callback' => fn () => is_user_logged_in(),
        'callback' => fn ($request) => unless_refused(
            fn () => as_chunk_records(consistent(read_records($request['records'])))
        ),
    ]);
});

// WordPress counts a request with cookies but no valid nonce as logged out, which fails this check.
add_action('rest_api_init', function (): void {
    $route = fn (string $method, callable $change, array $arguments = []) => [
        'methods' => $method,
        'args' => $arguments,
        'permission_callback' => fn ($request) => current_user_can('edit_post', post_of($request)),
        'callback' => fn ($request) => unless_refused(fn () => answer($request, $change)),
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

/** `$needs` names WordPress's own packages. */
function enqueue_script(string $name, array $needs): void
{
    $needs = [...array_map(fn (string $package) => "wp-$package", $needs), ...translation_scripts()];
    wp_enqueue_script("aicpm-$name", address_of("$name.js"), $needs, null, true);
    $settings = wp_json_encode(['worker' => address_of('embed/aicpm-worker.js')]);
    wp_add_inline_script("aicpm-$name", "var aicpmEditor = $settings;", 'before');
}

function post_of(WP_REST_Request $request): int
{
    return (int) $request->get_url_params()['post'];
}

/** Makes a change, and lists what the post then has. */
function answer(WP_REST_Request $request, callable $change): array
{
    $change(post_of($request), $request);
    return array_map(
        fn (array $record) => [
            'id' => $record['chunk']['id'],
            'provider' => $record['chunk']['provider_id'],
            'start' => $record['ends']['prefix'],
        ],
        array_values(array_filter(records_of(post_of($request)), __NAMESPACE__ . '\\is_sought'))
    );
}

function as_chunk_records(array $records): array
{
    return array_map(__NAMESPACE__ . '\\as_chunk_record', array_values($records));
}

function unless_refused(callable $work)
{
    try {
        return $work();
    } catch (InvalidArgumentException $refusal) {
        return new WP_Error('aicpm_bad_records', $refusal->getMessage(), ['status' => 400]);
    }
}
