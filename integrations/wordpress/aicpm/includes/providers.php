<?php

/**
 * Lists the trusted providers, adds one by its domain, and removes them.
 */

namespace Aicpm;

use InvalidArgumentException;

defined('ABSPATH') || exit;

const ADD_FIELD = 'aicpm_add_provider';
const REMOVE_FIELD = 'aicpm_remove_providers';
const DOMAIN = '/^([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z][a-z0-9-]*$/D';
const MOST_LIST_BYTES = MB_IN_BYTES;

add_action('admin_init', function (): void {
    add_settings_field(REMOVE_FIELD, Words\providers_setting(), __NAMESPACE__ . '\\print_providers', 'reading');
    $field = __NAMESPACE__ . '\\print_adding_field';
    $title = Words\add_provider();
    add_settings_field(ADD_FIELD, $title, $field, 'reading', 'default', ['label_for' => ADD_FIELD]);
});

// By the time that this page saves an option, it has checked the nonce and the user's rights.
add_action('load-options.php', fn () => add_filter('pre_update_option_' . TRUST_OPTION, function (string $json) {
    $asked = wp_unslash($_POST);
    $domain = is_string($asked[ADD_FIELD] ?? null) ? trim($asked[ADD_FIELD]) : '';
    $removed = (array) ($asked[REMOVE_FIELD] ?? []);
    // The message for a refused store says that nothing was changed.
    return get_settings_errors(TRUST_OPTION) ? $json : with_providers_changed($json, $removed, $domain);
}));

function print_providers(): void
{
    $providers = json_decode((string) get_option(TRUST_OPTION), true)['providers'] ?? [];
    echo $providers ? '' : '<p>' . esc_html(Words\no_providers()) . '</p>';
    foreach ($providers as $provider) {
        $name = is_string($provider['provider_id'] ?? null) ? $provider['provider_id'] : '';
        $fault = fault_in($provider, 'providers');
        $is_in_use = fn (array $key) => empty($key['revoked']);
        $about = $fault
            ? Words\unusable_provider(['field' => $fault])
            : Words\provider_keys(['count' => count(array_filter($provider['keys'], $is_in_use))]);
        printf(
            '<p><strong>%s</strong> %s &emsp;<label><input type="checkbox" name="%s[]" value="%s" aria-label="%s"> %s'
                . '</label></p>',
            esc_html($name),
            esc_html($about),
            esc_attr(REMOVE_FIELD),
            esc_attr($name),
            esc_attr(Words\remove_named(['name' => $name])),
            esc_html(Words\remove_provider())
        );
    }
}

function print_adding_field(): void
{
    printf(
        '<input type="text" id="%1$s" name="%1$s" class="regular-text code"><p class="description">%2$s</p>',
        esc_attr(ADD_FIELD),
        esc_html(Words\add_provider_help())
    );
}

function with_providers_changed(string $json, array $removed, string $domain): string
{
    if (!$removed && $domain === '') {
        return $json;
    }
    $store = json_decode($json) ?? (object) ['version' => 1, 'providers' => []];
    $stays = fn ($provider) => !in_array($provider->provider_id ?? '', $removed, true);
    $store->providers = array_values(array_filter($store->providers, $stays));
    try {
        $store->providers = $domain === '' ? $store->providers : with_listed($store->providers, host_in($domain));
    } catch (InvalidArgumentException $refusal) {
        $words = Words\provider_not_added(['name' => $domain, 'problem' => $refusal->getMessage()]);
        add_settings_error(TRUST_OPTION, ADD_FIELD, esc_html($words));
    }
    return written_trust($store);
}

/** An address that was copied from the browser's bar will do. */
function host_in(string $given): string
{
    $host = as_host(preg_replace('~^https://|/.*$~is', '', $given));
    return preg_match(DOMAIN, $host) ? $host : refuse(Words\not_a_domain());
}

function as_host($name): string
{
    return is_string($name) ? rtrim(strtolower($name), '.') : '';
}

/** As `aicpm trust fetch` does it: a list undoes no revocation, and removes no key that was pinned by hand. */
function with_listed(array $providers, string $host): array
{
    $url = "https://$host/.well-known/aicpm.json";
    $listed = listed_keys($url, $host);
    $is_named = fn ($provider) => as_host($provider->provider_id ?? null) === $host;
    $earlier = array_filter($providers, $is_named);
    $keys = [];
    foreach (array_merge(...array_map(fn ($provider) => (array) ($provider->keys ?? []), $earlier)) as $key) {
        $key = (array) $key;
        if (!fault_in($key, 'keys') && (!empty($key['revoked']) || empty($key['listed']))) {
            $keys[bytes_in($key['key'])] = array_filter(['revoked' => !empty($keys[bytes_in($key['key'])]['revoked'])])
                + $key;
        }
    }
    foreach ($listed as $key) {
        $own = $keys[bytes_in($key['key'])] ?? ['listed' => true];
        $keys[bytes_in($key['key'])] = (empty($key['revoked']) ? [] : ['revoked' => true]) + $own + $key;
    }
    $source = ['url' => $url, 'fetched_at' => gmdate('Y-m-d\TH:i:s\Z')];
    $entry = ['provider_id' => $host, 'keys' => array_values($keys), 'listed_at' => $source];
    return [...array_diff_key($providers, $earlier), $entry + (array) (reset($earlier) ?: [])];
}

/** Only the keys under the host's own name. */
function listed_keys(string $url, string $host): array
{
    $reply = wp_safe_remote_get($url, ['redirection' => 0, 'timeout' => 10, 'limit_response_size' => MOST_LIST_BYTES]);
    if (is_wp_error($reply)) {
        refuse(Words\list_unreachable(['address' => $url, 'cause' => $reply->get_error_message()]));
    }
    if (($status = wp_remote_retrieve_response_code($reply)) !== 200) {
        refuse(Words\list_missing(['address' => $url, 'status' => $status]));
    }
    $list = json_decode(wp_remote_retrieve_body($reply), true, 16);
    $keys = [];
    foreach (($list['version'] ?? null) === 1 ? (array) ($list['providers'] ?? []) : [] as $provider) {
        if (as_host($provider['provider_id'] ?? null) !== $host) {
            continue;
        }
        if ($fault = fault_in($provider, 'providers')) {
            refuse(Words\unusable_provider(['field' => $fault]));
        }
        array_push($keys, ...part_of($provider['keys'], [array_diff(PUBLIC_KEY, ['listed'])]));
    }
    return $keys ?: refuse(Words\list_without_keys(['address' => $url]));
}
