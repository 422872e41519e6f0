<?php

/**
 * What a picture's original says about AI, and what its author chose instead.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

/** One of `FINDINGS`. A picture without it is not checked yet. */
const FINDING_META = '_aicpm_finding';
/** The tool that made an AI picture, why the check failed, or what else was found. */
const DETAIL_META = '_aicpm_detail';
const CHOICE_META = '_aicpm_choice';

const LABELS = ['generated', 'edited'];
const FINDINGS = [...LABELS, 'nothing', 'not_checked'];
const CHOICES = ['automatic', ...LABELS, 'none'];

// The Image block's crop makes a new attachment, whose file has lost what the original said.
add_filter('wp_edited_image_metadata', function ($metadata, $id, $parent_id) {
    inherit_answer((int) $id, (int) $parent_id);
    return $metadata;
}, 10, 3);

// So does the crop of a header or a logo. This one does not name its parent as the block's does.
add_action('wp_ajax_crop_image_pre_save', function ($context, $parent_id): void {
    $parent = ['attachment_id' => $parent_id, 'file' => get_post_meta($parent_id, '_wp_attached_file', true)];
    add_filter('wp_ajax_cropped_attachment_metadata', fn ($metadata) => ['parent_image' => $parent] + $metadata);
    add_action('add_attachment', fn ($id) => inherit_answer((int) $id, (int) $parent_id));
}, 10, 2);

function is_picture(int $id): bool
{
    return $id && get_post_type($id) === 'attachment' && strpos(get_post_mime_type($id), 'image/') === 0;
}

/** One of `LABELS`, or nothing. */
function label_of(int $id): string
{
    $label = choice_of($id) === 'automatic' ? finding_of($id) : choice_of($id);
    return in_array($label, LABELS, true) ? $label : '';
}

function finding_of(int $id): string
{
    return get_post_meta($id, FINDING_META, true) ?: 'unchecked';
}

function choice_of(int $id): string
{
    return get_post_meta($id, CHOICE_META, true) ?: 'automatic';
}

/** A check that fails, say on a bad connection, must not take a label off. */
function store_finding(int $id, string $finding, string $detail): void
{
    if ($finding !== 'not_checked' || !in_array(finding_of($id), LABELS, true)) {
        update_post_meta($id, DETAIL_META, wp_slash($detail));
        update_post_meta($id, FINDING_META, $finding);
    }
}

function inherit_answer(int $id, int $parent_id): void
{
    foreach ([FINDING_META, DETAIL_META, CHOICE_META] as $key) {
        if (metadata_exists('post', $parent_id, $key)) {
            update_post_meta($id, $key, wp_slash(get_post_meta($parent_id, $key, true)));
        }
    }
}

/** The ids of the user's pictures with that finding. */
function pictures_with(string $finding): array
{
    $test = $finding === 'unchecked' ? ['compare' => 'NOT EXISTS'] : ['value' => $finding];
    return get_posts([
        'post_type' => 'attachment',
        'post_status' => ['inherit', 'private'],
        'post_mime_type' => 'image',
        'author' => current_user_can('edit_others_posts') ? '' : get_current_user_id(),
        'meta_query' => [['key' => FINDING_META] + $test],
        'numberposts' => -1,
        'orderby' => 'ID',
        'fields' => 'ids',
    ]);
}
