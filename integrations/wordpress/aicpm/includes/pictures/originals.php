<?php

/**
 * From an attachment to the file that was uploaded, and from a page's picture to its attachment.
 */

namespace Aicpm;

defined('ABSPATH') || exit;

/** Every file that WordPress writes has lost the metadata. Null for a crop of a deleted picture. */
function original_address(int $id, array $crops = []): ?string
{
    $metadata = wp_get_attachment_metadata($id) ?: [];
    if (isset($metadata['parent_image'])) {
        $parent_id = (int) $metadata['parent_image']['attachment_id'];
        $is_there = !in_array($parent_id, $crops, true) && is_file_of($parent_id, $metadata['parent_image']['file']);
        return $is_there ? original_address($parent_id, [...$crops, $id]) : null;
    }
    $address = (string) wp_get_original_image_url($id);
    $before_edits = get_post_meta($id, '_wp_attachment_backup_sizes', true)['full-orig']['file'] ?? '';
    return $before_edits && empty($metadata['original_image']) ? dirname($address) . "/$before_edits" : $address;
}

/** Whether `$text` names one of the attachment's files. An id alone may come from another site. */
function is_file_of(int $id, string $text): bool
{
    $name = wp_basename((string) get_post_meta($id, '_wp_attached_file', true));
    $stem = preg_replace('/(-scaled|-rotated|-e\d{13})*\.\w+$/', '', $name);
    return $stem !== '' && strpos("/$text", "/$stem") !== false;
}

/** By address, for those among the uploads. It takes one query, however many there are. */
function attachments_at(array $addresses): array
{
    global $wpdb;
    $files = array_filter(array_map(__NAMESPACE__ . '\\possible_files', array_combine($addresses, $addresses)));
    $all = array_merge(...array_values($files));
    if (!$all) {
        return [];
    }
    $list = implode(',', array_fill(0, count($all), '%s'));
    $query = "select meta_value, post_id from $wpdb->postmeta
        where meta_key = '_wp_attached_file' and meta_value in ($list)";
    $ids = array_column($wpdb->get_results($wpdb->prepare($query, $all)), 'post_id', 'meta_value');
    return array_map(fn (array $names) => (int) current(wp_array_slice_assoc($ids, $names)), $files);
}

/** The likeliest first: "a-300x200.jpg" may be an upload itself, or a size of "a.jpg" or "a-scaled.jpg". */
function possible_files(string $address): array
{
    $uploads = wp_parse_url(wp_get_upload_dir()['baseurl']);
    $parts = wp_parse_url($address) ?: [];
    [$folder, $path] = [($uploads['path'] ?? '') . '/', rawurldecode($parts['path'] ?? '')];
    $is_elsewhere = isset($parts['host'], $uploads['host']) && $parts['host'] !== $uploads['host'];
    if ($is_elsewhere || strpos($path, $folder) !== 0) {
        return [];
    }
    $file = substr($path, strlen($folder));
    $with = fn (string $suffix) => preg_replace('/(?:-\d+x\d+)?(\.\w+)$/', "$suffix$1", $file);
    return [$file, $with(''), $with('-scaled'), $with('-rotated')];
}
