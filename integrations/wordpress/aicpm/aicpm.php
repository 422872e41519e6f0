<?php

/**
 * Plugin Name: AICPM provenance
 * Description: Shows readers which passages of a post an AI provider signed, and labels AI pictures.
 * Version: set by scripts/release
 * Requires at least: 6.1
 * Requires PHP: 7.4
 * License: Apache-2.0
 * Text Domain: aicpm
 * Update URI: false
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const PLUGIN_FILE = __FILE__;

/** With the version, so that no cache mixes the files of two releases. The embed passes it on. */
function address_of(string $file): string
{
    $version = get_file_data(PLUGIN_FILE, ['Version'])[0];
    $build = filemtime(__DIR__ . "/$file");
    return add_query_arg('ver', rawurlencode("$version-$build"), plugins_url($file, PLUGIN_FILE));
}

require_once __DIR__ . '/includes/language.php';
require_once __DIR__ . '/includes/words.php';
require_once __DIR__ . '/includes/records.php';
require_once __DIR__ . '/includes/marks.php';
require_once __DIR__ . '/includes/links.php';
require_once __DIR__ . '/includes/wording.php';
require_once __DIR__ . '/includes/placing.php';
require_once __DIR__ . '/includes/sparing.php';
require_once __DIR__ . '/includes/disclosure.php';
require_once __DIR__ . '/includes/editor.php';
require_once __DIR__ . '/includes/saving.php';
require_once __DIR__ . '/includes/unmarked-views.php';
require_once __DIR__ . '/includes/manifests.php';
require_once __DIR__ . '/includes/pages.php';
require_once __DIR__ . '/includes/providers.php';
require_once __DIR__ . '/includes/trust.php';
require_once __DIR__ . '/includes/pictures/answers.php';
require_once __DIR__ . '/includes/pictures/originals.php';
require_once __DIR__ . '/includes/pictures/library.php';
require_once __DIR__ . '/includes/pictures/tags.php';
require_once __DIR__ . '/includes/pictures/places.php';
require_once __DIR__ . '/includes/pictures/labels.php';

(function (): void {
    $page = new Page();
    $page->listen();
    (new PictureLabels($page))->listen();
})();
