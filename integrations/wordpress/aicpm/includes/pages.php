<?php

/**
 * Prints a manifest for each post that a page shows, and the embed.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

final class Page
{
    /** By post, the markup of its `content` and of its `excerpt`, as the theme asked for them. */
    private array $shown = [];

    public function listen(): void
    {
        add_filter('the_content', function ($html) {
            return doing_filter('get_the_excerpt') ? $html : $this->note(get_post(), 'content', $html);
        }, PHP_INT_MAX);
        add_filter('get_the_excerpt', function ($html, $post = null) {
            return $this->note(get_post($post), 'excerpt', $html);
        }, PHP_INT_MAX, 2);
        // This block may cut the excerpt further.
        add_filter('render_block_core/post-excerpt', function ($html) {
            return $this->note(get_post(), 'excerpt', $html);
        }, PHP_INT_MAX);
        add_action('wp_footer', fn () => $this->printAll());
    }

    private function note($post, string $part, $html)
    {
        // What is asked for in the head is a description, which no reader sees.
        if ($post && is_string($html) && !doing_action('wp_head') && !post_password_required($post)) {
            $this->shown[$post->ID][$part] = $html;
        }
        return $html;
    }

    private function printAll(): void
    {
        $printed = [];
        foreach ($this->shown as $post_id => $parts) {
            // Two posts that disagreed on one id would void every manifest on the page.
            $records = array_diff_key(records_shown($post_id, $parts), $printed);
            $printed += $records;
            if ($records) {
                print_manifest(array_values($records));
            }
        }
        if ($printed) {
            $trust = get_option(TRUST_OPTION) ?: false;
            $source = plugins_url('embed/aicpm.js', PLUGIN_FILE);
            wp_print_script_tag(['type' => 'module', 'src' => $source, 'data-trust' => $trust]);
        }
    }
}

/** By id. A passage that an excerpt or a page break cuts off is left out: it was not edited. */
function records_shown(int $post_id, array $parts): array
{
    $records = records_of($post_id);
    if (!$records) {
        return [];
    }
    $breaks = is_singular() ? '/<!--(nextpage|noteaser)/' : '/<!--(nextpage|more)/';
    $is_whole = isset($parts['content']) && !preg_match($breaks, get_post($post_id)->post_content);
    $text = letters_of(html_entity_decode(wp_strip_all_tags(implode(' ', $parts)), ENT_QUOTES | ENT_HTML5, 'UTF-8'));
    $shown = [];
    foreach ($records as $record) {
        $ends = array_map(__NAMESPACE__ . '\\letters_of', $record['ends']);
        $has_ends = !array_filter($ends, fn (string $end) => $end === '' || strpos($text, $end) === false);
        // The locator finds an edited passage. It must give away no words that the page lacks.
        if ($has_ends && $record['chunk']['text_len'] > 2 * LOCATOR_LENGTH) {
            $record['chunk']['extensions']['locator'] = $record['ends'];
        }
        if ($has_ends || $is_whole) {
            $shown[$record['chunk']['id']] = $record;
        }
    }
    return $shown;
}

function letters_of(string $text): string
{
    return (string) preg_replace('/[^\p{L}\p{N}]+/u', '', $text);
}

function print_manifest(array $records): void
{
    $manifest = [
        'aicpm_version' => '0.1',
        'created_at' => gmdate('Y-m-d\TH:i:s\Z'),
        'providers' => array_values(array_unique(array_column($records, 'provider'), SORT_REGULAR)),
        'chunks' => array_column($records, 'chunk'),
    ];
    // With no "<" left, nothing in it can close the element.
    $json = wp_json_encode($manifest, JSON_HEX_TAG | JSON_HEX_AMP);
    echo '<script type="application/aicpm+json">', $json, "</script>\n";
}

add_action('template_redirect', fn () => (new Page())->listen());
