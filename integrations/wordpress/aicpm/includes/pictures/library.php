<?php

/**
 * The media screens' script, its places on those screens, and its routes.
 */

namespace Aicpm;

use WP_Error;
use WP_REST_Request;

defined('ABSPATH') || exit;

const DETAIL_LENGTH = 500;

add_action('wp_enqueue_media', __NAMESPACE__ . '\\enqueue_media_script');
add_action('enqueue_block_editor_assets', __NAMESPACE__ . '\\enqueue_media_script');
add_action('admin_enqueue_scripts', function (): void {
    if (in_array(get_current_screen()->id ?? '', ['upload', 'media', 'attachment'], true)) {
        enqueue_media_script();
    }
});

add_filter('manage_media_columns', fn ($columns) => $columns + ['aicpm' => esc_html(Words\picture_heading())]);
add_action('manage_media_custom_column', function ($column, $id): void {
    echo $column === 'aicpm' && is_picture((int) $id) ? picture_element((int) $id) : '';
}, 10, 2);

add_filter('attachment_fields_to_edit', function ($fields, $post) {
    if (is_picture($post->ID)) {
        $label = esc_html(Words\picture_heading());
        $fields['aicpm'] = ['label' => $label, 'input' => 'html', 'html' => picture_element($post->ID)];
    }
    return $fields;
}, 10, 2);

add_action('admin_notices', function (): void {
    if ((get_current_screen()->id ?? '') === 'upload') {
        $counts = array_map('count', waiting_pictures());
        $notice = '<div class="notice notice-info"><aicpm-library unchecked="%d" failed="%d"></aicpm-library></div>';
        echo array_sum($counts) ? sprintf($notice, $counts['unchecked'], $counts['failed']) : '';
    }
});

add_action('rest_api_init', function (): void {
    $may = fn (string $capability) => fn ($request) => current_user_can('upload_files')
        && current_user_can($capability, post_of($request));
    register_rest_route('aicpm/v1', '/pictures', [
        'permission_callback' => fn () => current_user_can('upload_files'),
        'callback' => fn () => waiting_pictures(),
    ]);
    register_rest_route('aicpm/v1', '/pictures/shown', [
        'methods' => 'POST',
        'args' => [
            'html' => ['type' => 'string', 'default' => ''],
            'featured' => ['type' => 'integer', 'default' => 0],
        ],
        'permission_callback' => fn () => current_user_can('upload_files'),
        'callback' => fn ($request) => pictures_shown($request['html'], $request['featured']),
    ]);
    register_rest_route('aicpm/v1', '/pictures/(?P<post>\d+)', [
        [
            'methods' => 'GET',
            'permission_callback' => $may('read_post'),
            'callback' => fn ($request) => described_picture(post_of($request)),
        ],
        [
            'methods' => 'POST',
            'args' => [
                'finding' => ['type' => 'string', 'enum' => FINDINGS],
                'detail' => ['type' => 'string', 'default' => ''],
                'choice' => ['type' => 'string', 'enum' => CHOICES],
            ],
            'permission_callback' => $may('edit_post'),
            'callback' => __NAMESPACE__ . '\\change_picture',
        ],
    ]);
});

function enqueue_media_script(): void
{
    if (current_user_can('upload_files') && !wp_script_is('aicpm-media')) {
        enqueue_script('media', ['api-fetch', 'dom-ready']);
    }
}

/** The script draws it. */
function picture_element(int $id): string
{
    $known = wp_json_encode(described_picture($id), JSON_HEX_AMP);
    return sprintf('<aicpm-picture attachment="%d" known="%s"></aicpm-picture>', $id, esc_attr($known));
}

function waiting_pictures(): array
{
    return ['unchecked' => pictures_with('unchecked'), 'failed' => pictures_with('not_checked')];
}

/** Those whose label depends on their answer, which it does not under the publisher's own `ai-disclosure`. */
function pictures_shown(string $html, int $featured): array
{
    $tags = array_filter(parts_of($html), fn ($part) => is_unlabelled_picture($part) && own_label($part) === null);
    $ids = array_unique([...array_values(attachments_of($tags)), $featured]);
    $readable = array_filter($ids, fn (int $id) => is_picture($id) && current_user_can('read_post', $id));
    return array_map(__NAMESPACE__ . '\\described_picture', array_values($readable));
}

function change_picture(WP_REST_Request $request)
{
    $id = post_of($request);
    if (is_picture($id) && isset($request['finding'])) {
        store_finding($id, $request['finding'], mb_substr($request['detail'], 0, DETAIL_LENGTH, 'UTF-8'));
    }
    if (is_picture($id) && isset($request['choice'])) {
        update_post_meta($id, CHOICE_META, $request['choice']);
    }
    return described_picture($id);
}

/** As `Picture` in the script. */
function described_picture(int $id)
{
    if (!is_picture($id)) {
        $message = Words\not_a_picture();
        return new WP_Error('aicpm_no_picture', $message, ['status' => 404]);
    }
    $original = original_address($id);
    return [
        'id' => $id,
        'name' => wp_basename($original ?? (string) get_attached_file($id)),
        'original' => $original,
        'finding' => finding_of($id),
        'detail' => (string) get_post_meta($id, DETAIL_META, true),
        'choice' => choice_of($id),
        'mayChange' => current_user_can('edit_post', $id),
    ];
}
