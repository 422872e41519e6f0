<?php

/**
 * The site's trust store, under Settings, Reading. An author's records never add a key to it.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const TRUST_OPTION = 'aicpm_trust';

add_action('admin_init', function (): void {
    register_setting('reading', TRUST_OPTION, ['sanitize_callback' => __NAMESPACE__ . '\\checked_trust']);
    $title = __('Trusted AI providers', 'aicpm');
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
        esc_html__('A trust store, or a provider’s public entry. Any other key is shown as self-asserted.', 'aicpm')
    );
}

function checked_trust($given): string
{
    if (!is_string($given) || trim($given) === '') {
        return '';
    }
    $store = json_decode($given);
    if (($store->version ?? null) === 1 && is_array($store->providers ?? null)) {
        // An attribute's escaping would take "&amp;" in a name for an ampersand.
        return wp_json_encode($store, JSON_PRETTY_PRINT | JSON_HEX_AMP | JSON_UNESCAPED_SLASHES);
    }
    $message = __('The trusted AI providers were not changed: that is not a trust store of version 1.', 'aicpm');
    add_settings_error(TRUST_OPTION, TRUST_OPTION, esc_html($message));
    return get_option(TRUST_OPTION, '');
}
