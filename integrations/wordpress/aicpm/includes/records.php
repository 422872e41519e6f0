<?php

/**
 * Reads and stores chunk records. Only their shape is checked: the reader's browser verifies.
 */

namespace Aicpm;

use InvalidArgumentException;

defined('ABSPATH') || exit;

// The underscore keeps it out of the custom fields, which authors can edit freely.
const RECORDS_META = '_aicpm_records';
const MOST_RECORDS = 2000;
const MOST_BYTES = 4 * MB_IN_BYTES;
const LOCATOR_LENGTH = 32;

const ANY_NAME = '/^.{1,200}$/Dsu';
const BYTES_32 = '/^[\w-]{43}$/D';
const PROVIDER_FIELDS = ['provider_id' => ANY_NAME, 'key_id' => ANY_NAME, 'public_key_b64u' => BYTES_32];
const CHUNK_FIELDS = [
    'id' => ANY_NAME,
    'provider_id' => ANY_NAME,
    'model_id' => ANY_NAME,
    'session_id' => ANY_NAME,
    'key_id' => ANY_NAME,
    'timestamp' => '/^\d{4}-\d\d-\d\d[Tt]\d\d:\d\d:\d\d(\.\d{1,9})?([Zz]|[+-]\d\d:\d\d)$/D',
    'chunk_hash_b64u' => BYTES_32,
    'sig_b64u' => '/^[\w-]{86}$/D',
];

/**
 * By id. Each has a `provider`, a `chunk` and the two `ends` of its text. It may have the `text`,
 * which `shows_changes` makes public, and be `removed`: then it counts only where its marks come back.
 * An earlier release set `marked` on one that has had marks.
 */
function records_of(int $post_id): array
{
    $stored = json_decode((string) get_post_meta($post_id, RECORDS_META, true), true);
    return by_id($stored['records'] ?? []);
}

function is_sought(array $record): bool
{
    return empty($record['removed']);
}

function store_records(int $post_id, array $records): void
{
    $stored = wp_json_encode(['version' => 1, 'records' => array_values($records)]);
    update_post_meta($post_id, RECORDS_META, wp_slash($stored));
}

/** All of them, or none. A provider's new signature replaces its old one of the same text. */
function attach_records(int $post_id, string $source): void
{
    $signed = fn (array $record) => $record['chunk']['chunk_hash_b64u'] . $record['chunk']['provider_id'];
    $new = consistent(read_records($source));
    $again = array_flip(array_map($signed, $new));
    $stays = fn (array $old) => isset($new[$old['chunk']['id']]) || !isset($again[$signed($old)]);
    $kept = array_filter(records_of($post_id), $stays);
    $sought = array_filter($kept, __NAMESPACE__ . '\\is_sought');
    $attached = consistent([...array_values($sought), ...array_values($new)]);
    store_records($post_id, array_diff_key($kept, $attached) + $attached);
}

/** By id, and fit to stand in one manifest. */
function consistent(array $records): array
{
    $by_id = $keys = [];
    foreach ($records as $record) {
        ['provider' => $provider, 'chunk' => $chunk] = $record;
        if (($by_id[$chunk['id']] ??= $record)['chunk']['sig_b64u'] !== $chunk['sig_b64u']) {
            refuse(Words\same_id(['id' => $chunk['id']]));
        }
        if (($keys[$provider['provider_id']][$provider['key_id']] ??= $provider) !== $provider) {
            refuse(Words\same_key_name(['name' => $provider['key_id']]));
        }
    }
    if (count($by_id) > MOST_RECORDS) {
        refuse(Words\too_many(['count' => MOST_RECORDS]));
    }
    return $by_id;
}

function by_id(array $records): array
{
    return array_combine(array_column(array_column($records, 'chunk'), 'id'), $records);
}

/** The form that `read_record` reads. */
function as_chunk_record(array $record): array
{
    $record['chunk']['extensions']['locator'] = $record['ends'];
    unset($record['ends']);
    return ['record_version' => 1] + $record;
}

/** JSON Lines as `aicpm sign` writes them, or one record, or an array of them. */
function read_records(string $source): array
{
    if (strlen($source) > MOST_BYTES) {
        refuse(Words\too_large(['size' => size_format(MOST_BYTES)]));
    }
    $source = preg_replace('/(^|(?<=\n))\xEF\xBB\xBF/', '', $source);
    $whole = json_decode($source, true, 16);
    if (is_array($whole)) {
        $values = wp_is_numeric_array($whole) ? $whole : [$whole];
    } else {
        $lines = array_filter(array_map('trim', preg_split('/\r\n?|\n/', $source)), 'strlen');
        $values = array_map(fn ($line) => json_decode($line, true, 16), array_values($lines));
    }
    if (!$values) {
        refuse(Words\no_records());
    }
    return array_map(__NAMESPACE__ . '\\read_record', $values, range(1, count($values)));
}

/** Only known fields are kept, so nothing else that a record carries can be published. */
function read_record($record, int $number): array
{
    if (!is_array($record) || ($record['record_version'] ?? null) !== 1) {
        refuse(Words\not_a_record(['number' => $number]));
    }
    $provider = fields_of($record['provider'] ?? null, PROVIDER_FIELDS, $number);
    $chunk = fields_of($record['chunk'] ?? null, CHUNK_FIELDS, $number);
    $chunk['text_len'] = $record['chunk']['text_len'] ?? null;
    if (!is_int($chunk['text_len']) || $chunk['text_len'] < 1) {
        refuse(Words\bad_field(['number' => $number, 'field' => 'text_len']));
    }
    if ($chunk['provider_id'] !== $provider['provider_id'] || $chunk['key_id'] !== $provider['key_id']) {
        refuse(Words\other_key(['number' => $number]));
    }
    if (isset($record['chunk']['signed_payload'])) {
        refuse(Words\has_payload(['number' => $number]));
    }
    $hints = $record['chunk']['extensions'] ?? null;
    if (is_array($hints['spelling']['edits'] ?? null)) {
        $chunk['extensions']['spelling'] = wp_array_slice_assoc($hints['spelling'], ['plain', 'edits']);
    }
    $text = $record['text'] ?? null;
    $start = is_string($text) ? $text : ($hints['locator']['prefix'] ?? '');
    $end = is_string($text) ? $text : ($hints['locator']['suffix'] ?? '');
    $ends = [
        'prefix' => is_string($start) ? mb_substr($start, 0, LOCATOR_LENGTH, 'UTF-8') : '',
        'suffix' => is_string($end) ? mb_substr($end, -LOCATOR_LENGTH, null, 'UTF-8') : '',
    ];
    $choices = array_filter(wp_array_slice_assoc($record, ['marked', 'removed', 'shows_changes']), 'is_bool');
    return compact('provider', 'chunk', 'ends') + (is_string($text) ? compact('text') : []) + $choices;
}

function fields_of($given, array $patterns, int $number): array
{
    $fields = [];
    foreach ($patterns as $name => $pattern) {
        $fields[$name] = $given[$name] ?? null;
        if (!is_string($fields[$name]) || !preg_match($pattern, $fields[$name])) {
            refuse(Words\bad_field(['number' => $number, 'field' => $name]));
        }
    }
    return $fields;
}

function refuse(string $message): void
{
    throw new InvalidArgumentException($message);
}
