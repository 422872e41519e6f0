<?php

/**
 * The visible label, under Settings, Reading. It is a button, whose value is no text of the page.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const DISCLOSE_OPTION = 'aicpm_disclose';
const DISCLOSE_TEXT_OPTION = 'aicpm_disclose_text';

add_action('admin_init', function (): void {
    register_setting('reading', DISCLOSE_OPTION, ['sanitize_callback' => 'sanitize_key']);
    register_setting('reading', DISCLOSE_TEXT_OPTION, ['sanitize_callback' => 'sanitize_text_field']);
    $title = Words\label_setting();
    $field = __NAMESPACE__ . '\\print_disclosure_fields';
    add_settings_field(DISCLOSE_OPTION, $title, $field, 'reading', 'default', ['label_for' => DISCLOSE_OPTION]);
});

function print_disclosure_fields(): void
{
    $choices = [
        '' => Words\no_label(),
        'ai-assisted' => Words\reviewed(),
        'ai-autonomous' => Words\unreviewed(),
    ];
    printf('<select id="%1$s" name="%1$s">', esc_attr(DISCLOSE_OPTION));
    foreach ($choices as $value => $words) {
        $selected = selected($value, disclosure(), false);
        printf('<option value="%s"%s>%s</option>', esc_attr($value), $selected, esc_html($words));
    }
    printf(
        '</select> <label>%s <input name="%s" value="%s" class="regular-text"></label>',
        esc_html(Words\own_wording()),
        esc_attr(DISCLOSE_TEXT_OPTION),
        esc_attr(get_option(DISCLOSE_TEXT_OPTION, ''))
    );
}

/** The value of `ai-disclosure`, or nothing. */
function disclosure(): string
{
    $value = get_option(DISCLOSE_OPTION);
    return in_array($value, ['ai-assisted', 'ai-autonomous'], true) ? $value : '';
}

/** The site's language, or else English, and the labels' words in it. */
function label_wording(): array
{
    static $wording;
    $wording ??= wp_json_file_decode(dirname(PLUGIN_FILE) . '/disclosure.json', ['associative' => true]);
    $language = language_for(get_locale());
    return [$language, $wording[$language]];
}

function disclosure_label(): string
{
    if (!disclosure()) {
        return '';
    }
    [$language, $wording] = label_wording();
    $own = get_option(DISCLOSE_TEXT_OPTION);
    return sprintf(
        '<div class="aicpm-disclosure" ai-disclosure="%s" lang="%s">'
            . '<input type="button" class="aicpm-label" value="%s"></div>',
        disclosure(),
        esc_attr($own ? strtok(get_locale(), '_') : $language),
        spared_attribute($own ?: $wording[disclosure()])
    );
}
