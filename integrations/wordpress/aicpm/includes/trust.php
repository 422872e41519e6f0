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

const BASE64 = '~^(?=.)(?:[\w+/-]{4})*+([\w+/-]{2}(==)?|[\w+/-]{3}=?)?$~D';
/** What the verifier asks of each entry. It refuses a whole store for one that falls short. */
const NEEDED = [
    'providers' => ['provider_id' => '/./s', 'keys' => 'keys'],
    'attestation_issuers' => ['domain' => '/./s', 'keys' => 'keys'],
    'c2pa_anchors' => ['purpose' => '/^(signer|timestamp)$/D', 'certificate' => BASE64],
    'identity_anchors' => ['certificate' => BASE64],
    'identity_issuers' => ['did' => '/./s'],
    'trstd_authorities' => ['domain' => '/^[a-z\d.-]+(:\d{1,5})?$/Di', 'jwksUrl' => '~^https://~'],
    'keys' => ['key' => '~^[\w+/-]{43}=?$~D'],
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
    $saved = get_option(TRUST_OPTION, '');
    $problem = problem_with(json_decode($given, true));
    if (!$problem) {
        return written_trust(json_decode($given));
    }
    // A fault that is already saved is shown beside its provider.
    if (json_decode($given, true) !== json_decode($saved, true) || !$saved) {
        add_settings_error(TRUST_OPTION, TRUST_OPTION, esc_html($problem));
    }
    return $saved;
}

function problem_with($store): ?string
{
    if (($store['version'] ?? null) !== 1 || !is_list($store['providers'] ?? null)) {
        return Words\bad_trust();
    }
    foreach (array_intersect_key($store, NEEDED, PUBLIC_TRUST) as $section => $entries) {
        foreach (is_list($entries) ? $entries : [null] as $index => $entry) {
            if ($field = fault_in($entry, $section)) {
                $name = $entry['provider_id'] ?? null;
                return Words\bad_entry(['name' => is_string($name) ? $name : "{$section}[$index]", 'field' => $field]);
            }
        }
    }
    return null;
}

/** The name of the first field that the verifier would refuse. */
function fault_in($entry, string $section): ?string
{
    foreach (NEEDED[$section] as $field => $pattern) {
        $value = $entry[$field] ?? null;
        if ($pattern === 'keys' ? !is_list($value) : !is_string($value) || !preg_match($pattern, $value)) {
            return $field;
        }
        foreach ($pattern === 'keys' ? $value : [] as $key) {
            if ($fault = fault_in($key, 'keys')) {
                return $fault;
            }
        }
    }
    $is_time = fn ($value) => $value === null || is_time($value);
    $is_object = fn ($value) => is_array($value) && !is_list($value);
    $optional = [
        'keys' => ['revoked' => 'is_bool', 'not_before' => $is_time, 'not_after' => $is_time],
        'identity_issuers' => ['keys' => fn ($keys) => is_list($keys) && $keys === array_filter($keys, $is_object)],
    ];
    foreach (array_intersect_key($optional[$section] ?? [], $entry) as $field => $is_good) {
        if (!$is_good($entry[$field])) {
            return $field;
        }
    }
    return null;
}

function is_time($value): bool
{
    $parsed = is_string($value) && preg_match(CHUNK_FIELDS['timestamp'], $value) ? date_parse($value) : null;
    return $parsed && !$parsed['error_count'] && !$parsed['warning_count'];
}

function is_list($value): bool
{
    return is_array($value) && $value === array_values($value);
}

function written_trust(object $store): string
{
    return wp_json_encode($store, JSON_PRETTY_PRINT | JSON_HEX_AMP | JSON_UNESCAPED_SLASHES);
}

/** An earlier release saved faulty entries. They are left out, so that the others count. */
function public_trust(): string
{
    $store = json_decode((string) get_option(TRUST_OPTION), true);
    foreach (array_intersect_key($store ?? [], NEEDED) as $section => $entries) {
        $store[$section] = array_filter((array) $entries, fn ($entry) => !fault_in($entry, $section));
    }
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
