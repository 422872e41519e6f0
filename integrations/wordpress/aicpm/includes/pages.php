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
    /** By id. Two manifests that disagreed on one would void every manifest on the page. */
    private array $printed = [];
    /** By id: those of them that have no markers. */
    private array $unmarked = [];
    /** By post, from the first of our two filters on its content to the second. */
    private array $placings = [];
    /** The manifests that were handed to the theme, and those that it would have spoilt. */
    private array $elements = [];
    private array $rescued = [];
    /** By post. A classic theme may escape an excerpt, so their manifests wait for the footer. */
    private array $excerpts = [];

    public function listen(): void
    {
        add_action('template_redirect', function (): void {
            $this->is_for_a_reader = !is_feed();
        });
        add_action('wp_footer', fn () => $this->printFooter());
        $filters = [
            ['the_content', 'spareEmbeds', 7],
            ['the_content', 'placeAndSpare', 9], // after the blocks, and before the rewriting
            ['the_content', 'withContentManifest', PHP_INT_MAX],
            ['render_block', 'withBlockManifest', PHP_INT_MAX],
            ['get_the_excerpt', 'noteExcerpt', PHP_INT_MAX],
            ['render_block_core/post-excerpt', 'withExcerptManifest', PHP_INT_MAX],
            ['pre_kses', 'rescueManifests', 0],
        ];
        foreach ($filters as [$hook, $method, $priority]) {
            $filter = fn ($html, $about = null) => is_string($html) ? $this->$method($html, $about) : $html;
            add_filter($hook, $filter, $priority, 2);
        }
    }

    /** The two ends of each passage on the page that has no markers. */
    public function unmarkedEnds(): array
    {
        return array_column($this->unmarked, 'ends');
    }

    /** WordPress runs this one shortcode before the blocks. */
    private function spareEmbeds(string $html): string
    {
        if (strpos($html, '[embed') === false) {
            return $html;
        }
        $placing = new Placing($html, $this->recordsOf(get_post()));
        $unmarked = array_diff_key($placing->placed + $placing->unmarked, marked_in($html));
        return spared($html, $unmarked, has_links_without_marks($html));
    }

    private function placeAndSpare(string $html): string
    {
        $records = $this->recordsOf(get_post());
        // The classic editor saves no paragraph tags, and WordPress adds them only after this filter.
        $html = $records && has_filter('the_content', 'wpautop') ? wpautop($html) : $html;
        $placing = $this->placings[get_the_ID()] = $records ? new Placing($html, $records) : null;
        $html = spared($placing ? $placing->html() : $html, $placing->unmarked ?? [], has_links_without_marks($html));
        // An excerpt loses its tags, and "one<br>two" would become "onetwo".
        return $records && doing_filter('get_the_excerpt') ? with_gaps($html) : $html;
    }

    private function withContentManifest(string $html): string
    {
        if (doing_filter('get_the_excerpt')) {
            return $html;
        }
        $source = get_post()->post_content ?? '';
        $placing = $this->placings[get_the_ID()] ?? null;
        $is_cut = preg_match('/<!--(nextpage|more|noteaser)/', $source);
        $wording = empty($placing->unmarked) ? '' : wording_of($html);
        $is_shown = fn (array $record) => !$is_cut || stretch_in($wording, $record) !== null;
        $unmarked = with_locators(array_filter($placing->unmarked ?? [], $is_shown), $wording);
        $this->unmarked += $unmarked;
        $marks = count_marks($source);
        $may_be_cut = fn (array $record) => !isset($placing->placed[$record['chunk']['id']]);
        $marks = array_intersect_key($marks, array_filter(records_in_marks(array_keys($marks)), $may_be_cut));
        $before = count($this->elements);
        $html = $this->withManifest($html, $marks, $this->recordsOf(get_post()), $unmarked);
        $has_links = $this->is_for_a_reader && has_links($html);
        $this->has_links = $this->has_links || $has_links;
        return ($has_links || count($this->elements) > $before ? disclosure_label() : '') . $html;
    }

    /** For a block of a template, a pattern or a widget. */
    private function withBlockManifest(string $html, $block): string
    {
        // The next page of this list may have signed passages, and it arrives without a footer.
        $this->turns_pages = $this->turns_pages || !empty($block['attrs']['enhancedPagination']);
        $is_in_a_post = doing_filter('the_content') || doing_filter('get_the_excerpt');
        return $is_in_a_post ? $html : $this->withManifest(spared($html), [], [], []);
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

    /** A theme that passes content through `wp_kses_post` would drop the tags and show the JSON. */
    private function rescueManifests(string $html): string
    {
        $inside = array_filter($this->elements, fn (string $element) => strpos($html, $element) !== false);
        $this->rescued += doing_action('wp_head') ? [] : $inside;
        return str_replace($inside, '', $html);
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
        $records = in_excerpt($html, $post->post_content ?? '', $this->recordsOf($post));
        $this->unmarked += $records;
        return $records;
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
        return $agreed ? $this->elements[] = manifest_element($agreed) : '';
    }

    private function printFooter(): void
    {
        echo implode(array_unique($this->rescued));
        foreach ($this->excerpts as $post_id => $html) {
            echo $this->manifestOf($this->inExcerpt(get_post($post_id), $html));
        }
        if ($this->elements || $this->has_links || $this->turns_pages) {
            $trust = public_trust() ?: false;
            wp_print_script_tag(['type' => 'module', 'src' => address_of('embed/aicpm.js'), 'data-trust' => $trust]);
        }
    }
}
