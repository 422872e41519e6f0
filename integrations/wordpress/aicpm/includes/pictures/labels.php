<?php

/**
 * Gives a finished page's AI pictures their labels.
 *
 * Only the whole page shows each picture once, whichever block, widget or template printed it. By then
 * excerpts and descriptions have been made, so a label's words cannot get into them.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

const DISCLOSURES = ['generated' => 'ai-autonomous', 'edited' => 'ai-assisted'];
/** The label for each value that a publisher may have written. The last three are from earlier drafts. */
const OWN_DISCLOSURES = [
    'ai-autonomous' => 'generated',
    'ai-assisted' => 'edited',
    'human-only' => '',
    'ai-generated' => 'generated',
    'autonomous' => 'generated',
    'none' => '',
];

final class PictureLabels
{
    private Page $page;
    /** By address, the attachments that the theme asked for. A featured image's markup has no id. */
    private array $asked = [];

    public function __construct(Page $page)
    {
        $this->page = $page;
    }

    public function listen(): void
    {
        add_filter('wp_get_attachment_image_src', function ($image, $id) {
            if (is_array($image)) {
                $this->asked[(string) $image[0]] = (int) $id;
            }
            return $image;
        }, PHP_INT_MAX, 2);
        add_filter('template_include', function ($template) {
            $in_one_piece = PHP_OUTPUT_HANDLER_STDFLAGS ^ PHP_OUTPUT_HANDLER_FLUSHABLE;
            ob_start(fn (string $html) => $this->labelled($html), 0, $in_one_piece);
            return $template;
        }, PHP_INT_MAX);
        // WordPress would drop it from the posts of authors who may not write any markup they like.
        add_filter('wp_kses_allowed_html', function ($tags, $context) {
            return $context === 'post' && isset($tags['img'])
                ? array_replace_recursive($tags, ['img' => ['ai-disclosure' => true]])
                : $tags;
        }, 10, 2);
    }

    private function labelled(string $html): string
    {
        if (preg_grep('~^content-type:(?!\s*text/html)~i', headers_list())) {
            return $html;
        }
        $parts = parts_of($html);
        $labels = $this->labelsIn($parts);
        // A list that turns its pages in place brings new pictures, but no new head.
        $turns_pages = strpos($html, 'data-wp-router-region') !== false;
        if (!$labels && !$turns_pages) {
            return $html;
        }
        // The pictures around such a list stay, so each of its pages counts from another number.
        $number = $turns_pages ? crc32($_SERVER['REQUEST_URI'] ?? '') % 100000 * 1000 : 0;
        $signed = signed_parts($parts, $this->page->unmarkedEnds());
        $added = [(int) array_search('</head>', array_map('strtolower', $parts), true) - 1 => label_style()];
        foreach ($labels as $index => $label) {
            $place = place_of_label($parts, $index, $signed);
            $added[$place] = ($added[$place] ?? '') . label_element($label, ++$number);
            $parts[$index] = as_labelled($parts[$index], $label, $number);
        }
        foreach ($added as $place => $markup) {
            $parts[$place < 0 ? count($parts) - 1 : $place] .= $markup;
        }
        return implode($parts);
    }

    /** By the index of each picture that gets one. */
    private function labelsIn(array $parts): array
    {
        $pictures = array_filter($parts, __NAMESPACE__ . '\\is_unlabelled_picture');
        $ids = attachments_of($pictures, $this->asked);
        $labels = [];
        foreach ($pictures as $index => $tag) {
            $labels[$index] = own_label($tag) ?? label_of($ids[$index]);
        }
        return array_filter($labels);
    }
}

/** With the same keys, and 0 for a picture from elsewhere. `$asked` has ids by address. */
function attachments_of(array $tags, array $asked = []): array
{
    $addresses = array_map(__NAMESPACE__ . '\\picture_address', $tags);
    $named = array_map(fn ($tag) => preg_match('/\bwp-image-(\d+)/', $tag, $found) ? (int) $found[1] : 0, $tags);
    update_meta_cache('post', array_filter($named));
    $ids = [];
    foreach ($tags as $index => $tag) {
        $is_named = is_file_of($named[$index], rawurldecode($tag));
        $ids[$index] = $is_named ? $named[$index] : ($asked[$addresses[$index]] ?? 0);
    }
    $others = array_diff_key($addresses, array_filter($ids));
    $found = attachments_at($others);
    return array_replace($ids, array_map(fn (string $address) => $found[$address] ?? 0, $others));
}

/** A Cover with a fixed or repeated background has no `img`, and nor has a video's poster. */
function is_unlabelled_picture(string $part): bool
{
    $is_picture = preg_match('~^<(img\s|(div|span)\s(?=.*wp-block-cover)(?=.*background-image))~is', $part)
        || (tag_name($part) === 'video' && attribute_of($part, 'poster'));
    return $is_picture && attribute_of($part, 'data-aicpm-picture') === null;
}

/** Null if the publisher has written no `ai-disclosure` that we know. */
function own_label(string $tag): ?string
{
    return OWN_DISCLOSURES[strtolower(trim((string) attribute_of($tag, 'ai-disclosure')))] ?? null;
}

function picture_address(string $tag): string
{
    if (tag_name($tag) === 'video') {
        return (string) attribute_of($tag, 'poster');
    }
    $is_background = preg_match('~url\(["\']?([^"\')]+)~', (string) attribute_of($tag, 'style'), $found);
    $own = attribute_of($tag, 'data-src') ?? attribute_of($tag, 'src');
    return $own ?? ($is_background ? $found[1] : '');
}

function as_labelled(string $tag, string $label, int $number): string
{
    $values = [
        'ai-disclosure' => attribute_of($tag, 'ai-disclosure') ?: DISCLOSURES[$label],
        'data-aicpm-picture' => (string) $number,
        'style' => rtrim("anchor-name:--aicpm-picture-$number;" . attribute_of($tag, 'style'), ';'),
    ];
    // WordPress 6.1 may put the background on the whole Cover, where it would speak of the text too.
    if (in_array('wp-block-cover', wp_parse_list((string) attribute_of($tag, 'class')), true)) {
        unset($values['ai-disclosure']);
    }
    return with_attributes($tag, $values);
}

function label_element(string $label, int $number): string
{
    [$language, $wording] = label_wording();
    $element = '<span class="aicpm-picture-label" lang="%s" style="position-anchor:--aicpm-picture-%d">%s</span>';
    return sprintf($element, $language, $number, esc_html($wording[$label]));
}

function label_style(): string
{
    $sheets = [dirname(PLUGIN_FILE) . '/picture_label.css', __DIR__ . '/blocks.css'];
    $rules = preg_replace('~(?:/\*.*?\*/|\s)+~s', ' ', implode(array_map('file_get_contents', $sheets)));
    return '<style>' . trim($rules) . '</style>';
}
