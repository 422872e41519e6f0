<?php

/**
 * Plugin Name: AICPM provenance
 * Description: Shows readers which passages of a post an AI provider signed.
 * Version: set by scripts/release
 * Requires at least: 6.1
 * Requires PHP: 7.4
 * License: Apache-2.0
 * Update URI: false
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const PLUGIN_FILE = __FILE__;

require_once __DIR__ . '/includes/records.php';
require_once __DIR__ . '/includes/editor.php';
require_once __DIR__ . '/includes/pages.php';
require_once __DIR__ . '/includes/trust.php';
