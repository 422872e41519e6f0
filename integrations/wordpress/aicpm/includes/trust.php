<?php

/**
 * The site's trust store, under Settings, Reading. An author's records never add a key to it.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const TRUST_OPTION = 'aicpm_trust';

const PUBLIC_KEY = ['key_id', 'key', 'not_before', 'not_after', 'revoked', 'listed'];
/** What visitors get. A store may also hold secrets, such as the keys of watermarks. */
const PUBLIC_TRUST = [
    'version',
    'providers' => [['provider_id', 'display_name', 'listed_at' => ['url', 'fetched_at'], 'keys' => [PUBLIC_KEY]]],
    'attestation_issuers' => [['domain', 'keys' => [PUBLIC_KEY]]],
    'c2pa_anchors' => [['name', 'purpose', 'certificate', 'official', 'legacy', 'list']],
    'identity_anchors' => [['name', 'certificate']],
    'identity_issuers' => [['did', 'keys' => [['kty', 'crv', 'x', 'y', 'n', 'e']]]],
    'trstd_authorities' => [['domain', 'jwksUrl']],
];

add_action('admin_init', function (): void {
    register_setting('reading', TRUST_OPTION, ['sanitize_callback' => __NAMESPACE__ . '\\checked_trust']);
    $title = Words\trust_setting();
    $field = __NAMESPACE__ . '\\print_trust_field';
    add_settings_field(TRUST_OPTION, $title, $field, 'reading', 'default', ['label_for' => TRUST_OPTION]);
});

function print_trust_field(): void
{
    printf(
        '<textarea id="%1$s" name="%1$s" rows="6" class="large-text code">%2$s</textarea>'
            . '<p class="description">%3$s</p>',
        esc_attr(TRUST_OPTION),
        esc_textarea(get_option(TRUST_OPTION, '')),
        esc_html(Words\trust_help())
    );
}

function checked_trust($given): string
{
    if (!is_string($given) || trim($given) === '') {
        return '';
    }
    $store = json_decode($given);
    if (($store->version ?? null) === 1 && is_array($store->providers ?? null)) {
        return wp_json_encode($store, JSON_PRETTY_PRINT | JSON_HEX_AMP | JSON_UNESCAPED_SLASHES);
    }
    add_settings_error(TRUST_OPTION, TRUST_OPTION, esc_html(Words\bad_trust()));
    return get_option(TRUST_OPTION, '');
}

function public_trust(): string
{
    $store = json_decode((string) get_option(TRUST_OPTION), true);
    // An attribute's escaping would take "&amp;" in a name for an ampersand.
    return $store ? wp_json_encode(part_of($store, PUBLIC_TRUST), JSON_HEX_AMP | JSON_UNESCAPED_SLASHES) : '';
}

/** `$shape` names plain fields, gives the shapes of nested ones, or holds that of a list's items. */
function part_of($value, array $shape): array
{
    if (!is_array($value)) {
        return [];
    }
    if (is_array($shape[0])) {
        return array_map(fn ($item) => part_of($item, $shape[0]), array_values($value));
    }
    $part = array_filter(wp_array_slice_assoc($value, array_filter($shape, 'is_string')), 'is_scalar');
    foreach (array_intersect_key(array_filter($shape, 'is_array'), $value) as $name => $inner) {
        $part[$name] = part_of($value[$name], $inner);
    }
    return $part;
}
