<?php

/**
 * The plug-in speaks WordPress's language: the user's in the dashboard, and the site's to visitors.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

/** Our tag for a locale such as de_DE_formal, or else English's. */
function language_for(string $locale): string
{
    static $index;
    $index ??= wp_json_file_decode(dirname(PLUGIN_FILE) . '/languages/index.json', ['associative' => true]);
    for ($parts = explode('_', strtolower($locale)); $parts; array_pop($parts)) {
        if (isset($index[implode('-', $parts)])) {
            return $index[implode('-', $parts)];
        }
    }
    return 'en';
}

function load_translation(): void
{
    unload_textdomain('aicpm', true);
    $language = language_for(determine_locale());
    if ($language !== 'en') {
        load_textdomain('aicpm', dirname(PLUGIN_FILE) . "/languages/$language.mo");
    }
}

add_action('init', __NAMESPACE__ . '\\load_translation');
add_action('change_locale', __NAMESPACE__ . '\\load_translation');

/** What a script needs before it, to have its words. */
function translation_scripts(): array
{
    $language = language_for(determine_locale());
    if ($language === 'en') {
        return [];
    }
    wp_register_script('aicpm-translation', address_of("languages/$language.js"), [], null, true);
    return ['aicpm-translation'];
}
