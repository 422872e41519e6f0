<?php

/**
 * Gives what a page shows its markers and manifests, and the page the embed.
 *
 * A manifest stands inside the content that it is for, so that it comes and goes with it when a
 * script replaces part of the page.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

final class Page
{
    /** Not in a feed or in the REST API. */
    private bool $is_for_a_reader = false;
    private bool $turns_pages = false;
    private bool $has_links = false;
    private int $manifests = 0;
    /** By id. Two manifests that disagreed on one would void every manifest on the page. */
    private array $printed = [];
    /** By post. A classic theme may escape an excerpt, so their manifests wait for the footer. */
    private array $excerpts = [];

    public function listen(): void
    {
        add_action('template_redirect', function (): void {
            $this->is_for_a_reader = !is_feed();
        });
        add_action('wp_footer', fn () => $this->printFooter());
        $filters = [
            ['the_content', 'spareContent', 9], // after the blocks, and before the rewriting
            ['the_content', 'withContentManifest', PHP_INT_MAX],
            ['render_block', 'withBlockManifest', PHP_INT_MAX],
            ['get_the_excerpt', 'noteExcerpt', PHP_INT_MAX],
            ['render_block_core/post-excerpt', 'withExcerptManifest', PHP_INT_MAX],
        ];
        foreach ($filters as [$hook, $method, $priority]) {
            $filter = fn ($html, $about = null) => is_string($html) ? $this->$method($html, $about) : $html;
            add_filter($hook, $filter, $priority, 2);
        }
    }

    /** The two ends of each passage on the page that has no markers. */
    public function unmarkedEnds(): array
    {
        return array_column(array_filter($this->printed, __NAMESPACE__ . '\\is_unmarked'), 'ends');
    }

    private function spareContent(string $html): string
    {
        $unmarked = array_filter($this->recordsOf(get_post()), __NAMESPACE__ . '\\is_unmarked');
        return spared($html, $unmarked || has_links_without_marks($html));
    }

    private function withContentManifest(string $html): string
    {
        if (doing_filter('get_the_excerpt')) {
            return $html;
        }
        $source = get_post()->post_content ?? '';
        $stored = $this->recordsOf(get_post());
        $unmarked = array_diff_key(array_filter($stored, __NAMESPACE__ . '\\is_unmarked'), marked_in($source));
        $is_whole = !preg_match('/<!--(nextpage|more|noteaser)/', $source);
        $before = $this->manifests;
        $html = $this->withManifest($html, count_marks($source), $stored, found_by_ends($unmarked, $html, $is_whole));
        $has_links = $this->is_for_a_reader && has_links($html);
        $this->has_links = $this->has_links || $has_links;
        return ($has_links || $this->manifests > $before ? disclosure_label() : '') . $html;
    }

    /** For a block of a template, a pattern or a widget. */
    private function withBlockManifest(string $html, $block): string
    {
        // The next page of this list may have signed passages, and it arrives without a footer.
        $this->turns_pages = $this->turns_pages || !empty($block['attrs']['enhancedPagination']);
        $is_in_a_post = doing_filter('the_content') || doing_filter('get_the_excerpt');
        return $is_in_a_post ? $html : $this->withManifest(spared($html, false), [], [], []);
    }

    private function noteExcerpt(string $html, $post): string
    {
        // What is asked for in the head is a description, which no reader sees.
        if (get_post($post) && !doing_action('wp_head')) {
            $this->excerpts[get_post($post)->ID] = $html;
        }
        return $html;
    }

    /** This block may cut the excerpt further. */
    private function withExcerptManifest(string $html): string
    {
        unset($this->excerpts[get_the_ID()]);
        $manifest = $this->manifestOf($this->inExcerpt(get_post(), $html));
        return substr_replace($html, $manifest, strrpos($html, '</') ?: strlen($html), 0);
    }

    /** A passage that a page break or a "more" link cuts off is left out: it was not edited. */
    private function withManifest(string $html, array $marks_when_whole, array $stored, array $records): string
    {
        $is_whole = fn (int $count, $mark) => $count >= ($marks_when_whole[$mark] ?? 0);
        $marks = $this->is_for_a_reader ? array_filter(count_marks($html), $is_whole, ARRAY_FILTER_USE_BOTH) : [];
        $ids = [];
        foreach (records_in_marks(array_keys($marks)) as $mark => $record) {
            $id = $record['chunk']['id'];
            $records[$id] ??= $record + ($stored[$id] ?? []);
            if (is_same_record($this->printed[$id] ?? $records[$id], $record)) {
                $ids[$mark] = $id;
            }
        }
        $html = with_markers($html, $ids);
        // Inside a marker it leaves the theme's rules for first and last children alone.
        $has_marker = preg_match('/<span\b[^<>]* data-aicpm-chunk=[^<>]*>\K/', $html, $found, PREG_OFFSET_CAPTURE);
        return substr_replace($html, $this->manifestOf($records), $has_marker ? $found[0][1] : strlen($html), 0);
    }

    private function inExcerpt($post, string $html): array
    {
        $marked = marked_in($post->post_content ?? '');
        $is_in_post = fn (array $record) => is_unmarked($record) || isset($marked[$record['chunk']['id']]);
        return found_by_ends(array_filter($this->recordsOf($post), $is_in_post), $html, false);
    }

    private function recordsOf($post): array
    {
        return $this->is_for_a_reader && $post && !post_password_required($post) ? records_of($post->ID) : [];
    }

    private function manifestOf(array $records): string
    {
        $agreed = [];
        foreach ($records as $id => $record) {
            if (is_same_record($this->printed[$id] ??= $record, $record)) {
                $agreed[] = $this->printed[$id];
            }
        }
        $this->manifests += $agreed ? 1 : 0;
        return $agreed ? manifest_element($agreed) : '';
    }

    private function printFooter(): void
    {
        foreach ($this->excerpts as $post_id => $html) {
            echo $this->manifestOf($this->inExcerpt(get_post($post_id), $html));
        }
        if ($this->manifests || $this->has_links || $this->turns_pages) {
            $trust = public_trust() ?: false;
            wp_print_script_tag(['type' => 'module', 'src' => address_of('embed/aicpm.js'), 'data-trust' => $trust]);
        }
    }
}
